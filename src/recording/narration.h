/* The sentence that says what has just happened. Nouns are the names of the language's sorts. */
#ifndef VDASH_RECORDING_NARRATION_H
#define VDASH_RECORDING_NARRATION_H

#include "formats/answer.h"
#include "recording/lines.h"

/* What the judgment's result is called, or NULL if it has none. */
const char *result_noun(const Judgment *judgment);

/* `statement` is what the event is about, and `before` the sentence of the moment that this one
 * takes the place of, or empty. */
Styled narrate(LineKeeper *keeper, const Event *event, Store *store, Styled statement,
               Styled before);
/* `renamed`: the outcome's names differ from those of the steps. */
Styled narrate_end(LineKeeper *keeper, const Outcome *outcome, const Answer *answer, bool renamed);

#endif
