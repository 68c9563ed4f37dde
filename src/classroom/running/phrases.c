#include "classroom/running/phrases.h"

VdashStatus phrases_handle(const PhraseLoop *loop, Session *session, const Source *source,
                           Diagnostics *diagnostics) {
    VdashStatus status = VDASH_OK;
    session_open(session, source);
    for (size_t count = 0; status != VDASH_UNUSABLE && !(loop->stop && *loop->stop); count++) {
        Phrase phrase;
        ReadStatus read = session_read(session, &phrase, diagnostics);
        if (read == READ_END && count > 0)
            break;
        if (read == READ_END)
            diagnostics_file_error(diagnostics, source->name, "%s",
                                   source->length
                                       ? "the input holds no phrase, only comments or space"
                                       : "the input is empty");
        if (read != READ_PHRASE)
            return VDASH_UNUSABLE;
        status = status_worst(status, loop->handle(loop->context, session, &phrase));
    }
    return status;
}

/* The engine has one context for the observer and the writer, and here they need two. */
typedef struct {
    Document *document;
    DeriveOptions caller;
} Listeners;

static void observe(void *context, const Event *event, Store *store) {
    const Listeners *listeners = context;
    listeners->document->format->observe(listeners->document, event, store);
    if (listeners->caller.observer)
        listeners->caller.observer(listeners->caller.context, event, store);
}

static void pass_on_output(void *context, const char *text, size_t length) {
    const Listeners *listeners = context;
    if (listeners->caller.write)
        listeners->caller.write(listeners->caller.context, text, length);
}

Outcome derive_for_document(Document *document, Session *session, const Phrase *phrase,
                            DeriveOptions options) {
    const Format *format = document->format;
    Listeners listeners = {document, options};
    options.keep_tree = format->needs_tree && !(format->can_be_brief && document->options.brief);
    if (format->observe) {
        options.observer = observe;
        options.write = pass_on_output;
        options.context = &listeners;
    }
    return session_derive(session, phrase, &options, document->diagnostics);
}
