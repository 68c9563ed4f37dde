/* Draws derivations that a person wrote. */
#include "formats/text/outline.h"

#include "base/text.h"

typedef struct {
    View *view;
    bool marks;
    Map numbers;        /* from a step that is wrong or open to its number, as text */
    WrittenSteps noted; /* those steps, in order */
} Drawer;

static Styled as_written(Arena *arena, Place text, RunRole role) {
    Buffer visible = {0};
    text_add_visible(&visible, place_text(text), place_length(text));
    Styled words = {0};
    styled_add_words(arena, &words, buffer_text(&visible), (Style){(uint8_t)role, 0});
    buffer_free(&visible);
    return words;
}

static Styled judgment_of(const Drawer *drawer, const WrittenStep *step) {
    Styler *styler = &drawer->view->styler;
    if (!step->statement || step->vagueness)
        return as_written(&styler->arena, step->statement_place, ROLE_TOKEN);
    Map subjects = {0};
    for (const WrittenStep *line = step->first_premise; line; line = line->next_premise)
        if (line->kind == WRITTEN_JUDGMENT && line->statement && step->ruling == RULING_OK)
            map_add(&subjects, line->statement->args[line->judgment->subject]);
    Styled text = styler_statement(styler, step->statement, &(Emphasis){.repeated = &subjects});
    map_free(&subjects);
    return styler_negate(styler, &(Premise){.negated = step->negated}, text);
}

static void mark(Drawer *drawer, const WrittenStep *step, ViewNode *node) {
    Arena *arena = &drawer->view->styler.arena;
    if (!map_get(&drawer->numbers, step)) {
        VECTOR_PUSH(drawer->noted, (WrittenStep *)step);
        map_put(&drawer->numbers, step, arena_format(arena, "(%zu)", drawer->noted.count));
    }
    const char *number = map_get(&drawer->numbers, step);
    if (step->ruling == RULING_WRONG) {
        node->state = NODE_FAILS;
        node->remark = styled_prose(arena, number, 0);
    } else {
        styled_append(arena, &node->judgment, styled_prose(arena, number, 0), MARK_STRONG);
    }
}

static ViewNode *add_node(Drawer *drawer, const WrittenStep *step, ViewNode *parent) {
    Arena *arena = &drawer->view->styler.arena;
    const char *rule = step->rule ? step->rule->name : step->is_assumed ? "assumed" : NULL;
    if (!rule && place_length(step->rule_place))
        rule = styled_plain(arena, as_written(arena, step->rule_place, ROLE_RULE));
    if (!rule && step->kind == WRITTEN_JUDGMENT)
        rule = "?";
    ViewNode *node = view_add(drawer->view, parent, judgment_of(drawer, step), rule);
    node->is_condition = step->kind == WRITTEN_CONDITION;
    if (drawer->marks && step->ruling != RULING_OK)
        mark(drawer, step, node);
    return node;
}

typedef struct {
    const WrittenStep *step;
    ViewNode *parent;
} Pending;

/* A step that is cited twice is drawn twice, within the limit on output. */
static void add_tree(Drawer *drawer, const WrittenStep *root) {
    Styler *styler = &drawer->view->styler;
    VECTOR(Pending) pending = {0};
    VECTOR_PUSH(pending, (Pending){root, NULL});
    while (pending.count && !styler->overflow) {
        Pending next = VECTOR_POP(pending);
        const WrittenStep *step = next.step;
        if (next.parent && step->next_premise)
            VECTOR_PUSH(pending, (Pending){step->next_premise, next.parent});
        while (step->repeats)
            step = step->repeats;
        ViewNode *node = add_node(drawer, step, next.parent);
        if (step->first_premise)
            VECTOR_PUSH(pending, (Pending){step->first_premise, node});
        if (drawer->view->node_count > styler->limits->output / sizeof *node)
            styler->overflow = OVERFLOW_OUTPUT;
    }
    VECTOR_FREE(pending);
    view_complete_legend(drawer->view);
}

static bool write_article(Document *document, const Drawer *drawer, const WrittenTree *tree) {
    Arena *arena = &drawer->view->styler.arena;
    Article article = {.arena = arena, .language = drawer->view->styler.language};
    if (document->phrases && document->format == format_named("tree"))
        buffer_add_char(&document->out, '\n');
    document_divide(document, &article, tree->root->place);
    article_add_view(&article, drawer->view);
    if (drawer->noted.count)
        article_add(&article, BLOCK_TABLE, (Styled){0})->name = "rulings";
    for (size_t i = 0; i < drawer->noted.count; i++) {
        const WrittenStep *step = drawer->noted.items[i];
        const char *text = arena_format(arena, "line %zu, %s: %s", place_position(step->place).line,
                                        ruling_name(step->ruling), step->reason);
        article_add_entry(
            &article,
            (Entry){.sign = styled_prose(arena, map_get(&drawer->numbers, step),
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

static bool write_lines(Document *document, const View *view, Place place) {
    const char *name = document->format->name;
    LineLayout layout = strcmp(name, "numbered") == 0 ? LINES_NUMBERED
                        : strcmp(name, "braces") == 0 ? LINES_BRACED
                                                      : LINES_INDENTED;
    if (document->phrases)
        buffer_add_char(&document->out, '\n');
    return outline_print_as(&document->out, view, layout, &document->options, place,
                            document->diagnostics);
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
        Drawer drawer = {.view = view_new(language, &options), .marks = draws};
        drawer.view->styler.environments.avoided = tree->root->statement;
        add_tree(&drawer, tree->root);
        written = view_check(drawer.view, tree->root->place, document->diagnostics) &&
                  (draws ? write_article(document, &drawer, tree)
                         : write_lines(document, drawer.view, tree->root->place));
        view_free(drawer.view);
        map_free(&drawer.numbers);
        VECTOR_FREE(drawer.noted);
    }
    return written;
}
