/* vdash as a library: from text to results. The command is a client of this header and of nothing
 * else in the engine. docs/library.md has a whole program.
 *
 *     VdashResult *result = vdash_load(&language, (VdashText){.name = "rules.yaml"}, NULL);
 *     vdash_result_free(result);
 *     result = vdash_derive(language, (VdashText){"input", text, strlen(text)}, NULL);
 *     … result->output, result->items, result->diagnostics …
 *     vdash_result_free(result);
 *     vdash_language_free(language);
 *
 * Strings are UTF-8, and a pointer may be NULL only where that is said. Nothing keeps a pointer
 * that it was given, but for the host. Only one thread may be inside the library at a time. Later
 * versions add fields only at the end of a struct, and a field that is zero keeps today's
 * behaviour. */
#ifndef VDASH_H
#define VDASH_H

#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define VDASH_DEFAULT_RULES "l5"

enum { VDASH_DEFAULT_WIDTH = 100, VDASH_LEAST_WIDTH = 20, VDASH_MOST_WIDTH = 1000000 };
enum { VDASH_MOST_VARIANTS = 10000 };

/* Takes some bytes. `to` is the pointer that was passed along with it. */
typedef void VdashSink(void *to, const char *bytes, size_t length);

/* Text in any encoding that vdash reads. With `bytes` NULL, the host reads the file `name`, and for
 * the name "-" standard input. */
typedef struct {
    const char *name; /* as messages show it */
    const char *bytes;
    size_t length;
} VdashText;

typedef enum {
    VDASH_NO_LIMIT,
    VDASH_LIMIT_FILE_SIZE, /* bytes in a file that the host reads, or in a returned form */
    VDASH_LIMIT_NESTING,   /* brackets open at once */
    VDASH_LIMIT_STEPS,     /* work on one phrase */
    VDASH_LIMIT_MEMORY,    /* bytes that one phrase's derivation holds */
    VDASH_LIMIT_TYPE_SIZE, /* bytes in one printed type or value */
    VDASH_LIMIT_OUTPUT,    /* bytes printed for one phrase */
} VdashLimit;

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
    const char *help;    /* lines of advice, or NULL */
    VdashLimit limit;    /* the one that was met; vdash_describe adds how to raise it */
    const char *excerpt; /* the span's first line, or the part of a long one around it; or NULL */
    size_t marked_start, marked_end; /* the span within the excerpt */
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

/* The same as the command's exit statuses. Of several inputs, the highest counts. */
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
    const char *const *files; /* the paths of the inputs and rule files, even of a missing input */
    size_t file_count;
} VdashResult;

void vdash_result_free(VdashResult *result);

/* ---- Options ---- */

/* Takes the output and the diagnostics as they are made, so that memory does not grow with them.
 * The result then has neither, and no items. Any function may be NULL. If `output` returns false,
 * the work ends as VDASH_UNUSABLE. */
typedef struct {
    void *context;
    bool (*output)(void *context, const char *bytes, size_t length);
    void (*diagnostic)(void *context, const VdashDiagnostic *diagnostic);
    /* Of work on a whole class: "marking", 3, and the total, or 0 if that is not known. */
    void (*progress)(void *context, const char *doing, size_t number, size_t total);
} VdashListener;

/* What a client's user calls each setting: a flag, say, or a menu's entry. Advice that would name
 * one that is NULL is left out. */
typedef struct {
    const char *limits[VDASH_LIMIT_OUTPUT + 1];
    const char *rules, *environment, *output;
    const char *trace_trees, *trace_steps, *model;
    const char *worksheet, *readability, *record;
} VdashNames;

typedef enum { VDASH_A4, VDASH_LETTER } VdashPaper;
typedef enum { VDASH_EBPROOF, VDASH_BUSSPROOFS, VDASH_MATHPARTIR } VdashPackage;

