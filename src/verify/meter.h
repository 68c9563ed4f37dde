/* Holds all the work on one text, reading and checking alike, to the engine's limits. */
#ifndef VDASH_VERIFY_METER_H
#define VDASH_VERIFY_METER_H

#include "derive/engine.h"
#include "verify/outline.h"

/* How many bytes are scanned for the cost of one step. */
enum { BYTES_PER_STEP = 4 };

typedef struct {
    Engine *engine;
    Outline *outline;
    Diagnostics *diagnostics;
    Place place; /* of the line in hand */
    size_t heap_floor;
    bool stopped;
} Meter;

Meter meter_start(Engine *engine, Outline *outline, Place text, Diagnostics *diagnostics);
/* Adds to the store's work. False once a limit has been met, which it reports, once. */
bool meter_charge(Meter *meter, size_t steps);
/* engine_derive; NULL once a limit has been met. */
const Derivation *meter_derive(Meter *meter, const Judgment *judgment, Term *const *args);
/* The same with its tree, and with any outputs that are not NULL claimed. It gives up early, with
 * NULL and no message, on what takes long. */
const Derivation *meter_try(Meter *meter, const Judgment *judgment, Term *const *args);

#endif
