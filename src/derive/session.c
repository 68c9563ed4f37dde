#include "derive/session.h"

#include "base/memory.h"
#include "base/text.h"
#include "term/binder.h"
#include "term/environment.h"

struct Session {
    Engine engine;
    Term *environments[MAX_SORTS]; /* by sort; NULL for an empty one */
    Term *defined[MAX_SORTS];      /* what the phrase in hand makes of them */
    bool defines, abbreviates, infers_environment;
    /* What phrases have defined for small-step rules, and what the one in hand defines. */
    TermVector names, values;
    Term *new_name, *new_value;
    Place unread;
    uint8_t source;
    size_t heap_mark; /* all above it belongs to the phrase in hand */
};

Session *session_new(const Language *language, const Limits *limits) {
    Session *session = memory_zeroed(1, sizeof *session);
    session->engine.store.language = language;
    session->engine.store.inherited = session->environments;
    session->engine.limits = *limits;
    return session;
}

void session_free(Session *session) {
    if (!session)
        return;
    engine_free(&session->engine);
    VECTOR_FREE(session->names);
    VECTOR_FREE(session->values);
    free(session);
}

Engine *session_engine(Session *session) {
    return &session->engine;
}

Store *session_store(Session *session) {
    return &session->engine.store;
}

Term *session_environment(const Session *session, const Sort *sort) {
    return session->environments[sort->id] ? session->environments[sort->id] : sort->empty;
}

static Reading reading_for(Session *session, Diagnostics *diagnostics) {
    Store *store = session_store(session);
    return (Reading){.grammar = &store->language->grammar,
                     .arena = &store->heap,
                     .limits = &session->engine.limits,
                     .diagnostics = diagnostics,
                     .source = session->source};
}

static bool make_lasting(void *unused, const Term *part) {
    (void)unused;
    if (part->kind == TERM_UNKNOWN)
        ((Term *)part)->flags |= TERM_LASTING;
    return true;
}

static void forget_value(Session *session, const Term *name) {
    for (size_t i = 0; name->kind == TERM_TOKEN && i < session->names.count; i++) {
        if (session->names.items[i]->name != name->name)
            continue;
        session->names.items[i] = VECTOR_LAST(session->names);
        session->values.items[i] = VECTOR_LAST(session->values);
        session->values.count = --session->names.count;
    }
}

static void define(Session *session, size_t sort, Term *environment) {
    const Term *before = session->environments[sort];
    for (const Term *link = environment; link != before && link->count; link = link_parent(link)) {
        term_visit(link_value(link), TERM_HAS_UNKNOWN, make_lasting, NULL);
        forget_value(session, link_key(link));
    }
    session->environments[sort] = environment;
    session->abbreviates |= environment_sort(environment)->abbreviates != NULL;
}

bool session_assume(Session *session, const Source *environment, Diagnostics *diagnostics) {
    const Language *language = session_store(session)->language;
    for (size_t i = 0; i < language->judgments.count; i++) {
        const Judgment *judgment = language->judgments.items[i];
        if (judgment->environment == NO_ARGUMENT || judgment->stage == STAGE_EVALUATION)
            continue;
        const Sort *sort = form_argument(judgment->form, (size_t)judgment->environment)->sort;
        Reading reading = reading_for(session, diagnostics);
        reading.source = 0;
        Term *assumed = parse_term(&reading, place_whole(environment), sort);
        if (assumed)
            define(session, sort->id, assumed);
        session->heap_mark = arena_mark(reading.arena);
        return assumed != NULL;
    }
    diagnostics_error(diagnostics, place_whole(environment),
                      "the judgments of %s have no environment", language->name);
    return false;
}

Session *session_start(const Language *language, const Limits *limits, const Source *environment,
                       Diagnostics *diagnostics) {
    Session *session = session_new(language, limits);
    if (!environment || session_assume(session, environment, diagnostics))
        return session;
    session_free(session);
    return NULL;
}

void session_infer_environment(Session *session) {
    session->infers_environment = true;
}

void session_open(Session *session, const Source *source) {
    session->unread = place_whole(source);
    session->source = (uint8_t)(session->source % UINT8_MAX + 1);
}

static bool find_variable(void *found, const Term *part) {
    if (part->kind == TERM_TOKEN)
        *(const Term **)found = part;
    return part->kind != TERM_TOKEN;
}

