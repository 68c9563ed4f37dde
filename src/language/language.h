/* A rule set, loaded and compiled: everything that the rest of vdash knows about a language. */
#ifndef VDASH_LANGUAGE_LANGUAGE_H
#define VDASH_LANGUAGE_LANGUAGE_H

#include "base/diagnostic.h"
#include "base/limits.h"
#include "base/map.h"
#include "base/text.h"
#include "language/catalog.h"
#include "language/conditions.h"
#include "term/pattern.h"

typedef struct Judgment Judgment;
typedef struct Rule Rule;
typedef struct Layer Layer;

enum { MAX_JUDGMENT_ARITY = 8, MAX_SPLIT_PARTS = 8, MAX_LEAF_SLOTS = 6, NO_ARGUMENT = -1 };

typedef enum {
    JUDGMENT_MAIN,
    JUDGMENT_STEP,        /* one step of reduction */
    JUDGMENT_ASSUMED,     /* an obligation: a leaf that no rule need derive */
    JUDGMENT_SIDE,        /* its steps stay out of the tree */
    JUDGMENT_VALUE_CHECK, /* a side judgment: that a value, its subject, has a type */
} JudgmentRole;

/* A statement is a TERM_NODE of a judgment's form. These numbers index its arguments. */
struct Judgment {
    const Form *form;
    unsigned outputs;     /* a bit for each argument that is an output */
    int subject;          /* the first input that is not an environment */
    int environment;      /* the first input that is one, or NO_ARGUMENT */
    int result;           /* the first output that is not an environment, or NO_ARGUMENT */
    int next_environment; /* the first output that is one, or NO_ARGUMENT */
    JudgmentRole role;
    Stage stage;
    const Sort *final; /* of a step: the phrases that need take no further one */
    /* Of a step: the judgment by which a new type may stand for the old, where they need not be
     * equal; and the form, such as `x = t`, of a phrase that names a value. Each may be NULL. */
    const Judgment *preserves;
    const Form *defines;
    bool preserves_nothing;
    bool searched;      /* deriving it can reach a declarative rule or an obligation */
    bool takes_phrases; /* not `side`, and the subject is its only input besides environments */
    VECTOR(const Rule *) rules;
    const Rule ***candidates; /* see judgment_candidates */
};

static inline bool judgment_is_side(const Judgment *judgment) {
    return judgment->role >= JUDGMENT_SIDE;
}

static inline bool judgment_is_output(const Judgment *judgment, size_t argument) {
    return (judgment->outputs >> argument) & 1U;
}

/* Every judgment has a subject: one whose only inputs are environments has the first of them. */
static inline Term *statement_subject(const Judgment *judgment, const Term *statement) {
    return statement->args[judgment->subject];
}

static inline const Sort *judgment_subject_sort(const Judgment *judgment) {
    return form_argument(judgment->form, (size_t)judgment->subject)->sort;
}

/* The ways in which a premise fails. */
typedef enum {
    FAULT_NONE,
    FAULT_MISMATCH,     /* two terms differ */
    FAULT_LENGTH,       /* two sequences differ in length */
    FAULT_CIRCULAR,     /* an unknown would contain itself */
    FAULT_UNBOUND,      /* a name is not in the environment */
    FAULT_REPEATED,     /* a name stands twice in a list */
    FAULT_NO_RULE,      /* no rule's conclusion matches */
    FAULT_CONDITION,    /* any other side condition is false */
    FAULT_UNDETERMINED, /* too little is known yet, as when a sequence is sought in an unknown */
    FAULT_INSIDE,       /* the premise's own derivation failed */
    FAULT_DECLARED,     /* no premise fails: the rule declares a run-time error */
} Fault;

typedef struct {
    Fault when; /* FAULT_NONE: whatever the fault */
    const char *say;
    const char *counts; /* what a sequence's elements are called, in the singular; or NULL */
} Hint;

/* `for all i = 1..n`: the index in `slot` runs from `first` to `last`. */
typedef struct {
    int slot; /* NO_SLOT: the premise stands once */
    Index first, last;
    bool some; /* `for some`: one value of the index is enough */
} Range;

typedef struct {
    PremiseKind kind;
    const Rule *rule; /* NULL for one that stands alone */
    size_t number;    /* from 1, by written line; 0 if the conclusion implies it */
    /* It is no line of the rule, but works out a part of one: a substitution, a call, a split. */
    bool implied;
    const char *text;       /* as written, without its range */
    const char *range_text; /* "for all i = 1..n", or NULL */
    Place place;
    const Term *written;      /* a statement with metavariables, without its `not` */
    const Pattern *pattern;   /* a PATTERN_NODE of the judgment's or the condition's form */
    const Judgment *judgment; /* for PREMISE_JUDGMENT */
    unsigned outputs;         /* a bit for each argument that is compared, not built */
    bool negated;             /* `not …` */
    Range range;
    size_t turn_start, turn_end; /* the adjacent premises over this range, as indexes */
    VECTOR(Hint) hints;
} Premise;

