/* Runs pdflatex in a private folder. Signals that would end the program are held back meanwhile:
 * one that arrives stops pdflatex, and takes effect once the folder is gone. */
#include "base/memory.h"
#include "base/output.h"
#include "formats/typeset/latex.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { NOT_STARTED = 127, CHUNK = 16384, MOST_QUOTED = 200 };

static const char PACKAGES[] =
    "on Debian or Ubuntu: sudo apt install texlive-latex-base texlive-latex-recommended "
    "texlive-science texlive-fonts-recommended lmodern";

typedef struct {
    Arena arena;
    char *folder;
    sigset_t held, before;
    struct sigaction child_action; /* as it was before */
    Diagnostics *diagnostics;
} Job;

static void hold_signals(Job *job) {
    static const int fatal[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGALRM, SIGXCPU};
    sigemptyset(&job->held);
    sigaddset(&job->held, SIGCHLD);
    for (size_t i = 0; i < COUNT_OF(fatal); i++) {
        struct sigaction action = {0};
        if (sigaction(fatal[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN)
            sigaddset(&job->held, fatal[i]);
    }
    /* If our parent left it ignored, there would be no child to wait for. */
    sigaction(SIGCHLD, &(struct sigaction){.sa_handler = SIG_DFL}, &job->child_action);
    sigprocmask(SIG_BLOCK, &job->held, &job->before);
}

static void release_signals(const Job *job) {
    sigaction(SIGCHLD, &job->child_action, NULL);
    sigprocmask(SIG_SETMASK, &job->before, NULL);
}

static const char *path_of(Job *job, const char *name) {
    return arena_format(&job->arena, "%s/%s", job->folder, name);
}

static bool make_folder(Job *job) {
    const char *parent = getenv("TMPDIR");
    parent = parent && *parent ? parent : "/tmp";
    job->folder = arena_format(&job->arena, "%s/vdash-XXXXXX", parent);
    if (mkdtemp(job->folder))
        return true;
    diagnostics_file_error(job->diagnostics, parent, "cannot make a folder for pdflatex here: %s",
                           strerror(errno));
    diagnostics_help(job->diagnostics, "set TMPDIR to a folder that can be written");
    return false;
}

static void remove_folder(Job *job) {
    DIR *folder = opendir(job->folder);
    for (const struct dirent *entry; folder && (entry = readdir(folder));)
        unlinkat(dirfd(folder), entry->d_name, 0);
    if (folder)
        closedir(folder);
    rmdir(job->folder);
}

static bool read_file(Buffer *out, const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file)
        return false;
    char chunk[CHUNK];
    for (size_t size; (size = fread(chunk, 1, sizeof chunk, file)) > 0;)
        buffer_add_bytes(out, chunk, size);
    bool is_whole = !ferror(file);
    return fclose(file) == 0 && is_whole;
}

_Noreturn static void become_pdflatex(const Job *job) {
    int nothing = open("/dev/null", O_RDWR);
    if (nothing < 0 || chdir(job->folder) != 0)
        _exit(EXIT_FAILURE);
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        dup2(nothing, stream);
    /* TeX may open only files in this folder and on its search path. */
    setenv("openin_any", "p", 1);
    setenv("openout_any", "p", 1);
    setenv("max_print_line", "1000", 1);
    sigprocmask(SIG_SETMASK, &job->before, NULL);
    execlp("pdflatex", "pdflatex", "-no-shell-escape", "-interaction=batchmode", "-halt-on-error",
           "sheet.tex", (char *)NULL);
    _exit(NOT_STARTED);
}

/* The child's wait status. */
static int wait_for(const Job *job, pid_t child) {
    int status = 0;
    while (waitpid(child, &status, WNOHANG) == 0) {
        int number = 0;
        if (sigwait(&job->held, &number) != 0 || number == SIGCHLD)
            continue;
        kill(child, SIGKILL);
        waitpid(child, &status, 0);
        (void)raise(number);
        break;
    }
    return status;
}

/* The first line of the log that starts with `!` says what went wrong. */
static void report_failure(Job *job, int status) {
    Diagnostics *diagnostics = job->diagnostics;
    if (WIFEXITED(status) && WEXITSTATUS(status) == NOT_STARTED) {
        diagnostics_file_error(diagnostics, NULL, "a PDF needs `pdflatex`, which was not found");
        diagnostics_help(diagnostics, "%s", PACKAGES);
        diagnostics_help(diagnostics, "or write LaTeX with -f latex, and compile it elsewhere");
        return;
    }
    Buffer log = {0};
    read_file(&log, path_of(job, "sheet.log"));
    const char *mark = strstr(buffer_text(&log), "\n! ");
    const char *error = mark ? mark + strlen("\n! ") : "it wrote no PDF and gave no reason";
    size_t length = strcspn(error, "\n");
    error = arena_copy_text(&job->arena, error, length < MOST_QUOTED ? length : MOST_QUOTED);
    diagnostics_file_error(diagnostics, NULL, "pdflatex failed: %s",
                           WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : error);
    if (strstr(error, "not found") || strstr(error, "not loadable"))
        diagnostics_help(diagnostics, "%s", PACKAGES);
    else
        diagnostics_help(diagnostics, "-f latex writes what it was given");
    buffer_free(&log);
}

static bool run(Job *job, Buffer *pdf) {
    pid_t child = fork();
    if (child == 0)
        become_pdflatex(job);
    if (child < 0) {
        diagnostics_file_error(job->diagnostics, NULL, "cannot start pdflatex: %s",
                               strerror(errno));
        return false;
    }
    int status = wait_for(job, child);
    size_t before = pdf->length;
    if (status == 0 && read_file(pdf, path_of(job, "sheet.pdf")))
        return true;
    buffer_truncate(pdf, before);
    report_failure(job, status);
    return false;
}

bool latex_compile(Buffer *pdf, const Buffer *source, Diagnostics *diagnostics) {
    Job job = {.diagnostics = diagnostics};
    hold_signals(&job);
    bool made = make_folder(&job);
    if (made) {
        made = output_write_file(path_of(&job, "sheet.tex"), buffer_text(source), source->length,
                                 diagnostics) &&
               run(&job, pdf);
        remove_folder(&job);
    }
    arena_free(&job.arena);
    release_signals(&job);
    return made;
}
