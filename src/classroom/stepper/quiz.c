#include "classroom/stepper/quiz.h"

#include "base/text.h"

static bool has_blank(Styled judgment) {
    for (size_t i = 0; i < judgment.count; i++)
        if ((judgment.items[i].style.marks & MARK_OUTPUT) &&
            strcmp(judgment.items[i].text, "?") == 0)
            return true;
    return false;
}

Question question_after(const Recording *recording, size_t coarse_step) {
    Route route = {recording, true};
    if (coarse_step + 1 == route_length(route))
        return (Question){0};
    const Moment *next = route_step(route, coarse_step + 1);
    const RecordedNode *goal = next->goal;
    size_t now = route_moment(route, coarse_step);
    Question question = {.goal = goal, .moment = goal->posed > now ? goal->posed : now};
    if (next->kind == MOMENT_RULE) {
        question.noun = "rule";
        question.rule = next->rule->rule;
    } else if (next->kind == MOMENT_HOLDS && has_blank(line_at(goal->judgment, question.moment))) {
        question.noun = next->noun;
        question.result = next->result;
    }
    return question;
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

static size_t word_length(const char *text) {
    size_t length = 0;
    while (text_is_word(text[length]) || text[length] == '\'' || (text[length] & 0x80))
        length++;
    return length;
}

/* Whether the word is the name of an unknown in the result that the student cannot have seen. */
static bool is_unseen(const Recording *recording, Question question, const char *word,
                      size_t length) {
    for (size_t i = 0; i < question.result.count; i++) {
        const Run *run = &question.result.items[i];
        if (run->style.role == ROLE_UNKNOWN && text_equals(word, length, run->text))
            return !unknown_is_shown(recording, run->text, question.moment);
    }
    return false;
}

/* A name of the student's own looks like one: a letter, with digits or primes, that is not in use.
 */
static bool is_new_name(const Recording *recording, Question question, const Name *word) {
    const char *letter = word->text + (word->text[0] == '\'');
    const char *rest = letter + (*letter ? text_decode(letter, strlen(letter), &(int32_t){0}) : 0);
    return *letter && !text_is_digit(*letter) && !rest[strspn(rest, "0123456789_'")] &&
           !unknown_is_shown(recording, word->text, question.moment);
}

static bool reads_as(const Recording *recording, Question question, const char *given,
                     const char *wanted) {
    NameTable names = {0};
    Map theirs = {0};
    Map ours = {0};
    bool same = true;
    while (same && *wanted) {
        size_t length = word_length(wanted);
        if (!is_unseen(recording, question, wanted, length)) {
            length += !length;
            same = strncmp(given, wanted, length) == 0;
            given += same ? length : 0;
        } else {
            const Name *own = name_intern(&names, wanted, length);
            const Name *word = name_intern(&names, given, word_length(given));
            if (!map_get(&theirs, own) && !map_get(&ours, word)) {
                map_put(&theirs, own, word);
                map_put(&ours, word, own);
            }
            same = map_get(&theirs, own) == word && is_new_name(recording, question, word);
            given += word->length;
        }
        wanted += length;
    }
    name_table_free(&names);
    map_free(&theirs);
    map_free(&ours);
    return same && !*given;
}

static bool names_rule(const Recording *recording, const Rule *rule, const char *reply) {
    RuleVector meant = {0};
    RuleNaming naming = language_rules_meant(recording->view->styler.language, rule->judgment,
                                             reply, strlen(reply), &meant);
    bool named = false;
    for (size_t i = 0; naming >= NAMES_LOOSELY && i < meant.count; i++)
        named |= meant.items[i] == rule;
    VECTOR_FREE(meant);
    return named;
}

bool question_is_answered(const Recording *recording, Question question, const char *reply) {
    if (question.rule)
        return names_rule(recording, question.rule, reply);
    Arena arena = {0};
    char *given = essence(reply);
    char *wanted = essence(styled_plain(&arena, question.result));
    bool same = reads_as(recording, question, given, wanted);
    free(given);
    free(wanted);
    arena_free(&arena);
    return same;
}
