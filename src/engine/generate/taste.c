/* Looks for flaws in each subtree as it is finished, so that only that subtree is made again. */
#include "engine/generate/flaws.h"

enum { SMALL_TYPE = 6, STEPS_PER_TYPE_PART = 10 };

static const Node *node_at(const Search *search, size_t node) {
    return &search->nodes.items[node];
}

/* Names that the subtree binds for itself do not count. */
static bool uses_a_name(const Search *search, size_t node) {
    for (size_t i = node; i < node_at(search, node)->end; i++) {
        const Term *name = node_at(search, i)->name;
        const Binder *binder = name ? binder_of(search, name) : NULL;
        if (name && (!binder || binder->node < node))
            return true;
    }
    return false;
}

static bool is_function(const Search *search, const Term *type) {
    type = type ? term_meaning(type) : NULL;
    if (type && type->kind == TERM_NODE && type->form == search->survey.language->grammar.scheme)
        type = term_meaning(type->args[1]);
    return type && type->kind == TERM_NODE && type->form == search->survey.function_type;
}

static const RuleTraits *traits_at(const Search *search, size_t node) {
    return search_traits(search, node_at(search, node)->rule);
}

/* The first child in this role, or NO_NODE. */
static size_t child_in_role(const Search *search, size_t node, Role role) {
    for (size_t i = node + 1; i < search->nodes.count && node_at(search, i)->goal.parent == node;
         i = node_at(search, i)->end) {
        if (node_at(search, i)->goal.role == role)
            return i;
        if (!node_at(search, i)->end)
            break;
    }
    return NO_NODE;
}

/* The primitive that the node applies, or NULL. */
static const Primitive *applied_primitive(const Search *search, size_t node) {
    size_t applied = child_in_role(search, node, ROLE_PRINCIPAL);
    return applied == NO_NODE ? NULL : node_at(search, applied)->primitive;
}

/* Whether a call passes on nothing but names. */
static bool changes_nothing(const Search *search, size_t call) {
    for (size_t i = call + 1; i < node_at(search, call)->end; i++)
        if (node_at(search, i)->goal.role == ROLE_OPERAND && !node_at(search, i)->name)
            return false;
    return true;
}

static bool is_leaf(const Search *search, size_t node) {
    return !traits_at(search, node)->subtrees;
}

typedef struct {
    size_t plain, calls, recursive, endless;
} Uses;

static Uses uses_of(const Search *search, const Binder *binder) {
    Uses uses = {0};
    for (size_t i = binder->node; i < search->nodes.count; i++) {
        if (node_at(search, i)->name != binder->token)
            continue;
        bool guarded = false;
        const Goal *goal = &node_at(search, i)->goal;
        bool called = goal->role == ROLE_PRINCIPAL;
        bool moves_on = called && !changes_nothing(search, goal->parent);
        for (; goal->parent != NO_NODE && goal->parent > binder->node;
             goal = &node_at(search, goal->parent)->goal)
            guarded |= goal->role != ROLE_TEST &&
                       rule_has_role(traits_at(search, goal->parent), ROLE_TEST);
        bool recursive =
            goal->parent == binder->node && (binder->names_itself || goal->role == ROLE_DEFINITION);
        uses.plain += !recursive;
        uses.recursive += recursive;
        uses.calls += called && !recursive;
        uses.endless += recursive && !(guarded && moves_on);
    }
    return uses;
}

static bool is_exported(const Search *search, const Binder *binder) {
    return node_at(search, binder->node)->rule->judgment->next_environment != NO_ARGUMENT;
}

