#include "derive/failure.h"

#include "base/text.h"
#include "derive/condition.h"
#include "derive/loop.h"
#include "logic/match.h"
#include "syntax/parse/parser.h"
#include "term/environment.h"

enum { MOST_PARTS_COPIED = 512, MOST_NAMES_OFFERED = 2000 };

static void add_unreached(Engine *engine, Attempt *attempt) {
    Cursor cursor = attempt->cursor;
    if (!cursor.premise)
        return;
    size_t size = attempt->rule->scope.count * sizeof(Slot);
    const Slot *at_failure = arena_copy(&engine->scratch, attempt->slots, size);
    Step *last = attempt->last_step;
    for (cursor_advance(&cursor, attempt->rule, attempt->slots); cursor.premise;
         cursor_advance(&cursor, attempt->rule, attempt->slots)) {
        last = last->next = ARENA_NEW(&engine->scratch, Step);
        *last = (Step){.premise = cursor.premise,
                       .index = cursor.index,
                       .state = STEP_UNREACHED,
                       .statement = premise_sketch(engine, attempt, cursor.premise)};
    }
    memcpy(attempt->slots, at_failure, size);
}

/* A copy in which no part stands twice, so that the part that clashes can be told by its address.
 * The budget bounds the recursion. */
static Term *unshared(Arena *heap, const Term *term, size_t *budget) {
    Term *shown = term_resolve(term);
    if (*budget <= shown->count ||
        (shown->kind != TERM_NODE && shown->kind != TERM_LIST && shown->kind != TERM_TOKEN))
        return shown;
    *budget -= shown->count + 1;
    Term *copy = arena_copy(heap, shown, sizeof *shown + shown->count * sizeof(Term *));
    for (size_t i = 0; i < copy->count; i++)
        copy->args[i] = unshared(heap, copy->args[i], budget);
    return copy;
}

/* Compares the outputs again, in order, to find the one that differs and the parts that clash. */
static size_t find_clash(Engine *engine, Failure *failure, Term *needed, Term *derived,
                         unsigned outputs) {
    Store *store = &engine->store;
    size_t mark = store_mark(store);
    size_t differing = (size_t)__builtin_ctz(outputs);
    for (size_t i = 0; i < needed->count; i++) {
        if (((outputs >> i) & 1U) &&
            unify(store, needed->args[i], derived->args[i]) != FAULT_NONE) {
            differing = i;
            break;
        }
    }
    store_undo(store, mark);
    failure->expected = needed->args[differing];
    failure->found = derived->args[differing];
    if (failure->step)
        choice_blame(engine, failure);

    size_t budgets[] = {MOST_PARTS_COPIED, MOST_PARTS_COPIED};
    failure->expected = failure->expected_part = needed->args[differing] =
        unshared(&store->heap, failure->expected, &budgets[0]);
    failure->found = failure->found_part = derived->args[differing] =
        unshared(&store->heap, failure->found, &budgets[1]);
    Fault fault = unify(store, failure->expected, failure->found);
    store_undo(store, mark);
    if (fault == failure->fault) {
        failure->expected_part = store->clash.expected;
        failure->found_part = store->clash.found;
    } else if (failure->fault != FAULT_UNDETERMINED) {
        failure->fault = FAULT_MISMATCH;
    }
    return differing;
}

/* The premise with what it needs as its outputs: unknowns where it takes anything. */
static Term *needed_statement(Engine *engine, const Attempt *attempt, const Premise *premise,
                              const Term *asked) {
    Bindings bindings = engine_bindings(engine, attempt);
    Term *needed = premise_sketch(engine, attempt, premise);
    for (size_t i = 0; i < needed->count; i++) {
        const Pattern *pattern = premise->pattern->children[i];
        Term *built = (premise->outputs >> i) & 1U ? NULL : asked->args[i];
        if (!built && needed->args[i]->kind != TERM_META)
            built = pattern_build(pattern, &bindings);
        needed->args[i] = built ? built : needed->args[i];
    }
    needed->flags = TERM_INHERITED;
    return needed;
}

static void suggest_name(const Language *language, Failure *failure, const Term *environment) {
    Suggestion suggestion = suggestion_for(failure->name->name->text, failure->name->name->length);
    const Term *link = environment;
    for (size_t i = 0; link && link->count && i < MOST_NAMES_OFFERED; i++, link = link_parent(link))
        suggestion_offer(&suggestion, link_key(link)->name->text);
    /* Primitives are in scope if a rule that was tried here looks them up. */
    bool primitives = false;
    for (const Attempt *attempt = failure->at->latest; attempt; attempt = attempt->earlier)
        primitives |= attempt->last_step && attempt->last_step->premise->kind == PREMISE_PRIMITIVE;
    for (size_t i = 0; primitives && i < language->primitives.count; i++)
        if (failure->name->name->length > 1 && language->primitives.items[i]->name->length > 1)
            suggestion_offer(&suggestion, language->primitives.items[i]->name->text);
    failure->nearest = suggestion.nearest;
}

