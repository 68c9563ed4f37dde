#include "derive/search/rebuild.h"

typedef struct {
    Derivation *goal;
    const Step *step; /* the next to be told */
    bool derived;     /* that step's own derivation has been told */
    Term *args[MAX_JUDGMENT_ARITY];
} RetellFrame;

typedef struct {
    Engine *engine;
    const DeriveOptions *options;
    VECTOR(RetellFrame) frames;
} Teller;

static void tell(const Teller *teller, EventKind kind, const Derivation *goal, const Step *step) {
    Event event = {kind, goal, kind == EVENT_GOAL ? NULL : goal->attempt, step};
    teller->options->observer(teller->options->context, &event, &teller->engine->store);
}

/* Its outputs are hidden until it is closed, unless the search chose them with the rule below. */
static void open_goal(Teller *teller, Derivation *goal, const Step *step) {
    RetellFrame frame = {.goal = goal, .step = goal->attempt ? goal->attempt->steps : NULL};
    bool is_chosen = step && step->state == STEP_HOLDS && goal->judgment->searched;
    for (size_t i = 0; i < goal->statement->count; i++) {
        frame.args[i] = goal->statement->args[i];
        if (judgment_is_output(goal->judgment, i) && !is_chosen)
            goal->statement->args[i] = NULL;
    }
    VECTOR_PUSH(teller->frames, frame);
    tell(teller, EVENT_GOAL, goal, step);
    if (goal->attempt)
        tell(teller, EVENT_RULE, goal, NULL);
}

static void close_goal(Teller *teller) {
    RetellFrame frame = VECTOR_POP(teller->frames);
    Term *statement = frame.goal->statement;
    memcpy(statement->args, frame.args, statement->count * sizeof(Term *));
    tell(teller, frame.goal->holds ? EVENT_HOLDS : EVENT_FAILS, frame.goal, NULL);
}

void retell_derivation(Engine *engine, Derivation *root, const DeriveOptions *options) {
    Teller teller = {.engine = engine, .options = options};
    open_goal(&teller, root, NULL);
    while (teller.frames.count) {
        RetellFrame *frame = &VECTOR_LAST(teller.frames);
        const Step *step = frame->step;
        if (!step) {
            close_goal(&teller);
            continue;
        }
        cursor_bind((Cursor){step->premise, step->index}, frame->goal->attempt->slots);
        if (step->derivation && !frame->derived) {
            frame->derived = true;
            open_goal(&teller, step->derivation, step);
            continue;
        }
        if (step->derivation && step->derivation->holds && !step->premise->negated)
            tell(&teller, EVENT_COMPARE, frame->goal, step);
        tell(&teller, step->state == STEP_HOLDS ? EVENT_PREMISE : EVENT_REJECTED, frame->goal,
             step);
        frame->step = step->next;
        frame->derived = false;
    }
    VECTOR_FREE(teller.frames);
}
