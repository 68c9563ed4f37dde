/* Draws drafts until one meets the request. All effort is counted in rules tried, never in time, so
 * that every machine gives up, or grows lenient, at the same point. */
#include "generate/generate.h"

#include "base/memory.h"
#include "base/text.h"
#include "generate/choices.h"
#include "generate/history.h"
#include "generate/problem.h"
#include "syntax/print/printer.h"

enum {
    WORK_PER_LENIENCY = 9, /* what raises the leniency by one, for each step allowed */
    /* How long to look for one program, as the leniency that it would take to get there. */
    PATIENCE_FOR_GOOD = 55,
    PATIENCE_FOR_ANY = 150,
    PATIENCE_TO_REFUSE = 1500,
    MOST_WORK = 3000000,
    /* For one program in all, so that the impossible is soon refused; and for advice on that. */
    EXACTING_EFFORT = 600000,
    ADVISING_EFFORT = 100000,
    MOST_REPEATS = 1000, /* drafts in a row that were given before */
    MOST_VARIATIONS = 60,
    LENIENCY_REGAINED = 10,
    STEPS_PAST_AN_ERROR = 4,
    MOST_ENGINE_STEPS = 100000,
    FEATURING_PERCENT = 50,
};

struct Generator {
    DraftSearch search;
    Session *session;
    ProgramRequest request;
    Model model; /* if the request has one */
    History history;
    Buffer text;

    size_t effort_left;
    size_t repeats;    /* lenient drafts for this program that were given before */
    bool takes_any;    /* no premise yields good failing programs any more */
    size_t made;       /* under this request */
    size_t drift;      /* how far drafts fall short of their budget, in quarter steps */
    unsigned leniency; /* where the next program starts */
    Buffer obstacle;   /* why the engine last gave no answer */
};

Generator *generator_new(const Language *language, const Limits *limits, uint64_t seed) {
    Generator *generator = memory_zeroed(1, sizeof *generator);
    Limits modest = *limits;
    if (modest.steps > MOST_ENGINE_STEPS)
        modest.steps = MOST_ENGINE_STEPS;
    search_start(&generator->search, language, &modest);
    generator_restart(generator, seed);
    return generator;
}

void generator_free(Generator *generator) {
    if (!generator)
        return;
    search_free(&generator->search);
    session_free(generator->session);
    arena_free(&generator->model.arena);
    history_free(&generator->history);
    buffer_free(&generator->text);
    buffer_free(&generator->obstacle);
    free(generator);
}

static void forget_progress(Generator *generator) {
    history_begin_turns(&generator->history, &generator->search);
    generator->made = generator->drift = generator->leniency = 0;
    generator->takes_any = false;
    buffer_truncate(&generator->obstacle, 0);
}

void generator_restart(Generator *generator, uint64_t seed) {
    /* Mixed, so that no seed's sequence is another's with a head start. */
    generator->search.random = (Random){random_next(&(Random){seed})};
    history_free(&generator->history);
    forget_progress(generator);
}

static bool open_session(Generator *generator, const Source *environment,
                         Diagnostics *diagnostics) {
    DraftSearch *search = &generator->search;
    const Language *language = search->survey.language;
    store_undo(search_store(search), 0);
    session_free(generator->session);
    generator->session = session_new(language, &search->engine.limits);
    if (environment && !session_assume(generator->session, environment, diagnostics))
        return false;
    for (size_t i = 0; i < language->grammar.sorts.count; i++)
        search->environments[i] =
            session_environment(generator->session, language->grammar.sorts.items[i]);
    return true;
}

bool generator_request(Generator *generator, const ProgramRequest *request,
                       Diagnostics *diagnostics) {
    DraftSearch *search = &generator->search;
    const char *language = search->survey.language->name;
    generator->request = *request;
    search->polished = request->kind != PROGRAMS_UNPOLISHED;

    if (!request_settle(search, &generator->request, diagnostics) ||
        !open_session(generator, request->environment, diagnostics))
        return false;
    forget_progress(generator);
    arena_free(&generator->model.arena);
    if (request->model)
        return model_read(&generator->model, search, generator->session, request->model,
                          diagnostics);
    const char *hindrance = survey_hindrance(&search->survey);
    if (hindrance) {
        diagnostics_error(diagnostics, request->place, "problems cannot be made up for %s: %s",
                          language, hindrance);
        diagnostics_help(diagnostics, "write one, and have it varied by `like`");
        return false;
    }
    if (request->kind == PROGRAMS_FAILING && search->survey.language->declarative)
        diagnostics_error(diagnostics, request->place,
                          "the rules of %s are declarative, so no premise is the first to fail",
                          language);
    else if (request->kind == PROGRAMS_FAILING && !generator->history.targets.count)
        diagnostics_error(diagnostics, request->place, "no premise of %s can be made to fail",
                          search->blamed ? search->blamed->name : language);
    else
        return true;
    return false;
}

