#include "layout/table.h"

/* Labels have at least its width, so that tables of short ones line up with each other. */
static const Run LEAST_LABEL = {.text = "because", .style = {ROLE_PROSE, MARK_STRONG}};

typedef struct {
    Arena *arena;
    const Measure *measure;
    PlacedLines lines;
    bool shortens;
} TableSetter;

static void put(TableSetter *table, size_t line, size_t x, Styled text) {
    while (table->lines.count <= line)
        ARENA_PUSH(table->arena, table->lines, (PlacedLine){0});
    if (text.count)
        ARENA_PUSH(table->arena, table->lines.items[line], (PlacedText){x, text});
}

static void put_wrapped(TableSetter *table, size_t line, size_t x, Styled text) {
    Measure measure = *table->measure;
    if (text.count && text.items[0].style.role == ROLE_PROSE)
        measure.indent = 0;
    size_t width = measure.max_width > x ? measure.max_width - x : 1;
    Paragraph paragraph = table->shortens ? fit_shortened(table->arena, &measure, text, width)
                                          : fit_wrap(table->arena, &measure, text, width);
    for (size_t i = 0; i < paragraph.lines.count; i++)
        put(table, line + i, x + (i ? paragraph.indent : 0), paragraph.lines.items[i]);
}

PlacedLines layout_text(Arena *arena, const Measure *measure, size_t x, Styled text) {
    TableSetter table = {.arena = arena, .measure = measure};
    put_wrapped(&table, 0, x, text);
    return table.lines;
}

/* Where the labels, the texts and the notes begin. */
typedef struct {
    size_t labels, texts, notes;
} ColumnStarts;

/* What is very wide does not push its column aside, but takes a line to itself. */
static void widen(size_t *column, const Measure *measure, Styled text, size_t gap) {
    size_t width = measure_styled(measure, text);
    if (text.count && width + gap > *column && width <= measure->max_width / 3)
        *column = width + gap;
}

static ColumnStarts find_columns(const Measure *measure, const Block *block) {
    size_t labels = 0;
    size_t signs = 0;
    size_t texts = 0;
    for (size_t i = 0; i < block->entries.count; i++) {
        const Entry *entry = &block->entries.items[i];
        if (entry->label.count && !labels)
            labels = measure->run_width(measure->context, &LEAST_LABEL) + measure->indent;
        widen(&labels, measure, entry->label, measure->indent);
        widen(&signs, measure, entry->sign, measure->sign_gap);
        /* Notes line up after the widest text that leaves room for its own. */
        size_t width = measure_styled(measure, entry->text) + measure->premise_gap;
        if (entry->note.count && width > texts && !entry->label.count &&
            signs + width + measure_styled(measure, entry->note) <= measure->max_width)
            texts = width;
        else if (entry->note.count)
            widen(&texts, measure, entry->text, measure->premise_gap);
    }
    size_t left = block->indented ? measure->indent : 0;
    size_t column = left + labels + signs;
    if (column > measure->max_width / 2)
        column = left + 2 * measure->indent;
    return (ColumnStarts){left, column, column + texts};
}

static void put_entry(TableSetter *table, const Entry *entry, ColumnStarts columns) {
    const Measure *measure = table->measure;
    size_t line = table->lines.count;
    size_t label = entry->label.count ? measure_styled(measure, entry->label) + measure->space : 0;
    size_t sign = entry->sign.count ? measure_styled(measure, entry->sign) + measure->sign_gap : 0;
    if (columns.labels + label + sign <= columns.texts) {
        put(table, line, columns.labels, entry->label);
        put(table, line, columns.texts - sign, entry->sign);
    } else {
        Styled head = styled_marked(table->arena, entry->label, 0);
        styled_append(table->arena, &head, entry->sign, 0);
        put_wrapped(table, line, columns.labels, head);
        line = table->lines.count;
    }
    put_wrapped(table, line, columns.texts, entry->text);
    if (!entry->note.count)
        return;
    Styled note = styled_marked(table->arena, entry->note, MARK_FAINT);
    size_t x = columns.texts + measure_styled(measure, entry->text) + measure->premise_gap;
    if (x < columns.notes && columns.notes + measure_styled(measure, note) <= measure->max_width)
        x = columns.notes;
    if (x + measure_styled(measure, note) <= measure->max_width)
        put(table, line, x, note);
    else
        put_wrapped(table, table->lines.count, columns.texts + measure->indent, note);
}

PlacedLines layout_table(Arena *arena, const Measure *measure, const Block *block) {
    TableSetter table = {.arena = arena, .measure = measure, .shortens = block->shortens};
    ColumnStarts columns = find_columns(measure, block);
    for (size_t i = 0; i < block->entries.count; i++)
        put_entry(&table, &block->entries.items[i], columns);
    return table.lines;
}
