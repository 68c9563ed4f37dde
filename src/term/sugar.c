#include "term/pattern.h"

#include <stdio.h>

/* A sugar's form holds only metavariables, sequences and their compound elements. */
static void bind_argument(const Pattern *pattern, Term *argument, const Bindings *bindings) {
    if (pattern->kind == PATTERN_NODE) {
        for (size_t i = 0; argument->kind == TERM_NODE && i < pattern->count; i++)
            bind_argument(pattern->children[i], argument->args[i], bindings);
        return;
    }
    if (pattern->kind != PATTERN_LIST) {
        *bindings_cell(bindings, pattern) = argument;
        return;
    }
    const Pattern *sequence = pattern->children[0];
    size_t successor = argument->count + (size_t)sequence->first;
    if (sequence->row)
        row_fix(bindings, sequence, successor);
    else
        bindings->slots[sequence->index.slot].successor = successor;
    Elements elements = {.list = pattern, .slots = bindings->slots};
    for (size_t i = 0; i < argument->count; i++)
        bind_argument(elements_next(&elements), argument->args[i], bindings);
}

static Term *numeral_token(Arena *arena, const Sort *sort, size_t value) {
    char text[sizeof "18446744073709551615"];
    size_t length = (size_t)snprintf(text, sizeof text, "%zu", value);
    return term_token(arena, sort->grammar, sort, name_intern(sort->grammar->names, text, length));
}

static int counted_slot(const Form *form) {
    const Scope *scope = &form->sugar->scope;
    for (size_t i = 0; form->counts && i < scope->count; i++)
        if (scope->items[i].kind == SLOT_FAMILY && strcmp(scope->items[i].name, form->counts) == 0)
            return (int)i;
    return NO_SLOT;
}

/* The counted sequence keeps in step with the form's own sequences. */
static void bind_counted(const Form *form, Term *const *args, const Bindings *bindings) {
    int slot = counted_slot(form);
    for (size_t i = 0; slot != NO_SLOT && i < form->arity; i++) {
        const Pattern *list = form->sugar->form->children[i];
        for (size_t j = 0; list->kind == PATTERN_LIST && j < args[i]->count; j++)
            *family_cell(bindings, slot, (size_t)list->children[0]->first + j) =
                numeral_token(bindings->heap, form->sugar->scope.items[slot].sort, j + 1);
    }
}

static Term *expand(Arena *arena, const Form *form, Term *const *args) {
    const Sugar *sugar = form->sugar;
    Slot slots[MAX_SUGAR_SLOTS];
    memset(slots, 0, sugar->scope.count * sizeof *slots);
    Bindings bindings = {slots, arena, arena};
    for (size_t i = 0; i < sugar->form->count; i++)
        bind_argument(sugar->form->children[i], args[i], &bindings);
    if (form->counts)
        bind_counted(form, args, &bindings);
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
    for (size_t i = 0; i < sugar->scope.count; i++) {
        const SlotInfo *slot = &sugar->scope.items[i];
        if (slot->kind == SLOT_INDEX || (slot->kind == SLOT_FAMILY && !slot->sort->vars.count))
            after.slots[i] = before.slots[i]; /* the lengths of sequences, and of rows */
    }
    if (!follow_change(sugar->means, earlier, meaning, &before, &after) ||
        !is_bound(sugar->form, &after))
        return meaning;
    Term *restored =
        sugar_with_meaning(arena, earlier->form, pattern_build(sugar->form, &after)->args, meaning);
    restored->span = earlier->span;
    restored->source = earlier->source;
    return restored;
}

/* Each numeral means the successor of the one before, and all share them. */
static Term *numeral_meaning(Numerals *numerals, const Term *token) {
    const Sort *tokens = numerals->form->items.items[0].sort;
    Arena *arena = tokens->grammar->arena;
    size_t value = strtoul(token->name->text, NULL, 10);
    if (numerals->made.count == 0)
        ARENA_PUSH(arena, numerals->made, numerals->zero->constant);
    while (numerals->made.count <= value) {
        Term *digits = numeral_token(arena, tokens, numerals->made.count);
        Term *next =
            sugar_with_meaning(arena, numerals->form, &digits,
                               term_node(arena, numerals->successor, &VECTOR_LAST(numerals->made)));
        ARENA_PUSH(arena, numerals->made, next);
    }
    return term_meaning(numerals->made.items[value]);
}

