/* Says why the parser stopped. */
#include "base/text.h"
#include "syntax/parse/parse_stack.h"

enum {
    MOST_WORDS_LISTED = 7,
    MOST_SORTS_LISTED = 4,
    MOST_FORMS_LISTED = 2,
    LONGEST_WORD_SHOWN = 40
};

static Place word_place(const Parser *parser) {
    if (parser->lexeme.word_class == CLASS_END)
        return place_of(parser->source, parser->previous.end, parser->previous.end);
    return (Place){parser->source, parser->lexeme.span};
}

static Place bracket_place(const Parser *parser, size_t depth) {
    size_t start = parser->brackets.items[depth - 1];
    return place_of(parser->source, start, start + 1);
}

/* The length of the run of text at `start`, up to a space or a bracket. */
static int run_length(const Parser *parser, size_t start, size_t end) {
    const char *text = parser->scanner.text;
    size_t at = start + 1;
    while (at < end && (text_is_continuation(text[at]) ||
                        (at - start < LONGEST_WORD_SHOWN && !strchr(" \t\n()[]{}", text[at]))))
        at++;
    return (int)(at - start);
}

static void suggest_word(const Parser *parser, const Expectation *expected, Place word) {
    const Lexicon *lexicon = parser->scanner.lexicon;
    Suggestion suggestion = suggestion_for(place_text(word), place_length(word));
    for (size_t i = 0; i < lexicon->literals.count; i++)
        if (terminal_set_has(expected->terminals, SYMBOL_FIRST_LITERAL + (Symbol)i) &&
            strlen(lexicon->literals.items[i].text) > 1)
            suggestion_offer(&suggestion, lexicon->literals.items[i].text);
    const Grammar *grammar = parser->reading->grammar;
    for (size_t i = 0; parser->reading->notation == NOTATION_RULE && i < grammar->sorts.count; i++)
        for (size_t j = 0; terminal_set_has(expected->terminals, SYMBOL_FIRST_META + (Symbol)i) &&
                           j < grammar->sorts.items[i]->vars.count;
             j++)
            suggestion_offer(&suggestion, grammar->sorts.items[i]->vars.items[j].text);
    diagnostics_suggest(parser->reading->diagnostics, suggestion.nearest);
}

static bool is_reserved_here(const Parser *parser, const Expectation *expected, WordClass found) {
    if (found.literal == NO_LITERAL || !text_is_word(parser->lexeme.name->text[0]))
        return false;
    Lexicon *lexicon = parser->scanner.lexicon;
    SortSet reserved = lexicon->literals.items[found.literal].reserved_in;
    for (Symbol i = 0; i < MAX_SORTS; i++)
        if (((reserved >> i) & 1U) && terminal_set_has(expected->terminals, SYMBOL_FIRST_TOKEN + i))
            return true;
    return false;
}

static bool has_help(const Diagnostics *diagnostics) {
    return diagnostics->list.count && VECTOR_LAST(diagnostics->list).help;
}

static void add_listed(Buffer *out, const char *text, size_t position, size_t count,
                       const char *last) {
    buffer_format(out, "%s%s", position == 0 ? "" : position + 1 == count ? last : ", ", text);
}

static bool is_phrase(const Sort *sort) {
    return sort->is_union || sort_includes(sort->grammar->phrases, sort->id);
}

/* The author of a rule knows its metavariables. Anyone else is shown an example, or sorts by name.
 */
static void advise_on_form(const Parser *parser, const Form *form, bool is_first) {
    Diagnostics *diagnostics = parser->reading->diagnostics;
    const Sort *sort = form->sort;
    Buffer shape = {0};
    Buffer example = {0};
    if (parser->reading->notation == NOTATION_RULE)
        buffer_add(&shape, form->text);
    else
        describe_form(form, &shape);
    if (parser->reading->notation != NOTATION_RULE && is_first && !sort->built_in &&
        !is_phrase(sort) && sort->forms.items[0] == form && !sort->parts.count &&
        describe_example(sort, &example))
        diagnostics_help(diagnostics, "this should be %s %s such as `%s`", text_article(sort->name),
                         sort->name, example.data);
    diagnostics_help(diagnostics, "%s  %s", is_first ? "the form is" : "or", shape.data);
    buffer_free(&shape);
    buffer_free(&example);
}

