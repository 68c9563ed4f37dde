#include "language/catalog.h"

#include "base/embedded.h"
#include "base/input.h"
#include "base/memory.h"
#include "base/text.h"
#include "host/host.h"
#include "language/rule_file.h"
#include "language/yaml/document.h"

#include <ctype.h>

static const char SHIPPED_FOLDER[] = "rules/";
static const char EVALUATION_FOLDER[] = "rules/evaluation/";
static const char CONTENTS[] = "rules/contents.txt";
static const char SUFFIXES_KEY[] = "suffixes:";

size_t catalog_stem_length(const char *name) {
    const char *dot = strrchr(name, '.');
    return dot && (strcmp(dot, ".yaml") == 0 || strcmp(dot, ".yml") == 0) ? (size_t)(dot - name)
                                                                          : 0;
}

static void list_folder(Arena *arena, const char *folder, Catalog *catalog) {
    FileNames files = input_list_folder(arena, folder);
    for (size_t i = 0; i < files.count; i++) {
        const char *name = files.items[i];
        if (name[0] != '.' && catalog_stem_length(name))
            ARENA_PUSH(
                arena, *catalog,
                (CatalogEntry){.name = arena_copy_text(arena, name, catalog_stem_length(name)),
                               .location = {arena_format(arena, "%s/%s", folder, name), false}});
    }
}

static Catalog list_own(Arena *arena) {
    Catalog catalog = {0};
    for (const char *folders = host_variable("VDASH_PATH"); folders && *folders;) {
        size_t length = strcspn(folders, ":");
        if (length)
            list_folder(arena, arena_copy_text(arena, folders, length), &catalog);
        folders += length + (folders[length] == ':');
    }
    return catalog;
}

/* The file name of a shipped rule set, or NULL for any other embedded file: evaluation files, and
 * the parts that a book keeps in folders of its own, have no names. */
static const char *shipped_file_name(const char *path) {
    if (!path || strncmp(path, SHIPPED_FOLDER, strlen(SHIPPED_FOLDER)) != 0 ||
        strncmp(path, EVALUATION_FOLDER, strlen(EVALUATION_FOLDER)) == 0)
        return NULL;
    const char *name = path + strlen(SHIPPED_FOLDER);
    const char *slash = strchr(name, '/');
    name = slash ? slash + 1 : name;
    return !strchr(name, '/') && catalog_stem_length(name) ? name : NULL;
}

static const char *shipped_path(const char *name, size_t length) {
    for (size_t i = 0; i < embedded_file_count; i++) {
        const char *file = shipped_file_name(embedded_files[i].path);
        if (file && catalog_stem_length(file) == length && strncmp(file, name, length) == 0)
            return embedded_files[i].path;
    }
    return NULL;
}

static void list_shipped(Arena *arena, const char *path, const char *group, Catalog *catalog) {
    for (size_t i = 0; i < catalog->count; i++)
        if (catalog->items[i].location.path == path)
            return;
    const char *file = shipped_file_name(path);
    ARENA_PUSH(arena, *catalog,
               (CatalogEntry){
                   arena_copy_text(arena, file, catalog_stem_length(file)), group, {path, true}});
}

Catalog catalog_list(Arena *arena) {
    Catalog catalog = list_own(arena);
    const EmbeddedFile *contents = embedded_find(CONTENTS);
    const char *group = NULL;
    for (const char *line = contents ? contents->text : ""; *line;) {
        size_t length = strcspn(line, "\n");
        size_t indent = strspn(line, " ");
        const char *path = indent ? shipped_path(line + indent, length - indent) : NULL;
        if (path)
            list_shipped(arena, path, group, &catalog);
        else if (length && !indent && line[0] != '#')
            group = arena_copy_text(arena, line, length);
        line += length + (line[length] == '\n');
    }
    for (size_t i = 0; i < embedded_file_count; i++)
        if (shipped_file_name(embedded_files[i].path))
            list_shipped(arena, embedded_files[i].path, group, &catalog);
    return catalog;
}

