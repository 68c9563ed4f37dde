/* What the page's script asks of the engine. A request is a run of names and values, each ended by
 * a NUL; `request` says which it is. The reply is a JSON object with `messages` and, if the request
 * succeeds, what page.d.ts lists for it. Nothing but a course's files and the latest rule set is
 * kept from one request to the next, so the worker can be ended and started again at any time. */
#ifndef VDASH_WEB_REQUESTS_H
#define VDASH_WEB_REQUESTS_H

#include "classroom/running/phrases.h"
#include "formats/json/json.h"
#include "verify/verify.h"

/* Adds the reply to `out`. It takes over the host. */
void requests_answer(Buffer *out, const char *fields, size_t length);
/* Frees what is kept. */
void requests_forget(void);

/* The rest is for the files that answer. */

typedef struct {
    const char *fields, *end;
    Json json; /* the reply, an open object */
    Diagnostics diagnostics;
    Limits limits;
    Arena arena;
    /* The rule set that `rules` names or, with the field `file`, that text in its place. */
    Location location;
    const Source *rule_file;
    const Language *language; /* NULL for the requests that do without */
} Request;

/* NULL if it was not given. */
const char *request_field(const Request *request, const char *name);
size_t request_number(const Request *request, const char *name, size_t otherwise);
/* The width of the pane, in characters. */
size_t request_columns(const Request *request);
FormatOptions request_format_options(const Request *request);

/* Each returns NULL after reporting why not. */
const Format *request_format(Request *request);
/* It has the name of its field. */
const Source *request_source(Request *request, const char *name);
/* It starts from the field `environment`. The caller frees it. */
Session *request_session(Request *request);

/* rule_requests.c */
void answer_describe(Request *request);
void answer_sheet(Request *request);
void answer_source(Request *request);
void answer_lint(Request *request);

/* program_requests.c. Each reads `program`, and `action`: check or run. */
void answer_derive(Request *request);
void answer_export(Request *request);
/* trace_requests.c: as markup, or in the format named `format`. */
void answer_trace(Request *request);

/* goal_requests.c: a goal to start a derivation from, and the way to reach one. */
void answer_goal(Request *request);
void answer_practice(Request *request);
void answer_hint(Request *request);

/* outline_requests.c. Each reads `outline`, and `step`, the number of one of its steps. */
void answer_check(Request *request);
void answer_premises(Request *request);

/* Start with `{0}`, and end with written_free. */
typedef struct {
    Session *session;
    Outline outline;
    const WrittenStep *step; /* the one that is asked about; NULL if there are none */
} Written;

/* `lists_needs` is as in VerifyOptions. False after reporting why not. */
bool written_read(Written *written, Request *request, bool lists_needs);
void written_free(Written *written);
/* The field `prelude` holds the phrases before the goal, for what they define that a statement does
 * not spell out, such as an abbreviation. */
void written_derive_prelude(Request *request, Session *session);
/* A statement as an outline writes it, in the request's arena. Without `naming`, each unknown is a
 * blank, as is each argument that is NULL. */
const char *written_statement(Request *request, const Term *statement, Naming *naming);

/* growth.c */

/* Solves those blanks in the inputs of a step and of its premises that the rule ties to something
 * written. */
void growth_settle(Engine *engine, const WrittenStep *step);
/* Whether it holds an open unknown, in its environments too. */
bool has_blank(const Term *term);

#endif
