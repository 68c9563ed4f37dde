/* The flaws that make a problem less worth setting. Each is let through only now and then, and more
 * often as the search grows lenient, so that a tight request still gets the best that there is. */
#ifndef VDASH_ENGINE_GENERATE_FLAWS_H
#define VDASH_ENGINE_GENERATE_FLAWS_H

#include "engine/generate/search.h"

typedef enum {
    FLAW_UNUSED_NAME,
    FLAW_LITERAL_TEST,
    FLAW_CONSTANT_TEST, /* it uses no name from outside it */
    FLAW_REPEATED_TEST, /* a test around it has already decided it */
    FLAW_LONE_BRANCH,
    FLAW_SAME_BRANCHES,
    FLAW_SAME_OPERANDS,
    FLAW_BARE_SCOPE,      /* a name is bound only to be given back */
    FLAW_IDENTITY,        /* the same, by a function */
    FLAW_NAMED_COMMAND,   /* a name is bound to what has no useful value */
    FLAW_ALIAS,           /* a name is bound to another */
    FLAW_UNCALLED,        /* a function is named but never called */
    FLAW_HIGHER_ORDER,    /* no flaw in itself, but it would be in most problems */
    FLAW_ONE_INSTANCE,    /* a name that could have several types is used once */
    FLAW_NO_RECURSION,    /* a definition that may use itself does not */
    FLAW_ENDLESS,         /* a recursive use that no test guards, or that changes nothing */
    FLAW_CONSTANT_PIECE,  /* names are in scope, but it uses none */
    FLAW_UNDONE,          /* something is built only to be taken apart */
    FLAW_IDLE_OPERAND,    /* a function is passed to a primitive that takes anything */
    FLAW_BLIND_PRIMITIVE, /* it takes anything, so its operands teach nothing */
    FLAW_IDLE_PHRASE,     /* it has no effect, and does not give the result */
    FLAW_LAST_RESORT,     /* a helper holds only because nothing else does */
    FLAW_LARGE_TYPE,
    FLAW_WILD_ERROR, /* the planted error is not one that anybody would make */
    FLAW_NO_NAMES,
    FLAW_IGNORED_ASSUMPTIONS,
    FLAW_LASTING_NAME, /* it would stay defined for the later problems of a file */
    FLAW_NOT_FEATURED,
    FLAW_LIKENESS, /* an earlier problem has the same tree of rules */
} Flaw;

/* Draws whether to let one instance of the flaw through. */
bool tolerates(Search *search, Flaw flaw);
/* How often it would, in percent. */
unsigned tolerance_of(const Search *search, Flaw flaw);

#endif
