#include "classroom/repl/repl_commands.h"

#include "base/input.h"
#include "base/memory.h"
#include "base/text.h"
#include "classroom/running/trace.h"

static const char *text_of(Repl *repl, Place text) {
    return place_copy(&repl->workspace.arena, text);
}

/* Each ends the phrase, and defines nothing. */
typedef void Showing(Repl *repl, Session *session, const Phrase *phrase);

static void show_in_format(Repl *repl, Session *session, const Phrase *phrase, const char *format) {
    DeriveOptions options = {.keep_tree = format_named(format)->needs_tree,
                             .interrupted = repl->workspace.interrupted};
    Outcome outcome = session_derive(session, phrase, &options, repl->workspace.diagnostics);
    if (outcome.verdict != VERDICT_STOPPED)
        repl_print_report(repl, format, &(Report){.outcome = &outcome});
    session_finish(session, false);
}

static void as_tree(Repl *repl, Session *session, const Phrase *phrase) {
    show_in_format(repl, session, phrase, "tree");
}

static void as_type(Repl *repl, Session *session, const Phrase *phrase) {
    show_in_format(repl, session, phrase, "line");
}

static void as_outline(Repl *repl, Session *session, const Phrase *phrase) {
    show_in_format(repl, session, phrase, "outline");
}

static void as_steps(Repl *repl, Session *session, const Phrase *phrase) {
    stepper_show(&repl->stepper, session, phrase, &repl->out, repl->workspace.diagnostics);
    session_finish(session, false);
}

static void as_trace(Repl *repl, Session *session, const Phrase *phrase) {
    Document document = repl_document(repl, "tree");
    Trace trace;
    trace_phrase(&trace, session, phrase,
                 &(TraceOptions){.how.interrupted = repl->workspace.interrupted},
                 document.diagnostics);
    repl_end_document(repl, &document, trace_write(&document, &trace));
    trace.verdict = VERDICT_FAILS; /* so that nothing is kept */
    trace_finish(&trace, session);
}

/* Without an argument it shows the latest phrase, in the environment that it was typed in. */
static void show_phrases(Repl *repl, Place argument, Showing *show) {
    Workspace *workspace = &repl->workspace;
    if (place_length(argument)) {
        repl->latest = source_excerpt(&workspace->arena, argument, text_of(repl, argument));
        repl->latest_lasts = false;
    }
    if (!repl->latest) {
        diagnostics_error(workspace->diagnostics, (Place){0},
                          "there is no phrase yet; type one, or put one after the command");
        return;
    }
    Session *session =
        repl->latest_lasts ? workspace_rewound(workspace, show == as_trace) : workspace->session;
    session_open(session, repl->latest);
    repl->stepper.quit = false;
    for (Phrase phrase; !repl->stepper.quit && !repl_is_interrupted(repl) &&
                        session_read(session, &phrase, workspace->diagnostics) == READ_PHRASE;)
        show(repl, session, &phrase);
    if (session != workspace->session)
        session_free(session);
}

static void show_tree(Repl *repl, Place argument) {
    show_phrases(repl, argument, as_tree);
}

static void show_type(Repl *repl, Place argument) {
    show_phrases(repl, argument, as_type);
}

static void show_outline(Repl *repl, Place argument) {
    show_phrases(repl, argument, as_outline);
}

static void show_steps(Repl *repl, Place argument) {
    show_phrases(repl, argument, as_steps);
}

static void show_trace(Repl *repl, Place argument) {
    if (language_can_trace(repl->workspace.language, repl->workspace.diagnostics))
        show_phrases(repl, argument, as_trace);
}

static void show_environment(Repl *repl, Place argument) {
    (void)argument;
    size_t before = repl->out.length;
    repl_print_bindings(repl, "", &(Environments){0});
    if (repl->out.length == before)
        buffer_add(&repl->out, "the environment is empty\n");
}

static void show_rule(Repl *repl, Place argument) {
    const Language *language = repl->workspace.language;
    const char *name = text_of(repl, argument);
    RuleSelection selection = {language, .with_grammar = !*name};
    selection_add(&selection, &repl->workspace.arena, STAGE_TYPING, *name ? name : NULL);
    if (*name)
        selection_add(&selection, &repl->workspace.arena, STAGE_EVALUATION, name);
    Document document = repl_document(repl, "tree");
    if (*name && !selection.rules.count)
        language_report_no_rule(language, name, STAGE_TYPING, argument, document.diagnostics);
    else
        repl_end_document(repl, &document, document_add_rules(&document, &selection));
}

static void name_language(Repl *repl, const char *verb) {
    const Language *language = repl->workspace.language;
    buffer_format(&repl->out, "%s ", verb);
    text_add_visible(&repl->out, language->name, strlen(language->name));
    if (language->title) {
        buffer_add(&repl->out, ": ");
        text_add_visible(&repl->out, language->title, strlen(language->title));
    }
    buffer_add_char(&repl->out, '\n');
}

