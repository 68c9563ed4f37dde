/* The side conditions about environments. */
#include "logic/conditions.h"
#include "logic/match.h"
#include "term/environment.h"

static Fault find(const Term *environment, const Term *key, const Term **link) {
    if (environment->kind != TERM_ENVIRONMENT || key->kind != TERM_TOKEN)
        return FAULT_UNDETERMINED;
    *link = environment_find(environment, key->name);
    return *link ? FAULT_NONE : FAULT_UNBOUND;
}

Fault check_lookup(ConditionCheck *check) {
    const Term *link = NULL;
    Fault fault = find(check_input(check, 0), check_input(check, 1), &link);
    if (fault != FAULT_NONE)
        return fault;
    if (link->form != check->premise->pattern->form->entry)
        return FAULT_UNBOUND;
    check->args[2] = link_value(link);
    return FAULT_NONE;
}

Fault check_absent(ConditionCheck *check) {
    const Term *link = NULL;
    Fault fault = find(check_input(check, 1), check_input(check, 0), &link);
    return fault == FAULT_UNDETERMINED ? fault : holds_if(fault == FAULT_UNBOUND);
}

/* Under `not`, nothing stays bound. */
static Fault try_way(const ConditionCheck *check, const Pattern *node, Term *const *args,
                     unsigned which) {
    check->store->work++;
    if (check->premise->negated)
        return holds_if(match_possible(check->store, node, args, which, check->bindings));
    return match_arguments(check->store, node, args, which, check->bindings);
}

/* The newest entry is the first choice. */
Fault check_member(ConditionCheck *check) {
    const Term *environment = check_input(check, 1);
    if (environment->kind != TERM_ENVIRONMENT)
        return FAULT_UNDETERMINED;
    const Pattern *entry = check->premise->pattern->children[0];
    bool hides = environment_sort(environment)->structure == STRUCTURE_MAP;
    const Term *link = environment;
    Term *const *key =
        hides && entry->kind == PATTERN_NODE && entry->children[0]->kind == PATTERN_META
            ? bindings_cell(check->bindings, entry->children[0])
            : NULL;
    bool by_name =
        key && *key && find(environment, term_meaning(*key), &link) != FAULT_UNDETERMINED;
    Fault worst = FAULT_CONDITION;
    for (size_t way = 0; link && link->count && !(by_name && way);
         way++, link = link_parent(link)) {
        if (way < check->choice ||
            (hides && environment_find(environment, link_key(link)->name) != link))
            continue;
        check->args[0] = link_entry(&check->store->heap, link);
        Fault fault = try_way(check, check->premise->pattern, check->args, 1U);
        if (fault == FAULT_NONE) {
            check->choice = by_name || link->count == 1 ? NO_MORE_CHOICES : way + 1;
            return FAULT_NONE;
        }
        worst = fault == FAULT_UNDETERMINED ? fault : worst;
    }
    check->args[0] = NULL;
    return worst;
}

/* An environment's entries, shared out among the parts of a pattern such as `Δ1, x : t, Δ2`. */
typedef struct {
    const Sort *sort;
    ConstTermVector links;
    const Pattern *parts[MAX_SPLIT_PARTS];
    size_t count, groups;    /* how many parts there are, and how many take any number */
    VECTOR(unsigned) owners; /* by link, a bit for each part that gets it */
} Split;

static bool is_entry(const Pattern *part) {
    return part->kind == PATTERN_NODE;
}

static void list_parts(Split *split, const Pattern *pattern) {
    if (pattern->kind == PATTERN_ENVIRONMENT || pattern->kind == PATTERN_LIST) {
        for (size_t i = 0; i < pattern->count; i++)
            list_parts(split, pattern->children[i]);
    } else if (pattern->kind != PATTERN_CONSTANT) {
        split->parts[split->count++] = pattern;
        split->groups += !is_entry(pattern);
    }
}

/* A way is a number with a digit for each decision. */
static size_t next_digit(size_t *way, size_t base) {
    size_t digit = base ? *way % base : 0;
    *way = base ? *way / base : *way;
    return digit;
}

/* Where order counts, each part takes the next run of entries. False if the way makes no sense. */
static bool share_in_order(Split *split, size_t *way) {
    size_t total = split->links.count;
    size_t at = 0;
    size_t groups_left = split->groups;
    bool fits = true;
    for (size_t i = 0; i < split->count; i++) {
        size_t length = 1;
        if (!is_entry(split->parts[i]) && --groups_left)
            length = total - next_digit(way, total + 1);
        else if (!is_entry(split->parts[i]))
            length = total - at - (split->count - i - 1);
        fits = fits && length <= total - at;
        for (; fits && length; length--)
            split->owners.items[at++] = 1U << i;
    }
    return fits && at == total;
}

