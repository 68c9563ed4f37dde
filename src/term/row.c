/* Sequences within a sequence: see RowPlace. An extent is a term, so that families stay all alike.
 */
#include "term/number.h"
#include "term/pattern.h"

enum { EXTENT_START, EXTENT_SUCCESSOR, EXTENT_PARTS };

/* Room for a member just past the last, as e_i_{m+1}. */
enum { SPARE_COLUMNS = 1 };

static const Term *extent_of(const Slot *slots, const RowPlace *row) {
    const Family *extents = slots[row->extents].family;
    size_t number = 0;
    return extents && index_value(slots, row->row, &number) && number < extents->capacity
               ? extents->members[number]
               : NULL;
}

ptrdiff_t row_length(const Slot *slots, const Pattern *sequence) {
    const Term *extent = extent_of(slots, sequence->row);
    return extent ? (ptrdiff_t)extent->args[EXTENT_SUCCESSOR]->small + sequence->index.offset -
                        sequence->first
                  : NO_LENGTH;
}

bool row_member(const Slot *slots, const Pattern *member, size_t *position) {
    const RowPlace *row = member->row;
    const Term *extent = extent_of(slots, row);
    if (!extent)
        return false;
    int64_t successor = extent->args[EXTENT_SUCCESSOR]->small;
    Index column =
        row->from_end ? (Index){NO_SLOT, (int)successor - 1 + row->column.offset} : row->column;
    if (!index_value(slots, column, position) || *position >= (size_t)successor + SPARE_COLUMNS)
        return false;
    *position += (size_t)extent->args[EXTENT_START]->small;
    return true;
}

Term **row_member_cell(const Bindings *bindings, const Pattern *member) {
    size_t position = 0;
    return row_member(bindings->slots, member, &position)
               ? family_cell(bindings, member->slot, position)
               : NULL;
}

size_t row_fix(const Bindings *bindings, const Pattern *sequence, size_t successor) {
    const RowPlace *row = sequence->row;
    size_t *taken = &bindings->slots[row->taken].successor;
    size_t number = 0;
    if (!index_value(bindings->slots, row->row, &number))
        return SIZE_MAX;
    Term *parts[EXTENT_PARTS] = {number_small(bindings->heap, 0, (int64_t)*taken),
                                 number_small(bindings->heap, 0, (int64_t)successor)};
    *family_cell(bindings, row->extents, number) = term_list(bindings->heap, parts, EXTENT_PARTS);
    *taken += successor + SPARE_COLUMNS;
    return number;
}
