/* The rule's premises make an agenda, and each is looked for among the written lines instead of
 * being derived. One that cannot be settled yet is put off until the others have bound more. Only
 * when nothing else is left is a choice made, which a later flaw takes back. */
#include "verify/step/trial.h"

#include "derive/search/move.h"
#include "logic/match.h"
#include "syntax/print/printer.h"
#include "verify/step/offers.h"

/* Matching lines to premises is NP-hard in general, so past these a trial is left undecided. */
enum { MOST_WORK_ON_CHOICES = 5000000, MOST_CHOICES_OPEN = 256, LONGEST_REMEMBERED = 8192 };

typedef struct {
    Cursor at;
    bool is_range; /* all the premises over a range, which is not yet spelt out */
} AgendaTask;

typedef VECTOR(AgendaTask) Agenda;

typedef struct {
    Trial *trial;
    size_t depth, work_limit;
    bool gave_up;
    NameTable failures; /* the states from which no way led on */
} Solver;

static bool solve(Solver *solver, Agenda agenda);

static Term *sketch(const Trial *trial, const Pattern *pattern) {
    return pattern_sketch(pattern, &trial->bindings, &trial_store(trial)->language->grammar,
                          &trial->rule->scope);
}

static bool is_bound(const Trial *trial, Index index) {
    return index.slot == NO_SLOT || trial->bindings.slots[index.slot].successor;
}

static bool is_counted(const Trial *trial, const Premise *premise) {
    return is_bound(trial, premise->range.first) && is_bound(trial, premise->range.last);
}

static bool is_line_task(AgendaTask task) {
    return !task.is_range && premise_is_subtree(task.at.premise);
}

/* False after a flaw that ends the trial. */
static bool take_task(Trial *trial, Cursor at, Agenda *later) {
    size_t way = 0;
    Taking taking = PUT_OFF;
    if (!meter_charge(trial->meter, 1))
        return false;
    if (premise_is_subtree(at.premise))
        taking = offers_take(trial, at, false);
    else if (!decide_is_early(trial, at, later->count != 0))
        taking = decide(trial, at, &way);
    if (taking == PUT_OFF)
        ARENA_PUSH(trial_scratch(trial), *later, (AgendaTask){at, false});
    return taking != REFUSED;
}

/* The adjacent premises that share a range, for one value of its index. */
static bool take_turn(Trial *trial, Cursor at, Agenda *later) {
    const Premise *end = trial->rule->premises + at.premise->turn_end;
    while (at.premise < end && take_task(trial, at, later))
        at.premise++;
    return at.premise == end;
}

/* Goes through the agenda once. `moved` tells whether that brought anything. */
static bool take_round(Trial *trial, Agenda agenda, Agenda *later, bool *moved) {
    for (size_t i = 0; i < agenda.count; i++) {
        AgendaTask task = agenda.items[i];
        if (!task.is_range) {
            if (!take_task(trial, task.at, later))
                return false;
        } else if (task.at.premise->range.some || !is_counted(trial, task.at.premise)) {
            ARENA_PUSH(trial_scratch(trial), *later, task);
        } else {
            *moved = true;
            for (size_t k = 0; cursor_choose(&task.at, trial->bindings.slots, k); k++)
                if (!take_turn(trial, task.at, later))
                    return false;
        }
    }
    *moved |= later->count < agenda.count;
    return true;
}

static bool check_leftovers(Trial *trial) {
    const WrittenStep *extra = offers_first_left(trial);
    if (trial->flaw.kind == FLAW_MISSING)
        trial->flaw.line = extra;
    if (extra && extra == trial->doubt.line) {
        offers_explain_doubt(trial);
        return trial_refuse(trial, trial->doubt) == TAKEN;
    }
    size_t gaps = 0;
    for (const WrittenStep *line = trial->step->first_premise; line && !extra;
         line = line->next_premise)
        if (line->kind == WRITTEN_GAP && ++gaps > trial->lacks.count + trial->decided.count)
            extra = line;
    return !extra || trial_refuse(trial, (Flaw){FLAW_EXTRA, .line = extra}) == TAKEN;
}

