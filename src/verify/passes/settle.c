#include "logic/match.h"
#include "verify/passes/passes.h"
#include "verify/step/elision.h"
#include "verify/step/offers.h"

enum { FEW_LINES = 5, MOST_SPREADS_TRIED = 1024 };

typedef struct {
    Meter *meter;
    Store *store;
    LinkMemo *memo;
    WrittenStep *root;
    bool fills, derives;
    bool all_fit;     /* in the latest pass, and without gaps */
    Map written;      /* from a step to its statement as it was read */
    Map unknowns;     /* from an environment that rests on a stand-in to the unknown in its place */
    RuleVector named; /* by the step in hand */
} Settler;

static StandIn *stand_in_of(const Settler *settler, const Term *term) {
    const Map *stand_ins = &settler->meter->outline->stand_ins;
    return term->kind == TERM_ENVIRONMENT && stand_ins->count
               ? map_get(stand_ins, link_memo_base(settler->memo, term))
               : NULL;
}

static size_t slot_sort(const Term *statement, size_t argument) {
    const Sort *sort = form_argument(statement->form, argument)->sort;
    return statement->form->role == FORM_JUDGMENT ? sort_widened(sort)->id : sort->id;
}

/* An answer cannot be elided: there, `…` is as good as `?`. */
static bool is_elided(const Settler *settler, const WrittenStep *step, size_t argument) {
    if (!written_elides(step, argument))
        return false;
    const Sort *types = language_type_sort(settler->store->language);
    return !step->judgment || !judgment_is_output(step->judgment, argument) ||
           (step->elided->statement->args[argument]->kind != TERM_UNKNOWN &&
            (!types || types->stage != STAGE_TYPING || step->judgment->role == JUDGMENT_STEP ||
             types->id != slot_sort(step->statement, argument)));
}

/* Puts unknowns in place of what is to be worked out. False if there is nothing. */
static bool open_up(Settler *settler, WrittenStep *step) {
    Term *args[MAX_JUDGMENT_ARITY];
    bool any = false;
    for (size_t i = 0; i < step->statement->count; i++) {
        args[i] = step->statement->args[i];
        if (stand_in_of(settler, args[i])) {
            if (!map_get(&settler->unknowns, args[i]))
                map_put(&settler->unknowns, args[i],
                        term_unknown(&settler->store->heap, args[i]->sort));
            args[i] = map_get(&settler->unknowns, args[i]);
        } else if (is_elided(settler, step, i)) {
            args[i] = term_unknown(&settler->store->heap, slot_sort(step->statement, i));
        } else if (written_elides(step, i)) {
            args[i] = hole_new(settler->store, slot_sort(step->statement, i));
            step->statement =
                term_node(&settler->store->heap, step->statement->form, step->statement->args);
            step->statement->args[i] = args[i];
        }
        any |= args[i] != step->statement->args[i];
    }
    if (any) {
        map_put(&settler->written, step, step->statement);
        step->statement = term_node(&settler->store->heap, step->statement->form, args);
    }
    return any;
}

static bool is_complete(Meter *meter, const WrittenStep *step, size_t argument) {
    const Term *term = step->statement->args[argument];
    return term_is_closed(term) && elision_covers(meter, step, argument, term);
}

static bool has_open_subject(const WrittenStep *step) {
    return step->judgment && written_elides(step, (size_t)step->judgment->subject) &&
           !term_is_closed(statement_subject(step->judgment, step->statement));
}

/* The whole subtree is still to come. */
static bool is_bare(const WrittenStep *step) {
    return !step->first_premise && !written_names_rule(step);
}

static Trial trial_of(const Settler *settler, const WrittenStep *step, const Rule *rule) {
    return (Trial){settler->meter, step, rule, .is_vague = true, .has_gap = is_bare(step)};
}

/* The rule that fits, else the one that comes nearest; NULL if none comes near, or if the step
 * names none and several fit. */
