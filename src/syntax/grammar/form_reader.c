#include "syntax/grammar/form_reader.h"

#include "base/text.h"
#include "syntax/parse/metavariable.h"

typedef struct {
    Place place;
    const char *text;
    bool space_before, is_ellipsis, is_meta;
    MetaSpelling meta;
} FormPiece;

typedef struct {
    FormPiece items[MAX_FORM_ITEMS];
    size_t count;
} FormPieces;

static bool stands_alone(char byte) {
    return strchr("()[]{},", byte) != NULL;
}

static bool split(const Grammar *grammar, Place form, FormPieces *pieces) {
    const char *text = form.source->text;
    for (size_t at = form.span.start, end = 0; at < form.span.end; at = end) {
        end = at + 1;
        if (text_is_space(text[at]))
            continue;
        while (!stands_alone(text[at]) && end < form.span.end && !text_is_space(text[end]) &&
               !stands_alone(text[end]))
            end++;
        if (pieces->count == MAX_FORM_ITEMS)
            return false;
        FormPiece *piece = &pieces->items[pieces->count++];
        *piece = (FormPiece){.place = place_of(form.source, at, end),
                             .text = arena_copy_text(grammar->arena, text + at, end - at),
                             .space_before = at > form.span.start && text_is_space(text[at - 1])};
        piece->is_ellipsis = strcmp(piece->text, "...") == 0 || strcmp(piece->text, "…") == 0;
        piece->is_meta = metavariable_read(grammar, piece->text, end - at, &piece->meta) &&
                         piece->meta.length == end - at;
    }
    return true;
}

static bool is_sequence_start(const FormPiece *piece) {
    return piece->is_meta && piece->meta.index.end > piece->meta.index.start &&
           !piece->meta.letter && piece->meta.offset <= 1;
}

/* How many pieces a sequence that starts at `at` takes up: 3, 5 with a separator, or 0. */
static size_t sequence_extent(const FormPieces *pieces, size_t at) {
    const FormPiece *first = &pieces->items[at];
    size_t left = pieces->count - at;
    size_t extent = 0;
    if (left >= 3 && first[1].is_ellipsis)
        extent = 3;
    else if (left >= 5 && first[2].is_ellipsis && !first[1].is_meta &&
             strcmp(first[1].text, first[3].text) == 0)
        extent = 5;
    if (!extent || !is_sequence_start(first))
        return 0;
    const FormPiece *last = &first[extent - 1];
    return last->is_meta && last->meta.sort == first->meta.sort && last->meta.letter ? extent : 0;
}

static Item item_at(const FormPiece *piece, size_t extent) {
    Item item = {.kind = piece->is_meta ? ITEM_SLOT : ITEM_LITERAL,
                 .space_before = piece->space_before,
                 .text = piece->text,
                 .sort = piece->is_meta ? piece->meta.sort : NULL};
    if (extent) {
        item.kind = ITEM_SEQUENCE;
        item.minimum = piece->meta.offset == 0;
    }
    if (extent == 5) {
        item.separator = piece[1].text;
        item.space_before_separator = piece[1].space_before;
        item.space_after_separator = piece[2].space_before;
    }
    return item;
}

Form *form_read(const Grammar *grammar, Place text, Diagnostics *diagnostics) {
    text = place_trim(text);
    FormPieces pieces = {.count = 0};
    if (!split(grammar, text, &pieces) || pieces.count == 0) {
        diagnostics_error(diagnostics, text, "a form must have from 1 to %d pieces",
                          MAX_FORM_ITEMS);
        return NULL;
    }
    Form *form = ARENA_NEW(grammar->arena, Form);
    form->text = arena_copy_text(grammar->arena, place_text(text), place_length(text));
    form->place = text;
    form->level = NO_LEVEL;
    for (size_t at = 0; at < pieces.count;) {
        const FormPiece *piece = &pieces.items[at];
        if (piece->is_ellipsis) {
            diagnostics_error(diagnostics, piece->place,
                              "in a form, `...` stands between two ends such as e_1 and e_n");
            diagnostics_help(diagnostics, "start at _1 for zero or more and at _0 for one or more; "
                                          "an element with several parts needs a sort of its own");
            return NULL;
        }
        size_t extent = sequence_extent(&pieces, at);
        ARENA_PUSH(grammar->arena, form->items, item_at(piece, extent));
        form->arity += piece->is_meta;
        at += extent ? extent : 1;
    }
    return form;
}
