/* The loop over the phrases of an input, which vdash.h's functions and the page share. */
#ifndef VDASH_CLASSROOM_RUNNING_PHRASES_H
#define VDASH_CLASSROOM_RUNNING_PHRASES_H

#include "formats/format.h"
#include "vdash.h"

static inline VdashStatus status_worst(VdashStatus a, VdashStatus b) {
    return a > b ? a : b;
}

static inline VdashStatus status_of_verdict(Verdict verdict) {
    return verdict == VERDICT_HOLDS   ? VDASH_OK
           : verdict == VERDICT_FAILS ? VDASH_FAILS
                                      : VDASH_UNUSABLE;
}

/* It calls session_finish. With VDASH_UNUSABLE, the rest of that input is skipped. */
typedef VdashStatus PhraseHandler(void *context, Session *session, const Phrase *phrase);

typedef struct {
    PhraseHandler *handle;
    void *context;
    const bool *stop; /* once this is true, nothing more is read; or NULL */
} PhraseLoop;

/* Hands over each phrase of the source, which must have one. Returns the worst status. */
VdashStatus phrases_handle(const PhraseLoop *loop, Session *session, const Source *source,
                           Diagnostics *diagnostics);

/* Derives the phrase as the document's format needs it: with or without its tree, and observed. The
 * other options are the caller's. The document must have begun if its format observes. */
Outcome derive_for_document(Document *document, Session *session, const Phrase *phrase,
                            DeriveOptions options);

#endif
