#include "verify/step/offers.h"

#include "logic/match.h"
#include "logic/scheme.h"
#include "term/environment.h"
#include "verify/step/elision.h"

enum { FEW_LINES = 4, MANY_OFFERS = 16, PARTS_HASHED = 24, HASH_FACTOR = 1000003 };

static void add_offer(Trial *trial, const WrittenStep *line, NameTable *texts) {
    size_t number = trial->offers.count;
    Place text = written_original(line)->statement_place;
    if (texts && written_original(line)->elided) /* each may stand for something else */
        name_intern(texts, (const char *)&line, sizeof(const WrittenStep *));
    else if (texts)
        number = name_intern(texts, place_text(text), place_length(text))->id;
    if (number == trial->offers.count)
        ARENA_PUSH(trial_scratch(trial), trial->offers, (Offer){0});
    ARENA_PUSH(trial_scratch(trial), trial->offers.items[number].lines, line);
}

/* Hashes the top of a phrase, so that phrases which phrase_unify finds equal hash alike. False if
 * there is something in it that could equal a term of another shape. */
static bool hash_phrase(const Store *store, const Term *phrase, size_t *hash) {
    const Term *parts[PARTS_HASHED] = {phrase};
    *hash = 0;
    for (size_t next = 0, count = 1; next < count; next++) {
        const Term *part = term_resolve(parts[next]);
        part = part->flags & TERM_HAS_UNKNOWN ? part : term_meaning(part);
        if (part->kind != TERM_TOKEN && !term_has_arguments(part))
            return false;
        bool has_form = part->kind == TERM_NODE || part->kind == TERM_SUGAR;
        *hash = *hash * HASH_FACTOR + (has_form                   ? part->form->id
                                       : part->kind == TERM_TOKEN ? part->name->id
                                                                  : part->count);
        if (has_form && (part->form->scopings.count || term_is_scheme(store, part)))
            continue; /* its names may be bound */
        for (size_t i = 0; i < part->count && count < PARTS_HASHED; i++)
            parts[count++] = part->args[i];
    }
    return true;
}

static void index_offers(Trial *trial) {
    size_t count = trial->offers.count;
    size_t *buckets = ARENA_ARRAY(trial_scratch(trial), size_t, count);
    for (size_t i = 0; i < count; i++)
        buckets[i] = count;
    for (size_t i = count; i > 0; i--) {
        Offer *offer = &trial->offers.items[i - 1];
        const WrittenStep *line = written_original(offer->lines.items[0]);
        size_t hash = 0;
        if (!hash_phrase(trial_store(trial), statement_subject(line->judgment, line->statement),
                         &hash))
            return;
        offer->next_alike = buckets[hash % count];
        buckets[hash % count] = i - 1;
    }
    trial->buckets = buckets;
}

void offers_gather(Trial *trial) {
    size_t count = 0;
    for (const WrittenStep *line = trial->step->first_premise; line; line = line->next_premise)
        count++;
    trial_store(trial)->work += count;
    NameTable texts = {0};
    for (const WrittenStep *line = trial->step->first_premise; line; line = line->next_premise) {
        const WrittenStep *original = written_original(line);
        if (original->kind == WRITTEN_JUDGMENT)
            add_offer(trial, line, count > FEW_LINES ? &texts : NULL);
        trial->gaps += original->kind == WRITTEN_GAP;
        trial->has_gap |= original->kind == WRITTEN_GAP || original->kind == WRITTEN_UNREADABLE;
        trial->is_vague |= original->has_hole && original->kind == WRITTEN_JUDGMENT;
    }
    name_table_free(&texts);
    if (trial->offers.count > MANY_OFFERS)
        index_offers(trial);
}

/* NULL once all its lines are used. */
static const WrittenStep *next_line(const Offer *offer) {
    return offer->used < offer->lines.count ? written_original(offer->lines.items[offer->used])
                                            : NULL;
}

const WrittenStep *offers_first_left(const Trial *trial) {
    const WrittenStep *first = NULL;
    for (size_t i = 0; !first && i < trial->offers.count; i++)
        first = next_line(&trial->offers.items[i]);
    return first;
}

size_t offers_left(const Trial *trial) {
    size_t left = 0;
    for (size_t i = 0; i < trial->offers.count; i++)
        left += trial->offers.items[i].lines.count - trial->offers.items[i].used;
    return left;
}

/* A premise, as far as the trial has bound it. */
typedef struct {
    Cursor at;
    const Judgment *judgment;
    Term *inputs[MAX_JUDGMENT_ARITY]; /* NULL for an output, and for what the line must bind */
    unsigned unbuilt;
    size_t first;   /* of the offers that could be about its subject */
    bool is_hashed; /* they are those of one bucket */
} SoughtPremise;

