#include "derive/routine.h"

#include "logic/conditions.h"
#include "logic/match.h"
#include "term/environment.h"

/* Routines give up well short of any limit, so that it is always the loop that meets one. */
enum { STACK_SIZE = 48 * 1024, MOST_WORK = 1 << 16, SHARE_OF_LIMITS = 16, BYTES_PER_STEP = 256 };

#define COMMITTED SIZE_MAX

/* With a longer one, they would likely give up only after much work. */
enum { LONGEST_LIST = 1024 };

typedef struct RoutineFrame RoutineFrame;
struct RoutineFrame {
    RoutineFrame *caller;
    const Instruction *call; /* the caller's */
    size_t tried; /* how many of the goal's rules; COMMITTED once a premise has been derived */
    size_t trail_mark;
    uint32_t position, lengths[MOST_LENGTHS];
    Term *registers[];
};

typedef struct {
    Engine *engine;
    ConditionCheck check;
    const char *last_frame; /* beyond it, there is no room for all registers */
    size_t most_work, most_heap;
} RoutineRun;

static const Instruction GIVE_UP = {.operation = OP_GIVE_UP};

static inline bool is_within_limits(const RoutineRun *run) {
    const Store *store = &run->engine->store;
    return store->work <= run->most_work && arena_mark(&store->heap) <= run->most_heap;
}

static const Instruction *routine_of(Routines *routines, const Rule *rule) {
    if (rule && !routines->by_rule[rule->id])
        routines->by_rule[rule->id] = routine_compile(&routines->arena, rule);
    return rule ? routines->by_rule[rule->id] : &GIVE_UP;
}

/* The routine of the first candidate, which is kept since every goal waits for it. */
static inline const Instruction *first_routine(Routines *routines, const Judgment *judgment,
                                               const Term *subject) {
    if (subject->kind > TERM_NODE)
        return routine_of(routines, *judgment_candidates(judgment, subject));
    const Instruction ***table = &routines->firsts[judgment->form->id];
    if (!*table)
        *table = ARENA_ARRAY(&routines->arena, const Instruction *,
                             MAX_SORTS + judgment->form->sort->grammar->forms.count);
    const Instruction **first =
        &(*table)[subject->kind == TERM_NODE ? MAX_SORTS + subject->form->id : subject->sort];
    if (!*first)
        *first = routine_of(routines, *judgment_candidates(judgment, subject));
    return *first;
}

/* From here on, each function that gives an instruction gives the one to go on with. */

static const Instruction *fail(const RoutineRun *run, RoutineFrame *frame) {
    Engine *engine = run->engine;
    if (frame->tried == COMMITTED || store_mark(&engine->store) != frame->trail_mark)
        return &GIVE_UP;
    const Judgment *judgment = frame->call->judgment;
    engine->store.work++;
    return routine_of(
        &engine->routines,
        judgment_candidates(judgment, frame->registers[judgment->subject])[frame->tried++]);
}

/* Matching would solve an unknown, where any other term just fails. */
static const Instruction *mismatch(const RoutineRun *run, RoutineFrame *frame, const Term *term) {
    return term->kind == TERM_UNKNOWN ? &GIVE_UP : fail(run, frame);
}

static inline const Instruction *open_node(const RoutineRun *run, RoutineFrame *frame,
                                           const Instruction *at) {
    const Term *node = frame->registers[at->source];
    if (node->kind != TERM_NODE)
        node = term_meaning(node);
    if (node->kind != TERM_NODE || node->form != at->form)
        return mismatch(run, frame, node);
    for (size_t i = 0; i < node->count; i++)
        frame->registers[at->target + i] = node->args[i];
    return at + 1;
}

