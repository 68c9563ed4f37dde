#include "view/grammar_text.h"

#include "base/memory.h"
#include "base/text.h"
#include "syntax/parse/metavariable.h"
#include "view/signs.h"

enum { SAMPLES_SHOWN = 3 };

static const Style PROSE = {ROLE_PROSE, 0};
static const Style LITERAL = {ROLE_LITERAL, 0};
static const Style META = {ROLE_META, 0};

static void add_listed(Arena *arena, Styled *styled, const char *text, Style style, bool first) {
    if (!first)
        styled_add_spaced(arena, styled, ",", ROLE_PROSE, false);
    styled_add(arena, styled, text, style);
}

static void add_sequence(Styler *styler, Styled *styled, const Item *item, char end) {
    Arena *arena = &styler->arena;
    MetaSpelling first = {0};
    metavariable_read(&styler->language->grammar, item->text, strlen(item->text), &first);
    const char *last = arena_format(arena, "%.*s_%c", (int)first.index.start, item->text, end);
    styled_add_spaced(arena, styled, item->text, ROLE_META, item->space_before);
    for (size_t i = 0; i < 2; i++) {
        if (item->separator)
            styled_add_spaced(arena, styled, item->separator, ROLE_LITERAL,
                              item->space_before_separator);
        styled_add_spaced(arena, styled, i ? last : "...", i ? ROLE_META : ROLE_LITERAL,
                          !item->separator || item->space_after_separator);
    }
}

/* Further sequences end at other letters, since their lengths are their own. */
Styled form_text(Styler *styler, const Form *form) {
    static const char ENDS[] = "nmklpq";
    Styled text = {0};
    for (size_t i = 0, sequences = 0; i < form->items.count; i++) {
        const Item *item = &form->items.items[i];
        if (item->element) {
            for (size_t j = 0; j < item->written.count; j++) {
                const Item *piece = &item->written.items[j];
                styled_add_spaced(&styler->arena, &text, piece->text,
                                  piece->kind == ITEM_SLOT ? ROLE_META : ROLE_LITERAL,
                                  piece->space_before);
            }
        } else if (item->kind == ITEM_SEQUENCE) {
            add_sequence(styler, &text, item, ENDS[sequences++ % strlen(ENDS)]);
        } else {
            RunRole literal = strcmp(item->text, "|-") == 0 ? ROLE_TURNSTILE : ROLE_LITERAL;
            styled_add_spaced(&styler->arena, &text, item->text,
                              item->kind == ITEM_SLOT ? ROLE_META : literal, item->space_before);
        }
    }
    styled_mark_signs(styler->language, text);
    return text;
}

static void add_remark(Arena *arena, Styled *note, const char *words) {
    if (note->count)
        styled_add_spaced(arena, note, ",", ROLE_PROSE, false);
    styled_add_prose(arena, note, words);
}

/* A form may use one metavariable twice, and then only a place tells which is meant. */
static void add_argument(Arena *arena, Styled *note, const Form *form, size_t argument) {
    static const char *const ORDINALS[] = {"first", "second", "third", "fourth"};
    const Item *item = form_argument(form, argument);
    size_t before = 0;
    size_t alike = 0;
    for (size_t i = 0; i < form->arity; i++) {
        bool is_alike = strcmp(form_argument(form, i)->text, item->text) == 0;
        alike += is_alike;
        before += is_alike && i < argument;
    }
    if (alike > 1)
        styled_add_prose(arena, note,
                         before < COUNT_OF(ORDINALS)
                             ? arena_format(arena, "the %s", ORDINALS[before])
                             : "a later");
    styled_add(arena, note, item->text, META);
}

/* The metavariable of that sort within a compound element, or NULL. */
static const char *inner_name(const Item *item, const Sort *sort) {
    for (size_t i = 0; sort && i < item->written.count; i++)
        if (item->written.items[i].kind == ITEM_SLOT && item->written.items[i].sort == sort)
            return item->written.items[i].text;
    return NULL;
}

/* `names` is the sort of the names that the arguments bind, or NULL. */
static void add_arguments(Arena *arena, Styled *note, const Form *form, uint64_t arguments,
                          const Sort *names) {
    for (size_t i = 0, count = 0; i < form->arity; i++) {
        if (!((arguments >> i) & 1U))
            continue;
        if (count++)
            styled_add_prose(arena, note, "and");
        const Item *item = form_argument(form, i);
        if (inner_name(item, names))
            styled_add(arena, note, inner_name(item, names), META);
        else
            add_argument(arena, note, form, i);
        if (item->kind == ITEM_SEQUENCE)
            add_listed(arena, note, "...", LITERAL, false);
    }
}

