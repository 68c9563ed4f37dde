/* An environment's hash is the sum of a 128-bit one for each binding that is not shadowed,
 * so it follows from its parent's in constant time and does not depend on order. That of a list is
 * scrambled at each step, so that it does. */
#include "view/environment_names.h"

#include "term/environment.h"

/* Longer values are equal only when they are the same term. */
enum { LONGEST_COMPARED = 4096, HASH_WORDS = 2 };

typedef struct {
    uint64_t sum[HASH_WORDS];
} BindingsHash;

static uint64_t scramble(uint64_t bits) {
    bits = (bits + 1) * 0x9E3779B97F4A7C15U;
    bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31U);
}

/* An environment inside a value may be circular, so it is compared by identity. */
static const char *address_of(void *context, const Term *environment) {
    return arena_format(context, "%p", (const void *)environment);
}

static uint64_t binding_id(EnvironmentNames *names, const Term *link) {
    names->unknowns.grammar = names->grammar;
    PrintStyle style = {
        .naming = &names->unknowns, .environment_name = address_of, .context = &names->arena};
    const Term *value = term_resolve(link_value(link));
    Buffer text = {0};
    if (!term_print(&text, value, &style, LONGEST_COMPARED))
        buffer_format(&text, "%p", (const void *)value);
    buffer_format(&text, " %zu %p", link->form->id, (const void *)link_key(link)->name);
    uint64_t id = name_intern(&names->interned, text.data, text.length)->id;
    buffer_free(&text);
    return id;
}

/* An abridged environment counts as a single binding, which no other equals. */
static void add_hash(EnvironmentNames *names, const Term *link) {
    BindingsHash *hash = ARENA_NEW(&names->arena, BindingsHash);
    const Term *parent = link_parent(link);
    Structure structure = environment_sort(link)->structure;
    const Term *shadowed =
        structure == STRUCTURE_MAP ? environment_find(parent, link_key(link)->name) : NULL;
    const BindingsHash *before = map_get(&names->hashes, parent);
    bool is_abridged = link == names->abridged;
    uint64_t added = is_abridged ? UINT32_MAX : binding_id(names, link);
    uint64_t lost = shadowed ? binding_id(names, shadowed) : 0;
    for (size_t i = 0; i < HASH_WORDS; i++) {
        hash->sum[i] = scramble(added * HASH_WORDS + i);
        if (before && !is_abridged)
            hash->sum[i] += before->sum[i] - (shadowed ? scramble(lost * HASH_WORDS + i) : 0);
        if (structure == STRUCTURE_LIST)
            hash->sum[i] = scramble(hash->sum[i]);
    }
    map_put(&names->hashes, link, hash);
}

/* The same pointer for equal environments. */
static const void *identity(EnvironmentNames *names, const Term *environment) {
    ConstTermVector fresh = {0};
    for (const Term *link = environment; link->count && !map_get(&names->hashes, link);
         link = link_parent(link)) {
        VECTOR_PUSH(fresh, link);
        if (link == names->abridged)
            break;
    }
    while (fresh.count)
        add_hash(names, VECTOR_POP(fresh));
    VECTOR_FREE(fresh);
    const BindingsHash *hash = map_get(&names->hashes, environment);
    return name_intern(&names->interned, (const char *)hash->sum, sizeof hash->sum);
}

static bool collect_token(void *context, const Term *part) {
    if (part->kind == TERM_TOKEN)
        map_add(context, part->name);
    if (part->kind == TERM_ENVIRONMENT)
        for (const Term *link = part; link->count; link = link_parent(link))
            map_add(context, link_key(link)->name);
    return true;
}

static bool is_avoided(EnvironmentNames *names, const char *text) {
    const Name *name = name_find(names->grammar->names, text, strlen(text));
    if (!name || !names->avoided)
        return false;
    if (!names->has_tokens)
        for (size_t i = 0; i < names->avoided->count; i++)
            if (names->avoided->args[i])
                term_visit(names->avoided->args[i], 0, collect_token, &names->tokens);
    names->has_tokens = true;
    return map_get(&names->tokens, name) != NULL;
}

static const char *fresh_name(EnvironmentNames *names, size_t sort) {
    const char *stem = names->grammar->sorts.items[sort]->vars.items[0].text;
    const char *name = NULL;
    do
        name = arena_format(&names->arena, "%s%zu", stem, ++names->last[sort]);
    while (is_avoided(names, name));
    return name;
}

const char *environment_name(EnvironmentNames *names, const Term *environment) {
    if (environment->count == 0)
        return NULL;
    const void *key = identity(names, environment);
    const char *known = map_get(&names->names, key);
    if (known)
        return known;
    NamedEnvironment named = {.name = fresh_name(names, environment->sort),
                              .environment = environment};
    for (const Term *link = link_parent(environment);
         link->count && !named.base && environment != names->abridged; link = link_parent(link)) {
        named.base_name = map_get(&names->names, identity(names, link));
        named.base = named.base_name ? link : NULL;
    }
    map_put(&names->names, key, named.name);
    VECTOR_PUSH(names->named, named);
    return named.name;
}

void environment_names_free(EnvironmentNames *names) {
    VECTOR_FREE(names->named);
    VECTOR_FREE(names->looked_up);
    map_free(&names->is_looked_up);
    arena_free(&names->arena);
    map_free(&names->hashes);
    map_free(&names->names);
    map_free(&names->tokens);
    name_table_free(&names->interned);
    naming_free(&names->unknowns);
}
