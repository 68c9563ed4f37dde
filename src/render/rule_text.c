#include "render/rule_text.h"

RuleText rule_text(Scribe *scribe, const Rule *rule, const Premise *marked) {
    size_t phrase_width = scribe->phrase_width;
    scribe->phrase_width = 0;
    RuleText text = {.name = arena_format(&scribe->arena, "%s", rule->name),
                     .conclusion = scribe_statement(scribe, rule->written_conclusion, NULL)};
    for (size_t i = 0; i < rule->premise_count; i++) {
        const Premise *premise = &rule->premises[i];
        Styled statement = scribe_statement(scribe, premise->written, NULL);
        PremiseText line = {.text = scribe_negate(scribe, premise, statement),
                            .marked = premise == marked};
        if (premise->range_text)
            styled_add_words(&scribe->arena, &line.range, premise->range_text,
                             (Style){ROLE_PROSE, 0});
        ARENA_PUSH(&scribe->arena, text.premises, line);
    }
    scribe->phrase_width = phrase_width;
    return text;
}
