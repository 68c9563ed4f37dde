#include "language/rule_file.h"

#include "language/yaml/schema.h"

static const cyaml_schema_value_t TEXT = TEXT_ENTRY;

static const cyaml_strval_t ASSOCIATIVITIES[] = {
    {"left", ASSOC_LEFT},
    {"right", ASSOC_RIGHT},
    {"none", ASSOC_NONE},
};

static const cyaml_schema_field_t OPERATOR_FIELDS[] = {
    TEXT_FIELD(OperatorEntry, form, REQUIRED),
    CYAML_FIELD_INT("level", REQUIRED, OperatorEntry, level),
    CYAML_FIELD_ENUM("assoc", OPTIONAL | CYAML_FLAG_STRICT, OperatorEntry, assoc, ASSOCIATIVITIES,
                     CYAML_ARRAY_LEN(ASSOCIATIVITIES)),
    CYAML_FIELD_END,
};
static const cyaml_schema_value_t OPERATOR = MAPPING_ENTRY(OperatorEntry, OPERATOR_FIELDS);

static const cyaml_schema_field_t SUGAR_FIELDS[] = {
    TEXT_FIELD(SugarEntry, form, REQUIRED),
    TEXT_FIELD(SugarEntry, means, REQUIRED),
    TEXT_FIELD(SugarEntry, counts, OPTIONAL),
    SWITCH_FIELD(SugarEntry, preferred),
    CYAML_FIELD_END,
};
static const cyaml_schema_value_t SUGAR = MAPPING_ENTRY(SugarEntry, SUGAR_FIELDS);

static const cyaml_schema_field_t NUMERALS_FIELDS[] = {
    TEXT_FIELD(NumeralsEntry, zero, REQUIRED),
    TEXT_FIELD(NumeralsEntry, successor, REQUIRED),
    CYAML_FIELD_END,
};

static const cyaml_schema_field_t ALIAS_FIELDS[] = {
    TEXT_FIELD(AliasEntry, form, REQUIRED),
    TEXT_FIELD(AliasEntry, as, REQUIRED),
    CYAML_FIELD_END,
};
static const cyaml_schema_value_t ALIAS = MAPPING_ENTRY(AliasEntry, ALIAS_FIELDS);

static const cyaml_schema_field_t BINDER_FIELDS[] = {
    TEXT_FIELD(BinderEntry, form, REQUIRED),
    LIST_FIELD(BinderEntry, binds, REQUIRED | SHORTHAND, TEXT),
    LIST_FIELD(BinderEntry, in, REQUIRED | SHORTHAND, TEXT),
    CYAML_FIELD_END,
};
static const cyaml_schema_value_t BINDER = MAPPING_ENTRY(BinderEntry, BINDER_FIELDS);

static const cyaml_schema_field_t SUBSTITUTION_FIELDS[] = {
    TEXT_FIELD(SubstitutionEntry, form, REQUIRED),
    TEXT_FIELD(SubstitutionEntry, replaces, REQUIRED),
    TEXT_FIELD(SubstitutionEntry, by, REQUIRED),
    CYAML_FIELD_END,
};
static const cyaml_schema_value_t SUBSTITUTION =
    MAPPING_ENTRY(SubstitutionEntry, SUBSTITUTION_FIELDS);

static const cyaml_schema_field_t SYMBOL_FIELDS[] = {
    TEXT_FIELD(SymbolEntry, sign, REQUIRED),
    TEXT_FIELD(SymbolEntry, command, REQUIRED),
    CYAML_FIELD_END,
};
static const cyaml_schema_value_t SYMBOL = MAPPING_ENTRY(SymbolEntry, SYMBOL_FIELDS);

static const cyaml_strval_t STRUCTURES[] = {
    {"map", STRUCTURE_MAP},
    {"list", STRUCTURE_LIST},
    {"set", STRUCTURE_SET},
    {"multiset", STRUCTURE_MULTISET},
};

static const cyaml_strval_t NOTATIONS[] = {
    {"braces", CONTEXT_IN_BRACES},
    {"commas", CONTEXT_WITH_COMMAS},
};

