#include "view/rule_text.h"

RuleText rule_text(Styler *styler, const Rule *rule, const Premise *marked) {
    size_t phrase_width = styler->phrase_width;
    styler->phrase_width = 0;
    RuleText text = {.name = arena_format(&styler->arena, "%s", rule->name),
                     .conclusion = styler_statement(styler, rule->written_conclusion, NULL)};
    for (size_t i = 0; i < rule->premise_count; i++) {
        const Premise *premise = &rule->premises[i];
        if (premise->implied)
            continue;
        PremiseText line = {.marked = marked && premise->number == marked->number};
        line.text = styler_premise(styler, premise, premise->written, (Emphasis){0});
        if (premise->range_text)
            styled_add_prose(&styler->arena, &line.range, premise->range_text);
        ARENA_PUSH(&styler->arena, text.premises, line);
    }
    styler->phrase_width = phrase_width;
    return text;
}
