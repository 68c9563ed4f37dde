/* The rule's premises are taken in the engine's order, but each is looked for among the written
 * lines instead of being derived. Side conditions are decided here, written or not. */
#include "verify/trial.h"

#include "derive/condition.h"
#include "logic/match.h"
#include "logic/scheme.h"
#include "logic/unify.h"

static Term *sketch(const Trial *trial, const Pattern *pattern) {
    return pattern_sketch(pattern, &trial->bindings, &trial->engine->store.language->grammar,
                          &trial->rule->scope);
}

static void begin(Trial *trial) {
    Engine *engine = trial->engine;
    trial->trail_mark = store_mark(&engine->store);
    trial->heap_mark = arena_mark(&engine->store.heap);
    trial->scratch_mark = arena_mark(&engine->scratch);
    trial->flaw = (Flaw){.kind = FLAW_NONE, .rule = trial->rule};
    trial->is_vague = trial->step->has_hole;
    size_t slots = trial->rule ? trial->rule->scope.count : 0;
    trial->bindings = (Bindings){ARENA_ARRAY(&engine->scratch, Slot, slots), &engine->scratch,
                                 &engine->store.heap};
}

void trial_end(Trial *trial) {
    store_undo(&trial->engine->store, trial->trail_mark);
    arena_release(&trial->engine->store.heap, trial->heap_mark);
    arena_release(&trial->engine->scratch, trial->scratch_mark);
}

static bool fail(Trial *trial, Flaw flaw) {
    flaw.rule = trial->rule;
    if (trial->flaw.kind == FLAW_NONE)
        trial->flaw = flaw;
    return false;
}

/* A side condition that is false has a ruling of its own, and counts for nothing here. */
static void gather_offers(Trial *trial) {
    Arena *scratch = &trial->engine->scratch;
    for (const WrittenStep *line = trial->step->first_premise; line; line = line->next_premise) {
        if (line->kind == WRITTEN_JUDGMENT)
            ARENA_PUSH(scratch, trial->offers, (Offer){line, false});
        else if (line->kind == WRITTEN_CONDITION && line->ruling != RULING_WRONG)
            ARENA_PUSH(scratch, trial->conditions, (Offer){line, false});
        trial->has_gap |= line->kind == WRITTEN_GAP || line->kind == WRITTEN_UNREADABLE;
        trial->is_vague |= line->has_hole && line->kind == WRITTEN_JUDGMENT;
    }
}

/* A comparison that cannot be made, as when a sequence is sought in a `?`, is no mistake. */
static bool is_excused(const Trial *trial, Fault fault) {
    return fault == FAULT_NONE || (fault == FAULT_UNDETERMINED && trial->is_vague);
}

/* Goes on without a premise, whose outputs could be anything. */
static void skip(Trial *trial, const Premise *premise) {
    trial->is_vague = true;
    for (size_t i = 0; !premise->negated && i < premise->pattern->count; i++)
        if ((premise->outputs >> i) & 1U)
            pattern_build(premise->pattern->children[i], &trial->bindings);
}

/* A subject must be the very phrase: an annotation that is left out would equal any other. */
static bool input_agrees(Trial *trial, const Premise *premise, Term *const *inputs, size_t argument,
                         const Term *written) {
    Store *store = &trial->engine->store;
    store->literal_sugar = argument == (size_t)premise->judgment->subject;
    Fault fault = inputs[argument] ? unify(store, inputs[argument], written)
                                   : match(store, premise->pattern->children[argument], written,
                                           &trial->bindings);
    store->literal_sugar = false;
    return is_excused(trial, fault);
}

static bool is_about(Trial *trial, const Premise *premise, Term *const *inputs,
                     const WrittenStep *line) {
    size_t subject = (size_t)premise->judgment->subject;
    return line->judgment == premise->judgment &&
           input_agrees(trial, premise, inputs, subject, line->statement->args[subject]);
}

/* Compares all but the subject. If they differ, it gives the first argument that does. */
static bool rest_agrees(Trial *trial, const Premise *premise, Term *const *inputs,
                        const Term *written, size_t *argument) {
    Store *store = &trial->engine->store;
    for (*argument = 0; *argument < written->count; ++*argument)
        if (!judgment_is_output(premise->judgment, *argument) &&
            *argument != (size_t)premise->judgment->subject &&
            !input_agrees(trial, premise, inputs, *argument, written->args[*argument]))
            return false;
    Fault fault =
        match_arguments(store, premise->pattern, written->args, premise->outputs, &trial->bindings);
    if (fault != FAULT_NONE && is_excused(trial, fault))
        skip(trial, premise);
    if (is_excused(trial, fault))
        return true;
    unsigned outputs = 0;
    for (*argument = 0; *argument + 1 < written->count; ++*argument) {
        outputs |= premise->outputs & 1U << *argument;
        if (!match_possible(store, premise->pattern, written->args, outputs, &trial->bindings))
            break;
    }
    return false;
}

