
#include "base/text.h"
#include "verify/read/layouts.h"

/* Finds the steps of a text that is not in braces, paragraph by paragraph. */
typedef struct {
    Draft *draft;
    VECTOR(StepLine) lines; /* not yet linked, and all in one layout */
    bool are_numbered, has_bullets;
    DrawnPieces pieces;
    Place previous;       /* the latest line */
    size_t paragraph_end; /* of the latest paragraph that was found not to be drawn */
    size_t margin;        /* the least indentation of a step so far */
} Splitter;

static void link_lines(Splitter *splitter) {
    if (splitter->are_numbered) {
        numbered_link(splitter->draft, splitter->lines.items, splitter->lines.count);
    } else {
        for (size_t i = 0; i < splitter->lines.count && !splitter->draft->reader->meter->stopped;
             i++)
            draft_divide(splitter->draft, splitter->lines.items[i].step,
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
    Draft *draft = splitter->draft;
    Place *rest = &draft->lines.rest;
    if (rest->span.start < splitter->paragraph_end)
        return false;
    Place text = place_from(*rest, outline_trim(*rest).span.start);
    Place paragraph = paragraph_at(text);
    splitter->paragraph_end = paragraph.span.end;
    if (is_divider(outline_take_row(&text))) {
        link_lines(splitter);
        drawn_finish(draft, &splitter->pieces);
    } else if (drawn_is_figure(draft->reader->reading.grammar, paragraph)) {
        link_lines(splitter);
        drawn_read(draft, &splitter->pieces, paragraph);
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
        splitter->has_bullets || !draft_is_readable(splitter->draft, *line, line->text);
    if (splitter->has_bullets && place_length(rest))
        line->text = rest;
}

static void add_line(Splitter *splitter, OutlineLine *line) {
    drop_bullet(splitter, line);
    bool starts_paragraph =
        !splitter->lines.count || outline_are_parted(splitter->previous, line->text);
    if (starts_paragraph) {
        bool is_numbered = numbered_starts(splitter->draft, line) ||
                           (splitter->are_numbered && splitter->lines.count &&
                            text_is_digit(*place_text(line->text)));
        if (is_numbered != splitter->are_numbered)
            link_lines(splitter);
        splitter->are_numbered = is_numbered;
    }
    WrittenStep *step = draft_add_step(splitter->draft, line->text);
    VECTOR_PUSH(splitter->lines, (StepLine){*line, step, starts_paragraph});
    if (line->indentation < splitter->margin)
        splitter->margin = line->indentation;
}

static void split_text(Draft *draft) {
    Splitter splitter = {.draft = draft, .margin = SIZE_MAX};
    draft->lines.rest.span.end = outline_trim(draft->lines.rest).span.end;
    while (place_length(draft->lines.rest) && !statement_gives_up(draft->reader)) {
        OutlineLine line;
        if (take_drawing(&splitter))
            continue;
        if (!outline_next_line(&draft->lines, &line))
            break;
        /* Comments alone may have stood before a blank line, and a drawing after it. */
        if (line.text.span.start > splitter.paragraph_end &&
            outline_are_parted(place_until(line.text, splitter.paragraph_end), line.text) &&
            splitter.paragraph_end > splitter.previous.span.end) {
            draft->lines.rest.span.start = (uint32_t)splitter.paragraph_end;
            splitter.previous = place_until(line.text, splitter.paragraph_end);
            continue;
        }
        if (!definition_take(draft, &line, line.indentation <= splitter.margin))
            add_line(&splitter, &line);
        splitter.previous = line.text;
    }
    link_lines(&splitter);
    drawn_finish(draft, &splitter.pieces);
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
static void read_step(Draft *draft, WrittenStep *step, const WrittenStep **root) {
    StatementReader *reader = draft->reader;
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
static void read_statements(Draft *draft) {
    Definition *definitions = draft->definitions.items;
    const WrittenStep *root = NULL;
    size_t next = 0;
    for (size_t first = 0, end = 0; !statement_gives_up(draft->reader); first = end) {
        bool is_last = first == draft->definitions.count;
        size_t block_end = is_last ? draft->steps.count : definitions[first].steps_before;
        while (end < draft->definitions.count && definitions[end].steps_before == block_end)
            end++;
        bool looks_up =
            !is_last && (definitions[first].looks_up ||
                         !definitions_redefine(draft, definitions + first, end - first));
        if (looks_up)
            definitions_read(draft, definitions + first, end - first);
        for (; next < block_end && !statement_gives_up(draft->reader); next++)
            read_step(draft, draft->steps.items[next], &root);
        if (is_last)
            return;
        if (!looks_up)
            definitions_read(draft, definitions + first, end - first);
    }
}

static void list_faults(Draft *draft, size_t *next, size_t before) {
    Outline *outline = draft->reader->outline;
    for (; *next < draft->definitions.count &&
           draft->definitions.items[*next].line.span.start < before;
         ++*next)
        if (draft->definitions.items[*next].fault)
            ARENA_PUSH(&outline->arena, outline->steps, draft->definitions.items[*next].fault);
}

static void list_trees(Draft *draft) {
    Outline *outline = draft->reader->outline;
    WrittenSteps roots = draft_join_trees(draft);
    Map root_of = {0}; /* of the steps that are cited again */
    for (size_t i = 0; i < draft->steps.count; i++)
        if (draft->steps.items[i]->repeats)
            map_put(&root_of, draft->steps.items[i]->repeats, draft);
    size_t definition = 0;
    for (size_t i = 0; i < roots.count; i++) {
        WrittenTree tree = {.root = roots.items[i], .first = outline->steps.count};
        list_faults(draft, &definition, tree.root->place.span.start);
        for (WrittenStep *step = tree.root; step; step = written_next(step, tree.root)) {
            if (map_get(&root_of, step))
                map_put(&root_of, step, tree.root);
            if (!step->is_citation || map_get(&root_of, step->repeats) != tree.root)
                ARENA_PUSH(&outline->arena, outline->steps, step);
        }
        list_faults(draft, &definition,
                    i + 1 < roots.count ? roots.items[i + 1]->place.span.start : SIZE_MAX);
        tree.end = outline->steps.count;
        ARENA_PUSH(&outline->arena, outline->derivations, tree);
    }
    map_free(&root_of);
    VECTOR_FREE(roots);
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

void outline_read(Outline *outline, Meter *meter, Place text) {
    StatementReader reader;
    statement_reader_init(&reader, outline, meter);
    Draft draft = {.reader = &reader, .lines = {.reading = reader.reading, .rest = text}};
    draft.lines.reading.notation = NOTATION_PROGRAM;
    if (meter_charge(meter, place_length(text) / BYTES_PER_STEP) && !braces_read(&draft))
        split_text(&draft);
    read_statements(&draft);
    Diagnostics *errors = &outline->syntax_errors;
    if (!meter->stopped && !(errors->errors && refuse_latex(outline, text))) {
        if (statement_gives_up(&reader))
            diagnostics_add(errors, SEVERITY_NOTE, meter->place,
                            "so many lines cannot be read that nothing was checked");
        else
            list_trees(&draft);
        if (!outline->derivations.count && !errors->errors)
            diagnostics_file_error(errors, text.source->name, "%s",
                                   place_length(text) ? "the input holds no derivation"
                                                      : "the input is empty");
    }
    VECTOR_FREE(draft.steps);
    VECTOR_FREE(draft.definitions);
    statement_reader_free(&reader);
}
