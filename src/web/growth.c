/* What a rule says about a step that is not yet finished. This judges nothing, and never works out
 * an output that the student has left blank. */
#include "web/requests.h"

#include "derive/condition.h"
#include "logic/match.h"
#include "syntax/print/printer.h"

bool has_blank(const Term *term) {
    Printer printer = {0};
    bool found = false;
    printer_start(&printer, term);
    for (Piece piece; !found && printer_next(&printer, &piece);)
        found = piece.kind == PIECE_UNKNOWN;
    printer_free(&printer);
    return found;
}

/* The inputs, and each output that is written in full. */
static unsigned usable_arguments(const WrittenStep *step) {
    unsigned usable = ~0U;
    for (size_t i = 0; step->has_hole && i < step->statement->count; i++)
        if (judgment_is_output(step->judgment, i) && has_blank(step->statement->args[i]))
            usable &= ~(1U << i);
    return usable;
}

static bool begin(Engine *engine, const WrittenStep *step, const Rule *rule, unsigned which,
                  Bindings *bindings) {
    *bindings = (Bindings){ARENA_ARRAY(&engine->scratch, Slot, rule->scope.count), &engine->scratch,
                           &engine->store.heap};
    return rule->judgment == step->judgment &&
           match_arguments(&engine->store, rule->conclusion, step->statement->args, which,
                           bindings) == FAULT_NONE;
}

/* A side condition may give a later premise its input. It is asked only when no blank could change
 * its answer and it has only one; whether it holds is for the checker to say. */
static void take_condition(Engine *engine, const Premise *premise, const Bindings *bindings) {
    Term *args[MAX_JUDGMENT_ARITY];
    if (premise->negated || !premise->outputs || premise_is(premise, CONDITION_CHOOSES) ||
        !premise_build_inputs(premise, bindings, args))
        return;
    for (size_t i = 0; i < premise->pattern->count; i++)
        if (args[i] && has_blank(args[i]))
            return;
    if (!premise->judgment) {
        condition_check(engine, premise, bindings, args);
        return;
    }
    const Derivation *derived = engine_derive(engine, premise->judgment, args, &(DeriveOptions){0});
    if (derived && derived->holds)
        match_arguments(&engine->store, premise->pattern, derived->statement->args,
                        premise->outputs, bindings);
}

static const WrittenStep *first_judgment(const WrittenStep *line) {
    while (line && line->kind == WRITTEN_CONDITION)
        line = line->next_premise;
    return line;
}

void growth_settle(Engine *engine, const WrittenStep *step) {
    if (step->kind != WRITTEN_JUDGMENT || !step->rule || step->ruling == RULING_WRONG)
        return;
    size_t mark = store_mark(&engine->store);
    Bindings bindings;
    bool fits = begin(engine, step, step->rule, usable_arguments(step), &bindings);
    const WrittenStep *line = first_judgment(step->first_premise);
    Cursor cursor;
    for (cursor_start(&cursor, step->rule, bindings.slots); fits && line && cursor.premise;
         cursor_advance(&cursor, step->rule, bindings.slots)) {
        if (!premise_is_subtree(cursor.premise)) {
            take_condition(engine, cursor.premise, &bindings);
            continue;
        }
        fits = line->judgment == cursor.premise->judgment && line->statement &&
               match_arguments(&engine->store, cursor.premise->pattern, line->statement->args,
                               usable_arguments(line), &bindings) == FAULT_NONE;
        line = first_judgment(line->next_premise);
    }
    if (!fits)
        store_undo(&engine->store, mark);
}
