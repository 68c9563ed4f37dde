#include "classroom/worksheet/handout.h"

#include "base/text.h"
#include "classroom/worksheet/blanks.h"
#include "classroom/worksheet/needed_rules.h"
#include "view/grammar_text.h"

/* Room comes in whole blocks of steps, so that it does not tell how many there are. */
enum { ROOM_BLOCK = 4 };

/* One width for all, whatever belongs there. */
static const Blanks WRITTEN_BLANKS = {.type = "____________________", .rule = "___________"};
static const Blanks TYPED_BLANKS = {.type = "?", .rule = "?"};

typedef struct {
    Handout *handout;
    const HandoutOptions *options;
    const Limits *limits;
    Diagnostics *diagnostics;
    Map needed;
} Builder;

static const char *points_text(Arena *arena, size_t points) {
    return arena_format(arena, "%zu point%s", points, text_plural(points));
}

static const char *task_prompt(const Problem *problem) {
    switch (problem->task) {
    case TASK_TYPE:
        return "Give the most general type, or answer `" NO_TYPE_ANSWER "`.";
    case TASK_DERIVE:
        return "Write the whole derivation.";
    case TASK_FAIL:
        return "This has no derivation. Find the first premise that fails: give its rule, and its "
               "number among that rule's premises, counting side conditions.";
    default:
        return problem->hidden == HIDE_RULES   ? "Fill in the names of the rules."
               : problem->hidden == HIDE_TYPES ? "Fill in the types."
                                               : "Fill in the types and the names of the rules.";
    }
}

static const char *prompt_for(Arena *arena, const Solution *solution) {
    const char *note = solution->problem->note;
    bool inherits = solution->inherits && !solution->outcome.phrase.is_statement;
    return arena_format(arena, "%s%s%s%s", task_prompt(solution->problem),
                        inherits ? " The environment holds what the problems above define." : "",
                        note ? " " : "", note ? note : "");
}

static Styled words(Arena *arena, const char *text) {
    Styled styled = {0};
    styled_add_words(arena, &styled, text, (Style){ROLE_PROSE, 0});
    return styled;
}

static Styled answer_to(FieldKind kind, Styler *styler, const Outcome *outcome) {
    Arena *arena = &styler->arena;
    if (kind == FIELD_RULE)
        return words(arena, outcome->failure->rule->name);
    if (kind == FIELD_PREMISE)
        return words(arena, arena_format(arena, "%zu", outcome->failure->premise->number));
    return outcome->result ? styler_term(styler, outcome->result) : words(arena, NO_TYPE_ANSWER);
}

static void add_field(Handout *handout, Exercise *exercise, FieldKind kind,
                      const Outcome *outcome) {
    Field field = {.kind = kind};
    if (handout->is_key)
        field.answer = answer_to(kind, &exercise->tree->styler, outcome);
    ARENA_PUSH(&handout->words->styler.arena, exercise->fields, field);
}

static size_t room_for(const Derivation *root) {
    Derivations steps = derivation_steps(root);
    size_t blocks = steps.count / ROOM_BLOCK + 1;
    VECTOR_FREE(steps);
    return blocks * ROOM_BLOCK;
}

static View *tree_for(const Builder *builder, const Solution *solution) {
    const HandoutOptions *options = builder->options;
    if (!options->is_key && solution->problem->task != TASK_COMPLETE)
        return NULL;
    /* What a form holds is read back, so nothing in it may be shortened. */
    bool is_read_back = options->is_form && !solution->outcome.failure;
    View *view =
        view_of_outcome(&solution->outcome,
                        &(ViewOptions){.limits = builder->limits,
                                       .phrase_width = is_read_back ? 0 : options->phrase_width});
    if (solution->problem->task == TASK_COMPLETE && !view->styler.overflow)
        view_hide(view, options->is_key ? 0 : solution->problem->hidden,
                  options->is_form ? TYPED_BLANKS : WRITTEN_BLANKS);
    return view;
}

