#include "view/grammar_text.h"

#include "base/memory.h"
#include "base/text.h"
#include "syntax/parse/metavariable.h"
#include "view/signs.h"

enum { SAMPLES_SHOWN = 3 };

static const Style PROSE = {ROLE_PROSE, 0};
static const Style LITERAL = {ROLE_LITERAL, 0};
static const Style META = {ROLE_META, 0};

static void add_run(Styler *styler, Styled *styled, const char *text, Style style, bool spaced) {
    styled_add(&styler->arena, styled, text, style);
    VECTOR_LAST(*styled).space_before = spaced && styled->count > 1;
}

static void add_listed(Styler *styler, Styled *styled, const char *text, Style style, bool first) {
    if (!first)
        add_run(styler, styled, ",", PROSE, false);
    add_run(styler, styled, text, style, true);
}

static void add_sequence(Styler *styler, Styled *styled, const Item *item) {
    MetaSpelling first = {0};
    metavariable_read(&styler->language->grammar, item->text, strlen(item->text), &first);
    const char *last = arena_format(&styler->arena, "%.*s_n", (int)first.index.start, item->text);
    const char *const rest[] = {"...", last};
    add_run(styler, styled, item->text, META, item->space_before);
    for (size_t i = 0; i < 2; i++) {
        if (item->separator)
            add_run(styler, styled, item->separator, LITERAL, item->space_before_separator);
        add_run(styler, styled, rest[i], i ? META : LITERAL,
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
                add_run(styler, &text, piece->text, piece->kind == ITEM_SLOT ? META : LITERAL,
                        piece->space_before);
            }
        } else if (item->kind == ITEM_SEQUENCE) {
            add_sequence(styler, &text, item);
            char *end = arena_format(&styler->arena, "%s", VECTOR_LAST(text).text);
            end[strlen(end) - 1] = ENDS[sequences++ % strlen(ENDS)];
            VECTOR_LAST(text).text = end;
        } else {
            Style literal = strcmp(item->text, "|-") == 0 ? (Style){ROLE_TURNSTILE, 0} : LITERAL;
            add_run(styler, &text, item->text, item->kind == ITEM_SLOT ? META : literal,
                    item->space_before);
        }
    }
    styled_mark_signs(styler->language, text);
    return text;
}

static void add_remark(Styler *styler, Styled *note, const char *words) {
    if (note->count)
        add_run(styler, note, ",", PROSE, false);
    styled_add_words(&styler->arena, note, words, PROSE);
}

/* A form may use one metavariable twice, and then only a place tells which is meant. */
static void add_argument(Styler *styler, Styled *note, const Form *form, size_t argument) {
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
        styled_add_words(&styler->arena, note,
                         before < COUNT_OF(ORDINALS)
                             ? arena_format(&styler->arena, "the %s", ORDINALS[before])
                             : "a later",
                         PROSE);
    styled_add(&styler->arena, note, item->text, META);
}

/* The metavariable of that sort within a compound element, or NULL. */
static const char *inner_name(const Item *item, const Sort *sort) {
    for (size_t i = 0; sort && i < item->written.count; i++)
        if (item->written.items[i].kind == ITEM_SLOT && item->written.items[i].sort == sort)
            return item->written.items[i].text;
    return NULL;
}

/* `names` is the sort of the names that the arguments bind, or NULL. */
static void add_arguments(Styler *styler, Styled *note, const Form *form, uint64_t arguments,
                          const Sort *names) {
    for (size_t i = 0, count = 0; i < form->arity; i++) {
        if (!((arguments >> i) & 1U))
            continue;
        if (count++)
            styled_add(&styler->arena, note, "and", PROSE);
        const Item *item = form_argument(form, i);
        if (inner_name(item, names))
            styled_add(&styler->arena, note, inner_name(item, names), META);
        else
            add_argument(styler, note, form, i);
        if (item->kind == ITEM_SEQUENCE)
            add_listed(styler, note, "...", LITERAL, false);
    }
}

