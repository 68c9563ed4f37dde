/* Each goal has a table of its answers, filled a level at a time: level h holds those whose
 * shallowest derivation is h high, and is made from the levels below h of its premises' tables. So
 * a goal that recurs is worked on once, a rule that leads back to its own goal does not loop, and
 * when a level adds nothing anywhere the choices have run out. */
#ifndef VDASH_DERIVE_SEARCH_TABLE_H
#define VDASH_DERIVE_SEARCH_TABLE_H

#include "derive/search/canonical.h"
#include "derive/search/move.h"

typedef struct AnswerTable AnswerTable;

typedef struct {
    const Term *values; /* a canonical list: what the goal's unknowns stand for, in order */
    size_t height;
    Plan plan;
} TableAnswer;

/* A table that a level was made from, and how many of its answers went into it. */
typedef struct {
    AnswerTable *table;
    size_t used;
} TableUse;

struct AnswerTable {
    const Judgment *judgment;
    const Term *goal; /* canonical */
    VECTOR(const TableAnswer *) answers;
    Map values;   /* those of its answers */
    size_t level; /* the last that is filled */
    bool complete;
    Doubt doubt;           /* if there is one, answers may be missing even once it is complete */
    VECTOR(TableUse) uses; /* by the last level */
    Plan furthest;         /* of the branches that failed; it ends with the move not made */
    size_t visit;
};

/* Start with the first two set. */
typedef struct {
    Engine *engine;
    Canon *canon;
    /* Unless it is 0, goals and answers are made only of the first so many canonical terms. */
    size_t vocabulary;
    size_t longest; /* of the lists in the statement: no longer one is guessed at */
    Arena arena;
    Map by_goal;
    VECTOR(AnswerTable *) all;
    size_t visits;
} Tables;

/* NULL for a goal that cannot be copied. The canon's `unknowns` are then those of the goal. */
AnswerTable *table_for(Tables *tables, const Judgment *judgment, const Term *goal);
/* Adds what the unknowns now stand for, unless the table has it. The caller fills in the plan. */
TableAnswer *table_add(Tables *tables, AnswerTable *table, const Term *unknowns);
/* Whether no further level can add to the table. It is then marked complete. */
bool table_is_exhausted(Tables *tables, AnswerTable *table);
size_t tables_memory(const Tables *tables);
void tables_free(Tables *tables);

/* level.c: fills the table's next level, as far as its first answer. False if it had to stop
 * before that, at a limit or at `most_work`. */
bool table_deepen(Tables *tables, AnswerTable *table, size_t most_work);

#endif
