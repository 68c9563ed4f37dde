#include "classroom/repl/repl.h"

#include "base/input.h"
#include "base/memory.h"
#include "base/text.h"
#include "classroom/repl/repl_commands.h"
#include "formats/answer.h"
#include "term/environment.h"

#define INPUT_NAME "<repl>"

Document repl_document(const Repl *repl, const char *format) {
    return (Document){format_named(format), repl->stepper.options,
                      .diagnostics = repl->workspace.diagnostics};
}

void repl_end_document(Repl *repl, Document *document, bool is_written) {
    if (is_written && document_end(document))
        buffer_add_bytes(&repl->out, buffer_text(&document->out), document->out.length);
    document_free(document);
}

void repl_print_report(Repl *repl, const char *format, const Report *report) {
    Document document = repl_document(repl, format);
    repl_end_document(repl, &document, document_add_phrase(&document, report));
}

static Environments environments_of(const Repl *repl) {
    const Language *language = repl->workspace.language;
    Environments environments = {0};
    for (size_t i = 0; i < language->judgments.count; i++) {
        const Judgment *judgment = language->judgments.items[i];
        if (judgment->stage != STAGE_TYPING || judgment->role != JUDGMENT_MAIN)
            continue;
        for (size_t j = 0; j < judgment->form->arity; j++) {
            const Sort *sort = form_argument(judgment->form, j)->sort;
            if (sort->binding)
                environments.of[sort->id] = session_environment(repl->workspace.session, sort);
        }
    }
    return environments;
}

static void print_entries(Repl *repl, const char *label, const Term *environment,
                          const Term *base) {
    const Limits *limits = &repl->workspace.limits;
    ConstTermVector links = {0};
    environment_links(environment, base, &links);
    Naming naming = {.grammar = &repl->workspace.language->grammar};
    for (size_t i = 0; i < links.count; i++)
        naming_avoid(&naming, link_value(links.items[i]));
    Arena arena = {0};
    Buffer text = {0};
    bool fits = true;
    for (size_t i = 0; fits && i < links.count; i++) {
        const Term *link = links.items[i];
        buffer_truncate(&text, 0);
        fits = term_print(&text, link_entry(&arena, link), &(PrintStyle){.naming = &naming},
                          limits->type_size);
        if (fits) {
            buffer_add(&repl->out, label);
            text_add_visible(&repl->out, text.data, text.length);
            buffer_add_char(&repl->out, '\n');
        }
    }
    overflow_check(fits ? OVERFLOW_NONE : OVERFLOW_TYPE_SIZE, limits, (Place){0},
                   repl->workspace.diagnostics);
    buffer_free(&text);
    arena_free(&arena);
    naming_free(&naming);
    VECTOR_FREE(links);
}

void repl_print_bindings(Repl *repl, const char *label, const Environments *before) {
    Environments now = environments_of(repl);
    for (size_t i = 0; i < MAX_SORTS; i++)
        if (now.of[i] != before->of[i])
            print_entries(repl, label, now.of[i], before->of[i]);
}

static void answer(Repl *repl, const Phrase *phrase, size_t floor) {
    Workspace *workspace = &repl->workspace;
    const FormatOptions *options = &repl->stepper.options;
    Environments before = environments_of(repl);
    PhraseRun run;
    workspace_run(workspace, &run, phrase);
    if (run.outcome.verdict == VERDICT_STOPPED)
        program_output_print(&repl->out, &run.report);
    else
        repl_print_report(repl, "line", &run.report);
    if (run.outcome.failure)
        diagnostics_print_excerpt(&repl->out, run.outcome.failure->place, options->width,
                                  options->color);
    repl->latest = workspace_keep(workspace, phrase);
    repl->latest_lasts = workspace_finish(workspace, &run, repl->latest, floor);
    repl_print_bindings(repl, "defined ", &before);
}

void repl_take_source(Repl *repl, const Source *source) {
    Session *session = repl->workspace.session;
    session_open(session, source);
    for (bool more = true; more && !repl->quit && !repl_is_interrupted(repl);) {
        size_t floor = arena_mark(&session_store(session)->heap);
        Phrase phrase;
        more = session_read(session, &phrase, repl->workspace.diagnostics) == READ_PHRASE;
        if (more)
            answer(repl, &phrase, floor);
        repl->flush(repl->context, &repl->out);
    }
}

