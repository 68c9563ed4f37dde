/* A worksheet as its author wrote it: a YAML file of problems, or a plain program file. */
#ifndef VDASH_CLASSROOM_WORKSHEET_WORKSHEET_H
#define VDASH_CLASSROOM_WORKSHEET_WORKSHEET_H

#include "derive/session.h"
#include "generate/generate.h"
#include "language/yaml/document.h"
#include "vdash.h"

typedef enum { TASK_TYPE, TASK_DERIVE, TASK_FAIL, TASK_COMPLETE } Task;
typedef enum { SHOW_NEEDED_RULES, SHOW_ALL_RULES, SHOW_NO_RULES } ShownRules;
enum { HIDE_RULES = 1U << 0U, HIDE_TYPES = 1U << 1U };
enum { DEFAULT_SEED = 1, MOST_VARIANTS = VDASH_MOST_VARIANTS };

typedef struct {
    Task task;
    unsigned points, hidden;
    const char *note;          /* the author's words to the student, or NULL */
    const Source *environment; /* or NULL */
    const Source *input;       /* NULL for one that is yet to be generated */
    const Source *answer;      /* the author's derivation, or NULL */
    bool is_drawn;             /* it differs from variant to variant */
    bool continues;            /* it is the next phrase of the last problem's input */
} Problem;

/* One item of the file: a problem, or a request for some. */
typedef struct {
    Problem problem;
    size_t count;
    ProgramRequest request;
    size_t usual_size; /* of an answer, which the draws keep near; 0 if they need not */
    bool mixed;        /* each generated problem is well typed or not, by chance */
} WorksheetEntry;

typedef struct {
    const Source *source;
    const char *title, *instructions; /* the second may be NULL */
    const char *rules;                /* what to load; NULL if the file does not say */
    ShownRules shown_rules;
    size_t seed;
    VECTOR(WorksheetEntry) entries;
    size_t problem_count, points;
    const Language *language;
    bool checks_live; /* a handout that is filled in in a browser says which steps are right */
    bool has_variants;
    Generator *generator; /* NULL if every variant is the same */
    Limits budget;        /* for one returned form, all its problems together */

    Limits limits;
    Arena arena;
    YamlDocument *document; /* NULL for a program file */
} Worksheet;

/* The source must outlive the worksheet. NULL after reporting every mistake found. */
Worksheet *worksheet_read(const Source *source, const Limits *limits, Diagnostics *diagnostics);
/* The same, for a caller that has the rules: those that the file names are not looked for. */
Worksheet *worksheet_read_alone(const Source *source, const Limits *limits,
                                Diagnostics *diagnostics);
/* Gives it its language, and checks that each task fits its problem. `environment`, which may be
 * NULL, is for problems that have none. False after reporting every mistake found. */
bool worksheet_prepare(Worksheet *worksheet, const Language *language, const Source *environment,
                       Diagnostics *diagnostics);
void worksheet_free(Worksheet *worksheet);

const char *task_name(Task task);

#endif
