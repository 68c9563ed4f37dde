#include "generate/draft.h"

#include "logic/match.h"
#include "logic/scheme.h"

bool search_same(DraftSearch *search, const Term *a, const Term *b) {
    Store *store = search_store(search);
    size_t mark = store_mark(store);
    bool same = unify(store, a, b) == FAULT_NONE;
    for (size_t i = mark; i < store_mark(store); i++)
        same &= store->trail.items[i].term->kind != TERM_UNKNOWN;
    store_undo(store, mark);
    return same;
}

size_t node_child(const DraftSearch *search, size_t node, Purpose purpose) {
    for (size_t i = node + 1;
         i > node && i < search->nodes.count && node_at(search, i)->goal.parent == node;
         i = node_at(search, i)->end)
        if (node_at(search, i)->goal.purpose == purpose)
            return i;
    return NO_NODE;
}

bool node_uses_name(const DraftSearch *search, size_t node) {
    for (size_t i = node; i < node_at(search, node)->end; i++) {
        const Term *name = node_at(search, i)->name;
        const Binder *binder = name ? binder_of(search, name) : NULL;
        if (name && (!binder || binder->node < node))
            return true;
    }
    return false;
}

const Binder *binder_of(const DraftSearch *search, const Term *token) {
    for (size_t i = 0; i < search->binders.count; i++)
        if (search->binders.items[i].token == token)
            return &search->binders.items[i];
    return NULL;
}

NameReach name_reach(const DraftSearch *search, const Binder *binder, const DraftGoal *goal) {
    if (!binder)
        return REACH_PLAIN;
    bool guarded = false;
    while (goal->parent != NO_NODE && goal->parent > binder->node) {
        const Node *parent = &search->nodes.items[goal->parent];
        guarded |= goal->purpose != PURPOSE_TEST &&
                   rule_has_purpose(search_traits(search, parent->rule), PURPOSE_TEST);
        goal = &parent->goal;
    }
    if (goal->parent != binder->node ||
        !(binder->names_itself || goal->purpose == PURPOSE_DEFINITION))
        return REACH_PLAIN;
    return guarded ? REACH_GUARDED : REACH_UNGUARDED;
}

unsigned name_appeal(const DraftSearch *search, const Term *token, const DraftGoal *goal) {
    const Binder *binder = binder_of(search, token);
    NameReach reach = name_reach(search, binder, goal);
    if (reach == REACH_UNGUARDED)
        return search->polished ? 0 : 1;
    const Term *type = binder ? term_meaning(binder->type) : NULL;
    size_t enough = type && term_is_scheme(&search->engine.store, type) ? 2 : 1;
    size_t uses = 0;
    for (size_t i = binder ? binder->node : 0; i < search->nodes.count && uses < enough; i++) {
        const Node *node = &search->nodes.items[i];
        uses += node->name == token && name_reach(search, binder, &node->goal) == reach;
    }
    return uses < enough ? NAME_WANTED : NAME_WANTED / 6;
}

const Term *type_body(const DraftSearch *search, const Term *type) {
    type = term_meaning(type);
    return term_is_scheme(&search->engine.store, type) ? term_meaning(type->args[1]) : type;
}

bool type_is_function(const DraftSearch *search, const Term *type) {
    type = type ? type_body(search, type) : NULL;
    return type && type->kind == TERM_NODE && type->form == search->survey.function_type;
}
