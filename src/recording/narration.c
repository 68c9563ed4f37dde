#include "recording/narration.h"

enum { MOST_SOLUTIONS_TOLD = 4 };

typedef struct {
    LineKeeper *keeper;
    Arena *arena;
    const Event *event;
    Styled text;
} Narrator;

void sentence_say(Arena *arena, Styled *sentence, const char *words) {
    size_t first = sentence->count;
    styled_add_prose(arena, sentence, words);
    if (sentence->count > first && strchr(",:;.", words[0])) {
        sentence->items[first].space_before = false;
        sentence->items[first].depth = UINT8_MAX;
    }
}

void sentence_quote(Arena *arena, Styled *sentence, Styled text) {
    size_t first = sentence->count;
    styled_append(arena, sentence, text, 0);
    for (size_t i = first + 1; i < sentence->count; i++)
        sentence->items[i].depth += sentence->items[i].depth < UINT8_MAX;
}

static void say(Narrator *narrator, const char *words) {
    sentence_say(narrator->arena, &narrator->text, words);
}

static void quote(Narrator *narrator, const char *lead, Styled text) {
    say(narrator, lead);
    sentence_quote(narrator->arena, &narrator->text, text);
}

static void quote_term(Narrator *narrator, const char *lead, const Term *term) {
    quote(narrator, lead, lines_term(narrator->keeper, term));
}

static void say_rule(Narrator *narrator, const char *lead, const Attempt *attempt) {
    say(narrator, lead);
    styled_add(narrator->arena, &narrator->text, attempt->rule->name, (Style){ROLE_RULE, 0});
}

static void say_premise(Narrator *narrator, const Attempt *attempt) {
    const Step *step = narrator->event->step;
    int slot = step->premise->range.slot;
    size_t number = step->premise->number;
    say_rule(narrator,
             number ? arena_format(narrator->arena, "Premise %zu of", number) : "The conclusion of",
             attempt);
    if (slot != NO_SLOT)
        say(narrator, arena_format(narrator->arena, ", for %s = %zu,",
                                   attempt->rule->scope.items[slot].name, step->index));
}

static void say_solutions(Narrator *narrator, const char *lead) {
    const LineKeeper *keeper = narrator->keeper;
    size_t count = keeper->solved.count;
    for (size_t i = 0; i < count && i < MOST_SOLUTIONS_TOLD; i++) {
        const Term *unknown = keeper->solved.items[i];
        say(narrator, i == 0 ? lead : i + 1 == count ? "and" : ",");
        styled_add(narrator->arena, &narrator->text, naming_name(keeper->styler.naming, unknown),
                   (Style){ROLE_UNKNOWN, 0});
        quote_term(narrator, "becomes", unknown);
    }
    if (count > MOST_SOLUTIONS_TOLD)
        say(narrator,
            arena_format(narrator->arena, ", and so on for %zu more", count - MOST_SOLUTIONS_TOLD));
}

void note_solutions(LineKeeper *keeper, Moment *moment) {
    Arena *arena = &keeper->styler.arena;
    for (size_t i = 0; i < keeper->solved.count && i <= MOST_SOLUTIONS_TOLD; i++) {
        const Term *unknown = keeper->solved.items[i];
        Styled text = styled_word(arena, naming_name(keeper->styler.naming, unknown),
                                  (Style){ROLE_UNKNOWN, 0});
        styled_add(arena, &text, "=", (Style){ROLE_LITERAL, 0});
        if (i < MOST_SOLUTIONS_TOLD) /* one more shows that there are more */
            styled_append(arena, &text, lines_term(keeper, unknown), 0);
        ARENA_PUSH(arena, moment->solutions, text);
    }
}

static void tell_goal(Narrator *narrator, Styled statement) {
    const Derivation *goal = narrator->event->goal;
    if (goal->parent)
        say_premise(narrator, goal->parent->latest);
    quote(narrator, goal->parent ? "poses the goal" : "The goal is", statement);
    if (!goal->parent && result_noun(goal->judgment))
        say(narrator,
            arena_format(narrator->arena, "with its %s still open", result_noun(goal->judgment)));
}

