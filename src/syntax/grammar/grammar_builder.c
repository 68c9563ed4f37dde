#include "syntax/grammar/grammar_builder.h"

#include "base/text.h"
#include "syntax/parse/automaton.h"
#include "term/environment.h"

static bool is_token(const Grammar *grammar, const Sort *sort, const char *text) {
    Word word = lexicon_word(grammar->lexicon, text, strlen(text));
    return word.length == strlen(text) &&
           ((grammar->lexicon->classes.items[word.word_class].tokens >> sort->id) & 1U);
}

void grammar_start(Grammar *grammar, Arena *arena, NameTable *names) {
    *grammar = (Grammar){
        .arena = arena, .names = names, .is_token = is_token, .renamings = ARENA_NEW(arena, Map)};
}

Sort *grammar_add_sort(Grammar *grammar, const char *name) {
    Sort *sort = ARENA_NEW(grammar->arena, Sort);
    sort->id = grammar->sorts.count;
    sort->grammar = grammar;
    sort->name = name;
    sort->includes = (SortSet)1 << sort->id;
    ARENA_PUSH(grammar->arena, grammar->sorts, sort);
    return sort;
}

Sort *grammar_add_built_in_sort(Grammar *grammar, const char *name, bool is_union) {
    Sort *sort = grammar_add_sort(grammar, name);
    sort->built_in = true;
    sort->is_union = is_union;
    return sort;
}

void grammar_add_part(Grammar *grammar, Sort *sort, const Sort *part) {
    for (size_t i = 0; i < sort->parts.count; i++)
        if (sort->parts.items[i] == part)
            return;
    ARENA_PUSH(grammar->arena, sort->parts, part);
}

static bool is_slot_of(const Item *item, const Sort *sort) {
    return item->kind == ITEM_SLOT && item->sort == sort;
}

static void mark_arguments(Form *form) {
    form->argument_items = form->sequence_items = 0;
    for (size_t i = 0; i < form->items.count; i++) {
        form->argument_items |= (uint64_t)(form->items.items[i].kind != ITEM_LITERAL) << i;
        form->sequence_items |= (uint64_t)(form->items.items[i].kind == ITEM_SEQUENCE) << i;
    }
}

/* Sequences of like elements share a built-in sort, so that rules can make one of the other. */
static void add_element_sort(Grammar *grammar, Stage stage, Item *sequence) {
    for (size_t i = 0; i < grammar->sorts.count && !sequence->sort; i++) {
        const Sort *known = grammar->sorts.items[i];
        if (known->is_element && known->forms.count &&
            form_same(known->forms.items[0], sequence->element))
            sequence->sort = known;
    }
    if (!sequence->sort) {
        Sort *sort = grammar_add_built_in_sort(grammar, "element", false);
        sort->is_element = true;
        sort->stage = stage;
        sequence->sort = sort;
        grammar_add_form(grammar, sort,
                         arena_copy(grammar->arena, sequence->element, sizeof(Form)));
    }
}

void grammar_add_form(Grammar *grammar, Sort *sort, Form *form) {
    for (size_t i = 0; i < form->items.count; i++)
        if (form->items.items[i].element)
            add_element_sort(grammar, sort->stage, &form->items.items[i]);
    mark_arguments(form);
    form->id = grammar->forms.count;
    form->sort = sort;
    form->open_left = form->items.count > 1 && is_slot_of(&form->items.items[0], sort);
    form->open_right = form->items.count > 1 && is_slot_of(&VECTOR_LAST(form->items), sort);
    if (form->arity == 0) {
        form->constant = term_new(grammar->arena, TERM_NODE, sort->id, 0);
        form->constant->form = form;
    }
    ARENA_PUSH(grammar->arena, grammar->forms, form);
    ARENA_PUSH(grammar->arena, sort->forms, form);
}

