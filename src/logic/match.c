#include "logic/match.h"

#include "term/environment.h"

typedef struct {
    Store *store;
    Bindings bindings;
    bool undoes; /* whether a failure has to unbind the metavariables */
    Term *const *statement;
    unsigned matched; /* a bit for each of its arguments that is being matched */
} Matcher;

static Fault match_structure(const Matcher *matcher, const Pattern *pattern, const Term *term);
static Fault match_children(const Matcher *matcher, const Pattern *node, const Term *term);
static Fault match_list(const Matcher *matcher, const Pattern *list, const Term *term);

/* A metavariable of a narrower sort narrows an unknown, and refuses any other term. */
__attribute__((noinline)) static Fault fit_sort(Store *store, const Sort *sort, const Term *term) {
    Term *meaning = term_meaning(term);
    if (sort_includes(sort, meaning->sort))
        return FAULT_NONE;
    if (sort->within && meaning->kind != TERM_UNKNOWN) {
        static const Fault FAULTS[] = {
            [MEMBER_NO] = FAULT_MISMATCH, [MEMBER_UNDECIDED] = FAULT_UNDETERMINED};
        return FAULTS[term_membership(meaning, sort)];
    }
    if (meaning->kind != TERM_UNKNOWN ||
        !sort_includes(store->language->grammar.sorts.items[meaning->sort], sort->id))
        return FAULT_MISMATCH;
    store_solve(store, meaning, term_unknown(&store->heap, sort->id));
    return FAULT_NONE;
}

/* Notes that a failure has to empty the metavariable's cell. */
static inline void note_bound(const Matcher *matcher, const Pattern *meta, Term *const *cell) {
    BoundSlot bound = {meta->slot, meta->kind == PATTERN_MEMBER, 0};
    if (bound.is_member)
        bound.member = (size_t)(cell - matcher->bindings.slots[meta->slot].family->members);
    VECTOR_PUSH(matcher->store->bound, bound);
}

__attribute__((always_inline)) static inline Fault
match_meta(const Matcher *matcher, const Pattern *meta, const Term *term) {
    Store *store = matcher->store;
    Term **cell = bindings_cell(&matcher->bindings, meta);
    if (!cell)
        return FAULT_UNDETERMINED;
    if (*cell)
        return match_terms(store, *cell, term);
    if (meta->narrows && !(term->kind <= TERM_NODE && sort_includes(meta->sort, term->sort))) {
        Fault fault = fit_sort(store, meta->sort, term);
        if (fault != FAULT_NONE)
            return fault;
    }
    *cell = (Term *)term;
    if (matcher->undoes)
        note_bound(matcher, meta, cell);
    return FAULT_NONE;
}

__attribute__((always_inline)) static inline Fault
match_part(const Matcher *matcher, const Pattern *pattern, const Term *term) {
    if (pattern->kind == PATTERN_META || pattern->kind == PATTERN_MEMBER)
        return match_meta(matcher, pattern, term);
    if (pattern->kind == PATTERN_LIST && term->kind == TERM_LIST)
        return match_list(matcher, pattern, term);
    if (pattern->kind == PATTERN_NODE && term->kind == TERM_NODE && term->form == pattern->form &&
        !term->form->scopings.count)
        return match_children(matcher, pattern, term);
    return match_structure(matcher, pattern, term);
}

/* A sequence of one metavariable, such as e_1 ... e_n, that nothing has bound yet. */
static inline bool is_fresh_family(const Matcher *matcher, const Pattern *sequence) {
    const Pattern *member = sequence->children[0];
    return member->kind == PATTERN_MEMBER && member->index.slot == sequence->slot &&
           member->index.offset == 0 && !member->narrows &&
           !matcher->bindings.slots[member->slot].family;
}

static inline void bind_family(const Matcher *matcher, const Pattern *sequence,
                               Term *const *elements, size_t length) {
    int slot = sequence->children[0]->slot;
    size_t first = (size_t)sequence->first;
    Term **cell = family_cell(&matcher->bindings, slot, first + length - 1) - (length - 1);
    for (size_t i = 0; i < length; i++)
        cell[i] = elements[i];
    matcher->bindings.slots[sequence->slot].successor = first + length;
    if (matcher->undoes)
        VECTOR_PUSH(matcher->store->bound, (BoundSlot){slot, false, 0});
}