ReadStatus session_read(Session *session, Phrase *phrase, Diagnostics *diagnostics) {
    Reading reading = reading_for(session, diagnostics);
    Term *term = NULL;
    ReadStatus status = parse_phrase(&reading, &session->unread, &term);
    if (status != READ_PHRASE) {
        arena_release(reading.arena, session->heap_mark);
        return status;
    }
    for (size_t i = 0; session->abbreviates && i < reading.grammar->sorts.count; i++) {
        Rewriter rewriter = store_rewriter(session_store(session));
        if (reading.grammar->sorts.items[i]->abbreviates && session->environments[i])
            term = abbreviations_expand(&rewriter, term, session->environments[i]);
    }
    *phrase = (Phrase){
        term, term->sort == reading.grammar->statements->id, {session->unread.source, term->span}};
    const Term *variable = NULL;
    if (phrase->is_statement || !reading.grammar->unknowns->built_in ||
        term_visit(term, TERM_HAS_VARIABLE, find_variable, &variable))
        return READ_PHRASE;
    diagnostics_error(diagnostics, (Place){phrase->place.source, variable->span},
                      "%s programs have no type variables such as %s",
                      session_store(session)->language->name, variable->name->text);
    diagnostics_help(
        diagnostics,
        "that is how vdash names an unknown; it can be written only in a whole statement");
    arena_release(reading.arena, session->heap_mark);
    return READ_ERROR;
}

void session_pose(const Session *session, const Judgment *judgment, Term *subject, Term **args) {
    for (size_t i = 0; i < judgment->form->arity; i++) {
        const Sort *sort = form_argument(judgment->form, i)->sort;
        args[i] = sort->binding ? session_environment(session, sort) : subject;
    }
}

bool session_checks(const Session *session, const Phrase *phrase) {
    const Language *language = session->engine.store.language;
    const Judgment *judgment =
        phrase->is_statement ? language_judgment(language, phrase->term->form)
                             : language_judgment_for(language, phrase->term->sort, STAGE_TYPING);
    return judgment && (phrase->is_statement || judgment->role != JUDGMENT_STEP);
}

/* Chooses the judgment for a phrase and fills in its inputs. NULL if there is none. */
static const Judgment *pose_phrase(const Session *session, const Phrase *phrase, bool evaluate,
                                   Term **args) {
    const Language *language = session->engine.store.language;
    Term *subject = phrase->term;
    if (phrase->is_statement) {
        const Judgment *stated = language_judgment(language, subject->form);
        memcpy(args, subject->args, subject->count * sizeof(Term *));
        if (!evaluate)
            return stated;
        subject = args[stated->subject];
    }
    const Judgment *judgment =
        language_judgment_for(language, subject->sort, evaluate ? STAGE_EVALUATION : STAGE_TYPING);
    if (judgment)
        session_pose(session, judgment, subject, args);
    return judgment;
}

void session_define_contexts(Session *session, const Derivation *derivation) {
    for (size_t i = 0; i < derivation->statement->count; i++) {
        Term *output = term_resolve(derivation->statement->args[i]);
        if (judgment_is_output(derivation->judgment, i) && output->kind == TERM_ENVIRONMENT &&
            output != session->environments[output->sort]) {
            session->defined[output->sort] = output;
            session->defines = true;
        }
    }
}

void session_define_value(Session *session, Term *name, Term *value) {
    session->new_name = name;
    session->new_value = value;
    session->defines = true;
}

Term *session_put_in_values(Session *session, Term *term) {
    Store *store = session_store(session);
    Rewriter rewriter = store_rewriter(store);
    return session->names.count ? binder_substitute(&rewriter, term, session->names.items,
                                                    session->values.items, session->names.count)
                                : term;
}

Failure *session_explain(Session *session, Derivation *root, Place phrase) {
    return failure_explain(&session->engine, root, phrase, session->source);
}

static void note_nearest_miss(Session *session, Place phrase, Diagnostics *diagnostics) {
    Derivation *nearest = session->engine.search.nearest;
    const Failure *miss =
        nearest && !nearest->holds ? session_explain(session, nearest, phrase) : NULL;
    if (miss && miss->premise && miss->premise->number)
        diagnostics_add(diagnostics, SEVERITY_NOTE, miss->place,
                        "the search got no further than premise %zu of rule %s, `%s`",
                        miss->premise->number, miss->rule->name, miss->premise->text);
}

