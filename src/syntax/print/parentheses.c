#include "syntax/print/parentheses.h"

#include "base/text.h"
#include "syntax/parse/automaton.h"

/* A larger term is put in parentheses without being searched. */
enum { MOST_PARTS_SEARCHED = 64 };

/* A rule that could go on after a term in a slot, by taking it as its own first part. */
typedef struct {
    DottedRule rule;
    const Sort *takes;
    const State *state;
} Rival;

typedef struct {
    VECTOR(Rival) list;
    TerminalSet next; /* what any of them could read */
} Rivals;

/* An inner slot is contested if a rival could read what follows it in its form, as in `f e e`. */
typedef struct {
    const Production *production; /* NULL if the parser does not know the form */
    size_t first_contested;       /* an item, or SIZE_MAX */
    TerminalSet contested;        /* the words at stake */
    bool adjacent;                /* a contested slot has no word after it */
    TerminalSet open;             /* what a contested slot outside brackets could read on with */
    TerminalSet longer;           /* what a form that begins like this one reads next; or NULL */
} FormEdges;

typedef struct Edges {
    Automaton *automaton;
    Rivals *rivals[MAX_SORTS];
    FormEdges **forms;
    size_t form_count;
    bool judged, never;
} Edges;

static Edges *edges_of(const Grammar *grammar) {
    Automaton *automaton = grammar->automaton;
    if (!automaton->edges) {
        Edges *edges = automaton->edges = ARENA_NEW(&automaton->arena, Edges);
        edges->automaton = automaton;
        edges->form_count = automaton->productions.form_count;
        edges->forms = ARENA_ARRAY(&automaton->arena, FormEdges *, edges->form_count);
    }
    return automaton->edges;
}

static void add_next(const Edges *edges, TerminalSet set, DottedRule rule) {
    terminal_set_add_first(&edges->automaton->productions, set, rule.production->right + rule.dot,
                           rule.production->length - rule.dot);
}

static const Rivals *rivals_in(Edges *edges, const Sort *slot) {
    Automaton *automaton = edges->automaton;
    const Productions *productions = &automaton->productions;
    if (edges->rivals[slot->id])
        return edges->rivals[slot->id];
    Rivals *rivals = edges->rivals[slot->id] = ARENA_NEW(&automaton->arena, Rivals);
    rivals->next = terminal_set_new(productions);
    for (size_t i = 0; productions->starts[slot->id] && i < productions->nonterminals.count; i++) {
        if (!(productions->nonterminals.items[i].sort->includes & slot->includes))
            continue;
        const State *state = automaton_after(automaton, automaton_start(automaton, slot),
                                             (Symbol)(productions->terminal_count + i));
        for (size_t j = 0; state && j < state->entered.count; j++) {
            DottedRule rule = state->entered.items[j];
            if (dotted_is_complete(rule) || rule.production->build == BUILD_START)
                continue;
            ARENA_PUSH(&automaton->arena, rivals->list,
                       (Rival){rule, productions->nonterminals.items[i].sort, state});
            add_next(edges, rivals->next, rule);
        }
    }
    return rivals;
}

static Symbol literal_terminal(const Grammar *grammar, const char *text) {
    int literal = lexicon_literal(grammar->lexicon, text);
    return literal == NO_LITERAL ? SYMBOL_END : SYMBOL_FIRST_LITERAL + (Symbol)literal;
}

static int nesting_of(const Item *item) {
    if (item->kind != ITEM_LITERAL)
        return 0;
    return (strchr("([{", item->text[0]) != NULL) - (strchr(")]}", item->text[0]) != NULL);
}

