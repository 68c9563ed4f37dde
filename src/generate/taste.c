/* Looks for each blemish as soon as it can be seen, so that as little as possible is made again. */
#include "generate/blemishes.h"
#include "generate/choices.h"
#include "logic/scheme.h"
#include "term/number.h"

enum { SMALL_TYPE = 6, STEPS_PER_TYPE_PART = 10, MOST_LIKENESSES = 3 };

/* Whether a call passes on nothing but names. */
static bool changes_nothing(const DraftSearch *search, size_t call) {
    for (size_t i = call + 1; i < node_at(search, call)->end; i++)
        if (node_at(search, i)->goal.purpose == PURPOSE_OPERAND && !node_at(search, i)->name)
            return false;
    return true;
}

typedef struct {
    size_t plain, calls, recursive;
} NameUses;

static NameUses uses_of(const DraftSearch *search, const Binder *binder) {
    NameUses uses = {0};
    for (size_t i = binder->node; i < search->nodes.count; i++) {
        const Node *node = node_at(search, i);
        if (node->name != binder->token)
            continue;
        bool plain = name_reach(search, binder, &node->goal) == REACH_PLAIN;
        uses.plain += plain;
        uses.calls += plain && node->goal.purpose == PURPOSE_PRINCIPAL;
        uses.recursive += !plain;
    }
    return uses;
}

static bool exports_names(const DraftSearch *search, size_t node) {
    return node_at(search, node)->rule->judgment->next_environment != NO_ARGUMENT;
}

static bool is_put_to_use(DraftSearch *search, const Binder *binder) {
    NameUses uses = uses_of(search, binder);
    if (!uses.plain)
        return tolerates(search, BLEMISH_UNUSED_NAME);
    if (search->survey.command_type &&
        search_same(search, binder->type, search->survey.command_type))
        return tolerates(search, BLEMISH_NAMED_COMMAND);
    if (!type_is_function(search, binder->type))
        return true;
    if (term_is_scheme(search_store(search), term_meaning(binder->type)) && uses.plain < 2 &&
        !tolerates(search, BLEMISH_ONE_INSTANCE))
        return false;
    return (uses.calls || tolerates(search, BLEMISH_UNCALLED)) &&
           (!traits_at(search, binder->node)->introduces ||
            tolerates(search, BLEMISH_HIGHER_ORDER));
}

static bool names_are_put_to_use(DraftSearch *search, size_t node) {
    for (size_t i = 0; i < search->binders.count; i++) {
        const Binder *binder = &search->binders.items[i];
        if (binder->node == node && !binder->names_itself && !exports_names(search, binder->node) &&
            !is_put_to_use(search, binder))
            return false;
    }
    return true;
}

static bool is_endless(const DraftSearch *search, size_t index) {
    const Node *node = node_at(search, index);
    NameReach reach = name_reach(search, binder_of(search, node->name), &node->goal);
    if (reach == REACH_UNGUARDED ||
        (reach == REACH_GUARDED && node->goal.purpose != PURPOSE_PRINCIPAL))
        return true;
    size_t applied = node_child(search, index, PURPOSE_PRINCIPAL);
    return applied != NO_NODE &&
           name_reach(search, binder_of(search, node_at(search, applied)->name), &node->goal) !=
               REACH_PLAIN &&
           changes_nothing(search, index);
}

static bool accepts_definition(DraftSearch *search, size_t index) {
    size_t parent = node_at(search, index)->goal.parent;
    if (exports_names(search, parent))
        return true;
    if (!type_is_function(search, goal_type(&node_at(search, index)->goal)))
        return !search->exacting;
    for (size_t i = 0; i < search->binders.count; i++)
        if (search->binders.items[i].node == parent &&
            uses_of(search, &search->binders.items[i]).recursive)
            return true;
    return tolerates(search, BLEMISH_NO_RECURSION);
}

static bool same_subject(DraftSearch *search, size_t a, size_t b) {
    return search_same(search, goal_subject(&node_at(search, a)->goal),
                       goal_subject(&node_at(search, b)->goal));
}

static bool has_twin(DraftSearch *search, size_t child) {
    for (size_t i = node_at(search, child)->goal.parent + 1; i < child; i = node_at(search, i)->end)
        if (purpose_types_program(node_at(search, i)->goal.purpose) &&
            same_subject(search, i, child))
            return true;
    return false;
}

