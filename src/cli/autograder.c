/* A Gradescope autograder. It carries the running program with its libraries and their loader, so
 * it needs no network and no package, whichever Linux the service runs. */
#ifdef __linux__
#define _GNU_SOURCE // NOLINT: glibc asks for this name, for dl_iterate_phdr
#include <link.h>
#include <sys/auxv.h>
#endif

#include "cli/course.h"
#include "cli/destination.h"
#include "cli/host/archive.h"

static const char SETUP[] =
    "#!/bin/sh\n"
    "# Nothing needs installing. This checks that the worksheet loads.\n"
    "set -eu\n"
    "source=$(cd \"$(dirname \"$0\")\" && pwd)\n"
    "[ -d \"$source/program\" ] || source=/autograder/source\n"
    "chmod +x \"$source\"/program/* \"$source/vdash\"\n"
    "\"$source/vdash\" worksheet \"$(cat \"$source/worksheet-path\")\" >/dev/null\n";

static const char RUN[] =
    "#!/bin/sh\n"
    "set -eu\n"
    "root=$(cd \"$(dirname \"$0\")\" && pwd)\n"
    "[ -d \"$root/source\" ] || root=$(dirname \"$root\")\n"
    "source=$root/source\n"
    "results=$root/results/results.json\n"
    "about() {\n"
    "    tr -d '\\n' <\"$root/submission_metadata.json\" | grep -o '\"users\" *: *\\[[^]]*' |\n"
    "        grep -o \"\\\"$1\\\" *: *\\\"[^\\\"]*\" | head -n 1 | sed 's/.*\"//'\n"
    "}\n"
    "set --\n"
    "if [ -f \"$source/roster.csv\" ]; then\n"
    "    set -- --roster \"$source/roster.csv\" --issued \"$source/issued.csv\" \\\n"
    "        --student=\"$(about email)\" --student=\"$(about sid)\" --student=\"$(about name)\"\n"
    "fi\n"
    "mkdir -p \"$root/results\"\n"
    "rm -f \"$results\"\n"
    "\"$source/vdash\" verify --worksheet \"$(cat \"$source/worksheet-path\")\" \"$@\" \\\n"
    "    -f gradescope -o \"$results\" \"$root/submission\" || test -s \"$results\"\n";

typedef struct {
    Invocation *invocation;
    VdashCourseFiles files;
    Archive *archive;
    bool is_whole, has_loader;
    Arguments added;
} Bundle;

static void add_member(Bundle *bundle, VdashText member, bool is_program) {
    for (size_t i = 0; i < bundle->added.count; i++)
        if (strcmp(bundle->added.items[i], member.name) == 0)
            return;
    ARENA_PUSH(&bundle->invocation->arena, bundle->added, member.name);
    if (bundle->is_whole && !(bundle->is_whole = archive_add(bundle->archive, member, is_program)))
        report_error(bundle->invocation, member.name, NULL, "cannot pack this file");
}

static void add_text(Bundle *bundle, const char *name, const char *text, bool is_program) {
    add_member(bundle, (VdashText){name, text, strlen(text)}, is_program);
}

static void add_file(Bundle *bundle, const char *name, const char *path, bool is_program) {
    Buffer bytes = {0};
    int error =
        bundle->is_whole ? vdash_posix_host()->read(NULL, path, SIZE_MAX, buffer_sink, &bytes) : 0;
    if (error)
        report_error(bundle->invocation, path, NULL, "cannot read this file: %s", strerror(error));
    bundle->is_whole &= !error;
    add_member(bundle, (VdashText){name, buffer_text(&bytes), bytes.length}, is_program);
    buffer_free(&bytes);
}

#ifdef __linux__
static int add_library(struct dl_phdr_info *library, size_t size, void *context) {
    (void)size;
    Bundle *bundle = context;
    const char *name = strrchr(library->dlpi_name, '/');
    bool is_loader = library->dlpi_addr == getauxval(AT_BASE);
    if (name)
        add_file(
            bundle,
            arena_format(&bundle->invocation->arena, "program%s", is_loader ? "/loader" : name),
            library->dlpi_name, true);
    bundle->has_loader |= name && is_loader;
    return 0;
}
#endif

static void add_program(Bundle *bundle) {
#if defined(__linux__) && defined(__x86_64__)
    const bool suits_the_service = true;
#else
    const bool suits_the_service = false;
#endif
    if (!suits_the_service) {
        report_error(bundle->invocation, NULL, NULL,
                     "an autograder carries this very program, and Gradescope runs Linux "
                     "on x86-64; make it on such a machine, or in a container");
        bundle->is_whole = false;
    }
    add_file(bundle, "program/vdash", "/proc/self/exe", true);
#ifdef __linux__
    dl_iterate_phdr(add_library, bundle);
#endif
}

