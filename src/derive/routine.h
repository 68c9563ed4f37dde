/* A routine is a rule compiled to instructions over registers. It settles once what matching finds
 * out at every use: which metavariable is bound by then, and where its term lies.
 *
 * Routines serve the commonest request, the outputs of a goal that holds. They keep no record and
 * go back over no premise, so at anything else they give up, and the goal is left to engine.c. */
#ifndef VDASH_DERIVE_ROUTINE_H
#define VDASH_DERIVE_ROUTINE_H

#include "derive/engine.h"

typedef uint8_t Register;

enum { MOST_REGISTERS = UINT8_MAX, MOST_LENGTHS = 4, MOST_PARTS = MAX_JUDGMENT_ARITY };

/* A family is a list. There is one loop at a time, and its position picks a family's member. */
typedef enum {
    /* Those that test `source`. The rule fails if it does not pass. */
    OP_OPEN_NODE,   /* it is of `form`; its arguments go to `target` and on */
    OP_OPEN_LIST,   /* it goes to `target`, its last `count` elements after it, and the number of
                       the others, which is at least `least`, to `length` */
    OP_SAME_LENGTH, /* it is a length, equal to `length` */
    OP_SAME,        /* it unifies with `target` */
    OP_IN_SORT,     /* it is of `sort` */
    /* Those that set `target`. */
    OP_CONSTANT,    /* to `constant` */
    OP_NODE,        /* to a node of `form` with the `parts` */
    OP_FAMILY,      /* to a list of `length` members, yet to be put in */
    OP_GET,         /* to the member of `source` */
    OP_PUT,         /* its member to `source` */
    OP_ENVIRONMENT, /* to `source`, which must be one */
    OP_EXTEND,      /* to itself with an entry of `form` with the `parts` */
    /* Those that steer. */
    OP_LOOP,     /* past the loop if `length` is 0 */
    OP_REPEAT,   /* back, until the position reaches `length` */
    OP_CHECK,    /* the condition `premise` on the `parts`; all its arguments go to `target` on */
    OP_DERIVE,   /* `judgment` of the `parts`, with `source` the subject; its outputs go to `target`
                    and on */
    OP_CONCLUDE, /* with the `parts` as outputs */
    OP_GIVE_UP,
} Operation;

struct Instruction {
    uint8_t operation;
    Register target, source;
    uint8_t length; /* which of the lengths */
    uint8_t count, least;
    Register frame_size; /* for OP_DERIVE: how many registers this routine has */
    int8_t jump;
    Register parts[MOST_PARTS];
    union {
        const Form *form;
        const Sort *sort;
        Term *constant;
        const Premise *premise;
        const Judgment *judgment;
    };
};

/* A routine starts with the statement's arguments in its first registers. That of a rule which
 * needs more than the operations offer is just OP_GIVE_UP. */
const Instruction *routine_compile(Arena *arena, const Rule *rule);

/* routine_run.c: sets the outputs in `args` as the loop would. False, with the engine as it was, if
 * the routines give up. */
bool routines_derive(Engine *engine, const Judgment *judgment, Term **args);

#endif
