/* Marks an answer that gives a type, or says that there is none. */
#include "base/memory.h"
#include "base/text.h"
#include "classroom/marking/comparison.h"
#include "classroom/marking/grading.h"
#include "classroom/marking/phrasing.h"
#include "classroom/worksheet/blanks.h"
#include "logic/match.h"

/* What follows the words that say that there is no type, or NULL. */
static const char *after_no_type(const char *text) {
    static const char *const ways[] = {NO_TYPE_ANSWER,
                                       "none",
                                       "ill-typed",
                                       "ill typed",
                                       "untypable",
                                       "untypeable",
                                       "untyped",
                                       "not typable",
                                       "not typeable",
                                       "not well typed",
                                       "not well-typed",
                                       "cannot be typed",
                                       "can't be typed",
                                       "does not type check",
                                       "doesn't type check",
                                       "does not type-check",
                                       "does not have a type",
                                       "no valid type",
                                       "no derivation",
                                       "type error",
                                       "type mismatch",
                                       "error"};
    static const char *const openings[] = {"it", "this", "there", "is", "has", "a"};
    for (size_t i = 0; i < COUNT_OF(openings); i++)
        text = phrasing_skip(text, openings[i]);
    const char *rest = NULL;
    for (size_t i = 0; !rest && i < COUNT_OF(ways); i++)
        rest = phrasing_after(text, ways[i]);
    return rest;
}

/* Whether what was solved since `mark` just gives each unknown a new name of its own. */
static bool only_renames(const Store *store, size_t mark, Naming *naming) {
    bool renames = true;
    for (size_t i = mark; renames && i < store->trail.count; i++) {
        TrailEntry entry = store->trail.items[i];
        if (entry.term->kind != TERM_UNKNOWN)
            continue;
        const Term *name = term_meaning(entry.solution);
        renames = name->kind == TERM_TOKEN && name->sort == naming->grammar->unknowns->id &&
                  map_add(&naming->taken, name->name);
    }
    return renames;
}

/* False too if it is no judgment between two types. */
static bool relates(const Solution *solution, const Judgment *judgment, const Term *a,
                    const Term *b) {
    Term *args[MAX_JUDGMENT_ARITY];
    size_t types = 0;
    for (size_t i = 0; i < judgment->form->arity; i++) {
        const Sort *sort = form_argument(judgment->form, i)->sort;
        if (!sort->binding && (!sort_includes(sort, a->sort) || !sort_includes(sort, b->sort)))
            return false;
        args[i] = sort->binding ? session_environment(solution->session, sort)
                                : (Term *)(types++ ? b : a);
    }
    if (types != 2 || judgment->outputs || judgment->searched)
        return false;
    Engine *engine = session_engine(solution->session);
    size_t mark = store_mark(&engine->store);
    const Derivation *found = engine_derive(engine, judgment, args, &(DeriveOptions){0});
    store_undo(&engine->store, mark);
    return found && found->holds;
}

/* Types that are each other's subtypes are equal, as two orders of a union are. Of any other
 * relation, only a person knows whether it means that. */
static Credit compare_by_rules(const Solution *solution, const Term *key, const Term *written) {
    const Language *language = solution->outcome.language;
    Credit credit = no_credit(ANSWER_WRONG, "that is not its type");
    for (size_t i = 0;
         term_is_closed(key) && term_is_closed(written) && i < language->judgments.count; i++) {
        const Judgment *judgment = language->judgments.items[i];
        bool is_order = strstr(judgment->form->text, "<:") || strstr(judgment->form->text, "≡");
        if ((!is_order && judgment_is_side(judgment)) ||
            !relates(solution, judgment, key, written) ||
            !relates(solution, judgment, written, key) || !relates(solution, judgment, key, key))
            continue;
        credit = full_credit();
        if (is_order)
            break;
        credit.verdict = ANSWER_TO_REVIEW;
        credit.remark = "it is not the key's type, but the rules relate each to the other";
    }
    return credit;
}

