/* Goals for the builder: that of a phrase, a fresh one for practice, and the way to reach one. */
#include "web/requests.h"

#include "formats/answer.h"
#include "generate/generate.h"

static Term *without_outputs(Session *session, const Judgment *judgment, const Term *statement) {
    Arena *heap = &session_store(session)->heap;
    Term *args[MAX_JUDGMENT_ARITY];
    for (size_t i = 0; i < statement->count; i++)
        args[i] = judgment_is_output(judgment, i)
                      ? term_unknown(heap, form_argument(judgment->form, i)->sort->id)
                      : statement->args[i];
    return term_node(heap, judgment->form, args);
}

typedef struct {
    Request *request;
    const Source *program;
    size_t index, wanted;
    bool is_found, fails;
    const char *goal; /* of the latest phrase */
    size_t start;     /* of that phrase */
} GoalFinder;

/* Earlier phrases are derived for what they define. */
static VdashStatus pose_phrase(void *context, Session *session, const Phrase *phrase) {
    GoalFinder *search = context;
    Request *request = search->request;
    search->is_found = search->index++ == search->wanted;
    search->start = phrase->place.span.start;
    search->fails = false;
    if (phrase->is_statement) {
        search->goal = written_statement(request, phrase->term, NULL);
        session_finish(session, false);
        return VDASH_OK;
    }
    Outcome outcome = session_derive(session, phrase, &(DeriveOptions){0}, &request->diagnostics);
    const Derivation *root = outcome.derivation;
    search->goal =
        root ? written_statement(request, without_outputs(session, root->judgment, root->statement),
                                 NULL)
             : NULL;
    /* A phrase is reduced with what was defined put in, and a written step is not. */
    search->fails = outcome.verdict != VERDICT_HOLDS ||
                    (root && root->judgment->role == JUDGMENT_STEP && search->index > 1);
    session_finish(session, outcome.verdict == VERDICT_HOLDS);
    return status_of_verdict(outcome.verdict);
}

static VdashStatus define_phrase(void *diagnostics, Session *session, const Phrase *phrase) {
    if (phrase->is_statement) {
        session_finish(session, false);
        return VDASH_OK;
    }
    Verdict verdict = session_derive(session, phrase, &(DeriveOptions){0}, diagnostics).verdict;
    session_finish(session, verdict == VERDICT_HOLDS);
    return status_of_verdict(verdict);
}

void written_derive_prelude(Request *request, Session *session) {
    const Source *prelude = request_source(request, "prelude");
    Diagnostics ignored = {0};
    if (prelude && prelude->length)
        phrases_handle(&(PhraseLoop){define_phrase, &ignored, NULL}, session, prelude, &ignored);
    diagnostics_free(&ignored);
}

/* Of the last phrase, if there are not so many. `environment` may be NULL. */
static GoalFinder find_goal(Request *request, const Source *program, const Source *environment,
                            size_t phrase) {
    Session *session = session_new(request->language, &request->limits);
    GoalFinder search = {request, .wanted = phrase, .program = program};
    PhraseLoop loop = {pose_phrase, &search, &search.is_found};
    if (!environment || !environment->length ||
        session_assume(session, environment, &request->diagnostics))
        phrases_handle(&loop, session, program, &request->diagnostics);
    session_free(session);
    return search;
}

static void add_goal(GoalFinder found) {
    json_optional(&found.request->json, "goal", found.goal);
    if (found.index > 1)
        json_bytes(&found.request->json, "prelude", found.program->text, found.start);
}

void answer_goal(Request *request) {
    const Source *program = request_source(request, "program");
    const Source *environment = request_source(request, "environment");
    if (program && environment)
        add_goal(
            find_goal(request, program, environment, request_number(request, "phrase", SIZE_MAX)));
}

/* Where no program can be made up, the rule set's own examples serve. */
static void add_example(Request *request, size_t seed) {
    size_t count = request->language->examples.count;
    for (size_t i = 0; i < count; i++) {
        const Example *example = &request->language->examples.items[(seed + i) % count];
        GoalFinder found = example->fails
                               ? (GoalFinder){0}
                               : find_goal(request, example->input, example->environment, SIZE_MAX);
        if (found.goal && !found.fails) {
            add_goal(found);
            return;
        }
    }
    diagnostics_file_error(&request->diagnostics, NULL,
                           "no problem can be drawn from these rules, and they have no examples");
}

