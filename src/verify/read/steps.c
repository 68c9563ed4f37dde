/* Makes steps of text, and finds where a statement ends and its rule begins. */
#include "verify/read/reader.h"

#include "base/text.h"

enum { MOST_COLUMNS = 4, MOST_CUTS = MOST_BYS + MOST_COLUMNS + 2, LONGEST_JUSTIFICATION = 200 };

WrittenStep *reader_loose_step(const OutlineReader *reader, Place text) {
    WrittenStep *step = ARENA_NEW(&reader->outline->arena, WrittenStep);
    *step = (WrittenStep){
        .place = text, .statement_place = text, .rule_place = place_from(text, text.span.end)};
    return step;
}

WrittenStep *reader_add_step(OutlineReader *reader, Place text) {
    WrittenStep *step = reader_loose_step(reader, text);
    VECTOR_PUSH(reader->steps, step);
    if (!text.source->origin)
        reader->meter->place = text;
    meter_charge(reader->meter, 1 + place_length(text) / BYTES_PER_STEP);
    return step;
}

Place reader_excerpt(const OutlineReader *reader, Place origin, const Buffer *text) {
    Arena *arena = &reader->outline->arena;
    const char *copy = arena_copy_text(arena, buffer_text(text), text->length);
    return outline_trim(place_whole(source_excerpt(arena, origin, copy)));
}

typedef struct {
    Place statement, rule;
} Cut;

static Cut cut_at(Place text, size_t at) {
    return (Cut){outline_trim(place_until(text, at)), outline_trim(place_from(text, at))};
}

static Cut cut_at_by(Place text, size_t at) {
    char before = text.source->text[at - 1];
    Cut cut = cut_at(text, at - (before == '(' || before == '['));
    cut.rule = place_from(text, at);
    outline_take(&cut.rule, "by");
    return cut;
}

/* Where the bracket opens that the text ends by closing; else where the text starts. */
static size_t last_group(Place text, size_t earliest) {
    ptrdiff_t depth = 0;
    for (size_t at = text.span.end; at > earliest; at--) {
        depth += bracket_depth(text.source->text[at - 1]);
        if (depth >= 0)
            return at == text.span.end ? text.span.start : at - 1;
    }
    return text.span.start;
}

/* Whether a word starts here, after a tab or more than one space. */
static bool starts_column(Place text, size_t at) {
    enum { REACH = 8 };
    if (at >= text.span.end || text_is_continuation(text.source->text[at]) ||
        outline_starts_with_space(place_from(text, at)))
        return false;
    size_t start = at - text.span.start > REACH ? at - REACH : text.span.start;
    while (start > text.span.start && text_is_continuation(text.source->text[start]))
        start--;
    Place before = place_of(text.source, start, at);
    Place gap = place_length(outline_trim(before))
                    ? place_from(before, outline_trim(before).span.end)
                    : before;
    return text_characters(place_text(gap), place_length(gap)) > 1 || *place_text(gap) == '\t';
}

/* Without `by`, a rule may stand in a column of its own, or in brackets at the end. */
static size_t add_cuts_without_by(OutlineReader *reader, Place text, Cut *cuts, size_t count) {
    size_t earliest = text.span.start + 2;
    if (place_length(text) > LONGEST_JUSTIFICATION + 2)
        earliest = text.span.end - LONGEST_JUSTIFICATION;
    size_t group = last_group(text, earliest);
    for (size_t at = earliest, tries = 0; at < text.span.end && tries <= MOST_COLUMNS; at++) {
        if (at != group && !starts_column(text, at))
            continue;
        tries++;
        cuts[count] = cut_at(text, at);
        count += statement_rules_named(reader, cuts[count].rule) != NAMES_NONE;
    }
    return count;
}

void reader_divide(OutlineReader *reader, WrittenStep *step, const OutlineLine *line) {
    Cut cuts[MOST_CUTS];
    size_t count = 0;
    for (size_t i = 0; i < line->by_count; i++)
        if (line->bys[i] > line->text.span.start)
            cuts[count++] = cut_at_by(line->text, line->bys[i]);
    if (reader->undivided >= MOST_SYNTAX_ERRORS) { /* the text will be given up on */
        cuts[count] = cut_at(line->text, line->text.span.end);
        count = 1;
    } else if (!count || statement_rules_named(reader, cuts[0].rule) != NAMES_EXACTLY) {
        cuts[count] = cut_at(line->text, line->text.span.end);
        count = count ? count + 1 : add_cuts_without_by(reader, line->text, cuts, 1);
    } else {
        count = 1;
    }
    size_t chosen = 0;
    while (count > 1 && chosen < count &&
           statement_kind(reader, cuts[chosen].statement) == WRITTEN_UNREADABLE)
        chosen++;
    reader->undivided += chosen == count;
    if (chosen == count) /* a column is likely the rule even so, but a bracket need not be */
        chosen = !line->by_count && starts_column(line->text, cuts[1].rule.span.start);
    step->statement_place = cuts[chosen].statement;
    step->rule_place = cuts[chosen].rule;
}

bool reader_is_readable(OutlineReader *reader, OutlineLine line, Place text) {
    WrittenStep step = {0};
    size_t undivided = reader->undivided;
    line.text = text;
    reader_divide(reader, &step, &line);
    reader->undivided = undivided;
    return statement_kind(reader, step.statement_place) != WRITTEN_UNREADABLE;
}