Outcome session_derive(Session *session, const Phrase *phrase, const DeriveOptions *options,
                       Diagnostics *diagnostics) {
    Engine *engine = &session->engine;
    const Language *language = engine->store.language;
    Outcome outcome = {.verdict = VERDICT_STOPPED, .language = language, .phrase = *phrase};
    Term *args[MAX_JUDGMENT_ARITY];
    const Judgment *judgment = pose_phrase(session, phrase, options->evaluate, args);
    const Judgment *step = language_step_for(language, phrase->term);
    if (step && !options->evaluate && !options->keep_tree && !options->observer &&
        !session_checks(session, phrase)) { /* there are no types, so there is nothing to check */
        session_pose(session, step, phrase->term, args);
        outcome.derivation = derivation_leaf(engine, step, args);
        outcome.verdict = VERDICT_HOLDS;
        return outcome;
    }
    if (!judgment) {
        diagnostics_error(diagnostics, phrase->place,
                          "no %s judgment of %s takes this kind of phrase",
                          options->evaluate ? "evaluation" : "typing", language->name);
        return outcome;
    }
    engine->store.work = 0;
    bool claims = phrase->is_statement && !options->evaluate;
    FailureStanding standing = FAILURE_FIRST;
    if (session->infers_environment && !phrase->is_statement && !options->evaluate &&
        judgment->environment != NO_ARGUMENT) {
        outcome.given = args[judgment->environment];
        open_term_close(engine, judgment, args, options);
        outcome.inferred = args[judgment->environment];
    }
    Derivation *root = claims ? claim_derive(engine, judgment, args, options, &standing)
                              : engine_derive_quickly(engine, judgment, args, options);
    if (!root) {
        engine_report_stop(engine, phrase->place, diagnostics);
        note_nearest_miss(session, phrase->place, diagnostics);
        return outcome;
    }
    outcome.derivation = root;
    outcome.assumptions = engine->assumptions;
    Failure *failure = NULL;
    if (!root->holds)
        failure = session_explain(session, root, phrase->place);
    else if (claims)
        failure = failure_of_claim(engine, root, phrase->term, phrase->place);
    else if (!phrase->is_statement)
        session_define_contexts(session, root);
    if (failure && judgment->role == JUDGMENT_STEP &&
        term_in_sort(derivation_subject(root), judgment->final))
        diagnostics_add(diagnostics, SEVERITY_NOTE, phrase->place, "a value takes no step");
    if (failure)
        failure->standing = engine->search.exhausted ? FAILURE_REFUTED : standing;
    outcome.failure = failure;
    outcome.verdict = outcome.failure ? VERDICT_FAILS : VERDICT_HOLDS;
    if (!outcome.failure && judgment->result != NO_ARGUMENT)
        outcome.result = root->statement->args[judgment->result];
    return outcome;
}

/* Whether the phrase solved an unknown of an earlier one. What it solved that with lasts too. */
static bool solved_lasting(const Store *store) {
    bool any = false;
    for (size_t i = 0; i < store->trail.count; i++) {
        TrailEntry entry = store->trail.items[i];
        if (entry.term->kind == TERM_UNKNOWN && (entry.term->flags & TERM_LASTING)) {
            term_visit(entry.solution, TERM_HAS_UNKNOWN, make_lasting, NULL);
            any = true;
        }
    }
    return any;
}

void session_finish(Session *session, bool keep) {
    Store *store = session_store(session);
    if (keep && (solved_lasting(store) || session->defines)) {
        store->trail.count = store->lowest = 0;
        memset((void *)store->provided, 0, sizeof store->provided);
        session->heap_mark = arena_mark(&store->heap);
    }
    for (size_t sort = 0; session->defines && sort < MAX_SORTS; sort++) {
        if (keep && session->defined[sort])
            define(session, sort, session->defined[sort]);
        session->defined[sort] = NULL;
    }
    if (keep && session->new_name) {
        forget_value(session, session->new_name);
        VECTOR_PUSH(session->names, session->new_name);
        VECTOR_PUSH(session->values, session->new_value);
    }
    session->new_name = NULL;
    session->defines = false;
    store_undo(store, 0);
    arena_release(&store->heap, session->heap_mark);
    arena_release(&session->engine.scratch, 0);
}
