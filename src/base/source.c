#include "base/source.h"

#include "base/text.h"

enum { CHECKPOINT_GAP = 4096 };

static Position advance(Position position, const char *text, size_t length) {
    const char *end = text + length;
    for (const char *newline; (newline = memchr(text, '\n', (size_t)(end - text)));
         text = newline + 1)
        position = (Position){position.line + 1, 1};
    position.column += text_characters(text, (size_t)(end - text));
    return position;
}

const Source *source_new(Arena *arena, const char *name, const char *text, size_t length) {
    size_t count = length / CHECKPOINT_GAP + 1;
    Position *checkpoints = ARENA_ARRAY(arena, Position, count);
    checkpoints[0] = (Position){1, 1};
    for (size_t i = 1; i < count; i++)
        checkpoints[i] =
            advance(checkpoints[i - 1], text + (i - 1) * CHECKPOINT_GAP, CHECKPOINT_GAP);
    Source *source = ARENA_NEW(arena, Source);
    *source = (Source){.name = name, .text = text, .length = length, .checkpoints = checkpoints};
    return source;
}

const Source *source_excerpt(Arena *arena, Place origin, const char *text) {
    Source *source = ARENA_NEW(arena, Source);
    *source = (Source){.name = origin.source->name,
                       .text = text,
                       .length = strlen(text),
                       .origin = origin.source,
                       .origin_span = origin.span};
    return source;
}

Place place_of(const Source *source, size_t start, size_t end) {
    return (Place){source, {(uint32_t)start, (uint32_t)end}};
}

Place place_whole(const Source *source) {
    return place_of(source, 0, source->length);
}

Place place_trim(Place place) {
    const char *text = place.source->text;
    while (place_length(place) && text_is_space(text[place.span.start]))
        place.span.start++;
    while (place_length(place) && text_is_space(text[place.span.end - 1]))
        place.span.end--;
    return place;
}

/* Lines the excerpt's visible bytes up with the origin's, and gives where byte `offset` fell. */
static uint32_t origin_offset(const Source *excerpt, size_t offset) {
    const char *origin = excerpt->origin->text;
    uint32_t next = excerpt->origin_span.start;
    for (size_t i = 0; i <= offset && i < excerpt->length; i++) {
        if (text_is_space(excerpt->text[i]))
            continue;
        const char *found =
            memchr(origin + next, excerpt->text[i], excerpt->origin_span.end - next);
        if (!found)
            continue; /* written as an escape */
        if (i == offset)
            return (uint32_t)(found - origin);
        next = (uint32_t)(found - origin) + 1;
    }
    return next;
}

Place place_in_file(Place place) {
    while (place.source && place.source->origin) {
        place = place_trim(place);
        uint32_t start = origin_offset(place.source, place.span.start);
        uint32_t end =
            place_length(place) ? origin_offset(place.source, place.span.end - 1) + 1 : start;
        if (end > place.source->origin_span.end)
            end = place.source->origin_span.end;
        place = place_of(place.source->origin, start, end);
    }
    return place;
}

Position place_position(Place place) {
    place = place_in_file(place);
    size_t checkpoint = place.span.start / CHECKPOINT_GAP;
    return advance(place.source->checkpoints[checkpoint],
                   place.source->text + checkpoint * CHECKPOINT_GAP,
                   place.span.start % CHECKPOINT_GAP);
}