static bool is_comparison(Fault fault) {
    return fault == FAULT_MISMATCH || fault == FAULT_LENGTH || fault == FAULT_CIRCULAR ||
           fault == FAULT_UNDETERMINED;
}

static void explain_condition(Engine *engine, Failure *failure, const Attempt *attempt) {
    const Premise *premise = failure->premise;
    Bindings bindings = engine_bindings(engine, attempt);
    Term *args[MAX_JUDGMENT_ARITY] = {NULL};
    failure->needed = failure->step->statement;
    if (failure->fault == FAULT_CONDITION || premise->judgment)
        return;
    condition_check(engine, premise, &bindings, args); /* it fails again, and shows what it found */
    if (failure->fault == FAULT_REPEATED) {
        failure->name = list_repeated(&engine->store, args[0]);
    } else if (failure->fault == FAULT_UNBOUND) {
        bool lookup = premise->kind == PREMISE_LOOKUP;
        failure->name = term_meaning(args[lookup]);
        if (failure->name->kind == TERM_TOKEN)
            suggest_name(engine->store.language, failure, lookup ? term_meaning(args[0]) : NULL);
    } else if (premise->outputs && args[__builtin_ctz(premise->outputs)]) {
        Term *derived = term_node(bindings.heap, premise->pattern->form, args);
        Term *needed = needed_statement(engine, attempt, premise, derived);
        find_clash(engine, failure, needed, derived, premise->outputs);
        failure->needed = needed;
        failure->derived = premise->kind == PREMISE_SAME ? NULL : derived;
    }
}

static void explain_premise(Engine *engine, Failure *failure, Attempt *attempt) {
    Step *step = attempt->last_step;
    const Premise *premise = step->premise;
    failure->step = step;
    failure->premise = premise;
    if (premise_opens_choice(premise) && !step->derivation) {
        /* No index got further than this one, so none is named. */
        attempt->slots[premise->range.slot].successor = 0;
        failure->fault = FAULT_CONDITION;
        step->statement = NULL;
    }
    if (!step->statement)
        step->statement = premise_sketch(engine, attempt, premise);
    if (!step->derivation || premise->negated) {
        explain_condition(engine, failure, attempt);
        return;
    }
    Term *needed = needed_statement(engine, attempt, premise, step->statement);
    failure->needed = needed;
    if (is_comparison(failure->fault)) {
        failure->derived = step->statement;
        find_clash(engine, failure, needed, step->statement, premise->outputs);
    } else {
        choice_blame(engine, failure);
    }
}

/* A hint for this very fault is better than one for any. */
static const Hint *hint_for(const Premise *premise, Fault fault) {
    const Hint *plain = NULL;
    for (size_t i = 0; i < premise->hints.count; i++) {
        const Hint *hint = &premise->hints.items[i];
        if (hint->when == fault)
            return hint;
        if (hint->when == FAULT_NONE && !plain)
            plain = hint;
    }
    return plain;
}

static bool is_blamable(const Term *term, Place phrase, uint8_t source) {
    return term && phrase.source && term->source == source && term_is_placed(term) &&
           term->span.end <= phrase.source->length;
}

/* What the failing premise is about, if that is a piece of the program. */
static const Term *premise_subject(const Language *language, const Failure *failure) {
    if (!failure->at->judgment->takes_phrases || !failure->step)
        return NULL;
    if (failure->name)
        return failure->name;
    const Derivation *derivation = failure->step->derivation;
    const Term *subject = derivation ? derivation_subject(derivation) : NULL;
    return subject && language_judgment_for(language, subject->sort, STAGE_TYPING) &&
                   (derivation->judgment->takes_phrases ||
                    derivation->judgment->stage == STAGE_TYPING)
               ? subject
               : NULL;
}

static void add_other_rules(Engine *engine, Failure *failure) {
    for (const Attempt *attempt = failure->at->latest; attempt; attempt = attempt->earlier) {
        if (attempt->rule == failure->rule || attempt->resumed ||
            (attempt->cursor.premise && premise_is_matching(attempt->cursor.premise)))
            continue;
        ARENA_PUSH(&engine->scratch, failure->others, attempt);
        for (size_t i = failure->others.count - 1; i > 0; i--)
            failure->others.items[i] = failure->others.items[i - 1];
        failure->others.items[0] = attempt;
    }
}

static bool shares_out_context(const Rule *rule) {
    for (size_t i = 0; i < rule->premise_count; i++)
        if (rule->premises[i].kind == PREMISE_SPLIT)
            return true;
    return false;
}