Form *grammar_make_form(const Grammar *grammar, FormRole role, const char *text, const Sort *first,
                        const Sort *rest) {
    Form *form = ARENA_NEW(grammar->arena, Form);
    *form = (Form){.role = role, .text = text, .sort = first, .level = NO_LEVEL};
    for (const char *at = text; *at;) {
        Item item = {.space_before = *at == ' '};
        at += item.space_before;
        size_t length = strchr("$@(){},", *at) ? 1 : strcspn(at, " $@(){},");
        item.text = arena_copy_text(grammar->arena, at, length);
        if (*at == '$' || *at == '@') {
            item.kind = *at == '$' ? ITEM_SLOT : ITEM_SEQUENCE;
            item.sort = form->arity++ == 0 ? first : rest;
            item.separator = *at == '@' ? "," : NULL;
            item.space_after_separator = true;
        }
        ARENA_PUSH(grammar->arena, form->items, item);
        at += length;
    }
    return form;
}

void grammar_remove_form(Sort *sort, size_t position) {
    sort->forms.items[position]->removed = true;
    for (sort->forms.count--; position < sort->forms.count; position++)
        sort->forms.items[position] = sort->forms.items[position + 1];
}

void grammar_add_parentheses(Grammar *grammar, Sort *sort) {
    if (!sort->parentheses)
        grammar_add_form(grammar, sort,
                         grammar_make_form(grammar, FORM_GROUPING, "($)", sort, NULL));
    sort->parentheses = true;
}

void grammar_add_numerals(Grammar *grammar, Sort *sort, const Form *zero, const Form *successor) {
    if (!sort->numerals) {
        Sort *tokens = grammar_add_built_in_sort(grammar, "numeral", false);
        tokens->token = "(0|[1-9][0-9]{0,4})(?![0-9])";
        Form *form = grammar_make_form(grammar, FORM_SUGAR, "$", tokens, NULL);
        form->text = form->items.items[0].text = "1, 2, …";
        grammar_add_form(grammar, sort, form);
        sort->numerals = ARENA_NEW(grammar->arena, Numerals);
        sort->numerals->form = form;
    }
    *sort->numerals =
        (Numerals){.form = sort->numerals->form, .zero = zero, .successor = successor};
}

void grammar_add_operation(Grammar *grammar, Sort *sort, Form *form) {
    grammar_add_form(grammar, sort, form);
    sort->forms.count--;
    ARENA_PUSH(grammar->arena, sort->operations, form);
}

static void start_environment(Grammar *grammar, Sort *sort, Form *entry) {
    static const struct {
        FormRole role;
        bool extends;
        const char *text;
    } FORMS[] = {
        {FORM_ENVIRONMENT_WHOLE, false, "{@}"},    {FORM_ENVIRONMENT_COMPOSED, true, "$ o {@}"},
        {FORM_ENVIRONMENT_EXTENDED, true, "$, $"}, {FORM_ENVIRONMENT_SINGLE, false, "$"},
        {FORM_ENVIRONMENT_EMPTY, false, "∅"},      {FORM_ENVIRONMENT_EMPTY, false, "·"}};
    Sort *entries = grammar_add_built_in_sort(grammar, "binding", false);
    entries->entries_of = sort;
    grammar_add_form(grammar, entries, entry);
    sort->binding = entry;
    sort->empty = environment_empty(grammar->arena, sort);
    sort->no_key =
        term_token(grammar->arena, grammar, entries, name_intern(grammar->names, "?", 1));
    for (size_t i = 0; i < sizeof FORMS / sizeof *FORMS; i++)
        grammar_add_form(grammar, sort,
                         grammar_make_form(grammar, FORMS[i].role, FORMS[i].text,
                                           FORMS[i].extends ? sort : entries, entries));
}

void grammar_add_entry(Grammar *grammar, Sort *sort, Form *entry, bool replaces) {
    const Item *key = form_argument(entry, 0);
    entry->role = FORM_BINDING;
    entry->is_keyed = key && key->kind == ITEM_SLOT && sort_is_token(key->sort);
    entry->is_pair =
        entry->is_keyed && entry->arity == 2 && form_argument(entry, 1)->kind == ITEM_SLOT;
    if (!sort->binding) {
        start_environment(grammar, sort, entry);
    } else if (replaces) {
        Form *inherited = grammar->forms.items[sort->binding->id];
        inherited->items = entry->items;
        inherited->text = entry->text;
        inherited->place = entry->place;
        mark_arguments(inherited);
    } else {
        grammar_add_form(grammar, grammar->sorts.items[sort->binding->sort->id], entry);
    }
}

