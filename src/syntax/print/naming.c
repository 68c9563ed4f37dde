#include "syntax/print/naming.h"

#include "term/environment.h"

#include <stdio.h>

typedef struct {
    Naming *naming;
    ConstTermVector pending; /* environments met on the way */
} Avoidance;

static bool take_name(void *context, const Term *part) {
    Avoidance *avoidance = context;
    if (part->kind == TERM_TOKEN)
        map_add(&avoidance->naming->taken, part->name);
    else if (part->kind == TERM_ENVIRONMENT)
        VECTOR_PUSH(avoidance->pending, part);
    return true;
}

void naming_avoid(Naming *naming, const Term *term) {
    Avoidance avoidance = {.naming = naming};
    term_visit(term, TERM_HAS_VARIABLE, take_name, &avoidance);
    while (avoidance.pending.count) {
        const Term *link = VECTOR_POP(avoidance.pending);
        /* `taken` also remembers the links that were walked. */
        size_t left = naming->most_links ? naming->most_links : SIZE_MAX;
        for (; left-- && (link->flags & TERM_HAS_VARIABLE) && map_add(&naming->taken, link);
             link = link_parent(link))
            term_visit(link_value(link), TERM_HAS_VARIABLE, take_name, &avoidance);
    }
    VECTOR_FREE(avoidance.pending);
}

static bool give_name(void *naming, const Term *part) {
    if (part->kind == TERM_UNKNOWN)
        naming_name(naming, part);
    return true;
}

void naming_number(Naming *naming, const Term *term) {
    term_visit(term, TERM_HAS_UNKNOWN, give_name, naming);
}

const char *naming_name(Naming *naming, const Term *unknown) {
    const char *given = map_get(&naming->given, unknown);
    while (!given) {
        char text[sizeof "T18446744073709551615"];
        size_t length = (size_t)snprintf(text, sizeof text, "T%zu", ++naming->last);
        const Name *spelt = name_find(naming->grammar->names, text, length);
        if (!spelt || !map_get(&naming->taken, spelt)) {
            given = arena_copy_text(&naming->arena, text, length);
            map_put(&naming->given, unknown, given);
        }
    }
    return given;
}

void naming_free(Naming *naming) {
    arena_free(&naming->arena);
    map_free(&naming->given);
    map_free(&naming->taken);
    naming->last = 0;
}
