/* Has the host make a PDF, and passes on why pdflatex could not. */
#include "base/text.h"
#include "formats/typeset/latex.h"
#include "host/host.h"

enum { MOST_QUOTED = 200 };

static const char PACKAGES[] =
    "on Debian or Ubuntu: sudo apt install texlive-latex-base texlive-latex-recommended "
    "texlive-science texlive-fonts-recommended lmodern";

static void take_bytes(void *to, const char *bytes, size_t length) {
    buffer_add_bytes(to, bytes, length);
}

/* The first line that starts with `!` says what went wrong. Failing that, the last words do. */
static const char *find_reason(Buffer *log) {
    for (size_t i = 0; i < log->length; i++)
        if (!log->data[i])
            log->data[i] = ' ';
    const char *mark = strstr(buffer_text(log), "\n! ");
    if (mark)
        return mark + strlen("\n! ");
    while (log->length && text_is_space(log->data[log->length - 1]))
        buffer_truncate(log, log->length - 1);
    const char *line_end = strrchr(buffer_text(log), '\n');
    return line_end ? line_end + 1 : log->length ? log->data : "it wrote no PDF and no log";
}

static void report_failure(Buffer *log, Diagnostics *diagnostics) {
    const char *reason = find_reason(log);
    size_t length = strcspn(reason, "\n");
    diagnostics_file_error(diagnostics, NULL, "pdflatex failed: %.*s",
                           (int)(length < MOST_QUOTED ? length : MOST_QUOTED), reason);
    const char *said = VECTOR_LAST(diagnostics->list).message;
    if (strstr(said, "not found") || strstr(said, "not loadable"))
        diagnostics_help(diagnostics, "%s", PACKAGES);
    else
        diagnostics_help(diagnostics, "the format `latex` writes what it was given");
}

bool latex_compile(Buffer *pdf, const Buffer *source, Diagnostics *diagnostics) {
    Buffer result = {0};
    VdashTypesetting state = host_typeset(buffer_text(source), source->length, take_bytes, &result);
    if (state == VDASH_TYPESET) {
        buffer_add_bytes(pdf, result.data, result.length);
    } else if (state == VDASH_TEX_FAILED) {
        report_failure(&result, diagnostics);
    } else {
        diagnostics_file_error(diagnostics, NULL, "a PDF needs `pdflatex`, which was not found");
        diagnostics_help(diagnostics, "%s", PACKAGES);
        diagnostics_help(diagnostics, "or write the format `latex`, and compile it elsewhere");
    }
    buffer_free(&result);
    return state == VDASH_TYPESET;
}
