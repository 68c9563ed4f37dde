#include "generate/survey.h"

enum { MOST_MENTIONS = 8, PRIMITIVE_WEIGHT = 240, MONOMORPHIC_BONUS = 4 };

bool judgment_types_program(const Judgment *judgment) {
    return judgment->takes_phrases && judgment_is_typing(judgment) &&
           !judgment_subject_sort(judgment)->is_result;
}

/* The pattern for a statement's type, or NULL. */
static const Pattern *result_pattern(const Judgment *judgment, const Pattern *statement) {
    return judgment->result == NO_ARGUMENT ? NULL : statement->children[judgment->result];
}

static const Pattern *premise_type(const Premise *premise) {
    return result_pattern(premise->judgment, premise->pattern);
}

/* Members of one family count as the same, whatever their indexes. */
bool pattern_same(const Pattern *a, const Pattern *b) {
    if (!a || !b || a->kind != b->kind || a->count != b->count || a->form != b->form ||
        a->constant != b->constant || (a->count == 0 && a->slot != b->slot))
        return false;
    for (size_t i = 0; i < a->count; i++)
        if (!pattern_same(a->children[i], b->children[i]))
            return false;
    return true;
}

bool sugar_leaves_something_out(const Sugar *sugar) {
    for (size_t i = 0; i < sugar->scope.count; i++)
        if (sugar->scope.items[i].kind == SLOT_TERM && sugar->scope.items[i].uses == 1)
            return true;
    return false;
}

static SlotSet mentions(const Pattern *pattern, bool lengths) {
    SlotSet found = lengths                            ? slot_bit(pattern->index.slot)
                    : pattern_is_metavariable(pattern) ? slot_bit(pattern->slot)
                                                       : 0;
    for (size_t i = 0; i < pattern->count; i++)
        found |= mentions(pattern->children[i], lengths);
    return found;
}

static SlotSet arguments_mention(const Pattern *statement, unsigned which) {
    SlotSet found = 0;
    for (size_t i = 0; i < statement->count; i++)
        found |= (which >> i) & 1U ? mentions(statement->children[i], false) : 0;
    return found;
}

static bool binds_to(const Pattern *pattern, const Pattern *type) {
    if (pattern->kind == PATTERN_NODE && pattern->form->role == FORM_BINDING)
        return pattern->form->is_pair && pattern_same(pattern->children[1], type);
    for (size_t i = 0; i < pattern->count; i++)
        if (binds_to(pattern->children[i], type))
            return true;
    return false;
}

static bool premise_types_program(const Premise *premise) {
    return premise_is_subtree(premise) && judgment_types_program(premise->judgment);
}

static bool has_free_typed_piece(const Rule *rule) {
    for (size_t i = 0; i < rule->premise_count; i++) {
        const Premise *premise = &rule->premises[i];
        if (!premise_types_program(premise))
            continue;
        const Pattern *type = premise_type(premise);
        if (!type || type->kind != PATTERN_CONSTANT)
            return true;
    }
    return false;
}

static Purpose purpose_of(const RuleSurvey *survey, const Rule *rule, const Premise *premise) {
    const Judgment *judgment = premise->judgment;
    if (!judgment || premise->negated || judgment->role == JUDGMENT_ASSUMED)
        return PURPOSE_CONDITION;
    if (!premise_types_program(premise))
        return survey->typings[judgment_subject_sort(judgment)->id] ? PURPOSE_GUARD
                                                                    : PURPOSE_HELPER;
    const Pattern *type = premise_type(premise);
    if (type && type->kind == PATTERN_MEMBER && premise->range.slot != NO_SLOT &&
        rule->scope.items[type->slot].uses == 1)
        return PURPOSE_DISCARDED;
    if (judgment->environment != NO_ARGUMENT) {
        const Pattern *environment = premise->pattern->children[judgment->environment];
        if (environment->kind == PATTERN_ENVIRONMENT)
            return binds_to(environment, type) ? PURPOSE_DEFINITION : PURPOSE_SCOPE;
    }
    if (type && type->kind == PATTERN_META && rule->scope.items[type->slot].uses == 1 &&
        premise != rule->premises && purpose_of(survey, rule, rule->premises) == PURPOSE_TEST)
        return PURPOSE_DISCARDED;
    if (type && type->kind == PATTERN_CONSTANT && has_free_typed_piece(rule))
        return PURPOSE_TEST;
    return type && type->kind == PATTERN_NODE ? PURPOSE_PRINCIPAL : PURPOSE_OPERAND;
}

