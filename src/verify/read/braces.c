/* Line ends mean nothing in this layout, and it has comments of its own, whatever the language. */
#include "verify/read/layouts.h"

#include "base/text.h"
#include "syntax/parse/lexicon.h"

enum { LONGEST_RULE_TEXT = 80 };

typedef struct {
    OutlineReader *reader;
    Place rest;
    size_t last_comment_end; /* past the last `*)` of the text; 0 if it has none */
    bool has_slashes, has_semicolon, has_star; /* among the language's own signs */
} Braces;

static bool is_at(Place text, const char *prefix) {
    return text_starts_with(place_text(text), place_length(text), prefix);
}

static bool is_at_by(Place text) {
    return text.span.start && (*place_text(text) == 'b' || *place_text(text) == 'B') &&
           !text_is_word(place_text(text)[-1]) && outline_take_word(&text, "by");
}

/* `(*` may as well begin a product. It is a comment if the bracket that closes it has a star too
 * or, between steps, if a `*)` comes before any `by`. */
static size_t block_comment_length(const Braces *braces, Place rest, bool in_statement) {
    const char *text = rest.source->text;
    size_t start = rest.span.start;
    size_t length = 0;
    bool is_balanced = true;
    ptrdiff_t depth = 1;
    size_t at = start + 2;
    for (; at < braces->last_comment_end && (is_balanced || !in_statement); at++) {
        bool closes = text[at] == ')' && text[at - 1] == '*' && at > start + 2;
        depth += (text[at] == '(') - (text[at] == ')');
        in_statement |= is_at_by(place_from(rest, at));
        /* Outside a statement the first end serves, unless its brackets balance later. */
        if (closes && ((is_balanced ? !depth : !length) || (!length && !in_statement)))
            length = at + 1 - start;
        if (closes && (!is_balanced || !depth))
            break;
        is_balanced &= depth > 0;
    }
    return meter_charge(braces->reader->meter, (at - start) / BYTES_PER_STEP) ? length : 0;
}

static size_t comment_length(const Braces *braces, Place rest, bool in_statement) {
    if (is_at(rest, "(*"))
        return block_comment_length(braces, rest, in_statement);
    bool is_comment =
        is_at(rest, "//")
            ? !in_statement || !braces->has_slashes
            : !in_statement && outline_is_comment(braces->reader->reading.grammar, rest);
    return is_comment ? place_length(outline_take_row(&rest)) : 0;
}

/* A `;` is left where it may part two premises. */
static void skip_gaps(const Braces *braces, Place *rest, bool keeps_semicolon) {
    for (size_t length = 1; length; rest->span.start += (uint32_t)length) {
        rest->span.start = outline_trim(*rest).span.start;
        length = keeps_semicolon && is_at(*rest, ";") ? 0 : comment_length(braces, *rest, false);
    }
}

/* The length of the string or the byte that the text starts with. */
static size_t unit_length(Place text) {
    const char *bytes = place_text(text);
    for (size_t i = 1; bytes[0] == '"' && i < place_length(text); i += 1 + (bytes[i] == '\\'))
        if (bytes[i] == '"')
            return i + 1;
    return 1;
}

/* Takes `by` and the rule's name. False if what follows shows it to be a word of the program. */
static bool take_rule(const Braces *braces, Place *rest, Place *rule) {
    Place text = *rest;
    outline_take(&text, "by");
    skip_gaps(braces, &text, true);
    Place start = text;
    for (; place_length(text) && !strchr("{};\n", *place_text(text)); text.span.start++) {
        if (text.span.start - start.span.start > LONGEST_RULE_TEXT || is_at_by(text))
            return false;
        if (is_at(text, "//") || is_at(text, "(*"))
            break;
    }
    *rule = outline_trim(place_until(start, text.span.start));
    skip_gaps(braces, &text, true);
    if (!place_length(*rule) || (place_length(text) && !strchr("{};", *place_text(text))))
        return false;
    *rest = text;
    return true;
}

typedef struct {
    Place place, statement, rule;
} Head;

/* What looks like a comment is none if the language can read it, as it may `(* => *)`. */
static Place without_comments(const Braces *braces, Place origin, const Buffer *text) {
    Place whole = outline_trim(origin);
    if (text->length == place_length(origin) ||
        (braces->has_star && statement_kind(braces->reader, whole) != WRITTEN_UNREADABLE))
        return whole;
    return reader_excerpt(braces->reader, origin, text);
}

/* A side condition has no `by`, so a `;` ends it. */
static bool ends_at_semicolon(const Braces *braces, Place origin, const Buffer *text) {
    if (!braces->has_semicolon)
        return true;
    WrittenKind kind = statement_kind(braces->reader, without_comments(braces, origin, text));
    return kind == WRITTEN_CONDITION || kind == WRITTEN_GAP;
}

