/* An evaluation file is read only if its rule file names it. That is easy to forget, so the files
 * beside a rule file that names none are looked at. */
#include "base/input.h"
#include "host/host.h"
#include "language/load/layer.h"

enum { MOST_FILES_READ = 200, LARGEST_FILE_READ = 1024 * 1024 };

static bool is_small_file(const char *path) {
    VdashFileStatus status = host_inspect(path);
    return status.kind == VDASH_FILE && status.size <= LARGEST_FILE_READ;
}

static bool evaluates(Arena *arena, const char *path, const Layer *layer, const Limits *limits) {
    Diagnostics ignored = {0};
    Location location = {path, false};
    const Source *source = catalog_read(arena, location, limits, &ignored);
    YamlDocument *document = source && strstr(source->text, "evaluates")
                                 ? catalog_parse(source, limits, &ignored)
                                 : NULL;
    const RuleFile *file = document ? yaml_document_data(document) : NULL;
    Location found;
    bool does =
        file && file->evaluates &&
        catalog_locate(arena, file->evaluates, &location, (Place){0}, limits, &found, &ignored) &&
        !found.shipped && host_same_file(found.path, layer->location.path);
    if (document)
        yaml_document_free(document);
    diagnostics_free(&ignored);
    return does;
}

static void look_in(const char *subfolder, const Layer *layer, const Limits *limits,
                    Diagnostics *diagnostics) {
    Arena arena = {0};
    const char *own = layer->location.path;
    int length = strrchr(own, '/') ? (int)(strrchr(own, '/') + 1 - own) : 0;
    const char *folder = arena_format(&arena, "%.*s%s", length, own, subfolder);
    FileNames names = input_list_folder(&arena, folder[0] ? folder : ".");
    for (size_t i = 0, read = 0; i < names.count && read < MOST_FILES_READ; i++) {
        const char *path = arena_format(&arena, "%s%s", folder, names.items[i]);
        if (!catalog_stem_length(path) || !is_small_file(path))
            continue;
        read++;
        if (!evaluates(&arena, path, layer, limits))
            continue;
        diagnostics_add(diagnostics, SEVERITY_WARNING,
                        yaml_document_place(layer->document, layer->file),
                        "%s evaluates this rule set, but is not read with it", path);
        diagnostics_help(diagnostics, "name it here:  evaluation: %s", path + length);
    }
    arena_free(&arena);
}

void language_warn_of_unnamed_evaluation(const Language *language, const Limits *limits,
                                         Diagnostics *diagnostics) {
    for (size_t i = 0; i < language->layers.count; i++) {
        const Layer *layer = language->layers.items[i];
        if (layer->location.shipped || layer->stage == STAGE_EVALUATION || layer->file->evaluation)
            continue;
        look_in("", layer, limits, diagnostics);
        look_in("evaluation/", layer, limits, diagnostics);
    }
}