struct Rule {
    size_t id;                 /* its index in the language */
    const char *name;          /* several rules may share one */
    const char *about;         /* or NULL */
    const char *error;         /* the run-time error that it declares, or NULL */
    Place place;               /* of its name */
    bool inherited;            /* it comes from a rule set that this one extends */
    VECTOR(const char *) also; /* the other names that it answers to */
    bool declarative; /* its inputs need not decide its premises, so deriving by it is a search */
    /* If the index alone decides whether its conclusion matches: a bit for each input that is a
     * metavariable. Else 0. */
    unsigned takes_any;
    bool is_leaf; /* its premises are few, and each is a built-in test that holds in one way */
    const Judgment *judgment;
    Scope scope;
    size_t premise_count;
    Premise *premises;
    const char *conclusion_text;
    Place conclusion_place;
    const Term *written_conclusion;
    const Pattern *conclusion;
};

/* Whether it is a built-in condition with one of these traits. */
static inline bool premise_is(const Premise *premise, unsigned traits) {
    return (CONDITION_TABLE[premise->kind].traits & traits) != 0;
}

/* Whether a premise is a derivation that trees show, rather than a side condition. */
static inline bool premise_is_subtree(const Premise *premise) {
    return premise->judgment && !judgment_is_side(premise->judgment) && !premise->negated;
}

typedef struct {
    const Name *name;
    Term *type; /* with written type variables */
} Primitive;

/* Each source is an excerpt of a rule file; all but `input` may be NULL. */
typedef struct {
    const Source *input, *environment, *type, *fails, *value;
    bool inherited; /* it comes from a rule set that this one extends */
    bool evaluates; /* it is run as well as checked */
} Example;

/* How LaTeX sets a sign, in math mode. */
typedef struct {
    const char *sign, *latex;
    Place place; /* of the LaTeX */
} Typesetting;

typedef struct {
    Arena arena;
    NameTable names;
    const char *name, *title;
    VECTOR(const char *) suffixes;
    VECTOR(Layer *) layers; /* its files, the most basic first */
    Grammar grammar;
    VECTOR(Judgment *) judgments;
    VECTOR(Rule *) rules;
    VECTOR(Primitive *) primitives;
    Map primitives_by_name;
    VECTOR(Example) examples;
    VECTOR(Typesetting) symbols; /* a later entry for a sign replaces an earlier one */
    bool declarative;            /* some rule is */
    bool has_evaluation;         /* it names evaluation rules, whether or not they were loaded */
} Language;

typedef enum { LOAD_TYPING, LOAD_WITH_EVALUATION } LoadExtent;

/* `reference` is a rule set's name or a path. NULL after reporting every error found. */
Language *language_load(const char *reference, LoadExtent extent, const Limits *limits,
                        Diagnostics *diagnostics);
/* The same for a rule file's text. Paths in it are relative to the source's name. */
Language *language_load_source(const Source *source, LoadExtent extent, const Limits *limits,
                               Diagnostics *diagnostics);
/* For lint: never NULL, but after errors it holds only what could be compiled, and has no index. */
Language *language_load_partly(Location location, const Source *source, const Limits *limits,
                               Diagnostics *diagnostics);
/* Warns of each evaluation file beside the language's own files that none of them names. Loading
 * with evaluation does this, unless it is an evaluation file that is loaded. */
void language_warn_of_unnamed_evaluation(const Language *language, const Limits *limits,
                                         Diagnostics *diagnostics);
void language_free(Language *language);
/* The path of one of its files, or NULL if that file is built in. */
const char *language_file(const Language *language, size_t layer);

/* What the first judgment that gives phrases a result gives them, or NULL. */
const Sort *language_type_sort(const Language *language);
/* The judgment that has this form, or NULL. */
const Judgment *language_judgment(const Language *language, const Form *form);
/* The first typing (or evaluation) judgment that takes phrases of this sort, or NULL. It is a
 * step only if nothing else takes them. */
const Judgment *language_judgment_for(const Language *language, size_t sort, Stage stage);
bool language_has_steps(const Language *language);
/* The step judgment that reduces the phrase or what it defines, or NULL. It is the last such, so
 * that an extension can put one with a store in place of its parent's. */
const Judgment *language_step_for(const Language *language, const Term *phrase);

/* rule_names.c: whether the text is the rule's name or one of its `also` names, in any letter case
 * and whatever its typography. */
bool rule_answers_to(const Rule *rule, const char *text, size_t length);
typedef VECTOR(const Rule *) RuleVector;
typedef enum { NAMES_NONE, NAMES_SEVERAL, NAMES_LOOSELY, NAMES_EXACTLY } RuleNaming;
/* Sets `rules` to those that a student means by the text: it may also shorten a name, bracket it,
 * or add a remark. The rules of `judgment`, which may be NULL, come before others of their name. */
RuleNaming language_rules_meant(const Language *language, const Judgment *judgment,
                                const char *text, size_t length, RuleVector *rules);
/* The first rule of just this name, else the first that answers to it; or NULL. */
const Rule *language_rule_named(const Language *language, const char *name);
/* Every rule's name, offered for the text. */
Suggestion language_suggest_rule(const Language *language, const char *text, size_t length);
/* Reports that no typing (or evaluation) rule has the name, and which was likely meant. */
void language_report_no_rule(const Language *language, const char *name, Stage stage, Place place,
                             Diagnostics *diagnostics);

/* The rules whose conclusion could match a subject, in order and ended by NULL. */
static inline const Rule *const *judgment_candidates(const Judgment *judgment,
                                                     const Term *subject) {
    subject = term_meaning(subject);
    if (subject->kind == TERM_UNKNOWN)
        return judgment->candidates[MAX_SORTS];
    return judgment->candidates[subject->kind == TERM_NODE ? MAX_SORTS + 1 + subject->form->id
                                                           : subject->sort];
}

#endif