/* Zero is the default of each, and a NULL pointer to options is all of the defaults. */
typedef struct {
    const char *format;      /* of the output, such as "tree", "json" or "latex" */
    const char *environment; /* to start from, such as "{x : t}" */
    size_t width;            /* in columns; brought within the least and the most */
    bool ascii, color;
    bool fragment;          /* write only what is to be pasted into another document */
    bool detail;            /* step: number each comparison, and each rule that is tried in vain */
    bool infer_environment; /* derive, step, converse: give unbound names the types they need */
    size_t limits[VDASH_LIMIT_OUTPUT + 1]; /* they bind any rule file that the call loads too */

    /* For a language that is NULL: a rule set's name or path. Without it, each input has the one
     * that claims the suffix of its name, or else the default. */
    const char *rules;
    const VdashListener *listener;
    const VdashNames *names;
    bool all_or_nothing; /* unusable output will be thrown away, so it need not be finished */

    VdashPaper paper;
    VdashPackage package; /* for trees in LaTeX */
    bool landscape;
    /* The browser's engine, which `make web` packs as lines ended by NULL. With it, a handout in
     * HTML can be filled in. */
    const char *const *page_engine;

    bool brief;         /* derive: leave the tree out, where the format can */
    bool trees;         /* run, trace: add the derivation of each evaluation or step */
    bool unchecked;     /* run, trace: whatever the typing rules say */
    bool types;         /* trace: type each term, and check that each step preserves the type */
    size_t trace_steps; /* trace: give up after so many; by default 1000 */
    bool evaluation;    /* step, vdash_show_rules: the evaluation rules, not the typing rules */
    bool on_screen;     /* step, converse: the user steps on the host's screen, if it has one */
    bool screen_detail, screen_quiz; /* how the screen starts */
    bool fill;                       /* verify: complete each `?` that the rules determine */
    bool errors_only;                /* lint */
    size_t programs;                 /* soundness: how many to try; by default 1000 */
    uint32_t seed;                   /* soundness */
} VdashOptions;

const char *vdash_version(void);
/* Writes `file:line:column: error: …`, the excerpt and the advice, by the options' width, colour
 * and names. Nothing that the diagnostic holds can control a terminal. */
void vdash_describe(const VdashDiagnostic *diagnostic, const VdashOptions *options, VdashSink *sink,
                    void *to);

/* A format that derivations are written in. */
typedef struct {
    const char *name, *summary;
    const char *const *suffixes; /* of its files, without the dot, and ended by NULL; or NULL */
    bool is_binary;
    bool shows_rules;
} VdashFormat;

/* Counts from 0. Past the last, the name is NULL. */
VdashFormat vdash_format(size_t index);

/* ---- Languages ---- */

/* Wherever one is asked for, it may be NULL: see `rules` among the options. */
typedef struct VdashLanguage VdashLanguage;

/* Without `bytes`, the name is a shipped rule set's or a path. Unless the status is VDASH_OK,
 * `*language` is set to NULL. */
VdashResult *vdash_load(VdashLanguage **language, VdashText rules, const VdashOptions *options);
void vdash_language_free(VdashLanguage *language);
/* The result's output, with or without a listener, is the name or the path of the rule set for this
 * file, which may be NULL. */
VdashResult *vdash_rules_for(const char *file, const VdashOptions *options);
/* Every rule set that has a name. The formats are "text" and "json". */
VdashResult *vdash_list_rules(const VdashOptions *options);
/* The rules of these names; with none, the grammar and all of them. Where nothing else names the
 * language, the first name may. The default format is "tree". */
VdashResult *vdash_show_rules(const VdashLanguage *language, const char *const *names, size_t count,
                              const VdashOptions *options);
/* A web page that offers these rule sets, or with none all that ship. It opens with the program,
 * if that has `bytes`. It needs the options' `page_engine`. */
VdashResult *vdash_page(const VdashText *rules, size_t count, VdashText program,
                        const VdashOptions *options);

/* ---- Programs, derivations and rule files ---- */

typedef enum {
    /* An item for each phrase. Its text is the type; or it is wrong, and has the rule and the
     * premise that fail. A phrase that cannot be read or meets a limit has only a diagnostic, and
     * ends its input. The default format is "tree", and "line" is the fastest. */
    VDASH_DERIVE,
    /* The same, but each phrase that is well typed is evaluated, and the text is its value. The
     * default format is "line", or with `trees` "tree". */
    VDASH_RUN,
    /* Reduces each phrase by small steps. An item for each term on the way, the first included,
     * with the rule that reduced the redex. The last is wrong if it is stuck. */
    VDASH_TRACE,
    /* An item for each step by which a derivation is found. Its text is a sentence, and its span
     * the subexpression at hand. The output is numbered text. */
    VDASH_STEP,
    /* An item for each step that a person wrote, a conclusion before its premises. The formats
     * "text" and "json" give the verdicts, and the others the derivation. */
    VDASH_VERIFY,
    /* The inputs of the next three are rule sets, as vdash_load takes them. What is found in one is
     * in the output, as "text" or "json", and without a listener among the diagnostics too. */
    VDASH_LINT,      /* it fails with any error or warning */
    VDASH_TEST,      /* runs its examples */
    VDASH_SOUNDNESS, /* looks for a well-typed program that goes wrong */
} VdashTask;

/* Takes each input afresh, and writes one document of them all. */
VdashResult *vdash_process(VdashTask task, const VdashLanguage *language, const VdashText *inputs,
                           size_t count, const VdashOptions *options);

