#include "host/host.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static VdashHost current;

void vdash_use_host(const VdashHost *host) {
    current = host ? *host : (VdashHost){0};
}

const char *host_variable(const char *name) {
    return current.variable ? current.variable(current.context, name) : NULL;
}

VdashFileStatus host_inspect(const char *path) {
    return current.inspect ? current.inspect(current.context, path) : (VdashFileStatus){0};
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
    return current.read ? current.read(current.context, path, most, sink, to) : ENOENT;
}

void host_list(const char *path, VdashSink *sink, void *to) {
    if (current.list)
        current.list(current.context, path, sink, to);
}

VdashTypesetting host_typeset(const char *latex, size_t length, VdashSink *sink, void *to) {
    return current.typeset ? current.typeset(current.context, latex, length, sink, to)
                           : VDASH_TEX_MISSING;
}

static const char NOT_OFFERED[] = "the host does not allow it";

bool host_can_write(void) {
    return current.write != NULL;
}

const char *host_write(const char *path, const char *bytes, size_t length) {
    return current.write ? current.write(current.context, path, bytes, length) : NOT_OFFERED;
}

const char *host_make_folder(const char *path) {
    return current.make_folder ? current.make_folder(current.context, path) : NOT_OFFERED;
}

const VdashArchives *host_archives(void) {
    return current.archives;
}

const VdashTerminal *host_terminal(void) {
    static const VdashTerminal none;
    return current.terminal ? current.terminal : &none;
}

void *host_context(void) {
    return current.context;
}

void *host_map(size_t size) {
    return current.map ? current.map(current.context, size) : malloc(size);
}

void host_unmap(void *pages, size_t size) {
    if (current.map)
        current.unmap(current.context, pages, size);
    else
        free(pages);
}

size_t host_memory_allowed(void) {
    return current.memory_allowed ? current.memory_allowed(current.context) : SIZE_MAX;
}

void host_out_of_memory(void) {
    if (current.out_of_memory)
        current.out_of_memory(current.context);
    abort();
}
