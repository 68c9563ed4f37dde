/* Turns the engine's events into moments. As in a tree, a helper judgment is one side condition,
 * and its own steps are passed over. */
#include "base/memory.h"
#include "recording/narration.h"

/* What a moment counts for towards the limit on output, besides its terms. */
enum { MOMENT_COST = 512 };

struct Recorder {
    LineKeeper keeper;
    Map nodes;                /* by derivation, or by the step of a side condition */
    Map attempts;             /* by attempt */
    Map rules;                /* by rule */
    Map ends;                 /* by attempt: the moment at which it failed */
    const Derivation *helper; /* the side judgment that is being derived, or NULL */
    EventKind previous;
    uint8_t source;
};

Recording *recording_new(const Language *language, const Limits *limits, size_t width) {
    Recording *recording = memory_zeroed(1, sizeof *recording);
    recording->recorder = memory_zeroed(1, sizeof *recording->recorder);
    LineKeeper *keeper = &recording->recorder->keeper;
    keeper->recording = recording;
    styler_init(&keeper->styler, language, limits);
    keeper->styler.phrase_width = width;
    return recording;
}

static Arena *arena_of(const Recording *recording) {
    return &recording->recorder->keeper.styler.arena;
}

static void set_phase(Recording *recording, RecordedNode *node, NodeState state,
                      const RecordedAttempt *recorded) {
    Phase phase = {recording->moments.count, state, recorded};
    ARENA_PUSH(arena_of(recording), node->phases, phase);
}

static void set_state(Recording *recording, RecordedNode *node, NodeState state) {
    if (node && VECTOR_LAST(node->phases).state != state)
        set_phase(recording, node, state, VECTOR_LAST(node->phases).attempt);
}

static RecordedNode *add_node(Recording *recording, const void *key, const RecordedNode *parent,
                              const Line *judgment) {
    RecordedNode *node = ARENA_NEW(arena_of(recording), RecordedNode);
    *node = (RecordedNode){.id = recording->nodes.count,
                           .parent = parent,
                           .depth = parent ? parent->depth + 1 : 0,
                           .judgment = judgment,
                           .environment = parent ? parent->environment : NULL,
                           .has_empty_environment = parent && parent->has_empty_environment,
                           .posed = recording->moments.count,
                           .closed = recording->moments.count};
    set_phase(recording, node, NODE_OPEN, NULL);
    VECTOR_PUSH(recording->nodes, node);
    map_put(&recording->recorder->nodes, key, node);
    return node;
}

static void add_premise(Recording *recording, const Attempt *attempt, const RecordedNode *node) {
    RecordedAttempt *recorded = map_get(&recording->recorder->attempts, attempt);
    RecordedPremise premise = {recording->moments.count, node};
    ARENA_PUSH(arena_of(recording), recorded->premises, premise);
}

static const Term *environment_of(const Derivation *goal) {
    int argument = goal->judgment->environment;
    const Term *term =
        argument == NO_ARGUMENT ? NULL : term_resolve(goal->statement->args[argument]);
    return term && term->kind == TERM_ENVIRONMENT ? term : NULL;
}

static void begin(Recorder *recorder, const Derivation *root) {
    Styler *styler = &recorder->keeper.styler;
    const Term *environment = environment_of(root);
    if (environment)
        styler_abridge(styler, environment);
    styler->environments.avoided = root->statement;
    for (size_t i = 0; i < root->statement->count; i++)
        if (root->statement->args[i])
            naming_avoid(styler->naming, root->statement->args[i]);
    recorder->source = derivation_subject(root)->source;
}

static void pose(Recording *recording, const Derivation *goal, const Step *step) {
    Recorder *recorder = recording->recorder;
    if (!goal->parent)
        begin(recorder, goal);
    const Line *judgment =
        lines_add_statement(&recorder->keeper, goal->statement, step ? step->premise : NULL, goal);
    RecordedNode *node = add_node(
        recording, goal, goal->parent ? map_get(&recorder->nodes, goal->parent) : NULL, judgment);
    node->searched = goal->judgment->searched;
    if (goal->parent)
        add_premise(recording, goal->parent->latest, node);
    const Term *environment = environment_of(goal);
    if (environment) {
        node->environment = lines_definition(&recorder->keeper, environment);
        node->has_empty_environment = !environment->count;
    }
    /* A judgment between types is about no part of the program, even if they are written there. */
    const Term *subject = term_resolve(derivation_subject(goal));
    if (subject->source == recorder->source &&
        !recorder->keeper.styler.language->grammar.sorts.items[subject->sort]->is_result)
        node->span = subject->span;
}

