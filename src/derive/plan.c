/* Follows a rule in the order in which the loop does: conclusion, premises, outputs. */
#include "derive/plan.h"

#include "base/memory.h"

/* What is known of a slot at this point of the rule. */
typedef struct {
    bool is_bound;
    bool is_made;  /* a family that holds its members and no more, and has no place in the text */
    Register held; /* for an index such as n, which length */
    int first;     /* for such an index, where its sequences start */
    int end;       /* for a family, the slot of that index */
} Binding;

typedef struct {
    Binding *bindings; /* by slot */
    VECTOR(Instruction) code;
    size_t registers, lengths;
    int counter, end; /* the slots of the open loop; or NO_SLOT */
    size_t loop_start;
    bool refused;
} Planner;

static bool require(Planner *planner, bool condition) {
    planner->refused |= !condition;
    return condition;
}

static Register reserve(Planner *planner, size_t count) {
    planner->registers += count;
    require(planner, planner->registers <= MOST_REGISTERS);
    return (Register)(planner->registers - count);
}

static Register emit(Planner *planner, Instruction instruction) {
    VECTOR_PUSH(planner->code, instruction);
    return instruction.target;
}

static Register emit_constant(Planner *planner, Term *constant) {
    return emit(planner,
                (Instruction){OP_CONSTANT, .target = reserve(planner, 1), .constant = constant});
}

/* An index serves only sequences that start alike and end just at it, so that they are as long. */
static bool open_loop(Planner *planner, int counter, int first, Index last) {
    if (!require(planner, planner->counter == NO_SLOT && last.slot != NO_SLOT && !last.offset &&
                              planner->bindings[last.slot].is_bound &&
                              planner->bindings[last.slot].first == first))
        return false;
    planner->counter = counter;
    planner->end = last.slot;
    planner->loop_start = planner->code.count;
    emit(planner, (Instruction){OP_LOOP, .length = planner->bindings[last.slot].held});
    return true;
}

static void close_loop(Planner *planner) {
    require(planner, planner->code.count - planner->loop_start <= INT8_MAX);
    Instruction *start = &planner->code.items[planner->loop_start];
    start->jump = (int8_t)(planner->code.count - planner->loop_start);
    Instruction repeat = {OP_REPEAT, .length = start->length, .jump = (int8_t)-start->jump};
    if (start->jump > 1)
        emit(planner, repeat);
    else /* there is nothing in it */
        planner->code.count--;
    planner->counter = NO_SLOT;
}

/* The list is made before the open loop. */
static Register new_family(Planner *planner) {
    Instruction make = {OP_FAMILY, .target = reserve(planner, 1),
                        .length = planner->bindings[planner->end].held};
    emit(planner, make);
    for (size_t i = planner->code.count - 1; i > planner->loop_start; i--)
        planner->code.items[i] = planner->code.items[i - 1];
    planner->code.items[planner->loop_start++] = make;
    return make.target;
}

static bool is_member_at(const Pattern *pattern, int counter) {
    return pattern->kind == PATTERN_MEMBER && counter != NO_SLOT &&
           pattern->index.slot == counter && !pattern->index.offset && !pattern->row;
}

/* The sequence that a list starts with, or NULL. */
static const Pattern *leading_sequence(const Pattern *list) {
    const Pattern *first = list->count ? list->children[0] : NULL;
    return first && first->kind == PATTERN_SEQUENCE && !first->row ? first : NULL;
}

static Register plan_build(Planner *planner, const Pattern *pattern);

/* Builds the children that have no bit in `skipped`. */
static Instruction with_parts(Planner *planner, Instruction instruction, const Pattern *node,
                              unsigned skipped) {
    instruction.count = (uint8_t)node->count;
    for (size_t i = 0; i < node->count && require(planner, i < MOST_PARTS); i++)
        if (!((skipped >> i) & 1U))
            instruction.parts[i] = plan_build(planner, node->children[i]);
    return instruction;
}

static Register build_list(Planner *planner, const Pattern *list) {
    const Pattern *sequence = leading_sequence(list);
    if (!require(planner, sequence && list->count == 1) ||
        !open_loop(planner, sequence->slot, sequence->first, sequence->index))
        return 0;
    const Pattern *element = sequence->children[0];
    const Binding *family =
        is_member_at(element, planner->counter) ? &planner->bindings[element->slot] : NULL;
    bool is_ready = family && family->is_made && family->end == planner->end;
    Register built = is_ready ? family->held : new_family(planner);
    if (!is_ready)
        emit(planner,
             (Instruction){OP_PUT, .target = built, .source = plan_build(planner, element)});
    close_loop(planner);
    return built;
}