static void find_contested(Edges *edges, const Form *form, FormEdges *found) {
    const Productions *productions = &edges->automaton->productions;
    TerminalSet next = terminal_set_new(productions);
    int depth = 0;
    for (size_t i = 0; i < form->items.count; i++) {
        const Item *item = &form->items.items[i];
        depth += nesting_of(item);
        if (item->kind == ITEM_LITERAL || !rivals_in(edges, item->sort)->list.count)
            continue;
        const Nonterminal *sort = &productions->nonterminals.items[item->sort->id];
        const uint64_t *rivals = rivals_in(edges, item->sort)->next;
        memset(next, 0, terminal_set_size(productions) * sizeof *next);
        if (i > 0 ||
            !sort_includes(item->sort, form->sort->id)) /* else the form is a rival itself */
            add_next(edges, next, (DottedRule){found->production, i + 1});
        bool unparted = item->kind == ITEM_SEQUENCE && !item->separator;
        if (unparted)
            terminal_set_merge(productions, next, sort->first);
        else if (item->separator)
            terminal_set_add(next, literal_terminal(productions->grammar, item->separator));
        uint64_t any = 0;
        for (size_t word = 0; word < terminal_set_size(productions); word++)
            any |= next[word] &= rivals[word];
        if (!any)
            continue;
        if (!found->contested) {
            found->first_contested = i;
            found->contested = terminal_set_new(productions);
            found->open = terminal_set_new(productions);
        }
        terminal_set_merge(productions, found->contested, next);
        found->adjacent |= unparted || (i + 1 < form->items.count && item[1].kind != ITEM_LITERAL);
        if (depth == 0) {
            terminal_set_merge(productions, found->open, rivals);
            terminal_set_merge(productions, found->open, sort->first);
        }
    }
}

/* Forms of every sort that could stand where this one does. */
static void find_longer(Edges *edges, const Form *form, FormEdges *found) {
    const Grammar *grammar = form->sort->grammar;
    const Production *production = found->production;
    for (size_t i = 0; i < grammar->sorts.count; i++) {
        const Sort *sort = grammar->sorts.items[i];
        if (sort->built_in || !sort_includes(sort, form->sort->id) ||
            !edges->automaton->productions.starts[i])
            continue;
        const State *state = automaton_start(edges->automaton, sort);
        for (size_t j = 0; state && j < production->length; j++)
            state = automaton_after(edges->automaton, state, production->right[j]);
        for (size_t j = 0; state && j < state->entered.count; j++) {
            DottedRule rule = state->entered.items[j];
            if (rule.dot != production->length || dotted_is_complete(rule) ||
                !rule.production->form)
                continue;
            if (!found->longer)
                found->longer = terminal_set_new(&edges->automaton->productions);
            add_next(edges, found->longer, rule);
        }
    }
}

static const FormEdges *form_edges(const Form *form) {
    static const FormEdges UNKNOWN = {.first_contested = SIZE_MAX};
    Edges *edges = edges_of(form->sort->grammar);
    const Production *production =
        form->id < edges->form_count ? edges->automaton->productions.by_form[form->id] : NULL;
    if (!production || production->form != form)
        return &UNKNOWN;
    if (!edges->forms[form->id]) {
        FormEdges *found = edges->forms[form->id] = ARENA_NEW(&edges->automaton->arena, FormEdges);
        *found = (FormEdges){.production = production, .first_contested = SIZE_MAX};
        find_contested(edges, form, found);
        find_longer(edges, form, found);
    }
    return edges->forms[form->id];
}

bool never_needs_parentheses(const Grammar *grammar) {
    Edges *edges = edges_of(grammar);
    if (!edges->judged) {
        edges->judged = edges->never = true;
        for (size_t i = 0; i < grammar->forms.count; i++) {
            const Form *form = grammar->forms.items[i];
            bool is_bracketed =
                nesting_of(form->items.items) > 0 && nesting_of(&VECTOR_LAST(form->items)) < 0;
            bool is_sign_and_slot = form->items.count == 2 && form->arity == 1 &&
                                    form->argument_items == 2 && !form->sequence_items;
            edges->never &= form->sort->built_in || form->sort->binding || is_bracketed ||
                            is_sign_and_slot || form->items.count == 1;
        }
        for (size_t i = 0; edges->never && i < grammar->forms.count; i++) {
            const Form *form = grammar->forms.items[i];
            edges->never = form->sort->built_in || form->sort->binding ||
                           (form->level == NO_LEVEL && !form_edges(form)->longer &&
                            !form_edges(form)->contested);
        }
    }
    return edges->never;
}