static bool only_last_counts(const Rule *rule, const Premise *premise) {
    const Pattern *type = premise_type(premise);
    return type && type->kind == PATTERN_MEMBER && premise->range.slot != NO_SLOT &&
           premise->judgment->next_environment == NO_ARGUMENT &&
           rule->scope.items[type->slot].uses == 2 &&
           pattern_same(type, result_pattern(rule->judgment, rule->conclusion));
}

/* `known` is what the inputs and the earlier premises bind. */
static bool can_fail(const Premise *premise, Purpose purpose, SlotSet known) {
    if (purpose == PURPOSE_CONDITION)
        return !premise->negated && !premise->implied && premise_is(premise, CONDITION_FALLIBLE);
    if (!purpose_types_program(purpose))
        return !premise->outputs;
    const Pattern *type = premise_type(premise);
    if (!type || !pattern_is_metavariable(type))
        return type != NULL;
    return type->narrows || (known & slot_bit(type->slot)) ||
           (type->kind == PATTERN_META && premise->range.slot != NO_SLOT);
}

/* A helper that yields a type goes before all the pieces that feed it. One that only compares goes
 * before the last, whose type it then decides. */
static int early_rank(const Rule *rule, const RuleTraits *traits, size_t helper) {
    const Premise *premise = &rule->premises[helper];
    SlotSet inputs = arguments_mention(premise->pattern, ~premise->outputs);
    int rank = traits->premises[helper].rank[ORDER_SCOPES_FIRST];
    for (size_t i = helper; i-- > 0;) {
        const Premise *piece = &rule->premises[i];
        if (!purpose_types_program(traits->premises[i].purpose) ||
            !(arguments_mention(piece->pattern, piece->outputs) & inputs))
            continue;
        rank = traits->premises[i].rank[ORDER_SCOPES_FIRST] - 1;
        if (!premise->outputs)
            break;
    }
    return rank;
}

static void rank_premises(const Rule *rule, RuleTraits *traits) {
    bool movable = !traits->generalizes;
    for (size_t i = 0; i < rule->premise_count; i++)
        movable &= !rule->premises[i].judgment ||
                   rule->premises[i].judgment->next_environment == NO_ARGUMENT;
    for (size_t i = 0; i < rule->premise_count; i++) {
        PremiseTraits *premise = &traits->premises[i];
        int *rank = premise->rank;
        rank[ORDER_WRITTEN] = 2 * (int)rule->premises[i].turn_start;
        if (premise->purpose == PURPOSE_GUARD || rule->premises[i].kind == PREMISE_DISTINCT)
            rank[ORDER_WRITTEN] = 2 * (int)rule->premise_count;
        rank[ORDER_SCOPES_FIRST] =
            movable && premise->purpose == PURPOSE_SCOPE ? -2 : rank[ORDER_WRITTEN];
        bool helps =
            premise->purpose == PURPOSE_HELPER || premise_is(&rule->premises[i], CONDITION_EQUATES);
        rank[ORDER_HELPERS_FIRST] = helps ? early_rank(rule, traits, i) : rank[ORDER_SCOPES_FIRST];
        if (rule->premises[i].kind == PREMISE_SUBSTITUTE && !rule->premises[i].number)
            rank[ORDER_HELPERS_FIRST] = -3;
        if (premise_is(&rule->premises[i], CONDITION_AMBIENT))
            rank[ORDER_SCOPES_FIRST] = rank[ORDER_HELPERS_FIRST] = -4;
    }
}

static void survey_premises(const RuleSurvey *survey, const Rule *rule, RuleTraits *traits) {
    SlotSet known = arguments_mention(rule->conclusion, ~rule->judgment->outputs);
    SlotSet needed_lengths = 0;
    for (size_t i = 0; i < rule->premise_count; i++) {
        const Premise *premise = &rule->premises[i];
        Purpose purpose = purpose_of(survey, rule, premise);
        traits->premises[i] = (PremiseTraits){
            .purpose = purpose,
            .only_last_counts = purpose == PURPOSE_OPERAND && only_last_counts(rule, premise),
            .can_fail = rule_is_shown(rule) && can_fail(premise, purpose, known)};
        known |= mentions(premise->pattern, false);
        traits->purposes |= 1U << (unsigned)purpose;
        traits->looks_up |= premise->kind == PREMISE_LOOKUP && !premise->negated;
        traits->uses_primitive |= premise->kind == PREMISE_PRIMITIVE && !premise->negated;
        traits->generalizes |= premise->kind == PREMISE_GENERALIZE;
        traits->has_negation |= premise->negated;
        traits->chooses_index |= premise->range.some;
        SlotSet end = premise->range.slot == NO_SLOT ? 0 : slot_bit(premise->range.last.slot);
        needed_lengths |=
            mentions(premise->pattern, true) | (purpose == PURPOSE_DISCARDED ? 0 : end);
        traits->idle_lengths |= end;
    }
    traits->idle_lengths &= ~needed_lengths;
}

