/* libyaml stops where it gives up, which is often past the slip. So the lines there are searched
 * for the usual slips first, and libyaml's own complaint is only reworded as a last resort. */
#include "language/yaml/advice.h"

#include "base/memory.h"
#include "base/text.h"

#define QUOTE_IT "quote it, or use a `|` block"
#define ALIGN_IT "line it up with the others of its level; the lines of a `|` block go deeper"

typedef enum { AT_PROBLEM, AT_CONTEXT } Mark;

/* The first row whose words are in libyaml's problem and context is used. */
static const struct {
    const char *problem, *context;
    Mark mark;
    const char *message, *help;
} rewordings[] = {
    {"mapping values are not", "", AT_PROBLEM, "YAML reads this `:` as the end of a key",
     "if it is part of a value, " QUOTE_IT "; if a key ends here, check the indentation"},
    {"sequence entries are not", "", AT_PROBLEM, "YAML reads this `-` as the start of a list",
     "if it is part of a value, " QUOTE_IT "; a list begins on a line of its own"},
    {"escape", "quoted scalar", AT_PROBLEM, "YAML does not know this escape",
     "between single quotes, a backslash stands for itself"},
    {"hexdecimal", "quoted scalar", AT_PROBLEM, "YAML does not know this escape",
     "between single quotes, a backslash stands for itself"},
    {"", "quoted scalar", AT_CONTEXT, "this quote is never closed",
     "if the quote is part of the value, put the whole value in the other kind of quotes"},
    {"", "an alias", AT_CONTEXT, "YAML reads this `*` as the start of an alias", QUOTE_IT},
    {"", "an anchor", AT_CONTEXT, "YAML reads this `&` as the start of an anchor", QUOTE_IT},
    {"tag", "", AT_CONTEXT, "YAML reads this `!` as the start of a tag", QUOTE_IT},
    {"", " tag", AT_CONTEXT, "YAML reads this `!` as the start of a tag", QUOTE_IT},
    {"", "block scalar", AT_CONTEXT, "YAML reads this as the start of a block of text",
     "a block's text begins on the next line; if this is the value itself, quote it"},
    {"cannot start any token", "", AT_PROBLEM, "an unquoted value cannot begin with this character",
     QUOTE_IT},
    {"expected node content", "", AT_PROBLEM, "YAML expected a value here",
     "if this is the value, quote it"},
    {"", "flow sequence", AT_CONTEXT, "this `[` is not closed, or a value in it needs quotes",
     "between brackets, quote each value that has any of , : ? # [ ] { }"},
    {"", "flow mapping", AT_CONTEXT, "this `{` is not closed, or a value in it needs quotes",
     "between brackets, quote each value that has any of , : ? # [ ] { }"},
    {"expected ':'", "", AT_CONTEXT, "expected `key: value` on this line",
     "a key needs a colon and a space; text of several lines needs a `|` block, indented"},
    {"", "while parsing a block", AT_PROBLEM, "this line's indentation fits nothing above it",
     ALIGN_IT},
    {"document start", "", AT_PROBLEM, "this line's indentation fits nothing above it", ALIGN_IT},
};

void yaml_advise_quoting(Diagnostics *diagnostics) {
    diagnostics_help(diagnostics, QUOTE_IT);
}

static Place line_around(const Source *source, size_t at) {
    size_t start = at;
    while (start && source->text[start - 1] != '\n')
        start--;
    return place_of(source, start, at + strcspn(source->text + at, "\n"));
}

static Place character_at(const Source *source, size_t at) {
    int32_t character = 0;
    size_t rest = source->length - at;
    return place_of(source, at, at + (rest ? text_decode(source->text + at, rest, &character) : 0));
}

static bool report_tab(Diagnostics *diagnostics, Place line) {
    size_t at = line.span.start + strspn(place_text(line), " -");
    if (line.source->text[at] != '\t')
        return false;
    diagnostics_error(diagnostics, character_at(line.source, at),
                      "a tab cannot indent a line of YAML");
    diagnostics_help(diagnostics, "indent with spaces");
    return true;
}

static bool report_dashes(Diagnostics *diagnostics, Place line) {
    size_t dashes = strspn(place_text(line), "-");
    if (dashes < 3 || !line.span.start)
        return false;
    diagnostics_error(diagnostics, place_of(line.source, line.span.start, line.span.start + dashes),
                      "dashes at column 1 end the YAML document, and a file holds only one");
    diagnostics_help(diagnostics, "indent a rule's line of dashes as far as its premises");
    return true;
}

void yaml_report_second_document(Diagnostics *diagnostics, Place start) {
    diagnostics_error(diagnostics, start,
                      "a second YAML document begins here, and a file holds only one");
    diagnostics_help(diagnostics, "dashes at column 1 do this; indent a rule's line of dashes as "
                                  "far as its premises");
}

