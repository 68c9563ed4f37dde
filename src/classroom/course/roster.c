#include "classroom/course/roster.h"

#include "base/memory.h"
#include "base/text.h"

#include <assert.h>
#include <utf8proc.h>

enum { MOST_ROWS_ABOVE_HEADER = 10, LONGEST_KEY = 100, SHORTEST_SURE_ID = 4 };

#define NOBODY SIZE_MAX

/* Keys of different kinds share one table, and start with their kind. */
typedef enum {
    KEY_ID = 'i',
    KEY_ALIAS = 'a',
    KEY_SITE = 's',
    KEY_NAME = 'n',
    KEY_STEM = 'f'
} KeyKind;

static const char ID_HEADINGS[] = "id sid studentid idnumber studentnumber studentno sisuserid "
                                  "userid netid username login sisloginid matriculationnumber "
                                  "identifier";
static const char EMAIL_HEADINGS[] = "email emailaddress mail studentemail";

/* In lower case and without accents; a name has its words sorted too. */
static void make_key(Buffer *key, KeyKind kind, const char *text, size_t length) {
    utf8proc_uint8_t *folded = NULL;
    utf8proc_map((const utf8proc_uint8_t *)text, (utf8proc_ssize_t)length, &folded,
                 UTF8PROC_CASEFOLD | UTF8PROC_DECOMPOSE | UTF8PROC_STRIPMARK);
    buffer_add_char(key, (char)kind);
    VECTOR(const char *) words = {0};
    for (char *at = (char *)folded; at && *at;) {
        size_t size = kind == KEY_NAME ? strcspn(at, " ,._-") : strlen(at);
        if (size)
            VECTOR_PUSH(words, at);
        at += size;
        if (*at)
            *at++ = '\0';
    }
    text_sort(words.items, words.count);
    for (size_t i = 0; i < words.count; i++)
        buffer_format(key, " %s", words.items[i]);
    VECTOR_FREE(words);
    free(folded);
}

static Student *find(const Roster *roster, KeyKind kind, const char *text, size_t length) {
    if (!length || length > LONGEST_KEY)
        return NULL;
    Buffer key = {0};
    make_key(&key, kind, text, length);
    const Name *name = name_find(&roster->keys, key.data, key.length);
    buffer_free(&key);
    size_t owner = name ? roster->owners.items[name->id] : NOBODY;
    assert(owner == NOBODY || roster->students.items);
    return owner == NOBODY ? NULL : &roster->students.items[owner];
}

/* For the latest student. False if another has it too, in which case it finds neither. */
static bool add_key(Roster *roster, KeyKind kind, const char *text) {
    if (!*text)
        return true;
    Buffer key = {0};
    make_key(&key, kind, text, strlen(text));
    size_t id = name_intern(&roster->keys, key.data, key.length)->id;
    buffer_free(&key);
    size_t student = roster->students.count - 1;
    if (id == roster->owners.count)
        ARENA_PUSH(&roster->arena, roster->owners, student);
    if (roster->owners.items[id] != student)
        roster->owners.items[id] = NOBODY;
    return roster->owners.items[id] == student;
}

Student *roster_find(const Roster *roster, const char *text, size_t length) {
    Student *student = find(roster, KEY_ID, text, length);
    return student ? student : find(roster, KEY_ALIAS, text, length);
}

Student *roster_find_name(const Roster *roster, const char *text, size_t length) {
    return find(roster, KEY_NAME, text, length);
}

typedef struct {
    size_t id, email, name, first, last, role, site;
    VECTOR(size_t) ids;
} Columns;

static size_t digits_at(const char *text) {
    return strspn(text, "0123456789");
}

static bool looks_like_id(const char *cell) {
    return strpbrk(cell, "0123456789") && !strpbrk(cell, " @");
}

static bool looks_like_email(const char *cell) {
    return strchr(cell, '@') && !strchr(cell, ' ');
}

static bool looks_like_name(const char *cell) {
    return *cell && !strpbrk(cell, "0123456789@");
}

static size_t first_cell(Cells row, bool (*suits)(const char *cell)) {
    for (size_t i = 0; i < row.count; i++)
        if (suits(row.items[i]))
            return i;
    return NO_COLUMN;
}

static Columns headed_columns(Roster *roster, Cells sample) {
    Cells header = roster->header;
    Columns columns = {.id = row_find(header, ID_HEADINGS),
                       .email = row_find(header, EMAIL_HEADINGS),
                       .name = row_find(header, "name fullname student studentname"),
                       .first = row_find(header, "firstname givenname first forename"),
                       .last = row_find(header, "lastname surname familyname last"),
                       .role = row_find(header, "role"),
                       .site = NO_COLUMN};
    for (size_t i = 0; i < header.count; i++)
        if (row_find((Cells){.items = header.items + i, .count = 1}, ID_HEADINGS) == 0)
            ARENA_PUSH(&roster->arena, columns.ids, i);
    if (columns.email == NO_COLUMN)
        columns.email = first_cell(sample, looks_like_email);
    if (row_find(header, "student sisloginid") != NO_COLUMN &&
        row_find(header, "id") != NO_COLUMN && row_find(header, "section") != NO_COLUMN) {
        roster->kind = ROSTER_CANVAS;
        columns.site = columns.id;
    } else if (row_find(header, "identifier") != NO_COLUMN &&
               row_find(header, "grade") != NO_COLUMN) {
        roster->kind = ROSTER_MOODLE;
        columns.site = row_find(header, "identifier");
    }
    return columns;
}

