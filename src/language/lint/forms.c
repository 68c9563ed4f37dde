/* Each form is read as a small automaton over literals and sorts. Two forms read the same text if
 * both automata can reach their ends in step. */
#include "base/memory.h"
#include "base/text.h"
#include "language/lint/lint.h"
#include "language/load/rules.h"

/* A state is an item's index times PHASES, plus how far into a sequence it is. */
enum { BEFORE_ITEM, AFTER_ELEMENT, BEFORE_ELEMENT, PHASES, STATES = (MAX_FORM_ITEMS + 1) * PHASES };

/* It reads a literal, a sort, or with neither, nothing. */
typedef struct {
    const char *literal;
    const Sort *sort;
    size_t next;
} FormMove;

typedef struct {
    size_t a, b;
} StatePair;

typedef struct {
    bool *seen;
    VECTOR(StatePair) pending;
} PairSearch;

static size_t moves_from(const Form *form, size_t state, FormMove moves[2]) {
    if (state / PHASES == form->items.count)
        return 0;
    const Item *item = &form->items.items[state / PHASES];
    size_t start = state - state % PHASES;
    if (item->kind != ITEM_SEQUENCE) {
        moves[0] = item->kind == ITEM_LITERAL ? (FormMove){item->text, NULL, start + PHASES}
                                              : (FormMove){NULL, item->sort, start + PHASES};
        return 1;
    }
    if (state % PHASES == AFTER_ELEMENT) {
        moves[0] = (FormMove){item->separator, NULL, start + BEFORE_ELEMENT};
        moves[1] = (FormMove){NULL, NULL, start + PHASES};
        return 2;
    }
    moves[0] = (FormMove){NULL, item->sort, start + AFTER_ELEMENT};
    moves[1] = (FormMove){item->empty, NULL, start + PHASES};
    return state % PHASES == BEFORE_ITEM && item->minimum == 0 ? 2 : 1;
}

static bool has_word(const Grammar *grammar, const Sort *sort, const char *literal) {
    for (size_t i = 0; i < grammar->forms.count; i++) {
        const Form *form = grammar->forms.items[i];
        if (!form->removed && form->items.count == 1 && form->arity == 0 &&
            sort_includes(sort, form->sort->id) && strcmp(form->items.items[0].text, literal) == 0)
            return true;
    }
    return false;
}

static bool read_alike(const Grammar *grammar, FormMove a, FormMove b) {
    if (a.literal && b.literal)
        return strcmp(a.literal, b.literal) == 0;
    if (a.sort && b.sort)
        return sort_includes(a.sort, b.sort->id) || sort_includes(b.sort, a.sort->id);
    return (a.sort && b.literal && has_word(grammar, a.sort, b.literal)) ||
           (b.sort && a.literal && has_word(grammar, b.sort, a.literal));
}

static void reach(PairSearch *search, size_t a, size_t b) {
    if (!search->seen[a * STATES + b])
        VECTOR_PUSH(search->pending, (StatePair){a, b});
    search->seen[a * STATES + b] = true;
}

static bool overlap(const Grammar *grammar, const Form *a, const Form *b) {
    PairSearch search = {.seen =
                             memory_zeroed((a->items.count + 1) * PHASES * STATES, sizeof(bool))};
    reach(&search, 0, 0);
    while (search.pending.count) {
        StatePair at = VECTOR_POP(search.pending);
        FormMove from_a[2];
        FormMove from_b[2];
        size_t a_count = moves_from(a, at.a, from_a);
        size_t b_count = moves_from(b, at.b, from_b);
        for (size_t j = 0; j < b_count; j++)
            if (!from_b[j].literal && !from_b[j].sort)
                reach(&search, at.a, from_b[j].next);
        for (size_t i = 0; i < a_count; i++) {
            if (!from_a[i].literal && !from_a[i].sort)
                reach(&search, from_a[i].next, at.b);
            for (size_t j = 0; j < b_count; j++)
                if (read_alike(grammar, from_a[i], from_b[j]))
                    reach(&search, from_a[i].next, from_b[j].next);
        }
    }
    bool both_end = search.seen[a->items.count * PHASES * STATES + b->items.count * PHASES];
    free(search.seen);
    VECTOR_FREE(search.pending);
    return both_end;
}

