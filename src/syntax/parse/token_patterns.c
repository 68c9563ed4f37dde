#include "base/memory.h"
#include "syntax/parse/lexicon.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

/* What any match may cost, in PCRE2's own count, before it is charged for. */
enum { FREE_EFFORT = 256, MUCH_EFFORT = 64 * 1024, KIBIBYTE = 1024, MESSAGE_SIZE = 256 };

struct TokenPatterns {
    pcre2_code *code[MAX_SORTS];
    pcre2_match_data *result;
    pcre2_match_context *context;
};

static pcre2_code *compile(const Sort *sort, Diagnostics *diagnostics) {
    int error = 0;
    PCRE2_SIZE offset = 0;
    pcre2_code *code =
        pcre2_compile((PCRE2_SPTR)sort->token, PCRE2_ZERO_TERMINATED,
                      PCRE2_ANCHORED | PCRE2_UTF | PCRE2_NEVER_BACKSLASH_C, &error, &offset, NULL);
    if (code)
        return code;
    PCRE2_UCHAR message[MESSAGE_SIZE] = {0};
    pcre2_get_error_message(error, message, sizeof message);
    Place place = place_of(sort->token_place.source, offset ? offset - 1 : 0, offset);
    diagnostics_error(diagnostics, place, "the token pattern of %s is not valid: %s", sort->name,
                      (const char *)message);
    return NULL;
}

TokenPatterns *token_patterns_new(const Grammar *grammar, Diagnostics *diagnostics) {
    TokenPatterns *patterns = memory_zeroed(1, sizeof *patterns);
    patterns->result = pcre2_match_data_create(1, NULL);
    patterns->context = pcre2_match_context_create(NULL);
    if (!patterns->result || !patterns->context)
        memory_exhausted();
    pcre2_set_depth_limit(patterns->context, UINT32_MAX);
    for (size_t i = 0; i < grammar->sorts.count; i++)
        if (grammar->sorts.items[i]->token)
            patterns->code[i] = compile(grammar->sorts.items[i], diagnostics);
    return patterns;
}

void token_patterns_free(TokenPatterns *patterns) {

    for (size_t i = 0; i < MAX_SORTS; i++)
        pcre2_code_free(patterns->code[i]);
    pcre2_match_data_free(patterns->result);
    pcre2_match_context_free(patterns->context);
    free(patterns);
}

/* PCRE2 keeps the memory of its deepest match with the result. */
static void renew_result(TokenPatterns *patterns) {
    pcre2_match_data_free(patterns->result);
    patterns->result = pcre2_match_data_create(1, NULL);
    if (!patterns->result)
        memory_exhausted();
}

MatchStatus token_patterns_match(Lexicon *lexicon, const Sort *sort, const char *text,
                                 size_t length, bool partial, size_t *matched) {
    TokenPatterns *patterns = lexicon->patterns;
    uint32_t options = PCRE2_NO_UTF_CHECK | PCRE2_NOTEMPTY | (partial ? PCRE2_PARTIAL_HARD : 0);
    *matched = 0;
    if (!patterns->code[sort->id])
        return MATCH_DECIDED;
    size_t heap = lexicon->memory / KIBIBYTE;
    pcre2_set_heap_limit(patterns->context, heap < UINT32_MAX ? (uint32_t)heap : UINT32_MAX);
    for (size_t effort = FREE_EFFORT;;) {
        pcre2_set_match_limit(patterns->context, (uint32_t)effort);
        int status = pcre2_match(patterns->code[sort->id], (PCRE2_SPTR)text, length, 0, options,
                                 patterns->result, patterns->context);
        if (status >= 0)
            *matched = pcre2_get_ovector_pointer(patterns->result)[1];
        if (effort > MUCH_EFFORT && status != PCRE2_ERROR_MATCHLIMIT)
            renew_result(patterns);
        if (status >= 0 || status == PCRE2_ERROR_NOMATCH)
            return MATCH_DECIDED;
        if (status == PCRE2_ERROR_PARTIAL)
            return MATCH_NEEDS_MORE_TEXT;
        lexicon->effort += effort;
        effort *= 2;
        if (status != PCRE2_ERROR_MATCHLIMIT || lexicon->effort > lexicon->allowance ||
            effort > UINT32_MAX / 2) {
            bool is_memory = status == PCRE2_ERROR_HEAPLIMIT || status == PCRE2_ERROR_NOMEMORY;
            lexicon->exhausting = sort;
            lexicon->met = is_memory ? LIMIT_MEMORY : LIMIT_STEPS;
            return MATCH_TOO_COSTLY;
        }
    }
}
