#include "base/text.h"
#include "language/lint/lint.h"
#include "language/load/layer.h"

/* A form, or with none, the tokens of the sort. */
typedef struct {
    const Sort *sort;
    const Form *form;
} SubjectShape;

/* Whether the rule only hands its whole subject on to another judgment. */
static bool delegates(const Rule *rule) {
    const Pattern *subject = rule_subject(rule);
    for (size_t i = 0; subject->kind == PATTERN_META && i < rule->premise_count; i++) {
        const Premise *premise = &rule->premises[i];
        if (!premise_is_subtree(premise))
            continue;
        const Pattern *asked = premise_subject(premise);
        if (asked->kind == PATTERN_META && asked->slot == subject->slot)
            return true;
    }
    return false;
}

static const Rule *const *rules_for_shape(const Judgment *judgment, SubjectShape shape) {
    Term like = {.kind = shape.form ? TERM_NODE : TERM_TOKEN,
                 .sort = (uint8_t)shape.sort->id,
                 .form = shape.form};
    return judgment_candidates(judgment, &like);
}

/* A step judgment has no rule for a value, and its rules do not excuse a form from being typed. */
static bool covers(const Judgment *judgment, Stage stage) {
    return !judgment_is_side(judgment) && judgment->role != JUDGMENT_STEP &&
           judgment->stage == stage;
}

static bool is_covered(const Language *language, SubjectShape shape, Stage stage) {
    for (size_t i = 0; i < language->judgments.count; i++) {
        const Judgment *judgment = language->judgments.items[i];
        if (!covers(judgment, stage))
            continue;
        for (const Rule *const *rule = rules_for_shape(judgment, shape); *rule; rule++)
            if (!delegates(*rule))
                return true;
    }
    return false;
}

/* With no form: whether it stands for any form of the sort. */
static bool has_shape(const Pattern *part, const void *context) {
    const SubjectShape *shape = context;
    const Form *form = pattern_form(part);
    if (form)
        return shape->form ? form == shape->form : form->sort == shape->sort;
    return shape->form && pattern_is_metavariable(part) &&
           sort_includes(part->sort, shape->sort->id);
}

static bool is_in_a_conclusion(const Language *language, SubjectShape shape, Stage stage) {
    for (size_t i = 0; i < language->rules.count; i++) {
        const Rule *rule = language->rules.items[i];
        if (!judgment_is_side(rule->judgment) && rule->judgment->stage == stage &&
            pattern_any(rule_subject(rule), has_shape, &shape))
            return true;
    }
    return false;
}

static bool is_judged(const Language *language, const Sort *sort, Stage stage) {
    for (size_t i = 0; i < language->judgments.count; i++) {
        const Judgment *judgment = language->judgments.items[i];
        const Sort *subject = judgment_subject_sort(judgment);
        if (covers(judgment, stage) && !subject->is_result && sort_includes(subject, sort->id))
            return true;
    }
    return false;
}

/* A sort that no judgment takes is covered where rules take it apart inside larger forms. */
static void check_sort(const Language *language, const Sort *sort, Stage stage,
                       Diagnostics *diagnostics) {
    bool judged = is_judged(language, sort, stage);
    if (!judged && (sort->is_result || stage == STAGE_EVALUATION ||
                    !is_in_a_conclusion(language, (SubjectShape){sort, NULL}, stage)))
        return;
    const char *kind = stage == STAGE_EVALUATION ? "evaluation rule" : "rule";
    if (judged && sort->token && !is_covered(language, (SubjectShape){sort, NULL}, stage))
        diagnostics_add(diagnostics, SEVERITY_WARNING, sort->place, "no %s covers %s %s", kind,
                        text_article(sort->name), sort->name);
    for (size_t i = 0; i < sort->forms.count; i++) {
        SubjectShape shape = {sort, sort->forms.items[i]};
        if (shape.form->role == FORM_SUGAR || shape.form->role == FORM_GROUPING ||
            (judged ? is_covered(language, shape, stage)
                    : is_in_a_conclusion(language, shape, stage)))
            continue;
        diagnostics_add(diagnostics, SEVERITY_WARNING, shape.form->place,
                        "no %s covers the form `%s`", kind, shape.form->text);
        diagnostics_help(diagnostics, "every program that uses it will %s",
                         stage == STAGE_EVALUATION ? "get stuck there" : "be rejected");
    }
}

static bool is_asked_for(const Language *language, const Judgment *judgment) {
    for (size_t i = 0; i < language->rules.count; i++) {
        const Rule *rule = language->rules.items[i];
        for (size_t j = 0; rule->judgment != judgment && j < rule->premise_count; j++)
            if (rule->premises[j].judgment == judgment)
                return true;
    }
    return false;
}

static bool can_be_answered(const Premise *premise) {
    const Pattern *subject = premise_subject(premise);
    if (subject->kind == PATTERN_CONSTANT && subject->constant->kind != TERM_ENVIRONMENT)
        return *judgment_candidates(premise->judgment, subject->constant) != NULL;
    if (subject->kind == PATTERN_NODE)
        return *rules_for_shape(premise->judgment, (SubjectShape){subject->sort, subject->form}) !=
               NULL;
    return premise->judgment->rules.count > 0;
}

static void check_reachable(const Language *language, const Rule *rule, Diagnostics *diagnostics) {
    const Judgment *judgment = rule->judgment;
    if (judgment_is_side(judgment) && judgment->role != JUDGMENT_VALUE_CHECK && !rule->inherited &&
        judgment->rules.items[0] == rule && !is_asked_for(language, judgment))
        diagnostics_add(diagnostics, SEVERITY_WARNING, rule->place,
                        "the rule %s can never apply: no premise asks for `%s`", rule->name,
                        judgment->form->text);
    for (size_t i = 0; i < rule->premise_count; i++) {
        const Premise *premise = &rule->premises[i];
        if (premise->judgment && premise->judgment->role != JUDGMENT_ASSUMED && !premise->negated &&
            !can_be_answered(premise))
            diagnostics_add(diagnostics, SEVERITY_WARNING, premise->place,
                            "the rule %s can never apply: no rule concludes this premise",
                            rule->name);
    }
}

void lint_coverage(const Language *language, Diagnostics *diagnostics) {
    /* An extension need not say how its forms are run, unless it has evaluation rules itself. */
    Stage stage = VECTOR_LAST(language->layers)->stage;
    for (size_t i = 0; i < language->grammar.sorts.count; i++) {
        const Sort *sort = language->grammar.sorts.items[i];
        if (sort->built_in || sort->binding || sort->stage == STAGE_EVALUATION)
            continue;
        check_sort(language, sort, STAGE_TYPING, diagnostics);
        if (stage == STAGE_EVALUATION)
            check_sort(language, sort, STAGE_EVALUATION, diagnostics);
    }
    for (size_t i = 0; i < language->rules.count; i++)
        check_reachable(language, language->rules.items[i], diagnostics);
}
