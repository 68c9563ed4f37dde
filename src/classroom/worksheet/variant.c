#include "classroom/worksheet/variant.h"

#include "base/random.h"
#include "base/text.h"
#include "classroom/worksheet/blanks.h"
#include "formats/answer.h"

#include <assert.h>

enum { EVEN_CHANCE = 50, SEED_BITS = 32, CHOOSY_DRAWS = 8, MOST_DRAWS = 40 };
enum { SAMPLE_DRAWS = 9, EVEN_WITHIN_ONE_IN = 12, SIZE_OF_A_LINE = 28 };

/* A key then speaks of "problem 3", and quotes the phrase without the YAML around it. */
static Problem next_problem(Variant *variant, Problem problem, const char *text) {
    Arena *arena = &variant->arena;
    if (variant->worksheet->document)
        problem.input =
            source_new(arena, arena_format(arena, "problem %zu", variant->problems.count + 1),
                       arena_format(arena, "%s", text), strlen(text));
    return problem;
}

static size_t printed_length(const Solution *solution, const Term *term) {
    Buffer text = {0};
    term_print(&text, term, NULL, solution->worksheet->limits.type_size);
    size_t length = text.length;
    buffer_free(&text);
    return length;
}

/* About how many characters there are to write, or for a short answer, to read. */
static size_t answer_size(const Solution *solution) {
    const Outcome *outcome = &solution->outcome;
    if (solution->problem->task == TASK_TYPE || solution->problem->task == TASK_FAIL)
        return place_length(outcome->phrase.place);
    Derivations steps = derivation_steps(outcome->derivation);
    size_t size = 0;
    for (size_t i = 0; i < steps.count; i++) {
        const Term *statement = steps.items[i]->statement;
        size += SIZE_OF_A_LINE;
        for (size_t j = 0; j < statement->count; j++)
            if (term_resolve(statement->args[j])->kind != TERM_ENVIRONMENT)
                size += printed_length(solution, statement->args[j]);
    }
    VECTOR_FREE(steps);
    return size;
}

typedef struct {
    bool is_choosy, measures;
    size_t size;
} Appraisal;

/* The type of a definition says little of what it defines. */
static bool appraise(void *context, const Solution *solution) {
    Appraisal *appraisal = context;
    appraisal->size = appraisal->measures ? answer_size(solution) : 0;
    return !appraisal->is_choosy || solution->problem->task != TASK_TYPE ||
           solution->outcome.derivation->judgment->next_environment == NO_ARGUMENT;
}

/* The generator knows nothing of tasks, so a program that does not suit this one is passed over. */
static bool draw_suitable(Variant *variant, const WorksheetEntry *entry, Problem *problem,
                          size_t *size, Diagnostics *diagnostics) {
    const Worksheet *worksheet = variant->worksheet;
    for (size_t draws = 0; draws < MOST_DRAWS; draws++) {
        GeneratedProgram program;
        if (!generator_next(worksheet->generator, &program, diagnostics))
            return false;
        *problem = next_problem(variant, entry->problem, program.text);
        Diagnostics ignored = {0};
        Appraisal appraisal = {.is_choosy = draws < CHOOSY_DRAWS && !entry->request.model,
                               .measures = request_is_exacting(&entry->request)};
        bool suits = problems_solve(worksheet, problem, 1, appraise, &appraisal, &ignored);
        diagnostics_free(&ignored);
        *size = appraisal.size;
        if (suits)
            return true;
    }
    diagnostics_error(diagnostics, entry->request.place,
                      "the task `%s` fits none of the programs that this generates",
                      task_name(entry->problem.task));
    return false;
}

static size_t distance(size_t a, size_t b) {
    return a > b ? a - b : b - a;
}

/* Draws on until the answer is about as long as other students' are. */
static bool draw_problem(Variant *variant, const WorksheetEntry *entry, Diagnostics *diagnostics) {
    Problem best;
    size_t size = 0;
    if (!draw_suitable(variant, entry, &best, &size, diagnostics))
        return false;
    size_t usual = entry->usual_size;
    size_t off = usual ? distance(size, usual) : 0;
    Diagnostics ignored = {0};
    Problem other;
    for (size_t draws = 1; draws < MOST_DRAWS && off > usual / EVEN_WITHIN_ONE_IN &&
                           draw_suitable(variant, entry, &other, &size, &ignored);
         draws++) {
        best = distance(size, usual) < off ? other : best;
        off = distance(size, usual) < off ? distance(size, usual) : off;
    }
    diagnostics_free(&ignored);
    ARENA_PUSH(&variant->arena, variant->problems, best);
    return true;
}

