/* Finds derivations. In the plain loop, the rules whose conclusion matches a goal's inputs are
 * tried in order, each premise is derived first and compared after, and a finished premise is never
 * reopened. A judgment that can reach a declarative rule goes to search/ instead. */
#ifndef VDASH_DERIVE_ENGINE_H
#define VDASH_DERIVE_ENGINE_H

#include "derive/event.h"

#include <signal.h>

typedef struct {
    bool keep_tree;
    bool evaluate;     /* use the evaluation judgments and their environment, not the typing ones */
    Observer observer; /* or NULL */
    void (*write)(void *context, const char *text, size_t length); /* a program's output; or NULL */
    void *context;                                                 /* for both */
    const volatile sig_atomic_t *interrupted; /* stops the phrase once set; or NULL */
    size_t memory_held;                       /* by earlier work, which counts towards the limit */
} DeriveOptions;

typedef enum {
    STOP_NONE,
    STOP_STEPS,
    STOP_DEPTH,
    STOP_MEMORY,
    STOP_NUMBER_SIZE,
    STOP_INTERRUPTED,
    STOP_NO_OUTPUT, /* a rule held, but what its conclusion outputs could not be built */
    STOP_UNDECIDED, /* a search ran out of choices, but had to leave some of them untried */
} Stop;

/* Where a search knew too little to go on. `premise` is NULL for the conclusion. */
typedef struct {
    const Rule *rule; /* NULL: nowhere */
    const Premise *premise;
} Doubt;

/* What became of the search, if the last derivation was one. */
typedef struct {
    bool made, exhausted;
    bool guessed;  /* the last premise that was decided might have held in another way too */
    size_t height; /* no derivation is this shallow; or 0 */
    Doubt doubt;
    Derivation *nearest; /* where none was found: the attempt that got furthest; or NULL */
} SearchRecord;

typedef VECTOR(const Term *) Statements;
typedef struct Instruction Instruction;

/* See routine.h. Each entry is NULL until it is needed. */
typedef struct {
    Arena arena;
    const Instruction **by_rule;
    const Instruction ***firsts; /* by a judgment's form, and then by its subject's sort or form */
} Routines;

/* Start with `{.store.language = …, .limits = …}`. */
typedef struct {
    Store store;
    Arena scratch; /* goals, attempts and steps */
    Limits limits;
    DeriveOptions options;
    size_t depth, next_check, heap_floor;
    Stop stop;
    const Derivation *stopped_at; /* the goal in hand at a stop, or at a declared error */
    bool declared;                /* a rule declared a run-time error */
    size_t charged;               /* the work that the budget has been charged with */
    SearchRecord search;
    size_t nested_searches;
    Statements assumptions; /* the leaves of the last derivation that are assumed; in `scratch` */
    Map choices;            /* see choice.c */
    Routines routines;
} Engine;

/* Derives a statement of the judgment from `args`, of which only the inputs are read. The result
 * holds or not; it is NULL when the engine had to stop. Unknowns stay as the derivation leaves
 * them. The limit on steps counts from wherever the caller last zeroed `store.work`. */
Derivation *engine_derive(Engine *engine, const Judgment *judgment, Term *const *args,
                          const DeriveOptions *options);
/* The same, by the rules' routines if it holds and no record is asked for. It may count fewer
 * steps.
 */
Derivation *engine_derive_quickly(Engine *engine, const Judgment *judgment, Term *const *args,
                                  const DeriveOptions *options);
/* For search/: the two halves of engine_derive, the second always by the plain loop. */
void engine_begin(Engine *engine, const DeriveOptions *options);
Derivation *engine_call(Engine *engine, const Judgment *judgment, Term *const *args);
/* A statement that holds by no rule. */
Derivation *derivation_leaf(Engine *engine, const Judgment *judgment, Term *const *args);
/* Says why engine_derive stopped. */
void engine_report_stop(const Engine *engine, Place place, Diagnostics *diagnostics);
void engine_free(Engine *engine);

typedef struct {
    size_t trail, heap, scratch;
} EngineMark;

static inline EngineMark engine_mark(const Engine *engine) {
    return (EngineMark){store_mark(&engine->store), arena_mark(&engine->store.heap),
                        arena_mark(&engine->scratch)};
}

/* Takes back all that was solved and made since the mark. */
static inline void engine_rewind(Engine *engine, EngineMark mark) {
    store_undo(&engine->store, mark.trail);
    arena_release(&engine->store.heap, mark.heap);
    arena_release(&engine->scratch, mark.scratch);
}

static inline Bindings engine_bindings(Engine *engine, const Attempt *attempt) {
    return (Bindings){(Slot *)attempt->slots, &engine->scratch, &engine->store.heap};
}

#endif