static inline const Instruction *open_list(const RoutineRun *run, RoutineFrame *frame,
                                           const Instruction *at) {
    Term *list = frame->registers[at->source];
    if (list->kind != TERM_LIST || list->count > LONGEST_LIST)
        return &GIVE_UP;
    if (list->count < (uint32_t)at->count + at->least)
        return fail(run, frame);
    size_t length = frame->lengths[at->length] = list->count - at->count;
    frame->registers[at->target] = list;
    for (size_t i = 0; i < at->count; i++)
        frame->registers[at->target + 1 + i] = list->args[length + i];
    return at + 1;
}

static inline const Instruction *in_sort(const RoutineRun *run, RoutineFrame *frame,
                                         const Instruction *at) {
    const Term *term = term_meaning(frame->registers[at->source]);
    if (sort_includes(at->sort, term->sort))
        return at + 1;
    return at->sort->within ? &GIVE_UP : mismatch(run, frame, term);
}

static inline Term *make_node(Arena *heap, Term *const *registers, const Instruction *at) {
    Term *node = term_new(heap, TERM_NODE, at->form->sort->id, at->count);
    node->form = at->form;
    for (size_t i = 0; i < at->count; i++)
        node->flags |= (node->args[i] = registers[at->parts[i]])->flags & TERM_INHERITED;
    return node;
}

static inline const Instruction *extend(Arena *heap, Term **registers, const Instruction *at) {
    Term *key = term_meaning(registers[at->parts[0]]);
    if (key->kind != TERM_TOKEN)
        return &GIVE_UP;
    registers[at->target] =
        environment_link(heap, registers[at->target], at->form, key, registers[at->parts[1]]);
    return at + 1;
}

static inline const Instruction *check(RoutineRun *run, RoutineFrame *frame,
                                       const Instruction *at) {
    const Premise *premise = run->check.premise = at->premise;
    Term **args = run->check.args = &frame->registers[at->target];
    for (size_t i = 0; i < at->count; i++)
        args[i] = (premise->outputs >> i) & 1U ? NULL : frame->registers[at->parts[i]];
    return CONDITION_FUNCTIONS[premise->kind](&run->check) == FAULT_NONE ? at + 1
                                                                         : fail(run, frame);
}

static inline const Instruction *derive(const RoutineRun *run, RoutineFrame **in_hand,
                                        const Instruction *at) {
    RoutineFrame *caller = *in_hand;
    RoutineFrame *frame = *in_hand = (RoutineFrame *)(void *)&caller->registers[at->frame_size];
    Engine *engine = run->engine;
    engine->store.work++;
    if ((const char *)frame > run->last_frame || !is_within_limits(run))
        return &GIVE_UP;
    for (size_t i = 0; i < at->count; i++)
        frame->registers[i] = caller->registers[at->parts[i]];
    caller->tried = COMMITTED;
    frame->caller = caller;
    frame->call = at;
    frame->trail_mark = store_mark(&run->engine->store);
    frame->tried = 1;
    return first_routine(&engine->routines, at->judgment, caller->registers[at->source]);
}

static inline const Instruction *conclude(RoutineFrame **in_hand, const Instruction *at) {
    const RoutineFrame *frame = *in_hand;
    Term **outputs = &frame->caller->registers[frame->call->target];
    for (size_t i = 0; i < at->count; i++)
        outputs[i] = frame->registers[at->parts[i]];
    *in_hand = frame->caller;
    return frame->call + 1;
}

