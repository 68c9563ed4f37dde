#ifndef VDASH_BASE_SINK_H
#define VDASH_BASE_SINK_H

#include "base/buffer.h"

/* A VdashSink that adds to the Buffer `to`. */
static inline void buffer_sink(void *to, const char *bytes, size_t length) {
    buffer_add_bytes(to, bytes, length);
}

#endif
