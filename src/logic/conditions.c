#include "logic/conditions.h"

#include "logic/match.h"
#include "logic/scheme.h"
#include "syntax/print/printer.h"
#include "term/number.h"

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

static Fault check_distinct(ConditionCheck *check) {
    return list_repeated(check->store, check_input(check, 0)) ? FAULT_REPEATED : FAULT_NONE;
}

static Fault check_nth(ConditionCheck *check) {
    const Term *list = check_input(check, 1);
    int64_t number = 0;
    if (check_input(check, 0)->kind == TERM_UNKNOWN)
        return FAULT_UNDETERMINED;
    if (!number_as_small(check_input(check, 0), &number) || number < 1 || number > list->count)
        return FAULT_CONDITION;
    check->args[2] = list->args[number - 1];
    return FAULT_NONE;
}

static Fault check_same(ConditionCheck *check) {
    check->args[0] = check->args[1] = check->args[0] ? check->args[0] : check->args[1];
    return FAULT_NONE;
}

static Fault check_known(ConditionCheck *check) {
    return holds_if(check_input(check, 0)->kind != TERM_UNKNOWN);
}

static Fault check_primitive(ConditionCheck *check) {
    const Term *key = check_input(check, 0);
    const Primitive *primitive =
        key->kind == TERM_TOKEN ? map_get(&check->store->language->primitives_by_name, key->name)
                                : NULL;
    check->args[1] = primitive ? scheme_refresh(check->store, primitive->type) : NULL;
    return primitive ? FAULT_NONE : FAULT_UNBOUND;
}

static Fault check_generalize(ConditionCheck *check) {
    if (check_input(check, 1)->kind != TERM_ENVIRONMENT)
        return FAULT_UNDETERMINED;
    check->args[2] = scheme_generalize(check->store, check->args[0], check_input(check, 1));
    return FAULT_NONE;
}

static Fault check_instance(ConditionCheck *check) {
    check->args[1] = scheme_instance(check->store, check->args[0]);
    return FAULT_NONE;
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
static Fault check_write(ConditionCheck *check) {
    const Term *value = check_input(check, 0);
    if (!check->write)
        return FAULT_NONE;
    Buffer text = {0};
    if (value->kind == TERM_TOKEN && value->name->text[0] == '"')
        add_unquoted(&text, value->name);
    else
        check->too_large =
            !term_print(&text, value, &(PrintStyle){.as_result = true}, check->limits->type_size);
    check->store->work += text.length;
    if (!check->too_large)
        check->write(check->context, buffer_text(&text), text.length);
    buffer_free(&text);
    return FAULT_NONE;
}

#define AS_FUNCTION(kind, function, ...) [PREMISE_##kind] = function,

ConditionFunction *const CONDITION_FUNCTIONS[PREMISE_KINDS] = {CONDITIONS(AS_FUNCTION)};

Fault condition_decide(ConditionCheck *check) {
    const Premise *premise = check->premise;
    if (!premise_build_inputs(premise, check->bindings, check->args))
        return FAULT_UNDETERMINED;
    Fault fault = CONDITION_FUNCTIONS[premise->kind](check);
    unsigned outputs = premise_is(premise, CONDITION_CHOOSES) ? 0 : premise->outputs;
    if (!premise_is(premise, CONDITION_CHOOSES) || premise->negated)
        check->choice = NO_MORE_CHOICES;
    if (premise->negated == premise_is(premise, CONDITION_DENIES))
        return fault != FAULT_NONE || !outputs
                   ? fault
                   : match_outputs(check->store, premise->pattern, check->args, outputs,
                                   check->bindings);
    if (fault == FAULT_UNDETERMINED && premise_is(premise, CONDITION_YIELDS))
        return fault;
    return holds_if(fault != FAULT_NONE || !match_possible(check->store, premise->pattern,
                                                           check->args, outputs, check->bindings));
}
