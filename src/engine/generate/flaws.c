#include "engine/generate/flaws.h"

typedef struct {
    unsigned polished, unpolished; /* how often it is let through, in percent */
    unsigned from;                 /* the leniency past which that rises */
} Tolerance;

static const Tolerance TOLERANCES[] = {
    [FLAW_UNUSED_NAME] = {0, 40, MOST_LENIENCY},
    [FLAW_LITERAL_TEST] = {0, 100, 85},
    [FLAW_CONSTANT_TEST] = {0, 100, 75},
    [FLAW_REPEATED_TEST] = {0, 100, 75},
    [FLAW_LONE_BRANCH] = {0, 100, 50},
    [FLAW_SAME_BRANCHES] = {0, 30, 85},
    [FLAW_SAME_OPERANDS] = {3, 100, 60},
    [FLAW_BARE_SCOPE] = {0, 30, 60},
    [FLAW_IDENTITY] = {4, 50, 45},
    [FLAW_NAMED_COMMAND] = {0, 100, 70},
    [FLAW_ALIAS] = {0, 60, 60},
    [FLAW_UNCALLED] = {0, 40, 60},
    [FLAW_HIGHER_ORDER] = {20, 100, 30},
    [FLAW_ONE_INSTANCE] = {20, 100, 15},
    [FLAW_NO_RECURSION] = {2, 30, 6},
    [FLAW_ENDLESS] = {0, 3, 80},
    [FLAW_CONSTANT_PIECE] = {20, 100, 25},
    [FLAW_UNDONE] = {2, 100, 40},
    [FLAW_IDLE_OPERAND] = {0, 50, 75},
    [FLAW_BLIND_PRIMITIVE] = {6, 100, 60},
    [FLAW_IDLE_PHRASE] = {0, 50, 60},
    [FLAW_LAST_RESORT] = {12, 100, 45},
    [FLAW_LARGE_TYPE] = {0, 100, 60},
    [FLAW_WILD_ERROR] = {3, 100, 60},
    [FLAW_NO_NAMES] = {5, 30, 30},
    [FLAW_IGNORED_ASSUMPTIONS] = {0, 100, 70},
    [FLAW_LASTING_NAME] = {0, 100, 85},
    [FLAW_NOT_FEATURED] = {0, 100, 15},
    [FLAW_LIKENESS] = {0, 100, 3},
};

enum { TOLERANCE_PER_LENIENCY = 8 };

unsigned tolerance_of(const Search *search, Flaw flaw) {
    if (!search->survey.has_lookups && (flaw == FLAW_CONSTANT_TEST || flaw == FLAW_NO_NAMES))
        return 100;
    if (!search->survey.has_lookups && flaw == FLAW_LITERAL_TEST)
        flaw = FLAW_CONSTANT_PIECE;
    const Tolerance *tolerance = &TOLERANCES[flaw];
    unsigned percent = search->polished ? tolerance->polished : tolerance->unpolished;
    if (search->leniency > tolerance->from)
        percent += (search->leniency - tolerance->from) * TOLERANCE_PER_LENIENCY;
    return percent;
}

bool tolerates(Search *search, Flaw flaw) {
    return random_chance(&search->random, tolerance_of(search, flaw));
}
