#include "language/catalog.h"

#include "base/embedded.h"
#include "base/input.h"
#include "base/memory.h"
#include "base/suggest.h"
#include "base/text.h"
#include "language/rule_file.h"
#include "language/yaml/document.h"

#include <ctype.h>
#include <dirent.h>
#include <sys/stat.h>

static const char SHIPPED_FOLDER[] = "rules/";

/* The length of a file's name without .yaml or .yml; 0 if it has neither. */
static size_t stem_length(const char *name) {
    const char *dot = strrchr(name, '.');
    return dot && (strcmp(dot, ".yaml") == 0 || strcmp(dot, ".yml") == 0) ? (size_t)(dot - name)
                                                                          : 0;
}

static void list_folder(Arena *arena, const char *folder, Catalog *catalog) {
    struct dirent **files = NULL;
    int count = scandir(folder, &files, NULL, alphasort);
    for (int i = 0; i < count; i++) {
        const char *name = files[i]->d_name;
        if (name[0] != '.' && stem_length(name))
            ARENA_PUSH(arena, *catalog,
                       (CatalogEntry){arena_copy_text(arena, name, stem_length(name)),
                                      {arena_format(arena, "%s/%s", folder, name), false}});
        free(files[i]);
    }
    free(files);
}

static int by_name(const void *a, const void *b) {
    return strcmp(((const CatalogEntry *)a)->name, ((const CatalogEntry *)b)->name);
}

Catalog catalog_list(Arena *arena) {
    Catalog catalog = {0};
    for (const char *folders = getenv("VDASH_PATH"); folders && *folders;) {
        size_t length = strcspn(folders, ":");
        if (length)
            list_folder(arena, arena_copy_text(arena, folders, length), &catalog);
        folders += length + (folders[length] == ':');
    }
    size_t first_shipped = catalog.count;
    for (size_t i = 0; i < embedded_file_count; i++) {
        const char *path = embedded_files[i].path;
        if (!text_starts_with(path, strlen(path), SHIPPED_FOLDER))
            continue;
        const char *name = path + strlen(SHIPPED_FOLDER);
        if (!strchr(name, '/'))
            ARENA_PUSH(
                arena, catalog,
                (CatalogEntry){arena_copy_text(arena, name, stem_length(name)), {path, true}});
    }
    if (catalog.count > first_shipped)
        qsort(catalog.items + first_shipped, catalog.count - first_shipped, sizeof *catalog.items,
              by_name);
    return catalog;
}

const Source *catalog_read(Arena *arena, Location location, const Limits *limits,
                           Diagnostics *diagnostics) {
    if (!location.shipped)
        return input_from_path(arena, location.path, limits, diagnostics);
    const EmbeddedFile *file = embedded_find(location.path);
    return source_new(arena, file->path, file->text, file->length);
}

/* Whether a readable rule file answers to a name (by its `name` key) or else to a suffix. */
static bool claims(Arena *arena, Location location, const char *name, const char *suffix,
                   const Limits *limits) {
    Diagnostics ignored = {0};
    const Source *source = catalog_read(arena, location, limits, &ignored);
    bool mentioned = source && strstr(source->text, name ? name : suffix);
    YamlDocument *document = mentioned ? yaml_document_load(source, &rule_file_schema, "rule file",
                                                            RULE_FILE_VERSION, limits, &ignored)
                                       : NULL;
    diagnostics_free(&ignored);
    if (!document) {
        /* A broken file that seems to be meant is chosen, so that its errors are shown. */
        const char *line = mentioned && !name ? strstr(source->text, "suffixes:") : NULL;
        const char *found = line ? strstr(line, suffix) : NULL;
        return found && found < line + strcspn(line, "\n") && !text_is_word(found[-1]) &&
               !text_is_word(found[strlen(suffix)]);
    }
    const RuleFile *file = yaml_document_data(document);
    bool claimed = name && file->name && strcmp(file->name, name) == 0;
    for (size_t i = 0; !name && i < file->suffixes_count; i++)
        claimed |= strcmp(file->suffixes[i] + (file->suffixes[i][0] == '.'), suffix) == 0;
    yaml_document_free(document);
    return claimed;
}