static void count_goals(const Rule *rule, RuleTraits *traits) {
    for (size_t i = 0; i < rule->premise_count; i++) {
        const Premise *premise = &rule->premises[i];
        const Range *range = &premise->range;
        if (traits->premises[i].purpose == PURPOSE_CONDITION ||
            (range->slot != NO_SLOT && (traits->idle_lengths & slot_bit(range->last.slot))))
            continue;
        traits->goals++;
        traits->scopes +=
            traits->premises[i].purpose == PURPOSE_SCOPE ? 1 + (range->slot != NO_SLOT) : 0;
        traits->subtrees += premise_is_subtree(premise);
    }
}

/* A rule may write e_1 ... e_n where the form has e_0 ... e_n, which cannot be empty. */
static size_t least_last_index(const Pattern *pattern, int slot) {
    size_t least = 0;
    for (size_t i = 0; !least && i < pattern->count; i++) {
        const Pattern *child = pattern->children[i];
        const Pattern *only =
            child->kind == PATTERN_LIST && child->count == 1 ? child->children[0] : child;
        if (pattern->kind == PATTERN_NODE && only->kind == PATTERN_SEQUENCE &&
            only->index.slot == slot && form_argument(pattern->form, i)->minimum)
            least = (size_t)only->first;
        else
            least = least_last_index(child, slot);
    }
    return least;
}

static void survey_slots(const RuleSurvey *survey, RuleTraits *traits, Arena *arena) {
    const Rule *rule = traits->rule;
    traits->least_lengths = ARENA_ARRAY(arena, size_t, rule->scope.count);
    for (size_t slot = 0; slot < rule->scope.count; slot++) {
        size_t least = least_last_index(rule->conclusion, (int)slot);
        for (size_t i = 0; !least && i < rule->premise_count; i++)
            least = least_last_index(rule->premises[i].pattern, (int)slot);
        traits->least_lengths[slot] = least;
        const Sort *sort = rule->scope.items[slot].sort;
        if (traits->types_program && sort && (sort_widened(sort)->includes & survey->pieces))
            ARENA_PUSH(arena, traits->piece_slots, slot);
    }
}

static void survey_rule(RuleSurvey *survey, const Rule *rule, Arena *arena) {
    RuleTraits *traits = &survey->rules[rule->id];
    const Pattern *type = traits->type = result_pattern(rule->judgment, rule->conclusion);
    traits->premises = ARENA_ARRAY(arena, PremiseTraits, rule->premise_count);
    traits->types_program = judgment_types_program(rule->judgment);
    traits->introduces = type && type->kind == PATTERN_NODE;
    traits->rule = rule;
    traits->weight = MOST_MENTIONS;
    traits->namesake = language_rule_named(survey->language, rule->name);
    survey_premises(survey, rule, traits);
    survey_slots(survey, traits, arena);
    count_goals(rule, traits);
    rank_premises(rule, traits);
    size_t pieces = 0;
    for (size_t i = 0; i < rule->premise_count; i++) {
        pieces += purpose_types_program(traits->premises[i].purpose);
        if (!survey->test_type && judgment_is_typing(rule->judgment) &&
            traits->premises[i].purpose == PURPOSE_TEST)
            survey->test_type = premise_type(&rule->premises[i])->constant;
    }
    traits->wraps =
        traits->types_program && rule_subject(rule)->kind == PATTERN_META && traits->subtrees;
    traits->fits_anywhere = survey->declares_binders && traits->types_program && type &&
                            type->kind == PATTERN_META && !type->stands_for &&
                            !rule_binds(traits) && pieces == 1;
    survey->has_lookups |= traits->types_program && traits->looks_up;
    if (!survey->function_type && type && traits->types_program && traits->introduces &&
        rule_binds(traits) && !type->form->scopings.count)
        survey->function_type = type->form;
}

/* The type of a rule with no premises, if it is a single word. */
static Term *literal_type(const RuleSurvey *survey, size_t rule) {
    const Pattern *type = survey->rules[rule].type;
    return !survey->rules[rule].rule->premise_count && survey->rules[rule].types_program && type &&
                   type->kind == PATTERN_CONSTANT && type->constant->count == 0
               ? type->constant
               : NULL;
}

static bool is_other_than(void *type, const Term *part) {
    return part->kind != TERM_NODE || part->form != ((const Term *)type)->form;
}

