/* The token sorts' regular expressions, compiled by PCRE2. */
#ifndef VDASH_SYNTAX_PARSE_TOKEN_PATTERNS_H
#define VDASH_SYNTAX_PARSE_TOKEN_PATTERNS_H

#include "syntax/parse/lexicon.h"

typedef enum { MATCH_DECIDED, MATCH_NEEDS_MORE_TEXT, MATCH_TOO_COSTLY } MatchStatus;

/* Reports each pattern that does not compile. */
TokenPatterns *token_patterns_new(const Grammar *grammar, Diagnostics *diagnostics);
void token_patterns_free(TokenPatterns *patterns);

/* Sets `matched` to the length of the sort's token at the start of the text, or to 0. With
 * `partial` the text goes on. A slow match draws on the lexicon's allowance. */
MatchStatus token_patterns_match(Lexicon *lexicon, const Sort *sort, const char *text,
                                 size_t length, bool partial, size_t *matched);

#endif
