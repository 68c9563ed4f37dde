/* What can be said of a request before any search. */
#ifndef VDASH_GENERATE_REQUEST_H
#define VDASH_GENERATE_REQUEST_H

#include "generate/generate.h"
#include "generate/search.h"

/* Sets the search's wanted rules, and the request's steps where it leaves them open. False after
 * reporting why it cannot be met. */
bool request_settle(Search *search, ProgramRequest *request, Diagnostics *diagnostics);
/* Such as "of 8 to 14 steps using `A` and `B`". */
void request_describe(Buffer *out, const Search *search, const ProgramRequest *request);

#endif