static bool is_overworked(const Trial *trial) {
    return trial->engine->store.work > trial->engine->limits.steps;
}

/* Takes the first unused line that is this premise. Else `near` is the first about its subject. */
static bool take_offer(Trial *trial, const Premise *premise, Flaw *near) {
    Store *store = &trial->engine->store;
    Term *inputs[MAX_JUDGMENT_ARITY] = {NULL};
    for (size_t i = 0; i < premise->pattern->count; i++)
        if (!judgment_is_output(premise->judgment, i))
            inputs[i] = pattern_build(premise->pattern->children[i], &trial->bindings);
    size_t mark = store_mark(store);
    while (trial->first_unused < trial->offers.count &&
           trial->offers.items[trial->first_unused].used)
        trial->first_unused++;
    for (size_t i = trial->first_unused; i < trial->offers.count; i++) {
        Offer *offer = &trial->offers.items[i];
        size_t argument = 0;
        store->work++;
        if (offer->used || !is_about(trial, premise, inputs, offer->step))
            continue;
        offer->used = rest_agrees(trial, premise, inputs, offer->step->statement, &argument);
        if (offer->used)
            return true;
        store_undo(store, mark);
        if (!near->line)
            *near =
                (Flaw){FLAW_PREMISE, .premise = premise, .line = offer->step, .argument = argument};
    }
    return false;
}

/* After a missing premise it goes on, to see whether a line is left that was meant for it. */
static bool take_subtree(Trial *trial, const Premise *premise) {
    Flaw flaw = {FLAW_MISSING, .premise = premise};
    if (take_offer(trial, premise, &flaw))
        return true;
    if (!trial->has_gap && trial->flaw.kind == FLAW_NONE) {
        flaw.needed = sketch(trial, premise->pattern);
        fail(trial, flaw);
        if (flaw.kind == FLAW_PREMISE)
            return false;
    } else if (flaw.line && !trial->doubt.line) {
        flaw.needed = sketch(trial, premise->pattern);
        trial->doubt = flaw;
    }
    trial->skipped++;
    skip(trial, premise);
    return true;
}

static bool is_known(void *unused, const Term *part) {
    (void)unused;
    return part->kind != TERM_UNKNOWN;
}

/* Whether what a `?` hides could change the answer to a side condition. */
static bool is_undecidable(const Trial *trial, const Premise *premise) {
    if (!trial->is_vague)
        return false;
    Term *args[MAX_JUDGMENT_ARITY];
    if (!premise_build_inputs(premise, &trial->bindings, args))
        return true;
    bool by_name = premise->kind == PREMISE_LOOKUP || premise->kind == PREMISE_ABSENT;
    for (size_t i = 0; i < premise->pattern->count; i++)
        if (args[i] && (term_resolve(args[i])->kind == TERM_ENVIRONMENT
                            ? !by_name
                            : !term_visit(args[i], TERM_HAS_UNKNOWN, is_known, NULL)))
            return true;
    return premise->kind == PREMISE_DIFFERENT || (premise->negated && premise->outputs);
}

static Fault derive_condition(Trial *trial, const Premise *premise, Term **args) {
    Store *store = &trial->engine->store;
    if (!premise_build_inputs(premise, &trial->bindings, args))
        return FAULT_UNDETERMINED;
    size_t mark = store_mark(store);
    const Derivation *derived =
        engine_derive(trial->engine, premise->judgment, args, &(DeriveOptions){0});
    bool holds = derived && derived->holds;
    if (premise->negated) {
        holds = holds && match_possible(store, premise->pattern, derived->statement->args,
                                        premise->outputs, &trial->bindings);
        store_undo(store, mark);
        return holds || !derived ? FAULT_CONDITION : FAULT_NONE;
    }
    if (!holds)
        return FAULT_CONDITION;
    memcpy(args, derived->statement->args, premise->pattern->count * sizeof(Term *));
    return match_arguments(store, premise->pattern, args, premise->outputs, &trial->bindings);
}

static bool decide(Trial *trial, const Premise *premise) {
    trial->decided++;
    if (is_undecidable(trial, premise)) {
        skip(trial, premise);
        return true;
    }
    Flaw flaw = {FLAW_CONDITION, .premise = premise};
    flaw.fault = premise->judgment
                     ? derive_condition(trial, premise, flaw.found)
                     : condition_check(trial->engine, premise, &trial->bindings, flaw.found);
    if (is_excused(trial, flaw.fault))
        return true;
    flaw.needed = trial->rule ? sketch(trial, premise->pattern) : trial->step->statement;
    return fail(trial, flaw);
}

