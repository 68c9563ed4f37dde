#include "recording/lines.h"

enum { MOST_MEMBERS_SHOWN = 4, MOST_SUBJECTS = 64, MOST_RUNS_REWRITTEN = 160 };

typedef enum { LINE_STATEMENT, LINE_MEANING, LINE_DEFINITION } LineKind;

/* A line, and how to write it again. */
typedef struct {
    Line line;
    LineKind kind;
    const Term *term; /* NULL for the meaning of an index */
    const Premise *premise;
    const Derivation *goal;
    const char *metavariable;
    size_t number;  /* an index's value, or which definition it is */
    size_t round;   /* in which it was last written */
    size_t edition; /* it rises when the line is abridged, and so stops showing some unknowns */
    bool is_abridged;
} LiveLine;

typedef struct {
    LiveLine *line;
    size_t edition;
} Watcher;

/* The lines that show one unknown. */
typedef struct {
    size_t since;
    VECTOR(Watcher) list;
} Watchers;

typedef VECTOR(LiveLine *) LiveLines;

Styled lines_term(LineKeeper *keeper, const Term *term) {
    const Term *shown = term_resolve(term);
    bool is_phrase = term_has_arguments(shown) &&
                     !keeper->styler.language->grammar.sorts.items[shown->sort]->is_result;
    return is_phrase ? styler_phrase(&keeper->styler, term) : styler_term(&keeper->styler, term);
}

static Styled write_statement(Styler *styler, const LiveLine *live) {
    Map subjects = {0};
    const Attempt *attempt = live->goal ? live->goal->attempt : NULL;
    const Step *step = attempt ? attempt->steps : NULL;
    for (size_t i = 0; step && i < MOST_SUBJECTS; step = step->next, i++)
        if (step->derivation && premise_is_subtree(step->premise))
            map_add(&subjects, term_resolve(derivation_subject(step->derivation)));
    Styled text =
        styler_premise(styler, live->premise, live->term, (Emphasis){.repeated = &subjects});
    map_free(&subjects);
    return text;
}

static Styled write_meaning(LineKeeper *keeper, const LiveLine *live) {
    Arena *arena = &keeper->styler.arena;
    Styled text = styled_word(arena, live->metavariable, (Style){ROLE_META, 0});
    styled_add(arena, &text, "=", (Style){ROLE_LITERAL, MARK_FAINT});
    if (live->term)
        styled_append(arena, &text, lines_term(keeper, live->term), 0);
    else
        styled_add(arena, &text, arena_format(arena, "%zu", live->number), (Style){ROLE_TOKEN, 0});
    return text;
}

static Watchers *watchers_of(const LineKeeper *keeper, const char *unknown) {
    const Name *name = unknown ? name_find(&keeper->unknowns, unknown, strlen(unknown)) : NULL;
    return name ? map_get(&keeper->watchers, name) : NULL;
}

size_t lines_first_showing(const LineKeeper *keeper, const char *unknown) {
    const Watchers *watchers = watchers_of(keeper, unknown);
    return watchers ? watchers->since : SIZE_MAX;
}

static void watch(LineKeeper *keeper, LiveLine *live, const char *unknown) {
    Watchers *watchers = watchers_of(keeper, unknown);
    if (!watchers) {
        watchers = ARENA_NEW(&keeper->styler.arena, Watchers);
        watchers->since = keeper->recording->moments.count;
        map_put(&keeper->watchers, name_intern(&keeper->unknowns, unknown, strlen(unknown)),
                watchers);
    }
    if (watchers->list.count == 0 || VECTOR_LAST(watchers->list).line != live ||
        VECTOR_LAST(watchers->list).edition != live->edition)
        ARENA_PUSH(&keeper->styler.arena, watchers->list, (Watcher){live, live->edition});
}

