#include "syntax/parse/productions.h"

static size_t set_words(const Productions *productions) {
    return productions->terminal_count / 64 + 1;
}

static TerminalSet terminal_set_new(const Productions *productions) {
    return ARENA_ARRAY(productions->arena, uint64_t, set_words(productions));
}

static void set_add(TerminalSet set, Symbol terminal) {
    set[terminal / 64] |= (uint64_t)1 << (terminal % 64);
}

static void set_merge(const Productions *productions, TerminalSet set, const uint64_t *more) {
    for (size_t i = 0; i < set_words(productions); i++)
        set[i] |= more[i];
}

bool terminal_set_add_first(const Productions *productions, TerminalSet set, const Symbol *symbols,
                            size_t count) {
    for (size_t i = 0; i < count; i++) {
        const Nonterminal *nonterminal = symbol_nonterminal(productions, symbols[i]);
        if (!nonterminal) {
            set_add(set, symbols[i]);
            return false;
        }
        set_merge(productions, set, nonterminal->first);
        if (!nonterminal->nullable)
            return false;
    }
    return true;
}

static Symbol literal_symbol(const Productions *productions, const char *text) {
    return SYMBOL_FIRST_LITERAL + (Symbol)lexicon_literal(productions->grammar->lexicon, text);
}

static Symbol nonterminal_symbol(const Productions *productions, size_t nonterminal) {
    return (Symbol)(productions->terminal_count + nonterminal);
}

static size_t add_nonterminal(Productions *productions, Nonterminal nonterminal) {
    nonterminal.first = terminal_set_new(productions);
    nonterminal.follow = terminal_set_new(productions);
    ARENA_PUSH(productions->arena, productions->nonterminals, nonterminal);
    return productions->nonterminals.count - 1;
}

static Production *add(Productions *productions, Build build, size_t left, const Symbol *right,
                       size_t length) {
    Production *production = ARENA_NEW(productions->arena, Production);
    *production = (Production){build, left, length,
                               arena_copy(productions->arena, right, length * sizeof *right), NULL};
    if (build != BUILD_START)
        ARENA_PUSH(productions->arena, productions->nonterminals.items[left].productions,
                   production);
    return production;
}

static void add_unit(Productions *productions, Build build, size_t left, size_t symbol) {
    add(productions, build, left, &(Symbol){(Symbol)symbol}, 1);
}

static bool same_literal(const Productions *productions, const char *a, const char *b) {
    return a && b ? literal_symbol(productions, a) == literal_symbol(productions, b) : a == b;
}

/* Forms share a sequence's nonterminal, so that those that start alike do not conflict. */
static bool find_sequence(const Productions *productions, const Item *item, bool may_be_empty,
                          size_t *found) {
    for (*found = 0; *found < productions->nonterminals.count; ++*found) {
        const Nonterminal *known = &productions->nonterminals.items[*found];
        if (known->sequence && known->sort == item->sort && known->may_be_empty == may_be_empty &&
            same_literal(productions, known->sequence->separator, item->separator) &&
            (!may_be_empty || same_literal(productions, known->sequence->empty, item->empty)))
            return true;
    }
    return false;
}

static size_t one_or_more(Productions *productions, const Item *item) {
    size_t list = 0;
    if (find_sequence(productions, item, false, &list))
        return list;
    list = add_nonterminal(productions, (Nonterminal){.sort = item->sort, .sequence = item});
    Symbol element = nonterminal_symbol(productions, item->sort->id);
    add_unit(productions, BUILD_FIRST, list, element);
    Symbol right[3] = {nonterminal_symbol(productions, list)};
    size_t last = 1;
    if (item->separator)
        right[last++] = literal_symbol(productions, item->separator);
    right[last] = element;
    add(productions, BUILD_MORE, list, right, last + 1);
    right[last] = SYMBOL_ELLIPSIS;
    add(productions, BUILD_MORE, list, right, last + 1);
    return list;
}

static size_t zero_or_more(Productions *productions, const Item *item) {
    size_t list = 0;
    if (find_sequence(productions, item, true, &list))
        return list;
    size_t some = one_or_more(productions, item);
    list = add_nonterminal(
        productions, (Nonterminal){.sort = item->sort, .sequence = item, .may_be_empty = true});
    add_unit(productions, BUILD_SAME, list, nonterminal_symbol(productions, some));
    Symbol spelling = item->empty ? literal_symbol(productions, item->empty) : SYMBOL_END;
    add(productions, BUILD_NOTHING, list, &spelling, item->empty != NULL);
    return list;
}

