/* Gives every sequence one length, and compares the members that the conclusion's subject holds
 * with those that premises are about. So a range that starts late or ends early is found too. */
#include "base/memory.h"
#include "language/lint/lint.h"

enum { TRIAL_LENGTH = 8, MOST_MEMBERS = 64 };

typedef struct {
    const Rule *rule;
    int *indexes;    /* by slot */
    uint64_t *typed; /* by slot: a bit for each member */
    SortSet typeable;
    Diagnostics *diagnostics;
} Probe;

typedef void (*MemberVisit)(const Probe *probe, const Pattern *meta, int member);

static int value_of(const Probe *probe, Index index) {
    return index.offset + (index.slot == NO_SLOT ? 0 : probe->indexes[index.slot]);
}

static void visit_members(const Probe *probe, const Pattern *pattern, MemberVisit visit) {
    if (pattern_is_metavariable(pattern)) {
        int member = pattern->kind == PATTERN_MEMBER ? value_of(probe, pattern->index) : 0;
        if (member >= 0 && member < MOST_MEMBERS)
            visit(probe, pattern, member);
    } else if (pattern->kind == PATTERN_SEQUENCE) {
        int last = value_of(probe, pattern->index);
        for (int i = pattern->first; i <= last && i < MOST_MEMBERS; i++) {
            probe->indexes[pattern->slot] = i;
            visit_members(probe, pattern->children[0], visit);
        }
    } else {
        for (size_t i = 0; i < pattern->count; i++)
            visit_members(probe, pattern->children[i], visit);
    }
}

static void mark_typed(const Probe *probe, const Pattern *meta, int member) {
    probe->typed[meta->slot] |= (uint64_t)1 << (unsigned)member;
}

/* A helper with no environment only looks at a phrase's shape. `=` takes one apart. */
static bool can_type(const Premise *premise) {
    const Judgment *judgment = premise->judgment;
    return !premise->negated &&
           (judgment ? !judgment_is_side(judgment) || judgment->environment != NO_ARGUMENT ||
                           judgment->outputs
                     : premise->kind == PREMISE_SAME || premise->implied);
}

static void follow_premise(const Probe *probe, const Premise *premise) {
    const Range *range = &premise->range;
    if (range->slot == NO_SLOT) {
        visit_members(probe, premise->pattern, mark_typed);
        return;
    }
    int last = value_of(probe, range->last);
    for (int i = value_of(probe, range->first); i <= last && i < MOST_MEMBERS; i++) {
        probe->indexes[range->slot] = i;
        visit_members(probe, premise->pattern, mark_typed);
    }
}

static void check_typed(const Probe *probe, const Pattern *meta, int member) {
    uint64_t typed = probe->typed[meta->slot];
    if (!((probe->typeable >> meta->sort->id) & 1U) || ((typed >> (unsigned)member) & 1U))
        return;
    const Rule *rule = probe->rule;
    const char *name = rule->scope.items[meta->slot].name;
    Place place = place_in_rule(rule, meta);
    if (meta->kind == PATTERN_META)
        diagnostics_add(probe->diagnostics, SEVERITY_WARNING, place, "no premise of %s types %s",
                        rule->name, name);
    else if (!typed)
        diagnostics_add(probe->diagnostics, SEVERITY_WARNING, place,
                        "no premise of %s types the sequence that starts at %s", rule->name,
                        meta->written->name->text);
    else if (member < TRIAL_LENGTH / 2)
        diagnostics_add(probe->diagnostics, SEVERITY_WARNING, place, "no premise of %s types %s_%d",
                        rule->name, name, member);
    else
        diagnostics_add(probe->diagnostics, SEVERITY_WARNING, place,
                        "no premise of %s types the last %s of this sequence", rule->name, name);
    diagnostics_help(probe->diagnostics,
                     "an ill-typed %s there would be accepted, and could go wrong when it is run",
                     meta->sort->name);
    probe->typed[meta->slot] = UINT64_MAX;
}

static bool holds_any(const Sort *sort, SortSet sorts) {
    bool holds = (sort->includes & sorts) != 0;
    for (size_t i = 0; i < sort->forms.count; i++) {
        const Form *form = sort->forms.items[i];
        for (size_t j = 0; j < form->arity; j++)
            holds |= (sorts >> form_argument(form, j)->sort->id) & 1U;
    }
    return holds;
}

/* The sorts of program text that judgments are about, and those that hold such text. */
static SortSet typeable_sorts(const Language *language) {
    SortSet sorts = 0;
    for (size_t i = 0; i < language->judgments.count; i++) {
        const Judgment *judgment = language->judgments.items[i];
        const Sort *sort = judgment_subject_sort(judgment);
        if (judgment_types_programs(language, judgment) && !sort->binding &&
            (sort->forms.count || sort->parts.count))
            sorts |= (SortSet)1 << sort->id;
    }
    for (SortSet before = 0; before != sorts;) {
        before = sorts;
        for (size_t i = 0; i < language->grammar.sorts.count; i++) {
            const Sort *sort = language->grammar.sorts.items[i];
            if (!sort->built_in && !sort->is_result && !sort->binding && holds_any(sort, sorts))
                sorts |= (SortSet)1 << i;
        }
    }
    return sorts;
}

void lint_untyped(const Language *language, const Rule *rule, Diagnostics *diagnostics) {
    const Pattern *subject = rule_subject(rule);
    if (!judgment_types_programs(language, rule->judgment) || pattern_is_metavariable(subject))
        return;
    size_t slots = rule->scope.count + 1;
    Probe probe = {rule, memory_zeroed(slots, sizeof(int)), memory_zeroed(slots, sizeof(uint64_t)),
                   typeable_sorts(language), diagnostics};
    for (size_t i = 0; i < slots; i++)
        probe.indexes[i] = TRIAL_LENGTH;
    for (size_t i = 0; i < rule->premise_count; i++)
        if (can_type(&rule->premises[i]))
            follow_premise(&probe, &rule->premises[i]);
    visit_members(&probe, subject, check_typed);
    free(probe.indexes);
    free(probe.typed);
}
