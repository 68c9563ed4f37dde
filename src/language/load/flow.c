#include "language/load/flow.h"

#include "base/memory.h"
#include "base/suggest.h"

typedef struct {
    const Rule *rule;
    Diagnostics *diagnostics;
    bool *bound;                 /* by slot */
    const char *could_be_output; /* the argument in hand, if its judgment has no outputs */
} Flow;

typedef enum {
    USE_INPUT,
    USE_ASSUMED, /* a type in an environment, which may be a new unknown if the rule uses it again
                  */
    USE_RESULT,  /* the conclusion's output, which may be a new unknown */
} Use;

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

static void report_unbound(const Flow *flow, const Pattern *meta, Use use) {
    const Scope *scope = &flow->rule->scope;
    const char *name = scope->items[meta->slot].name;
    Suggestion suggestion = suggestion_for(name, strlen(name));
    for (size_t i = 0; meta->kind == PATTERN_META && i < scope->count; i++)
        if (flow->bound[i] && scope->items[i].kind == SLOT_TERM &&
            scope->items[i].sort == meta->sort)
            suggestion_offer(&suggestion, scope->items[i].name);
    diagnostics_error(flow->diagnostics, place_in_rule(flow->rule, meta),
                      "nothing binds %s, which %s", meta->written->name->text,
                      use == USE_RESULT ? "the conclusion gives as an output"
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
}

static void need(const Flow *flow, const Pattern *pattern, Use use) {
    if (pattern->kind == PATTERN_SEQUENCE)
        flow->bound[pattern->slot] = true;
    need_index(flow, pattern->index, place_in_rule(flow->rule, pattern));
    if (pattern_is_metavariable(pattern) && !flow->bound[pattern->slot]) {
        bool used_again = flow->rule->scope.items[pattern->slot].uses > 1;
        if (!flow->rule->declarative &&
            (!pattern->sort->is_result || use == USE_INPUT || (use == USE_ASSUMED && !used_again)))
            report_unbound(flow, pattern, use);
        flow->bound[pattern->slot] = true;
    }
    for (size_t i = 0; i < pattern->count; i++)
        need(flow, pattern->children[i],
             pattern->kind == PATTERN_ENVIRONMENT && use == USE_INPUT ? USE_ASSUMED : use);
}

static void bind(const Flow *flow, const Pattern *pattern) {
    size_t open_sequences = 0;
    for (size_t i = 0; pattern->kind == PATTERN_LIST && i < pattern->count; i++) {
        const Pattern *child = pattern->children[i];
        if (child->kind != PATTERN_SEQUENCE || flow->bound[child->index.slot])
            continue;
        flow->bound[child->index.slot] = true;
        if (++open_sequences == 2)
            diagnostics_error(
                flow->diagnostics, place_in_rule(flow->rule, child),
                "a list can be matched against only one sequence whose length is not yet known");
    }
    if (pattern->kind == PATTERN_SEQUENCE || pattern_is_metavariable(pattern))
        flow->bound[pattern->slot] = true;
    need_index(flow, pattern->index, place_in_rule(flow->rule, pattern));
    for (size_t i = 0; i < pattern->count; i++)
        bind(flow, pattern->children[i]);
}

static bool is_bound(const Flow *flow, const Pattern *pattern) {
    bool bound = !pattern_is_metavariable(pattern) || flow->bound[pattern->slot];
    for (size_t i = 0; i < pattern->count; i++)
        bound &= is_bound(flow, pattern->children[i]);
    return bound;
}

static void follow_premise(const Flow *flow, Premise *premise) {
    const Pattern *pattern = premise->pattern;
    if (premise->range.slot != NO_SLOT) {
        need_index(flow, premise->range.first, premise->place);
        need_index(flow, premise->range.last, premise->place);
        flow->bound[premise->range.slot] = true;
    }
    bool compares = premise->kind == PREMISE_SAME || premise->kind == PREMISE_DIFFERENT;
    if (compares && !is_bound(flow, pattern->children[0]) && is_bound(flow, pattern->children[1]))
        premise->outputs = 1U;
    const Judgment *judgment = premise->judgment;
    for (size_t i = 0; i < pattern->count; i++) {
        Flow input = *flow;
        if (judgment && !judgment->outputs && judgment->environment != NO_ARGUMENT &&
            (int)i > judgment->subject)
            input.could_be_output = form_argument(judgment->form, i)->text;
        if (!((premise->outputs >> i) & 1U))
            need(&input, pattern->children[i],
                 premise->kind == PREMISE_SAME ? USE_ASSUMED : USE_INPUT);
    }

    /* What must not hold binds nothing. */
    size_t slots = flow->rule->scope.count;
    Flow outputs = *flow;
    if (premise->negated || premise->kind == PREMISE_DIFFERENT)
        outputs.bound =
            memcpy(memory_zeroed(slots, sizeof(bool)), flow->bound, slots * sizeof(bool));
    for (size_t i = 0; i < pattern->count; i++)
        if ((premise->outputs >> i) & 1U)
            bind(&outputs, pattern->children[i]);
    if (outputs.bound != flow->bound)
        free(outputs.bound);
}

bool flow_check(Rule *rule, Diagnostics *diagnostics) {
    size_t errors = diagnostics->errors;
    Flow flow = {rule, diagnostics, memory_zeroed(rule->scope.count, sizeof(bool)), NULL};
    const Pattern *conclusion = rule->conclusion;
    for (size_t i = 0; i < conclusion->count; i++)
        if (!judgment_is_output(rule->judgment, i))
            bind(&flow, conclusion->children[i]);
    for (size_t i = 0; i < rule->premise_count; i++)
        follow_premise(&flow, &rule->premises[i]);
    for (size_t i = 0; i < conclusion->count && !rule->error; i++)
        if (judgment_is_output(rule->judgment, i))
            need(&flow, conclusion->children[i], USE_RESULT);
    free(flow.bound);
    return diagnostics->errors == errors;
}
