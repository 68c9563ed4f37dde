#include "classroom/marking/marker.h"

#include "base/input.h"
#include "classroom/marking/grading.h"
#include "classroom/marking/phrasing.h"

enum { MOST_VARIANTS_SOUGHT = 400 };

typedef struct {
    Marks *marks;
    Arena *arena;
    const Submission *form;
    bool is_foreign;
    Budget budget;
} Marking;

static bool mark_problem(void *context, const Solution *solution) {
    Marking *marking = context;
    Marks *marks = marking->marks;
    Engine *engine = session_engine(solution->session);
    const Limits *allowed = &solution->worksheet->budget;
    Budget *budget = &marking->budget;
    size_t steps = budget->met ? 0 : budget->steps;
    Limits limits = engine->limits;
    engine->limits = *allowed;
    engine->limits.steps = steps;
    engine->limits.budget = budget;
    engine->store.work = 0;
    size_t heap = arena_mark(&engine->store.heap);
    ProblemMark mark =
        grade_answer(marking->arena, solution, &marking->form->problems[marks->problems.count],
                     marking->is_foreign);
    size_t charged = steps > budget->steps ? steps - budget->steps : 0;
    if (engine->store.work > charged)
        budget_charge(budget, engine->store.work - charged);
    if (budget->met && mark.verdict != ANSWER_MISSING && mark.verdict != ANSWER_RIGHT) {
        bool is_memory = budget->met == LIMIT_MEMORY;
        mark.verdict = ANSWER_TO_REVIEW;
        mark.remark = arena_format(
            marking->arena, "not checked: the form takes more than the %zu %s that one may take",
            is_memory ? allowed->memory : allowed->steps, is_memory ? "bytes of memory" : "steps");
    }
    arena_release(&engine->store.heap, heap);
    engine->limits = limits;
    engine->stop = STOP_NONE;
    ARENA_PUSH(marking->arena, marks->problems, mark);
    marks->earned += mark.earned;
    return true;
}

/* Where the form shows a problem's phrase, squeezed; empty if it does not. */
static const char *goal_shown(Arena *arena, const FormSection *section) {
    Place goal = section->fields[FIELD_GOAL];
    return phrasing_squeezed(
        arena, field_text(arena, goal.source ? goal : section->fields[FIELD_DERIVATION]));
}

static size_t count_shown(const Variant *variant, const Submission *form, Arena *arena) {
    size_t shown = 0;
    for (size_t i = 0; i < variant->problems.count; i++) {
        const Problem *problem = &variant->problems.items[i];
        shown += problem->is_drawn && strstr(goal_shown(arena, &form->problems[i]),
                                             phrasing_squeezed(arena, problem->input->text));
    }
    return shown;
}

/* NULL if it cannot be drawn. */
static const char *opening_of(Marker *marker, size_t number, size_t first_drawn) {
    if (number > marker->openings.count) {
        Variant variant;
        Diagnostics ignored = {0};
        bool drawn = variant_draw_some(&variant, marker->worksheet, marker->worksheet->seed, number,
                                       first_drawn + 1, &ignored);
        const char *text = drawn ? variant.problems.items[first_drawn].input->text : NULL;
        ARENA_PUSH(&marker->arena, marker->openings,
                   text ? phrasing_squeezed(&marker->arena, text) : NULL);
        variant_free(&variant);
        diagnostics_free(&ignored);
    }
    return marker->openings.items[number - 1];
}

