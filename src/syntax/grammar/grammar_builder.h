/* Puts a grammar together: start it, add sorts and their forms, and finish it. */
#ifndef VDASH_SYNTAX_GRAMMAR_GRAMMAR_BUILDER_H
#define VDASH_SYNTAX_GRAMMAR_GRAMMAR_BUILDER_H

#include "base/diagnostic.h"
#include "term/grammar.h"

/* Leaves room for the built-in sorts. An environment counts twice: its bindings are a sort. */
enum { MAX_DECLARED_SORTS = MAX_SORTS - 8 };

/* form_reader.c: a plain form that is not yet in the grammar, or NULL after reporting why not. */
Form *form_read(const Grammar *grammar, Place text, Diagnostics *diagnostics);

/* spacing.c: takes out the spaces in forms that people do not write. */
void spacing_tighten(const Grammar *grammar);

void grammar_start(Grammar *grammar, Arena *arena, NameTable *names);
Sort *grammar_add_sort(Grammar *grammar, const char *name);
/* A built-in sort; as a union it is only a choice among the parts that it is given. */
Sort *grammar_add_built_in_sort(Grammar *grammar, const char *name, bool is_union);
void grammar_add_part(Grammar *grammar, Sort *sort, const Sort *part);
void grammar_add_form(Grammar *grammar, Sort *sort, Form *form);
void grammar_remove_form(Sort *sort, size_t position);
void grammar_add_parentheses(Grammar *grammar, Sort *sort);
/* A substitution or a call: it can be read where a term of the sort can. */
void grammar_add_operation(Grammar *grammar, Sort *sort, Form *form);
/* Makes the sort an environment with such entries too; with `replaces`, in place of its first. */
void grammar_add_entry(Grammar *grammar, Sort *sort, Form *entry, bool replaces);
void grammar_add_numerals(Grammar *grammar, Sort *sort, const Form *zero, const Form *successor);
/* A form that no sort holds, from text in which $ is a slot and @ a sequence with commas. */
Form *grammar_make_form(const Grammar *grammar, FormRole role, const char *text, const Sort *first,
                        const Sort *rest);

/* Works out each sort's `includes`. False after reporting a sort that is a form of itself. */
bool grammar_close_sorts(Grammar *grammar, Diagnostics *diagnostics);
/* Works out what each sort `holds`, from what they include. */
void grammar_close_holdings(const Grammar *grammar);
/* Readies the grammar for parsing and printing, and reports each bad token pattern. An extension
 * may change the grammar afterwards and finish it again. */
void grammar_finish(Grammar *grammar, Diagnostics *diagnostics);
void grammar_free(Grammar *grammar);

#endif
