/* Takes a rule's premises in an order that suits working backwards, and shares out its budget. */
#include "generate/choices.h"

enum { MOST_TASKS = 64, HELPERS_FIRST_PERCENT = 65, WRITTEN_PERCENT = 25, SMALL_PIECE = 3 };

static unsigned draw_appetite(DraftSearch *search, const Premise *premise, Purpose purpose) {
    static const unsigned CLAIMS[] = {
        [PURPOSE_HELPER] = 1,    [PURPOSE_OPERAND] = 3, [PURPOSE_TEST] = 3,
        [PURPOSE_PRINCIPAL] = 4, [PURPOSE_SCOPE] = 5,   [PURPOSE_DEFINITION] = 14,
        [PURPOSE_DISCARDED] = 3,
    };
    if (!premise_is_subtree(premise))
        return 0;
    size_t luck = purpose >= PURPOSE_SCOPE ? random_between(&search->random, 1, 3)
                                           : random_below(&search->random, 4);
    return CLAIMS[purpose] * (unsigned)luck;
}

static PremiseOrder draw_order(DraftSearch *search) {
    if (!search->polished && random_chance(&search->random, WRITTEN_PERCENT))
        return ORDER_WRITTEN;
    return random_chance(&search->random, HELPERS_FIRST_PERCENT) ? ORDER_HELPERS_FIRST
                                                                 : ORDER_SCOPES_FIRST;
}

bool list_tasks(DraftSearch *search, const RuleUse *use, PremiseTasks *tasks) {
    const Rule *rule = use->rule;
    for (size_t i = 0; i < rule->premise_count; i++)
        if (rule->premises[i].range.slot != NO_SLOT)
            choose_length(search, use, rule->premises[i].range.last.slot);
    PremiseOrder order = draw_order(search);
    const Slot *chosen =
        arena_copy(&search->engine.scratch, use->bindings.slots,
                   use->traits->chooses_index ? rule->scope.count * sizeof(Slot) : 0);
    Cursor cursor;
    for (cursor_start(&cursor, rule, use->bindings.slots); cursor.premise;
         cursor_advance(&cursor, rule, use->bindings.slots)) {
        const Range *range = &cursor.premise->range;
        size_t last = 0;
        if (range->some) {
            use->bindings.slots[range->slot] = chosen[range->slot];
            cursor.index = chosen[range->slot].successor - 1;
        }
        if (tasks->count == MOST_TASKS ||
            (range->some && (!index_value(chosen, range->last, &last) || cursor.index > last)))
            return false;
        const PremiseTraits *traits = &use->traits->premises[cursor.premise - rule->premises];
        PremiseTask task = {cursor, traits, draw_appetite(search, cursor.premise, traits->purpose),
                            false};
        size_t at = tasks->count;
        ARENA_PUSH(&search->engine.scratch, *tasks, task);
        for (; at && tasks->items[at - 1].traits->rank[order] > traits->rank[order]; at--)
            tasks->items[at] = tasks->items[at - 1];
        tasks->items[at] = task;
    }
    return true;
}

/* Every subtree needs a step. What earlier ones left unspent goes to the later ones. */
size_t task_share(DraftSearch *search, const PremiseTasks *tasks, size_t current, size_t left) {
    const PremiseTask *task = &tasks->items[current];
    if (!premise_is_subtree(task->at.premise))
        return random_between(&search->random, 1, SMALL_PIECE + 1);
    size_t subtrees = 0;
    size_t later_pieces = 0;
    size_t appetites = 0;
    for (size_t i = current; i < tasks->count; i++) {
        subtrees += premise_is_subtree(tasks->items[i].at.premise);
        later_pieces += i > current && purpose_types_program(tasks->items[i].traits->purpose);
        appetites += tasks->items[i].appetite;
    }
    size_t spare = left > subtrees ? left - subtrees : 0;
    if (!later_pieces && (subtrees == 1 || purpose_types_program(task->traits->purpose)))
        return 1 + spare;
    size_t share = appetites ? (spare * task->appetite + appetites / 2) / appetites : 0;
    Purpose purpose = task->traits->purpose;
    if (purpose == PURPOSE_TEST && search->polished)
        share = random_chance(&search->random, 70) ? SMALL_PIECE + share / 4 : share / 2;
    else if (purpose == PURPOSE_PRINCIPAL || purpose == PURPOSE_SCOPE ||
             purpose == PURPOSE_DEFINITION)
        share = share > SMALL_PIECE ? share : SMALL_PIECE;
    return 1 + (share < spare ? share : spare);
}