/* Before the premises are taken, an output that cannot be compared yet is passed over. */
static bool check_outputs(Trial *trial, bool is_early) {
    const Pattern *conclusion = trial->rule->conclusion;
    for (size_t i = 0; i < conclusion->count; i++) {
        if (!judgment_is_output(trial->rule->judgment, i) ||
            (conclusion->children[i]->kind == PATTERN_ENVIRONMENT &&
             !pattern_build(conclusion->children[i], &trial->bindings) && is_early))
            continue;
        Fault fault = match_arguments(trial_store(trial), conclusion, trial->step->statement->args,
                                      1U << i, &trial->bindings);
        if (!trial_excuses(trial, fault) && !(is_early && fault == FAULT_UNDETERMINED) &&
            trial_refuse(trial, (Flaw){FLAW_CONCLUSION, .argument = i}) == REFUSED)
            return false;
    }
    return true;
}

static bool finish(Trial *trial) {
    if ((!trial->is_uncounted && !check_leftovers(trial)) || !check_outputs(trial, false))
        return false;
    const WrittenStep *extra = trial->is_uncounted ? NULL : decide_extra_line(trial);
    if (extra && trial_refuse(trial, (Flaw){FLAW_EXTRA, .line = extra}) == REFUSED)
        return false;
    return !trial->accepts || trial->accepts(trial) ||
           trial_refuse(trial, (Flaw){.kind = FLAW_FORM}) == TAKEN;
}

/* All that one way of a choice may change. */
typedef struct {
    Trial trial;
    size_t *used;
    size_t trail_mark;
} Snapshot;

static Snapshot snapshot_of(Trial *trial) {
    Snapshot snapshot = {*trial, ARENA_ARRAY(trial_scratch(trial), size_t, trial->offers.count),
                         store_mark(trial_store(trial))};
    for (size_t i = 0; i < trial->offers.count; i++)
        snapshot.used[i] = trial->offers.items[i].used;
    trial->bindings.slots = slots_copy(trial->meter->engine, trial->rule, trial->bindings.slots);
    trial_store(trial)->work += trial->offers.count / VISITS_PER_STEP;
    return snapshot;
}

/* The flaw stays, as the first that was met. */
static void go_back(Trial *trial, const Snapshot *snapshot) {
    Flaw flaw = trial->flaw;
    map_free(&trial->same);
    map_free(&trial->different);
    *trial = snapshot->trial;
    trial->same = trial->different = (Map){0};
    trial->flaw = flaw;
    for (size_t i = 0; i < trial->offers.count; i++)
        trial->offers.items[i].used = snapshot->used[i];
    store_undo(trial_store(trial), snapshot->trail_mark);
}

static Agenda without(Trial *trial, Agenda agenda, size_t taken) {
    Agenda rest = {0};
    for (size_t i = 0; i < agenda.count; i++)
        if (i != taken)
            ARENA_PUSH(trial_scratch(trial), rest, agenda.items[i]);
    trial_store(trial)->work += agenda.count / VISITS_PER_STEP;
    return rest;
}

/* Solves the rest after a choice. */
static bool go_on(Solver *solver, Agenda rest) {
    if (!solver->work_limit)
        solver->work_limit = trial_store(solver->trial)->work + MOST_WORK_ON_CHOICES;
    solver->gave_up |=
        solver->depth == MOST_CHOICES_OPEN || trial_store(solver->trial)->work > solver->work_limit;
    if (solver->gave_up)
        return false;
    solver->depth++;
    bool solved = solve(solver, rest);
    solver->depth--;
    return solved;
}

/* `for some`. A lenient trial keeps the first value for which the premises themselves hold. */
static bool choose_index(Solver *solver, Agenda agenda, size_t which) {
    Trial *trial = solver->trial;
    Cursor at = agenda.items[which].at;
    TrialMode mode = trial->mode;
    Flaw before = trial->flaw;
    for (size_t k = 0; !solver->gave_up && !trial->meter->stopped; k++) {
        Snapshot snapshot = snapshot_of(trial);
        if (!cursor_choose(&at, trial->bindings.slots, k))
            break;
        Agenda rest = without(trial, agenda, which);
        trial->mode = mode == TRIAL_LENIENT ? TRIAL_IN_ORDER : mode;
        bool holds = take_turn(trial, at, &rest);
        trial->mode = mode;
        if (!holds || mode == TRIAL_LENIENT)
            trial->flaw = before;
        if (holds && go_on(solver, rest))
            return true;
        before = trial->flaw;
        go_back(trial, &snapshot);
    }
    trial->is_uncounted = true;
    trial_refuse(trial, (Flaw){FLAW_CONDITION, at, .fault = FAULT_NO_RULE});
    return mode == TRIAL_LENIENT;
}

