#include "logic/match.h"

#include "logic/scheme.h"
#include "term/environment.h"
#include "term/number.h"

/* A term may share its parts so much that it is exponentially larger than its memory. Past this
 * many visits a walk remembers where it has been. */
enum { UNTRACKED_VISITS = 256, WORTH_NOTING = 8, PLAIN_PARTS = 24 };

static bool occurs(Store *store, const Term *unknown, Term *term) {
    Map seen = {0};
    size_t visits = 0;
    bool found = false;
    bool closed = true;
    store->walk.count = 0;
    VECTOR_PUSH(store->walk, term);
    while (store->walk.count && !found) {
        const Term *part = term_meaning(VECTOR_POP(store->walk));
        if (!(part->flags & TERM_HAS_UNKNOWN) ||
            (++visits > UNTRACKED_VISITS && !map_add(&seen, part)))
            continue;
        found = part == unknown;
        closed &= part->kind != TERM_UNKNOWN;
        for (size_t i = 0; term_has_arguments(part) && i < part->count; i++)
            VECTOR_PUSH(store->walk, part->args[i]);
    }
    map_free(&seen);
    store->work += visits / VISITS_PER_STEP;
    if (closed && visits > WORTH_NOTING)
        store_note_closed(store, term_meaning(term));
    return found;
}

static bool admits(const Store *store, const Term *unknown, const Term *term) {
    return term->kind != TERM_LIST &&
           sort_includes(store->language->grammar.sorts.items[unknown->sort], term->sort);
}

static Fault solve(Store *store, Term *unknown, Term *term) {
    if (!admits(store, unknown, term)) {
        const Sort *sort = store->language->grammar.sorts.items[unknown->sort];
        Membership membership =
            sort->within && term->kind != TERM_UNKNOWN ? term_membership(term, sort) : MEMBER_NO;
        if (membership != MEMBER_YES)
            return membership == MEMBER_NO ? FAULT_MISMATCH : FAULT_UNDETERMINED;
    }
    if ((term->flags & TERM_HAS_UNKNOWN) && term->kind != TERM_UNKNOWN &&
        occurs(store, unknown, term))
        return FAULT_CIRCULAR;
    store_solve(store, unknown, term);
    return FAULT_NONE;
}

static void push_pair(Store *store, const Term *expected, const Term *found) {
    if (expected != found)
        VECTOR_PUSH(store->pairs, (TermPair){expected, found});
}

static Fault pair_bindings(Store *store, const Term *expected, const Term *found) {
    /* Below a common ancestor they agree, so only the names bound above it are looked at. */
    const Term *a = expected;
    const Term *b = found;
    while (a != b && (a->count || b->count)) {
        const Term **deeper = a->count >= b->count ? &a : &b;
        const Name *name = link_key(*deeper)->name;
        const Term *left = environment_find(expected, name);
        const Term *right = environment_find(found, name);
        if (!left || !right || left->form != right->form)
            return FAULT_MISMATCH;
        push_pair(store, link_value(left), link_value(right));
        *deeper = link_parent(*deeper);
    }
    return FAULT_NONE;
}

static bool are_alike(const Term *link, const Term *other) {
    return link->form == other->form && link_key(link)->name == link_key(other)->name;
}

static Fault pair_in_order(Store *store, const Term *expected, const Term *found) {
    if (expected->count != found->count)
        return FAULT_MISMATCH;
    for (; expected != found; expected = link_parent(expected), found = link_parent(found)) {
        if (!are_alike(expected, found))
            return FAULT_MISMATCH;
        push_pair(store, link_value(expected), link_value(found));
    }
    return FAULT_NONE;
}

static bool has_solved(const Store *store, size_t mark) {
    for (size_t i = mark; i < store->trail.count; i++)
        if (store->trail.items[i].term->kind == TERM_UNKNOWN)
            return true;
    return false;
}

/* Takes each entry of the first side that has a twin on the second off `lone`, and the twin too. In
 * a set, one entry may be the twin of several. */
static void find_twins(Store *store, const ConstTermVector sides[2], ConstTermVector lone[2],
                       bool is_set, bool solving) {
    for (size_t i = 0; i < sides[0].count; i++) {
        for (size_t j = 0; j < sides[1].count; j++) {
            const Term *a = sides[0].items[i];
            const Term *b = sides[1].items[j];
            bool wanted = is_set ? lone[0].items[i] || lone[1].items[j]
                                 : lone[0].items[i] && lone[1].items[j];
            size_t mark = store_mark(store);
            store->work += wanted;
            if (!wanted || !are_alike(a, b) ||
                unify(store, link_value(a), link_value(b)) != FAULT_NONE)
                continue;
            if (!solving && has_solved(store, mark))
                store_undo(store, mark);
            else
                lone[0].items[i] = lone[1].items[j] = NULL;
        }
    }
}

