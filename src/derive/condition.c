#include "derive/condition.h"

#include "derive/arithmetic.h"
#include "logic/match.h"
#include "logic/scheme.h"
#include "logic/unify.h"
#include "syntax/print/printer.h"
#include "term/environment.h"

#include <assert.h>

enum { SHORT_LIST = 8 };

const Term *list_repeated(Store *store, const Term *list) {
    Map names = {0};
    const Term *repeated = NULL;
    for (size_t i = 0; !repeated && i < list->count; i++) {
        const Term *element = term_meaning(list->args[i]);
        if (element->kind == TERM_TOKEN && list->count > SHORT_LIST) {
            repeated = map_add(&names, element->name) ? NULL : element;
            continue;
        }
        for (size_t j = 0; !repeated && j < i; j++) {
            const Term *other = term_meaning(list->args[j]);
            if (element->kind == TERM_TOKEN && other->kind == TERM_TOKEN
                    ? element->name == other->name
                    : unifiable(store, element, other))
                repeated = element;
        }
    }
    if (names.count)
        map_free(&names);
    return repeated;
}

static Fault look_up(const Term *environment, const Term *key, Term **value) {

    if (environment->kind != TERM_ENVIRONMENT || key->kind != TERM_TOKEN)
        return FAULT_UNDETERMINED;
    const Term *link = environment_find(environment, key->name);
    *value = link ? link_value(link) : NULL;
    return link ? FAULT_NONE : FAULT_UNBOUND;
}

static Fault look_up_primitive(Store *store, const Term *key, Term **type) {

    const Primitive *primitive =
        key->kind == TERM_TOKEN ? map_get(&store->language->primitives_by_name, key->name) : NULL;
    *type = primitive ? scheme_refresh(store, primitive->type) : NULL;
    return primitive ? FAULT_NONE : FAULT_UNBOUND;
}

static void add_unquoted(Buffer *out, const Name *quoted) {
    for (size_t i = 1; i + 1 < quoted->length; i++) {
        char byte = quoted->text[i];
        if (byte == '\\') {
            byte = quoted->text[++i];
            if (byte == 'n' || byte == 't')
                byte = byte == 'n' ? '\n' : '\t';
        }
        buffer_add_char(out, byte);
    }
}

/* A token in double quotes is written without them; anything else as a result is shown. */
static void write_value(Engine *engine, const Term *value) {
    if (!engine->options.write)
        return;
    Buffer text = {0};

    if (value->kind == TERM_TOKEN && value->name->text[0] == '"')
        add_unquoted(&text, value->name);
    else if (!term_print(&text, value, &(PrintStyle){.as_result = true}, engine->limits.type_size))
        engine->stop = STOP_NUMBER_SIZE;
    engine->store.work += text.length;
    if (engine->stop == STOP_NONE)
        engine->options.write(engine->options.context, buffer_text(&text), text.length);
    buffer_free(&text);
}

static Fault holds_if(bool holds) {
    return holds ? FAULT_NONE : FAULT_CONDITION;
}

static inline Term *input(Term *const *args, size_t position) {
    assert(args[position]);
    return term_meaning(args[position]);
}

/* Works out the outputs from the inputs. */
static Fault find(Engine *engine, PremiseKind kind, Term **args) {
    Store *store = &engine->store;
    Term *unused = NULL;
    switch (kind) {
    case PREMISE_LOOKUP:
        return look_up(input(args, 0), input(args, 1), &args[2]);
    case PREMISE_PRIMITIVE:
        return look_up_primitive(store, input(args, 0), &args[1]);
    case PREMISE_ABSENT:
        return holds_if(look_up(input(args, 1), input(args, 0), &unused) == FAULT_UNBOUND);
    case PREMISE_SAME:
    case PREMISE_DIFFERENT:
        args[0] = args[1] = args[0] ? args[0] : args[1];
        return FAULT_NONE;
    case PREMISE_DISTINCT:
        return list_repeated(store, input(args, 0)) ? FAULT_REPEATED : FAULT_NONE;
    case PREMISE_GENERALIZE:
        if (input(args, 1)->kind != TERM_ENVIRONMENT)
            return FAULT_UNDETERMINED;
        args[2] = scheme_generalize(store, args[0], input(args, 1));
        return FAULT_NONE;
    case PREMISE_INSTANCE:
        args[1] = scheme_instance(store, args[0]);
        return FAULT_NONE;
    case PREMISE_KNOWN:
        return holds_if(input(args, 0)->kind != TERM_UNKNOWN);
    case PREMISE_WRITE:
        write_value(engine, input(args, 0));
        return FAULT_NONE;
    case PREMISE_EXACT:
        return holds_if(arithmetic_apply(engine, kind, input(args, 0), input(args, 0), &args[1]));
    default:
        return holds_if(arithmetic_apply(engine, kind, input(args, 0), input(args, 1), &args[2]));
    }
}

Fault condition_check(Engine *engine, const Premise *premise, const Bindings *bindings,
                      Term **args) {
    if (!premise_build_inputs(premise, bindings, args))
        return FAULT_UNDETERMINED;
    Store *store = &engine->store;
    Fault fault = find(engine, premise->kind, args);
    if (premise->negated != (premise->kind == PREMISE_DIFFERENT))
        return holds_if(fault != FAULT_NONE ||
                        !match_possible(store, premise->pattern, args, premise->outputs, bindings));
    if (fault != FAULT_NONE || !premise->outputs)
        return fault;
    return match_outputs(store, premise->pattern, args, premise->outputs, bindings);
}

Term *premise_sketch(Engine *engine, const Attempt *attempt, const Premise *premise) {
    const Language *language = engine->store.language;
    Bindings bindings = engine_bindings(engine, attempt);
    return pattern_sketch(premise->pattern, &bindings, &language->grammar, &attempt->rule->scope);
}
