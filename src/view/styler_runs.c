/* The work on a phrase is bounded by what could be shown of it, or a tree would take time
 * quadratic in its depth. A phrase is first tried in full; if it is too long, each subterm gets a
 * share of what its parent has left, and is left out when that is spent. */
#include "view/styler.h"

#include "base/text.h"
#include "view/signs.h"

enum { LINES_KEPT = 3, LINES_OF_A_STEP = 8, LEAST_SHARE = 4, LONGEST_WHOLE_TOKEN = 24 };

/* A term that is being printed. */
typedef struct {
    const Term *term;
    size_t children;
    uint8_t marks;
    bool in_phrase, in_compared;
    bool spent; /* the rest of this list is left out */
    size_t part, limit;
    size_t start, first_start, last_end; /* runs: of the term, its first child and its last */
} OpenTerm;

typedef struct {
    Styler *styler;
    TermUse use;
    Emphasis emphasis;
    bool rationed;
    Printer printer;
    VECTOR(OpenTerm) frames;
    VECTOR(Part) parts;
    Styled runs;
    Buffer text;
    size_t cost;           /* bytes written and terms begun */
    size_t argument_start; /* the cost when the current argument began */
    size_t occurrences;
} RunWriter;

static void add_run(RunWriter *writer, const char *text, size_t length, RunRole role,
                    bool space_before) {
    writer->cost += length + space_before;
    buffer_truncate(&writer->text, 0);
    text_add_visible(&writer->text, text, length);
    /* The break before a term's first word belongs to the term around it. */
    size_t depth = writer->frames.count ? 2 * (writer->frames.count - 1) : 0;
    for (size_t i = writer->frames.count; i > 1 && writer->frames.items[i - 1].children == 0 &&
                                          writer->frames.items[i - 1].start == writer->runs.count;
         i--)
        depth = 2 * (i - 2) + 1;
    /* A literal's text is the grammar's, and lasts. */
    bool lasts = role == ROLE_LITERAL && writer->text.length == length && !text[length];
    Run run = {
        .text = lasts ? text
                      : arena_copy_text(&writer->styler->arena, buffer_text(&writer->text),
                                        writer->text.length),
        .style = {(uint8_t)role, writer->frames.count ? VECTOR_LAST(writer->frames).marks : 0},
        .space_before = space_before,
        .depth = (uint8_t)(depth < UINT8_MAX ? depth : UINT8_MAX)};
    VECTOR_PUSH(writer->runs, run);
}

static void add_elision(RunWriter *writer, bool space_before) {
    add_run(writer, ELISION_TEXT, strlen(ELISION_TEXT), ROLE_ELISION, space_before);
}

static RunRole role_of(const Piece *piece) {
    switch (piece->kind) {
    case PIECE_TOKEN:
        return ROLE_TOKEN;
    case PIECE_UNKNOWN:
        return ROLE_UNKNOWN;
    case PIECE_META:
        return ROLE_META;
    case PIECE_ENVIRONMENT_NAME:
        return ROLE_ENVIRONMENT;
    default:
        break;
    }
    const Term *term = piece->term;
    const Form *form = term && term->kind == TERM_NODE ? term->form : NULL;
    if (form && form->role == FORM_JUDGMENT && text_equals(piece->text, piece->length, "|-"))
        return ROLE_TURNSTILE;
    if (form && form->role == FORM_ENVIRONMENT_COMPOSED &&
        text_equals(piece->text, piece->length, "o"))
        return ROLE_COMPOSE;
    return ROLE_LITERAL;
}

static void note_renaming(Styler *styler, const Piece *piece) {
    const Term *token = piece->term;
    if (piece->kind == PIECE_TOKEN && token->kind == TERM_TOKEN && (token->flags & TERM_RENAMED) &&
        map_add(&styler->is_renamed, token->name))
        VECTOR_PUSH(styler->renamed, token);
}

static void add_piece(RunWriter *writer, const Piece *piece) {
    note_renaming(writer->styler, piece);
    size_t length = piece->length;
    if (writer->rationed && VECTOR_LAST(writer->frames).in_phrase && length > LONGEST_WHOLE_TOKEN) {
        size_t limit = VECTOR_LAST(writer->frames).limit;
        size_t room = LONGEST_WHOLE_TOKEN + (limit > writer->cost ? (limit - writer->cost) / 4 : 0);
        length = length < room ? length : room;
        while (length < piece->length && text_is_continuation(piece->text[length]))
            length++;
    }
    add_run(writer, piece->text, length, role_of(piece), piece->space_before);
    if (length < piece->length)
        add_elision(writer, false);
}

/* Types and values are never shortened, wherever they stand. */
static bool is_phrase(const Styler *styler, const Term *term) {
    return term && term->kind != TERM_ENVIRONMENT &&
           (term->kind == TERM_LIST ||
            !styler->language->grammar.sorts.items[term->sort]->is_result);
}

