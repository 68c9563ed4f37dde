/* Writing JSON. Strings are safe on a terminal and inside a page's script element too. */
#ifndef VDASH_FORMATS_JSON_JSON_H
#define VDASH_FORMATS_JSON_JSON_H

#include "view/styled.h"
#include "view/view.h"

/* Start with `{&buffer}`. The writer places the commas. Each function writes one value: in an
 * object under `key`; in an array or at the top, `key` is NULL. */
typedef struct {
    Buffer *out;
    bool tight; /* no space after commas and colons */
    size_t depth;
    bool follows_value;
} Json;

void json_object(Json *json, const char *key);
void json_end_object(Json *json);
void json_array(Json *json, const char *key);
void json_end_array(Json *json);
/* Ends the object at the top, and its line. Another may follow. */
void json_end_line(Json *json);

/* `null` for NULL. */
void json_string(Json *json, const char *key, const char *text);
/* Nothing at all for NULL. */
void json_optional(Json *json, const char *key, const char *text);
void json_bytes(Json *json, const char *key, const char *text, size_t length);
void json_styled(Json *json, const char *key, Styled text);
void json_count(Json *json, const char *key, size_t count);
/* In at most 15 digits, with none that it does not need. */
void json_number(Json *json, const char *key, double number);
void json_bool(Json *json, const char *key, bool truth);
void json_null(Json *json, const char *key);
/* Text that is JSON already. */
void json_raw(Json *json, const char *key, const char *text);

/* json_view.c. Derivations and failures, as members of the object at hand. */

/* "derivation", "environments" and "renamed", so far as the view has them. */
void json_add_derivation(Json *json, const View *view);
/* "failure" */
void json_add_failure(Json *json, const Failure *failure, const Explanation *explanation);

#endif
