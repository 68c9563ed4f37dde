/* Says why a line cannot be read, in terms of what its writer most likely meant. */
#include "verify/read/reader.h"

#include "base/text.h"

/* Reports the syntax error. A name that the text starts with is no part of the fault, if it could
 * be that of an environment: the parser then gets further with it defined. */
static void report(OutlineReader *reader, Reading reading, Place text, const Sort *sort) {
    const Sort *usual = reader->usual_environment;
    Place rest = text;
    const Name *name = statement_name(reader, outline_take_name(&rest));
    bool guesses = usual && name->length && !text_is_digit(name->text[0]) &&
                   !map_get(&reader->environments, name) &&
                   (outline_take(&rest, "|-") || outline_take(&rest, "⊢") ||
                    outline_take(&rest, ",") || outline_take_word(&rest, "o"));
    if (guesses)
        map_put(&reader->environments, name, usual->empty);
    size_t before = reading.diagnostics->errors;
    reading.elides = true;
    parse_term(&reading, text, sort);
    if (reading.diagnostics->errors == before)
        diagnostics_error(reading.diagnostics, text, "this line cannot be read");
    if (guesses)
        map_put(&reader->environments, name, NULL);
}

void complain_of_environment(OutlineReader *reader, Place text) {
    report(reader, reader->reading, text, reader->usual_environment);
}

/* False unless the line is a judgment and then a rule's name. */
static bool report_missing_by(OutlineReader *reader, Place line) {
    Place name = place_from(line, line.span.end);
    while (name.span.start > line.span.start &&
           !outline_ends_with_space(place_until(line, name.span.start)))
        name.span.start--;
    if (name.span.start == line.span.start ||
        statement_rules_named(reader, name) != NAMES_EXACTLY ||
        statement_kind(reader, outline_trim(place_until(line, name.span.start))) !=
            WRITTEN_JUDGMENT)
        return false;
    diagnostics_error(reader->reading.diagnostics, name, "write `by %.*s` to name the rule",
                      (int)place_length(name), place_text(name));
    return true;
}

/* The rule that a step names tells which of the judgments it is meant to be. */
static void report_against(OutlineReader *reader, Place text, const Rule *rule) {
    const Judgment *judgment = rule->judgment;
    Diagnostics *diagnostics = reader->reading.diagnostics;
    Reading reading = reader->reading;
    reading.meant = judgment->form;
    size_t before = diagnostics->list.count;
    if (statement_parse(reader, text, judgment->form->sort)) /* it fails only among all judgments */
        report(reader, reader->reading, text, reading.grammar->premises);
    else
        report(reader, reading, text, judgment->form->sort);
    if (diagnostics->list.count == before + 1 && !VECTOR_LAST(diagnostics->list).help)
        diagnostics_help(diagnostics, "rule %s concludes  %s", rule->name, rule->conclusion_text);
}

void complain_of_step(OutlineReader *reader, const WrittenStep *step) {
    Place text = step->statement_place;
    RuleNaming naming = statement_rules_named(reader, step->rule_place);
    const Rule *rule = NULL;
    for (size_t i = 0; naming > NAMES_SEVERAL && i < reader->named.count; i++)
        if (!rule || judgment_is_side(rule->judgment))
            rule = reader->named.items[i];
    if (rule)
        report_against(reader, text, rule);
    else if (place_length(step->rule_place) || !report_missing_by(reader, text))
        report(reader, reader->reading, text, reader->reading.grammar->premises);
}
