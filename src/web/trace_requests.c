/* The small steps of one phrase of the program in the editor. */
#include "web/requests.h"

#include "classroom/running/trace.h"
#include "formats/html/html.h"
#include "web/scene.h"

typedef struct {
    Request *request;
    const Format *format;
    size_t count, shown;
    bool has_failed;
    Buffer text;
} Tracer;

static bool write_markup(Document *document, const Article *article) {
    html_article(&document->out, article);
    return true;
}

/* As answer_derive chooses, of the phrases so far. */
static bool is_best_so_far(const Tracer *tracer, const Phrase *phrase) {
    const Request *request = tracer->request;
    if (request_field(request, "phrase"))
        return tracer->count <= request_number(request, "phrase", 0);
    if (request_field(request, "cursor"))
        return !tracer->count || phrase->place.span.start <= request_number(request, "cursor", 0);
    return !tracer->has_failed;
}

static void write_trace(Tracer *tracer, const Trace *trace) {
    Request *request = tracer->request;
    Document document = {tracer->format, request_format_options(request),
                         .diagnostics = &request->diagnostics};
    buffer_free(&tracer->text);
    if (trace_write(&document, trace) && document_end(&document))
        buffer_add_bytes(&tracer->text, buffer_text(&document.out), document.out.length);
    document_free(&document);
    tracer->shown = tracer->count;
}

static VdashStatus trace_next(void *context, Session *session, const Phrase *phrase) {
    Tracer *tracer = context;
    Request *request = tracer->request;
    TraceOptions options = {.trees = request_field(request, "trees") != NULL};
    Trace trace;
    trace_phrase(&trace, session, phrase, &options, &request->diagnostics);
    if (is_best_so_far(tracer, phrase))
        write_trace(tracer, &trace);
    Verdict verdict = trace.verdict;
    trace_finish(&trace, session);
    json_object(&request->json, NULL);
    scene_add_extent(&request->json, NULL, phrase->place.span);
    json_bool(&request->json, "holds", verdict == VERDICT_HOLDS);
    json_end_object(&request->json);
    tracer->count++;
    tracer->has_failed |= verdict != VERDICT_HOLDS;
    return status_of_verdict(verdict);
}

void answer_trace(Request *request) {
    static const Format markup = {.article = write_markup};
    const Format *format = request_field(request, "format") ? request_format(request) : &markup;
    const Source *source = format && language_can_trace(request->language, &request->diagnostics)
                               ? request_source(request, "program")
                               : NULL;
    Session *session = source ? request_session(request) : NULL;
    if (!session)
        return;
    bool writes_traces = format->article || format == format_named("json");
    Tracer tracer = {request, .format = writes_traces ? format : format_named("tree")};
    json_array(&request->json, "phrases");
    phrases_handle(&(PhraseLoop){trace_next, &tracer, NULL}, session, source,
                   &request->diagnostics);
    json_end_array(&request->json);
    json_count(&request->json, "shown", tracer.shown);
    json_optional(&request->json, "text", tracer.text.data);
    buffer_free(&tracer.text);
    session_free(session);
}
