/* Loads a YAML file into C structures by a libcyaml schema, and remembers where each value stood.
 * Every complaint has its true place and is in a user's terms; libcyaml's log is never shown. */
#ifndef VDASH_LANGUAGE_YAML_DOCUMENT_H
#define VDASH_LANGUAGE_YAML_DOCUMENT_H

#include "base/diagnostic.h"
#include "base/limits.h"

#include <cyaml/cyaml.h>

typedef struct YamlDocument YamlDocument;

/* `schema` is a pointer to a mapping whose key `vdash` holds the format version; a version above
 * `version` is refused before anything else is checked. `kind`, such as "rule file", is for
 * messages. The source must outlive the document. NULL after reporting every mistake found. */
YamlDocument *yaml_document_load(const Source *source, const cyaml_schema_value_t *schema,
                                 const char *kind, unsigned version, const Limits *limits,
                                 Diagnostics *diagnostics);
void yaml_document_free(YamlDocument *document);

const void *yaml_document_data(const YamlDocument *document);
/* A loaded string as a source whose places lead back into the file. NULL for NULL. */
const Source *yaml_document_text(const YamlDocument *document, const char *loaded);
/* Where a loaded value stood, given the pointer to it: a string, a value that the schema holds by
 * pointer, or a mapping (a sequence's entry too), whose place is its first key. */
Place yaml_document_place(const YamlDocument *document, const void *loaded);

#endif
