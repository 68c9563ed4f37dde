/* Says why a line of an outline cannot be read, in terms of what its writer most likely meant. */
#include "verify/reader.h"

/* Whether the text would be read if the name that it starts with stood for an environment. */
static bool lacks_definition(OutlineReader *reader, Place text, const Name *key, const Sort *sort) {
    const Grammar *grammar = reader->reading.grammar;
    if (!key->length || map_get(&reader->environments, key))
        return false;
    bool mended = false;
    for (size_t i = 0; !mended && i < grammar->sorts.count; i++) {
        map_put(&reader->environments, key, grammar->sorts.items[i]->empty);
        mended = grammar->sorts.items[i]->empty && reader_try(reader, text, sort);
    }
    map_put(&reader->environments, key, NULL);
    return mended;
}

/* False if the text's fault is not the environment that it starts by naming. */
static bool report_undefined(OutlineReader *reader, Place text, const Sort *sort) {
    Place rest = text;
    Place name = outline_take_name(&rest);
    const Name *key = reader_name_at(reader, name);
    if (!lacks_definition(reader, text, key, sort))
        return false;
    Diagnostics *diagnostics = reader->reading.diagnostics;
    const OutlineEntry *definition = map_get(&reader->faulty, key);
    if (definition) {
        diagnostics_error(diagnostics, name, "the definition of `%s`, on line %zu, cannot be read",
                          key->text, place_position(definition->name).line);
    } else {
        diagnostics_error(diagnostics, name, "the environment `%s` is not defined", key->text);
        diagnostics_help(diagnostics, "write it out, or add a line such as `where %s = {}`",
                         key->text);
    }
    return true;
}

void complain_of_environment(OutlineReader *reader, Place text, const Sort *sort) {
    if (!report_undefined(reader, text, sort))
        parse_term(&reader->reading, text, sort);
}

/* False unless the line is a judgment and then a rule's name, perhaps in brackets. */
static bool report_missing_by(OutlineReader *reader, Place line) {
    const char *text = line.source->text;
    Place name = line;
    name.span.end -= strchr(")]", text[line.span.end - 1]) != NULL;
    name.span.start = name.span.end;
    while (name.span.start > line.span.start && !strchr(" \t([", text[name.span.start - 1]))
        name.span.start--;
    if (name.span.start == line.span.start || !reader_rule_named(reader, name))
        return false;
    Place judgment = outline_trim(place_of(line.source, line.span.start, name.span.start - 1));
    if (!reader_try(reader, judgment, reader->reading.grammar->premises))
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
    if (parse_term(&reading, text, judgment->form->sort)) /* it fails only among all judgments */
        parse_term(&reader->reading, text, reading.grammar->premises);
    if (diagnostics->list.count != before + 1 || VECTOR_LAST(diagnostics->list).help)
        return;
    Position error = VECTOR_LAST(diagnostics->list).position;
    Position start = place_position(text);
    if (error.line == start.line && error.column == start.column && judgment->environment == 0)
        diagnostics_help(diagnostics,
                         "a step begins with its environment: `{}`, `{%s}` or a defined name",
                         form_argument(judgment->form, 0)->sort->binding->text);
    else
        diagnostics_help(diagnostics, "rule %s concludes  %s", rule->name, rule->conclusion_text);
}

void complain_of_step(OutlineReader *reader, const OutlineLine *line) {
    const Sort *judgments = reader->reading.grammar->premises;
    Place text = line->by_count ? outline_before_by(line, 0) : line->text;
    const Rule *rule = line->by_count ? reader_rule_named(reader, outline_after_by(line, 0)) : NULL;
    if (report_undefined(reader, text, judgments))
        return;
    if (rule)
        report_against(reader, text, rule);
    else if (line->by_count || !report_missing_by(reader, text))
        parse_term(&reader->reading, text, judgments);
}
