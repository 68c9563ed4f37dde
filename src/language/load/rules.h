/* The stages by which one rule is read and checked. */
#ifndef VDASH_LANGUAGE_LOAD_RULES_H
#define VDASH_LANGUAGE_LOAD_RULES_H

#include "language/load/loader.h"
#include "language/load/pattern_compiler.h"

/* premise_reader.c: a judgment or a side condition, with its `not` and its range. It fills in all
 * of the premise but its number, pattern, range and hints. False after reporting. */
bool premise_read(const Loader *loader, Place line, Premise *premise, WrittenRange *range);
/* A judgment's statement, or NULL after reporting why not. */
const Term *statement_read(const Loader *loader, Place text, Diagnostics *diagnostics);

/* flow.c: checks the rule's modes. It also decides which side of each `=` is built and which is
 * matched, and puts each implied premise where it can be worked out. False after reporting. */
bool flow_check(Rule *rule, const ImpliedPremises *implied, const Grammar *grammar,
                Diagnostics *diagnostics);

/* openings.c: sets `opens` in the rule's patterns, and `binds` in its scope. It may add implied
 * premises. */
void find_openings(Rule *rule, const Grammar *grammar);

/* stray_tokens.c: a small letter, alone or with digits, primes or an index. */
bool looks_like_metavariable(const char *word);
void warn_of_stray_tokens(const Rule *rule, Diagnostics *diagnostics);

#endif
