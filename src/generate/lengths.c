/* How long the sequences of a rule are made. */
#include "generate/choices.h"

enum { LENGTHS = 4, ROOM_FOR_PHRASES = 5 };

/* The weights of 0, 1, 2 and 3. */
static const unsigned NONE[LENGTHS] = {1, 0, 0, 0};
static const unsigned RARELY[LENGTHS] = {16, 3, 1, 0};
static const unsigned ANY[LENGTHS] = {1, 4, 4, 1};
static const unsigned FEW[LENGTHS] = {0, 7, 3, 0};
static const unsigned SOME[LENGTHS] = {0, 16, 28, 1};
static const unsigned SEVERAL[LENGTHS] = {0, 0, 3, 1};

static const unsigned *length_weights(const DraftSearch *search, const RuleUse *use, int slot) {
    const DraftGoal *goal = &node_at(search, use->node)->goal;
    if (use->traits->idle_lengths & slot_bit(slot))
        return search->polished ? NONE : RARELY;
    if (!goal->shown || !search->polished)
        return ANY;
    if (rule_binds(use->traits) ||
        (use->rule->premise_count && use->traits->premises[0].only_last_counts))
        return FEW;
    if (goal->judgment->next_environment != NO_ARGUMENT && goal->budget >= ROOM_FOR_PHRASES)
        return SEVERAL;
    return search->leniency > MOST_LENIENCY / 2 ? FEW : SOME;
}

static void draw_length(DraftSearch *search, const RuleUse *use, int slot) {
    if (slot == NO_SLOT || use->bindings.slots[slot].successor)
        return;
    size_t drawn = random_weighted(&search->random, length_weights(search, use, slot), LENGTHS);
    size_t least = use->traits->least_lengths[slot];
    use->bindings.slots[slot].successor = 1 + (drawn < least ? least : drawn);
}

/* The index of a `for some` lies in its range, which is made long enough where it is still open. */
static void draw_index(DraftSearch *search, const RuleUse *use, const Range *range) {
    Slot *slots = use->bindings.slots;
    size_t first = 0;
    size_t last = 0;
    bool was_open = !index_value(slots, range->last, &last);
    draw_length(search, use, range->last.slot);
    index_value(slots, range->first, &first);
    while (was_open && range->last.slot != NO_SLOT &&
           (!index_value(slots, range->last, &last) || last < first))
        slots[range->last.slot].successor++;
    slots[range->slot].successor =
        1 + (last < first ? first : random_between(&search->random, first, last));
}

void choose_length(DraftSearch *search, const RuleUse *use, int slot) {
    for (size_t i = 0;
         use->traits->chooses_index && slot != NO_SLOT && i < use->rule->premise_count; i++) {
        const Range *range = &use->rule->premises[i].range;
        if (range->some && (range->slot == slot || range->last.slot == slot) &&
            !use->bindings.slots[range->slot].successor)
            draw_index(search, use, range);
    }
    draw_length(search, use, slot);
}

void choose_lengths(DraftSearch *search, const RuleUse *use, const Pattern *pattern) {
    if (pattern->kind == PATTERN_SEQUENCE || pattern->kind == PATTERN_MEMBER) {
        int slot = pattern->index.slot;
        if (slot != NO_SLOT && use->rule->scope.items[slot].kind == SLOT_INDEX)
            choose_length(search, use, slot);
    }
    for (size_t i = 0; i < pattern->count; i++)
        choose_lengths(search, use, pattern->children[i]);
}

Term *build_argument(DraftSearch *search, const RuleUse *use, const Premise *premise,
                     size_t index) {
    choose_lengths(search, use, premise->pattern->children[index]);
    return pattern_build(premise->pattern->children[index], &use->bindings);
}
