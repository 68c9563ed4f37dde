/* Each round reads the program, edits its term in place and prints it, until an edit gives a
 * smaller program that passes the test. Text is what is tested, so a bad edit is merely refused. */
#include "classroom/running/soundness.h"

#include "syntax/parse/parser.h"
#include "syntax/print/printer.h"

enum { MOST_EDITS = 200000, SAMPLES_TRIED = 2 };

/* A place in the term. Sites are listed parents first, so those inside one follow it. */
typedef struct {
    Term **cell;
    Term *term;
    const Sort *sort; /* of what may stand there; for a list, of its elements */
    size_t depth;
    const char *text;
} Site;

typedef struct {
    const Grammar *grammar;
    const Limits *limits;
    ProgramTest holds;
    void *context;
    Buffer *best;
    Buffer draft;
    size_t edits;

    Arena arena; /* holds the rest, for one round */
    Term *root;
    VECTOR(Site) sites;
} Shrinker;

static bool print_draft(Shrinker *shrinker, const Term *term) {
    buffer_truncate(&shrinker->draft, 0);
    return term_print(&shrinker->draft, term, NULL, shrinker->best->length);
}

static void list_sites(Shrinker *shrinker) {
    Arena *arena = &shrinker->arena;
    VECTOR(Site) pending = {0};
    ARENA_PUSH(arena, pending, (Site){.cell = &shrinker->root, .sort = shrinker->grammar->phrases});
    while (pending.count) {
        Site site = VECTOR_POP(pending);
        Term *term = site.term = *site.cell;
        if (term->kind != TERM_LIST && print_draft(shrinker, term))
            site.text = arena_copy_text(arena, shrinker->draft.data, shrinker->draft.length);
        ARENA_PUSH(arena, shrinker->sites, site);
        for (size_t i = term_has_arguments(term) ? term->count : 0; i > 0; i--) {
            const Sort *sort =
                term->kind == TERM_LIST ? site.sort : form_argument(term->form, i - 1)->sort;
            ARENA_PUSH(arena, pending,
                       (Site){.cell = &term->args[i - 1], .sort = sort, .depth = site.depth + 1});
        }
    }
}

/* Shorter is smaller, and then earlier in the alphabet, so shrinking ends. */
static bool keep_if_better(Shrinker *shrinker) {
    Buffer *best = shrinker->best;
    const Buffer *draft = &shrinker->draft;
    if (++shrinker->edits > MOST_EDITS || !print_draft(shrinker, shrinker->root) ||
        (draft->length == best->length && strcmp(draft->data, best->data) >= 0) ||
        !shrinker->holds(shrinker->context, draft->data))
        return false;
    buffer_truncate(best, 0);
    buffer_add(best, draft->data);
    return true;
}

static bool admits(const Site *site, const Term *term) {
    return site->text && term->kind != TERM_LIST && sort_includes(site->sort, term->sort);
}

/* Tries the replacement at one site, and then at every site that reads the same, since a name or
 * a type must often change in all its places at once. */
static bool replace(Shrinker *shrinker, const Site *site, Term *replacement) {
    if (!admits(site, replacement))
        return false;
    *site->cell = replacement;
    if (keep_if_better(shrinker))
        return true;
    const Site *end = shrinker->sites.items + shrinker->sites.count;
    size_t twins = 0;
    for (const Site *other = site + 1; other < end; other++) {
        if (admits(other, replacement) && strcmp(other->text, site->text) == 0) {
            *other->cell = replacement;
            twins++;
        }
    }
    bool better = twins && keep_if_better(shrinker);
    for (const Site *other = site; other < end; other++)
        *other->cell = other->term;
    return better;
}

static bool replace_by_part(Shrinker *shrinker, const Site *site) {
    const Site *end = shrinker->sites.items + shrinker->sites.count;
    for (const Site *part = site + 1; part < end && part->depth > site->depth; part++)
        if (replace(shrinker, site, part->term))
            return true;
    return false;
}

