/* The parts of a step as text. Each function adds rows at the bottom of the grid. */
#ifndef VDASH_CLASSROOM_STEPPER_STEP_TEXT_H
#define VDASH_CLASSROOM_STEPPER_STEP_TEXT_H

#include "formats/text/grid_view.h"
#include "recording/recording.h"

void draw_sentence(TextGrid *grid, size_t column, Styled sentence);
/* The rule at hand with its premise marked; nothing if there is none. */
void draw_step_rule(TextGrid *grid, size_t column, const Moment *moment);
/* As many to a row as fit. */
void draw_meanings(TextGrid *grid, size_t column, const Lines *meanings, size_t moment);
/* The definition of the node's environment, and of those that it extends. */
void draw_environment(TextGrid *grid, size_t column, const RecordedNode *node, size_t moment);
/* At most `rows` lines of the phrase, with a part of it highlighted. */
void draw_source(TextGrid *grid, size_t column, Place phrase, Span marked, size_t rows);

/* Every step, numbered, and then the tree. False after reporting that it is too long. */
bool steps_print(Buffer *out, Route route, const FormatOptions *options, Diagnostics *diagnostics);

#endif
