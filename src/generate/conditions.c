/* Side conditions, run backwards: a lookup chooses the name that it finds. */
#include "derive/condition.h"
#include "generate/blemishes.h"
#include "generate/choices.h"
#include "logic/match.h"
#include "logic/scheme.h"
#include "term/environment.h"

enum { MOST_CANDIDATES = 64, MOST_PARTS = 24, ABSTRACTED_PERCENT = 85 };

typedef struct {
    Term *key, *value;
} TypedName;

/* Bindings that the premise writes out are taken as they stand, as their names may be unknown. */
static size_t list_entries(DraftSearch *search, const RuleUse *use, const Premise *lookup,
                           TypedName *entries) {
    const Pattern *environment = lookup->pattern->children[0];
    const Form *kind = lookup->pattern->form->entry;
    size_t count = 0;
    choose_lengths(search, use, environment);
    for (; environment->kind == PATTERN_ENVIRONMENT; environment = environment->children[0]) {
        const Term *list = pattern_build(environment->children[1], &use->bindings);
        for (size_t i = 0; list && i < list->count && count < MOST_CANDIDATES; i++)
            if (list->args[i]->kind == TERM_NODE && list->args[i]->form == kind)
                entries[count++] = (TypedName){list->args[i]->args[0], list->args[i]->args[1]};
    }
    const Term *newest = pattern_build(environment, &use->bindings);
    newest = newest ? term_meaning(newest) : NULL;
    for (const Term *link = newest; link && link->count && count < MOST_CANDIDATES;
         link = link_parent(link))
        if (link->form == kind && environment_find(newest, link_key(link)->name) == link)
            entries[count++] = (TypedName){link_key(link), link_value(link)};
    return count;
}

static bool agree(DraftSearch *search, TypedName asked, TypedName found) {
    Store *store = search_store(search);
    size_t mark = store_mark(store);
    if (unify(store, asked.value, found.value) == FAULT_NONE &&
        unify(store, asked.key, found.key) == FAULT_NONE)
        return true;
    store_undo(store, mark);
    return false;
}

static bool look_up(DraftSearch *search, const RuleUse *use, const Premise *premise,
                    const Premise *instance) {
    TypedName entries[MOST_CANDIDATES];
    unsigned weights[MOST_CANDIDATES];
    size_t count = list_entries(search, use, premise, entries);
    TypedName asked = {build_argument(search, use, premise, 1), NULL};
    asked.value = instance ? build_argument(search, use, instance, 1)
                           : build_argument(search, use, premise, 2);
    if (!asked.key || !asked.value)
        return false;
    for (size_t i = 0; i < count; i++)
        weights[i] = name_appeal(search, entries[i].key, &search->nodes.items[use->node].goal);
    for (size_t at; (at = random_weighted(&search->random, weights, count)) < count;) {
        TypedName found = entries[at];
        weights[at] = 0;
        if (instance)
            found.value = scheme_instance(search_store(search), found.value);
        if (!agree(search, asked, found))
            continue;
        if (premise->pattern->children[0]->kind != PATTERN_ENVIRONMENT)
            search->nodes.items[use->node].name = found.key;
        return !instance || match(search_store(search), premise->pattern->children[2],
                                  entries[at].value, &use->bindings) == FAULT_NONE;
    }
    return false;
}

/* A glance at the top levels, which saves unifying for most primitives. */
static inline bool looks_alike(const Term *asked, const Term *type, size_t depth) {
    asked = term_meaning(asked);
    if (asked->kind != type->kind || !term_has_arguments(asked))
        return true;
    bool alike = asked->count == type->count && asked->form == type->form;
    for (size_t i = 0; alike && depth && i < type->count; i++)
        alike = looks_alike(asked->args[i], type->args[i], depth - 1);
    return alike;
}

static Term *instance_of(DraftSearch *search, size_t group) {
    TermVector *made = &search->instances[group];
    Term *type = search->survey.primitives.items[group].type;
    while (made->count <= search->primitives)
        ARENA_PUSH(&search->arena, *made, scheme_refresh(&search->instance_store, type));
    return made->items[search->primitives];
}

static bool choose_primitive(DraftSearch *search, const RuleUse *use, const Premise *premise) {
    Store *store = search_store(search);
    const Language *language = store->language;
    size_t count = language->primitives.count;
    TypedName asked = {build_argument(search, use, premise, 0), NULL};
    asked.value = build_argument(search, use, premise, 1);
    if (!asked.key || !asked.value)
        return false;
    const Sort *sort = sort_of_term(search, term_meaning(asked.key));
    unsigned *weights = ARENA_ARRAY(&search->engine.scratch, unsigned, count);
    const RuleSurvey *survey = &search->survey;
    for (size_t i = 0; i < survey->primitives.count; i++) {
        const PrimitiveGroup *group = &survey->primitives.items[i];
        if (!looks_alike(asked.value, group->type, 2))
            continue;
        unsigned evening = search->polished ? 0 : survey->primitives.items[0].weight / 8;
        for (size_t j = group->start; j < group->end; j++)
            weights[j] =
                search_avoids(search, language->primitives.items[j]) ? 0 : group->weight + evening;
    }
    for (size_t at; (at = random_weighted(&search->random, weights, count)) < count;) {
        const Primitive *primitive = language->primitives.items[at];
        const PrimitiveGroup *group = survey->primitives.items;
        while (group->end <= at)
            group++;
        TypedName found = {term_token(&store->heap, &language->grammar, sort, primitive->name),
                           instance_of(search, (size_t)(group - survey->primitives.items))};
        search->nodes.items[use->node].primitive = primitive;
        if (agree(search, asked, found)) {
            search->primitives++;
            return true;
        }
        for (size_t i = 0; i < count; i++)
            weights[i] = language->primitives.items[i]->type == group->type ? 0 : weights[i];
    }
    return false;
}