static bool is_node(const Term *term) {
    return term && (term->kind == TERM_NODE || term->kind == TERM_SUGAR);
}

static const Term *resolved(const Term *term) {
    return term ? term_resolve(term) : NULL;
}

static bool is_blank(const Item *item, const Term *argument) {
    return item->kind == ITEM_SEQUENCE && !item->empty && argument &&
           term_resolve(argument)->kind == TERM_LIST && term_resolve(argument)->count == 0;
}

/* The terminal that a term begins with, unless parentheses come first. */
static Symbol first_terminal(const Grammar *grammar, const Term *term) {
    for (term = resolved(term);
         is_node(term) || (term && term->kind == TERM_LIST && term->count);) {
        size_t argument = 0;
        if (is_node(term)) {
            const Item *item = term->form->items.items;
            for (; item < &VECTOR_LAST(term->form->items) && item->kind != ITEM_LITERAL &&
                   is_blank(item, term->args[argument]);
                 item++)
                argument++;
            if (item->kind == ITEM_LITERAL)
                return literal_terminal(grammar, item->text);
        }
        term = resolved(term->args[argument]);
    }
    if (term && term->kind == TERM_META)
        return SYMBOL_FIRST_META + term->sort;
    if (term && (term->kind == TERM_TOKEN || term->kind == TERM_NUMBER))
        return SYMBOL_FIRST_TOKEN + term->sort;
    return term && term->kind == TERM_UNKNOWN ? SYMBOL_FIRST_TOKEN + (Symbol)grammar->unknowns->id
                                              : SYMBOL_END;
}

Surroundings surroundings_in_form(const Term *node, size_t item, size_t argument,
                                  const Surroundings *outer) {
    const Form *form = node->form;
    const Item *items = form->items.items;
    Surroundings around = {.position = items[item].sort, .follower = outer->follower};
    if (item >= form_edges(form)->first_contested)
        around.within = form;
    size_t before = item;
    for (size_t at = argument; before > 0 && items[before - 1].kind != ITEM_LITERAL &&
                               is_blank(&items[before - 1], node->args[--at]);)
        before--;
    if (item + 1 == form->items.count && form->open_right)
        around.leader = form;
    else if (before == 0)
        around.leader = outer->leader;
    if (before > 0 && items[before - 1].kind != ITEM_LITERAL)
        around.after = items[before - 1].sort;
    for (size_t next = item + 1; next < form->items.count; next++) {
        const Term *term = items[next].kind == ITEM_LITERAL ? NULL : node->args[++argument];
        if (is_blank(&items[next], term))
            continue;
        around.follower =
            (Follower){items[next].kind == ITEM_LITERAL ? items[next].text : NULL, term,
                       item == 0 && form->open_left ? form : NULL, term_is_placed(node)};
        break;
    }
    return around;
}

Surroundings surroundings_in_list(const Term *list, const Item *sequence, size_t element,
                                  const Surroundings *outer) {
    Surroundings around = *outer;
    if (element > 0) {
        around.leader = NULL;
        around.after = sequence->separator ? NULL : sequence->sort;
    }
    if (element + 1 < list->count)
        around.follower =
            (Follower){sequence->separator, sequence->separator ? NULL : list->args[element + 1],
                       NULL, term_is_placed(list)};
    return around;
}

static bool can_group(const Sort *sort, const Sort *position) {
    const Grammar *grammar = sort->grammar;
    for (size_t i = 0; !sort->parentheses && i < grammar->sorts.count; i++) {
        const Sort *wider = grammar->sorts.items[i];
        if (wider->parentheses && sort_includes(wider, sort->id) &&
            (!position || sort_includes(position, i)))
            return true;
    }
    return sort->parentheses;
}

