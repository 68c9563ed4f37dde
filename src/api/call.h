/* One call of a function of vdash.h: its options as the library has them, what it has read, and the
 * result that it is building. */
#ifndef VDASH_API_CALL_H
#define VDASH_API_CALL_H

#include "base/input.h"
#include "classroom/running/phrases.h"
#include "classroom/stepper/stepper.h"

struct VdashLanguage {
    Language *language;
    Arena arena; /* holds the text that it was loaded from */
};

typedef struct {
    const char *reference; /* NULL for one that was given as text */
    LoadExtent extent;
    Language *language; /* NULL if it did not load */
} LoadedLanguage;

typedef struct {
    VdashResult result; /* first, so that the result leads back here */
    Arena arena;        /* holds what the result points to */
    Buffer output;
    VECTOR(VdashItem) items;
    VECTOR(VdashDiagnostic) reported;
    FileNames files;

    VdashOptions given;
    VdashNames names;
    const Language *language; /* the caller's, or NULL */
    Document document;        /* without a format, just the options and the output to be written */
    Diagnostics diagnostics;  /* those that are yet to be reported */
    bool is_stopped;          /* the output takes no more, or the user has quit */
    bool has_written;
    Stepper stepper; /* the user's choices on the screen last from input to input */
    VECTOR(LoadedLanguage) languages;
    Arena scratch; /* freed when the call ends */
} Call;

Call *call_begin(const VdashLanguage *language, const VdashOptions *options);
/* Ends the document, and passes on all that is left. */
VdashResult *call_end(Call *call, VdashStatus status);

static inline const Limits *call_limits(const Call *call) {
    return &call->document.options.limits;
}

/* ---- What goes out ---- */

/* Each passes its part on to the listener or the result, and empties it. */
void call_write(Call *call, Buffer *text);
void call_report(Call *call);
void call_progress(const Call *call, const char *doing, size_t number, size_t total);
/* Adds advice to the latest diagnostic, unless the client has no `name` for the setting. */
void call_advise(Call *call, const char *before, const char *name, const char *after);
/* Adds each diagnostic to the output, as vdash_describe writes it. */
void call_describe(Call *call, const Diagnostics *diagnostics);

static inline bool call_keeps_items(const Call *call) {
    return !call->given.listener;
}

/* Copies that the result owns. NULL stays NULL. */
const char *call_copy(Call *call, const char *text);
VdashSpan call_span(Call *call, Place place);

/* The options' format, which is one of `names`; by default the first. NULL after reporting that it
 * is none of them. */
const char *call_choose_format(Call *call, const char *const *names);
/* The same, where there is just one. */
bool call_takes_only(Call *call, const char *name);
bool call_wants_json(const Call *call);
/* Gives the document the format of this name. False after reporting that there is none. */
bool call_use_format(Call *call, const char *name);

/* ---- inputs.c: what comes in. Each returns NULL or false after reporting why. ---- */

const Source *call_read(Call *call, Arena *arena, VdashText text);
/* Text that is a setting's value. `*source` is NULL if the text is. */
bool call_setting(Call *call, const char *name, const char *text, const Source **source);
bool call_environment(Call *call, const Source **environment);
void call_note_file(Call *call, const char *path);
void call_note_rule_files(Call *call, const Language *language);

/* Whether the caller has said which rules to use. */
static inline bool call_has_rules(const Call *call) {
    return call->language || call->given.rules;
}

/* The rule set that claims the file's suffix, or NULL. */
const char *call_rules_claiming(Call *call, const char *file);
/* The name or path of the rule set for a file, which may be NULL. Never NULL. */
const char *call_rules_for(Call *call, const char *file);
/* The call loads each rule set once, reports its errors once, and frees it. */
const Language *call_load(Call *call, VdashText rules, LoadExtent extent);
/* The caller's language, or else the one for this file. */
const Language *call_language(Call *call, const char *file, LoadExtent extent);

#endif
