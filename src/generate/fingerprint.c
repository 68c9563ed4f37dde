/* Hashes that tell whether a problem, or one like it, was set before. */
#include "generate/problem.h"

typedef struct {
    const Search *search;
    uint64_t hash;
    ConstTermVector bound; /* in order of appearance */
} Fingerprint;

static uint64_t mixed(uint64_t hash, uint64_t value) {
    return random_next(&(Random){hash ^ value});
}

static void mix_token(Fingerprint *print, const Term *token) {
    if (!binder_of(print->search, token)) {
        for (size_t i = 0; i < token->name->length; i++)
            print->hash = mixed(print->hash, (unsigned char)token->name->text[i]);
        return;
    }
    size_t seen = 0;
    while (seen < print->bound.count && print->bound.items[seen] != token)
        seen++;
    if (seen == print->bound.count)
        VECTOR_PUSH(print->bound, token);
    print->hash = mixed(print->hash, UINT64_MAX - seen);
}

static void mix_term(Fingerprint *print, const Term *term) {
    term = term_meaning(term);
    print->hash = mixed(print->hash, term->count);
    if (term->kind == TERM_TOKEN)
        mix_token(print, term);
    if (term->kind == TERM_NODE)
        print->hash = mixed(print->hash, term->form->id);
    for (size_t i = 0; term_has_arguments(term) && i < term->count; i++)
        mix_term(print, term->args[i]);
}

uint64_t program_fingerprint(const Search *search, const Term *subject) {
    Fingerprint print = {.search = search};
    mix_term(&print, subject);
    VECTOR_FREE(print.bound);
    return print.hash;
}

uint64_t shape_fingerprint(const Search *search) {
    uint64_t hash = 1;
    for (size_t i = 0; i < search->nodes.count; i++) {
        const Node *node = &search->nodes.items[i];
        if (node->goal.shown)
            hash = mixed(hash, node->rule->premise_count ? node->rule->id + 1 : 0);
    }
    return hash;
}
