/* Lines that the user edits, through libedit, with a history that lasts from run to run. */
#include "cli/host/terminal.h"

#include "base/buffer.h"
#include "base/memory.h"

#include <errno.h>
#include <histedit.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { HISTORY_SIZE = 1000 };

struct LineEditor {
    EditLine *edit;
    History *history;
    Buffer history_path; /* empty if there is nowhere to keep it */
    const char *prompt;
};

static const char *current_prompt(EditLine *edit) {
    void *editor = NULL;
    el_get(edit, EL_CLIENTDATA, &editor);
    return ((const LineEditor *)editor)->prompt;
}

static void find_history(Buffer *path) {
    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    if (state && state[0] == '/')
        buffer_format(path, "%s/vdash/history", state);
    else if (home && home[0])
        buffer_format(path, "%s/.local/state/vdash/history", home);
}

/* A history that cannot be saved is no reason to interrupt the work. */
static void save_history(LineEditor *editor) {
    char *path = editor->history_path.data;
    if (!path)
        return;
    for (char *slash = path; (slash = strchr(slash + 1, '/')); *slash = '/') {
        *slash = '\0';
        mkdir(path, S_IRWXU);
    }
    HistEvent event;
    history(editor->history, &event, H_SAVE, path);
}

LineEditor *line_editor_new(void) {
    LineEditor *editor = memory_zeroed(1, sizeof *editor);
    /* In an ASCII locale, libedit would drop the characters that a phrase may be pasted with. */
    if (!setlocale(LC_CTYPE, "") || MB_CUR_MAX == 1)
        (void)setlocale(LC_CTYPE, "C.UTF-8");
    editor->edit = el_init("vdash", stdin, stdout, stderr);
    editor->history = history_init();
    if (!editor->edit || !editor->history)
        memory_exhausted();
    HistEvent event;
    history(editor->history, &event, H_SETSIZE, HISTORY_SIZE);
    find_history(&editor->history_path);
    if (editor->history_path.length)
        history(editor->history, &event, H_LOAD, editor->history_path.data);
    el_set(editor->edit, EL_CLIENTDATA, editor);
    el_set(editor->edit, EL_PROMPT, current_prompt);
    el_set(editor->edit, EL_EDITOR, "emacs");
    el_set(editor->edit, EL_HIST, history, editor->history);
    el_set(editor->edit, EL_SIGNAL, 1);
    el_set(editor->edit, EL_BIND, "^R", "em-inc-search-prev", NULL);
    el_set(editor->edit, EL_BIND, "\\e[3~", "ed-delete-next-char", NULL);
    el_source(editor->edit, NULL);
    return editor;
}

static void remember(LineEditor *editor, const char *line, bool continues) {
    HistEvent event;
    if (continues && history(editor->history, &event, H_FIRST) != -1) {
        history(editor->history, &event, H_ADD, "\n");
        history(editor->history, &event, H_ADD, line);
    } else if (line[strspn(line, " \t")]) {
        history(editor->history, &event, H_ENTER, line);
    }
    save_history(editor);
}

VdashLineStatus line_editor_read(LineEditor *editor, const char *prompt, bool continues,
                                 VdashSink *sink, void *to) {
    editor->prompt = prompt;
    el_resize(editor->edit);
    int count = 0;
    errno = 0;
    const char *text = el_gets(editor->edit, &count);
    if (!text || count <= 0)
        return count < 0 && errno == EINTR ? VDASH_LINE_INTERRUPTED : VDASH_NO_LINE;
    size_t length = strlen(text);
    length -= length && text[length - 1] == '\n';
    char *line = memory_copy_text(text, length);
    sink(to, line, length);
    remember(editor, line, continues);
    free(line);
    return VDASH_LINE;
}

void line_editor_free(LineEditor *editor) {
    el_end(editor->edit);
    history_end(editor->history);
    buffer_free(&editor->history_path);
    free(editor);
}