static Credit compare_types(const Solution *solution, const Term *written) {
    const Outcome *outcome = &solution->outcome;
    if (!outcome->result)
        return no_credit(ANSWER_WRONG, "the phrase has no type");
    Store *store = session_store(solution->session);
    size_t mark = store_mark(store);
    Naming naming = {.grammar = &outcome->language->grammar};
    name_unknowns(&naming, outcome); /* which takes the names that the problem itself spells */
    Credit credit = full_credit();
    order_fields_like(store, outcome->result, written);
    if (unify(store, outcome->result, written) != FAULT_NONE)
        credit = compare_by_rules(solution, term_meaning(outcome->result), term_meaning(written));
    else if (!only_renames(store, mark, &naming))
        credit = no_credit(ANSWER_WRONG, "that is not its most general type");
    store_undo(store, mark);
    naming_free(&naming);
    return credit;
}

typedef struct {
    Arena *arena;
    Reading reading;
    const Sort *sort;
} TypeReader;

static const Term *read_text(const TypeReader *reader, const char *text, size_t length) {
    return parse_term(&reader->reading,
                      place_whole(source_new(reader->arena, "answer", text, length)), reader->sort);
}

/* `Ta` and `Tx`, as courses name the type of `a` or `x`, in a spelling that every language reads.
 */
static const char *with_greek_unknowns(Arena *arena, const char *text) {
    Buffer out = {0};
    for (const char *at = text; *at; at++)
        if (*at == 'T' && (at == text || !text_is_word(at[-1])) && at[1] >= 'a' && at[1] <= 'z' &&
            !text_is_word(at[2]))
            buffer_format(&out, "τ%d", *++at);
        else
            buffer_add_char(&out, *at);
    return arena_adopt(arena, &out);
}

/* Tries it as written, and then ever more freely. `complaint` is why it is not a type as written.
 */
static const Term *read_type(TypeReader *reader, Place answer, const char *text,
                             const char **complaint) {
    Diagnostics complaints = {0};
    reader->reading.diagnostics = &complaints;
    const Term *type = parse_term(&reader->reading, answer, reader->sort);
    if (!type)
        type = read_text(reader, text, strlen(text));
    if (!type) {
        *complaint = arena_format(reader->arena, "%s", VECTOR_LAST(complaints.list).message);
        text = phrasing_bare(reader->arena, text);
        type = read_text(reader, text, strlen(text));
    }
    if (!type) {
        text = with_greek_unknowns(reader->arena, text);
        type = read_text(reader, text, strlen(text));
    }
    diagnostics_free(&complaints);
    reader->reading.diagnostics = NULL;
    return type;
}

static TypeReader reader_for(Arena *arena, Session *session, const Sort *sort) {
    Engine *engine = session_engine(session);
    return (TypeReader){.arena = arena,
                        .reading = {.grammar = &engine->store.language->grammar,
                                    .arena = &engine->store.heap,
                                    .limits = &engine->limits,
                                    .notation = NOTATION_OUTLINE},
                        .sort = sort};
}

const char *type_complaint(Arena *arena, Session *session, Place answer, const char *text) {
    const Language *language = session_store(session)->language;
    const char *first = NULL;
    for (size_t i = 0; i < language->judgments.count && !after_no_type(text); i++) {
        const Judgment *judgment = language->judgments.items[i];
        if (!judgment->takes_phrases || judgment->role != JUDGMENT_MAIN ||
            judgment->result == NO_ARGUMENT)
            continue;
        TypeReader reader = reader_for(
            arena, session, form_argument(judgment->form, (size_t)judgment->result)->sort);
        const char *complaint = NULL;
        if (read_type(&reader, answer, text, &complaint))
            return NULL;
        first = first ? first : complaint;
    }
    return first;
}

Credit grade_type(Arena *arena, const Solution *solution, Place answer, const char *text) {
    const Judgment *judgment = solution->outcome.derivation->judgment;
    TypeReader reader = reader_for(arena, solution->session,
                                   form_argument(judgment->form, (size_t)judgment->result)->sort);
    const char *denial = after_no_type(text);
    if (denial && phrasing_offers_another(denial))
        return no_credit(ANSWER_WRONG, "it gives more than one answer");
    if (denial && !solution->outcome.result)
        return full_credit();
    const char *complaint = NULL;
    const Term *written = read_type(&reader, answer, text, &complaint);
    if (written)
        return compare_types(solution, written);
    return denial ? no_credit(ANSWER_WRONG, "the phrase does have a type")
                  : no_credit(ANSWER_TO_REVIEW,
                              arena_format(arena, "the type cannot be read: %s", complaint));
}
