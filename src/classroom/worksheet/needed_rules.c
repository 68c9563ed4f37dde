#include "classroom/worksheet/handout.h"

typedef struct {
    const Language *language;
    ConstTermVector parts;
    VECTOR(const Judgment *) judgments;
    Map seen; /* parts, judgments and rules */
    Map *needed;
} Reach;

static void add_part(Reach *reach, const Term *term) {
    const Term *part = term_meaning(term);
    if (!reach->language->grammar.sorts.items[part->sort]->is_result || part->kind == TERM_LIST)
        if ((part->kind == TERM_TOKEN || term_has_arguments(part)) && map_add(&reach->seen, part))
            VECTOR_PUSH(reach->parts, part);
}

static void add_parts(Reach *reach, const Term *term) {
    size_t next = reach->parts.count;
    add_part(reach, term);
    for (; next < reach->parts.count; next++) {
        const Term *part = reach->parts.items[next];
        for (size_t i = 0; term_has_arguments(part) && i < part->count; i++)
            add_part(reach, part->args[i]);
    }
}

static void add_judgment(Reach *reach, const Judgment *judgment) {
    if (map_add(&reach->seen, judgment))
        VECTOR_PUSH(reach->judgments, judgment);
}

/* A premise may be about a phrase that the rule builds, and that needs rules too. */
static void add_rule(Reach *reach, const Rule *rule) {
    if (!map_add(&reach->seen, rule))
        return;
    map_add(reach->needed, rule);
    for (size_t i = 0; i < rule->premise_count; i++) {
        const Premise *premise = &rule->premises[i];
        if (premise->judgment)
            add_judgment(reach, premise->judgment);
        if (premise->judgment && !premise->implied)
            add_parts(reach, statement_subject(premise->judgment, premise->written));
    }
}

static void add_rules_of(Reach *reach, const Judgment *judgment) {
    const Sort *sort = judgment_subject_sort(judgment);
    /* Which types will meet is part of the answer, and a search may use any rule. */
    for (size_t i = 0; (sort->is_result || judgment->searched || !judgment->takes_phrases) &&
                       i < judgment->rules.count;
         i++)
        add_rule(reach, judgment->rules.items[i]);
    for (size_t i = 0; i < reach->parts.count; i++) {
        const Term *part = reach->parts.items[i];
        if (part->kind != TERM_LIST && sort_includes(sort, part->sort))
            for (const Rule *const *rule = judgment_candidates(judgment, part); *rule; rule++)
                add_rule(reach, *rule);
    }
}

void find_needed_rules(const Language *language, const Judgment *judgment, const Term *subject,
                       Map *needed) {
    Reach reach = {.language = language, .needed = needed};
    add_judgment(&reach, judgment);
    add_parts(&reach, subject);
    for (size_t known = 0; known < reach.seen.count;) {
        known = reach.seen.count;
        for (size_t i = 0; i < reach.judgments.count; i++)
            add_rules_of(&reach, reach.judgments.items[i]);
    }
    for (size_t i = 0; i < reach.parts.count; i++)
        if (reach.parts.items[i]->kind == TERM_TOKEN)
            map_add(needed, reach.parts.items[i]->name);
    VECTOR_FREE(reach.parts);
    VECTOR_FREE(reach.judgments);
    map_free(&reach.seen);
}