/* An environment is built with unknowns in it if need be, so that its order does not count. */
static SoughtPremise need_at(Trial *trial, Cursor at) {
    SoughtPremise need = {.at = at, .judgment = at.premise->judgment};
    cursor_bind(at, trial->bindings.slots);
    for (size_t i = 0; i < at.premise->pattern->count; i++) {
        const Pattern *pattern = at.premise->pattern->children[i];
        if (!judgment_is_output(need.judgment, i) &&
            (pattern->kind == PATTERN_ENVIRONMENT || trial_binds(trial, pattern, false)))
            need.inputs[i] = pattern_build(pattern, &trial->bindings);
        need.unbuilt |= need.inputs[i] ? 0 : 1U << i;
    }
    const Term *subject = need.inputs[need.judgment->subject];
    size_t hash = 0;
    need.is_hashed = trial->buckets && subject && hash_phrase(trial_store(trial), subject, &hash);
    while (trial->first_unused < trial->offers.count &&
           !next_line(&trial->offers.items[trial->first_unused]))
        trial->first_unused++;
    need.first = need.is_hashed ? trial->buckets[hash % trial->offers.count] : trial->first_unused;
    return need;
}

static size_t next_offer(const Trial *trial, const SoughtPremise *need, size_t offer) {
    trial_store(trial)->work++;
    return need->is_hashed ? trial->offers.items[offer].next_alike : offer + 1;
}

static Fault compare_subject(Trial *trial, const SoughtPremise *need, const WrittenStep *line) {
    Store *store = trial_store(trial);
    size_t subject = (size_t)need->judgment->subject;
    const Term *needed = need->inputs[subject];
    const Term *written = line->statement->args[subject];
    if (line->judgment != need->judgment)
        return FAULT_MISMATCH;
    if (needed && term_resolve(written)->kind == TERM_UNKNOWN && term_is_closed(needed) &&
        !elision_covers(trial->meter, line, subject, needed))
        return FAULT_MISMATCH;
    size_t mark = store_mark(store);
    Fault fault = needed ? phrase_unify(store, needed, written) : FAULT_NONE;
    store->literal_sugar = true;
    if (!needed && !match_possible(store, need->at.premise->pattern, line->statement->args,
                                   1U << subject, &trial->bindings))
        fault = match_arguments(store, need->at.premise->pattern, line->statement->args,
                                1U << subject, &trial->bindings);
    store->literal_sugar = false;
    if (fault != FAULT_NONE)
        store_undo(store, mark);
    return fault;
}

/* Many premises may share one large environment, so what is sure of it is remembered. */
static Fault compare_input(Trial *trial, const Term *needed, const Term *written, size_t mark) {
    Store *store = trial_store(trial);
    if (needed->kind != TERM_ENVIRONMENT || needed->count <= FEW_LINES)
        return unify(store, needed, written);
    if (map_get(&trial->same, written) == needed)
        return FAULT_NONE;
    if (map_get(&trial->different, written) == needed)
        return FAULT_MISMATCH;
    Fault fault = unify(store, needed, written);
    store->work += needed->count / VISITS_PER_STEP;
    if (store_mark(store) == mark && fault != FAULT_UNDETERMINED)
        map_put(fault == FAULT_NONE ? &trial->same : &trial->different, written, needed);
    return fault;
}

/* An elided phrase may hide the names that a rule binds, which the line's newest entries tell. */
static void learn_names(Trial *trial, const Pattern *pattern, const Term *environment) {
    Store *store = trial_store(trial);
    size_t count = 0;
    environment = term_resolve(environment);
    if (pattern->kind != PATTERN_ENVIRONMENT || environment->kind != TERM_ENVIRONMENT ||
        !list_length(trial->bindings.slots, pattern->children[1], &count) ||
        count > environment->count)
        return;
    Term *newest = term_new(&store->heap, TERM_LIST, 0, count);
    for (; count; environment = link_parent(environment))
        newest->args[--count] = link_entry(&store->heap, environment);
    store->work += newest->count;
    match(store, pattern->children[1], term_seal(newest), &trial->bindings);
}

typedef enum { FIT_OTHER, FIT_NEAR, FIT_UNSURE, FIT_WHOLE } LineFit;

/* Near: the line is about the premise's subject, but says something else. Only a whole fit that is
 * to be kept leaves anything bound or solved. */
