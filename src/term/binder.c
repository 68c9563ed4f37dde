/* A substitution first tries to keep every binder. Those that turn out to stand between a replaced
 * name and its scope, while free in the replacement, are noted; only then is there a second walk,
 * which renames them. */
#include "term/binder.h"

#include "term/environment.h"
#include "term/pattern.h"
#include "term/scope.h"

#include <stdio.h>

/* Sharing can make a term exponentially larger than its memory. */
enum { MOST_VISITS = 20000000 };

typedef enum { WALK_SUBSTITUTE, WALK_FIND, WALK_LIST_FREE, WALK_CANONICAL } WalkKind;

/* What the binders around a part do to it. */
typedef struct {
    size_t id;        /* equal for parts that the walk treats alike */
    size_t replaced;  /* how many names have a replacement */
    size_t depth;     /* how many are bound */
    SortSet changing; /* the sorts of the names that matter */
    size_t hidden, suspects;
} BinderScope;

typedef struct {
    const Term *term; /* as shown */
    size_t first, next;
    uint8_t entered;
    BinderScope outside;
} BinderFrame;

typedef struct {
    const void *key;
    const Term *meaning;
} Hidden;

/* A binder that captures if a replacement is put in its scope, or that may. */
typedef struct {
    const Term *node;
    bool is_certain;
} Suspect;

typedef struct {
    size_t surroundings;
    Term *result;
} Finished;

typedef struct {
    Rewriter *rewriter;
    WalkKind kind;
    Map meanings;     /* from a key to its replacement, or to BOUND */
    Map dangerous;    /* the keys that are free in a replacement; with WALK_LIST_FREE, those seen */
    SortSet doubtful; /* the sorts of the names that an unknown in a replacement may hold */
    Map capturing, taken, variants;
    bool renames, found;
    TermVector *free_names;
    SortSet unknown_sorts; /* what the unknowns that were met may hold */

    BinderScope around;
    size_t last_id, convicted;
    VECTOR(BinderFrame) frames;
    ScopedParts parts;
    VECTOR(Hidden) hidden;
    VECTOR(Suspect) suspects;
    Map finished;
    Arena scratch;
} Walk;

static const Term BOUND;

const void *binder_key(const Term *name) {
    name = term_meaning(name);
    if (name->kind != TERM_TOKEN)
        return name;
    /* Odd, so that it is no term's address. */
    uintptr_t key = ((uintptr_t)name->name->id * MAX_SORTS + name->sort) * 2 + 1;
    return (const void *)key; // NOLINT(performance-no-int-to-ptr): it is never followed
}

static const Sort *sort_of(const Walk *walk, const Term *term) {
    return walk->rewriter->grammar->sorts.items[term->sort];
}

static bool has_replacement(const Term *meaning) {
    return meaning && meaning != &BOUND;
}

static void convict_suspects(Walk *walk) {
    for (; walk->convicted < walk->suspects.count; walk->convicted++) {
        Suspect suspect = walk->suspects.items[walk->convicted];
        walk->rewriter->undetermined |= !suspect.is_certain;
        map_add(&walk->capturing, suspect.node);
    }
}

static Term *visit_name(Walk *walk, const Term *term, const Sort *slot) {
    const Term *name = term_meaning(term);
    const Term *meaning = map_get(&walk->meanings, binder_key(name));
    if (walk->suspects.count && name->kind == TERM_TOKEN)
        map_add(&walk->taken, name->name);
    if (walk->kind == WALK_LIST_FREE && !meaning && map_add(&walk->dangerous, binder_key(name)))
        VECTOR_PUSH(*walk->free_names, (Term *)name);
    walk->found |= has_replacement(meaning);
    if (!has_replacement(meaning) || walk->kind == WALK_FIND)
        return (Term *)term;
    /* Where only a name can stand, as on the left of an assignment, only a name takes its place. */
    if (slot && slot->id == name->sort && !sort_includes(slot, term_meaning(meaning)->sort))
        return (Term *)term;
    convict_suspects(walk);
    return (Term *)meaning;
}

static bool is_of_interest(const Walk *walk, const Term *term) {
    if (walk->rewriter->quantifies_unknowns)
        return (term->flags & TERM_INHERITED) != 0;
    if (walk->suspects.count || walk->kind == WALK_CANONICAL)
        return true;
    return (walk->around.replaced || walk->kind == WALK_LIST_FREE) &&
           (term->kind == TERM_LIST || (sort_of(walk, term)->holds & walk->around.changing));
}

