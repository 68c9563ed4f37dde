#include "classroom/marking/marks.h"

#include "base/text.h"
#include "classroom/marking/table.h"
#include "classroom/worksheet/submission.h"
#include "formats/json/json.h"

enum { SCORE_COLUMNS = 10 };

static void add_visible(Buffer *out, const char *before, const char *text, const char *after) {
    buffer_add(out, before);
    text_add_visible(out, text, strlen(text));
    buffer_add(out, after);
}

static void add_score(Buffer *out, size_t earned, size_t possible) {
    Arena arena = {0};
    buffer_format(out, "%s/%zu", points_text(&arena, earned), possible / MARK_UNIT);
    arena_free(&arena);
}

static void add_problem_line(Buffer *out, size_t number, const ProblemMark *mark) {
    buffer_format(out, "  %2zu  %-8s  ", number, task_name(mark->task));
    size_t start = out->length;
    add_score(out, mark->earned, mark->possible);
    if (mark->remark) {
        size_t used = out->length - start;
        buffer_repeat(out, " ", used < SCORE_COLUMNS ? SCORE_COLUMNS - used : 1);
        add_visible(out,
                    mark->verdict == ANSWER_TO_REVIEW ? "review: "
                    : mark->overridden                ? "overridden: "
                                                      : "",
                    mark->remark, "");
    }
    buffer_add_char(out, '\n');
}

void marks_write_text(Buffer *out, const Worksheet *worksheet, const Marks *marks) {
    if (*marks->file)
        add_visible(out, "", marks->file, ": ");
    if (!marks->error || marks->id)
        add_visible(out, "", *marks->name ? marks->name : "(no name)", "");
    if (marks->id && *marks->id)
        add_visible(out, " (", marks->id, ")");
    if (marks->error) {
        add_visible(out, marks->id ? ": not marked: " : "not marked: ", marks->error, "\n");
    } else {
        if (worksheet->has_variants && marks->variant)
            buffer_format(out, ", variant %zu, seed %zu", marks->variant, marks->seed);
        buffer_add(out, ": ");
        add_score(out, marks->earned, worksheet->points * MARK_UNIT);
        buffer_add(out, marks_await_review(marks) ? ", to be reviewed\n" : "\n");
    }
    for (size_t i = 0; i < marks->doubts.count; i++)
        add_visible(out, "  review: ", marks->doubts.items[i], "\n");
    for (size_t i = 0; i < marks->notes.count; i++)
        add_visible(out, "  note: ", marks->notes.items[i], "\n");
    for (size_t i = 0; i < marks->problems.count; i++)
        add_problem_line(out, i + 1, &marks->problems.items[i]);
}

void marks_write_reasons(Buffer *out, const ProblemMark *mark) {
    if (mark->verdict == ANSWER_TO_REVIEW)
        buffer_add(out, "This mark is provisional: a person will look at your answer.\n");
    if (mark->remark &&
        (mark->overridden || mark->verdict == ANSWER_TO_REVIEW || !mark->faults.count))
        add_visible(out, "", mark->remark, "\n");
    for (size_t i = 0; mark->earned < mark->possible && i < mark->faults.count; i++)
        if (!mark->remark || mark->verdict != ANSWER_TO_REVIEW ||
            !strstr(mark->remark, mark->faults.items[i]))
            add_visible(out, "", mark->faults.items[i], "\n");
}

void marks_write_feedback(Buffer *out, const Worksheet *worksheet, const Marks *marks) {
    add_visible(out, "", worksheet->title, "\n");
    if (*marks->name)
        add_visible(out, "", marks->name, "\n");
    if (marks->error) {
        add_visible(out, "\nNot marked: ", marks->error, "\n");
        return;
    }
    buffer_add(out, "\nTotal: ");
    add_score(out, marks->earned, worksheet->points * MARK_UNIT);
    buffer_add(out, marks_await_review(marks) ? " (provisional)\n" : "\n");
    if (marks->comment)
        add_visible(out, "", marks->comment, "\n");
    for (size_t i = 0; i < marks->problems.count; i++) {
        const ProblemMark *mark = &marks->problems.items[i];
        buffer_format(out, "\n" PROBLEM_HEADING " %zu: ", i + 1);
        add_score(out, mark->earned, mark->possible);
        buffer_add_char(out, '\n');
        marks_write_reasons(out, mark);
    }
}

