/* Every INDEX_GAP-th link holds a trie of all the bindings up to it. The trie shares what it can
 * with the one before, and is built with the link, so it never outlives an arena's mark. */
#include "term/environment.h"

enum { INDEX_GAP = 32, TRIE_BITS = 3, TRIE_WIDTH = 1 << TRIE_BITS, LINK_PARTS = 4 };

typedef struct Trie Trie;
struct Trie {
    const Term *owner; /* the link that made this node, and so may still change it */
    const Term *link;
    Trie *below[TRIE_WIDTH];
};

/* The trie is stored just past an indexed link's parts. */
static Trie **trie_of(const Term *link) {
    return (Trie **)(void *)&link->args[LINK_PARTS];
}

static void trie_insert(Arena *arena, const Term *owner, const Term *link) {
    const Name *name = link_key(link)->name;
    Trie **at = trie_of(owner);
    for (uint32_t path = name->id;; path >>= TRIE_BITS) {
        if (!*at || (*at)->owner != owner) {
            *at = *at ? arena_copy(arena, *at, sizeof **at) : ARENA_NEW(arena, Trie);
            (*at)->owner = owner;
        }
        if (!(*at)->link || link_key((*at)->link)->name == name) {
            (*at)->link = link;
            return;
        }
        at = &(*at)->below[path % TRIE_WIDTH];
    }
}

static const Term *trie_find(const Trie *trie, const Name *name) {
    for (uint32_t path = name->id; trie; path >>= TRIE_BITS) {
        if (link_key(trie->link)->name == name)
            return trie->link;
        trie = trie->below[path % TRIE_WIDTH];
    }
    return NULL;
}

static void build_index(Arena *arena, const Term *owner) {
    const Term *recent[INDEX_GAP];
    const Term *link = owner;
    for (size_t i = INDEX_GAP; i > 0; i--, link = link_parent(link))
        recent[i - 1] = link;
    *trie_of(owner) = link->count ? *trie_of(link) : NULL;
    for (size_t i = 0; i < INDEX_GAP; i++)
        trie_insert(arena, owner, recent[i]);
}

Term *environment_empty(Arena *arena, const Sort *sort) {
    Term *empty = term_new(arena, TERM_ENVIRONMENT, sort->id, 0);
    empty->form = sort->binding;

    return empty;
}

Term *environment_link(Arena *arena, Term *parent, const Form *kind, Term *key, Term *value) {
    bool indexed = (parent->count + 1) % INDEX_GAP == 0;
    Term *link = term_new(arena, TERM_ENVIRONMENT, parent->sort, LINK_PARTS + indexed);
    link->count = parent->count + 1;
    link->flags = (parent->flags | value->flags) & TERM_HAS_VARIABLE;
    link->form = kind;
    link->args[ENVIRONMENT_PARENT] = parent;
    link->args[ENVIRONMENT_KEY] = key;
    link->args[ENVIRONMENT_VALUE] = value;
    link->args[ENVIRONMENT_SHORTCUT] = NULL;
    if (indexed)
        build_index(arena, link);
    return link;
}

Term *environment_extend(Arena *arena, Term *parent, Term *key, Term *value) {
    const Sort *entries = parent->form->sort;
    size_t kind = 0;
    while (kind + 1 < entries->forms.count && !entries->forms.items[kind]->is_pair)
        kind++;
    return environment_link(arena, parent, entries->forms.items[kind], key, value);
}

static Term *add_entry(Arena *arena, Term *parent, const Term *entry) {
    const Form *kind = entry->kind == TERM_NODE ? entry->form : parent->form;
    Term *key = entry->kind == TERM_NODE && kind->is_keyed ? term_meaning(entry->args[0]) : NULL;
    return environment_link(arena, parent, kind,
                            key && key->kind == TERM_TOKEN ? key : environment_sort(parent)->no_key,
                            key && kind->is_pair ? entry->args[1] : (Term *)entry);
}

Term *environment_add(Arena *arena, Term *parent, const Term *addition) {
    if (addition->kind != TERM_ENVIRONMENT)
        return add_entry(arena, parent, addition);
    if (!parent->count)
        return (Term *)addition;
    ConstTermVector links = {0};
    environment_links(addition, NULL, &links);
    for (size_t i = 0; i < links.count; i++) {
        const Term *link = links.items[i];
        parent = environment_link(arena, parent, link->form, link_key(link), link_value(link));
    }
    VECTOR_FREE(links);
    return parent;
}

Term *link_entry(Arena *arena, const Term *link) {
    return link->form->is_pair ? term_node(arena, link->form, &link->args[ENVIRONMENT_KEY])
                               : link_value(link);
}

const Term *environment_find(const Term *environment, const Name *name) {
    const Term *link = environment;
    for (; link->count % INDEX_GAP; link = link_parent(link))
        if (link_key(link)->name == name)
            return link;
    return link->count ? trie_find(*trie_of(link), name) : NULL;
}

void environment_links(const Term *environment, const Term *base, ConstTermVector *links) {
    size_t first = links->count;
    bool hides = environment_sort(environment)->structure == STRUCTURE_MAP;
    for (const Term *link = environment; link != base && link->count; link = link_parent(link))
        if (!hides || environment_find(environment, link_key(link)->name) == link)
            VECTOR_PUSH(*links, link);
    for (size_t low = first, high = links->count; low + 1 < high; low++, high--) {
        const Term *swapped = links->items[low];
        links->items[low] = links->items[high - 1];
        links->items[high - 1] = swapped;
    }
}
