/* One call of a function of vdash.h: its options as the library has them, and the result that it is
 * building. */
#ifndef VDASH_API_CALL_H
#define VDASH_API_CALL_H

#include "api/policy.h"
#include "vdash.h"

struct VdashLanguage {
    Language *language;
    Arena arena; /* holds the text that it was loaded from */
};

typedef struct {
    VdashResult result; /* first, so that the result leads back here */
    Arena arena;        /* holds what the result points to */
    Buffer output;
    VECTOR(VdashItem) items;
    Diagnostics diagnostics;

    VdashOptions given;
    FormatOptions options;
    Arena inputs; /* freed when the call ends */
} Call;

Call *call_begin(const VdashOptions *options);
VdashResult *call_end(Call *call, Status status);

/* Each returns NULL after reporting why not. */
const Source *call_read(Call *call, Arena *arena, VdashText text);
/* It starts from the options' environment. The caller frees it. */
Session *call_session(Call *call, const Language *language);

/* The options' environment, which is NULL if there is none. False after reporting why not. */
bool call_environment(Call *call, const Source **environment);
/* The index of the options' format among `names`, which end with NULL; by default 0. False after
 * reporting that it is none of them. */
bool call_format(Call *call, const char *const *names, size_t *index);

/* Copies that the result owns. NULL stays NULL. */
const char *call_copy(Call *call, const char *text);
VdashSpan call_span(Call *call, Place place);

#endif