static bool repeats_a_test(DraftSearch *search, size_t test) {
    for (size_t i = 0; i < test; i++) {
        const DraftGoal *earlier = &node_at(search, i)->goal;
        if (earlier->purpose == PURPOSE_TEST && !node_at(search, earlier->parent)->end &&
            same_subject(search, i, test))
            return true;
    }
    return false;
}

static bool accepts_test(DraftSearch *search, size_t test) {
    if (!node_uses_name(search, test))
        return tolerates(search,
                         node_is_leaf(search, test) ? BLEMISH_LITERAL_TEST : BLEMISH_CONSTANT_TEST);
    return !repeats_a_test(search, test) || tolerates(search, BLEMISH_REPEATED_TEST);
}

/* The type of the primitive that the node applies, if it has type variables; else NULL. */
static const Term *general_primitive(const DraftSearch *search, size_t node) {
    size_t applied = node_child(search, node, PURPOSE_PRINCIPAL);
    const Primitive *primitive = applied == NO_NODE ? NULL : node_at(search, applied)->primitive;
    return primitive && (primitive->type->flags & TERM_HAS_VARIABLE) ? primitive->type : NULL;
}

static bool accepts_operand(DraftSearch *search, size_t operand) {
    const DraftGoal *goal = &node_at(search, operand)->goal;
    if (!general_primitive(search, goal->parent))
        return true;
    if (type_is_function(search, goal_type(goal)))
        return tolerates(search, BLEMISH_IDLE_OPERAND);
    return !general_primitive(search, operand) || tolerates(search, BLEMISH_UNDONE);
}

static bool accepts_principal(DraftSearch *search, size_t index) {
    const Node *node = node_at(search, index);
    const Term *type = node->primitive ? node->primitive->type : NULL;
    if (type && (type->flags & TERM_HAS_VARIABLE) && type->count &&
        !(type->args[type->count - 1]->flags & TERM_HAS_VARIABLE))
        return tolerates(search, BLEMISH_BLIND_PRIMITIVE);
    /* To instantiate what has just been abstracted is the usual way to show polymorphism. */
    if (traits_at(search, index)->introduces && !node->variable &&
        traits_at(search, node->goal.parent)->subtrees == 1)
        return tolerates(search, BLEMISH_UNDONE);
    return true;
}

static bool accepts_bare_scope(DraftSearch *search, size_t parent) {
    const DraftGoal *goal = &node_at(search, parent)->goal;
    if (!traits_at(search, parent)->introduces || goal->purpose == PURPOSE_PRINCIPAL)
        return tolerates(search, BLEMISH_BARE_SCOPE);
    bool may_be_general = goal->parent != NO_NODE && goal->purpose == PURPOSE_OPERAND &&
                          traits_at(search, goal->parent)->generalizes;
    return may_be_general || tolerates(search, BLEMISH_IDENTITY);
}

static bool suits_its_place(DraftSearch *search, size_t index) {
    const Node *node = node_at(search, index);
    const RuleTraits *parent = traits_at(search, node->goal.parent);
    bool is_name = (node->name || node->primitive) && node_is_leaf(search, index);
    if (node->name && node->name == node_at(search, node->goal.parent)->name && is_name)
        return tolerates(search, BLEMISH_SAME_BRANCHES);
    if (has_twin(search, index) &&
        !tolerates(search, rule_has_purpose(parent, PURPOSE_TEST) ? BLEMISH_SAME_BRANCHES
                                                                  : BLEMISH_SAME_OPERANDS))
        return false;
    switch (node->goal.purpose) {
    case PURPOSE_TEST:
        return accepts_test(search, index);
    case PURPOSE_PRINCIPAL:
        return accepts_principal(search, index);
    case PURPOSE_SCOPE:
        return (!is_name || accepts_bare_scope(search, node->goal.parent)) &&
               (parent->scopes != 1 || names_are_put_to_use(search, node->goal.parent));
    case PURPOSE_DISCARDED:
        return !node_is_leaf(search, index) || tolerates(search, BLEMISH_IDLE_PHRASE);
    case PURPOSE_DEFINITION:
        return is_name ? tolerates(search, BLEMISH_ALIAS) : accepts_definition(search, index);
    default:
        return is_name && rule_binds(parent) ? tolerates(search, BLEMISH_ALIAS)
                                             : accepts_operand(search, index);
    }
}

