#include "classroom/worksheet/blanks.h"

#include "term/environment.h"

Derivations derivation_steps(const Derivation *root) {
    Derivations steps = {0};
    VECTOR_PUSH(steps, root);
    for (size_t i = 0; i < steps.count; i++)
        for (const Step *step = steps.items[i]->attempt ? steps.items[i]->attempt->steps : NULL;
             step; step = step->next)
            if (premise_is_subtree(step->premise))
                VECTOR_PUSH(steps, step->derivation);
    return steps;
}

/* Inputs count too: a judgment between two types would tell those of the steps beside it. */
static bool is_type(const Judgment *judgment, size_t argument) {
    const Sort *sort = form_argument(judgment->form, argument)->sort;
    return sort->is_result && !sort->binding &&
           !(judgment->takes_phrases && (int)argument == judgment->subject);
}

bool judgment_has_types(const Judgment *judgment) {
    for (size_t i = 0; i < judgment->form->arity; i++)
        if (is_type(judgment, i))
            return true;
    return false;
}

bool has_step_with_types(const Derivation *root) {
    Derivations steps = derivation_steps(root);
    bool found = false;
    for (size_t i = 0; i < steps.count && !found; i++)
        found = judgment_has_types(steps.items[i]->judgment);
    VECTOR_FREE(steps);
    return found;
}

static Term *copy_statement(Arena *arena, const Term *statement) {
    return arena_copy(arena, statement, sizeof *statement + statement->count * sizeof(Term *));
}

Styled goal_of(Styler *styler, const Solution *solution) {
    const Phrase *phrase = &solution->outcome.phrase;
    const Derivation *root = solution->outcome.derivation;
    const Judgment *judgment = root->judgment;
    Term *goal =
        copy_statement(&styler->arena, phrase->is_statement ? phrase->term : root->statement);
    for (size_t i = 0; i < goal->count && !phrase->is_statement; i++) {
        const Sort *sort = form_argument(judgment->form, i)->sort;
        if (judgment_is_output(judgment, i)) {
            goal->args[i] = NULL;
        } else if (sort->binding && solution->inherits) {
            const char *name = sort->vars.items[0].text;
            goal->args[i] =
                term_meta(&styler->arena, sort,
                          name_intern(styler->language->grammar.names, name, strlen(name)));
        }
    }
    Emphasis emphasis = {0};
    if (judgment->environment != NO_ARGUMENT)
        emphasis.unnamed = term_resolve(goal->args[judgment->environment]);
    Styled text = styler_statement(styler, goal, &emphasis);
    /* No line is to hold just the end of the judgment. */
    for (size_t i = 1; i < text.count; i++)
        if (text.items[i].style.role == ROLE_UNKNOWN)
            text.items[i - 1].depth = text.items[i].depth = UINT8_MAX;
    return text;
}

/* The printer writes `?` for an argument that is missing. */
static Styled with_blanks(Styled text, const char *blank) {
    for (size_t i = 0; i < text.count; i++) {
        Run *run = &text.items[i];
        if ((run->style.role == ROLE_UNKNOWN || run->style.role == ROLE_META) &&
            strcmp(run->text, "?") == 0) {
            run->text = blank;
            run->style.role = ROLE_BLANK;
        }
    }
    return text;
}

/* The bindings of `given`, the environment that the problem sets, keep their types. */
static bool is_asked_for(const Term *link, const Term *given) {
    return link->form->is_pair && !(given && environment_find(given, link_key(link)->name) == link);
}

/* For one that a judgment writes out, and the legend therefore does not. */
static Term *blank_environment(Styler *styler, const Term *environment, const Term *given) {
    Term *blanked = environment_sort(environment)->empty;
    const Name *blank = name_intern(styler->language->grammar.names, "?", 1);
    ConstTermVector links = {0};
    environment_links(environment, NULL, &links);
    for (size_t i = 0; i < links.count; i++) {
        const Term *link = links.items[i];
        Term *value = is_asked_for(link, given)
                          ? term_meta(&styler->arena, form_argument(link->form, 1)->sort, blank)
                          : link_value(link);
        blanked = environment_link(&styler->arena, blanked, link->form, link_key(link), value);
    }
    VECTOR_FREE(links);
    return blanked;
}

