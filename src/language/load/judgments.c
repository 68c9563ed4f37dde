#include "language/load/loader.h"

#include "base/text.h"
#include "syntax/grammar/grammar_builder.h"
#include "syntax/parse/metavariable.h"

static void mark_output(const Loader *loader, Judgment *judgment, const char *output) {
    const Form *form = judgment->form;
    Suggestion suggestion = suggestion_for(output, strlen(output));
    size_t found = 0;
    size_t position = 0;
    for (size_t i = 0; i < form->arity; i++) {
        suggestion_offer(&suggestion, form_argument(form, i)->text);
        if (strcmp(form_argument(form, i)->text, output) == 0) {
            position = i;
            found++;
        }
    }
    if (found)
        judgment->outputs |= 1U << position;
    if (found == 0) {
        loader_error(loader, output, "%s is not a metavariable of the judgment `%s`", output,
                     form->text);
        diagnostics_suggest(loader->diagnostics, suggestion.nearest);
    } else if (found > 1) {
        loader_error(loader, output, "%s stands twice in the judgment `%s`", output, form->text);
        diagnostics_help(loader->diagnostics, "give the output a name of its own, such as %s'",
                         output);
    }
}

static void assign_roles(const Loader *loader, Judgment *judgment) {
    size_t plain_inputs = 0;
    judgment->subject = judgment->environment = judgment->result = judgment->next_environment =
        NO_ARGUMENT;
    for (int i = (int)judgment->form->arity - 1; i >= 0; i--) {
        Sort *sort =
            loader->grammar->sorts.items[form_argument(judgment->form, (size_t)i)->sort->id];
        if (judgment_is_output(judgment, (size_t)i)) {
            *(sort->binding ? &judgment->next_environment : &judgment->result) = i;
            sort->is_result |= !sort->binding && judgment->role != JUDGMENT_STEP;
        } else {
            *(sort->binding ? &judgment->environment : &judgment->subject) = i;
            plain_inputs += !sort->binding;
        }
    }
    judgment->takes_phrases =
        !judgment_is_side(judgment) && plain_inputs == 1 &&
        form_argument(judgment->form, (size_t)judgment->subject)->kind == ITEM_SLOT;
    if (judgment->subject == NO_ARGUMENT)
        judgment->subject = judgment->environment;
}

static Judgment *judgment_like(const Loader *loader, const Form *form) {
    for (size_t i = 0; form && i < loader->language->judgments.count; i++)
        if (form_same(loader->language->judgments.items[i]->form, form))
            return loader->language->judgments.items[i];
    return NULL;
}

/* A keyword before the turnstile is an environment's name that was never declared. */
static void check_context(const Loader *loader, const Form *form) {
    const Item *items = form->items.items;
    if (form->items.count < 2 || items[0].kind != ITEM_LITERAL ||
        (strcmp(items[1].text, "|-") != 0 && strcmp(items[1].text, "⊢") != 0))
        return;
    diagnostics_error(loader->diagnostics, form_word_place(form, 0),
                      "`%s` is not a metavariable of any sort", items[0].text);
    for (size_t i = 0; i < loader->grammar->sorts.count; i++) {
        const Sort *sort = loader->grammar->sorts.items[i];
        if (sort->binding && sort->stage == loader->layer->stage) {
            diagnostics_suggest(loader->diagnostics, sort->vars.items[0].text);
            return;
        }
    }
    diagnostics_help(loader->diagnostics,
                     "under `syntax` add  {sort: environment, vars: [%s], maps: \"x : t\"}",
                     items[0].text);
}

static JudgmentRole role_of(const JudgmentEntry *entry) {
    if (entry->checks_values)
        return JUDGMENT_VALUE_CHECK;
    if (entry->side || entry->function)
        return JUDGMENT_SIDE;
    if (entry->assumed)
        return JUDGMENT_ASSUMED;
    return entry->final ? JUDGMENT_STEP : JUDGMENT_MAIN;
}

