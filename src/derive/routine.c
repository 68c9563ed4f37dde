/* Follows a rule in the order in which the loop does: conclusion, premises, outputs. */
#include "derive/routine.h"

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
} Compiler;

static bool require(Compiler *compiler, bool condition) {
    compiler->refused |= !condition;
    return condition;
}

static Register reserve(Compiler *compiler, size_t count) {
    compiler->registers += count;
    require(compiler, compiler->registers <= MOST_REGISTERS);
    return (Register)(compiler->registers - count);
}

static Register emit(Compiler *compiler, Instruction instruction) {
    VECTOR_PUSH(compiler->code, instruction);
    return instruction.target;
}

static Register emit_constant(Compiler *compiler, Term *constant) {
    return emit(compiler,
                (Instruction){OP_CONSTANT, .target = reserve(compiler, 1), .constant = constant});
}

/* An index serves only sequences that start alike and end just at it, so that they are as long. */
static bool open_loop(Compiler *compiler, int counter, int first, Index last) {
    if (!require(compiler, compiler->counter == NO_SLOT && last.slot != NO_SLOT && !last.offset &&
                               compiler->bindings[last.slot].is_bound &&
                               compiler->bindings[last.slot].first == first))
        return false;
    compiler->counter = counter;
    compiler->end = last.slot;
    compiler->loop_start = compiler->code.count;
    emit(compiler, (Instruction){OP_LOOP, .length = compiler->bindings[last.slot].held});
    return true;
}

static void close_loop(Compiler *compiler) {
    require(compiler, compiler->code.count - compiler->loop_start <= INT8_MAX);
    Instruction *start = &compiler->code.items[compiler->loop_start];
    start->jump = (int8_t)(compiler->code.count - compiler->loop_start);
    Instruction repeat = {OP_REPEAT, .length = start->length, .jump = (int8_t)-start->jump};
    if (start->jump > 1)
        emit(compiler, repeat);
    else /* there is nothing in it */
        compiler->code.count--;
    compiler->counter = NO_SLOT;
}

