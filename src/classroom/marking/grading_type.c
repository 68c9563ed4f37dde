/* Marks an answer that gives a type, or says that there is none. */
#include "base/memory.h"
#include "base/text.h"
#include "classroom/marking/comparison.h"
#include "classroom/marking/grading.h"
#include "classroom/marking/phrasing.h"
#include "classroom/worksheet/blanks.h"
#include "logic/unify.h"

/* Names that a student made up get numbers from here, clear of any that the answer spells. */
enum { FIRST_RENAMED = 1000000 };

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
        credit = no_credit(ANSWER_WRONG, "that is not its type");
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

static bool is_greek(int32_t character) {
    return character >= L'α' && character <= L'ω';
}

/* The length of a name such as `a`, `'b`, `t2`, `Ta` or `α` at the start of the text, or 0. */
static size_t short_name_length(const char *text) {
    const char *at = text + (*text == '\'' || *text == '?');
    int32_t first = 0;
    size_t size = *at ? text_decode(at, strnlen(at, sizeof first), &first) : 0;
    if (!text_is_letter(*at) && !is_greek(first))
        return 0;
    at += size + (first == 'T' && text_is_letter(at[1]));
    at += strspn(at, "_0123456789'");
    return text_is_word(*at) ? 0 : (size_t)(at - text);
}

/* Spells as unknowns the short names that the language cannot read as types. */
static const char *with_numbered_unknowns(const TypeReader *reader, const char *text) {
    NameTable names = {0};
    Buffer out = {0};
    for (const char *at = text; *at;) {
        size_t length = at > text && text_is_word(at[-1]) ? 0 : short_name_length(at);
        if (length && !read_text(reader, at, length)) {
            buffer_format(&out, "T%zu",
                          FIRST_RENAMED + (size_t)name_intern(&names, at, length)->id);
            at += length;
        } else {
            buffer_add_char(&out, *at++);
        }
    }
    const char *numbered = arena_copy_text(reader->arena, buffer_text(&out), out.length);
    buffer_free(&out);
    name_table_free(&names);
    return numbered;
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
        text = with_numbered_unknowns(reader, text);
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
                                    .limits = &engine->limits},
                        .sort = sort};
}

const char *type_complaint(Arena *arena, Session *session, Place answer, const char *text) {
    TypeReader reader =
        reader_for(arena, session, language_type_sort(session_store(session)->language));
    const char *complaint = NULL;
    return after_no_type(text) || !reader.sort || read_type(&reader, answer, text, &complaint)
               ? NULL
               : complaint;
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
