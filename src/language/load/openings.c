/* Finds the binders of a rule that could capture once they are taken apart: those whose name goes
 * into an environment that can mention such names or must not be free somewhere, and those whose
 * name must fit two binders. */
#include "language/load/rules.h"

/* A node that is matched, and the slot of a name that it binds. */
typedef struct {
    Pattern *node;
    int slot;
} MatchedBinder;

typedef struct {
    Arena *arena;
    size_t *risks;            /* by slot; from two up the name must be new */
    const Pattern **entering; /* by slot: the name, if it goes into such an environment */
    VECTOR(MatchedBinder) binders;
} Openings;

static void note_names(Openings *openings, Pattern *node, const Pattern *part, const Sort *names) {
    if (pattern_is_metavariable(part) && part->sort == names) {
        ARENA_PUSH(openings->arena, openings->binders, (MatchedBinder){node, part->slot});
        openings->risks[part->slot]++;
    }
    for (size_t i = 0; i < part->count; i++)
        note_names(openings, node, part->children[i], names);
}

static void note_binders(Openings *openings, const Pattern *pattern) {
    for (size_t i = 0; i < pattern->count; i++) {
        for (size_t j = 0; pattern->kind == PATTERN_NODE && j < pattern->form->scopings.count;
             j++) {
            const Scoping *scoping = &pattern->form->scopings.items[j];
            if ((scoping->binds >> i) & 1U)
                note_names(openings, (Pattern *)pattern, pattern->children[i], scoping->names);
        }
        note_binders(openings, pattern->children[i]);
    }
}

static void note_matched(Openings *openings, const Pattern *statement, unsigned matched) {
    for (size_t i = 0; i < statement->count; i++)
        if ((matched >> i) & 1U)
            note_binders(openings, statement->children[i]);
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
    const Pattern *name = pattern_entry_name(pattern);
    if (name && can_mention(pattern->form->sort, name->sort)) {
        openings->risks[name->slot]++;
        openings->entering[name->slot] = name;
    }
    for (size_t i = 0; i < pattern->count; i++)
        note_entries(openings, pattern->children[i]);
}

/* An unknown in the environment could be solved with the name after it was found to be new. */
static void forbid_escapes(Rule *rule, const Openings *openings, const Grammar *grammar,
                           const Pattern *environment) {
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
    Arena *arena = grammar->arena;
    Openings openings = {arena, ARENA_ARRAY(arena, size_t, rule->scope.count),
                         .entering = ARENA_ARRAY(arena, const Pattern *, rule->scope.count)};
    note_matched(&openings, rule->conclusion, ~rule->judgment->outputs);
    for (size_t i = 0; i < openings.binders.count; i++)
        rule->scope.items[openings.binders.items[i].slot].binds = true;
    for (size_t i = 0; i < rule->premise_count; i++) {
        const Premise *premise = &rule->premises[i];
        note_matched(&openings, premise->pattern, premise->outputs);
        note_entries(&openings, premise->pattern);
        if (premise->kind == PREMISE_NOT_FREE && !premise->negated &&
            pattern_is_metavariable(premise->pattern->children[0]))
            openings.risks[premise->pattern->children[0]->slot]++;
    }
    int argument = rule->judgment->environment;
    const Pattern *environment =
        argument == NO_ARGUMENT ? NULL : rule->conclusion->children[argument];
    int beside = environment && environment->kind == PATTERN_META ? environment->slot : NO_SLOT;
    for (size_t i = 0; i < openings.binders.count; i++) {
        MatchedBinder binder = openings.binders.items[i];
        binder.node->opens |= openings.risks[binder.slot] > 1;
        binder.node->beside = beside;
    }
    if (beside != NO_SLOT)
        forbid_escapes(rule, &openings, grammar, environment);
}
