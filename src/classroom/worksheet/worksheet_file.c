/* The worksheet file's schema, and what can be checked without its language. */
#include "base/memory.h"
#include "classroom/worksheet/worksheet.h"
#include "language/catalog.h"
#include "language/yaml/schema.h"

enum { WORKSHEET_VERSION = 1, MOST_POINTS = 1000, MOST_GENERATED = 1000 };

typedef enum { FAILING_NEVER, FAILING_ALWAYS, FAILING_MIXED } Failing;

typedef struct {
    unsigned *count;
    char *steps;
    char **using;
    unsigned using_count;
    Failing *failing;
    char **avoid;
    unsigned avoid_count;
    Annotations annotated;
    char *fails_at, *like;
} GenerateEntry;

typedef struct {
    char *input, *like, *env, *note, *answer;
    Task task;
    unsigned *points;
    unsigned *hide;
    unsigned hide_count;
    GenerateEntry *generate;
} ProblemEntry;

typedef struct {
    unsigned vdash;
    char *title, *rules, *instructions;
    ShownRules show_rules;
    bool check_steps;
    unsigned *seed;
    ProblemEntry *problems;
    unsigned problems_count;
} WorksheetFile;

static const cyaml_strval_t TASKS[] = {
    [TASK_TYPE] = {"type", TASK_TYPE},
    [TASK_DERIVE] = {"derive", TASK_DERIVE},
    [TASK_FAIL] = {"fail", TASK_FAIL},
    [TASK_COMPLETE] = {"complete", TASK_COMPLETE},
};
static const cyaml_strval_t HIDDEN[] = {{"rules", HIDE_RULES}, {"types", HIDE_TYPES}};
static const cyaml_strval_t FAILINGS[] = {
    {"false", FAILING_NEVER}, {"true", FAILING_ALWAYS}, {"mixed", FAILING_MIXED}};
static const cyaml_strval_t ANNOTATIONS[] = {
    {"true", ANNOTATIONS_ALL}, {"false", ANNOTATIONS_FEWEST}, {"mixed", ANNOTATIONS_MIXED}};
static const cyaml_strval_t SHOWN[] = {
    {"true", SHOW_NEEDED_RULES}, {"false", SHOW_NO_RULES}, {"all", SHOW_ALL_RULES}};

#define OPTIONAL_POINTER (OPTIONAL | CYAML_FLAG_POINTER)

static const cyaml_schema_value_t TEXT = TEXT_ENTRY;
static const cyaml_schema_value_t HIDE = {
    CYAML_VALUE_ENUM(CYAML_FLAG_STRICT, unsigned, HIDDEN, CYAML_ARRAY_LEN(HIDDEN))};

static const cyaml_schema_field_t GENERATE_FIELDS[] = {
    CYAML_FIELD_UINT_PTR("count", OPTIONAL_POINTER, GenerateEntry, count),
    TEXT_FIELD(GenerateEntry, steps, OPTIONAL),
    LIST_FIELD(GenerateEntry, using, OPTIONAL, TEXT),
    CYAML_FIELD_ENUM_PTR("failing", OPTIONAL_POINTER | CYAML_FLAG_STRICT, GenerateEntry, failing,
                         FAILINGS, CYAML_ARRAY_LEN(FAILINGS)),
    LIST_FIELD(GenerateEntry, avoid, OPTIONAL, TEXT),
    CYAML_FIELD_ENUM("annotated", OPTIONAL | CYAML_FLAG_STRICT, GenerateEntry, annotated,
                     ANNOTATIONS, CYAML_ARRAY_LEN(ANNOTATIONS)),
    TEXT_FIELD(GenerateEntry, fails_at, OPTIONAL),
    TEXT_FIELD(GenerateEntry, like, OPTIONAL),
    CYAML_FIELD_END,
};

static const cyaml_schema_field_t PROBLEM_FIELDS[] = {
    CYAML_FIELD_ENUM("task", REQUIRED | CYAML_FLAG_STRICT, ProblemEntry, task, TASKS,
                     CYAML_ARRAY_LEN(TASKS)),
    TEXT_FIELD(ProblemEntry, input, OPTIONAL),
    TEXT_FIELD(ProblemEntry, like, OPTIONAL),
    TEXT_FIELD(ProblemEntry, answer, OPTIONAL),
    TEXT_FIELD(ProblemEntry, env, OPTIONAL),
    TEXT_FIELD(ProblemEntry, note, OPTIONAL),
    CYAML_FIELD_UINT_PTR("points", OPTIONAL_POINTER, ProblemEntry, points),
    LIST_FIELD(ProblemEntry, hide, OPTIONAL, HIDE),
    CYAML_FIELD_MAPPING_PTR("generate", OPTIONAL_POINTER, ProblemEntry, generate, GENERATE_FIELDS),
    CYAML_FIELD_END,
};
static const cyaml_schema_value_t PROBLEM = MAPPING_ENTRY(ProblemEntry, PROBLEM_FIELDS);