static Term *depth_name(const Walk *walk, const Term *name, size_t depth) {
    const Grammar *grammar = walk->rewriter->grammar;
    char text[sizeof "<18446744073709551615>"];
    size_t length = (size_t)snprintf(text, sizeof text, "<%zu>", depth);
    return term_token(walk->rewriter->arena, grammar, sort_of(walk, name),
                      name_intern(grammar->names, text, length));
}

static void rename_binders(Walk *walk, const BinderFrame *frame) {
    bool captures = walk->renames && map_get(&walk->capturing, frame->term);
    size_t depth = walk->around.depth;
    for (size_t i = frame->first; i < walk->parts.count; i++) {
        ScopedPart *part = &walk->parts.items[i];
        const Term *name = part->kind == SCOPED_BINDER ? term_meaning(part->term) : NULL;
        if (!name || name->kind != TERM_TOKEN)
            continue;
        const void *key = binder_key(name);
        if (walk->kind == WALK_CANONICAL) {
            part->result = depth_name(walk, name, depth++);
        } else if (captures && map_get(&walk->dangerous, key)) {
            if (!map_get(&walk->variants, key))
                map_put(&walk->variants, key, name_variant(walk->rewriter, name, &walk->taken));
            part->result = map_get(&walk->variants, key);
        } else if (walk->dangerous.count) {
            map_add(&walk->taken, name->name);
        }
    }
}

/* The result for a term, or NULL after starting on its parts. */
static Term *visit(Walk *walk, const Term *term, const Sort *slot) {
    Rewriter *rewriter = walk->rewriter;
    const Term *meaning = term_meaning(term);
    rewriter->undetermined |= ++rewriter->visits > MOST_VISITS;
    if (!is_of_interest(walk, meaning) || rewriter->visits > MOST_VISITS)
        return (Term *)term;
    if (meaning->kind == TERM_UNKNOWN && !rewriter->quantifies_unknowns) {
        SortSet held = sort_of(walk, meaning)->holds;
        walk->unknown_sorts |= held;
        rewriter->undetermined |= walk->kind == WALK_CANONICAL ||
                                  (walk->around.replaced && (held & walk->around.changing));
        return (Term *)term;
    }
    if (meaning->kind == TERM_TOKEN || meaning->kind == TERM_UNKNOWN)
        return visit_name(walk, term, slot);
    if (!term_has_arguments(meaning) || !meaning->count)
        return (Term *)term;
    const Term *shown = term_resolve(term);
    const Finished *finished = map_get(&walk->finished, shown);
    if (finished && finished->surroundings == walk->around.id)
        return finished->result == shown ? (Term *)term : finished->result;
    BinderFrame frame = {shown, walk->parts.count, walk->parts.count + 1, 0, walk->around};
    scope_take_apart(&walk->parts, meaning, slot);
    if (meaning->kind == TERM_NODE && meaning->form->scopings.count)
        rename_binders(walk, &frame);
    VECTOR_PUSH(walk->frames, frame);
    return NULL;
}

static void leave_scopes(Walk *walk, const BinderFrame *frame) {
    walk->around = frame->outside;
    while (walk->hidden.count > walk->around.hidden) {
        Hidden hidden = VECTOR_POP(walk->hidden);
        map_put(&walk->meanings, hidden.key, hidden.meaning);
    }
    walk->suspects.count = walk->around.suspects;
    if (walk->convicted > walk->suspects.count)
        walk->convicted = walk->suspects.count;
}

static void bind(Walk *walk, const BinderFrame *frame, const ScopedPart *binder) {
    const Term *name = term_meaning(binder->term);
    const void *key = binder_key(name);
    const Term *earlier = map_get(&walk->meanings, key);
    bool renamed = binder->result != binder->term;
    bool may_capture = walk->kind == WALK_SUBSTITUTE && !walk->renames;
    bool is_certain = may_capture && map_get(&walk->dangerous, key);
    bool is_suspect = is_certain || (may_capture && ((walk->doubtful >> name->sort) & 1U));
    if (!renamed && !is_suspect && !has_replacement(earlier) && walk->kind != WALK_LIST_FREE)
        return;
    VECTOR_PUSH(walk->hidden, (Hidden){key, earlier});
    map_put(&walk->meanings, key, renamed ? binder->result : &BOUND);
    if (is_suspect)
        VECTOR_PUSH(walk->suspects, (Suspect){frame->term, is_certain});
    walk->around.id = ++walk->last_id;
    walk->around.replaced = walk->around.replaced + renamed - has_replacement(earlier);
    walk->around.changing |= (SortSet)renamed << name->sort;
    walk->around.hidden = walk->hidden.count;
    walk->around.suspects = walk->suspects.count;
}

