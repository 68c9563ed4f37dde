#include "logic/unify.h"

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
    if (!admits(store, unknown, term))
        return FAULT_MISMATCH;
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
        if (!left || !right)
            return FAULT_MISMATCH;
        push_pair(store, link_value(left), link_value(right));
        *deeper = link_parent(*deeper);
    }
    return FAULT_NONE;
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
    for (size_t i = expected->count; i > 0; i--)
        push_pair(store, expected->args[i - 1], found->args[i - 1]);
    return FAULT_NONE;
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
        return expected->sort == found->sort ? pair_bindings(store, expected, found)
                                             : FAULT_MISMATCH;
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
    store->pairs.count = 0;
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
        if (fault != FAULT_NONE || store->pairs.count == 0)
            break;
    }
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