static void take_back(const Matcher *matcher, size_t kept, size_t mark) {
    Store *store = matcher->store;
    while (store->bound.count > kept) {
        BoundSlot bound = VECTOR_POP(store->bound);
        Slot *slot = &matcher->bindings.slots[bound.slot];
        if (bound.is_member)
            slot->family->members[bound.member] = NULL;
        else
            *slot = (Slot){0};
    }
    store_undo(store, mark);
}

static Fault match_longest_run(const Matcher *outer, const Pattern *list, const Pattern *run,
                               const Term *term) {
    Matcher matcher = *outer;
    matcher.undoes = true;
    Store *store = matcher.store;
    size_t kept = store->bound.count;
    size_t mark = store_mark(store);
    Fault fault = FAULT_LENGTH;
    for (ptrdiff_t length = term->count;
         fault != FAULT_NONE && length >= 0 && length + run->first > run->index.offset; length--) {
        matcher.bindings.slots[run->index.slot].successor =
            (size_t)(length + run->first - run->index.offset);
        VECTOR_PUSH(store->bound, (BoundSlot){run->index.slot, false, 0});
        store->work += 1 + (size_t)length / VISITS_PER_STEP;
        fault = match_list(&matcher, list, term);
        if (fault != FAULT_NONE)
            take_back(&matcher, kept, mark);
    }
    return fault;
}

/* Fixes the end of an open sequence so that it has this length. */
__attribute__((always_inline)) static inline bool
fix_length(const Matcher *matcher, const Pattern *sequence, size_t length) {
    ptrdiff_t successor = (ptrdiff_t)length + sequence->first - sequence->index.offset;
    if (successor <= 0)
        return false;
    BoundSlot bound = {sequence->index.slot, false, 0};
    if (sequence->row)
        bound = (BoundSlot){sequence->row->extents, true,
                            row_fix(&matcher->bindings, sequence, (size_t)successor)};
    else
        matcher->bindings.slots[sequence->index.slot].successor = (size_t)successor;
    if (bound.member == SIZE_MAX)
        return false;
    if (matcher->undoes)
        VECTOR_PUSH(matcher->store->bound, bound);
    return true;
}

__attribute__((always_inline)) static inline Fault
match_run(const Matcher *matcher, const Pattern *sequence, Term *const *elements, size_t length) {
    if (length && is_fresh_family(matcher, sequence)) {
        bind_family(matcher, sequence, elements, length);
        return FAULT_NONE;
    }
    for (size_t i = 0; i < length; i++) {
        matcher->bindings.slots[sequence->slot].successor = (size_t)sequence->first + i + 1;
        Fault fault = match_part(matcher, sequence->children[0], elements[i]);
        if (fault != FAULT_NONE)
            return fault;
    }
    return FAULT_NONE;
}

__attribute__((noinline)) static Fault match_mixed_list(const Matcher *matcher, const Pattern *list,
                                                        const Term *term) {
    const Slot *slots = matcher->bindings.slots;
    const Pattern *open = NULL;
    bool open_twice = false;
    size_t fixed = 0;
    for (size_t i = 0; i < list->count; i++) {
        const Pattern *child = list->children[i];
        size_t length = 1;
        if (element_count(slots, child, &length)) {
            fixed += length;
            continue;
        }
        if (open && open->index.slot != child->index.slot && !open->row && !child->row)
            return match_longest_run(matcher, list, open, term);
        open_twice = open != NULL;
        open = child;
    }
    if (open ? fixed > term->count || !fix_length(matcher, open, term->count - fixed)
             : fixed != term->count)
        return FAULT_LENGTH;
    if (open_twice && !(list_length(slots, list, &fixed) && fixed == term->count))
        return FAULT_LENGTH;
    Term *const *element = term->args;
    for (size_t i = 0; i < list->count; i++) {
        const Pattern *child = list->children[i];
        size_t length = 1;
        bool is_run = child->kind == PATTERN_SEQUENCE && sequence_length(slots, child, &length);
        Fault fault = is_run ? match_run(matcher, child, element, length)
                             : match_part(matcher, child, *element);
        if (fault != FAULT_NONE)
            return fault;
        element += length;
    }
    return FAULT_NONE;
}

