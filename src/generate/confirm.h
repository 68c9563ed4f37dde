/* Has the real engine read and derive a draft's text. */
#ifndef VDASH_GENERATE_CONFIRM_H
#define VDASH_GENERATE_CONFIRM_H

#include "derive/session.h"
#include "generate/search.h"

typedef struct {
    bool as_planned; /* it holds, or fails where it was meant to, and shows each rule asked for */
    size_t steps;    /* that the tree shows */
    Site blamed;
} Confirmation;

/* If the engine gives no answer at all, `obstacle` is set to the reason. */
Confirmation confirm_draft(Search *search, Session *session, const Buffer *text, Buffer *obstacle);

#endif
