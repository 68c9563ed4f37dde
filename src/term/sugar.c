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

Term *sugar_with_meaning(Arena *arena, const Form *form, Term *const *args, Term *meaning) {
    Term *term = term_new(arena, TERM_SUGAR, form->sort->id, form->arity + 1);
    term->form = form;
    for (size_t i = 0; i < form->arity; i++)
        term->args[i] = args[i];
    term->args[form->arity] = meaning;
    term_seal(term);
    term->count--;
    return term;
}

Term *sugar_apply(Arena *arena, const Form *form, Term *const *args) {
    Term *meaning = form->sugar ? expand(arena, form->sugar, args) : NULL;
    return sugar_with_meaning(
        arena, form, args, meaning ? meaning : term_new(arena, TERM_ELLIPSIS, form->sort->id, 0));
}

/* Goes through an old meaning and a new one together, and rebinds each part that has changed. */
static bool follow_change(const Pattern *means, const Term *old, Term *now, const Bindings *before,
                          const Bindings *after) {
    if (means->kind == PATTERN_META || means->kind == PATTERN_MEMBER) {
        Term **given = bindings_cell(before, means);
        Term **cell = bindings_cell(after, means);
        if (!given || !*given) /* what the sugar leaves out */
            return term_meaning(old) == term_meaning(now);
        bool agrees = !*cell || *cell == now;
        *cell = now;
        return agrees;
    }
    old = term_meaning(old);
    now = term_meaning(now);
    if (means->kind != PATTERN_NODE && means->kind != PATTERN_LIST)
        return old == now;
    Elements elements = {.list = means, .slots = before->slots};
    Elements twins = {.list = means, .slots = after->slots};
    for (size_t i = 0; i < old->count; i++) {
        const Pattern *child =
            means->kind == PATTERN_LIST ? elements_next(&elements) : means->children[i];
        if (means->kind == PATTERN_LIST)
            elements_next(&twins);
        if (!follow_change(child, old->args[i], now->args[i], before, after))
            return false;
    }
    return true;
}

static bool is_bound(const Pattern *pattern, const Bindings *bindings) {
    if (pattern->kind == PATTERN_META || pattern->kind == PATTERN_MEMBER)
        return *bindings_cell(bindings, pattern) != NULL;
    size_t count = pattern->count;
    Elements elements = {.list = pattern, .slots = bindings->slots};
    bool bound = pattern->kind != PATTERN_LIST || list_length(elements.slots, pattern, &count);
    for (size_t i = 0; bound && i < count; i++)
        bound = is_bound(pattern->kind == PATTERN_LIST ? elements_next(&elements)
                                                       : pattern->children[i],
                         bindings);
    return bound;
}

Term *sugar_restore(Arena *arena, const Term *earlier, Term *meaning) {
    const Sugar *sugar = earlier->form->sugar;
    if (!sugar)
        return meaning;
    Bindings before = {ARENA_ARRAY(arena, Slot, sugar->scope.count), arena, arena};
    Bindings after = {ARENA_ARRAY(arena, Slot, sugar->scope.count), arena, arena};
    for (size_t i = 0; i < sugar->form->count; i++)
        bind_argument(sugar->form->children[i], earlier->args[i], &before);
    for (size_t i = 0; i < sugar->scope.count; i++)
        if (sugar->scope.items[i].kind == SLOT_INDEX)
            after.slots[i] = before.slots[i];
    if (!follow_change(sugar->means, earlier, meaning, &before, &after) ||
        !is_bound(sugar->form, &after))
        return meaning;
    Term *restored =
        sugar_with_meaning(arena, earlier->form, pattern_build(sugar->form, &after)->args, meaning);
    restored->span = earlier->span;
    restored->source = earlier->source;
    return restored;
}
