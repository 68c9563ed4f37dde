#include "base/memory.h"
#include "cli/destination.h"
#include "cli/host/archive.h"
#include "cli/host/output.h"
#include "cli/host/terminal.h"
#include "cli/options.h"

#include <fcntl.h>
#include <gmp.h>
#include <unistd.h>

static VdashStatus print_about(Invocation *invocation) {
    Buffer text = {0};
    if (option_value(invocation, "help"))
        help_print(&text, invocation->command, !invocation->names_command);
    else
        buffer_format(&text, "vdash %s\n", vdash_version());
    invocation->output = NULL;
    VdashStatus status = write_own_output(invocation, &text, false, &(VdashResult){0});
    buffer_free(&text);
    return status;
}

static VdashStatus run(Invocation *invocation, int count, char **arguments) {
    if (!options_read(invocation, count, arguments))
        return VDASH_UNUSABLE;
    if (option_value(invocation, "help") || option_value(invocation, "version"))
        return print_about(invocation);
    const Command *command = invocation->command;
    if (!(command->groups & OPTIONS_FORMAT) && !check_suffix(invocation))
        return VDASH_UNUSABLE;
    return command->run(invocation);
}

/* The next file opened would take the place of a closed stream, and get what is written to that.
 * The stand-in is opened the wrong way round, so that using it fails as before. */
static void reserve_standard_streams(void) {
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (fcntl(stream, F_GETFD) < 0)
            (void)open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

/* GMP's own functions abort when memory runs out. */
static void *allocate_limbs(size_t size) {
    return memory_resize(NULL, size, 1);
}

static void *resize_limbs(void *limbs, size_t old_size, size_t size) {
    (void)old_size;
    return memory_resize(limbs, size, 1);
}

int main(int count, char **arguments) {
    reserve_standard_streams();
    VdashHost host = *vdash_posix_host();
    host.out_of_memory = exit_out_of_memory;
    host.write = output_write_file;
    host.make_folder = output_make_folder;
    host.archives = &zip_archives;
    host.terminal = &standard_terminal;
    vdash_use_host(&host);
    mp_set_memory_functions(allocate_limbs, resize_limbs, NULL);
    /* Past a limit on file size, a write should fail and be reported, as on a full disk. */
    (void)signal(SIGXFSZ, SIG_IGN);
    Invocation invocation = {0};
    VdashStatus status = run(&invocation, count, arguments);
    clear_progress();
    arena_free(&invocation.arena);
    return (int)status;
}
