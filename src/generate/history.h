/* What a set of problems holds so far, so that the next one repeats none of them, and so that every
 * rule and every premise gets its turn. */
#ifndef VDASH_GENERATE_HISTORY_H
#define VDASH_GENERATE_HISTORY_H

#include "generate/draft.h"

/* A premise in which errors can be planted. */
typedef struct {
    const Premise *premise;
    size_t hits, misses; /* the misses are those since the last hit */
} FaultTarget;

/* A zeroed History is empty. */
typedef struct {
    NameTable seen;           /* fingerprints and texts */
    VECTOR(size_t) counts;    /* by their ids */
    VECTOR(size_t) rule_uses; /* by rule: its uses, and the times that it was featured */
    VECTOR(FaultTarget) targets;
} History;

/* Starts the turns afresh, but remembers the problems. */
void history_begin_turns(History *history, const DraftSearch *search);
void history_free(History *history);

size_t history_count(const History *history, const void *key, size_t size);
void history_add(History *history, const void *key, size_t size);
void history_add_rules(History *history, const DraftSearch *search);

/* The namesake of a rule that the set has seen little of, or NULL. */
const Rule *history_feature_rule(History *history, DraftSearch *search);
/* The premise that has failed least often, of those that have not kept missing; or NULL. */
FaultTarget *history_choose_target(History *history, Random *random);

#endif
