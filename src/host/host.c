#include "host/host.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static VdashHost host;

void vdash_use_host(const VdashHost *chosen) {
    host = chosen ? *chosen : (VdashHost){0};
}

const char *host_variable(const char *name) {
    return host.variable ? host.variable(host.context, name) : NULL;
}

VdashFileStatus host_inspect(const char *path) {
    return host.inspect ? host.inspect(host.context, path) : (VdashFileStatus){0};
}

bool host_same_file(const char *path, const char *other) {
    VdashFileStatus a = host_inspect(path);
    VdashFileStatus b = host_inspect(other);
    if (a.kind == VDASH_ABSENT || b.kind == VDASH_ABSENT)
        return false;
    if (!a.device && !a.number)
        return strcmp(path, other) == 0;
    return a.device == b.device && a.number == b.number;
}

int host_read(const char *path, size_t most, VdashSink *sink, void *to) {
    return host.read ? host.read(host.context, path, most, sink, to) : ENOENT;
}

void host_list(const char *path, VdashSink *sink, void *to) {
    if (host.list)
        host.list(host.context, path, sink, to);
}

VdashTypesetting host_typeset(const char *latex, size_t length, VdashSink *sink, void *to) {
    return host.typeset ? host.typeset(host.context, latex, length, sink, to) : VDASH_TEX_MISSING;
}

void *host_map(size_t size) {
    return host.map ? host.map(host.context, size) : malloc(size);
}

void host_unmap(void *pages, size_t size) {
    if (host.map)
        host.unmap(host.context, pages, size);
    else
        free(pages);
}

size_t host_memory_allowed(void) {
    return host.memory_allowed ? host.memory_allowed(host.context) : SIZE_MAX;
}

void host_out_of_memory(void) {
    if (host.out_of_memory)
        host.out_of_memory(host.context);
    abort();
}
