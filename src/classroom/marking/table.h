/* Tables as spreadsheets and course sites save them: with commas, semicolons, tabs or bars between
 * cells, and quotation marks around those that need them. */
#ifndef VDASH_CLASSROOM_MARKING_TABLE_H
#define VDASH_CLASSROOM_MARKING_TABLE_H

#include "base/diagnostic.h"

#define NO_COLUMN SIZE_MAX

typedef VECTOR(const char *) Cells;

typedef struct {
    Cells cells; /* without the spaces around them, unless those are inside quotation marks */
    Place place;
} TableRow;

typedef struct {
    char separator;
    VECTOR(TableRow) rows; /* those that hold something */
} Table;

/* It lives in `arena`. False after reporting a quotation mark that nothing closes. */
bool table_read(Table *table, Arena *arena, const Source *source, Diagnostics *diagnostics);
/* Empty where the row is too short, and for NO_COLUMN. */
const char *row_cell(Cells row, size_t column);
/* The column with the first of these headings that the row has, going by letters and digits alone.
 * The headings are in lower case, and parted by spaces. */
size_t row_find(Cells row, const char *headings);

/* Each puts an apostrophe before a cell that a spreadsheet would take for a formula. */
typedef enum {
    CELLS_TO_SHOW, /* control characters become escapes */
    CELLS_TO_KEEP, /* line ends stay, and cell_kept gives each cell back as it was */
} CellUse;

void table_write_row_with(Buffer *out, Cells row, CellUse use, char separator);
void table_write_row(Buffer *out, Cells row, CellUse use);
const char *cell_kept(const char *cell);

#endif