static const cyaml_schema_field_t SORT_FIELDS[] = {
    TEXT_FIELD(SortEntry, sort, REQUIRED),
    LIST_FIELD(SortEntry, vars, OPTIONAL, TEXT),
    TEXT_FIELD(SortEntry, token, OPTIONAL),
    CYAML_FIELD_BOOL("signed", OPTIONAL, SortEntry, is_signed),
    LIST_FIELD(SortEntry, samples, OPTIONAL, TEXT),
    TEXT_FIELD(SortEntry, forms, OPTIONAL),
    LIST_FIELD(SortEntry, operators, OPTIONAL, OPERATOR),
    SWITCH_FIELD(SortEntry, parentheses),
    LIST_FIELD(SortEntry, sugar, OPTIONAL, SUGAR),
    CYAML_FIELD_MAPPING_PTR("numerals", OPTIONAL, SortEntry, numerals, NUMERALS_FIELDS),
    LIST_FIELD(SortEntry, binders, OPTIONAL, BINDER),
    TEXT_FIELD(SortEntry, within, OPTIONAL),
    LIST_FIELD(SortEntry, maps, OPTIONAL | SHORTHAND, TEXT),
    CYAML_FIELD_ENUM_PTR("structure", OPTIONAL | CYAML_FLAG_STRICT, SortEntry, structure,
                         STRUCTURES, CYAML_ARRAY_LEN(STRUCTURES)),
    CYAML_FIELD_ENUM_PTR("notation", OPTIONAL | CYAML_FLAG_STRICT, SortEntry, notation, NOTATIONS,
                         CYAML_ARRAY_LEN(NOTATIONS)),
    SWITCH_FIELD(SortEntry, implicit),
    TEXT_FIELD(SortEntry, abbreviates, OPTIONAL),
    LIST_FIELD(SortEntry, empty, OPTIONAL, ALIAS),
    LIST_FIELD(SortEntry, shown, OPTIONAL, ALIAS),
    CYAML_FIELD_END,
};
static const cyaml_schema_value_t SORT = MAPPING_ENTRY(SortEntry, SORT_FIELDS);

static const cyaml_schema_field_t SPELLING_FIELDS[] = {
    TEXT_FIELD(SpellingEntry, of, REQUIRED),
    LIST_FIELD(SpellingEntry, also, REQUIRED, TEXT),
    CYAML_FIELD_END,
};
static const cyaml_schema_value_t SPELLING = MAPPING_ENTRY(SpellingEntry, SPELLING_FIELDS);

static const cyaml_schema_field_t COMMENT_FIELDS[] = {
    TEXT_FIELD(CommentEntry, from, REQUIRED),
    TEXT_FIELD(CommentEntry, to, REQUIRED),
    SWITCH_FIELD(CommentEntry, nests),
    CYAML_FIELD_END,
};
static const cyaml_schema_value_t COMMENT = MAPPING_ENTRY(CommentEntry, COMMENT_FIELDS);

static const cyaml_schema_field_t JUDGMENT_FIELDS[] = {
    TEXT_FIELD(JudgmentEntry, form, REQUIRED),
    LIST_FIELD(JudgmentEntry, outputs, OPTIONAL, TEXT),
    SWITCH_FIELD(JudgmentEntry, side),
    SWITCH_FIELD(JudgmentEntry, checks_values),
    SWITCH_FIELD(JudgmentEntry, assumed),
    SWITCH_FIELD(JudgmentEntry, function),
    TEXT_FIELD(JudgmentEntry, final, OPTIONAL),
    TEXT_FIELD(JudgmentEntry, preserves, OPTIONAL),
    TEXT_FIELD(JudgmentEntry, defines, OPTIONAL),
    LIST_FIELD(JudgmentEntry, sugar, OPTIONAL, SUGAR),
    CYAML_FIELD_END,
};
static const cyaml_schema_value_t JUDGMENT = MAPPING_ENTRY(JudgmentEntry, JUDGMENT_FIELDS);

static const cyaml_schema_field_t PRIMITIVE_FIELDS[] = {
    LIST_FIELD(PrimitiveEntry, names, REQUIRED, TEXT),
    TEXT_FIELD(PrimitiveEntry, type, REQUIRED),
    CYAML_FIELD_END,
};
static const cyaml_schema_value_t PRIMITIVE = MAPPING_ENTRY(PrimitiveEntry, PRIMITIVE_FIELDS);

static const cyaml_strval_t FAULTS[] = {
    {"mismatch", FAULT_MISMATCH},   {"length", FAULT_LENGTH},
    {"circular", FAULT_CIRCULAR},   {"unbound", FAULT_UNBOUND},
    {"repeated", FAULT_REPEATED},   {"no-rule", FAULT_NO_RULE},
    {"condition", FAULT_CONDITION}, {"undetermined", FAULT_UNDETERMINED},
};

static const cyaml_schema_field_t HINT_FIELDS[] = {
    CYAML_FIELD_INT_PTR("premise", CYAML_FLAG_POINTER, HintEntry, premise),
    CYAML_FIELD_ENUM("when", OPTIONAL | CYAML_FLAG_STRICT, HintEntry, when, FAULTS,
                     CYAML_ARRAY_LEN(FAULTS)),
    TEXT_FIELD(HintEntry, say, REQUIRED),
    TEXT_FIELD(HintEntry, counts, OPTIONAL),
    CYAML_FIELD_END,
};
static const cyaml_schema_value_t HINT = MAPPING_ENTRY(HintEntry, HINT_FIELDS);