/* Lists what could stand here, if that is little. */
static bool advise_on_choices(const Parser *parser, const Expectation *expected, Place word) {
    Diagnostics *diagnostics = parser->reading->diagnostics;
    Buffer list = {0};
    bool is_sign = place_length(word) && !text_is_word(place_text(word)[0]) &&
                   !strchr("()[]{}\"", place_text(word)[0]);
    const Sort *sort = expected->sorts.count == 1 ? expected->sorts.items[0] : NULL;
    if (sort && !is_phrase(sort) && !sort->built_in && describe_choices(sort, &list)) {
        diagnostics_help(diagnostics, "%s %s is one of  %s", text_article(sort->name), sort->name,
                         list.data);
    } else if (is_sign && !expected->words.count && !sort &&
               expected->operators.count <= MOST_WORDS_LISTED) {
        for (size_t i = 0; i < expected->operators.count; i++) {
            add_listed(&list, "", i, expected->operators.count, " and ");
            buffer_format(&list, "`%s`", expected->operators.items[i]);
        }
        if (list.length)
            diagnostics_help(diagnostics, "the operator%s %s",
                             expected->operators.count == 1 ? " is" : "s are", list.data);
    }
    bool listed = list.length > 0;
    buffer_free(&list);
    return listed;
}

static bool is_large_numeral(const Parser *parser, Place word) {
    const Grammar *grammar = parser->reading->grammar;
    bool has_numerals = false;
    for (size_t i = 0; i < grammar->sorts.count; i++)
        has_numerals |= grammar->sorts.items[i]->numerals != NULL;
    return has_numerals && text_is_digit(place_text(word)[0]) &&
           strtod(place_text(word), NULL) > LARGEST_NUMERAL;
}

static void advise(const Parser *parser, const Expectation *expected, Place word) {
    Diagnostics *diagnostics = parser->reading->diagnostics;
    WordClass found = parser->scanner.lexicon->classes.items[parser->lexeme.word_class];
    const char *slip = slip_at_error(parser);
    if (slip)
        diagnostics_help(diagnostics, "%s", slip);
    else if (is_large_numeral(parser, word))
        diagnostics_help(diagnostics, "a numeral stands for so many successors, and is at most %d",
                         LARGEST_NUMERAL);
    else if (!found.end && !found.metas && found.literal == NO_LITERAL)
        suggest_word(parser, expected, word);
    if (has_help(diagnostics))
        return;
    if (is_reserved_here(parser, expected, found))
        diagnostics_help(diagnostics, "`%s` is a reserved word", parser->lexeme.name->text);
    else if (parser->reading->notation != NOTATION_RULE &&
             advise_on_choices(parser, expected, word))
        return;
    for (size_t i = 0; expected->forms.count <= MOST_FORMS_LISTED && i < expected->forms.count; i++)
        advise_on_form(parser, expected->forms.items[i], i == 0);
}

static void describe_found(const Parser *parser, Place word, Buffer *out) {
    const Grammar *grammar = parser->reading->grammar;
    SortSet metas = parser->scanner.lexicon->classes.items[parser->lexeme.word_class].metas;
    if (parser->lexeme.word_class == CLASS_END) {
        buffer_add(out, "but the text ends");
        return;
    }
    int shown = place_length(word) > LONGEST_WORD_SHOWN
                    ? run_length(parser, word.span.start, word.span.end)
                    : (int)place_length(word);
    if (metas && parser->reading->notation == NOTATION_RULE) {
        const char *sort = grammar->sorts.items[__builtin_ctzll(metas)]->name;
        buffer_format(out, "but the metavariable %.*s stands for %s %s", shown, place_text(word),
                      text_article(sort), sort);
    } else {
        buffer_format(out, "found `%.*s`", shown, place_text(word));
    }
}

