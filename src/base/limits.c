#include "base/limits.h"

#include "base/arena.h"
#include "host/host.h"

Limits limits_for_process(void) {
    Limits limits = DEFAULT_LIMITS;
    /* The rest is for the program itself, its input and its output. */
    size_t share = host_memory_allowed() / 4 * 3;
    if (share < limits.memory)
        limits.memory = share;
    return limits;
}

size_t *limits_member(Limits *limits, Limit limit) {
    size_t *const members[] = {
        [LIMIT_FILE_SIZE] = &limits->file_size, [LIMIT_NESTING] = &limits->nesting,
        [LIMIT_STEPS] = &limits->steps,         [LIMIT_MEMORY] = &limits->memory,
        [LIMIT_TYPE_SIZE] = &limits->type_size, [LIMIT_OUTPUT] = &limits->output};
    return members[limit];
}

Budget budget_new(size_t steps, size_t memory) {
    size_t held = arenas_held();
    return (Budget){.steps = steps, .memory = memory < SIZE_MAX - held ? held + memory : SIZE_MAX};
}

bool budget_charge(Budget *budget, size_t steps) {
    if (!budget)
        return true;
    if (budget->met != LIMIT_NONE)
        return false;
    if (steps > budget->steps)
        budget->met = LIMIT_STEPS;
    else if (arenas_held() > budget->memory)
        budget->met = LIMIT_MEMORY;
    else
        budget->steps -= steps;
    return budget->met == LIMIT_NONE;
}
