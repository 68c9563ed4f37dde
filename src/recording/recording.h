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
} QuotedRule;

typedef struct RecordedNode RecordedNode;

typedef struct {
    size_t from;
    const RecordedNode *node;
} RecordedPremise;

/* One rule tried on one goal. Two trials of a goal may share a premise. */
typedef struct {
    size_t id;
    const QuotedRule *rule;
    VECTOR(RecordedPremise) premises;
} RecordedAttempt;

typedef struct {
    size_t from;
    NodeState state;
    const RecordedAttempt *trial; /* NULL until a rule is chosen */
} Phase;

struct RecordedNode {
    size_t id;
    const RecordedNode *parent;
    size_t depth; /* the root's is 0 */
    const Line *judgment;
    const Line *environment; /* NULL if it is empty, or there is none */
    Span span;               /* of its subject, or else of the nearest one within the phrase */
    size_t posed, closed;    /* moments */
    VECTOR(Phase) phases;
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

typedef struct {
    MomentKind kind;
    Styled sentence;
    const RecordedNode *goal;
    const RecordedNode *marked; /* the goal, or one of its premises */
    const QuotedRule *rule;     /* or NULL */
    size_t premise;             /* the number of the rule's premise at hand, or 0 */
    Lines meanings;             /* of the rule's metavariables */
    const char *noun, *result;  /* with MOMENT_HOLDS: such as "type", and which; or NULL */
} Moment;

typedef struct Recorder Recorder;

typedef struct {
    VECTOR(Moment) moments;
    Lines lines, definitions;
    VECTOR(RecordedNode *) nodes; /* the root is the first */
    VECTOR(const RecordedAttempt *) trials;
    VECTOR(const QuotedRule *) rules;
    /* Set by recording_finish. */
    Place phrase;
    View *view;     /* the outcome, as every other format shows it */
    size_t failure; /* the moment that is blamed; 0 if the phrase holds */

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
/* What a node of the recording's view was while it was derived; NULL if it is no derivation. */
const RecordedNode *recording_node(const Recording *recording, const ViewNode *node);

/* Replaying. A line or a node must exist at the moment that is asked about. */

Styled line_at(const Line *line, size_t moment);
size_t definitions_at(const Recording *recording, size_t moment);
/* Past the subtree that begins here or at the next moment; else just the next moment. */
size_t moment_over(const Recording *recording, size_t moment);
/* Where the goal at hand is closed, or its parent if that is here. */
size_t moment_out(const Recording *recording, size_t moment);
/* The tree at any moment but the last; of a large one, the part around the marked node, whose
 * index is put in `marked`. The caller frees it. */
View *view_at(const Recording *recording, size_t moment, size_t *marked);

#endif