/* `holder` is the form whose last slot it is. */
static bool rival_reads(const Form *holder, const Sort *slot, const Term *operand,
                        Symbol terminal) {
    Edges *edges = edges_of(slot->grammar);
    const Rivals *rivals = rivals_in(edges, slot);
    for (size_t i = 0; terminal_set_has(rivals->next, terminal) && i < rivals->list.count; i++) {
        const Rival *rival = &rivals->list.items[i];
        const Form *form = rival->rule.production->form;
        if (!dotted_can_read(edges->automaton, rival->rule, terminal) ||
            (operand && !sort_includes(rival->takes, operand->sort)))
            continue;
        if (!dotted_is_operator(rival->rule))
            return true;
        bool waits = holder->open_right && form->sort == holder->sort &&
                     form_precedence(holder, form) == TURN_EARLIER;
        if (!waits && !(form_is_juxtaposition(form) && state_has_infix(rival->state, terminal)))
            return true;
    }
    return false;
}

static bool sequence_reads(const Item *sequence, const Term *list, Symbol terminal) {
    const Grammar *grammar = sequence->sort->grammar;
    if (sequence->separator && list->count)
        return literal_terminal(grammar, sequence->separator) == terminal;
    return terminal_set_has(
        grammar->automaton->productions.nonterminals.items[sequence->sort->id].first, terminal);
}

/* Whether the node, or a last part of it that no parentheses can close, could take the terminal. */
static bool reads_on(const Term *node, Symbol terminal) {
    while (terminal != SYMBOL_END) {
        const Form *form = node->form;
        const FormEdges *edges = form_edges(form);
        if ((edges->longer && terminal_set_has(edges->longer, terminal)) ||
            (edges->open && terminal_set_has(edges->open, terminal)))
            return true;
        const Item *item = &VECTOR_LAST(form->items);
        const Term *last = NULL;
        for (size_t argument = form->arity; item->kind != ITEM_LITERAL; item--) {
            last = resolved(node->args[--argument]);
            if (item->kind == ITEM_SLOT || !last || last->kind != TERM_LIST)
                break;
            if (sequence_reads(item, last, terminal))
                return true;
            if (last->count) {
                last = resolved(last->args[last->count - 1]);
                break;
            }
            if (item->empty || item == form->items.items)
                return false;
        }
        if (item->kind == ITEM_LITERAL || !edges->production)
            return false;
        if (rival_reads(form, item->sort, last, terminal))
            return true;
        if (!is_node(last) || can_group(last->form->sort, item->sort))
            return false;
        node = last;
    }
    return false;
}

static bool ends_in_phrase(const Form *form) {
    const Item *last = &VECTOR_LAST(form->items);
    return form->items.count > 1 && last->kind != ITEM_LITERAL &&
           (last->kind == ITEM_SEQUENCE || last->sort->forms.count || last->sort->parts.count);
}

static bool is_contested_word(const Grammar *grammar, const FormEdges *parent, const char *text) {
    return text && parent->contested &&
           terminal_set_has(parent->contested, literal_terminal(grammar, text));
}

/* Whether, outside its brackets, the node has a place where the parent's slot could end. */
static bool could_be_split(const Term *node, const FormEdges *parent) {
    const Grammar *grammar = node->form->sort->grammar;
    const Term *parts[MOST_PARTS_SEARCHED] = {node};
    for (size_t count = 1, next = 0; next < count; next++) {
        const Term *part = parts[next];
        if (part->kind == TERM_LIST && count + part->count > MOST_PARTS_SEARCHED)
            return true;
        for (size_t i = 0; part->kind == TERM_LIST && i < part->count; i++)
            parts[count++] = term_resolve(part->args[i]);
        if (!is_node(part))
            continue;
        if (parent->adjacent && ends_in_phrase(part->form))
            return true;
        int depth = 0;
        for (size_t i = 0, argument = 0; i < part->form->items.count; i++) {
            const Item *item = &part->form->items.items[i];
            const Term *inner =
                item->kind == ITEM_LITERAL ? NULL : resolved(part->args[argument++]);
            bool is_exposed = depth == 0;
            depth += nesting_of(item);
            if (!is_exposed)
                continue;
            if (item->kind == ITEM_LITERAL
                    ? (i > 0 || !parent->adjacent) && is_contested_word(grammar, parent, item->text)
                    : is_contested_word(grammar, parent, item->separator) ||
                          count == MOST_PARTS_SEARCHED ||
                          (parent->adjacent && (item->kind == ITEM_SEQUENCE ||
                                                (i > 0 && item[-1].kind != ITEM_LITERAL))))
                return true;
            if (inner)
                parts[count++] = inner;
        }
    }
    return false;
}

