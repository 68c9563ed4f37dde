#include "formats/text/rulings.h"

#include "base/text.h"
#include "formats/json/json.h"

/* The steps of one derivation, and any faulty definitions around them. */
typedef struct {
    size_t first, end;
    const WrittenStep *root;
    size_t counts[RULING_COUNT];
} Tally;

/* Start with a zeroed Tally. */
static bool next_tally(const Outline *outline, Tally *tally) {
    *tally = (Tally){.first = tally->end, .end = tally->end};
    for (; tally->end < outline->steps.count; tally->end++) {
        const WrittenStep *step = outline->steps.items[tally->end];
        if (written_is_root(step) && tally->root)
            break;
        if (written_is_root(step))
            tally->root = step;
        tally->counts[step->ruling]++;
    }
    return tally->root != NULL;
}

static Ruling worst_of(const Tally *tally) {
    if (tally->counts[RULING_WRONG])
        return RULING_WRONG;
    return tally->counts[RULING_OPEN] ? RULING_OPEN : RULING_OK;
}

static void print_location(Buffer *out, Place place, bool with_column, bool color) {
    Buffer location = {0};
    const char *file = place_in_file(place).source->name;
    Position position = place_position(place);
    text_add_visible(&location, file, strlen(file));
    buffer_format(&location, ":%zu:", position.line);
    if (with_column)
        buffer_format(&location, "%zu:", position.column);
    style_print(out, location.data, (Style){ROLE_PROSE, MARK_STRONG}, color);
    buffer_add_char(out, ' ');
    buffer_free(&location);
}

static void print_step(Buffer *out, const WrittenStep *step, const FormatOptions *options) {
    print_location(out, step->place, true, options->color);
    style_print(
        out, ruling_name(step->ruling),
        (Style){ROLE_PROSE, step->ruling == RULING_WRONG ? MARK_FAILS | MARK_STRONG : MARK_STRONG},
        options->color);
    buffer_format(out, ": %s\n", step->reason);
    diagnostics_print_excerpt(out, step->place, options->width, options->color);
}

static void print_summary(Buffer *out, const Tally *tally, bool color) {
    static const char *const words[RULING_COUNT] = {
        [RULING_OK] = "correct", [RULING_OPEN] = "unfinished", [RULING_WRONG] = "not correct"};
    size_t total = tally->end - tally->first;
    print_location(out, tally->root->place, false, color);
    buffer_format(out, "the derivation is %s: %zu of %zu step%s ok", words[worst_of(tally)],
                  tally->counts[RULING_OK], total, text_plural(total));
    for (Ruling ruling = RULING_WRONG; ruling > RULING_OK; ruling--)
        if (tally->counts[ruling])
            buffer_format(out, ", %zu %s", tally->counts[ruling], ruling_name(ruling));
    buffer_add_char(out, '\n');
}

void rulings_print(Buffer *out, const Outline *outline, const FormatOptions *options) {
    for (Tally tally = {0}; next_tally(outline, &tally);) {
        for (size_t i = tally.first; i < tally.end; i++) {
            const WrittenStep *step = outline->steps.items[i];
            if (step->ruling != RULING_OK && (step->statement || step->kind == WRITTEN_GAP))
                print_step(out, step, options);
        }
        print_summary(out, &tally, options->color);
    }
}

static void add_text(Buffer *out, const char *key, Place text) {
    json_add_key(out, key);
    json_add_bytes(out, place_text(text), place_length(text));
}

static void add_step(Buffer *out, const WrittenStep *step) {
    static const char *const kinds[] = {[WRITTEN_JUDGMENT] = "judgment",
                                        [WRITTEN_CONDITION] = "condition",
                                        [WRITTEN_GAP] = "gap",
                                        [WRITTEN_UNREADABLE] = "unreadable",
                                        [WRITTEN_DEFINITION] = "definition"};
    Position position = place_position(step->place);
    json_add_comma(out);
    buffer_add_char(out, '{');
    json_add_count(out, "line", position.line);
    json_add_count(out, "column", position.column);
    if (step->parent)
        json_add_count(out, "parent", place_position(step->parent->place).line);
    json_add_field(out, "kind", kinds[step->kind]);
    add_text(out, "judgment", step->statement_place);
    if (step->rule)
        json_add_field(out, "rule", step->rule->name);
    else if (place_length(step->rule_place))
        add_text(out, "rule", step->rule_place);
    json_add_field(out, "verdict", ruling_name(step->ruling));
    json_add_field(out, "reason", step->reason);
    buffer_add_char(out, '}');
}

void rulings_print_json(Buffer *out, const Outline *outline) {
    for (Tally tally = {0}; next_tally(outline, &tally);) {
        buffer_format(out, "{\"ok\": %s", worst_of(&tally) == RULING_OK ? "true" : "false");
        json_add_field(out, "verdict", ruling_name(worst_of(&tally)));
        json_add_field(out, "file", place_in_file(tally.root->place).source->name);
        json_add_count(out, "line", place_position(tally.root->place).line);
        json_add_key(out, "steps");
        buffer_add_char(out, '[');
        for (size_t i = tally.first; i < tally.end; i++)
            add_step(out, outline->steps.items[i]);
        buffer_add(out, "]}\n");
    }
}
