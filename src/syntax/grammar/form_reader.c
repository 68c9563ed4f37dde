/* Reads the text of a form, such as `(f e_1 ... e_n)`, into literals, slots and sequences. */
#include "base/text.h"
#include "syntax/grammar/grammar_builder.h"
#include "syntax/parse/metavariable.h"

enum { MOST_PIECES = 4 * MAX_FORM_ITEMS };

static const char SIGNS[] = ";:.-!=<>+*\\&|~^/";

/* A longer name with a sign is more likely a keyword that happens to begin as a `vars` does. */
enum { LONGEST_GLUED_STEM = 2 };

typedef struct {
    Place place;
    const char *text;
    bool space_before, is_ellipsis, is_meta;
    MetaSpelling meta;
    /* For the first piece of a sequence: the pieces in an element, and in a separator. */
    size_t element, separator;
} FormPiece;

typedef struct {
    const Grammar *grammar;
    Diagnostics *diagnostics;
    Place text;
    VECTOR(FormPiece) pieces;
    size_t compounds;
} FormReader;

/* The length of the bracket or the comma that the text begins with, or 0. */
static size_t standing_alone(const char *text) {
    if (strncmp(text, "⟨", strlen("⟨")) == 0 || strncmp(text, "⟩", strlen("⟩")) == 0)
        return strlen("⟨");
    return strchr("()[]{},", *text) != NULL;
}

static bool is_metavariable(const Grammar *grammar, const char *text, size_t length,
                            MetaSpelling *meta) {
    return metavariable_read(grammar, text, length, meta) && meta->length == length;
}

static void add_piece(FormReader *reader, size_t start, size_t end) {
    const char *text = reader->text.source->text;
    FormPiece piece = {.place = place_of(reader->text.source, start, end),
                       .text = arena_copy_text(reader->grammar->arena, text + start, end - start),
                       .space_before =
                           start > reader->text.span.start && text_is_space(text[start - 1])};
    piece.is_ellipsis = strcmp(piece.text, "...") == 0 || strcmp(piece.text, "…") == 0;
    piece.is_meta = is_metavariable(reader->grammar, piece.text, end - start, &piece.meta);
    VECTOR_PUSH(reader->pieces, piece);
}

static size_t glued_piece_end(const char *text, size_t at, size_t end) {
    bool is_sign = strchr(SIGNS, text[at]) != NULL;
    size_t stop = at + 1;
    while (stop < end && is_sign == (strchr(SIGNS, text[stop]) != NULL) &&
           (text[stop] != ';' || text[stop - 1] == ';'))
        stop++;
    return stop;
}

/* A word such as `x:T.`, `¬φ` or `this.f_1` is several pieces if it is all signs and short
 * metavariables, or one of them has an index. Else it is a keyword, such as `call/cc` or `⊢e`. */
static bool add_glued(FormReader *reader, size_t start, size_t end) {
    const char *text = reader->text.source->text;
    bool has_sign = false;
    bool has_meta = false;
    bool has_keyword = false;
    bool has_index = false;
    for (size_t at = start, stop = 0; at < end; at = stop) {
        stop = glued_piece_end(text, at, end);
        MetaSpelling meta;
        int32_t character = 0;
        size_t first = text_decode(text + at, stop - at, &character);
        if (strchr(SIGNS, text[at])) {
            has_sign = true;
        } else if (is_metavariable(reader->grammar, text + at, stop - at, &meta)) {
            has_meta = true;
            has_index |= meta.index.end > meta.index.start;
            has_keyword |=
                stop - at > LONGEST_GLUED_STEM && text_is_letter(text[at + LONGEST_GLUED_STEM]);
        } else if (at == start && first > 1 && at + first < stop) {
            stop = at + first;
            has_sign |= (start == reader->text.span.start || strchr("([{", text[start - 1])) &&
                        (character < 0x22A2 || character > 0x22AB); /* ⊢ to ⊫ */
        } else {
            has_keyword = true;
        }
        add_piece(reader, at, stop);
    }
    return has_sign && has_meta && (has_index || !has_keyword);
}

static void split(FormReader *reader) {
    const char *text = reader->text.source->text;
    size_t last = reader->text.span.end;
    for (size_t at = reader->text.span.start, end = 0;
         at < last && reader->pieces.count <= MOST_PIECES; at = end) {
        size_t alone = text_starts_with(text + at, last - at, "...") ? strlen("...")
                                                                     : standing_alone(text + at);
        end = at + (alone ? alone : 1);
        if (text_is_space(text[at]))
            continue;
        while (!alone && end < last && !text_is_space(text[end]) && !standing_alone(text + end))
            end++;
        size_t count = reader->pieces.count;
        if (!add_glued(reader, at, end)) {
            reader->pieces.count = count;
            add_piece(reader, at, end);
        }
    }
}

/* The index that a sequence starts at, if it runs between these two metavariables; else -1. */
static int first_index(const FormPiece *first, const FormPiece *last) {
    MetaSpelling a = first->meta;
    MetaSpelling b = last->meta;
    if (a.sort != b.sort || a.in_row != b.in_row || a.index.start == a.index.end)
        return -1;
    bool by_row = a.in_row && a.letter == b.letter && a.offset == b.offset;
    int offset = by_row ? a.row_offset : a.offset;
    bool runs = by_row ? !a.row_letter && b.row_letter : !a.letter && b.letter;
    return runs && offset <= 1 ? offset : -1;
}

