/* Picks the layout of each paragraph, and then has the definitions and statements read. */
#include "base/text.h"
#include "verify/read/layouts.h"

/* Finds the steps of a text that is not in braces, paragraph by paragraph. */
typedef struct {
    OutlineReader *reader;
    VECTOR(StepLine) lines; /* not yet linked, and all in one layout */
    bool are_numbered, has_bullets;
    DrawnPieces pieces;
    Place previous;       /* the latest line */
    size_t paragraph_end; /* of the latest paragraph that was found not to be drawn */
    size_t margin;        /* the least indentation of a step so far */
} Splitter;

static void link_lines(Splitter *splitter) {
    if (splitter->are_numbered) {
        numbered_link(splitter->reader, splitter->lines.items, splitter->lines.count);
    } else {
        for (size_t i = 0; i < splitter->lines.count && !splitter->reader->meter->stopped; i++)
            reader_divide(splitter->reader, splitter->lines.items[i].step,
                          &splitter->lines.items[i].line);
        indented_link(splitter->lines.items, splitter->lines.count);
    }
    splitter->lines.count = 0;
}

/* The line that vdash prints between the trees of two phrases. */
static bool is_divider(Place row) {
    return (outline_take(&row, "═══ ") || outline_take(&row, "=== ")) &&
           memchr(place_text(row), ':', place_length(row));
}

static bool starts_definition(Place row) {
    return outline_take_word(&row, "where") || (place_length(outline_take_name(&row)) &&
                                                outline_take(&row, "=") && outline_take(&row, "{"));
}

/* The rows up to a blank one, or to the first definition. */
static Place paragraph_at(Place text) {
    Place rest = text;
    size_t end = text.span.start;
    while (place_length(rest)) {
        Place row = outline_trim(outline_take_row(&rest));
        if (!place_length(row) || starts_definition(row))
            break;
        end = row.span.end;
    }
    return place_until(text, end);
}

/* False unless a drawn tree, or a divider, comes next. */
static bool take_drawing(Splitter *splitter) {
    OutlineReader *reader = splitter->reader;
    Place *rest = &reader->lines.rest;
    if (rest->span.start < splitter->paragraph_end)
        return false;
    Place text = place_from(*rest, outline_trim(*rest).span.start);
    Place paragraph = paragraph_at(text);
    splitter->paragraph_end = paragraph.span.end;
    if (is_divider(outline_take_row(&text))) {
        link_lines(splitter);
        drawn_finish(reader, &splitter->pieces);
    } else if (drawn_is_tree(reader->reading.grammar, paragraph)) {
        link_lines(splitter);
        drawn_read(reader, &splitter->pieces, paragraph);
    } else {
        return false;
    }
    rest->span.start = paragraph.span.end;
    return true;
}

/* An outline may be written as a list, unless the language reads its bullets as words. */
static void drop_bullet(Splitter *splitter, OutlineLine *line) {
    Place rest = line->text;
    if (!outline_take(&rest, "- ") && !outline_take(&rest, "* ") && !outline_take(&rest, "•"))
        return;
    splitter->has_bullets =
        splitter->has_bullets || !reader_is_readable(splitter->reader, *line, line->text);
    if (splitter->has_bullets && place_length(rest))
        line->text = rest;
}

static void add_line(Splitter *splitter, OutlineLine *line) {
    drop_bullet(splitter, line);
    bool starts_paragraph =
        !splitter->lines.count || outline_are_parted(splitter->previous, line->text);
    if (starts_paragraph) {
        bool is_numbered = numbered_starts(splitter->reader, line) ||
                           (splitter->are_numbered && splitter->lines.count &&
                            text_is_digit(*place_text(line->text)));
        if (is_numbered != splitter->are_numbered)
            link_lines(splitter);
        splitter->are_numbered = is_numbered;
    }
    WrittenStep *step = reader_add_step(splitter->reader, line->text);
    VECTOR_PUSH(splitter->lines, (StepLine){*line, step, starts_paragraph});
    if (line->indentation < splitter->margin)
        splitter->margin = line->indentation;
}

static void split_text(OutlineReader *reader) {
    Splitter splitter = {.reader = reader, .margin = SIZE_MAX};
    reader->lines.rest.span.end = outline_trim(reader->lines.rest).span.end;
    while (place_length(reader->lines.rest) && !reader_gives_up(reader)) {
        OutlineLine line;
        if (take_drawing(&splitter))
            continue;
        if (!outline_next_line(&reader->lines, &line))
            break;
        /* Comments alone may have stood before a blank line, and a drawing after it. */
        if (line.text.span.start > splitter.paragraph_end &&
            outline_are_parted(place_until(line.text, splitter.paragraph_end), line.text) &&
            splitter.paragraph_end > splitter.previous.span.end) {
            reader->lines.rest.span.start = (uint32_t)splitter.paragraph_end;
            splitter.previous = place_until(line.text, splitter.paragraph_end);
            continue;
        }
        if (!definition_take(reader, &line, line.indentation <= splitter.margin))
            add_line(&splitter, &line);
        splitter.previous = line.text;
    }
    link_lines(&splitter);
    drawn_finish(reader, &splitter.pieces);
    VECTOR_FREE(splitter.lines);
}