/* A type that many premises and primitives ask for makes for better problems. */
static unsigned type_weight(const RuleSurvey *survey, Term *type) {
    const Language *language = survey->language;
    unsigned count = 0;
    for (size_t i = 0; i < language->primitives.count; i++)
        count += !term_visit(language->primitives.items[i]->type, 0, is_other_than, type);
    for (size_t i = 0; i < language->rules.count; i++) {
        const Rule *rule = language->rules.items[i];
        for (size_t j = 0; survey->rules[i].types_program && j < rule->premise_count; j++)
            if (!rule->premises[j].implied)
                count += 3U * !term_visit(rule->premises[j].written, 0, is_other_than, type);
    }
    count = count < MOST_MENTIONS ? count + 1 : MOST_MENTIONS;
    return type == survey->test_type ? (count + 1) / 2 : count;
}

static void survey_literals(RuleSurvey *survey, Arena *arena) {
    const Language *language = survey->language;
    for (size_t i = 0; i < language->rules.count; i++) {
        Term *type = literal_type(survey, i);
        if (!type)
            continue;
        unsigned alike = 1;
        bool first = true;
        for (size_t j = 0; j < language->rules.count; j++) {
            bool same = j != i && literal_type(survey, j) == type;
            alike += same;
            first &= !same || j > i;
        }
        unsigned weight = type_weight(survey, type);
        survey->rules[i].weight = (weight + alike - 1) / alike;
        if (first) {
            ARENA_PUSH(arena, survey->base_types, type);
            ARENA_PUSH(arena, survey->base_weights, weight * weight);
        }
    }
}

static void find_command_type(RuleSurvey *survey) {
    for (size_t i = 0; i < survey->language->rules.count; i++) {
        const Pattern *type = survey->rules[i].type;
        if (!survey->rules[i].types_program || !type || type->kind != PATTERN_CONSTANT)
            continue;
        bool is_value = type->constant == survey->test_type || type->constant->count;
        for (size_t j = 0; j < survey->base_types.count; j++)
            is_value |= survey->base_types.items[j] == type->constant;
        if (!is_value)
            survey->command_type = type->constant;
    }
    for (size_t i = 0; i < survey->language->rules.count; i++) {
        const Pattern *type = survey->rules[i].type;
        survey->rules[i].is_command =
            type && type->kind == PATTERN_CONSTANT && type->constant == survey->command_type &&
            survey->rules[i].rule->judgment->next_environment == NO_ARGUMENT;
    }
}

/* A file lists its most usual primitives first. Those of one entry share its weight. */
static void weigh_primitives(RuleSurvey *survey, Arena *arena) {
    Primitive *const *primitives = survey->language->primitives.items;
    size_t count = survey->language->primitives.count;
    for (size_t start = 0, end = 0, entry = 1; start < count; start = end, entry++) {
        Term *type = primitives[start]->type;
        while (end < count && primitives[end]->type == type)
            end++;
        size_t weight = PRIMITIVE_WEIGHT / entry / (end - start);
        weight *= type->flags & TERM_HAS_VARIABLE ? 1 : MONOMORPHIC_BONUS;
        ARENA_PUSH(arena, survey->primitives,
                   (PrimitiveGroup){type, start, end, (unsigned)weight + 1});
    }
}

void survey_language(RuleSurvey *survey, const Language *language, Arena *arena) {
    *survey = (RuleSurvey){.language = language,
                           .rules = ARENA_ARRAY(arena, RuleTraits, language->rules.count)};
    const Grammar *grammar = &language->grammar;
    for (size_t i = 0; i < grammar->sorts.count; i++) {
        const Judgment *judgment = language_judgment_for(language, i, STAGE_TYPING);
        survey->typings[i] = judgment && judgment_types_program(judgment) ? judgment : NULL;
        survey->pieces |= (SortSet)(survey->typings[i] && !grammar->sorts.items[i]->token) << i;
    }
    for (size_t i = 0; i < grammar->forms.count; i++)
        survey->declares_binders |=
            grammar->forms.items[i]->scopings.count && grammar->forms.items[i] != grammar->scheme;
    for (size_t i = 0; i < language->rules.count; i++)
        survey_rule(survey, language->rules.items[i], arena);
    survey_literals(survey, arena);
    find_command_type(survey);
    weigh_primitives(survey, arena);
}

const char *survey_hindrance(const RuleSurvey *survey) {
    const Language *language = survey->language;
    bool has_programs = false;
    for (size_t i = 0; i < language->rules.count; i++) {
        const Rule *rule = language->rules.items[i];
        if (!survey->rules[i].types_program)
            continue;
        has_programs |=
            !survey->rules[i].wraps && (rule->judgment->result != NO_ARGUMENT ||
                                        (survey->rules[i].subtrees && !rule->judgment->searched));
        for (size_t j = 0; j < rule->premise_count; j++)
            if (rule->premises[j].kind == PREMISE_SPLIT)
                return "its rules split a context among their premises";
    }
    return has_programs ? NULL : "it has no rules that type programs";
}
