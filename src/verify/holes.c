#include "verify/holes.h"

#include "term/environment.h"

const Term *survey_base(Survey *survey, const Term *environment) {
    ConstTermVector fresh = {0};
    const Term *link = environment;
    for (; link->count && !map_get(&survey->bases, link); link = link_parent(link))
        VECTOR_PUSH(fresh, link);
    const Term *base = link->count ? map_get(&survey->bases, link) : link;
    while (fresh.count) {
        link = VECTOR_POP(fresh);
        map_put(&survey->bases, link, base);
        /* The parser gives a `?` the first sort that will do, but it may hide any value. */
        if (link_value(link)->kind == TERM_UNKNOWN && link->form->is_pair)
            link_value(link)->sort = (uint8_t)sort_widened(form_argument(link->form, 1)->sort)->id;
        if (map_get(&survey->with_hole, link_parent(link)) || !term_is_closed(link_value(link)))
            map_add(&survey->with_hole, link);
    }
    VECTOR_FREE(fresh);
    return base;
}

bool survey_has_hole(Survey *survey, const Term *statement) {
    bool found = false;
    for (size_t i = 0; !found && i < statement->count; i++) {
        const Term *argument = statement->args[i];
        if (argument->kind == TERM_ENVIRONMENT)
            survey_base(survey, argument);
        found = argument->kind == TERM_ENVIRONMENT ? map_get(&survey->with_hole, argument) != NULL
                                                   : !term_is_closed(argument);
    }
    return found;
}

void survey_free(Survey *survey) {
    map_free(&survey->bases);
    map_free(&survey->with_hole);
    map_free(&survey->expanded);
}

Term *hole_new(Store *store, size_t sort) {
    Term *hole = term_unknown(&store->heap, sort);
    hole->flags |= TERM_HOLE;
    return hole;
}

/* What an unknown or a stand-in has become, or NULL. */
static const Term *successor(const Freezer *freezer, const Term *term) {
    if (term->kind == TERM_UNKNOWN && term->solution && (term->flags & TERM_LASTING))
        return NULL; /* it closes a circle */
    if (term->kind == TERM_UNKNOWN)
        return freezer->fills || !(term->flags & TERM_HOLE) ? term->solution : NULL;
    const Term *unknown = term->kind == TERM_ENVIRONMENT && !term->count && freezer->unknowns
                              ? map_get(freezer->unknowns, term)
                              : NULL;
    return unknown && term_resolve(unknown)->kind == TERM_ENVIRONMENT ? term_resolve(unknown)
                                                                      : NULL;
}

static size_t part_count(const Freezer *freezer, const Term *term) {
    if (successor(freezer, term))
        return 1;
    if (term->kind == TERM_ENVIRONMENT)
        return term->count ? 2 : 0;
    return term_has_arguments(term) ? term->count : 0;
}

static const Term *part_of(const Freezer *freezer, const Term *term, size_t which) {
    if (successor(freezer, term))
        return successor(freezer, term);
    if (term->kind == TERM_ENVIRONMENT)
        return which ? link_value(term) : link_parent(term);
    return term->args[which];
}

static Term *freeze_unknown(const Freezer *freezer, const Term *unknown) {
    Store *store = &freezer->meter->engine->store;
    const Grammar *grammar = &store->language->grammar;
    if (!freezer->naming ||
        !sort_includes(grammar->sorts.items[unknown->sort], grammar->unknowns->id))
        return unknown->flags & TERM_HOLE ? (Term *)unknown : hole_new(store, unknown->sort);
    const char *name = naming_name(freezer->naming, unknown);
    return term_token(&store->heap, grammar, grammar->unknowns,
                      name_intern(grammar->names, name, strlen(name)));
}

static Term *with_parts(const Freezer *freezer, const Term *term, Term *const *parts) {
    Arena *heap = &freezer->meter->engine->store.heap;
    if (successor(freezer, term))
        return parts[0];
    if (term->kind == TERM_UNKNOWN && !(term->solution && (term->flags & TERM_LASTING)))
        return freeze_unknown(freezer, term);
    bool changed = false;
    for (size_t i = 0; i < part_count(freezer, term); i++)
        changed |= parts[i] != part_of(freezer, term, i);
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
} Frame;

/* A term that is being copied stands for itself in `copies` by the freezer's address. It can only
 * be met again through a closure's environment, and there it becomes a `?`. */
Term *freeze(Freezer *freezer, const Term *term) {
    VECTOR(Frame) frames = {0};
    TermVector made = {0};
    VECTOR_PUSH(made, NULL); /* so that `items` is never NULL */
    Store *store = &freezer->meter->engine->store;
    for (bool arrives = true; arrives || frames.count;) {
        if (arrives) {
            void *known = term ? map_get(&freezer->copies, term) : NULL;
            store->work++;
            if (known == freezer) {
                VECTOR_PUSH(made, hole_new(store, term->sort));
            } else if (known || !term) {
                VECTOR_PUSH(made, known);
            } else {
                map_put(&freezer->copies, term, freezer);
                VECTOR_PUSH(frames, (Frame){term, 0});
            }
        }
        Frame *frame = frames.count ? &VECTOR_LAST(frames) : NULL;
        arrives = frame && frame->done < part_count(freezer, frame->term);
        if (arrives) {
            term = part_of(freezer, frame->term, frame->done++);
        } else if (frame) {
            made.count -= frame->done;
            Term *copy = with_parts(freezer, frame->term, made.items + made.count);
            map_put(&freezer->copies, VECTOR_POP(frames).term, copy);
            VECTOR_PUSH(made, copy);
        }
    }
    Term *copy = VECTOR_LAST(made);
    VECTOR_FREE(frames);
    VECTOR_FREE(made);
    return copy;
}
