#include "syntax/grammar/grammar_builder.h"

#include "base/text.h"
#include "syntax/parse/automaton.h"
#include "syntax/print/spacing.h"
#include "term/environment.h"

void grammar_start(Grammar *grammar, Arena *arena, NameTable *names) {
    *grammar = (Grammar){.arena = arena, .names = names};
}

Sort *grammar_add_sort(Grammar *grammar, const char *name) {
    Sort *sort = ARENA_NEW(grammar->arena, Sort);
    sort->id = grammar->sorts.count;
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

void grammar_add_environment(Grammar *grammar, Sort *sort, Form *binding) {
    if (sort->binding) {
        Form *inherited = grammar->forms.items[sort->binding->id];
        inherited->items = binding->items;
        inherited->text = binding->text;
        inherited->place = binding->place;
        mark_arguments(inherited);
        return;
    }
    Sort *bindings = grammar_add_built_in_sort(grammar, "binding", false);
    binding->role = FORM_BINDING;
    grammar_add_form(grammar, bindings, binding);
    sort->binding = binding;
    sort->empty = environment_empty(grammar->arena, sort);
    grammar_add_form(grammar, sort,
                     grammar_make_form(grammar, FORM_ENVIRONMENT_WHOLE, "{@}", bindings, NULL));
    grammar_add_form(
        grammar, sort,
        grammar_make_form(grammar, FORM_ENVIRONMENT_COMPOSED, "$ o {@}", sort, bindings));
    grammar_add_form(grammar, sort,
                     grammar_make_form(grammar, FORM_ENVIRONMENT_EXTENDED, "$, $", sort, bindings));
}

bool grammar_close_sorts(Grammar *grammar, Diagnostics *diagnostics) {
    for (size_t i = 0; i < grammar->sorts.count; i++)
        grammar->sorts.items[i]->includes = (SortSet)1 << i;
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

static void mark_dangling_slots(const Sort *sort) {
    for (size_t i = 0; i < sort->forms.count; i++) {
        const Form *shorter = sort->forms.items[i];
        size_t count = shorter->items.count;
        for (size_t j = 0; shorter->open_right && j < sort->forms.count; j++) {
            Form *longer = sort->forms.items[j];
            if (longer->items.count > count && form_same_start(shorter, longer, count))
                longer->items.items[count - 1].dangles = true;
        }
    }
}

void grammar_finish(Grammar *grammar, Diagnostics *diagnostics) {
    for (size_t i = 0; i < grammar->sorts.count; i++)
        mark_dangling_slots(grammar->sorts.items[i]);
    grammar_free(grammar);
    grammar->lexicon = lexicon_new(grammar, diagnostics);

    grammar->automaton = automaton_new(grammar, TOLERATE_NOTHING);
    spacing_tighten(grammar);
}

void grammar_free(Grammar *grammar) {
    lexicon_free(grammar->lexicon);
    automaton_free(grammar->automaton);
}