/* The variant with the most of the form's goals; 0 if none has its first generated one. */
static size_t find_variant(Marker *marker, const Submission *form) {
    const Worksheet *worksheet = marker->worksheet;
    size_t first_drawn = 0;
    size_t drawn = 0;
    Arena arena = {0};
    for (size_t i = 0; i < worksheet->entries.count; i++) {
        const WorksheetEntry *entry = &worksheet->entries.items[i];
        first_drawn += !drawn && !entry->problem.is_drawn ? entry->count : 0;
        drawn += entry->problem.is_drawn ? entry->count : 0;
    }
    const char *goal = goal_shown(&arena, &form->problems[first_drawn]);
    size_t best = 0;
    size_t most = 0;
    for (size_t number = 1; *goal && number <= MOST_VARIANTS_SOUGHT && most < drawn; number++) {
        const char *opening = opening_of(marker, number, first_drawn);
        if (!opening)
            break;
        if (!strstr(goal, opening))
            continue;
        Variant variant;
        Diagnostics ignored = {0};
        size_t shown = variant_draw(&variant, worksheet, worksheet->seed, number, &ignored)
                           ? count_shown(&variant, form, &arena)
                           : 0;
        best = shown > most ? number : best;
        most = shown > most ? shown : most;
        variant_free(&variant);
        diagnostics_free(&ignored);
    }
    arena_free(&arena);
    return best;
}

static bool draw_as_shown(Marker *marker, Variant *variant, Marking *marking,
                          Diagnostics *diagnostics) {
    const Worksheet *worksheet = marker->worksheet;
    const Submission *form = marking->form;
    size_t number = form->has_variant ? form->variant : 1;
    if (worksheet->has_variants && !form->has_variant) {
        size_t found = find_variant(marker, form);
        number = found ? found : number;
        ARENA_PUSH(marking->arena, marking->marks->doubts,
                   found ? arena_format(marking->arena,
                                        "it names no variant; its goals are those of variant %zu",
                                        found)
                         : "it names no variant and its goals show none, so it is marked as "
                           "variant 1");
    }
    size_t seed = form->has_seed && !marker->holds_seed ? form->seed : worksheet->seed;
    return variant_draw(variant, worksheet, seed, number, diagnostics);
}

void marker_mark(Marker *marker, Marks *marks, Arena *arena, const Submission *form,
                 const Variant *issued, Diagnostics *diagnostics) {
    const Limits *allowed = &marker->worksheet->budget;
    Marking marking = {.marks = marks, .arena = arena, .form = form};
    Variant drawn = {0};
    const Variant *variant = issued ? issued : &drawn;
    if (form->is_key)
        ARENA_PUSH(arena, marks->doubts, "it is headed `" KEY_HEADING "`");
    bool has_variant = issued || draw_as_shown(marker, &drawn, &marking, diagnostics);
    marks->variant = variant->number;
    marks->seed = variant->seed;
    marks->names_seed = form->has_seed && marker->worksheet->has_variants;
    marks->named_seed = form->seed;
    marking.is_foreign = (form->has_variant && form->variant != variant->number) ||
                         (form->has_seed && form->seed != variant->seed);
    if (marker->worksheet->has_variants && form->has_variant && form->variant != variant->number)
        ARENA_PUSH(arena, marks->notes,
                   arena_format(arena, "it is variant %zu, but this student was given variant %zu",
                                form->variant, variant->number));
    marking.budget = budget_new(allowed->steps, allowed->memory);
    if (!has_variant || !variant_solve(variant, mark_problem, &marking, diagnostics))
        marks_refuse(marks, arena, diagnostics);
    variant_free(&drawn);
}

void marks_refuse(Marks *marks, Arena *arena, const Diagnostics *diagnostics) {
    marks->error = arena_format(arena, "%s", VECTOR_LAST(diagnostics->list).message);
    marks->problems.count = marks->earned = 0;
}

void marks_check_seed(Marks *marks, Arena *arena, size_t seed) {
    if (marks->names_seed && marks->named_seed != seed)
        ARENA_PUSH(arena, marks->doubts,
                   arena_format(arena, "it names seed %zu, not %zu", marks->named_seed, seed));
}

bool marker_read(const Marker *marker, Submission *form, Arena *arena, const Source *source,
                 Diagnostics *diagnostics) {
    const Worksheet *worksheet = marker->worksheet;
    *form = (Submission){.name = "", .id = ""};
    return input_fits(source->name, source->length, &worksheet->budget, diagnostics) &&
           submission_read(form, arena, source, worksheet->problem_count, diagnostics);
}

void marker_free(Marker *marker) {
    arena_free(&marker->arena);
}