/* The narrowest declared sort in which both can stand, or NULL. */
static const Sort *common_sort(const Grammar *grammar, const Sort *a, const Sort *b) {
    const Sort *common = NULL;
    for (size_t i = 0; i < grammar->sorts.count; i++) {
        const Sort *sort = grammar->sorts.items[i];
        if (!sort->built_in && !sort->binding && sort_includes(sort, a->id) &&
            sort_includes(sort, b->id) && (!common || sort_includes(common, sort->id)))
            common = sort;
    }
    return common;
}

static bool is_in_use(const Form *form) {
    return form->sort && !form->removed && (form->place.source || form->role == FORM_GROUPING);
}

static void check_overlap(const Grammar *grammar, const Form *form, Diagnostics *diagnostics) {
    for (size_t i = 0; i < form->id; i++) {
        const Form *earlier = grammar->forms.items[i];
        const Sort *sort =
            is_in_use(earlier) ? common_sort(grammar, earlier->sort, form->sort) : NULL;
        if (!sort || !overlap(grammar, earlier, form))
            continue;
        const Form *blamed = form->role == FORM_GROUPING ? earlier : form;
        const Form *other = blamed == form ? earlier : form;
        if (other->role == FORM_GROUPING)
            diagnostics_add(diagnostics, SEVERITY_WARNING, blamed->place,
                            "this form and the `parentheses` of %s can read the same text",
                            other->sort->name);
        else
            diagnostics_add(diagnostics, SEVERITY_WARNING, blamed->place,
                            "this form and `%s` can read the same text as %s %s", other->text,
                            text_article(sort->name), sort->name);
        diagnostics_help(diagnostics, "keep one form; rules can tell its special cases apart");
        return;
    }
}

static void check_token(const Grammar *grammar, const Sort *sort, Diagnostics *diagnostics) {
    for (size_t i = 0; i < sort->id; i++) {
        const Sort *earlier = grammar->sorts.items[i];
        if (earlier->token && strcmp(earlier->token, sort->token) == 0 &&
            common_sort(grammar, earlier, sort))
            diagnostics_add(diagnostics, SEVERITY_WARNING, sort->token_place,
                            "the tokens of %s and %s read the same text, and %s always wins",
                            earlier->name, sort->name, earlier->name);
    }
}

static void check_words(const Form *form, Diagnostics *diagnostics) {
    for (size_t i = 0; form->arity && i < form->items.count; i++) {
        const Item *item = &form->items.items[i];
        if (item->kind != ITEM_LITERAL || !looks_like_metavariable(item->text) ||
            strcmp(item->text, "a") == 0) /* the English word */
            continue;
        diagnostics_add(diagnostics, SEVERITY_WARNING, form_word_place(form, i),
                        "`%s` is a keyword of this form, though it looks like a metavariable",
                        item->text);
        diagnostics_help(diagnostics, "to make it one, add %c to the `vars` of a sort",
                         item->text[0]);
    }
}

void lint_forms(const Grammar *grammar, Diagnostics *diagnostics) {
    for (size_t i = 0; i < grammar->forms.count; i++) {
        const Form *form = grammar->forms.items[i];
        if (!is_in_use(form))
            continue;
        check_overlap(grammar, form, diagnostics);
        if (form->place.source && !form->sort->binding)
            check_words(form, diagnostics);
    }
    for (size_t i = 0; i < grammar->sorts.count; i++)
        if (grammar->sorts.items[i]->token && !grammar->sorts.items[i]->built_in)
            check_token(grammar, grammar->sorts.items[i], diagnostics);
}
