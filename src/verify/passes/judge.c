#include "verify/passes/passes.h"

#include "verify/step/renaming.h"

#include <assert.h>

enum { MOST_LINES_RENAMED = 8 };

typedef struct {
    Meter *meter;
    const Language *language;
    RuleVector named; /* by the step in hand */
    Buffer reason;    /* of that step */
} Judge;

typedef struct {
    const Rule *rule; /* NULL if there was none to try */
    FlawKind flaw;
    Term *statement; /* the step's, perhaps with other bound names */
    bool is_tied;    /* a rule of another name comes as near */
} NearestRule;

static FlawKind try_rule(const Judge *judge, const WrittenStep *step, const Rule *rule) {
    return trial_probe((Trial){.meter = judge->meter, .step = step, .rule = rule});
}

/* A premise may open a binder for the others, under any name, as in an existential's elimination.
 * Whether the rule fits with such a name. */
static bool fits_with_witness(Judge *judge, const WrittenStep *step, const Rule *rule) {
    VECTOR(WrittenStep) lines = {0};
    for (const WrittenStep *line = step->first_premise; line && lines.count <= MOST_LINES_RENAMED;
         line = line->next_premise)
        VECTOR_PUSH(lines, *written_original(line));
    for (size_t i = 0; i < lines.count; i++)
        lines.items[i].next_premise = i + 1 < lines.count ? &lines.items[i + 1] : NULL;
    WrittenStep variant = *step;
    variant.first_premise = lines.items;
    bool fits = false;
    for (size_t i = 0;
         !fits && lines.count > 1 && lines.count <= MOST_LINES_RENAMED && i < lines.count; i++) {
        WrittenStep opener = lines.items[i];
        opener.first_premise = step->first_premise;
        Renamings renamings = {.meter = judge->meter, .step = &opener};
        while (!fits && opener.kind == WRITTEN_JUDGMENT &&
               (lines.items[i].statement = renamings_next(&renamings)))
            fits = try_rule(judge, &variant, rule) == FLAW_NONE;
        lines.items[i].statement = opener.statement;
        renamings_free(&renamings);
    }
    VECTOR_FREE(lines);
    return fits;
}

/* The rule that comes nearest to fitting. The premises may call a bound name by any other. */
static NearestRule best_fit(Judge *judge, const WrittenStep *step, const Rule *const *rules,
                            size_t count) {
    NearestRule best = {NULL, FLAW_FORM, .statement = step->statement};
    Renamings renamings = {.meter = judge->meter, .step = step};
    WrittenStep variant = *step;
    do {
        for (size_t i = 0; best.flaw != FLAW_NONE && i < count; i++) {
            assert(rules[i]);
            FlawKind flaw = try_rule(judge, &variant, rules[i]);
            if (!best.rule || flaw > best.flaw)
                best = (NearestRule){rules[i], flaw, .statement = variant.statement};
            else if (flaw == best.flaw && strcmp(rules[i]->name, best.rule->name) != 0)
                best.is_tied = true;
        }
    } while (best.flaw != FLAW_NONE && best.flaw != FLAW_FORM &&
             (variant.statement = renamings_next(&renamings)));
    renamings_free(&renamings);
    for (size_t i = 0; best.flaw != FLAW_NONE && best.flaw != FLAW_FORM && i < count; i++)
        if (rules[i]->declarative && fits_with_witness(judge, step, rules[i]))
            best = (NearestRule){rules[i], FLAW_NONE, .statement = step->statement};
    return best;
}

static NearestRule best_of_all(Judge *judge, const WrittenStep *step) {
    return best_fit(judge, step, step->judgment->rules.items, step->judgment->rules.count);
}

