/* Requests about the program in the editor. */
#include "web/requests.h"

#include "classroom/running/run.h"
#include "formats/answer.h"
#include "web/scene.h"

/* A tree is made at each keystroke, so one that no one could read is given up early. */
enum { TREE_MEMORY = 4 * MEBIBYTE };

/* One pass through a program's phrases. */
typedef struct Pass Pass;
struct Pass {
    Request *request;
    bool runs;
    size_t wanted; /* the one phrase that `derive` and `show` are for; SIZE_MAX for all */
    Outcome (*derive)(void *pass, Session *session, const Phrase *phrase, DeriveOptions options);
    bool (*show)(Pass *pass, const Report *report);
    Diagnostics *diagnostics;

    size_t index;
    bool is_done;
    size_t listed, first_failing, at_cursor;
    Recording *recording;
    Document document;
};

static Outcome derive_plainly(void *context, Session *session, const Phrase *phrase,
                              DeriveOptions options) {
    return session_derive(session, phrase, &options, ((Pass *)context)->diagnostics);
}

static VdashStatus handle_phrase(void *context, Session *session, const Phrase *phrase) {
    Pass *pass = context;
    bool is_wanted = pass->wanted == SIZE_MAX || pass->wanted == pass->index;
    RunOptions options = {.derive = is_wanted ? pass->derive : derive_plainly, .context = pass};
    PhraseRun run = {0};
    if (pass->runs) {
        run_phrase(&run, session, phrase, &options, pass->diagnostics);
    } else {
        run.outcome = options.derive(pass, session, phrase, (DeriveOptions){0});
        run.report.outcome = &run.outcome;
    }
    VdashStatus status = status_of_verdict(run.outcome.verdict);
    if (is_wanted && (status == VDASH_UNUSABLE || !pass->show(pass, &run.report)))
        status = VDASH_UNUSABLE;
    if (pass->runs)
        run_finish(&run, session);
    else
        session_finish(session, run.outcome.verdict == VERDICT_HOLDS);
    pass->is_done = pass->index++ == pass->wanted;
    return status;
}

static VdashStatus make_pass(Pass *pass) {
    Request *request = pass->request;
    const char *action = request_field(request, "action");
    pass->runs = action && strcmp(action, "run") == 0;
    if (pass->runs && !language_can_run(request->language, pass->diagnostics))
        return VDASH_UNUSABLE;
    const Source *source = request_source(request, "program");
    Session *session = source ? request_session(request) : NULL;
    if (!session)
        return VDASH_UNUSABLE;
    PhraseLoop loop = {handle_phrase, pass, &pass->is_done};
    VdashStatus status = phrases_handle(&loop, session, source, pass->diagnostics);
    session_free(session);
    return status;
}

/* Every phrase, without its tree */

static bool list_phrase(Pass *pass, const Report *report) {
    Request *request = pass->request;
    Json *json = &request->json;
    const Outcome *outcome = report->outcome;
    View *view = outcome->failure ? view_of_failure(outcome, &request->limits) : NULL;
    Buffer text = {0};
    bool fits = summary_write(&text, report, view ? view->explanation : NULL, &request->limits,
                              pass->diagnostics);
    json_object(json, NULL);
    scene_add_extent(json, NULL, outcome->phrase.place.span);
    json_bool(json, "holds", !outcome->failure);
    json_string(json, "summary", buffer_text(&text));
    buffer_truncate(&text, 0);
    ending_write(&text, report, NULL);
    json_string(json, "output", buffer_text(&text));
    if (view && outcome->failure->place.source) {
        scene_add_extent(json, "blamed", outcome->failure->place.span);
        json_string(json, "message", view->explanation->message);
    }
    json_end_object(json);
    buffer_free(&text);
    view_free(view);
    if (outcome->failure && pass->first_failing == SIZE_MAX)
        pass->first_failing = pass->index;
    if (outcome->phrase.place.span.start <= request_number(request, "cursor", 0))
        pass->at_cursor = pass->index;
    pass->listed++;
    return fits;
}