/* Elements that are still unknown will be given tokens that differ. */
static bool may_be_distinct(DraftSearch *search, const Term *list) {
    for (size_t i = 0; list && i < list->count; i++)
        for (size_t j = 0; j < i; j++)
            if (search_same(search, list->args[i], list->args[j]))
                return false;
    return list != NULL;
}

static bool run_forwards(DraftSearch *search, const RuleUse *use, const Premise *premise) {
    Term *args[MAX_JUDGMENT_ARITY];
    choose_lengths(search, use, premise->pattern);
    bool needs_values = premise_is(premise, CONDITION_COMPUTES);
    for (size_t i = 0; needs_values && i < premise->pattern->count; i++) {
        Term *input = (premise->outputs >> i) & 1U ? NULL : build_argument(search, use, premise, i);
        if (input && !fill_unknowns(search, input))
            return false;
    }
    if (condition_check(&search->engine, premise, &use->bindings, args) != FAULT_NONE)
        return false;
    if (premise->kind == PREMISE_GENERALIZE && term_is_scheme(search_store(search), args[2]))
        VECTOR_PUSH(search->schemes, args[2]);
    return true;
}

static void list_parts(const Term *type, const Sort *sort, const Term **parts, size_t *count,
                       size_t depth) {
    type = term_meaning(type);
    if (*count < MOST_PARTS && type->kind != TERM_LIST && sort_includes(sort, type->sort))
        parts[(*count)++] = type;
    for (size_t i = 0; depth && term_has_arguments(type) && i < type->count; i++)
        if (type->kind == TERM_LIST || !type->form->scopings.count)
            list_parts(type->args[i], sort, parts, count, depth - 1);
}

/* The type with the variable in place of most occurrences of the part. */
static Term *abstracted(DraftSearch *search, Term *type, const Term *part, Term *variable,
                        size_t depth) {
    type = term_meaning(type);
    if (search_same(search, type, part) && random_chance(&search->random, ABSTRACTED_PERCENT))
        return variable;
    if (!depth || !term_has_arguments(type) || !type->count)
        return type;
    Term *copy =
        term_new(&search_store(search)->heap, (TermKind)type->kind, type->sort, type->count);
    copy->form = type->form;
    for (size_t i = 0; i < type->count; i++)
        copy->args[i] = abstracted(search, type->args[i], part, variable, depth - 1);
    return term_seal(copy);
}

/* Backwards where its target is still open: the target is made from what it is to come to. */
static bool substitute(DraftSearch *search, const RuleUse *use, const Premise *premise) {
    enum { DEEPEST = 6 };
    Store *store = search_store(search);
    Term *node = build_argument(search, use, premise, 0);
    Term *result = build_argument(search, use, premise, 1);
    if (!node || !result)
        return false;
    const Substitution *shape = node->form->substitution;
    Term *name = node->args[shape->replaces.argument];
    Term *value = node->args[shape->by.argument];
    Term *target = node->args[shape->target];
    if (shape->updates || !fill_unknowns(search, name))
        return false;
    name = term_meaning(name);
    if (name->kind == TERM_TOKEN && term_meaning(target)->kind == TERM_UNKNOWN &&
        term_meaning(value)->kind == TERM_UNKNOWN) {
        const Term *parts[MOST_PARTS];
        size_t count = 0;
        if (!fill_unknowns(search, result))
            return false;
        list_parts(result, form_argument(node->form, shape->by.argument)->sort, parts, &count,
                   DEEPEST);
        const Term *part =
            count ? parts[count - 1 - random_below(&search->random, (count + 1) / 2)] : NULL;
        return part && unify(store, value, part) == FAULT_NONE &&
               unify(store, target, abstracted(search, result, part, name, DEEPEST)) == FAULT_NONE;
    }
    return fill_with_variable(search, target, name->kind == TERM_TOKEN ? name : NULL) &&
           fill_unknowns(search, value) && run_forwards(search, use, premise);
}

/* A type that is just its own variable has no values, and so only a parameter could have it. */
static bool replaces_all(DraftSearch *search, const RuleUse *use, const Premise *premise) {
    const Term *node = build_argument(search, use, premise, 0);
    const Substitution *shape = node->form->substitution;
    return search_same(search, node->args[shape->target], node->args[shape->replaces.argument]);
}

bool condition_solve(DraftSearch *search, const RuleUse *use, const Premise *premise,
                     const Premise *next) {
    /* What is left open gets a token that the draft has not used, and the engine checks the rest.
     */
    if (premise->negated || premise->judgment || premise_is(premise, CONDITION_FORBIDS))
        return true;
    switch (premise->kind) {
    case PREMISE_SUBSTITUTE:
        return substitute(search, use, premise) &&
               (!replaces_all(search, use, premise) || tolerates(search, BLEMISH_IDENTITY));
    case PREMISE_LOOKUP:
        return look_up(search, use, premise, next);
    case PREMISE_PRIMITIVE:
        return choose_primitive(search, use, premise);
    case PREMISE_DISTINCT:
        return may_be_distinct(search, build_argument(search, use, premise, 0));
    default:
        return run_forwards(search, use, premise);
    }
}
