/* Reads one line of a rule. */
#include "language/condition_reader.h"
#include "language/load/rules.h"
#include "syntax/parse/metavariable.h"

static bool take(Place *text, const char *word) {
    *text = place_trim(*text);
    if (!text_starts_with(place_text(*text), place_length(*text), word))
        return false;
    text->span.start += (uint32_t)strlen(word);
    return true;
}

static bool take_bound(Place *text, WrittenIndex *bound) {
    *text = place_trim(*text);
    size_t length = metavariable_read_index(place_text(*text), place_length(*text), &bound->letter,
                                            &bound->offset);
    text->span.start += (uint32_t)length;
    return length > 0;
}

static bool read_range(Place text, WrittenRange *range) {
    WrittenIndex index;
    if (!take_bound(&text, &index) || !index.letter || index.offset || !take(&text, "=") ||
        !take_bound(&text, &range->first))
        return false;
    if (!take(&text, "...") && !take(&text, "..") && !take(&text, "…"))
        return false;
    range->letter = index.letter;
    return take_bound(&text, &range->last) && place_length(text) == 0;
}

/* Takes `for all …` or `for some …` off the end of the line. False after reporting one that cannot
 * be read. */
static bool split_range(const Loader *loader, Place *line, WrittenRange *range) {
    *range = (WrittenRange){0};
    for (size_t at = line->span.end; at > line->span.start; at--) {
        Place whole = place_of(line->source, at - 1, line->span.end);
        Place rest = whole;
        if (place_text(whole)[0] != ' ')
            continue;
        range->some = take(&rest, "for some ");
        if (!range->some && !take(&rest, "for all "))
            continue;
        range->place = place_trim(whole);
        *line = place_trim(place_of(line->source, line->span.start, at - 1));
        if (read_range(rest, range))
            return true;
        diagnostics_error(loader->diagnostics, range->place,
                          "a range is written as in `for all i = 1..n`");
        return false;
    }
    return true;
}

const Term *statement_read(const Loader *loader, Place text, Diagnostics *diagnostics) {
    Reading reading = loader_reading(loader, NOTATION_RULE, diagnostics);
    return parse_term(&reading, text, loader->premises);
}

/* Whether the text holds a sign such as |- that marks a judgment, so that is what was meant. */
static bool looks_like_judgment(const Language *language, const char *text) {
    for (size_t i = 0; i < language->judgments.count; i++) {
        const Form *form = language->judgments.items[i]->form;
        const Item *sign = form->items.items;
        while (sign->kind != ITEM_LITERAL)
            sign++;
        if (strlen(sign->text) > 1 && !text_is_word(sign->text[0]) && strstr(text, sign->text))
            return true;
    }
    return false;
}

static bool read_judgment(const Loader *loader, Place text, Premise *premise,
                          Diagnostics *diagnostics) {
    premise->written = statement_read(loader, text, diagnostics);
    if (!premise->written)
        return false;
    premise->kind = PREMISE_JUDGMENT;
    premise->judgment = language_judgment(loader->language, premise->written->form);
    premise->outputs = premise->judgment->outputs;
    return true;
}

static bool read_condition(const Loader *loader, Place text, bool yielding, Premise *premise,
                           Diagnostics *diagnostics) {
    Reading reading = loader_reading(loader, NOTATION_RULE, diagnostics);
    return condition_read(loader->language, &reading, text, yielding, premise);
}

static bool read_quietly(const Loader *loader, Place text, Premise *premise) {
    /* `f(x) = y` is the judgment of a function, before it is a comparison with a call. */
    bool judgment_first =
        loader->grammar->reads_calls || looks_like_judgment(loader->language, premise->text);
    return (judgment_first && read_judgment(loader, text, premise, NULL)) ||
           read_condition(loader, text, false, premise, NULL) ||
           (!judgment_first && read_judgment(loader, text, premise, NULL)) ||
           read_condition(loader, text, true, premise, NULL);
}

static void advise(const Loader *loader, const char *text) {
    Diagnostics *diagnostics = loader->unreadable;
    if (!diagnostics->list.count || VECTOR_LAST(diagnostics->list).help)
        return;
    if (strstr(text, " for ") || strstr(text, " forall ")) {
        diagnostics_help(diagnostics, "a range is written as in `for all i = 1..n`");
        return;
    }
    Buffer forms = {0};
    for (size_t i = 0; i < loader->language->judgments.count; i++)
        buffer_format(&forms, "`%s`, ", loader->language->judgments.items[i]->form->text);
    diagnostics_help(diagnostics,
                     "a line holds one premise: %sor a side condition such as `Tenv(x) = t`",
                     buffer_text(&forms));
    buffer_free(&forms);
}

bool premise_read(const Loader *loader, Place line, Premise *premise, WrittenRange *range) {
    bool has_good_range = split_range(loader, &line, range);
    premise->place = line;
    premise->text = place_copy(loader->arena, line);
    if (range->letter)
        premise->range_text = place_copy(loader->arena, range->place);
    if (read_quietly(loader, line, premise))
        return has_good_range;
    premise->negated = take(&line, "not ");
    line = place_trim(line);
    if (premise->negated && read_quietly(loader, line, premise))
        return has_good_range;

    size_t errors = loader->unreadable->errors;
    if (!looks_like_judgment(loader->language, premise->text) || strstr(premise->text, "∈"))
        read_condition(loader, line, true, premise, loader->unreadable);
    if (loader->unreadable->errors == errors)
        statement_read(loader, line, loader->unreadable);
    advise(loader, premise->text);
    return false;
}