static const QuotedRule *quote_rule(Recording *recording, const Rule *rule) {
    Recorder *recorder = recording->recorder;
    QuotedRule *quoted = map_get(&recorder->rules, rule);
    if (quoted)
        return quoted;
    quoted = ARENA_NEW(arena_of(recording), QuotedRule);
    *quoted = (QuotedRule){recording->rules.count, rule_text(&recorder->keeper.styler, rule, NULL),
                           rule->about, rule};
    VECTOR_PUSH(recording->rules, quoted);
    map_put(&recorder->rules, rule, quoted);
    return quoted;
}

static void try_rule(Recording *recording, RecordedNode *goal, const Attempt *attempt) {
    RecordedAttempt *recorded = ARENA_NEW(arena_of(recording), RecordedAttempt);
    *recorded = (RecordedAttempt){.id = recording->attempts.count,
                                  .rule = quote_rule(recording, attempt->rule)};
    VECTOR_PUSH(recording->attempts, recorded);
    map_put(&recording->recorder->attempts, attempt, recorded);
    set_phase(recording, goal, NODE_OPEN, recorded);
}

/* NULL for a side condition that is not drawn. */
static RecordedNode *node_of(const Recording *recording, const Step *step) {
    bool is_goal = step->derivation && premise_is_subtree(step->premise);
    return map_get(&recording->recorder->nodes, is_goal ? (const void *)step->derivation : step);
}

static void show_state(Recording *recording, const Step *step) {
    set_state(recording, node_of(recording, step),
              step->state == STEP_FAILS    ? NODE_FAILS
              : step->state == STEP_INSIDE ? NODE_INSIDE
                                           : NODE_HOLDS);
}

static void settle_premise(Recording *recording, const RecordedNode *goal, const Event *event) {
    const Step *step = event->step;
    const Premise *premise = step->premise;
    bool is_drawn = event->kind == EVENT_REJECTED ||
                    (premise_is(premise, CONDITION_CONSULTS) && !premise->negated);
    if (is_drawn && !node_of(recording, step)) {
        const Line *line =
            lines_add_statement(&recording->recorder->keeper, step->statement, premise, NULL);
        add_premise(recording, event->attempt, add_node(recording, step, goal, line));
    }
    show_state(recording, step);
}

/* A goal that fails goes back to the attempt that got furthest. */
static void close_goal(Recording *recording, RecordedNode *goal, const Event *event) {
    const Attempt *attempt = event->attempt;
    NodeState state = event->kind == EVENT_HOLDS                    ? NODE_HOLDS
                      : attempt && attempt->fault != FAULT_DECLARED ? NODE_INSIDE
                                                                    : NODE_FAILS;
    set_phase(recording, goal, state,
              attempt ? map_get(&recording->recorder->attempts, attempt) : NULL);
    goal->closed = recording->moments.count;
    if (state == NODE_HOLDS)
        lines_rewrite(&recording->recorder->keeper, goal->judgment);
    for (const Step *step = state == NODE_INSIDE ? attempt->steps : NULL; step; step = step->next)
        show_state(recording, step);
}

static void change_tree(Recording *recording, const Event *event) {
    RecordedNode *goal = map_get(&recording->recorder->nodes, event->goal);
    switch (event->kind) {
    case EVENT_GOAL:
        pose(recording, event->goal, event->step);
        break;
    case EVENT_RULE:
        try_rule(recording, goal, event->attempt);
        break;
    case EVENT_REUSED:
        add_premise(recording, event->attempt, node_of(recording, event->step));
        if (event->step->derivation->holds)
            show_state(recording, event->step);
        break;
    case EVENT_COMPARE:
        break;
    case EVENT_PREMISE:
    case EVENT_REJECTED:
        settle_premise(recording, goal, event);
        break;
    case EVENT_HOLDS:
    case EVENT_FAILS:
        close_goal(recording, goal, event);
        break;
    }
}

static bool is_passed_over(Recorder *recorder, const Event *event) {
    if (recorder->helper) {
        if (event->goal == recorder->helper &&
            (event->kind == EVENT_HOLDS || event->kind == EVENT_FAILS))
            recorder->helper = NULL;
        return true;
    }
    if (!event->step || premise_is_subtree(event->step->premise))
        return false;
    PremiseKind kind = event->step->premise->kind;
    if (event->kind == EVENT_PREMISE && (kind == PREMISE_PROVIDE || kind == PREMISE_CURRENT))
        return true; /* handing on an implicit context is no step of a derivation */
    if (event->kind == EVENT_GOAL)
        recorder->helper = event->goal;
    return event->kind != EVENT_PREMISE && event->kind != EVENT_REJECTED;
}