static const cyaml_schema_field_t FILE_FIELDS[] = {
    CYAML_FIELD_UINT("vdash", REQUIRED, WorksheetFile, vdash),
    TEXT_FIELD(WorksheetFile, title, OPTIONAL),
    TEXT_FIELD(WorksheetFile, rules, OPTIONAL),
    TEXT_FIELD(WorksheetFile, instructions, OPTIONAL),
    CYAML_FIELD_ENUM("show_rules", OPTIONAL | CYAML_FLAG_STRICT, WorksheetFile, show_rules, SHOWN,
                     CYAML_ARRAY_LEN(SHOWN)),
    SWITCH_FIELD(WorksheetFile, check_steps),
    CYAML_FIELD_UINT_PTR("seed", OPTIONAL_POINTER, WorksheetFile, seed),
    LIST_FIELD(WorksheetFile, problems, REQUIRED, PROBLEM),
    CYAML_FIELD_END,
};
static const cyaml_schema_value_t SCHEMA = {
    CYAML_VALUE_MAPPING(CYAML_FLAG_POINTER, WorksheetFile, FILE_FIELDS)};

const char *task_name(Task task) {
    return TASKS[task].str;
}

static void read_request(const YamlDocument *document, const GenerateEntry *written,
                         WorksheetEntry *entry, Diagnostics *diagnostics) {
    Task task = entry->problem.task;
    Failing natural = task == TASK_FAIL || (task == TASK_TYPE && written->fails_at) ? FAILING_ALWAYS
                                                                                    : FAILING_NEVER;
    Failing failing = written->failing ? *written->failing : natural;
    if (failing != natural && task != TASK_TYPE)
        diagnostics_error(diagnostics, yaml_document_place(document, written->failing),
                          "a `%s` problem is %s well typed; only a `type` problem can choose",
                          task_name(task), task == TASK_FAIL ? "never" : "always");
    entry->mixed = failing == FAILING_MIXED;
    entry->count = written->count ? *written->count : 1;
    if (entry->count < 1 || entry->count > MOST_GENERATED)
        diagnostics_error(diagnostics, yaml_document_place(document, written->count),
                          "`count` must be from 1 to %d", MOST_GENERATED);
    ProgramRequest *request = &entry->request;
    request->kind = failing == FAILING_ALWAYS ? PROGRAMS_FAILING : PROGRAMS_WELL_TYPED;
    request->rules = (const char *const *)written->using;
    request->rule_count = written->using_count;
    request->avoided = (const char *const *)written->avoid;
    request->avoided_count = written->avoid_count;
    request->annotations = written->annotated;
    request->failing_rule = written->fails_at;
    if (written->like)
        request->model = yaml_document_text(document, written->like);
    if (written->fails_at && failing == FAILING_NEVER)
        diagnostics_error(diagnostics, yaml_document_place(document, written->fails_at),
                          "`fails_at` is for problems that fail, but these are well typed");
    if (request->model && (written->steps || written->using_count || written->failing ||
                           written->annotated || written->fails_at))
        diagnostics_error(
            diagnostics, place_whole(request->model),
            "`like` fixes the problem's shape, so it goes only with `count` and `avoid`");
    if (written->steps) {
        request->place = yaml_document_place(document, written->steps);
        program_request_read_steps(request, written->steps, diagnostics);
    }
    request->place = yaml_document_place(document, written);
}