static int compare_sizes(const void *a, const void *b) {
    return (*(const size_t *)a > *(const size_t *)b) - (*(const size_t *)a < *(const size_t *)b);
}

size_t entry_usual_size(const Worksheet *worksheet, const WorksheetEntry *entry,
                        Diagnostics *diagnostics) {
    Variant variant = {.worksheet = worksheet};
    size_t sizes[SAMPLE_DRAWS] = {0};
    Problem problem;
    for (size_t i = 0; i < SAMPLE_DRAWS; i++) {
        generator_restart(worksheet->generator, i);
        if (!draw_suitable(&variant, entry, &problem, &sizes[i], diagnostics))
            break;
    }
    variant_free(&variant);
    qsort(sizes, SAMPLE_DRAWS, sizeof *sizes, compare_sizes);
    return sizes[SAMPLE_DRAWS / 2];
}

static bool add_problems(Variant *variant, const WorksheetEntry *entry, Random *random,
                         size_t count, Diagnostics *diagnostics) {
    if (entry->problem.input) {
        Problem problem = next_problem(variant, entry->problem, entry->problem.input->text);
        ARENA_PUSH(&variant->arena, variant->problems, problem);
        return true;
    }
    ProgramRequest request = entry->request;
    for (size_t i = 0; i < entry->count && variant->problems.count < count; i++) {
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

bool variant_draw_some(Variant *variant, const Worksheet *worksheet, size_t seed, size_t number,
                       size_t count, Diagnostics *diagnostics) {
    *variant = (Variant){.worksheet = worksheet, .seed = seed, .number = number};
    Random random = {(uint64_t)number << (unsigned)SEED_BITS | seed};
    if (worksheet->generator)
        generator_restart(worksheet->generator, random_next(&random));
    for (size_t i = 0; i < worksheet->entries.count; i++)
        if (!add_problems(variant, &worksheet->entries.items[i], &random, count, diagnostics))
            return false;
    return true;
}

bool variant_draw(Variant *variant, const Worksheet *worksheet, size_t seed, size_t number,
                  Diagnostics *diagnostics) {
    return variant_draw_some(variant, worksheet, seed, number, SIZE_MAX, diagnostics);
}

void variant_restore(Variant *variant, const Worksheet *worksheet, size_t seed, size_t number,
                     const char *const *phrases) {
    *variant = (Variant){.worksheet = worksheet, .seed = seed, .number = number};
    for (size_t i = 0; i < worksheet->entries.count; i++) {
        const WorksheetEntry *entry = &worksheet->entries.items[i];
        for (size_t j = 0; j < entry->count; j++) {
            Problem problem = next_problem(variant, entry->problem, *phrases++);
            ARENA_PUSH(&variant->arena, variant->problems, problem);
        }
    }
}

void variant_free(Variant *variant) {
    arena_free(&variant->arena);
}

/* Why the task does not fit the phrase, or NULL if it does. */
static const char *misfit(const Problem *problem, const Outcome *outcome) {
    if (outcome->derivation->judgment->searched &&
        (problem->task == TASK_TYPE || problem->task == TASK_FAIL))
        return "has no one answer where the rules are declarative; set a statement to `derive`";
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
    Session *session =
        session_start(worksheet->language, &worksheet->limits, problem->environment, diagnostics);
    if (session)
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

static bool has_escapes(Place phrase) {
    Buffer visible = {0};
    text_add_visible(&visible, place_text(phrase), place_length(phrase));
    bool differs = visible.length != place_length(phrase);
    buffer_free(&visible);
    return differs;
}

static Outcome solve(const Solution *solution, const Phrase *phrase, Diagnostics *diagnostics) {
    const Problem *problem = solution->problem;
    if (problem->answer)
        return model_outcome(solution->session, phrase, problem->answer, diagnostics);
    Outcome outcome =
        session_derive(solution->session, phrase, &(DeriveOptions){.keep_tree = true}, diagnostics);
    if (outcome.verdict == VERDICT_STOPPED && outcome.language->declarative &&
        solution->worksheet->document)
        diagnostics_help(diagnostics, "or give the problem its derivation, as `answer`");
    return outcome;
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
                (Solution){.worksheet = worksheet,
                           .session = open_problem(worksheet, &problems[solved], diagnostics)};
        }
        Phrase phrase;
        if (!solution.session ||
            session_read(solution.session, &phrase, diagnostics) != READ_PHRASE)
            break;
        solution.problem = &problems[solved];
        solution.has_escapes = has_escapes(phrase.place);
        solution.outcome = solve(&solution, &phrase, diagnostics);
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