/* A comparison that solves nothing is one moment, and so is the failure of a goal's only rule. */
static bool ends_last_moment(const Recorder *recorder, const Event *event) {
    if (event->kind == EVENT_PREMISE)
        return recorder->previous == EVENT_COMPARE && recorder->keeper.solved.count == 0;
    return event->kind == EVENT_FAILS && recorder->previous == EVENT_REJECTED &&
           event->attempt == event->goal->latest && !recorder->keeper.took_back;
}

static MomentKind kind_of(const Recorder *recorder, const Event *event) {
    static const MomentKind kinds[] = {
        [EVENT_GOAL] = MOMENT_GOAL,       [EVENT_RULE] = MOMENT_RULE,
        [EVENT_REUSED] = MOMENT_PREMISE,  [EVENT_COMPARE] = MOMENT_PREMISE,
        [EVENT_PREMISE] = MOMENT_PREMISE, [EVENT_REJECTED] = MOMENT_FAILS,
        [EVENT_HOLDS] = MOMENT_HOLDS,     [EVENT_FAILS] = MOMENT_FAILS};
    return event->kind == EVENT_PREMISE && recorder->keeper.solved.count ? MOMENT_SOLVED
                                                                         : kinds[event->kind];
}

static Moment moment_of(Recording *recording, const Event *event, Store *store, Styled before) {
    Recorder *recorder = recording->recorder;
    LineKeeper *keeper = &recorder->keeper;
    const Derivation *goal = event->goal;
    const Attempt *attempt =
        event->kind == EVENT_GOAL && goal->parent ? goal->parent->latest : event->attempt;
    const Step *step = event->kind == EVENT_FAILS && attempt && attempt->fault != FAULT_DECLARED
                           ? attempt->last_step
                           : event->step;
    const RecordedNode *premise = step ? node_of(recording, step) : NULL;
    Moment moment = {.kind = kind_of(recorder, event),
                     .goal = map_get(&recorder->nodes, goal),
                     .premise = step ? step->premise->number : 0};
    moment.marked = premise ? premise : moment.goal;
    if (attempt) {
        moment.attempt = map_get(&recorder->attempts, attempt);
        moment.rule = quote_rule(recording, attempt->rule);
        moment.meanings = lines_meanings(keeper, attempt);
    }
    Styled statement = VECTOR_LAST(moment.marked->judgment->revisions).text;
    if (step && !premise)
        statement = styler_statement(&keeper->styler, step->statement,
                                     &(Emphasis){.negated = step->premise->negated});
    moment.sentence = narrate(keeper, event, store, statement, before);
    if (event->kind == EVENT_HOLDS && (moment.noun = result_noun(goal->judgment)))
        moment.result = lines_term(keeper, goal->statement->args[goal->judgment->result]);
    if (event->kind == EVENT_RULE || event->kind == EVENT_PREMISE)
        note_solutions(keeper, &moment);
    if (event->kind == EVENT_PREMISE && step && !premise_is_subtree(step->premise) &&
        step->premise->kind != PREMISE_SPLIT)
        moment.condition = statement;
    return moment;
}

void recording_observe(Recording *recording, const Event *event, Store *store) {
    Recorder *recorder = recording->recorder;
    Styler *styler = &recorder->keeper.styler;
    if (styler->overflow || is_passed_over(recorder, event))
        return;
    lines_follow_trail(&recorder->keeper, store);
    Styled before = {0};
    if (ends_last_moment(recorder, event))
        before = VECTOR_POP(recording->moments).sentence;
    change_tree(recording, event);
    Moment moment = moment_of(recording, event, store, before);
    lines_define_environments(&recorder->keeper);
    if (moment.kind == MOMENT_FAILS && event->attempt && !map_get(&recorder->ends, event->attempt))
        map_put(&recorder->ends, event->attempt,
                arena_copy(&styler->arena, &recording->moments.count, sizeof(size_t)));
    VECTOR_PUSH(recording->moments, moment);
    recorder->previous = event->kind;
    styler->written += MOMENT_COST;
    if (styler->written > styler->limits->output)
        styler->overflow = OVERFLOW_OUTPUT;
}

const RecordedNode *recording_node(const Recording *recording, const ViewNode *node) {
    return node->derivation ? map_get(&recording->recorder->nodes, node->derivation) : NULL;
}

