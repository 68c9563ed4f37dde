/* The work on a phrase is bounded by what could be shown of it, or a tree would take time
 * quadratic in its depth. A phrase is first tried in full; if it is too long, each subterm gets a
 * share of what its parent has left, and is left out when that is spent. */
#include "view/styler_runs.h"

#include "base/text.h"

enum { LINES_KEPT = 3, LEAST_SHARE = 4, LONGEST_WHOLE_TOKEN = 24 };

/* A term that is being printed. */
typedef struct {
    const Term *term;
    size_t children;
    uint8_t marks;
    bool in_phrase, in_compared;
    bool spent; /* the rest of this list is left out */
    size_t part, limit;
    size_t start, first_start, last_end; /* runs: of the term, its first child and its last */
} Frame;

typedef struct {
    Styler *styler;
    Writing writing;
    Emphasis emphasis;
    bool rationed;
    Printer printer;
    VECTOR(Frame) frames;
    VECTOR(Part) parts;
    Styled runs;
    Buffer text;
    size_t cost;           /* bytes written and terms begun */
    size_t argument_start; /* the cost when the current argument began */
    size_t occurrences;
} Pen;

static void add_run(Pen *pen, const char *text, size_t length, RunRole role, bool space_before) {
    pen->cost += length + space_before;
    buffer_truncate(&pen->text, 0);
    text_add_visible(&pen->text, text, length);
    /* The break before a term's first word belongs to the term around it. */
    size_t depth = pen->frames.count ? 2 * (pen->frames.count - 1) : 0;
    for (size_t i = pen->frames.count; i > 1 && pen->frames.items[i - 1].children == 0 &&
                                       pen->frames.items[i - 1].start == pen->runs.count;
         i--)
        depth = 2 * (i - 2) + 1;
    /* A literal's text is the grammar's, and lasts. */
    bool lasts = role == ROLE_LITERAL && pen->text.length == length && !text[length];
    Run run = {.text = lasts ? text
                             : arena_copy_text(&pen->styler->arena, buffer_text(&pen->text),
                                               pen->text.length),
               .style = {(uint8_t)role, pen->frames.count ? VECTOR_LAST(pen->frames).marks : 0},
               .space_before = space_before,
               .depth = (uint8_t)(depth < UINT8_MAX ? depth : UINT8_MAX)};
    VECTOR_PUSH(pen->runs, run);
}

