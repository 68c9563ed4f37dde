#include "layout/fit.h"

#include "base/text.h"
#include "layout/lengths.h"
#include "view/ranking.h"

static const Run elision = {.text = ELISION_TEXT, .style = {ROLE_ELISION, 0}};

static size_t ascii_columns(const void *unused, const Run *run) {
    (void)unused;
    const char *text = run_spelling(run, true);
    return text_width(text, strlen(text));
}

Measure measure_terminal(size_t width, bool ascii) {
    return (Measure){.run_width = ascii ? ascii_columns : run_columns,
                     .space = 1,
                     .indent = 2,
                     .premise_gap = 3,
                     .label_gap = 1,
                     .row_gap = 1,
                     .sign_gap = 1,
                     .line_height = 1,
                     .bar_height = 1,
                     .max_width = width};
}

static size_t advance(const Measure *measure, const Run *run, bool first) {
    return measure->run_width(measure->context, run) +
           (run->space_before && !first ? measure->space : 0);
}

size_t measure_styled(const Measure *measure, Styled styled) {
    size_t width = 0;
    for (size_t i = 0; i < styled.count; i++)
        width += advance(measure, &styled.items[i], i == 0);
    return width;
}

/* Shortening */

/* A judgment up to the end of what can be shortened; empty if nothing can. */
static Styled head_of(Styled styled) {
    size_t end = styled.count;
    while (end > 0 && styled.items[end - 1].rank == 0)
        end--;
    while (end > 0 && end < styled.count && styled.items[end].depth > 0)
        end++;
    return styled_slice(styled, 0, end);
}

Paragraph fit_shortened(Arena *arena, const Measure *measure, Styled styled, size_t width) {
    Ruler ruler = {measure->run_width, measure->context, measure->space};
    Styled head = head_of(styled);
    if (head.count == 0 || level_fits(&ruler, styled, RANK_HIGHEST, width))
        return fit_wrap(arena, measure, styled, width);
    size_t level = RANK_REPEATED - 1;
    if (level_fits(&ruler, styled, level, width))
        level = level_for(&ruler, styled, level, width);
    else if (level_fits(&ruler, head, level, width))
        level = level_for(&ruler, head, level, width);
    else if (!level_fits(&ruler, head, level, width * measure->most_lines))
        level = level_for(&ruler, head, 0, width);
    return fit_wrap(arena, measure, level_apply(arena, styled, level), width);
}

/* Wrapping */

/* Takes as many characters off the front of `run` as fit, and at least one. */
static Run take_front(Arena *arena, const Measure *measure, Run *run, size_t width) {
    run->sign = 0;
    Run front = *run;
    Buffer taken = {0};
    for (const char *rest = run->text; *rest;) {
        size_t size = 1;
        while (text_is_continuation(rest[size]))
            size++;
        buffer_add_bytes(&taken, rest, size);
        front.text = taken.data;
        if (taken.length > size && advance(measure, &front, true) > width) {
            buffer_truncate(&taken, taken.length - size);
            break;
        }
        rest += size;
    }
    front.text = arena_copy_text(arena, buffer_text(&taken), taken.length);
    run->text += taken.length;
    run->space_before = false;
    buffer_free(&taken);
    return front;
}

/* The same text, in which no run is wider than `width`. */
static Styled split_wide_runs(Arena *arena, const Measure *measure, Styled styled, size_t width) {
    size_t narrow = 0;
    while (narrow < styled.count && advance(measure, &styled.items[narrow], true) <= width)
        narrow++;
    if (narrow == styled.count)
        return styled;
    Styled split = {0};
    for (size_t i = 0; i < styled.count; i++) {
        Run run = styled.items[i];
        if (advance(measure, &run, true) <= width) {
            ARENA_PUSH(arena, split, run);
            continue;
        }
        while (*run.text)
            ARENA_PUSH(arena, split, take_front(arena, measure, &run, width));
    }
    return split;
}

static size_t count_fitting(const Measure *measure, Styled styled, size_t width) {
    size_t count = 0;
    for (size_t used = 0; count < styled.count; count++) {
        used += advance(measure, &styled.items[count], count == 0);
        if (used > width)
            break;
    }
    return count;
}

/* How many runs go on the first line. It ends at the shallowest space that leaves it a fair
 * length. */
static size_t first_line_length(const Measure *measure, Styled styled, size_t width) {
    size_t fitting = count_fitting(measure, styled, width);
    if (fitting == styled.count)
        return fitting;
    size_t fair = count_fitting(measure, styled, width / 3);
    size_t best = 0;
    for (size_t i = fitting; i > 0 && (i > fair || !best); i--)
        if (styled.items[i].space_before &&
            (!best || styled.items[i].depth < styled.items[best].depth))
            best = i;
    if (best)
        return best;
    return fitting ? fitting : 1;
}

Paragraph fit_wrap(Arena *arena, const Measure *measure, Styled styled, size_t width) {
    Paragraph paragraph = {.width = measure_styled(measure, styled)};
    if (paragraph.width <= width) {
        paragraph.lines.items = arena_copy(arena, &styled, sizeof styled);
        paragraph.lines.count = paragraph.lines.capacity = 1;
        return paragraph;
    }
    size_t indented = width > measure->indent ? width - measure->indent : 1;
    styled = split_wide_runs(arena, measure, styled, indented);
    paragraph.width = 0;
    paragraph.indent = measure->indent;
    while (styled.count) {
        bool first = paragraph.lines.count == 0;
        Styled line =
            styled_slice(styled, 0, first_line_length(measure, styled, first ? width : indented));
        size_t used = measure_styled(measure, line) + (first ? 0 : measure->indent);
        paragraph.width = larger(paragraph.width, used);
        ARENA_PUSH(arena, paragraph.lines, line);
        styled = styled_slice(styled, line.count, styled.count);
    }
    return paragraph;
}

Styled fit_truncate(Arena *arena, const Measure *measure, Styled styled, size_t width) {
    if (measure_styled(measure, styled) <= width)
        return styled;
    size_t reserved = advance(measure, &elision, true);
    size_t room = width > reserved ? width - reserved : 1;
    styled = split_wide_runs(arena, measure, styled, room);
    Styled line =
        styled_marked(arena, styled_slice(styled, 0, count_fitting(measure, styled, room)), 0);
    ARENA_PUSH(arena, line, elision);
    return line;
}
