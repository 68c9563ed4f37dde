#include "syntax/print/printer.h"

#include "base/text.h"
#include "syntax/parse/lexicon.h"
#include "syntax/print/parentheses.h"
#include "term/environment.h"
#include "term/number.h"
#include "term/pattern.h"

typedef enum { PHASE_OPEN, PHASE_BEGIN, PHASE_INSIDE, PHASE_CLOSE } PrintPhase;

/* How much of a token is looked at, to see whether the one before would run into it. */
enum { LONGEST_JOINED = 32 };

struct PrintFrame {
    const Term *term;
    const Term *shown; /* the preferred sugar that is printed in its place, or NULL */
    const Item *item;  /* the sequence that a list fills */
    Surroundings around;
    PrintPhase phase;
    size_t position, argument;
    size_t first_link; /* for an environment that is written out */
    const Term *base;
    bool parenthesized, is_binding, holds_links, unnamed;
};

static void push(Printer *printer, PrintFrame frame) {
    frame.term = frame.term ? term_resolve(frame.term) : NULL;
    VECTOR_PUSH(printer->frames, frame);
}

void printer_start(Printer *printer, const Term *term) {
    printer->frames.count = printer->links.count = printer->open_environments = 0;
    printer->space = printer->started = false;
    printer->last[0] = NULL;
    arena_release(&printer->arena, 0);
    push(printer, (PrintFrame){.term = term});
}

void printer_start_bindings(Printer *printer, const Term *environment, const Term *base) {
    printer_start(printer, environment);
    VECTOR_LAST(printer->frames).base = base;
    VECTOR_LAST(printer->frames).unnamed = true;
}

/* Where an empty sequence stood between two items, both must ask for the space. */
static void ask_for_space(Printer *printer, bool space) {
    printer->space = space && (printer->started || printer->space);
    printer->started = false;
}

static bool is_bracket(char byte) {
    return byte == '(' || byte == ')' || byte == '[' || byte == ']' || byte == '{' || byte == '}' ||
           byte == ',';
}

static bool runs_on(const Printer *printer, size_t start, size_t end) {
    const char *text = printer->joined.data + start;
    size_t length = printer->joined.length - start;
    return grammar_begins_comment(printer->grammar, text, length) ||
           (!is_bracket(text[0]) && !is_bracket(text[end - start]) &&
            lexicon_longest(printer->grammar->lexicon, text, length) > end - start);
}

/* Whether text with no space before it would join one of the last two pieces, as 2 joins `1.`. */
static bool would_join(Printer *printer, const char *text, size_t length) {
    const char *const *last = printer->last;
    if (!last[0] || !printer->grammar)
        return false;
    if (!printer->grammar->lexicon->begins_comment[(unsigned char)last[0][0]] &&
        (is_bracket(text[0]) || is_bracket(last[0][0])))
        return false;
    while (length > LONGEST_JOINED || text_is_continuation(text[length]))
        length = length > LONGEST_JOINED ? LONGEST_JOINED : length - 1;
    Buffer *joined = &printer->joined;
    buffer_truncate(joined, 0);
    buffer_add(joined, last[1] ? last[1] : "");
    size_t middle = joined->length;
    buffer_add(joined, last[0]);
    size_t end = joined->length;
    buffer_add_bytes(joined, text, length);
    return runs_on(printer, middle, end) || (middle && runs_on(printer, 0, middle));
}

static bool yield(Printer *printer, Piece *piece, PieceKind kind, const char *text) {
    *piece = (Piece){kind, VECTOR_LAST(printer->frames).term, text, strlen(text), printer->space};
    if (piece->length) {
        piece->space_before = printer->space || would_join(printer, text, piece->length);
        printer->last[1] = piece->space_before ? NULL : printer->last[0];
        printer->last[0] =
            kind == PIECE_LITERAL || kind == PIECE_TOKEN || kind == PIECE_UNKNOWN ? text : NULL;
        printer->space = false;
        printer->started = true;
    }
    return true;
}

static bool continue_form(Printer *printer, PrintFrame *frame, Piece *piece) {
    const Term *node = frame->shown ? frame->shown : frame->term;
    const Form *form = node->form;
    if (frame->position == form->items.count) {
        frame->phase = PHASE_CLOSE;
        if (frame->parenthesized)
            ask_for_space(printer, false);
        return frame->parenthesized && yield(printer, piece, PIECE_LITERAL, ")");
    }
    size_t position = frame->position++;
    const Item *item = &form->items.items[position];
    if (position > 0)
        ask_for_space(printer, item->space_before);
    if (item->kind == ITEM_LITERAL)
        return yield(printer, piece, PIECE_LITERAL, item->text);
    size_t next = frame->argument++;
    PrintFrame inner = {
        .term = node->args[form->environment_last ? (next + 1) % form->arity : next], .item = item};
    if (printer->groups)
        inner.around = surroundings_in_form(node, position, next, &frame->around);
    push(printer, inner);
    return false;
}

