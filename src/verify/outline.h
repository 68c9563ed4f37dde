/* Derivations as a person wrote them, in whatever layout, and the ruling on each step. */
#ifndef VDASH_VERIFY_OUTLINE_H
#define VDASH_VERIFY_OUTLINE_H

#include "base/tree.h"
#include "logic/store.h"
#include "syntax/print/printer.h"

typedef enum {
    WRITTEN_JUDGMENT,
    WRITTEN_CONDITION,  /* a side condition, which may be left out */
    WRITTEN_GAP,        /* a `?` alone, for one or more subtrees */
    WRITTEN_UNREADABLE, /* always wrong; the step above takes it as a gap */
    WRITTEN_DEFINITION, /* a `where` line; listed only when it is wrong, and part of no tree */
} WrittenKind;

/* As JSON spells it. */
const char *written_kind_name(WrittenKind kind);

typedef enum { RULING_OK, RULING_OPEN, RULING_WRONG, RULING_COUNT } Ruling;

/* A statement in which `…` stands for a part. */
typedef struct {
    Term *statement;                /* with an unknown for each */
    unsigned arguments;             /* a bit for each that has one */
    Span texts[MAX_JUDGMENT_ARITY]; /* of those, in the step's statement_place */
    Term *literal;                  /* if the language has `...` for a word: read so; else NULL */
} Elided;

typedef struct WrittenStep WrittenStep;
struct WrittenStep {
    WrittenKind kind;
    Place place;                       /* the line, without its indentation and comment */
    Place statement_place, rule_place; /* the second is empty where no rule is given */
    WrittenStep *parent, *first_premise, *last_premise, *next_premise;
    /* A premise that is derived elsewhere has no premises here, but the step that derives it. */
    WrittenStep *repeats;
    bool is_citation;      /* it is only that step's number or name */
    bool stands_elsewhere; /* it is written out, and said to be derived elsewhere */

    /* NULL unless it is a judgment or a condition. Each elision, and each name of an environment
     * that has no definition, is replaced by what the rules make of it, or else by a `?`. */
    Term *statement;
    Term *implicit;           /* the environment that rules use here without writing it; or NULL */
    Elided *elided;           /* or NULL */
    const Judgment *judgment; /* NULL for a built-in condition */
    const Premise *built_in;  /* for such a condition: some rule's premise of the same kind */
    bool negated;
    bool has_hole;    /* a `?` stands in its statement, or in an environment of it */
    const Rule *rule; /* one with the name that it gives; NULL if it gives none, or no known one */
    const char *vagueness; /* why, if not for a `?` that was written; or NULL */
    bool is_filled;        /* the rule is not the writer's, but what filling found */
    TermVector needs;      /* on request: the premises that its rule asks for and no line gives */

    Ruling ruling;
    Ruling worst;       /* of the whole subtree */
    bool is_assumed;    /* an obligation, and so open */
    bool is_echo;       /* its reason only repeats a fault that is reported at another line */
    const char *reason; /* NULL when it is ok; it holds no control characters */
};

typedef VECTOR(WrittenStep *) WrittenSteps;

/* One tree, and any faulty definitions around it: the outline's steps from `first` up to `end`. */
typedef struct {
    WrittenStep *root;
    size_t first, end;
    size_t counts[RULING_COUNT];
    size_t assumed; /* of the open ones */
    Ruling ruling;
} WrittenTree;

/* The name of an environment that has no definition, or none that can be read. */
typedef struct {
    const Name *name;
    const WrittenStep *faulty_definition; /* or NULL */
    const WrittenStep *reported_in;       /* the root of the latest tree that was refused for it */
} StandIn;

/* A zeroed Outline is empty. Its terms are the session's, and are good until session_finish. */
typedef struct {
    /* Tree by tree, each step before its premises. A citation is listed only when it cites a step
     * of another tree. */
    WrittenSteps steps;
    VECTOR(WrittenTree) derivations;
    Diagnostics syntax_errors; /* one for each line that could not be read */
    Map environment_names;     /* from an environment to the name that the text gave it */
    Map stand_ins;  /* from the environment that an undefined name reads as, to a StandIn */
    Term *implicit; /* as the latest tree has left it; or NULL */
    bool is_filled;
    Arena arena;
} Outline;

static inline bool written_is_root(const WrittenStep *step) {
    return !step->parent && step->kind != WRITTEN_DEFINITION;
}

/* Whether a `…` stands in that argument of its statement. */
static inline bool written_elides(const WrittenStep *step, size_t argument) {
    return step->elided && ((step->elided->arguments >> argument) & 1U);
}

/* The step that a citation stands for; any other step itself. */
static inline const WrittenStep *written_original(const WrittenStep *step) {
    while (step->is_citation && step->repeats)
        step = step->repeats;
    return step;
}

DEFINE_TREE_WALKS(WrittenStep, written_next, written_first_leaf, written_next_upward)
DEFINE_TREE_ADD(WrittenStep, written_add_premise)

/* Whether it gives a rule, known or not, rather than `?` or nothing. */
bool written_names_rule(const WrittenStep *step);
void written_rule_on(Outline *outline, WrittenStep *step, Ruling ruling, const char *reason);
/* Makes the step wrong, for the syntax error that was just reported. */
void written_reject(Outline *outline, WrittenStep *step, WrittenKind kind);

/* Whether the term holds no open unknown, or one that was written `…`. What sugar leaves out and
 * the environments inside the term do not count. */
bool term_is_closed(const Term *term);
bool term_has_elision(const Term *term);
/* Of the `…` or `...` that the text starts with; else 0. */
size_t elision_length(Place text);
/* An unknown that stands for a `?`. */
Term *hole_new(Store *store, size_t sort);

typedef enum { OUTLINE_CORRECT, OUTLINE_NOT_CORRECT, OUTLINE_UNUSABLE } OutlineVerdict;

/* Unusable: it has syntax errors, of which a text without a derivation has one. */
OutlineVerdict outline_verdict(const Outline *outline);
/* Whether some step is a judgment of an evaluation file, or names one of its rules. */
bool outline_evaluates(const Outline *outline, const Language *language);
/* Environments print by the names that the text gave them. */
PrintStyle outline_print_style(const Outline *outline);
void outline_free(Outline *outline);

/* "ok", "open" or "wrong". */
const char *ruling_name(Ruling ruling);

#endif
