/* Shows a pattern as far as it is bound: the premises that were not reached, for one. */
#include "term/environment.h"
#include "term/pattern.h"

#include "base/buffer.h"

typedef struct Sketcher Sketcher;
struct Sketcher {
    const Bindings *bindings;
    const Grammar *grammar;
    const Scope *scope;
    const Pattern *open_sequence; /* its counter stands for its unbound end */
    const Sketcher *outer;        /* that of the open sequence around it */
};

static Term *sketch(const Sketcher *sketcher, const Pattern *pattern);

static void spell_index(const Sketcher *sketcher, Index index, Buffer *text) {
    size_t value = 0;
    for (const Sketcher *each = sketcher; each->open_sequence; each = each->outer) {
        const Pattern *open = each->open_sequence;
        if (index.slot == open->slot)
            index = (Index){open->index.slot, index.offset + open->index.offset};
    }
    if (index_value(sketcher->bindings->slots, index, &value))
        buffer_format(text, "_%zu", value);
    else if (index.offset)
        buffer_format(text, "_{%s%+d}", sketcher->scope->items[index.slot].name, index.offset);
    else
        buffer_format(text, "_%s", sketcher->scope->items[index.slot].name);
}

static Term *sketch_meta(const Sketcher *sketcher, const Pattern *meta) {
    const Slot *slots = sketcher->bindings->slots;
    if (meta->kind == PATTERN_META && slots[meta->slot].term)
        return slots[meta->slot].term;
    Buffer text = {0};
    if (meta->kind == PATTERN_MEMBER) {
        const Family *family = slots[meta->slot].family;
        size_t member = 0;
        bool is_placed =
            meta->row ? row_member(slots, meta, &member) : index_value(slots, meta->index, &member);
        if (family && is_placed && member < family->capacity && family->members[member])
            return family->members[member];
    }
    if (meta->stands_for)
        return sketch(sketcher, meta->stands_for);
    buffer_add(&text, sketcher->scope->items[meta->slot].name);
    const RowPlace *row = meta->row;
    if (row)
        spell_index(sketcher, row->row, &text);
    if (meta->kind == PATTERN_MEMBER)
        spell_index(sketcher,
                    !row            ? meta->index
                    : row->from_end ? (Index){meta->index.slot, row->column.offset}
                                    : row->column,
                    &text);
    const Name *name = name_intern(sketcher->grammar->names, text.data, text.length);
    buffer_free(&text);
    return term_meta(sketcher->bindings->heap, meta->sort, name);
}

static void sketch_sequence(const Sketcher *sketcher, const Pattern *sequence, TermVector *terms) {
    Slot *counter = &sketcher->bindings->slots[sequence->slot];
    size_t length = 1;
    bool known = sequence_length(sketcher->bindings->slots, sequence, &length);
    for (size_t i = 0; i < length; i++) {
        counter->successor = (size_t)sequence->first + i + 1;
        Term *element = sketch(sketcher, sequence->children[0]);
        VECTOR_PUSH(*terms, element);
    }
    if (known)
        return;
    Sketcher at_end = *sketcher;
    at_end.open_sequence = sequence;
    at_end.outer = sketcher;
    counter->successor = 0;
    Term *last = sketch(&at_end, sequence->children[0]);
    VECTOR_PUSH(*terms, term_new(sketcher->bindings->heap, TERM_ELLIPSIS, 0, 0));
    VECTOR_PUSH(*terms, last);
}

static Term *sketch_children(const Sketcher *sketcher, const Pattern *pattern) {
    TermVector terms = {0};
    for (size_t i = 0; i < pattern->count; i++) {
        if (pattern->children[i]->kind == PATTERN_SEQUENCE) {
            sketch_sequence(sketcher, pattern->children[i], &terms);
        } else {
            Term *child = sketch(sketcher, pattern->children[i]);
            VECTOR_PUSH(terms, child);
        }
    }
    Arena *heap = sketcher->bindings->heap;
    Term *term = pattern->kind == PATTERN_LIST ? term_list(heap, terms.items, terms.count)
                                               : term_node(heap, pattern->form, terms.items);
    VECTOR_FREE(terms);
    return term;
}

static bool is_concrete(void *unused, const Term *part) {
    (void)unused;
    return part->kind != TERM_META && part->kind != TERM_ELLIPSIS;
}

static Term *sketch_environment(const Sketcher *sketcher, const Pattern *pattern) {
    if (pattern->slot != NO_SLOT && sketcher->bindings->slots[pattern->slot].term)
        return sketcher->bindings->slots[pattern->slot].term;
    Arena *heap = sketcher->bindings->heap;
    Term *base = term_resolve(sketch(sketcher, pattern->children[0]));
    Term *list = sketch(sketcher, pattern->children[1]);
    bool whole = base->kind == TERM_ENVIRONMENT && term_visit(list, 0, is_concrete, NULL);
    for (size_t i = 0; whole && i < list->count; i++) {
        const Term *addition = term_meaning(list->args[i]);
        whole =
            addition->kind == TERM_ENVIRONMENT ||
            (addition->kind == TERM_NODE && addition->form->role == FORM_BINDING &&
             (!addition->form->is_keyed || term_meaning(addition->args[0])->kind == TERM_TOKEN));
    }
    const Form *form = pattern->form;
    if (!whole && form->role == FORM_ENVIRONMENT_WHOLE)
        return term_node(heap, form, &list);
    if (!whole && form->role == FORM_ENVIRONMENT_COMPOSED)
        return term_node(heap, form, (Term *[]){base, list});
    for (size_t i = 0; i < list->count; i++) {
        if (whole)
            base = environment_add(heap, base, term_meaning(list->args[i]));
        else if (base == form->sort->empty)
            base = term_node(heap, sort_find_form(form->sort, FORM_ENVIRONMENT_SINGLE),
                             &list->args[i]);
        else
            base = term_node(heap, sort_find_form(form->sort, FORM_ENVIRONMENT_EXTENDED),
                             (Term *[]){base, list->args[i]});
    }
    return base;
}

static Term *sketch(const Sketcher *sketcher, const Pattern *pattern) {
    if (pattern->kind == PATTERN_META || pattern->kind == PATTERN_MEMBER)
        return sketch_meta(sketcher, pattern);
    if (pattern->kind == PATTERN_NODE || pattern->kind == PATTERN_LIST)
        return sketch_children(sketcher, pattern);
    if (pattern->kind == PATTERN_ENVIRONMENT)
        return sketch_environment(sketcher, pattern);
    return pattern_build(pattern, sketcher->bindings);
}

Term *pattern_sketch(const Pattern *pattern, const Bindings *bindings, const Grammar *grammar,
                     const Scope *scope) {
    return sketch(&(Sketcher){bindings, grammar, scope, NULL, NULL}, pattern);
}