static Styled form_note(Styler *styler, const Form *form) {
    static const char *const GROUPING[] = {[ASSOC_LEFT] = "groups left",
                                           [ASSOC_RIGHT] = "groups right",
                                           [ASSOC_NONE] = "does not group"};
    Arena *arena = &styler->arena;
    Styled note = {0};
    if (form->level != NO_LEVEL)
        add_remark(styler, &note, arena_format(arena, "level %d", form->level));
    if (form->level != NO_LEVEL && form->open_left && form->open_right)
        add_remark(styler, &note, GROUPING[form->assoc]);
    for (size_t i = 0; i < form->scopings.count; i++) {
        add_remark(styler, &note, "binds");
        add_arguments(styler, &note, form, form->scopings.items[i].binds,
                      form->scopings.items[i].names);
        styled_add(arena, &note, "in", PROSE);
        add_arguments(styler, &note, form, form->scopings.items[i].in, NULL);
    }
    if (form->sugar) {
        add_remark(styler, &note, "means");
        styled_append(arena, &note, styler_term(styler, form->sugar->means->written), 0);
    }
    for (size_t i = 0; i < form->items.count; i++) {
        if (form->items.items[i].empty) {
            add_remark(styler, &note, "an empty sequence is written");
            styled_add(arena, &note, form->items.items[i].empty, LITERAL);
        }
    }
    return note;
}

static Styled token_text(Styler *styler, const Sort *sort) {
    Styled text = {0};
    for (size_t i = 0; i < sort->samples.count && i < SAMPLES_SHOWN; i++)
        add_listed(styler, &text, sort->samples.items[i], (Style){ROLE_TOKEN, 0}, i == 0);
    if (text.count) {
        add_listed(styler, &text, "...", PROSE, false);
    } else {
        styled_add_words(&styler->arena, &text, "text that matches", PROSE);
        styled_add(&styler->arena, &text, sort->token, (Style){ROLE_TOKEN, 0});
    }
    return text;
}

static void add_environment_forms(Styler *styler, const Sort *sort, GrammarLines *lines) {
    static const char *const STRUCTURES[] = {[STRUCTURE_SET] = "order and repetition do not count",
                                             [STRUCTURE_MULTISET] = "order does not count"};
    bool braced = sort->notation == CONTEXT_IN_BRACES;
    GrammarLine empty = {.text = styled_word(&styler->arena, braced ? "{}" : "∅", LITERAL)};
    if (STRUCTURES[sort->structure])
        add_remark(styler, &empty.note, STRUCTURES[sort->structure]);
    if (sort->implicit)
        add_remark(styler, &empty.note, "implicit in every rule");
    ARENA_PUSH(&styler->arena, *lines, empty);
    const Sort *entries = sort->binding->sort;
    for (size_t i = 0; i < entries->forms.count; i++) {
        GrammarLine line = {.text = styled_word(&styler->arena, sort->vars.items[0].text, META)};
        if (braced)
            add_run(styler, &line.text, "o", (Style){ROLE_COMPOSE, 0}, true);
        add_run(styler, &line.text, braced ? "{" : ",", LITERAL, braced);
        size_t entry = line.text.count;
        styled_append(&styler->arena, &line.text, form_text(styler, entries->forms.items[i]), 0);
        line.text.items[entry].space_before = !braced;
        if (braced) {
            add_listed(styler, &line.text, "...", LITERAL, false);
            add_run(styler, &line.text, "}", LITERAL, false);
        }
        if (entries->forms.items[i] == sort->abbreviates)
            add_remark(styler, &line.note, "an abbreviation");
        ARENA_PUSH(&styler->arena, *lines, line);
    }
}

