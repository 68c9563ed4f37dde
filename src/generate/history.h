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

/* Hashes that tell whether a problem, or one like it, was set before. */

uint64_t hash_mix(uint64_t hash, uint64_t value);
/* Mixes in a step of a tree. All the rules with no premise count as one. */
uint64_t hash_step(uint64_t hash, const Rule *rule);
/* The same for subjects that differ only in the names that they bind and in their sugar. It is for
 * a subject that word_program has found small enough. */
uint64_t program_fingerprint(const DraftSearch *search, const Term *subject);
/* The same for drafts that apply the same rules, whatever their literals and types. */
uint64_t shape_fingerprint(const DraftSearch *search);

#endif
