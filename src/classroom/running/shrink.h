/* Makes a program smaller while something stays true of it. It knows only the grammar. */
#ifndef VDASH_CLASSROOM_RUNNING_SHRINK_H
#define VDASH_CLASSROOM_RUNNING_SHRINK_H

#include "base/buffer.h"
#include "language/language.h"

typedef bool (*ProgramTest)(void *context, const char *program);

/* Replaces `program`, one phrase, by the shortest that it finds for which `holds` is true. */
void shrink_program(Buffer *program, const Language *language, const Limits *limits,
                    ProgramTest holds, void *context);

#endif