static void describe_sort(const Parser *parser, const Sort *sort, bool with_example, Buffer *out) {
    buffer_format(out, "%s %s", text_article(sort->name), sort->name);
    Buffer example = {0};
    if (with_example && parser->reading->notation != NOTATION_RULE && !is_phrase(sort) &&
        describe_example(sort, &example))
        buffer_format(out, " such as `%s`", example.data);
    buffer_free(&example);
}

static void describe_expected(const Parser *parser, const Expectation *expected, Buffer *out) {
    bool many = expected->words.count > MOST_WORDS_LISTED;
    size_t words = many ? MOST_WORDS_LISTED - 1 : expected->words.count;
    size_t sorts =
        expected->sorts.count < MOST_SORTS_LISTED ? expected->sorts.count : MOST_SORTS_LISTED;
    size_t count = words + many + sorts + expected->others.count;
    size_t position = 0;
    buffer_add(out, count ? "expected " : "expected something else");
    for (size_t i = 0; i < words + many; i++)
        add_listed(out, i < words ? expected->words.items[i] : "another keyword", position++, count,
                   " or ");
    for (size_t i = 0; i < sorts; i++) {
        add_listed(out, "", position++, count, " or ");
        describe_sort(parser, expected->sorts.items[i], position == count, out);
    }
    for (size_t i = 0; i < expected->others.count; i++)
        add_listed(out, expected->others.items[i], position++, count, " or ");
}

static void report_unexpected(Parser *parser, Severity severity, Place word) {
    Expectation expected = expectation_of(parser);
    Buffer message = {0};
    describe_expected(parser, &expected, &message);
    buffer_add(&message, ", ");
    describe_found(parser, word, &message);
    diagnostics_add(parser->reading->diagnostics, severity, word, "%s", message.data);
    buffer_free(&message);
    advise(parser, &expected, word);
}

/* True if more text could mend it. */
static bool report_unreadable(Parser *parser) {
    Diagnostics *diagnostics = parser->reading->diagnostics;
    size_t start = parser->lexeme.span.start;
    const char *text = parser->scanner.text + start;
    int32_t character = 0;
    size_t size = text_decode(text, parser->scanner.end - start, &character);
    Place place = place_of(parser->source, start, start + size);
    const char *plain = typography_plain(character);
    if (scanner_is_at_open_comment(&parser->scanner, start)) {
        const BlockComment *comment =
            grammar_block_comment(parser->reading->grammar, text, parser->scanner.end - start);
        diagnostics_error(diagnostics,
                          place_of(parser->source, start, start + strlen(comment->from)),
                          "this comment is never closed with `%s`", comment->to);
        return true;
    }
    Word unused;
    if ((plain ? plain[0] : character) == '"' &&
        !lexicon_word_in_chunk(parser->scanner.lexicon, "\"", 1, &unused) &&
        lexicon_longest(parser->scanner.lexicon, "\"\"", 2)) {
        diagnostics_error(diagnostics, place, "this quotation mark is never closed");
        return true;
    }
    if (character < ' ' || (character > '~' && !plain)) {
        diagnostics_error(diagnostics, place,
                          "the character `%.*s` (U+%04X) is not part of this language", (int)size,
                          text, (unsigned)character);
        const char *slip = slip_at_error(parser);
        if (slip)
            diagnostics_help(diagnostics, "%s", slip);
        else if (typography_doubt(character))
            diagnostics_help(diagnostics, "it is %s", typography_doubt(character));
        return false;
    }
    report_unexpected(parser, SEVERITY_ERROR,
                      place_of(parser->source, start,
                               start + (size_t)run_length(parser, start, parser->scanner.end)));
    return false;
}

/* How many of the open brackets the rest of the text never closes. */
static size_t count_unclosed(const Parser *parser) {
    Scanner scanner = parser->scanner;
    size_t depth = parser->brackets.count;
    size_t lowest = depth;
    for (Lexeme lexeme = parser->lexeme; lowest && lexeme.word_class != CLASS_END;
         scanner_next(&scanner, &lexeme)) {
        if (lexeme.word_class == CLASS_UNREADABLE)
            return 0;
        depth += (size_t)lexeme_nesting(&scanner, &lexeme);
        lowest = depth < lowest ? depth : lowest;
    }
    return lowest;
}