static bool is_named(const Term *term, const Term *name) {
    return term && term_meaning(term)->kind == TERM_TOKEN && term_meaning(term)->name == name->name;
}

/* Whether the slip's metavariable stands for the name, in a use of its rule around the failure. */
static bool is_declared_around(const Slip *slip, const Failure *failure) {
    for (const Derivation *goal = failure->at->parent; goal; goal = goal->parent) {
        const Rule *rule = goal->attempt ? goal->attempt->rule : NULL;
        for (size_t i = 0; rule && strcmp(rule->name, slip->inside) == 0 && i < rule->scope.count;
             i++) {
            const SlotInfo *info = &rule->scope.items[i];
            Slot slot = goal->attempt->slots[i];
            if (strcmp(info->name, slip->text->text) != 0)
                continue;
            if (info->kind == SLOT_TERM && is_named(slot.term, failure->name))
                return true;
            for (size_t j = 0;
                 info->kind == SLOT_FAMILY && slot.family && j < slot.family->capacity; j++)
                if (is_named(slot.family->members[j], failure->name))
                    return true;
        }
    }
    return false;
}

static bool is_slip(const Slip *slip, const Failure *failure) {
    if (slip->when == SLIP_UNBOUND && failure->fault == FAULT_UNBOUND && failure->name)
        return slip_names(slip, failure->name) &&
               (!slip->inside || is_declared_around(slip, failure));
    return slip->when == SLIP_MISMATCH && failure->fault == FAULT_MISMATCH &&
           failure->expected_part && failure->found_part &&
           (slip_names(slip, failure->expected_part) || slip_names(slip, failure->found_part));
}

/* A slip that the rule file names is more to the point than the premise's hint. */
static void recognize_slip(Engine *engine, Failure *failure) {
    const Grammar *grammar = &engine->store.language->grammar;
    for (size_t i = grammar->slips.count; i > 0; i--) {
        if (is_slip(&grammar->slips.items[i - 1], failure)) {
            Hint hint = {.say = grammar->slips.items[i - 1].say};
            failure->hint = arena_copy(&engine->scratch, &hint, sizeof hint);
            failure->nearest = NULL;
            return;
        }
    }
}

Failure *failure_explain(Engine *engine, Derivation *root, Place phrase, uint8_t source) {
    Failure *failure = ARENA_NEW(&engine->scratch, Failure);
    *failure =
        (Failure){.fault = FAULT_NO_RULE, .at = root, .place = phrase, .needed = root->statement};
    if (root->parent && is_blamable(derivation_subject(root), phrase, source) &&
        span_contains(phrase.span, derivation_subject(root)->span))
        failure->place.span = derivation_subject(root)->span;
    for (Derivation *goal = root; goal->attempt; goal = goal->attempt->last_step->derivation) {
        failure->at = goal;
        failure->fault = goal->attempt->fault;
        if (goal->judgment->takes_phrases && is_blamable(derivation_subject(goal), phrase, source))
            failure->place.span = derivation_subject(goal)->span;
        if (shares_out_context(goal->attempt->rule))
            failure->split_by = goal->attempt->rule;
        if (engine->options.keep_tree)
            add_unreached(engine, goal->attempt);
        if (failure->fault != FAULT_INSIDE)
            break;
    }
    Attempt *attempt = failure->at->attempt;
    if (!attempt)
        return failure;
    failure->rule = attempt->rule;
    failure->needed = NULL;
    if (failure->fault == FAULT_DECLARED)
        return failure;
    explain_premise(engine, failure, attempt);
    add_other_rules(engine, failure);
    failure->hint = hint_for(failure->premise, failure->fault);
    recognize_slip(engine, failure);
    const Term *subject = premise_subject(engine->store.language, failure);
    if (is_blamable(subject, phrase, source) && span_contains(failure->place.span, subject->span))
        failure->place.span = subject->span;
    return failure;
}

Failure *failure_of_claim(Engine *engine, const Derivation *root, const Term *claim, Place phrase) {
    Store *store = &engine->store;
    size_t mark = store_mark(store);
    Fault fault = FAULT_NONE;
    for (size_t i = 0; fault == FAULT_NONE && i < claim->count; i++)
        if (judgment_is_output(root->judgment, i))
            fault = unify(store, claim->args[i], root->statement->args[i]);
    if (fault == FAULT_NONE)
        return NULL;
    store_undo(store, mark);
    Failure *failure = ARENA_NEW(&engine->scratch, Failure);
    Term *needed = term_node(&store->heap, claim->form, claim->args);
    *failure = (Failure){
        .fault = fault, .at = root, .place = phrase, .needed = needed, .derived = root->statement};
    const Term *claimed =
        claim->args[find_clash(engine, failure, needed, root->statement, root->judgment->outputs)];
    if (term_is_placed(claimed))
        failure->place.span = claimed->span;
    return failure;
}
