#include "classroom/marking/mark_sheet.h"

#include "base/text.h"
#include "formats/json/json.h"

enum { TENTH = MARK_UNIT / 10, SCORE_COLUMNS = 10 };

/* 3, 2.5 or 2.66 */
static void add_points(Buffer *out, size_t units) {
    size_t fraction = units % MARK_UNIT;
    buffer_format(out, "%zu", units / MARK_UNIT);
    if (fraction % TENTH)
        buffer_format(out, ".%02zu", fraction);
    else if (fraction)
        buffer_format(out, ".%zu", fraction / TENTH);
}

static void add_visible(Buffer *out, const char *text) {
    text_add_visible(out, text, strlen(text));
}

static void add_problem_line(Buffer *out, size_t number, const ProblemMark *mark) {
    buffer_format(out, "  %2zu  %-8s  ", number, task_name(mark->task));
    size_t start = out->length;
    add_points(out, mark->earned);
    buffer_format(out, "/%zu", mark->possible / MARK_UNIT);
    if (mark->remark) {
        size_t used = out->length - start;
        buffer_repeat(out, " ", used < SCORE_COLUMNS ? SCORE_COLUMNS - used : 1);
        add_visible(out, mark->remark);
    }
    buffer_add_char(out, '\n');
}

void marks_write_text(Buffer *out, const Worksheet *worksheet, const Marks *marks) {
    add_visible(out, marks->file);
    buffer_add(out, ": ");
    if (marks->error) {
        buffer_add(out, "not marked: ");
        add_visible(out, marks->error);
        buffer_add_char(out, '\n');
        return;
    }
    add_visible(out, *marks->name ? marks->name : "(no name)");
    if (worksheet->generator)
        buffer_format(out, ", variant %zu, seed %zu", marks->variant, marks->seed);
    buffer_add(out, ": ");
    add_points(out, marks->earned);
    buffer_format(out, "/%zu\n", worksheet->points);
    for (size_t i = 0; i < marks->problems.count; i++)
        add_problem_line(out, i + 1, &marks->problems.items[i]);
}

/* An apostrophe keeps a spreadsheet from taking the cell for a formula. */
static void add_cell(Buffer *out, const char *text) {
    Buffer cell = {0};
    char first = text[strspn(text, " ")];
    if (first && strchr("=+-@", first))
        buffer_add_char(&cell, '\'');
    add_visible(&cell, text);
    bool quoted = strpbrk(buffer_text(&cell), "\",;") != NULL;
    buffer_add(out, quoted ? "\"" : "");
    for (size_t i = 0; i < cell.length; i++) {
        if (cell.data[i] == '"')
            buffer_add_char(out, '"');
        buffer_add_char(out, cell.data[i]);
    }
    buffer_add(out, quoted ? "\"" : "");
    buffer_free(&cell);
}

void marks_write_csv_header(Buffer *out, const Worksheet *worksheet) {
    buffer_add(out, "file,name,variant,seed");
    for (size_t i = 0; i < worksheet->problem_count; i++)
        buffer_format(out, ",problem %zu", i + 1);
    buffer_add(out, ",total,out of,error\n");
}

void marks_write_csv(Buffer *out, const Worksheet *worksheet, const Marks *marks) {
    add_cell(out, marks->file);
    buffer_add_char(out, ',');
    add_cell(out, marks->name);
    if (marks->error) {
        buffer_add(out, ",,");
        buffer_repeat(out, ",", worksheet->problem_count + 1);
    } else {
        buffer_format(out, ",%zu,%zu,", marks->variant, marks->seed);
        for (size_t i = 0; i < marks->problems.count; i++) {
            add_points(out, marks->problems.items[i].earned);
            buffer_add_char(out, ',');
        }
        add_points(out, marks->earned);
    }
    buffer_format(out, ",%zu,", worksheet->points);
    add_cell(out, marks->error ? marks->error : "");
    buffer_add_char(out, '\n');
}

static void add_json_points(Buffer *out, const char *key, size_t units) {
    json_add_key(out, key);
    add_points(out, units);
}

static void add_json_problem(Buffer *out, size_t number, const ProblemMark *mark) {
    static const char *const verdicts[] = {[ANSWER_RIGHT] = "right",
                                           [ANSWER_PARTLY_RIGHT] = "partial",
                                           [ANSWER_WRONG] = "wrong",
                                           [ANSWER_MISSING] = "missing",
                                           [ANSWER_TO_ANOTHER] = "other-problem"};
    json_add_comma(out);
    buffer_format(out, "{\"number\": %zu", number);
    json_add_field(out, "task", task_name(mark->task));
    add_json_points(out, "points", mark->earned);
    add_json_points(out, "out_of", mark->possible);
    json_add_field(out, "verdict", verdicts[mark->verdict]);
    json_add_field(out, "remark", mark->remark);
    buffer_add_char(out, '}');
}

void marks_write_json(Buffer *out, const Worksheet *worksheet, const Marks *marks) {
    buffer_add_char(out, '{');
    json_add_field(out, "file", marks->file);
    json_add_field(out, "name", marks->name);
    json_add_field(out, "error", marks->error);
    if (!marks->error) {
        buffer_format(out, ", \"variant\": %zu, \"seed\": %zu", marks->variant, marks->seed);
        add_json_points(out, "total", marks->earned);
        add_json_points(out, "out_of", worksheet->points * MARK_UNIT);
        json_add_key(out, "problems");
        buffer_add_char(out, '[');
        for (size_t i = 0; i < marks->problems.count; i++)
            add_json_problem(out, i + 1, &marks->problems.items[i]);
        buffer_add_char(out, ']');
    }
    buffer_add(out, "}\n");
}