/* The same, for one input. */
VdashResult *vdash_derive(const VdashLanguage *language, VdashText program,
                          const VdashOptions *options);
VdashResult *vdash_run(const VdashLanguage *language, VdashText program,
                       const VdashOptions *options);
VdashResult *vdash_trace(const VdashLanguage *language, VdashText program,
                         const VdashOptions *options);
VdashResult *vdash_step(const VdashLanguage *language, VdashText program,
                        const VdashOptions *options);
VdashResult *vdash_verify(const VdashLanguage *language, VdashText derivations,
                          const VdashOptions *options);
VdashResult *vdash_lint(VdashText rules, const VdashOptions *options);

/* Answers the phrases of the programs, and then each line of the host's terminal, until those end.
 * The user may switch the language, so the options name it. Without a `width`, the terminal's. */
VdashResult *vdash_converse(const VdashText *programs, size_t count, const VdashOptions *options);

/* ---- Problems ---- */

typedef enum {
    VDASH_SOME_ANNOTATIONS,
    VDASH_ALL_ANNOTATIONS,
    VDASH_FEWEST_ANNOTATIONS
} VdashAnnotations;

/* Each list is ended by NULL, and each pointer in it may be NULL. */
typedef struct {
    size_t count; /* it has no default */
    uint32_t seed;
    const char *steps;          /* in each tree, such as "10" or "8-14" */
    const char *const *rules;   /* that each must use */
    const char *const *avoided; /* rules and primitives that none may use */
    bool failing;               /* each has exactly one error */
    const char *failing_rule;   /* the same, in a premise of this rule */
    VdashAnnotations annotations;
    const char *model;   /* a phrase to vary, in place of the steps, the rules and the error */
    const char *heading; /* one line, to be the output's first comment */
    const char *note;    /* a diagnostic in its place, where the language has no comments */
} VdashProblems;

/* An item for each program, with its text. The output is a program file. */
VdashResult *vdash_generate(const VdashLanguage *language, const VdashProblems *problems,
                            const VdashOptions *options);

/* A worksheet and its class. Any rules or environment that the call names outrank the worksheet's.
 * All but the worksheet may be left out. */
typedef struct {
    VdashText worksheet; /* or a program file */
    bool has_seed;       /* `seed` outranks the worksheet's, and that of any form */
    uint32_t seed;
    VdashText roster;
    /* The paths of two tables: what each student was given, and the instructor's decisions. By
     * default they are NAME.issued.csv and NAME.overrides.csv, after the worksheet's name; for one
     * without a name, or from a pipe, NAME is `worksheet`. */
    const char *record, *overrides;

    bool answers, without_rules; /* issuing: the key, not the handout; no rule sheet */
    size_t variant, variants;    /* which one to write, from 1; or how many */
    const char *folder;          /* for many handouts and keys; in marking, for feedback */
    const char *column;          /* marking: the assignment's name on a course site */
    const char *const *author;   /* IDs or names of the one student of all returns, ended by NULL */
} VdashCourse;

/* The output is one handout or key. With `variants` or a roster, the host writes them all into the
 * folder instead, and the record. The formats are "text", "latex", "pdf" and "html". */
VdashResult *vdash_issue(const VdashLanguage *language, const VdashCourse *course,
                         const VdashOptions *options);

/* Marks returns: forms, folders or archives. Each row of marks has an item of depth 0, whose text
 * is the student's name, and then one of depth 1 for each problem. An open item awaits a person's
 * review; with a roster, a host that writes adds those to the overrides. A form that is missing or
 * cannot be marked has only the first item, open and with the reason, and the rest are still
 * marked. The formats are "text", "json", "csv" and "gradescope", and with a roster "canvas" and
 * "moodle".
 *
 * With `course` NULL, the output only says whether each form's answers can be read. */
VdashResult *vdash_mark(const VdashLanguage *language, const VdashCourse *course,
                        const VdashText *returns, size_t count, const VdashOptions *options);

/* All that marking a course needs, for a client that carries it to another machine. */
typedef struct {
    VdashText worksheet, roster, record; /* `bytes` is NULL for one that is not there */
    bool is_recorded; /* the record has this worksheet's handout for each student of the roster */
    bool has_variants;
    uint32_t seed;
    const char *language;          /* its name */
    const char *const *rule_files; /* those that do not ship, the language's own last */
    size_t rule_file_count;
} VdashCourseFiles;

/* The result owns what `*files` points to. */
VdashResult *vdash_course_files(VdashCourseFiles *files, const VdashLanguage *language,
                                const VdashCourse *course, const VdashOptions *options);

