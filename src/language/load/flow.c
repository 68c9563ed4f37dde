/* Checks that a rule can be run from its inputs to its outputs: that whatever a premise needs is
 * bound by the conclusion's inputs or by an earlier premise. */
#include "language/load/rules.h"

typedef VECTOR(Premise) Premises;

typedef struct {
    const Rule *rule;
    const Grammar *grammar;
    Premises *first; /* the implicit inputs, which go before all else */
    Diagnostics *diagnostics;
    bool *bound;                 /* by slot */
    const char *could_be_output; /* the argument in hand, if its judgment has no outputs */
} Flow;

typedef enum {
    AS_INPUT,
    AS_ASSUMED, /* a type in an environment: it may be a new unknown, if it is used again */
    AS_RESULT,  /* the conclusion's output, which may be a new unknown */
} Demand;

static void need_index(const Flow *flow, Index index, Place place) {
    if (index.slot == NO_SLOT || flow->bound[index.slot])
        return;
    const char *name = flow->rule->scope.items[index.slot].name;
    diagnostics_error(flow->diagnostics, place, "nothing binds the index %s before this", name);
    diagnostics_help(flow->diagnostics,
                     "it is fixed by a sequence such as e_1 ... e_%s in the conclusion's input or "
                     "in an earlier premise's output",
                     name);
    flow->bound[index.slot] = true;
}

static void report_unbound(const Flow *flow, const Pattern *meta, Demand demand) {
    const Scope *scope = &flow->rule->scope;
    const char *name = scope->items[meta->slot].name;
    Suggestion suggestion = suggestion_for(name, strlen(name));
    /* A name that is used again is no slip, and another in its place would make another rule. */
    bool may_be_slip = meta->kind == PATTERN_META && scope->items[meta->slot].uses == 1;
    for (size_t i = 0; may_be_slip && i < scope->count; i++)
        if (flow->bound[i] && !scope->items[i].implied && scope->items[i].kind == SLOT_TERM &&
            scope->items[i].sort == meta->sort)
            suggestion_offer(&suggestion, scope->items[i].name);
    diagnostics_error(flow->diagnostics, place_in_rule(flow->rule, meta),
                      "nothing binds %s, which %s", meta->written->name->text,
                      demand == AS_RESULT ? "the conclusion gives as an output"
                                          : "this premise needs as an input");
    if (flow->could_be_output)
        diagnostics_help(flow->diagnostics, "if the judgment finds it, give it `outputs: [%s]`",
                         flow->could_be_output);
    else if (suggestion.nearest)
        diagnostics_suggest(flow->diagnostics, suggestion.nearest);
    else
        diagnostics_help(
            flow->diagnostics,
            "it must stand in the conclusion's input, or in the output of an earlier premise");
    if (!suggestion.nearest)
        diagnostics_help(flow->diagnostics,
                         "if the rule is meant as it stands, give it `declarative: true`: vdash "
                         "then searches for %s",
                         meta->written->name->text);
}

static void need(const Flow *flow, const Pattern *pattern, Demand demand) {
    if (pattern->kind == PATTERN_SEQUENCE)
        flow->bound[pattern->slot] = true;
    need_index(flow, pattern->index, place_in_rule(flow->rule, pattern));
    if (pattern->kind == PATTERN_META && pattern->sort->implicit && !flow->bound[pattern->slot]) {
        ARENA_PUSH(flow->grammar->arena, *flow->first,
                   implied_condition(flow->grammar, PREMISE_CURRENT, &pattern,
                                     place_in_rule(flow->rule, pattern)));
        flow->bound[pattern->slot] = true;
    }
    if (pattern_is_metavariable(pattern) && !flow->bound[pattern->slot]) {
        bool used_again = flow->rule->scope.items[pattern->slot].uses > 1;
        if (!flow->rule->declarative && (!pattern->sort->is_result || demand == AS_INPUT ||
                                         (demand == AS_ASSUMED && !used_again)))
            report_unbound(flow, pattern, demand);
        flow->bound[pattern->slot] = true;
    }
    for (size_t i = 0; i < pattern->count; i++)
        need(flow, pattern->children[i],
             pattern->kind == PATTERN_ENVIRONMENT && demand == AS_INPUT ? AS_ASSUMED : demand);
}

static bool narrows(const Pattern *part, const void *unused) {
    (void)unused;
    return part->narrows;
}

static void bind(const Flow *flow, const Pattern *pattern) {
    bool takes_all = false;
    for (size_t i = 0; pattern->kind == PATTERN_LIST && i < pattern->count; i++) {
        const Pattern *child = pattern->children[i];
        if (child->kind != PATTERN_SEQUENCE || flow->bound[child->index.slot])
            continue;
        flow->bound[child->index.slot] = true;
        if (takes_all) {
            diagnostics_error(
                flow->diagnostics, place_in_rule(flow->rule, child),
                "a list can be matched against only one sequence whose length is not yet known");
            diagnostics_help(
                flow->diagnostics,
                "or against two, if the first is of something narrower, such as values");
        }
        takes_all = !pattern_any(child, narrows, NULL);
    }
    if (pattern->kind == PATTERN_SEQUENCE || pattern_is_metavariable(pattern))
        flow->bound[pattern->slot] = true;
    need_index(flow, pattern->index, place_in_rule(flow->rule, pattern));
    for (size_t i = 0; i < pattern->count; i++)
        bind(flow, pattern->children[i]);
}