static void add_elision(Pen *pen, bool space_before) {
    add_run(pen, ELISION_TEXT, strlen(ELISION_TEXT), ROLE_ELISION, space_before);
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

static void add_piece(Pen *pen, const Piece *piece) {
    size_t length = piece->length;
    if (pen->rationed && VECTOR_LAST(pen->frames).in_phrase && length > LONGEST_WHOLE_TOKEN) {
        size_t limit = VECTOR_LAST(pen->frames).limit;
        size_t room = LONGEST_WHOLE_TOKEN + (limit > pen->cost ? (limit - pen->cost) / 4 : 0);
        length = length < room ? length : room;
        while (length < piece->length && text_is_continuation(piece->text[length]))
            length++;
    }
    add_run(pen, piece->text, length, role_of(piece), piece->space_before);
    if (length < piece->length)
        add_elision(pen, false);
}

static size_t phrase_allowance(const Pen *pen) {
    return LINES_KEPT * pen->styler->phrase_width;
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

static void begin_argument(Pen *pen, const Frame *statement, Frame *frame) {
    const Term *term = statement->term;
    const Judgment *judgment =
        term->kind == TERM_NODE ? language_judgment(pen->styler->language, term->form) : NULL;
    bool is_output = judgment && judgment_is_output(judgment, statement->children);
    if (is_output)
        frame->marks |= MARK_OUTPUT;
    frame->in_phrase = !is_output && is_phrase(pen->styler, frame->term);
    frame->in_compared = frame->term && frame->term == pen->emphasis.differs.whole &&
                         (is_output || !judgment || !judgment->outputs);
    pen->argument_start = pen->cost;
}

static void begin_part(Pen *pen, Frame *frame, size_t parent) {
    const Map *repeated = pen->emphasis.repeated;
    Part part = {.parent = parent,
                 .first_run = pen->runs.count,
                 .size = pen->cost,
                 .sort = frame->term ? frame->term->sort : 0,

                 .is_list = frame->term && frame->term->kind == TERM_LIST,
                 .repeated = repeated && frame->term && map_get(repeated, frame->term)};
    frame->part = pen->parts.count;
    VECTOR_PUSH(pen->parts, part);
}

/* Leaves out the term that has just begun if its parent has too little left for it. */
static void ration(Pen *pen) {
    Frame *frame = &VECTOR_LAST(pen->frames);
    Frame *parent = frame - 1;
    size_t left = parent->limit > pen->cost ? parent->limit - pen->cost : 0;
    bool in_list = parent->term->kind == TERM_LIST;
    bool is_atom = !frame->term || !term_has_arguments(frame->term) || frame->term->count == 0;
    frame->limit = pen->cost + left - left / 4;
    if (left >= LEAST_SHARE || (is_atom && !in_list))
        return;
    parent->spent = in_list;
    add_elision(pen, printer_skip(&pen->printer));
}

static void open_term(Pen *pen, const Term *term) {
    Frame frame = {.term = term, .start = pen->runs.count, .first_start = SIZE_MAX};
    bool is_root = pen->frames.count == 0;
    Frame parent = is_root ? (Frame){0} : VECTOR_LAST(pen->frames);
    if (is_root) {
        frame.in_phrase = pen->writing == WRITE_PHRASE;
    } else if (pen->writing == WRITE_STATEMENT && pen->frames.count == 1) {
        begin_argument(pen, &parent, &frame);
    } else {
        frame.marks = parent.marks;
        frame.in_phrase = parent.in_phrase;
        frame.in_compared = parent.in_compared;
    }
    bool is_held = !is_root && !frame.in_phrase && is_held_phrase(pen->styler, term);
    frame.in_phrase = frame.in_phrase || is_held;
    const Subterm *differs = &pen->emphasis.differs;
    if (frame.in_compared && term == differs->part && pen->occurrences++ == differs->occurrence)
        frame.marks |= MARK_DIFFERS;
    if (frame.in_phrase && pen->styler->phrase_width) {
        begin_part(pen, &frame, parent.in_phrase ? parent.part : 0);
        pen->parts.items[frame.part].repeated |= is_held;
        frame.limit = pen->cost + phrase_allowance(pen);
    }
    VECTOR_PUSH(pen->frames, frame);
    if (pen->rationed && parent.in_phrase)
        ration(pen);
}

static void close_term(Pen *pen) {
    Frame frame = VECTOR_POP(pen->frames);
    if (frame.in_phrase && pen->styler->phrase_width) {
        Part *part = &pen->parts.items[frame.part];
        part->end_run = pen->runs.count;
        part->size = pen->cost - part->size;
        part->is_enclosed = frame.first_start != frame.start && frame.last_end != pen->runs.count;
        if (frame.part == 0) {
            rank_runs(pen->runs.items, pen->parts.items, pen->parts.count);
            pen->parts.count = 0;
        }
    }
    if (pen->frames.count == 0)
        return;
    Frame *parent = &VECTOR_LAST(pen->frames);
    if (parent->children++ == 0)
        parent->first_start = frame.start;
    parent->last_end = pen->runs.count;
    if (parent->spent)
        printer_skip(&pen->printer);
}

static void check_limits(Pen *pen) {
    Styler *styler = pen->styler;
    bool in_phrase = pen->frames.count && VECTOR_LAST(pen->frames).in_phrase;
    if (!in_phrase && pen->frames.count > 1 &&
        pen->cost - pen->argument_start > styler->limits->type_size)
        styler->overflow = OVERFLOW_TYPE_SIZE;
    else if (styler->written + pen->cost > styler->limits->output)
        styler->overflow = OVERFLOW_OUTPUT;
}

static bool phrase_is_too_long(const Pen *pen) {
    return !pen->rationed && pen->parts.count &&
           pen->cost - pen->parts.items[0].size + pen->frames.count > phrase_allowance(pen);
}

/* Without styles, all that matters of a term's shape is where its arguments begin. */
static void write_plain(Pen *pen) {
    Styler *styler = pen->styler;
    size_t room =
        styler->limits->output > styler->written ? styler->limits->output - styler->written : 0;
    size_t top = pen->writing == WRITE_STATEMENT ? 1 : 0;
    size_t depth = 0;
    size_t type_start = SIZE_MAX;
    Buffer raw = {0};
    for (Piece piece; !styler->overflow && printer_next(&pen->printer, &piece);) {
        if (piece.kind == PIECE_OPEN) {
            if (depth++ == top)
                type_start = is_phrase(styler, piece.term) ? SIZE_MAX : raw.length;
            continue;
        }
        if (piece.kind == PIECE_CLOSE) {
            depth--;
            continue;
        }
        if (piece.space_before)
            buffer_add_char(&raw, ' ');
        buffer_add_bytes(&raw, piece.text, piece.length);
        if (type_start != SIZE_MAX && depth > top &&
            raw.length - type_start > styler->limits->type_size)
            styler->overflow = OVERFLOW_TYPE_SIZE;
        else if (raw.length > room)
            styler->overflow = OVERFLOW_OUTPUT;
    }
    add_run(pen, buffer_text(&raw), raw.length, ROLE_TOKEN, false);
    buffer_free(&raw);
}

/* False if a phrase was too long to write in full. */
static bool write_pieces(Pen *pen) {
    if (pen->styler->plain) {
        write_plain(pen);
        return true;
    }
    Piece piece;
    while (!pen->styler->overflow && printer_next(&pen->printer, &piece)) {
        if (piece.kind == PIECE_OPEN)
            open_term(pen, piece.term);
        else if (piece.kind == PIECE_CLOSE)
            close_term(pen);
        else
            add_piece(pen, &piece);
        if (phrase_is_too_long(pen))
            return false;
        check_limits(pen);
    }
    return true;
}

static const char *name_environment(void *context, const Term *environment) {
    const Pen *pen = context;
    if (environment == pen->emphasis.unnamed)
        return NULL;
    return environment_name(&pen->styler->environments, environment);
}

static void pen_init(Pen *pen, Styler *styler, Writing writing) {
    PrintStyle style = {
        .naming = styler->naming, .environment_name = name_environment, .context = pen};
    *pen = (Pen){.styler = styler, .writing = writing, .printer = {.style = style}};
}

static void pen_free(Pen *pen) {
    printer_free(&pen->printer);
    VECTOR_FREE(pen->frames);
    VECTOR_FREE(pen->parts);
    VECTOR_FREE(pen->runs);
    buffer_free(&pen->text);
}

static Styled pen_finish(Pen *pen) {
    Styler *styler = pen->styler;
    Styled styled = {0};
    if (pen->runs.count && !styler->overflow) {
        styled.items = arena_copy(&styler->arena, pen->runs.items, pen->runs.count * sizeof(Run));
        styled.count = styled.capacity = pen->runs.count;
    }
    styler->written += pen->cost;
    pen_free(pen);
    return styled;
}

Styled styler_write(Styler *styler, Writing writing, const Term *term, Emphasis emphasis) {
    size_t mark = arena_mark(&styler->arena);
    for (bool rationed = false;; rationed = true) {
        Pen pen;
        pen_init(&pen, styler, writing);
        pen.emphasis = emphasis;
        pen.rationed = rationed;
        printer_start(&pen.printer, term);
        if (write_pieces(&pen))
            return pen_finish(&pen);
        pen_free(&pen);
        arena_release(&styler->arena, mark);
    }
}

Styled styler_write_bindings(Styler *styler, const Term *environment, const Term *base) {
    Pen pen;
    pen_init(&pen, styler, WRITE_TERM);
    printer_start_bindings(&pen.printer, environment, base);
    write_pieces(&pen);
    return pen_finish(&pen);
}