/* What a step ends in. A step takes a phrase to another of its sort. */
static const Sort *final_sort(const Loader *loader, const Judgment *judgment, const char *final) {
    MetaSpelling meta;
    if (!metavariable_read(loader->grammar, final, strlen(final), &meta) ||
        meta.length != strlen(final)) {
        loader_error(loader, final, "`%s` is not a metavariable of any sort", final);
        diagnostics_help(loader->diagnostics,
                         "`final` takes the metavariable of the values, as in `final: v`");
        return NULL;
    }
    const Sort *subject = judgment_subject_sort(judgment);
    if (judgment->result == NO_ARGUMENT ||
        form_argument(judgment->form, (size_t)judgment->result)->sort != subject) {
        loader_error(loader, final,
                     "a judgment with `final` must output a phrase of its subject's sort");
        diagnostics_help(loader->diagnostics,
                         "for example  {form: \"t ⟶ t'\", outputs: [t'], final: v}");
    } else if (!sort_includes(subject, meta.sort->id)) {
        loader_error(loader, final, "%s %s is not %s %s", text_article(meta.sort->name),
                     meta.sort->name, text_article(subject->name), subject->name);
        diagnostics_help(loader->diagnostics, "give the sort %s the key `within: %s`",
                         meta.sort->name, subject->name);
    }
    return meta.sort;
}

/* The judgment without its `= output` may then stand for that output. */
static void add_call(const Loader *loader, const Judgment *judgment) {
    const Form *form = judgment->form;
    const Item *output = &VECTOR_LAST(form->items);
    if (form->items.count < 4 || output->kind != ITEM_SLOT || output[-1].kind != ITEM_LITERAL ||
        judgment->outputs != 1U << (form->arity - 1)) {
        diagnostics_error(loader->diagnostics, form->place,
                          "a `function` ends in a sign and its one output");
        diagnostics_help(
            loader->diagnostics,
            "for example  {form: \"lub ( S , T ) = U\", outputs: [U], function: true}");
        return;
    }
    Form *call = ARENA_NEW(loader->arena, Form);
    *call = (Form){.role = FORM_CALL,
                   .text = form->text,
                   .arity = form->arity - 1,
                   .level = NO_LEVEL,
                   .called = form};
    for (size_t i = 0; i + 2 < form->items.count; i++)
        ARENA_PUSH(loader->arena, call->items, form->items.items[i]);
    grammar_add_operation(loader->grammar, loader->grammar->sorts.items[output->sort->id], call);
    loader->grammar->reads_calls = true;
}

static void add_judgment(const Loader *loader, const JudgmentEntry *entry) {
    Form *form = loader_read_form(loader, entry->form);
    if (!form || judgment_like(loader, form))
        return;
    check_context(loader, form);
    if (form->arity > MAX_JUDGMENT_ARITY || form->arity == form->items.count) {
        diagnostics_error(
            loader->diagnostics, form->place,
            "a judgment needs a sign or a word of its own, and has at most %d metavariables",
            MAX_JUDGMENT_ARITY);
        return;
    }
    Judgment *judgment = ARENA_NEW(loader->arena, Judgment);
    *judgment = (Judgment){.form = form, .role = role_of(entry), .stage = loader->layer->stage};
    for (size_t i = 0; i < entry->outputs_count; i++)
        mark_output(loader, judgment, entry->outputs[i]);
    assign_roles(loader, judgment);
    if (judgment->subject == NO_ARGUMENT) {
        diagnostics_error(
            loader->diagnostics, form->place,
            "a judgment needs an input: a metavariable that is not among its `outputs`");
        return;
    }
    if (judgment->role == JUDGMENT_VALUE_CHECK && (form->arity != 2 || judgment->outputs))
        diagnostics_error(loader->diagnostics, form->place,
                          "a judgment that `checks_values` has two inputs, a value and then a "
                          "type, and no output");
    form->role = FORM_JUDGMENT;
    grammar_add_form(loader->grammar,
                     judgment_is_side(judgment) || judgment->stage == STAGE_EVALUATION
                         ? loader->helpers
                         : loader->statements,
                     form);
    ARENA_PUSH(loader->arena, loader->language->judgments, judgment);
    if (entry->function)
        add_call(loader, judgment);
    for (size_t i = 0; i < entry->sugar_count; i++) {
        Form *other = loader_read_form(loader, entry->sugar[i].form);
        if (!other)
            continue;
        other->role = FORM_SUGAR;
        grammar_add_form(loader->grammar, loader->grammar->sorts.items[form->sort->id], other);
    }
}