static WorksheetEntry read_entry(const YamlDocument *document, const ProblemEntry *written,
                                 Diagnostics *diagnostics) {
    WorksheetEntry entry = {.problem = {.task = written->task,
                                        .points = written->points ? *written->points : 1,
                                        .note = written->note,
                                        .environment = yaml_document_text(document, written->env),
                                        .input = yaml_document_text(document, written->input),
                                        .answer = yaml_document_text(document, written->answer)},
                            .request.model = yaml_document_text(document, written->like),
                            .count = 1};
    Problem *problem = &entry.problem;
    problem->is_drawn = !written->input;
    Place place = yaml_document_place(document, written);
    if (!written->input == !(written->generate || written->like))
        diagnostics_error(diagnostics, place, "a problem needs either `input` or `generate`%s",
                          written->input ? ", not both" : "");
    if (written->answer &&
        (!written->input || problem->task == TASK_TYPE || problem->task == TASK_FAIL))
        diagnostics_error(diagnostics, place_whole(problem->answer),
                          "`answer` is the derivation of an `input`, for `derive` or `complete`");
    if (problem->points > MOST_POINTS)
        diagnostics_error(diagnostics, yaml_document_place(document, written->points),
                          "`points` must be from 0 to %d", MOST_POINTS);
    for (size_t i = 0; i < written->hide_count; i++)
        problem->hidden |= written->hide[i];
    if (problem->hidden && problem->task != TASK_COMPLETE)
        diagnostics_error(diagnostics, yaml_document_place(document, written->hide),
                          "`hide` is for the task `complete`, but this problem's is `%s`",
                          task_name(problem->task));
    if (!problem->hidden && problem->task == TASK_COMPLETE)
        problem->hidden = HIDE_RULES | HIDE_TYPES;
    entry.request.place = place;
    if (written->generate)
        read_request(document, written->generate, &entry, diagnostics);
    return entry;
}

static bool locate_rules(Worksheet *worksheet, Diagnostics *diagnostics) {
    const char *reference = worksheet->rules;
    Location from = {worksheet->source->name, false};
    Location found;
    if (!catalog_locate(&worksheet->arena, reference, &from,
                        yaml_document_place(worksheet->document, reference), &worksheet->limits,
                        &found, diagnostics))
        return false;
    worksheet->rules = found.shipped ? reference : found.path;
    return true;
}

static void read_document(Worksheet *worksheet, Diagnostics *diagnostics) {
    const YamlDocument *document = worksheet->document;
    const WorksheetFile *file = yaml_document_data(document);
    if (file->title)
        worksheet->title = file->title;
    if (file->seed)
        worksheet->seed = *file->seed;
    worksheet->rules = file->rules;
    worksheet->instructions = file->instructions;
    worksheet->checks_live = file->check_steps;
    worksheet->shown_rules = file->show_rules;
    if (!file->problems_count)
        diagnostics_error(diagnostics, yaml_document_place(document, file),
                          "this worksheet has no problems");
    for (size_t i = 0; i < file->problems_count; i++)
        ARENA_PUSH(&worksheet->arena, worksheet->entries,
                   read_entry(document, &file->problems[i], diagnostics));
}

/* By its name, or by its text where the name says nothing, as with a pipe. */
static bool is_yaml(const Source *source) {
    const char *dot = strrchr(source->name, '.');
    return (dot && (strcmp(dot, ".yaml") == 0 || strcmp(dot, ".yml") == 0)) ||
           strstr(source->text, "\nproblems:");
}

static const char *stem_of(Arena *arena, const char *path) {
    const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    const char *dot = strrchr(name, '.');
    return dot && dot > name ? arena_copy_text(arena, name, (size_t)(dot - name)) : "Worksheet";
}

Worksheet *worksheet_read_alone(const Source *source, const Limits *limits,
                                Diagnostics *diagnostics) {
    Worksheet *worksheet = memory_zeroed(1, sizeof *worksheet);
    *worksheet = (Worksheet){.source = source, .seed = DEFAULT_SEED, .limits = *limits};
    worksheet->title = stem_of(&worksheet->arena, source->name);
    if (!is_yaml(source))
        return worksheet;
    size_t errors = diagnostics->errors;
    worksheet->document =
        yaml_document_load(source, &SCHEMA, "worksheet", WORKSHEET_VERSION, limits, diagnostics);
    if (worksheet->document)
        read_document(worksheet, diagnostics);
    if (diagnostics->errors == errors)
        return worksheet;
    worksheet_free(worksheet);
    return NULL;
}

Worksheet *worksheet_read(const Source *source, const Limits *limits, Diagnostics *diagnostics) {
    Worksheet *worksheet = worksheet_read_alone(source, limits, diagnostics);
    if (!worksheet || !worksheet->rules || locate_rules(worksheet, diagnostics))
        return worksheet;
    worksheet_free(worksheet);
    return NULL;
}
