#include "verify/reader.h"

#include "base/text.h"
#include "base/typography.h"
#include "term/environment.h"

#include <utf8proc.h>

const Name *reader_name_at(const OutlineReader *reader, Place name) {
    return name_intern(reader->reading.grammar->names, place_text(name), place_length(name));
}

Term *reader_try(const OutlineReader *reader, Place text, const Sort *sort) {
    Diagnostics ignored = {0};
    Reading quiet = reader->reading;
    quiet.diagnostics = &ignored;
    size_t mark = arena_mark(quiet.arena);
    Term *term = parse_term(&quiet, text, sort);
    if (!term)
        arena_release(quiet.arena, mark);
    diagnostics_free(&ignored);
    return term;
}

static WrittenStep *new_step(OutlineReader *reader, OutlineEntry *entry, WrittenKind kind) {
    Place text = entry->line.text;
    entry->step = ARENA_NEW(&reader->outline->arena, WrittenStep);
    *entry->step = (WrittenStep){.kind = kind,
                                 .place = text,
                                 .statement_place = text,
                                 .rule_place = place_of(text.source, text.span.end, text.span.end)};
    return entry->step;
}

void reader_reject(OutlineReader *reader, OutlineEntry *entry, WrittenKind kind) {
    WrittenStep *step = new_step(reader, entry, kind);
    const char *message = VECTOR_LAST(reader->outline->syntax_errors.list).message;
    Buffer visible = {0};
    text_add_visible(&visible, message, strlen(message));
    step->ruling = RULING_WRONG;
    step->reason = arena_copy_text(&reader->outline->arena, visible.data, visible.length);
    buffer_free(&visible);
}

/* A rule's name as it is compared: plain, and in lower case. */
static const char *fold_name(Arena *arena, const char *text, size_t length) {
    Buffer plain = {0};
    Buffer folded = {0};
    typography_add_plain(&plain, text, length);
    for (size_t at = 0; at < plain.length;) {
        int32_t character = 0;
        utf8proc_uint8_t bytes[sizeof character];
        at += text_decode(plain.data + at, plain.length - at, &character);
        size_t size = (size_t)utf8proc_encode_char(utf8proc_tolower(character), bytes);
        buffer_add_bytes(&folded, (const char *)bytes, size);
    }
    const char *name = arena_copy_text(arena, buffer_text(&folded), folded.length);
    buffer_free(&plain);
    buffer_free(&folded);
    return name;
}

const Rule *reader_rule_named(const OutlineReader *reader, Place name) {
    const Language *language = reader->engine->store.language;
    for (size_t i = 0; i < language->rules.count; i++)
        if (text_equals(place_text(name), place_length(name), language->rules.items[i]->name))
            return language->rules.items[i];
    const char *folded = fold_name(&reader->outline->arena, place_text(name), place_length(name));
    for (size_t i = 0; i < reader->folded_names.count; i++)
        if (strcmp(folded, reader->folded_names.items[i]) == 0)
            return language->rules.items[i];
    return NULL;
}

static bool is_filled(void *unused, const Term *part) {
    (void)unused;
    return !(part->flags & TERM_HOLE);
}

static bool has_hole(OutlineReader *reader, const Term *term) {
    if (term->kind != TERM_ENVIRONMENT)
        return !term_visit(term, TERM_HAS_UNKNOWN, is_filled, NULL);
    ConstTermVector fresh = {0};
    for (const Term *link = term; link->count && map_add(&reader->searched, link);
         link = link_parent(link))
        VECTOR_PUSH(fresh, link);
    while (fresh.count) {
        const Term *link = VECTOR_POP(fresh);
        if (map_get(&reader->with_hole, link_parent(link)) ||
            !term_visit(link_value(link), TERM_HAS_UNKNOWN, is_filled, NULL))
            map_add(&reader->with_hole, link);
    }
    VECTOR_FREE(fresh);
    return map_get(&reader->with_hole, term) != NULL;
}

static bool read_judgment(const OutlineReader *reader, Place text, WrittenStep *step) {
    step->statement = reader_try(reader, text, reader->reading.grammar->premises);
    if (!step->statement)
        return false;
    step->judgment = language_judgment(reader->engine->store.language, step->statement->form);
    step->kind =
        judgment_is_side(step->judgment) || step->negated ? WRITTEN_CONDITION : WRITTEN_JUDGMENT;
    return true;
}

static bool read_statement(OutlineReader *reader, Place text, WrittenStep *step) {
    step->statement_place = text;
    step->negated = false;
    if (text_equals(place_text(text), place_length(text), "?")) {
        step->kind = WRITTEN_GAP;
        return true;
    }
    if (!read_judgment(reader, text, step) && !written_condition_read(reader, text, step)) {
        step->negated = outline_take(&text, "not ");
        if (!step->negated ||
            (!read_judgment(reader, text, step) && !written_condition_read(reader, text, step)))
            return false;
    }
    for (size_t i = 0; i < step->statement->count; i++)
        step->has_hole |= has_hole(reader, step->statement->args[i]);
    return true;
}

