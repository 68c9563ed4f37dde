#include "web/page.h"

#include "base/embedded.h"
#include "base/memory.h"
#include "base/text.h"
#include "formats/html/html.h"
#include "formats/json/json.h"
#include "language/load/layer.h"

#include <assert.h>

/* The page may fetch nothing, and may run only the scripts that are written here. */
#define POLICY                                                                                     \
    "default-src 'none'; script-src 'nonce-vdash' 'wasm-unsafe-eval'; worker-src blob:; "          \
    "style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'"
#define ICON                                                                                       \
    "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'%3E%3Crect "  \
    "width='16' height='16' rx='3' fill='%231f56c4'/%3E%3Cpath d='M5 3.500v9M5 8h7' "              \
    "stroke='white' stroke-width='1.800'/%3E%3C/svg%3E"

static const char *const FOR_EVERY_USE[] = {"dom.js", "stage.js", NULL};
static const char *const FOR_STEPS[] = {"address.js", "replay.js", "environment.js", "stepper.js",
                                        NULL};
static const char *const FOR_BUILDING[] = {"tools.js",      "engine.js",  "outline.js",
                                           "step_panel.js", "builder.js", NULL};

static void add_files(Buffer *out, const char *const *names) {
    Buffer path = {0};
    for (; *names; names++) {
        buffer_truncate(&path, 0);
        buffer_format(&path, "src/web/page/%s", *names);
        buffer_add(out, embedded_find(path.data)->text);
    }
    buffer_free(&path);
}

#define ADD_FILES(out, ...) add_files(out, (const char *const[]){__VA_ARGS__, NULL})

static void begin_script(Buffer *out) {
    buffer_add(out, "<script type=\"module\" nonce=\"vdash\">\n");
    add_files(out, FOR_EVERY_USE);
}

void page_begin(Buffer *out, const char *title) {
    html_begin(out, title);
    buffer_add(out, "<meta http-equiv=\"Content-Security-Policy\" content=\"" POLICY "\">\n"
                    "<link rel=\"icon\" href=\"" ICON "\">\n<style>\n");
    ADD_FILES(out, "document.css");
    buffer_add(out, "</style>\n</head>\n<body>\n");
}

static void begin_app(Buffer *out) {
    html_embed(out, "style", "src/web/page/page.css");
    buffer_add(out, "<div id=\"app\" class=\"app\">\n");
}

void page_add_stepper(Buffer *out) {
    begin_app(out);
    ADD_FILES(out, "derive.html");
    buffer_add(out, "</div>\n");
    begin_script(out);
    add_files(out, FOR_STEPS);
    ADD_FILES(out, "recorded.js");
    buffer_add(out, "startRecordedPage();\n</script>\n");
}

static void add_engine(Buffer *out, const char *const *engine) {
    ADD_FILES(out, "tools.html");
    buffer_add(out, "<script type=\"text/plain\" id=\"worker\">\n");
    ADD_FILES(out, "worker.js");
    buffer_add(out, "</script>\n");
    for (const char *const *line = engine; *line; line++)
        buffer_add(out, *line);
}

/* The rule files of a course */

typedef VECTOR(const Layer *) Layers;

static Layers own_layers(const Language *const *languages, size_t count) {
    Layers own = {0};
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < languages[i]->layers.count; j++)
            if (language_file(languages[i], j))
                VECTOR_PUSH(own, languages[i]->layers.items[j]);
    return own;
}

/* How much of each full path to leave out: the folders that all share are no student's business,
 * unless a file itself names them. */
static size_t private_length(const Layers *own) {
    const char *first = NULL;
    size_t length = 0;
    for (size_t i = 0; i < own->count; i++) {
        const char *path = own->items[i]->location.path;
        if (path[0] != '/')
            continue;
        if (!first)
            length = strlen(first = path);
        while (strncmp(path, first, length) != 0 || first[length - 1] != '/')
            length--;
    }
    char *folder = first ? memory_copy_text(first, length) : NULL;
    for (size_t i = 0; length > 1 && i < own->count; i++)
        if (strstr(own->items[i]->source->text, folder))
            length = 1;
    free(folder);
    return length;
}

static void add_set(Json *json, const char *name, const char *title, const char *group,
                    const char *reference) {
    json_object(json, NULL);
    json_string(json, "name", name);
    json_string(json, "title", title ? title : name);
    json_string(json, "group", group ? group : "");
    json_string(json, "reference", reference);
    json_end_object(json);
}

static void add_shipped_sets(Json *json, const Limits *limits) {
    Arena arena = {0};
    Diagnostics none = {0};
    Catalog catalog = catalog_list(&arena);
    for (size_t i = 0; i < catalog.count; i++) {
        const CatalogEntry *entry = &catalog.items[i];
        const Source *source =
            entry->location.shipped ? catalog_read(&arena, entry->location, limits, &none) : NULL;
        YamlDocument *document = source ? yaml_document_load(source, &rule_file_schema, "rule file",
                                                             RULE_FILE_VERSION, limits, &none)
                                        : NULL;
        if (document)
            add_set(json, entry->name, ((const RuleFile *)yaml_document_data(document))->title,
                    entry->group, entry->name);
        yaml_document_free(document);
    }
    diagnostics_free(&none);
    arena_free(&arena);
}

