#include "classroom/course/issue_record.h"

#include "base/random.h"

enum { COLUMN_ID, COLUMN_NAME, COLUMN_VARIANT, COLUMN_SEED, COLUMN_PROBLEMS };
enum { DECIMAL = 10 };

/* The phrases of a program file are the file's own, and are not recorded. */
static Cells header_for(Arena *arena, const Worksheet *worksheet) {
    static const char *const headings[] = {"id", "name", "variant", "seed"};
    Cells header = {0};
    for (size_t i = 0; i < COLUMN_PROBLEMS; i++)
        ARENA_PUSH(arena, header, headings[i]);
    for (size_t i = 0; worksheet->document && i < worksheet->entries.count; i++) {
        const WorksheetEntry *entry = &worksheet->entries.items[i];
        for (size_t j = 0; j < entry->count; j++)
            ARENA_PUSH(arena, header,
                       arena_format(arena, "problem %zu (%s)", header.count - COLUMN_PROBLEMS + 1,
                                    task_name(entry->problem.task)));
    }
    return header;
}

static const char *misfit_of(Arena *arena, Cells recorded, Cells header) {
    if (recorded.count != header.count)
        return arena_format(arena, "it had %zu problems, and now has %zu",
                            recorded.count - COLUMN_PROBLEMS, header.count - COLUMN_PROBLEMS);
    for (size_t i = COLUMN_PROBLEMS; i < header.count; i++)
        if (strcmp(recorded.items[i], header.items[i]) != 0)
            return arena_format(arena, "%s is now %s", recorded.items[i], header.items[i]);
    return NULL;
}

static bool read_number(const char *cell, size_t least, size_t most, size_t *number) {
    char *rest = NULL;
    unsigned long long value = strtoull(cell, &rest, DECIMAL);
    *number = (size_t)value;
    return rest > cell && !*rest && value >= least && value <= most;
}

static bool read_row(IssueRecord *record, Roster *roster, TableRow row, size_t columns, bool *taken,
                     Diagnostics *diagnostics) {
    size_t variant = 0;
    size_t seed = 0;
    if (row.cells.count != columns ||
        !read_number(row.cells.items[COLUMN_VARIANT], 1, MOST_VARIANTS, &variant) ||
        !read_number(row.cells.items[COLUMN_SEED], 0, UINT32_MAX, &seed)) {
        diagnostics_error(diagnostics, row.place,
                          "this row of the record is damaged: it needs an ID, a name, a variant, "
                          "a seed and a phrase for each problem");
        return false;
    }
    for (size_t i = 0; i < columns; i++)
        row.cells.items[i] = cell_kept(row.cells.items[i]);
    taken[variant] = true;
    const char *id = row.cells.items[COLUMN_ID];
    const char *name = row.cells.items[COLUMN_NAME];
    Student *student = roster_find(roster, id, strlen(id));
    /* Moodle numbers its students anew for each assignment, and another site has other IDs. */
    if (!student && roster->kind != ROSTER_PLAIN)
        student = roster_find_name(roster, name, strlen(name));
    if (student && (!student->variant || strcmp(student->id, id) == 0)) {
        student->variant = variant;
        student->seed = seed;
        student->phrases =
            (Cells){.items = row.cells.items + COLUMN_PROBLEMS, .count = columns - COLUMN_PROBLEMS};
    } else if (!record->misfit) {
        ARENA_PUSH(&roster->arena, record->others, row.cells);
    }
    return true;
}

static bool read_rows(IssueRecord *record, Roster *roster, const Worksheet *worksheet,
                      const Source *source, bool *taken, Diagnostics *diagnostics) {
    Table table;
    if (!table_read(&table, &roster->arena, source, diagnostics))
        return false;
    Cells recorded = table.rows.count ? table.rows.items[0].cells : (Cells){0};
    if (row_find(recorded, "variant") != COLUMN_VARIANT ||
        row_find(recorded, "seed") != COLUMN_SEED) {
        diagnostics_file_error(diagnostics, source->name, "this is no record of issued handouts");
        return false;
    }
    record->misfit = misfit_of(&roster->arena, recorded, header_for(&roster->arena, worksheet));
    for (size_t i = 1; i < table.rows.count; i++)
        if (!read_row(record, roster, table.rows.items[i], recorded.count, taken, diagnostics))
            return false;
    return true;
}

static size_t free_variant(const char *id, bool *taken) {
    uint64_t hash = 0;
    for (; *id; id++)
        hash = random_next(&(Random){hash ^ (unsigned char)*id});
    size_t variant = (size_t)(hash % MOST_VARIANTS) + 1;
    for (size_t tries = 0; tries < MOST_VARIANTS && taken[variant]; tries++)
        variant = variant % MOST_VARIANTS + 1;
    taken[variant] = true;
    return variant;
}

bool issue_record_read(IssueRecord *record, Roster *roster, const Worksheet *worksheet,
                       const Source *source, Diagnostics *diagnostics) {
    *record = (IssueRecord){0};
    bool *taken = ARENA_ARRAY(&roster->arena, bool, MOST_VARIANTS + 1);
    if (source && !read_rows(record, roster, worksheet, source, taken, diagnostics))
        return false;
    for (size_t i = 0; i < roster->students.count; i++) {
        Student *student = &roster->students.items[i];
        if (student->variant)
            continue;
        student->variant = worksheet->has_variants ? free_variant(student->id, taken) : 1;
        student->seed = worksheet->seed;
        record->unrecorded++;
    }
    return true;
}

bool student_variant(Variant *variant, const Student *student, const Worksheet *worksheet,
                     Diagnostics *diagnostics) {
    if (!student->phrases.count)
        return variant_draw(variant, worksheet, student->seed, student->variant, diagnostics);
    variant_restore(variant, worksheet, student->seed, student->variant, student->phrases.items);
    return true;
}

bool student_receives(Student *student, Arena *arena, const Variant *variant) {
    Cells phrases = {0};
    for (size_t i = 0; variant->worksheet->document && i < variant->problems.count; i++)
        ARENA_PUSH(arena, phrases,
                   arena_format(arena, "%s", variant->problems.items[i].input->text));
    bool differs = student->phrases.count && student->phrases.count != phrases.count;
    for (size_t i = 0; !differs && i < student->phrases.count; i++)
        differs = strcmp(student->phrases.items[i], phrases.items[i]) != 0;
    student->phrases = phrases;
    student->seed = variant->seed;
    return differs;
}

void issue_record_write(Buffer *out, const IssueRecord *record, const Roster *roster,
                        const Worksheet *worksheet) {
    Arena arena = {0};
    table_write_row(out, header_for(&arena, worksheet), CELLS_TO_KEEP);
    for (size_t i = 0; i < roster->students.count; i++) {
        const Student *student = &roster->students.items[i];
        Cells row = {0};
        ARENA_PUSH(&arena, row, student->id);
        ARENA_PUSH(&arena, row, student->name);
        ARENA_PUSH(&arena, row, arena_format(&arena, "%zu", student->variant));
        ARENA_PUSH(&arena, row, arena_format(&arena, "%zu", student->seed));
        for (size_t j = 0; j < student->phrases.count; j++)
            ARENA_PUSH(&arena, row, student->phrases.items[j]);
        table_write_row(out, row, CELLS_TO_KEEP);
    }
    for (size_t i = 0; i < record->others.count; i++)
        table_write_row(out, record->others.items[i], CELLS_TO_KEEP);
    arena_free(&arena);
}