/* Whether the same lines were left, for the same premises, at a choice that came to nothing. */
static bool has_failed_before(Solver *solver, Agenda agenda) {
    Trial *trial = solver->trial;
    if (store_mark(trial_store(trial)) != trial->start.trail || trial->accepts)
        return false;
    Buffer state = {0};
    for (size_t i = 0; i < trial->offers.count; i++)
        buffer_format(&state, "%zu ", trial->offers.items[i].used);
    bool whole =
        term_print(&state, sketch(trial, trial->rule->conclusion), NULL, LONGEST_REMEMBERED);
    for (size_t i = 0; whole && i < agenda.count; i++) {
        Cursor at = agenda.items[i].at;
        if (!agenda.items[i].is_range)
            cursor_bind(at, trial->bindings.slots);
        buffer_format(&state, "\n%zu %zu ", (size_t)(at.premise - trial->rule->premises), at.index);
        whole = !agenda.items[i].is_range && state.length < LONGEST_REMEMBERED &&
                term_print(&state, sketch(trial, at.premise->pattern), NULL, LONGEST_REMEMBERED);
    }
    size_t known = solver->failures.count;
    bool failed = whole && name_intern(&solver->failures, state.data, state.length)->id < known;
    trial_store(trial)->work += state.length / BYTES_PER_STEP;
    buffer_free(&state);
    return failed;
}

static bool try_pairing(Solver *solver, Agenda agenda, const size_t *chosen) {
    Trial *trial = solver->trial;
    Snapshot snapshot = snapshot_of(trial);
    Agenda rest = {0};
    bool fits = true;
    for (size_t i = 0; fits && i < agenda.count; i++) {
        if (is_line_task(agenda.items[i]))
            fits = offers_use(trial, agenda.items[i].at, chosen[i]);
        else
            ARENA_PUSH(trial_scratch(trial), rest, agenda.items[i]);
    }
    if (fits && go_on(solver, rest))
        return true;
    go_back(trial, &snapshot);
    return false;
}

/* Several lines fit each premise that is left. Unless they can be paired off at all, no choice
 * helps; and any pairing is as good as another where the premises share nothing that is open. */
static bool choose_line(Solver *solver, Agenda agenda) {
    Trial *trial = solver->trial;
    if (has_failed_before(solver, agenda))
        return false;
    OfferNumbers *choices = ARENA_ARRAY(trial_scratch(trial), OfferNumbers, agenda.count);
    size_t *chosen = ARENA_ARRAY(trial_scratch(trial), size_t, agenda.count);
    size_t wanted = 0;
    size_t which = agenda.count;
    bool is_counted_out = true;
    for (size_t i = 0; i < agenda.count && meter_charge(trial->meter, 1); i++) {
        is_counted_out &= !agenda.items[i].is_range;
        if (!is_line_task(agenda.items[i]))
            continue;
        wanted++;
        choices[i] = offers_fitting(trial, agenda.items[i].at);
        if ((which == agenda.count || choices[i].count < choices[which].count) &&
            trial_shares(trial, agenda.items[i].at.premise->pattern))
            which = i;
    }
    size_t paired = offers_pair(trial, choices, agenda.count, chosen);
    if ((!trial->has_gap && paired < wanted) || (is_counted_out && paired < offers_left(trial)))
        return false;
    if (try_pairing(solver, agenda, chosen))
        return true;
    for (size_t i = 0; which < agenda.count && i < choices[which].count + trial->has_gap; i++) {
        Snapshot snapshot = snapshot_of(trial);
        if (offers_use(trial, agenda.items[which].at,
                       i < choices[which].count ? choices[which].items[i] : NO_OFFER) &&
            go_on(solver, without(trial, agenda, which)))
            return true;
        go_back(trial, &snapshot);
    }
    return false;
}

/* Tries each way in which the condition holds, but the last, which is left for the caller to go on
 * with. PUT_OFF if it cannot be decided. */
static Taking choose_way(Solver *solver, Agenda agenda, size_t which, bool *solved) {
    Trial *trial = solver->trial;
    for (size_t way = 0;;) {
        Snapshot snapshot = snapshot_of(trial);
        Taking taking = decide(trial, agenda.items[which].at, &way);
        if (taking == PUT_OFF)
            go_back(trial, &snapshot);
        if (taking != TAKEN || way == NO_WAY)
            return taking;
        *solved = go_on(solver, without(trial, agenda, which));
        if (*solved || solver->gave_up)
            return REFUSED;
        go_back(trial, &snapshot);
    }
}