static void report_mismatch(const Parser *parser) {
    Place opening = bracket_place(parser, parser->brackets.count);
    char bracket = place_text(opening)[0];
    diagnostics_error(parser->reading->diagnostics, word_place(parser),
                      "expected `%c` to close the `%c`, found `%s`", closing_bracket(bracket),
                      bracket, parser->lexeme.name->text);
    diagnostics_add(parser->reading->diagnostics, SEVERITY_NOTE, opening, "it was opened here");
}

static bool report_stuck(Parser *parser) {
    Diagnostics *diagnostics = parser->reading->diagnostics;
    if (parser->lexeme.word_class == CLASS_UNREADABLE)
        return report_unreadable(parser);
    bool at_end = parser->lexeme.word_class == CLASS_END;
    size_t unclosed = count_unclosed(parser);
    if (unclosed) {
        Place opening = bracket_place(parser, unclosed);
        diagnostics_error(diagnostics, opening, "this `%c` is never closed",
                          place_text(opening)[0]);
        if (!at_end)
            report_unexpected(parser, SEVERITY_NOTE, word_place(parser));
    } else if (parser->brackets.count == 0 && parser->scanner.lexicon->balanced &&
               lexeme_nesting(&parser->scanner, &parser->lexeme) < 0) {
        diagnostics_error(diagnostics, word_place(parser), "this `%s` closes nothing",
                          parser->lexeme.name->text);
    } else {
        report_unexpected(parser, SEVERITY_ERROR, word_place(parser));
    }
    return at_end;
}

static void report_costly_pattern(const Parser *parser) {
    Diagnostics *diagnostics = parser->reading->diagnostics;
    const Lexicon *lexicon = parser->scanner.lexicon;
    if (lexicon->met == LIMIT_MEMORY) {
        diagnostics_error(diagnostics, word_place(parser),
                          "the token pattern of %s needs more than %zu bytes of memory to match",
                          lexicon->exhausting->name, lexicon->memory);
        diagnostics_help(
            diagnostics,
            "a group that repeats takes memory each time, unless it is possessive, as in (a|b)*+");
    } else {
        diagnostics_error(diagnostics, word_place(parser),
                          "the token pattern of %s takes more than %zu steps to match",
                          lexicon->exhausting->name, parser->reading->limits->steps);
        diagnostics_help(
            diagnostics,
            "a repetition inside a repetition, as in (a+)+, makes a pattern backtrack");
    }
    diagnostics_limit(diagnostics, lexicon->met);
}

bool report_syntax_error(Parser *parser) {
    Diagnostics *diagnostics = parser->reading->diagnostics;
    if (!diagnostics)
        return false;
    const Limits *limits = parser->reading->limits;
    if (parser->trouble == TROUBLE_BUDGET || !budget_charge(limits->budget, 0)) {
        diagnostics_error(diagnostics, word_place(parser),
                          "reading stopped here, as the work allowed is used up");
    } else if (parser->scanner.lexicon->exhausting) {
        report_costly_pattern(parser);
    } else if (parser->trouble == TROUBLE_NESTING) {
        diagnostics_error(diagnostics, word_place(parser), "brackets are nested more than %zu deep",
                          limits->nesting);
        diagnostics_limit(diagnostics, LIMIT_NESTING);
    } else if (parser->trouble == TROUBLE_AMBIGUOUS) {
        diagnostics_error(diagnostics, word_place(parser),
                          "the grammar can read the text up to here in too many ways");
        diagnostics_help(diagnostics, "`vdash rules lint` finds forms that read the same text");
    } else if (parser->trouble == TROUBLE_MISMATCHED) {
        report_mismatch(parser);
    } else {
        return report_stuck(parser);
    }
    return false;
}
