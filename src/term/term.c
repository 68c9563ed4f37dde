#include "term/term.h"

#include "base/map.h"

static Term *with_arguments(Arena *arena, TermKind kind, size_t sort, Term *const *args,
                            size_t count) {
    Term *term = term_new(arena, kind, sort, count);
    for (size_t i = 0; i < count; i++) {
        term->args[i] = args[i];
        if (args[i])
            term->flags |= args[i]->flags & TERM_INHERITED;
    }
    return term;
}

Term *term_node(Arena *arena, const Form *form, Term *const *args) {
    Term *term = with_arguments(arena, TERM_NODE, form->sort->id, args, form->arity);
    term->form = form;
    return term;
}

Term *term_list(Arena *arena, Term *const *elements, size_t count) {
    return with_arguments(arena, TERM_LIST, 0, elements, count);
}

Term *term_token(Arena *arena, const Grammar *grammar, const Sort *sort, const Name *name) {
    Term *term = term_new(arena, TERM_TOKEN, sort->id, 0);
    term->name = name;
    term->flags = sort == grammar->unknowns ? TERM_HAS_VARIABLE : 0;
    return term;
}

Term *term_meta(Arena *arena, const Sort *sort, const Name *name) {
    Term *term = term_new(arena, TERM_META, sort->id, 0);
    term->name = name;
    return term;
}

Term *term_unknown(Arena *arena, size_t sort) {
    Term *term = term_new(arena, TERM_UNKNOWN, sort, 0);
    term->flags = TERM_INHERITED;
    return term;
}

bool term_visit(const Term *term, unsigned only, bool (*visit)(void *context, const Term *part),
                void *context) {
    ConstTermVector pending = {0};
    Map seen = {0};
    bool going = true;
    while (going) {
        term = term ? term_resolve(term) : NULL;
        if (term && (!only || (term->flags & only)) && map_add(&seen, term)) {
            going = visit(context, term);
            for (size_t i = term_has_arguments(term) ? term->count : 0; i > 0; i--)
                VECTOR_PUSH(pending, term->args[i - 1]);
        }
        if (pending.count == 0)
            break;
        term = VECTOR_POP(pending);
    }
    VECTOR_FREE(pending);
    map_free(&seen);
    return going;
}
