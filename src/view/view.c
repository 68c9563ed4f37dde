#include "view/view.h"

#include "base/memory.h"
#include "term/environment.h"

/* In columns. */
enum { LONGEST_REMARK = 48, LONGEST_WRITTEN_OUT = 30 };

View *view_new(const Language *language, const ViewOptions *options) {
    View *view = memory_zeroed(1, sizeof *view);
    styler_init(&view->styler, language, options->limits);
    view->styler.phrase_width = options->plain ? 0 : options->phrase_width;
    size_t share = options->phrase_width / 3;
    if (options->writes_out)
        view->styler.short_environment = share < LONGEST_WRITTEN_OUT ? share : LONGEST_WRITTEN_OUT;
    view->styler.plain = options->plain;
    if (options->naming)
        view->styler.naming = options->naming;
    view->all_conditions = options->all_conditions;
    return view;
}

void view_free(View *view) {
    if (view)
        styler_free(&view->styler);
    free(view);
}

bool view_check(const View *view, Place place, Diagnostics *diagnostics) {
    return overflow_check(view->styler.overflow, view->styler.limits, place, diagnostics);
}

static Styled rule_label(View *view, const char *rule) {
    return styled_word(&view->styler.arena, rule, (Style){ROLE_RULE, 0});
}

ViewNode *view_add(View *view, ViewNode *parent, Styled judgment, const char *rule) {
    ViewNode *node = ARENA_NEW(&view->styler.arena, ViewNode);
    *node = (ViewNode){.judgment = judgment, .index = view->node_count++};
    if (rule)
        node->rule = rule_label(view, rule);
    if (parent)
        view_add_premise(parent, node);
    else
        view->root = node;
    return node;
}

static bool has_blank(Styled text) {
    for (size_t i = 0; i < text.count; i++)
        if (text.items[i].style.role == ROLE_BLANK)
            return true;
    return false;
}

bool view_has_blanks(const ViewNode *root) {
    for (const ViewNode *node = root; node; node = view_next(node, root))
        if (has_blank(node->judgment) || has_blank(node->rule))
            return true;
    return false;
}

const char *node_state_name(NodeState state) {
    static const char *const names[] = {
        [NODE_HOLDS] = "holds",         [NODE_FAILS] = "fails", [NODE_INSIDE] = "inside",
        [NODE_UNREACHED] = "unreached", [NODE_OPEN] = "open",   [NODE_CURRENT] = "current"};
    return names[state];
}

Styled node_marked_judgment(Arena *arena, const ViewNode *node) {
    static const unsigned marks[] = {
        [NODE_FAILS] = MARK_FAILS, [NODE_UNREACHED] = MARK_FAINT, [NODE_CURRENT] = MARK_CURRENT};
    if (!marks[node->state])
        return node->judgment;
    Styled text = styled_marked(arena, node->judgment, marks[node->state]);
    if (node->state != NODE_FAILS)
        return text;
    styled_add(arena, &text, CROSS_TEXT, (Style){ROLE_CROSS, MARK_FAILS | MARK_STRONG});
    styled_append(arena, &text, node->remark.count ? node->remark : styled_prose(arena, "fails", 0),
                  MARK_FAILS | MARK_STRONG);
    for (size_t i = node->judgment.count; i < text.count; i++) {
        bool starts_remark = i == node->judgment.count && node->remark.count;
        text.items[i].depth = starts_remark ? 0 : UINT8_MAX;
        text.items[i].rank = 0;
    }
    return text;
}

/* From a derivation */

static const Term *subject_of(const ViewNode *node) {
    if (node->derivation)
        return derivation_subject(node->derivation);
    const Judgment *judgment = node->step->premise->judgment;
    return judgment ? statement_subject(judgment, node->step->statement) : NULL;
}

static NodeState state_of(const Step *step) {
    static const NodeState states[] = {[STEP_HOLDS] = NODE_HOLDS,
                                       [STEP_FAILS] = NODE_FAILS,
                                       [STEP_INSIDE] = NODE_INSIDE,
                                       [STEP_UNREACHED] = NODE_UNREACHED,
                                       [STEP_PENDING] = NODE_OPEN};
    return states[step->state];
}