static void enter_scopes(Walk *walk, BinderFrame *frame, uint8_t scopes) {
    leave_scopes(walk, frame);
    frame->entered = scopes;
    for (size_t i = frame->first; scopes && i < walk->parts.count; i++) {
        const ScopedPart *part = &walk->parts.items[i];
        walk->around.depth += part->kind == SCOPED_BINDER;
        if (part->kind == SCOPED_BINDER && (part->binds & scopes))
            bind(walk, frame, part);
    }
}

static Term *finish(Walk *walk) {
    BinderFrame frame = VECTOR_POP(walk->frames);
    leave_scopes(walk, &frame);
    Arena *arena = walk->rewriter->arena;
    Term *result = scope_put_together(arena, &walk->parts, frame.first);
    if (result == term_meaning(frame.term))
        result = (Term *)frame.term;
    else if (frame.term->kind == TERM_SUGAR)
        result = sugar_restore(arena, frame.term, result);
    Finished finished = {walk->around.id, result};
    map_put(&walk->finished, frame.term, arena_copy(&walk->scratch, &finished, sizeof finished));
    return result;
}

static Term *walk_term(Walk *walk, const Term *term) {
    Term *result = visit(walk, term, NULL);
    while (walk->frames.count) {
        BinderFrame *frame = &VECTOR_LAST(walk->frames);
        if (result) {
            ScopedPart *done = &walk->parts.items[frame->next++];
            done->result = result == term_resolve(done->term) ? done->result : result;
        }
        while (frame->next < walk->parts.count &&
               (walk->parts.items[frame->next].kind != SCOPED_LEAF ||
                !walk->parts.items[frame->next].term))
            frame->next++;
        if (frame->next == walk->parts.count) {
            result = finish(walk);
            continue;
        }
        ScopedPart part = walk->parts.items[frame->next];
        if (part.under != frame->entered)
            enter_scopes(walk, frame, part.under);
        result = visit(walk, part.term, part.slot);
    }
    return result;
}

/* Fills in the arguments of a link's entry. */
static void walk_entry(Walk *walk, const Term *link, Term **args) {
    Term *const *given =
        link->form->is_pair ? &link->args[ENVIRONMENT_KEY] : link_value(link)->args;
    for (size_t i = 0; i < link->form->arity; i++)
        args[i] = i == 0 && link->form->is_keyed ? given[i] : walk_term(walk, given[i]);
}

static Term *walk_whole(Walk *walk, const Term *term) {
    const Term *environment = term_meaning(term);
    if (environment->kind != TERM_ENVIRONMENT)
        return walk_term(walk, term);
    ConstTermVector links = {0};
    environment_links(environment, NULL, &links);
    Term *result = environment_sort(environment)->empty;
    for (size_t i = 0; i < links.count; i++) {
        const Term *link = links.items[i];
        Term *args[MAX_FORM_ITEMS];
        if (!link->form->is_pair && link_value(link)->kind != TERM_NODE) {
            walk->rewriter->undetermined = true; /* the entry was elided */
            continue;
        }
        walk_entry(walk, link, args);
        Arena *arena = walk->rewriter->arena;
        if (walk->kind == WALK_SUBSTITUTE)
            result = environment_add(arena, result, term_node(arena, link->form, args));
    }
    VECTOR_FREE(links);
    return walk->kind == WALK_SUBSTITUTE && walk->found ? result : (Term *)term;
}

static void walk_free(Walk *walk) {
    Map *maps[] = {&walk->meanings, &walk->dangerous, &walk->capturing,
                   &walk->taken,    &walk->variants,  &walk->finished};
    for (size_t i = 0; i < sizeof maps / sizeof *maps; i++)
        map_free(maps[i]);
    VECTOR_FREE(walk->frames);
    VECTOR_FREE(walk->parts);
    VECTOR_FREE(walk->hidden);
    VECTOR_FREE(walk->suspects);
    arena_free(&walk->scratch);
}

/* Returns the sorts of the names that its open unknowns may hold. */
static SortSet list_free(Rewriter *rewriter, Term *const *terms, size_t count, SortSet sorts,
                         TermVector *names) {
    Walk walk = {rewriter, WALK_LIST_FREE, .free_names = names, .around.changing = sorts};
    for (size_t i = 0; i < count; i++)
        walk_whole(&walk, terms[i]);
    walk_free(&walk);
    return walk.unknown_sorts;
}

void binder_free_names(Rewriter *rewriter, const Term *term, SortSet sorts, TermVector *names) {
    list_free(rewriter, (Term *const *)&term, 1, sorts, names);
}

