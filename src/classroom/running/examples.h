/* Runs the examples of a rule set's own files. Those that it inherits are its parent's to pass. */
#ifndef VDASH_CLASSROOM_RUNNING_EXAMPLES_H
#define VDASH_CLASSROOM_RUNNING_EXAMPLES_H

#include "language/language.h"

typedef struct {
    size_t passed, failed;
    VECTOR(const Rule *) unused; /* its own rules that neither held nor were blamed; on the heap */
} ExampleResults;

/* Each example that is wrong is reported as an error, at its place in the rule file. */
ExampleResults examples_run(const Language *language, const Limits *limits,
                            Diagnostics *diagnostics);

#endif
