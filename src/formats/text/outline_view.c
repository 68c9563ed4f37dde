/* Draws derivations that a person wrote. */
#include "formats/text/outline.h"

typedef struct {
    View *view;
    bool marks;
    Map numbers;        /* from a step that is wrong or open to its number, as text */
    WrittenSteps noted; /* those steps, in order */
} OutlineViewer;

static Styled as_written(Arena *arena, Place text) {
    Styled words = {0};
    styled_add_words(arena, &words, visible_copy(arena, place_text(text), place_length(text)),
                     (Style){ROLE_TOKEN, 0});
    return words;
}

static Styled judgment_of(const OutlineViewer *viewer, const WrittenStep *step) {
    Styler *styler = &viewer->view->styler;
    if (!step->statement || step->vagueness)
        return as_written(&styler->arena, step->statement_place);
    Map subjects = {0};
    for (const WrittenStep *line = step->first_premise; line; line = line->next_premise)
        if (line->kind == WRITTEN_JUDGMENT && line->statement && step->ruling == RULING_OK)
            map_add(&subjects, statement_subject(line->judgment, line->statement));
    Styled text = styler_statement(styler, step->statement,
                                   &(Emphasis){.repeated = &subjects, .negated = step->negated});
    map_free(&subjects);
    return text;
}

static void mark(OutlineViewer *viewer, const WrittenStep *step, ViewNode *node) {
    Arena *arena = &viewer->view->styler.arena;
    if (!map_get(&viewer->numbers, step)) {
        VECTOR_PUSH(viewer->noted, (WrittenStep *)step);
        map_put(&viewer->numbers, step, arena_format(arena, "(%zu)", viewer->noted.count));
    }
    const char *number = map_get(&viewer->numbers, step);
    if (step->ruling == RULING_WRONG) {
        node->state = NODE_FAILS;
        node->remark = styled_prose(arena, number, 0);
    } else {
        styled_append(arena, &node->judgment, styled_prose(arena, number, 0), MARK_STRONG);
    }
}

static ViewNode *add_node(OutlineViewer *viewer, const WrittenStep *step, ViewNode *parent) {
    Arena *arena = &viewer->view->styler.arena;
    const char *rule = step->rule ? step->rule->name : step->is_assumed ? "assumed" : NULL;
    if (!rule && place_length(step->rule_place))
        rule = styled_plain(arena, as_written(arena, step->rule_place));
    if (!rule && step->kind == WRITTEN_JUDGMENT)
        rule = "?";
    ViewNode *node = view_add(viewer->view, parent, judgment_of(viewer, step), rule);
    node->is_condition = step->kind == WRITTEN_CONDITION;
    if (viewer->marks && step->ruling != RULING_OK)
        mark(viewer, step, node);
    return node;
}

typedef struct {
    const WrittenStep *step;
    ViewNode *parent;
} PendingStep;

/* A step that is cited twice is drawn twice, within the limit on output. */
static void add_tree(OutlineViewer *viewer, const WrittenStep *root) {
    Styler *styler = &viewer->view->styler;
    VECTOR(PendingStep) pending = {0};
    VECTOR_PUSH(pending, (PendingStep){root, NULL});
    while (pending.count && !styler->overflow) {
        PendingStep next = VECTOR_POP(pending);
        const WrittenStep *step = next.step;
        if (next.parent && step->next_premise)
            VECTOR_PUSH(pending, (PendingStep){step->next_premise, next.parent});
        while (step->repeats)
            step = step->repeats;
        ViewNode *node = add_node(viewer, step, next.parent);
        if (step->first_premise)
            VECTOR_PUSH(pending, (PendingStep){step->first_premise, node});
        if (viewer->view->node_count > styler->limits->output / sizeof *node)
            styler->overflow = OVERFLOW_OUTPUT;
    }
    VECTOR_FREE(pending);
    view_complete_legend(viewer->view);
}

static bool write_article(Document *document, const OutlineViewer *viewer,
                          const WrittenTree *tree) {
    Arena *arena = &viewer->view->styler.arena;
    Article article = {.arena = arena, .language = viewer->view->styler.language};
    document_divide(document, &article, tree->root->place);
    article_add_view(&article, viewer->view);
    if (viewer->noted.count)
        article_add(&article, BLOCK_TABLE, (Styled){0})->name = "rulings";
    for (size_t i = 0; i < viewer->noted.count; i++) {
        const WrittenStep *step = viewer->noted.items[i];
        const char *text = arena_format(arena, "line %zu, %s: %s", place_position(step->place).line,
                                        ruling_name(step->ruling), step->reason);
        article_add_entry(
            &article,
            (Entry){.sign = styled_prose(arena, map_get(&viewer->numbers, step),
                                         step->ruling == RULING_WRONG ? MARK_FAILS | MARK_STRONG
                                                                      : MARK_STRONG),
                    .text = styled_prose(arena, text, 0)});
    }
    Buffer summary = {0};
    rulings_sum_up(&summary, tree);
    article_add_paragraph(&article, arena_format(arena, "T%s.", summary.data + 1));
    buffer_free(&summary);
    return document_add_article(document, &article);
}

bool document_add_outline(Document *document, const Language *language, const Outline *outline) {
    bool draws = document->format->article != NULL;
    ViewOptions options = {.limits = &document->options.limits,
                           .phrase_width = document->options.width,
                           .plain = !draws,
                           .writes_out = true};
    bool written = true;
    for (size_t i = 0; written && i < outline->derivations.count; i++, document->phrases++) {
        const WrittenTree *tree = &outline->derivations.items[i];
        OutlineViewer viewer = {.view = view_new(language, &options), .marks = draws};
        viewer.view->styler.environments.avoided = tree->root->statement;
        add_tree(&viewer, tree->root);
        written = view_check(viewer.view, tree->root->place, document->diagnostics) &&
                  (draws ? write_article(document, &viewer, tree)
                         : outline_write_view(document, viewer.view, tree->root->place));
        view_free(viewer.view);
        map_free(&viewer.numbers);
        VECTOR_FREE(viewer.noted);
    }
    return written;
}
