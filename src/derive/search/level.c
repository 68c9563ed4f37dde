/* Fills a level of a table by backtracking. Each choice is a fork on one stack: a rule for a goal,
 * the length of a sequence in it, the index of a `for some`, an answer for a premise, or a way for
 * a side condition to hold. Premises are taken as written, but one of which too little is known
 * waits for the others. */
#include "derive/loop.h"
#include "derive/search/table.h"
#include "logic/match.h"

/* A turn at a fork costs as much as several rules do in the plain loop. */
enum { STEPS_PER_TURN = 8 };

typedef struct Made Made;
struct Made {
    Move move;
    const Made *earlier;
};

/* A rule part-way through its premises. What it points to is never changed, but for `slots`. */
typedef struct {
    AnswerTable *table;
    const Term *goal, *unknowns; /* an instance of the table's goal, and a list of its unknowns */
    const Rule *rule;
    size_t guess;
    Slot *slots;
    Cursor cursor; /* the last premise that was reached */
    size_t reached, made_count;
    const Made *made;
    const Move *waiting;
    size_t waiting_count, passed; /* so many of them have been tried since the last move */
} Branch;

typedef enum { FORK_RULE, FORK_LENGTH, FORK_INDEX, FORK_ANSWER, FORK_WAY } ForkKind;

typedef struct {
    ForkKind kind;
    Branch branch;
    Move move;
    size_t next;
    EngineMark mark;
    /* For FORK_ANSWER: the premise as it was posed, and the slots from before that. */
    AnswerTable *asked;
    const Term *posed, *unknowns;
    Slot *unposed;
} Fork;

typedef struct {
    Tables *tables;
    Engine *engine;
    VECTOR(Fork) forks;
} Level;

static Bindings bindings_of(const Level *level, const Branch *branch) {
    return (Bindings){branch->slots, &level->engine->scratch, &level->engine->store.heap};
}

static Branch branch_copy(const Level *level, Branch branch) {
    branch.slots = slots_copy(level->engine, branch.rule, branch.slots);
    return branch;
}

static void push(Level *level, Fork fork) {
    fork.mark = engine_mark(level->engine);
    VECTOR_PUSH(level->forks, fork);
}

static void doubt(const Branch *branch, const Premise *premise) {
    if (!branch->table->doubt.rule)
        branch->table->doubt = (Doubt){branch->rule, premise};
}

static const Term *canon_unknowns(const Level *level) {
    const TermVector *unknowns = &level->tables->canon->unknowns;
    return term_list(&level->engine->store.heap, unknowns->items, unknowns->count);
}

static void open_level(Level *level, AnswerTable *table) {
    table->uses.count = 0;
    const Term *goal = canonical_instance(level->tables->canon, table->goal);
    push(level,
         (Fork){.branch = {.table = table, .goal = goal, .unknowns = canon_unknowns(level)}});
}

static void close_level(AnswerTable *table) {
    bool complete = true;
    for (size_t i = 0; i < table->uses.count; i++) {
        TableUse use = table->uses.items[i];
        complete &= use.table->complete && use.used == use.table->answers.count;
    }
    table->complete |= complete;
    table->level++;
}

/* The moves that were made, and then `last` unless that is NULL. */
static Plan plan_of(const Level *level, const Branch *branch, const Move *last) {
    size_t count = branch->made_count + (last != NULL);
    Move *moves = ARENA_ARRAY(&level->tables->arena, Move, count);
    const Made *made = branch->made;
    for (size_t i = branch->made_count; i > 0; i--, made = made->earlier)
        moves[i - 1] = made->move;
    if (last)
        moves[count - 1] = *last;
    level->engine->store.work += count / VISITS_PER_STEP;
    return (Plan){branch->rule, branch->guess, count, moves};
}

/* A rule such as transitivity applies to every goal, so its failure explains none. */
static bool is_structural(const Rule *rule) {
    const Pattern *subject = rule->conclusion->children[rule->judgment->subject];
    for (size_t i = 0; subject->kind == PATTERN_META && i < rule->premise_count; i++)
        if (rule->premises[i].judgment == rule->judgment && !subject->narrows)
            return true;
    return false;
}

