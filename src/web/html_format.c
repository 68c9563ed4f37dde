/* One self-contained page. Each phrase is a finished tree, which is what is printed and what shows
 * without scripts, and beside it the recorded steps for page/stepper.js to replay. */
#include "base/embedded.h"
#include "base/memory.h"
#include "formats/answer.h"
#include "formats/html/html.h"
#include "web/recording_json.h"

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
    html_begin(out, title_of(document->language));
    html_embed(out, "style", "src/web/page/stepper.css");
    buffer_add(out, "</head>\n<body>\n<main>\n");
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
    if (strcmp(file, "-e") != 0) {
        buffer_add(out, " · ");
        html_text(out, file);
        buffer_format(out, ":%zu", place_position(place).line);
    }
    buffer_add(out, "</p>\n<pre class=\"source\">");
    html_bytes(out, place_text(place), place_length(place));
    buffer_add(out, "</pre></header>\n");
}

static void add_steps(Buffer *out, const Recording *recording, size_t limit) {
    buffer_add(out, "<template>\n");
    for (size_t i = 0; i < recording->rules.count; i++) {
        const QuotedRule *rule = recording->rules.items[i];
        buffer_add(out, "<div>");
        html_rule(out, &rule->text);
        buffer_add(out, "<p class=\"about\">");
        html_prose(out, rule->about ? rule->about : "");
        buffer_add(out, "</p></div>\n");
    }
    buffer_add(out, "</template>\n<script type=\"application/json\">");
    recording_add_json(out, recording, limit);
    buffer_add(out, "</script>\n");
}

/* `recording` may be NULL. */
static bool add_section(Document *document, const Report *report, const View *view,
                        const Recording *recording) {
    Buffer *out = &document->out;
    const Limits *limits = &document->options.limits;
    size_t limit =
        limits->output < SIZE_MAX - out->length ? out->length + limits->output : SIZE_MAX;
    Buffer run = {0};
    bool fits = run_print(&run, report, limits, document->diagnostics);
    if (fits) {
        buffer_add(out, "<section class=\"phrase\">\n");
        add_heading(out, report->outcome);
        buffer_add(out, "<div class=\"finished\">\n");
        html_view(out, view);
        if (run.length) {
            buffer_add(out, "<pre class=\"run\">");
            html_bytes(out, run.data, run.length);
            buffer_add(out, "</pre>\n");
        }
        buffer_add(out, "</div>\n");
        if (recording)
            add_steps(out, recording, limit);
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

static bool write_rules(Document *document, const RuleSelection *selection) {
    Buffer *out = &document->out;
    buffer_add(out, "<section>\n<h1>");
    html_text(out, title_of(selection->language));
    buffer_add(out, "</h1>\n");
    html_rules(out, selection, &document->options.limits);
    buffer_add(out, "</section>\n");
    return true;
}

static bool end(Document *document) {
    const Page *page = document->state;
    Buffer *out = &document->out;
    buffer_add(out, "</main>\n");
    if (page->has_steps) {
        buffer_add(out, embedded_find("src/web/page/stepper.html")->text);
        html_embed(out, "script", "src/web/page/replay.js");
        html_embed(out, "script", "src/web/page/figures.js");
        html_embed(out, "script", "src/web/page/stepper.js");
    }
    buffer_add(out, "</body>\n</html>\n");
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
    .rules = write_rules,
    .end = end,
    .release = release,
};