/* Nothing will tell more of the premise, which is a flaw unless something is hidden. */
static Taking give_up_on(Trial *trial, AgendaTask task) {
    if (is_line_task(task))
        return offers_take(trial, task.at, true);
    trial->is_uncounted |= task.is_range;
    /* What a substitution was made in cannot always be told from its result. */
    FlawKind kind = task.at.premise->kind == PREMISE_SUBSTITUTE ? FLAW_UNDECIDED : FLAW_CONDITION;
    if (!trial->is_vague)
        return trial_refuse(trial, (Flaw){kind, task.at, .fault = FAULT_UNDETERMINED});
    if (!task.is_range) {
        cursor_bind(task.at, trial->bindings.slots);
        ARENA_PUSH(trial_scratch(trial), trial->decided, task.at);
        trial_skip(trial, task.at.premise);
    }
    return TAKEN;
}

/* No premise can be settled as things stand. False if that was the end, with `solved` set; else one
 * has been taken off the agenda. */
static bool break_deadlock(Solver *solver, Agenda *agenda, bool *solved) {
    Trial *trial = solver->trial;
    bool has_choice_of_line = false;
    for (size_t i = 0; i < agenda->count; i++) {
        AgendaTask task = agenda->items[i];
        if (task.is_range && is_counted(trial, task.at.premise)) {
            *solved = choose_index(solver, *agenda, i);
            return false;
        }
        has_choice_of_line |= is_line_task(task) && trial->mode == TRIAL_THOROUGH;
    }
    if (has_choice_of_line) {
        *solved = choose_line(solver, *agenda);
        return false;
    }
    for (size_t i = 0; i <= agenda->count; i++) {
        size_t which = i < agenda->count ? i : 0;
        AgendaTask task = agenda->items[which];
        Taking taking = PUT_OFF;
        if (i == agenda->count)
            taking = give_up_on(trial, task);
        else if (!task.is_range && !is_line_task(task))
            taking = choose_way(solver, *agenda, which, solved);
        if (taking == REFUSED)
            return false;
        if (taking == TAKEN) {
            *agenda = without(trial, *agenda, which);
            break;
        }
    }
    return true;
}

static bool solve(Solver *solver, Agenda agenda) {
    while (agenda.count) {
        Agenda later = {0};
        bool moved = false;
        bool solved = false;
        if (!take_round(solver->trial, agenda, &later, &moved))
            return false;
        agenda = later;
        if (agenda.count && !moved && !break_deadlock(solver, &agenda, &solved))
            return solved;
    }
    return meter_charge(solver->trial->meter, 1) && finish(solver->trial);
}

static void begin(Trial *trial) {
    Engine *engine = trial->meter->engine;
    trial->start = engine_mark(engine);
    trial->flaw = (Flaw){.kind = FLAW_NONE};
    if (trial->step->implicit)
        store_provide(&engine->store, trial->step->implicit);
    trial->is_vague |= trial->step->has_hole;
    size_t slots = trial->rule ? trial->rule->scope.count : 0;
    trial->bindings = (Bindings){ARENA_ARRAY(&engine->scratch, Slot, slots), &engine->scratch,
                                 &engine->store.heap};
}

void trial_end(Trial *trial) {
    engine_rewind(trial->meter->engine, trial->start);
}

void trial_keep(Trial *trial) {
    arena_release(trial_scratch(trial), trial->start.scratch);
}

RuleNaming written_rules(Meter *meter, const WrittenStep *step, RuleVector *rules) {
    const Language *language = meter->engine->store.language;
    rules->count = 0;
    if (step->is_filled)
        VECTOR_PUSH(*rules, step->rule);
    if (step->is_filled || !written_names_rule(step))
        return step->is_filled ? NAMES_EXACTLY : NAMES_NONE;
    meter_charge(meter, language->rules.count);
    return language_rules_meant(language, step->judgment, place_text(step->rule_place),
                                place_length(step->rule_place), rules);
}