/* Most lists are one sequence, and then perhaps some single elements. */
static Fault match_list(const Matcher *matcher, const Pattern *list, const Term *term) {
    if (!list->count || list->children[0]->kind != PATTERN_SEQUENCE)
        return match_mixed_list(matcher, list, term);
    for (size_t i = 1; i < list->count; i++)
        if (list->children[i]->kind == PATTERN_SEQUENCE || i > term->count)
            return match_mixed_list(matcher, list, term);
    const Pattern *sequence = list->children[0];
    size_t length = term->count - (list->count - 1);
    size_t known = 0;
    if (sequence_length(matcher->bindings.slots, sequence, &known)
            ? known != length
            : !fix_length(matcher, sequence, length))
        return FAULT_LENGTH;
    Fault fault = match_run(matcher, sequence, term->args, length);
    for (size_t i = 1; i < list->count && fault == FAULT_NONE; i++)
        fault = match_part(matcher, list->children[i], term->args[length + i - 1]);
    return fault;
}

static Fault match_children(const Matcher *matcher, const Pattern *node, const Term *term) {
    for (size_t i = 0; i < node->count; i++) {
        Fault fault = match_part(matcher, node->children[i], term->args[i]);
        if (fault != FAULT_NONE)
            return fault;
    }
    return FAULT_NONE;
}

static void note_unbound(const Matcher *matcher, const Pattern *pattern, bool *any) {
    if (pattern->kind == PATTERN_META || pattern->kind == PATTERN_MEMBER) {
        Term **cell = bindings_cell(&matcher->bindings, pattern);
        if (cell && !*cell) {
            note_bound(matcher, pattern, cell);
            *any = true;
        }
        return;
    }
    if (pattern->kind == PATTERN_ENVIRONMENT && pattern->slot != NO_SLOT &&
        !matcher->bindings.slots[pattern->slot].term)
        VECTOR_PUSH(matcher->store->bound, (BoundSlot){pattern->slot, false, 0});
    size_t count = pattern->count;
    Elements elements = {.list = pattern, .slots = matcher->bindings.slots};
    if (pattern->kind == PATTERN_LIST && !list_length(elements.slots, pattern, &count)) {
        *any = true;
        return;
    }
    for (size_t i = 0; i < count; i++)
        note_unbound(
            matcher,
            pattern->kind == PATTERN_LIST ? elements_next(&elements) : pattern->children[i], any);
}

static Fault build_and_compare(const Matcher *matcher, const Pattern *pattern, const Term *term) {
    const Term *built = pattern_build(pattern, &matcher->bindings);
    return built ? unify(matcher->store, built, term) : FAULT_UNDETERMINED;
}

/* An environment that is all bound is compared as a map. Otherwise the pattern takes the newest
 * bindings off, as in the textbook rule  Tenv, x : t |- x : t. */
static Fault match_environment(const Matcher *matcher, const Pattern *pattern, const Term *term) {
    bool any_unbound = false;
    note_unbound(matcher, pattern, &any_unbound);
    if (!any_unbound)
        return build_and_compare(matcher, pattern, term);
    const Pattern *list = pattern->children[1];
    if (list->count == 1 && list->children[0]->kind == PATTERN_META)
        return FAULT_UNDETERMINED; /* only a PREMISE_SPLIT can tell where the two parts meet */
    size_t count = 0;
    if (!list_length(matcher->bindings.slots, list, &count))
        count = term->count;
    if (count > term->count)
        return FAULT_MISMATCH;
    Arena *heap = &matcher->store->heap;
    Term *newest = term_new(heap, TERM_LIST, 0, count);
    for (size_t i = count; i > 0; i--, term = link_parent(term))
        newest->args[i - 1] = link_entry(heap, term);
    Fault fault = match_list(matcher, list, newest);
    return fault == FAULT_NONE ? match_part(matcher, pattern->children[0], term) : fault;
}

/* The names that the rule has already given to a node's binders; false unless it has for all. */
static bool wanted_names(const Matcher *matcher, const Pattern *node, const Term *term,
                         TermVector *names) {
    Term *args[MAX_FORM_ITEMS];
    uint64_t binds = 0;
    for (size_t i = 0; i < node->form->scopings.count; i++)
        binds |= node->form->scopings.items[i].binds;
    bool any_given = false;
    for (size_t i = 0; i < node->count; i++) {
        args[i] = term->args[i];
        bool unbound = false;
        if ((binds >> i) & 1U)
            note_unbound(matcher, node->children[i], &unbound);
        Term *given = ((binds >> i) & 1U) && !unbound
                          ? pattern_build(node->children[i], &matcher->bindings)
                          : NULL;
        args[i] = given ? given : args[i];
        any_given |= given != NULL;
    }
    binder_names(term_node(&matcher->store->heap, node->form, args), names);
    return any_given;
}