bool grammar_close_sorts(Grammar *grammar, Diagnostics *diagnostics) {
    for (size_t i = 0; i < grammar->sorts.count; i++)
        grammar->sorts.items[i]->includes = (SortSet)1 << i;
    for (size_t i = 0; i < grammar->sorts.count; i++)
        grammar->sorts.items[sort_widened(grammar->sorts.items[i])->id]->includes |= (SortSet)1
                                                                                     << i;
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = 0; i < grammar->sorts.count; i++) {
            Sort *sort = grammar->sorts.items[i];
            SortSet before = sort->includes;
            for (size_t j = 0; j < sort->parts.count; j++)
                sort->includes |= sort->parts.items[j]->includes;
            changed |= sort->includes != before;
        }
    }
    for (size_t i = 0; i < grammar->sorts.count; i++) {
        const Sort *sort = grammar->sorts.items[i];
        for (size_t j = 0; j < sort->parts.count; j++) {
            if (sort_includes(sort->parts.items[j], sort->id)) {
                diagnostics_error(diagnostics, sort->place,
                                  "the sort %s is a form of itself, through %s", sort->name,
                                  sort->parts.items[j]->name);
                return false;
            }
        }
    }
    return true;
}

void grammar_close_holdings(const Grammar *grammar) {
    for (size_t i = 0; i < grammar->sorts.count; i++) {
        Sort *sort = grammar->sorts.items[i];
        sort->holds = sort->includes | sort_widened(sort)->includes;
        for (size_t j = 0; j < sort->forms.count; j++) {
            const Form *form = sort->forms.items[j];
            for (size_t k = 0; k < form->items.count; k++)
                if (form->items.items[k].sort)
                    sort->holds |= (SortSet)1 << form->items.items[k].sort->id;
        }
    }
    for (size_t through = 0; through < grammar->sorts.count; through++)
        for (size_t i = 0; i < grammar->sorts.count; i++)
            if (sort_holds(grammar->sorts.items[i], through))
                grammar->sorts.items[i]->holds |= grammar->sorts.items[through]->holds;
}

static bool is_one_of(const Item *item, const char *signs) {
    const char *found = item->kind == ITEM_LITERAL ? strstr(signs, item->text) : NULL;
    return found && found[-1] == ' ' && found[strlen(item->text)] == ' ';
}

#define TURNSTILES " |- ⊢ |= ⊨ ⊩ "

/* An empty environment may be left out at the start of a judgment, and as the right of a sequent.
 * In the notation with commas that is also how it is printed, before a turnstile or between
 * brackets. */
static void mark_optional_slots(Form *form) {
    Item *items = form->items.items;
    Item *last = &VECTOR_LAST(form->items);
    last->optional = form->role == FORM_JUDGMENT && last->kind == ITEM_SLOT &&
                     last->sort->binding && last->sort->notation == CONTEXT_WITH_COMMAS &&
                     is_one_of(last - 1, TURNSTILES);
    for (size_t i = 0; i + 1 < form->items.count; i++) {
        if (items[i].kind != ITEM_SLOT || !items[i].sort->binding ||
            items[i + 1].kind != ITEM_LITERAL)
            continue;
        bool leads = i == 0 && form->role == FORM_JUDGMENT;
        bool enclosed =
            i > 0 && is_one_of(&items[i - 1], " ( [ ") && is_one_of(&items[i + 1], " ) ] ");
        items[i].vanishes = items[i].sort->notation == CONTEXT_WITH_COMMAS &&
                            (enclosed || (leads && is_one_of(&items[i + 1], TURNSTILES)));
        items[i].optional = leads || items[i].vanishes;
    }
}

void grammar_finish(Grammar *grammar, Diagnostics *diagnostics) {
    grammar_close_holdings(grammar);
    for (size_t i = 0; i < grammar->forms.count; i++)
        mark_optional_slots(grammar->forms.items[i]);
    grammar_free(grammar);
    grammar->lexicon = lexicon_new(grammar, diagnostics);

    grammar->automaton = automaton_new(grammar, TOLERATE_NOTHING);
    spacing_tighten(grammar);
}

void grammar_free(Grammar *grammar) {
    lexicon_free(grammar->lexicon);
    automaton_free(grammar->automaton);
    map_free(grammar->renamings);
}
