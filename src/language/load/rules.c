/* Compiles each rule of a file: premises, a line of dashes, a conclusion. */
#include "language/load/rules.h"

enum { FEWEST_DASHES = 3, MOST_PREMISES = 200 };

typedef struct {
    VECTOR(Place) premises;
    Place conclusion;
} RuleLines;

/* What follows the dashes that a line starts with, or no place if it starts with too few. A bar
 * that was copied from vdash's own output counts too. */
static Place after_bar(Place line) {
    static const char DRAWN[] = "─";
    size_t dashes = 0;
    for (; place_length(line); dashes++) {
        if (text_starts_with(place_text(line), place_length(line), DRAWN))
            line.span.start += (uint32_t)strlen(DRAWN);
        else if (place_text(line)[0] == '-')
            line.span.start++;
        else
            break;
    }
    return dashes >= FEWEST_DASHES ? place_trim(line) : (Place){0};
}

static bool split_lines(const Loader *loader, const RuleEntry *entry, RuleLines *lines) {
    Place text = layer_text(loader->layer, entry->rule);
    Place line = text;
    Place first = place_trim(text);
    bool has_bar = false;
    while (!has_bar && take_line(&text, &line)) {
        Place rest = after_bar(line);
        has_bar = rest.source != NULL;
        if (!has_bar)
            ARENA_PUSH(loader->arena, lines->premises, line);
        else if (place_length(rest))
            diagnostics_error(loader->diagnostics, rest,
                              "the dashes stand alone on their line; a rule's name goes in `name`");
    }
    if (!has_bar) {
        diagnostics_error(loader->diagnostics,
                          lines->premises.count ? VECTOR_LAST(lines->premises) : first,
                          "the rule %s has no line of dashes above its conclusion", entry->name);
        diagnostics_help(loader->diagnostics,
                         "in a `rule: |` block write one premise a line, then three or more dashes "
                         "alone on a line, then the conclusion");
    } else if (lines->premises.count > MOST_PREMISES) {
        diagnostics_error(loader->diagnostics, line, "a rule may have at most %d premises",
                          MOST_PREMISES);
    } else if (!take_line(&text, &lines->conclusion)) {
        diagnostics_error(loader->diagnostics, line,
                          "the rule %s has no conclusion under its dashes", entry->name);
    } else if (take_line(&text, &line)) {
        diagnostics_error(loader->diagnostics, line,
                          "the rule %s goes on after its conclusion, which is one line",
                          entry->name);
    } else {
        return true;
    }
    return false;
}

static void add_hints(const Loader *loader, Rule *rule, const RuleEntry *entry) {
    for (size_t i = 0; i < entry->hints_count; i++) {
        const HintEntry *hint = &entry->hints[i];
        if (*hint->premise >= 1 && (size_t)*hint->premise <= rule->premise_count) {
            ARENA_PUSH(loader->arena, rule->premises[*hint->premise - 1].hints,
                       (Hint){hint->when, hint->say, hint->counts});
            continue;
        }
        diagnostics_error(
            loader->diagnostics, yaml_document_place(loader->layer->document, hint->premise),
            "this hint is for premise %d, but the rule %s has %zu premise%s", *hint->premise,
            rule->name, rule->premise_count, text_plural(rule->premise_count));
        diagnostics_help(loader->diagnostics,
                         "premises are numbered from 1 by line, side conditions included");
    }
}

static bool take_turns(const Range *a, const Range *b) {
    return a->slot != NO_SLOT && a->slot == b->slot && a->some == b->some &&
           a->first.slot == b->first.slot && a->first.offset == b->first.offset &&
           a->last.slot == b->last.slot && a->last.offset == b->last.offset;
}

static void group_turns(Rule *rule) {
    for (size_t start = 0, end = 0; start < rule->premise_count; start = end) {
        for (end = start + 1; end < rule->premise_count &&
                              take_turns(&rule->premises[start].range, &rule->premises[end].range);)
            end++;
        for (size_t i = start; i < end; i++) {
            rule->premises[i].rule = rule;
            rule->premises[i].turn_start = start;
            rule->premises[i].turn_end = end;
        }
    }
}

