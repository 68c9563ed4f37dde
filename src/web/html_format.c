/* One self-contained page. Each phrase is a finished tree, which is what is printed and what shows
 * without scripts, and beside it the recorded steps for the page's script to replay. */
#include "base/memory.h"
#include "formats/answer.h"
#include "formats/html/html.h"
#include "web/page.h"
#include "web/scene.h"

typedef struct {
    Recording *recording; /* of the latest derivation, or NULL */
    const Derivation *root;
    bool has_steps;
} Page;

static const char *title_of(const Language *language) {
    return language->title ? language->title : language->name;
}

static bool begin(Document *document) {
    Buffer *out = &document->out;
    document->state = memory_zeroed(1, sizeof(Page));
    page_begin(out, document->title ? document->title : title_of(document->language));
    buffer_add(out, "<main>\n");
    return true;
}

static void observe(Document *document, const Event *event, Store *store) {
    Page *page = document->state;
    if (event->kind == EVENT_GOAL && !event->goal->parent) {
        recording_free(page->recording);
        page->recording = recording_new(store->language, &document->options.limits, HTML_WIDTH);
        page->root = event->goal;
    }
    recording_observe(page->recording, event, store);
}

static void add_heading(Buffer *out, const Outcome *outcome) {
    Place place = outcome->phrase.place;
    const char *file = place_in_file(place).source->name;
    buffer_add(out, "<header><p class=\"place\">");
    html_text(out, title_of(outcome->language));
    if (file[0] != '-') { /* such a name is no file's, but that of a client's option */
        buffer_add(out, " · ");
        html_text(out, file);
        buffer_format(out, ":%zu", place_position(place).line);
    }
    buffer_add(out, "</p>\n<pre class=\"source\">");
    html_bytes(out, place_text(place), place_length(place));
    buffer_add(out, "</pre></header>\n");
}

static bool add_steps(Document *document, const Report *report, const Recording *recording) {
    /* For a large screen, a small one and a phone. */
    static const size_t widths[] = {112, 74, 46, 0};
    Place place = report->outcome->phrase.place;
    Json json = {.out = &document->out, .tight = true};
    buffer_add(json.out, "<script type=\"application/json\">");
    json_object(&json, NULL);
    json_bytes(&json, "source", place_text(place), place_length(place));
    json_count(&json, "line", place_position(place).line);
    bool fits = scene_of_phrase(&json, &(ShownPhrase){report, recording->view, recording, widths},
                                &document->options.limits, document->diagnostics);
    json_end_object(&json);
    buffer_add(json.out, "</script>\n");
    return fits;
}

/* `recording` may be NULL. */
static bool add_section(Document *document, const Report *report, const View *view,
                        const Recording *recording) {
    Buffer *out = &document->out;
    const Limits *limits = &document->options.limits;
    Buffer run = {0};
    bool fits = run_print(&run, report, limits, document->diagnostics);
    if (fits) {
        buffer_format(out, "<section class=\"phrase%s\">\n",
                      report->outcome->failure ? " failing" : "");
        add_heading(out, report->outcome);
        buffer_add(out, "<div class=\"finished\">\n");
        html_view(out, view);
        if (run.length) {
            buffer_add(out, "<pre class=\"run\">");
            html_bytes(out, run.data, run.length);
            buffer_add(out, "</pre>\n");
        }
        buffer_add(out, "</div>\n");
        fits = !recording || add_steps(document, report, recording);
        buffer_add(out, "</section>\n");
    }
    buffer_free(&run);
    return fits;
}

static bool write_phrase(Document *document, const Report *report) {
    Page *page = document->state;
    const Outcome *outcome = report->outcome;
    Recording *recording = page->recording;
    page->recording = NULL;
    bool written = false;
    if (recording && page->root == outcome->derivation) {
        page->has_steps = true;
        written = recording_finish(recording, report, document->diagnostics) &&
                  add_section(document, report, recording->view, recording);
    } else {
        View *view = view_of_outcome(outcome, &(ViewOptions){.limits = &document->options.limits,
                                                             .phrase_width = HTML_WIDTH});
        written = view_check(view, outcome->phrase.place, document->diagnostics) &&
                  add_section(document, report, view, NULL);
        view_free(view);
    }
    recording_free(recording);
    return written;
}

static bool write_article(Document *document, const Article *article) {
    html_article(&document->out, article);
    return true;
}

static bool end(Document *document) {
    const Page *page = document->state;
    Buffer *out = &document->out;
    buffer_add(out, "</main>\n");
    if (page->has_steps)
        page_add_stepper(out);
    buffer_add(out, PAGE_END);
    return true;
}

static void release(Document *document) {
    Page *page = document->state;
    recording_free(page->recording);
    free(page);
}

const Format html_format = {
    .name = "html",
    .summary = "a web page that steps through the derivation",
    .suffixes = (const char *const[]){"html", "htm", NULL},
    .needs_tree = true,
    .begin = begin,
    .observe = observe,
    .phrase = write_phrase,
    .article = write_article,
    .end = end,
    .release = release,
};
