/* Patterns: terms with metavariables, compiled so that each metavariable is a numbered slot.
 * They are only as deep as a rule is, so the code that walks them may recurse. */
#ifndef VDASH_TERM_PATTERN_H
#define VDASH_TERM_PATTERN_H

#include "term/term.h"

enum { NO_SLOT = -1 };

/* The value of the index in `slot` plus `offset`; just `offset` with NO_SLOT. */
typedef struct {
    int slot;
    int offset;
} Index;

typedef enum {
    PATTERN_CONSTANT,    /* `constant` */
    PATTERN_META,        /* `slot` */
    PATTERN_MEMBER,      /* member `index` of the family in `slot` */
    PATTERN_ANY,         /* what sugar left out: matches all, builds an unknown */
    PATTERN_NODE,        /* `form`, a child for each argument */
    PATTERN_LIST,        /* children are elements and sequences */
    PATTERN_SEQUENCE,    /* children[0] for each value of `slot` from `first` to `index` */
    PATTERN_ENVIRONMENT, /* children[0] extended by the entries and environments in children[1] */
} PatternKind;

/* Where a member such as e_i_j stands, or a sequence of such. Each row has a length of its own, and
 * its members lie side by side in their family. The pattern's `index` is a slot that is never
 * bound, which keeps rows off the quick ways. */
typedef struct {
    Index row, column;
    bool from_end; /* the column is the row's length plus an offset */
    int extents;   /* a family: where each row starts, and its length */
    int taken;     /* how much room the rows have taken so far */
} RowPlace;

struct Pattern {
    PatternKind kind;
    int slot; /* for an environment: where it is kept once built, or NO_SLOT */
    Index index;
    int first;
    const RowPlace *row; /* or NULL */
    bool narrows;        /* a metavariable of a narrower sort than its position */
    /* A node whose bound names must be new to the statement and to the environment in slot
     * `beside`, if any; those that are not get renamed. */
    bool opens;
    int beside;
    const Pattern
        *stands_for; /* of a metavariable that an implied premise binds: what was written */
    const Sort *sort;
    const Form *form;
    Term *constant;
    const Term *written; /* what it was compiled from; a sequence's first element */
    size_t count;
    const Pattern **children;
};

typedef enum {
    SLOT_TERM,   /* t, e2 */
    SLOT_FAMILY, /* e_1 ... e_n, named "e" */
    SLOT_INDEX,  /* i, n */
    SLOT_HIDDEN, /* a sequence's counter, or an environment that is kept */
} SlotKind;

typedef struct {
    SlotKind kind;
    const char *name;
    const Sort *sort;
    Place place; /* its first use */
    size_t uses;
    bool implied; /* no metavariable of the rule: an implied premise binds it */
    bool binds;   /* it stands for a bound name of the conclusion */
} SlotInfo;

/* The metavariables of one rule or one piece of sugar. */
typedef VECTOR(SlotInfo) Scope;

typedef struct {
    size_t capacity;
    Term *members[]; /* by index; NULL where unbound */
} Family;

/* All zero when unbound. */
typedef union {
    Term *term;
    Family *family;
    size_t successor; /* an index, plus one */
} Slot;

/* What a scope's metavariables stand for, in one use of a rule. */
typedef struct {
    Slot *slots;
    Arena *scratch; /* for families */
    Arena *heap;    /* for terms */
} Bindings;

/* False while the index is unbound or negative. */
static inline bool index_value(const Slot *slots, Index index, size_t *value) {
    ptrdiff_t sum = index.offset;
    if (index.slot != NO_SLOT) {
        if (!slots[index.slot].successor)
            return false;
        sum += (ptrdiff_t)slots[index.slot].successor - 1;
    }
    *value = (size_t)sum;
    return sum >= 0;
}

#define NO_LENGTH PTRDIFF_MIN

/* Below zero for an empty one, and NO_LENGTH while its end is unbound. */
__attribute__((cold)) ptrdiff_t row_length(const Slot *slots, const Pattern *sequence);
/* False while it is not known where the member lies in its family. */
bool row_member(const Slot *slots, const Pattern *member, size_t *position);
/* Fixes where a row's sequence ends, as `successor` does for another. Returns the row's number, or
 * SIZE_MAX if that is not known. */
__attribute__((cold)) size_t row_fix(const Bindings *bindings, const Pattern *sequence,
                                     size_t successor);
__attribute__((cold)) Term **row_member_cell(const Bindings *bindings, const Pattern *member);

/* How many elements a sequence has; false while its end is unbound. */
static inline bool sequence_length(const Slot *slots, const Pattern *sequence, size_t *length) {
    size_t successor = slots[sequence->index.slot].successor;
    ptrdiff_t count = (ptrdiff_t)successor + sequence->index.offset - sequence->first;
    if (!successor) {
        count = sequence->row ? row_length(slots, sequence) : NO_LENGTH;
        if (count == NO_LENGTH)
            return false;
    }
    *length = count > 0 ? (size_t)count : 0;
    return true;
}

