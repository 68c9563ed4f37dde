#include "derive/search/canonical.h"

#include "term/environment.h"
#include "term/number.h"

/* Each part that is copied goes through two hash tables, which costs as much as a few rules. */
enum { STEPS_PER_PART = 3 };

struct CopyFrame {
    const Term *term;
    size_t next;
};

typedef Term *(*MakePart)(Canon *canon, const Term *term, Term *const *parts);

static size_t part_count(const Term *term) {
    if (term->kind == TERM_ENVIRONMENT)
        return term->count ? ENVIRONMENT_SHORTCUT : 0;
    return term_has_arguments(term) ? term->count : 0;
}

static Term *with_parts(Arena *arena, const Term *term, Term *const *parts) {
    if (term->kind == TERM_ENVIRONMENT)
        return environment_link(arena, parts[ENVIRONMENT_PARENT], term->form,
                                parts[ENVIRONMENT_KEY], parts[ENVIRONMENT_VALUE]);
    return term->kind == TERM_LIST ? term_list(arena, parts, term->count)
                                   : term_node(arena, term->form, parts);
}

static Term *copy_leaf(Canon *canon, const Term *term) {
    if (term->kind == TERM_UNKNOWN)
        return term_unknown(&canon->arena, term->sort);
    if (term->kind == TERM_ENVIRONMENT)
        return canon->store->language->grammar.sorts.items[term->sort]->empty;
    if (term->kind != TERM_NUMBER) {
        Term *copy = arena_copy(&canon->arena, term, sizeof *term);
        copy->span = (Span){0};
        return copy;
    }
    mpq_t value;
    mpq_init(value);
    number_value(term, value);
    Term *copy = number_new(&canon->arena, term->sort, value, number_is_decimal(term));
    mpq_clear(value);
    return copy;
}

static const Name *key_of(Canon *canon, const Term *term, Term *const *parts) {
    Buffer *key = &canon->key;
    uintptr_t head = term->kind == TERM_UNKNOWN                             ? canon->unknowns.count
                     : term->kind == TERM_LIST || term->kind == TERM_NUMBER ? 0
                                                                            : (uintptr_t)term->form;
    buffer_truncate(key, 0);
    buffer_add_bytes(key, (const char[]){(char)term->kind, (char)term->sort}, 2);
    buffer_add_bytes(key, (const char *)&head, sizeof head);
    if (part_count(term))
        buffer_add_bytes(key, (const char *)parts, part_count(term) * sizeof(Term *));
    if (term->kind == TERM_NUMBER)
        number_print(key, term);
    return name_intern(&canon->keys, key->data, key->length);
}

static Term *make_canonical(Canon *canon, const Term *term, Term *const *parts) {
    const Name *key = key_of(canon, term, parts);
    if (term->kind == TERM_UNKNOWN)
        VECTOR_PUSH(canon->unknowns, (Term *)term);
    if (key->id < canon->copies.count)
        return canon->copies.items[key->id];
    Term *copy = part_count(term) ? with_parts(&canon->arena, term, parts) : copy_leaf(canon, term);
    VECTOR_PUSH(canon->copies, copy);
    bool closed = term->kind != TERM_UNKNOWN;
    for (size_t i = 0; closed && i < part_count(term); i++)
        closed = !parts[i] || map_get(&canon->closed, parts[i]);
    if (closed)
        map_put(&canon->closed, copy, key);
    return copy;
}

static Term *make_instance(Canon *canon, const Term *term, Term *const *parts) {
    if (term->kind != TERM_UNKNOWN)
        return with_parts(&canon->store->heap, term, parts);
    Term *unknown = term_unknown(&canon->store->heap, term->sort);
    VECTOR_PUSH(canon->unknowns, unknown);
    return unknown;
}

/* Gives a part its copy, or a frame in which to make one. False if it has a frame already: `done`
 * then leads to the canon itself. */
static bool enter(Canon *canon, Map *done, const Term *part) {
    Term *term = part ? term_meaning(part) : NULL;
    void *copy = !term || map_get(&canon->closed, term) ? term : map_get(done, term);
    if (term && !copy) {
        map_put(done, term, canon);
        VECTOR_PUSH(canon->frames, (CopyFrame){term, 0});
    } else if (copy != canon) {
        VECTOR_PUSH(canon->made, copy);
    }
    return copy != canon;
}

static Term *copy_with(Canon *canon, const Term *term, MakePart make) {
    Map done = {0};
    canon->unknowns.count = canon->frames.count = canon->made.count = 0;
    VECTOR_PUSH(canon->made, NULL); /* so that `items` is never NULL */
    bool finite = enter(canon, &done, term);
    while (finite && canon->frames.count) {
        CopyFrame *frame = &VECTOR_LAST(canon->frames);
        if (frame->next < part_count(frame->term)) {
            finite = enter(canon, &done, frame->term->args[frame->next++]);
            continue;
        }
        CopyFrame full = VECTOR_POP(canon->frames);
        canon->made.count -= full.next;
        Term *copy = make(canon, full.term, canon->made.items + canon->made.count);
        VECTOR_PUSH(canon->made, copy);
        map_put(&done, full.term, copy);
        canon->store->work += STEPS_PER_PART + full.next / VISITS_PER_STEP;
    }
    map_free(&done);
    return finite ? VECTOR_LAST(canon->made) : NULL;
}

Term *canonical_copy(Canon *canon, const Term *term) {
    return copy_with(canon, term, make_canonical);
}

Term *canonical_instance(Canon *canon, const Term *copy) {
    return copy_with(canon, copy, make_instance);
}

void canon_free(Canon *canon) {
    arena_free(&canon->arena);
    name_table_free(&canon->keys);
    map_free(&canon->closed);
    VECTOR_FREE(canon->copies);
    VECTOR_FREE(canon->unknowns);
    VECTOR_FREE(canon->frames);
    VECTOR_FREE(canon->made);
    buffer_free(&canon->key);
}