/* Takes all that comes before a step's `{`. */
static Head take_head(const Braces *braces, Place *rest) {
    Place start = *rest;
    Head head = {.rule = place_until(start, start.span.start)};
    Buffer text = {0};
    ptrdiff_t depth = 0;
    ptrdiff_t curly = 0;
    size_t end = start.span.start;
    while (place_length(*rest) && !braces->reader->meter->stopped) {
        char byte = *place_text(*rest);
        Place after = *rest;
        Place rule;
        /* After a round bracket that is never closed, the layout still goes on. */
        if (is_at_by(*rest) && take_rule(braces, &after, &rule) && (!depth || is_at(after, "{"))) {
            head.rule = rule;
            *rest = after;
            break;
        }
        if ((byte == '}' && !curly) ||
            (byte == ';' && !depth && ends_at_semicolon(braces, place_until(start, end), &text)))
            break;
        size_t comment = comment_length(braces, *rest, true);
        size_t length = comment ? comment : unit_length(*rest);
        buffer_add_bytes(&text, comment ? " " : place_text(*rest), comment ? 1 : length);
        depth += comment ? 0 : bracket_depth(byte);
        curly += (byte == '{') - (byte == '}');
        end = rest->span.start += (uint32_t)length;
    }
    head.statement = without_comments(braces, place_until(start, end), &text);
    head.place =
        outline_trim(place_until(start, place_length(head.rule) ? head.rule.span.end : end));
    buffer_free(&text);
    return head;
}

/* In an indented outline, a `{` after a rule's name begins the next line's environment. */
static bool opens_premises(const Braces *braces, Place rest) {
    if (!outline_take(&rest, "{"))
        return false;
    skip_gaps(braces, &rest, true);
    if (place_length(take_head(braces, &rest).rule) || !outline_take(&rest, "}"))
        return true;
    Place row = place_from(rest, rest.span.start);
    while (text_is_space(place_text(row)[-1]) && place_text(row)[-1] != '\n')
        row.span.start--;
    return !place_length(rest) || place_text(row)[-1] == '\n' || is_at(rest, ";") ||
           comment_length(braces, rest, false);
}

static bool take_definition(Braces *braces) {
    OutlineReader *reader = braces->reader;
    OutlineLine line;
    Place word = braces->rest;
    if (!outline_take_word(&word, "where") && !definition_in_hand(reader))
        return false;
    reader->lines.rest = braces->rest;
    if (!outline_next_line(&reader->lines, &line) || !definition_take(reader, &line, false))
        return false;
    braces->rest = reader->lines.rest;
    return true;
}

static void read_steps(Braces *braces) {
    OutlineReader *reader = braces->reader;
    Diagnostics *errors = &reader->outline->syntax_errors;
    Place *rest = &braces->rest;
    WrittenStep *open = NULL;
    for (bool follows_step = false; !reader_gives_up(reader);) {
        skip_gaps(braces, rest, follows_step);
        Place sign = place_until(*rest, rest->span.start + 1);
        if (!place_length(*rest))
            break;
        follows_step = false;
        if (outline_take(rest, "}")) {
            if (!open)
                diagnostics_error(errors, sign, "this `}` closes nothing");
            open = open ? open->parent : NULL;
            follows_step = true;
        } else if (!outline_take(rest, ";") && (open || !take_definition(braces))) {
            Head head = take_head(braces, rest);
            WrittenStep *step = reader_add_step(reader, head.place);
            step->statement_place = head.statement;
            step->rule_place = head.rule;
            if (open)
                written_add_premise(open, step);
            follows_step = !outline_take(rest, "{");
            open = follows_step ? open : step;
        }
    }
    if (open && !reader_gives_up(reader))
        diagnostics_error(errors, open->rule_place, "the `{` after this rule is never closed");
}

bool braces_read(OutlineReader *reader) {
    const Lexicon *lexicon = reader->reading.grammar->lexicon;
    Braces braces = {.reader = reader,
                     .rest = reader->lines.rest,
                     .has_slashes = lexicon_literal(lexicon, "//") != NO_LITERAL,
                     .has_star = lexicon_literal(lexicon, "*") != NO_LITERAL,
                     .has_semicolon = lexicon_literal(lexicon, ";") != NO_LITERAL};
    for (size_t at = braces.rest.span.end; !braces.last_comment_end && at > braces.rest.span.start;)
        if (is_at(place_from(braces.rest, --at), "*)"))
            braces.last_comment_end = at + 2;
    Place probe = braces.rest;
    skip_gaps(&braces, &probe, false);
    if (!place_length(take_head(&braces, &probe).rule) || !opens_premises(&braces, probe))
        return false;
    read_steps(&braces);
    return true;
}