/* How many elements a child of a list stands for; false while that is unknown. */
static inline bool element_count(const Slot *slots, const Pattern *child, size_t *count) {
    *count = 1;
    return child->kind != PATTERN_SEQUENCE || sequence_length(slots, child, count);
}

static inline bool list_length(const Slot *slots, const Pattern *list, size_t *length) {
    *length = 0;
    for (size_t i = 0; i < list->count; i++) {
        size_t more = 1;
        if (!element_count(slots, list->children[i], &more))
            return false;
        *length += more;
    }
    return true;
}

/* Goes through the elements of a list whose length is known. Start with `list` and `slots`. */
typedef struct {
    const Pattern *list;
    Slot *slots;
    size_t child, taken, length;
} Elements;

/* The next element's pattern, with its sequence's counter set. There must be one. */
static inline const Pattern *elements_next(Elements *elements) {
    for (;; elements->child++, elements->taken = 0) {
        const Pattern *child = elements->list->children[elements->child];
        if (child->kind != PATTERN_SEQUENCE) {
            elements->child++;
            return child;
        }
        if (elements->taken == 0)
            sequence_length(elements->slots, child, &elements->length);
        if (elements->taken < elements->length) {
            elements->slots[child->slot].successor = (size_t)child->first + ++elements->taken;
            return child->children[0];
        }
    }
}

enum { SMALL_FAMILY = 5 };

__attribute__((cold)) Term **family_enlarge(const Bindings *bindings, int slot, size_t member);

/* Where a member is held. The address is good until its family next grows. */
static inline Term **family_cell(const Bindings *bindings, int slot, size_t member) {
    Family *family = bindings->slots[slot].family;
    if (!family && member < SMALL_FAMILY) { /* a constant size is cleared inline */
        family = arena_zeroed(bindings->scratch, sizeof *family + sizeof(Term *[SMALL_FAMILY]));
        family->capacity = SMALL_FAMILY;
        bindings->slots[slot].family = family;
    }
    return family && member < family->capacity ? &family->members[member]
                                               : family_enlarge(bindings, slot, member);
}

/* Where a metavariable's value is held; NULL while its index is unbound. */
__attribute__((always_inline)) static inline Term **bindings_cell(const Bindings *bindings,
                                                                  const Pattern *meta) {
    if (meta->kind == PATTERN_META)
        return &bindings->slots[meta->slot].term;
    size_t member = 0;
    if (!index_value(bindings->slots, meta->index, &member))
        return meta->row ? row_member_cell(bindings, meta) : NULL;
    return family_cell(bindings, meta->slot, member);
}

/* What a metavariable stands for, if that is quickly told; else NULL, as for any other pattern. */
__attribute__((always_inline)) static inline Term *pattern_bound(const Pattern *pattern,
                                                                 const Slot *slots) {
    if (pattern->kind == PATTERN_META)
        return slots[pattern->slot].term;
    if (pattern->kind != PATTERN_MEMBER)
        return pattern->kind == PATTERN_CONSTANT ? pattern->constant : NULL;
    const Family *family = slots[pattern->slot].family;
    size_t member = 0;
    return family && index_value(slots, pattern->index, &member) && member < family->capacity
               ? family->members[member]
               : NULL;
}

/* The term that a pattern stands for. An unbound metavariable becomes a new unknown. NULL if the
 * length of a sequence is not yet known, or an environment or a name in one is not. */
Term *pattern_build_any(const Pattern *pattern, const Bindings *bindings);

/* pattern_build_any, with its commonest cases inline. */
__attribute__((always_inline)) static inline Term *pattern_build(const Pattern *pattern,
                                                                 const Bindings *bindings) {
    Term *bound = pattern_bound(pattern, bindings->slots);
    return bound ? bound : pattern_build_any(pattern, bindings);
}

/* For showing only: like pattern_build, but never NULL, and it binds nothing. What is unbound
 * stays a metavariable, such as t_2. */
Term *pattern_sketch(const Pattern *pattern, const Bindings *bindings, const Grammar *grammar,
                     const Scope *scope);

enum { MAX_SUGAR_SLOTS = 4 * MAX_FORM_ITEMS };

struct Sugar {
    Scope scope;
    const Pattern *form; /* a node of the sugar's own form */
    const Pattern *means;
};

/* A TERM_SUGAR for a form of role FORM_SUGAR. Until its sugar is compiled it means an ellipsis. */
Term *sugar_apply(Arena *arena, const Form *form, Term *const *args);
Term *sugar_with_meaning(Arena *arena, const Form *form, Term *const *args, Term *meaning);
/* Sugar like `earlier` for a meaning that was made from its own; else just that meaning. */
Term *sugar_restore(Arena *arena, const Term *earlier, Term *meaning);
/* A node of preferred sugar that means just this node, or NULL. */
const Term *sugar_recover(Arena *arena, const Term *node);
/* Whether the term is successors of its sort's zero, and how many. */
bool sugar_numeral_value(const Term *term, size_t *value);

#endif