/* Sets the header, and returns the row below it. */
static size_t find_columns(Roster *roster, const Table *table, Columns *columns) {
    Cells sample = VECTOR_LAST(table->rows).cells;
    for (size_t i = 0; i < table->rows.count && i < MOST_ROWS_ABOVE_HEADER; i++) {
        Cells row = table->rows.items[i].cells;
        if (row_find(row, ID_HEADINGS) != NO_COLUMN || row_find(row, EMAIL_HEADINGS) != NO_COLUMN) {
            roster->header = row;
            *columns = headed_columns(roster, sample);
            return i + 1;
        }
    }
    Cells first = table->rows.items[0].cells;
    size_t email = first_cell(sample, looks_like_email);
    bool has_header = email != NO_COLUMN ? !looks_like_email(row_cell(first, email))
                                         : first_cell(first, looks_like_id) == NO_COLUMN;
    if (has_header)
        roster->header = first;
    *columns = headed_columns(roster, sample);
    if (!has_header)
        columns->id = first_cell(sample, looks_like_id);
    if (columns->name == NO_COLUMN)
        columns->name = first_cell(sample, looks_like_name);
    return has_header;
}

/* Moodle writes "Participant 12", and names the files by the 12. */
static const char *cell_at(const Roster *roster, const Columns *columns, Cells row, size_t column) {
    const char *cell = row_cell(row, column);
    return roster->kind == ROSTER_MOODLE && column == columns->site
               ? cell + strcspn(cell, "0123456789")
               : cell;
}

static const char *stem_for(Roster *roster, const char *id) {
    char *stem = arena_format(&roster->arena, "%s", id);
    for (char *at = stem; *at; at++)
        if (!text_is_word(*at) && (unsigned char)*at <= INT8_MAX &&
            (at == stem || !strchr(".@+-", *at)))
            *at = '_';
    for (size_t ordinal = 2; !add_key(roster, KEY_STEM, stem); ordinal++)
        stem = arena_format(&roster->arena, "%s-%zu", stem, ordinal);
    return stem;
}

static Student student_in(Roster *roster, const Columns *columns, TableRow row) {
    Student student = {.id = cell_at(roster, columns, row.cells, columns->id),
                       .name = row_cell(row.cells, columns->name),
                       .email = row_cell(row.cells, columns->email),
                       .row = row};
    const char *first = row_cell(row.cells, columns->first);
    const char *last = row_cell(row.cells, columns->last);
    if (*first || (*last && !*student.name))
        student.name = arena_format(&roster->arena, "%s%s%s", first,
                                    *first && (*last || *student.name) ? " " : "",
                                    *last ? last : student.name);
    for (size_t i = 0; !*student.id && i < columns->ids.count; i++)
        student.id = cell_at(roster, columns, row.cells, columns->ids.items[i]);
    if (!*student.id)
        student.id = student.email;
    return student;
}

/* Canvas adds rows about its assignments, and a student of its own. */
static bool is_no_student(Roster *roster, const Columns *columns, const Student *student) {
    const char *role = row_cell(student->row.cells, columns->role);
    if (roster->kind != ROSTER_CANVAS)
        return *role && !text_starts_any_case(role, strlen(role), "student");
    if (row_find(student->row.cells, "pointspossible") != NO_COLUMN)
        roster->points_possible = student->row.cells;
    return !*student->id || strcmp(student->name, "Student, Test") == 0 ||
           strcmp(student->name, "Test Student") == 0;
}

static void add_student(Roster *roster, const Columns *columns, TableRow row,
                        Diagnostics *diagnostics) {
    Student student = student_in(roster, columns, row);
    if (is_no_student(roster, columns, &student))
        return;
    const Student *earlier = find(roster, KEY_ID, student.id, strlen(student.id));
    if (!*student.id || strlen(student.id) > LONGEST_KEY || strchr(student.id, '\n')) {
        diagnostics_error(diagnostics, row.place, "this row has no ID and no email that will do");
        return;
    }
    if (earlier) {
        bool is_same = strcmp(earlier->name, student.name) == 0;
        diagnostics_add(diagnostics, is_same ? SEVERITY_WARNING : SEVERITY_ERROR, row.place,
                        "line %zu has the ID `%s` too%s", place_position(earlier->row.place).line,
                        student.id, is_same ? ", so this row is passed over" : "");
        return;
    }
    ARENA_PUSH(&roster->arena, roster->students, student);
    const char *stem = stem_for(roster, student.id);
    assert(roster->students.items);
    VECTOR_LAST(roster->students).stem = stem;
    add_key(roster, KEY_ID, student.id);
    add_key(roster, KEY_ALIAS, stem);
    add_key(roster, KEY_ALIAS, student.email);
    add_key(roster, KEY_ALIAS,
            arena_copy_text(&roster->arena, student.email, strcspn(student.email, "@")));
    for (size_t i = 0; i < columns->ids.count; i++)
        add_key(roster, KEY_ALIAS, cell_at(roster, columns, row.cells, columns->ids.items[i]));
    add_key(roster, KEY_SITE, cell_at(roster, columns, row.cells, columns->site));
    add_key(roster, KEY_NAME, student.name);
}

