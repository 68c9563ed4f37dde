#include "term/pattern.h"

#include "term/environment.h"

Term **family_enlarge(const Bindings *bindings, int slot, size_t member) {
    const Family *old = bindings->slots[slot].family;
    size_t capacity = 2 * member + 2;
    Family *family = arena_take(bindings->scratch, sizeof *family + capacity * sizeof(Term *));
    family->capacity = capacity;
    size_t kept = 0;
    for (; old && kept < old->capacity; kept++)
        family->members[kept] = old->members[kept];
    memset(family->members + kept, 0, (capacity - kept) * sizeof(Term *));
    bindings->slots[slot].family = family;
    return &family->members[member];
}

__attribute__((noinline)) static Term *build_meta(const Pattern *meta, const Bindings *bindings) {
    Term **cell = bindings_cell(bindings, meta);
    if (cell && !*cell && !meta->sort->binding)
        *cell = term_unknown(bindings->heap, meta->sort->id);
    return cell ? *cell : NULL;
}

__attribute__((noinline)) static Term *build_node(const Pattern *node, const Bindings *bindings) {
    Term *term = term_new(bindings->heap, TERM_NODE, node->form->sort->id, node->count);
    term->form = node->form;
    for (size_t i = 0; i < node->count; i++) {
        term->args[i] = pattern_build(node->children[i], bindings);
        if (!term->args[i])
            return NULL;
        term->flags |= term->args[i]->flags & TERM_INHERITED;
    }
    return term;
}

/* The pattern of an element that a child of a list stands for, with its sequence's counter set. */
static inline const Pattern *element_at(Slot *slots, const Pattern *child, size_t position) {
    if (child->kind != PATTERN_SEQUENCE)
        return child;
    slots[child->slot].successor = (size_t)child->first + position + 1;
    return child->children[0];
}

__attribute__((noinline)) static Term *build_list(const Pattern *list, const Bindings *bindings) {
    Slot *slots = bindings->slots;
    size_t length = 0;
    if (!list_length(slots, list, &length))
        return NULL;
    Term *term = term_new(bindings->heap, TERM_LIST, 0, length);
    Term **element = term->args;
    unsigned flags = 0;
    for (size_t i = 0; i < list->count; i++) {
        const Pattern *child = list->children[i];
        if (list->count > 1)
            element_count(slots, child, &length);
        for (size_t j = 0; j < length; j++) {
            Term *built = *element++ = pattern_build(element_at(slots, child, j), bindings);
            if (!built)
                return NULL;
            flags |= built->flags;
        }
    }
    term->flags = flags & TERM_INHERITED;
    return term;
}

static Term *build_addition(Term *environment, const Pattern *addition, const Bindings *bindings) {
    if (addition->kind == PATTERN_NODE && addition->form->is_pair) {
        Term *key = pattern_build(addition->children[0], bindings);
        Term *value = pattern_build(addition->children[1], bindings);
        if (!key || !value || term_meaning(key)->kind != TERM_TOKEN)
            return NULL;
        return environment_link(bindings->heap, environment, addition->form, term_meaning(key),
                                value);
    }
    const Term *built = pattern_build(addition, bindings);
    built = built ? term_meaning(built) : NULL;
    if (!built || built->kind == TERM_UNKNOWN ||
        (built->kind == TERM_NODE && built->form->is_keyed &&
         term_meaning(built->args[0])->kind != TERM_TOKEN))
        return NULL;
    return environment_add(bindings->heap, environment, built);
}

__attribute__((noinline)) static Term *build_environment(const Pattern *pattern,
                                                         const Bindings *bindings) {
    if (pattern->slot != NO_SLOT && bindings->slots[pattern->slot].term)
        return bindings->slots[pattern->slot].term;
    Term *environment = pattern_build(pattern->children[0], bindings);
    environment = environment ? term_resolve(environment) : NULL;
    if (!environment || environment->kind != TERM_ENVIRONMENT)
        return NULL;
    const Pattern *list = pattern->children[1];
    for (size_t i = 0; i < list->count; i++) {
        size_t length = 0;
        if (!element_count(bindings->slots, list->children[i], &length))
            return NULL;
        for (size_t j = 0; j < length; j++) {
            environment = build_addition(
                environment, element_at(bindings->slots, list->children[i], j), bindings);
            if (!environment)
                return NULL;
        }
    }
    if (pattern->slot != NO_SLOT)
        bindings->slots[pattern->slot].term = environment;
    return environment;
}

Term *pattern_build_any(const Pattern *pattern, const Bindings *bindings) {
    switch (pattern->kind) {
    case PATTERN_CONSTANT:
        return pattern->constant;
    case PATTERN_META:
    case PATTERN_MEMBER:
        return build_meta(pattern, bindings);
    case PATTERN_ANY:
        return term_unknown(bindings->heap, pattern->sort->id);
    case PATTERN_NODE:
        return build_node(pattern, bindings);
    case PATTERN_LIST:
        return build_list(pattern, bindings);
    case PATTERN_ENVIRONMENT:
        return build_environment(pattern, bindings);
    case PATTERN_SEQUENCE:
        break;
    }
    return NULL;
}