Term *sugar_apply(Arena *arena, const Form *form, Term *const *args) {
    Numerals *numerals = form->sort->numerals;
    Term *meaning = numerals && form == numerals->form ? numeral_meaning(numerals, args[0])
                    : form->sugar                      ? expand(arena, form, args)
                                                       : NULL;
    return sugar_with_meaning(
        arena, form, args, meaning ? meaning : term_new(arena, TERM_ELLIPSIS, form->sort->id, 0));
}

bool sugar_numeral_value(const Term *term, size_t *value) {
    const Numerals *numerals = term->form->sort->numerals;
    for (*value = 0; numerals && (term->kind == TERM_NODE || term->kind == TERM_SUGAR); ++*value) {
        if (term->form == numerals->form)
            *value += strtoul(term->args[0]->name->text, NULL, 10);
        if (term->form != numerals->successor)
            return term->form == numerals->form || term->form == numerals->zero;
        term = term_resolve(term->args[0]);
    }
    return false;
}

/* It recurses no deeper than `known`, which is part of a pattern or a token. */
static bool is_same(const Term *known, const Term *term) {
    term = term_meaning(term);
    if (known->kind != term->kind || known->count != term->count)
        return false;
    bool same = known->kind == TERM_LIST ||
                (known->kind == TERM_TOKEN ? known->name == term->name
                                           : known->kind == TERM_NODE && known->form == term->form);
    for (size_t i = 0; same && i < known->count; i++)
        same = is_same(known->args[i], term->args[i]);
    return same;
}

/* Matching that solves nothing, and refuses what it cannot tell at once. */
static bool fits(const Pattern *pattern, const Term *term, const Bindings *bindings) {
    if (pattern->kind == PATTERN_CONSTANT)
        return is_same(pattern->constant, term);
    if (pattern->kind == PATTERN_META || pattern->kind == PATTERN_MEMBER) {
        Term **cell = bindings_cell(bindings, pattern);
        if (!cell || !sort_includes(pattern->sort, term_meaning(term)->sort))
            return false;
        if (!*cell)
            *cell = term_resolve(term);
        return *cell == term_resolve(term) || ((*cell)->kind == TERM_TOKEN && is_same(*cell, term));
    }
    term = term_meaning(term);
    size_t count = pattern->count;
    bool is_list = pattern->kind == PATTERN_LIST && term->kind == TERM_LIST;
    if (is_list && count == 1 && pattern->children[0]->kind == PATTERN_SEQUENCE) {
        const Pattern *sequence = pattern->children[0];
        Slot *end = &bindings->slots[sequence->index.slot];
        if (!end->successor && sequence->index.offset == 0 && !sequence->row)
            end->successor = term->count + (size_t)sequence->first;
    }
    bool fit = is_list ? list_length(bindings->slots, pattern, &count) && count == term->count
                       : pattern->kind == PATTERN_NODE && term->kind == TERM_NODE &&
                             term->form == pattern->form;
    Elements elements = {.list = pattern, .slots = bindings->slots};
    for (size_t i = 0; fit && i < count; i++)
        fit = fits(is_list ? elements_next(&elements) : pattern->children[i], term->args[i],
                   bindings);
    return fit;
}

/* What the short form says is checked by expanding it again, with its parts held fast. */
static const Term *recover(Arena *arena, const Form *form, const Term *node) {
    const Sugar *sugar = form->sugar;
    Slot slots[MAX_SUGAR_SLOTS];
    memset(slots, 0, sugar->scope.count * sizeof *slots);
    Bindings bindings = {slots, arena, arena};
    const Term *brief =
        fits(sugar->means, node, &bindings) ? pattern_build(sugar->form, &bindings) : NULL;
    if (!brief)
        return NULL;
    memset(slots, 0, sugar->scope.count * sizeof *slots);
    for (size_t i = 0; i < brief->count; i++) {
        if (brief->args[i]->kind == TERM_LIST &&
            brief->args[i]->count < form_argument(form, i)->minimum)
            return NULL;
        bind_argument(sugar->form->children[i], brief->args[i], &bindings);
    }
    bind_counted(form, brief->args, &bindings);
    return pattern_build(sugar->means, &bindings) && fits(sugar->means, node, &bindings) ? brief
                                                                                         : NULL;
}

const Term *sugar_recover(Arena *arena, const Term *node) {
    const Grammar *grammar = node->form->sort->grammar;
    const Term *brief = NULL;
    for (size_t i = 0; !brief && i < grammar->preferred.count; i++) {
        const Form *form = grammar->preferred.items[i];
        if (!form->removed && form->sugar && form->sugar->means->form == node->form)
            brief = recover(arena, form, node);
    }
    return brief;
}
