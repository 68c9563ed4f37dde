/* A derivation that is being made up, and the questions that can be asked of it, finished or not.
 * The files of this folder build on each other in this order, and none calls a later one:
 *
 *     survey, vocabulary, draft, blemishes; the parts in choices.h; search; history; those in
 *     problem.h; generate
 */
#ifndef VDASH_GENERATE_DRAFT_H
#define VDASH_GENERATE_DRAFT_H

#include "base/random.h"
#include "derive/engine.h"
#include "generate/generate.h"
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
    Term *variable;             /* the type variable that it binds, or NULL */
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
    Map avoided;                   /* Rules and Primitives */
    const char *blamed;            /* the name of the rule that is to fail, or NULL */
    Annotations annotations;
    bool exacting; /* it has no use for a problem that divides by 0, or that need not recurse */
    Site fault;    /* the premise that is to fail; else both NULL */
    size_t most_steps;
    unsigned eagerness; /* how many times likelier a wanted rule is */
    unsigned leniency;  /* from 0 to MOST_LENIENCY */

    /* The draft. */
    VECTOR(Node) nodes;
    VECTOR(Binder) binders;
    ConstTermVector schemes; /* those that were generalized */
    Names taken;             /* the tokens that it has used */
    Term *favoured;          /* a type variable that made-up types are to hold, or NULL */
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

/* Whether they are equal as they stand. */
bool search_same(Search *search, const Term *a, const Term *b);

static inline const Node *node_at(const Search *search, size_t node) {
    return &search->nodes.items[node];
}

static inline const RuleTraits *traits_at(const Search *search, size_t node) {
    return search_traits(search, node_at(search, node)->rule);
}

static inline bool node_is_leaf(const Search *search, size_t node) {
    return !traits_at(search, node)->subtrees;
}

/* The first child in this purpose, or NO_NODE. */
size_t node_child(const Search *search, size_t node, Purpose purpose);
/* Whether a finished subtree uses a name from outside itself. */
bool node_uses_name(const Search *search, size_t node);
bool draft_uses_rule(const Search *search, const char *name);

/* NULL for a name that the draft does not bind. */
const Binder *binder_of(const Search *search, const Term *token);

/* Where a goal stands: outside the definition of a name, or within it, under a test or not. */
typedef enum { REACH_PLAIN, REACH_GUARDED, REACH_UNGUARDED } Reach;
Reach name_reach(const Search *search, const Binder *binder, const Goal *goal);

/* How much a goal should want to use this name, from 0 to NAME_WANTED. */
enum { NAME_WANTED = 24 };
unsigned name_appeal(const Search *search, const Term *token, const Goal *goal);

/* Each takes a scheme too. The body is resolved. */
const Term *type_body(const Search *search, const Term *type);
bool type_is_function(const Search *search, const Term *type);

#endif