/* The index that a sequence starts at, if these are its first and its last element; else -1. */
static int align(const FormPiece *first, const FormPiece *last, size_t count, bool by_name) {
    int start = -1;
    int depth = 0;
    for (size_t i = 0; i < count && depth >= 0; i++) {
        if (strcmp(first[i].text, last[i].text) == 0) {
            depth += (strchr("([{", first[i].text[0]) != NULL) -
                     (strchr(")]}", first[i].text[0]) != NULL);
            continue;
        }
        if (!first[i].is_meta || !last[i].is_meta || first_index(&first[i], &last[i]) < 0 ||
            (by_name && strncmp(first[i].text, last[i].text, first[i].meta.index.start + 1) != 0))
            return -1;
        start = start < 0 ? first_index(&first[i], &last[i]) : start;
    }
    return depth == 0 ? start : -1;
}

/* Finds the shortest like elements on both sides of an ellipsis, among `count` pieces. Returns the
 * first piece of the sequence, or NULL. */
static FormPiece *find_sequence(FormPiece *pieces, size_t count, size_t at, size_t *element,
                                size_t *separator) {
    size_t room = at < count - at - 1 ? at : count - at - 1;
    bool separated = room > 1 && !pieces[at - 1].is_meta &&
                     strcmp(pieces[at - 1].text, pieces[at + 1].text) == 0;
    *separator = separated;
    for (*element = 1; *element + *separator <= room; ++*element)
        if (align(&pieces[at - *separator - *element], &pieces[at + *separator + 1], *element,
                  true) >= 0)
            return &pieces[at - *separator - *element];
    *element = 1;
    bool loose =
        room && align(&pieces[at - *separator - 1], &pieces[at + *separator + 1], 1, false) >= 0;
    return loose ? &pieces[at - *separator - 1] : NULL;
}

static Item item_of(const FormPiece *piece) {
    return (Item){.kind = piece->is_meta ? ITEM_SLOT : ITEM_LITERAL,
                  .space_before = piece->space_before,
                  .text = piece->text,
                  .sort = piece->is_meta ? sort_widened(piece->meta.sort) : NULL};
}

static Form *read_pieces(FormReader *reader, FormPiece *pieces, size_t count);

static bool read_sequence(FormReader *reader, FormPiece *first, Item *item) {
    size_t element = first->element;
    size_t extent = 2 * (element + first->separator) + 1;
    item->kind = ITEM_SEQUENCE;
    item->minimum = align(first, &first[extent - element], element, false) == 0;
    if (first->separator) {
        item->separator = first[element].text;
        item->space_before_separator = first[element].space_before;
        item->space_after_separator = first[element + 1].space_before;
    }
    if (element == 1)
        return true;
    for (size_t i = 0; i < extent; i++)
        ARENA_PUSH(reader->grammar->arena, item->written, item_of(&first[i]));
    for (size_t i = element; i > 0; i--)
        item->text = first[i - 1].is_meta ? first[i - 1].text : item->text;
    reader->compounds++;
    item->sort = NULL;
    item->element = read_pieces(reader, first, element);
    return item->element != NULL;
}

/* It recurses once for each level of sequences within sequences. */
static Form *read_pieces(FormReader *reader, FormPiece *pieces, size_t count) {
    Arena *arena = reader->grammar->arena;
    for (size_t at = 0; at < count; at++)
        pieces[at].element = 0;
    for (size_t at = 0; at < count; at++) {
        size_t element = 0;
        size_t separator = 0;
        FormPiece *first =
            pieces[at].is_ellipsis ? find_sequence(pieces, count, at, &element, &separator) : NULL;
        if (first && element > first->element) {
            first->element = element;
            first->separator = separator;
        }
    }
    Form *form = ARENA_NEW(arena, Form);
    form->text = arena_copy_text(arena, place_text(pieces->place),
                                 pieces[count - 1].place.span.end - pieces->place.span.start);
    form->level = NO_LEVEL;
    for (FormPiece *piece = pieces; piece < pieces + count;) {
        if (piece->is_ellipsis) {
            diagnostics_error(reader->diagnostics, piece->place,
                              "in a form, `...` stands between two ends such as e_1 and e_n");
            diagnostics_help(reader->diagnostics,
                             "start at _1 for zero or more and at _0 for one or more, and write "
                             "both ends alike, as in  x_1 : t_1, ..., x_n : t_n");
            return NULL;
        }
        Item item = item_of(piece);
        size_t extent = piece->element ? 2 * (piece->element + piece->separator) + 1 : 1;
        if (piece->element && !read_sequence(reader, piece, &item))
            return NULL;
        ARENA_PUSH(arena, form->items, item);
        form->arity += item.kind != ITEM_LITERAL;
        piece += extent;
    }
    return form;
}

static bool is_too_long(const Form *form) {
    bool too_long = form->items.count > MAX_FORM_ITEMS;
    for (size_t i = 0; i < form->items.count; i++)
        too_long |= form->items.items[i].element && is_too_long(form->items.items[i].element);
    return too_long;
}

Form *form_read(const Grammar *grammar, Place text, Diagnostics *diagnostics) {
    FormReader reader = {.grammar = grammar, .diagnostics = diagnostics, .text = place_trim(text)};
    split(&reader);
    bool fits = reader.pieces.count && reader.pieces.count <= MOST_PIECES;
    Form *form = fits ? read_pieces(&reader, reader.pieces.items, reader.pieces.count) : NULL;
    VECTOR_FREE(reader.pieces);
    if (!fits || (form && is_too_long(form))) {
        diagnostics_error(diagnostics, reader.text, "a form must have from 1 to %d pieces",
                          MAX_FORM_ITEMS);
        return NULL;
    }
    if (form && grammar->sorts.count + reader.compounds > MAX_SORTS) {
        diagnostics_error(
            diagnostics, reader.text,
            "a language may have at most %d sorts, and each kind of compound element counts as one",
            MAX_DECLARED_SORTS);
        return NULL;
    }
    if (form)
        form->place = reader.text;
    return form;
}