/* Keeps the start of a text that was written since the mark, and gives the rest back. */
static Styled abridge(Arena *arena, size_t mark, Styled text) {
    Run runs[MOST_RUNS_REWRITTEN];
    Buffer words = {0};
    for (size_t i = 0; i < MOST_RUNS_REWRITTEN; i++) {
        runs[i] = text.items[i];
        buffer_add_bytes(&words, runs[i].text, strlen(runs[i].text) + 1);
    }
    runs[MOST_RUNS_REWRITTEN - 1] =
        (Run){.text = ELISION_TEXT, .style.role = ROLE_ELISION, .space_before = true};
    arena_release(arena, mark);
    const char *word = arena_copy(arena, words.data, words.length);
    for (size_t i = 0; i + 1 < MOST_RUNS_REWRITTEN; word += strlen(word) + 1, i++)
        runs[i].text = word;
    buffer_free(&words);
    return (Styled){arena_copy(arena, runs, sizeof runs), MOST_RUNS_REWRITTEN, MOST_RUNS_REWRITTEN};
}

/* A line with n unknowns, written whole as each is solved, would take room in n squared. So a long
 * one is whole where a step is about it, and abridged once it has changed in between. */
static void write_line(LineKeeper *keeper, LiveLine *live, bool whole) {
    Styler *styler = &keeper->styler;
    size_t mark = arena_mark(&styler->arena);
    size_t written = styler->written;
    Styled text = live->kind == LINE_STATEMENT ? write_statement(styler, live)
                  : live->kind == LINE_MEANING ? write_meaning(keeper, live)
                                               : styler_definition(styler, live->number);
    bool is_abridged = !whole && text.count > 2 * (size_t)MOST_RUNS_REWRITTEN;
    if (is_abridged) {
        text = abridge(&styler->arena, mark, text);
        styler->written = written + MOST_RUNS_REWRITTEN;
    }
    live->edition += is_abridged && !live->is_abridged;
    live->is_abridged = is_abridged;
    for (size_t i = 0; i < text.count; i++)
        if (text.items[i].style.role == ROLE_UNKNOWN)
            watch(keeper, live, text.items[i].text);
    Revision revision = {keeper->recording->moments.count, text};
    ARENA_PUSH(&styler->arena, live->line.revisions, revision);
}

void lines_rewrite(LineKeeper *keeper, const Line *line) {
    write_line(keeper, (LiveLine *)line, true);
}

static Line *add_line(LineKeeper *keeper, LiveLine model) {
    LiveLine *live = arena_copy(&keeper->styler.arena, &model, sizeof model);
    live->line.id = keeper->recording->lines.count;
    live->line.revisions.items = ARENA_NEW(&keeper->styler.arena, Revision);
    live->line.revisions.capacity = 1;
    VECTOR_PUSH(keeper->recording->lines, &live->line);
    lines_rewrite(keeper, &live->line);
    return &live->line;
}

const Line *lines_add_statement(LineKeeper *keeper, const Term *statement, const Premise *premise,
                                const Derivation *goal) {
    return add_line(
        keeper,
        (LiveLine){.kind = LINE_STATEMENT, .term = statement, .premise = premise, .goal = goal});
}

/* Adds the lines that show the entry's unknown, or with `ever`, those that once did. False if it
 * has never been shown. */
static bool collect_watchers(LineKeeper *keeper, TrailEntry entry, bool ever, LiveLines *stale) {
    const char *given = entry.term->kind == TERM_UNKNOWN
                            ? map_get(&keeper->styler.naming->given, entry.term)
                            : NULL;
    const Watchers *watchers = watchers_of(keeper, given);
    for (size_t i = 0; watchers && i < watchers->list.count; i++) {
        LiveLine *line = watchers->list.items[i].line;
        if (line->round == keeper->round ||
            !(ever || watchers->list.items[i].edition == line->edition))
            continue;
        VECTOR_PUSH(*stale, line);
        line->round = keeper->round;
    }
    return given != NULL;
}

void lines_follow_trail(LineKeeper *keeper, Store *store) {
    LiveLines stale = {0};
    keeper->round++;
    keeper->solved.count = 0;
    keeper->took_back = false;
    while (keeper->trail.count > store->lowest)
        keeper->took_back |= collect_watchers(keeper, VECTOR_POP(keeper->trail), true, &stale);
    while (keeper->trail.count < store->trail.count) {
        TrailEntry entry = store->trail.items[keeper->trail.count];
        VECTOR_PUSH(keeper->trail, entry);
        if (collect_watchers(keeper, entry, false, &stale))
            VECTOR_PUSH(keeper->solved, entry.term);
    }
    store->lowest = store->trail.count;
    for (size_t i = 0; i < stale.count && !keeper->styler.overflow; i++)
        write_line(keeper, stale.items[i], false);
    VECTOR_FREE(stale);
}