void marks_write_csv_header(Buffer *out, const Worksheet *worksheet, bool has_roster) {
    buffer_format(out, "%sfile,name,variant,seed", has_roster ? "id," : "");
    for (size_t i = 0; i < worksheet->problem_count; i++)
        buffer_format(out, ",problem %zu", i + 1);
    buffer_add(out, ",total,out of,error\n");
}

/* All that needs the instructor's eye. */
static void add_trouble(Buffer *out, const Marks *marks) {
    buffer_add(out, marks->error ? marks->error : "");
    for (size_t i = 0; i < marks->doubts.count; i++)
        buffer_format(out, "%sreview: %s", out->length ? "; " : "", marks->doubts.items[i]);
    for (size_t i = 0; i < marks->problems.count; i++)
        if (marks->problems.items[i].verdict == ANSWER_TO_REVIEW)
            buffer_format(out, "%sreview problem %zu: %s", out->length ? "; " : "", i + 1,
                          marks->problems.items[i].remark);
    for (size_t i = 0; i < marks->notes.count; i++)
        buffer_format(out, "%s%s", out->length ? "; " : "", marks->notes.items[i]);
}

void marks_write_csv(Buffer *out, const Worksheet *worksheet, const Marks *marks) {
    Arena arena = {0};
    Cells row = {0};
    bool has_variant = !marks->error && marks->variant;
    if (marks->id)
        ARENA_PUSH(&arena, row, marks->id);
    ARENA_PUSH(&arena, row, marks->file);
    ARENA_PUSH(&arena, row, marks->name);
    ARENA_PUSH(&arena, row, has_variant ? arena_format(&arena, "%zu", marks->variant) : "");
    ARENA_PUSH(&arena, row, has_variant ? arena_format(&arena, "%zu", marks->seed) : "");
    for (size_t i = 0; i < worksheet->problem_count; i++)
        ARENA_PUSH(&arena, row,
                   i < marks->problems.count ? points_text(&arena, marks->problems.items[i].earned)
                                             : "");
    ARENA_PUSH(&arena, row, marks->error ? "" : points_text(&arena, marks->earned));
    ARENA_PUSH(&arena, row, arena_format(&arena, "%zu", worksheet->points));
    Buffer trouble = {0};
    add_trouble(&trouble, marks);
    ARENA_PUSH(&arena, row, buffer_text(&trouble));
    table_write_row(out, row, CELLS_TO_SHOW);
    buffer_free(&trouble);
    arena_free(&arena);
}

static void add_json_remarks(Json *json, const char *key, Remarks remarks) {
    if (!remarks.count)
        return;
    json_array(json, key);
    for (size_t i = 0; i < remarks.count; i++)
        json_string(json, NULL, remarks.items[i]);
    json_end_array(json);
}

static void add_json_problem(Json *json, size_t number, const ProblemMark *mark) {
    json_object(json, NULL);
    json_count(json, "number", number);
    json_string(json, "task", task_name(mark->task));
    json_number(json, "points", (double)mark->earned / MARK_UNIT);
    json_count(json, "out_of", mark->possible / MARK_UNIT);
    json_string(json, "verdict", verdict_name(mark->verdict));
    json_optional(json, "remark", mark->remark);
    if (mark->overridden)
        json_bool(json, "overridden", true);
    json_end_object(json);
}

void marks_write_json(Buffer *out, const Worksheet *worksheet, const Marks *marks) {
    Json json = {.out = out};
    json_object(&json, NULL);
    json_optional(&json, "id", marks->id);
    json_string(&json, "file", marks->file);
    json_string(&json, "name", marks->name);
    json_optional(&json, "error", marks->error);
    add_json_remarks(&json, "review", marks->doubts);
    add_json_remarks(&json, "notes", marks->notes);
    json_optional(&json, "comment", marks->comment);
    if (!marks->error) {
        json_count(&json, "variant", marks->variant);
        json_count(&json, "seed", marks->seed);
        json_number(&json, "total", (double)marks->earned / MARK_UNIT);
        json_count(&json, "out_of", worksheet->points);
        json_array(&json, "problems");
        for (size_t i = 0; i < marks->problems.count; i++)
            add_json_problem(&json, i + 1, &marks->problems.items[i]);
        json_end_array(&json);
    }
    json_end_line(&json);
}