static const Rule *likeliest_rule(Settler *settler, const WrittenStep *step, bool *fits) {
    bool is_named = written_rules(settler->meter, step, &settler->named) > NAMES_SEVERAL;
    const Rule *best = NULL;
    FlawKind nearest = FLAW_FORM;
    for (size_t round = !is_named; round < 2 && !best; round++) {
        const Rule *const *rules = round ? step->judgment->rules.items : settler->named.items;
        for (size_t i = 0; i < (round ? step->judgment->rules.count : settler->named.count); i++) {
            FlawKind flaw = trial_probe(trial_of(settler, step, rules[i]));
            if (flaw == FLAW_NONE && nearest == FLAW_NONE && round)
                return NULL;
            best = flaw > nearest ? rules[i] : best;
            nearest = flaw > nearest ? flaw : nearest;
        }
        *fits = nearest == FLAW_NONE && (!round || !written_names_rule(step));
    }
    return best;
}

/* Keeps what the step's rule makes of it and its premises, or as much as fits if it is wrong. */
static bool settle_step(Settler *settler, WrittenStep *step) {
    if (is_bare(step) &&
        (step->kind == WRITTEN_CONDITION || step->judgment->role == JUDGMENT_ASSUMED))
        return true;
    if (is_bare(step) && settler->derives)
        return fill_leaf(settler->meter, step);
    bool fits = false;
    const Rule *rule = likeliest_rule(settler, step, &fits);
    if (!rule)
        return false;
    Trial trial = trial_of(settler, step, rule);
    trial.derives = settler->derives && fits;
    if (!fits || trial_fit(&trial) != FLAW_NONE) {
        fits = false;
        trial = trial_of(settler, step, rule);
        trial.mode = TRIAL_LENIENT;
        trial_run(&trial);
    }
    if (fits && settler->derives && !written_names_rule(step)) {
        step->rule = rule;
        step->is_filled = true;
    }
    if (fits && settler->derives && trial.gaps)
        fill_gaps(step, &trial);
    trial_keep(&trial);
    return fits;
}

static bool completes_subject(const Trial *trial) {
    return is_complete(trial->meter, trial->step, (size_t)trial->step->judgment->subject);
}

static bool try_skeleton(Settler *settler, WrittenStep *step, Term *skeleton, size_t lines) {
    size_t subject = (size_t)step->judgment->subject;
    WrittenStep variant = *step;
    variant.statement =
        term_node(&settler->store->heap, step->statement->form, step->statement->args);
    variant.statement->args[subject] = skeleton;
    /* Where nothing of it is written, any rule could make something up: only the named one may. */
    bool by_name = term_resolve(skeleton)->kind == TERM_UNKNOWN &&
                   written_rules(settler->meter, step, &settler->named) > NAMES_SEVERAL;
    const Rule *const *rules = by_name ? settler->named.items : step->judgment->rules.items;
    for (size_t i = 0; i < (by_name ? settler->named.count : step->judgment->rules.count); i++) {
        for (TrialMode mode = TRIAL_IN_ORDER; mode <= TRIAL_LENIENT; mode++) {
            if (mode == TRIAL_THOROUGH && lines > FEW_LINES)
                continue;
            Trial trial = trial_of(settler, &variant, rules[i]);
            trial.mode = mode;
            trial.accepts = completes_subject;
            trial_run(&trial);
            bool is_near = trial.flaw.kind != FLAW_FORM || !trial.is_uncounted;
            if (is_near && !trial.lacks.count && !offers_left(&trial) &&
                (mode == TRIAL_LENIENT || trial.flaw.kind == FLAW_NONE) &&
                completes_subject(&trial) &&
                phrase_unify(settler->store, step->statement->args[subject], skeleton) ==
                    FAULT_NONE) {
                trial_keep(&trial);
                return true;
            }
            trial_end(&trial);
            if (!is_near)
                break;
        }
    }
    return false;
}

/* Completes an elided subject from the premises: by what is written of it, else by the rule alone.
 */
static void complete_subject(Settler *settler, WrittenStep *step) {
    size_t subject = (size_t)step->judgment->subject;
    const Sort *sort =
        settler->store->language->grammar.sorts.items[slot_sort(step->statement, subject)];
    size_t lines = 0;
    size_t most = 0; /* the elements that an elision could hide: a premise or a binding each */
    for (const WrittenStep *line = step->first_premise; line; line = line->next_premise) {
        const WrittenStep *original = written_original(line);
        int argument = original->judgment ? original->judgment->environment : NO_ARGUMENT;
        size_t count = argument == NO_ARGUMENT ? 0 : original->statement->args[argument]->count;
        most = count > most ? count : most;
        lines++;
    }
    most = lines > most ? lines : most;
    Spread spread = {0};
    size_t tries = lines + MOST_SPREADS_TRIED;
    do {
        Term *skeleton =
            elision_skeleton(settler->store, step->elided->statement->args[subject], sort, &spread);
        if (try_skeleton(settler, step, skeleton, lines))
            return;
    } while (--tries && spread_next(&spread, most) && meter_charge(settler->meter, 1));
    try_skeleton(settler, step, term_unknown(&settler->store->heap, sort->id), lines);
}