static bool add_exercise(void *context, const Solution *solution) {
    Builder *builder = context;
    Handout *handout = builder->handout;
    Styler *styler = &handout->words->styler;
    const Outcome *outcome = &solution->outcome;
    Exercise exercise = {.task = solution->problem->task,
                         .points = points_text(&styler->arena, solution->problem->points),
                         .prompt = prompt_for(&styler->arena, solution),
                         .goal = goal_of(styler, solution),
                         .tree = tree_for(builder, solution)};
    if (exercise.task == TASK_TYPE)
        add_field(handout, &exercise, FIELD_TYPE, outcome);
    if (exercise.task == TASK_FAIL) {
        add_field(handout, &exercise, FIELD_RULE, outcome);
        add_field(handout, &exercise, FIELD_PREMISE, outcome);
    }
    if (exercise.task == TASK_DERIVE && !handout->is_key)
        exercise.room = room_for(outcome->derivation);
    ARENA_PUSH(&styler->arena, handout->exercises, exercise);
    find_needed_rules(outcome->language, outcome->derivation->judgment,
                      derivation_subject(outcome->derivation), &builder->needed);
    Place place = outcome->phrase.place;
    return view_check(handout->words, place, builder->diagnostics) &&
           (!exercise.tree || view_check(exercise.tree, place, builder->diagnostics));
}

static bool names_any(const Language *language, Styled line, const Map *needed) {
    for (size_t i = 0; i < line.count && line.items[i].style.role == ROLE_TOKEN; i++) {
        const char *text = line.items[i].text;
        const Name *name = name_find(&language->names, text, strlen(text));
        if (name && map_get(needed, name))
            return true;
    }
    return false;
}

static void add_primitives(Handout *handout, const Map *needed) {
    Styler *styler = &handout->words->styler;
    GrammarLines lines = grammar_text(styler, STAGE_TYPING).primitives;
    for (size_t i = 0; i < lines.count; i++)
        if (!needed || names_any(handout->language, lines.items[i].text, needed))
            ARENA_PUSH(&styler->arena, handout->primitives, lines.items[i].text);
}

/* `needed` is NULL for all of them. */
static void add_rules(Handout *handout, const Map *needed) {
    VECTOR(const Rule *) rules = {0};
    for (size_t i = 0; i < handout->language->rules.count; i++) {
        const Rule *rule = handout->language->rules.items[i];
        if (!needed || map_get(needed, rule))
            ARENA_PUSH(&handout->words->styler.arena, rules, rule);
    }
    handout->rules = (RuleSelection){handout->language, rules.items, rules.count, false};
    add_primitives(handout, needed);
}

static void add_instructions(Handout *handout, const char *text) {
    Arena *arena = &handout->words->styler.arena;
    while (*(text += strspn(text, " \n"))) {
        const char *end = strstr(text, "\n\n");
        size_t length = end ? (size_t)(end - text) : strlen(text);
        ARENA_PUSH(arena, handout->instructions, arena_copy_text(arena, text, length));
        text += length;
    }
}

bool handout_build(Handout *handout, const Variant *variant, const HandoutOptions *options,
                   Diagnostics *diagnostics) {
    const Worksheet *worksheet = variant->worksheet;
    *handout = (Handout){
        .language = worksheet->language,
        .is_key = options->is_key,
        .title = worksheet->title,
        .words = view_new(worksheet->language, &(ViewOptions){.limits = &worksheet->limits})};
    Arena *arena = &handout->words->styler.arena;
    add_instructions(handout, worksheet->instructions ? worksheet->instructions : "");
    handout->points = points_text(arena, worksheet->points);
    if (worksheet->generator)
        handout->variant = arena_format(arena, "%zu, seed %zu", variant->number, variant->seed);
    Builder builder = {handout, options, &worksheet->limits, diagnostics, {0}};
    bool built = variant_solve(variant, add_exercise, &builder, diagnostics);
    if (worksheet->shown_rules != SHOW_NO_RULES && !options->is_key)
        add_rules(handout, worksheet->shown_rules == SHOW_ALL_RULES ? NULL : &builder.needed);
    map_free(&builder.needed);
    return built;
}

void handout_free(Handout *handout) {
    for (size_t i = 0; i < handout->exercises.count; i++)
        view_free(handout->exercises.items[i].tree);
    view_free(handout->words);
}