/* A failing program's tree stops short, so the whole of it may be larger. */
static size_t largest_draft(const ProgramRequest *request) {
    return request->most_steps + (request->kind == PROGRAMS_FAILING ? STEPS_PAST_AN_ERROR : 0);
}

static Term *draw_draft(Generator *generator, const ProgramRequest *request) {
    DraftSearch *search = &generator->search;
    size_t range = largest_draft(request) - request->least_steps;
    size_t aim = request->least_steps +
                 random_between(&search->random, 0, search->polished ? range : range * 2 / 3);
    size_t budget = aim + generator->drift / 4;
    search->most_steps = largest_draft(request);
    search->work++;
    Term *subject = search_draft(search, budget);
    if (subject && search->steps < (search->polished ? aim : request->least_steps) &&
        generator->drift < 4 * aim)
        generator->drift++;
    else if (generator->drift)
        generator->drift--;
    if (!subject || search->steps < request->least_steps || (search->fault && !search->planted))
        return NULL;
    for (size_t i = 0; i < search->wanted.count; i++)
        if (!draft_uses_rule(search, search->wanted.items[i]))
            return NULL;
    return taste_accepts_draft(search) && finish_draft(search, subject) &&
                   taste_accepts_literals(search)
               ? subject
               : NULL;
}

static GeneratedProgram hand_out(Generator *generator, const Confirmation *found) {
    const Buffer *text = &generator->text;
    return (GeneratedProgram){arena_copy_text(&generator->search.arena, text->data, text->length),
                              found->steps, found->rule, found->premise};
}

static bool try_program(Generator *generator, const ProgramRequest *request,
                        GeneratedProgram *program) {
    DraftSearch *search = &generator->search;
    Term *subject = draw_draft(generator, request);
    if (!subject)
        return false;
    History *history = &generator->history;
    uint64_t shape = shape_fingerprint(search);
    if (search->polished &&
        !taste_accepts_likeness(search, history_count(history, &shape, sizeof shape)))
        return false;
    const Term *term = word_program(search, subject);
    if (!term)
        return false;
    uint64_t exact = program_fingerprint(search, subject);
    Buffer *text = &generator->text;
    buffer_truncate(text, 0);
    if (!term_print(text, term, NULL, search->engine.limits.type_size))
        return false;
    if (search->polished && (history_count(history, &exact, sizeof exact) ||
                             history_count(history, text->data, text->length))) {
        generator->repeats += search->leniency == MOST_LENIENCY;
        return false;
    }
    Confirmation found = confirm_draft(search, generator->session, text, &generator->obstacle);
    if (!found.as_planned || found.steps < request->least_steps ||
        found.steps > request->most_steps)
        return false;
    if (search->polished) {
        history_add(history, &exact, sizeof exact);
        history_add(history, &shape, sizeof shape);
        history_add_rules(history, search);
        history_add(history, text->data, text->length);
    }
    *program = hand_out(generator, &found);
    return true;
}

/* A tight request need not climb from nothing for every program. */
static unsigned next_leniency(const Generator *generator) {
    const DraftSearch *search = &generator->search;
    if (search->leniency == MOST_LENIENCY)
        return MOST_LENIENCY - LENIENCY_REGAINED;
    return (search->fault || search->featured ? generator->leniency : search->leniency) / 2;
}

static bool find_program(Generator *generator, const ProgramRequest *request, size_t patience,
                         GeneratedProgram *program) {
    DraftSearch *search = &generator->search;
    size_t scale =
        DEFAULT_LEAST_STEPS + request->most_steps + request->most_steps * request->most_steps / 128;
    size_t allowance = patience * WORK_PER_LENIENCY * scale;
    allowance = allowance < MOST_WORK ? allowance : MOST_WORK;
    allowance = allowance < generator->effort_left ? allowance : generator->effort_left;
    generator->repeats = 0;
    for (search->work = 0; search->work < allowance && generator->repeats < MOST_REPEATS;) {
        size_t leniency = generator->leniency + search->work / (WORK_PER_LENIENCY * scale);
        search->leniency = leniency < MOST_LENIENCY ? (unsigned)leniency : MOST_LENIENCY;
        if (try_program(generator, request, program)) {
            generator->leniency = next_leniency(generator);
            return true;
        }
    }
    generator->effort_left -= search->work < allowance ? search->work : allowance;
    return false;
}

