/* Checks a worksheet against its language. */
#include "classroom/worksheet/worksheet.h"

#include "classroom/worksheet/variant.h"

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

static void check_entry(Worksheet *worksheet, WorksheetEntry *entry, Diagnostics *diagnostics) {
    if (entry->problem.input) {
        if (count_phrases(worksheet, entry->problem.input, true, diagnostics))
            problems_solve(worksheet, &entry->problem, 1, NULL, NULL, diagnostics);
        return;
    }
    if (!worksheet->generator)
        worksheet->generator = generator_new(worksheet->language, &worksheet->limits, 0);
    entry->request.environment = entry->problem.environment;
    generator_request(worksheet->generator, &entry->request, diagnostics);
}

bool worksheet_prepare(Worksheet *worksheet, const Language *language, const Source *environment,
                       Diagnostics *diagnostics) {
    size_t errors = diagnostics->errors;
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
            check_entry(worksheet, entry, diagnostics);
    }
    Variant variant = {0};
    if (!worksheet->document && variant_draw(&variant, worksheet, 0, 1, diagnostics))
        variant_solve(&variant, NULL, NULL, diagnostics);
    variant_free(&variant);
    return diagnostics->errors == errors;
}
