#include "classroom/worksheet/variant.h"

#include "base/random.h"
#include "classroom/worksheet/blanks.h"
#include "formats/answer.h"

#include <assert.h>

enum { EVEN_CHANCE = 50, SEED_BITS = 32, CHOOSY_DRAWS = 8, MOST_DRAWS = 40 };

/* A key then speaks of "problem 3", and quotes the phrase without the YAML around it. */
static Problem next_problem(Variant *variant, Problem problem, const char *text) {
    Arena *arena = &variant->arena;
    if (variant->worksheet->document)
        problem.input =
            source_new(arena, arena_format(arena, "problem %zu", variant->problems.count + 1),
                       arena_format(arena, "%s", text), strlen(text));
    return problem;
}

/* The type of a definition says little of what it defines. */
static bool is_worth_typing(void *unused, const Solution *solution) {
    (void)unused;
    return solution->problem->task != TASK_TYPE ||
           solution->outcome.derivation->judgment->next_environment == NO_ARGUMENT;
}

/* The generator knows nothing of tasks, so a program that does not suit this one is passed over. */
static bool draw_problem(Variant *variant, const WorksheetEntry *entry, Diagnostics *diagnostics) {
    const Worksheet *worksheet = variant->worksheet;
    for (size_t draws = 0; draws < MOST_DRAWS; draws++) {
        GeneratedProgram program;
        if (!generator_next(worksheet->generator, &program, diagnostics))
            return false;
        Problem problem = next_problem(variant, entry->problem, program.text);
        Diagnostics ignored = {0};
        bool suits = problems_solve(worksheet, &problem, 1,
                                    draws < CHOOSY_DRAWS ? is_worth_typing : NULL, NULL, &ignored);
        diagnostics_free(&ignored);
        if (suits) {
            ARENA_PUSH(&variant->arena, variant->problems, problem);
            return true;
        }
    }
    diagnostics_error(diagnostics, entry->request.place,
                      "the task `%s` fits none of the programs that this generates",
                      task_name(entry->problem.task));
    return false;
}

static bool add_problems(Variant *variant, const WorksheetEntry *entry, Random *random,
                         Diagnostics *diagnostics) {
    if (entry->problem.input) {
        Problem problem = next_problem(variant, entry->problem, entry->problem.input->text);
        ARENA_PUSH(&variant->arena, variant->problems, problem);
        return true;
    }
    ProgramRequest request = entry->request;
    for (size_t i = 0; i < entry->count; i++) {
        if (entry->mixed)
            request.kind =
                random_chance(random, EVEN_CHANCE) ? PROGRAMS_FAILING : PROGRAMS_WELL_TYPED;
        if ((i == 0 || entry->mixed) &&
            !generator_request(variant->worksheet->generator, &request, diagnostics))
            return false;
        if (!draw_problem(variant, entry, diagnostics))
            return false;
    }
    return true;
}

bool variant_draw(Variant *variant, const Worksheet *worksheet, size_t seed, size_t number,
                  Diagnostics *diagnostics) {
    *variant = (Variant){.worksheet = worksheet, .seed = seed, .number = number};
    Random random = {(uint64_t)number << (unsigned)SEED_BITS | seed};
    if (worksheet->generator)
        generator_restart(worksheet->generator, random_next(&random));
    for (size_t i = 0; i < worksheet->entries.count; i++)
        if (!add_problems(variant, &worksheet->entries.items[i], &random, diagnostics))
            return false;
    return true;
}

void variant_free(Variant *variant) {
    arena_free(&variant->arena);
}

/* Why the task does not fit the phrase, or NULL if it does. */
static const char *misfit(const Problem *problem, const Outcome *outcome) {
    switch (problem->task) {
    case TASK_TYPE:
        if (outcome->phrase.is_statement)
            return "needs a phrase alone, but this is a whole statement";
        return outcome->derivation->judgment->result == NO_ARGUMENT
                   ? "does not fit this kind of phrase, whose judgment gives no type"
                   : NULL;
    case TASK_FAIL:
        if (!outcome->failure)
            return "needs a phrase with a failing premise, but this one is well typed";
        return outcome->failure->premise ? NULL
                                         : "needs a failing premise, but no premise is to blame";
    default:
        if (outcome->failure)
            return "needs a well-typed phrase, but this one has no derivation";
        return problem->hidden == HIDE_TYPES && !has_step_with_types(outcome->derivation)
                   ? "is to hide the types, but this tree has none"
                   : NULL;
    }
}

static bool check_fit(const Solution *solution, const Limits *limits, Diagnostics *diagnostics) {
    const Outcome *outcome = &solution->outcome;
    const char *reason = misfit(solution->problem, outcome);
    if (!reason)
        return true;
    diagnostics_error(diagnostics, outcome->phrase.place, "the task `%s` %s",
                      task_name(solution->problem->task), reason);
    if (outcome->failure && solution->problem->task != TASK_TYPE) {
        View *view = view_of_failure(outcome, limits);
        diagnostics_help(diagnostics, "%s", view->explanation->message);
        view_free(view);
    }
    return false;
}

static Session *open_problem(const Worksheet *worksheet, const Problem *problem,
                             Diagnostics *diagnostics) {
    Session *session = session_new(worksheet->language, &worksheet->limits);
    if (problem->environment && !session_assume(session, problem->environment, diagnostics)) {
        session_free(session);
        return NULL;
    }
    session_open(session, problem->input);
    return session;
}

static bool defines(const Derivation *derivation) {
    const Judgment *judgment = derivation->judgment;
    Term *const *args = derivation->statement->args;
    return derivation->holds && judgment->next_environment != NO_ARGUMENT &&
           judgment->environment != NO_ARGUMENT &&
           term_resolve(args[judgment->next_environment]) !=
               term_resolve(args[judgment->environment]);
}

bool problems_solve(const Worksheet *worksheet, const Problem *problems, size_t count,
                    SolutionVisitor visit, void *context, Diagnostics *diagnostics) {
    Solution solution = {0};
    bool all_fit = true;
    size_t solved = 0;
    for (; solved < count; solved++) {
        if (!problems[solved].continues) {
            session_free(solution.session);
            solution =
                (Solution){.session = open_problem(worksheet, &problems[solved], diagnostics)};
        }
        Phrase phrase;
        if (!solution.session ||
            session_read(solution.session, &phrase, diagnostics) != READ_PHRASE)
            break;
        solution.problem = &problems[solved];
        solution.outcome = session_derive(solution.session, &phrase,
                                          &(DeriveOptions){.keep_tree = true}, diagnostics);
        if (solution.outcome.verdict == VERDICT_STOPPED)
            break;
        assert(solution.outcome.derivation);
        all_fit &= check_fit(&solution, &worksheet->limits, diagnostics);
        if (all_fit && visit && !visit(context, &solution))
            break;
        solution.inherits |= !phrase.is_statement && defines(solution.outcome.derivation);
        session_finish(solution.session, solution.outcome.verdict == VERDICT_HOLDS);
    }
    session_free(solution.session);
    return all_fit && solved == count;
}

bool variant_solve(const Variant *variant, SolutionVisitor visit, void *context,
                   Diagnostics *diagnostics) {
    return problems_solve(variant->worksheet, variant->problems.items, variant->problems.count,
                          visit, context, diagnostics);
}
