#include "verify/read/layouts.h"

#include "base/text.h"

enum { MOST_DIGITS = 9 };

/* 0 is no number, so each is held plus one. */
static size_t take_number(Place *text) {
    size_t digits = 0;
    size_t value = 0;
    for (; digits < place_length(*text) && text_is_digit(place_text(*text)[digits]); digits++)
        value = value * 10 + (size_t)(place_text(*text)[digits] - '0');
    if (!digits || digits > MOST_DIGITS)
        return 0;
    text->span.start += (uint32_t)digits;
    return value + 1;
}

static bool take_byte(Place *text, const char *choices) {
    bool found = place_length(*text) && strchr(choices, *place_text(*text));
    text->span.start += found;
    return found;
}

typedef struct {
    size_t number;  /* as take_number gives it */
    bool is_marked; /* by a full stop or a bracket */
    size_t width, gap;
    Place rest;
} Label;

/* `4.`, `4)`, `(4)`, `[4]`, `4:` or `4`. */
static Label label_of(Place line) {
    Place text = line;
    bool opens = take_byte(&text, "([");
    Label label = {.number = take_number(&text)};
    label.is_marked = take_byte(&text, opens ? ")]" : ".)");
    take_byte(&text, ":.");
    label.rest = outline_trim(text);
    label.gap = label.rest.span.start - text.span.start;
    label.width = label.rest.span.start - line.span.start;
    bool is_label = label.number && place_length(label.rest) && (label.is_marked || !opens) &&
                    (label.gap || (label.is_marked && !text_is_digit(*place_text(text))));
    return is_label ? label : (Label){.rest = line};
}

bool numbered_starts(OutlineReader *reader, const OutlineLine *line) {
    Label label = label_of(line->text);
    return label.number && !reader_is_readable(reader, *line, line->text) &&
           (label.is_marked || reader_is_readable(reader, *line, label.rest));
}

static bool take_filler(Place *text) {
    static const char *const words[] = {"from", "on",    "and",  "of",    "with", "using",
                                        "line", "lines", "step", "steps", "by",   NULL};
    *text = outline_trim(*text);
    for (const char *const *word = words; *word; word++)
        if (outline_take_word(text, *word))
            return true;
    return take_byte(text, "()[],;:.&#");
}

typedef struct {
    Place place;
    size_t first, last;
} Cited;

/* A number or a range, after any filler. */
static bool take_cited(Place *text, Cited *cited) {
    Place rest = *text;
    while (take_filler(&rest))
        ;
    Place start = rest;
    cited->first = cited->last = take_number(&rest);
    Place range = outline_trim(rest);
    if (outline_take(&range, "-") || outline_take(&range, "–") || outline_take(&range, "..") ||
        outline_take_word(&range, "to")) {
        size_t last = take_number(&range);
        cited->last = last > cited->first ? last : cited->first;
        rest = last > cited->first ? range : rest;
    }
    if (!cited->first || (place_length(rest) && text_is_word(*place_text(rest))))
        return false;
    cited->place = place_until(start, rest.span.start);
    *text = rest;
    return true;
}

/* Takes the numbers out of the text after `by`: those at its start, right after the rule's name,
 * or at its end. A number in the middle of a remark cites nothing. */
static Place take_citations(Place *rule) {
    Cited cited;
    size_t words = 0;
    for (Place rest = *rule; place_length(rest); words++) {
        Place after = rest;
        while (take_cited(&after, &cited))
            ;
        Place numbers = place_until(rest, after.span.start);
        while (take_filler(&after))
            ;
        if (place_length(numbers) && (words <= 1 || !place_length(after))) {
            *rule = words ? outline_trim(place_until(*rule, rest.span.start)) : after;
            return numbers;
        }
        rest = after;
        while (place_length(rest) && !outline_starts_with_space(rest) &&
               !strchr("([,:;", *place_text(rest)))
            rest.span.start++;
    }
    return place_from(*rule, rule->span.end);
}