static void load_preserves(const Loader *loader, Judgment *step, const char *text) {
    step->preserves_nothing = strcmp(text, "nothing") == 0;
    step->preserves =
        step->preserves_nothing ? NULL : judgment_like(loader, loader_read_form(loader, text));
    size_t types = 0;
    for (size_t i = 0; step->preserves && i < step->preserves->form->arity; i++)
        types += !form_argument(step->preserves->form, i)->sort->binding;
    if (step->preserves_nothing ||
        (types == 2 && !judgment_is_output(step->preserves, (size_t)step->preserves->subject)))
        return;
    loader_error(loader, text,
                 "`preserves` takes the form of a judgment between two types, or `nothing`");
    diagnostics_help(loader->diagnostics, "for example  preserves: \"S <: T\"");
}

static void load_defines(const Loader *loader, Judgment *step, const char *text) {
    const Form *form = step->defines = loader_find_form(loader, NULL, text);
    const Sort *terms = judgment_subject_sort(step);
    if (form && form->arity >= 2 && !form->sequence_items && form_argument(form, 0)->sort->token &&
        form_argument(form, form->arity - 1)->sort == terms)
        return;
    loader_error(loader, text,
                 "`defines` takes a form of the syntax that has a name first and %s %s last",
                 text_article(terms->name), terms->name);
    diagnostics_help(loader->diagnostics, "for example  defines: \"x = t\"");
    step->defines = NULL;
}

/* An extension may give these keys to a judgment that it inherits. */
static void load_step_keys(const Loader *loader, const JudgmentEntry *entry) {
    const char *given = entry->final       ? entry->final
                        : entry->preserves ? entry->preserves
                                           : entry->defines;
    Judgment *step = given ? judgment_like(loader, loader_read_form(loader, entry->form)) : NULL;
    if (!step)
        return;
    if (entry->final && !judgment_is_side(step)) {
        step->role = JUDGMENT_STEP;
        step->final = final_sort(loader, step, entry->final);
    }
    if (step->role != JUDGMENT_STEP) {
        loader_error(loader, given,
                     "this key belongs to a step: a judgment with `final`, and not `side`");
        return;
    }
    if (entry->preserves)
        load_preserves(loader, step, entry->preserves);
    if (entry->defines)
        load_defines(loader, step, entry->defines);
}

/* Makes the union of those sorts that no other one of them includes. */
static void unite(const Loader *loader, Sort *choice, SortSet sorts) {
    const Grammar *grammar = loader->grammar;
    SortSet widest = sorts;
    for (size_t i = 0; i < grammar->sorts.count; i++)
        if ((sorts >> i) & 1U)
            widest &= ~(grammar->sorts.items[i]->includes & ~((SortSet)1 << i));
    choice->parts.count = 0;
    for (size_t i = 0; i < grammar->sorts.count; i++)
        if ((widest >> i) & 1U)
            grammar_add_part(loader->grammar, choice, grammar->sorts.items[i]);
}

/* So that T1, T2, … can be read back where the language has no type variables of its own. */
static void admit_unknown_names(const Loader *loader) {
    Grammar *grammar = loader->grammar;
    if (!grammar->unknowns)
        grammar->unknowns = loader->unknowns;
    loader->unknowns->token = grammar->unknowns == loader->unknowns ? "T[0-9]+(?![A-Za-z_])" : NULL;
    for (size_t i = 0; loader->unknowns->token && i < grammar->sorts.count; i++) {
        Sort *sort = grammar->sorts.items[i];
        if (sort->is_result && sort->stage == STAGE_TYPING && loader->layer->stage == STAGE_TYPING)
            grammar_add_part(grammar, sort, loader->unknowns);
    }
}

void load_judgments(const Loader *loader) {
    const RuleFile *file = loader->file;
    const Grammar *grammar = loader->grammar;
    for (size_t i = 0; i < file->judgments_count; i++)
        add_judgment(loader, &file->judgments[i]);
    for (size_t i = 0; i < file->judgments_count; i++)
        load_step_keys(loader, &file->judgments[i]);
    admit_unknown_names(loader);

    SortSet phrases = (SortSet)1 << loader->statements->id;
    for (size_t i = 0; i < loader->language->judgments.count; i++) {
        const Judgment *judgment = loader->language->judgments.items[i];
        if (judgment->defines)
            phrases |= (SortSet)1 << judgment->defines->sort->id;
        if (judgment->takes_phrases && judgment->stage == STAGE_TYPING)
            phrases |= (SortSet)1 << judgment_subject_sort(judgment)->id;
    }
    SortSet declared = 0;
    for (size_t i = 0; i < grammar->sorts.count; i++)
        declared |= (SortSet)!grammar->sorts.items[i]->built_in << i;
    unite(loader, loader->phrases, phrases);
    unite(loader, loader->anything, declared);
}