static Register build_environment(Planner *planner, const Pattern *pattern) {
    if (pattern->slot != NO_SLOT && planner->bindings[pattern->slot].is_bound)
        return planner->bindings[pattern->slot].held;
    Register built = reserve(planner, 1);
    emit(planner, (Instruction){OP_ENVIRONMENT, .target = built,
                                .source = plan_build(planner, pattern->children[0])});
    for (size_t i = 0; i < pattern->children[1]->count; i++) {
        const Pattern *child = pattern->children[1]->children[i];
        bool repeats = child->kind == PATTERN_SEQUENCE && !child->row &&
                       open_loop(planner, child->slot, child->first, child->index);
        const Pattern *entry = repeats ? child->children[0] : child;
        if (require(planner, entry->kind == PATTERN_NODE && entry->form->is_pair))
            emit(planner, with_parts(planner, (Instruction){OP_EXTEND, built, .form = entry->form},
                                     entry, 0));
        if (repeats)
            close_loop(planner);
    }
    if (pattern->slot != NO_SLOT && require(planner, planner->counter == NO_SLOT))
        planner->bindings[pattern->slot] = (Binding){true, .held = built};
    return built;
}

static Register build_metavariable(Planner *planner, const Pattern *meta) {
    const Binding *binding = &planner->bindings[meta->slot];
    require(planner, binding->is_bound);
    if (meta->kind == PATTERN_META)
        return binding->held;
    require(planner, is_member_at(meta, planner->counter) && binding->end == planner->end);
    return emit(planner,
                (Instruction){OP_GET, .target = reserve(planner, 1), .source = binding->held});
}

/* Gives the register that then holds the term. */
static Register plan_build(Planner *planner, const Pattern *pattern) {
    switch (pattern->kind) {
    case PATTERN_CONSTANT:
        return emit_constant(planner, pattern->constant);
    case PATTERN_META:
    case PATTERN_MEMBER:
        return build_metavariable(planner, pattern);
    case PATTERN_NODE: {
        Instruction make = {OP_NODE, .target = reserve(planner, 1), .form = pattern->form};
        return emit(planner, with_parts(planner, make, pattern, 0));
    }
    case PATTERN_LIST:
        return build_list(planner, pattern);
    case PATTERN_ENVIRONMENT:
        return build_environment(planner, pattern);
    default:
        return require(planner, false);
    }
}

static void plan_match(Planner *planner, const Pattern *pattern, Register term);

static void match_metavariable(Planner *planner, const Pattern *meta, Register term) {
    Binding *binding = &planner->bindings[meta->slot];
    if (binding->is_bound) {
        emit(planner, (Instruction){OP_SAME, .target = plan_build(planner, meta), .source = term});
        return;
    }
    if (meta->narrows)
        emit(planner, (Instruction){OP_IN_SORT, .source = term, .sort = meta->sort});
    if (meta->kind == PATTERN_META && planner->counter == NO_SLOT) {
        *binding = (Binding){true, .held = term};
    } else if (require(planner, is_member_at(meta, planner->counter))) {
        *binding = (Binding){true, true, .held = new_family(planner), .end = planner->end};
        emit(planner, (Instruction){OP_PUT, .target = binding->held, .source = term});
    }
}

static void match_list(Planner *planner, const Pattern *list, Register term) {
    const Pattern *sequence = leading_sequence(list);
    if (!require(planner, sequence && list->count <= MOST_PARTS &&
                              planner->lengths < MOST_LENGTHS &&
                              (sequence->first == 0 || sequence->first == 1)))
        return;
    Instruction open = {OP_OPEN_LIST,
                        .target = reserve(planner, list->count),
                        .source = term,
                        .length = (uint8_t)planner->lengths++,
                        .count = (uint8_t)(list->count - 1),
                        .least = sequence->first == 0};
    emit(planner, open);
    Binding *end = &planner->bindings[sequence->index.slot];
    if (end->is_bound)
        emit(planner, (Instruction){OP_SAME_LENGTH, .source = end->held, .length = open.length});
    else
        *end = (Binding){true, .held = open.length, .first = sequence->first};
    if (!open_loop(planner, sequence->slot, sequence->first, sequence->index))
        return;
    const Pattern *element = sequence->children[0];
    if (is_member_at(element, planner->counter) && !element->narrows &&
        !planner->bindings[element->slot].is_bound) { /* the list itself serves as the family */
        planner->bindings[element->slot] =
            (Binding){true, .held = open.target, .end = planner->end};
    } else {
        Instruction get = {OP_GET, .target = reserve(planner, 1), .source = open.target};
        plan_match(planner, element, emit(planner, get));
    }
    close_loop(planner);
    for (size_t i = 1; i < list->count; i++)
        plan_match(planner, list->children[i], (Register)(open.target + i));
}