static bool accepts_binder(Search *search, const Binder *binder) {
    const RuleTraits *traits = traits_at(search, binder->node);
    Uses uses = uses_of(search, binder);
    if (uses.endless && !tolerates(search, FLAW_ENDLESS))
        return false;

    if (binder->names_itself || is_exported(search, binder))
        return true;
    if (!uses.plain && !tolerates(search, FLAW_UNUSED_NAME))
        return false;
    if (is_function(search, binder->type) && !uses.calls && !tolerates(search, FLAW_UNCALLED))
        return false;
    if (is_function(search, binder->type) && traits->introduces &&
        !tolerates(search, FLAW_HIGHER_ORDER))
        return false;
    if (term_meaning(binder->type)->kind == TERM_NODE &&
        term_meaning(binder->type)->form == search->survey.language->grammar.scheme &&
        uses.plain < 2 && !tolerates(search, FLAW_ONE_INSTANCE))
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

static bool repeats_a_test(Search *search, size_t test) {
    const Goal *goal = &node_at(search, test)->goal;
    for (size_t i = 0; i < test; i++) {
        const Node *earlier = node_at(search, i);
        if (earlier->goal.role != ROLE_TEST)
            continue;
        size_t end = node_at(search, earlier->goal.parent)->end; /* 0 while it is unfinished */
        if ((!end || end > test) &&
            search_same(search, goal_subject(goal), goal_subject(&earlier->goal)))
            return true;
    }
    return false;
}

static bool accepts_test(Search *search, size_t test) {
    const Node *parent = node_at(search, node_at(search, test)->goal.parent);
    size_t pieces = 0;
    for (size_t i = node_at(search, test)->goal.parent + 1; i < parent->end;
         i = node_at(search, i)->end)
        pieces += role_types_program(node_at(search, i)->goal.role);
    if (pieces == 2 && parent->rule->premises[0].range.slot != NO_SLOT &&
        !tolerates(search, FLAW_LONE_BRANCH))
        return false;
    if (!uses_a_name(search, test))
        return tolerates(search, is_leaf(search, test) ? FLAW_LITERAL_TEST : FLAW_CONSTANT_TEST);
    return !repeats_a_test(search, test) || tolerates(search, FLAW_REPEATED_TEST);
}

static bool is_general(const Primitive *primitive) {
    return primitive && (primitive->type->flags & TERM_HAS_VARIABLE);
}

static bool accepts_operand(Search *search, size_t operand) {
    const Goal *goal = &node_at(search, operand)->goal;
    if (!is_general(applied_primitive(search, goal->parent)))
        return true;
    if (is_function(search, goal_type(goal)))
        return tolerates(search, FLAW_IDLE_OPERAND);
    bool alone = node_at(search, operand)->end == node_at(search, goal->parent)->end &&
                 child_in_role(search, goal->parent, ROLE_OPERAND) == operand;
    return !alone || node_at(search, operand)->name || tolerates(search, FLAW_UNDONE);
}

/* A function that is applied where it stands, and only gives back its operand. */
static bool is_applied_identity(const Search *search, size_t node) {
    size_t scope = child_in_role(search, node, ROLE_SCOPE);
    return node_at(search, node)->goal.role == ROLE_PRINCIPAL && scope != NO_NODE &&
           is_leaf(search, scope);
}

static bool may_be_generalized(const Search *search, size_t node) {
    const Goal *goal = &node_at(search, node)->goal;
    return goal->parent != NO_NODE && goal->role != ROLE_SCOPE &&
           traits_at(search, goal->parent)->generalizes;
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
    if (role == ROLE_TEST)
        return accepts_test(search, child);
    if (role == ROLE_OPERAND && !accepts_operand(search, child))
        return false;
    if (is_applied_identity(search, child))
        return tolerates(search, FLAW_BARE_SCOPE);
    if (role == ROLE_SCOPE && is_name && parent->introduces)
        return may_be_generalized(search, node->goal.parent) || tolerates(search, FLAW_IDENTITY);
    if (role == ROLE_SCOPE && is_name)
        return tolerates(search, FLAW_BARE_SCOPE);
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
    return !uses_a_name(search, 0);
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
    if (!search->binders.count && !uses_a_name(search, 0) && !tolerates(search, FLAW_NO_NAMES))
        return false;
    if (search->featured && !draft_uses_rule(search, search->featured) &&
        !tolerates(search, FLAW_NOT_FEATURED))
        return false;
    return !ignores_assumptions(search) || tolerates(search, FLAW_IGNORED_ASSUMPTIONS);
}

bool taste_accepts_likeness(Search *search, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!tolerates(search, FLAW_LIKENESS))
            return false;
    return true;
}
