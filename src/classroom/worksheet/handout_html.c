/* The handout and its key as one static page, to post or to print. */
#include "classroom/worksheet/handout.h"
#include "formats/html/html.h"
#include "view/fit.h"

#define HANDOUT_STYLE "src/formats/html/handout.css"

enum { DISPLAY_WIDTH = 84 };

static void add_paragraph(Buffer *out, const char *text) {
    buffer_add(out, "<p>");
    html_prose(out, text);
    buffer_add(out, "</p>\n");
}

/* Broken where the phrase's structure suggests, which a browser cannot know. */
static void add_display(Buffer *out, Styled text) {
    Arena arena = {0};
    Measure measure = measure_terminal(DISPLAY_WIDTH, false);
    Paragraph paragraph = fit_wrap(&arena, &measure, text, DISPLAY_WIDTH);
    buffer_add(out, "<p class=\"sheet-display\">");
    for (size_t i = 0; i < paragraph.lines.count; i++) {
        buffer_add(out, i ? "<br>&emsp;&emsp;" : "");
        html_styled(out, paragraph.lines.items[i]);
    }
    buffer_add(out, "</p>\n");
    arena_free(&arena);
}

static void add_field(Buffer *out, FieldKind kind, Styled answer) {
    buffer_format(out, "<span class=\"sheet-field%s\"><b>%s:</b> ",
                  kind == FIELD_PREMISE ? " sheet-short" : "", field_label(kind));
    if (answer.count)
        html_styled(out, answer);
    else
        buffer_add(out, "<span class=\"sheet-line\"></span>");
    buffer_add(out, "</span>");
}

static void add_head(Buffer *out, const Handout *handout) {
    buffer_add(out, "<header>\n<h1>");
    html_prose(out, handout->title);
    buffer_add(out, "</h1>\n<p class=\"sheet-fields\">");
    if (handout->is_key)
        buffer_add(out, "<strong class=\"sheet-key\">Answer key</strong>");
    else
        add_field(out, FIELD_NAME, (Styled){0});
    if (handout->variant)
        buffer_format(out, "<span>%s %s</span>", field_label(FIELD_VARIANT), handout->variant);
    buffer_format(out, "<span>%s</span></p>\n</header>\n", handout->points);
    for (size_t i = 0; i < handout->instructions.count; i++)
        add_paragraph(out, handout->instructions.items[i]);
}

static void add_exercise(Buffer *out, const Exercise *exercise, size_t number) {
    buffer_format(out, "<section>\n<h2>" PROBLEM_HEADING " %zu <small>%s</small></h2>\n", number,
                  exercise->points);
    add_paragraph(out, exercise->prompt);
    add_display(out, exercise->goal);
    if (exercise->fields.count) {
        buffer_add(out, "<p class=\"sheet-fields\">");
        for (size_t i = 0; i < exercise->fields.count; i++)
            add_field(out, exercise->fields.items[i].kind, exercise->fields.items[i].answer);
        buffer_add(out, "</p>\n");
    }
    if (exercise->tree)
        html_view(out, exercise->tree);
    if (exercise->room)
        buffer_format(out, "<div class=\"sheet-room\" style=\"--room: %zu\"></div>\n",
                      exercise->room);
    buffer_add(out, "</section>\n");
}

static void add_rules(Buffer *out, const Handout *handout, const Limits *limits) {
    buffer_add(out, "<section>\n<h2>" RULES_HEADING "</h2>\n");
    html_rules(out, &handout->rules, limits);
    if (handout->primitives.count)
        buffer_add(out, "<h3>" PRIMITIVES_HEADING "</h3>\n");
    for (size_t i = 0; i < handout->primitives.count; i++)
        add_display(out, handout->primitives.items[i]);
    buffer_add(out, "</section>\n");
}

static void add_page(Buffer *out, const Handout *handout, const Limits *limits) {
    html_begin(out, arena_format(&handout->words->styler.arena, "%s%s", handout->title,
                                 handout->is_key ? ": answer key" : ""));
    html_embed(out, "style", HANDOUT_STYLE);
    buffer_add(out, "</head>\n<body>\n<main class=\"sheet\">\n");
    add_head(out, handout);
    for (size_t i = 0; i < handout->exercises.count; i++)
        add_exercise(out, &handout->exercises.items[i], i + 1);
    if (handout->rules.count)
        add_rules(out, handout, limits);
    buffer_add(out, "</main>\n</body>\n</html>\n");
}

bool handout_write_html(Buffer *out, const Variant *variant, bool is_key,
                        const FormatOptions *options, Diagnostics *diagnostics) {
    Handout handout;
    HandoutOptions wanted = {.is_key = is_key, .phrase_width = HTML_WIDTH};
    bool built = handout_build(&handout, variant, &wanted, diagnostics);
    if (built)
        add_page(out, &handout, &options->limits);
    handout_free(&handout);
    return built;
}