static Styled form_note(Styler *styler, const Form *form) {
    static const char *const GROUPING[] = {[ASSOC_LEFT] = "groups left",
                                           [ASSOC_RIGHT] = "groups right",
                                           [ASSOC_NONE] = "does not group"};
    Arena *arena = &styler->arena;
    Styled note = {0};
    if (form->level != NO_LEVEL)
        add_remark(arena, &note, arena_format(arena, "level %d", form->level));
    if (form->level != NO_LEVEL && form->open_left && form->open_right)
        add_remark(arena, &note, GROUPING[form->assoc]);
    for (size_t i = 0; i < form->scopings.count; i++) {
        add_remark(arena, &note, "binds");
        add_arguments(arena, &note, form, form->scopings.items[i].binds,
                      form->scopings.items[i].names);
        styled_add_prose(arena, &note, "in");
        add_arguments(arena, &note, form, form->scopings.items[i].in, NULL);
    }
    if (form->sugar) {
        add_remark(arena, &note, "means");
        styled_append(arena, &note, styler_term(styler, form->sugar->means->written), 0);
    }
    for (size_t i = 0; i < form->items.count; i++) {
        if (form->items.items[i].empty) {
            add_remark(arena, &note, "an empty sequence is written");
            styled_add(arena, &note, form->items.items[i].empty, LITERAL);
        }
    }
    return note;
}

static Styled token_text(Arena *arena, const Sort *sort) {
    Styled text = {0};
    for (size_t i = 0; i < sort->samples.count && i < SAMPLES_SHOWN; i++)
        add_listed(arena, &text, sort->samples.items[i], (Style){ROLE_TOKEN, 0}, i == 0);
    if (text.count) {
        add_listed(arena, &text, "...", PROSE, false);
    } else {
        styled_add_prose(arena, &text, "text that matches");
        styled_add(arena, &text, sort->token, (Style){ROLE_TOKEN, 0});
    }
    return text;
}

static GrammarLines environment_alternatives(Styler *styler, const Sort *sort) {
    static const char *const STRUCTURES[] = {[STRUCTURE_SET] = "order and repetition do not count",
                                             [STRUCTURE_MULTISET] = "order does not count"};
    Arena *arena = &styler->arena;
    bool braced = sort->notation == CONTEXT_IN_BRACES;
    Entry empty = {.text = styled_word(arena, braced ? "{}" : "∅", LITERAL)};
    if (STRUCTURES[sort->structure])
        add_remark(arena, &empty.note, STRUCTURES[sort->structure]);
    if (sort->implicit)
        add_remark(arena, &empty.note, "implicit in every rule");
    GrammarLines lines = {0};
    ARENA_PUSH(arena, lines, empty);
    const Sort *entries = sort->binding->sort;
    for (size_t i = 0; i < entries->forms.count; i++) {
        Entry line = {.text = styled_word(arena, sort->vars.items[0].text, META)};
        if (braced)
            styled_add_spaced(arena, &line.text, "o", ROLE_COMPOSE, true);
        styled_add_spaced(arena, &line.text, braced ? "{" : ",", ROLE_LITERAL, braced);
        size_t entry = line.text.count;
        styled_append(arena, &line.text, form_text(styler, entries->forms.items[i]), 0);
        line.text.items[entry].space_before = !braced;
        if (braced) {
            add_listed(arena, &line.text, "...", LITERAL, false);
            styled_add_spaced(arena, &line.text, "}", ROLE_LITERAL, false);
        }
        if (entries->forms.items[i] == sort->abbreviates)
            add_remark(arena, &line.note, "an abbreviation");
        ARENA_PUSH(arena, lines, line);
    }
    return lines;
}

static GrammarLines alternatives_of(Styler *styler, const Sort *sort) {
    Arena *arena = &styler->arena;
    GrammarLines lines = {0};
    for (size_t i = 0; i < sort->members.count; i++)
        ARENA_PUSH(arena, lines,
                   (Entry){.text = styler_term(styler, sort->members.items[i]->written)});
    if (sort->within)
        return lines;
    if (sort->token)
        ARENA_PUSH(arena, lines, (Entry){.text = token_text(arena, sort)});
    for (size_t i = 0; i < sort->parts.count; i++) {
        const Sort *part = sort->parts.items[i];
        if (!part->built_in)
            ARENA_PUSH(arena, lines,
                       (Entry){.text = styled_word(arena, part->vars.items[0].text, META)});
    }
    for (size_t i = 0; i < sort->forms.count; i++) {
        const Form *form = sort->forms.items[i];
        Entry line = {.text = form_text(styler, form), .note = form_note(styler, form)};
        if (form->role == FORM_GROUPING && line.text.items)
            line.text.items[1].text = sort->vars.items[0].text;
        ARENA_PUSH(arena, lines, line);
    }
    return lines;
}

