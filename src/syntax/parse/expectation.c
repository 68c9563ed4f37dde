#include "base/text.h"
#include "syntax/parse/parse_stack.h"

enum { MOST_STATES_VISITED = 1000000, MOST_COLLECTED = 64 };

typedef struct {
    Parser *parser;
    Expectation found;
    bool end;
    bool everything; /* what was most likely meant expects nothing here */
} Collector;

static bool is_among(const char *const *texts, size_t count, const char *text) {
    for (size_t i = 0; i < count; i++)
        if (strcmp(texts[i], text) == 0)
            return true;
    return count >= MOST_COLLECTED;
}

static void add_symbol(Collector *collector, Symbol symbol) {
    Parser *parser = collector->parser;
    Expectation *found = &collector->found;
    const Nonterminal *nonterminal = symbol_nonterminal(&parser->automaton->productions, symbol);
    if (nonterminal) {
        for (size_t i = 0; i < found->sorts.count; i++)
            if (strcmp(found->sorts.items[i]->name, nonterminal->sort->name) == 0)
                return;
        ARENA_PUSH(&parser->scratch, found->sorts, nonterminal->sort);
    } else if (symbol >= SYMBOL_FIRST_LITERAL) {
        const char *text =
            parser->scanner.lexicon->literals.items[symbol - SYMBOL_FIRST_LITERAL].text;
        char closer[] = {'\0', '\0'};
        if (strchr(")]}", text[0]) && parser->brackets.count) {
            closer[0] = closing_bracket(parser->scanner.text[VECTOR_LAST(parser->brackets)]);
            text = closer;
        }
        text = arena_format(&parser->scratch, "`%s`", text);
        if (!is_among(found->words.items, found->words.count, text))
            ARENA_PUSH(&parser->scratch, found->words, text);
    }
    collector->end |= symbol == SYMBOL_END;
}

static void add_operator(Collector *collector, const Form *form) {
    Expectation *found = &collector->found;
    const char *sign = form->items.items[1].text;
    if (strchr("([{", sign[0]))
        sign =
            arena_format(&collector->parser->scratch, "%c...%c", sign[0], closing_bracket(sign[0]));
    if (form->place.source && !form_is_juxtaposition(form) &&
        !is_among(found->operators.items, found->operators.count, sign))
        ARENA_PUSH(&collector->parser->scratch, found->operators, sign);
}

static void add_form(Collector *collector, const Form *form) {
    if (!form || !(form->place.source || form->sort->is_element) ||
        collector->found.forms.count >= MOST_COLLECTED)
        return;
    for (size_t i = 0; i < collector->found.forms.count; i++)
        if (form_same(collector->found.forms.items[i], form))
            return;
    ARENA_PUSH(&collector->parser->scratch, collector->found.forms, form);
}

/* Another judgment than the one that was meant, or in a program the beginning of a statement. */
static bool is_unlikely(const Parser *parser, DottedRule rule) {
    const Form *form = rule.production->form;
    const Form *meant = parser->reading->meant;
    if (form && parser->reads_phrases && rule.dot == 1 &&
        (form->sort->entries_of || form->sort->binding))
        return true;
    return meant && form && form->role == FORM_JUDGMENT && form != meant;
}

static void collect_state(Collector *collector, const State *state) {
    bool innermost = collector->found.forms.count == 0;
    for (size_t i = 0; i < state->rules.count; i++) {
        DottedRule rule = state->rules.items[i];
        const Production *production = rule.production;
        bool is_other = is_unlikely(collector->parser, rule);
        if (dotted_is_complete(rule) || (is_other && !collector->everything))
            continue;
        terminal_set_add_first(&collector->parser->automaton->productions,
                               collector->found.terminals, production->right + rule.dot,
                               production->length - rule.dot);
        if (dotted_is_operator(rule)) {
            add_operator(collector, production->form);
            continue;
        }
        add_symbol(collector, production->right[rule.dot]);
        if (innermost && !is_other)
            add_form(collector, production->form);
    }
}

/* Tries every reduction, whatever word follows, and builds nothing. */
static void add_reductions(Parser *parser, StackFork fork) {
    const State *state = fork_top(parser, fork)->state;
    for (size_t i = 0; i < state->complete.count; i++) {
        const Production *production = state->complete.items[i];
        /* Nobody is told to leave an environment out. */
        bool omits = !production->length &&
                     !parser->automaton->productions.nonterminals.items[production->left].sequence;
        if (production->build == BUILD_START || omits)
            continue;
        StackFork below = fork;
        for (size_t j = 0; j < production->length; j++)
            below = fork_pop(below);
        State *next =
            automaton_goto(parser->automaton, fork_top(parser, below)->state, production->left);
        StackFork reduced = fork_push(parser, below, (StackEntry){.state = next});
        VECTOR_PUSH(parser->stuck, reduced);
    }
}

Expectation expectation_of(Parser *parser) {
    size_t words = terminal_set_size(&parser->automaton->productions);
    Collector collector = {.parser = parser,
                           .found.terminals = ARENA_ARRAY(&parser->scratch, uint64_t, words)};
    Expectation *found = &collector.found;
    for (size_t i = 0; i < parser->stuck.count && i < MOST_STATES_VISITED; i++) {
        collect_state(&collector, fork_top(parser, parser->stuck.items[i])->state);
        add_reductions(parser, parser->stuck.items[i]);
    }
    collector.everything = !found->words.count && !found->sorts.count && !collector.end;
    for (size_t i = 0; collector.everything && i < parser->stuck.count; i++)
        collect_state(&collector, fork_top(parser, parser->stuck.items[i])->state);
    const char *separator = parser->reading->grammar->separator;
    if (found->operators.count)
        ARENA_PUSH(&parser->scratch, found->others, "an operator");
    if (collector.end)
        ARENA_PUSH(&parser->scratch, found->others,
                   parser->reads_phrases && separator
                       ? arena_format(&parser->scratch, "`%s`", separator)
                       : "nothing more");
    return *found;
}
