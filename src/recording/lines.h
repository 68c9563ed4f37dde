/* Keeps the lines of a recording true. Each line watches the unknowns that it shows, and is written
 * again when the store's trail says that one was solved or taken back. */
#ifndef VDASH_RECORDING_LINES_H
#define VDASH_RECORDING_LINES_H

#include "recording/recording.h"

/* Start with `recording` set and the styler ready. */
typedef struct {
    Recording *recording;
    Styler styler; /* its arena holds the whole recording */
    /* What the last lines_follow_trail found among the unknowns that have been shown. */
    ConstTermVector solved;
    bool took_back;

    VECTOR(TrailEntry) trail; /* as it was last seen */
    size_t round;
    NameTable unknowns;
    Map watchers, meanings, definitions;
} LineKeeper;

/* `premise` is NULL for the root, and `goal` for a side condition. */
const Line *lines_add_statement(LineKeeper *keeper, const Term *statement, const Premise *premise,
                                const Derivation *goal);
void lines_rewrite(LineKeeper *keeper, const Line *line);
void lines_follow_trail(LineKeeper *keeper, Store *store);
/* Defines the environments that were named since the last call. */
void lines_define_environments(LineKeeper *keeper);
/* NULL for an environment that is empty or written out. */
const Line *lines_definition(LineKeeper *keeper, const Term *environment);
/* What the attempt's metavariables stand for; of a long sequence, the first and the one at hand. */
Lines lines_meanings(LineKeeper *keeper, const Attempt *attempt);
/* A phrase, which may be shortened, or any other term. */
Styled lines_term(LineKeeper *keeper, const Term *term);
/* The moment at which a line first shows the unknown; SIZE_MAX if none does. */
size_t lines_first_showing(const LineKeeper *keeper, const char *unknown);
void lines_free(LineKeeper *keeper);

#endif
