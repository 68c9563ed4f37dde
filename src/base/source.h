/* Text that was read, and places in it. The text is valid UTF-8 with \n line ends and no NUL. */
#ifndef VDASH_BASE_SOURCE_H
#define VDASH_BASE_SOURCE_H

#include "base/arena.h"

#include <stdbool.h>
#include <stdint.h>

/* Byte offsets; `end` is exclusive. */
typedef struct {
    uint32_t start, end;
} Span;

/* Both count from 1, and columns count characters. */
typedef struct {
    size_t line, column;
} Position;

typedef struct Source Source;
struct Source {
    const char *name; /* as messages show it */
    const char *text; /* ended by a NUL */
    size_t length;
    const Source *origin; /* for an excerpt, the file that it came from */
    Span origin_span;
    const Position *checkpoints; /* the position of every so-many-th byte */
};

typedef struct {
    const Source *source; /* NULL: no place */
    Span span;
} Place;

/* Neither copies its text, which must outlive the source. */
const Source *source_new(Arena *arena, const char *name, const char *text, size_t length);
/* Text that stands in `origin` with extra characters (indentation, quotes), as a YAML scalar does.
 */
const Source *source_excerpt(Arena *arena, Place origin, const char *text);

Place place_of(const Source *source, size_t start, size_t end);
Place place_whole(const Source *source);
Place place_trim(Place place);
/* Follows excerpts back to the file. */
Place place_in_file(Place place);
/* Where the place starts in its file. */
Position place_position(Place place);

static inline const char *place_text(Place place) {
    return place.source->text + place.span.start;
}

static inline size_t place_length(Place place) {
    return place.span.end - place.span.start;
}

static inline char *place_copy(Arena *arena, Place place) {
    return arena_copy_text(arena, place_text(place), place_length(place));
}

static inline bool span_contains(Span outer, Span inner) {
    return outer.start <= inner.start && inner.end <= outer.end;
}

#endif