static bool is_word(Entry line) {
    return line.text.count == 1 && !line.note.count;
}

/* Alternatives of one word share a line. */
static void add_sort(Styler *styler, const Sort *sort, GrammarLines *syntax) {
    Arena *arena = &styler->arena;
    Styled bar = styled_prose(arena, "|", 0);
    GrammarLines lines = (sort->binding ? environment_alternatives : alternatives_of)(styler, sort);
    Entry entry = {.label = styled_prose(arena, sort->name, 0)};
    for (size_t i = 0; i < sort->vars.count; i++)
        add_listed(arena, &entry.sign, sort->vars.items[i].text, META, i == 0);
    styled_add_prose(arena, &entry.sign, "::=");
    for (size_t i = 0; i < lines.count; i++) {
        styled_append(arena, &entry.text, lines.items[i].text, 0);
        if (i + 1 < lines.count && is_word(lines.items[i]) && is_word(lines.items[i + 1])) {
            styled_append(arena, &entry.text, bar, 0);
            continue;
        }
        entry.note = lines.items[i].note;
        ARENA_PUSH(arena, *syntax, entry);
        entry = (Entry){.sign = bar};
    }
}

static Entry judgment_text(Styler *styler, const Judgment *judgment) {
    Arena *arena = &styler->arena;
    Entry line = {.text = form_text(styler, judgment->form)};
    if (judgment->outputs)
        add_remark(arena, &line.note, "gives");
    for (size_t i = 0; i < judgment->form->arity; i++)
        if (judgment_is_output(judgment, i))
            add_listed(arena, &line.note, form_argument(judgment->form, i)->text, META,
                       line.note.count == 1);
    if (judgment_is_side(judgment))
        add_remark(arena, &line.note, "a side condition");
    if (judgment->role == JUDGMENT_ASSUMED)
        add_remark(arena, &line.note, "assumed, not derived");
    if (judgment->final) {
        add_remark(arena, &line.note, "one step towards");
        styled_add(arena, &line.note, judgment->final->vars.items[0].text, META);
    }
    return line;
}

static void add_substitutions(Styler *styler, const Sort *sort, GrammarLines *lines) {
    Arena *arena = &styler->arena;
    for (size_t i = 0; i < sort->operations.count; i++) {
        const Form *form = sort->operations.items[i];
        const Substitution *substitution = form->substitution;
        if (!substitution)
            continue;
        Entry line = {.text = form_text(styler, form)};
        add_argument(arena, &line.note, form, substitution->target);
        if (substitution->replaces.is_inside) {
            styled_add_prose(arena, &line.note, "with all the names replaced at once");
        } else {
            styled_add_prose(arena, &line.note, "with");
            add_argument(arena, &line.note, form, substitution->by.argument);
            styled_add_prose(arena, &line.note,
                             substitution->updates ? "as the entry for" : "for each free");
            add_argument(arena, &line.note, form, substitution->replaces.argument);
        }
        ARENA_PUSH(arena, *lines, line);
    }
}

static void add_primitives(Styler *styler, GrammarLines *lines) {
    Arena *arena = &styler->arena;
    const Language *language = styler->language;
    Styled text = {0};
    for (size_t i = 0; i < language->primitives.count; i++) {
        const Primitive *primitive = language->primitives.items[i];
        styled_add(arena, &text, primitive->name->text, (Style){ROLE_TOKEN, 0});
        if (i + 1 < language->primitives.count &&
            language->primitives.items[i + 1]->type == primitive->type)
            continue;
        styled_add(arena, &text, ":", LITERAL);
        styled_append(arena, &text, styler_term(styler, primitive->type), 0);
        ARENA_PUSH(arena, *lines, (Entry){.text = text});
        text = (Styled){0};
    }
}

GrammarText grammar_text(Styler *styler, Stage stage) {
    const Language *language = styler->language;
    GrammarText text = {0};
    for (size_t i = 0; i < language->grammar.sorts.count; i++) {
        const Sort *sort = language->grammar.sorts.items[i];
        if (sort->built_in || sort->stage != stage)
            continue;
        add_sort(styler, sort, &text.syntax);
        add_substitutions(styler, sort, &text.substitutions);
    }
    for (size_t i = 0; i < language->judgments.count; i++)
        if (language->judgments.items[i]->stage == stage)
            ARENA_PUSH(&styler->arena, text.judgments,
                       judgment_text(styler, language->judgments.items[i]));
    if (stage == STAGE_TYPING)
        add_primitives(styler, &text.primitives);
    return text;
}
