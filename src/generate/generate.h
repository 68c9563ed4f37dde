/* Makes up programs by running a language's own rules backwards:
 *
 *     Generator *generator = generator_new(language, limits, seed);
 *     if (generator_request(generator, &request, diagnostics))
 *         while (… && generator_next(generator, &program, diagnostics))
 *             … use program.text …
 *     generator_free(generator);
 *
 * The engine has confirmed each program from its text. The same calls with the same seed give the
 * same programs on every machine. */
#ifndef VDASH_GENERATE_GENERATE_H
#define VDASH_GENERATE_GENERATE_H

#include "generate/program_request.h"
#include "language/language.h"

typedef struct Generator Generator;

typedef struct {
    const char *text; /* one phrase, with no separator; good until the generator is freed */
    size_t steps;
    const Rule *rule; /* of a failing program, what is blamed; else both NULL */
    const Premise *premise;
} GeneratedProgram;

/* The language must outlive the generator. It may have been loaded with its evaluation rules. */
Generator *generator_new(const Language *language, const Limits *limits, uint64_t seed);
void generator_free(Generator *generator);
/* Goes on as a new generator with this seed would, but keeps the request. */
void generator_restart(Generator *generator, uint64_t seed);

/* Says what generator_next is to make. What the request points to must last until the next. False
 * after reporting why the request cannot be met. */
bool generator_request(Generator *generator, const ProgramRequest *request,
                       Diagnostics *diagnostics);
/* A program that the generator has not given before, under any request. False after reporting that
 * it finds no more. */
bool generator_next(Generator *generator, GeneratedProgram *program, Diagnostics *diagnostics);

#endif
