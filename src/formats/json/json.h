/* Writing JSON. Strings are safe on a terminal and inside a page's script element too. */
#ifndef VDASH_FORMATS_JSON_JSON_H
#define VDASH_FORMATS_JSON_JSON_H

#include "view/styled.h"

/* Each adds a quoted string. */
void json_add_bytes(Buffer *out, const char *text, size_t length);
/* `null` for NULL. */
void json_add_string(Buffer *out, const char *text);
void json_add_styled(Buffer *out, Styled text);

/* `"key": `, after a comma unless the object has only just been opened. */
void json_add_key(Buffer *out, const char *key);
/* A comma, unless the array has only just been opened. */
void json_add_comma(Buffer *out);
/* A key and its string; nothing if that is NULL. */
void json_add_field(Buffer *out, const char *key, const char *text);
void json_add_count(Buffer *out, const char *key, size_t count);

#endif