/* ---- The host: all that the library asks of an operating system ---- */

typedef enum { VDASH_ABSENT, VDASH_FILE, VDASH_FOLDER, VDASH_SPECIAL } VdashFileKind;

typedef struct {
    VdashFileKind kind;
    uint64_t size;           /* 0 if it is not known */
    uint64_t device, number; /* equal under two names of one file; both 0 if that is not known */
} VdashFileStatus;

typedef enum { VDASH_TYPESET, VDASH_TEX_MISSING, VDASH_TEX_FAILED } VdashTypesetting;

typedef enum { VDASH_MEMBER, VDASH_NO_MEMBER, VDASH_DAMAGED } VdashMemberStatus;

/* Reads zip archives and Word documents. It has all of its functions. */
typedef struct {
    void *(*open)(VdashText archive); /* NULL if that is no archive */
    /* Moves to the next member, and gives the sink its name. */
    VdashMemberStatus (*next)(void *archive, VdashSink *sink, void *to);
    /* Moves to the member of this name. Afterwards, `next` starts again. */
    bool (*find)(void *archive, const char *name);
    /* Gives the sink the member in hand, and stops once past `most` bytes. True if it was whole. */
    bool (*read)(void *archive, size_t most, VdashSink *sink, void *to);
    void (*close)(void *archive);
    /* Gives the sink a line for each paragraph of Word's XML. False if that is damaged. */
    bool (*word_text)(const char *xml, size_t length, VdashSink *sink, void *to);
} VdashArchives;

typedef enum {
    VDASH_LINE,
    VDASH_LINE_INTERRUPTED,
    VDASH_LINE_TOO_LONG,
    VDASH_NO_LINE
} VdashLineStatus;

typedef enum {
    VDASH_PLAIN,
    VDASH_RED,
    VDASH_GREEN,
    VDASH_CYAN,
    VDASH_MAGENTA,
    VDASH_YELLOW
} VdashColor;

typedef struct {
    const char *text; /* one character with its accents */
    size_t length;
    VdashColor color;
    bool bold, faint, underlined, reversed;
} VdashCell;

/* Any other key is a character. */
enum {
    VDASH_KEY_QUIT = -1,
    VDASH_KEY_REDRAW = -2,
    VDASH_KEY_LEFT = -3,
    VDASH_KEY_RIGHT = -4,
    VDASH_KEY_UP = -5,
    VDASH_KEY_DOWN = -6,
    VDASH_KEY_PAGE_UP = -7,
    VDASH_KEY_PAGE_DOWN = -8,
    VDASH_KEY_HOME = -9,
    VDASH_KEY_END = -10,
    VDASH_KEY_ERASE = -11,
    VDASH_KEY_ESCAPE = 27,
};

/* A person at a keyboard. Each function may be NULL, but a screen needs all five of its own. */
typedef struct {
    /* Gives the sink a line of at most `most` bytes, without its end. One that `continues` belongs
     * to the phrase of the line before. */
    VdashLineStatus (*read_line)(void *context, const char *prompt, bool continues, size_t most,
                                 VdashSink *sink, void *to);
    size_t (*columns)(void *context);
    /* While this is not 0, vdash_converse gives up each phrase, so `read_line` must clear it. It
     * may be NULL. */
    const volatile sig_atomic_t *interrupted;

    void *(*open_screen)(void);                                 /* NULL if it cannot */
    void (*clear)(void *screen, size_t *rows, size_t *columns); /* and tells its size */
    void (*put)(void *screen, size_t row, size_t column, const VdashCell *cell);
    int (*read_key)(void *screen); /* shows what was put, and waits */
    void (*close_screen)(void *screen);
} VdashTerminal;

/* Any pointer may be NULL, and the library then does without. */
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

    /* Only a course's files are written. Each returns NULL, or why it could not. A folder is made
     * whenever `inspect` does not show it. */
    const char *(*write)(void *context, const char *path, const char *bytes, size_t length);
    const char *(*make_folder)(void *context, const char *path);
    const VdashArchives *archives;
    const VdashTerminal *terminal;
} VdashHost;

/* The host is copied; `map` must not change while a language or a result is alive. Until this is
 * called, and with NULL, there are no files, and only the shipped rule sets have names. */
void vdash_use_host(const VdashHost *host);
/* A host with only these files, ended by one without a name. It reads the array at each use. */
VdashHost vdash_memory_host(const VdashText *files);
/* The real files, variables and programs. It writes nothing, and has no archives or terminal. It is
 * in every build but the one for WebAssembly. */
const VdashHost *vdash_posix_host(void);

#ifdef __cplusplus
}
#endif

#endif
