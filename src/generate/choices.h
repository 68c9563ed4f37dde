/* The choices that the search makes on its way. None of them poses a goal. */
#ifndef VDASH_GENERATE_CHOICES_H
#define VDASH_GENERATE_CHOICES_H

#include "generate/draft.h"

/* lengths.c */
/* Settles the length of each open sequence in the pattern. */
void choose_lengths(DraftSearch *search, const RuleUse *use, const Pattern *pattern);
void choose_length(DraftSearch *search, const RuleUse *use, int slot);
/* One of the premise's arguments, once its lengths are chosen. It may be NULL, as in pattern_build.
 */
Term *build_argument(DraftSearch *search, const RuleUse *use, const Premise *premise, size_t index);

/* names.c */
/* Gives a token to each unknown name that the pattern, if it is an environment, binds. */
bool bind_names(DraftSearch *search, const RuleUse *use, const Pattern *pattern);

/* A token that the draft has not used, if one is left. NULL if the sort has none at all. */
Term *fresh_token(DraftSearch *search, const Sort *sort);
/* Whether custom gives both to functions, or neither. */
bool names_suit_alike(const Name *a, const Name *b);
/* Whether the environment that was asked for binds it. */
bool name_is_assumed(const DraftSearch *search, const Name *name);
/* Replaces placeholders by names that suit their types. */
bool name_binders(DraftSearch *search);

/* filling.c */
/* Solves each unknown in the term with something small. */
bool fill_unknowns(DraftSearch *search, Term *term);
/* The same, but mostly with this type variable where it may stand. */
bool fill_with_variable(DraftSearch *search, Term *term, Term *variable);

/* conditions.c */
/* Makes `premise` hold. The `instance` premise that follows a lookup, if any, is `next`. */
bool condition_solve(DraftSearch *search, const RuleUse *use, const Premise *premise,
                     const Premise *next);

/* choices.c */
/* NULL if the language has no judgment about programs. */
const Judgment *choose_judgment(DraftSearch *search);
void weigh_rules(DraftSearch *search, const DraftGoal *goal, unsigned *weights);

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
bool list_tasks(DraftSearch *search, const RuleUse *use, PremiseTasks *tasks);
/* The budget of one of them, out of the steps that are left. */
size_t task_share(DraftSearch *search, const PremiseTasks *tasks, size_t current, size_t left);

/* taste.c */
/* Whether a finished node, or the whole draft, is good enough to keep. */
bool taste_accepts_node(DraftSearch *search, size_t node);
bool taste_accepts_draft(DraftSearch *search);
/* The same once its literals are filled in. */
bool taste_accepts_literals(DraftSearch *search);
/* Whether to keep a draft that is built like `count` earlier programs. */
bool taste_accepts_likeness(DraftSearch *search, size_t count);

/* planting.c */
/* Whether this use of the premise is to be the one that fails. */
bool plant_here(DraftSearch *search, const Premise *premise);
/* Makes the premise false instead of true. */
bool plant_in_condition(DraftSearch *search, const RuleUse *use, const Premise *premise);

/* A goal to solve in place of another, whose type it is not to have. */
typedef struct {
    DraftGoal goal;
    const Term *needed;
    size_t node;
    bool miscounts;
} Decoy;

bool decoy_for(DraftSearch *search, const DraftGoal *goal, Decoy *decoy);
/* Once it is solved: whether it makes the error that was wanted. */
bool decoy_misses(DraftSearch *search, const Decoy *decoy);

#endif