/* Program text that a value holds, as a closure holds its body. */
static bool is_held_phrase(const Styler *styler, const Term *term) {
    return styler->phrase_width && is_phrase(styler, term) && term->kind != TERM_LIST &&
           term_has_arguments(term) && term_is_placed(term) &&
           language_judgment_for(styler->language, term->sort, STAGE_EVALUATION);
}

static void begin_argument(RunWriter *writer, const OpenTerm *statement, OpenTerm *frame) {
    const Term *term = statement->term;
    const Judgment *judgment =
        term->kind == TERM_NODE ? language_judgment(writer->styler->language, term->form) : NULL;
    bool is_output = judgment && judgment_is_output(judgment, statement->children);
    if (is_output)
        frame->marks |= MARK_OUTPUT;
    frame->in_phrase = !is_output && is_phrase(writer->styler, frame->term);
    frame->in_compared = frame->term && frame->term == writer->emphasis.differs.whole &&
                         (is_output || !judgment || !judgment->outputs);
    writer->argument_start = writer->cost;
}

static void begin_part(RunWriter *writer, OpenTerm *frame, size_t parent) {
    const Map *repeated = writer->emphasis.repeated;
    Part part = {.parent = parent,
                 .first_run = writer->runs.count,
                 .size = writer->cost,
                 .sort = frame->term ? frame->term->sort : 0,
                 .is_list = frame->term && frame->term->kind == TERM_LIST,
                 .repeated = repeated && frame->term && map_get(repeated, frame->term)};
    frame->part = writer->parts.count;
    VECTOR_PUSH(writer->parts, part);
}

/* Leaves out the term that has just begun if its parent has too little left for it. */
static void ration(RunWriter *writer) {
    OpenTerm *frame = &VECTOR_LAST(writer->frames);
    OpenTerm *parent = frame - 1;
    size_t left = parent->limit > writer->cost ? parent->limit - writer->cost : 0;
    bool in_list = parent->term->kind == TERM_LIST;
    bool is_atom = !frame->term || !term_has_arguments(frame->term) || frame->term->count == 0;
    frame->limit = writer->cost + left - left / 4;
    /* What a premise shows anyway must not use up the share of what only this step can show. */
    if (writer->emphasis.repeated && writer->parts.items[frame->part].repeated &&
        frame->limit > writer->cost + writer->styler->phrase_width)
        frame->limit = writer->cost + writer->styler->phrase_width;
    if (left >= LEAST_SHARE || (is_atom && !in_list))
        return;
    parent->spent = in_list;
    add_elision(writer, printer_skip(&writer->printer));
}

static void open_term(RunWriter *writer, const Term *term) {
    OpenTerm frame = {.term = term, .start = writer->runs.count, .first_start = SIZE_MAX};
    bool is_root = writer->frames.count == 0;
    OpenTerm parent = is_root ? (OpenTerm){0} : VECTOR_LAST(writer->frames);
    if (is_root) {
        frame.in_phrase = writer->use == WRITE_PHRASE;
        frame.in_compared = writer->use != WRITE_STATEMENT && writer->emphasis.differs.part;
    } else if (writer->use == WRITE_STATEMENT && writer->frames.count == 1) {
        begin_argument(writer, &parent, &frame);
    } else {
        frame.marks = parent.marks;
        frame.in_phrase = parent.in_phrase;
        frame.in_compared = parent.in_compared;
    }
    bool is_held = !is_root && !frame.in_phrase && is_held_phrase(writer->styler, term);
    frame.in_phrase = frame.in_phrase || is_held;
    const Subterm *differs = &writer->emphasis.differs;
    if (frame.in_compared && term == differs->part && writer->occurrences++ == differs->occurrence)
        frame.marks |= MARK_DIFFERS;
    if (frame.in_phrase && writer->styler->phrase_width) {
        begin_part(writer, &frame, parent.in_phrase ? parent.part : 0);
        frame.limit = writer->cost + (writer->emphasis.repeated ? LINES_OF_A_STEP : LINES_KEPT) *
                                         writer->styler->phrase_width;
    }
    VECTOR_PUSH(writer->frames, frame);
    if (writer->rationed && parent.in_phrase)
        ration(writer);
}

static void close_term(RunWriter *writer) {
    OpenTerm frame = VECTOR_POP(writer->frames);
    if (frame.in_phrase && writer->styler->phrase_width) {
        Part *part = &writer->parts.items[frame.part];
        part->end_run = writer->runs.count;
        part->size = writer->cost - part->size;
        part->is_enclosed =
            frame.first_start != frame.start && frame.last_end != writer->runs.count;
        if (frame.part == 0) {
            rank_runs(writer->runs.items, writer->parts.items, writer->parts.count);
            writer->parts.count = 0;
        }
    }
    if (writer->frames.count == 0)
        return;
    OpenTerm *parent = &VECTOR_LAST(writer->frames);
    if (parent->children++ == 0)
        parent->first_start = frame.start;
    parent->last_end = writer->runs.count;
    if (parent->spent)
        printer_skip(&writer->printer);
}