static bool same_file(Location a, Location b) {
    struct stat first;
    struct stat second;
    if (a.shipped || b.shipped)
        return a.shipped == b.shipped && strcmp(a.path, b.path) == 0;
    return stat(a.path, &first) == 0 && stat(b.path, &second) == 0 &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

static bool exists(const char *path) {
    struct stat status;
    return stat(path, &status) == 0;
}

static const char *beside(Arena *arena, const Location *from, const char *reference) {
    const char *slash = from && reference[0] != '/' ? strrchr(from->path, '/') : NULL;
    return arena_format(arena, "%.*s%s", slash ? (int)(slash + 1 - from->path) : 0,
                        slash ? from->path : "", reference);
}

static void report_unknown_name(const Catalog *catalog, const char *name, Place place,
                                Diagnostics *diagnostics) {
    Suggestion suggestion = suggestion_for(name, strlen(name));
    Buffer names = {0};
    for (size_t i = 0; i < catalog->count; i++) {
        suggestion_offer(&suggestion, catalog->items[i].name);
        buffer_format(&names, "%s%s", i ? ", " : "", catalog->items[i].name);
    }
    diagnostics_error(diagnostics, place, "there is no rule set named `%s`", name);
    if (suggestion.nearest)
        diagnostics_suggest(diagnostics, suggestion.nearest);
    else
        diagnostics_help(diagnostics, "give the path of a rule file, or one of: %s",
                         buffer_text(&names));
    buffer_free(&names);
}

static bool locate_name(Arena *arena, const char *name, const Location *from, Place place,
                        const Limits *limits, Location *found, Diagnostics *diagnostics) {
    Catalog catalog = catalog_list(arena);
    for (size_t pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < catalog.count; i++) {
            *found = catalog.items[i].location;
            bool named = pass == 0 ? strcmp(catalog.items[i].name, name) == 0
                                   : !found->shipped && claims(arena, *found, name, NULL, limits);
            if (named && !(from && same_file(*from, *found)))
                return true;
        }
    }
    *found = (Location){beside(arena, from, name), false};
    if (exists(found->path))
        return true;
    report_unknown_name(&catalog, name, place, diagnostics);
    return false;
}

bool catalog_locate(Arena *arena, const char *reference, const Location *from, Place place,
                    const Limits *limits, Location *found, Diagnostics *diagnostics) {
    if (!strchr(reference, '/') && !stem_length(reference))
        return locate_name(arena, reference, from, place, limits, found, diagnostics);
    *found = (Location){beside(arena, from, reference), false};
    if (!from || (!from->shipped && exists(found->path)))
        return true;
    /* A copy of a shipped file still finds the shipped files that it names. */
    const char *shipped = arena_format(arena, "%s%s", SHIPPED_FOLDER, reference);
    if (embedded_find(shipped) && (from->shipped || strchr(reference, '/'))) {
        *found = (Location){shipped, true};
        return true;
    }
    diagnostics_error(diagnostics, place, "there is no file `%s`", found->path);
    diagnostics_help(diagnostics, "a path here is relative to the folder of this rule file");
    return false;
}

static const char *reference_for_suffix(Arena *arena, const Catalog *catalog, const char *suffix,
                                        const Limits *limits) {
    /* A shipped rule set that is named as the suffix claims it, which spares reading any. */
    for (size_t pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < catalog->count; i++) {
            const CatalogEntry *entry = &catalog->items[i];
            bool shipped = entry->location.shipped;
            if (pass == 0 && shipped ? strcmp(entry->name, suffix) == 0
                                     : (pass == 1) == shipped &&
                                           claims(arena, entry->location, NULL, suffix, limits))
                return shipped ? entry->name : entry->location.path;
        }
    }
    return NULL;
}

char *catalog_for_suffix(const char *path, const Limits *limits) {
    const char *dot = strrchr(path, '.');
    if (!dot || !dot[1] || strchr(dot, '/'))
        return NULL;
    Arena arena = {0};
    Catalog catalog = catalog_list(&arena);
    char *small = arena_copy_text(&arena, dot + 1, strlen(dot + 1));
    for (char *at = small; *at; at++)
        *at = (char)tolower((unsigned char)*at);
    const char *reference = reference_for_suffix(&arena, &catalog, dot + 1, limits);
    if (!reference && strcmp(small, dot + 1) != 0)
        reference = reference_for_suffix(&arena, &catalog, small, limits);
    char *copy = reference ? memory_copy_text(reference, strlen(reference)) : NULL;
    arena_free(&arena);
    return copy;
}