/* The list is made before the open loop. */
static Register new_family(Compiler *compiler) {
    Instruction make = {OP_FAMILY, .target = reserve(compiler, 1),
                        .length = compiler->bindings[compiler->end].held};
    emit(compiler, make);
    for (size_t i = compiler->code.count - 1; i > compiler->loop_start; i--)
        compiler->code.items[i] = compiler->code.items[i - 1];
    compiler->code.items[compiler->loop_start++] = make;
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

static Register compile_build(Compiler *compiler, const Pattern *pattern);

/* Builds the children that have no bit in `skipped`. */
static Instruction with_parts(Compiler *compiler, Instruction instruction, const Pattern *node,
                              unsigned skipped) {
    instruction.count = (uint8_t)node->count;
    for (size_t i = 0; i < node->count && require(compiler, i < MOST_PARTS); i++)
        if (!((skipped >> i) & 1U))
            instruction.parts[i] = compile_build(compiler, node->children[i]);
    return instruction;
}

static Register build_list(Compiler *compiler, const Pattern *list) {
    const Pattern *sequence = leading_sequence(list);
    if (!require(compiler, sequence && list->count == 1) ||
        !open_loop(compiler, sequence->slot, sequence->first, sequence->index))
        return 0;
    const Pattern *element = sequence->children[0];
    const Binding *family =
        is_member_at(element, compiler->counter) ? &compiler->bindings[element->slot] : NULL;
    bool is_ready = family && family->is_made && family->end == compiler->end;
    Register built = is_ready ? family->held : new_family(compiler);
    if (!is_ready)
        emit(compiler,
             (Instruction){OP_PUT, .target = built, .source = compile_build(compiler, element)});
    close_loop(compiler);
    return built;
}

static Register build_environment(Compiler *compiler, const Pattern *pattern) {
    if (pattern->slot != NO_SLOT && compiler->bindings[pattern->slot].is_bound)
        return compiler->bindings[pattern->slot].held;
    Register built = reserve(compiler, 1);
    emit(compiler, (Instruction){OP_ENVIRONMENT, .target = built,
                                 .source = compile_build(compiler, pattern->children[0])});
    for (size_t i = 0; i < pattern->children[1]->count; i++) {
        const Pattern *child = pattern->children[1]->children[i];
        bool repeats = child->kind == PATTERN_SEQUENCE && !child->row &&
                       open_loop(compiler, child->slot, child->first, child->index);
        const Pattern *entry = repeats ? child->children[0] : child;
        if (require(compiler, entry->kind == PATTERN_NODE && entry->form->is_pair))
            emit(compiler,
                 with_parts(compiler, (Instruction){OP_EXTEND, built, .form = entry->form}, entry,
                            0));
        if (repeats)
            close_loop(compiler);
    }
    if (pattern->slot != NO_SLOT && require(compiler, compiler->counter == NO_SLOT))
        compiler->bindings[pattern->slot] = (Binding){true, .held = built};
    return built;
}

static Register build_metavariable(Compiler *compiler, const Pattern *meta) {
    const Binding *binding = &compiler->bindings[meta->slot];
    require(compiler, binding->is_bound);
    if (meta->kind == PATTERN_META)
        return binding->held;
    require(compiler, is_member_at(meta, compiler->counter) && binding->end == compiler->end);
    return emit(compiler,
                (Instruction){OP_GET, .target = reserve(compiler, 1), .source = binding->held});
}

/* Gives the register that then holds the term. */
static Register compile_build(Compiler *compiler, const Pattern *pattern) {
    switch (pattern->kind) {
    case PATTERN_CONSTANT:
        return emit_constant(compiler, pattern->constant);
    case PATTERN_META:
    case PATTERN_MEMBER:
        return build_metavariable(compiler, pattern);
    case PATTERN_NODE: {
        Instruction make = {OP_NODE, .target = reserve(compiler, 1), .form = pattern->form};
        return emit(compiler, with_parts(compiler, make, pattern, 0));
    }
    case PATTERN_LIST:
        return build_list(compiler, pattern);
    case PATTERN_ENVIRONMENT:
        return build_environment(compiler, pattern);
    default:
        return require(compiler, false);
    }
}

static void compile_match(Compiler *compiler, const Pattern *pattern, Register term);

static void match_metavariable(Compiler *compiler, const Pattern *meta, Register term) {
    Binding *binding = &compiler->bindings[meta->slot];
    if (binding->is_bound) {
        emit(compiler,
             (Instruction){OP_SAME, .target = compile_build(compiler, meta), .source = term});
        return;
    }
    if (meta->narrows)
        emit(compiler, (Instruction){OP_IN_SORT, .source = term, .sort = meta->sort});
    if (meta->kind == PATTERN_META && compiler->counter == NO_SLOT) {
        *binding = (Binding){true, .held = term};
    } else if (require(compiler, is_member_at(meta, compiler->counter))) {
        *binding = (Binding){true, true, .held = new_family(compiler), .end = compiler->end};
        emit(compiler, (Instruction){OP_PUT, .target = binding->held, .source = term});
    }
}

static void match_list(Compiler *compiler, const Pattern *list, Register term) {
    const Pattern *sequence = leading_sequence(list);
    if (!require(compiler, sequence && list->count <= MOST_PARTS &&
                               compiler->lengths < MOST_LENGTHS &&
                               (sequence->first == 0 || sequence->first == 1)))
        return;
    Instruction open = {OP_OPEN_LIST,
                        .target = reserve(compiler, list->count),
                        .source = term,
                        .length = (uint8_t)compiler->lengths++,
                        .count = (uint8_t)(list->count - 1),
                        .least = sequence->first == 0};
    emit(compiler, open);
    Binding *end = &compiler->bindings[sequence->index.slot];
    if (end->is_bound)
        emit(compiler, (Instruction){OP_SAME_LENGTH, .source = end->held, .length = open.length});
    else
        *end = (Binding){true, .held = open.length, .first = sequence->first};
    if (!open_loop(compiler, sequence->slot, sequence->first, sequence->index))
        return;
    const Pattern *element = sequence->children[0];
    if (is_member_at(element, compiler->counter) && !element->narrows &&
        !compiler->bindings[element->slot].is_bound) { /* the list itself serves as the family */
        compiler->bindings[element->slot] =
            (Binding){true, .held = open.target, .end = compiler->end};
    } else {
        Instruction get = {OP_GET, .target = reserve(compiler, 1), .source = open.target};
        compile_match(compiler, element, emit(compiler, get));
    }
    close_loop(compiler);
    for (size_t i = 1; i < list->count; i++)
        compile_match(compiler, list->children[i], (Register)(open.target + i));
}

static void compile_match(Compiler *compiler, const Pattern *pattern, Register term) {
    if (pattern->kind == PATTERN_META || pattern->kind == PATTERN_MEMBER) {
        match_metavariable(compiler, pattern, term);
    } else if (pattern->kind == PATTERN_CONSTANT) {
        emit(compiler,
             (Instruction){OP_SAME, .target = compile_build(compiler, pattern), .source = term});
    } else if (pattern->kind == PATTERN_LIST) {
        match_list(compiler, pattern, term);
    } else if (require(compiler, pattern->kind == PATTERN_NODE && !pattern->form->scopings.count)) {
        Register parts = reserve(compiler, pattern->count);
        emit(compiler, (Instruction){OP_OPEN_NODE, parts, term, .form = pattern->form});
        for (size_t i = 0; i < pattern->count; i++)
            compile_match(compiler, pattern->children[i], (Register)(parts + i));
    }
}

static void compile_premise(Compiler *compiler, const Premise *premise) {
    const unsigned unsupported =
        CONDITION_CHOOSES | CONDITION_DENIES | CONDITION_COMPUTES | CONDITION_IMPLIED;
    const Pattern *node = premise->pattern;
    require(compiler, !premise->negated && !premise_is(premise, unsupported) &&
                          (!premise->judgment || premise->outputs == premise->judgment->outputs));
    Instruction take = premise->judgment ? (Instruction){OP_DERIVE, .judgment = premise->judgment}
                                         : (Instruction){OP_CHECK, .premise = premise};
    take.target = reserve(compiler, node->count);
    take = with_parts(compiler, take, node, premise->outputs);
    if (premise->judgment)
        take.source = take.parts[premise->judgment->subject];
    Register output = emit(compiler, take);
    for (size_t i = 0; i < node->count; i++)
        if ((premise->outputs >> i) & 1U)
            compile_match(compiler, node->children[i],
                          premise->judgment ? output++ : (Register)(take.target + i));
}

/* The premises that share a range, or one that has none. */
static void compile_turn(Compiler *compiler, const Premise *first, const Premise *end) {
    const Range *range = &first->range;
    /* An environment that does not depend on the index is built before the loop. */
    for (const Premise *premise = first; range->slot != NO_SLOT && premise < end; premise++)
        for (size_t i = 0; i < premise->pattern->count; i++)
            if (premise->pattern->children[i]->kind == PATTERN_ENVIRONMENT &&
                premise->pattern->children[i]->slot != NO_SLOT)
                compile_build(compiler, premise->pattern->children[i]);
    bool repeats = range->slot != NO_SLOT &&
                   require(compiler, !range->some && range->first.slot == NO_SLOT) &&
                   open_loop(compiler, range->slot, range->first.offset, range->last);
    for (const Premise *premise = first; premise < end; premise++)
        compile_premise(compiler, premise);
    if (repeats)
        close_loop(compiler);
}

const Instruction *routine_compile(Arena *arena, const Rule *rule) {
    static const Instruction GIVE_UP = {.operation = OP_GIVE_UP};
    const Pattern *conclusion = rule->conclusion;
    Compiler compiler = {.bindings = memory_zeroed(rule->scope.count, sizeof(Binding)),
                         .registers = conclusion->count,
                         .counter = NO_SLOT,
                         .refused = rule->error != NULL};
    for (size_t i = 0; i < conclusion->count; i++)
        if (!judgment_is_output(rule->judgment, i))
            compile_match(&compiler, conclusion->children[i], (Register)i);
    for (size_t i = 0; i < rule->premise_count; i = rule->premises[i].turn_end)
        compile_turn(&compiler, &rule->premises[i], rule->premises + rule->premises[i].turn_end);
    Instruction conclude = {.operation = OP_CONCLUDE};
    for (size_t i = 0; i < conclusion->count; i++)
        if (judgment_is_output(rule->judgment, i))
            conclude.parts[conclude.count++] = compile_build(&compiler, conclusion->children[i]);
    emit(&compiler, conclude);
    for (size_t i = 0; i < compiler.code.count; i++)
        compiler.code.items[i].frame_size = (Register)compiler.registers;
    const Instruction *routine =
        compiler.refused
            ? &GIVE_UP
            : arena_copy(arena, compiler.code.items, compiler.code.count * sizeof(Instruction));
    free(compiler.bindings);
    VECTOR_FREE(compiler.code);
    return routine;
}
