/* Finds derivations. The rules whose conclusion matches a goal's inputs are tried in order, each
 * premise is derived first and compared after, and a finished premise is never reopened. */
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
} DeriveOptions;

typedef enum {
    STOP_NONE,
    STOP_STEPS,
    STOP_DEPTH,
    STOP_MEMORY,
    STOP_NUMBER_SIZE,
    STOP_INTERRUPTED,
    STOP_NO_OUTPUT, /* a rule held, but what its conclusion outputs could not be built */
} Stop;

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
    Map choices;                  /* see choice.h */
} Engine;

/* Derives a statement of the judgment from `args`, of which only the inputs are read. The result
 * holds or not; it is NULL when the engine had to stop. Unknowns stay as the derivation leaves
 * them. The limit on steps counts from wherever the caller last zeroed `store.work`. */
Derivation *engine_derive(Engine *engine, const Judgment *judgment, Term *const *args,
                          const DeriveOptions *options);
/* Says why engine_derive stopped. */
void engine_report_stop(const Engine *engine, Place place, Diagnostics *diagnostics);
void engine_free(Engine *engine);

static inline Bindings engine_bindings(Engine *engine, const Attempt *attempt) {
    return (Bindings){(Slot *)attempt->slots, &engine->scratch, &engine->store.heap};
}

#endif
