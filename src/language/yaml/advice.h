/* The ways in which YAML misreads rules and programs, each told in its author's terms. */
#ifndef VDASH_LANGUAGE_YAML_ADVICE_H
#define VDASH_LANGUAGE_YAML_ADVICE_H

#include "language/yaml/tree.h"

/* What libyaml said, with its marks as byte offsets. */
typedef struct {
    const Source *source;
    const char *problem, *context; /* the context may be empty */
    size_t at, context_at;
    size_t bracket_at; /* the outermost bracket still open; else the same as `at` */
} YamlProblem;

void yaml_report_problem(Diagnostics *diagnostics, const YamlProblem *problem);
void yaml_report_second_document(Diagnostics *diagnostics, Place start);
/* Reports a comment that has plainly swallowed part of this scalar, and says whether it did. */
bool yaml_report_swallowed(Diagnostics *diagnostics, const YamlNode *scalar);
/* Adds the usual remedy to the latest message. */
void yaml_advise_quoting(Diagnostics *diagnostics);

#endif
