/* An output format. The file NAME_format.c defines `const Format NAME_format`, and the build
 * lists them all. A format writes a Document: begin, then phrases or articles, then end. */
#ifndef VDASH_FORMATS_FORMAT_H
#define VDASH_FORMATS_FORMAT_H

#include "vdash.h"
#include "view/article.h"

typedef enum { PAPER_A4, PAPER_LETTER } Paper;
typedef enum { PACKAGE_EBPROOF, PACKAGE_BUSSPROOFS, PACKAGE_MATHPARTIR } ProofPackage;

enum { DEFAULT_WIDTH = VDASH_DEFAULT_WIDTH, LEAST_WIDTH = VDASH_LEAST_WIDTH };

typedef struct {
    Limits limits;
    size_t width; /* in columns; at least LEAST_WIDTH */
    bool ascii, color;
    bool brief;    /* leave the derivation out */
    bool fragment; /* to be pasted into another document */
    bool landscape;
    Paper paper;
    ProofPackage package;
} FormatOptions;

/* What there is to say about one phrase. The outcome holds or fails; it was not stopped. */
typedef struct {
    const Outcome *outcome;
    /* Only for a phrase that was run; the outcome is then that of its evaluation. */
    const Term *type, *value; /* each may be NULL */
    const char *output;       /* what it wrote, as it wrote it; or NULL */
    size_t output_length;
} Report;

typedef struct Format Format;

/* Start with the first three set. */
typedef struct {
    const Format *format;
    FormatOptions options;
    Diagnostics *diagnostics;
    Buffer out;               /* the caller may empty it between calls */
    const Language *language; /* of the phrase or the rules at hand; set before `begin` */
    const char *title;        /* of the article that it begins with, or NULL; the same */
    const char *footer;
    size_t phrases; /* how many were written before the one at hand */
    void *state;    /* the format's own */
    bool begun;
    bool is_full; /* it has reported that it takes no more, so further phrases need no deriving */
} Document;

/* A callback that returns false has reported why. All but `phrase` may be NULL. */
struct Format {
    const char *name;
    const char *summary;         /* for --help: lower case, no full stop */
    const char *const *suffixes; /* of its files, without the dot; ended by NULL */
    bool needs_tree;             /* unless the options say `brief` */
    bool can_be_brief;
    bool is_binary;
    bool is_paged;
    bool (*begin)(Document *document);
    /* Sees each event while the next phrase is derived. If that is stopped, no `phrase` follows. */
    void (*observe)(Document *document, const Event *event, Store *store);
    bool (*phrase)(Document *document, const Report *report);
    bool (*article)(Document *document, const Article *article);
    bool (*end)(Document *document);
    void (*release)(Document *document); /* frees `state`, whether or not `end` was called */
};

/* Ended by NULL. */
extern const Format *const all_formats[];

/* NULL if there is none. */
const Format *format_named(const char *name);

/* Begins the document, unless it has begun. The next two call it. */
bool document_begin(Document *document, const Language *language);
bool document_add_phrase(Document *document, const Report *report);
/* Starts an article about the phrase at hand with its divider: on pages always, and elsewhere only
 * after another phrase. */
void document_divide(const Document *document, Article *article, Place phrase);
/* For these, the format must have `article`. */
bool document_add_article(Document *document, const Article *article);
bool document_add_rules(Document *document, const RuleSelection *selection);
/* Does nothing to a document that never began. */
bool document_end(Document *document);
void document_free(Document *document);

/* Adds a whole document that holds just the article. False after reporting why not. */
bool article_write(Buffer *out, const Article *article, const Format *format,
                   const FormatOptions *options, Diagnostics *diagnostics);

#endif