static void check_limits(RunWriter *writer) {
    Styler *styler = writer->styler;
    bool in_phrase = writer->frames.count && VECTOR_LAST(writer->frames).in_phrase;
    if (!in_phrase && writer->frames.count > 1 &&
        writer->cost - writer->argument_start > styler->limits->type_size)
        styler->overflow = OVERFLOW_TYPE_SIZE;
    else if (styler->written + writer->cost > styler->limits->output)
        styler->overflow = OVERFLOW_OUTPUT;
}

static bool phrase_is_too_long(const RunWriter *writer) {
    return !writer->rationed && writer->parts.count &&
           writer->cost - writer->parts.items[0].size + writer->frames.count >
               LINES_KEPT * writer->styler->phrase_width;
}

/* Without styles, all that matters of a term's shape is where its arguments begin. */
static void write_plain(RunWriter *writer) {
    Styler *styler = writer->styler;
    size_t room =
        styler->limits->output > styler->written ? styler->limits->output - styler->written : 0;
    size_t top = writer->use == WRITE_STATEMENT ? 1 : 0;
    size_t depth = 0;
    size_t type_start = SIZE_MAX;
    Buffer raw = {0};
    for (Piece piece; !styler->overflow && printer_next(&writer->printer, &piece);) {
        if (piece.kind == PIECE_OPEN) {
            if (depth++ == top)
                type_start = is_phrase(styler, piece.term) ? SIZE_MAX : raw.length;
            continue;
        }
        if (piece.kind == PIECE_CLOSE) {
            depth--;
            continue;
        }
        note_renaming(styler, &piece);
        if (piece.space_before)
            buffer_add_char(&raw, ' ');
        buffer_add_bytes(&raw, piece.text, piece.length);
        if (type_start != SIZE_MAX && depth > top &&
            raw.length - type_start > styler->limits->type_size)
            styler->overflow = OVERFLOW_TYPE_SIZE;
        else if (raw.length > room)
            styler->overflow = OVERFLOW_OUTPUT;
    }
    add_run(writer, buffer_text(&raw), raw.length, ROLE_TOKEN, false);
    buffer_free(&raw);
}

/* False if a phrase was too long to write in full. */
static bool write_pieces(RunWriter *writer) {
    if (writer->styler->plain) {
        write_plain(writer);
        return true;
    }
    Piece piece;
    while (!writer->styler->overflow && printer_next(&writer->printer, &piece)) {
        if (piece.kind == PIECE_OPEN)
            open_term(writer, piece.term);
        else if (piece.kind == PIECE_CLOSE)
            close_term(writer);
        else
            add_piece(writer, &piece);
        if (phrase_is_too_long(writer))
            return false;
        check_limits(writer);
    }
    return true;
}

static const char *name_environment(void *context, const Term *environment) {
    const RunWriter *writer = context;
    if (environment == writer->emphasis.unnamed)
        return NULL;
    if (writer->printer.open_environments && environment->count)
        return environment_name(&writer->styler->environments, environment);
    return styler_environment_name(writer->styler, environment);
}

static void writer_free(RunWriter *writer) {
    printer_free(&writer->printer);
    VECTOR_FREE(writer->frames);
    VECTOR_FREE(writer->parts);
    VECTOR_FREE(writer->runs);
    buffer_free(&writer->text);
}

static Styled writer_finish(RunWriter *writer) {
    Styler *styler = writer->styler;
    Styled styled = {0};
    if (writer->runs.count && !styler->overflow) {
        styled.items =
            arena_copy(&styler->arena, writer->runs.items, writer->runs.count * sizeof(Run));
        styled.count = styled.capacity = writer->runs.count;
    }
    styled_mark_signs(styler->language, styled);
    styler->written += writer->cost;
    writer_free(writer);
    return styled;
}

Styled styler_write(Styler *styler, TermUse use, const Term *term, Emphasis emphasis) {
    size_t mark = arena_mark(&styler->arena);
    for (bool rationed = false;; rationed = true) {
        RunWriter writer = {styler, use, emphasis, .rationed = rationed};
        writer.printer.style = (PrintStyle){
            .naming = styler->naming, .environment_name = name_environment, .context = &writer};
        if (use == WRITE_BINDINGS)
            printer_start_bindings(&writer.printer, term, emphasis.base);
        else
            printer_start(&writer.printer, term);
        if (write_pieces(&writer))
            return writer_finish(&writer);
        writer_free(&writer);
        arena_release(&styler->arena, mark);
    }
}