static bool is_drawn(const View *view, const Step *step) {
    const Premise *premise = step->premise;
    if (!step->statement && !(step->derivation && premise_is_subtree(premise)))
        return false;
    if (step->state == STEP_FAILS || step->state == STEP_INSIDE)
        return !premise_is(premise, CONDITION_IMPLIED);
    return !premise->implied && (premise_is_subtree(premise) || view->all_conditions ||
                                 (premise_is(premise, CONDITION_CONSULTS) && !premise->negated));
}

static void note_lookup(Styler *styler, const Step *step) {
    if (!styler->environments.abridged || !premise_is(step->premise, CONDITION_CONSULTS) ||
        !step->statement)
        return;
    for (size_t i = 0; i < step->statement->count; i++) {
        const Term *argument = step->statement->args[i];
        const Term *name = argument ? term_resolve(argument) : NULL;
        const Term *link = name && name->kind == TERM_TOKEN
                               ? environment_find(styler->environments.abridged, name->name)
                               : NULL;
        if (link && map_add(&styler->environments.is_looked_up, link)) {
            VECTOR_PUSH(styler->environments.looked_up, link);
            naming_avoid(styler->naming, link_value(link));
        }
    }
}

static void add_premises(View *view, ViewNode *node) {
    const Derivation *derivation = node->derivation;
    if (!derivation)
        return;
    const Attempt *attempt = derivation->attempt ? derivation->attempt : derivation->latest;
    if (!attempt && derivation->judgment->role == JUDGMENT_ASSUMED)
        node->rule = rule_label(view, "assumed");
    if (!attempt)
        return;
    node->rule = rule_label(view, attempt->rule->name);
    for (const Step *step = attempt->steps; step; step = step->next) {
        note_lookup(&view->styler, step);
        if (!is_drawn(view, step))
            continue;
        ViewNode *premise = view_add(view, node, (Styled){0}, NULL);
        premise->step = step;
        premise->state = state_of(step);
        premise->is_condition = !premise_is_subtree(step->premise);
        /* A helper judgment's steps are shown after all when the blame lies among them. */
        if (!premise->is_condition || step->state == STEP_INSIDE)
            premise->derivation = step->derivation;
    }
}

static void name_environments(View *view, const ViewNode *node, bool outputs) {
    const Derivation *derivation = node->derivation;
    for (size_t i = 0; derivation && i < derivation->statement->count; i++) {
        const Term *argument = derivation->statement->args[i];
        if (argument && judgment_is_output(derivation->judgment, i) == outputs &&
            term_resolve(argument)->kind == TERM_ENVIRONMENT)
            styler_environment_name(&view->styler, term_resolve(argument));
    }
}

/* Environments are named in the order in which the derivation made them, so that each can be
 * defined as an earlier one and a little more. */
static void grow_tree(View *view, ViewNode *root) {
    for (ViewNode *node = root; node; node = view_next(node, root)) {
        name_environments(view, node, false);
        add_premises(view, node);
        for (const ViewNode *done = node->first_premise ? NULL : node; done;
             done = done->next_premise ? NULL : done->parent)
            name_environments(view, done, true);
    }
}

/* A premise that was derived is true, only not what the rule needs. */
static Styled what_was_needed(Styler *styler, const Failure *failure) {
    Arena *arena = &styler->arena;
    Styled expected = styler_term(styler, failure->expected);
    if (strlen(styled_plain(arena, expected)) > LONGEST_REMARK)
        return styled_prose(arena, failure->rule ? "not as needed" : "not as claimed", 0);
    Styled remark = styled_prose(arena, failure->rule ? "needed" : "claimed", 0);
    styled_append(arena, &remark, expected, 0);
    return remark;
}

