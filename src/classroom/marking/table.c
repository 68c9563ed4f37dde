#include "classroom/marking/table.h"

#include "base/text.h"

#include <ctype.h>

enum { LINES_SAMPLED = 20 };

static const char SEPARATORS[] = ",;\t|";

/* The one that the most of the first lines hold equally often, outside quotation marks. */
static char likely_separator(const char *text) {
    char best = SEPARATORS[0];
    size_t best_score = 0;
    for (const char *separator = SEPARATORS; *separator; separator++) {
        size_t counts[LINES_SAMPLED] = {0};
        bool quoted = false;
        size_t line = 0;
        for (const char *at = text; *at && line < LINES_SAMPLED; at++) {
            quoted ^= *at == '"';
            counts[line] += !quoted && *at == *separator;
            line += !quoted && *at == '\n';
        }
        for (size_t i = 0; i < LINES_SAMPLED; i++) {
            size_t alike = 0;
            for (size_t j = 0; j < LINES_SAMPLED; j++)
                alike += counts[i] && counts[j] == counts[i];
            /* On a tie, the commas are more likely those of names. */
            size_t score = alike ? 2 * alike + (*separator != ',') : 0;
            if (score > best_score) {
                best = *separator;
                best_score = score;
            }
        }
    }
    return best;
}

/* Moves to the separator or the line end after the cell. False if its quotation is not closed. */
static bool read_cell(Buffer *cell, const char **at, char separator) {
    const char *next = *at + strspn(*at, " ");
    if (*next == '"') {
        for (next++; *next != '"' || next[1] == '"'; next++) {
            if (!*next)
                return false;
            next += *next == '"';
            buffer_add_char(cell, *next);
        }
        next++;
    }
    size_t kept = cell->length;
    for (; *next && *next != separator && *next != '\n'; next++)
        buffer_add_char(cell, *next);
    while (cell->length > kept && text_is_space(cell->data[cell->length - 1]))
        buffer_truncate(cell, cell->length - 1);
    /* A spreadsheet may take an ID for a quantity. */
    size_t digits = strspn(buffer_text(cell), "0123456789");
    if (!kept && digits && strcmp(buffer_text(cell) + digits, ".0") == 0)
        buffer_truncate(cell, digits);
    *at = next;
    return true;
}

bool table_read(Table *table, Arena *arena, const Source *source, Diagnostics *diagnostics) {
    static const char HINT[] = "sep=";
    const char *at = source->text;
    bool is_hinted = text_starts_with(at, source->length, HINT) && at[strlen(HINT)];
    *table = (Table){.separator = (char)(is_hinted ? at[strlen(HINT)] : likely_separator(at))};
    at += is_hinted ? strcspn(at, "\n") : 0;
    Buffer cell = {0};
    bool closes = true;
    while (*at && closes) {
        size_t start = (size_t)(at - source->text);
        Cells row = {0};
        bool holds_something = false;
        do {
            buffer_truncate(&cell, 0);
            closes = read_cell(&cell, &at, table->separator);
            holds_something |= cell.length && !text_starts_with(cell.data, cell.length, "```");
            ARENA_PUSH(arena, row, arena_copy_text(arena, buffer_text(&cell), cell.length));
        } while (closes && *at == table->separator && at++);
        size_t end = (size_t)(at - source->text);
        if (!closes)
            diagnostics_error(diagnostics, place_of(source, end, end + 1),
                              "the quotation mark that opens this cell is never closed");
        else if (holds_something)
            ARENA_PUSH(arena, table->rows, (TableRow){row, place_of(source, start, end)});
        at += *at == '\n';
    }
    buffer_free(&cell);
    return closes;
}

const char *row_cell(Cells row, size_t column) {
    return column < row.count ? row.items[column] : "";
}

static bool is_headed(const char *cell, const char *heading, size_t length) {
    size_t matched = 0;
    for (; *cell; cell++)
        if ((text_is_letter(*cell) || text_is_digit(*cell)) &&
            (matched == length || tolower((unsigned char)*cell) != heading[matched++]))
            return false;
    return matched == length;
}

size_t row_find(Cells row, const char *headings) {
    while (*headings) {
        size_t length = strcspn(headings, " ");
        for (size_t i = 0; i < row.count; i++)
            if (is_headed(row.items[i], headings, length))
                return i;
        headings += length + (headings[length] == ' ');
    }
    return NO_COLUMN;
}

/* A lone dash is how some sites write "never". */
static bool could_be_formula(const char *text) {
    text += strspn(text, " \t\n");
    return *text && strchr("=+-@", *text) && strcmp(text, "-") != 0;
}

static void write_cell(Buffer *out, const char *text, CellUse use) {
    Buffer cell = {0};
    if (could_be_formula(use == CELLS_TO_KEEP ? text + strspn(text, "'") : text))
        buffer_add_char(&cell, '\'');
    if (use == CELLS_TO_KEEP)
        buffer_add(&cell, text);
    else
        text_add_visible(&cell, text, strlen(text));
    bool quoted =
        strpbrk(buffer_text(&cell), use == CELLS_TO_KEEP ? "\",;|\t\n." : "\",;|") != NULL;
    buffer_add(out, quoted ? "\"" : "");
    for (size_t i = 0; i < cell.length; i++)
        buffer_repeat(out, (char[]){cell.data[i], '\0'}, cell.data[i] == '"' ? 2 : 1);
    buffer_add(out, quoted ? "\"" : "");
    buffer_free(&cell);
}

void table_write_row_with(Buffer *out, Cells row, CellUse use, char separator) {
    for (size_t i = 0; i < row.count; i++) {
        if (i)
            buffer_add_char(out, separator);
        write_cell(out, row.items[i], use);
    }
    buffer_add_char(out, '\n');
}

void table_write_row(Buffer *out, Cells row, CellUse use) {
    table_write_row_with(out, row, use, ',');
}

const char *cell_kept(const char *cell) {
    return cell + (*cell == '\'' && could_be_formula(cell + strspn(cell, "'")));
}