/* Makes the term's bound names those that the rule has given them, or else ones that capture
 * nothing where the rule puts them. */
static Fault open_binders(const Matcher *matcher, const Pattern *node, const Term **term) {
    TermVector names = {0};
    bool given = wanted_names(matcher, node, *term, &names);
    Term *around[MAX_SPLIT_PARTS + MAX_JUDGMENT_ARITY];
    size_t count = 0;
    for (unsigned rest = node->opens ? matcher->matched : 0; rest; rest &= rest - 1)
        around[count++] = matcher->statement[__builtin_ctz(rest)];
    if (node->opens && node->beside != NO_SLOT && matcher->bindings.slots[node->beside].term)
        around[count++] = matcher->bindings.slots[node->beside].term;
    Fault fault = binders_open(matcher->store, term, &names, given, around, count);
    VECTOR_FREE(names);
    return fault;
}

static Fault match_structure(const Matcher *matcher, const Pattern *pattern, const Term *term) {
    if (pattern->kind == PATTERN_CONSTANT)
        return match_terms(matcher->store, pattern->constant, term);
    if (pattern->kind == PATTERN_ANY)
        return FAULT_NONE;
    term = term_meaning(term);
    if (term->kind == TERM_UNKNOWN) {
        bool any_unbound = false;
        note_unbound(matcher, pattern, &any_unbound);
        return build_and_compare(matcher, pattern, term);
    }
    if (pattern->kind == PATTERN_LIST)
        return term->kind == TERM_LIST ? match_list(matcher, pattern, term) : FAULT_MISMATCH;
    if (pattern->kind == PATTERN_ENVIRONMENT)
        return term->kind == TERM_ENVIRONMENT ? match_environment(matcher, pattern, term)
                                              : FAULT_MISMATCH;
    if (term->kind != TERM_NODE || term->form != pattern->form)
        return FAULT_MISMATCH;
    Fault fault = term->form->scopings.count ? open_binders(matcher, pattern, &term) : FAULT_NONE;
    return fault == FAULT_NONE ? match_children(matcher, pattern, term) : fault;
}

Fault match(Store *store, const Pattern *pattern, const Term *term, const Bindings *bindings) {
    Term *argument = (Term *)term;
    return match_arguments(store, &(Pattern){.count = 1, .children = &pattern}, &argument, 1U,
                           bindings);
}

__attribute__((always_inline)) static inline Fault match_each(const Matcher *matcher,
                                                              const Pattern *node) {
    size_t mark = store_mark(matcher->store);
    matcher->store->bound.count = 0;
    for (unsigned which = matcher->matched; which; which &= which - 1) {
        int i = __builtin_ctz(which);
        Fault fault = match_part(matcher, node->children[i], matcher->statement[i]);
        if (fault != FAULT_NONE) {
            take_back(matcher, 0, mark);
            return fault;
        }
    }
    return FAULT_NONE;
}

Fault match_arguments(Store *store, const Pattern *node, Term *const *args, unsigned which,
                      const Bindings *bindings) {
    return match_each(&(Matcher){store, *bindings, true, args, which & ((1U << node->count) - 1)},
                      node);
}

bool match_conclusion(Store *store, const Rule *rule, Term *const *args, const Bindings *bindings) {
    unsigned inputs = ~rule->judgment->outputs & ((1U << rule->conclusion->count) - 1);
    return match_each(&(Matcher){store, *bindings, false, args, inputs}, rule->conclusion) ==
           FAULT_NONE;
}

bool match_possible(Store *store, const Pattern *node, Term *const *args, unsigned which,
                    const Bindings *bindings) {
    size_t mark = store_mark(store);
    bool possible = match_arguments(store, node, args, which, bindings) == FAULT_NONE;
    take_back(&(Matcher){store, .bindings = *bindings}, 0, mark);
    return possible;
}
