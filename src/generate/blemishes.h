/* The blemishes that make a problem less worth setting. Each is let through only now and then, and
 * more often as the search grows lenient, so that a tight request still gets the best that there
 * is. */
#ifndef VDASH_GENERATE_BLEMISHES_H
#define VDASH_GENERATE_BLEMISHES_H

#include "generate/draft.h"

typedef enum {
    BLEMISH_UNUSED_NAME,
    BLEMISH_LITERAL_TEST,
    BLEMISH_CONSTANT_TEST, /* it uses no name from outside it */
    BLEMISH_REPEATED_TEST, /* a test around it has already decided it */
    BLEMISH_LONE_BRANCH,
    BLEMISH_SAME_BRANCHES,
    BLEMISH_SAME_OPERANDS,
    BLEMISH_BARE_SCOPE,      /* a name is bound only to be given back */
    BLEMISH_IDENTITY,        /* the same, by a function */
    BLEMISH_NAMED_COMMAND,   /* a name is bound to what has no useful value */
    BLEMISH_ALIAS,           /* a name is bound to another */
    BLEMISH_UNCALLED,        /* a function is named but never called */
    BLEMISH_HIGHER_ORDER,    /* no blemish in itself, but it would be in most problems */
    BLEMISH_ONE_INSTANCE,    /* a name that could have several types is used once */
    BLEMISH_NO_RECURSION,    /* a definition that may use itself does not */
    BLEMISH_ENDLESS,         /* a recursive use that no test guards, or that changes nothing */
    BLEMISH_CONSTANT_PIECE,  /* names are in scope, but it uses none */
    BLEMISH_UNDONE,          /* something is built only to be taken apart */
    BLEMISH_IDLE_OPERAND,    /* a function is passed to a primitive that takes anything */
    BLEMISH_BLIND_PRIMITIVE, /* it takes anything, so its operands teach nothing */
    BLEMISH_IDLE_PHRASE,     /* it has no effect, and does not give the result */
    BLEMISH_LAST_RESORT,     /* a helper holds only because nothing else does */
    BLEMISH_LARGE_TYPE,
    BLEMISH_WILD_ERROR, /* the planted error is not one that anybody would make */
    BLEMISH_NO_NAMES,
    BLEMISH_IGNORED_ASSUMPTIONS,
    BLEMISH_LASTING_NAME, /* it would stay defined for the later problems of a file */
    BLEMISH_NOT_FEATURED,
    BLEMISH_LIKENESS, /* an earlier problem has the same tree of rules */
} Blemish;

/* Draws whether to let one instance of the blemish through. */
bool tolerates(DraftSearch *search, Blemish blemish);
/* How often it would, in percent. */
unsigned tolerance_of(const DraftSearch *search, Blemish blemish);

#endif
