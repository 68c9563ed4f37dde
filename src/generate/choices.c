/* How likely each rule is. These weights are most of what a problem looks like. */
#include "generate/choices.h"
#include "generate/blemishes.h"
#include "term/environment.h"

enum { SCALE = 1024, WANTED_BONUS = 200, NEAREST_NAMES = 4 };

static bool is_yet_to_fail(const DraftSearch *search, const Rule *rule) {
    return search->fault && search->fault->rule == rule && !search->planted;
}

static inline bool is_wanted(const DraftSearch *search, const RuleTraits *traits) {
    const Rule *namesake = traits->namesake;
    bool asked = namesake == search->featured || search->tallies[namesake->id].is_wanted;
    return (asked && !draft_uses_rule(search, namesake)) || is_yet_to_fail(search, traits->rule);
}

const Judgment *choose_judgment(DraftSearch *search) {
    const Language *language = search->survey.language;
    size_t count = language->judgments.count;
    unsigned *weights = ARENA_ARRAY(&search->engine.scratch, unsigned, count);
    for (size_t i = 0; i < count; i++) {
        const Judgment *judgment = language->judgments.items[i];
        for (size_t j = 0; j < judgment->rules.count; j++) {
            const RuleTraits *traits = search_traits(search, judgment->rules.items[j]);
            if (!traits->types_program)
                break;
            if (search_avoids(search, judgment->rules.items[j]))
                continue;
            weights[i] += traits->wraps ? 0 : judgment->next_environment == NO_ARGUMENT ? 2 : 1;
            /* A later judgment's phrases may hold an earlier one's, but seldom the reverse. */
            if (is_wanted(search, traits))
                weights[i] += (unsigned)(WANTED_BONUS * i * i);
        }
    }
    size_t chosen = random_weighted(&search->random, weights, count);
    return chosen < count ? language->judgments.items[chosen] : NULL;
}

/* What a goal's surroundings say about the rules to try. */
typedef struct {
    const DraftGoal *goal;
    bool open_type;
    bool has_names, has_unused_name, has_unused_compound;
    bool awaits_test;         /* a definition could use itself, once a test guards it */
    const RuleTraits *parent; /* or NULL */
} Setting;

static Setting setting_of(const DraftSearch *search, const DraftGoal *goal) {
    const Term *type = goal_type(goal);
    Setting setting = {.goal = goal, .open_type = type && type->kind == TERM_UNKNOWN};
    if (goal->parent != NO_NODE)
        setting.parent = traits_at(search, goal->parent);
    const Term *link = goal_environment(goal);
    if (!link || link->kind != TERM_ENVIRONMENT)
        return setting;
    setting.has_names = link->count > 0;
    for (size_t i = 0; i < NEAREST_NAMES && link->count; i++, link = link_parent(link)) {
        if (!link->form->is_pair)
            continue;
        unsigned appeal = name_appeal(search, link_key(link), goal);
        const Term *bound = term_meaning(link_value(link));
        bool is_compound = bound->kind == TERM_NODE && bound->count;
        setting.has_unused_name |=
            appeal == NAME_WANTED &&
            (goal->purpose == PURPOSE_PRINCIPAL ? is_compound || bound->kind == TERM_UNKNOWN
                                                : !is_compound);
        setting.has_unused_compound |= appeal == NAME_WANTED && is_compound;
        setting.awaits_test |= appeal <= 1 && !binder_of(search, link_key(link))->names_itself;
    }
    return setting;
}

static unsigned leaf_weight(const DraftSearch *search, const Setting *setting,
                            const RuleTraits *traits) {
    Purpose purpose = setting->goal->purpose;
    size_t budget = setting->goal->budget;
    unsigned weight = traits->weight * SCALE;
    if (traits->looks_up)
        weight = !setting->has_names ? 0 : setting->has_unused_name ? 120 * SCALE : 10 * SCALE;
    if (traits->looks_up && !weight && is_yet_to_fail(search, traits->rule))
        weight = SCALE / 8;
    if (traits->uses_primitive)
        weight = purpose == PURPOSE_PRINCIPAL ? 80 * SCALE
                 : setting->open_type         ? SCALE / 8
                                              : 4 * SCALE;
    if (purpose == PURPOSE_TEST && !traits->looks_up && search->polished)
        weight = tolerance_of(search, BLEMISH_LITERAL_TEST) ? weight / 4 : 0;
    if (purpose == PURPOSE_SCOPE && budget > 2 && !tolerance_of(search, BLEMISH_BARE_SCOPE))
        weight /= 16;
    /* What is taken apart is usually a name, and the other pieces get the steps. */
    if (purpose == PURPOSE_PRINCIPAL && setting->parent && setting->parent->subtrees > 1)
        return search->polished ? weight : weight / 2;
    return budget <= 2 ? weight / (unsigned)budget / (unsigned)budget
                       : weight / (unsigned)(4 * budget * budget) + (weight != 0);
}

