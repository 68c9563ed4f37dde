/* What a page says, as a list of blocks that every format draws: a derivation with its failure, a
 * rule sheet, a handout. It decides the words and their order, and a format only how they look.
 *
 *     Article article = {.arena = &arena, .language = language};
 *     article_add(&article, BLOCK_HEADING, styled_prose(&arena, "Problem 1", 0));
 *     article_add_view(&article, view);
 *     article_write(out, &article, format, options, diagnostics);      (formats/format.h)
 *
 * In prose, what stands in `backticks` is code. */
#ifndef VDASH_VIEW_ARTICLE_H
#define VDASH_VIEW_ARTICLE_H

#include "view/view.h"

typedef enum {
    BLOCK_TITLE,      /* `text` */
    BLOCK_HEADING,    /* `text` and `aside`; as plain text, `=== text (aside) ===` */
    BLOCK_SUBHEADING, /* `text`, and the formula `aside`, which a page frames */
    BLOCK_DIVIDER,    /* before phrase number `count`: its start is `text`, its place `aside` */
    BLOCK_PARAGRAPH,  /* `text` */
    BLOCK_ERROR,      /* `text`, at the location `aside`, with the source line of `place` */
    BLOCK_TABLE,      /* `entries`, in columns */
    BLOCK_LISTING,    /* the lines of `code`; a page names them `aside` */
    BLOCK_TREE,       /* `tree` */
    BLOCK_RULE,       /* `rule`, and `text` about it; neighbours share a row where they can */
    BLOCK_FIELDS,     /* `fields`: side by side on a page, and a line each as plain text */
    BLOCK_ROOM,       /* to write `count` steps in */
    BLOCK_PAGE_BREAK,
} BlockKind;

/* A row of a table. Any part may be empty. `sign` ends where `text` begins, as `::=` does. */
typedef struct {
    Styled label, sign, text, note;
} Entry;

/* `Label: answer`. Without an answer it is a line to write on, of `percent` of the page's width. */
typedef struct {
    const char *label; /* or NULL */
    Styled answer;
    size_t percent;
    const char *name; /* as a block's */
} AnswerField;

typedef struct {
    BlockKind kind;
    Styled text, aside;
    size_t count;
    Place place;
    const char *code;
    const ViewNode *tree;
    RuleText rule;
    VECTOR(Entry) entries;
    VECTOR(AnswerField) fields;

    const char *name;     /* for a page's style or script, as `data-name`; or NULL */
    bool joined;          /* no blank line stands before it */
    bool keeps_with_next; /* on one page, unless that would leave much of a page empty */
    bool indented;        /* of a table; of a rule, that it is one of a whole sheet */
    bool shortens;        /* of a table: long phrases may be shortened, as in a tree */
    bool unwrapped;       /* of a listing: plain text keeps its lines, which are read back */
    bool numbered;        /* of a rule: its premises are */
} Block;

/* Start with the first two set. What is added to it must outlive it. */
typedef struct {
    Arena *arena;
    const Language *language;
    const char *title;  /* of a window; or NULL */
    const char *footer; /* of each printed page; or NULL */
    Place place;        /* of the phrase that it is about, for messages; or none */
    VECTOR(Block) blocks;
} Article;

typedef struct {
    const Language *language;
    RuleVector rules;
    bool with_grammar; /* the whole rule set is asked for: its syntax and primitives too */
} RuleSelection;

/* Each adds a block at the end, which is good until the next is added. */
Block *article_add(Article *article, BlockKind kind, Styled text);
Block *article_add_paragraph(Article *article, const char *prose);
/* A table of one formula, wrapped with nothing left out: after `label`, or indented if NULL. */
Block *article_add_display(Article *article, const char *label, Styled formula);

/* These add to the last block, which must be a table, or fields. */
void article_add_entry(Article *article, Entry entry);
void article_add_field(Article *article, AnswerField field);
/* Keeps the blocks from number `first` to the last together. */
void article_keep(Article *article, size_t first);

/* Its tree, its legend and its explanation, so far as it has them. */
void article_add_view(Article *article, const View *view);
void article_add_legend(Article *article, const View *view);
void article_add_explanation(Article *article, const Explanation *explanation);
void article_add_divider(Article *article, size_t number, Place phrase);
/* Adds the rules of a stage that answer to the name, or for NULL all. False if there are none. */
bool selection_add(RuleSelection *selection, Arena *arena, Stage stage, const char *name);
/* A rule sheet. The text is the styler's. */
void article_add_rules(Article *article, Styler *styler, const RuleSelection *selection);

/* The line that holds the place, as code, with the place itself in MARK_DIFFERS. */
Styled excerpt_styled(Arena *arena, Place place);

#endif
