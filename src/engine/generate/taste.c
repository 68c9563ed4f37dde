/* The flaws that make a problem not worth setting. Each is let through only now and then, and more
 * often as the search grows lenient, so that a tight request still gets the best that there is. */
#include "engine/generate/search.h"

typedef enum {
    FLAW_UNUSED_NAME,
    FLAW_LITERAL_TEST,
    FLAW_CONSTANT_TEST,
    FLAW_SAME_BRANCHES,
    FLAW_SAME_OPERANDS,
    FLAW_BARE_SCOPE,     /* a name is bound only to be given back */
    FLAW_IDENTITY,       /* the same, by a function */
    FLAW_ALIAS,          /* a name is bound to another */
    FLAW_NO_RECURSION,   /* a definition that may use itself does not */
    FLAW_ENDLESS,        /* a recursive use that no test guards */
    FLAW_CONSTANT_PIECE, /* names are in scope, but it uses none */
    FLAW_UNDONE,         /* something is built only to be taken apart */
    FLAW_IDLE_PHRASE,    /* it neither defines anything nor gives the result */
    FLAW_LARGE_TYPE,
    FLAW_IGNORED_ASSUMPTIONS,
    FLAW_LIKENESS,
} Flaw;

typedef struct {
    unsigned polished, unpolished; /* how often it is let through, in percent */
    unsigned from;                 /* the leniency past which that rises */
} Tolerance;

static const Tolerance TOLERANCES[] = {
    [FLAW_UNUSED_NAME] = {0, 25, MOST_LENIENCY},
    [FLAW_LITERAL_TEST] = {0, 100, 70},
    [FLAW_CONSTANT_TEST] = {0, 100, 50},
    [FLAW_SAME_BRANCHES] = {0, 30, 70},
    [FLAW_SAME_OPERANDS] = {6, 100, 30},
    [FLAW_BARE_SCOPE] = {0, 30, 30},
    [FLAW_IDENTITY] = {10, 50, 20},
    [FLAW_ALIAS] = {0, 60, 30},
    [FLAW_NO_RECURSION] = {5, 40, 10},
    [FLAW_ENDLESS] = {0, 3, 40},
    [FLAW_CONSTANT_PIECE] = {20, 100, 10},
    [FLAW_UNDONE] = {10, 100, 10},
    [FLAW_IDLE_PHRASE] = {0, 50, 30},
    [FLAW_LARGE_TYPE] = {0, 100, 30},
    [FLAW_IGNORED_ASSUMPTIONS] = {0, 100, 50},
    [FLAW_LIKENESS] = {0, 100, 0},
};

enum { TOLERANCE_PER_LENIENCY = 4, SMALL_TYPE = 7, STEPS_PER_TYPE_PART = 8 };

static bool tolerates(Search *search, Flaw flaw) {
    const Tolerance *tolerance = &TOLERANCES[flaw];
    unsigned percent = search->polished ? tolerance->polished : tolerance->unpolished;
    if (search->leniency > tolerance->from)
        percent += (search->leniency - tolerance->from) * TOLERANCE_PER_LENIENCY;
    return random_chance(&search->random, percent);
}

static const Node *node_at(const Search *search, size_t node) {
    return &search->nodes.items[node];
}

static bool uses_a_name(const Search *search, size_t node) {
    for (size_t i = node; i < node_at(search, node)->end; i++)
        if (node_at(search, i)->name)
            return true;
    return false;
}

static bool is_leaf(const Search *search, size_t node) {
    return !search_traits(search, node_at(search, node)->rule)->subtrees;
}

typedef struct {
    size_t plain, recursive, endless;
} Uses;

static Uses uses_of(const Search *search, const Binder *binder) {
    Uses uses = {0};
    for (size_t i = binder->node; i < search->nodes.count; i++) {
        if (node_at(search, i)->name != binder->token)
            continue;
        bool guarded = false;
        const Goal *goal = &node_at(search, i)->goal;
        for (; goal->parent != NO_NODE && goal->parent > binder->node;
             goal = &node_at(search, goal->parent)->goal)
            guarded |= goal->role != ROLE_TEST &&
                       rule_has_role(search_traits(search, node_at(search, goal->parent)->rule),
                                     ROLE_TEST);
        bool recursive =
            goal->parent == binder->node && (binder->names_itself || goal->role == ROLE_DEFINITION);
        uses.plain += !recursive;
        uses.recursive += recursive;
        uses.endless += recursive && !guarded;
    }
    return uses;
}

static bool is_exported(const Search *search, const Binder *binder) {
    return node_at(search, binder->node)->rule->judgment->next_environment != NO_ARGUMENT;
}

static bool accepts_binder(Search *search, const Binder *binder) {
    const RuleTraits *traits = search_traits(search, node_at(search, binder->node)->rule);
    Uses uses = uses_of(search, binder);
    if (uses.endless && !tolerates(search, FLAW_ENDLESS))
        return false;
    const Term *type = term_meaning(binder->type);
    if (uses.recursive && (type->kind != TERM_NODE || type->form != search->survey.function_type))
        return tolerates(search, FLAW_ENDLESS);
    if (binder->names_itself || is_exported(search, binder))
        return true;
    if (!uses.plain && !tolerates(search, FLAW_UNUSED_NAME))
        return false;
    return uses.recursive || !rule_has_role(traits, ROLE_DEFINITION) ||
           tolerates(search, FLAW_NO_RECURSION);
}

