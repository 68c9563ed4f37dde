/* The REPL's commands, each a colon and a word. */
#ifndef VDASH_CLASSROOM_REPL_REPL_COMMANDS_H
#define VDASH_CLASSROOM_REPL_REPL_COMMANDS_H

#include "classroom/repl/repl.h"

typedef struct {
    const char *name;
    const char *argument; /* what help calls it, in brackets if it may be left out; or NULL */
    bool takes_phrase;    /* so its argument may go on over further lines */
    const char *help;
    void (*run)(Repl *repl, Place argument);
} ReplCommand;

typedef struct {
    const ReplCommand *command; /* NULL if the word names none */
    bool is_abbreviated;
    Place word, argument; /* the word is empty unless the text starts with a colon */
} CommandLine;

CommandLine repl_command_read(Place text);
void repl_command_run(Repl *repl, const CommandLine *line);

#endif
