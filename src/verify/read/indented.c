#include "verify/read/layouts.h"

typedef VECTOR(const StepLine *) OpenLines;

static size_t indentation(const StepLine *line) {
    return line->line.indentation;
}

/* Hangs the line under the nearest earlier one that is indented less. */
static void link_downward(OpenLines *path, const StepLine *line) {
    while (path->count && indentation(VECTOR_LAST(*path)) >= indentation(line))
        path->count--;
    if (path->count)
        written_add_premise(VECTOR_LAST(*path)->step, line->step);
    VECTOR_PUSH(*path, line);
}

/* Gives the line those before it that are indented more and have no conclusion yet. */
static void link_upward(OpenLines *path, const StepLine *line) {
    size_t first = path->count;
    while (first && indentation(path->items[first - 1]) > indentation(line))
        first--;
    for (size_t i = first; i < path->count; i++)
        written_add_premise(line->step, path->items[i]->step);
    path->count = first;
    VECTOR_PUSH(*path, line);
}

static bool stands_on_its_head(const StepLine *lines, size_t first, size_t end, size_t margin) {
    return indentation(&lines[first]) > margin && indentation(&lines[end - 1]) == margin;
}

/* Premises stand above where the text, or a paragraph, starts indented and ends at the margin. */
void indented_link(const StepLine *lines, size_t count) {
    size_t margin = SIZE_MAX;
    for (size_t i = 0; i < count; i++)
        margin = indentation(&lines[i]) < margin ? indentation(&lines[i]) : margin;
    OpenLines path = {0};
    bool upward = false;
    for (size_t first = 0, end = 0; first < count; first = end) {
        for (end++; end < count && !lines[end].starts_paragraph;)
            end++;
        bool goes_on = path.count && upward == (indentation(path.items[0]) > margin) &&
                       (upward || indentation(&lines[first]) > margin) &&
                       (upward || !stands_on_its_head(lines, first, end, margin) ||
                        (end < count && indentation(&lines[end]) > margin &&
                         indentation(&lines[count - 1]) > margin));
        if (!goes_on) {
            upward = stands_on_its_head(lines, first, end, margin) ||
                     stands_on_its_head(lines, first, count, margin);
            path.count = 0;
        }
        for (size_t i = first; i < end; i++)
            (upward ? link_upward : link_downward)(&path, &lines[i]);
    }
    VECTOR_FREE(path);
}
