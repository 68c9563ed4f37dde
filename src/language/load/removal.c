/* Removing a form or a judgment also removes the rules, sugar and calls that are written with it.
 */
#include "language/load/loader.h"

#include "language/rule_parts.h"
#include "syntax/grammar/grammar_builder.h"

/* Takes an item out of a vector, and keeps the others in order. */
#define TAKE_OUT(vector, at)                                                                       \
    memmove(&(vector).items[at], &(vector).items[(at) + 1],                                        \
            (--(vector).count - (at)) * sizeof *(vector).items)

static bool is_kept(void *unused, const Term *part) {
    (void)unused;
    return part->kind != TERM_NODE || !part->form->removed;
}

static bool is_removed(const Pattern *part, const void *unused) {
    (void)unused;
    return part->kind == PATTERN_CONSTANT ? !term_visit(part->constant, 0, is_kept, NULL)
                                          : part->kind == PATTERN_NODE && part->form->removed;
}

static bool is_orphaned(const Rule *rule) {
    bool orphaned = pattern_any(rule->conclusion, is_removed, NULL);
    for (size_t i = 0; i < rule->premise_count; i++)
        orphaned |= pattern_any(rule->premises[i].pattern, is_removed, NULL);
    return orphaned;
}

/* With a name, the rules of that name; without, those that use a removed form. */
static bool remove_rules(const Loader *loader, const char *name) {
    Language *language = loader->language;
    size_t before = language->rules.count;
    for (size_t i = before; i-- > 0;) {
        const Rule *rule = language->rules.items[i];
        if (name ? strcmp(rule->name, name) == 0 && rule->judgment->stage == loader->layer->stage
                 : is_orphaned(rule))
            TAKE_OUT(language->rules, i);
    }
    return language->rules.count < before;
}

/* With a name, the primitive of that name; without, those whose type uses a removed form. */
static bool remove_primitives(Language *language, const char *name) {
    size_t before = language->primitives.count;
    for (size_t i = before; i-- > 0;) {
        const Primitive *primitive = language->primitives.items[i];
        if (name ? strcmp(primitive->name->text, name) == 0
                 : !term_visit(primitive->type, 0, is_kept, NULL)) {
            map_put(&language->primitives_by_name, primitive->name, NULL);
            TAKE_OUT(language->primitives, i);
        }
    }
    return language->primitives.count < before;
}

/* With a form, those that read the same; without, the sugar and calls that mean a removed form. */
static bool remove_from_sort(Sort *sort, const Form *like) {
    size_t before = sort->parts.count + sort->forms.count;
    bool is_part = like && like->items.count == 1 && like->items.items[0].kind == ITEM_SLOT;
    for (size_t i = sort->parts.count; is_part && i-- > 0;)
        if (sort->parts.items[i] == like->items.items[0].sort)
            TAKE_OUT(sort->parts, i);
    for (size_t i = sort->forms.count; i-- > 0;) {
        const Form *form = sort->forms.items[i];
        if (like ? form_same(form, like)
                 : form->sugar && pattern_any(form->sugar->means, is_removed, NULL))
            grammar_remove_form(sort, i);
    }
    for (size_t i = sort->operations.count; !like && i-- > 0;) {
        Form *operation = sort->operations.items[i];
        operation->removed = operation->called && operation->called->removed;
        if (operation->removed)
            TAKE_OUT(sort->operations, i);
    }
    return sort->parts.count + sort->forms.count < before;
}

static bool remove_forms(const Grammar *grammar, const Form *like) {
    bool removed = false;
    for (size_t i = 0; i < grammar->sorts.count; i++)
        if (sort_is_visible(grammar, grammar->sorts.items[i]) && !grammar->sorts.items[i]->binding)
            removed |= remove_from_sort(grammar->sorts.items[i], like);
    return removed;
}

static bool remove_judgment(Language *language, const Form *like) {
    size_t before = language->judgments.count;
    for (size_t i = before; i-- > 0;) {
        Judgment *judgment = language->judgments.items[i];
        if (judgment->preserves && form_same(judgment->preserves->form, like))
            judgment->preserves = NULL;
        if (form_same(judgment->form, like)) {
            remove_from_sort(language->grammar.sorts.items[judgment->form->sort->id], like);
            TAKE_OUT(language->judgments, i);
        }
    }
    return language->judgments.count < before;
}

static void report_nothing_removed(const Loader *loader, const char *text) {
    const Language *language = loader->language;
    Suggestion suggestion = language_suggest_rule(language, text, strlen(text));
    for (size_t i = 0; i < language->grammar.forms.count; i++)
        if (language->grammar.forms.items[i]->place.source)
            suggestion_offer(&suggestion, language->grammar.forms.items[i]->text);
    loader_error(loader, text, "there is no inherited rule, form or primitive `%s` to remove",
                 text);
    if (suggestion.nearest)
        diagnostics_suggest(loader->diagnostics, suggestion.nearest);
    else
        diagnostics_help(loader->diagnostics,
                         "`vdash rules show` prints the forms and rules that a rule set has");
}

void load_removals(const Loader *loader) {
    const RuleFile *file = loader->file;
    for (size_t i = 0; i < file->remove_count; i++) {
        const char *text = file->remove[i];
        if (remove_rules(loader, text) || remove_primitives(loader->language, text))
            continue;
        const Form *form =
            form_read(loader->grammar, layer_text(loader->layer, text), loader->diagnostics);
        if (form && !remove_forms(loader->grammar, form) &&
            !remove_judgment(loader->language, form))
            report_nothing_removed(loader, text);
    }
    if (file->remove_count) {
        remove_forms(loader->grammar, NULL);
        remove_from_sort(loader->statements, NULL);
        remove_from_sort(loader->helpers, NULL);
        remove_primitives(loader->language, NULL);
        remove_rules(loader, NULL);
    }
}
