/* From a finished draft to the term that is printed. */
#include "base/memory.h"
#include "generate/choices.h"
#include "generate/problem.h"
#include "logic/match.h"

enum { MOST_PARTS = 20000, DEEPEST = 2000, SHORTHAND_PERCENT = 80 };

typedef struct {
    DraftSearch *search;
    unsigned omission; /* how often, in percent, an annotation is left out */
    size_t allowance;
} Rewording;

static bool is_not_made_up(void *unknowns, const Term *part) {
    return part->kind != TERM_TOKEN || part->sort != ((const Sort *)unknowns)->id;
}

/* The names that vdash gives to unknowns cannot stand in a program. */
static bool cannot_be_written(const Grammar *grammar, const Term *term) {
    return grammar->unknowns->built_in &&
           !term_visit(term, TERM_HAS_VARIABLE, is_not_made_up, (void *)grammar->unknowns);
}

static Term *sweeten(Rewording *wording, Term *node) {
    DraftSearch *search = wording->search;
    Store *store = search_store(search);
    const Sort *sort = node->form->sort;
    for (size_t i = 0; i < sort->forms.count; i++) {
        const Form *form = sort->forms.items[i];
        const Sugar *sugar = form->removed ? NULL : form->sugar;
        if (!sugar || (sugar->means->kind == PATTERN_NODE && sugar->means->form != node->form))
            continue;
        unsigned percent =
            sugar_leaves_something_out(sugar) ? wording->omission : SHORTHAND_PERCENT;
        if (!random_chance(&search->random, percent) &&
            !cannot_be_written(&store->language->grammar, node))
            continue;
        Arena *scratch = &search->engine.scratch;
        Bindings bindings = {ARENA_ARRAY(scratch, Slot, sugar->scope.count), scratch, &store->heap};
        if (match(store, sugar->means, node, &bindings) != FAULT_NONE)
            continue;
        Term *written = pattern_build(sugar->form, &bindings);
        if (written && fill_unknowns(search, written))
            return sugar_apply(&store->heap, form, written->args);
    }
    return node;
}

static Term *reword(Rewording *wording, const Term *term, size_t depth) {
    term = term_meaning(term);
    if (depth > DEEPEST || wording->allowance-- == 0)
        return NULL;
    if (!term_has_arguments(term))
        return (Term *)term;
    Arena *heap = &search_store(wording->search)->heap;
    Term *copy = term_new(heap, (TermKind)term->kind, term->sort, term->count);
    copy->form = term->form;
    for (size_t i = 0; i < term->count; i++) {
        copy->args[i] = reword(wording, term->args[i], depth + 1);
        if (!copy->args[i])
            return NULL;
    }
    term_seal(copy);
    return copy->kind == TERM_NODE ? sweeten(wording, copy) : copy;
}

/* What was generalized must not be filled with a type, or the other instances would fail. */
static void name_quantified(DraftSearch *search) {
    Store *store = search_store(search);
    const Sort *variables = store->language->grammar.unknowns;
    for (size_t i = 0; i < search->schemes.count; i++) {
        const Term *list = search->schemes.items[i]->args[0];
        for (size_t j = 0; j < list->count; j++) {
            Term *unknown = term_meaning(list->args[j]);
            Term *token = unknown->kind == TERM_UNKNOWN ? fresh_token(search, variables) : NULL;
            if (token)
                store_solve(store, unknown, token);
        }
    }
}

bool finish_draft(DraftSearch *search, Term *subject) {
    name_quantified(search);
    for (size_t i = 0; i < search->binders.count; i++)
        if (!fill_unknowns(search, (Term *)search->binders.items[i].type))
            return false;
    return name_binders(search) && fill_unknowns(search, subject);
}

Term *word_program(DraftSearch *search, const Term *subject) {
    /* One program mostly keeps to one style. */
    static const unsigned OMISSIONS[] = {0, 0, 0, 50, 100, 100};
    unsigned omission = OMISSIONS[random_below(&search->random, COUNT_OF(OMISSIONS))];
    if (search->annotations >= ANNOTATIONS_ALL)
        omission = search->annotations == ANNOTATIONS_ALL ? 0 : 100;
    Rewording wording = {search, omission, MOST_PARTS};
    return reword(&wording, subject, 0);
}
