/* Reads a short answer as people word it: in quotes, in any letter case, with a remark after it. */
#ifndef VDASH_CLASSROOM_MARKING_PHRASING_H
#define VDASH_CLASSROOM_MARKING_PHRASING_H

#include "base/arena.h"

#include <stdbool.h>

/* Past any spaces and punctuation. */
const char *phrasing_next(const char *text);
/* What follows the words, if the text begins with them but for punctuation; else NULL. */
const char *phrasing_after(const char *text, const char *words);
/* The same, but the text itself if it does not begin with them. */
const char *phrasing_skip(const char *text, const char *words);
/* Whether what follows an answer goes on to a second one. */
bool phrasing_offers_another(const char *rest);
/* Without a full stop at its end, or quotation marks around it. */
const char *phrasing_bare(Arena *arena, const char *text);
/* In plain characters and without spaces, which editors and mailers move. */
const char *phrasing_squeezed(Arena *arena, const char *text);

#endif