static void add_quoted(Buffer *out, const char *text) {
    buffer_add_char(out, '\'');
    for (; *text; text++)
        buffer_add(out, *text == '\'' ? "'\\''" : (char[]){*text, '\0'});
    buffer_add_char(out, '\'');
}

static void add_option(Buffer *out, const char *name, const char *value) {
    if (!value)
        return;
    buffer_format(out, " --%s=", name);
    add_quoted(out, value);
}

/* With links followed; the path itself if that fails, which reading it then reports. */
static const char *real_path(Arena *arena, const char *path) {
    char *real = realpath(path, NULL);
    const char *copy = arena_format(arena, "%s", real ? real : path);
    free(real);
    return copy;
}

/* The rule files keep their places relative to each other, below `rules/`. Returns what to load. */
static const char *add_rules(Bundle *bundle, Buffer *search_path) {
    Arena *arena = &bundle->invocation->arena;
    Arguments paths = {0};
    for (size_t i = 0; i < bundle->files.rule_file_count; i++)
        ARENA_PUSH(arena, paths, real_path(arena, bundle->files.rule_files[i]));
    size_t shared = paths.count ? strlen(paths.items[0]) : 0;
    for (size_t i = 0; i < paths.count; i++)
        while (shared && (paths.items[0][shared - 1] != '/' ||
                          strncmp(paths.items[0], paths.items[i], shared) != 0))
            shared--;
    const char *reference = bundle->files.language;
    for (size_t i = 0; i < paths.count; i++) {
        reference = arena_format(arena, "rules/%s", paths.items[i] + shared);
        add_file(bundle, reference, paths.items[i], false);
        buffer_format(search_path, "%s%.*s", i ? ":" : "",
                      (int)(strrchr(reference, '/') - reference), reference);
    }
    return reference;
}

/* A script that runs the program with the rules and the options that this run was given. */
static void add_launcher(Bundle *bundle) {
    Buffer search_path = {0};
    Buffer script = {0};
    const char *rules = add_rules(bundle, &search_path);
    buffer_add(&script, "#!/bin/sh\ncd \"$(dirname \"$0\")\" || exit 2\nVDASH_PATH=");
    add_quoted(&script, buffer_text(&search_path));
    buffer_format(&script, "\nexport VDASH_PATH\nexec %sprogram/vdash \"$@\" --seed=%zu",
                  bundle->has_loader ? "program/loader --library-path program " : "",
                  (size_t)bundle->files.seed);
    add_option(&script, "rules", rules);
    add_option(&script, "env", bundle->invocation->options.environment);
    buffer_add_char(&script, '\n');
    add_text(bundle, "vdash", script.data, true);
    buffer_free(&script);
    buffer_free(&search_path);
}

static void add_class(Bundle *bundle) {
    const VdashCourseFiles *files = &bundle->files;
    if (files->is_recorded) {
        add_text(bundle, "roster.csv", files->roster.bytes, false);
        add_text(bundle, "issued.csv", files->record.bytes, false);
    } else if (files->roster.bytes) {
        report_error(bundle->invocation, files->record.name,
                     "make the handouts first, with --roster and without --gradescope",
                     "this does not record a handout of this worksheet for every student");
        bundle->is_whole = false;
    } else if (files->has_variants) {
        report_diagnostic(
            bundle->invocation,
            &(VdashDiagnostic){
                VDASH_WARNING,
                .message = "without --roster, each form is marked as the variant that it names"});
    }
}

static void add_all(Bundle *bundle) {
    VdashText worksheet = bundle->files.worksheet;
    const char *name = strrchr(worksheet.name, '/');
    const char *path =
        arena_format(&bundle->invocation->arena, "worksheet/%s", name ? name + 1 : worksheet.name);
    add_class(bundle);
    add_text(bundle, "setup.sh", SETUP, true);
    add_text(bundle, "run_autograder", RUN, true);
    add_text(bundle, "worksheet-path", path, false);
    add_text(bundle, path, worksheet.bytes, false);
    add_program(bundle);
    add_launcher(bundle);
}

VdashStatus write_autograder(Invocation *invocation, const VdashCourse *course) {
    Bundle bundle = {.invocation = invocation, .archive = archive_create()};
    VdashResult *read = vdash_course_files(&bundle.files, NULL, course, &invocation->options);
    bundle.is_whole = read->status == VDASH_OK;
    if (bundle.is_whole)
        add_all(&bundle);
    Buffer bytes = {0};
    VdashStatus status = archive_finish(bundle.archive, &bytes) && bundle.is_whole
                             ? write_own_output(invocation, &bytes, true, read)
                             : VDASH_UNUSABLE;
    buffer_free(&bytes);
    vdash_result_free(read);
    return status;
}
