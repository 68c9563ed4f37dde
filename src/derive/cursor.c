#include "derive/derivation.h"

/* A bound may be one below zero, when a range is empty. False while it is unbound. */
static bool bound_value(const Slot *slots, Index index, ptrdiff_t *value) {
    *value = index.offset;
    if (index.slot == NO_SLOT)
        return true;
    *value += (ptrdiff_t)slots[index.slot].successor - 1;
    return slots[index.slot].successor != 0;
}

/* Moves to the first premise, from number `next` on, whose range is not empty. */
static inline void enter(Cursor *cursor, const Rule *rule, Slot *slots, size_t next) {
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

void cursor_start(Cursor *cursor, const Rule *rule, Slot *slots) {
    enter(cursor, rule, slots, 0);
}

void cursor_advance(Cursor *cursor, const Rule *rule, Slot *slots) {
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
        enter(cursor, rule, slots, premise->turn_end);
    }
}

bool cursor_choose(Cursor *cursor, Slot *slots, size_t offset) {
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