/* People put a space after the # of a comment that they mean. */
static bool is_tight_comment(const char *text) {
    return text[0] == '#' && text[1] && text[1] != '#' && !text_is_space(text[1]);
}

static void report_comment(Diagnostics *diagnostics, const Source *source, size_t at) {
    diagnostics_error(diagnostics, place_of(source, at, line_around(source, at).span.end),
                      "` #` began a YAML comment here, which cuts the value short");
    diagnostics_help(diagnostics, "if it is part of the value, " QUOTE_IT);
    if (is_tight_comment(source->text + at))
        diagnostics_help(diagnostics, "if it is a comment, put a space after the #");
}

static bool leaves_bracket_open(const char *text) {
    size_t open = 0;
    for (; *text; text++) {
        if (strchr("([{", *text))
            open++;
        else if (open && strchr(")]}", *text))
            open--;
    }
    return open > 0;
}

bool yaml_report_swallowed(Diagnostics *diagnostics, const YamlNode *scalar) {
    if (!scalar->plain)
        return false;
    const Source *source = scalar->place.source;
    size_t at = scalar->place.span.end + strspn(source->text + scalar->place.span.end, " \t,");
    const char *after = source->text + at;
    if (*after != '#')
        return false;
    bool is_whole_value = !scalar->length && (!after[1] || after[1] == '\n');
    if (!is_tight_comment(after) && !is_whole_value && !leaves_bracket_open(scalar->text))
        return false;
    report_comment(diagnostics, source, at);
    return true;
}

/* Between brackets, such a comment takes the closing bracket with it. */
static bool report_comment_in_brackets(Diagnostics *diagnostics, const YamlProblem *problem) {
    const char *text = problem->source->text;
    char quote = 0;
    for (size_t i = problem->bracket_at + 1; i < problem->at; i++) {
        bool begins_word = strchr(" ,[{", text[i - 1]);
        if (quote && text[i] == quote)
            quote = 0;
        else if (!quote && begins_word && (text[i] == '"' || text[i] == '\''))
            quote = text[i];
        else if (!quote && begins_word && is_tight_comment(text + i)) {
            report_comment(diagnostics, problem->source, i);
            return true;
        }
    }
    return false;
}

/* As in `"a" b` or `{x : t} |- x`, where the value seemed to end at the quote or bracket. */
static bool report_trailing_text(Diagnostics *diagnostics, Place line, size_t at) {
    Place before = place_trim(place_of(line.source, line.span.start, at));
    if (!place_length(before) || !strchr("\"']}", line.source->text[before.span.end - 1]))
        return false;
    diagnostics_error(diagnostics, place_of(line.source, at, line.span.end),
                      "YAML ends the value at the `%c` before this text",
                      line.source->text[before.span.end - 1]);
    diagnostics_help(diagnostics, "to keep the whole value together, " QUOTE_IT);
    return true;
}

static bool report_usual_slip(Diagnostics *diagnostics, const YamlProblem *problem) {
    Place line = line_around(problem->source, problem->at);
    Place context_line = line_around(problem->source, problem->context_at);
    if (report_tab(diagnostics, line) || report_dashes(diagnostics, context_line) ||
        report_dashes(diagnostics, line))
        return true;
    if (strstr(problem->context, "flow"))
        return report_comment_in_brackets(diagnostics, problem);
    if (strstr(problem->context, "block scalar"))
        return report_trailing_text(diagnostics, context_line, problem->context_at);
    return strstr(problem->context, "parsing a block") &&
           report_trailing_text(diagnostics, line, problem->at);
}

void yaml_report_problem(Diagnostics *diagnostics, const YamlProblem *problem) {
    Place place = character_at(problem->source, problem->at);
    if (strstr(problem->problem, "control characters")) {
        diagnostics_error(diagnostics, place, "YAML does not allow the control character %.*s",
                          (int)place_length(place), place_text(place));
        return;
    }
    if (report_usual_slip(diagnostics, problem))
        return;
    for (size_t i = 0; i < COUNT_OF(rewordings); i++) {
        if (!strstr(problem->problem, rewordings[i].problem) ||
            !strstr(problem->context, rewordings[i].context))
            continue;
        if (rewordings[i].mark == AT_CONTEXT)
            place = character_at(problem->source, problem->context_at);
        diagnostics_error(diagnostics, place, "%s", rewordings[i].message);
        diagnostics_help(diagnostics, "%s", rewordings[i].help);
        return;
    }
    diagnostics_error(diagnostics, place, "this is not valid YAML: %s", problem->problem);
}