static void note_failure(const Level *level, const Branch *branch, const Move *move) {
    AnswerTable *table = branch->table;
    if (branch->made_count >= table->furthest.count && !table->answers.count &&
        !is_structural(branch->rule) && !premise_is_matching(move->at.premise))
        table->furthest = plan_of(level, branch, move);
}

static void conclude(const Level *level, const Branch *branch) {
    Bindings bindings = bindings_of(level, branch);
    Term *args[MAX_JUDGMENT_ARITY];
    memcpy(args, branch->goal->args, branch->goal->count * sizeof(Term *));
    Fault fault = move_conclude(&level->engine->store, branch->rule, &bindings, args);
    if (fault == FAULT_UNDETERMINED)
        doubt(branch, NULL);
    TableAnswer *answer =
        fault == FAULT_NONE ? table_add(level->tables, branch->table, branch->unknowns) : NULL;
    if (answer)
        answer->plan = plan_of(level, branch, NULL);
}

/* How many of a premise's inputs are wholly unknown. */
static size_t blank_inputs(const Premise *premise, const Slot *slots) {
    size_t count = 0;
    for (size_t i = 0; i < premise->pattern->count; i++) {
        const Pattern *input = premise->pattern->children[i];
        if (input->kind == PATTERN_META && !((premise->outputs >> i) & 1U))
            count += !slots[input->slot].term ||
                     term_meaning(slots[input->slot].term)->kind == TERM_UNKNOWN;
    }
    return count;
}

/* Whether a judgment that could be taken next has fewer blank inputs than this. None is taken
 * from beyond a side condition, which may depend on all before it. */
static bool has_rival(const Branch *branch, size_t blanks) {
    for (size_t i = branch->passed; i < branch->waiting_count; i++) {
        const Premise *premise = branch->waiting[i].at.premise;
        if (premise_is_searched(premise) && blank_inputs(premise, branch->slots) < blanks)
            return true;
    }
    const Premise *premise = branch->cursor.premise;
    const Premise *end = branch->rule->premises + branch->rule->premise_count;
    if (!premise || premise->range.slot != NO_SLOT)
        return false;
    while (++premise < end && premise_is_searched(premise) && premise->range.slot == NO_SLOT)
        if (blank_inputs(premise, branch->slots) < blanks)
            return true;
    return false;
}

static void postpone(const Level *level, Branch *branch, Move move) {
    Move *waiting = ARENA_ARRAY(&level->engine->scratch, Move, branch->waiting_count + 1);
    for (size_t i = 0; i < branch->waiting_count; i++)
        waiting[i + (i >= branch->passed)] = branch->waiting[i];
    waiting[branch->passed++] = move;
    branch->waiting = waiting;
    branch->waiting_count++;
}

static Move take_waiting(const Level *level, Branch *branch) {
    Move move = branch->waiting[branch->passed];
    Move *rest = ARENA_ARRAY(&level->engine->scratch, Move, --branch->waiting_count);
    for (size_t i = 0; i < branch->waiting_count; i++)
        rest[i] = branch->waiting[i + (i >= branch->passed)];
    branch->waiting = rest;
    return move;
}

/* Pushes the fork for a move; false if the move has to wait. */
static bool try_move(Level *level, const Branch *branch, Move move) {
    const Premise *premise = move.at.premise;
    cursor_bind(move.at, branch->slots);
    if (!premise_is_searched(premise)) {
        push(level, (Fork){.kind = FORK_WAY, .branch = *branch, .move = move});
        return true;
    }
    size_t blanks = blank_inputs(premise, branch->slots);
    if (blanks && has_rival(branch, blanks))
        return false;
    Fork fork = {FORK_ANSWER, branch_copy(level, *branch), move, .unposed = branch->slots};
    Bindings bindings = bindings_of(level, &fork.branch);
    fork.posed = move_pose(&level->engine->store, premise, &bindings);
    fork.asked = fork.posed ? table_for(level->tables, premise->judgment, fork.posed) : NULL;
    if (!fork.asked)
        return false;
    fork.unknowns = canon_unknowns(level);
    push(level, fork);
    return true;
}