static SortText sort_text(Styler *styler, const Sort *sort) {
    Arena *arena = &styler->arena;
    SortText text = {0};
    styled_add_words(arena, &text.name, sort->name, PROSE);
    for (size_t i = 0; i < sort->vars.count; i++)
        add_listed(styler, &text.vars, sort->vars.items[i].text, META, i == 0);
    if (sort->binding) {
        add_environment_forms(styler, sort, &text.alternatives);
        return text;
    }
    for (size_t i = 0; i < sort->members.count; i++)
        ARENA_PUSH(arena, text.alternatives,
                   (GrammarLine){.text = styler_term(styler, sort->members.items[i]->written)});
    if (sort->within)
        return text;
    if (sort->token)
        ARENA_PUSH(arena, text.alternatives, (GrammarLine){.text = token_text(styler, sort)});
    for (size_t i = 0; i < sort->parts.count; i++) {
        if (sort->parts.items[i]->built_in)
            continue;
        Styled part = {0};
        styled_add(arena, &part, sort->parts.items[i]->vars.items[0].text, META);
        ARENA_PUSH(arena, text.alternatives, (GrammarLine){.text = part});
    }
    for (size_t i = 0; i < sort->forms.count; i++) {
        const Form *form = sort->forms.items[i];
        GrammarLine line = {form_text(styler, form), form_note(styler, form)};
        if (form->role == FORM_GROUPING && line.text.items)
            line.text.items[1].text = sort->vars.items[0].text;
        ARENA_PUSH(arena, text.alternatives, line);
    }
    return text;
}

static GrammarLine judgment_text(Styler *styler, const Judgment *judgment) {
    GrammarLine line = {.text = form_text(styler, judgment->form)};
    if (judgment->outputs)
        add_remark(styler, &line.note, "gives");
    for (size_t i = 0; i < judgment->form->arity; i++)
        if (judgment_is_output(judgment, i))
            add_listed(styler, &line.note, form_argument(judgment->form, i)->text, META,
                       line.note.count == 1);
    if (judgment_is_side(judgment))
        add_remark(styler, &line.note, "a side condition");
    if (judgment->role == JUDGMENT_ASSUMED)
        add_remark(styler, &line.note, "assumed, not derived");
    if (judgment->final) {
        add_remark(styler, &line.note, "one step towards");
        styled_add(&styler->arena, &line.note, judgment->final->vars.items[0].text, META);
    }
    return line;
}

static void add_substitutions(Styler *styler, const Sort *sort, GrammarLines *lines) {
    for (size_t i = 0; i < sort->operations.count; i++) {
        const Form *form = sort->operations.items[i];
        const Substitution *substitution = form->substitution;
        if (!substitution)
            continue;
        GrammarLine line = {.text = form_text(styler, form)};
        add_argument(styler, &line.note, form, substitution->target);
        if (substitution->replaces.is_inside) {
            styled_add_words(&styler->arena, &line.note, "with all the names replaced at once",
                             PROSE);
        } else {
            styled_add(&styler->arena, &line.note, "with", PROSE);
            add_argument(styler, &line.note, form, substitution->by.argument);
            styled_add_words(&styler->arena, &line.note,
                             substitution->updates ? "as the entry for" : "for each free", PROSE);
            add_argument(styler, &line.note, form, substitution->replaces.argument);
        }
        ARENA_PUSH(&styler->arena, *lines, line);
    }
}

static void add_primitives(Styler *styler, GrammarLines *lines) {
    const Language *language = styler->language;
    Styled text = {0};
    for (size_t i = 0; i < language->primitives.count; i++) {
        const Primitive *primitive = language->primitives.items[i];
        styled_add(&styler->arena, &text, primitive->name->text, (Style){ROLE_TOKEN, 0});
        if (i + 1 < language->primitives.count &&
            language->primitives.items[i + 1]->type == primitive->type)
            continue;
        styled_add(&styler->arena, &text, ":", LITERAL);
        styled_append(&styler->arena, &text, styler_term(styler, primitive->type), 0);
        ARENA_PUSH(&styler->arena, *lines, (GrammarLine){.text = text});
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
        ARENA_PUSH(&styler->arena, text.sorts, sort_text(styler, sort));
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