static bool replace_by_constant(Shrinker *shrinker, const Site *site) {
    const Grammar *grammar = shrinker->grammar;
    for (size_t id = 0; id < grammar->sorts.count; id++) {
        const Sort *sort = grammar->sorts.items[id];
        if (!sort_includes(site->sort, id))
            continue;
        for (size_t i = 0; i < sort->samples.count && i < SAMPLES_TRIED; i++) {
            const char *sample = sort->samples.items[i];
            const Name *name = name_intern(grammar->names, sample, strlen(sample));
            if (replace(shrinker, site, term_token(&shrinker->arena, grammar, sort, name)))
                return true;
        }
        for (size_t i = 0; i < sort->forms.count; i++) {
            Term *constant = sort->forms.items[i]->constant;
            if (constant && replace(shrinker, site, constant))
                return true;
        }
    }
    return false;
}

static Term *without_element(Arena *arena, const Term *list, size_t dropped) {
    Term *shorter = term_list(arena, list->args, list->count - 1);
    for (size_t i = dropped; i < shorter->count; i++)
        shorter->args[i] = list->args[i + 1];
    return shorter;
}

/* An element may go alone, or with its partner in a later list, as a parameter with its operand. */
static bool drop_element(Shrinker *shrinker, const Site *site) {
    const Site *end = shrinker->sites.items + shrinker->sites.count;
    for (size_t i = 0; site->term->kind == TERM_LIST && i < site->term->count; i++) {
        *site->cell = without_element(&shrinker->arena, site->term, i);
        if (keep_if_better(shrinker))
            return true;
        for (const Site *other = site + 1; other < end; other++) {
            if (other->term->kind != TERM_LIST || other->term->count != site->term->count)
                continue;
            *other->cell = without_element(&shrinker->arena, other->term, i);
            if (keep_if_better(shrinker))
                return true;
            *other->cell = other->term;
        }
        *site->cell = site->term;
    }
    return false;
}

/* A part may stand alone once a constant takes the place of a name that was bound around it. */
static bool lift_out(Shrinker *shrinker, const Site *site) {
    const Site *whole = shrinker->sites.items;
    const Site *end = whole + shrinker->sites.count;
    if (site == whole || !admits(whole, site->term))
        return false;
    shrinker->root = site->term;
    for (const Site *part = site + 1; part < end && part->depth > site->depth; part++)
        if (part->term->kind == TERM_TOKEN && replace_by_constant(shrinker, part))
            return true;
    shrinker->root = whole->term;
    return false;
}

static bool shrink_once(Shrinker *shrinker) {
    Arena *arena = &shrinker->arena;
    const Buffer *best = shrinker->best;
    Diagnostics ignored = {0};
    Reading reading = {.grammar = shrinker->grammar,
                       .arena = arena,
                       .limits = shrinker->limits,
                       .diagnostics = &ignored};
    Place text = place_whole(
        source_new(arena, "", arena_copy_text(arena, best->data, best->length), best->length));
    if (parse_phrase(&reading, &text, &shrinker->root) == READ_PHRASE)
        list_sites(shrinker);
    bool better = false;
    for (size_t i = 0; !better && i < shrinker->sites.count; i++) {
        const Site *site = &shrinker->sites.items[i];
        better = replace_by_part(shrinker, site) || drop_element(shrinker, site) ||
                 replace_by_constant(shrinker, site);
    }
    for (size_t i = 0; !better && i < shrinker->sites.count; i++)
        better = lift_out(shrinker, &shrinker->sites.items[i]);
    diagnostics_free(&ignored);
    shrinker->sites.count = shrinker->sites.capacity = 0;
    arena_free(arena);
    return better;
}

void shrink_program(Buffer *program, const Language *language, const Limits *limits,
                    ProgramTest holds, void *context) {
    Shrinker shrinker = {.grammar = &language->grammar,
                         .limits = limits,
                         .holds = holds,
                         .context = context,
                         .best = program};
    while (shrink_once(&shrinker)) {
    }
    buffer_free(&shrinker.draft);
}