static void tell_rule(Narrator *narrator) {
    const Attempt *attempt = narrator->event->attempt;
    const Derivation *goal = narrator->event->goal;
    if (goal->judgment->searched) {
        say_rule(narrator, "The search chooses rule", attempt);
        say(narrator, goal->holds ? ", as it leads to a derivation" : ", as none gets further");
        return;
    }
    say_rule(narrator,
             narrator->keeper->took_back ? "With what the last rule solved taken back, rule"
                                         : "Rule",
             attempt);
    say(narrator, attempt->earlier ? "is tried next, as its conclusion also matches the goal"
                                   : "is tried, as its conclusion matches the goal");
    say_solutions(narrator, ", once");
}

static void say_outputs(Narrator *narrator, const char *lead, Term *const *args) {
    for (unsigned rest = narrator->event->step->premise->outputs; rest;
         rest &= rest - 1, lead = "with")
        quote_term(narrator, lead, args[__builtin_ctz(rest)]);
}

static void tell_comparison(Narrator *narrator, Store *store) {
    const Attempt *attempt = narrator->event->attempt;
    const Step *step = narrator->event->step;
    Bindings bindings = {(Slot *)attempt->slots, narrator->arena, &store->heap};
    Term *needed[MAX_JUDGMENT_ARITY] = {NULL};
    bool takes_anything = true;
    for (unsigned rest = step->premise->outputs; rest; rest &= rest - 1) {
        int i = __builtin_ctz(rest);
        needed[i] = pattern_sketch(step->premise->pattern->children[i], &bindings,
                                   &store->language->grammar, &attempt->rule->scope);
        takes_anything = takes_anything && needed[i]->kind == TERM_META;
    }
    say_premise(narrator, attempt);
    if (!step->premise->outputs) {
        say(narrator, "is derived");
    } else if (takes_anything) {
        say_outputs(narrator, "gives", step->statement->args);
        say_outputs(narrator, "for", needed);
    } else {
        say_outputs(narrator, "needs", needed);
        say_outputs(narrator, "and gets", step->statement->args);
    }
}

/* What a rule writes inside a premise or its conclusion, and has to work out. */
static void tell_implied(Narrator *narrator, Styled statement) {
    const Step *step = narrator->event->step;
    say_premise(narrator, narrator->event->attempt);
    if (step->premise->kind == PREMISE_SUBSTITUTE) {
        quote_term(narrator, "substitutes:", step->statement->args[0]);
        quote_term(narrator, "becomes", step->statement->args[1]);
    } else if (step->premise->kind == PREMISE_SPLIT) {
        quote_term(narrator, "splits", step->statement->args[0]);
        say(narrator, "into parts");
    } else {
        quote(narrator, "uses", statement);
    }
    say_solutions(narrator, ", where");
}

static void tell_premise(Narrator *narrator, Styled statement) {
    if (narrator->text.count) {
        say(narrator, ", so it holds");
    } else if (premise_is_subtree(narrator->event->step->premise)) {
        say_solutions(narrator, "To make the two agree,");
    } else if (narrator->event->step->premise->implied) {
        tell_implied(narrator, statement);
    } else {
        say_premise(narrator, narrator->event->attempt);
        quote(narrator, "holds:", statement);
        say_solutions(narrator, ", where");
    }
}

static const char *cause_of(Fault fault) {
    switch (fault) {
    case FAULT_MISMATCH:
        return "the two differ";
    case FAULT_LENGTH:
        return "the two differ in length";
    case FAULT_CIRCULAR:
        return "an unknown would have to contain itself";
    case FAULT_UNBOUND:
        return "the name is not found";
    case FAULT_REPEATED:
        return "a name stands twice";
    case FAULT_UNDETERMINED:
        return "too little is known yet";
    default:
        return "its goal has no derivation";
    }
}

static void tell_rejection(Narrator *narrator, Styled statement) {
    const Attempt *attempt = narrator->event->attempt;
    say_premise(narrator, attempt);
    if (premise_is_subtree(narrator->event->step->premise)) {
        say(narrator, "fails, as");
        say(narrator, cause_of(attempt->fault));
        return;
    }
    if (narrator->event->step->premise->kind == PREMISE_SPLIT) {
        quote_term(narrator, "fails, as", narrator->event->step->statement->args[0]);
        say(narrator, "cannot be split in that way");
        return;
    }
    quote(narrator, "fails:", statement);
    say(narrator, "does not hold");
    if (attempt->fault == FAULT_UNBOUND || attempt->fault == FAULT_UNDETERMINED ||
        attempt->fault == FAULT_CIRCULAR) {
        say(narrator, ", as");
        say(narrator, cause_of(attempt->fault));
    }
}