/* The rule set's own file comes after those that it extends, and before its evaluation rules. */
static const Layer *top_layer(const Language *language) {
    const Layer *top = language->layers.items[0];
    for (size_t i = 0; i < language->layers.count; i++)
        if (language->layers.items[i]->stage == STAGE_TYPING)
            top = language->layers.items[i];
    return top;
}

static void add_rule_sets(Json *json, const PageContents *contents, const Limits *limits) {
    Arena arena = {0};
    Layers own = own_layers(contents->languages, contents->count);
    size_t hidden = private_length(&own);
    json_array(json, "files");
    for (size_t i = 0; i < own.count; i++) {
        const char *path = own.items[i]->location.path;
        json_object(json, NULL);
        json_string(json, "path", path + (path[0] == '/' ? hidden : 0));
        json_string(json, "text", own.items[i]->source->text);
        json_end_object(json);
    }
    json_end_array(json);
    json_array(json, "sets");
    for (size_t i = 0; i < contents->count; i++) {
        const Language *language = contents->languages[i];
        Location location = top_layer(language)->location;
        const char *path = location.path + (location.path[0] == '/' ? hidden : 0);
        add_set(json, language->name, language->title, NULL,
                location.shipped ? language->name : arena_format(&arena, "./%s", path));
    }
    if (!contents->count)
        add_shipped_sets(json, limits);
    json_end_array(json);
    json_string(json, "first", contents->count ? contents->languages[0]->name : contents->first);
    VECTOR_FREE(own);
    arena_free(&arena);
}

static Json begin_settings(Buffer *out, const PageContents *contents, const Limits *limits) {
    Json json = {.out = out, .tight = true};
    buffer_add(out, "<script type=\"application/json\" id=\"settings\">");
    json_object(&json, NULL);
    add_rule_sets(&json, contents, limits);
    return json;
}

static void end_settings(Json *json) {
    json_end_object(json);
    buffer_add(json->out, "</script>\n");
}

void page_write(Buffer *out, const PageContents *contents, const char *const *engine,
                const Limits *limits) {
    page_begin(out, "vdash");
    buffer_add(out, "<noscript><p>This page needs JavaScript.</p></noscript>\n");
    begin_app(out);
    ADD_FILES(out, "derive.html", "builder.html", "rules.html");
    buffer_add(out, "</div>\n");
    Json json = begin_settings(out, contents, limits);
    json_optional(&json, "program", contents->program);
    end_settings(&json);
    add_engine(out, engine);
    begin_script(out);
    add_files(out, FOR_STEPS);
    add_files(out, FOR_BUILDING);
    ADD_FILES(out, "derive_tab.js", "rules_tab.js", "studio.js");
    buffer_add(out, "startStudio();\n</script>\n" PAGE_END);
}

static void add_problem(Json *json, const AnswerSlot *slot) {
    json_object(json, NULL);
    json_string(json, "before", slot->before);
    json_optional(json, "environment", slot->environment);
    json_array(json, "fields");
    for (size_t i = 0; i < slot->field_count; i++) {
        json_object(json, NULL);
        json_string(json, "label", slot->fields[i].label);
        json_string(json, "prefix", slot->fields[i].prefix);
        json_string(json, "start", slot->fields[i].start);
        json_bool(json, "isDerivation", slot->fields[i].is_derivation);
        json_end_object(json);
    }
    json_end_array(json);
    json_end_object(json);
}

void page_add_answering(Buffer *handout, const Answering *answering, const char *const *engine) {
    assert(handout->length >= strlen(PAGE_END));
    buffer_truncate(handout, handout->length - strlen(PAGE_END));
    buffer_add(handout, "<style>\n");
    ADD_FILES(handout, "page.css", "answers.css");
    buffer_add(handout, "</style>\n");
    ADD_FILES(handout, "answers.html", "builder.html");
    buffer_add(handout, "</dialog>\n");
    Json json = begin_settings(handout, &(PageContents){&answering->language, .count = 1}, NULL);
    json_string(&json, "fileName", answering->file_name);
    json_optional(&json, "name", answering->name);
    json_string(&json, "head", answering->head);
    json_bool(&json, "live", answering->live);
    json_array(&json, "problems");
    for (size_t i = 0; i < answering->count; i++)
        add_problem(&json, &answering->slots[i]);
    json_end_array(&json);
    end_settings(&json);
    add_engine(handout, engine);
    begin_script(handout);
    add_files(handout, FOR_BUILDING);
    ADD_FILES(handout, "answers.js");
    buffer_add(handout, "startAnswering();\n</script>\n" PAGE_END);
}