static bool accepts_sequence(DraftSearch *search, size_t index) {
    const Node *node = node_at(search, index);
    size_t pieces = 0;
    for (size_t i = index + 1; i < node->end; i = node_at(search, i)->end) {
        pieces += purpose_types_program(node_at(search, i)->goal.purpose);
        if (traits_at(search, i)->wraps && exports_names(search, i) &&
            (node_at(search, i)->end < node->end || node_is_leaf(search, i + 1)) &&
            !tolerates(search, BLEMISH_IDLE_PHRASE))
            return false;
    }
    return pieces != 2 || !rule_has_purpose(traits_at(search, index), PURPOSE_TEST) ||
           node->rule->premises[0].range.slot == NO_SLOT || tolerates(search, BLEMISH_LONE_BRANCH);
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

static bool accepts_type(DraftSearch *search, const Node *node) {
    const Term *type = goal_type(&node->goal);
    size_t room = SMALL_TYPE + search->most_steps / STEPS_PER_TYPE_PART;
    return !type || type_fits(type, &room) || tolerates(search, BLEMISH_LARGE_TYPE);
}

static bool ignores_its_names(const DraftSearch *search, size_t index) {
    const Term *environment = goal_environment(&node_at(search, index)->goal);
    return environment && environment->count && !node_uses_name(search, index);
}

static bool accepts_branch(DraftSearch *search, size_t index) {
    return (traits_at(search, index)->scopes == 1 || names_are_put_to_use(search, index)) &&
           accepts_sequence(search, index) && accepts_type(search, node_at(search, index)) &&
           (!ignores_its_names(search, index) || tolerates(search, BLEMISH_CONSTANT_PIECE));
}

bool taste_accepts_node(DraftSearch *search, size_t index) {
    if (!traits_at(search, index)->types_program)
        return !traits_at(search, index)->has_negation || tolerates(search, BLEMISH_LAST_RESORT);
    return (!is_endless(search, index) || tolerates(search, BLEMISH_ENDLESS)) &&
           (node_is_leaf(search, index) || accepts_branch(search, index)) &&
           (node_at(search, index)->goal.parent == NO_NODE || suits_its_place(search, index));
}

/* A phrase that fails defines nothing. */
static bool defines_unasked(const DraftSearch *search) {
    const DraftGoal *root = &node_at(search, 0)->goal;
    int after = root->judgment->next_environment;
    if (after == NO_ARGUMENT || search->fault)
        return false;
    for (size_t i = 0; i < root->judgment->rules.count; i++)
        if (search->tallies[search_traits(search, root->judgment->rules.items[i])->namesake->id]
                .is_wanted)
            return false;
    const Term *environment = term_meaning(root->statement->args[after]);
    return environment != search->environments[environment->sort];
}

bool taste_accepts_draft(DraftSearch *search) {
    if (defines_unasked(search) && !tolerates(search, BLEMISH_LASTING_NAME))
        return false;
    for (size_t i = 0; i < search->nodes.count; i++)
        if (!accepts_type(search, node_at(search, i)))
            return false;
    for (size_t i = 0; i < search->binders.count; i++) {
        const Binder *binder = &search->binders.items[i];
        if (binder->node > 0 && exports_names(search, binder->node) &&
            !is_put_to_use(search, binder))
            return false;
    }
    if (!search->binders.count && !node_uses_name(search, 0) &&
        !tolerates(search, BLEMISH_NO_NAMES))
        return false;
    if (search->featured && !draft_uses_rule(search, search->featured) &&
        !tolerates(search, BLEMISH_NOT_FEATURED))
        return false;
    return !ignores_its_names(search, 0) || tolerates(search, BLEMISH_IGNORED_ASSUMPTIONS);
}

/* Nothing tells which primitive divides, so a zero may only be compared. */
bool taste_accepts_literals(DraftSearch *search) {
    for (size_t i = 1; search->exacting && i < search->nodes.count; i++) {
        const DraftGoal *goal = &node_at(search, i)->goal;
        const Term *subject = term_meaning(goal_subject(goal));
        int64_t value = 1;
        if (subject->kind != TERM_TOKEN || !number_as_small(subject, &value) || value)
            continue;
        const Term *type = goal_type(&node_at(search, goal->parent)->goal);
        size_t applied = node_child(search, goal->parent, PURPOSE_PRINCIPAL);
        if (!type || !search->survey.test_type || rule_binds(traits_at(search, goal->parent)) ||
            !term_is_same_constant(type, search->survey.test_type) ||
            (applied != NO_NODE && !node_at(search, applied)->primitive))
            return false;
    }
    return true;
}

bool taste_accepts_likeness(DraftSearch *search, size_t count) {
    for (size_t i = 0; i < count && i < MOST_LIKENESSES; i++)
        if (!tolerates(search, BLEMISH_LIKENESS))
            return false;
    return true;
}