typedef struct {
    size_t number;
    WrittenStep *step;
    Place citations;
    size_t indentation;
} NumberedLine;

static int compare_numbers(const void *a, const void *b) {
    size_t left = ((const NumberedLine *)a)->number;
    size_t right = ((const NumberedLine *)b)->number;
    return (left > right) - (left < right);
}

static void cite(OutlineReader *reader, WrittenStep *step, Place place, size_t number,
                 const NumberedLine *sorted, size_t count) {
    const NumberedLine *found =
        bsearch(&(NumberedLine){.number = number}, sorted, count, sizeof *sorted, compare_numbers);
    bool is_shared = found && ((found > sorted && found[-1].number == number) ||
                               (found + 1 < sorted + count && found[1].number == number));
    WrittenStep *citation = reader_add_step(reader, place);
    written_add_premise(step, citation);
    if (found && !is_shared) {
        citation->is_citation = true;
        citation->repeats = found->step;
        return;
    }
    diagnostics_error(&reader->outline->syntax_errors, place, "%s has the number %zu",
                      found ? "more than one line" : "no line", number - 1);
    written_reject(reader->outline, citation, WRITTEN_UNREADABLE);
}

/* An indented line without a number belongs to the one before. */
static void link_by_citations(OutlineReader *reader, NumberedLine *lines, size_t count) {
    for (size_t i = 1, owner = 0; i < count; i++) {
        if (lines[i].number)
            owner = i;
        else if (lines[i].indentation > lines[owner].indentation)
            written_add_premise(lines[owner].step, lines[i].step);
    }
    NumberedLine *sorted = arena_copy(&reader->outline->arena, lines, count * sizeof *lines);
    qsort(sorted, count, sizeof *sorted, compare_numbers);
    for (size_t i = 0; i < count; i++)
        for (Cited cited; take_cited(&lines[i].citations, &cited);)
            for (size_t number = cited.first; number <= cited.last && !reader_gives_up(reader);
                 number++)
                cite(reader, lines[i].step, cited.place, number, sorted, count);
}

/* Lines that cite nothing may still be indented: after their numbers, if all have one. */
static void link_by_indentation(StepLine *lines, const NumberedLine *numbered, size_t count) {
    bool all_numbered = true;
    for (size_t i = 0; i < count; i++)
        all_numbered &= numbered[i].number != 0;
    for (size_t i = 0; all_numbered && i < count; i++) {
        Label label = label_of(lines[i].step->place);
        bool is_flush = label.gap <= 1 && lines[i].line.indentation <= 1;
        lines[i].line.indentation = is_flush ? 0 : lines[i].line.indentation + label.width;
    }
    indented_link(lines, count);
}

void numbered_link(OutlineReader *reader, StepLine *lines, size_t count) {
    NumberedLine *numbered = ARENA_ARRAY(&reader->outline->arena, NumberedLine, count);
    for (size_t i = 0; i < count && !reader->meter->stopped; i++) {
        Label label = label_of(lines[i].line.text);
        if (!label.is_marked && label_of(lines[0].step->place).is_marked)
            label = (Label){.rest = lines[i].line.text};
        lines[i].line.text = label.rest;
        reader_divide(reader, lines[i].step, &lines[i].line);
        numbered[i] =
            (NumberedLine){label.number, lines[i].step, take_citations(&lines[i].step->rule_place),
                           lines[i].line.indentation};
    }
    /* A derivation ends where the numbers start again. */
    for (size_t first = 0, end = 0; first < count && !reader->meter->stopped; first = end) {
        bool cites = false;
        do
            cites |= place_length(numbered[end].citations) != 0;
        while (++end < count && numbered[end].number != numbered[first].number);
        if (cites)
            link_by_citations(reader, numbered + first, end - first);
        else
            link_by_indentation(lines + first, numbered + first, end - first);
    }
}
