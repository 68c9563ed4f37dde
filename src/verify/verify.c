#include "verify/verify.h"

#include "base/suggest.h"
#include "base/text.h"
#include "verify/reader.h"
#include "verify/wording.h"

typedef struct {
    Outline *outline;
    Engine *engine;
    Diagnostics *diagnostics;
    Buffer reason; /* of the step in hand */
    bool stopped;
} Verifier;

typedef struct {
    const Rule *rule; /* NULL if there was none to try */
    FlawKind flaw;
} Fit;

static void end_trial(Verifier *verifier, Trial *trial) {
    Engine *engine = verifier->engine;
    if (!verifier->stopped && engine->stop != STOP_NONE) {
        engine_report_stop(engine, trial->step->place, verifier->diagnostics);
        verifier->stopped = true;
    } else if (!verifier->stopped && engine->store.work > engine->limits.steps) {
        diagnostics_error(verifier->diagnostics, trial->step->place,
                          "checking this derivation takes more than %zu steps",
                          engine->limits.steps);
        diagnostics_help(verifier->diagnostics, "--max-steps raises this limit");
        verifier->stopped = true;
    }
    trial_end(trial);
}

static FlawKind run_trial(Verifier *verifier, Trial trial, bool explain) {
    if (verifier->stopped)
        return FLAW_FORM;
    (trial.rule ? trial_run : trial_run_condition)(&trial);
    if (explain && trial.flaw.kind != FLAW_NONE)
        word_flaw(&verifier->reason, verifier->outline, &trial);
    end_trial(verifier, &trial);
    return trial.flaw.kind;
}

/* A side condition on an annotation that was left out may settle it too soon, or not at all. So a
 * rule that fails gets a second trial, with the step's own outputs known from the start. */
static FlawKind try_rule(Verifier *verifier, const WrittenStep *step, const Rule *rule) {
    Trial trial = {.engine = verifier->engine, .step = step, .rule = rule};
    FlawKind flaw = run_trial(verifier, trial, false);
    trial.claim_first = true;
    return flaw != FLAW_NONE && flaw != FLAW_FORM && run_trial(verifier, trial, false) == FLAW_NONE
               ? FLAW_NONE
               : flaw;
}

/* The rule that comes nearest to fitting, among those with the name, or all if that is NULL. */
static Fit best_fit(Verifier *verifier, const WrittenStep *step, const char *name) {
    Fit best = {NULL, FLAW_FORM};
    for (size_t i = 0; best.flaw != FLAW_NONE && i < step->judgment->rules.count; i++) {
        const Rule *rule = step->judgment->rules.items[i];
        if (name && strcmp(name, rule->name) != 0)
            continue;
        FlawKind flaw = try_rule(verifier, step, rule);
        if (!best.rule || flaw > best.flaw)
            best = (Fit){rule, flaw};
    }
    return best;
}

static Ruling explain(Verifier *verifier, const WrittenStep *step, const Rule *rule) {
    Trial trial = {.engine = verifier->engine, .step = step, .rule = rule};
    return run_trial(verifier, trial, true) == FLAW_NONE ? RULING_OK : RULING_WRONG;
}

static void word_unknown_rule(Verifier *verifier, const WrittenStep *step, bool suggest) {
    const Language *language = verifier->engine->store.language;
    Place name = step->rule_place;
    buffer_format(&verifier->reason, "%s has no rule `%.*s`", language->name,
                  (int)place_length(name), place_text(name));
    if (!suggest)
        return;
    Suggestion suggestion = language_suggest_rule(language, place_text(name), place_length(name));
    if (suggestion.nearest)
        buffer_format(&verifier->reason, "; did you mean %s?", suggestion.nearest);
}

static Ruling judge_named(Verifier *verifier, WrittenStep *step) {
    Fit named = step->rule ? best_fit(verifier, step, step->rule->name) : (Fit){NULL, FLAW_FORM};
    if (named.rule)
        step->rule = named.rule;
    if (named.flaw == FLAW_NONE)
        return RULING_OK;
    Fit other = best_fit(verifier, step, NULL);
    bool is_better = other.flaw == FLAW_NONE ||
                     (named.flaw <= FLAW_CONDITION && other.flaw > named.flaw &&
                      strcmp(other.rule->name, step->rule ? step->rule->name : "") != 0);
    if (step->rule)
        explain(verifier, step, step->rule);
    else
        word_unknown_rule(verifier, step, !is_better);
    if (is_better)
        buffer_format(&verifier->reason, "; rule %s %s", other.rule->name,
                      other.flaw == FLAW_NONE ? "would fit" : "is the one for this form");
    return RULING_WRONG;
}