void answer_practice(Request *request) {
    size_t seed = request_number(request, "seed", 0);
    Generator *generator = generator_new(request->language, &request->limits, seed);
    Diagnostics refusal = {0};
    GeneratedProgram program;
    if (generator_request(generator, &(ProgramRequest){.kind = PROGRAMS_WELL_TYPED}, &refusal) &&
        generator_next(generator, &program, &refusal))
        add_goal(find_goal(
            request, source_new(&request->arena, "practice", program.text, strlen(program.text)),
            NULL, 0));
    else
        add_example(request, seed);
    diagnostics_free(&refusal);
    generator_free(generator);
}

/* Hints */

static void add_lines(Request *request, const Written *written, const Outcome *outcome,
                      bool names_unknowns) {
    Json *json = &request->json;
    Naming naming = {.grammar = &request->language->grammar};
    for (size_t i = 0; i < written->outline.steps.count; i++)
        if (written->outline.steps.items[i]->statement)
            naming_avoid(&naming, written->outline.steps.items[i]->statement);
    typedef struct {
        const Derivation *derivation;
        size_t depth;
    } Pending;
    VECTOR(Pending) pending = {0};
    VECTOR_PUSH(pending, (Pending){outcome->derivation, 0});
    json_array(json, "lines");
    while (pending.count && json->out->length < request->limits.output) {
        Pending next = VECTOR_POP(pending);
        const Attempt *attempt = next.derivation->attempt;
        json_object(json, NULL);
        json_count(json, "depth", next.depth);
        json_string(json, "statement",
                    written_statement(request, next.derivation->statement,
                                      names_unknowns ? &naming : NULL));
        json_string(json, "rule", attempt ? attempt->rule->name : "");
        json_end_object(json);
        size_t first = pending.count;
        for (const Step *step = attempt ? attempt->steps : NULL; step; step = step->next)
            if (step->derivation && premise_is_subtree(step->premise))
                VECTOR_PUSH(pending, (Pending){step->derivation, next.depth + 1});
        for (size_t low = first, high = pending.count; low + 1 < high; low++, high--) {
            Pending swapped = pending.items[low];
            pending.items[low] = pending.items[high - 1];
            pending.items[high - 1] = swapped;
        }
    }
    json_end_array(json);
    VECTOR_FREE(pending);
    naming_free(&naming);
}

static void report_failure(Request *request, const Outcome *outcome) {
    View *view = view_of_failure(outcome, &request->limits);
    diagnostics_file_error(&request->diagnostics, NULL, "this judgment has no derivation: %s",
                           view->explanation->message);
    diagnostics_help(&request->diagnostics, "look again at it, and at the steps that led to it");
    view_free(view);
}

/* A derivation of the step's statement; or, if its outputs are wrong, of its inputs. */
static void add_hint(Request *request, const Written *written) {
    const WrittenStep *step = written->step;
    Session *session = written->session;
    Term *posed = without_outputs(session, step->judgment, step->statement);
    bool inputs_known = true;
    for (size_t i = 0; i < posed->count; i++)
        inputs_known &= judgment_is_output(step->judgment, i) || !has_blank(posed->args[i]);
    size_t mark = store_mark(session_store(session));
    DeriveOptions options = {.keep_tree = true};
    Phrase phrase = {step->statement, true, step->place};
    Outcome outcome = session_derive(session, &phrase, &options, &request->diagnostics);
    if (outcome.verdict == VERDICT_FAILS && step->judgment->outputs) {
        store_undo(session_store(session), mark);
        phrase.term = posed;
        outcome = session_derive(session, &phrase, &options, &request->diagnostics);
    }
    if (outcome.verdict == VERDICT_HOLDS)
        add_lines(request, written, &outcome, inputs_known);
    else if (outcome.verdict == VERDICT_FAILS)
        report_failure(request, &outcome);
}

void answer_hint(Request *request) {
    Written written = {0};
    if (written_read(&written, request, false)) {
        if (written.step && written.step->kind == WRITTEN_JUDGMENT)
            add_hint(request, &written);
        else
            diagnostics_file_error(&request->diagnostics, NULL,
                                   "a hint needs a judgment that can be read");
    }
    written_free(&written);
}
