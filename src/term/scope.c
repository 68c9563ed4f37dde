#include "term/scope.h"

/* The scopings, among `binds`, whose names could stand in a position. An expression inside a
 * declaration binds nothing, though it has names in it; a pattern inside a pattern does. */
static uint8_t binding_in(const Form *form, uint8_t binds, const Sort *slot, const Sort *top) {
    for (size_t i = 0; i < form->scopings.count; i++) {
        const Sort *names = form->scopings.items[i].names;
        if (!sort_holds(slot, names->id) ||
            (slot != names && slot != top && sort_includes(slot, names->id)))
            binds &= (uint8_t) ~(1U << i);
    }
    return binds;
}

static bool is_bound_name(const Form *form, const ScopedPart *part, const Term *meaning) {
    for (size_t i = 0; i < form->scopings.count; i++) {
        const Sort *names = form->scopings.items[i].names;
        if (((part->binds >> i) & 1U) &&
            (meaning->kind == TERM_TOKEN ? meaning->sort == names->id
                                         : meaning->kind == TERM_UNKNOWN && part->slot == names))
            return true;
    }
    return false;
}

static void place_in_scopes(const Form *form, ScopedPart *part) {
    part->top = part->slot;
    for (size_t i = 0; i < form->scopings.count; i++) {
        const Scoping *scoping = &form->scopings.items[i];
        part->binds |= (uint8_t)(((scoping->binds >> part->argument) & 1U) << i);
        part->under |= (uint8_t)(((scoping->in >> part->argument) & 1U) << i);
    }
}

static void add_arguments(ScopedParts *parts, size_t first, size_t path) {
    const Term *root = parts->items[first].term;
    const Form *form = root->kind == TERM_NODE && root->form->scopings.count ? root->form : NULL;
    ScopedPart outer = parts->items[path];
    const Term *node = term_meaning(outer.term);
    const Item *item = node->kind == TERM_NODE ? node->form->items.items : NULL;
    for (uint32_t i = 0; i < node->count; i++) {
        while (item && item->kind == ITEM_LITERAL)
            item++;
        ScopedPart part = {node->args[i], node->args[i], item ? item++->sort : outer.slot,
                           outer.top,     path,          i,
                           SCOPED_LEAF,   outer.binds,   outer.under};
        if (form && path == first)
            place_in_scopes(form, &part);
        if (form && part.term)
            part.binds = binding_in(form, part.binds, part.slot, part.top);
        if (form && part.term && part.binds) {
            const Term *meaning = term_meaning(part.term);
            if (term_has_arguments(meaning))
                part.kind = SCOPED_PATH;
            else if (is_bound_name(form, &part, meaning))
                part.kind = SCOPED_BINDER;
        }
        VECTOR_PUSH(*parts, part);
    }
}

void scope_take_apart(ScopedParts *parts, const Term *node, const Sort *slot) {
    size_t first = parts->count;
    VECTOR_PUSH(*parts, (ScopedPart){node, (Term *)node, slot, .kind = SCOPED_PATH});
    for (size_t i = first; i < parts->count; i++)
        if (parts->items[i].kind == SCOPED_PATH)
            add_arguments(parts, first, i);
}

Term *scope_put_together(Arena *arena, ScopedParts *parts, size_t first) {
    while (parts->count > first + 1) {
        ScopedPart part = VECTOR_POP(*parts);
        if (part.result == part.term)
            continue;
        ScopedPart *path = &parts->items[part.parent];
        if (path->result == path->term) {
            const Term *node = term_meaning(path->term);
            path->result = arena_copy(arena, node, sizeof *node + node->count * sizeof(Term *));
        }
        path->result->args[part.argument] = part.result;
        path->result->flags |= part.result->flags & TERM_INHERITED;
    }
    return VECTOR_POP(*parts).result;
}
