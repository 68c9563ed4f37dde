#include "syntax/parse/expectation.h"

#include "base/text.h"

enum { MOST_STATES_VISITED = 1000000 };

typedef struct {
    Parser *parser;
    Expectation found;
    bool operators, end;
    bool any_judgment; /* the one that was meant expects nothing here */
} Collector;

static void add_thing(Collector *collector, const char *thing) {
    for (size_t i = 0; i < collector->found.things.count; i++)
        if (strcmp(collector->found.things.items[i], thing) == 0)
            return;
    ARENA_PUSH(&collector->parser->scratch, collector->found.things, thing);
}

static void add_symbol(Collector *collector, Symbol symbol) {
    Parser *parser = collector->parser;
    const Nonterminal *nonterminal = symbol_nonterminal(&parser->automaton->productions, symbol);
    if (nonterminal) {
        const char *name = nonterminal->sort->name;
        add_thing(collector, arena_format(&parser->scratch, "%s %s", text_article(name), name));
    } else if (symbol >= SYMBOL_FIRST_LITERAL) {
        const char *text =
            parser->scanner.lexicon->literals.items[symbol - SYMBOL_FIRST_LITERAL].text;
        char closer[] = {'\0', '\0'};
        if (strchr(")]}", text[0]) && parser->brackets.count) {
            closer[0] = closing_bracket(parser->scanner.text[VECTOR_LAST(parser->brackets)]);
            text = closer;
        }
        add_thing(collector, arena_format(&parser->scratch, "`%s`", text));
    }
    collector->end |= symbol == SYMBOL_END;
}

static void add_form(Collector *collector, const Form *form) {
    if (!form || !form->place.source)
        return;
    for (size_t i = 0; i < collector->found.forms.count; i++)
        if (collector->found.forms.items[i] == form)
            return;
    ARENA_PUSH(&collector->parser->scratch, collector->found.forms, form);
}

static bool is_other_judgment(const Parser *parser, const Form *form) {
    const Form *meant = parser->reading->meant;
    return meant && form && form->role == FORM_JUDGMENT && form != meant;
}

static void collect_state(Collector *collector, const State *state) {
    bool innermost = collector->found.forms.count == 0;
    for (size_t i = 0; i < state->rules.count; i++) {
        DottedRule rule = state->rules.items[i];
        const Production *production = rule.production;
        bool is_other = is_other_judgment(collector->parser, production->form);
        if (dotted_is_complete(rule) || (is_other && !collector->any_judgment))
            continue;
        terminal_set_add_first(&collector->parser->automaton->productions,
                               collector->found.terminals, production->right + rule.dot,
                               production->length - rule.dot);
        if (dotted_is_operator(rule)) {
            collector->operators |=
                production->form->place.source && !form_is_juxtaposition(production->form);
            continue;
        }
        add_symbol(collector, production->right[rule.dot]);
        if (innermost && !is_other)
            add_form(collector, production->form);
    }
}

/* Tries every reduction, whatever word follows, and builds nothing. */
static void add_reductions(Parser *parser, Fork fork) {
    const State *state = fork_top(parser, fork)->state;
    for (size_t i = 0; i < state->complete.count; i++) {
        const Production *production = state->complete.items[i];
        /* Nobody is told to leave an environment out. */
        bool omits = !production->length &&
                     !parser->automaton->productions.nonterminals.items[production->left].sequence;
        if (production->build == BUILD_START || omits)
            continue;
        Fork below = fork;
        for (size_t j = 0; j < production->length; j++)
            below = fork_pop(below);
        State *next =
            automaton_goto(parser->automaton, fork_top(parser, below)->state, production->left);
        Fork reduced = fork_push(parser, below, (Entry){.state = next});
        VECTOR_PUSH(parser->stuck, reduced);
    }
}

Expectation expectation_of(Parser *parser) {
    size_t words = parser->automaton->productions.terminal_count / 64 + 1;
    Collector collector = {.parser = parser,
                           .found.terminals = ARENA_ARRAY(&parser->scratch, uint64_t, words)};
    for (size_t i = 0; i < parser->stuck.count && i < MOST_STATES_VISITED; i++) {
        collect_state(&collector, fork_top(parser, parser->stuck.items[i])->state);
        add_reductions(parser, parser->stuck.items[i]);
    }
    collector.any_judgment =
        parser->reading->meant && !collector.found.things.count && !collector.end;
    for (size_t i = 0; collector.any_judgment && i < parser->stuck.count; i++)
        collect_state(&collector, fork_top(parser, parser->stuck.items[i])->state);
    const char *separator = parser->reading->grammar->separator;
    if (collector.operators)
        add_thing(&collector, "an operator");
    if (collector.end && parser->reads_phrases && separator)
        add_thing(&collector, arena_format(&parser->scratch, "`%s`", separator));
    else if (collector.end)
        add_thing(&collector, "nothing more");
    return collector.found;
}
