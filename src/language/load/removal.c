/* Removing a form or a judgment also removes the rules and sugar that are written with it. */
#include "language/load/loader.h"

#include "base/text.h"
#include "syntax/grammar/grammar_builder.h"

static bool is_kept(void *unused, const Term *part) {
    (void)unused;
    return part->kind != TERM_NODE || !part->form->removed;
}

static bool uses_removed_form(const Pattern *pattern) {
    if (pattern->kind == PATTERN_CONSTANT)
        return !term_visit(pattern->constant, 0, is_kept, NULL);
    bool uses = pattern->kind == PATTERN_NODE && pattern->form->removed;
    for (size_t i = 0; i < pattern->count; i++)
        uses |= uses_removed_form(pattern->children[i]);
    return uses;
}

static bool is_orphaned(const Rule *rule) {
    bool orphaned = uses_removed_form(rule->conclusion);
    for (size_t i = 0; i < rule->premise_count; i++)
        orphaned |= uses_removed_form(rule->premises[i].pattern);
    return orphaned;
}

/* With a name, the rules of that name; without, those that use a removed form. */
static bool remove_rules(const Loader *loader, const char *name) {
    Language *language = loader->language;
    size_t before = language->rules.count;
    language->rules.count = 0;
    for (size_t i = 0; i < before; i++) {
        Rule *rule = language->rules.items[i];
        bool goes =
            name ? strcmp(rule->name, name) == 0 && rule->judgment->stage == loader->layer->stage
                 : is_orphaned(rule);
        if (!goes)
            language->rules.items[language->rules.count++] = rule;
    }
    return language->rules.count < before;
}

/* With a name, the primitive of that name; without, those whose type uses a removed form. */
static bool remove_primitives(const Loader *loader, const char *name) {
    Language *language = loader->language;
    size_t before = language->primitives.count;
    language->primitives.count = 0;
    for (size_t i = 0; i < before; i++) {
        Primitive *primitive = language->primitives.items[i];
        if (name ? strcmp(primitive->name->text, name) == 0
                 : !term_visit(primitive->type, 0, is_kept, NULL))
            map_put(&language->primitives_by_name, primitive->name, NULL);
        else
            language->primitives.items[language->primitives.count++] = primitive;
    }
    return language->primitives.count < before;
}

static bool remove_part(Sort *sort, const Sort *part) {
    size_t before = sort->parts.count;
    sort->parts.count = 0;
    for (size_t i = 0; i < before; i++)
        if (sort->parts.items[i] != part)
            sort->parts.items[sort->parts.count++] = sort->parts.items[i];
    return sort->parts.count < before;
}

/* With a form, those that read the same; without, the sugar that means a removed form. */
static bool remove_forms(const Loader *loader, const Form *like) {
    bool removed = false;
    for (size_t i = 0; i < loader->grammar->sorts.count; i++) {
        Sort *sort = loader->grammar->sorts.items[i];
        if (!sort_is_visible(loader->grammar, sort) || sort->binding)
            continue;
        if (like && like->items.count == 1 && like->items.items[0].kind == ITEM_SLOT)
            removed |= remove_part(sort, like->items.items[0].sort);
        for (size_t j = sort->forms.count; j > 0; j--) {
            const Form *form = sort->forms.items[j - 1];
            if (like ? form_same(form, like)
                     : form->sugar && uses_removed_form(form->sugar->means)) {
                grammar_remove_form(sort, j - 1);
                removed = true;
            }
        }
    }
    return removed;
}

static bool remove_judgment(const Loader *loader, const Form *like) {
    Language *language = loader->language;
    size_t before = language->judgments.count;
    language->judgments.count = 0;
    for (size_t i = 0; i < before; i++) {
        Judgment *judgment = language->judgments.items[i];
        if (!form_same(judgment->form, like)) {
            language->judgments.items[language->judgments.count++] = judgment;
            continue;
        }
        Sort *sort = loader->grammar->sorts.items[judgment->form->sort->id];
        for (size_t j = sort->forms.count; j > 0; j--)
            if (sort->forms.items[j - 1] == judgment->form)
                grammar_remove_form(sort, j - 1);
    }
    return language->judgments.count < before;
}

static void report_nothing_removed(const Loader *loader, const char *text) {
    const Language *language = loader->language;
    Suggestion suggestion = language_suggest_rule(language, text, strlen(text));
    for (size_t i = 0; i < language->grammar.forms.count; i++)
        if (language->grammar.forms.items[i]->place.source)
            suggestion_offer(&suggestion, language->grammar.forms.items[i]->text);
    diagnostics_error(loader->diagnostics, layer_text(loader->layer, text),
                      "there is no inherited rule, form or primitive `%s` to remove", text);
    if (suggestion.nearest)
        diagnostics_suggest(loader->diagnostics, suggestion.nearest);
    else
        diagnostics_help(loader->diagnostics,
                         "`vdash rules show` prints the forms and rules that a rule set has");
}

void load_removals(const Loader *loader) {
    const RuleFile *file = loader->layer->file;
    for (size_t i = 0; i < file->remove_count; i++) {
        const char *text = file->remove[i];
        if (remove_rules(loader, text) || remove_primitives(loader, text))
            continue;
        const Form *form =
            form_read(loader->grammar, layer_text(loader->layer, text), loader->diagnostics);
        if (form && !remove_forms(loader, form) && !remove_judgment(loader, form))
            report_nothing_removed(loader, text);
    }
    if (file->remove_count) {
        remove_forms(loader, NULL);
        remove_primitives(loader, NULL);
        remove_rules(loader, NULL);
    }
}