static const cyaml_schema_field_t RULE_FIELDS[] = {
    TEXT_FIELD(RuleEntry, name, REQUIRED),        TEXT_FIELD(RuleEntry, about, OPTIONAL),
    TEXT_FIELD(RuleEntry, rule, REQUIRED),        TEXT_FIELD(RuleEntry, error, OPTIONAL),
    LIST_FIELD(RuleEntry, also, OPTIONAL, TEXT),  SWITCH_FIELD(RuleEntry, declarative),
    LIST_FIELD(RuleEntry, hints, OPTIONAL, HINT), CYAML_FIELD_END,
};
static const cyaml_schema_value_t RULE = MAPPING_ENTRY(RuleEntry, RULE_FIELDS);

static const cyaml_strval_t SLIP_KINDS[] = {
    {"unreadable", SLIP_UNREADABLE},
    {"unbound", SLIP_UNBOUND},
    {"mismatch", SLIP_MISMATCH},
};

static const cyaml_schema_field_t SLIP_FIELDS[] = {
    LIST_FIELD(SlipEntry, text, REQUIRED | SHORTHAND, TEXT),
    CYAML_FIELD_ENUM("when", OPTIONAL | CYAML_FLAG_STRICT, SlipEntry, when, SLIP_KINDS,
                     CYAML_ARRAY_LEN(SLIP_KINDS)),
    TEXT_FIELD(SlipEntry, inside, OPTIONAL),
    TEXT_FIELD(SlipEntry, say, REQUIRED),
    CYAML_FIELD_END,
};
static const cyaml_schema_value_t SLIP = MAPPING_ENTRY(SlipEntry, SLIP_FIELDS);

static const cyaml_schema_field_t EXAMPLE_FIELDS[] = {
    TEXT_FIELD(ExampleEntry, input, REQUIRED), TEXT_FIELD(ExampleEntry, env, OPTIONAL),
    TEXT_FIELD(ExampleEntry, type, OPTIONAL),  TEXT_FIELD(ExampleEntry, fails, OPTIONAL),
    TEXT_FIELD(ExampleEntry, value, OPTIONAL), CYAML_FIELD_END,
};
static const cyaml_schema_value_t EXAMPLE = MAPPING_ENTRY(ExampleEntry, EXAMPLE_FIELDS);

static const cyaml_schema_field_t FILE_FIELDS[] = {
    CYAML_FIELD_UINT("vdash", REQUIRED, RuleFile, vdash),
    TEXT_FIELD(RuleFile, name, OPTIONAL),
    TEXT_FIELD(RuleFile, title, OPTIONAL),
    LIST_FIELD(RuleFile, suffixes, OPTIONAL, TEXT),
    CYAML_FIELD_SEQUENCE("extends", CYAML_FLAG_POINTER | OPTIONAL | SHORTHAND, RuleFile, parents,
                         &TEXT, 0, CYAML_UNLIMITED),
    TEXT_FIELD(RuleFile, evaluation, OPTIONAL),
    TEXT_FIELD(RuleFile, evaluates, OPTIONAL),
    SWITCH_FIELD(RuleFile, declarative),
    LIST_FIELD(RuleFile, remove, OPTIONAL, TEXT),
    TEXT_FIELD(RuleFile, comment, OPTIONAL),
    LIST_FIELD(RuleFile, block_comments, OPTIONAL, COMMENT),
    TEXT_FIELD(RuleFile, separator, OPTIONAL),
    TEXT_FIELD(RuleFile, preamble, OPTIONAL),
    TEXT_FIELD(RuleFile, unknowns, OPTIONAL),
    TEXT_FIELD(RuleFile, scheme, OPTIONAL),
    LIST_FIELD(RuleFile, spellings, OPTIONAL, SPELLING),
    LIST_FIELD(RuleFile, syntax, OPTIONAL, SORT),
    LIST_FIELD(RuleFile, substitutions, OPTIONAL, SUBSTITUTION),
    LIST_FIELD(RuleFile, latex, OPTIONAL | SHORTHAND, SYMBOL),
    LIST_FIELD(RuleFile, judgments, OPTIONAL, JUDGMENT),
    LIST_FIELD(RuleFile, primitives, OPTIONAL, PRIMITIVE),
    LIST_FIELD(RuleFile, rules, OPTIONAL, RULE),
    LIST_FIELD(RuleFile, slips, OPTIONAL, SLIP),
    LIST_FIELD(RuleFile, examples, OPTIONAL, EXAMPLE),
    CYAML_FIELD_END,
};

const cyaml_schema_value_t rule_file_schema = {
    CYAML_VALUE_MAPPING(CYAML_FLAG_POINTER, RuleFile, FILE_FIELDS)};
