#include "classroom/running/run.h"
#include "cli/destination.h"
#include "cli/inputs.h"
#include "cli/options.h"
#include "cli/terminal/step_screen.h"

#include <unistd.h>

typedef struct {
    Invocation *invocation;
    Stepper stepper;
    Destination destination;
    bool has_printed, done;
} Stepping;

static Status step_phrase(void *context, Session *session, const Phrase *phrase) {
    Stepping *stepping = context;
    Diagnostics *diagnostics = &stepping->invocation->diagnostics;
    const Language *language = session_store(session)->language;
    if (stepping->stepper.evaluate && !language_can_run(language, diagnostics)) {
        session_finish(session, false);
        return STATUS_UNUSABLE;
    }
    Buffer text = {0};
    if (stepping->has_printed)
        buffer_add_char(&text, '\n');
    Verdict verdict = stepper_show(&stepping->stepper, session, phrase, &text, diagnostics);
    session_finish(session, verdict == VERDICT_HOLDS);
    stepping->done = stepping->stepper.quit;
    if (text.length > 1) {
        stepping->has_printed = true;
        stepping->done = !destination_write(&stepping->destination, &text);
    }
    buffer_free(&text);
    return status_of_verdict(verdict);
}

static Status step(Invocation *invocation) {
    Stepping stepping = {.invocation = invocation,
                         .stepper = {.options = invocation->options,
                                     .evaluate = option_value(invocation, "run") != NULL,
                                     .lists_coarse = option_value(invocation, "coarse") != NULL,
                                     .detail = option_value(invocation, "detail") != NULL,
                                     .quiz = option_value(invocation, "quiz") != NULL}};
    Stepper *stepper = &stepping.stepper;
    if (stepper->detail && (stepper->lists_coarse || stepper->quiz))
        return usage_error(invocation, "--detail does not go with --%s",
                           stepper->quiz ? "quiz" : "coarse");
    if (stepper->evaluate && option_value(invocation, "infer-env"))
        return usage_error(invocation,
                           "--infer-env does not go with --run: an unbound name has no value");
    if (!destination_open(&stepping.destination, invocation, false))
        return STATUS_UNUSABLE;
    /* The program itself may come from standard input. */
    if (!invocation->output && stepping.destination.is_terminal &&
        !option_value(invocation, "list"))
        stepper->terminal = isatty(STDIN_FILENO) ? stdin : fopen("/dev/tty", "r");
    stepper->show = stepper->terminal ? show_on_screen : NULL;
    PhraseLoop loop = {stepper->evaluate ? LOAD_WITH_EVALUATION : LOAD_TYPING, step_phrase,
                       &stepping, &stepping.done};
    Status status = for_each_phrase(invocation, &loop);
    if (stepper->terminal && stepper->terminal != stdin)
        fclose(stepper->terminal);
    return destination_close(&stepping.destination, status);
}

const Command step_command = {
    .name = "step",
    .order = 30,
    .summary = "go through each derivation a step at a time",
    .usage = "[OPTION...] [FILE...]",
    .description =
        "Shows how each derivation is found. On a terminal it takes the whole screen, with\n"
        "one step to apply a rule and one to conclude; d adds the detail, and ? lists\n"
        "the keys. Elsewhere it prints every step as numbered text.",
    .groups = OPTIONS_INFERENCE | OPTIONS_PROGRAM | OPTIONS_OUTPUT | OPTIONS_TEXT,
    .options =
        (const Option[]){
            {"run", 0, NULL, "step through each well-typed phrase's evaluation, or its reductions"},
            {"quiz", 0, NULL, "start with the quiz on: ask for each rule and result first"},
            {"detail", 0, NULL, "start with every comparison and every rule that is tried"},
            {"coarse", 0, NULL, "in numbered text too, take just two steps for each rule"},
            {"list", 0, NULL, "print numbered text, even on a terminal"},
            {NULL, 0, NULL, NULL},
        },
    .run = step,
};
