/* From a request to a draft, and from the draft to a problem that the engine has confirmed. */
#ifndef VDASH_GENERATE_PROBLEM_H
#define VDASH_GENERATE_PROBLEM_H

#include "derive/session.h"
#include "generate/draft.h"

/* search.c */
/* Readies a zeroed search, which must not move afterwards. */
void search_start(DraftSearch *search, const Language *language, const Limits *limits);
/* Forgets the last draft and makes another. Its subject, with parts still unknown; or NULL. */
Term *search_draft(DraftSearch *search, size_t budget);
void search_free(DraftSearch *search);

/* request.c */
/* Tells the search what is asked for, and sets the request's steps where it leaves them open. False
 * after reporting why it cannot be met. */
bool request_settle(DraftSearch *search, ProgramRequest *request, Diagnostics *diagnostics);
/* Such as "of 8 to 14 steps using `A` and `B`". */
void request_describe(Buffer *out, const DraftSearch *search, const ProgramRequest *request);

/* wording.c */
/* Names what the draft binds, and fills in the rest. */
bool finish_draft(DraftSearch *search, Term *subject);
/* The finished subject as a teacher would write it, with sugar; NULL if it is too large. */
Term *word_program(DraftSearch *search, const Term *subject);

/* confirm.c */
typedef struct {
    bool is_decided;   /* it is one phrase, and the engine has an answer */
    bool as_planned;   /* it holds, or fails where it was meant to, with each rule asked for */
    bool uses_avoided; /* a rule, or a primitive */
    size_t steps;      /* that the tree shows */
    uint64_t shape;    /* the same for trees that differ only in their leaves */
    const Rule *rule;  /* these two are blamed; either may be NULL */
    const Premise *premise;
} Confirmation;

/* Has the real engine read and derive the text. If that gives no answer at all, `obstacle` is set
 * to the reason. */
Confirmation confirm_draft(DraftSearch *search, Session *session, const Buffer *text,
                           Buffer *obstacle);

/* variation.c */
typedef struct VariedWord VariedWord;

/* A phrase to vary. */
typedef struct {
    VECTOR(VariedWord) words;
    uint64_t shape;
    Arena arena;
} Model;

/* False after reporting why it will not do. Either way, end with arena_free. */
bool model_read(Model *model, DraftSearch *search, Session *session, const Source *phrase,
                Diagnostics *diagnostics);
/* Sets `text` to the phrase with other names, literals and primitives, and the same shape. */
Confirmation model_vary(const Model *model, DraftSearch *search, Session *session, Buffer *text);

#endif