/* Even positions are elements, and odd ones separators. */
static bool continue_list(Printer *printer, PrintFrame *frame, Piece *piece) {
    const Item *item = frame->item;
    size_t position = frame->position++;
    if (position + 1 >= 2 * (size_t)frame->term->count) {
        frame->phase = PHASE_CLOSE;
        return frame->term->count == 0 && item && item->empty &&
               yield(printer, piece, PIECE_LITERAL, item->empty);
    }
    bool separated = item && item->separator;
    if (position % 2) {
        ask_for_space(printer, !separated || item->space_before_separator);
        return separated && yield(printer, piece, PIECE_LITERAL, item->separator);
    }
    if (position && separated)
        ask_for_space(printer, item->space_after_separator);
    PrintFrame inner = {.term = frame->term->args[position / 2]};
    if (printer->groups && item)
        inner.around = surroundings_in_list(frame->term, item, position / 2, &frame->around);
    push(printer, inner);
    return false;
}

static bool is_braced(const Term *environment) {
    return environment_sort(environment)->notation == CONTEXT_IN_BRACES;
}

static bool continue_environment(Printer *printer, PrintFrame *frame, Piece *piece) {
    size_t count = printer->links.count - frame->first_link;
    size_t position = frame->position++;
    if (position + 1 >= 2 * count) {
        frame->phase = PHASE_CLOSE;
        return is_braced(frame->term) && yield(printer, piece, PIECE_LITERAL, "}");
    }
    if (position % 2)
        return yield(printer, piece, PIECE_LITERAL, ",");
    if (position > 0 || is_braced(frame->term))
        ask_for_space(printer, position > 0);
    const Term *link = printer->links.items[frame->first_link + position / 2];
    Follower follower = position / 2 + 1 < count ? (Follower){.literal = ","}
                        : is_braced(frame->term) ? (Follower){0}
                                                 : frame->around.follower;
    bool is_pair = link->form->is_pair;
    push(printer, (PrintFrame){.term = is_pair ? link : link_value(link),
                               .phase = PHASE_INSIDE,
                               .argument = is_pair ? ENVIRONMENT_KEY : 0,
                               .around.follower = follower,
                               .is_binding = true});
    return false;
}

/* Whether the innermost term is part of itself, as a recursive closure's environment can be. */
static bool is_being_printed(const Printer *printer) {
    const Term *term = VECTOR_LAST(printer->frames).term;
    for (size_t i = 0; printer->open_environments && i + 1 < printer->frames.count; i++)
        if (printer->frames.items[i].holds_links && printer->frames.items[i].term == term)
            return true;
    return false;
}

static bool begin_environment(Printer *printer, PrintFrame *frame, Piece *piece) {
    const PrintStyle *style = &printer->style;
    const char *name = NULL;
    if (style->environment_name && !frame->unnamed)
        name = style->environment_name(style->context, frame->term);
    if (name)
        return yield(printer, piece, PIECE_ENVIRONMENT_NAME, name);
    bool braced = is_braced(frame->term);
    if (!braced && (!frame->term->count || frame->term == frame->base))
        return !(frame->item && frame->item->vanishes) && yield(printer, piece, PIECE_LITERAL, "∅");
    if (braced ? printer->open_environments && frame->term->count : is_being_printed(printer))
        return yield(printer, piece, PIECE_LITERAL, braced ? "{...}" : "...");
    frame->phase = PHASE_INSIDE;
    frame->holds_links = true;
    frame->first_link = printer->links.count;
    printer->open_environments++;
    environment_links(frame->term, frame->base, &printer->links);
    return braced && yield(printer, piece, PIECE_LITERAL, "{");
}

static bool yield_number(Printer *printer, Piece *piece, const Term *number) {
    buffer_truncate(&printer->scratch, 0);
    number_print(&printer->scratch, number);
    const Naming *naming = printer->style.naming;
    const Grammar *grammar = naming ? naming->grammar : printer->grammar;
    const Sort *sort = grammar ? grammar->sorts.items[number->sort] : NULL;
    size_t length = printer->scratch.length;
    if (sort && sort->token && !grammar->is_token(grammar, sort, printer->scratch.data)) {
        buffer_add(&printer->scratch, ".0"); /* a whole number of a sort that always has a point */
        if (!grammar->is_token(grammar, sort, printer->scratch.data))
            buffer_truncate(&printer->scratch, length);
    }
    return yield(printer, piece, PIECE_TOKEN,
                 arena_copy_text(&printer->arena, printer->scratch.data, printer->scratch.length));
}