/* Entries that are equal as they stand are paired first. The rest take the first twin that will do,
 * so a failure after such a guess decides nothing. */
static Fault compare_unordered(Store *store, const Term *expected, const Term *found, bool is_set) {
    if (!is_set && expected->count != found->count)
        return FAULT_MISMATCH;
    ConstTermVector sides[2] = {{0}, {0}};
    ConstTermVector lone[2] = {{0}, {0}};
    for (size_t i = 0; i < 2; i++) {
        environment_links(i ? found : expected, NULL, &sides[i]);
        environment_links(i ? found : expected, NULL, &lone[i]);
    }
    size_t mark = store_mark(store);
    find_twins(store, sides, lone, is_set, false);
    find_twins(store, sides, lone, is_set, true);
    bool equal = true;
    for (size_t i = 0; i < 2; i++) {
        for (size_t j = 0; j < lone[i].count; j++)
            equal &= !lone[i].items[j];
        VECTOR_FREE(sides[i]);
        VECTOR_FREE(lone[i]);
    }
    if (equal)
        return FAULT_NONE;
    return has_solved(store, mark) ? FAULT_UNDETERMINED : FAULT_MISMATCH;
}

static Fault pair_environments(Store *store, const Term *expected, const Term *found) {
    Structure structure = environment_sort(expected)->structure;
    if (expected->sort != found->sort)
        return FAULT_MISMATCH;
    if (structure == STRUCTURE_MAP)
        return pair_bindings(store, expected, found);
    return structure == STRUCTURE_LIST
               ? pair_in_order(store, expected, found)
               : compare_unordered(store, expected, found, structure == STRUCTURE_SET);
}

/* Gives one of two nodes the other's bound names. */
static Fault rename_either(Store *store, const Term *nodes[2], const TermVector names[2]) {
    for (size_t i = 2; i > 0; i--) {
        Rewriter rewriter = store_rewriter(store);
        const Term *renamed = binder_rename(&rewriter, nodes[i - 1], names[2 - i].items);
        if (store_account(store, &rewriter) == FAULT_NONE) {
            nodes[i - 1] = renamed;
            return renamed ? FAULT_NONE : FAULT_MISMATCH;
        }
    }
    return FAULT_UNDETERMINED;
}

/* Makes the bound names of two nodes of one form agree. Without unknowns, all the names inside are
 * made to agree at once, so that nested binders take linear time; the nodes are then compared here,
 * which keeps those names out of `clash`, and both become NULL. */
static Fault align_binders(Store *store, const Term *nodes[2]) {
    TermVector names[2] = {{0}, {0}};
    binder_names(nodes[0], &names[0]);
    binder_names(nodes[1], &names[1]);
    bool differ = false;
    bool renamable = names[0].count == names[1].count;
    for (size_t i = 0; renamable && i < names[0].count; i++) {
        renamable = names[0].items[i]->kind == TERM_TOKEN && names[1].items[i]->kind == TERM_TOKEN;
        differ |= renamable && names[0].items[i]->name != names[1].items[i]->name;
    }
    Fault fault = FAULT_NONE;
    if (renamable && differ) {
        Rewriter rewriter = store_rewriter(store);
        const Term *first = binder_canonical(&rewriter, nodes[0]);
        const Term *second = binder_canonical(&rewriter, nodes[1]);
        bool closed = store_account(store, &rewriter) == FAULT_NONE;
        fault = closed ? unify(store, first, second) : rename_either(store, nodes, names);
        if (closed)
            nodes[0] = nodes[1] = NULL;
        if (fault == FAULT_LENGTH)
            fault = FAULT_MISMATCH;
    }
    VECTOR_FREE(names[0]);
    VECTOR_FREE(names[1]);
    return fault;
}