static bool is_unbound(const Pattern *part, const void *bound) {
    return pattern_is_metavariable(part) && !((const bool *)bound)[part->slot] &&
           !part->sort->implicit;
}

static bool is_bound(const Flow *flow, const Pattern *pattern) {
    return !pattern_any(pattern, is_unbound, flow->bound);
}

static void follow_premise(const Flow *flow, Premise *premise) {
    const Pattern *pattern = premise->pattern;
    if (premise->range.slot != NO_SLOT) {
        need_index(flow, premise->range.first, premise->place);
        need_index(flow, premise->range.last, premise->place);
        flow->bound[premise->range.slot] = true;
    }
    bool compares = premise_is(premise, CONDITION_COMPARES);
    bool denies = premise_is(premise, CONDITION_DENIES);
    if (compares && !is_bound(flow, pattern->children[0]) && is_bound(flow, pattern->children[1]))
        premise->outputs = 1U;
    const Judgment *judgment = premise->judgment;
    for (size_t i = 0; i < pattern->count; i++) {
        Flow input = *flow;
        if (judgment && !judgment->outputs && judgment->environment != NO_ARGUMENT &&
            (int)i > judgment->subject)
            input.could_be_output = form_argument(judgment->form, i)->text;
        if (!((premise->outputs >> i) & 1U))
            need(&input, pattern->children[i], compares && !denies ? AS_ASSUMED : AS_INPUT);
    }

    /* What must not hold binds nothing. */
    Flow outputs = *flow;
    if (premise->negated || denies)
        outputs.bound =
            arena_copy(flow->grammar->arena, flow->bound, flow->rule->scope.count * sizeof(bool));
    for (size_t i = 0; i < pattern->count; i++)
        if ((premise->outputs >> i) & 1U)
            bind(&outputs, pattern->children[i]);
}

typedef struct {
    Flow flow;
    const ImpliedPremises *implied;
    bool *taken; /* by implied premise */
    Premises order;
} Schedule;

static void take(Schedule *schedule, Premise premise) {
    follow_premise(&schedule->flow, &premise);
    ARENA_PUSH(schedule->flow.grammar->arena, schedule->order, premise);
}

static bool is_ready(const Flow *flow, const Premise *premise) {
    int last = premise->range.slot == NO_SLOT ? NO_SLOT : premise->range.last.slot;
    bool ready = last == NO_SLOT || flow->bound[last];
    for (size_t i = 0; i < premise->pattern->count; i++)
        ready &= ((premise->outputs >> i) & 1U) || is_bound(flow, premise->pattern->children[i]);
    return ready;
}

typedef enum { BEFORE_LINE, AFTER_LINE, AT_THE_END } Timing;

/* What a line builds is worked out just before it. What it compares is too, if it can be; else as
 * soon afterwards as it can. */
static void take_implied(Schedule *schedule, Timing timing, size_t line) {
    for (size_t i = 0; i < schedule->implied->count; i++) {
        const Implied *implied = &schedule->implied->items[i];
        bool can_be = implied->is_matched && is_ready(&schedule->flow, &implied->premise);
        bool is_due = timing == BEFORE_LINE
                          ? implied->line == line && (can_be || !implied->is_matched)
                          : implied->line <= line && can_be;
        if (schedule->taken[i] || !(is_due || timing == AT_THE_END))
            continue;
        schedule->taken[i] = true;
        take(schedule, implied->premise);
        if (timing == AFTER_LINE)
            i = SIZE_MAX; /* what it has bound may be what an earlier one waits for */
    }
}

bool flow_check(Rule *rule, const ImpliedPremises *implied, const Grammar *grammar,
                Diagnostics *diagnostics) {
    size_t errors = diagnostics->errors;
    Premises all = {0};
    Schedule schedule = {{rule, grammar, &all, diagnostics,
                          ARENA_ARRAY(grammar->arena, bool, rule->scope.count), NULL},
                         implied,
                         .taken = ARENA_ARRAY(grammar->arena, bool, implied->count)};
    const Pattern *conclusion = rule->conclusion;
    for (size_t i = 0; i < conclusion->count; i++) {
        if (judgment_is_output(rule->judgment, i))
            continue;
        bind(&schedule.flow, conclusion->children[i]);
        if (form_argument(conclusion->form, i)->sort->implicit)
            ARENA_PUSH(grammar->arena, all,
                       implied_condition(grammar, PREMISE_PROVIDE, &conclusion->children[i],
                                         rule->conclusion_place));
    }
    take_implied(&schedule, AFTER_LINE, 0);
    for (size_t line = 1; line <= rule->premise_count; line++) {
        take_implied(&schedule, BEFORE_LINE, line);
        take(&schedule, rule->premises[line - 1]);
        take_implied(&schedule, AFTER_LINE, line);
    }
    take_implied(&schedule, AT_THE_END, 0);
    for (size_t i = 0; i < conclusion->count && !rule->error; i++)
        if (judgment_is_output(rule->judgment, i))
            need(&schedule.flow, conclusion->children[i], AS_RESULT);
    for (size_t i = 0; i < schedule.order.count; i++)
        ARENA_PUSH(grammar->arena, all, schedule.order.items[i]);
    rule->premises = all.items;
    rule->premise_count = all.count;
    return diagnostics->errors == errors;
}
