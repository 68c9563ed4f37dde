/* Finds the binders of a rule that could capture once they are taken apart: those whose name goes
 * into an environment that can mention such names or must not be free somewhere, and those whose
 * name must fit two binders. */
#include "base/memory.h"
#include "language/load/flow.h"

typedef struct {
    Rule *rule;
    size_t *risks;            /* by slot; from two up the name must be new */
    const Pattern **entering; /* by slot: the name, if it goes into such an environment */
    int beside;
} Openings;

typedef void Visit(Openings *openings, Pattern *node, int slot);

static void visit_names(Openings *openings, Pattern *node, const Pattern *part, const Sort *names,
                        Visit *visit) {
    if (pattern_is_metavariable(part) && part->sort == names)
        visit(openings, node, part->slot);
    for (size_t i = 0; i < part->count; i++)
        visit_names(openings, node, part->children[i], names, visit);
}

static void visit_binders(Openings *openings, const Pattern *pattern, Visit *visit) {
    for (size_t i = 0; i < pattern->count; i++) {
        for (size_t j = 0; pattern->kind == PATTERN_NODE && j < pattern->form->scopings.count;
             j++) {
            const Scoping *scoping = &pattern->form->scopings.items[j];
            if ((scoping->binds >> i) & 1U)
                visit_names(openings, (Pattern *)pattern, pattern->children[i], scoping->names,
                            visit);
        }
        visit_binders(openings, pattern->children[i], visit);
    }
}

static void visit_matched(Openings *openings, const Pattern *statement, unsigned matched,
                          Visit *visit) {
    for (size_t i = 0; i < statement->count; i++)
        if ((matched >> i) & 1U)
            visit_binders(openings, statement->children[i], visit);
}

static void visit_rule(Openings *openings, Visit *visit) {
    const Rule *rule = openings->rule;
    visit_matched(openings, rule->conclusion, ~rule->judgment->outputs, visit);
    for (size_t i = 0; i < rule->premise_count; i++)
        visit_matched(openings, rule->premises[i].pattern, rule->premises[i].outputs, visit);
}

static bool can_mention(const Sort *entries, const Sort *names) {
    for (size_t i = 0; i < entries->forms.count; i++) {
        const Form *kind = entries->forms.items[i];
        for (size_t j = kind->is_keyed; j < kind->arity; j++)
            if (sort_holds(form_argument(kind, j)->sort, names->id))
                return true;
    }
    return false;
}

static void note_entries(Openings *openings, const Pattern *pattern) {
    if (pattern->kind == PATTERN_NODE && pattern->form->role == FORM_BINDING &&
        pattern->form->is_keyed) {
        const Pattern *key = pattern->children[0];
        if (pattern_is_metavariable(key) && can_mention(pattern->form->sort, key->sort)) {
            openings->risks[key->slot]++;
            openings->entering[key->slot] = key;
        }
    }
    for (size_t i = 0; i < pattern->count; i++)
        note_entries(openings, pattern->children[i]);
}

static void note_bound(Openings *openings, Pattern *node, int slot) {
    (void)node;
    openings->rule->scope.items[slot].binds = true;
}

static void count_binder(Openings *openings, Pattern *node, int slot) {
    (void)node;
    openings->risks[slot]++;
}

static void mark_node(Openings *openings, Pattern *node, int slot) {
    node->opens |= openings->risks[slot] > 1;
    node->beside = openings->beside;
}

/* An unknown in the environment could be solved with the name after it was found to be new. */
static void forbid_escapes(const Openings *openings, const Grammar *grammar,
                           const Pattern *environment) {
    Rule *rule = openings->rule;
    VECTOR(Premise) premises = {rule->premises, rule->premise_count, rule->premise_count};
    for (size_t slot = 0; slot < rule->scope.count; slot++) {
        const Pattern *name = openings->entering[slot];
        if (name && name->kind == PATTERN_META && rule->scope.items[slot].binds)
            ARENA_PUSH(grammar->arena, premises,
                       implied_condition(grammar, PREMISE_NOT_FREE,
                                         (const Pattern *[]){name, environment},
                                         rule->conclusion_place));
    }
    rule->premises = premises.items;
    rule->premise_count = premises.count;
}

void find_openings(Rule *rule, const Grammar *grammar) {
    const Judgment *judgment = rule->judgment;
    const Pattern *environment = judgment->environment == NO_ARGUMENT
                                     ? NULL
                                     : rule->conclusion->children[judgment->environment];
    Openings openings = {rule, memory_zeroed(rule->scope.count + 1, sizeof(size_t)),
                         memory_zeroed(rule->scope.count + 1, sizeof(Pattern *)),
                         environment && environment->kind == PATTERN_META ? environment->slot
                                                                          : NO_SLOT};
    for (size_t i = 0; i < rule->premise_count; i++) {
        const Premise *premise = &rule->premises[i];
        note_entries(&openings, premise->pattern);
        if (premise->kind == PREMISE_NOT_FREE && !premise->negated &&
            pattern_is_metavariable(premise->pattern->children[0]))
            openings.risks[premise->pattern->children[0]->slot]++;
    }
    visit_matched(&openings, rule->conclusion, ~judgment->outputs, note_bound);
    visit_rule(&openings, count_binder);
    visit_rule(&openings, mark_node);
    if (openings.beside != NO_SLOT)
        forbid_escapes(&openings, grammar, environment);
    free(openings.risks);
    free((void *)openings.entering);
}