static bool begin_node(Printer *printer, PrintFrame *frame, Piece *piece) {
    const Term *node = frame->term;
    const Form *form = node->form;
    if (form->sort->grammar != printer->grammar) {
        printer->grammar = form->sort->grammar;
        printer->groups = !never_needs_parentheses(printer->grammar);
    }
    if (printer->style.as_result && form->shown_as)
        return yield(printer, piece, PIECE_LITERAL, form->shown_as);
    size_t value = 0;
    bool is_inside_successor = printer->frames.count > 1 && frame[-1].term->form == form;
    if (printer->style.as_result && !is_inside_successor && sugar_numeral_value(node, &value) &&
        value && value <= LARGEST_NUMERAL)
        return yield_number(printer, piece,
                            number_small(&printer->arena, node->sort, (int64_t)value));
    if (printer->grammar->preferred.count && node->kind == TERM_NODE && !term_is_placed(node))
        frame->shown = sugar_recover(&printer->arena, node);
    frame->phase = PHASE_INSIDE;
    frame->parenthesized =
        printer->groups && needs_parentheses(frame->shown ? frame->shown : node, &frame->around);
    if (frame->parenthesized)
        frame->around = (Surroundings){0};
    return frame->parenthesized && yield(printer, piece, PIECE_LITERAL, "(");
}

static bool begin_term(Printer *printer, PrintFrame *frame, Piece *piece) {
    const Term *term = frame->term;
    Naming *naming = printer->style.naming;
    frame->phase = PHASE_CLOSE;
    if (!term)
        return yield(printer, piece, PIECE_UNKNOWN, "?");
    switch ((TermKind)term->kind) {
    case TERM_TOKEN:
        return yield(printer, piece, PIECE_TOKEN, term->name->text);
    case TERM_META:
        return yield(printer, piece, PIECE_META, term->name->text);
    case TERM_ELLIPSIS:
        return yield(printer, piece, PIECE_ELLIPSIS, "...");
    case TERM_UNKNOWN:
        return yield(printer, piece, PIECE_UNKNOWN,
                     naming && !(term->flags & TERM_HOLE) ? naming_name(naming, term) : "?");
    case TERM_NUMBER:
        return yield_number(printer, piece, term);
    case TERM_ENVIRONMENT:
        return begin_environment(printer, frame, piece);
    case TERM_LIST:
        frame->phase = PHASE_INSIDE;
        return false;
    case TERM_NODE:
    case TERM_SUGAR:
        break;
    }
    return begin_node(printer, frame, piece);
}

static bool close_term(Printer *printer, const PrintFrame *frame, Piece *piece) {
    bool yielded = !frame->is_binding && yield(printer, piece, PIECE_CLOSE, "");
    if (frame->holds_links) {
        printer->links.count = frame->first_link;
        printer->open_environments--;
    }
    printer->frames.count--;
    return yielded;
}

/* Takes one step, which may or may not yield a piece. */
static bool advance(Printer *printer, Piece *piece) {
    PrintFrame *frame = &VECTOR_LAST(printer->frames);

    switch (frame->phase) {
    case PHASE_OPEN:
        frame->phase = PHASE_BEGIN;
        return yield(printer, piece, PIECE_OPEN, "");
    case PHASE_BEGIN:
        return begin_term(printer, frame, piece);
    case PHASE_CLOSE:
        return close_term(printer, frame, piece);
    case PHASE_INSIDE:
        break;
    }
    if (frame->holds_links)
        return continue_environment(printer, frame, piece);
    if (frame->term->kind == TERM_LIST)
        return continue_list(printer, frame, piece);
    return continue_form(printer, frame, piece);
}

bool printer_next(Printer *printer, Piece *piece) {
    while (printer->frames.count)
        if (advance(printer, piece))
            return true;
    return false;
}

bool printer_skip(Printer *printer) {
    while (VECTOR_LAST(printer->frames).is_binding)
        printer->frames.count--;
    VECTOR_LAST(printer->frames).phase = PHASE_CLOSE;
    bool space = printer->space;
    printer->space = false;
    printer->started = true;
    printer->last[0] = NULL;
    return space;
}

/* Adds the remaining pieces to `out`. False, with some of them added, past `limit` bytes. */
static bool printer_finish(Printer *printer, Buffer *out, size_t limit) {
    size_t start = out->length;
    for (Piece piece; printer_next(printer, &piece);) {
        if (piece.length == 0)
            continue;
        if (piece.space_before)
            buffer_add_char(out, ' ');
        buffer_add_bytes(out, piece.text, piece.length);
        if (out->length - start > limit)
            return false;
    }
    return true;
}

void printer_free(Printer *printer) {
    VECTOR_FREE(printer->frames);
    VECTOR_FREE(printer->links);
    buffer_free(&printer->scratch);
    buffer_free(&printer->joined);
    arena_free(&printer->arena);
}

bool term_print(Buffer *out, const Term *term, const PrintStyle *style, size_t limit) {
    const Term *shown = term ? term_resolve(term) : NULL;
    const Form *form = shown && shown->kind == TERM_NODE ? shown->form : NULL;
    if (form && form->items.count == 1 && !form->arity && !form->shown_as &&
        !(form->sort && form->sort->grammar->preferred.count)) {
        buffer_add(out, form->items.items[0].text); /* most types are one word */
        return strlen(form->items.items[0].text) <= limit;
    }
    Printer printer = {.style = style ? *style : (PrintStyle){0}};
    printer_start(&printer, term);
    bool whole = printer_finish(&printer, out, limit);
    printer_free(&printer);
    return whole;
}
