#include "support/rule_sets.h"

#include "support/messages.h"
#include "support/scratch.h"
#include "syntax/parse/parser.h"
#include "syntax/print/printer.h"

Language *must_load(const char *reference) {
    Diagnostics diagnostics = {0};
    Language *language = language_load(reference, LOAD_TYPING, &DEFAULT_LIMITS, &diagnostics);
    ck_assert_str_eq(messages_take(&scratch, &diagnostics), "");
    return language;
}

Term *try_parse(const Language *language, const char *sort, const char *text) {
    Diagnostics diagnostics = {0};
    Reading reading = {.grammar = &language->grammar,
                       .arena = &scratch,
                       .limits = &DEFAULT_LIMITS,
                       .diagnostics = &diagnostics};
    Term *term = parse_term(&reading, place_whole(scratch_source("text", text)),
                            grammar_find_sort(&language->grammar, sort));
    ck_assert_int_eq(term == NULL, diagnostics.errors > 0);
    diagnostics_free(&diagnostics);
    return term;
}

Term *must_parse(const Language *language, const char *sort, const char *text) {
    Term *term = try_parse(language, sort, text);
    ck_assert_msg(term != NULL, "cannot read %.500s", text);
    return term;
}

const char *printed(const Language *language, const Term *term) {
    Naming naming = {.grammar = &language->grammar};
    Buffer text = {0};
    ck_assert(term_print(&text, term, &(PrintStyle){.naming = &naming}, SIZE_MAX));
    const char *copy = arena_copy_text(&scratch, buffer_text(&text), text.length);
    buffer_free(&text);
    naming_free(&naming);
    return copy;
}
