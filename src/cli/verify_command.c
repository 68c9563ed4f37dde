#include "classroom/worksheet/submission.h"
#include "cli/common_options.h"
#include "cli/inputs.h"
#include "cli/marking.h"
#include "cli/options.h"
#include "cli/reporter.h"
#include "cli/terminal.h"
#include "formats/text/outline.h"
#include "language/catalog.h"

#include <unistd.h>

typedef struct {
    Invocation *invocation;
    Reporter reporter; /* its document has no format where only the rulings are asked for */
    bool as_json;
    VerifyOptions options;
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
static void doubt_rules(Invocation *invocation, Outline *outline, const char *reference) {
    size_t unreadable = 0;
    for (size_t i = 0; i < outline->steps.count; i++)
        unreadable += outline->steps.items[i]->kind == WRITTEN_UNREADABLE;
    if (!invocation->rules && strcmp(reference, DEFAULT_RULES) == 0 &&
        outline->syntax_errors.errors > 1 &&
        (2 * unreadable > outline->steps.count || !outline->steps.count))
        diagnostics_add(&outline->syntax_errors, SEVERITY_NOTE, (Place){0},
                        "this was read as %s; for another language, add -r NAME", reference);
}

static Status refuse_form(Invocation *invocation, const Source *source) {
    diagnostics_file_error(&invocation->diagnostics, source->name,
                           "this is a worksheet's handout, not a derivation");
    diagnostics_help(&invocation->diagnostics, "to mark it, add --worksheet FILE");
    diagnostics_help(&invocation->diagnostics, "to see that it can be read, add --readable");
    diagnostics_help(&invocation->diagnostics,
                     "to check one derivation, copy it into a file of its own");
    return STATUS_UNUSABLE;
}

/* One reading of an input. */
typedef struct {
    const Language *language;
    Session *session;
    Outline outline;
    bool is_read; /* no limit was met */
} Checked;

static Checked check_source(Verification *verification, const Source *source, const char *reference,
                            LoadExtent extent) {
    Invocation *invocation = verification->invocation;
    Checked checked = {.language = load_rules(invocation, reference, extent)};
    if (!checked.language)
        return checked;
    checked.session = session_new(checked.language, &invocation->options.limits);
    checked.is_read = outline_verify_with(&checked.outline, checked.session, place_whole(source),
                                          &verification->options, &invocation->diagnostics);
    return checked;
}

static void checked_free(Checked *checked) {
    outline_free(&checked->outline);
    session_free(checked->session);
}

/* The evaluation rules are loaded only for a text that cannot be read without them. */
static Checked check_either_way(Verification *verification, const Source *source,
                                const char *reference) {
    Checked typing = check_source(verification, source, reference, LOAD_TYPING);
    if (!typing.is_read || !typing.outline.syntax_errors.errors || !typing.language->has_evaluation)
        return typing;
    Checked evaluation = check_source(verification, source, reference, LOAD_WITH_EVALUATION);
    bool is_better =
        !evaluation.is_read || outline_evaluates(&evaluation.outline, evaluation.language);
    checked_free(is_better ? &typing : &evaluation);
    return is_better ? evaluation : typing;
}

/* Lines that are to be read again have no room for reasons, which then go to standard error. */
static void note_rulings(Invocation *invocation, const Outline *outline) {
    for (size_t i = 0; i < outline->steps.count; i++) {
        const WrittenStep *step = outline->steps.items[i];
        if (ruling_is_listed(step))
            diagnostics_add(&invocation->diagnostics, SEVERITY_NOTE, step->place, "%s: %s",
                            ruling_name(step->ruling), step->reason);
    }
}

static Status report_outline(Verification *verification, Checked *checked) {
    static const Status statuses[] = {[OUTLINE_CORRECT] = STATUS_OK,
                                      [OUTLINE_NOT_CORRECT] = STATUS_FAILS,
                                      [OUTLINE_UNUSABLE] = STATUS_UNUSABLE};
    Invocation *invocation = verification->invocation;
    Document *document = &verification->reporter.document;
    Outline *outline = &checked->outline;
    Status status = statuses[outline_verdict(outline)];
    diagnostics_move(&invocation->diagnostics, &outline->syntax_errors);
    report_diagnostics(invocation);
    if (verification->as_json)
        rulings_print_json(&document->out, outline);
    else if (!document->format)
        rulings_print(&document->out, outline, &invocation->options);
    else if (!document_add_outline(document, checked->language, outline))
        return STATUS_UNUSABLE;
    else if (!document->format->article)
        note_rulings(invocation, outline);
    destination_write(&verification->reporter.destination, &document->out);
    return status;
}

/* `source` is NULL if it could not be read, and `path` if it is not a file. */
static Status verify_source(Verification *verification, const Source *source, const char *path) {
    Invocation *invocation = verification->invocation;
    const char *reference = source ? rules_for_outline(invocation, path) : NULL;
    Checked checked = reference ? check_either_way(verification, source, reference) : (Checked){0};
    Status status = STATUS_UNUSABLE;
    if (checked.is_read && checked.outline.syntax_errors.errors && submission_is_form(source)) {
        status = refuse_form(invocation, source);
    } else if (checked.is_read) {
        doubt_rules(invocation, &checked.outline, reference);
        status = report_outline(verification, &checked);
    }
    report_diagnostics(invocation);
    checked_free(&checked);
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
    if (marking_is_asked(invocation))
        return option_value(invocation, "fill")
                   ? usage_error(invocation, "--fill does not go with marking")
                   : mark_submissions(invocation);
    const char *name = choose_format_name(invocation, "text");
    if (!name)
        return STATUS_UNUSABLE;
    Verification verification = {.invocation = invocation,
                                 .as_json = strcmp(name, "json") == 0,
                                 .options = {.fills = option_value(invocation, "fill") != NULL}};
    if (verification.options.fills && strcmp(name, "text") == 0)
        name = "outline";
    const Format *format = verification.as_json ? NULL : format_named(name);
    verification.options.spells_out = format && format->article;
    Reporter *reporter = &verification.reporter;
    reporter->document = (Document){
        .format = format, .options = invocation->options, .diagnostics = &invocation->diagnostics};
    if (!destination_open(&reporter->destination, invocation, format && format->is_binary))
        return STATUS_UNUSABLE;
    return reporter_close(reporter, verify_inputs(&verification));
}

const Command verify_command = {
    .name = "verify",
    .order = 50,
    .summary = "check derivations that a person wrote",
    .usage = "[OPTION...] [FILE...]\n" MARKING_USAGE,
    .description =
        "Checks each step of a derivation against the rules, and says which are wrong. Write\n"
        "it as indented lines, as numbered lines, with braces or with bars: as vdash prints\n"
        "it in the formats outline, numbered, braces and tree. A `?` leaves a type, a rule or\n"
        "a subtree open.\n\n"
        "The formats text and json give the verdicts. The others write the derivation itself,\n"
        "and those that draw a tree mark its wrong steps.\n\n"
        "With --worksheet, it marks filled-in handouts instead.",
    .groups = OPTIONS_PROGRAM | OPTIONS_DOCUMENT | OPTIONS_PAGE,
    .formats = (const char *const[]){"text", "json", "outline", "numbered", "braces", "tree",
                                     "latex", "pdf", "svg", "html", MARKING_FORMATS, NULL},
    .options = (const Option[]){{"fill", 0, NULL,
                                 "complete each ? that the rules determine, and print the result"},
                                MARKING_OPTIONS,
                                {0}},
    .run = verify,
};
