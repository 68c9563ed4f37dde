/* The sentence that says what has just happened. Nouns are the names of the language's sorts. */
#ifndef VDASH_RECORDING_NARRATION_H
#define VDASH_RECORDING_NARRATION_H

#include "formats/answer.h"
#include "recording/lines.h"

/* Words that start with punctuation follow without a space. */
void sentence_say(Arena *arena, Styled *sentence, const char *words);
/* A line is broken inside the text only if it cannot be broken around it. */
void sentence_quote(Arena *arena, Styled *sentence, Styled text);

/* coarse.c: sets all that is coarse in a recording whose moments are complete. */
void pick_coarse_steps(Recording *recording, Arena *arena);

/* Sets the moment's `solutions`. */
void note_solutions(LineKeeper *keeper, Moment *moment);

/* `statement` is what the event is about, and `before` the sentence of the moment that this one
 * takes the place of, or empty. */
Styled narrate(LineKeeper *keeper, const Event *event, Store *store, Styled statement,
               Styled before);
/* `renamed`: the outcome's names differ from those of the steps. */
Styled narrate_end(LineKeeper *keeper, const Outcome *outcome, const Answer *answer, bool renamed);

#endif
