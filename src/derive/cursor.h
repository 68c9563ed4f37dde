/* Goes through a rule's premises in the order in which they are taken, ranges included. */
#ifndef VDASH_DERIVE_CURSOR_H
#define VDASH_DERIVE_CURSOR_H

#include "language/language.h"

#include <assert.h>

typedef struct {
    const Premise *premise; /* NULL past the last */
    size_t index;
} Cursor;

static inline bool premise_opens_choice(const Premise *premise) {
    return premise->range.some && premise == &premise->rule->premises[premise->turn_start];
}

static inline void cursor_bind(Cursor cursor, Slot *slots) {
    assert(slots);
    if (cursor.premise->range.slot != NO_SLOT)
        slots[cursor.premise->range.slot].successor = cursor.index + 1;
}

/* A bound may be one below zero, when a range is empty. False while it is unbound. */
static inline bool bound_value(const Slot *slots, Index index, ptrdiff_t *value) {
    *value = index.offset;
    if (index.slot == NO_SLOT)
        return true;
    *value += (ptrdiff_t)slots[index.slot].successor - 1;
    return slots[index.slot].successor != 0;
}

/* Moves to the first premise, from number `next` on, whose range is not empty. */
static inline void cursor_enter(Cursor *cursor, const Rule *rule, Slot *slots, size_t next) {
    for (; next < rule->premise_count; next = rule->premises[next].turn_end) {
        const Range *range = &rule->premises[next].range;
        *cursor = (Cursor){&rule->premises[next], 0};
        if (range->slot == NO_SLOT)
            return;
        ptrdiff_t first = 0;
        ptrdiff_t last = 0;
        slots[range->slot].successor = 0;
        if (!bound_value(slots, range->first, &first) || !bound_value(slots, range->last, &last))
            return;
        cursor->index = first < 0 ? 0 : (size_t)first;
        if ((ptrdiff_t)cursor->index <= last || range->some) {
            slots[range->slot].successor = cursor->index + 1;
            return;
        }
    }
    *cursor = (Cursor){0};
}

/* It and cursor_advance skip empty ranges, and bind the index in `slots`. A range whose end is not
 * yet bound is taken once, with its index unbound. */
static inline void cursor_start(Cursor *cursor, const Rule *rule, Slot *slots) {
    cursor_enter(cursor, rule, slots, 0);
}

static inline void cursor_advance(Cursor *cursor, const Rule *rule, Slot *slots) {
    const Premise *premise = cursor->premise;
    const Range *range = &premise->range;
    ptrdiff_t last = 0;
    if (premise + 1 < rule->premises + premise->turn_end) {
        cursor->premise++;
    } else if (range->slot != NO_SLOT && !range->some && slots[range->slot].successor &&
               bound_value(slots, range->last, &last) && (ptrdiff_t)cursor->index < last) {
        cursor->premise = &rule->premises[premise->turn_start];
        slots[range->slot].successor = ++cursor->index + 1;
    } else {
        cursor_enter(cursor, rule, slots, premise->turn_end);
    }
}

/* Where a `for some` begins, moves its index `offset` past the first value; false past the last. */
static inline bool cursor_choose(Cursor *cursor, Slot *slots, size_t offset) {
    const Range *range = &cursor->premise->range;
    ptrdiff_t first = 0;
    ptrdiff_t last = 0;
    if (!bound_value(slots, range->first, &first) || !bound_value(slots, range->last, &last))
        return false;
    size_t index = (first < 0 ? 0 : (size_t)first) + offset;
    if ((ptrdiff_t)index > last)
        return false;
    cursor->index = index;
    cursor_bind(*cursor, slots);
    return true;
}

#endif
