/* Shorthand for libcyaml schema tables in which each key is named as its member is. */
#ifndef VDASH_LANGUAGE_YAML_SCHEMA_H
#define VDASH_LANGUAGE_YAML_SCHEMA_H

#include <cyaml/cyaml.h>

#define REQUIRED CYAML_FLAG_DEFAULT
#define OPTIONAL CYAML_FLAG_OPTIONAL
/* A list of one text may be just that text, and one of two-field entries may be a mapping. libcyaml
 * heeds this flag only when it writes. */
#define SHORTHAND CYAML_FLAG_FLOW

#define TEXT_FIELD(Type, member, need)                                                             \
    CYAML_FIELD_STRING_PTR(#member, CYAML_FLAG_POINTER | (need), Type, member, 1, CYAML_UNLIMITED)
#define SWITCH_FIELD(Type, member) CYAML_FIELD_BOOL(#member, OPTIONAL, Type, member)
#define LIST_FIELD(Type, member, need, entry)                                                      \
    CYAML_FIELD_SEQUENCE(#member, CYAML_FLAG_POINTER | (need), Type, member, &(entry), 0,          \
                         CYAML_UNLIMITED)

#define TEXT_ENTRY                                                                                 \
    { CYAML_VALUE_STRING(CYAML_FLAG_POINTER, char, 1, CYAML_UNLIMITED) }
#define MAPPING_ENTRY(Type, fields)                                                                \
    { CYAML_VALUE_MAPPING(CYAML_FLAG_DEFAULT, Type, fields) }

#endif