/* Whether the node's first word would go on with the term before it, as in `f (-a)`. */
static bool begins_with_infix(const Term *node, const Sort *after) {
    const Rivals *rivals = rivals_in(edges_of(after->grammar), after);
    Symbol first = rivals->list.count ? first_terminal(after->grammar, node) : SYMBOL_END;
    for (size_t i = 0; first >= SYMBOL_FIRST_LITERAL && i < rivals->list.count; i++) {
        DottedRule rule = rivals->list.items[i].rule;
        if (rule.production->right[rule.dot] == first)
            return first != literal_terminal(after->grammar, "(");
    }
    return false;
}

/* `f e`, a keyword and its operand, or a keyword's form that binds as tightly as application does.
 */
static bool is_application(const Form *form) {
    if (form->open_left || form->level == NO_LEVEL || !text_is_word(form->items.items[0].text[0]))
        return form_is_juxtaposition(form);
    bool tight = form->items.count == 2;
    const Rivals *rivals = rivals_in(edges_of(form->sort->grammar), form->sort);
    for (size_t i = 0; !tight && i < rivals->list.count; i++) {
        const Form *rival = rivals->list.items[i].rule.production->form;
        tight = rival && form_is_juxtaposition(rival) && rival->level != NO_LEVEL &&
                rival->level <= form->level;
    }
    return tight;
}

static bool breaks_levels(const Form *form, const Surroundings *around) {
    const Form *leader = around->leader;
    const Form *follower = around->follower.form;
    return (leader && leader->sort == form->sort && form->open_left &&
            form_precedence(leader, form) != TURN_LATER) ||
           (follower && follower->sort == form->sort && form->open_right &&
            form_precedence(form, follower) != TURN_EARLIER);
}

/* These would parse bare, but few readers would see where they end. */
static bool is_hard_to_read(const Form *form, const Surroundings *around) {
    const Form *leader = around->leader;
    const Form *follower = around->follower.form;
    if (!ends_in_phrase(form))
        return false;
    if (leader && sort_includes(leader->sort, form->sort->id) && !form->open_left &&
        is_application(leader))
        return true;
    return follower && !form->open_right && sort_includes(follower->sort, form->sort->id) &&
           form->level < follower->level;
}

bool needs_parentheses(const Term *node, const Surroundings *around) {
    const Form *form = node->form;
    const Grammar *grammar = form->sort->grammar;
    if (form->sort->built_in || form->sort->binding || !around->position)
        return false;
    if (breaks_levels(form, around))
        return true;
    const Follower *follower = &around->follower;
    bool needs = (around->after && begins_with_infix(node, around->after)) ||
                 (around->within && could_be_split(node, form_edges(around->within)));
    const FormEdges *edges = form_edges(form);
    if (!needs && (edges->longer || edges->open || VECTOR_LAST(form->items).kind != ITEM_LITERAL)) {
        if (follower->literal)
            needs = reads_on(node, literal_terminal(grammar, follower->literal));
        else if (follower->term)
            needs = reads_on(node, first_terminal(grammar, follower->term)) ||
                    (term_has_arguments(term_resolve(follower->term)) &&
                     reads_on(node, literal_terminal(grammar, "(")));
    }
    if (!needs && !is_hard_to_read(form, around))
        return false;
    /* Where the grammar has none, the parser still takes them around a result. */
    return can_group(form->sort, around->position) ||
           (needs && form->sort->is_result && !(follower->was_read && term_is_placed(node)));
}
