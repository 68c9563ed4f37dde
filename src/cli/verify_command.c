#include "classroom/worksheet/submission.h"
#include "cli/common_options.h"
#include "cli/inputs.h"
#include "cli/marking.h"
#include "cli/options.h"
#include "cli/reporter.h"
#include "cli/terminal.h"
#include "formats/text/rulings.h"
#include "language/catalog.h"

#include <unistd.h>

typedef struct {
    Invocation *invocation;
    Destination destination;
    bool as_json;
} Verification;

/* As rules_for, but the suffix before the last one counts too, as in `answer.LANGUAGE.txt`. */
static const char *rules_for_outline(Invocation *invocation, const char *path) {
    const char *dot = path ? strrchr(path, '.') : NULL;
    char *claimed = dot ? catalog_for_suffix(path, &invocation->options.limits) : NULL;
    if (dot && !claimed)
        path = arena_copy_text(&invocation->arena, path, (size_t)(dot - path));
    free(claimed);
    return rules_for(invocation, path);
}

/* When most lines cannot be read, the likely slip is the choice of rule set. */
static void doubt_rules(Invocation *invocation, const Outline *outline, const char *reference) {
    size_t unreadable = 0;
    for (size_t i = 0; i < outline->steps.count; i++)
        unreadable += outline->steps.items[i]->kind == WRITTEN_UNREADABLE;
    if (!invocation->rules && strcmp(reference, DEFAULT_RULES) == 0 && unreadable > 1 &&
        2 * unreadable > outline->steps.count)
        diagnostics_add(&invocation->diagnostics, SEVERITY_NOTE, (Place){0},
                        "this was read as %s; for another language, add -r NAME", reference);
}

static Status refuse_form(Invocation *invocation, const Source *source) {
    diagnostics_file_error(&invocation->diagnostics, source->name,
                           "this is a worksheet's handout, not a derivation");
    diagnostics_help(&invocation->diagnostics, "to mark it, add --worksheet FILE");
    diagnostics_help(&invocation->diagnostics,
                     "to check one derivation, copy it into a file of its own");
    return STATUS_UNUSABLE;
}

static Status report_outline(Verification *verification, Outline *outline) {
    Invocation *invocation = verification->invocation;
    static const Status statuses[] = {[OUTLINE_CORRECT] = STATUS_OK,
                                      [OUTLINE_NOT_CORRECT] = STATUS_FAILS,
                                      [OUTLINE_UNUSABLE] = STATUS_UNUSABLE};
    Status status = statuses[outline_verdict(outline)];
    diagnostics_move(&invocation->diagnostics, &outline->syntax_errors);
    report_diagnostics(invocation);
    Buffer text = {0};
    if (verification->as_json)
        rulings_print_json(&text, outline);
    else
        rulings_print(&text, outline, &invocation->options);
    destination_write(&verification->destination, &text);
    buffer_free(&text);
    return status;
}

/* `source` is NULL if it could not be read, and `path` if it is not a file. */
static Status verify_source(Verification *verification, const Source *source, const char *path) {
    Invocation *invocation = verification->invocation;
    const char *reference = source ? rules_for_outline(invocation, path) : NULL;
    const Language *language = reference ? load_rules(invocation, reference, LOAD_TYPING) : NULL;
    Status status = STATUS_UNUSABLE;
    report_diagnostics(invocation);
    if (!language)
        return status;
    Session *session = session_new(language, &invocation->options.limits);
    Outline outline = {0};
    bool read = outline_verify(&outline, session, place_whole(source), &invocation->diagnostics);
    if (read && outline.syntax_errors.errors && submission_is_form(source)) {
        status = refuse_form(invocation, source);
    } else if (read) {
        status = report_outline(verification, &outline);
        doubt_rules(invocation, &outline, reference);
    }
    report_diagnostics(invocation);
    outline_free(&outline);
    session_free(session);
    return status;
}

static Status verify_inputs(Verification *verification) {
    Invocation *invocation = verification->invocation;
    Status status = STATUS_OK;
    if (invocation->texts.count == 0 && invocation->operands.count == 0) {
        if (isatty(STDIN_FILENO))
            return usage_error(invocation,
                               "name a file that holds a derivation, or - for the keyboard");
        return verify_source(verification, read_file(invocation, "-"), NULL);
    }
    for (size_t i = 0; i < invocation->texts.count; i++) {
        const Source *source = read_argument(invocation, "-e", invocation->texts.items[i]);
        status = status_worst(status, verify_source(verification, source, NULL));
    }
    for (size_t i = 0; i < invocation->operands.count; i++) {
        const char *path = invocation->operands.items[i];
        status =
            status_worst(status, verify_source(verification, read_file(invocation, path), path));
    }
    return status;
}

static Status verify(Invocation *invocation) {
    if (option_value(invocation, "worksheet"))
        return mark_submissions(invocation);
    if (invocation->environment)
        return usage_error(invocation, "--env goes with --worksheet");
    const char *format = choose_format_name(invocation, "text");
    if (!format)
        return STATUS_UNUSABLE;
    if (strcmp(format, "csv") == 0 || option_value(invocation, "seed"))
        return usage_error(invocation, "%s goes with --worksheet",
                           option_value(invocation, "seed") ? "--seed" : "the format csv");
    Verification verification = {.invocation = invocation, .as_json = strcmp(format, "json") == 0};
    if (!destination_open(&verification.destination, invocation, false))
        return STATUS_UNUSABLE;
    return destination_close(&verification.destination, verify_inputs(&verification));
}

const Command verify_command = {
    .name = "verify",
    .order = 50,
    .summary = "check derivations that a person wrote",
    .usage = "[OPTION...] [FILE...]\n"
             "--worksheet FILE [--seed S] [OPTION...] SUBMISSION...",
    .description =
        "Checks each step of a derivation against the rules, and marks those that are wrong.\n"
        "Write it as `vdash -f outline` does: a judgment a line, then `by` and its rule, with\n"
        "its premises indented under it. A `?` leaves a type, a rule or a subtree open.\n\n"
        "With --worksheet, it marks filled-in handouts instead.",
    .groups = OPTIONS_PROGRAM | OPTIONS_DOCUMENT,
    .formats = (const char *const[]){"text", "json", "csv", NULL},
    .options = (const Option[]){{"worksheet", 0, "FILE",
                                 "mark each SUBMISSION as an answer to this worksheet"},
                                {"seed", 0, "S", "the seed that the handout was made with"},
                                {0}},
    .run = verify,
};