/* Makes the step's statement that of `other`, if it can be. */
static bool take_statement(Settler *settler, const WrittenStep *step, const Term *other,
                           unsigned arguments) {
    Store *store = settler->store;
    size_t mark = store_mark(store);
    bool same = step->statement->form == other->form;
    for (size_t i = 0; same && i < other->count; i++) {
        if (!((arguments >> i) & 1U))
            continue;
        store->literal_sugar = (int)i == step->judgment->subject;
        Term *own = term_resolve(step->statement->args[i]);
        if (own->kind == TERM_UNKNOWN && is_elided(settler, step, i) &&
            (same = elision_covers(settler->meter, step, i, other->args[i])))
            store_solve(store, own, other->args[i]);
        else if (same)
            same = unify(store, own, other->args[i]) == FAULT_NONE;
    }
    store->literal_sugar = false;
    if (!same)
        store_undo(store, mark);
    return same;
}

/* Only a step that is finished before this one will do, so that none rests on itself. */
static WrittenStep *find_original(Settler *settler, const WrittenStep *step) {
    for (WrittenStep *other = written_first_leaf(settler->root);
         other != step && meter_charge(settler->meter, 1);
         other = written_next_upward(other, settler->root))
        if (other->kind == WRITTEN_JUDGMENT && other->statement && !other->stands_elsewhere &&
            !has_open_subject(other) && take_statement(settler, step, other->statement, ~0U))
            return other;
    return NULL;
}

static bool is_stated(const WrittenStep *step) {
    return step->judgment && step->statement && !step->negated;
}

static void pass_downward(Settler *settler) {
    WrittenStep *root = settler->root;
    settler->all_fit = true;
    for (WrittenStep *step = root; step && !settler->meter->stopped;
         step = written_next(step, root)) {
        settler->meter->place = step->place;
        if (is_stated(step) && !step->stands_elsewhere)
            settler->all_fit &= !has_open_subject(step) && settle_step(settler, step);
        else
            settler->all_fit &= step->kind != WRITTEN_GAP && step->kind != WRITTEN_UNREADABLE;
    }
}

static void pass_upward(Settler *settler) {
    WrittenStep *root = settler->root;
    for (WrittenStep *step = written_first_leaf(root); step && !settler->meter->stopped;
         step = written_next_upward(step, root)) {
        settler->meter->place = step->place;
        if (!is_stated(step))
            continue;
        if (step->stands_elsewhere)
            find_original(settler, step);
        else if (has_open_subject(step))
            complete_subject(settler, step);
        else
            settle_step(settler, step);
    }
}

static void report_undefined(Settler *settler, WrittenStep *step, StandIn *stand_in) {
    Outline *outline = settler->meter->outline;
    const char *name = stand_in->name->text;
    const WrittenStep *faulty = stand_in->faulty_definition;
    step->is_echo = faulty || stand_in->reported_in == settler->root;
    step->vagueness = faulty ? arena_format(&outline->arena,
                                            "the definition of `%s`, on line %zu, cannot be read",
                                            name, place_position(faulty->place).line)
                             : arena_format(&outline->arena, "`%s` is not defined", name);
    if (step->is_echo)
        return;
    stand_in->reported_in = settler->root;
    Place place = step->statement_place;
    if (place_length(place) > stand_in->name->length &&
        memcmp(place_text(place), name, stand_in->name->length) == 0)
        place.span.end = place.span.start + (uint32_t)stand_in->name->length;
    diagnostics_error(&outline->syntax_errors, place,
                      "the environment `%s` is not defined, and no rule determines it", name);
    diagnostics_help(&outline->syntax_errors, "write it out, or add a line such as `where %s = {}`",
                     name);
    written_reject(outline, step, WRITTEN_UNREADABLE);
}

