#include "verify/passes/passes.h"

#include "term/environment.h"

const Term *link_memo_base(LinkMemo *memo, const Term *environment) {
    ConstTermVector fresh = {0};
    const Term *link = environment;
    for (; link->count && !map_get(&memo->bases, link); link = link_parent(link))
        VECTOR_PUSH(fresh, link);
    const Term *base = link->count ? map_get(&memo->bases, link) : link;
    while (fresh.count) {
        link = VECTOR_POP(fresh);
        map_put(&memo->bases, link, base);
        /* The parser gives a `?` the first sort that will do, but it may hide any value. */
        if (link_value(link)->kind == TERM_UNKNOWN && link->form->is_pair)
            link_value(link)->sort = (uint8_t)sort_widened(form_argument(link->form, 1)->sort)->id;
        if (map_get(&memo->with_hole, link_parent(link)) || !term_is_closed(link_value(link)))
            map_add(&memo->with_hole, link);
    }
    VECTOR_FREE(fresh);
    return base;
}

bool statement_has_hole(LinkMemo *memo, const Term *statement) {
    bool found = false;
    for (size_t i = 0; !found && i < statement->count; i++) {
        const Term *argument = statement->args[i];
        if (argument->kind == TERM_ENVIRONMENT)
            link_memo_base(memo, argument);
        found = argument->kind == TERM_ENVIRONMENT ? map_get(&memo->with_hole, argument) != NULL
                                                   : !term_is_closed(argument);
    }
    return found;
}

void link_memo_free(LinkMemo *memo) {
    map_free(&memo->bases);
    map_free(&memo->with_hole);
    map_free(&memo->expanded);
}

static bool closes_circle(const Term *unknown) {
    return unknown->solution && (unknown->flags & TERM_LASTING);
}

/* What an unknown or a stand-in has become, or NULL. */
static const Term *successor(const SolvedCopier *copier, const Term *term) {
    if (term->kind == TERM_UNKNOWN && closes_circle(term))
        return NULL;
    if (term->kind == TERM_UNKNOWN)
        return copier->fills || !(term->flags & TERM_HOLE) ? term->solution : NULL;
    const Term *unknown = term->kind == TERM_ENVIRONMENT && !term->count && copier->unknowns
                              ? map_get(copier->unknowns, term)
                              : NULL;
    return unknown && term_resolve(unknown)->kind == TERM_ENVIRONMENT ? term_resolve(unknown)
                                                                      : NULL;
}

static size_t part_count(const SolvedCopier *copier, const Term *term) {
    if (successor(copier, term))
        return 1;
    if (term->kind == TERM_ENVIRONMENT)
        return term->count ? 2 : 0;
    return term_has_arguments(term) ? term->count : 0;
}

static const Term *part_of(const SolvedCopier *copier, const Term *term, size_t which) {
    if (successor(copier, term))
        return successor(copier, term);
    if (term->kind == TERM_ENVIRONMENT)
        return which ? link_value(term) : link_parent(term);
    return term->args[which];
}

static Term *copy_unknown(const SolvedCopier *copier, const Term *unknown) {
    Store *store = copier->store;
    const Grammar *grammar = &store->language->grammar;
    if (!copier->naming ||
        !sort_includes(grammar->sorts.items[unknown->sort], grammar->unknowns->id))
        return unknown->flags & TERM_HOLE ? (Term *)unknown : hole_new(store, unknown->sort);
    const char *name = naming_name(copier->naming, unknown);
    return term_token(&store->heap, grammar, grammar->unknowns,
                      name_intern(grammar->names, name, strlen(name)));
}

static Term *with_parts(const SolvedCopier *copier, const Term *term, Term *const *parts) {
    Arena *heap = &copier->store->heap;
    if (successor(copier, term))
        return parts[0];
    if (term->kind == TERM_UNKNOWN && !closes_circle(term))
        return copy_unknown(copier, term);
    bool changed = false;
    for (size_t i = 0; i < part_count(copier, term); i++)
        changed |= parts[i] != part_of(copier, term, i);
    if (!changed || (term->kind == TERM_SUGAR && !term->form->sugar))
        return (Term *)term;
    if (term->kind == TERM_ENVIRONMENT)
        return parts[0]->kind == TERM_ENVIRONMENT
                   ? environment_link(heap, parts[0], term->form, link_key(term), parts[1])
                   : parts[0];
    if (term->kind == TERM_LIST)
        return term_list(heap, parts, term->count);
    return (term->kind == TERM_SUGAR ? sugar_apply : term_node)(heap, term->form, parts);
}

typedef struct {
    const Term *term;
    size_t done;
} TermBeingCopied;

/* A term that is being copied stands for itself in `copies` by the copier's address. It can only
 * be met again through a closure's environment, and there it becomes a `?`. */
Term *copy_as_solved(SolvedCopier *copier, const Term *term) {
    VECTOR(TermBeingCopied) frames = {0};
    TermVector made = {0};
    VECTOR_PUSH(made, NULL); /* so that `items` is never NULL */
    Store *store = copier->store;
    for (bool arrives = true; arrives || frames.count;) {
        if (arrives) {
            void *known = term ? map_get(&copier->copies, term) : NULL;
            store->work++;
            if (known == copier) {
                VECTOR_PUSH(made, hole_new(store, term->sort));
            } else if (known || !term) {
                VECTOR_PUSH(made, known);
            } else {
                map_put(&copier->copies, term, copier);
                VECTOR_PUSH(frames, (TermBeingCopied){term, 0});
            }
        }
        TermBeingCopied *frame = frames.count ? &VECTOR_LAST(frames) : NULL;
        arrives = frame && frame->done < part_count(copier, frame->term);
        if (arrives) {
            term = part_of(copier, frame->term, frame->done++);
        } else if (frame) {
            made.count -= frame->done;
            Term *copy = with_parts(copier, frame->term, made.items + made.count);
            map_put(&copier->copies, VECTOR_POP(frames).term, copy);
            VECTOR_PUSH(made, copy);
        }
    }
    Term *copy = VECTOR_LAST(made);
    VECTOR_FREE(frames);
    VECTOR_FREE(made);
    return copy;
}
