#include "verify/outline.h"

#include "base/text.h"

const char *written_kind_name(WrittenKind kind) {
    static const char *const names[] = {[WRITTEN_JUDGMENT] = "judgment",
                                        [WRITTEN_CONDITION] = "condition",
                                        [WRITTEN_GAP] = "gap",
                                        [WRITTEN_UNREADABLE] = "unreadable",
                                        [WRITTEN_DEFINITION] = "definition"};
    return names[kind];
}

bool written_names_rule(const WrittenStep *step) {
    return step->is_filled ||
           (place_length(step->rule_place) && *place_text(step->rule_place) != '?');
}

void written_rule_on(Outline *outline, WrittenStep *step, Ruling ruling, const char *reason) {
    Buffer visible = {0};
    text_add_visible(&visible, reason, strlen(reason));
    step->ruling = ruling;
    step->reason = arena_copy_text(&outline->arena, buffer_text(&visible), visible.length);
    buffer_free(&visible);
}

void written_reject(Outline *outline, WrittenStep *step, WrittenKind kind) {
    step->kind = kind;
    step->statement = NULL;
    step->judgment = NULL;
    step->repeats = NULL;
    step->is_citation = false;
    written_rule_on(outline, step, RULING_WRONG, VECTOR_LAST(outline->syntax_errors.list).message);
}

static bool is_known(void *unused, const Term *part) {
    (void)unused;
    return part->kind != TERM_UNKNOWN;
}

bool term_is_closed(const Term *term) {
    return !(term->flags & TERM_HAS_UNKNOWN) || term_visit(term, TERM_HAS_UNKNOWN, is_known, NULL);
}

static bool is_written(void *unused, const Term *part) {
    (void)unused;
    return part->kind != TERM_UNKNOWN || !(part->flags & TERM_ELIDED);
}

bool term_has_elision(const Term *term) {
    return !term_visit(term, TERM_HAS_UNKNOWN, is_written, NULL);
}

size_t elision_length(Place text) {
    const char *bytes = place_text(text);
    return place_length(text) >= 3 && (memcmp(bytes, "...", 3) == 0 || memcmp(bytes, "…", 3) == 0)
               ? 3
               : 0;
}

Term *hole_new(Store *store, size_t sort) {
    Term *hole = term_unknown(&store->heap, sort);
    hole->flags |= TERM_HOLE;
    return hole;
}

OutlineVerdict outline_verdict(const Outline *outline) {
    if (outline->syntax_errors.errors)
        return OUTLINE_UNUSABLE;
    for (size_t i = 0; i < outline->derivations.count; i++)
        if (outline->derivations.items[i].ruling != RULING_OK)
            return OUTLINE_NOT_CORRECT;
    return OUTLINE_CORRECT;
}

bool outline_evaluates(const Outline *outline, const Language *language) {
    RuleVector rules = {0};
    bool found = false;
    for (size_t i = 0; !found && i < outline->steps.count; i++) {
        const WrittenStep *step = outline->steps.items[i];
        const Judgment *judgment = step->judgment;
        if (step->kind == WRITTEN_UNREADABLE &&
            language_rules_meant(language, NULL, place_text(step->rule_place),
                                 place_length(step->rule_place), &rules) == NAMES_EXACTLY)
            judgment = rules.items[0]->judgment;
        found = judgment && judgment->stage == STAGE_EVALUATION;
    }
    VECTOR_FREE(rules);
    return found;
}

static const char *written_name(void *names, const Term *environment) {
    return map_get(names, environment);
}

PrintStyle outline_print_style(const Outline *outline) {
    return (PrintStyle){.environment_name = written_name,
                        .context = (void *)&outline->environment_names};
}

void outline_free(Outline *outline) {
    diagnostics_free(&outline->syntax_errors);
    map_free(&outline->environment_names);
    map_free(&outline->stand_ins);
    arena_free(&outline->arena);
    *outline = (Outline){0};
}

const char *ruling_name(Ruling ruling) {
    static const char *const names[RULING_COUNT] = {
        [RULING_OK] = "ok", [RULING_OPEN] = "open", [RULING_WRONG] = "wrong"};
    return names[ruling];
}