/* An argument as it was read, or what its elision has become; NULL if nothing has shown that. */
static const Term *settled_argument(Settler *settler, const WrittenStep *step, size_t argument) {
    const Term *written = map_get(&settler->written, step);
    if (!is_elided(settler, step, argument))
        return (written ? written : step->statement)->args[argument];
    if (is_complete(settler->meter, step, argument))
        return step->statement->args[argument];
    return step->elided->literal ? step->elided->literal->args[argument] : NULL;
}

/* Gives the step its statement for good. What has not been worked out becomes a `?`. */
static void close_up(Settler *settler, SolvedCopier *copier, WrittenStep *step) {
    Outline *outline = settler->meter->outline;
    Term *args[MAX_JUDGMENT_ARITY];
    StandIn *undefined = NULL;
    for (size_t i = 0; i < step->statement->count; i++) {
        const Term *argument = settled_argument(settler, step, i);
        if (!argument) {
            step->vagueness = "no step beside it shows what the `…` stands for";
            args[i] = hole_new(settler->store, slot_sort(step->statement, i));
            continue;
        }
        args[i] = copy_as_solved(copier, argument);
        const StandIn *own = map_get(&outline->stand_ins, argument);
        if (own && args[i]->count)
            map_put(&outline->environment_names, args[i], own->name->text);
        if (stand_in_of(settler, args[i])) {
            undefined = stand_in_of(settler, args[i]);
            args[i] = hole_new(settler->store, args[i]->sort);
        }
    }
    step->statement = term_node(&settler->store->heap, step->statement->form, args);
    if (undefined)
        report_undefined(settler, step, undefined);
}

static void work_out(Settler *settler, const Term *goal) {
    WrittenStep *root = settler->root;
    size_t mark = store_mark(settler->store);
    for (size_t i = 0; goal && is_stated(root) && i < root->statement->count; i++)
        if (map_get(&settler->written, root) && root->statement->args[i]->kind == TERM_UNKNOWN &&
            !judgment_is_output(root->judgment, i))
            take_statement(settler, root, goal, 1U << i);
    pass_downward(settler);
    pass_upward(settler);
    settler->derives = settler->fills;
    pass_downward(settler);
    settler->derives = false;
    if (settler->fills)
        pass_upward(settler);
    Naming naming = {.grammar = &settler->store->language->grammar};
    SolvedCopier copier = {settler->store, &settler->unknowns, settler->fills,
                           .naming = settler->fills && settler->all_fit ? &naming : NULL};
    for (WrittenStep *step = root; step && copier.naming; step = written_next(step, root))
        if (step->statement)
            naming_avoid(&naming, step->statement);
    for (WrittenStep *step = root; step && !settler->meter->stopped;
         step = written_next(step, root))
        if (step->statement)
            close_up(settler, &copier, step);
    map_free(&copier.copies);
    naming_free(&naming);
    store_undo(settler->store, mark);
}

void settle_tree(Meter *meter, LinkMemo *memo, WrittenStep *root, const Term *goal, bool fills) {
    Settler settler = {meter, &meter->engine->store, memo, root, .fills = fills};
    bool has_work = false;
    inherit_abbreviations(meter, memo, root);
    inherit_implicit(meter->outline, root);
    for (WrittenStep *step = root; step; step = written_next(step, root)) {
        step->has_hole = step->statement && statement_has_hole(memo, step->statement);
        has_work |= step->statement && open_up(&settler, step);
        has_work |= fills && (step->has_hole || !written_names_rule(step));
    }
    if (has_work)
        work_out(&settler, goal);
    for (WrittenStep *step = written_first_leaf(root); step && !meter->stopped;
         step = written_next_upward(step, root)) {
        size_t mark = store_mark(settler.store);
        if (step->stands_elsewhere && is_stated(step))
            step->repeats = find_original(&settler, step);
        store_undo(settler.store, mark);
        const WrittenStep *original = written_original(step);
        step->has_hole = original->statement && statement_has_hole(memo, original->statement);
        step->kind = original->kind;
        step->statement = original->statement;
        step->judgment = original->judgment;
    }
    if (has_work)
        inherit_implicit(meter->outline, root);
    hand_on_implicit(meter->outline, root);
    map_free(&settler.written);
    map_free(&settler.unknowns);
    VECTOR_FREE(settler.named);
}
