/* A trace as an article or as JSON. A line shows a term with its redex marked, and names the rules
 * that led to it. */
#include "base/text.h"
#include "classroom/running/trace.h"
#include "formats/answer.h"
#include "formats/json/json.h"

/* A longer chain of rules is named by its ends. */
enum { MOST_RULES_NAMED = 4 };
/* A store within a term is written out, unless it takes more columns than this. */
enum { LONGEST_WRITTEN_OUT = 400 };

typedef struct {
    Document *document;
    const Trace *trace;
    View *text; /* its styler writes the terms, so they share their names */
    Arena *arena;
    VECTOR(View *) views;
} TraceWriter;

static Term *shallow_copy(Arena *arena, const Term *term) {
    size_t parts = term_has_arguments(term) ? term->count + (term->kind == TERM_SUGAR) : 0;
    return arena_copy(arena, term, sizeof *term + parts * sizeof(Term *));
}

static bool differs_from(void *sought, const Term *part) {
    return part != sought;
}

/* A congruence rule may build its redex anew, as a command with a store; then its first part. */
static const Term *part_shown(const Term *whole, const Term *redex) {
    bool is_absent = term_visit(whole, 0, differs_from, (void *)redex);
    return is_absent && term_has_arguments(redex) && redex->count ? term_resolve(redex->args[0])
                                                                  : redex;
}

/* Terms share their parts, so the redex may stand twice. The one that was reduced lies where the
 * next term differs, and gets a copy of its own. */
static Subterm locate_redex(Arena *arena, const Term *term, const TraceState *next) {
    const Term *redex = term_resolve(next->redex);
    const Term *after = term_resolve(next->term);
    Term *whole = shallow_copy(arena, term_resolve(term));
    Subterm marked = {whole, whole, 0};
    Term *copy = whole;
    for (const Term *part = term_resolve(term); part != redex;) {
        bool alike = term_has_arguments(part) && part->kind == after->kind &&
                     part->count == after->count && part->form == after->form;
        size_t i = 0;
        while (alike && i < part->count && part->args[i] == after->args[i])
            i++;
        if (!alike || i == part->count)
            return (Subterm){term_resolve(term), part_shown(term, redex), 0};
        part = term_resolve(part->args[i]);
        after = term_resolve(after->args[i]);
        marked.part = copy = copy->args[i] = shallow_copy(arena, part);
    }
    return marked;
}

/* Where nothing else can show a mark. */
static Styled in_brackets(const TraceWriter *writer, Styled text) {
    bool ascii = writer->document->options.ascii;
    Style style = {ROLE_PROSE, 0};
    Styled out = {0};
    for (size_t i = 0; i < text.count; i++) {
        Run run = text.items[i];
        bool marked = run.style.marks & MARK_DIFFERS;
        if (marked && (i == 0 || !(text.items[i - 1].style.marks & MARK_DIFFERS))) {
            ARENA_PUSH(writer->arena, out,
                       (Run){.text = ascii ? "<<" : "«",
                             .style = style,
                             .space_before = run.space_before,
                             .depth = run.depth});
            run.space_before = false;
            run.depth = UINT8_MAX;
        }
        ARENA_PUSH(writer->arena, out, run);
        if (marked && (i + 1 == text.count || !(text.items[i + 1].style.marks & MARK_DIFFERS)))
            ARENA_PUSH(writer->arena, out,
                       (Run){.text = ascii ? ">>" : "»", .style = style, .depth = UINT8_MAX});
    }
    return out;
}

static Styled marked_term(const TraceWriter *writer, size_t index) {
    const Trace *trace = writer->trace;
    const Term *term = term_resolve(trace->states.items[index].term);
    Subterm marked = {term, trace->stuck_at ? term_resolve(trace->stuck_at) : NULL, 0};
    if (index + 1 < trace->states.count)
        marked = locate_redex(writer->arena, term, &trace->states.items[index + 1]);
    Styled text = styler_marked_term(&writer->text->styler, marked);
    const Document *document = writer->document;
    bool is_plain = document->format == format_named("tree") && !document->options.color;
    return is_plain ? in_brackets(writer, text) : text;
}

/* An input that each step hands on, as a store is. */
static bool is_threaded(const Judgment *judgment, size_t argument) {
    const Sort *sort = form_argument(judgment->form, argument)->sort;
    for (size_t i = 0; !judgment_is_output(judgment, argument) && i < judgment->form->arity; i++)
        if (judgment_is_output(judgment, i) && form_argument(judgment->form, i)->sort == sort)
            return sort->binding != NULL;
    return false;
}

/* The literal that stands before an argument in the judgment's form, or else the fallback. */
static const char *sign_before(const Judgment *judgment, size_t argument, const char *fallback) {
    const Item *item = form_argument(judgment->form, argument);
    return item > judgment->form->items.items && item[-1].kind == ITEM_LITERAL ? item[-1].text
                                                                               : fallback;
}

