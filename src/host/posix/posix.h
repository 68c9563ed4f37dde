#ifndef VDASH_HOST_POSIX_POSIX_H
#define VDASH_HOST_POSIX_POSIX_H

#include "vdash.h"

/* The host's `typeset`. */
VdashTypesetting posix_typeset(void *context, const char *latex, size_t length, VdashSink *sink,
                               void *to);

#endif
