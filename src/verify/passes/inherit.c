#include "verify/passes/passes.h"

#include "term/environment.h"

static Term *expand(Meter *meter, Term *term, const Term *context) {
    Rewriter rewriter = store_rewriter(&meter->engine->store);
    term = context ? abbreviations_expand(&rewriter, term, context) : term;
    store_account(&meter->engine->store, &rewriter);
    return term;
}

/* Each entry sees the abbreviations before it. */
static Term *expand_context(Meter *meter, Map *expanded, Term *context) {
    TermVector fresh = {0};
    Term *link = context;
    for (; link->count && !map_get(expanded, link); link = link_parent(link))
        VECTOR_PUSH(fresh, link);
    Term *made = link->count ? map_get(expanded, link) : link;
    while (fresh.count) {
        link = VECTOR_POP(fresh);
        Term *value =
            link->form->is_pair ? expand(meter, link_value(link), made) : link_value(link);
        made = made == link_parent(link) && value == link_value(link)
                   ? link
                   : environment_link(&meter->engine->store.heap, made, link->form, link_key(link),
                                      value);
        map_put(expanded, link, made);
        const char *name = map_get(&meter->outline->environment_names, link);
        if (name)
            map_put(&meter->outline->environment_names, made, name);
    }
    VECTOR_FREE(fresh);
    return made;
}

static bool abbreviates(const Term *term) {
    return term->kind == TERM_ENVIRONMENT && environment_sort(term)->abbreviates;
}

static const Term *expand_statement(Meter *meter, Map *expanded, WrittenStep *step,
                                    const Term *context) {
    Term *args[MAX_JUDGMENT_ARITY];
    bool has_own = false;
    for (size_t i = 0; i < step->statement->count; i++) {
        args[i] = step->statement->args[i];
        if (!abbreviates(args[i]))
            continue;
        args[i] = expand_context(meter, expanded, args[i]);
        if (!has_own && !map_get(&meter->outline->stand_ins, args[i]))
            context = args[i];
        has_own = true;
    }
    for (size_t i = 0; i < step->statement->count; i++)
        if (args[i]->kind != TERM_ENVIRONMENT)
            args[i] = expand(meter, args[i], context);
    step->statement = term_node(&meter->engine->store.heap, step->statement->form, args);
    if (step->elided)
        step->elided->statement = step->statement;
    return context;
}

void inherit_abbreviations(Meter *meter, LinkMemo *memo, WrittenStep *root) {
    const Grammar *grammar = &meter->engine->store.language->grammar;
    bool has_any = false;
    for (size_t i = 0; i < grammar->sorts.count; i++)
        has_any |= grammar->sorts.items[i]->abbreviates != NULL;
    Map contexts = {0}; /* by step */
    for (WrittenStep *step = root; has_any && step && meter_charge(meter, 1);
         step = written_next(step, root)) {
        const Term *context = step->parent ? map_get(&contexts, step->parent) : NULL;
        map_put(&contexts, step,
                step->statement ? expand_statement(meter, &memo->expanded, step, context)
                                : context);
    }
    map_free(&contexts);
}

/* The statement's input, or its output, that is of a sort which rules leave unwritten; or NULL. */
static Term *implicit_argument(const WrittenStep *step, bool is_output) {
    for (size_t i = 0; step->judgment && step->statement && i < step->statement->count; i++) {
        Term *argument = step->statement->args[i];
        if (argument->kind == TERM_ENVIRONMENT && environment_sort(argument)->implicit &&
            judgment_is_output(step->judgment, i) == is_output)
            return argument;
    }
    return NULL;
}

void inherit_implicit(const Outline *outline, WrittenStep *root) {
    for (WrittenStep *step = root; step; step = written_next(step, root)) {
        Term *inherited = step->parent ? step->parent->implicit : outline->implicit;
        Term *own = implicit_argument(step, false);
        step->implicit = own ? own : inherited ? inherited : step->implicit;
    }
}

void hand_on_implicit(Outline *outline, const WrittenStep *root) {
    if (implicit_argument(root, true))
        outline->implicit = implicit_argument(root, true);
}