static LineFit fit_line(Trial *trial, const SoughtPremise *need, const WrittenStep *line,
                        bool keep) {
    Store *store = trial_store(trial);
    const Pattern *pattern = need->at.premise->pattern;
    size_t mark = store_mark(store);
    Term *const *args = line->statement->args;
    Fault fault = compare_subject(trial, need, line);
    if (fault != FAULT_NONE)
        return fault == FAULT_UNDETERMINED ? FIT_UNSURE : FIT_OTHER;
    for (size_t i = 0; fault == FAULT_NONE && i < pattern->count; i++)
        if (need->inputs[i] && i != (size_t)need->judgment->subject)
            fault = compare_input(trial, need->inputs[i], args[i], mark);
    store->literal_sugar = !need->inputs[need->judgment->subject];
    if (fault == FAULT_NONE &&
        (keep || !match_possible(store, pattern, args, need->unbuilt, &trial->bindings)))
        fault = match_arguments(store, pattern, args, need->unbuilt, &trial->bindings);
    store->literal_sugar = false;
    if (fault != FAULT_NONE || !keep)
        store_undo(store, mark);
    return fault == FAULT_NONE ? FIT_WHOLE : fault == FAULT_UNDETERMINED ? FIT_UNSURE : FIT_NEAR;
}

/* Takes in each argument that fits. Gives the first that does not, or else their number. */
static size_t absorb_line(Trial *trial, const SoughtPremise *need, const WrittenStep *line) {
    Store *store = trial_store(trial);
    const Pattern *pattern = need->at.premise->pattern;
    Term *const *args = line->statement->args;
    size_t differing = pattern->count;
    compare_subject(trial, need, line);
    for (size_t turn = 0; turn < 2 * pattern->count; turn++) {
        size_t i = turn % pattern->count;
        if (judgment_is_output(need->judgment, i) != (turn >= pattern->count))
            continue;
        Fault fault = need->inputs[i]
                          ? compare_input(trial, need->inputs[i], args[i], store_mark(store))
                          : match_arguments(store, pattern, args, 1U << i, &trial->bindings);
        if (!trial_excuses(trial, fault) && differing == pattern->count)
            differing = i;
    }
    return differing;
}

/* NULL, with nothing solved, unless the engine derives the premise with outputs that fit. */
static const Derivation *derive_need(Trial *trial, Cursor at) {
    SoughtPremise need = need_at(trial, at);
    Store *store = trial_store(trial);
    const Pattern *pattern = at.premise->pattern;
    for (size_t i = 0; i < pattern->count; i++) {
        if (judgment_is_output(need.judgment, i) && trial_binds(trial, pattern->children[i], true))
            need.inputs[i] = pattern_build(pattern->children[i], &trial->bindings);
        else if (!judgment_is_output(need.judgment, i) &&
                 (!need.inputs[i] || term_resolve(need.inputs[i])->kind == TERM_UNKNOWN))
            return NULL;
    }
    size_t mark = store_mark(store);
    const Derivation *derived = meter_try(trial->meter, need.judgment, need.inputs);
    if (derived && match_arguments(store, pattern, derived->statement->args, at.premise->outputs,
                                   &trial->bindings) == FAULT_NONE)
        return derived;
    store_undo(store, mark);
    return NULL;
}

static void leave_to_gap(Trial *trial, const SoughtPremise *need) {
    const Premise *premise = need->at.premise;
    Lack lack = {.at = need->at};
    if (trial->derives)
        lack.derivation = derive_need(trial, need->at);
    if (!lack.derivation)
        trial_skip(trial, premise);
    Term *args[MAX_JUDGMENT_ARITY];
    for (size_t i = 0; i < premise->pattern->count; i++)
        args[i] = need->inputs[i] ? need->inputs[i]
                                  : pattern_build(premise->pattern->children[i], &trial->bindings);
    lack.statement = term_node(trial->bindings.heap, need->judgment->form, args);
    ARENA_PUSH(trial_scratch(trial), trial->lacks, lack);
}

static bool use_offer(Trial *trial, const SoughtPremise *need, Offer *offer) {
    const WrittenStep *line = next_line(offer);
    LineFit fit = line ? fit_line(trial, need, line, true) : FIT_OTHER;
    if (fit == FIT_UNSURE && trial->is_vague) {
        for (size_t i = 0; trial->accepts && i < line->statement->count; i++)
            learn_names(trial, need->at.premise->pattern->children[i], line->statement->args[i]);
        if (absorb_line(trial, need, line) < line->statement->count)
            return false;
        trial_skip(trial, need->at.premise);
    } else if (fit != FIT_WHOLE) {
        return false;
    }
    offer->used++;
    if (trial->derives && !term_is_closed(line->statement))
        derive_need(trial, need->at);
    return true;
}

