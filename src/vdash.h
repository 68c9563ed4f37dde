/* vdash as a library: from text to results. docs/library.md has a whole program.
 *
 *     VdashResult *result = vdash_load(&language, (VdashText){.name = "rules.yaml"}, NULL);
 *     vdash_result_free(result);
 *     result = vdash_derive(language, (VdashText){"input", text, strlen(text)}, NULL);
 *     … result->output, result->items, result->diagnostics …
 *     vdash_result_free(result);
 *     vdash_language_free(language);
 *
 * Strings are UTF-8. Nothing keeps a pointer that it was given, but for the host. Only one thread
 * may be inside the library at a time. Later versions add fields only at the end of a struct, and a
 * field that is zero keeps today's behaviour. */
#ifndef VDASH_H
#define VDASH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- What goes in ---- */

/* Text in any encoding that vdash reads. With `bytes` NULL, the host reads the file `name`. */
typedef struct {
    const char *name; /* as messages show it */
    const char *bytes;
    size_t length;
} VdashText;

typedef enum {
    VDASH_NO_LIMIT,
    VDASH_LIMIT_FILE_SIZE, /* bytes in one input */
    VDASH_LIMIT_NESTING,   /* brackets open at once */
    VDASH_LIMIT_STEPS,     /* work on one phrase */
    VDASH_LIMIT_MEMORY,    /* bytes that one phrase's derivation holds */
    VDASH_LIMIT_TYPE_SIZE, /* bytes in one printed type or value */
    VDASH_LIMIT_OUTPUT,    /* bytes printed for one phrase */
} VdashLimit;

/* Zero is the default of each, and a NULL pointer to options is all of the defaults. */
typedef struct {
    const char *format;      /* of the output, such as "tree", "json" or "latex" */
    const char *environment; /* to start from, such as "{x : t}" */
    size_t width;            /* in columns */
    bool ascii, color;
    bool fragment; /* write only what is to be pasted into another document */
    bool detail;   /* vdash_step shows each comparison, and each rule that is tried in vain */
    bool infer_environment; /* vdash_derive and vdash_step give unbound names the types they need */
    size_t limits[VDASH_LIMIT_OUTPUT + 1];
} VdashOptions;

/* ---- What comes out ---- */

/* `start` and `end` count bytes of the text as UTF-8 with \n line ends, and `end` is exclusive. The
 * line and the column of the start count from 1, in characters; line 0 is no part of the text. */
typedef struct {
    const char *file; /* or NULL */
    size_t start, end, line, column;
} VdashSpan;

typedef enum { VDASH_ERROR, VDASH_WARNING, VDASH_NOTE } VdashSeverity;

typedef struct {
    VdashSeverity severity;
    VdashSpan span;
    const char *message;
    const char *help; /* lines of advice, or NULL */
    VdashLimit limit; /* the one that was met */
} VdashDiagnostic;

typedef enum { VDASH_RIGHT, VDASH_OPEN, VDASH_WRONG } VdashVerdict;

/* A phrase, a step or a problem; each function says which. What does not apply is zero or NULL. */
typedef struct {
    VdashVerdict verdict;
    VdashSpan span;
    const char *text;
    size_t depth; /* of a step in its tree; the root's is 0 */
    const char *rule;
    size_t premise;     /* of that rule, from 1 */
    const char *reason; /* why it is not right */
    VdashSpan blamed;   /* the part of the text that the reason is about */
    double earned, possible;
} VdashItem;

/* The same as the command's exit statuses. */
typedef enum { VDASH_OK, VDASH_FAILS, VDASH_UNUSABLE } VdashStatus;

/* Never NULL. It owns all that it points to, and may outlive its language. */
typedef struct {
    VdashStatus status;
    const char *output; /* what the command prints; a NUL follows it */
    size_t output_length;
    const VdashItem *items;
    size_t item_count;
    const VdashDiagnostic *diagnostics;
    size_t diagnostic_count;
} VdashResult;

void vdash_result_free(VdashResult *result);

/* ---- Languages ---- */

typedef struct VdashLanguage VdashLanguage;

const char *vdash_version(void);
/* Without `bytes`, the name is a shipped rule set's or a path. Unless the status is VDASH_OK,
 * `*language` is set to NULL. */
VdashResult *vdash_load(VdashLanguage **language, VdashText rules, const VdashOptions *options);
void vdash_language_free(VdashLanguage *language);
/* The diagnostics are all of a rule file's errors and warnings. With any, it fails. */
VdashResult *vdash_lint(VdashText rules, const VdashOptions *options);

/* ---- Programs and derivations ---- */