const Source *catalog_read(Arena *arena, Location location, const Limits *limits,
                           Diagnostics *diagnostics) {
    if (!location.shipped)
        return input_from_path(arena, location.path, limits, diagnostics);
    const EmbeddedFile *file = embedded_find(location.path);
    return source_new(arena, file->path, file->text, file->length);
}

YamlDocument *catalog_parse(const Source *source, const Limits *limits, Diagnostics *diagnostics) {
    return yaml_document_load(source, &rule_file_schema, "rule file", RULE_FILE_VERSION, limits,
                              diagnostics);
}

/* Whether a line that starts with `suffixes:` has the suffix as a word. */
static bool line_has_suffix(const char *line, const char *suffix) {
    const char *end = line + strcspn(line, "\n");
    size_t length = strlen(suffix);
    for (const char *at = line + strlen(SUFFIXES_KEY); at < end; at++)
        if (strncmp(at, suffix, length) == 0 && strchr(" ,[.\"'", at[-1]) &&
            strchr(" ,]\"'\n", at[length]))
            return true;
    return false;
}

/* Whether a user's rule file answers to a name (by its `name` key) or else to a suffix. */
static bool claims(Arena *arena, Location location, const char *name, const char *suffix,
                   const Limits *limits) {
    Diagnostics ignored = {0};
    const Source *source = catalog_read(arena, location, limits, &ignored);
    bool mentioned = source && strstr(source->text, name ? name : suffix);
    YamlDocument *document = mentioned ? catalog_parse(source, limits, &ignored) : NULL;
    diagnostics_free(&ignored);
    if (!document) {
        /* A broken file that seems to be meant is chosen, so that its errors are shown. */
        const char *line = mentioned && !name ? strstr(source->text, SUFFIXES_KEY) : NULL;
        return line && line_has_suffix(line, suffix);
    }
    const RuleFile *file = yaml_document_data(document);
    bool claimed = name && file->name && strcmp(file->name, name) == 0;
    for (size_t i = 0; !name && i < file->suffixes_count; i++)
        claimed |= strcmp(file->suffixes[i] + (file->suffixes[i][0] == '.'), suffix) == 0;
    yaml_document_free(document);
    return claimed;
}

/* A shipped file gives its suffixes before its first blank line, so none need be parsed. */
static bool shipped_claims(const EmbeddedFile *file, const char *suffix) {
    for (const char *line = file->text; *line && *line != '\n';) {
        if (strncmp(line, SUFFIXES_KEY, strlen(SUFFIXES_KEY)) == 0)
            return line_has_suffix(line, suffix);
        const char *end = strchr(line, '\n');
        line = end ? end + 1 : "";
    }
    return false;
}

static bool same_file(Location a, Location b) {
    if (a.shipped || b.shipped)
        return a.shipped == b.shipped && strcmp(a.path, b.path) == 0;
    return host_same_file(a.path, b.path);
}

static bool exists(const char *path) {
    return host_inspect(path).kind != VDASH_ABSENT;
}

static const char *beside(Arena *arena, const Location *from, const char *reference) {
    const char *slash = from && reference[0] != '/' ? strrchr(from->path, '/') : NULL;
    return arena_format(arena, "%.*s%s", slash ? (int)(slash + 1 - from->path) : 0,
                        slash ? from->path : "", reference);
}

static void report_unknown_name(Arena *arena, const char *name, Place place,
                                Diagnostics *diagnostics) {
    Catalog catalog = catalog_list(arena);
    Suggestion suggestion = suggestion_for(name, strlen(name));
    const char *in_book = NULL; /* the name, after the prefix of a book */
    for (size_t i = 0; i < catalog.count; i++) {
        const char *dash = strchr(catalog.items[i].name, '-');
        if (dash && !in_book && text_equals_any_case(name, strlen(name), dash + 1))
            in_book = catalog.items[i].name;
        suggestion_offer(&suggestion, catalog.items[i].name);
    }
    diagnostics_error(diagnostics, place, "there is no rule set named `%s`", name);
    if (in_book || suggestion.nearest)
        diagnostics_suggest(diagnostics, in_book ? in_book : suggestion.nearest);
    else
        diagnostics_help(diagnostics,
                         "give the path of a rule file, or a name from `vdash rules list`");
}

