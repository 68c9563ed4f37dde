/* An open term gets an environment by trial: each name that its derivation finds unbound is given
 * an unknown type, and the derivation then says as little of that type as it must. */
#include "derive/failure.h"
#include "term/environment.h"

/* The name that the derivation failed for want of, if the environment could bind it. */
static Term *wanted_name(Engine *engine, Derivation *root, const Sort *names) {
    const Failure *failure = failure_explain(engine, root, (Place){0}, UINT8_MAX);
    const Judgment *judgment =
        failure->fault == FAULT_NO_RULE
            ? language_judgment(engine->store.language, failure->needed->form)
            : NULL;
    const Term *name = judgment ? statement_subject(judgment, failure->needed)
                       : failure->fault == FAULT_UNBOUND ? failure->name
                                                         : NULL;
    Term *token = name ? term_meaning(name) : NULL;
    return token && token->kind == TERM_TOKEN && sort_includes(names, token->sort) ? token : NULL;
}

void open_term_close(Engine *engine, const Judgment *judgment, Term **args,
                     const DeriveOptions *options) {
    Arena *heap = &engine->store.heap;
    Term **environment = &args[judgment->environment];
    const Term *given = *environment;
    const Form *entry = form_argument(judgment->form, (size_t)judgment->environment)->sort->binding;
    while (entry->arity == 2) {
        EngineMark mark = engine_mark(engine);
        Derivation *root = engine_derive(engine, judgment, args,
                                         &(DeriveOptions){.interrupted = options->interrupted});
        const Term *name =
            root && !root->holds ? wanted_name(engine, root, form_argument(entry, 0)->sort) : NULL;
        Term token = name ? *name : (Term){0};
        engine_rewind(engine, mark);
        if (!name)
            return;
        if (environment_find(*environment, token.name)) { /* it was wanted somewhere else */
            if (*environment != given && link_key(*environment)->name == token.name)
                *environment = link_parent(*environment);
            return;
        }
        *environment =
            environment_extend(heap, *environment, arena_copy(heap, &token, sizeof token),
                               term_unknown(heap, form_argument(entry, 1)->sort->id));
    }
}
