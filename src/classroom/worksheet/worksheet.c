/* Checks a worksheet against its language. */
#include "classroom/worksheet/worksheet.h"

#include "classroom/worksheet/blanks.h"

/* A form's budget is a base, and a multiple of what its keys would take with nothing shortened. */
enum { BASE_SIZE = 256 * 1024, BASE_STEPS = 3000000, BASE_MEMORY = 128 * 1024 * 1024 };
enum { SIZE_PER_BYTE = 4, STEPS_PER_BYTE = 40, MEMORY_PER_BYTE = 200 };
enum { BYTES_PER_LINE = 200, BYTES_PER_DRAWN_STEP = 12, USUAL_DRAWN_STEPS = 20 };

void worksheet_free(Worksheet *worksheet) {
    if (!worksheet)
        return;
    generator_free(worksheet->generator);
    if (worksheet->document)
        yaml_document_free(worksheet->document);
    arena_free(&worksheet->arena);
    free(worksheet);
}

/* How many phrases there are; 0 after reporting that they will not do. */
static size_t count_phrases(const Worksheet *worksheet, const Source *input, bool just_one,
                            Diagnostics *diagnostics) {
    Session *session = session_new(worksheet->language, &worksheet->limits);
    session_open(session, input);
    size_t count = 0;
    Phrase phrase;
    ReadStatus status = READ_END;
    while ((status = session_read(session, &phrase, diagnostics)) == READ_PHRASE) {
        if (++count > 1 && just_one) {
            diagnostics_error(diagnostics, phrase.place,
                              "a problem's `input` is one phrase, but a second starts here");
            break;
        }
        session_finish(session, false);
    }
    session_free(session);
    if (status == READ_END && count == 0)
        diagnostics_error(diagnostics, place_whole(input), "there is no phrase here to set");
    return status == READ_END ? count : 0;
}

static void list_phrases(Worksheet *worksheet, Diagnostics *diagnostics) {
    size_t count = count_phrases(worksheet, worksheet->source, false, diagnostics);
    for (size_t i = 0; i < count; i++) {
        Problem problem = {
            .task = TASK_DERIVE, .points = 1, .input = worksheet->source, .continues = i > 0};
        ARENA_PUSH(&worksheet->arena, worksheet->entries,
                   (WorksheetEntry){.problem = problem, .count = 1});
    }
}

static bool measure_key(void *bytes, const Solution *solution) {
    const Outcome *outcome = &solution->outcome;
    Derivations steps = outcome->failure ? (Derivations){0} : derivation_steps(outcome->derivation);
    const Source *environment = solution->problem->environment;
    *(uint64_t *)bytes +=
        (steps.count + 2) * (place_length(outcome->phrase.place) + BYTES_PER_LINE +
                             (environment ? environment->length : 0));
    VECTOR_FREE(steps);
    return true;
}

/* A limit that the caller has set is taken as it is. */
static size_t allowance(size_t limit, size_t usual, uint64_t wanted) {
    return limit != usual || limit < wanted ? limit : (size_t)wanted;
}

static void set_budget(Worksheet *worksheet, uint64_t bytes) {
    Limits usual = limits_for_process();
    Limits *budget = &worksheet->budget;
    *budget = worksheet->limits;
    budget->file_size =
        allowance(budget->file_size, usual.file_size, BASE_SIZE + SIZE_PER_BYTE * bytes);
    budget->steps = allowance(budget->steps, usual.steps, BASE_STEPS + STEPS_PER_BYTE * bytes);
    budget->memory = allowance(budget->memory, usual.memory, BASE_MEMORY + MEMORY_PER_BYTE * bytes);
}

static void check_entry(Worksheet *worksheet, WorksheetEntry *entry, uint64_t *bytes,
                        Diagnostics *diagnostics) {
    Problem problem = entry->problem;
    const ProgramRequest *request = &entry->request;
    size_t errors = diagnostics->errors;
    size_t steps = request->most_steps ? request->most_steps : USUAL_DRAWN_STEPS;
    uint64_t each = steps * (steps * BYTES_PER_DRAWN_STEP + BYTES_PER_LINE);
    problem.input = problem.is_drawn ? request->model : problem.input;
    if (problem.input && count_phrases(worksheet, problem.input, true, diagnostics))
        problems_solve(worksheet, &problem, 1, measure_key, &each, diagnostics);
    *bytes += entry->count * each;
    if (!problem.is_drawn || diagnostics->errors > errors)
        return;
    worksheet->has_variants = true;
    if (!worksheet->generator)
        worksheet->generator = generator_new(worksheet->language, &worksheet->limits, 0);
    entry->request.environment = entry->problem.environment;
    if (generator_request(worksheet->generator, request, diagnostics) && !request->model &&
        request_is_exacting(request))
        entry->usual_size = entry_usual_size(worksheet, entry, diagnostics);
}

bool worksheet_prepare(Worksheet *worksheet, const Language *language, const Source *environment,
                       Diagnostics *diagnostics) {
    size_t errors = diagnostics->errors;
    uint64_t bytes = 0;
    worksheet->language = language;
    if (!worksheet->document)
        list_phrases(worksheet, diagnostics);
    for (size_t i = 0; i < worksheet->entries.count; i++) {
        WorksheetEntry *entry = &worksheet->entries.items[i];
        if (!entry->problem.environment)
            entry->problem.environment = environment;
        worksheet->problem_count += entry->count;
        worksheet->points += entry->count * entry->problem.points;
        if (worksheet->document)
            check_entry(worksheet, entry, &bytes, diagnostics);
    }
    Variant variant = {0};
    if (!worksheet->document && variant_draw(&variant, worksheet, 0, 1, diagnostics))
        variant_solve(&variant, measure_key, &bytes, diagnostics);
    variant_free(&variant);
    set_budget(worksheet, bytes);
    return diagnostics->errors == errors;
}
