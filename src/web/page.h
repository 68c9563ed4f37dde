/* Puts the page together from the files of page/. It has three uses: it replays recorded steps, it
 * holds the engine and derives as a student types, or it lets a handout be filled in. */
#ifndef VDASH_WEB_PAGE_H
#define VDASH_WEB_PAGE_H

#include "classroom/worksheet/handout.h"

#define PAGE_END "</body>\n</html>\n"

/* From the doctype to the start of the body. */
void page_begin(Buffer *out, const char *title);
/* What replays the phrases before it. It needs no engine. */
void page_add_stepper(Buffer *out);

typedef struct {
    /* A course's own, loaded with their evaluation rules. With none, all that ship are offered. */
    const Language *const *languages;
    size_t count;
    const char *first;   /* the name of the shipped rule set to open with */
    const char *program; /* to open with; or NULL */
} PageContents;

/* The whole page. `engine` is VdashOptions' `page_engine`. */
void page_write(Buffer *out, const PageContents *contents, const char *const *engine,
                const Limits *limits);
/* Lets a handout be filled in. `handout` ends with the whole of it, as the format html wrote it. */
void page_add_answering(Buffer *handout, const Answering *answering, const char *const *engine);

#endif
