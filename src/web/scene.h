/* A tree as the page's script gets it: JSON with the places that layout/ gave it, at one or more
 * widths. The script lays nothing out. page.d.ts describes the data. */
#ifndef VDASH_WEB_SCENE_H
#define VDASH_WEB_SCENE_H

#include "formats/json/json.h"
#include "layout/layout.h"
#include "recording/recording.h"

typedef struct Scene Scene;

/* Start with the first two set, and write into an open object. Each piece of markup is written
 * once, by scene_finish, and is named elsewhere by its number. */
struct Scene {
    Json *json;
    View *view;
    /* Adds more to the object of a box that shows a node; or NULL. */
    void (*add_to_box)(Scene *scene, const Box *box, const Measure *measure);
    const void *context;

    Arena arena;
    NameTable interned;
    VECTOR(const Name *) texts;
    Buffer markup; /* the next text */
    size_t limit;  /* of the output's length, past which writing stops; 0 for none */
};

/* Each returns the number of a text. The first takes `markup`, and empties it. */
size_t scene_markup(Scene *scene);
size_t scene_styled(Scene *scene, Styled text);
size_t scene_paragraph(Scene *scene, const Paragraph *paragraph);
/* `about` may be NULL. */
size_t scene_card(Scene *scene, const RuleText *rule, const char *about);

/* Room that a layout allows for, and that is not drawn. */
void scene_pad(Arena *arena, Styled *text, size_t columns);
Measure scene_measure(size_t columns);
bool scene_is_full(const Scene *scene);

/* `widths` are in characters, widest first, and ended by 0. One is left out if a wider drawing
 * already fits it. */
void scene_add_drawings(Scene *scene, const size_t *widths);
/* Adds the legend and the texts, and frees the scene. */
void scene_finish(Scene *scene);

/* phrase.c. All that the page shows of one phrase, into an open object. `recording` is NULL, or is
 * finished and `view` is its own. The view gains room for the steps, so draw it elsewhere first.
 * False after reporting a limit. */
typedef struct {
    const Report *report;
    View *view;
    const Recording *recording;
    const size_t *widths;
} ShownPhrase;

bool scene_of_phrase(Json *json, const ShownPhrase *phrase, const Limits *limits,
                     Diagnostics *diagnostics);
/* Into the open object if `key` is NULL, and else as an object of its own. */
void scene_add_extent(Json *json, const char *key, Span span);
/* Markup: a sentence on what the phrase comes to, and all else that there is to say of it.
 * `explanation` is NULL if it holds. The first is false after reporting a limit. */
bool summary_write(Buffer *out, const Report *report, const Explanation *explanation,
                   const Limits *limits, Diagnostics *diagnostics);
void ending_write(Buffer *out, const Report *report, const Explanation *explanation);

/* steps.c. Adds the steps and their drawings. */
void scene_add_steps(Scene *scene, const Recording *recording, const size_t *widths);

#endif
