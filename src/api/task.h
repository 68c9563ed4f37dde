/* What vdash_process does with its inputs, for each VdashTask. */
#ifndef VDASH_API_TASK_H
#define VDASH_API_TASK_H

#include "api/call.h"

typedef struct {
    /* Chooses the format, before any input is read. False after reporting why not. */
    bool (*prepare)(Call *call);
    /* Adds what there is to say about one input to the call's document. */
    VdashStatus (*take)(Call *call, VdashText input);
} InputHandler;

/* programs.c */
extern const InputHandler deriving, running, tracing, stepping;
/* verifying.c */
extern const InputHandler verifying;
/* rule_checks.c */
extern const InputHandler linting, testing, seeking_unsoundness;

#endif
