#include "formats/text/outline.h"

#include "base/text.h"
#include "formats/json/json.h"

enum { HANGING_INDENT = 4 };

/* Words are added to a line until it is full. What stands in backticks stays whole if it can. */
typedef struct {
    Buffer *out;
    const FormatOptions *options;
    size_t column;
    bool keeps_clauses; /* it would sooner break after a colon */
} Wrapper;

static size_t word_length(const Wrapper *wrapper, const char *text) {
    size_t room = wrapper->options->width - HANGING_INDENT;
    size_t length = 0;
    for (bool quoted = false; text[length] && (quoted || text[length] != ' ' ||
                                               (wrapper->keeps_clauses && text[length - 1] != ':'));
         length++)
        quoted ^= text[length] == '`';
    return text_width(text, length) <= room ? length : strcspn(text, " ");
}

static void add_words(Wrapper *wrapper, const char *text, Style style) {
    size_t width = wrapper->options->width;
    Buffer word = {0};
    for (size_t length = 0; *(text += strspn(text, " ")); text += length) {
        length = word_length(wrapper, text);
        size_t columns = text_width(text, length);
        if (wrapper->column && wrapper->column + 1 + columns > width) {
            buffer_add_char(wrapper->out, '\n');
            wrapper->column = 0;
            buffer_repeat(wrapper->out, " ", HANGING_INDENT);
            columns += HANGING_INDENT;
        } else if (wrapper->column) {
            buffer_add_char(wrapper->out, ' ');
            columns++;
        }
        wrapper->column += columns;
        buffer_truncate(&word, 0);
        buffer_add_bytes(&word, text, length);
        style_print(wrapper->out, word.data, style, wrapper->options->color);
    }
    buffer_free(&word);
}

static Wrapper start_line(Buffer *out, const FormatOptions *options, Place place,
                          bool with_column) {
    Buffer location = {0};
    const char *file = place_in_file(place).source->name;
    Position position = place_position(place);
    text_add_visible(&location, file, strlen(file));
    buffer_format(&location, ":%zu:", position.line);
    if (with_column)
        buffer_format(&location, "%zu:", position.column);
    style_print(out, location.data, (Style){ROLE_PROSE, MARK_STRONG}, options->color);
    Wrapper wrapper = {out, options, text_width(location.data, location.length), !with_column};
    buffer_free(&location);
    return wrapper;
}

bool ruling_is_listed(const WrittenStep *step) {
    return step->ruling != RULING_OK && !step->is_echo &&
           (step->statement || step->kind == WRITTEN_GAP || step->is_citation);
}

static void print_step(Buffer *out, const WrittenStep *step, const FormatOptions *options) {
    Wrapper wrapper = start_line(out, options, step->place, true);
    add_words(
        &wrapper, step->ruling == RULING_WRONG ? "wrong:" : "open:",
        (Style){ROLE_PROSE, step->ruling == RULING_WRONG ? MARK_FAILS | MARK_STRONG : MARK_STRONG});
    add_words(&wrapper, step->reason, (Style){ROLE_PROSE, 0});
    buffer_add_char(out, '\n');
    diagnostics_print_excerpt(out, step->place, options->width, options->color);
}

void rulings_sum_up(Buffer *out, const WrittenTree *tree) {
    static const char *const words[RULING_COUNT] = {
        [RULING_OK] = "correct", [RULING_OPEN] = "unfinished", [RULING_WRONG] = "not correct"};
    size_t total = tree->end - tree->first;
    size_t open = tree->counts[RULING_OPEN] - tree->assumed;
    buffer_format(out, "the derivation is %s: %zu of %zu step%s ok",
                  tree->ruling == RULING_OPEN && !open ? "open" : words[tree->ruling],
                  tree->counts[RULING_OK], total, text_plural(total));
    if (tree->counts[RULING_WRONG])
        buffer_format(out, ", %zu wrong", tree->counts[RULING_WRONG]);
    if (open)
        buffer_format(out, ", %zu open", open);
    if (tree->assumed)
        buffer_format(out, ", %zu assumed", tree->assumed);
}

void rulings_print(Buffer *out, const Outline *outline, const FormatOptions *options) {
    Buffer summary = {0};
    for (size_t i = 0; i < outline->derivations.count; i++) {
        const WrittenTree *tree = &outline->derivations.items[i];
        for (size_t j = tree->first; j < tree->end; j++)
            if (ruling_is_listed(outline->steps.items[j]))
                print_step(out, outline->steps.items[j], options);
        buffer_truncate(&summary, 0);
        rulings_sum_up(&summary, tree);
        Wrapper wrapper = start_line(out, options, tree->root->place, false);
        add_words(&wrapper, summary.data, (Style){ROLE_PROSE, 0});
        buffer_add_char(out, '\n');
    }
    buffer_free(&summary);
}

static void add_text(Json *json, const char *key, Place text) {
    json_bytes(json, key, place_text(text), place_length(text));
}

static void add_step(Json *json, const WrittenStep *step, const Outline *outline) {
    Position position = place_position(step->place);
    json_object(json, NULL);
    json_count(json, "line", position.line);
    json_count(json, "column", position.column);
    if (step->parent)
        json_count(json, "parent", place_position(step->parent->place).line);
    json_string(json, "kind", written_kind_name(step->kind));
    add_text(json, "judgment", step->statement_place);
    Buffer filled = {0};
    PrintStyle style = outline_print_style(outline);
    if (outline->is_filled && step->statement &&
        term_print(&filled, step->statement, &style, DEFAULT_LIMITS.type_size))
        json_bytes(json, "filled", filled.data, filled.length);
    buffer_free(&filled);
    if (step->rule)
        json_string(json, "rule", step->rule->name);
    else if (place_length(step->rule_place))
        add_text(json, "rule", step->rule_place);
    json_string(json, "verdict", ruling_name(step->ruling));
    if (step->is_assumed)
        json_bool(json, "assumed", true);
    json_optional(json, "reason", step->reason);
    json_end_object(json);
}

void rulings_print_json(Buffer *out, const Outline *outline) {
    Json json = {.out = out};
    for (size_t i = 0; i < outline->derivations.count; i++) {
        const WrittenTree *tree = &outline->derivations.items[i];
        json_object(&json, NULL);
        json_bool(&json, "ok", tree->ruling == RULING_OK);
        json_string(&json, "verdict", ruling_name(tree->ruling));
        json_string(&json, "file", place_in_file(tree->root->place).source->name);
        json_count(&json, "line", place_position(tree->root->place).line);
        json_array(&json, "steps");
        for (size_t j = tree->first; j < tree->end; j++)
            add_step(&json, outline->steps.items[j], outline);
        json_end_array(&json);
        json_end_line(&json);
    }
}