/* Runs up to an OP_GIVE_UP, and gives that. The caller has one of its own, to return to. */
static const Instruction *execute(RoutineRun *run, RoutineFrame *frame, const Instruction *at) {
    Store *store = &run->engine->store;
    for (;;) {
        Term **registers = frame->registers;
        switch ((Operation)at->operation) {
        case OP_OPEN_NODE:
            at = open_node(run, frame, at);
            continue;
        case OP_OPEN_LIST:
            at = open_list(run, frame, at);
            continue;
        case OP_SAME_LENGTH:
            at = frame->lengths[at->source] == frame->lengths[at->length] ? at + 1
                                                                          : fail(run, frame);
            continue;
        case OP_SAME:
            at = match_terms(store, registers[at->target], registers[at->source]) == FAULT_NONE
                     ? at + 1
                     : fail(run, frame);
            continue;
        case OP_IN_SORT:
            at = in_sort(run, frame, at);
            continue;
        case OP_CONSTANT:
            registers[at->target] = at->constant;
            break;
        case OP_NODE:
            registers[at->target] = make_node(&store->heap, registers, at);
            break;
        case OP_FAMILY:
            registers[at->target] =
                term_new(&store->heap, TERM_LIST, 0, frame->lengths[at->length]);
            break;
        case OP_GET:
            registers[at->target] = registers[at->source]->args[frame->position];
            break;
        case OP_PUT:
            registers[at->target]->args[frame->position] = registers[at->source];
            registers[at->target]->flags |= registers[at->source]->flags & TERM_INHERITED;
            break;
        case OP_ENVIRONMENT:
            registers[at->target] = registers[at->source];
            at = registers[at->source]->kind == TERM_ENVIRONMENT ? at + 1 : &GIVE_UP;
            continue;
        case OP_EXTEND:
            at = extend(&store->heap, registers, at);
            continue;
        case OP_LOOP:
            frame->position = 0;
            at += frame->lengths[at->length] ? 0 : at->jump;
            break;
        case OP_REPEAT:
            if (++frame->position < frame->lengths[at->length])
                at += at->jump;
            break;
        case OP_CHECK:
            at = check(run, frame, at);
            continue;
        case OP_DERIVE:
            at = derive(run, &frame, at);
            continue;
        case OP_CONCLUDE:
            at = conclude(&frame, at);
            continue;
        case OP_GIVE_UP:
            return at;
        }
        at++;
    }
}

bool routines_derive(Engine *engine, const Judgment *judgment, Term **args) {
    Store *store = &engine->store;
    Routines *routines = &engine->routines;
    if (!routines->by_rule) {
        routines->by_rule =
            ARENA_ARRAY(&routines->arena, const Instruction *, store->language->rules.count);
        routines->firsts = ARENA_ARRAY(&routines->arena, const Instruction **,
                                       store->language->grammar.forms.count);
    }
    EngineMark mark = engine_mark(engine);
    size_t work = store->work;
    /* The loop would keep a record of each step. */
    size_t affordable = engine->limits.memory / BYTES_PER_STEP;
    size_t most_work =
        (engine->limits.steps < affordable ? engine->limits.steps : affordable) / SHARE_OF_LIMITS;
    RoutineFrame *bottom = arena_take(&engine->scratch, STACK_SIZE);
    RoutineRun run = {.engine = engine,
                      .check = {.store = store, .limits = &engine->limits},
                      .last_frame = (char *)bottom + STACK_SIZE - sizeof(RoutineFrame) -
                                    sizeof(Term *[MOST_REGISTERS]),
                      .most_work = most_work < MOST_WORK ? most_work : MOST_WORK,
                      .most_heap = mark.heap + engine->limits.memory / SHARE_OF_LIMITS};
    uint8_t arity = (uint8_t)judgment->form->arity;
    Instruction start[] = {{OP_DERIVE, .frame_size = arity, .count = arity,
                            .source = (Register)judgment->subject, .judgment = judgment},
                           GIVE_UP};
    for (Register i = 0; i < arity; i++)
        bottom->registers[start[0].parts[i] = i] = args[i];
    bool holds = execute(&run, bottom, start) == &start[1] && is_within_limits(&run);
    for (size_t i = 0, taken = 0; holds && i < arity; i++)
        if (judgment_is_output(judgment, i))
            args[i] = bottom->registers[taken++];
    arena_release(&engine->scratch, mark.scratch);
    if (!holds) {
        engine_rewind(engine, mark);
        store->work = work;
    }
    return holds;
}
