#include "formats/json/json.h"

#include "base/text.h"

/* `</` would end a script element, and `<!` could open a comment in one. */
static bool needs_escape(int32_t character, const char *at, size_t left) {
    if (character == '<')
        return left > 1 && (at[1] == '/' || at[1] == '!');
    return character < ' ' || character == '"' || character == '\\' ||
           (character >= 0x7F && character <= 0x9F) || character == 0xFFFD ||
           (character >= 0x2028 && character <= 0x202E) ||
           (character >= 0x2066 && character <= 0x2069);
}

static void add_quoted(Buffer *out, const char *text, size_t length) {
    buffer_add_char(out, '"');
    size_t plain = 0;
    for (size_t i = 0, size = 0; i < length; i += size) {
        int32_t character = 0;
        size = text_decode(text + i, length - i, &character);
        if (!needs_escape(character, text + i, length - i))
            continue;
        buffer_add_bytes(out, text + plain, i - plain);
        plain = i + size;
        if (character == '"' || character == '\\')
            buffer_format(out, "\\%c", (char)character);
        else if (character == '\n')
            buffer_add(out, "\\n");
        else
            buffer_format(out, "\\u%04x", (unsigned)character);
    }
    buffer_add_bytes(out, text + plain, length - plain);
    buffer_add_char(out, '"');
}

static void begin_value(Json *json, const char *key) {
    if (json->depth && json->follows_value)
        buffer_add(json->out, json->tight ? "," : ", ");
    if (key) {
        add_quoted(json->out, key, strlen(key));
        buffer_add(json->out, json->tight ? ":" : ": ");
    }
    json->follows_value = true;
}

static void open_bracket(Json *json, const char *key, const char *bracket) {
    json_raw(json, key, bracket);
    json->depth++;
    json->follows_value = false;
}

static void close_bracket(Json *json, const char *bracket) {
    buffer_add(json->out, bracket);
    json->depth--;
    json->follows_value = true;
}

void json_object(Json *json, const char *key) {
    open_bracket(json, key, "{");
}

void json_end_object(Json *json) {
    close_bracket(json, "}");
}

void json_array(Json *json, const char *key) {
    open_bracket(json, key, "[");
}

void json_end_array(Json *json) {
    close_bracket(json, "]");
}

void json_end_line(Json *json) {
    close_bracket(json, "}\n");
}

void json_string(Json *json, const char *key, const char *text) {
    if (text)
        json_bytes(json, key, text, strlen(text));
    else
        json_null(json, key);
}

void json_optional(Json *json, const char *key, const char *text) {
    if (text)
        json_string(json, key, text);
}

void json_bytes(Json *json, const char *key, const char *text, size_t length) {
    begin_value(json, key);
    add_quoted(json->out, text, length);
}

void json_styled(Json *json, const char *key, Styled text) {
    Buffer plain = {0};
    styled_print(&plain, text, false, false);
    json_bytes(json, key, buffer_text(&plain), plain.length);
    buffer_free(&plain);
}

void json_count(Json *json, const char *key, size_t count) {
    begin_value(json, key);
    buffer_format(json->out, "%zu", count);
}

void json_number(Json *json, const char *key, double number) {
    begin_value(json, key);
    size_t start = json->out->length;
    buffer_format(json->out, "%.15g", number);
    char *comma = strchr(json->out->data + start, ','); /* from a client's locale */
    if (comma)
        *comma = '.';
}

void json_bool(Json *json, const char *key, bool truth) {
    json_raw(json, key, truth ? "true" : "false");
}

void json_null(Json *json, const char *key) {
    json_raw(json, key, "null");
}

void json_raw(Json *json, const char *key, const char *text) {
    begin_value(json, key);
    buffer_add(json->out, text);
}
