/* The choices that the search makes on its way. None of them poses a goal. */
#ifndef VDASH_GENERATE_CHOICES_H
#define VDASH_GENERATE_CHOICES_H

#include "generate/draft.h"

/* lengths.c */
/* Settles the length of each open sequence in the pattern. */
void choose_lengths(Search *search, const Use *use, const Pattern *pattern);
void choose_length(Search *search, const Use *use, int slot);

/* names.c */
/* Gives a token to each unknown name that the pattern, if it is an environment, binds. */
bool bind_names(Search *search, const Use *use, const Pattern *pattern);

/* A token that the draft has not used, if one is left. NULL if the sort has none at all. */
Term *fresh_token(Search *search, const Sort *sort);
/* Whether custom gives both to functions, or neither. */
bool names_suit_alike(const Name *a, const Name *b);
/* Whether the environment that was asked for binds it. */
bool name_is_assumed(const Search *search, const Name *name);
/* Replaces placeholders by names that suit their types. */
bool name_binders(Search *search);

/* filling.c */
/* Solves each unknown in the term with something small. */
bool fill_unknowns(Search *search, Term *term);
/* The same, but mostly with this type variable where it may stand. */
bool fill_with_variable(Search *search, Term *term, Term *variable);

/* conditions.c */
/* Makes `premise` hold. The `instance` premise that follows a lookup, if any, is `next`. */
bool condition_solve(Search *search, const Use *use, const Premise *premise, const Premise *next);

/* choices.c */
/* NULL if the language has no judgment about programs. */
const Judgment *choose_judgment(Search *search);
void weigh_rules(Search *search, const Goal *goal, unsigned *weights);

/* tasks.c */
/* One use of a premise. */
typedef struct {
    Cursor at;
    const PremiseTraits *traits;
    unsigned appetite; /* its claim on the steps to spare */
    bool done;
} PremiseTask;

typedef VECTOR(PremiseTask) PremiseTasks;

/* In an order that suits working backwards. False if there are too many. */
bool list_tasks(Search *search, const Use *use, PremiseTasks *tasks);
/* The budget of one of them, out of the steps that are left. */
size_t task_share(Search *search, const PremiseTasks *tasks, size_t current, size_t left);

/* taste.c */
/* Whether a finished node, or the whole draft, is good enough to keep. */
bool taste_accepts_node(Search *search, size_t node);
bool taste_accepts_draft(Search *search);
/* The same once its literals are filled in. */
bool taste_accepts_literals(Search *search);
/* Whether to keep a draft that is built like `count` earlier programs. */
bool taste_accepts_likeness(Search *search, size_t count);

/* planting.c */
/* Whether this use of the premise is to be the one that fails. */
bool plant_here(Search *search, const Premise *premise);
/* Makes the premise false instead of true. */
bool plant_in_condition(Search *search, const Use *use, const Premise *premise);

/* A goal to solve in place of another, whose type it is not to have. */
typedef struct {
    Goal goal;
    const Term *needed;
    size_t node;
    bool miscounts;
} Decoy;

bool decoy_for(Search *search, const Goal *goal, Decoy *decoy);
/* Once it is solved: whether it makes the error that was wanted. */
bool decoy_misses(Search *search, const Decoy *decoy);

#endif