/* Goes on to the branch's next fork, or to its end. */
static void proceed(Level *level, Branch branch) {
    for (;;) {
        Move move = {0};
        if (branch.passed < branch.waiting_count) {
            move = take_waiting(level, &branch);
        } else {
            if (!branch.reached) {
                cursor_start(&branch.cursor, branch.rule, branch.slots);
            } else if (branch.cursor.premise) {
                cursor_bind(branch.cursor, branch.slots);
                cursor_advance(&branch.cursor, branch.rule, branch.slots);
            }
            move = (Move){.at = branch.cursor, .order = branch.reached++};
            if (!move.at.premise)
                break;
            int index = move.at.premise->range.slot;
            if (index != NO_SLOT && !branch.slots[index].successor) {
                doubt(&branch, move.at.premise);
                return;
            }
            if (premise_opens_choice(move.at.premise)) {
                push(level, (Fork){.kind = FORK_INDEX, .branch = branch, .move = move});
                return;
            }
        }
        if (try_move(level, &branch, move))
            return;
        postpone(level, &branch, move);
    }
    if (branch.waiting_count)
        doubt(&branch, branch.waiting[0].at.premise);
    else
        conclude(level, &branch);
}

static void proceed_after(Level *level, Branch branch, Move move) {
    branch.made = arena_copy(&level->engine->scratch, &(Made){move, branch.made}, sizeof(Made));
    branch.made_count++;
    branch.passed = 0;
    proceed(level, branch);
}

static void proceed_without(Level *level, Branch branch, Move move) {
    postpone(level, &branch, move);
    proceed(level, branch);
}

/* Whether the first premise is an equation that fails on what little is bound. */
static bool is_hopeless(const Level *level, const Branch *branch) {
    const Premise *first = branch->rule->premises;
    if (!branch->rule->premise_count || first->kind != PREMISE_SAME || first->negated ||
        first->range.slot != NO_SLOT)
        return false;
    Bindings bindings = bindings_of(level, branch);
    Derivation *unused = NULL;
    return move_decide(level->engine, first, &bindings, &(size_t){0}, &unused) == FAULT_MISMATCH;
}

static void begin(Level *level, Branch branch) {
    EngineMark mark = engine_mark(level->engine);
    branch.slots = ARENA_ARRAY(&level->engine->scratch, Slot, branch.rule->scope.count);
    Bindings bindings = bindings_of(level, &branch);
    Fault fault =
        move_begin(&level->engine->store, branch.rule, branch.goal, branch.guess, &bindings);
    if (fault == FAULT_NONE) {
        proceed(level, branch);
    } else if (fault == FAULT_UNDETERMINED && !branch.guess && !is_hopeless(level, &branch)) {
        doubt(&branch, NULL);
        engine_rewind(level->engine, mark);
        push(level, (Fork){.kind = FORK_LENGTH, .branch = branch});
    }
}

/* Each turn below takes the next choice of the last fork, or pops the fork. It gets a copy. */

static void turn_rule(Level *level, Fork fork) {
    Branch branch = fork.branch;
    const Judgment *judgment = branch.table->judgment;
    branch.rule =
        judgment_candidates(judgment, statement_subject(judgment, branch.goal))[fork.next];
    if (!branch.rule || branch.table->complete) {
        close_level(branch.table);
        level->forks.count--;
        return;
    }
    VECTOR_LAST(level->forks).next++;
    if (!branch.rule->error)
        begin(level, branch);
}

static void turn_length(Level *level, Fork fork) {
    fork.branch.guess = ++VECTOR_LAST(level->forks).next;
    level->forks.count -= fork.branch.guess > level->tables->longest;
    begin(level, fork.branch);
}

static void turn_index(Level *level, Fork fork) {
    Branch branch = branch_copy(level, fork.branch);
    if (!cursor_choose(&branch.cursor, branch.slots, VECTOR_LAST(level->forks).next++)) {
        level->forks.count--;
        return;
    }
    fork.move.at = branch.cursor;
    if (!try_move(level, &branch, fork.move))
        proceed_without(level, branch, fork.move);
}

static void turn_way(Level *level, Fork fork) {
    Branch branch = branch_copy(level, fork.branch);
    Bindings bindings = bindings_of(level, &branch);
    Derivation *unused = NULL;
    size_t way = fork.move.way = fork.next;
    Fault fault = move_decide(level->engine, fork.move.at.premise, &bindings, &way, &unused);
    if (level->engine->search.guessed)
        doubt(&branch, fork.move.at.premise);
    level->engine->search.guessed = false;
    VECTOR_LAST(level->forks).next = way;
    level->forks.count -= fault != FAULT_NONE || way == NO_WAY;
    if (fault == FAULT_NONE) {
        proceed_after(level, branch, fork.move);
    } else if (fault == FAULT_UNDETERMINED) {
        engine_rewind(level->engine, fork.mark);
        proceed_without(level, branch_copy(level, fork.branch), fork.move);
    } else if (fork.next == 0) {
        note_failure(level, &fork.branch, &fork.move);
    }
}

