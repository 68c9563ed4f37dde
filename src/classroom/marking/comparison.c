#include "classroom/marking/comparison.h"

#include "base/text.h"
#include "logic/match.h"
#include "syntax/print/printer.h"
#include "term/environment.h"
#include "view/styled.h"

enum { FEWEST_SPACES_TO_MISCOPY = 2 };

/* A field starts with a bare token, and is not itself of the sort that holds it. */
static const Name *label_of(const Sort *holder, const Term *element) {
    element = term_meaning(element);
    if (element->kind != TERM_NODE || element->count < 2 || sort_includes(holder, element->sort) ||
        !form_argument(element->form, 0)->sort->token)
        return NULL;
    const Term *label = term_meaning(element->args[0]);
    return label->kind == TERM_TOKEN ? label->name : NULL;
}

static bool order_list(const Sort *holder, const Term *key, Term *written) {
    bool moved = false;
    for (size_t i = 0; i < key->count; i++) {
        const Name *label = label_of(holder, key->args[i]);
        size_t at = i;
        while (label && at < written->count && label_of(holder, written->args[at]) != label)
            at++;
        if (at == i || at == written->count)
            continue;
        Term *field = written->args[at];
        written->args[at] = written->args[i];
        written->args[i] = field;
        moved = true;
    }
    return moved;
}

bool order_fields_like(const Store *store, const Term *key, const Term *written) {
    VECTOR(TermPair) pending = {0};
    Map seen = {0};
    bool moved = false;
    VECTOR_PUSH(pending, (TermPair){key, written});
    while (pending.count) {
        TermPair pair = VECTOR_POP(pending);
        const Term *a = term_meaning(pair.expected);
        const Term *b = term_meaning(pair.found);
        if (a == b || a->kind != b->kind || a->count != b->count || !a->count || !map_add(&seen, b))
            continue;
        if (a->kind == TERM_ENVIRONMENT) {
            VECTOR_PUSH(pending, (TermPair){link_parent(a), link_parent(b)});
            if (link_value(a) && link_value(b))
                VECTOR_PUSH(pending, (TermPair){link_value(a), link_value(b)});
            continue;
        }
        for (size_t i = 0; term_has_arguments(a) && i < a->count; i++) {
            const Term *list = term_meaning(a->args[i]);
            Term *other = term_meaning(b->args[i]);
            if (a->kind == TERM_NODE && list->kind == TERM_LIST && other->kind == TERM_LIST &&
                list->count == other->count)
                moved |= order_list(store->language->grammar.sorts.items[a->sort], list, other);
            VECTOR_PUSH(pending, (TermPair){list, other});
        }
    }
    VECTOR_FREE(pending);
    map_free(&seen);
    return moved;
}

/* As the form shows it, and so as a student copies it: with control characters as escapes. */
static const char *shown(Arena *arena, const Solution *solution, const Term *term) {
    Buffer raw = {0};
    term_print(&raw, term, NULL, solution->worksheet->budget.file_size);
    const char *text = visible_copy(arena, buffer_text(&raw), raw.length);
    buffer_free(&raw);
    return text;
}

static bool is_shown_alike(const Solution *solution, const Term *key, const Term *written) {
    Arena arena = {0};
    bool alike = strcmp(shown(&arena, solution, key), shown(&arena, solution, written)) == 0;
    arena_free(&arena);
    return alike;
}

bool same_phrase(const Solution *solution, const Term *key, const Term *written) {
    const Term *a = term_meaning(key);
    const Term *b = term_meaning(written);
    bool may_be_alike = a->kind == b->kind && (a->kind != TERM_NODE || a->form == b->form);
    return unifiable(session_store(solution->session), key, written) ||
           (may_be_alike && solution->has_escapes && is_shown_alike(solution, key, written));
}

static bool is_phrase(const Judgment *judgment, size_t argument) {
    return judgment->takes_phrases && (int)argument == judgment->subject;
}