/* One phrase, with its tree */

static void record(Document *document, const Event *event, Store *store) {
    recording_observe(document->state, event, store);
}

static Outcome derive_tree(void *context, Session *session, const Phrase *phrase,
                           DeriveOptions options) {
    Pass *pass = context;
    Request *request = pass->request;
    Format format = {.needs_tree = true};
    if (request_field(request, "steps")) {
        format.observe = record;
        recording_free(pass->recording);
        pass->recording =
            recording_new(request->language, &request->limits, request_columns(request));
    }
    session_engine(session)->limits.memory = TREE_MEMORY;
    Document document = {&format, .diagnostics = pass->diagnostics, .state = pass->recording};
    return derive_for_document(&document, session, phrase, options);
}

static bool show_tree(Pass *pass, const Report *report) {
    Request *request = pass->request;
    size_t widths[] = {request_columns(request), 0};
    ViewOptions options = {
        .limits = &request->limits, .phrase_width = widths[0], .writes_out = true};
    Recording *recording = pass->recording;
    View *own = recording ? NULL : view_of_outcome(report->outcome, &options);
    bool fits = recording ? recording_finish(recording, report, pass->diagnostics)
                          : view_check(own, report->outcome->phrase.place, pass->diagnostics);
    Buffer text = {0};
    Json json = {.out = &text, .tight = true};
    json_object(&json, NULL);
    fits = fits &&
           scene_of_phrase(
               &json, &(ShownPhrase){report, recording ? recording->view : own, recording, widths},
               &request->limits, pass->diagnostics);
    json_end_object(&json);
    if (fits)
        json_raw(&request->json, "phrase", text.data);
    buffer_free(&text);
    view_free(own);
    return fits;
}

/* The phrase that is shown is number `phrase`, or else the one at `cursor`, or else the first that
 * fails. With `steps`, it is recorded. */
void answer_derive(Request *request) {
    Json *json = &request->json;
    Pass all = {request,
                .wanted = SIZE_MAX,
                .derive = derive_plainly,
                .show = list_phrase,
                .diagnostics = &request->diagnostics,
                .first_failing = SIZE_MAX};
    json_array(json, "phrases");
    make_pass(&all);
    json_end_array(json);
    if (!all.listed)
        return;
    size_t shown = request_field(request, "cursor") ? all.at_cursor
                   : all.first_failing < all.listed ? all.first_failing
                                                    : all.listed - 1;
    shown = request_number(request, "phrase", shown);
    shown = shown < all.listed ? shown : all.listed - 1;
    json_count(json, "shown", shown);
    Diagnostics limits_met = {0};
    Pass one = {request, .wanted = shown, .derive = derive_tree, .show = show_tree,
                .diagnostics = &limits_met};
    make_pass(&one);
    if (limits_met.list.count)
        json_string(json, "tooLarge", limits_met.list.items[0].message);
    diagnostics_free(&limits_met);
    recording_free(one.recording);
}

/* As the command would print it */

static Outcome derive_to_print(void *context, Session *session, const Phrase *phrase,
                               DeriveOptions options) {
    return derive_for_document(&((Pass *)context)->document, session, phrase, options);
}

static bool print_phrase(Pass *pass, const Report *report) {
    return document_add_phrase(&pass->document, report);
}

/* Phrase number `phrase`, or else all, in the format named `format`. */
void answer_export(Request *request) {
    const Format *format = request_format(request);
    if (!format)
        return;
    FormatOptions options = request_format_options(request);
    Pass pass = {request,
                 .wanted = request_number(request, "phrase", SIZE_MAX),
                 .derive = derive_to_print,
                 .show = print_phrase,
                 .diagnostics = &request->diagnostics,
                 .document = {format, options, .diagnostics = &request->diagnostics}};
    Document *document = &pass.document;
    if (document_begin(document, request->language) && make_pass(&pass) != VDASH_UNUSABLE &&
        document_end(document))
        json_bytes(&request->json, "text", buffer_text(&document->out), document->out.length);
    document_free(document);
}
