/* What each rule and premise is for, told from its shape alone. The generator's taste rests on it:
 * it knows no construct by name, but it can see that one premise tests and another opens a scope.
 */
#ifndef VDASH_GENERATE_SURVEY_H
#define VDASH_GENERATE_SURVEY_H

#include "language/rule_parts.h"

typedef enum {
    PURPOSE_CONDITION,  /* built in, or negated */
    PURPOSE_HELPER,     /* a judgment about something other than a piece of program */
    PURPOSE_GUARD,      /* a side judgment on the shape of a piece of program */
    PURPOSE_OPERAND,    /* this and those after it type a piece of program */
    PURPOSE_TEST,       /* its type is fixed, while that of another piece is not */
    PURPOSE_PRINCIPAL,  /* the rule takes its type apart */
    PURPOSE_SCOPE,      /* it sees the names that the rule binds */
    PURPOSE_DEFINITION, /* it sees the name whose type it has */
    PURPOSE_DISCARDED,  /* nothing uses its type: it is there for its effect */
} Purpose;

/* The premises as written; with scopes first, so that use decides the type of a name; and with
 * helpers early too, so that they decide the types of operands. */
typedef enum { ORDER_WRITTEN, ORDER_SCOPES_FIRST, ORDER_HELPERS_FIRST, ORDER_COUNT } PremiseOrder;

typedef uint64_t SlotSet; /* a bit for each of a rule's slots; the 64th shares with the first */

static inline SlotSet slot_bit(int slot) {
    return slot == NO_SLOT ? 0 : (SlotSet)1 << ((unsigned)slot % 64);
}

typedef struct {
    Purpose purpose;
    int rank[ORDER_COUNT];
    bool only_last_counts; /* of its range: the types of the other pieces are discarded */
    bool can_fail;         /* an error can be planted in it */
} PremiseTraits;

typedef struct {
    const Rule *rule;
    const Rule *namesake; /* the first rule of its name, which stands for them all */
    const Pattern *type;  /* that it concludes, or NULL */
    PremiseTraits *premises;
    unsigned purposes;     /* a bit for each purpose among its premises */
    size_t subtrees;       /* the fewest premises that its tree shows, with no sequence empty */
    size_t scopes;         /* premises in PURPOSE_SCOPE; one with a range counts as two */
    size_t goals;          /* the same, with side judgments */
    SlotSet idle_lengths;  /* lengths that only count discarded pieces */
    size_t *least_lengths; /* by slot: the least that the end of a sequence may be */
    VECTOR(size_t) piece_slots; /* those that may hold a piece of program */
    bool types_program;         /* its subject is a piece of program */
    bool looks_up, uses_primitive, has_negation, generalizes;
    bool chooses_index; /* it has a `for some` */
    bool is_command;    /* it is an expression of the command type */
    bool introduces;    /* it concludes a compound type */
    bool fits_anywhere; /* it has one piece, and can conclude any type, as an ascription can */
    bool wraps;         /* it passes its whole subject to another judgment */
    unsigned weight;    /* for a literal, by how much the language has to do with its type */
} RuleTraits;

/* The primitives of one entry, which share a type. */
typedef struct {
    Term *type;
    size_t start, end; /* among the language's */
    unsigned weight;   /* of each */
} PrimitiveGroup;

typedef struct {
    const Language *language;
    RuleTraits *rules;                  /* by id */
    const Judgment *typings[MAX_SORTS]; /* by sort: what types it, if it is one of programs */
    SortSet pieces;                     /* those sorts, but for tokens */
    VECTOR(PrimitiveGroup) primitives;
    TermVector base_types; /* those that literals have */
    VECTOR(unsigned) base_weights;
    const Term *test_type;    /* or NULL */
    const Term *command_type; /* what is concluded, yet no literal has; or NULL */
    bool has_lookups;
    /* A rule set that declares none may be an earlier release's, whose draws must not change. */
    bool declares_binders;
    const Form *function_type; /* what a rule that binds a name introduces; or NULL */
} RuleSurvey;

void survey_language(RuleSurvey *survey, const Language *language, Arena *arena);

/* Why its rules cannot be run backwards, or NULL if they can. */
const char *survey_hindrance(const RuleSurvey *survey);

static inline bool purpose_types_program(Purpose purpose) {
    return purpose >= PURPOSE_OPERAND;
}

static inline bool rule_has_purpose(const RuleTraits *traits, Purpose purpose) {
    return (traits->purposes >> (unsigned)purpose) & 1U;
}

static inline bool rule_binds(const RuleTraits *traits) {
    return rule_has_purpose(traits, PURPOSE_SCOPE) || rule_has_purpose(traits, PURPOSE_DEFINITION);
}

static inline bool judgment_is_typing(const Judgment *judgment) {
    return judgment->stage == STAGE_TYPING && judgment->role != JUDGMENT_STEP;
}

/* Whether the tree of a problem can show it. */
static inline bool rule_is_shown(const Rule *rule) {
    return judgment_is_typing(rule->judgment) && !judgment_is_side(rule->judgment);
}

bool judgment_types_program(const Judgment *judgment);
bool sugar_leaves_something_out(const Sugar *sugar);
bool pattern_same(const Pattern *a, const Pattern *b);

#endif
