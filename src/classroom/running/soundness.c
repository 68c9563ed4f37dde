#include "classroom/running/soundness.h"

#include "base/memory.h"
#include "classroom/running/run.h"
#include "classroom/running/trace.h"
#include "derive/reduction.h"
#include "generate/generate.h"

/* A made-up program that takes more small steps than this is likely never to end. */
enum { MOST_STEPS_TRACED = 200 };

typedef struct {
    Session *session;
    const Judgment *value_typing; /* or NULL */
    bool *exercised;              /* NULL while shrinking */
    Fate sought;
    bool by_steps; /* the last fate was met by small steps */
} Experiment;

static const Judgment *find_value_typing(const Language *language) {
    for (size_t i = 0; i < language->judgments.count; i++)
        if (language->judgments.items[i]->role == JUDGMENT_VALUE_CHECK)
            return language->judgments.items[i];
    return NULL;
}

static bool has_types(const Language *language) {
    for (size_t i = 0; i < language->judgments.count; i++) {
        const Judgment *judgment = language->judgments.items[i];
        if (judgment->role == JUDGMENT_MAIN && judgment->stage == STAGE_TYPING &&
            judgment->result != NO_ARGUMENT)
            return true;
    }
    return !language_has_steps(language);
}

static bool compares_steps(const Language *language) {
    bool compares = false;
    for (size_t i = 0; i < language->judgments.count; i++)
        if (language->judgments.items[i]->role == JUDGMENT_STEP)
            compares = !language->judgments.items[i]->preserves_nothing;
    return compares;
}

static void note_rule(void *context, const Event *event, Store *store) {
    (void)store;
    const Experiment *experiment = context;
    bool declares =
        event->kind == EVENT_FAILS && event->attempt && event->attempt->fault == FAULT_DECLARED;
    if ((event->kind == EVENT_HOLDS && event->attempt) || declares)
        experiment->exercised[event->attempt->rule->id] = true;
}

static Fate fate_of_failure(const Language *language, const Failure *failure) {
    if (failure->fault == FAULT_DECLARED)
        return FATE_DECLARED;
    if (failure->fault != FAULT_NO_RULE)
        return FATE_STUCK;
    const Judgment *judgment = language_judgment(language, failure->needed->form);
    bool uncovered = judgment && judgment->takes_phrases &&
                     !*judgment_candidates(judgment, statement_subject(judgment, failure->needed));
    return uncovered ? FATE_UNCOVERED : FATE_STUCK;
}

/* A rule about every value alike says nothing of this one's form. */
static bool has_rule_for_form(const Judgment *judgment, const Term *value) {
    const Sort *values = judgment_subject_sort(judgment);
    for (const Rule *const *rule = judgment_candidates(judgment, value); *rule; rule++) {
        const Term *subject = statement_subject(judgment, (*rule)->written_conclusion);
        if (subject->kind != TERM_META || subject->sort != values->id)
            return true;
    }
    return false;
}

static void note_unchecked(void *unchecked, const Event *event, Store *store) {
    (void)store;
    const Derivation *goal = event->goal;
    if (event->kind == EVENT_FAILS && goal->judgment->role == JUDGMENT_VALUE_CHECK &&
        !has_rule_for_form(goal->judgment, derivation_subject(goal)))
        *(bool *)unchecked = true;
}

static Fate fate_of_value(const Experiment *experiment, const Term *value, const Term *type) {
    if (!experiment->value_typing || !value || !type)
        return FATE_VALUE;
    Term *args[] = {(Term *)value, (Term *)type};
    bool unchecked = false;
    const Derivation *derivation =
        engine_derive(session_engine(experiment->session), experiment->value_typing, args,
                      &(DeriveOptions){.observer = note_unchecked, .context = &unchecked});
    if (!derivation)
        return FATE_LIMIT;
    if (derivation->holds)
        return FATE_VALUE;
    return unchecked ? FATE_UNCHECKED : FATE_WRONG_TYPE;
}

static Fate fate_by_evaluation(Experiment *experiment, const Phrase *phrase,
                               Diagnostics *diagnostics) {
    DeriveOptions options = {.observer = experiment->exercised ? note_rule : NULL,
                             .context = experiment};
    Outcome check = session_derive(experiment->session, phrase, &options, diagnostics);
    if (check.verdict != VERDICT_HOLDS)
        return check.verdict == VERDICT_FAILS ? FATE_ILL_TYPED : FATE_LIMIT;
    if (!language_judgment_for(check.language, phrase->term->sort, STAGE_EVALUATION))
        return FATE_UNCOVERED;
    options.evaluate = true;
    Outcome evaluation = session_derive(experiment->session, phrase, &options, diagnostics);
    if (evaluation.verdict == VERDICT_STOPPED)
        return FATE_LIMIT;
    return evaluation.failure ? fate_of_failure(check.language, evaluation.failure)
                              : fate_of_value(experiment, evaluation.result, check.result);
}