static bool locate_name(Arena *arena, const char *name, const Location *from, Place place,
                        const Limits *limits, Location *found, Diagnostics *diagnostics) {
    Catalog own = list_own(arena);
    for (size_t pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < own.count; i++) {
            *found = own.items[i].location;
            bool named = pass == 0 ? strcmp(own.items[i].name, name) == 0
                                   : claims(arena, *found, name, NULL, limits);
            if (named && !(from && same_file(*from, *found)))
                return true;
        }
        *found = (Location){pass == 0 ? shipped_path(name, strlen(name)) : NULL, true};
        if (found->path && !(from && same_file(*from, *found)))
            return true;
    }
    *found = (Location){beside(arena, from, name), false};
    if (exists(found->path))
        return true;
    report_unknown_name(arena, name, place, diagnostics);
    return false;
}

/* The shipped file whose path ends in a folder and a name, or NULL. */
static const char *shipped_ending_in(const char *reference) {
    size_t length = strlen(reference);
    for (size_t i = 0; strchr(reference, '/') && i < embedded_file_count; i++) {
        const char *path = embedded_files[i].path;
        size_t whole = strlen(path);
        if (whole >= length + strlen(SHIPPED_FOLDER) &&
            text_starts_with(path, whole, SHIPPED_FOLDER) && path[whole - length - 1] == '/' &&
            strcmp(path + whole - length, reference) == 0)
            return path;
    }
    return NULL;
}

bool catalog_locate(Arena *arena, const char *reference, const Location *from, Place place,
                    const Limits *limits, Location *found, Diagnostics *diagnostics) {
    if (!strchr(reference, '/') && !catalog_stem_length(reference))
        return locate_name(arena, reference, from, place, limits, found, diagnostics);
    *found = (Location){beside(arena, from, reference), from && from->shipped};
    if (!from || (from->shipped ? embedded_find(found->path) != NULL : exists(found->path)))
        return true;
    /* A copy of a shipped file still finds the shipped files that it names. */
    const char *shipped = shipped_ending_in(reference);
    if (shipped) {
        *found = (Location){shipped, true};
        return true;
    }
    diagnostics_error(diagnostics, place, "there is no file `%s`", found->path);
    diagnostics_help(diagnostics, "a path here is relative to the folder of this rule file");
    return false;
}

static const char *reference_for_suffix(Arena *arena, const Catalog *own, const char *suffix,
                                        const Limits *limits) {
    for (size_t i = 0; i < own->count; i++)
        if (claims(arena, own->items[i].location, NULL, suffix, limits))
            return own->items[i].location.path;
    if (shipped_path(suffix, strlen(suffix)))
        return suffix;
    for (size_t i = 0; i < embedded_file_count; i++) {
        const char *file = shipped_file_name(embedded_files[i].path);
        if (file && shipped_claims(&embedded_files[i], suffix))
            return arena_copy_text(arena, file, catalog_stem_length(file));
    }
    return NULL;
}

char *catalog_for_suffix(const char *path, const Limits *limits) {
    const char *dot = strrchr(path, '.');
    if (!dot || !dot[1] || strchr(dot, '/'))
        return NULL;
    Arena arena = {0};
    Catalog own = list_own(&arena);
    char *small = arena_copy_text(&arena, dot + 1, strlen(dot + 1));
    for (char *at = small; *at; at++)
        *at = (char)tolower((unsigned char)*at);
    const char *reference = reference_for_suffix(&arena, &own, dot + 1, limits);
    if (!reference && strcmp(small, dot + 1) != 0)
        reference = reference_for_suffix(&arena, &own, small, limits);
    char *copy = reference ? memory_copy_text(reference, strlen(reference)) : NULL;
    arena_free(&arena);
    return copy;
}