/* No line fits the premise. `near` is the first offer that is about its subject, or NULL. */
static Taking go_without(Trial *trial, const SoughtPremise *need, Offer *near) {
    Flaw flaw = {near ? FLAW_PREMISE : FLAW_MISSING, need->at, near ? next_line(near) : NULL,
                 .fault = FAULT_NONE};
    if (near && !trial->has_gap && trial->mode == TRIAL_LENIENT) {
        flaw.argument = absorb_line(trial, need, flaw.line) % flaw.line->statement->count;
        near->used++;
        trial_skip(trial, need->at.premise);
        return trial_refuse(trial, flaw);
    }
    if (near && trial->has_gap && !trial->doubt.line)
        trial->doubt = flaw;
    Taking taking = trial->has_gap ? TAKEN : trial_refuse(trial, flaw);
    if (taking == TAKEN)
        leave_to_gap(trial, need);
    return taking;
}

void offers_explain_doubt(Trial *trial) {
    SoughtPremise need = need_at(trial, trial->doubt.at);
    trial->doubt.argument =
        absorb_line(trial, &need, trial->doubt.line) % trial->doubt.line->statement->count;
}

Taking offers_take(Trial *trial, Cursor at, bool forced) {
    SoughtPremise need = need_at(trial, at);
    bool takes_first = trial->mode != TRIAL_THOROUGH;
    Offer *offers = trial->offers.items;
    Offer *near = NULL;
    Offer *found = NULL;
    for (size_t i = need.first; i < trial->offers.count && !(found && takes_first);
         i = next_offer(trial, &need, i)) {
        const WrittenStep *line = next_line(&offers[i]);
        LineFit fit = line ? fit_line(trial, &need, line, false) : FIT_OTHER;
        if (!forced &&
            (fit == FIT_UNSURE || (fit == FIT_WHOLE && !takes_first && (found || trial->has_gap))))
            return PUT_OFF;
        if (fit == FIT_WHOLE || (fit == FIT_UNSURE && trial->is_vague))
            found = &offers[i];
        else if (fit != FIT_OTHER && !near)
            near = &offers[i];
    }
    if (found && use_offer(trial, &need, found))
        return TAKEN;
    return go_without(trial, &need, found ? found : near);
}

OfferNumbers offers_fitting(Trial *trial, Cursor at) {
    SoughtPremise need = need_at(trial, at);
    OfferNumbers numbers = {0};
    for (size_t i = need.first; i < trial->offers.count; i = next_offer(trial, &need, i)) {
        const WrittenStep *line = next_line(&trial->offers.items[i]);
        if (line && fit_line(trial, &need, line, false) >= FIT_UNSURE)
            ARENA_PUSH(trial_scratch(trial), numbers, i);
    }
    return numbers;
}

bool offers_use(Trial *trial, Cursor at, size_t offer) {
    SoughtPremise need = need_at(trial, at);
    if (offer == NO_OFFER)
        return go_without(trial, &need, NULL) == TAKEN;
    return use_offer(trial, &need, &trial->offers.items[offer]);
}

/* A maximum matching, by augmenting paths. */
typedef struct {
    Trial *trial;
    const OfferNumbers *choices;
    size_t count;
    size_t *chosen;
    size_t *room, *visited; /* by offer */
    size_t round;
} Pairing;

/* It recurses once an offer at most. */
static bool find_room(Pairing *pairing, size_t premise) {
    const OfferNumbers *choices = &pairing->choices[premise];
    for (size_t i = 0; i < choices->count; i++) {
        if (pairing->room[choices->items[i]]) {
            pairing->room[pairing->chosen[premise] = choices->items[i]]--;
            return true;
        }
    }
    for (size_t i = 0; i < choices->count; i++) {
        size_t offer = choices->items[i];
        if (pairing->visited[offer] == pairing->round ||
            !meter_charge(pairing->trial->meter, pairing->count + choices->count))
            continue;
        pairing->visited[offer] = pairing->round;
        for (size_t other = 0; other < pairing->count; other++) {
            if (pairing->chosen[other] == offer && find_room(pairing, other)) {
                pairing->chosen[premise] = offer;
                return true;
            }
        }
    }
    return false;
}

size_t offers_pair(Trial *trial, const OfferNumbers *choices, size_t count, size_t *chosen) {
    size_t offers = trial->offers.count;
    Pairing pairing = {trial,
                       choices,
                       count,
                       chosen,
                       .room = ARENA_ARRAY(trial_scratch(trial), size_t, offers),
                       .visited = ARENA_ARRAY(trial_scratch(trial), size_t, offers)};
    for (size_t i = 0; i < offers; i++)
        pairing.room[i] = trial->offers.items[i].lines.count - trial->offers.items[i].used;
    for (size_t i = 0; i < count; i++)
        chosen[i] = NO_OFFER;
    /* What a search that fails has visited is of no use to the next one either. */
    pairing.round = 1;
    for (size_t i = 0; i < count; i++)
        pairing.round += find_room(&pairing, i);
    return pairing.round - 1;
}
