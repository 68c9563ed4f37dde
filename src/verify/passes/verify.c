#include "verify/verify.h"

#include "verify/passes/passes.h"
#include "verify/read/reader.h"

/* Filling puts new steps in place of gaps. */
static void list_again(Outline *outline) {
    WrittenSteps old = outline->steps;
    outline->steps = (WrittenSteps){0};
    for (size_t i = 0; i < outline->derivations.count; i++) {
        WrittenTree *tree = &outline->derivations.items[i];
        size_t first = outline->steps.count;
        for (WrittenStep *step = tree->root; step; step = written_next(step, tree->root))
            if (!step->is_citation || step->ruling != RULING_OK)
                ARENA_PUSH(&outline->arena, outline->steps, step);
        for (size_t j = tree->first; j < tree->end; j++)
            if (old.items[j]->kind == WRITTEN_DEFINITION)
                ARENA_PUSH(&outline->arena, outline->steps, old.items[j]);
        tree->first = first;
        tree->end = outline->steps.count;
    }
}

static void count_rulings(const Outline *outline, WrittenTree *tree) {
    for (size_t i = tree->first; i < tree->end; i++) {
        const WrittenStep *step = outline->steps.items[i];
        tree->counts[step->ruling]++;
        tree->assumed += step->is_assumed;
        tree->ruling = step->ruling > tree->ruling ? step->ruling : tree->ruling;
    }
}

bool outline_verify_with(Outline *outline, Session *session, Place text,
                         const VerifyOptions *options, Diagnostics *diagnostics) {
    Meter meter = meter_start(session_engine(session), outline, text, diagnostics);
    LinkMemo memo = {0};
    outline->is_filled = options->fills;
    outline_read(&meter, text);
    for (size_t i = 0; i < outline->derivations.count && !meter.stopped; i++) {
        WrittenStep *root = outline->derivations.items[i].root;
        settle_tree(&meter, &memo, root, options->goal, options->fills);
        Map names = outline->environment_names;
        if (options->spells_out)
            outline->environment_names = (Map){0};
        judge_tree(&meter, root, options->lists_needs);
        outline->environment_names = names;
    }
    link_memo_free(&memo);
    if (options->fills)
        list_again(outline);
    for (size_t i = 0; i < outline->derivations.count; i++)
        count_rulings(outline, &outline->derivations.items[i]);
    diagnostics_sort(&outline->syntax_errors);
    return !meter.stopped;
}

bool outline_verify(Outline *outline, Session *session, Place text, Diagnostics *diagnostics) {
    return outline_verify_with(outline, session, text, &(VerifyOptions){0}, diagnostics);
}
