#include "classroom/stepper/quiz.h"

#include "base/text.h"
#include "base/typography.h"

Question question_after(const Recording *recording, size_t moment) {
    const Moment *here = &recording->moments.items[moment];
    const RecordedAttempt *trial = VECTOR_LAST(here->goal->phases).trial;
    if (here->kind == MOMENT_GOAL && trial)
        return (Question){"rule", trial->rule->text.name, true};
    if (here->kind != MOMENT_END && here[1].kind == MOMENT_HOLDS)
        return (Question){here[1].noun, here[1].result, false};
    return (Question){0};
}

static bool is_bracketed(const char *text, size_t length) {
    size_t depth = 0;
    size_t end = 0;
    for (; end < length && (end == 0 || depth > 0); end++)
        depth = text[end] == '(' ? depth + 1 : depth - (depth && text[end] == ')');
    return length > 2 && text[0] == '(' && end == length && depth == 0;
}

/* The caller frees it. A space is kept only between two words. */
static char *essence(const char *text) {
    Buffer plain = {0};
    Buffer kept = {0};
    typography_add_plain(&plain, text, strlen(text));
    for (const char *at = buffer_text(&plain); *at; at++)
        if (!text_is_space(*at) ||
            (kept.length && text_is_word(kept.data[kept.length - 1]) && text_is_word(at[1])))
            buffer_add_char(&kept, *at);
    size_t skipped = is_bracketed(buffer_text(&kept), kept.length);
    buffer_truncate(&plain, 0);
    buffer_add_bytes(&plain, buffer_text(&kept) + skipped, kept.length - 2 * skipped);
    buffer_free(&kept);
    return buffer_take(&plain);
}

bool question_is_answered(Question question, const char *reply) {
    char *given = essence(reply);
    char *wanted = essence(question.answer);
    bool same = question.is_rule ? text_equals_any_case(given, strlen(given), wanted)
                                 : strcmp(given, wanted) == 0;
    free(given);
    free(wanted);
    return same;
}
