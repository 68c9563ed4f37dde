#include "generate/history.h"

/* What has a longer stride gets fewer turns. */
enum { STRIDE = 100, LONG_STRIDE = 300, MOST_MISSES = 4 };

void history_begin_turns(History *history, const DraftSearch *search) {
    const RuleSurvey *survey = &search->survey;
    history->rule_uses.count = history->targets.count = 0;
    for (size_t i = 0; i < survey->language->rules.count; i++) {
        const Rule *rule = survey->language->rules.items[i];
        const PremiseTraits *premises = survey->rules[i].premises;
        VECTOR_PUSH(history->rule_uses, 0);
        if (search_avoids(search, rule) ||
            (search->blamed && search->blamed != survey->rules[i].namesake))
            continue;
        for (size_t j = 0; j < rule->premise_count; j++)
            if (premises[j].can_fail)
                VECTOR_PUSH(history->targets, (FaultTarget){.premise = &rule->premises[j]});
    }
}

void history_free(History *history) {
    name_table_free(&history->seen);
    VECTOR_FREE(history->counts);
    VECTOR_FREE(history->rule_uses);
    VECTOR_FREE(history->targets);
    *history = (History){0};
}

size_t history_count(const History *history, const void *key, size_t size) {
    const Name *name = name_find(&history->seen, key, size);
    return name ? history->counts.items[name->id] : 0;
}

void history_add(History *history, const void *key, size_t size) {
    const Name *name = name_intern(&history->seen, key, size);
    if (name->id == history->counts.count)
        VECTOR_PUSH(history->counts, 0);
    history->counts.items[name->id]++;
}

void history_add_rules(History *history, const DraftSearch *search) {
    for (size_t i = 0; i < search->nodes.count; i++) {
        const Rule *rule = search->nodes.items[i].rule;
        history->rule_uses.items[rule->id] +=
            search_traits(search, rule)->namesake != search->featured;
    }
}

static size_t turn_after(Random *random, size_t turns, size_t stride) {
    return turns * stride + random_below(random, stride);
}

const Rule *history_feature_rule(History *history, DraftSearch *search) {
    const Language *language = search->survey.language;
    const Rule *chosen = NULL;
    size_t lowest = SIZE_MAX;
    for (size_t i = 0; i < language->rules.count; i++) {
        const Rule *rule = language->rules.items[i];
        const RuleTraits *traits = search_traits(search, rule);
        if (search_avoids(search, rule) || !traits->subtrees || traits->wraps ||
            !rule_is_shown(rule) || rule->judgment->next_environment != NO_ARGUMENT)
            continue;
        size_t turn = turn_after(&search->random, history->rule_uses.items[i], STRIDE);
        if (turn < lowest) {
            lowest = turn;
            chosen = rule;
        }
    }
    if (!chosen)
        return NULL;
    history->rule_uses.items[chosen->id]++;
    return search_traits(search, chosen)->namesake;
}

FaultTarget *history_choose_target(History *history, Random *random) {
    FaultTarget *chosen = NULL;
    size_t lowest = SIZE_MAX;
    for (size_t i = 0; i < history->targets.count; i++) {
        FaultTarget *target = &history->targets.items[i];
        size_t turn = turn_after(random, target->hits + target->misses,
                                 premise_is_subtree(target->premise) ? STRIDE : LONG_STRIDE);
        if (target->misses <= target->hits && target->misses < MOST_MISSES && turn < lowest) {
            chosen = target;
            lowest = turn;
        }
    }
    return chosen;
}

typedef struct {
    const DraftSearch *search;
    uint64_t hash;
    ConstTermVector bound; /* in order of appearance */
} ProgramHash;

uint64_t hash_mix(uint64_t hash, uint64_t value) {
    return random_next(&(Random){hash ^ value});
}

uint64_t hash_step(uint64_t hash, const Rule *rule) {
    return hash_mix(hash, rule->premise_count ? rule->id + 1 : 0);
}

static void mix_token(ProgramHash *print, const Term *token) {
    if (!binder_of(print->search, token)) {
        for (size_t i = 0; i < token->name->length; i++)
            print->hash = hash_mix(print->hash, (unsigned char)token->name->text[i]);
        return;
    }
    size_t seen = 0;
    while (seen < print->bound.count && print->bound.items[seen] != token)
        seen++;
    if (seen == print->bound.count)
        VECTOR_PUSH(print->bound, token);
    print->hash = hash_mix(print->hash, UINT64_MAX - seen);
}

static void mix_term(ProgramHash *print, const Term *term) {
    term = term_meaning(term);
    print->hash = hash_mix(print->hash, term->count);
    if (term->kind == TERM_TOKEN)
        mix_token(print, term);
    if (term->kind == TERM_NODE)
        print->hash = hash_mix(print->hash, term->form->id);
    for (size_t i = 0; term_has_arguments(term) && i < term->count; i++)
        mix_term(print, term->args[i]);
}

uint64_t program_fingerprint(const DraftSearch *search, const Term *subject) {
    ProgramHash print = {.search = search};
    mix_term(&print, subject);
    VECTOR_FREE(print.bound);
    return print.hash;
}

uint64_t shape_fingerprint(const DraftSearch *search) {
    uint64_t hash = 1;
    for (size_t i = 0; i < search->nodes.count; i++)
        if (node_at(search, i)->goal.shown)
            hash = hash_step(hash, node_at(search, i)->rule);
    return hash;
}
