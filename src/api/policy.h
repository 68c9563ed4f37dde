/* What vdash does with an input, whoever asks: vdash.h's functions, or the command line, which
 * joins many inputs into one document and writes it as it goes. */
#ifndef VDASH_API_POLICY_H
#define VDASH_API_POLICY_H

#include "formats/format.h"
#include "verify/outline.h"

/* As VdashStatus. Of two, the higher is kept. */
typedef enum { STATUS_OK, STATUS_FAILS, STATUS_UNUSABLE } Status;

static inline Status status_worst(Status a, Status b) {
    return a > b ? a : b;
}

static inline Status status_of_verdict(Verdict verdict) {
    return verdict == VERDICT_HOLDS   ? STATUS_OK
           : verdict == VERDICT_FAILS ? STATUS_FAILS
                                      : STATUS_UNUSABLE;
}

static inline Status status_of_outline(const Outline *outline) {
    OutlineVerdict verdict = outline_verdict(outline);
    return verdict == OUTLINE_CORRECT       ? STATUS_OK
           : verdict == OUTLINE_NOT_CORRECT ? STATUS_FAILS
                                            : STATUS_UNUSABLE;
}

/* It calls session_finish. With STATUS_UNUSABLE, the rest of that input is skipped. */
typedef Status PhraseHandler(void *context, Session *session, const Phrase *phrase);

typedef struct {
    LoadExtent extent; /* what the language must have been loaded with */
    PhraseHandler *handle;
    void *context;
    const bool *stop; /* once this is true, nothing more is read; or NULL */
} PhraseLoop;

/* Hands over each phrase of the source, which must have one. Returns the worst status. */
Status phrases_handle(const PhraseLoop *loop, Session *session, const Source *source,
                      Diagnostics *diagnostics);

/* Derives the phrase as the document's format needs it: with or without its tree, and observed. The
 * other options are the caller's. The document must have begun if its format observes. */
Outcome derive_for_document(Document *document, Session *session, const Phrase *phrase,
                            DeriveOptions options);

/* Every error of a rule file and, if asked, every warning, in order. Returns what could be loaded
 * of it, which the caller frees. */
Language *lint_rule_file(Location location, const Source *source, bool with_warnings,
                         const Limits *limits, Diagnostics *found);

#endif
