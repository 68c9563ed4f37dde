#include "term/pattern.h"

/* Each argument of a sugar's form is a metavariable, or a sequence of one. */
static void bind_argument(const Pattern *pattern, Term *argument, const Bindings *bindings) {
    if (pattern->kind != PATTERN_LIST) {
        *bindings_cell(bindings, pattern) = argument;
        return;
    }
    const Pattern *sequence = pattern->children[0];
    bindings->slots[sequence->index.slot].successor = argument->count + (size_t)sequence->first;
    Elements elements = {.list = pattern, .slots = bindings->slots};
    for (size_t i = 0; i < argument->count; i++)
        *bindings_cell(bindings, elements_next(&elements)) = argument->args[i];
}

static Term *expand(Arena *arena, const Sugar *sugar, Term *const *args) {
    Slot slots[MAX_SUGAR_SLOTS];
    memset(slots, 0, sugar->scope.count * sizeof *slots);
    Bindings bindings = {slots, arena, arena};
    for (size_t i = 0; i < sugar->form->count; i++)
        bind_argument(sugar->form->children[i], args[i], &bindings);
    return pattern_build(sugar->means, &bindings);
}

Term *sugar_apply(Arena *arena, const Form *form, Term *const *args) {
    Term *meaning = form->sugar ? expand(arena, form->sugar, args) : NULL;
    if (!meaning)
        meaning = term_new(arena, TERM_ELLIPSIS, form->sort->id, 0);
    Term *term = term_new(arena, TERM_SUGAR, form->sort->id, form->arity + 1);
    term->form = form;
    for (size_t i = 0; i < form->arity; i++)
        term->args[i] = args[i];
    term->args[form->arity] = meaning;
    term_seal(term);
    term->count--;
    return term;
}