/* Progress and preservation. */
static Fate fate_by_steps(Experiment *experiment, const Phrase *phrase, Diagnostics *diagnostics) {
    TraceOptions options = {
        .types = true,
        .most_steps = MOST_STEPS_TRACED,
        .how = {.observer = experiment->exercised ? note_rule : NULL, .context = experiment}};
    Trace trace;
    trace_phrase(&trace, experiment->session, phrase, &options, diagnostics);
    static const Fate fates[] = {[TRACE_VALUE] = FATE_VALUE,
                                 [TRACE_CHECKED] = FATE_VALUE,
                                 [TRACE_ILL_TYPED] = FATE_ILL_TYPED,
                                 [TRACE_TYPE_LOST] = FATE_TYPE_LOST,
                                 [TRACE_STOPPED] = FATE_LIMIT};
    Fate fate = trace.end != TRACE_STUCK                         ? fates[trace.end]
                : trace.outcome.failure->fault == FAULT_DECLARED ? FATE_DECLARED
                                                                 : FATE_STUCK;
    for (size_t i = 0; fate == FATE_VALUE && i < trace.states.count; i++)
        if (trace.states.items[i].preservation == TYPE_UNDECIDED)
            fate = FATE_LIMIT;
    VECTOR_FREE(trace.states);
    experiment->by_steps = true;
    return fate;
}

static Fate fate_of_phrase(Experiment *experiment, const Phrase *phrase, Diagnostics *diagnostics) {
    const Language *language = session_store(experiment->session)->language;
    experiment->by_steps = false;
    Fate fate = run_takes_steps(language) ? FATE_VALUE
                                          : fate_by_evaluation(experiment, phrase, diagnostics);
    return fate == FATE_VALUE && language_has_steps(language)
               ? fate_by_steps(experiment, phrase, diagnostics)
               : fate;
}

static Fate fate_of(Experiment *experiment, const char *program) {
    Arena arena = {0};
    Diagnostics ignored = {0};
    Phrase phrase;
    Fate fate = FATE_ILL_TYPED;
    session_open(experiment->session, source_new(&arena, "", program, strlen(program)));
    if (session_read(experiment->session, &phrase, &ignored) == READ_PHRASE)
        fate = fate_of_phrase(experiment, &phrase, &ignored);
    session_finish(experiment->session, false);
    diagnostics_free(&ignored);
    arena_free(&arena);
    return fate;
}

static bool goes_wrong_alike(void *context, const char *program) {
    Experiment *experiment = context;
    return fate_of(experiment, program) == experiment->sought;
}

/* A form that the evaluation file omits says nothing against the typing rules, so the search goes
 * on past it, and reports it only if nothing worse turns up. */
static void record(Findings *findings, Fate fate, const char *program) {
    findings->tried++;
    findings->counts[fate]++;
    if (fate < FATE_UNCHECKED || fate <= findings->fate)
        return;
    findings->fate = fate;
    findings->found_at = findings->tried;
    buffer_truncate(&findings->original, 0);
    buffer_add(&findings->original, program);
}

bool search_soundness(Findings *findings, const SoundnessSearch *search, Diagnostics *diagnostics) {
    const Language *language = search->language;
    const Limits *limits = &search->limits;
    Experiment experiment = {.session = session_new(language, limits),
                             .value_typing = find_value_typing(language),
                             .exercised = memory_zeroed(language->rules.count + 1, sizeof(bool))};
    *findings = (Findings){.compares_values = experiment.value_typing != NULL,
                           .exercised = experiment.exercised,
                           .fate = FATE_VALUE};
    findings->compares_steps = compares_steps(language);
    if (!has_types(language)) {
        diagnostics_error(diagnostics, (Place){0}, "%s has no types, so none can be unsound",
                          language->name);
        session_free(experiment.session);
        return false;
    }
    Limits generous = limits_for_process();
    Generator *generator = generator_new(language, &generous, search->seed);
    bool made =
        generator_request(generator, &(ProgramRequest){.kind = PROGRAMS_UNPOLISHED}, diagnostics);
    while (made && findings->tried < search->count && findings->fate < FATE_STUCK) {
        GeneratedProgram program;
        made = generator_next(generator, &program, diagnostics);
        if (made)
            record(findings, fate_of(&experiment, program.text), program.text);
    }
    generator_free(generator);
    if (made && findings->fate != FATE_VALUE) {
        experiment.exercised = NULL;
        experiment.sought = findings->fate;
        buffer_add(&findings->shrunk, findings->original.data);
        shrink_program(&findings->shrunk, language, limits, goes_wrong_alike, &experiment);
        fate_of(&experiment, findings->shrunk.data);
        findings->by_steps = experiment.by_steps;
    }
    session_free(experiment.session);
    return made;
}

void findings_free(Findings *findings) {
    free(findings->exercised);
    buffer_free(&findings->original);
    buffer_free(&findings->shrunk);
}