/* Without a rule, the step is a side condition. */
static Ruling explain(Judge *judge, const WrittenStep *step, NearestRule fit) {
    WrittenStep variant = *step;
    variant.statement = fit.statement;
    Trial trial = {
        .meter = judge->meter, .step = &variant, .rule = fit.rule, .mode = TRIAL_LENIENT};
    if (fit.rule && fit.flaw == FLAW_UNDECIDED) {
        trial_run(&trial);
        const Premise *stuck = trial.flaw.kind == FLAW_UNDECIDED ? trial.flaw.at.premise : NULL;
        trial_end(&trial);
        if (stuck)
            buffer_format(&judge->reason,
                          "vdash cannot work out what rule %s substitutes in, at `%s`; a person "
                          "must check this step",
                          fit.rule->name, stuck->text);
        else
            buffer_format(
                &judge->reason,
                "the lines can be matched to the premises of rule %s in too many ways to try; "
                "write them in the rule's order",
                fit.rule->name);
        return RULING_OPEN;
    }
    (fit.rule ? trial_run : trial_run_condition)(&trial);
    bool holds = trial.flaw.kind == FLAW_NONE;
    if (!holds && !judge->meter->stopped)
        word_flaw(&judge->reason, &trial);
    trial_end(&trial);
    if (holds && fit.rule)
        buffer_format(&judge->reason, "rule %s does not fit", fit.rule->name);
    return holds && !fit.rule ? RULING_OK : RULING_WRONG;
}

static void word_unknown_rule(Judge *judge, const WrittenStep *step, RuleNaming naming,
                              bool suggest) {
    Place name = step->rule_place;
    int length = (int)place_length(name);
    if (naming == NAMES_SEVERAL) {
        size_t other = 1;
        while (other + 1 < judge->named.count &&
               strcmp(judge->named.items[other]->name, judge->named.items[0]->name) == 0)
            other++;
        buffer_format(&judge->reason, "`%.*s` could be rule %s or %s", length, place_text(name),
                      judge->named.items[0]->name, judge->named.items[other]->name);
        return;
    }
    buffer_format(&judge->reason, "%s has no rule `%.*s`", judge->language->name, length,
                  place_text(name));
    Suggestion suggestion =
        language_suggest_rule(judge->language, place_text(name), (size_t)length);
    if (suggest && suggestion.nearest)
        buffer_format(&judge->reason, "; did you mean %s?", suggestion.nearest);
}

static Ruling judge_named(Judge *judge, WrittenStep *step, RuleNaming naming) {
    NearestRule named =
        best_fit(judge, step, judge->named.items, naming > NAMES_SEVERAL ? judge->named.count : 0);
    step->rule = named.rule;
    if (named.flaw == FLAW_NONE)
        return RULING_OK;
    if (named.flaw == FLAW_UNDECIDED)
        return explain(judge, step, named);
    NearestRule other = best_of_all(judge, step);
    bool is_better = other.flaw == FLAW_NONE ||
                     (named.flaw <= FLAW_CONDITION && other.flaw > named.flaw && !other.is_tied &&
                      !judge->language->declarative &&
                      strcmp(other.rule->name, named.rule ? named.rule->name : "") != 0);
    if (named.rule)
        explain(judge, step, named);
    else
        word_unknown_rule(judge, step, naming, !is_better);
    if (is_better)
        buffer_format(&judge->reason, "; rule %s %s", other.rule->name,
                      other.flaw == FLAW_NONE ? "would fit" : "is the one for this form");
    return RULING_WRONG;
}

/* With nothing under it, the whole subtree is still to come. */
static Ruling judge_unnamed(Judge *judge, const WrittenStep *step) {
    NearestRule fit =
        step->first_premise ? best_of_all(judge, step) : (NearestRule){.flaw = FLAW_NONE};
    if (fit.flaw >= FLAW_UNDECIDED) {
        buffer_add(&judge->reason,
                   place_length(step->rule_place) || judge->meter->outline->is_filled
                       ? "the rule is left open"
                       : "no rule is named: write `by` and its name, or put the "
                         "name beside a bar");
        return RULING_OPEN;
    }
    buffer_add(&judge->reason, "no rule fits");
    if (fit.flaw != FLAW_FORM) {
        buffer_add(&judge->reason, ": ");
        explain(judge, step, fit);
    }
    return RULING_WRONG;
}

static Ruling judge_condition(Judge *judge, WrittenStep *step, RuleNaming naming) {
    bool has_rules = step->judgment && !step->negated;
    if (!step->parent && !has_rules) {
        buffer_add(&judge->reason, "a side condition belongs under the step that needs it");
        return RULING_WRONG;
    }
    if (has_rules && written_names_rule(step))
        return judge_named(judge, step, naming);
    if (!step->first_premise)
        return explain(judge, step, (NearestRule){.statement = step->statement});
    if (has_rules)
        return judge_unnamed(judge, step);
    buffer_add(&judge->reason, "a side condition has no premises, but lines stand under it");
    return RULING_WRONG;
}

