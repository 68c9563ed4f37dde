/* The ways in which people lay a derivation out. Each adds steps to the reader, and hangs premises
 * under their conclusions or cites them. */
#ifndef VDASH_VERIFY_READ_LAYOUTS_H
#define VDASH_VERIFY_READ_LAYOUTS_H

#include "verify/read/reader.h"

/* A step that has a line to itself. */
typedef struct {
    OutlineLine line;
    WrittenStep *step;
    bool starts_paragraph;
} StepLine;

/* indented.c: premises are indented, below their conclusion or above it. */
void indented_link(const StepLine *lines, size_t count);

/* numbered.c: `4. judgment by Rule 1, 2, 3`. Linking divides the lines too. */
bool numbered_starts(OutlineReader *reader, const OutlineLine *line);
void numbered_link(OutlineReader *reader, StepLine *lines, size_t count);

/* braces.c: `judgment by Rule { premise; premise };`. False, with nothing read, for other text. */
bool braces_read(OutlineReader *reader);

/* drawn.c: premises over a bar. The trees of a text may refer to each other's pieces. */
typedef struct DrawnPiece DrawnPiece;

typedef struct {
    WrittenStep *citation;
    const DrawnPiece *piece;
} PieceUse;

typedef struct {
    NameTable names;
    VECTOR(DrawnPiece *) by_name; /* the latest with each */
    VECTOR(PieceUse) uses;
} DrawnPieces;

bool drawn_is_tree(const Grammar *grammar, Place paragraph);
void drawn_read(OutlineReader *reader, DrawnPieces *pieces, Place paragraph);
/* Settles every citation of a piece, and starts afresh. */
void drawn_finish(OutlineReader *reader, DrawnPieces *pieces);

#endif