static bool compile_patterns(const Loader *loader, Rule *rule, const WrittenRange *ranges,
                             ImpliedPremises *implied) {
    PatternCompiler compiler = compiler_start(loader->grammar, loader->diagnostics,
                                              rule->conclusion_place.source, &rule->scope);
    compiler.implied = implied;
    for (size_t i = 0; i < rule->premise_count; i++)
        compiler_note_range(&compiler, &ranges[i]);
    compiler_survey(&compiler, rule->written_conclusion);
    for (size_t i = 0; i < rule->premise_count; i++) {
        compiler.range_letter = ranges[i].letter;
        compiler_survey(&compiler, rule->premises[i].written);
    }
    if (compiler_failed(&compiler))
        return false;
    compiler.range_letter = '\0';
    rule->conclusion =
        compiler_compile_statement(&compiler, rule->written_conclusion, ~rule->judgment->outputs);
    for (size_t i = 0; i < rule->premise_count; i++) {
        Premise *premise = &rule->premises[i];
        compiler.line = premise->number;
        compiler_enter_range(&compiler, &ranges[i]);
        premise->range = compiler.range;
        /* Which side of a comparison is matched is not yet known, and a denial binds nothing. */
        bool matches = !premise_is(premise, CONDITION_COMPARES) && !premise->negated;
        premise->pattern =
            compiler_compile_statement(&compiler, premise->written, matches ? premise->outputs : 0);
    }
    for (size_t i = 0; i < implied->count; i++)
        implied->items[i].premise.judgment =
            language_judgment(loader->language, implied->items[i].premise.pattern->form);
    return !compiler_failed(&compiler);
}

static Rule *compile_rule(const Loader *loader, const RuleEntry *entry) {
    RuleLines lines = {0};
    if (!split_lines(loader, entry, &lines))
        return NULL;
    Rule *rule = ARENA_NEW(loader->arena, Rule);
    *rule = (Rule){
        .name = entry->name,
        .about = entry->about,
        .error = entry->error,
        .place = layer_text(loader->layer, entry->name),
        .inherited = loader->layer->inherited,
        .declarative = entry->declarative || loader->file->declarative,
        .premise_count = lines.premises.count,
        .premises = ARENA_ARRAY(loader->arena, Premise, lines.premises.count),
        .conclusion_text = place_copy(loader->arena, lines.conclusion),
        .conclusion_place = lines.conclusion,
    };
    for (size_t i = 0; i < entry->also_count; i++)
        ARENA_PUSH(loader->arena, rule->also, entry->also[i]);
    WrittenRange *ranges = ARENA_ARRAY(loader->arena, WrittenRange, rule->premise_count);
    bool readable = true;
    for (size_t i = 0; i < rule->premise_count; i++) {
        rule->premises[i].number = i + 1;
        readable &= premise_read(loader, lines.premises.items[i], &rule->premises[i], &ranges[i]);
    }
    rule->written_conclusion = statement_read(loader, lines.conclusion, loader->unreadable);
    add_hints(loader, rule, entry);
    if (!readable || !rule->written_conclusion)
        return NULL;
    rule->judgment = language_judgment(loader->language, rule->written_conclusion->form);
    ImpliedPremises implied = {0};
    if (!compile_patterns(loader, rule, ranges, &implied))
        return NULL;
    if (!flow_check(rule, &implied, loader->grammar, loader->unreadable)) {
        warn_of_stray_tokens(rule, loader->unreadable);
        return NULL;
    }
    find_openings(rule, loader->grammar);
    group_turns(rule);
    return rule;
}

static bool is_namesake(const Rule *a, const Rule *b) {
    return strcmp(a->name, b->name) == 0 && a->judgment->stage == b->judgment->stage;
}

/* The new rules of a name stand where the first inherited rule of that name stood. */
static void merge(const Loader *loader, Rule **fresh, size_t count) {
    Language *language = loader->language;
    size_t inherited_count = language->rules.count;
    Rule **inherited =
        arena_copy(loader->arena, language->rules.items, inherited_count * sizeof(Rule *));
    bool *placed = ARENA_ARRAY(loader->arena, bool, count);
    language->rules.count = 0;
    for (size_t i = 0; i < inherited_count; i++) {
        bool replaced = false;
        for (size_t j = 0; j < count; j++) {
            if (!is_namesake(inherited[i], fresh[j]))
                continue;
            if (!placed[j])
                ARENA_PUSH(loader->arena, language->rules, fresh[j]);
            replaced = placed[j] = true;
        }
        if (!replaced)
            ARENA_PUSH(loader->arena, language->rules, inherited[i]);
    }
    for (size_t j = 0; j < count; j++)
        if (!placed[j])
            ARENA_PUSH(loader->arena, language->rules, fresh[j]);
}

void load_inference_rules(const Loader *loader) {
    const RuleFile *file = loader->file;
    Rule **fresh = ARENA_ARRAY(loader->arena, Rule *, file->rules_count);
    size_t count = 0;
    for (size_t i = 0; i < file->rules_count; i++) {
        fresh[count] = compile_rule(loader, &file->rules[i]);
        count += fresh[count] != NULL;
    }
    merge(loader, fresh, count);
}