static const WrittenStep *root_of(const WrittenStep *step) {
    while (step->parent)
        step = step->parent;
    return step;
}

/* Within one tree, a fault counts where it stands. */
static Ruling judge_repeat(Judge *judge, const WrittenStep *step) {
    const WrittenStep *original = step->is_citation ? written_original(step) : step->repeats;
    if (!original) {
        buffer_add(&judge->reason, "no earlier part of the tree derives this");
        return RULING_WRONG;
    }
    if (original->worst == RULING_OK || root_of(original) == root_of(step))
        return RULING_OK;
    buffer_format(&judge->reason, "the derivation of line %zu is %s",
                  place_position(original->place).line,
                  original->worst == RULING_OPEN ? "unfinished" : "not correct");
    return original->worst;
}

static Ruling judge_statement(Judge *judge, WrittenStep *step) {
    RuleNaming naming = written_rules(judge->meter, step, &judge->named);
    if (step->kind == WRITTEN_CONDITION)
        return judge_condition(judge, step, naming);
    step->is_assumed = step->judgment->role == JUDGMENT_ASSUMED && !step->first_premise &&
                       (naming != NAMES_EXACTLY || !step->judgment->rules.count);
    if (step->is_assumed) {
        buffer_add(&judge->reason, "this is assumed: it must be shown by other means");
        return RULING_OPEN;
    }
    return written_names_rule(step) ? judge_named(judge, step, naming) : judge_unnamed(judge, step);
}

static Ruling judge_step(Judge *judge, WrittenStep *step) {
    if (step->is_citation)
        return judge_repeat(judge, step);
    if (step->kind == WRITTEN_GAP) {
        buffer_add(&judge->reason, "this subtree is left open");
        return RULING_OPEN;
    }
    Ruling ruling =
        step->stands_elsewhere ? judge_repeat(judge, step) : judge_statement(judge, step);
    if (ruling == RULING_WRONG || !step->has_hole)
        return ruling;
    step->is_assumed = false;
    buffer_add(&judge->reason, ruling == RULING_OPEN ? "; " : "");
    if (step->vagueness)
        buffer_add(&judge->reason, step->vagueness);
    else
        word_hole(&judge->reason, step);
    return RULING_OPEN;
}

static void list_needs(Meter *meter, WrittenStep *step) {
    Trial trial = {
        .meter = meter, .step = step, .rule = step->rule, .mode = TRIAL_LENIENT, .has_gap = true};
    trial_run(&trial);
    SolvedCopier copier = {.store = trial_store(&trial)};
    for (size_t i = 0; i < trial.lacks.count; i++) {
        Term *need = copy_as_solved(&copier, trial.lacks.items[i].statement);
        ARENA_PUSH(&meter->outline->arena, step->needs, need);
    }
    map_free(&copier.copies);
    store_undo(trial_store(&trial), trial.start.trail);
    trial_keep(&trial);
}

/* Premises come first, so that a step knows which of its side conditions are false. */
void judge_tree(Meter *meter, WrittenStep *root, bool lists_needs) {
    Judge judge = {.meter = meter, .language = meter->engine->store.language};
    for (WrittenStep *step = written_first_leaf(root); step && !meter->stopped;
         step = written_next_upward(step, root)) {
        meter->place = step->place;
        Ruling ruling = step->ruling == RULING_OK ? judge_step(&judge, step) : RULING_OK;
        if (ruling != RULING_OK)
            written_rule_on(meter->outline, step, ruling, buffer_text(&judge.reason));
        buffer_truncate(&judge.reason, 0);
        step->is_echo &= step->ruling == RULING_OPEN;
        if (lists_needs && step->rule && step->statement)
            list_needs(meter, step);
        Ruling cited = step->repeats ? step->repeats->worst : RULING_OK;
        step->worst = step->ruling > step->worst ? step->ruling : step->worst;
        step->worst = cited > step->worst ? cited : step->worst;
        if (step->parent && step->worst > step->parent->worst)
            step->parent->worst = step->worst;
    }
    VECTOR_FREE(judge.named);
    buffer_free(&judge.reason);
}
