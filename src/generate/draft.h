/* A derivation that is being made up, and the questions that can be asked of it, finished or not.
 * The files of this folder build on each other in this order, and none calls a later one:
 *
 *     program_request, survey, vocabulary, draft, blemishes; the parts in choices.h; history; those
 *     in problem.h; generate
 */
#ifndef VDASH_GENERATE_DRAFT_H
#define VDASH_GENERATE_DRAFT_H

#include "base/random.h"
#include "derive/engine.h"
#include "generate/program_request.h"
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
} DraftGoal;

/* One rule applied. Nodes are listed parents first, so a subtree is a run of them. */
typedef struct {
    const Rule *rule;
    DraftGoal goal;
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
} RuleUse;

typedef struct {
    size_t uses; /* in the draft */
    /* These two are kept for a namesake, and are about all the rules of its name. */
    size_t shown_uses;
    bool is_wanted;
} RuleTally;

typedef struct {
    Engine engine; /* for its store and its side conditions */
    Random random;
    RuleSurvey survey;
    Vocabulary vocabulary;
    NameTable placeholders;
    Arena arena;        /* for what outlasts a draft */
    RuleTally *tallies; /* by rule */

    /* By group of primitives: instances of its type, of which a draft's nth primitive takes the
     * nth. Undoing a choice opens their unknowns again, so they serve every draft. */
    TermVector *instances;
    Store instance_store;

    /* What is asked for. A rule that was named is given by its namesake. */
    bool polished;
    Term *environments[MAX_SORTS]; /* by sort */
    RuleVector wanted;
    const Rule *featured; /* one that the set has seen little of, or NULL */
    Map avoided;          /* Rules and Primitives */
    const Rule *blamed;   /* the one that is to fail, or NULL */
    Annotations annotations;
    bool exacting; /* it has no use for a problem that divides by 0, or that need not recurse */
    const Premise *fault; /* the one that is to fail, or NULL */
    size_t most_steps;
    unsigned eagerness; /* how many times likelier a wanted rule is */
    unsigned leniency;  /* from 0 to MOST_LENIENCY */

    /* The draft. */
    VECTOR(Node) nodes;
    VECTOR(Binder) binders;
    ConstTermVector schemes; /* those that were generalized */
    Tokens taken;            /* the tokens that it has used */
    Term *favoured;          /* a type variable that made-up types are to hold, or NULL */
    size_t steps;
    size_t primitives; /* how many it has chosen */
    bool planted;
    size_t work, work_limit; /* rules tried */
} DraftSearch;

enum { MOST_LENIENCY = 100 };

static inline Store *search_store(DraftSearch *search) {
    return &search->engine.store;
}

static inline const RuleTraits *search_traits(const DraftSearch *search, const Rule *rule) {
    return &search->survey.rules[rule->id];
}

static inline bool search_avoids(const DraftSearch *search, const void *rule_or_primitive) {
    return search->avoided.count && map_get(&search->avoided, rule_or_primitive);
}

/* Whether the draft shows a rule of this namesake's name. */
static inline bool draft_uses_rule(const DraftSearch *search, const Rule *namesake) {
    return search->tallies[namesake->id].shown_uses > 0;
}

static inline const Sort *sort_of_term(const DraftSearch *search, const Term *term) {
    return search->survey.language->grammar.sorts.items[term->sort];
}

static inline Term *goal_subject(const DraftGoal *goal) {
    return statement_subject(goal->judgment, goal->statement);
}

/* Resolved; NULL if the judgment has none. */
static inline Term *goal_type(const DraftGoal *goal) {
    int result = goal->judgment->result;
    return result == NO_ARGUMENT ? NULL : term_meaning(goal->statement->args[result]);
}

/* Resolved; NULL if the judgment has none. */
static inline Term *goal_environment(const DraftGoal *goal) {
    int environment = goal->judgment->environment;
    return environment == NO_ARGUMENT ? NULL : term_meaning(goal->statement->args[environment]);
}

/* Whether they are equal as they stand. */
bool search_same(DraftSearch *search, const Term *a, const Term *b);

static inline const Node *node_at(const DraftSearch *search, size_t node) {
    return &search->nodes.items[node];
}

static inline const RuleTraits *traits_at(const DraftSearch *search, size_t node) {
    return search_traits(search, node_at(search, node)->rule);
}

static inline bool node_is_leaf(const DraftSearch *search, size_t node) {
    return !traits_at(search, node)->subtrees;
}

/* The first child in this purpose, or NO_NODE. */
size_t node_child(const DraftSearch *search, size_t node, Purpose purpose);
/* Whether a finished subtree uses a name from outside itself. */
bool node_uses_name(const DraftSearch *search, size_t node);

/* NULL for a name that the draft does not bind. */
const Binder *binder_of(const DraftSearch *search, const Term *token);

/* Where a goal stands: outside the definition of a name, or within it, under a test or not.
 * The binder may be NULL. */
typedef enum { REACH_PLAIN, REACH_GUARDED, REACH_UNGUARDED } NameReach;
NameReach name_reach(const DraftSearch *search, const Binder *binder, const DraftGoal *goal);

/* How much a goal should want to use this name, from 0 to NAME_WANTED. */
enum { NAME_WANTED = 24 };
unsigned name_appeal(const DraftSearch *search, const Term *token, const DraftGoal *goal);

/* Each takes a scheme too. The body is resolved. */
const Term *type_body(const DraftSearch *search, const Term *type);
bool type_is_function(const DraftSearch *search, const Term *type);

#endif