void lines_define_environments(LineKeeper *keeper) {
    Lines *definitions = &keeper->recording->definitions;
    while (definitions->count < keeper->styler.environments.named.count) {
        NamedEnvironment named = keeper->styler.environments.named.items[definitions->count];
        Line *line =
            add_line(keeper, (LiveLine){.kind = LINE_DEFINITION, .number = definitions->count});
        line->base = named.base ? map_get(&keeper->definitions, named.base_name) : NULL;
        map_put(&keeper->definitions, named.name, line);
        VECTOR_PUSH(*definitions, line);
        ARENA_PUSH(&keeper->styler.arena, keeper->recording->defined,
                   keeper->recording->moments.count);
    }
}

const Line *lines_definition(LineKeeper *keeper, const Term *environment) {
    const char *name = styler_environment_name(&keeper->styler, environment);
    lines_define_environments(keeper);
    return name ? map_get(&keeper->definitions, name) : NULL;
}

/* `cell` is where the attempt holds the metavariable, so a line serves while that is unchanged. */
static void add_meaning(LineKeeper *keeper, Lines *lines, const void *cell, LiveLine model) {
    const LiveLine *known = map_get(&keeper->meanings, cell);
    model.kind = LINE_MEANING;
    const Line *line = known && known->term == model.term && known->number == model.number
                           ? &known->line
                           : add_line(keeper, model);
    map_put(&keeper->meanings, cell, line);
    ARENA_PUSH(&keeper->styler.arena, *lines, line);
}

static void add_member(LineKeeper *keeper, Lines *lines, const char *name, const Family *family,
                       size_t index) {
    if (index < family->capacity && family->members[index])
        add_meaning(
            keeper, lines, &family->members[index],
            (LiveLine){.term = family->members[index],
                       .metavariable = arena_format(&keeper->styler.arena, "%s_%zu", name, index)});
}

/* The index of a `for all` means something only while its premise is at hand. */
static bool is_idle_index(const Attempt *attempt, int slot) {
    if (attempt->cursor.premise && attempt->cursor.premise->range.slot == slot)
        return false;
    for (size_t i = 0; i < attempt->rule->premise_count; i++)
        if (attempt->rule->premises[i].range.slot == slot)
            return true;
    return false;
}

Lines lines_meanings(LineKeeper *keeper, const Attempt *attempt) {
    Lines lines = {0};
    for (size_t i = 0; i < attempt->rule->scope.count; i++) {
        const SlotInfo *info = &attempt->rule->scope.items[i];
        const Slot *slot = &attempt->slots[i];
        if (info->implied)
            continue;
        if (info->kind == SLOT_TERM && slot->term)
            add_meaning(keeper, &lines, slot,
                        (LiveLine){.term = slot->term, .metavariable = info->name});
        if (info->kind == SLOT_INDEX && slot->successor && !is_idle_index(attempt, (int)i))
            add_meaning(keeper, &lines, slot,
                        (LiveLine){.number = slot->successor - 1, .metavariable = info->name});
        if (info->kind != SLOT_FAMILY || !slot->family)
            continue;
        for (size_t member = 0; member <= MOST_MEMBERS_SHOWN; member++)
            add_member(keeper, &lines, info->name, slot->family, member);
        if (attempt->cursor.index > MOST_MEMBERS_SHOWN)
            add_member(keeper, &lines, info->name, slot->family, attempt->cursor.index);
    }
    return lines;
}

void lines_free(LineKeeper *keeper) {
    styler_free(&keeper->styler);
    VECTOR_FREE(keeper->solved);
    VECTOR_FREE(keeper->trail);
    name_table_free(&keeper->unknowns);
    map_free(&keeper->watchers);
    map_free(&keeper->meanings);
    map_free(&keeper->definitions);
}