static void replace(Walk *walk, const Term *name, const Term *value) {
    walk->around.replaced += !map_get(&walk->meanings, binder_key(name));
    walk->around.changing |= (SortSet)1 << term_meaning(name)->sort;
    map_put(&walk->meanings, binder_key(name), value);
}

bool binder_is_free(Rewriter *rewriter, const Term *name, const Term *term) {
    Walk walk = {rewriter, .kind = WALK_FIND};
    replace(&walk, name, name);
    walk_whole(&walk, term);
    walk_free(&walk);
    return walk.found;
}

Term *binder_substitute(Rewriter *rewriter, const Term *term, Term *const *names,
                        Term *const *values, size_t count) {
    Walk walk = {rewriter, .kind = WALK_SUBSTITUTE};
    TermVector dangerous = {0};
    if (!rewriter->quantifies_unknowns)
        walk.doubtful = list_free(rewriter, values, count, ~(SortSet)0, &dangerous);
    for (size_t i = 0; i < dangerous.count; i++) {
        map_add(&walk.dangerous, binder_key(dangerous.items[i]));
        map_add(&walk.taken, dangerous.items[i]->name);
    }
    VECTOR_FREE(dangerous);
    for (size_t i = 0; i < count; i++)
        replace(&walk, names[i], values[i]);
    Term *result = walk_whole(&walk, term);
    if (walk.capturing.count && !rewriter->undetermined) {
        walk.renames = true;
        for (size_t i = 0; i < count; i++)
            names_take(&walk.taken, names[i]);
        map_free(&walk.finished);
        result = walk_whole(&walk, term);
    }
    walk_free(&walk);
    return result;
}

Term *binder_canonical(Rewriter *rewriter, const Term *term) {
    Walk walk = {rewriter, .kind = WALK_CANONICAL};
    Term *result = walk_term(&walk, term);
    walk_free(&walk);
    return result;
}

void binder_names(const Term *node, TermVector *names) {
    ScopedParts parts = {0};
    scope_take_apart(&parts, node, NULL);
    for (size_t i = 0; i < parts.count; i++)
        if (parts.items[i].kind == SCOPED_BINDER)
            VECTOR_PUSH(*names, term_meaning(parts.items[i].term));
    VECTOR_FREE(parts);
}

/* Renames the binders around a leaf within it. False if one of them would capture. */
static bool rename_within(Rewriter *rewriter, const ScopedParts *parts, ScopedPart *leaf) {
    TermVector old = {0};
    TermVector given_names = {0};
    Map kept = {0}; /* from each old name to the new */
    for (size_t i = 0; i < parts->count; i++) {
        const ScopedPart *part = &parts->items[i];
        if (part->kind != SCOPED_BINDER || !(part->binds & leaf->under))
            continue;
        VECTOR_PUSH(old, term_meaning(part->term));
        VECTOR_PUSH(given_names, part->result);
        map_put(&kept, binder_key(part->term), part->result);
    }
    Map given = {0};
    bool safe = true;
    for (size_t i = 0; safe && i < given_names.count; i++) {
        const void *key = binder_key(given_names.items[i]);
        const void *rival = map_get(&given, key);
        safe = (!rival || rival == binder_key(old.items[i])) &&
               (map_get(&kept, key) || !binder_is_free(rewriter, given_names.items[i], leaf->term));
        map_put(&given, key, binder_key(old.items[i]));
    }
    if (safe)
        leaf->result = binder_substitute(rewriter, leaf->term, old.items, given_names.items,
                                         given_names.count);
    VECTOR_FREE(old);
    VECTOR_FREE(given_names);
    map_free(&kept);
    map_free(&given);
    return safe;
}

Term *binder_rename(Rewriter *rewriter, const Term *node, Term *const *names) {
    ScopedParts parts = {0};
    scope_take_apart(&parts, node, NULL);
    bool safe = true;
    for (size_t i = 0; i < parts.count; i++) {
        ScopedPart *part = &parts.items[i];
        if (part->kind != SCOPED_BINDER)
            continue;
        part->result = *names++;
        safe &= term_meaning(part->result)->sort == term_meaning(part->term)->sort;
    }
    for (size_t i = 0; safe && i < parts.count; i++)
        if (parts.items[i].kind == SCOPED_LEAF && parts.items[i].under)
            safe = rename_within(rewriter, &parts, &parts.items[i]);
    Term *renamed = safe ? scope_put_together(rewriter->arena, &parts, 0) : NULL;
    VECTOR_FREE(parts);
    return renamed;
}