static void switch_rules(Repl *repl, Place argument) {
    if (place_length(argument) && workspace_switch(&repl->workspace, text_of(repl, argument))) {
        repl->latest = NULL;
        repl->latest_lasts = false;
    }
    name_language(repl, "using");
}

static void reload_rules(Repl *repl, Place argument) {
    (void)argument;
    Workspace *workspace = &repl->workspace;
    if (workspace_reload(workspace))
        name_language(repl, "reloaded");
    repl->latest_lasts =
        workspace->lasting.count && VECTOR_LAST(workspace->lasting) == repl->latest;
}

static void load_file(Repl *repl, Place argument) {
    Workspace *workspace = &repl->workspace;
    const Source *source = input_from_path(&workspace->arena, text_of(repl, argument),
                                           &workspace->limits, workspace->diagnostics);
    if (source)
        repl_take_source(repl, source);
}

static void reset(Repl *repl, Place argument) {
    (void)argument;
    workspace_reset(&repl->workspace);
    repl->latest_lasts = false;
}

static void quit(Repl *repl, Place argument) {
    (void)argument;
    repl->quit = true;
}

static void show_help(Repl *repl, Place argument);

/* An abbreviation means the first command that starts with it. */
static const ReplCommand COMMANDS[] = {
    {":type", "[PHRASE]", true, "print the type, without evaluating", show_type},
    {":tree", "[PHRASE]", true, "draw the derivation, or the failing premise", show_tree},
    {":outline", "[PHRASE]", true, "print the derivation as an outline", show_outline},
    {":step", "[PHRASE]", true, "step through the derivation", show_steps},
    {":trace", "[PHRASE]", true, "reduce by small steps, a line a step", show_trace},
    {":env", NULL, false, "list the environment", show_environment},
    {":rule", "[NAME]", false, "show a rule, or the grammar and all the rules", show_rule},
    {":rules", "[NAME|FILE]", false, "switch to another rule set, and start afresh", switch_rules},
    {":reload", NULL, false, "read the rule file again, keeping the definitions", reload_rules},
    {":load", "FILE", false, "take each phrase of a file", load_file},
    {":reset", NULL, false, "forget the definitions", reset},
    {":help", NULL, false, "print this help", show_help},
    {":quit", NULL, false, "leave; so does Ctrl-D", quit},
};

static void show_help(Repl *repl, Place argument) {
    enum { USAGE_WIDTH = 19 };
    (void)argument;
    buffer_add(&repl->out, "Type a phrase, on as many lines as it needs, or a command:\n");
    for (const ReplCommand *command = COMMANDS; command < COMMANDS + COUNT_OF(COMMANDS); command++)
        buffer_format(&repl->out, "  %s %-*s %s\n", command->name,
                      USAGE_WIDTH - (int)strlen(command->name),
                      command->argument ? command->argument : "", command->help);
    buffer_add(&repl->out, "Without a PHRASE, a command works on the latest one.\n"
                           "Ctrl-C stops the phrase at hand.\n");
}

static bool abbreviates(Place word, const char *name) {
    char start[sizeof ":outline"] = "";
    size_t length = place_length(word);
    return length < sizeof start &&
           text_equals_any_case(place_text(word), length, strncat(start, name, length));
}

CommandLine repl_command_read(Place text) {
    Place word = place_trim(text);
    word.span.end = word.span.start;
    if (word.span.start < text.span.end && *place_text(word) == ':')
        while (word.span.end < text.span.end && !text_is_space(text.source->text[word.span.end]) &&
               !strchr("([{", text.source->text[word.span.end]))
            word.span.end++;
    CommandLine line = {
        .word = word, .argument = place_trim(place_of(text.source, word.span.end, text.span.end))};
    size_t length = place_length(word);
    for (size_t i = 0; length > 1 && !line.command && i < COUNT_OF(COMMANDS); i++) {
        if (abbreviates(word, COMMANDS[i].name)) {
            line.command = &COMMANDS[i];
            line.is_abbreviated = COMMANDS[i].name[length] != '\0';
        }
    }
    return line;
}

void repl_command_run(Repl *repl, const CommandLine *line) {
    const ReplCommand *command = line->command;
    Diagnostics *diagnostics = repl->workspace.diagnostics;
    if (!command) {
        Suggestion suggestion = suggestion_for(place_text(line->word), place_length(line->word));
        for (size_t i = 0; i < COUNT_OF(COMMANDS); i++)
            suggestion_offer(&suggestion, COMMANDS[i].name);
        diagnostics_error(diagnostics, line->word, "there is no command `%s`; `:help` lists them",
                          text_of(repl, line->word));
        diagnostics_suggest(diagnostics, suggestion.nearest);
    } else if (!command->argument && place_length(line->argument)) {
        diagnostics_error(diagnostics, line->argument, "`%s` takes no argument", command->name);
    } else if (command->argument && command->argument[0] != '[' && !place_length(line->argument)) {
        diagnostics_error(diagnostics, line->word, "write `%s %s`", command->name,
                          command->argument);
    } else {
        command->run(repl, line->argument);
    }
}
