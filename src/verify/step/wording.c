#include "verify/step/trial.h"

#include "base/text.h"
#include "derive/condition.h"
#include "logic/match.h"
#include "syntax/print/printer.h"
#include "term/environment.h"

enum { LONGEST_QUOTED = 160 };

typedef struct {
    Buffer *out;
    const Outline *outline;
    Store *store;
    const WrittenStep *step;
    const Rule *rule;
    const Flaw *flaw;
} Wording;

static void spell(const Wording *wording, const Term *term) {
    PrintStyle style = outline_print_style(wording->outline);
    Buffer text = {0};
    bool whole = term_print(&text, term, &style, LONGEST_QUOTED);
    size_t length = text.length < LONGEST_QUOTED ? text.length : LONGEST_QUOTED;
    while (length < text.length && length && text_is_continuation(text.data[length]))
        length--;
    buffer_add_bytes(wording->out, buffer_text(&text), length);
    buffer_add(wording->out, whole ? "" : "...");
    buffer_free(&text);
}

static void quote(const Wording *wording, const char *before, const Term *term) {
    buffer_format(wording->out, "%s`", before);
    spell(wording, term);
    buffer_add_char(wording->out, '`');
}

static void quote_premise(const Wording *wording, const char *before) {
    buffer_format(wording->out, "%s`%s", before, wording->flaw->at.premise->negated ? "not " : "");
    spell(wording, wording->flaw->needed);
    buffer_add_char(wording->out, '`');
}

static void quote_binding(const Wording *wording, const char *before, const Term *link) {
    quote(wording, before, link_entry(&wording->store->heap, link));
}

static size_t line_of(const WrittenStep *step) {
    return place_position(step->place).line;
}

static const char *noun_for(const Term *statement, size_t argument) {
    return form_argument(statement->form, argument)->sort->name;
}

/* The newest binding in force in `one` that `other` lacks, or has with another value. */
static const Term *odd_binding(Store *store, const Term *one, const Term *other) {
    for (const Term *link = one; link->count; link = link_parent(link)) {
        const Term *twin = environment_find(other, link_key(link)->name);
        if (environment_find(one, link_key(link)->name) == link &&
            (!twin || !unifiable(store, link_value(link), link_value(twin))))
            return link;
    }
    return NULL;
}

/* Names one binding rather than two whole environments. False if no single one is at fault. */
static bool contrast_environments(const Wording *wording, const char *noun, const Term *needed,
                                  const Term *written, const char *line) {
    const Term *lacked = odd_binding(wording->store, needed, written);
    const Term *spare = odd_binding(wording->store, written, needed);
    if (!lacked && !spare)
        return false;
    buffer_format(wording->out, "%s %s %s", text_article(noun), noun, lacked ? "with" : "without");
    quote_binding(wording, " ", lacked ? lacked : spare);
    const Term *twin = lacked ? environment_find(written, link_key(lacked)->name) : NULL;
    buffer_format(wording->out, ", but %s %s", line, twin ? "has" : lacked ? "lacks it" : "has it");
    if (twin)
        quote_binding(wording, " ", twin);
    return true;
}

/* "the type `A`, but line 3 has `B`" */
static void contrast(const Wording *wording, const Term *statement, const char *line) {
    size_t argument = wording->flaw->argument;
    const char *noun = noun_for(statement, argument);
    const Term *needed = term_resolve(wording->flaw->needed->args[argument]);
    const Term *written = term_resolve(statement->args[argument]);
    if (needed->kind == TERM_ENVIRONMENT && written->kind == TERM_ENVIRONMENT &&
        environment_sort(needed)->structure == STRUCTURE_MAP &&
        contrast_environments(wording, noun, needed, written, line))
        return;
    buffer_format(wording->out, "the %s", noun);
    quote(wording, " ", needed);
    buffer_format(wording->out, ", but %s has", line);
    quote(wording, " ", written);
}

static void word_premise(const Wording *wording) {
    const Flaw *flaw = wording->flaw;
    Buffer line = {0};
    buffer_format(&line, "line %zu", line_of(flaw->line));
    quote(wording, " (about ", flaw->needed->args[flaw->at.premise->judgment->subject]);
    buffer_add(wording->out, ") needs ");
    contrast(wording, flaw->line->statement, line.data);
    buffer_free(&line);
}

static void word_missing(const Wording *wording) {
    const Flaw *flaw = wording->flaw;
    const Judgment *judgment = flaw->at.premise->judgment;
    if (!flaw->line || flaw->line->judgment != judgment) {
        quote_premise(wording, " is missing: ");
        if (flaw->line)
            buffer_format(wording->out, "; line %zu is another kind of judgment",
                          line_of(flaw->line));
        return;
    }
    quote(wording, " must be about ", flaw->needed->args[judgment->subject]);
    buffer_format(wording->out, ", but line %zu is about", line_of(flaw->line));
    quote(wording, " ", flaw->line->statement->args[judgment->subject]);
}

