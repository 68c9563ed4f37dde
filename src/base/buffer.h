/* A growing piece of text, always ended by a NUL. A zeroed Buffer is empty. */
#ifndef VDASH_BASE_BUFFER_H
#define VDASH_BASE_BUFFER_H

#include <stdarg.h>
#include <stddef.h>

typedef struct {
    char *data; /* NULL until something is added; buffer_text never is */
    size_t length, capacity;
} Buffer;

const char *buffer_text(const Buffer *buffer);
void buffer_add_bytes(Buffer *buffer, const char *bytes, size_t length);
void buffer_add(Buffer *buffer, const char *text);
void buffer_add_char(Buffer *buffer, char character);
void buffer_repeat(Buffer *buffer, const char *text, size_t times);
void buffer_format(Buffer *buffer, const char *format, ...) __attribute__((format(printf, 2, 3)));
void buffer_vformat(Buffer *buffer, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));
/* A VdashSink that adds to the Buffer `to`. */
void buffer_sink(void *to, const char *bytes, size_t length);
void buffer_truncate(Buffer *buffer, size_t length);

/* Hands the text to the caller, who frees it, and leaves the buffer empty. */
char *buffer_take(Buffer *buffer);
void buffer_free(Buffer *buffer);

#endif