static void tell_failure(Narrator *narrator, Styled statement) {
    const Attempt *attempt = narrator->event->attempt;
    if (!attempt) {
        quote(narrator, "No rule has a conclusion that matches", statement);
    } else if (attempt->fault == FAULT_DECLARED) {
        say_rule(narrator, "Rule", attempt);
        say(narrator, "declares a run-time error:");
        say(narrator, attempt->rule->error);
    } else if (narrator->text.count) {
        const Derivation *goal = narrator->event->goal;
        say(narrator, goal->judgment->searched          ? ", and no other rule does better"
                      : goal->untried && *goal->untried ? ", which ends the goal"
                                                        : ", and no other rule is left");
    } else {
        say_rule(narrator, "No rule is left, so the goal fails; rule", attempt);
        say(narrator, "is shown, as none got further");
    }
}

static void tell_conclusion(Narrator *narrator, Styled statement) {
    const Attempt *attempt = narrator->event->attempt;
    if (attempt)
        say_rule(narrator, attempt->steps ? "With every premise met," : "With no premise to meet,",
                 attempt);
    quote(narrator, attempt ? "concludes" : "It is assumed that", statement);
}

Styled narrate(LineKeeper *keeper, const Event *event, Store *store, Styled statement,
               Styled before) {
    Narrator narrator = {keeper, &keeper->styler.arena, event, before};
    narrator.text.count -= before.count > 0; /* its full stop */
    switch (event->kind) {
    case EVENT_GOAL:
        tell_goal(&narrator, statement);
        break;
    case EVENT_RULE:
        tell_rule(&narrator);
        break;
    case EVENT_REUSED:
        say_premise(&narrator, event->attempt);
        quote(&narrator, "takes over what an earlier rule found:", statement);
        break;
    case EVENT_COMPARE:
        tell_comparison(&narrator, store);
        break;
    case EVENT_PREMISE:
        tell_premise(&narrator, statement);
        break;
    case EVENT_REJECTED:
        tell_rejection(&narrator, statement);
        break;
    case EVENT_HOLDS:
        tell_conclusion(&narrator, statement);
        break;
    case EVENT_FAILS:
        tell_failure(&narrator, statement);
        break;
    }
    say(&narrator, ".");
    return narrator.text;
}

Styled narrate_end(LineKeeper *keeper, const Outcome *outcome, const Answer *answer, bool renamed) {
    Narrator narrator = {keeper, &keeper->styler.arena, NULL, {0}};
    const char *noun = result_noun(outcome->derivation->judgment);
    const Buffer *result = answer->value.length ? &answer->value : &answer->type;
    const Judgment *judgment = outcome->derivation->judgment;
    bool is_step = judgment->role == JUDGMENT_STEP;
    if (!outcome->failure)
        say(&narrator, "The derivation is complete");
    else if (outcome->failure->is_stuck)
        say(&narrator, "No rule takes a step, and this is no value, so it is stuck");
    else if (outcome->derivation->holds)
        say(&narrator, "The derivation is complete, but it is not of the statement that was made");
    else if (outcome->failure->fault == FAULT_DECLARED)
        say(&narrator, "The evaluation ends in a run-time error");
    else if (judgment->searched && outcome->failure->standing != FAILURE_REFUTED)
        say(&narrator, "The search found no derivation");
    else
        say(&narrator, "The phrase has no derivation");
    if (!outcome->failure && noun && result->length) {
        say(&narrator,
            arena_format(narrator.arena, is_step ? ": the %s becomes" : ": the %s is", noun));
        styled_add(narrator.arena, &narrator.text, result->data, (Style){ROLE_TOKEN, MARK_OUTPUT});
        if (is_step && outcome->result && term_in_sort(outcome->result, judgment->final))
            say(&narrator, ", which is a value");
    }
    if (renamed)
        say(&narrator, "(names are numbered afresh here)");
    say(&narrator, ".");
    return narrator.text;
}
