#include "verify/read/draft.h"

#include "base/text.h"

enum { MOST_COLUMNS = 4, MOST_CUTS = MOST_BYS + MOST_COLUMNS + 2, LONGEST_JUSTIFICATION = 200 };

WrittenStep *draft_loose_step(const Draft *draft, Place text) {
    WrittenStep *step = ARENA_NEW(&draft->reader->outline->arena, WrittenStep);
    *step = (WrittenStep){
        .place = text, .statement_place = text, .rule_place = place_from(text, text.span.end)};
    return step;
}

WrittenStep *draft_add_step(Draft *draft, Place text) {
    WrittenStep *step = draft_loose_step(draft, text);
    VECTOR_PUSH(draft->steps, step);
    if (!text.source->origin)
        draft->reader->meter->place = text;
    meter_charge(draft->reader->meter, 1 + place_length(text) / BYTES_PER_STEP);
    return step;
}

Place draft_excerpt(const Draft *draft, Place origin, const Buffer *text) {
    Arena *arena = &draft->reader->outline->arena;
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
static size_t add_cuts_without_by(Draft *draft, Place text, Cut *cuts, size_t count) {
    size_t earliest = text.span.start + 2;
    if (place_length(text) > LONGEST_JUSTIFICATION + 2)
        earliest = text.span.end - LONGEST_JUSTIFICATION;
    size_t group = last_group(text, earliest);
    for (size_t at = earliest, tries = 0; at < text.span.end && tries <= MOST_COLUMNS; at++) {
        if (at != group && !starts_column(text, at))
            continue;
        tries++;
        cuts[count] = cut_at(text, at);
        count += statement_rules_named(draft->reader, cuts[count].rule) != NAMES_NONE;
    }
    return count;
}

void draft_divide(Draft *draft, WrittenStep *step, const OutlineLine *line) {
    Cut cuts[MOST_CUTS];
    size_t count = 0;
    for (size_t i = 0; i < line->by_count; i++)
        if (line->bys[i] > line->text.span.start)
            cuts[count++] = cut_at_by(line->text, line->bys[i]);
    if (draft->undivided >= MOST_SYNTAX_ERRORS) { /* the text will be given up on */
        cuts[count] = cut_at(line->text, line->text.span.end);
        count = 1;
    } else if (!count || statement_rules_named(draft->reader, cuts[0].rule) != NAMES_EXACTLY) {
        cuts[count] = cut_at(line->text, line->text.span.end);
        count = count ? count + 1 : add_cuts_without_by(draft, line->text, cuts, 1);
    } else {
        count = 1;
    }
    size_t chosen = 0;
    while (count > 1 && chosen < count &&
           statement_kind(draft->reader, cuts[chosen].statement) == WRITTEN_UNREADABLE)
        chosen++;
    draft->undivided += chosen == count;
    if (chosen == count) /* a column is likely the rule even so, but a bracket need not be */
        chosen = !line->by_count && starts_column(line->text, cuts[1].rule.span.start);
    step->statement_place = cuts[chosen].statement;
    step->rule_place = cuts[chosen].rule;
}

bool draft_is_readable(Draft *draft, OutlineLine line, Place text) {
    WrittenStep step = {0};
    size_t undivided = draft->undivided;
    line.text = text;
    draft_divide(draft, &step, &line);
    draft->undivided = undivided;
    return statement_kind(draft->reader, step.statement_place) != WRITTEN_UNREADABLE;
}

typedef struct {
    Draft *draft;
    Map cited, placed, finished; /* sets of steps */
} Joiner;

/* Gives the step that now stands at `*link`. */
static WrittenStep *follow_citation(Joiner *joiner, WrittenStep **link) {
    Outline *outline = joiner->draft->reader->outline;
    for (WrittenStep *citation; (citation = *link)->repeats;) {
        WrittenStep *cited = citation->repeats;
        if (map_get(&joiner->finished, cited))
            break;
        if (!map_add(&joiner->placed, cited)) {
            diagnostics_error(&outline->syntax_errors, citation->place,
                              "`%.*s` itself rests on the step that cites it",
                              (int)place_length(citation->place), place_text(citation->place));
            citation->repeats = NULL;
            citation->is_citation = false;
            written_reject(outline, citation, WRITTEN_UNREADABLE);
            break;
        }
        cited->parent = citation->parent;
        cited->next_premise = citation->next_premise;
        if (cited->parent && cited->parent->last_premise == citation)
            cited->parent->last_premise = cited;
        *link = cited;
    }
    return *link;
}

static void join_tree(Joiner *joiner, WrittenStep **root) {
    for (WrittenStep **link = root; link;) {
        WrittenStep *step = follow_citation(joiner, link);
        link = step->first_premise ? &step->first_premise : NULL;
        for (; !link && step; step = step->parent) {
            if (map_get(&joiner->cited, step))
                map_add(&joiner->finished, step);
            link = step->next_premise ? &step->next_premise : NULL;
        }
    }
}

WrittenSteps draft_join_trees(Draft *draft) {
    Joiner joiner = {.draft = draft};
    WrittenSteps roots = {0};
    for (size_t i = 0; i < draft->steps.count; i++)
        if (draft->steps.items[i]->repeats)
            map_add(&joiner.cited, draft->steps.items[i]->repeats);
    for (size_t i = 0; i < draft->steps.count; i++) {
        WrittenStep *step = draft->steps.items[i];
        if (step->place.source && !step->parent && !map_get(&joiner.cited, step)) {
            VECTOR_PUSH(roots, step);
            join_tree(&joiner, &VECTOR_LAST(roots));
        }
    }
    /* What is left cites itself, in a circle. */
    for (size_t i = draft->steps.count; i > 0; i--) {
        WrittenStep *step = draft->steps.items[i - 1];
        if (!step->parent && map_get(&joiner.cited, step) && map_add(&joiner.placed, step)) {
            VECTOR_PUSH(roots, step);
            join_tree(&joiner, &VECTOR_LAST(roots));
        }
    }
    map_free(&joiner.cited);
    map_free(&joiner.placed);
    map_free(&joiner.finished);
    return roots;
}