static void hide_types(Styler *styler, ViewNode *node, const Term *given, const char *blank) {
    Term *statement = copy_statement(&styler->arena, node->derivation->statement);
    for (size_t i = 0; i < statement->count; i++) {
        const Term *part = term_resolve(statement->args[i]);
        if (is_type(node->derivation->judgment, i))
            statement->args[i] = NULL;
        else if (part->kind == TERM_ENVIRONMENT && !styler_environment_name(styler, part))
            statement->args[i] = blank_environment(styler, part, given);
    }
    Map subjects = {0};
    for (const ViewNode *premise = node->first_premise; premise; premise = premise->next_premise)
        map_add(&subjects, term_resolve(derivation_subject(premise->derivation)));
    node->judgment =
        with_blanks(styler_statement(styler, statement, &(Emphasis){.repeated = &subjects}), blank);
    map_free(&subjects);
}

static void drop_conditions(ViewNode *node) {
    node->last_premise = NULL;
    for (ViewNode **link = &node->first_premise; *link;) {
        if ((*link)->is_condition) {
            *link = (*link)->next_premise;
        } else {
            node->last_premise = *link;
            link = &(*link)->next_premise;
        }
    }
}

static Styled blank_definition(Styler *styler, NamedEnvironment named, const Term *given) {
    Arena *arena = &styler->arena;
    bool has_braces = environment_sort(named.environment)->notation != CONTEXT_WITH_COMMAS;
    Styled line = {0};
    styled_add(arena, &line, named.name, (Style){ROLE_ENVIRONMENT, 0});
    styled_add(arena, &line, "=", (Style){ROLE_LITERAL, 0});
    if (named.base)
        styled_add(arena, &line, named.base_name, (Style){ROLE_ENVIRONMENT, 0});
    if (named.base && has_braces)
        styled_add(arena, &line, "o", (Style){ROLE_COMPOSE, 0});
    if (has_braces)
        styled_add(arena, &line, "{", (Style){ROLE_LITERAL, 0});
    ConstTermVector links = {0};
    environment_links(named.environment, named.base, &links);
    for (size_t i = 0; i < links.count; i++) {
        const Term *link = links.items[i];
        Term *binding = link_entry(arena, link);
        if (is_asked_for(link, given))
            binding->args[1] = NULL;
        if (i > 0 || (named.base && !has_braces))
            styled_add_spaced(arena, &line, ",", ROLE_LITERAL, false);
        size_t start = line.count;
        styled_append(arena, &line, styler_term(styler, binding), 0);
        for (size_t j = start + 1; j < line.count; j++)
            line.items[j].depth = UINT8_MAX; /* a blank stays beside its name */
        if (has_braces && i == 0 && start < line.count)
            line.items[start].space_before = false;
    }
    VECTOR_FREE(links);
    if (has_braces)
        styled_add_spaced(arena, &line, "}", ROLE_LITERAL, false);
    return line;
}

void view_hide(View *view, unsigned hidden, Blanks blanks) {
    Styler *styler = &view->styler;
    const Derivation *root = view->root->derivation;
    int argument = root->judgment->environment;
    const Term *given =
        argument == NO_ARGUMENT ? NULL : term_resolve(root->statement->args[argument]);
    for (ViewNode *node = view->root; node; node = view_next(node, view->root)) {
        drop_conditions(node);
        if (hidden & HIDE_TYPES)
            hide_types(styler, node, given, blanks.type);
        if (hidden & HIDE_RULES) {
            node->rule = (Styled){0};
            styled_add(&styler->arena, &node->rule, blanks.rule, (Style){ROLE_BLANK, 0});
        }
    }
    for (size_t i = 0; (hidden & HIDE_TYPES) && i < view->legend.count; i++)
        view->legend.items[i] = with_blanks(
            blank_definition(styler, styler->environments.named.items[i], given), blanks.type);
}