static unsigned branch_weight(const DraftSearch *search, const Setting *setting,
                              const RuleTraits *traits) {
    const DraftGoal *goal = setting->goal;
    bool eliminates = rule_has_purpose(traits, PURPOSE_PRINCIPAL);
    unsigned weight = 8 * SCALE;
    if (eliminates && traits->subtrees > 1 && search->survey.language->primitives.count)
        weight *= 4; /* it stands for every operation */
    else if (eliminates && traits->subtrees == 1)
        weight /= 2;
    if (traits->fits_anywhere)
        weight /= 8;
    if (eliminates && setting->has_unused_compound)
        weight *= 3;
    if (rule_has_purpose(traits, PURPOSE_TEST) && setting->awaits_test && goal->budget >= 6)
        weight *= 6;
    if (rule_binds(traits) && !setting->has_names)
        weight *= 2;
    if (rule_has_purpose(traits, PURPOSE_DEFINITION) &&
        goal->judgment->next_environment == NO_ARGUMENT)
        weight = goal->budget < 7 ? weight / 64 : goal->budget < 11 ? weight / 4 : weight;
    if (rule_has_purpose(traits, PURPOSE_TEST))
        weight = setting->has_names ? 2 * weight : weight / 2;
    if (traits->introduces && setting->open_type && setting->parent) {
        bool may_be_general =
            rule_binds(traits) && goal->purpose != PURPOSE_SCOPE && setting->parent->generalizes;
        weight = may_be_general ? 4 * weight : weight / 2;
    }
    if (goal->purpose == PURPOSE_PRINCIPAL && !traits->introduces)
        weight /= !search->polished ? 2 : eliminates ? 16 : 64;
    if (goal->purpose == PURPOSE_TEST && search->polished &&
        (rule_binds(traits) || rule_has_purpose(traits, PURPOSE_TEST)))
        weight /= 16;
    return weight;
}

/* A name needs room to be used in, and a function that is applied may have to be written out. */
static size_t comfortable_size(const DraftSearch *search, const Setting *setting,
                               const RuleTraits *traits) {
    size_t size = 1 + traits->subtrees;
    if (!search->polished)
        return size;
    if (rule_binds(traits))
        size += 2;
    if (rule_has_purpose(traits, PURPOSE_PRINCIPAL) && traits->subtrees > 1 &&
        !setting->has_names && !search->survey.language->primitives.count)
        size += 3;
    return size;
}

/* What the weight is divided by for want of room; 0 rules the rule out. */
static unsigned crowding(const DraftSearch *search, const Setting *setting,
                         const RuleTraits *traits) {
    const DraftGoal *goal = setting->goal;
    size_t least = 1 + traits->subtrees;
    size_t comfortable = comfortable_size(search, setting, traits);
    if (goal->budget >= comfortable)
        return 1;
    /* Only a type that nothing smaller has is worth going over the budget for. */
    bool is_value = traits->introduces && goal->purpose != PURPOSE_PRINCIPAL;
    bool may_crowd = comfortable == least || (is_value && !setting->open_type) ||
                     tolerance_of(search, BLEMISH_BARE_SCOPE);
    if (goal->budget < least)
        return may_crowd ? 256 : 0;
    return may_crowd || is_value ? 8 : 0;
}

/* A rule grows less likely with each use, above all directly inside itself. */
static unsigned varied(const DraftSearch *search, const Setting *setting, const RuleTraits *traits,
                       unsigned weight) {
    const Rule *rule = traits->rule;
    if (traits == setting->parent && traits->subtrees == 1 && !rule_binds(traits))
        weight /= 4;
    if (traits == setting->parent && rule->judgment->next_environment != NO_ARGUMENT &&
        rule->premises[0].range.slot != NO_SLOT)
        weight /= 64; /* a sequence of phrases needs no other inside it */
    uint64_t uses = search->tallies[rule->id].uses;
    uint64_t spread = 2 + search->nodes.count / 8;
    return (unsigned)(weight * spread / (spread + uses)) + 1;
}

static unsigned piece_weight(const DraftSearch *search, const Setting *setting,
                             const RuleTraits *traits) {
    Purpose purpose = setting->goal->purpose;
    if (traits->wraps)
        return setting->parent ? 8 * SCALE : 0;
    if (!traits->subtrees)
        return leaf_weight(search, setting, traits);
    unsigned divisor = crowding(search, setting, traits);
    if (!divisor || (rule_has_purpose(traits, PURPOSE_TEST) && !setting->has_names &&
                     !tolerance_of(search, BLEMISH_CONSTANT_TEST)))
        return 0;
    unsigned weight = branch_weight(search, setting, traits) / divisor;
    if (traits->is_command && search->polished && setting->parent && setting->open_type)
        weight = purpose == PURPOSE_DISCARDED ? 16 * weight
                 : purpose == PURPOSE_OPERAND ? weight / 8
                                              : weight;
    return varied(search, setting, traits, weight);
}

static unsigned helper_weight(const DraftSearch *search, const DraftGoal *goal,
                              const RuleTraits *traits) {
    unsigned weight = traits->has_negation && search->polished ? SCALE / 8 : SCALE;
    if (traits->goals >= goal->budget)
        return weight / 64;
    return traits->goals && goal->shown ? 4 * weight : weight;
}

static bool could_conclude(const Pattern *pattern, const Term *type) {
    if (!type || type->kind != TERM_NODE)
        return true;
    if (pattern->kind == PATTERN_CONSTANT)
        return pattern->constant->form == type->form;
    return pattern->kind != PATTERN_NODE || pattern->form == type->form;
}

void weigh_rules(DraftSearch *search, const DraftGoal *goal, unsigned *weights) {
    Setting setting = setting_of(search, goal);
    const Term *type = goal_type(goal);
    for (size_t i = 0; i < goal->judgment->rules.count; i++) {
        const Rule *rule = goal->judgment->rules.items[i];
        const RuleTraits *traits = search_traits(search, rule);
        if (rule->error || search_avoids(search, rule) || !could_conclude(traits->type, type))
            continue;
        weights[i] = traits->types_program ? piece_weight(search, &setting, traits)
                                           : helper_weight(search, goal, traits);
        if (goal->shown && is_wanted(search, traits))
            weights[i] *= search->eagerness;
    }
}