/* An item for each phrase. Its text is the type; or it is wrong, and has the rule and the premise
 * that fail. The default format is "tree", and "line" is the fastest. */
VdashResult *vdash_derive(const VdashLanguage *language, VdashText program,
                          const VdashOptions *options);
/* The same, but each phrase that is well typed is evaluated, and the text is its value. The default
 * format is "line". */
VdashResult *vdash_run(const VdashLanguage *language, VdashText program,
                       const VdashOptions *options);
/* Reduces each phrase by small steps. An item for each term on the way, the first included, with
 * the rule that reduced the redex. The last is wrong if it is stuck. */
VdashResult *vdash_trace(const VdashLanguage *language, VdashText program,
                         const VdashOptions *options);
/* An item for each step by which a derivation is found. Its text is a sentence, and its span the
 * subexpression at hand. The output is numbered text. */
VdashResult *vdash_step(const VdashLanguage *language, VdashText program,
                        const VdashOptions *options);
/* An item for each step that a person wrote, a conclusion before its premises. The formats are
 * "text" and "json". */
VdashResult *vdash_verify(const VdashLanguage *language, VdashText derivations,
                          const VdashOptions *options);

/* ---- Problems ---- */

typedef struct {
    size_t count;
    uint32_t seed;
    size_t least_steps, most_steps; /* both 0: what suits the rules */
    const char *const *rules;       /* that each must use, ended by NULL; or NULL */
    bool failing;                   /* each has exactly one error */
} VdashProblems;

/* An item for each program, with its text. The output is a program file. */
VdashResult *vdash_generate(const VdashLanguage *language, const VdashProblems *problems,
                            const VdashOptions *options);

/* Marks returned forms. Each has an item of depth 0, whose text is the student's name, and then one
 * of depth 1 for each problem. An open item awaits a person's review. A form that cannot be marked
 * has only the first, with the reason, and the rest are still marked. The language stands for the
 * rules that the worksheet names. The formats are "text", "json" and "csv". */
VdashResult *vdash_mark(const VdashLanguage *language, VdashText worksheet, const VdashText *forms,
                        size_t form_count, const VdashOptions *options);

/* ---- The host: all that the library asks of an operating system ---- */

/* Takes some bytes. `to` is the pointer that was passed along with it. */
typedef void VdashSink(void *to, const char *bytes, size_t length);

typedef enum { VDASH_ABSENT, VDASH_FILE, VDASH_FOLDER, VDASH_SPECIAL } VdashFileKind;

typedef struct {
    VdashFileKind kind;
    uint64_t size;           /* 0 if it is not known */
    uint64_t device, number; /* equal under two names of one file; both 0 if that is not known */
} VdashFileStatus;

typedef enum { VDASH_TYPESET, VDASH_TEX_MISSING, VDASH_TEX_FAILED } VdashTypesetting;

/* Any function may be NULL, and the library then does without. */
typedef struct {
    void *context;
    /* An environment variable, or NULL. */
    const char *(*variable)(void *context, const char *name);
    VdashFileStatus (*inspect)(void *context, const char *path);
    /* Gives the sink a file, in any number of pieces, and may stop once past `most` bytes. The path
     * NULL is standard input. Returns 0, or an errno such as ENOENT. */
    int (*read)(void *context, const char *path, size_t most, VdashSink *sink, void *to);
    /* Gives the sink each name in a folder, in any order. */
    void (*list)(void *context, const char *path, VdashSink *sink, void *to);
    /* Runs pdflatex. Gives the sink the PDF or, if that failed, the log. */
    VdashTypesetting (*typeset)(void *context, const char *latex, size_t length, VdashSink *sink,
                                void *to);
    /* Both or neither: memory in multiples of 2 MiB, where that beats malloc. NULL if none is left.
     */
    void *(*map)(void *context, size_t size);
    void (*unmap)(void *context, void *pages, size_t size);
    /* How many bytes the process may hold. */
    size_t (*memory_allowed)(void *context);
    /* Must not return. Without it, the library aborts when memory runs out. */
    void (*out_of_memory)(void *context);
} VdashHost;

/* The host is copied; `map` must not change while a language or a result is alive. Until this is
 * called, and with NULL, there are no files, and only the shipped rule sets have names. */
void vdash_use_host(const VdashHost *host);
/* A host with only these files, ended by one without a name. It reads the array at each use. */
VdashHost vdash_memory_host(const VdashText *files);
/* The real files, variables and programs. It is in every build but the one for WebAssembly. */
const VdashHost *vdash_posix_host(void);

#ifdef __cplusplus
}
#endif

#endif