static bool take_premises(Trial *trial) {
    const Rule *rule = trial->rule;
    Agenda agenda = {0};
    for (size_t i = 0; i < rule->premise_count;) {
        const Premise *premise = &rule->premises[i];
        bool is_range = premise->range.slot != NO_SLOT;
        ARENA_PUSH(trial_scratch(trial), agenda, (AgendaTask){{premise, 0}, is_range});
        i = is_range ? premise->turn_end : i + 1;
    }
    offers_gather(trial);
    Flaw before = trial->flaw;
    Solver solver = {.trial = trial};
    bool claims_first = trial->mode == TRIAL_THOROUGH || rule->declarative;
    bool solved = (!claims_first || check_outputs(trial, true)) && solve(&solver, agenda);
    if (solved && trial->mode != TRIAL_LENIENT)
        trial->flaw = before;
    else if (!solved && (solver.gave_up || trial->flaw.kind == FLAW_NONE))
        trial->flaw = (Flaw){.kind = solver.gave_up ? FLAW_UNDECIDED : FLAW_FORM};
    name_table_free(&solver.failures);
    map_free(&trial->same);
    map_free(&trial->different);
    return solved;
}

/* An environment that is hidden can be built only once the rest has been matched. */
static Fault match_inputs(Trial *trial) {
    const Judgment *judgment = trial->rule->judgment;
    const Pattern *conclusion = trial->rule->conclusion;
    Term *const *args = trial->step->statement->args;
    Store *store = trial_store(trial);
    Fault fault = match_arguments(store, conclusion, args, ~judgment->outputs, &trial->bindings);
    if (fault != FAULT_UNDETERMINED || judgment->environment == NO_ARGUMENT)
        return fault;
    unsigned environment = 1U << (unsigned)judgment->environment;
    fault = match_arguments(store, conclusion, args, ~judgment->outputs & ~environment,
                            &trial->bindings);
    return fault != FAULT_NONE
               ? fault
               : match_arguments(store, conclusion, args, environment, &trial->bindings);
}

void trial_run(Trial *trial) {
    begin(trial);
    const Rule *rule = trial->rule;
    Fault fault = FAULT_MISMATCH;
    if (rule->judgment == trial->step->judgment && !rule->error && meter_charge(trial->meter, 1))
        fault = match_inputs(trial);
    trial->is_uncounted = fault != FAULT_NONE;
    if (!trial_excuses(trial, fault) || (fault != FAULT_NONE && trial->accepts))
        trial->flaw.kind = FLAW_FORM;
    if (fault != FAULT_NONE || !take_premises(trial) || trial->mode != TRIAL_LENIENT)
        return;
    Flaw *flaw = &trial->flaw;
    if (flaw->at.premise)
        cursor_bind(flaw->at, trial->bindings.slots);
    flaw->needed = sketch(trial, flaw->at.premise ? flaw->at.premise->pattern : rule->conclusion);
}

FlawKind trial_fit(Trial *trial) {
    Trial unrun = *trial;
    trial_run(trial);
    FlawKind first = trial->flaw.kind;
    if (first == FLAW_NONE)
        return first;
    trial_end(trial);
    if (first == FLAW_FORM)
        return first;
    *trial = unrun;
    trial->mode = TRIAL_THOROUGH;
    trial_run(trial);
    if (trial->flaw.kind != FLAW_NONE)
        trial_end(trial);
    return trial->flaw.kind >= FLAW_UNDECIDED ? trial->flaw.kind : first;
}

FlawKind trial_probe(Trial trial) {
    FlawKind flaw = trial_fit(&trial);
    if (flaw == FLAW_NONE)
        trial_end(&trial);
    return flaw;
}

void trial_run_condition(Trial *trial) {
    begin(trial);
    const WrittenStep *step = trial->step;
    Arena *scratch = trial_scratch(trial);
    Pattern *node = ARENA_NEW(scratch, Pattern);
    *node = (Pattern){.kind = PATTERN_NODE,
                      .form = step->statement->form,
                      .count = step->statement->count,
                      .children = ARENA_ARRAY(scratch, const Pattern *, step->statement->count)};
    for (size_t i = 0; i < node->count; i++)
        node->children[i] = arena_copy(
            scratch, &(Pattern){.kind = PATTERN_CONSTANT, .constant = step->statement->args[i]},
            sizeof(Pattern));
    Premise *premise = ARENA_NEW(scratch, Premise);
    *premise =
        (Premise){.kind = step->built_in ? step->built_in->kind : PREMISE_JUDGMENT,
                  .pattern = node,
                  .judgment = step->judgment,
                  .outputs = step->built_in ? step->built_in->outputs : step->judgment->outputs,
                  .negated = step->negated,
                  .range = {.slot = NO_SLOT}};
    AgendaTask task = {{premise, 0}, false};
    if (decide(trial, task.at, &(size_t){0}) == PUT_OFF)
        give_up_on(trial, task);
    trial->flaw.needed = step->statement;
}
