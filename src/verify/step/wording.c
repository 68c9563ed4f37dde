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
} FlawWriter;

static void spell(const FlawWriter *writer, const Term *term) {
    PrintStyle style = outline_print_style(writer->outline);
    Buffer text = {0};
    bool whole = term_print(&text, term, &style, LONGEST_QUOTED);
    size_t length = text.length < LONGEST_QUOTED ? text.length : LONGEST_QUOTED;
    while (length < text.length && length && text_is_continuation(text.data[length]))
        length--;
    buffer_add_bytes(writer->out, buffer_text(&text), length);
    buffer_add(writer->out, whole ? "" : "...");
    buffer_free(&text);
}

static void quote(const FlawWriter *writer, const char *before, const Term *term) {
    buffer_format(writer->out, "%s`", before);
    spell(writer, term);
    buffer_add_char(writer->out, '`');
}

static void quote_premise(const FlawWriter *writer, const char *before) {
    buffer_format(writer->out, "%s`%s", before, writer->flaw->at.premise->negated ? "not " : "");
    spell(writer, writer->flaw->needed);
    buffer_add_char(writer->out, '`');
}

static void quote_binding(const FlawWriter *writer, const char *before, const Term *link) {
    quote(writer, before, link_entry(&writer->store->heap, link));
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
static bool contrast_environments(const FlawWriter *writer, const char *noun, const Term *needed,
                                  const Term *written, const char *line) {
    const Term *lacked = odd_binding(writer->store, needed, written);
    const Term *spare = odd_binding(writer->store, written, needed);
    if (!lacked && !spare)
        return false;
    buffer_format(writer->out, "%s %s %s", text_article(noun), noun, lacked ? "with" : "without");
    quote_binding(writer, " ", lacked ? lacked : spare);
    const Term *twin = lacked ? environment_find(written, link_key(lacked)->name) : NULL;
    buffer_format(writer->out, ", but %s %s", line, twin ? "has" : lacked ? "lacks it" : "has it");
    if (twin)
        quote_binding(writer, " ", twin);
    return true;
}

/* "the type `A`, but line 3 has `B`" */
static void contrast(const FlawWriter *writer, const Term *statement, const char *line) {
    size_t argument = writer->flaw->argument;
    const char *noun = noun_for(statement, argument);
    const Term *needed = term_resolve(writer->flaw->needed->args[argument]);
    const Term *written = term_resolve(statement->args[argument]);
    if (needed->kind == TERM_ENVIRONMENT && written->kind == TERM_ENVIRONMENT &&
        environment_sort(needed)->structure == STRUCTURE_MAP &&
        contrast_environments(writer, noun, needed, written, line))
        return;
    buffer_format(writer->out, "the %s", noun);
    quote(writer, " ", needed);
    buffer_format(writer->out, ", but %s has", line);
    quote(writer, " ", written);
}

static void word_premise(const FlawWriter *writer) {
    const Flaw *flaw = writer->flaw;
    Buffer line = {0};
    buffer_format(&line, "line %zu", line_of(flaw->line));
    quote(writer, " (about ", statement_subject(flaw->at.premise->judgment, flaw->needed));
    buffer_add(writer->out, ") needs ");
    contrast(writer, flaw->line->statement, line.data);
    buffer_free(&line);
}

static void word_missing(const FlawWriter *writer) {
    const Flaw *flaw = writer->flaw;
    const Judgment *judgment = flaw->at.premise->judgment;
    if (!flaw->line || flaw->line->judgment != judgment) {
        quote_premise(writer, " is missing: ");
        if (flaw->line)
            buffer_format(writer->out, "; line %zu is another kind of judgment",
                          line_of(flaw->line));
        return;
    }
    quote(writer, " must be about ", statement_subject(judgment, flaw->needed));
    buffer_format(writer->out, ", but line %zu is about", line_of(flaw->line));
    quote(writer, " ", statement_subject(judgment, flaw->line->statement));
}

/* What makes a side condition false, where there is more to say than that it is. */
static void word_falsehood(const FlawWriter *writer) {
    const Flaw *flaw = writer->flaw;
    PremiseKind kind = flaw->at.premise->kind;
    if (flaw->fault == FAULT_UNBOUND && kind == PREMISE_LOOKUP) {
        quote(writer, ": ", flaw->found[1]);
        quote(writer, " is not in ", flaw->found[0]);
    } else if (flaw->fault == FAULT_UNBOUND && kind == PREMISE_PRIMITIVE) {
        quote(writer, ": ", flaw->found[0]);
        buffer_add(writer->out, " is not a primitive");
    } else if (flaw->fault == FAULT_REPEATED) {
        quote(writer, ": ", list_repeated(writer->store, term_meaning(flaw->found[0])));
        buffer_add(writer->out, " stands twice");
    } else if (flaw->fault != FAULT_CONDITION && flaw->fault != FAULT_UNDETERMINED &&
               flaw->fault != FAULT_UNBOUND && kind != PREMISE_SAME &&
               !premise_is(flaw->at.premise, CONDITION_CHOOSES)) {
        quote(writer, ": what holds is ",
              term_node(&writer->store->heap, flaw->needed->form, flaw->found));
    }
}

/* A substitution, a call or a split, which is a part of some line of the rule. */
static void word_implied(const FlawWriter *writer) {
    const Flaw *flaw = writer->flaw;
    const Term *needed = flaw->needed;
    size_t last = needed->count - 1;
    if (flaw->at.premise->kind == PREMISE_SPLIT) {
        quote(writer, " needs ", needed->args[0]);
        quote(writer, " to be split exactly as ", needed->args[last]);
    } else if (flaw->at.premise->kind == PREMISE_SUBSTITUTE && flaw->found[last]) {
        quote(writer, " needs ", needed->args[0]);
        quote(writer, ", which is ", flaw->found[last]);
        quote(writer, ", where the step has ", needed->args[last]);
    } else {
        quote_premise(writer, " needs ");
        word_falsehood(writer);
    }
}

static void word_blame(const FlawWriter *writer) {
    const Flaw *flaw = writer->flaw;
    const Premise *premise = flaw->at.premise;
    buffer_format(writer->out, "rule %s", writer->rule->name);
    if (premise->implied) {
        word_implied(writer);
        return;
    }
    buffer_format(writer->out, ", premise %zu", premise->number);
    if (flaw->fault == FAULT_NO_RULE) {
        buffer_format(writer->out, " fails: `%s` does not hold %s", premise->text,
                      premise->range_text);
    } else if (flaw->fault == FAULT_UNDETERMINED) {
        quote_premise(writer, " cannot be checked, as the step does not fix all of ");
    } else if (flaw->kind == FLAW_PREMISE) {
        word_premise(writer);
    } else if (flaw->kind == FLAW_MISSING) {
        word_missing(writer);
    } else {
        if (flaw->fault == FAULT_UNBOUND)
            buffer_add(writer->out, " fails");
        else
            quote_premise(writer, " fails, as it needs ");
        word_falsehood(writer);
    }
}

static void word_form(const FlawWriter *writer) {
    const Rule *rule = writer->rule;
    const WrittenStep *step = writer->step;
    if (rule->judgment != step->judgment) {
        buffer_format(writer->out, "rule %s concludes another kind of judgment, `%s`", rule->name,
                      rule->judgment->form->text);
        return;
    }
    unsigned subject = 1U << (unsigned)step->judgment->subject;
    Arena *heap = &writer->store->heap;
    Bindings bindings = {ARENA_ARRAY(heap, Slot, rule->scope.count), heap, heap};
    if (!rule->error && match_possible(writer->store, rule->conclusion, step->statement->args,
                                       subject, &bindings)) {
        buffer_format(writer->out, "rule %s concludes only `%s`", rule->name,
                      rule->conclusion_text);
        return;
    }
    buffer_format(writer->out, "rule %s does not apply to", rule->name);
    quote(writer, " ",
          step->judgment->takes_phrases ? statement_subject(step->judgment, step->statement)
                                        : step->statement);
}

void word_flaw(Buffer *out, const Trial *trial) {
    const Flaw *flaw = &trial->flaw;
    FlawWriter writer = {out,         trial->meter->outline, trial_store(trial),
                         trial->step, trial->rule,           flaw};
    if (!trial->rule) {
        buffer_add(out, "this side condition is false");
        word_falsehood(&writer);
    } else if (flaw->kind == FLAW_FORM) {
        word_form(&writer);
    } else if (flaw->kind == FLAW_EXTRA) {
        buffer_format(out, "line %zu is an extra premise, which rule %s does not ask for",
                      line_of(flaw->line), trial->rule->name);
    } else if (flaw->kind == FLAW_CONCLUSION) {
        buffer_format(out, "rule %s gives ", trial->rule->name);
        contrast(&writer, trial->step->statement, "this line");
    } else {
        word_blame(&writer);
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
