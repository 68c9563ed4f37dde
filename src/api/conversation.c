/* The REPL, at the host's terminal. */
#include "api/call.h"
#include "base/text.h"
#include "classroom/repl/repl.h"
#include "host/host.h"

typedef struct {
    Call *call;
    Repl repl;
} Conversation;

static void flush(void *context, Buffer *out) {
    Conversation *conversation = context;
    call_write(conversation->call, out);
    call_report(conversation->call);
    conversation->repl.quit |= conversation->call->is_stopped;
}

static void follow_width(Conversation *conversation) {
    const VdashTerminal *terminal = host_terminal();
    if (conversation->call->given.width || !terminal->columns)
        return;
    size_t columns = terminal->columns(host_context());
    conversation->repl.stepper.options.width = columns < LEAST_WIDTH ? LEAST_WIDTH : columns;
}

static void write_prompt(Buffer *prompt, const Repl *repl) {
    const char *name = repl->workspace.language->name;
    buffer_truncate(prompt, 0);
    text_add_visible(prompt, name, strlen(name));
    if (repl->pending.length) {
        size_t width = text_width(buffer_text(prompt), prompt->length);
        buffer_truncate(prompt, 0);
        buffer_repeat(prompt, ".", width);
    }
    buffer_add(prompt, "> ");
}

static void take_line(Repl *repl, VdashLineStatus status, const Buffer *line) {
    if (status == VDASH_LINE) {
        repl_take_line(repl, buffer_text(line), line->length);
        return;
    }
    if (status == VDASH_LINE_TOO_LONG) {
        diagnostics_error(repl->workspace.diagnostics, (Place){0},
                          "a line is longer than %zu bytes", repl->workspace.limits.file_size);
        diagnostics_limit(repl->workspace.diagnostics, LIMIT_FILE_SIZE);
    }
    if (status != VDASH_NO_LINE)
        buffer_truncate(&repl->pending, 0);
    repl_end(repl);
}

static void take_lines(Conversation *conversation) {
    const VdashTerminal *terminal = host_terminal();
    Repl *repl = &conversation->repl;
    Buffer prompt = {0};
    Buffer line = {0};
    for (VdashLineStatus status = VDASH_LINE;
         terminal->read_line && status != VDASH_NO_LINE && !repl->quit;) {
        write_prompt(&prompt, repl);
        buffer_truncate(&line, 0);
        status = terminal->read_line(host_context(), prompt.data, repl->pending.length > 0,
                                     repl->workspace.limits.file_size, buffer_sink, &line);
        follow_width(conversation);
        take_line(repl, status, &line);
    }
    buffer_free(&prompt);
    buffer_free(&line);
}

VdashResult *vdash_converse(const VdashText *programs, size_t count, const VdashOptions *options) {
    Call *call = call_begin(NULL, options);
    Conversation conversation = {call,
                                 {.workspace = {.limits = *call_limits(call),
                                                .diagnostics = &call->diagnostics,
                                                .interrupted = host_terminal()->interrupted,
                                                .infers = call->given.infer_environment},
                                  .stepper = call->stepper,
                                  .flush = flush,
                                  .context = &conversation}};
    Repl *repl = &conversation.repl;
    repl->stepper.interrupted = repl->workspace.interrupted;
    follow_width(&conversation);
    bool is_open =
        call_takes_only(call, "text") && call_environment(call, &repl->workspace.assumed) &&
        workspace_switch(&repl->workspace, call_rules_for(call, count ? programs[0].name : NULL));
    for (size_t i = 0; is_open && i < count; i++) {
        const Source *source = call_read(call, &call->scratch, programs[i]);
        if (source)
            repl_take_source(repl, source);
    }
    flush(&conversation, &repl->out);
    if (is_open)
        take_lines(&conversation);
    repl_free(repl);
    return call_end(call, is_open ? VDASH_OK : VDASH_UNUSABLE);
}