static bool has_twin(Search *search, size_t child) {
    const Node *node = node_at(search, child);
    for (size_t i = node->end; i < node_at(search, node->goal.parent)->end;
         i = node_at(search, i)->end)
        if (role_types_program(node_at(search, i)->goal.role) &&
            search_same(search, goal_subject(&node->goal), goal_subject(&node_at(search, i)->goal)))
            return true;
    return false;
}

static bool accepts_child(Search *search, const RuleTraits *parent, size_t child) {
    const Node *node = node_at(search, child);
    const RuleTraits *traits = search_traits(search, node->rule);
    Role role = node->goal.role;
    bool is_name = node->name && is_leaf(search, child);
    if (has_twin(search, child) &&
        !tolerates(search,
                   rule_has_role(parent, ROLE_TEST) ? FLAW_SAME_BRANCHES : FLAW_SAME_OPERANDS))
        return false;
    if (role == ROLE_TEST && !uses_a_name(search, child))
        return tolerates(search, is_leaf(search, child) ? FLAW_LITERAL_TEST : FLAW_CONSTANT_TEST);
    if (role == ROLE_SCOPE && is_name)
        return tolerates(search, parent->introduces ? FLAW_IDENTITY : FLAW_BARE_SCOPE);
    if (role != ROLE_SCOPE && rule_binds(parent) && (is_name || traits->uses_primitive))
        return tolerates(search, FLAW_ALIAS);
    if (role == ROLE_PRINCIPAL && traits->introduces && parent->subtrees == 1)
        return tolerates(search, FLAW_UNDONE);
    if (traits->wraps && node->goal.judgment->next_environment != NO_ARGUMENT &&
        node->end < node_at(search, node->goal.parent)->end)
        return tolerates(search, FLAW_IDLE_PHRASE);
    return true;
}

/* Counts words, and stops once there are more than `*room`. */
static bool type_fits(const Term *type, size_t *room) {
    type = term_meaning(type);
    if (type->kind != TERM_LIST && type->kind != TERM_TOKEN && (*room)-- == 0)
        return false;
    for (size_t i = 0; term_has_arguments(type) && i < type->count; i++)
        if (!type_fits(type->args[i], room))
            return false;
    return true;
}

static bool accepts_type(Search *search, const Node *node) {
    const Term *type = goal_type(&node->goal);
    size_t room = SMALL_TYPE + search->most_steps / STEPS_PER_TYPE_PART;
    return !type || type_fits(type, &room) || tolerates(search, FLAW_LARGE_TYPE);
}

static bool ignores_its_names(const Search *search, size_t index) {
    const Goal *goal = &node_at(search, index)->goal;
    int environment = goal->judgment->environment;
    return environment != NO_ARGUMENT && term_meaning(goal->statement->args[environment])->count &&
           !is_leaf(search, index) && !uses_a_name(search, index);
}

bool taste_accepts_node(Search *search, size_t index) {
    const Node *node = node_at(search, index);
    const RuleTraits *traits = search_traits(search, node->rule);
    if (!traits->types_program || !traits->subtrees)
        return true;
    for (size_t i = 0; i < search->binders.count; i++)
        if (search->binders.items[i].node == index &&
            !accepts_binder(search, &search->binders.items[i]))
            return false;
    for (size_t child = index + 1; child < node->end; child = node_at(search, child)->end)
        if (role_types_program(node_at(search, child)->goal.role) &&
            !accepts_child(search, traits, child))
            return false;
    return accepts_type(search, node) &&
           (!ignores_its_names(search, index) || tolerates(search, FLAW_CONSTANT_PIECE));
}

static bool ignores_assumptions(const Search *search) {
    const Goal *root = &node_at(search, 0)->goal;
    if (root->judgment->environment == NO_ARGUMENT ||
        !root->statement->args[root->judgment->environment]->count)
        return false;
    size_t uses = 0;
    for (size_t i = 0; i < search->nodes.count; i++)
        uses += node_at(search, i)->name != NULL;
    for (size_t i = 0; i < search->binders.count; i++)
        uses -= name_uses(search, search->binders.items[i].token);
    return uses == 0;
}

bool taste_accepts_draft(Search *search) {
    for (size_t i = 0; i < search->nodes.count; i++)
        if (!accepts_type(search, node_at(search, i)))
            return false;
    for (size_t i = 0; i < search->binders.count; i++) {
        const Binder *binder = &search->binders.items[i];
        if (binder->node > 0 && is_exported(search, binder) && !uses_of(search, binder).plain &&
            !tolerates(search, FLAW_UNUSED_NAME))
            return false;
    }
    return !ignores_assumptions(search) || tolerates(search, FLAW_IGNORED_ASSUMPTIONS);
}

bool taste_accepts_likeness(Search *search, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!tolerates(search, FLAW_LIKENESS))
            return false;
    return true;
}