static bool is_incomplete(const Repl *repl, Place text) {
    Arena arena = {0};
    Diagnostics ignored = {0};
    Reading reading = {.grammar = &repl->workspace.language->grammar,
                       .arena = &arena,
                       .limits = &repl->workspace.limits,
                       .diagnostics = &ignored};
    ReadStatus status = READ_PHRASE;
    for (Term *phrase = NULL; status == READ_PHRASE;)
        status = parse_phrase(&reading, &text, &phrase);
    diagnostics_free(&ignored);
    arena_free(&arena);
    return status == READ_INCOMPLETE;
}

static bool holds(Repl *repl, const Source *source) {
    Session *session = repl->workspace.session;
    Diagnostics ignored = {0};
    Phrase phrase;
    session_open(session, source);
    bool derived = session_read(session, &phrase, &ignored) == READ_PHRASE;
    if (derived) {
        derived = session_derive(session, &phrase, &(DeriveOptions){0}, &ignored).verdict ==
                  VERDICT_HOLDS;
        session_finish(session, false);
    }
    diagnostics_free(&ignored);
    return derived;
}

/* What newcomers try first is a command, unless it means something in the language. */
static const Source *as_meant(Repl *repl, const Source *source) {
    static const char *const habits[][2] = {{"help", ":help"},   {"?", ":help"},
                                            {"exit", ":quit"},   {"quit", ":quit"},
                                            {"(exit)", ":quit"}, {"exit()", ":quit"}};
    Place text = place_trim(place_whole(source));
    for (size_t i = 0; i < COUNT_OF(habits); i++)
        if (text_equals(place_text(text), place_length(text), habits[i][0]) && !holds(repl, source))
            return source_new(&repl->workspace.arena, INPUT_NAME, habits[i][1],
                              strlen(habits[i][1]));
    return source;
}

/* Acts on the pending lines, unless more could complete them and `may_wait`. */
static void take_pending(Repl *repl, bool may_wait) {
    Arena *arena = &repl->workspace.arena;
    size_t mark = arena_mark(arena);
    size_t length = repl->pending.length;
    const Source *source = source_new(
        arena, INPUT_NAME, arena_copy_text(arena, buffer_text(&repl->pending), length), length);
    source = as_meant(repl, source);
    CommandLine line = repl_command_read(place_whole(source));
    bool is_command = place_length(line.word) > 0;
    if (may_wait && (!is_command || (line.command && line.command->takes_phrase)) &&
        is_incomplete(repl, line.argument)) {
        arena_release(arena, mark);
        return;
    }
    buffer_truncate(&repl->pending, 0);
    if (is_command)
        repl_command_run(repl, &line);
    else
        repl_take_source(repl, source);
}

void repl_take_line(Repl *repl, const char *bytes, size_t length) {
    Arena arena = {0};
    const Source *line =
        input_from_bytes(&arena, INPUT_NAME, bytes, length, repl->workspace.diagnostics);
    if (line) {
        /* A phrase's next line may start with a colon, but hardly with a command's full name. */
        CommandLine command = repl_command_read(place_whole(line));
        if (command.command && !command.is_abbreviated)
            repl_end(repl);
        if (repl->pending.length)
            buffer_add_char(&repl->pending, '\n');
        bool ended = line->length && line->text[line->length - 1] == '\n';
        buffer_add_bytes(&repl->pending, line->text, line->length - ended);
        take_pending(repl, repl->pending.length < repl->workspace.limits.file_size);
    }
    arena_free(&arena);
    repl->flush(repl->context, &repl->out);
}

void repl_end(Repl *repl) {
    if (repl->pending.length)
        take_pending(repl, false);
    repl->flush(repl->context, &repl->out);
}

void repl_free(Repl *repl) {
    workspace_free(&repl->workspace);
    buffer_free(&repl->out);
    buffer_free(&repl->pending);
}
