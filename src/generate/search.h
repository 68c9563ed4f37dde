/* A random search for a derivation whose subject is still unknown. A rule is chosen for the goal,
 * its conclusion is unified with it, and its premises become goals that share out a budget of
 * steps. Types stay unknown until some use decides them, which keeps them small. A rule that leads
 * nowhere, or to something that a teacher would not write, is undone and another is drawn.
 *
 * The search recurses, but never deeper than the steps that were asked for. It passes over negative
 * conditions and over the order of rules, so what it finds is only a draft for the engine to check.
 */
#ifndef VDASH_GENERATE_SEARCH_H
#define VDASH_GENERATE_SEARCH_H

#include "base/random.h"
#include "derive/engine.h"
#include "generate/survey.h"
#include "generate/vocabulary.h"

#define NO_NODE SIZE_MAX

typedef struct {
    const Judgment *judgment;
    Term *statement;
    Purpose purpose; /* of the premise that posed it */
    size_t parent;   /* a node */
    size_t budget;   /* steps to aim for */
    size_t depth;
    bool shown; /* whether its steps count */
    /* A side judgment that its subject must satisfy too, or NULL. */
    const Judgment *guard;
    Term *guard_statement;
} Goal;

/* One rule applied. Nodes are listed parents first, so a subtree is a run of them. */
typedef struct {
    const Rule *rule;
    Goal goal;
    const Term *name;           /* the token that it looked up, or NULL */
    const Primitive *primitive; /* that it stands for, or NULL */
    size_t end;                 /* past its last descendant, once it is finished */
} Node;

typedef struct {
    Term *token; /* every use shares it, so it can be named last */
    const Term *type;
    const Term *environment; /* the one that it extends */
    size_t node;
    bool names_itself; /* it stands for the very phrase that binds it */
} Binder;

/* A rule being applied to a goal. */
typedef struct {
    const Rule *rule;
    const RuleTraits *traits;
    size_t node;
    Bindings bindings;
} Use;

typedef struct {
    const Rule *rule;
    const Premise *premise;
} Site;

typedef struct {
    Engine engine; /* for its store and its side conditions */
    Random random;
    Survey survey;
    Vocabulary vocabulary;
    NameTable placeholders;

    /* What is asked for. */
    bool polished;
    Term *environments[MAX_SORTS]; /* by sort */
    VECTOR(const char *) wanted;   /* names of rules, as in their traits */
    const char *featured;          /* the name of a rule that the set has seen little of, or NULL */
    Site fault;                    /* the premise that is to fail; else both NULL */
    size_t most_steps;
    unsigned eagerness; /* how many times likelier a wanted rule is */
    unsigned leniency;  /* from 0 to MOST_LENIENCY */

    /* The draft. */
    VECTOR(Node) nodes;
    VECTOR(Binder) binders;
    ConstTermVector schemes; /* those that were generalized */
    Names taken;             /* the tokens that it has used */
    size_t steps;
    bool planted;
    size_t work, work_limit; /* rules tried */
} Search;

enum { MOST_LENIENCY = 100 };

static inline Store *search_store(Search *search) {
    return &search->engine.store;
}

static inline const RuleTraits *search_traits(const Search *search, const Rule *rule) {
    return &search->survey.rules[rule->id];
}

static inline Term *goal_subject(const Goal *goal) {
    return goal->statement->args[goal->judgment->subject];
}

/* Resolved; NULL if the judgment has none. */
static inline Term *goal_type(const Goal *goal) {
    int result = goal->judgment->result;
    return result == NO_ARGUMENT ? NULL : term_meaning(goal->statement->args[result]);
}

/* search.c */
/* Forgets the last draft and makes another. Its subject, with parts still unknown; or NULL. */
Term *search_draft(Search *search, size_t budget);
bool search_solve(Search *search, const Goal *goal);
/* A goal whose inputs are these environments, or those that were asked for, and all else unknown.
 */
Goal search_open_goal(Search *search, const Judgment *judgment, const Goal *outer);
/* Whether they are equal as they stand. */
bool search_same(Search *search, const Term *a, const Term *b);
void search_free(Search *search);

/* premises.c */
bool premises_solve(Search *search, const Use *use);

/* conditions.c */
/* Makes `premise` hold. The `instance` premise that follows a lookup, if any, is `next`. */
bool condition_solve(Search *search, const Use *use, const Premise *premise, const Premise *next);

/* choices.c */
/* NULL if the language has no judgment about programs. */
const Judgment *choose_judgment(Search *search);
void weigh_rules(Search *search, const Goal *goal, unsigned *weights);

/* lengths.c */
/* Settles the length of each open sequence in the pattern. */
void choose_lengths(Search *search, const Use *use, const Pattern *pattern);
void choose_length(Search *search, const Use *use, int slot);

/* names.c */
/* Gives a token to each unknown name that the pattern, if it is an environment, binds. */
bool bind_names(Search *search, const Use *use, const Pattern *pattern);

/* A token that the draft has not used, if one is left. NULL if the sort has none at all. */
Term *fresh_token(Search *search, const Sort *sort);
/* Replaces placeholders by names that suit their types. */
bool name_binders(Search *search);

/* filling.c */
/* Makes up the pieces of program in the rule's subject that none of its premises spoke of. */
bool fill_free_pieces(Search *search, const Use *use);
/* Solves each unknown in the term with something small. */
bool fill_unknowns(Search *search, Term *term);

/* taste.c */
/* Whether a finished node, or the whole draft, is good enough to keep. */
bool taste_accepts_node(Search *search, size_t node);
bool taste_accepts_draft(Search *search);
/* Whether to keep a draft that is built like `count` earlier programs. */
bool taste_accepts_likeness(Search *search, size_t count);

/* planting.c */
/* Whether this use of the premise is to be the one that fails. */
bool plant_here(Search *search, const Premise *premise);
/* Each makes the premise false instead of true. */
bool plant_in_condition(Search *search, const Use *use, const Premise *premise);
bool plant_in_goal(Search *search, const Goal *goal);

/* wording.c */
/* Names what the draft binds, and fills in the rest. */
bool finish_draft(Search *search, Term *subject);
/* The finished subject as a teacher would write it, with sugar; NULL if it is too large. */
Term *word_program(Search *search, const Term *subject);

/* fingerprint.c */
/* The same for subjects that differ only in the names that they bind and in their sugar. It is for
 * a subject that word_program has found small enough. */
uint64_t program_fingerprint(const Search *search, const Term *subject);
/* The same for drafts that apply the same rules, whatever their literals and types. */
uint64_t shape_fingerprint(const Search *search);

#endif
