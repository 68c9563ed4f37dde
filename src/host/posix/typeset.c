/* Runs pdflatex in a private folder. Signals that would end the program are held back meanwhile:
 * one that arrives stops pdflatex, and takes effect once the folder is gone. */
#include "base/arena.h"
#include "base/memory.h"
#include "host/host.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { NOT_STARTED = 127, FILE_MODE = 0600 };

typedef struct {
    Arena arena;
    char *folder;
    sigset_t held, before;
    struct sigaction child_action; /* as it was before */
    VdashSink *sink;
    void *to;
} Job;

static void do_nothing(int number) {
    (void)number;
}

static void hold_signals(Job *job) {
    static const int fatal[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGALRM, SIGXCPU};
    sigemptyset(&job->held);
    sigaddset(&job->held, SIGCHLD);
    for (size_t i = 0; i < COUNT_OF(fatal); i++) {
        struct sigaction action = {0};
        if (sigaction(fatal[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN)
            sigaddset(&job->held, fatal[i]);
    }
    /* Left ignored, there would be no child to wait for. Left at its default, macOS discards the
     * signal although it is blocked, and sigwait never returns. */
    sigaction(SIGCHLD, &(struct sigaction){.sa_handler = do_nothing}, &job->child_action);
    sigprocmask(SIG_BLOCK, &job->held, &job->before);
}

static void release_signals(const Job *job) {
    sigaction(SIGCHLD, &job->child_action, NULL);
    sigprocmask(SIG_SETMASK, &job->before, NULL);
}

static const char *path_of(Job *job, const char *name) {
    return arena_format(&job->arena, "%s/%s", job->folder, name);
}

/* As a line of TeX's log would say it. */
static VdashTypesetting fail(Job *job, const char *what, const char *why) {
    const char *line = arena_format(&job->arena, "\n! %s: %s\n", what, why);
    job->sink(job->to, line, strlen(line));
    return VDASH_TEX_FAILED;
}

static void remove_folder(Job *job) {
    DIR *folder = opendir(job->folder);
    for (const struct dirent *entry; folder && (entry = readdir(folder));)
        unlinkat(dirfd(folder), entry->d_name, 0);
    if (folder)
        closedir(folder);
    rmdir(job->folder);
}

static bool give_file(Job *job, const char *name) {
    return !vdash_posix_host()->read(NULL, path_of(job, name), SIZE_MAX, job->sink, job->to);
}

/* Some of its complaints, such as that of an overlong line, never reach the log. */
_Noreturn static void become_pdflatex(const Job *job) {
    int nothing = open("/dev/null", O_RDWR);
    if (nothing < 0 || chdir(job->folder) != 0)
        _exit(EXIT_FAILURE);
    dup2(nothing, STDIN_FILENO);
    dup2(nothing, STDOUT_FILENO);
    int complaints = open("complaints", O_WRONLY | O_CREAT, FILE_MODE);
    dup2(complaints < 0 ? nothing : complaints, STDERR_FILENO);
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

static VdashTypesetting run(Job *job, const char *latex, size_t length) {
    FILE *file = fopen(path_of(job, "sheet.tex"), "wb");
    bool is_written = file && fwrite(latex, 1, length, file) == length;
    if ((file && fclose(file) != 0) || !is_written)
        return fail(job, "its input cannot be written", strerror(errno));
    pid_t child = fork();
    if (child == 0)
        become_pdflatex(job);
    if (child < 0)
        return fail(job, "it cannot be started", strerror(errno));
    int status = wait_for(job, child);
    if (WIFSIGNALED(status))
        return fail(job, "it was stopped", strsignal(WTERMSIG(status)));
    if (WEXITSTATUS(status) == NOT_STARTED)
        return VDASH_TEX_MISSING;
    if (status == 0 && give_file(job, "sheet.pdf"))
        return VDASH_TYPESET;
    give_file(job, "sheet.log");
    job->sink(job->to, "\n", 1);
    give_file(job, "complaints");
    return VDASH_TEX_FAILED;
}

VdashTypesetting posix_typeset(void *context, const char *latex, size_t length, VdashSink *sink,
                               void *to) {
    (void)context;
    Job job = {.sink = sink, .to = to};
    hold_signals(&job);
    const char *parent = getenv("TMPDIR");
    parent = parent && *parent ? parent : "/tmp";
    job.folder = arena_format(&job.arena, "%s/vdash-XXXXXX", parent);
    VdashTypesetting result = VDASH_TEX_FAILED;
    if (mkdtemp(job.folder)) {
        result = run(&job, latex, length);
        remove_folder(&job);
    } else {
        const char *why = strerror(errno);
        fail(&job, arena_format(&job.arena, "cannot make a folder for it in TMPDIR, %s", parent),
             why);
    }
    arena_free(&job.arena);
    release_signals(&job);
    return result;
}
