#include "verify/step/state.h"

Taking trial_refuse(Trial *trial, Flaw flaw) {
    if (trial->flaw.kind == FLAW_NONE)
        trial->flaw = flaw;
    return trial->mode == TRIAL_LENIENT ? TAKEN : REFUSED;
}

void trial_skip(Trial *trial, const Premise *premise) {
    trial->is_vague = true;
    for (size_t i = 0; !premise->negated && i < premise->pattern->count; i++)
        if ((premise->outputs >> i) & 1U)
            pattern_build(premise->pattern->children[i], &trial->bindings);
}

typedef enum { FIND_UNBOUND, FIND_OPEN, FIND_SHARED } Sought;

static bool finds(const Trial *trial, const Pattern *pattern, Sought sought) {
    Slot *slots = trial->bindings.slots;
    trial_store(trial)->work++;
    if (pattern->kind == PATTERN_META || pattern->kind == PATTERN_MEMBER) {
        Term **cell = bindings_cell(&trial->bindings, pattern);
        if (cell && *cell)
            return sought != FIND_UNBOUND && !term_is_closed(term_meaning(*cell));
        return sought != FIND_SHARED || trial->rule->scope.items[pattern->slot].uses > 1;
    }
    if (pattern->kind == PATTERN_CONSTANT)
        return sought == FIND_OPEN && !term_is_closed(pattern->constant);
    if (pattern->kind == PATTERN_ENVIRONMENT && pattern->slot != NO_SLOT &&
        slots[pattern->slot].term && sought != FIND_SHARED)
        return false;
    size_t count = pattern->count;
    bool is_list = pattern->kind == PATTERN_LIST;
    if (is_list && !list_length(slots, pattern, &count))
        return true;
    Elements elements = {.list = pattern, .slots = slots};
    for (size_t i = 0; i < count; i++)
        if (finds(trial, is_list ? elements_next(&elements) : pattern->children[i], sought))
            return true;
    return false;
}

bool trial_binds(const Trial *trial, const Pattern *pattern, bool closed) {
    return !finds(trial, pattern, closed ? FIND_OPEN : FIND_UNBOUND);
}

bool trial_shares(const Trial *trial, const Pattern *pattern) {
    return finds(trial, pattern, FIND_SHARED);
}