static Symbol item_symbol(Productions *productions, const Item *item) {
    if (item->kind == ITEM_LITERAL)
        return literal_symbol(productions, item->text);
    size_t nonterminal = item->sort->id;
    if (item->kind == ITEM_SEQUENCE)
        nonterminal =
            item->minimum ? one_or_more(productions, item) : zero_or_more(productions, item);
    return nonterminal_symbol(productions, nonterminal);
}

static void add_leaves(Productions *productions, size_t left, const Sort *sort) {
    if (sort->token)
        add_unit(productions, BUILD_SAME, left, SYMBOL_FIRST_TOKEN + sort->id);
    if (!sort->built_in)
        add_unit(productions, BUILD_SAME, left, SYMBOL_FIRST_META + sort->id);
}

static void add_sort(Productions *productions, const Sort *sort) {
    add_leaves(productions, sort->id, sort);
    for (size_t i = 0; i < sort->parts.count; i++) {
        const Sort *part = sort->parts.items[i];
        if (part->forms.count == 0 && part->parts.count == 0)
            add_leaves(productions, sort->id, part); /* saves a reduction for every token */
        else
            add_unit(productions, BUILD_SAME, sort->id, nonterminal_symbol(productions, part->id));
    }
    for (size_t i = 0; i < sort->forms.count; i++) {
        const Form *form = sort->forms.items[i];
        Symbol right[MAX_FORM_ITEMS];
        for (size_t j = 0; j < form->items.count; j++)
            right[j] = item_symbol(productions, &form->items.items[j]);
        add(productions, BUILD_FORM, sort->id, right, form->items.count)->form = form;
    }
    Symbol whole[] = {nonterminal_symbol(productions, sort->id), SYMBOL_END};
    productions->starts[sort->id] = add(productions, BUILD_START, sort->id, whole, 2);
}

static void propagate(Productions *productions, Nonterminal *left, const Production *production) {
    left->nullable |=
        terminal_set_add_first(productions, left->first, production->right, production->length);
    for (size_t i = 0; i < production->length; i++) {
        const Nonterminal *inner = symbol_nonterminal(productions, production->right[i]);
        if (inner && terminal_set_add_first(productions, inner->follow, production->right + i + 1,
                                            production->length - i - 1))
            set_merge(productions, inner->follow, left->follow);
    }
}

static size_t set_size(const Productions *productions, const uint64_t *set) {
    size_t size = 0;
    for (size_t i = 0; i < set_words(productions); i++)
        size += (size_t)__builtin_popcountll(set[i]);
    return size;
}

static void compute_sets(Productions *productions) {
    const Grammar *grammar = productions->grammar;
    const Nonterminal *phrases = &productions->nonterminals.items[grammar->phrases->id];
    for (size_t i = 0; i < grammar->sorts.count; i++)
        set_add(productions->nonterminals.items[i].follow, SYMBOL_END);
    if (grammar->separator)
        set_add(phrases->follow, literal_symbol(productions, grammar->separator));
    for (size_t size = 0, before = 1; size != before;) {
        before = size;
        if (!grammar->separator)
            set_merge(productions, phrases->follow, phrases->first);
        for (size_t i = 0; i < productions->nonterminals.count; i++) {
            Nonterminal *left = &productions->nonterminals.items[i];
            for (size_t j = 0; j < left->productions.count; j++)
                propagate(productions, left, left->productions.items[j]);
        }
        size = 0;
        for (size_t i = 0; i < productions->nonterminals.count; i++) {
            const Nonterminal *each = &productions->nonterminals.items[i];
            size += each->nullable + set_size(productions, each->first) +
                    set_size(productions, each->follow);
        }
    }
}

void productions_build(Productions *productions, const Grammar *grammar, Arena *arena) {
    *productions =
        (Productions){.grammar = grammar,
                      .arena = arena,
                      .terminal_count = SYMBOL_FIRST_LITERAL + grammar->lexicon->literals.count};
    for (size_t i = 0; i < grammar->sorts.count; i++)
        add_nonterminal(productions, (Nonterminal){.sort = grammar->sorts.items[i]});
    for (size_t i = 0; i < grammar->sorts.count; i++)
        add_sort(productions, grammar->sorts.items[i]);
    compute_sets(productions);
}