static bool find_failing_program(Generator *generator, GeneratedProgram *program) {
    History *history = &generator->history;
    for (FaultTarget *target; (target = history_choose_target(history, &generator->search.random));
         target->misses++) {
        generator->search.fault = target->premise;
        if (find_program(generator, &generator->request,
                         generator->takes_any ? PATIENCE_FOR_ANY : PATIENCE_FOR_GOOD, program)) {
            target->hits++;
            target->misses = 0;
            return true;
        }
    }
    if (generator->takes_any)
        return false;
    generator->takes_any = true;
    for (size_t i = 0; i < history->targets.count; i++)
        history->targets.items[i].misses = 0;
    return find_failing_program(generator, program);
}

/* Looks for a size that the request could have had. */
static void advise(Generator *generator, Diagnostics *diagnostics) {
    ProgramRequest wider = generator->request;
    GeneratedProgram program;
    generator->search.fault = NULL;
    generator->effort_left = ADVISING_EFFORT;
    wider.kind = PROGRAMS_WELL_TYPED;
    wider.least_steps = 1;
    wider.most_steps =
        2 * (wider.most_steps < DEFAULT_MOST_STEPS ? wider.most_steps : DEFAULT_MOST_STEPS) +
        DEFAULT_MOST_STEPS + 2 * generator->search.wanted.count;
    size_t fewest = 0;
    while (wider.most_steps > (fewest ? generator->request.most_steps : 0) &&
           find_program(generator, &wider, PATIENCE_FOR_ANY, &program)) {
        fewest = program.steps;
        wider.most_steps = fewest - 1;
    }
    if (fewest > generator->request.most_steps)
        diagnostics_help(diagnostics, "allow more steps: the smallest well-typed one found has %zu",
                         fewest);
    else if (fewest)
        diagnostics_help(diagnostics, "widen the range of steps: there is a well-typed one of %zu",
                         fewest);
    else if (generator->request.avoided_count)
        diagnostics_help(diagnostics, "other sizes did not help: avoid less");
    else if (generator->search.wanted.count)
        diagnostics_help(diagnostics, "other sizes did not help: ask for other rules, or fewer");
    else
        diagnostics_help(diagnostics,
                         "other sizes did not help: the rules may need an environment");
}

static void refuse(Generator *generator, Diagnostics *diagnostics) {
    const ProgramRequest *request = &generator->request;
    const char *kind = request->kind == PROGRAMS_FAILING ? "failing problem" : "problem";
    Buffer description = {0};
    request_describe(&description, &generator->search, request);
    if (generator->made) {
        diagnostics_error(diagnostics, request->place, "found only %zu distinct %s%s %s",
                          generator->made, kind, text_plural(generator->made), description.data);
        diagnostics_help(diagnostics, "ask for fewer, or widen the range of steps");
    } else {
        diagnostics_error(diagnostics, request->place, "found no %s %s", kind, description.data);
        if (generator->obstacle.length)
            diagnostics_help(diagnostics, "%s", generator->obstacle.data);
        else
            advise(generator, diagnostics);
    }
    buffer_free(&description);
}

static bool vary_model(Generator *generator, GeneratedProgram *program, Diagnostics *diagnostics) {
    Buffer *text = &generator->text;
    for (size_t tries = 0; tries < MOST_VARIATIONS; tries++) {
        Confirmation found =
            model_vary(&generator->model, &generator->search, generator->session, text);
        if (found.uses_avoided || history_count(&generator->history, text->data, text->length))
            continue;
        history_add(&generator->history, text->data, text->length);
        generator->made++;
        *program = hand_out(generator, &found);
        return true;
    }
    diagnostics_error(diagnostics, place_whole(generator->request.model),
                      "found only %zu distinct problem%s like this one", generator->made,
                      text_plural(generator->made));
    diagnostics_help(diagnostics, "only its names, literals and primitives can vary");
    return false;
}

bool generator_next(Generator *generator, GeneratedProgram *program, Diagnostics *diagnostics) {
    DraftSearch *search = &generator->search;
    search->fault = NULL;
    if (generator->request.model)
        return vary_model(generator, program, diagnostics);
    search->featured = NULL;
    generator->effort_left = search->exacting ? EXACTING_EFFORT : SIZE_MAX;
    if (generator->request.kind == PROGRAMS_WELL_TYPED && search->wanted.count < 2 &&
        random_chance(&search->random, FEATURING_PERCENT))
        search->featured = history_feature_rule(&generator->history, search);
    bool found = generator->request.kind == PROGRAMS_FAILING
                     ? find_failing_program(generator, program)
                     : find_program(generator, &generator->request, PATIENCE_TO_REFUSE, program);
    if (!found)
        refuse(generator, diagnostics);
    generator->made += found;
    return found;
}