static void leave_answers(Level *level, Fork fork) {
    AnswerTable *table = fork.branch.table;
    level->forks.count--;
    ARENA_PUSH(&level->tables->arena, table->uses, (TableUse){fork.asked, fork.next});
    note_failure(level, &fork.branch, &fork.move);
    if (!fork.asked->doubt.rule)
        return;
    table->doubt = table->doubt.rule ? table->doubt : fork.asked->doubt;
    /* Another premise may tell this one what it lacks. */
    fork.branch.slots = fork.unposed;
    size_t blanks = blank_inputs(fork.move.at.premise, fork.unposed);
    if (fork.next == 0 && blanks && has_rival(&fork.branch, blanks + 1))
        proceed_without(level, branch_copy(level, fork.branch), fork.move);
}

static void turn_answer(Level *level, Fork fork) {
    Store *store = &level->engine->store;
    size_t most_height = fork.branch.table->level;
    if (!fork.asked->complete && fork.asked->level < most_height) {
        open_level(level, fork.asked);
        return;
    }
    if (fork.next == fork.asked->answers.count ||
        fork.asked->answers.items[fork.next]->height > most_height) {
        leave_answers(level, fork);
        return;
    }
    const TableAnswer *answer = fork.asked->answers.items[VECTOR_LAST(level->forks).next++];
    const Premise *premise = fork.move.at.premise;
    Branch branch = branch_copy(level, fork.branch);
    Bindings bindings = bindings_of(level, &branch);
    const Term *values = canonical_instance(level->tables->canon, answer->values);
    Fault fault = unify(store, values, fork.unknowns);
    if (fault == FAULT_NONE)
        fault =
            match_outputs(store, premise->pattern, fork.posed->args, premise->outputs, &bindings);
    fork.move.plan = &answer->plan;
    if (fault == FAULT_UNDETERMINED)
        doubt(&branch, premise);
    if (fault == FAULT_NONE)
        proceed_after(level, branch, fork.move);
}

static bool may_go_on(const Level *level, size_t most_work) {
    Engine *engine = level->engine;
    engine->store.work += STEPS_PER_TURN;
    if (engine->store.work >= engine->next_check && engine->stop == STOP_NONE) {
        stop_check(engine);
        if (tables_memory(level->tables) > engine->limits.memory)
            engine->stop = STOP_MEMORY;
    }
    return engine->stop == STOP_NONE && engine->store.work < most_work;
}

bool table_deepen(Tables *tables, AnswerTable *table, size_t most_work) {
    static void (*const turns[])(Level *, Fork) = {[FORK_RULE] = turn_rule,
                                                   [FORK_LENGTH] = turn_length,
                                                   [FORK_INDEX] = turn_index,
                                                   [FORK_ANSWER] = turn_answer,
                                                   [FORK_WAY] = turn_way};
    Level level = {.tables = tables, .engine = tables->engine};
    EngineMark start = engine_mark(level.engine);
    open_level(&level, table);
    while (level.forks.count && !table->answers.count && may_go_on(&level, most_work)) {
        Fork fork = VECTOR_LAST(level.forks);
        engine_rewind(level.engine, fork.mark);
        if (fork.kind != FORK_RULE && fork.branch.table->complete)
            level.forks.count--;
        else
            turns[fork.kind](&level, fork);
    }
    /* A level that is left half filled is not one that added nothing. */
    for (size_t i = 0; i < level.forks.count; i++) {
        AnswerTable *unfinished = level.forks.items[i].branch.table;
        if (level.forks.items[i].kind == FORK_RULE)
            ARENA_PUSH(&tables->arena, unfinished->uses, (TableUse){unfinished, SIZE_MAX});
    }
    bool finished = !level.forks.count || table->answers.count;
    engine_rewind(level.engine, start);
    VECTOR_FREE(level.forks);
    return finished;
}
