/* A rule file as libcyaml loads it. docs/rule-files.md says what each key means. */
#ifndef VDASH_LANGUAGE_RULE_FILE_H
#define VDASH_LANGUAGE_RULE_FILE_H

#include "language/language.h"

#include <cyaml/cyaml.h>

enum { RULE_FILE_VERSION = 1 };

#define LOADED_LIST(Type, name)                                                                    \
    Type *name;                                                                                    \
    unsigned name##_count

typedef struct {
    char *form;
    int level;
    Associativity assoc;
} OperatorEntry;

typedef struct {
    char *form, *means, *counts;
    bool preferred;
} SugarEntry;

typedef struct {
    char *zero, *successor;
} NumeralsEntry;

typedef struct {
    char *form, *as;
} AliasEntry;

typedef struct {
    char *form;
    LOADED_LIST(char *, binds);
    LOADED_LIST(char *, in);
} BinderEntry;

typedef struct {
    char *form, *replaces, *by;
} SubstitutionEntry;

typedef struct {
    char *sign, *command;
} SymbolEntry;

typedef struct {
    char *sort, *token, *forms, *within, *abbreviates;
    bool is_signed, parentheses, implicit;
    NumeralsEntry *numerals;
    Structure *structure;
    ContextNotation *notation;
    LOADED_LIST(char *, maps);
    LOADED_LIST(BinderEntry, binders);
    LOADED_LIST(char *, vars);
    LOADED_LIST(char *, samples);
    LOADED_LIST(OperatorEntry, operators);
    LOADED_LIST(SugarEntry, sugar);
    LOADED_LIST(AliasEntry, empty);
    LOADED_LIST(AliasEntry, shown);
} SortEntry;

typedef struct {
    char *of;
    LOADED_LIST(char *, also);
} SpellingEntry;

typedef struct {
    char *from, *to;
    bool nests;
} CommentEntry;

typedef struct {
    LOADED_LIST(char *, text);
    SlipKind when;
    char *inside, *say;
} SlipEntry;

typedef struct {
    char *form;
    LOADED_LIST(char *, outputs);
    char *final, *preserves, *defines;
    bool side, checks_values, assumed, function;
    LOADED_LIST(SugarEntry, sugar);
} JudgmentEntry;

typedef struct {
    char *type;
    LOADED_LIST(char *, names);
} PrimitiveEntry;

typedef struct {
    int *premise;
    Fault when;
    char *say, *counts;
} HintEntry;

typedef struct {
    char *name, *rule, *about, *error;
    LOADED_LIST(char *, also);
    bool declarative;
    LOADED_LIST(HintEntry, hints);
} RuleEntry;

typedef struct {
    char *input, *env, *type, *fails, *value;
} ExampleEntry;

typedef struct {
    unsigned vdash;
    bool declarative;
    char *name, *title, *evaluation, *evaluates;
    char *comment, *separator, *preamble, *unknowns, *scheme;
    LOADED_LIST(char *, parents); /* the key `extends` */
    LOADED_LIST(char *, suffixes);
    LOADED_LIST(char *, remove);
    LOADED_LIST(CommentEntry, block_comments);
    LOADED_LIST(SpellingEntry, spellings);
    LOADED_LIST(SortEntry, syntax);
    LOADED_LIST(SubstitutionEntry, substitutions);
    LOADED_LIST(SymbolEntry, latex);
    LOADED_LIST(JudgmentEntry, judgments);
    LOADED_LIST(PrimitiveEntry, primitives);
    LOADED_LIST(RuleEntry, rules);
    LOADED_LIST(SlipEntry, slips);
    LOADED_LIST(ExampleEntry, examples);
} RuleFile;

extern const cyaml_schema_value_t rule_file_schema;

#endif
