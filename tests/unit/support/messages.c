#include "support/messages.h"

const char *messages_take(Arena *arena, Diagnostics *diagnostics) {
    Buffer printed = {0};
    diagnostics_print(&printed, diagnostics, 0, false);
    const char *text = arena_copy_text(arena, buffer_text(&printed), printed.length);
    buffer_free(&printed);
    diagnostics_free(diagnostics);
    return text;
}
