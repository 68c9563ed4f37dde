/* The steps of one derivation, which both steppers replay. A step is called a moment here, as the
 * engine's Step is the use of a premise. No moment holds a tree: each line and node lists its own
 * changes, so a recording grows with what happens, not with the tree at each moment.
 *
 *     Recording *recording = recording_new(language, limits, width);
 *     … recording_observe(recording, event, store) for each event of one phrase …
 *     if (recording_finish(recording, &report, diagnostics))
 *         … replay recording->moments …
 *     recording_free(recording);
 */
#ifndef VDASH_RECORDING_RECORDING_H
#define VDASH_RECORDING_RECORDING_H

#include "derive/reduction.h"
#include "formats/format.h"

/* In each list of changes, `from` comes first, and is the moment from which the change holds. */

typedef struct {
    size_t from;
    Styled text;
} Revision;

/* A judgment, a metavariable's meaning or an environment's definition. */
typedef struct Line Line;
struct Line {
    size_t id;
    VECTOR(Revision) revisions;
    const Line *base; /* of a definition: that of the environment which it extends, or NULL */
};

typedef VECTOR(const Line *) Lines;

typedef struct {
    size_t id;
    RuleText text;
    const char *about; /* or NULL */
    const Rule *rule;
} QuotedRule;

typedef struct RecordedNode RecordedNode;

typedef struct {
    size_t from;
    const RecordedNode *node;
} RecordedPremise;

/* One rule tried on one goal. Two attempts at a goal may share a premise. */
typedef struct {
    size_t id;
    const QuotedRule *rule;
    VECTOR(RecordedPremise) premises;
} RecordedAttempt;

typedef struct {
    size_t from;
    NodeState state;
    const RecordedAttempt *attempt; /* NULL until a rule is chosen */
} Phase;

struct RecordedNode {
    size_t id;
    const RecordedNode *parent;
    size_t depth; /* the root's is 0 */
    const Line *judgment;
    const Line *environment; /* NULL unless it has one with a name */
    bool has_empty_environment;
    Span span;            /* of its subject, or else of the nearest one within the phrase */
    bool searched;        /* its rule is the one that a search chose; another may do as well */
    size_t posed, closed; /* moments */
    VECTOR(Phase) phases;
    /* As the coarse steps show it: from the moment `applied`, with the rule that stays. */
    size_t applied;
    RecordedAttempt kept; /* it has no rule for a leaf without one, and outside the final tree */
};

typedef enum {
    MOMENT_GOAL,
    MOMENT_RULE,
    MOMENT_PREMISE,
    MOMENT_SOLVED,
    MOMENT_FAILS,
    MOMENT_HOLDS,
    MOMENT_END, /* the last, which shows the recording's `view` */
} MomentKind;

typedef struct Moment Moment;
struct Moment {
    MomentKind kind;
    Styled sentence;
    const RecordedNode *goal;
    const RecordedNode *marked; /* the goal, or one of its premises */
    const QuotedRule *rule;     /* or NULL */
    size_t premise;             /* the number of the rule's premise at hand, or 0 */
    Lines meanings;             /* of the rule's metavariables */
    const char *noun;           /* with MOMENT_HOLDS: what the result is called, or NULL */
    Styled result;
    const RecordedAttempt *attempt; /* that of `rule` */
    VECTOR(Styled) solutions;       /* `unknown = term`, for the first few that it solves */
    Styled condition;               /* the side condition that holds here, or empty */
    /* What stands for it among the coarse steps; NULL if they pass it over. */
    const Moment *coarse;
};

typedef struct Recorder Recorder;

typedef struct {
    VECTOR(Moment) moments;
    Lines lines, definitions;
    VECTOR(size_t) defined;       /* the moment at which each definition was added */
    VECTOR(RecordedNode *) nodes; /* the root is the first */
    VECTOR(const RecordedAttempt *) attempts;
    VECTOR(const QuotedRule *) rules;
    size_t reduction; /* which small step of its phrase it derives, from 1; or 0 */
    /* Set by recording_finish. */
    Place phrase;
    View *view;     /* the outcome, as every other format shows it */
    size_t failure; /* the moment that is blamed; 0 if the phrase holds */
    /* The moments of the coarse steps: the first, one to apply each rule of the final tree and one
     * to conclude it, the failure, and the last. */
    VECTOR(size_t) coarse;

    Recorder *recorder;
} Recording;

/* `width` is about how many characters a line holds. */
Recording *recording_new(const Language *language, const Limits *limits, size_t width);
void recording_observe(Recording *recording, const Event *event, Store *store);
/* False after reporting that the recording passed a limit. */
bool recording_finish(Recording *recording, const Report *report, Diagnostics *diagnostics);
void recording_free(Recording *recording);
/* Derives a phrase and records it; the caller then calls session_finish. NULL after reporting a
 * limit, and the verdict is then VERDICT_STOPPED. */
Recording *recording_of(Session *session, const Phrase *phrase, DeriveOptions options,
                        const FormatOptions *format, Verdict *verdict, Diagnostics *diagnostics);
/* The same for the next small step. NULL too where the term is a value; the reduction's outcome
 * tells which. */
Recording *recording_of_reduction(Reduction *reduction, DeriveOptions options,
                                  const FormatOptions *format, Diagnostics *diagnostics);
/* What a node of the recording's view was while it was derived; NULL if it is no derivation. */
const RecordedNode *recording_node(const Recording *recording, const ViewNode *node);

/* Replaying. A line or a node must exist at the moment that is asked about. */

Styled line_at(const Line *line, size_t moment);
size_t definitions_at(const Recording *recording, size_t moment);
/* Whether some line has shown the unknown of this name by the moment. */
bool unknown_is_shown(const Recording *recording, const char *name, size_t moment);

/* One way through a recording: every moment, or the coarse steps. */
typedef struct {
    const Recording *recording;
    bool coarse;
} Route;

size_t route_length(Route route);
/* The moment of a step, and what is shown there. */
size_t route_moment(Route route, size_t step);
const Moment *route_step(Route route, size_t step);
/* The first step at or after the moment. */
size_t route_find(Route route, size_t moment);
/* Past the subtree that begins here or at the next step; else just the next step. */
size_t route_over(Route route, size_t step);
/* Where the goal at hand is closed, or its parent if that is here. */
size_t route_out(Route route, size_t step);
/* The tree at any moment but the last; of a large one, the part around `marked`, whose index is put
 * in `index`. The caller frees it. */
View *view_at(Route route, size_t moment, const RecordedNode *marked, size_t *index);

#endif