static void read_step(OutlineReader *reader, OutlineEntry *entry) {
    const OutlineLine *line = &entry->line;
    WrittenStep *step = new_step(reader, entry, WRITTEN_JUDGMENT);
    for (size_t i = 0; i < line->by_count; i++) {
        if (read_statement(reader, outline_before_by(line, i), step)) {
            step->rule_place = outline_after_by(line, i);
            step->rule = reader_rule_named(reader, step->rule_place);
            return;
        }
    }
    if (read_statement(reader, line->text, step))
        return;
    complain_of_step(reader, line);
    reader_reject(reader, entry, WRITTEN_UNREADABLE);
}

static void split_lines(OutlineReader *reader, Place text) {
    Reading scanning = reader->reading;
    scanning.notation = NOTATION_PROGRAM;
    size_t root_indentation = SIZE_MAX;
    for (OutlineLine line; outline_next_line(&scanning, &text, &line);) {
        VECTOR_PUSH(reader->entries, (OutlineEntry){.line = line});
        definition_recognize(reader, root_indentation);
        if (!VECTOR_LAST(reader->entries).defines && line.indentation < root_indentation)
            root_indentation = line.indentation;
    }
}

/* The end of the run of definitions, or of steps, that starts at `first`. */
static size_t run_end(const OutlineReader *reader, size_t first, bool defines) {
    while (first < reader->entries.count && reader->entries.items[first].defines == defines)
        first++;
    return first;
}

static bool read_entries(OutlineReader *reader, Diagnostics *diagnostics) {
    OutlineEntry *entries = reader->entries.items;
    size_t floor = arena_mark(reader->reading.arena);
    for (size_t at = 0; at < reader->entries.count;) {
        size_t block = run_end(reader, at, false);
        size_t end = run_end(reader, block, true);
        bool looks_up = block < end && entries[block].looks_up;
        if (looks_up)
            definitions_read(reader, entries + block, end - block);
        for (; at < block; at++) {
            read_step(reader, &entries[at]);
            if (arena_mark(reader->reading.arena) - floor > reader->engine->limits.memory) {
                diagnostics_error(diagnostics, entries[at].line.text,
                                  "the outline needs more than %zu bytes of memory",
                                  reader->engine->limits.memory);
                diagnostics_help(diagnostics, "--max-memory raises this limit");
                return false;
            }
        }
        if (!looks_up)
            definitions_read(reader, entries + block, end - block);
        at = end;
    }
    return true;
}

static void build_trees(OutlineReader *reader) {
    VECTOR(const OutlineEntry *) path = {0};
    for (size_t i = 0; i < reader->entries.count; i++) {
        const OutlineEntry *entry = &reader->entries.items[i];
        if (entry->step)
            ARENA_PUSH(&reader->outline->arena, reader->outline->steps, entry->step);
        if (entry->defines || !entry->step)
            continue;
        WrittenStep *sibling = NULL;
        while (path.count && VECTOR_LAST(path)->line.indentation >= entry->line.indentation)
            sibling = VECTOR_POP(path)->step;
        if (path.count) {
            entry->step->parent = VECTOR_LAST(path)->step;
            *(sibling ? &sibling->next_premise : &entry->step->parent->first_premise) = entry->step;
        }
        VECTOR_PUSH(path, entry);
    }
    VECTOR_FREE(path);
}

bool outline_read(Outline *outline, Engine *engine, Place text, Diagnostics *diagnostics) {
    const Language *language = engine->store.language;
    OutlineReader reader = {.outline = outline, .engine = engine};
    reader.reading = (Reading){.grammar = &language->grammar,
                               .arena = &engine->store.heap,
                               .limits = &engine->limits,
                               .diagnostics = &outline->syntax_errors,
                               .notation = NOTATION_OUTLINE,
                               .environments = &reader.environments};
    for (size_t i = 0; i < language->rules.count; i++) {
        const char *name = language->rules.items[i]->name;
        VECTOR_PUSH(reader.folded_names, fold_name(&outline->arena, name, strlen(name)));
    }
    split_lines(&reader, text);
    bool read = read_entries(&reader, diagnostics);
    if (read)
        build_trees(&reader);
    diagnostics_sort(&outline->syntax_errors);
    VECTOR_FREE(reader.entries);
    VECTOR_FREE(reader.folded_names);
    map_free(&reader.environments);
    map_free(&reader.faulty);
    map_free(&reader.searched);
    map_free(&reader.with_hole);
    return read;
}
