/* The table of the rule sets that have names. */
#include "api/call.h"
#include "formats/json/json.h"
#include "formats/text/grid.h"
#include "language/load/layer.h"

enum { GAP = 2, LEAST_ROOM = 30 };

typedef struct {
    const CatalogEntry *entry;
    Language *language; /* NULL if it does not load */
    Styled name, suffixes;
} ListedRuleSet;

typedef VECTOR(ListedRuleSet) ListedRuleSets;

static bool is_hidden(const Catalog *catalog, size_t index) {
    for (size_t i = 0; i < index; i++)
        if (strcmp(catalog->items[i].name, catalog->items[index].name) == 0)
            return true;
    return false;
}

static ListedRuleSet listing_of(Call *call, const CatalogEntry *entry) {
    Arena *arena = &call->scratch;
    Diagnostics ignored = {0};
    ListedRuleSet listing = {.entry = entry};
    listing.language = language_load(entry->location.shipped ? entry->name : entry->location.path,
                                     LOAD_TYPING, call_limits(call), &ignored);
    diagnostics_free(&ignored);
    if (!entry->location.shipped)
        call_note_file(call, entry->location.path);
    styled_add(arena, &listing.name, entry->name, (Style){ROLE_PROSE, MARK_STRONG});
    for (size_t i = 0; listing.language && i < listing.language->suffixes.count; i++)
        styled_add(arena, &listing.suffixes,
                   arena_format(arena, ".%s", listing.language->suffixes.items[i]),
                   (Style){ROLE_PROSE, 0});
    return listing;
}

static bool has_steps(const Language *language) {
    for (size_t i = 0; i < language->judgments.count; i++)
        if (language->judgments.items[i]->final)
            return true;
    return false;
}

static void add_json(Buffer *out, const ListedRuleSet *listing) {
    const Language *language = listing->language;
    Json json = {.out = out};
    json_object(&json, NULL);
    json_string(&json, "name", listing->entry->name);
    json_bool(&json, "ok", language != NULL);
    json_optional(&json, "group", listing->entry->group);
    if (!listing->entry->location.shipped)
        json_string(&json, "file", listing->entry->location.path);
    if (language) {
        json_string(&json, "title", language->title);
        const RuleFile *file = VECTOR_LAST(language->layers)->file;
        json_optional(&json, "extends", file->parents_count ? file->parents[0] : NULL);
        json_array(&json, "suffixes");
        for (size_t i = 0; i < language->suffixes.count; i++)
            json_string(&json, NULL, language->suffixes.items[i]);
        json_end_array(&json);
        json_bool(&json, "runs", language->has_evaluation);
        json_bool(&json, "traces", has_steps(language));
    }
    json_end_line(&json);
}

static Styled description_of(Arena *arena, const ListedRuleSet *listing) {
    Styled text = {0};
    if (listing->language)
        styled_add_words(arena, &text, listing->language->title, (Style){ROLE_PROSE, 0});
    else
        styled_add_words(arena, &text, "does not load; `vdash rules lint` says why",
                         (Style){ROLE_PROSE, MARK_FAILS});
    if (!listing->entry->location.shipped)
        styled_add(arena, &text, arena_format(arena, "(%s)", listing->entry->location.path),
                   (Style){ROLE_PROSE, MARK_FAINT});
    return text;
}

static void add_group(TextGrid *grid, const ListedRuleSet *listings, size_t count) {
    Measure measure = grid_measure(grid);
    size_t names = 0;
    size_t suffixes = 0;
    for (size_t i = 0; i < count; i++) {
        size_t name = measure_styled(&measure, listings[i].name) + GAP;
        size_t suffix = measure_styled(&measure, listings[i].suffixes) + GAP;
        names = name > names ? name : names;
        suffixes = suffix > suffixes ? suffix : suffixes;
    }
    const char *group = listings[0].entry->group;
    Styled heading = {0};
    styled_add_words(&grid->arena, &heading, group ? group : "In VDASH_PATH",
                     (Style){ROLE_PROSE, 0});
    grid_add_wrapped(grid, 0, heading);
    for (size_t i = 0; i < count; i++) {
        ListedRuleSet listing = listings[i];
        Styled description = description_of(&grid->arena, &listing);
        size_t row = grid->rows.count;
        if (GAP + names + suffixes + LEAST_ROOM <= grid->width) {
            grid_add_wrapped(grid, GAP + names + suffixes, description);
            grid_put(grid, row, GAP, listing.name);
            grid_put(grid, row, GAP + names, listing.suffixes);
        } else {
            styled_append(&grid->arena, &listing.name, listing.suffixes, 0);
            grid_add_wrapped(grid, GAP, listing.name);
            grid_add_wrapped(grid, GAP + GAP, description);
        }
    }
}

static void add_table(Buffer *out, const ListedRuleSets *listings, const FormatOptions *options) {
    TextGrid grid = {.width = options->width, .ascii = options->ascii};
    for (size_t start = 0, end = 0; start < listings->count; start = end) {
        const char *group = listings->items[start].entry->group;
        while (end < listings->count && listings->items[end].entry->group == group)
            end++;
        if (start)
            grid_add_blank(&grid);
        add_group(&grid, listings->items + start, end - start);
    }
    grid_print(out, &grid, options->color);
    grid_free(&grid);
}

VdashResult *vdash_list_rules(const VdashOptions *options) {
    Call *call = call_begin(NULL, options);
    if (!call_choose_format(call, (const char *const[]){"text", "json", NULL}))
        return call_end(call, VDASH_UNUSABLE);
    Catalog catalog = catalog_list(&call->scratch);
    ListedRuleSets listings = {0};
    for (size_t i = 0; i < catalog.count; i++)
        if (!is_hidden(&catalog, i))
            VECTOR_PUSH(listings, listing_of(call, &catalog.items[i]));
    if (!call_wants_json(call))
        add_table(&call->document.out, &listings, &call->document.options);
    for (size_t i = 0; i < listings.count; i++) {
        if (call_wants_json(call))
            add_json(&call->document.out, &listings.items[i]);
        language_free(listings.items[i].language);
    }
    VECTOR_FREE(listings);
    return call_end(call, VDASH_OK);
}
