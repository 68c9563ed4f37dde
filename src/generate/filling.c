/* Makes up whatever the rules left open. */
#include "generate/choices.h"
#include "logic/match.h"

enum {
    MOST_PARTS = 20000,
    DEEPEST = 2000,
    BUSHY_DEPTH = 2,
    DEEPEST_INVENTION = 8,
    FAVOURED_PERCENT = 75
};

static Term *invent(DraftSearch *search, const Sort *sort, size_t depth);

static Term *invent_node(DraftSearch *search, const Form *form, size_t depth) {
    Arena *heap = &search_store(search)->heap;
    Term *args[MAX_FORM_ITEMS];
    for (size_t i = 0; i < form->arity; i++) {
        const Item *item = form_argument(form, i);
        Term *elements[2];
        size_t count = item->kind == ITEM_SLOT ? 1 : random_between(&search->random, 1, 2);
        for (size_t j = 0; j < count; j++) {
            elements[j] = invent(search, item->sort, depth + 1);
            if (!elements[j])
                return NULL;
        }
        args[i] = item->kind == ITEM_SLOT ? elements[0] : term_list(heap, elements, count);
    }
    return form->constant ? form->constant : term_node(heap, form, args);
}

static unsigned form_weight(const DraftSearch *search, const Form *form, size_t depth) {
    if ((form->role != FORM_PLAIN && form->role != FORM_OPERATOR) || form->removed ||
        form == search->survey.language->grammar.scheme)
        return 0;
    if (!form->arity)
        return 1000;
    /* A form that only marks another of its own sort adds nothing to read. */
    return depth >= BUSHY_DEPTH || (form->arity == 1 && form->open_right)
               ? 1
               : 2000 / (unsigned)(1 + 3 * depth);
}

static unsigned part_weight(const DraftSearch *search, const Sort *part) {
    if (part == search->survey.language->grammar.unknowns)
        return part->built_in ? 0 : 1;
    return part->stage == STAGE_EVALUATION ? 0 : 3000;
}

static Term *base_type(DraftSearch *search, const Sort *sort) {
    const RuleSurvey *survey = &search->survey;
    size_t count = survey->base_types.count;
    size_t chosen = random_weighted(&search->random, survey->base_weights.items, count);
    return chosen < count && sort_includes(sort, survey->base_types.items[chosen]->sort)
               ? survey->base_types.items[chosen]
               : NULL;
}

/* Any small term of the sort, by the grammar alone. */
static Term *invent(DraftSearch *search, const Sort *sort, size_t depth) {
    search->work++;
    if (search->favoured && !sort->token && sort_includes(sort, search->favoured->sort) &&
        random_chance(&search->random, FAVOURED_PERCENT))
        return search->favoured;
    if (sort->token)
        return fresh_token(search, sort);
    if (sort->binding)
        return sort->empty;
    Term *type = base_type(search, sort);
    if (type || depth > DEEPEST_INVENTION)
        return type;
    size_t forms = sort->forms.count;
    size_t count = forms + sort->parts.count;
    unsigned *weights = ARENA_ARRAY(&search->engine.scratch, unsigned, count);
    for (size_t i = 0; i < count; i++)
        weights[i] = i < forms ? form_weight(search, sort->forms.items[i], depth)
                               : part_weight(search, sort->parts.items[i - forms]);
    size_t chosen = random_weighted(&search->random, weights, count);
    if (chosen < forms)
        return invent_node(search, sort->forms.items[chosen], depth);
    return chosen < count ? invent(search, sort->parts.items[chosen - forms], depth + 1) : NULL;
}

static bool fill(DraftSearch *search, Term *term, size_t depth, size_t *allowance) {
    term = term_meaning(term);
    if (!(term->flags & TERM_HAS_UNKNOWN))
        return true;
    if (depth > DEEPEST || *allowance == 0)
        return false;
    --*allowance;
    if (term->kind == TERM_UNKNOWN) {
        const Term *made = invent(search, sort_of_term(search, term), 0);
        return made && unify(search_store(search), term, made) == FAULT_NONE;
    }
    for (size_t i = 0; term_has_arguments(term) && i < term->count; i++)
        if (!fill(search, term->args[i], depth + 1, allowance))
            return false;
    return true;
}

bool fill_unknowns(DraftSearch *search, Term *term) {
    size_t allowance = MOST_PARTS;
    return fill(search, term, 0, &allowance);
}

bool fill_with_variable(DraftSearch *search, Term *term, Term *variable) {
    search->favoured = variable;
    bool filled = fill_unknowns(search, term);
    search->favoured = NULL;
    return filled;
}