/* What makes a side condition false, where there is more to say than that it is. */
static void word_falsehood(const Wording *wording) {
    const Flaw *flaw = wording->flaw;
    PremiseKind kind = flaw->at.premise->kind;
    if (flaw->fault == FAULT_UNBOUND && kind == PREMISE_LOOKUP) {
        quote(wording, ": ", flaw->found[1]);
        quote(wording, " is not in ", flaw->found[0]);
    } else if (flaw->fault == FAULT_UNBOUND && kind == PREMISE_PRIMITIVE) {
        quote(wording, ": ", flaw->found[0]);
        buffer_add(wording->out, " is not a primitive");
    } else if (flaw->fault == FAULT_REPEATED) {
        quote(wording, ": ", list_repeated(wording->store, term_meaning(flaw->found[0])));
        buffer_add(wording->out, " stands twice");
    } else if (flaw->fault != FAULT_CONDITION && flaw->fault != FAULT_UNDETERMINED &&
               flaw->fault != FAULT_UNBOUND && kind != PREMISE_SAME &&
               !premise_is(flaw->at.premise, CONDITION_CHOOSES)) {
        quote(wording, ": what holds is ",
              term_node(&wording->store->heap, flaw->needed->form, flaw->found));
    }
}

/* A substitution, a call or a split, which is a part of some line of the rule. */
static void word_implied(const Wording *wording) {
    const Flaw *flaw = wording->flaw;
    const Term *needed = flaw->needed;
    size_t last = needed->count - 1;
    if (flaw->at.premise->kind == PREMISE_SPLIT) {
        quote(wording, " needs ", needed->args[0]);
        quote(wording, " to be split exactly as ", needed->args[last]);
    } else if (flaw->at.premise->kind == PREMISE_SUBSTITUTE && flaw->found[last]) {
        quote(wording, " needs ", needed->args[0]);
        quote(wording, ", which is ", flaw->found[last]);
        quote(wording, ", where the step has ", needed->args[last]);
    } else {
        quote_premise(wording, " needs ");
        word_falsehood(wording);
    }
}

static void word_blame(const Wording *wording) {
    const Flaw *flaw = wording->flaw;
    const Premise *premise = flaw->at.premise;
    buffer_format(wording->out, "rule %s", wording->rule->name);
    if (premise->implied) {
        word_implied(wording);
        return;
    }
    buffer_format(wording->out, ", premise %zu", premise->number);
    if (flaw->fault == FAULT_NO_RULE) {
        buffer_format(wording->out, " fails: `%s` does not hold %s", premise->text,
                      premise->range_text);
    } else if (flaw->fault == FAULT_UNDETERMINED) {
        quote_premise(wording, " cannot be checked, as the step does not fix all of ");
    } else if (flaw->kind == FLAW_PREMISE) {
        word_premise(wording);
    } else if (flaw->kind == FLAW_MISSING) {
        word_missing(wording);
    } else {
        if (flaw->fault == FAULT_UNBOUND)
            buffer_add(wording->out, " fails");
        else
            quote_premise(wording, " fails, as it needs ");
        word_falsehood(wording);
    }
}

static void word_form(const Wording *wording) {
    const Rule *rule = wording->rule;
    const WrittenStep *step = wording->step;
    if (rule->judgment != step->judgment) {
        buffer_format(wording->out, "rule %s concludes another kind of judgment, `%s`", rule->name,
                      rule->judgment->form->text);
        return;
    }
    unsigned subject = 1U << (unsigned)step->judgment->subject;
    Arena *heap = &wording->store->heap;
    Bindings bindings = {ARENA_ARRAY(heap, Slot, rule->scope.count), heap, heap};
    if (!rule->error && match_possible(wording->store, rule->conclusion, step->statement->args,
                                       subject, &bindings)) {
        buffer_format(wording->out, "rule %s concludes only `%s`", rule->name,
                      rule->conclusion_text);
        return;
    }
    buffer_format(wording->out, "rule %s does not apply to", rule->name);
    quote(wording, " ",
          step->judgment->takes_phrases ? step->statement->args[step->judgment->subject]
                                        : step->statement);
}

void word_flaw(Buffer *out, const Trial *trial) {
    const Flaw *flaw = &trial->flaw;
    Wording wording = {out,         trial->meter->outline, trial_store(trial),
                       trial->step, trial->rule,           flaw};
    if (!trial->rule) {
        buffer_add(out, "this side condition is false");
        word_falsehood(&wording);
    } else if (flaw->kind == FLAW_FORM) {
        word_form(&wording);
    } else if (flaw->kind == FLAW_EXTRA) {
        buffer_format(out, "line %zu is an extra premise, which rule %s does not ask for",
                      line_of(flaw->line), trial->rule->name);
    } else if (flaw->kind == FLAW_CONCLUSION) {
        buffer_format(out, "rule %s gives ", trial->rule->name);
        contrast(&wording, trial->step->statement, "this line");
    } else {
        word_blame(&wording);
    }
}

void word_hole(Buffer *out, const WrittenStep *step) {
    for (size_t i = 0; step->judgment && i < step->statement->count; i++) {
        if (step->statement->args[i]->flags & TERM_HOLE) {
            buffer_format(out, "the %s is left open", noun_for(step->statement, i));
            return;
        }
    }
    buffer_add(out, "a `?` is still to be filled in");
}
