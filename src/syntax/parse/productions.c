#include "syntax/parse/productions.h"

#include "base/memory.h"

TerminalSet terminal_set_new(const Productions *productions) {
    return ARENA_ARRAY(productions->arena, uint64_t, terminal_set_size(productions));
}

void terminal_set_merge(const Productions *productions, TerminalSet set, const uint64_t *more) {
    for (size_t i = 0; i < terminal_set_size(productions); i++)
        set[i] |= more[i];
}

bool terminal_set_add_first(const Productions *productions, TerminalSet set, const Symbol *symbols,
                            size_t count) {
    for (size_t i = 0; i < count; i++) {
        const Nonterminal *nonterminal = symbol_nonterminal(productions, symbols[i]);
        if (!nonterminal) {
            terminal_set_add(set, symbols[i]);
            return false;
        }
        terminal_set_merge(productions, set, nonterminal->first);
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
    *production =
        (Production){.first_dot = productions->dots,
                     .build = build,
                     .left = left,
                     .length = length,
                     .right = arena_copy(productions->arena, right, length * sizeof *right)};
    productions->dots += (uint32_t)length + 1;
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

static size_t or_nothing(Productions *productions, const Sort *sort) {
    size_t found = productions->grammar->sorts.count;
    for (; found < productions->nonterminals.count; found++)
        if (!productions->nonterminals.items[found].sequence &&
            productions->nonterminals.items[found].may_be_empty &&
            productions->nonterminals.items[found].sort == sort)
            return found;
    add_nonterminal(productions, (Nonterminal){.sort = sort, .may_be_empty = true});
    add_unit(productions, BUILD_SAME, found, nonterminal_symbol(productions, sort->id));
    add(productions, BUILD_NOTHING, found, &(Symbol){SYMBOL_END}, 0);
    return found;
}

static Symbol item_symbol(Productions *productions, const Form *form, const Item *item) {
    if (item->kind == ITEM_LITERAL)
        return literal_symbol(productions, item->text);
    size_t nonterminal = item->optional ? or_nothing(productions, item->sort) : item->sort->id;
    if (item->kind == ITEM_SEQUENCE)
        nonterminal =
            item->minimum ? one_or_more(productions, item) : zero_or_more(productions, item);
    else if (!item->optional && !(form->sort->includes & item->sort->includes))
        nonterminal = productions->outer[nonterminal];
    return nonterminal_symbol(productions, nonterminal);
}

/* With BUILD_BARE, without the first and the last item. */
static const Production *add_form(Productions *productions, Build build, size_t left,
                                  const Form *form) {
    size_t cut = build == BUILD_BARE;
    Symbol right[MAX_FORM_ITEMS];
    for (size_t i = 0; i < form->items.count; i++)
        right[i] = item_symbol(productions, form, &form->items.items[i]);
    Production *production =
        add(productions, build, left, right + cut, form->items.count - 2 * cut);
    production->form = form;
    return production;
}

static void add_leaves(Productions *productions, size_t left, const Sort *sort) {
    if (sort->token)
        add_unit(productions, BUILD_SAME, left, SYMBOL_FIRST_TOKEN + sort->id);
    if (!sort->built_in)
        add_unit(productions, BUILD_SAME, left, SYMBOL_FIRST_META + sort->id);
    for (SortSet rest = sort->includes; rest; rest &= rest - 1)
        if (productions->grammar->sorts.items[__builtin_ctzll(rest)]->within == sort)
            add_unit(productions, BUILD_SAME, left,
                     SYMBOL_FIRST_META + (size_t)__builtin_ctzll(rest));
}

static bool is_in_parentheses(const Form *form) {
    return form->items.count > 2 && strcmp(form->items.items[0].text, "(") == 0 &&
           strcmp(VECTOR_LAST(form->items).text, ")") == 0;
}

static bool has_inner_word(const Form *form) {
    return form->items.count - 2 > form->arity;
}

/* Whether the printer could need parentheses that the sort lacks, and they would mean nothing else.
 */
static bool wants_parentheses(const Grammar *grammar, const Sort *sort) {
    bool open = false;
    for (size_t i = 0; !sort->built_in && !sort->binding && i < grammar->forms.count; i++) {
        const Form *form = grammar->forms.items[i];
        if (form->removed || !sort_includes(sort, form->sort->id))
            continue;
        if (is_in_parentheses(form) && !has_inner_word(form) &&
            (form->sort == sort || form->role != FORM_GROUPING))
            return false;
        open |= form->items.count > 1 && (form->items.items[0].kind != ITEM_LITERAL ||
                                          VECTOR_LAST(form->items).kind != ITEM_LITERAL);
    }
    return open;
}

static void add_tolerated(Productions *productions, const Sort *sort) {
    const Grammar *grammar = productions->grammar;
    bool in_outlines = productions->tolerance == TOLERATE_OUTLINES;
    if ((sort->is_result && sort->stage == STAGE_TYPING) || sort == grammar->unknowns)
        add_unit(productions, BUILD_SAME, sort->id, SYMBOL_VARIABLE);
    if ((in_outlines || sort->is_result) && wants_parentheses(grammar, sort)) {
        Form *grouping = ARENA_NEW(productions->arena, Form);
        *grouping = (Form){.role = FORM_GROUPING, .sort = sort, .level = NO_LEVEL};
        Symbol right[] = {literal_symbol(productions, "("),
                          nonterminal_symbol(productions, sort->id),
                          literal_symbol(productions, ")")};
        add(productions, BUILD_FORM, sort->id, right, COUNT_OF(right))->form = grouping;
    }
}

/* Besides an entry, another environment or a rule's `...` may follow the comma. */
static void add_other_extensions(Productions *productions, const Production *by_entry) {
    const Symbol others[] = {SYMBOL_FIRST_META + (Symbol)by_entry->left, SYMBOL_ELLIPSIS};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        Symbol right[] = {by_entry->right[0], by_entry->right[1], others[i]};
        add(productions, BUILD_FORM, by_entry->left, right, COUNT_OF(right))->form = by_entry->form;
    }
}

static void add_sort(Productions *productions, const Sort *sort) {
    add_leaves(productions, sort->id, sort);
    for (size_t i = 0; i < sort->parts.count; i++) {
        const Sort *part = sort->parts.items[i];
        if (part->forms.count == 0 && part->parts.count == 0 && part->operations.count == 0)
            add_leaves(productions, sort->id, part); /* saves a reduction for every token */
        else
            add_unit(productions, BUILD_SAME, sort->id, nonterminal_symbol(productions, part->id));
    }
    for (size_t i = 0; i < sort->forms.count; i++) {
        const Form *form = sort->forms.items[i];
        productions->by_form[form->id] = add_form(productions, BUILD_FORM, sort->id, form);
        if (form->role == FORM_ENVIRONMENT_EXTENDED)
            add_other_extensions(productions, productions->by_form[form->id]);
    }
    for (size_t i = 0; i < sort->operations.count; i++) {
        const Form *form = sort->operations.items[i];
        if (productions->grammar->reads_calls || form->role != FORM_CALL)
            productions->by_form[form->id] = add_form(productions, BUILD_FORM, sort->id, form);
    }
    if (productions->tolerance != TOLERATE_NOTHING)
        add_tolerated(productions, sort);
    Symbol whole[] = {nonterminal_symbol(productions, productions->outer[sort->id]), SYMBOL_END};
    productions->starts[sort->id] = add(productions, BUILD_START, sort->id, whole, 2);
}

/* A type is what a typing judgment finds, and is no phrase. */
static bool may_go_bare(const Grammar *grammar, const Form *form) {
    const Sort *sort = form->sort;
    return !form->removed && sort->is_result && sort->stage == STAGE_TYPING &&
           !sort_includes(grammar->phrases, sort->id) && is_in_parentheses(form) &&
           has_inner_word(form);
}

/* Where a type is not part of another, it may leave off its brackets. */
static void add_outer(Productions *productions, const Sort *sort) {
    const Grammar *grammar = productions->grammar;
    size_t *outer = &productions->outer[sort->id];
    for (size_t i = 0; i < grammar->forms.count; i++) {
        const Form *form = grammar->forms.items[i];
        if (!sort_includes(sort, form->sort->id) || !may_go_bare(grammar, form))
            continue;
        if (*outer == sort->id) {
            *outer = add_nonterminal(productions, (Nonterminal){.sort = sort});
            add_unit(productions, BUILD_SAME, *outer, nonterminal_symbol(productions, sort->id));
        }
        add_form(productions, BUILD_BARE, *outer, form);
    }
}

static void index_by_first(Productions *productions) {
    Arena *arena = productions->arena;
    productions->by_first = ARENA_ARRAY(
        arena, ProductionVector, productions->terminal_count + productions->nonterminals.count);
    for (size_t i = 0; i < productions->nonterminals.count; i++) {
        Nonterminal *left = &productions->nonterminals.items[i];
        for (size_t j = 0; j < left->productions.count; j++) {
            const Production *production = left->productions.items[j];
            if (production->length == 0)
                continue;
            Symbol first = production->right[0];
            ProductionVector *alike = &productions->by_first[first];
            if (first >= productions->terminal_count &&
                (!alike->count || VECTOR_LAST(*alike)->left != i))
                ARENA_PUSH(arena, left->corners, first - productions->terminal_count);
            ARENA_PUSH(arena, *alike, production);
        }
    }
}

static void propagate(Productions *productions, Nonterminal *left, const Production *production) {
    left->nullable |=
        terminal_set_add_first(productions, left->first, production->right, production->length);
    for (size_t i = 0; i < production->length; i++) {
        const Nonterminal *inner = symbol_nonterminal(productions, production->right[i]);
        if (inner && terminal_set_add_first(productions, inner->follow, production->right + i + 1,
                                            production->length - i - 1))
            terminal_set_merge(productions, inner->follow, left->follow);
    }
}

static size_t members_of(const Productions *productions, const uint64_t *set) {
    size_t size = 0;
    for (size_t i = 0; i < terminal_set_size(productions); i++)
        size += (size_t)__builtin_popcountll(set[i]);
    return size;
}

static void compute_sets(Productions *productions) {
    const Grammar *grammar = productions->grammar;
    const Nonterminal *phrases = &productions->nonterminals.items[grammar->phrases->id];
    for (size_t i = 0; i < grammar->sorts.count; i++)
        terminal_set_add(productions->nonterminals.items[i].follow, SYMBOL_END);
    if (grammar->separator)
        terminal_set_add(phrases->follow, literal_symbol(productions, grammar->separator));
    for (size_t size = 0, before = 1; size != before;) {
        before = size;
        if (!grammar->separator)
            terminal_set_merge(productions, phrases->follow, phrases->first);
        for (size_t i = 0; i < productions->nonterminals.count; i++) {
            Nonterminal *left = &productions->nonterminals.items[i];
            for (size_t j = 0; j < left->productions.count; j++)
                propagate(productions, left, left->productions.items[j]);
        }
        size = 0;
        for (size_t i = 0; i < productions->nonterminals.count; i++) {
            const Nonterminal *each = &productions->nonterminals.items[i];
            size += each->nullable + members_of(productions, each->first) +
                    members_of(productions, each->follow);
        }
    }
}

void productions_build(Productions *productions, const Grammar *grammar, Tolerance tolerance,
                       Arena *arena) {
    *productions =
        (Productions){.grammar = grammar,
                      .arena = arena,
                      .tolerance = tolerance,
                      .form_count = grammar->forms.count,
                      .terminal_count = SYMBOL_FIRST_LITERAL + grammar->lexicon->literals.count,
                      .by_form = ARENA_ARRAY(arena, const Production *, grammar->forms.count)};
    for (size_t i = 0; i < grammar->sorts.count; i++)
        productions->outer[i] =
            add_nonterminal(productions, (Nonterminal){.sort = grammar->sorts.items[i]});
    for (size_t i = 0; tolerance != TOLERATE_NOTHING && i < grammar->sorts.count; i++)
        add_outer(productions, grammar->sorts.items[i]);
    for (size_t i = 0; i < grammar->sorts.count; i++)
        add_sort(productions, grammar->sorts.items[i]);
    index_by_first(productions);
    compute_sets(productions);
}