bool roster_read(Roster *roster, const Source *source, Diagnostics *diagnostics) {
    *roster = (Roster){0};
    size_t errors = diagnostics->errors;
    Table table;
    if (!table_read(&table, &roster->arena, source, diagnostics))
        return false;
    Columns columns = {0};
    size_t first = table.rows.count ? find_columns(roster, &table, &columns) : 0;
    if (columns.id == NO_COLUMN && columns.email == NO_COLUMN) {
        diagnostics_error(diagnostics, table.rows.items[0].place,
                          "this roster has no column of IDs and none of emails");
        diagnostics_help(diagnostics, "head one of them `ID` or `Email`");
        return false;
    }
    for (size_t i = first; i < table.rows.count; i++)
        add_student(roster, &columns, table.rows.items[i], diagnostics);
    if (!roster->students.count && diagnostics->errors == errors)
        diagnostics_file_error(diagnostics, source->name, "this roster lists no student");
    return diagnostics->errors == errors;
}

void roster_free(Roster *roster) {
    name_table_free(&roster->keys);
    arena_free(&roster->arena);
}

/* Moodle: `Full Name_12_assignsubmission_file`. Canvas: `lastfirst_LATE_12_345_original`. */
static Student *named_by_site(const Roster *roster, const char *part, size_t length) {
    size_t name = strcspn(part, "_/");
    if (name >= length)
        return NULL;
    const char *number = part + name + 1;
    if (text_starts_any_case(number, strlen(number), "late_"))
        number += strlen("late_");
    const char *rest = number + digits_at(number);
    bool is_moodle = text_starts_with(rest, strlen(rest), "_assignsubmission_");
    if (rest == number || !(is_moodle || (*rest == '_' && digits_at(rest + 1))))
        return NULL;
    Student *student = find(roster, KEY_SITE, number, (size_t)(rest - number));
    if (!student && is_moodle)
        student = roster_find_name(roster, part, name);
    return student || is_moodle ? student : roster_find(roster, number, (size_t)(rest - number));
}

static bool is_word_byte(char byte) {
    return text_is_letter(byte) || text_is_digit(byte) || (unsigned char)byte > INT8_MAX;
}

/* The longest ID that stands in the path as a word of its own. */
static Student *mentioned(const Roster *roster, const char *path, size_t *longest) {
    Student *best = NULL;
    for (const char *start = path; *start; start++) {
        if (!is_word_byte(*start) || (start > path && is_word_byte(start[-1])))
            continue;
        for (size_t length = 1; length <= LONGEST_KEY && start[length - 1]; length++) {
            Student *student = length > *longest && !is_word_byte(start[length])
                                   ? roster_find(roster, start, length)
                                   : NULL;
            best = student ? student : best;
            *longest = student ? length : *longest;
        }
    }
    return best;
}

Student *roster_attribute(const Roster *roster, const char *path, const char *id,
                          const char *name) {
    Student *by_folder = NULL;
    const char *file = path;
    for (const char *part = path; *part;) {
        size_t length = strcspn(part, "/");
        Student *student = named_by_site(roster, part, length);
        if (student)
            return student;
        if (!by_folder && part[length])
            by_folder = roster_find(roster, part, length);
        if (!by_folder && part[length])
            by_folder = roster_find_name(roster, part, length);
        file = part;
        part += length + (part[length] == '/');
    }
    size_t longest = 0;
    Student *by_mention = mentioned(roster, path, &longest);
    const char *dot = strrchr(file, '.');
    size_t stem = dot ? (size_t)(dot - file) : strlen(file);
    Student *const guesses[] = {by_folder,
                                roster_find(roster, file, stem),
                                longest >= SHORTEST_SURE_ID ? by_mention : NULL,
                                roster_find_name(roster, file, stem),
                                roster_find(roster, id, strlen(id)),
                                roster_find_name(roster, name, strlen(name)),
                                roster_find(roster, name, strlen(name)),
                                by_mention};
    for (size_t i = 0; i < COUNT_OF(guesses); i++)
        if (guesses[i])
            return guesses[i];
    return NULL;
}