static void append_part(const TraceWriter *writer, Styled *line, const char *sign, Styled part) {
    styled_add(writer->arena, line, sign, (Style){ROLE_LITERAL, 0});
    VECTOR_LAST(*line).depth = 0;
    styled_append(writer->arena, line, part, 0);
    if (part.count)
        line->items[line->count - part.count].depth = UINT8_MAX;
}

static Styled rule_names(const TraceWriter *writer, const TraceState *state) {
    size_t count = state->rules.count;
    Styled names = {0};
    for (size_t i = 0; i < count; i++) {
        bool skipped = count > MOST_RULES_NAMED && i > 0 && i + 2 < count;
        if (skipped && i > 1)
            continue;
        styled_add(writer->arena, &names, skipped ? ELISION_TEXT : state->rules.items[i]->name,
                   (Style){skipped ? ROLE_ELISION : ROLE_RULE, 0});
        if (i + 1 < count)
            ARENA_PUSH(writer->arena, names,
                       (Run){.text = ",", .style = {ROLE_PROSE, 0}, .depth = UINT8_MAX});
    }
    return names;
}

static Entry entry_for(const TraceWriter *writer, size_t index) {
    const Judgment *judgment = writer->trace->judgment;
    const TraceState *state = &writer->trace->states.items[index];
    Styler *styler = &writer->text->styler;
    Entry entry = {.text = marked_term(writer, index)};
    for (size_t i = 0; i < judgment->form->arity; i++)
        if (is_threaded(judgment, i) && term_resolve(state->inputs[i])->count)
            append_part(writer, &entry.text, sign_before(judgment, i, "|"),
                        styler_written_out(styler, state->inputs[i]));
    if (state->type)
        append_part(writer, &entry.text, ":",
                    styled_marked(writer->arena, styler_term(styler, state->type), MARK_OUTPUT));
    if (!state->redex)
        return entry;
    entry.sign = styled_word(writer->arena,
                             sign_before(judgment, (size_t)__builtin_ctz(judgment->outputs), "⟶"),
                             (Style){ROLE_LITERAL, 0});
    entry.note = rule_names(writer, state);
    return entry;
}

/* NULL after reporting that it passes a limit. */
static const View *keep_view(TraceWriter *writer, View *view) {
    VECTOR_PUSH(writer->views, view);
    return view_check(view, writer->trace->outcome.phrase.place, writer->document->diagnostics)
               ? view
               : NULL;
}

static const View *view_of_step(TraceWriter *writer, const TraceState *state, ViewOptions options) {
    const Outcome *last = &writer->trace->outcome;
    Outcome outcome = {
        .language = last->language, .phrase = last->phrase, .derivation = state->derivation};
    options.limits = &writer->document->options.limits;
    return keep_view(writer, view_of_outcome(&outcome, &options));
}

static const View *view_of_end(TraceWriter *writer) {
    return keep_view(writer,
                     view_of_failure(&writer->trace->outcome, &writer->document->options.limits));
}

static const char *spell(const TraceWriter *writer, const Term *term) {
    return term ? styled_plain(writer->arena, styler_term(&writer->text->styler, term)) : NULL;
}

static const char *loss_of_type(const TraceWriter *writer) {
    const Trace *trace = writer->trace;
    const TraceState *last = &VECTOR_LAST(trace->states);
    return arena_format(
        writer->arena, "step %zu, by rule %s, does not preserve the type `%s`: its result has %s",
        trace->states.count - 1, VECTOR_LAST(last->rules)->name,
        spell(writer, trace->states.items[0].type),
        last->type ? arena_format(writer->arena, "the type `%s`", spell(writer, last->type))
                   : "no type");
}

static size_t count_states(const Trace *trace, Preservation preservation) {
    size_t count = 0;
    for (size_t i = 1; i < trace->states.count; i++)
        count += trace->states.items[i].preservation == preservation;
    return count;
}

static const char *closing_words(const TraceWriter *writer) {
    const Trace *trace = writer->trace;
    size_t steps = trace->states.count - 1;
    if (steps == 0)
        return "It is a value.";
    const char *types = "";
    if (count_states(trace, TYPE_PRESERVED) == steps)
        types = steps == 1 ? ", which preserves the type" : ", each of which preserves the type";
    else if (count_states(trace, TYPE_UNDECIDED))
        types = "; whether each preserves the type was not decided within the limit";
    return arena_format(writer->arena, "A value, after %zu step%s%s.", steps, text_plural(steps),
                        types);
}

static bool add_ending(TraceWriter *writer, Article *article) {
    const Trace *trace = writer->trace;
    if (trace->outcome.failure) {
        const View *view = view_of_end(writer);
        if (view)
            article_add_explanation(article, view->explanation);
        return view != NULL;
    }
    if (trace->end == TRACE_VALUE)
        article_add_paragraph(article, closing_words(writer));
    else if (trace->end == TRACE_CHECKED)
        article_add_paragraph(article, "It is checked, and takes no steps.");
    else if (trace->end == TRACE_TYPE_LOST)
        article_add_paragraph(article,
                              arena_format(writer->arena, "Unsound: %s.", loss_of_type(writer)));
    return true;
}