/* Whether it is the line `value : type` that vdash prints after the tree of an evaluation. */
static bool is_result_line(const WrittenStep *step, const WrittenStep *root) {
    Place text = step->statement_place;
    if (!root || root->judgment->stage != STAGE_EVALUATION ||
        root->judgment->result == NO_ARGUMENT || step->parent || step->first_premise ||
        place_length(step->rule_place))
        return false;
    Buffer value = {0};
    bool is_result = term_print(&value, root->statement->args[root->judgment->result],
                                &(PrintStyle){.as_result = true}, place_length(text)) &&
                     outline_take(&text, buffer_text(&value)) && outline_take(&text, ":");
    buffer_free(&value);
    return is_result;
}

/* `*root` is the latest judgment that is no premise. A line that is no step gets no place. */
static void read_step(OutlineReader *reader, WrittenStep *step, const WrittenStep **root) {
    reader->meter->place = step->place;
    if (step->is_citation || step->ruling != RULING_OK)
        return;
    if (statement_read_step(reader, step)) {
        *root = !step->parent && step->judgment ? step : *root;
    } else if (is_result_line(step, *root)) {
        step->place.source = NULL;
    } else if (!reader->meter->stopped) {
        complain_of_step(reader, step);
        written_reject(reader->outline, step, WRITTEN_UNREADABLE);
    }
}

/* Definitions serve the steps after them. A run of them serves the steps before it too, if it
 * starts with `where` or defines only new names. */
static void read_statements(OutlineReader *reader) {
    Definition *definitions = reader->definitions.items;
    const WrittenStep *root = NULL;
    size_t next = 0;
    for (size_t first = 0, end = 0; !reader_gives_up(reader); first = end) {
        bool is_last = first == reader->definitions.count;
        size_t block_end = is_last ? reader->steps.count : definitions[first].steps_before;
        while (end < reader->definitions.count && definitions[end].steps_before == block_end)
            end++;
        bool looks_up =
            !is_last && (definitions[first].looks_up ||
                         !definitions_redefine(reader, definitions + first, end - first));
        if (looks_up)
            definitions_read(reader, definitions + first, end - first);
        for (; next < block_end && !reader_gives_up(reader); next++)
            read_step(reader, reader->steps.items[next], &root);
        if (is_last)
            return;
        if (!looks_up)
            definitions_read(reader, definitions + first, end - first);
    }
}

/* False unless the text has a command of one of LaTeX's packages for proof trees. */
static bool refuse_latex(Outline *outline, Place text) {
    static const char *const commands[] = {"\\begin{",    "\\AxiomC{",   "\\AXC{",   "\\infer{",
                                           "\\infer[",    "\\infer0",    "\\infer1", "\\hypo{",
                                           "\\inferrule", "\\inference", "\\frac{",  "\\dfrac{",
                                           "\\cfrac{",    "\\vdash",     NULL};
    for (const char *at; (at = memchr(place_text(text), '\\', place_length(text)));
         text.span.start++) {
        text.span.start = (uint32_t)(at - text.source->text);
        for (const char *const *command = commands; *command; command++) {
            if (!text_starts_with(at, place_length(text), *command))
                continue;
            diagnostics_free(&outline->syntax_errors);
            diagnostics_error(&outline->syntax_errors,
                              place_until(text, text.span.start + strlen(*command)),
                              "this is LaTeX, which is not read as a derivation");
            diagnostics_help(&outline->syntax_errors,
                             "write it as indented lines (`judgment by Rule`), as numbered lines, "
                             "with braces, or with bars");
            diagnostics_help(
                &outline->syntax_errors,
                "vdash prints these as the formats outline, numbered, braces and tree");
            return true;
        }
    }
    return false;
}

void outline_read(Meter *meter, Place text) {
    Outline *outline = meter->outline;
    const Language *language = meter->engine->store.language;
    OutlineReader reader = {.language = language,
                            .outline = outline,
                            .meter = meter,
                            .reading = {.grammar = &language->grammar,
                                        .arena = &meter->engine->store.heap,
                                        .limits = &meter->engine->limits,
                                        .diagnostics = &outline->syntax_errors,
                                        .notation = NOTATION_OUTLINE,
                                        .environments = &reader.environments}};
    reader.lines = (LineReader){.reading = reader.reading, .rest = text};
    reader.lines.reading.notation = NOTATION_PROGRAM;
    statement_study_language(&reader);
    if (meter_charge(meter, place_length(text) / BYTES_PER_STEP) && !braces_read(&reader))
        split_text(&reader);
    read_statements(&reader);
    Diagnostics *errors = &outline->syntax_errors;
    if (!meter->stopped && !(errors->errors && refuse_latex(outline, text))) {
        if (reader_gives_up(&reader))
            diagnostics_add(errors, SEVERITY_NOTE, meter->place,
                            "so many lines cannot be read that nothing was checked");
        else
            reader_list_trees(&reader);
        if (!outline->derivations.count && !errors->errors)
            diagnostics_file_error(errors, text.source->name, "%s",
                                   place_length(text) ? "the input holds no derivation"
                                                      : "the input is empty");
    }
    VECTOR_FREE(reader.steps);
    VECTOR_FREE(reader.definitions);
    VECTOR_FREE(reader.conditions);
    VECTOR_FREE(reader.environment_sorts);
    VECTOR_FREE(reader.named);
    map_free(&reader.environments);
    map_free(&reader.by_folded_name);
}