static void write_judgment(View *view, ViewNode *node, const Failure *failure) {
    Map subjects = {0};
    for (const ViewNode *premise = node->first_premise; premise && view->styler.phrase_width;
         premise = premise->next_premise)
        if (subject_of(premise))
            map_add(&subjects, term_resolve(subject_of(premise)));
    const Term *statement = node->derivation ? node->derivation->statement : node->step->statement;
    Emphasis emphasis = {.repeated = &subjects};

    bool is_blamed =
        failure && node->state == NODE_FAILS && (!failure->rule || node->step == failure->step);
    if (is_blamed) {
        Subterm expected;
        locate_clash(failure, &expected, &emphasis.differs);
    }
    node->judgment =
        styler_premise(&view->styler, node->step ? node->step->premise : NULL, statement, emphasis);
    if (is_blamed && failure->derived && failure->expected)
        node->remark = what_was_needed(&view->styler, failure);
    if (is_blamed && !view->styler.plain && is_plainly_unbound(failure)) {
        node->judgment = styler_term(&view->styler, failure->name);
        node->remark = styled_prose(&view->styler.arena, "not bound", 0);
    }

    if (subject_of(node))
        node->span = term_resolve(subject_of(node))->span;
    map_free(&subjects);
}

static NodeState root_state(const Derivation *derivation, const Failure *failure) {
    if (!failure)
        return derivation->holds ? NODE_HOLDS : NODE_OPEN;
    return failure->rule ? NODE_INSIDE : NODE_FAILS;
}

/* `failure` may be NULL. */
static void add_derivation(View *view, const Derivation *derivation, const Failure *failure) {
    ViewNode *root = view_add(view, NULL, (Styled){0}, NULL);
    root->derivation = derivation;
    root->state = root_state(derivation, failure);
    view->styler.environments.avoided = derivation->statement;
    grow_tree(view, root);
    for (ViewNode *node = root; node && !view->styler.overflow; node = view_next(node, root)) {
        /* No premise that is drawn is to blame. */
        if (failure && node->derivation == failure->at &&
            (failure->fault == FAULT_DECLARED ||
             (failure->premise && premise_is(failure->premise, CONDITION_IMPLIED))))
            node->state = NODE_FAILS;
        write_judgment(view, node, failure);
    }
}

void view_complete_legend(View *view) {
    Styler *styler = &view->styler;
    while (view->legend.count < styler->environments.named.count && !styler->overflow) {
        Styled definition = styler_definition(styler, view->legend.count);
        ARENA_PUSH(&styler->arena, view->legend, definition);
    }
    while (view->renamings.count < styler->renamed.count) {
        Styled renaming = styler_renaming(styler, view->renamings.count);
        ARENA_PUSH(&styler->arena, view->renamings, renaming);
    }
}

static void explain(View *view, const Failure *failure, bool brief) {
    Explanation explanation = explain_failure(&view->styler, failure, brief);
    view->explanation = arena_copy(&view->styler.arena, &explanation, sizeof explanation);
}

void name_unknowns(Naming *naming, const Outcome *outcome) {
    const Term *statement = outcome->derivation->statement;
    naming_avoid(naming, outcome->phrase.term);
    for (size_t i = 0; i < statement->count; i++)
        if (statement->args[i])
            naming_avoid(naming, statement->args[i]);
    if (outcome->failure && outcome->failure->expected && outcome->failure->found) {
        naming_avoid(naming, outcome->failure->expected);
        naming_avoid(naming, outcome->failure->found);
        naming_number(naming, outcome->failure->expected);
        naming_number(naming, outcome->failure->found);
    }
    if (outcome->result)
        naming_number(naming, outcome->result);
}

View *view_of_outcome(const Outcome *outcome, const ViewOptions *options) {
    View *view = view_new(outcome->language, options);
    int environment = outcome->derivation->judgment->environment;
    if (view->styler.phrase_width && environment != NO_ARGUMENT && !outcome->phrase.is_statement)
        styler_abridge(&view->styler,
                       term_resolve(outcome->derivation->statement->args[environment]));
    name_unknowns(view->styler.naming, outcome);
    add_derivation(view, outcome->derivation, outcome->failure);
    if (outcome->failure)
        explain(view, outcome->failure, false);
    view_complete_legend(view);
    return view;
}

View *view_of_failure(const Outcome *outcome, const Limits *limits) {
    View *view = view_new(outcome->language, &(ViewOptions){.limits = limits, .plain = true});
    view->styler.naming->most_links = MOST_LINKS_AVOIDED;
    name_unknowns(view->styler.naming, outcome);
    explain(view, outcome->failure, true);
    return view;
}