static bool write_article(TraceWriter *writer) {
    Document *document = writer->document;
    const Trace *trace = writer->trace;
    Place phrase = trace->outcome.phrase.place;
    Article article = {.arena = writer->arena, .language = trace->outcome.language};
    document_divide(document, &article, phrase);
    for (size_t i = 0; i < trace->states.count && !writer->text->styler.overflow; i++) {
        if (i == 0 || (i > 1 && trace->options.trees))
            article_add(&article, BLOCK_TABLE, (Styled){0})->name = "trace";
        article_add_entry(&article, entry_for(writer, i));
        if (i == 0 || !trace->options.trees)
            continue;
        const View *view = view_of_step(writer, &trace->states.items[i],
                                        (ViewOptions){.phrase_width = document->options.width});
        if (!view)
            return false;
        article_add_view(&article, view);
    }
    view_complete_legend(writer->text);
    article_add_legend(&article, writer->text);
    if (!add_ending(writer, &article) || !view_check(writer->text, phrase, document->diagnostics))
        return false;
    return document_add_article(document, &article);
}

static void add_json_state(const TraceWriter *writer, Json *json, const TraceState *state) {
    const Judgment *judgment = writer->trace->judgment;
    json_string(json, "term", spell(writer, state->term));
    for (size_t i = 0; i < judgment->form->arity; i++) {
        if (is_threaded(judgment, i)) {
            json_styled(json, "store", styler_written_out(&writer->text->styler, state->inputs[i]));
            break;
        }
    }
}

static bool add_json_step(TraceWriter *writer, Json *json, const TraceState *state) {
    json_object(json, NULL);
    add_json_state(writer, json, state);
    json_string(json, "rule", VECTOR_LAST(state->rules)->name);
    json_array(json, "rules");
    for (size_t i = 0; i < state->rules.count; i++)
        json_string(json, NULL, state->rules.items[i]->name);
    json_end_array(json);
    json_string(json, "redex", spell(writer, state->redex));
    json_optional(json, "type", spell(writer, state->type));
    if (state->preservation == TYPE_PRESERVED || state->preservation == TYPE_LOST)
        json_bool(json, "preserved", state->preservation == TYPE_PRESERVED);
    const View *view = NULL;
    if (writer->trace->options.trees) {
        view = view_of_step(writer, state, (ViewOptions){.plain = true, .all_conditions = true});
        if (!view)
            return false;
        json_add_derivation(json, view);
    }
    json_end_object(json);
    return true;
}

static bool write_json(TraceWriter *writer) {
    const Trace *trace = writer->trace;
    Json json = {.out = &writer->document->out};
    json_object(&json, NULL);
    json_bool(&json, "ok", trace->verdict == VERDICT_HOLDS);
    if (trace->states.count)
        add_json_state(writer, &json, &trace->states.items[0]);
    json_optional(&json, "type", spell(writer, trace->type));
    json_string(&json, "value",
                trace->end == TRACE_VALUE ? spell(writer, trace->outcome.result) : NULL);
    json_array(&json, "steps");
    for (size_t i = 1; i < trace->states.count; i++)
        if (!add_json_step(writer, &json, &trace->states.items[i]))
            return false;
    json_end_array(&json);
    json_optional(&json, "stuck_at", spell(writer, trace->stuck_at));
    if (trace->outcome.failure) {
        const View *view = view_of_end(writer);
        if (!view)
            return false;
        json_add_failure(&json, trace->outcome.failure, view->explanation);
    } else if (trace->end == TRACE_TYPE_LOST) {
        json_object(&json, "failure");
        json_string(&json, "kind", "type-lost");
        json_string(&json, "message", loss_of_type(writer));
        json_end_object(&json);
    }
    view_complete_legend(writer->text);
    json_add_derivation(&json, writer->text); /* it has no tree, only the names that it gave */
    json_end_line(&json);
    return view_check(writer->text, trace->outcome.phrase.place, writer->document->diagnostics);
}

bool trace_write(Document *document, const Trace *trace) {
    if (trace->end == TRACE_STOPPED && !trace->states.count)
        return false;
    const Language *language = trace->outcome.language;
    bool is_json = document->format == format_named("json");
    View *text =
        view_new(language, &(ViewOptions){.limits = &document->options.limits, .plain = is_json});
    text->styler.short_environment = LONGEST_WRITTEN_OUT;
    TraceWriter writer = {
        .document = document, .trace = trace, .text = text, .arena = &text->styler.arena};
    size_t before = document->out.length;
    bool written = is_json ? document_begin(document, language) && write_json(&writer)
                           : write_article(&writer);
    if (written)
        document->phrases++;
    else
        buffer_truncate(&document->out, before);
    for (size_t i = 0; i < writer.views.count; i++)
        view_free(writer.views.items[i]);
    VECTOR_FREE(writer.views);
    view_free(text);
    return written;
}
