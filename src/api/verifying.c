/* Checking the derivations that a person wrote. */
#include "api/task.h"
#include "classroom/worksheet/submission.h"
#include "formats/text/outline.h"

/* Where only the rulings are asked for, the document has no format. */
static bool prepare(Call *call) {
    static const char *const formats[] = {"text",  "json", "outline", "numbered", "braces", "tree",
                                          "latex", "pdf",  "svg",     "html",     NULL};
    const char *name = call_choose_format(call, formats);
    if (name == formats[0])
        return !call->given.fill || call_use_format(call, "outline");
    return call_wants_json(call) || call_use_format(call, name);
}

/* The suffix before the last one counts too, as in `answer.LANGUAGE.txt`. */
static const char *rules_for_outline(Call *call, const char *name) {
    const char *dot = name && !call_has_rules(call) ? strrchr(name, '.') : NULL;
    const char *claimed = dot ? call_rules_claiming(call, name) : NULL;
    if (claimed)
        return claimed;
    return call_rules_for(call,
                          dot ? arena_copy_text(&call->scratch, name, (size_t)(dot - name)) : NULL);
}

/* One reading of an input. */
typedef struct {
    const Language *language;
    Session *session;
    Outline outline;
    bool is_read; /* no limit was met */
} Checked;

static Checked check_source(Call *call, const Source *source, const Language *language) {
    Checked checked = {.language = language};
    if (!language)
        return checked;
    const Format *format = call->document.format;
    VerifyOptions options = {.fills = call->given.fill, .spells_out = format && format->article};
    checked.session = session_new(language, call_limits(call));
    checked.is_read = outline_verify_with(&checked.outline, checked.session, place_whole(source),
                                          &options, &call->diagnostics);
    return checked;
}

static void checked_free(Checked *checked) {
    outline_free(&checked->outline);
    session_free(checked->session);
}

/* The evaluation rules are loaded only for a text that cannot be read without them. */
static Checked check_either_way(Call *call, const Source *source, const char *reference) {
    if (call->language)
        return check_source(call, source, call->language);
    VdashText rules = {.name = reference};
    Checked typing = check_source(call, source, call_load(call, rules, LOAD_TYPING));
    if (!typing.is_read || !typing.outline.syntax_errors.errors || !typing.language->has_evaluation)
        return typing;
    Checked evaluation = check_source(call, source, call_load(call, rules, LOAD_WITH_EVALUATION));
    bool is_better =
        !evaluation.is_read || outline_evaluates(&evaluation.outline, evaluation.language);
    checked_free(is_better ? &typing : &evaluation);
    return is_better ? evaluation : typing;
}

static VdashStatus refuse_form(Call *call, const Source *source) {
    diagnostics_file_error(&call->diagnostics, source->name,
                           "this is a worksheet's handout, not a derivation");
    call_advise(call, "to mark it, add ", call->names.worksheet, "");
    call_advise(call, "to see that it can be read, add ", call->names.readability, "");
    diagnostics_help(&call->diagnostics, "to check one derivation, copy it into a file of its own");
    return VDASH_UNUSABLE;
}

/* When most lines cannot be read, the likely slip is the choice of rule set. */
static void doubt_rules(Call *call, Outline *outline, const char *reference) {
    size_t unreadable = 0;
    for (size_t i = 0; i < outline->steps.count; i++)
        unreadable += outline->steps.items[i]->kind == WRITTEN_UNREADABLE;
    if (!call_has_rules(call) && call->names.rules && outline->syntax_errors.errors > 1 &&
        (2 * unreadable > outline->steps.count || !outline->steps.count) &&
        strcmp(reference, VDASH_DEFAULT_RULES) == 0)
        diagnostics_add(&outline->syntax_errors, SEVERITY_NOTE, (Place){0},
                        "this was read as %s; for another language, add %s NAME",
                        VDASH_DEFAULT_RULES, call->names.rules);
}

static void add_steps(Call *call, const Outline *outline) {
    static const VdashVerdict verdicts[] = {
        [RULING_OK] = VDASH_RIGHT, [RULING_OPEN] = VDASH_OPEN, [RULING_WRONG] = VDASH_WRONG};
    VECTOR(const WrittenStep *) path = {0};
    for (size_t i = 0; i < outline->steps.count; i++) {
        const WrittenStep *step = outline->steps.items[i];
        while (path.count && VECTOR_LAST(path) != step->parent)
            path.count--;
        Place statement = step->statement_place.source ? step->statement_place : step->place;
        VdashItem item = {.verdict = verdicts[step->ruling],
                          .span = call_span(call, step->place),
                          .text = place_copy(&call->arena, statement),
                          .depth = path.count,
                          .rule = call_copy(call, step->rule ? step->rule->name : NULL),
                          .reason = call_copy(call, step->reason)};
        if (step->reason)
            item.blamed = item.span;
        VECTOR_PUSH(call->items, item);
        VECTOR_PUSH(path, step);
    }
    VECTOR_FREE(path);
}

/* Lines that are to be read again have no room for reasons, which then become diagnostics. */
static void note_rulings(Call *call, const Outline *outline) {
    for (size_t i = 0; i < outline->steps.count; i++) {
        const WrittenStep *step = outline->steps.items[i];
        if (ruling_is_listed(step))
            diagnostics_add(&call->diagnostics, SEVERITY_NOTE, step->place, "%s: %s",
                            ruling_name(step->ruling), step->reason);
    }
}

static VdashStatus report_outline(Call *call, Checked *checked) {
    static const VdashStatus statuses[] = {[OUTLINE_CORRECT] = VDASH_OK,
                                           [OUTLINE_NOT_CORRECT] = VDASH_FAILS,
                                           [OUTLINE_UNUSABLE] = VDASH_UNUSABLE};
    Document *document = &call->document;
    Outline *outline = &checked->outline;
    VdashStatus status = statuses[outline_verdict(outline)];
    diagnostics_move(&call->diagnostics, &outline->syntax_errors);
    call_report(call);
    if (call_keeps_items(call))
        add_steps(call, outline);
    if (call_wants_json(call))
        rulings_print_json(&document->out, outline);
    else if (!document->format)
        rulings_print(&document->out, outline, &document->options);
    else if (!document_add_outline(document, checked->language, outline))
        return VDASH_UNUSABLE;
    else if (!document->format->article)
        note_rulings(call, outline);
    return status;
}

static VdashStatus verify(Call *call, VdashText input) {
    const Source *source = call_read(call, &call->scratch, input);
    if (!source)
        return VDASH_UNUSABLE;
    const char *reference = rules_for_outline(call, input.name);
    Checked checked = check_either_way(call, source, reference);
    VdashStatus status = VDASH_UNUSABLE;
    if (checked.is_read && checked.outline.syntax_errors.errors && submission_is_form(source)) {
        status = refuse_form(call, source);
    } else if (checked.is_read) {
        doubt_rules(call, &checked.outline, reference);
        status = report_outline(call, &checked);
    }
    checked_free(&checked);
    return status;
}

const InputHandler verifying = {prepare, verify};