/* In a multiset each entry has one owner. In a set it has any number but none. */
static bool share_freely(Split *split, size_t *way) {
    bool is_set = split->sort->structure == STRUCTURE_SET;
    size_t total = split->links.count;
    size_t groups[MAX_SPLIT_PARTS];
    size_t group_count = 0;
    bool fits = true;
    for (size_t i = 0; i < split->count; i++) {
        if (!is_entry(split->parts[i])) {
            groups[group_count++] = i;
            continue;
        }
        size_t picked = next_digit(way, total);
        fits = fits && total && (is_set || !split->owners.items[total - 1 - picked]);
        if (fits)
            split->owners.items[total - 1 - picked] |= 1U << i;
    }
    for (size_t j = 0; j < total; j++) {
        unsigned *owners = &split->owners.items[j];
        size_t sets = (size_t)1 << group_count;
        size_t digit = next_digit(way, is_set ? sets : group_count);
        /* The first way gives each entry to one part, and a picked entry to no other. */
        size_t chosen = !is_set ? (size_t)1 << digit : *owners ? digit : (digit + 1) % sets;
        if (*owners && !is_set) {
            fits = fits && digit == 0;
            continue;
        }
        for (size_t g = 0; g < group_count; g++)
            *owners |= (unsigned)((chosen >> g) & 1U) << groups[g];
        fits = fits && *owners;
    }
    return fits;
}

static Fault try_split(const ConditionCheck *check, Split *split) {
    Arena *heap = &check->store->heap;
    Term *shares[MAX_SPLIT_PARTS];
    for (size_t i = 0; i < split->count; i++) {
        shares[i] = split->sort->empty;
        for (size_t j = 0; j < split->links.count; j++) {
            const Term *link = split->links.items[j];
            if ((split->owners.items[j] >> i) & 1U)
                shares[i] = is_entry(split->parts[i])
                                ? link_entry(heap, link)
                                : environment_link(heap, shares[i], link->form, link_key(link),
                                                   link_value(link));
        }
    }
    return try_way(check, &(Pattern){.count = split->count, .children = split->parts}, shares, ~0U);
}

static bool has_known_parts(const Split *split, const Bindings *bindings) {
    for (size_t i = 0; i < split->count; i++) {
        const Pattern *part = split->parts[i];
        Term **cell = is_entry(part) ? NULL : bindings_cell(bindings, part);
        if (!cell || !*cell)
            return false;
    }
    return true;
}

Fault check_split(ConditionCheck *check) {
    const Term *environment = check_input(check, 0);
    if (environment->kind != TERM_ENVIRONMENT)
        return FAULT_UNDETERMINED;
    Store *store = check->store;
    Split split = {.sort = environment_sort(environment)};
    list_parts(&split, check->premise->pattern->children[1]);
    if (has_known_parts(&split, check->bindings)) {
        check->choice = NO_MORE_CHOICES;
        return holds_if(match(store, check->premise->pattern->children[1], environment,
                              check->bindings) == FAULT_NONE);
    }
    environment_links(environment, NULL, &split.links);
    bool in_order =
        split.sort->structure == STRUCTURE_MAP || split.sort->structure == STRUCTURE_LIST;
    Fault worst = FAULT_CONDITION;
    for (size_t beyond = 0; !beyond && worst != FAULT_NONE; check->choice++) {
        store->work += 1 + split.links.count / VISITS_PER_STEP;
        if (store->work > check->limits->steps) {
            worst = FAULT_UNDETERMINED;
            break;
        }
        split.owners.count = 0;
        while (split.owners.count < split.links.count)
            VECTOR_PUSH(split.owners, 0);
        beyond = check->choice;
        bool fits = in_order ? share_in_order(&split, &beyond) : share_freely(&split, &beyond);
        size_t mark = arena_mark(&store->heap);
        Fault fault = fits && !beyond ? try_split(check, &split) : FAULT_CONDITION;
        if (fault != FAULT_NONE && check->bindings->scratch != &store->heap)
            arena_release(&store->heap, mark);
        worst = fault == FAULT_NONE || fault == FAULT_UNDETERMINED ? fault : worst;
    }
    VECTOR_FREE(split.links);
    VECTOR_FREE(split.owners);
    return worst;
}

Fault check_provide(ConditionCheck *check) {
    Term *environment = check_input(check, 0);
    if (environment->kind != TERM_ENVIRONMENT)
        return FAULT_UNDETERMINED;
    if (environment != store_implicit(check->store, environment_sort(environment)))
        store_provide(check->store, environment);
    return FAULT_NONE;
}

Fault check_current(ConditionCheck *check) {
    check->args[0] = store_implicit(check->store, check->premise->pattern->children[0]->sort);
    return FAULT_NONE;
}
