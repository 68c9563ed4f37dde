#include "generate/blemishes.h"

typedef struct {
    unsigned polished, unpolished; /* how often it is let through, in percent */
    unsigned from;                 /* the leniency past which that rises */
} BlemishOdds;

static const BlemishOdds TOLERANCES[] = {
    [BLEMISH_UNUSED_NAME] = {0, 40, MOST_LENIENCY},
    [BLEMISH_LITERAL_TEST] = {0, 100, 85},
    [BLEMISH_CONSTANT_TEST] = {0, 100, 75},
    [BLEMISH_REPEATED_TEST] = {0, 100, 75},
    [BLEMISH_LONE_BRANCH] = {0, 100, 50},
    [BLEMISH_SAME_BRANCHES] = {0, 30, 85},
    [BLEMISH_SAME_OPERANDS] = {3, 100, 60},
    [BLEMISH_BARE_SCOPE] = {0, 30, 60},
    [BLEMISH_IDENTITY] = {4, 50, 45},
    [BLEMISH_NAMED_COMMAND] = {0, 100, 70},
    [BLEMISH_ALIAS] = {0, 60, 60},
    [BLEMISH_UNCALLED] = {0, 40, 60},
    [BLEMISH_HIGHER_ORDER] = {20, 100, 30},
    [BLEMISH_ONE_INSTANCE] = {20, 100, 15},
    [BLEMISH_NO_RECURSION] = {2, 30, 6},
    [BLEMISH_ENDLESS] = {0, 3, 80},
    [BLEMISH_CONSTANT_PIECE] = {20, 100, 25},
    [BLEMISH_UNDONE] = {2, 100, 40},
    [BLEMISH_IDLE_OPERAND] = {0, 50, 75},
    [BLEMISH_BLIND_PRIMITIVE] = {6, 100, 60},
    [BLEMISH_IDLE_PHRASE] = {0, 50, 60},
    [BLEMISH_LAST_RESORT] = {12, 100, 45},
    [BLEMISH_LARGE_TYPE] = {0, 100, 60},
    [BLEMISH_WILD_ERROR] = {3, 100, 60},
    [BLEMISH_NO_NAMES] = {5, 30, 30},
    [BLEMISH_IGNORED_ASSUMPTIONS] = {0, 100, 70},
    [BLEMISH_LASTING_NAME] = {0, 100, 85},
    [BLEMISH_NOT_FEATURED] = {0, 100, 15},
    [BLEMISH_LIKENESS] = {0, 100, 3},
};

enum { TOLERANCE_PER_LENIENCY = 8 };

unsigned tolerance_of(const DraftSearch *search, Blemish blemish) {
    if (!search->survey.has_lookups &&
        (blemish == BLEMISH_CONSTANT_TEST || blemish == BLEMISH_NO_NAMES))
        return 100;
    if (!search->survey.has_lookups && blemish == BLEMISH_LITERAL_TEST)
        blemish = BLEMISH_CONSTANT_PIECE;
    if (search->exacting && (blemish == BLEMISH_NO_RECURSION || blemish == BLEMISH_SAME_OPERANDS ||
                             blemish == BLEMISH_ENDLESS))
        return 0;
    const BlemishOdds *tolerance = &TOLERANCES[blemish];
    unsigned percent = search->polished ? tolerance->polished : tolerance->unpolished;
    if (search->leniency > tolerance->from)
        percent += (search->leniency - tolerance->from) * TOLERANCE_PER_LENIENCY;
    return percent;
}

bool tolerates(DraftSearch *search, Blemish blemish) {
    return random_chance(&search->random, tolerance_of(search, blemish));
}