bool unknown_is_shown(const Recording *recording, const char *name, size_t moment) {
    return lines_first_showing(&recording->recorder->keeper, name) <= moment;
}

static bool reads_alike(Styled a, Styled b) {
    for (size_t i = 0; a.count == b.count && i < a.count; i++)
        if (strcmp(a.items[i].text, b.items[i].text) != 0)
            return false;
    return true;
}

static bool is_renamed(const Recording *recording) {
    const ViewNode *root = recording->view->root;
    for (const ViewNode *node = root; node; node = view_next(node, root)) {
        const RecordedNode *recorded = recording_node(recording, node);
        if (recorded &&
            !reads_alike(node->judgment, VECTOR_LAST(recorded->judgment->revisions).text))
            return true;
    }
    return false;
}

bool recording_finish(Recording *recording, const Report *report, Diagnostics *diagnostics) {
    Recorder *recorder = recording->recorder;
    const Styler *styler = &recorder->keeper.styler;
    const Outcome *outcome = report->outcome;
    Place phrase = recording->phrase = outcome->phrase.place;
    if (!overflow_check(styler->overflow, styler->limits, phrase, diagnostics))
        return false;
    recording->view = view_of_outcome(
        outcome, &(ViewOptions){.limits = styler->limits, .phrase_width = styler->phrase_width});
    Answer answer = {0};
    bool fits = view_check(recording->view, phrase, diagnostics) &&
                answer_of(&answer, report, styler->limits, diagnostics);
    for (size_t i = 0; i < recording->nodes.count; i++) {
        RecordedNode *node = recording->nodes.items[i];
        if (node->span.end == node->span.start || !span_contains(phrase.span, node->span))
            node->span = node->parent ? node->parent->span : phrase.span;
    }
    if (outcome->failure) {
        const Attempt *blamed = outcome->failure->rule ? outcome->failure->at->attempt : NULL;
        const size_t *end = blamed ? map_get(&recorder->ends, blamed) : NULL;
        recording->failure = end ? *end : recording->moments.count;
    }
    const RecordedNode *root = recording->nodes.items[0];
    Moment last = {.kind = MOMENT_END, .goal = root, .marked = root};
    last.sentence = narrate_end(&recorder->keeper, outcome, &answer, is_renamed(recording));
    VECTOR_PUSH(recording->moments, last);
    pick_coarse_steps(recording, arena_of(recording));
    answer_free(&answer);
    return fits;
}

void recording_free(Recording *recording) {
    if (!recording)
        return;
    Recorder *recorder = recording->recorder;
    lines_free(&recorder->keeper);
    map_free(&recorder->nodes);
    map_free(&recorder->attempts);
    map_free(&recorder->rules);
    map_free(&recorder->ends);
    free(recorder);
    view_free(recording->view);
    VECTOR_FREE(recording->moments);
    VECTOR_FREE(recording->lines);
    VECTOR_FREE(recording->definitions);
    VECTOR_FREE(recording->nodes);
    VECTOR_FREE(recording->attempts);
    VECTOR_FREE(recording->rules);
    free(recording);
}

static void observe(void *recording, const Event *event, Store *store) {
    recording_observe(recording, event, store);
}

static Recording *observing(Session *session, DeriveOptions *options, const FormatOptions *format) {
    options->observer = observe;
    return options->context =
               recording_new(session_store(session)->language, &format->limits, format->width);
}

static Recording *finished(Recording *recording, Outcome *outcome, Diagnostics *diagnostics) {
    if (outcome->verdict != VERDICT_STOPPED && recording->nodes.count) {
        if (recording_finish(recording, &(Report){.outcome = outcome}, diagnostics))
            return recording;
        outcome->verdict = VERDICT_STOPPED;
    }
    recording_free(recording);
    return NULL;
}

Recording *recording_of(Session *session, const Phrase *phrase, DeriveOptions options,
                        const FormatOptions *format, Verdict *verdict, Diagnostics *diagnostics) {
    Recording *recording = observing(session, &options, format);
    Outcome outcome = session_derive(session, phrase, &options, diagnostics);
    recording = finished(recording, &outcome, diagnostics);
    *verdict = outcome.verdict;
    return recording;
}

Recording *recording_of_reduction(Reduction *reduction, DeriveOptions options,
                                  const FormatOptions *format, Diagnostics *diagnostics) {
    Recording *recording = observing(reduction->session, &options, format);
    recording->reduction = reduction->steps + 1;
    reduction_step(reduction, &options, diagnostics);
    return finished(recording, &reduction->outcome, diagnostics);
}
