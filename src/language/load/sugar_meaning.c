/* Compiles what each piece of sugar means. */
#include "language/load/loader.h"
#include "language/load/pattern_compiler.h"

/* The sugar's form as a plain node, so that its metavariables are compiled and not its meaning. */
static const Term *read_own_form(const Loader *loader, const Form *form, Place text) {
    Reading reading = loader_reading(loader, NOTATION_RULE, loader->unreadable);
    const Term *term = parse_term(&reading, text, form->sort);
    if (!term)
        return NULL;
    if (term->kind != TERM_SUGAR || term->form != form) {
        diagnostics_error(loader->diagnostics, text,
                          "this sugar reads the same as another form of %s", form->sort->name);
        return NULL;
    }
    Term *node = term_node(loader->arena, form, term->args);
    node->span = term->span;
    return node;
}

static bool has_distinct_metavariables(const Loader *loader, const Scope *scope) {
    for (size_t i = 0; i < scope->count; i++) {
        const SlotInfo *slot = &scope->items[i];
        if (slot->uses > 1) {
            diagnostics_error(loader->diagnostics, slot->place,
                              "%s stands twice in the sugar's form", slot->name);
            diagnostics_help(loader->diagnostics,
                             "give each part a name of its own, such as e1 and e2");
            return false;
        }
    }
    return true;
}

/* What appears only in the meaning must be something that can be inferred. */
static bool can_infer_the_rest(const Loader *loader, const Scope *scope, size_t given,
                               const char *counts) {
    bool can = true;
    for (size_t i = given; i < scope->count; i++) {
        const SlotInfo *slot = &scope->items[i];
        if (counts && slot->kind == SLOT_FAMILY && slot->sort->token &&
            strcmp(slot->name, counts) == 0) {
            counts = NULL;
        } else if (slot->kind != SLOT_HIDDEN &&
                   (slot->kind == SLOT_INDEX || !slot->sort->is_result)) {
            diagnostics_error(
                loader->unreadable, slot->place,
                "%s is not in the sugar's form, and only what a judgment outputs can be left out",
                slot->name);
            diagnostics_help(loader->unreadable, "see the `outputs` of the judgments");
            can = false;
        }
    }
    if (counts)
        loader_error(loader, counts,
                     "`counts` names a sequence of tokens that only `means` has, without its "
                     "index");
    return can && !counts;
}

static void define_sugar(const Loader *loader, Form *form, const SugarEntry *entry) {
    Place form_text = layer_text(loader->layer, entry->form);
    Place meaning_text = layer_text(loader->layer, entry->means);
    Reading reading = loader_reading(loader, NOTATION_RULE, loader->unreadable);
    const Term *own = read_own_form(loader, form, form_text);
    const Term *meaning = parse_term(&reading, meaning_text, form->sort);
    Sugar *sugar = ARENA_NEW(loader->arena, Sugar);
    PatternCompiler compiler =
        compiler_start(loader->grammar, loader->diagnostics, form_text.source, &sugar->scope);
    if (!own || !meaning || !compiler_survey(&compiler, own))
        return;
    sugar->form = compiler_compile_statement(&compiler, own, 0);
    size_t given = sugar->scope.count;
    compiler.source = meaning_text.source;
    if (compiler_failed(&compiler) || !has_distinct_metavariables(loader, &sugar->scope) ||
        !compiler_survey(&compiler, meaning))
        return;
    sugar->means = compiler_compile(&compiler, meaning, form->sort);
    if (sugar->scope.count > MAX_SUGAR_SLOTS)
        diagnostics_error(loader->diagnostics, meaning_text,
                          "sugar may have at most %d metavariables", MAX_SUGAR_SLOTS);
    else if (!compiler_failed(&compiler) &&
             can_infer_the_rest(loader, &sugar->scope, given, entry->counts))
        form->sugar = sugar;
}

static void define_each(const Loader *loader, const Sort *sort, const SugarEntry *entries,
                        size_t count) {
    for (size_t i = 0; i < count; i++) {
        Form *form = loader_find_form(loader, sort, entries[i].form);
        if (form)
            define_sugar(loader, form, &entries[i]);
    }
}

void load_sugar(const Loader *loader) {
    const RuleFile *file = loader->file;
    for (size_t i = 0; i < file->syntax_count; i++)
        if (loader->sorts[i])
            define_each(loader, loader->sorts[i], file->syntax[i].sugar,
                        file->syntax[i].sugar_count);
    for (size_t i = 0; i < file->judgments_count; i++) {
        const JudgmentEntry *entry = &file->judgments[i];
        define_each(loader, loader->statements, entry->sugar, entry->sugar_count);
        define_each(loader, loader->helpers, entry->sugar, entry->sugar_count);
    }
}
