/* Where rule sets are found: the folders of VDASH_PATH, in order, and then those that ship. */
#ifndef VDASH_LANGUAGE_CATALOG_H
#define VDASH_LANGUAGE_CATALOG_H

#include "base/diagnostic.h"
#include "base/limits.h"

typedef struct YamlDocument YamlDocument;

typedef struct {
    const char *path; /* on disk, or among the embedded files */
    bool shipped;
} Location;

typedef struct {
    const char *name;  /* its file's name without the suffix */
    const char *group; /* its heading in rules/contents.txt; NULL for a user's file */
    Location location;
} CatalogEntry;

typedef VECTOR(CatalogEntry) Catalog;

/* Every rule set: a user's by name within each folder, and then the shipped ones, group by group.
 * An earlier entry hides a later one of the same name. All of it lives in `arena`. */
Catalog catalog_list(Arena *arena);

/* Finds a name, or a path relative to the file at `from` (NULL: to the current folder). A file is
 * never found as its own parent. False after reporting, at `place` if it has one, why not. */
bool catalog_locate(Arena *arena, const char *reference, const Location *from, Place place,
                    const Limits *limits, Location *found, Diagnostics *diagnostics);
/* NULL after reporting why not. */
const Source *catalog_read(Arena *arena, Location location, const Limits *limits,
                           Diagnostics *diagnostics);

/* The text as a RuleFile; NULL after reporting why not. */
YamlDocument *catalog_parse(const Source *source, const Limits *limits, Diagnostics *diagnostics);
/* The length of a file's name without .yaml or .yml; 0 if it has neither. */
size_t catalog_stem_length(const char *name);

/* A reference to the first rule set that claims the path's suffix, which the caller frees; or
 * NULL. */
char *catalog_for_suffix(const char *path, const Limits *limits);

#endif
