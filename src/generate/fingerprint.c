/* Hashes that tell whether a problem, or one like it, was set before. */
#include "generate/problem.h"

typedef struct {
    const DraftSearch *search;
    uint64_t hash;
    ConstTermVector bound; /* in order of appearance */
} ProgramHash;

uint64_t hash_mix(uint64_t hash, uint64_t value) {
    return random_next(&(Random){hash ^ value});
}

uint64_t hash_step(uint64_t hash, const Rule *rule) {
    return hash_mix(hash, rule->premise_count ? rule->id + 1 : 0);
}

static void mix_token(ProgramHash *print, const Term *token) {
    if (!binder_of(print->search, token)) {
        for (size_t i = 0; i < token->name->length; i++)
            print->hash = hash_mix(print->hash, (unsigned char)token->name->text[i]);
        return;
    }
    size_t seen = 0;
    while (seen < print->bound.count && print->bound.items[seen] != token)
        seen++;
    if (seen == print->bound.count)
        VECTOR_PUSH(print->bound, token);
    print->hash = hash_mix(print->hash, UINT64_MAX - seen);
}

static void mix_term(ProgramHash *print, const Term *term) {
    term = term_meaning(term);
    print->hash = hash_mix(print->hash, term->count);
    if (term->kind == TERM_TOKEN)
        mix_token(print, term);
    if (term->kind == TERM_NODE)
        print->hash = hash_mix(print->hash, term->form->id);
    for (size_t i = 0; term_has_arguments(term) && i < term->count; i++)
        mix_term(print, term->args[i]);
}

uint64_t program_fingerprint(const DraftSearch *search, const Term *subject) {
    ProgramHash print = {.search = search};
    mix_term(&print, subject);
    VECTOR_FREE(print.bound);
    return print.hash;
}

uint64_t shape_fingerprint(const DraftSearch *search) {
    uint64_t hash = 1;
    for (size_t i = 0; i < search->nodes.count; i++)
        if (node_at(search, i)->goal.shown)
            hash = hash_step(hash, node_at(search, i)->rule);
    return hash;
}
