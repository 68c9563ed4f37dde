/* Parses a long text on a second thread, while the caller works on the phrases before. */
#ifndef VDASH_SYNTAX_PARSE_READ_AHEAD_H
#define VDASH_SYNTAX_PARSE_READ_AHEAD_H

#include "syntax/parse/parser.h"

typedef struct ReadAhead ReadAhead;

/* NULL if the text is too short to gain by it, or there is no second processor or thread. */
ReadAhead *read_ahead_start(const Reading *reading, Place text);
void read_ahead_free(ReadAhead *ahead);

/* As parse_phrase, but the phrase is good only until the next call. From the first NULL on, the
 * caller parses `text` itself: only so does it meet the end, or a syntax error. */
Term *read_ahead_next(ReadAhead *ahead, Place *text);
/* Makes the latest phrase last until read_ahead_free. */
void read_ahead_keep(ReadAhead *ahead);

#endif