static Fault pair_arguments(Store *store, const Term *expected, const Term *found) {
    if (expected->kind != TERM_LIST && expected->form != found->form)
        return FAULT_MISMATCH;
    if (expected->count != found->count)
        return FAULT_LENGTH;
    if (term_is_scheme(store, expected)) {
        const Term *body = scheme_canonical_body(store, expected);
        push_pair(store, body, scheme_canonical_body(store, found));
        return FAULT_NONE;
    }
    const Term *nodes[] = {expected, found};
    Fault fault = expected->kind == TERM_NODE && expected->form->scopings.count
                      ? align_binders(store, nodes)
                      : FAULT_NONE;
    for (size_t i = fault == FAULT_NONE && nodes[0] ? expected->count : 0; i > 0; i--)
        push_pair(store, nodes[0]->args[i - 1], nodes[1]->args[i - 1]);
    return fault;
}

/* Compares the tops of two terms, and leaves their parts to be compared. */
static Fault unify_tops(Store *store, Term *expected, Term *found) {
    /* Of two unknowns, one that was written `?` gives way, and so does the wider. */
    if (expected->kind == TERM_UNKNOWN &&
        (found->kind != TERM_UNKNOWN ||
         (admits(store, expected, found) && !(found->flags & TERM_HOLE))))
        return solve(store, expected, found);
    if (found->kind == TERM_UNKNOWN)
        return admits(store, found, expected) || expected->kind != TERM_UNKNOWN
                   ? solve(store, found, expected)
                   : solve(store, expected, found);
    if (expected->kind == TERM_NUMBER || found->kind == TERM_NUMBER)
        return number_equal(expected, found) ? FAULT_NONE : FAULT_MISMATCH;
    if (expected->kind != found->kind)
        return FAULT_MISMATCH;
    if (term_has_arguments(expected))
        return pair_arguments(store, expected, found);
    if (expected->kind == TERM_ENVIRONMENT)
        return pair_environments(store, expected, found);
    return expected->name == found->name ? FAULT_NONE : FAULT_MISMATCH;
}

static Term *as_compared(const Store *store, const Term *term) {
    Term *shown = term_resolve(term);
    return store->literal_sugar && (shown->flags & TERM_HAS_UNKNOWN) ? shown : term_meaning(shown);
}

/* Keeps the terms met so far in classes, and tells whether two were already in one. */
static bool already_joined(Map *classes, const Term *a, const Term *b) {
    const Term *roots[] = {a, b};
    for (size_t i = 0; i < 2; i++) {
        for (const Term *parent; (parent = map_get(classes, roots[i])); roots[i] = parent) {
            const Term *grandparent = map_get(classes, parent);
            if (grandparent)
                map_put(classes, roots[i], grandparent);
        }
    }
    if (roots[0] != roots[1])
        map_put(classes, roots[0], roots[1]);
    return roots[0] == roots[1];
}

/* Most comparisons are of small types that are written alike, and need no stack to say so. False
 * leaves the question open. */
static bool are_plainly_same(const Term *a, const Term *b, size_t *allowance) {
    if (a == b)
        return true;
    if (a->kind != b->kind || a->count != b->count || a->count > *allowance ||
        (a->kind != TERM_LIST && (a->kind != TERM_NODE || a->form != b->form)))
        return false;
    *allowance -= a->count;
    for (size_t i = 0; i < a->count; i++)
        if (!are_plainly_same(a->args[i], b->args[i], allowance))
            return false;
    return true;
}

Fault unify(Store *store, const Term *expected, const Term *found) {
    size_t allowance = PLAIN_PARTS;
    if (are_plainly_same(expected, found, &allowance))
        return FAULT_NONE;
    size_t mark = store_mark(store);
    size_t visits = 0;
    Map classes = {0};
    Fault fault = FAULT_NONE;
    size_t outer_pairs = store->pairs.count; /* of the comparison that this one serves */
    for (TermPair pair = {expected, found};; pair = VECTOR_POP(store->pairs)) {
        Term *a = as_compared(store, pair.expected);
        Term *b = as_compared(store, pair.found);
        if (a != b && !(++visits > UNTRACKED_VISITS && a->count && b->count &&
                        already_joined(&classes, a, b)))
            fault = unify_tops(store, a, b);
        if (fault != FAULT_NONE) {
            store->clash = (TermPair){a, b};
            store_undo(store, mark);
        }
        if (fault != FAULT_NONE || store->pairs.count == outer_pairs)
            break;
    }
    store->pairs.count = outer_pairs;
    if (classes.count)
        map_free(&classes);
    store->work += visits / VISITS_PER_STEP;
    return fault;
}

bool unifiable(Store *store, const Term *a, const Term *b) {
    size_t mark = store_mark(store);
    bool equal = unify(store, a, b) == FAULT_NONE;
    store_undo(store, mark);
    return equal;
}