/* Marks the written conditions that state this premise, which holds. */
static void claim_conditions(Trial *trial, const Premise *premise) {
    Store *store = &trial->engine->store;
    for (size_t i = 0; i < trial->conditions.count; i++) {
        Offer *offer = &trial->conditions.items[i];
        const WrittenStep *line = offer->step;
        store->work++;
        if (offer->used || line->judgment != premise->judgment ||
            line->negated != premise->negated ||
            (line->built_in && line->built_in->kind != premise->kind))
            continue;
        Term *args[MAX_JUDGMENT_ARITY];
        memcpy(args, line->statement->args, line->statement->count * sizeof(Term *));
        /* A primitive may be quoted with its general type. */
        if (premise->kind == PREMISE_PRIMITIVE)
            args[1] = scheme_refresh(store, args[1]);
        offer->used = match_possible(store, premise->pattern, args, ~0U, &trial->bindings);
    }
}

/* False, with no flaw, if a `?` hides how many premises there are. */
static bool take_premises(Trial *trial) {
    Cursor cursor;
    for (cursor_start(&cursor, trial->rule, trial->bindings.slots); cursor.premise;
         cursor_advance(&cursor, trial->rule, trial->bindings.slots)) {
        const Premise *premise = cursor.premise;
        int counter = premise->range.slot;
        bool is_uncounted = counter != NO_SLOT && !trial->bindings.slots[counter].successor;
        if (is_overworked(trial) || (is_uncounted && trial->is_vague) ||
            !(premise_is_subtree(premise) ? take_subtree(trial, premise) : decide(trial, premise)))
            return false;
    }
    return true;
}

static const WrittenStep *first_unused(const Offer *offers, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!offers[i].used)
            return offers[i].step;
    return NULL;
}

static bool check_leftovers(Trial *trial) {
    const WrittenStep *extra = first_unused(trial->offers.items, trial->offers.count);
    if (trial->flaw.kind == FLAW_MISSING) {
        trial->flaw.line = extra;
        return false;
    }
    if (extra && extra == trial->doubt.line)
        return fail(trial, trial->doubt);
    size_t gaps = 0;
    for (const WrittenStep *line = trial->step->first_premise; line && !extra;
         line = line->next_premise)
        if (line->kind == WRITTEN_GAP && ++gaps > trial->skipped + trial->decided)
            extra = line;
    return !extra || fail(trial, (Flaw){FLAW_EXTRA, .line = extra});
}

/* Last, when all that the step says is known. */
static void check_written_conditions(Trial *trial) {
    Cursor cursor;
    if (!trial->conditions.count)
        return;
    for (cursor_start(&cursor, trial->rule, trial->bindings.slots);
         cursor.premise && !is_overworked(trial);
         cursor_advance(&cursor, trial->rule, trial->bindings.slots))
        if (!premise_is_subtree(cursor.premise))
            claim_conditions(trial, cursor.premise);
    const WrittenStep *extra = first_unused(trial->conditions.items, trial->conditions.count);
    if (extra)
        fail(trial, (Flaw){FLAW_EXTRA, .line = extra});
}

static bool check_outputs(Trial *trial) {
    const Pattern *conclusion = trial->rule->conclusion;
    for (size_t i = 0; i < conclusion->count; i++)
        if (judgment_is_output(trial->rule->judgment, i) &&
            !is_excused(trial, match(&trial->engine->store, conclusion->children[i],
                                     trial->step->statement->args[i], &trial->bindings)))
            return fail(
                trial, (Flaw){FLAW_CONCLUSION, .needed = sketch(trial, conclusion), .argument = i});
    return true;
}

void trial_run(Trial *trial) {
    begin(trial);
    const Rule *rule = trial->rule;
    Fault fault = FAULT_MISMATCH;
    if (rule->judgment == trial->step->judgment && !rule->error)
        fault =
            match_arguments(&trial->engine->store, rule->conclusion, trial->step->statement->args,
                            ~rule->judgment->outputs, &trial->bindings);
    if (!is_excused(trial, fault))
        fail(trial, (Flaw){.kind = FLAW_FORM});
    if (fault != FAULT_NONE)
        return;
    gather_offers(trial);
    if ((!trial->claim_first || check_outputs(trial)) && take_premises(trial) &&
        check_leftovers(trial) && check_outputs(trial))
        check_written_conditions(trial);
}

void trial_run_condition(Trial *trial) {
    begin(trial);
    const WrittenStep *step = trial->step;
    Arena *scratch = &trial->engine->scratch;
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
                  .negated = step->negated};
    decide(trial, premise);
}