Agreement statement_agreement(const Solution *solution, const Derivation *key,
                              const WrittenStep *written, bool *reordered) {
    if (written->kind != WRITTEN_JUDGMENT || written->judgment != key->judgment)
        return AGREES_NOT;
    Store *store = session_store(solution->session);
    size_t mark = store_mark(store);
    Agreement agreement = AGREES_EXACTLY;
    for (size_t i = 0; agreement && i < key->statement->count; i++) {
        const Term *a = key->statement->args[i];
        const Term *b = written->statement->args[i];
        size_t before = store_mark(store);
        if (is_phrase(key->judgment, i)) {
            agreement = same_phrase(solution, a, b) ? agreement : AGREES_NOT;
        } else if (unify(store, a, b) != FAULT_NONE) {
            *reordered |= order_fields_like(store, a, b);
            agreement = unify(store, a, b) == FAULT_NONE ? agreement : AGREES_NOT;
        }
        for (size_t j = before; agreement && j < store_mark(store); j++)
            if (store->trail.items[j].term->kind == TERM_UNKNOWN)
                agreement = AGREES_AS_INSTANCE;
    }
    store_undo(store, mark);
    return agreement;
}

static bool differ_by_a_word(const char *set, const char *written) {
    size_t spaces = 0;
    for (const char *at = set; *at; at++)
        spaces += *at == ' ';
    for (; *set && *set == *written; set++)
        written++;
    size_t lengths[] = {strlen(set), strlen(written)};
    for (; lengths[0] && lengths[1] && set[lengths[0] - 1] == written[lengths[1] - 1]; lengths[0]--)
        lengths[1]--;
    return spaces >= FEWEST_SPACES_TO_MISCOPY && !memchr(set, ' ', lengths[0]) &&
           !memchr(written, ' ', lengths[1]);
}

/* With other annotations than were set, a phrase may have other types: those must be the key's. */
static bool states_goal(const Solution *solution, const WrittenStep *root) {
    const Outcome *outcome = &solution->outcome;
    const Judgment *judgment = root->judgment;
    const Term *goal =
        outcome->phrase.is_statement ? outcome->phrase.term : outcome->derivation->statement;
    Store *store = session_store(solution->session);
    size_t mark = store_mark(store);
    bool same = true;
    for (size_t i = 0; same && i < goal->count; i++) {
        const Term *written = root->statement->args[i];
        if (!outcome->phrase.is_statement && judgment_is_output(judgment, i))
            continue;
        store->literal_sugar = is_phrase(judgment, i);
        if (!is_phrase(judgment, i) && !unifiable(store, goal->args[i], written))
            order_fields_like(store, goal->args[i], written);
        same = unify(store, goal->args[i], written) == FAULT_NONE ||
               (is_phrase(judgment, i) && is_shown_alike(solution, goal->args[i], written));
    }
    store->literal_sugar = false;
    store_undo(store, mark);
    bool reordered = false;
    return same || statement_agreement(solution, outcome->derivation, root, &reordered);
}

GoalLikeness goal_likeness(const Solution *solution, const WrittenStep *root) {
    const Derivation *key = solution->outcome.derivation;
    if (root->kind != WRITTEN_JUDGMENT || root->judgment != key->judgment)
        return GOAL_OTHER;
    if (key->holds ? states_goal(solution, root)
                   : same_phrase(solution, derivation_subject(key),
                                 statement_subject(key->judgment, root->statement)))
        return GOAL_SAME;
    bool has_phrase = key->judgment->takes_phrases;
    const Term *set = has_phrase ? derivation_subject(key) : key->statement;
    const Term *written =
        has_phrase ? statement_subject(key->judgment, root->statement) : root->statement;
    Arena arena = {0};
    bool is_near = same_phrase(solution, set, written) ||
                   differ_by_a_word(shown(&arena, solution, set), shown(&arena, solution, written));
    arena_free(&arena);
    return is_near ? GOAL_MISCOPIED : GOAL_OTHER;
}