/* With nothing under it, the whole subtree is still to come. */
static Ruling judge_unnamed(Verifier *verifier, const WrittenStep *step) {
    Fit fit = step->first_premise ? best_fit(verifier, step, NULL) : (Fit){NULL, FLAW_NONE};
    if (fit.flaw == FLAW_NONE) {
        buffer_add(&verifier->reason, place_length(step->rule_place)
                                          ? "the rule is left open"
                                          : "no rule is named: end the line with `by` and a rule");
        return RULING_OPEN;
    }
    buffer_add(&verifier->reason, "no rule fits");
    if (fit.flaw != FLAW_FORM) {
        buffer_add(&verifier->reason, ": ");
        explain(verifier, step, fit.rule);
    }
    return RULING_WRONG;
}

static Ruling judge_condition(Verifier *verifier, WrittenStep *step, bool names_rule) {
    bool has_rules = step->judgment && !step->negated;
    if (!step->parent && !has_rules) {
        buffer_add(&verifier->reason, "a side condition belongs under the step that needs it");
        return RULING_WRONG;
    }
    if (has_rules && names_rule)
        return judge_named(verifier, step);
    if (!step->first_premise)
        return explain(verifier, step, NULL);
    if (has_rules)
        return judge_unnamed(verifier, step);
    buffer_add(&verifier->reason, "a side condition has no premises, but lines stand under it");
    return RULING_WRONG;
}

static Ruling judge(Verifier *verifier, WrittenStep *step) {
    if (step->kind == WRITTEN_GAP) {
        buffer_add(&verifier->reason, "this subtree is left open");
        return RULING_OPEN;
    }
    Place name = step->rule_place;
    bool names_rule = place_length(name) && !text_equals(place_text(name), place_length(name), "?");
    Ruling ruling = step->kind == WRITTEN_CONDITION ? judge_condition(verifier, step, names_rule)
                    : names_rule                    ? judge_named(verifier, step)
                                                    : judge_unnamed(verifier, step);
    if (ruling == RULING_WRONG || !step->has_hole)
        return ruling;
    buffer_add(&verifier->reason, ruling == RULING_OPEN ? "; " : "");
    word_hole(&verifier->reason, step);
    return RULING_OPEN;
}

static void keep_reason(Verifier *verifier, WrittenStep *step) {
    Buffer visible = {0};
    text_add_visible(&visible, buffer_text(&verifier->reason), verifier->reason.length);
    step->reason =
        arena_copy_text(&verifier->outline->arena, buffer_text(&visible), visible.length);
    buffer_free(&visible);
    buffer_truncate(&verifier->reason, 0);
}

bool outline_verify(Outline *outline, Session *session, Place text, Diagnostics *diagnostics) {
    Engine *engine = session_engine(session);
    Verifier verifier = {.outline = outline, .engine = engine, .diagnostics = diagnostics};
    verifier.stopped = !outline_read(outline, engine, text, diagnostics);
    engine->options = (DeriveOptions){0};
    engine->stop = STOP_NONE;
    engine->store.work = 0;
    /* Last to first, so that a step knows which of its side conditions are false. */
    for (size_t i = outline->steps.count; i > 0 && !verifier.stopped; i--) {
        WrittenStep *step = outline->steps.items[i - 1];
        if (step->ruling == RULING_OK && (step->ruling = judge(&verifier, step)) != RULING_OK)
            keep_reason(&verifier, step);
        if (written_is_root(step))
            engine->store.work = 0;
    }
    buffer_free(&verifier.reason);
    return !verifier.stopped;
}

void outline_free(Outline *outline) {
    diagnostics_free(&outline->syntax_errors);
    map_free(&outline->environment_names);
    arena_free(&outline->arena);
    *outline = (Outline){0};
}

const char *ruling_name(Ruling ruling) {
    static const char *const names[RULING_COUNT] = {
        [RULING_OK] = "ok", [RULING_OPEN] = "open", [RULING_WRONG] = "wrong"};
    return names[ruling];
}