static void plan_match(Planner *planner, const Pattern *pattern, Register term) {
    if (pattern->kind == PATTERN_META || pattern->kind == PATTERN_MEMBER) {
        match_metavariable(planner, pattern, term);
    } else if (pattern->kind == PATTERN_CONSTANT) {
        emit(planner,
             (Instruction){OP_SAME, .target = plan_build(planner, pattern), .source = term});
    } else if (pattern->kind == PATTERN_LIST) {
        match_list(planner, pattern, term);
    } else if (require(planner, pattern->kind == PATTERN_NODE && !pattern->form->scopings.count)) {
        Register parts = reserve(planner, pattern->count);
        emit(planner, (Instruction){OP_OPEN_NODE, parts, term, .form = pattern->form});
        for (size_t i = 0; i < pattern->count; i++)
            plan_match(planner, pattern->children[i], (Register)(parts + i));
    }
}

static void plan_premise(Planner *planner, const Premise *premise) {
    const unsigned unplanned =
        CONDITION_CHOOSES | CONDITION_DENIES | CONDITION_COMPUTES | CONDITION_IMPLIED;
    const Pattern *node = premise->pattern;
    require(planner, !premise->negated && !premise_is(premise, unplanned) &&
                         (!premise->judgment || premise->outputs == premise->judgment->outputs));
    Instruction take = premise->judgment ? (Instruction){OP_DERIVE, .judgment = premise->judgment}
                                         : (Instruction){OP_CHECK, .premise = premise};
    take.target = reserve(planner, node->count);
    take = with_parts(planner, take, node, premise->outputs);
    if (premise->judgment)
        take.source = take.parts[premise->judgment->subject];
    Register output = emit(planner, take);
    for (size_t i = 0; i < node->count; i++)
        if ((premise->outputs >> i) & 1U)
            plan_match(planner, node->children[i],
                       premise->judgment ? output++ : (Register)(take.target + i));
}

/* The premises that share a range, or one that has none. */
static void plan_turn(Planner *planner, const Premise *first, const Premise *end) {
    const Range *range = &first->range;
    /* An environment that does not depend on the index is built before the loop. */
    for (const Premise *premise = first; range->slot != NO_SLOT && premise < end; premise++)
        for (size_t i = 0; i < premise->pattern->count; i++)
            if (premise->pattern->children[i]->kind == PATTERN_ENVIRONMENT &&
                premise->pattern->children[i]->slot != NO_SLOT)
                plan_build(planner, premise->pattern->children[i]);
    bool repeats = range->slot != NO_SLOT &&
                   require(planner, !range->some && range->first.slot == NO_SLOT) &&
                   open_loop(planner, range->slot, range->first.offset, range->last);
    for (const Premise *premise = first; premise < end; premise++)
        plan_premise(planner, premise);
    if (repeats)
        close_loop(planner);
}

const Instruction *plan_compile(Arena *arena, const Rule *rule) {
    static const Instruction GIVE_UP = {.operation = OP_GIVE_UP};
    const Pattern *conclusion = rule->conclusion;
    Planner planner = {.bindings = memory_zeroed(rule->scope.count, sizeof(Binding)),
                       .registers = conclusion->count,
                       .counter = NO_SLOT,
                       .refused = rule->error != NULL};
    for (size_t i = 0; i < conclusion->count; i++)
        if (!judgment_is_output(rule->judgment, i))
            plan_match(&planner, conclusion->children[i], (Register)i);
    for (size_t i = 0; i < rule->premise_count; i = rule->premises[i].turn_end)
        plan_turn(&planner, &rule->premises[i], rule->premises + rule->premises[i].turn_end);
    Instruction conclude = {.operation = OP_CONCLUDE};
    for (size_t i = 0; i < conclusion->count; i++)
        if (judgment_is_output(rule->judgment, i))
            conclude.parts[conclude.count++] = plan_build(&planner, conclusion->children[i]);
    emit(&planner, conclude);
    for (size_t i = 0; i < planner.code.count; i++)
        planner.code.items[i].frame_size = (Register)planner.registers;
    const Instruction *plan =
        planner.refused
            ? &GIVE_UP
            : arena_copy(arena, planner.code.items, planner.code.count * sizeof(Instruction));
    free(planner.bindings);
    VECTOR_FREE(planner.code);
    return plan;
}
