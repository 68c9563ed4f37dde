#include "classroom/worksheet/handout.h"

#include "base/text.h"
#include "classroom/worksheet/blanks.h"
#include "classroom/worksheet/submission.h"
#include "formats/text/outline.h"
#include "view/grammar_text.h"

/* Room comes in whole blocks of steps, so that it does not tell how many there are. */
enum { ROOM_BLOCK = 4, MOST_NODES_KEPT = 24 };
enum { PAGE_PHRASE_WIDTH = 104, UNSHORTENED = 1 << 30 };

/* One width for all, whatever belongs there: it holds a function's type, in handwriting. */
static const Blanks WRITTEN_BLANKS = {.type = "____________________________________",
                                      .rule = "_____________"};
static const Blanks TYPED_BLANKS = {.type = "?", .rule = "?"};

/* Of a page's width. */
static const size_t FIELD_PERCENTS[FIELD_KINDS] = {
    [FIELD_NAME] = 45, [FIELD_TYPE] = 85, [FIELD_RULE] = 30, [FIELD_PREMISE] = 42};

typedef struct {
    Article article;
    Styler styler; /* its arena holds all but the trees */
    const Variant *variant;
    const HandoutOptions *wanted;
    bool is_form; /* to be filled in with an editor, not with a pen */
    FormatOptions options;
    Diagnostics *diagnostics;
    VECTOR(View *) views;
    Map needed;
    size_t number; /* of the problem in hand */
} HandoutBuilder;

static Styled words(HandoutBuilder *builder, const char *text) {
    return styled_prose(builder->article.arena, text, 0);
}

static const char *points_of(Arena *arena, size_t points) {
    return arena_format(arena, "%zu point%s", points, text_plural(points));
}

static const char *variant_of(Arena *arena, const Variant *variant) {
    return variant->worksheet->has_variants
               ? arena_format(arena, "%zu, seed %zu", variant->number, variant->seed)
               : NULL;
}

static const char *task_prompt(const Solution *solution) {
    const Problem *problem = solution->problem;
    switch (problem->task) {
    case TASK_TYPE:
        return "Give the most general type, or answer `" NO_TYPE_ANSWER "`.";
    case TASK_DERIVE:
        return "Write the whole derivation.";
    case TASK_FAIL:
        return "This has no derivation. Find the first premise that fails: give its rule, and the "
               "premise by its number, its judgment or its subexpression.";
    default:
        return problem->hidden == HIDE_RULES || !has_step_with_types(solution->outcome.derivation)
                   ? "Fill in the names of the rules."
               : problem->hidden == HIDE_TYPES ? "Fill in the types."
                                               : "Fill in the types and the names of the rules.";
    }
}

static const char *prompt_for(Arena *arena, const Solution *solution) {
    const char *note = solution->problem->note;
    bool inherits = solution->inherits && !solution->outcome.phrase.is_statement;
    return arena_format(arena, "%s%s%s%s", task_prompt(solution),
                        inherits ? " The environment holds what the problems above define." : "",
                        note ? " " : "", note ? note : "");
}

static void add_field(HandoutBuilder *builder, FieldKind kind, Styled answer) {
    article_add_field(&builder->article, (AnswerField){.label = field_label(kind),
                                                       .answer = answer,
                                                       .percent = FIELD_PERCENTS[kind],
                                                       .name = field_label(kind)});
}

/* The label of what runs on over several lines. */
static void add_opening(HandoutBuilder *builder, FieldKind kind) {
    article_add_paragraph(&builder->article,
                          arena_format(builder->article.arena, "%s:", field_label(kind)));
}

static void add_short_answers(HandoutBuilder *builder, const Solution *solution, View *key) {
    const Outcome *outcome = &solution->outcome;
    const Styled blank = {0};
    article_add(&builder->article, BLOCK_FIELDS, blank);
    if (solution->problem->task == TASK_TYPE) {
        add_field(builder, FIELD_TYPE,
                  !key              ? blank
                  : outcome->result ? styler_term(&key->styler, outcome->result)
                                    : words(builder, NO_TYPE_ANSWER));
        return;
    }
    const char *number =
        arena_format(builder->article.arena, "%zu", outcome->failure->premise->number);
    add_field(builder, FIELD_RULE, key ? words(builder, outcome->failure->rule->name) : blank);
    add_field(builder, FIELD_PREMISE, key ? words(builder, number) : blank);
}

static size_t room_for(const Derivation *root) {
    Derivations steps = derivation_steps(root);
    size_t blocks = steps.count / ROOM_BLOCK + 1;
    VECTOR_FREE(steps);
    return blocks * ROOM_BLOCK;
}

/* What a form holds is read back, so nothing in it is shortened. Only a long environment that
 * earlier problems defined goes by its name alone, which the goal decides. */
static View *tree_for(const HandoutBuilder *builder, const Solution *solution) {
    bool is_key = builder->wanted->is_key;
    if (!is_key && solution->problem->task != TASK_COMPLETE)
        return NULL;
    bool is_read_back = builder->is_form && !solution->outcome.failure;
    size_t width = !builder->is_form    ? PAGE_PHRASE_WIDTH
                   : !is_read_back      ? builder->options.width
                   : solution->inherits ? UNSHORTENED
                                        : 0;
    View *view = view_of_outcome(
        &solution->outcome,
        &(ViewOptions){.limits = &solution->worksheet->limits,
                       .phrase_width = width,
                       .writes_out = !is_read_back && solution->problem->task != TASK_COMPLETE});
    if (solution->problem->task == TASK_COMPLETE && !view->styler.overflow)
        view_hide(view, is_key ? 0 : solution->problem->hidden,
                  builder->is_form ? TYPED_BLANKS : WRITTEN_BLANKS);
    if (is_read_back && view->styler.environments.abridged && view->legend.count) {
        view->legend.items++;
        view->legend.count--;
    }
    return view;
}

/* NULL after reporting that it is too long. */
static const char *outline_of(HandoutBuilder *builder, const View *view, Place place) {
    Buffer text = {0};
    FormatOptions options = builder->options;
    options.color = false;
    const char *outline = outline_print(&text, view, &options, place, builder->diagnostics)
                              ? arena_copy_text(builder->article.arena, text.data, text.length)
                              : NULL;
    buffer_free(&text);
    return outline;
}

static bool add_tree(HandoutBuilder *builder, const View *view, Place place) {
    Article *article = &builder->article;
    if (!builder->is_form || view->explanation) {
        article_add_view(article, view);
        return true;
    }
    const char *outline = outline_of(builder, view, place);
    *article_add(article, BLOCK_LISTING, (Styled){0}) =
        (Block){.kind = BLOCK_LISTING, .code = outline, .unwrapped = true, .joined = true};
    return outline != NULL;
}

static bool add_problem(void *context, const Solution *solution) {
    HandoutBuilder *builder = context;
    Article *article = &builder->article;
    const Outcome *outcome = &solution->outcome;
    Task task = solution->problem->task;
    size_t first = article->blocks.count;
    Block *heading = article_add(
        article, BLOCK_HEADING,
        words(builder, arena_format(article->arena, PROBLEM_HEADING " %zu", ++builder->number)));
    heading->aside = words(builder, points_of(article->arena, solution->problem->points));
    heading->name = arena_format(article->arena, "problem-%zu", builder->number);
    article_add_paragraph(article, prompt_for(article->arena, solution));
    article_add_display(article, builder->is_form ? "Goal:" : NULL,
                        goal_of(&builder->styler, solution));
    View *view = tree_for(builder, solution);
    bool is_short = task == TASK_TYPE || task == TASK_FAIL;
    if (is_short)
        add_short_answers(builder, solution, builder->wanted->is_key ? view : NULL);
    if (builder->is_form && (view || !is_short))
        add_opening(builder, is_short ? FIELD_WORKING : FIELD_DERIVATION);
    if (!view && !is_short)
        *article_add(article, BLOCK_ROOM, (Styled){0}) = (Block){
            .kind = BLOCK_ROOM, .count = room_for(outcome->derivation), .joined = builder->is_form};
    /* A tall tree may start on the next page: held to its heading, it would leave this one white.
     */
    article_keep(article, first);
    VECTOR_LAST(article->blocks).keeps_with_next = view && view->node_count <= MOST_NODES_KEPT;
    find_needed_rules(outcome->language, outcome->derivation->judgment,
                      derivation_subject(outcome->derivation), &builder->needed);
    Place place = outcome->phrase.place;
    bool added = overflow_check(builder->styler.overflow, &solution->worksheet->limits, place,
                                builder->diagnostics) &&
                 (!view || (view_check(view, place, builder->diagnostics) &&
                            add_tree(builder, view, place)));
    if (view && builder->is_form && !is_short)
        view_free(view);
    else if (view)
        VECTOR_PUSH(builder->views, view);
    return added;
}

static bool names_any(const Language *language, Styled line, const Map *needed) {
    for (size_t i = 0; i < line.count && line.items[i].style.role == ROLE_TOKEN; i++) {
        const char *text = line.items[i].text;
        const Name *name = name_find(&language->names, text, strlen(text));
        if (name && map_get(needed, name))
            return true;
    }
    return false;
}

/* `needed` is NULL for all of them. */
static void add_rules(HandoutBuilder *builder, const Map *needed) {
    Article *article = &builder->article;
    const Language *language = article->language;
    size_t first = article->blocks.count;
    for (size_t i = 0; i < language->rules.count; i++) {
        const Rule *rule = language->rules.items[i];
        if (needed && !map_get(needed, rule))
            continue;
        if (article->blocks.count == first)
            article_add(article, BLOCK_HEADING, words(builder, RULES_HEADING))->name = "rules";
        Block *block = article_add(article, BLOCK_RULE, (Styled){0});
        block->rule = rule_text(&builder->styler, rule, NULL);
        block->numbered = true;
    }
    GrammarLines lines = grammar_text(&builder->styler, STAGE_TYPING).primitives;
    for (size_t i = 0, listed = 0; i < lines.count; i++) {
        if (needed && !names_any(language, lines.items[i].text, needed))
            continue;
        if (!listed++) {
            article_add(article, BLOCK_SUBHEADING, words(builder, "Primitives"));
            article_add(article, BLOCK_TABLE, (Styled){0})->indented = true;
        }
        article_add_entry(article, (Entry){.text = lines.items[i].text});
    }
}

/* A form keeps the author's lines; a page has paragraphs. */
static void add_instructions(HandoutBuilder *builder, const char *text) {
    for (bool joined = false; *(text += strspn(text, " \n"));) {
        const char *end = strstr(text, builder->is_form ? "\n" : "\n\n");
        size_t length = end ? (size_t)(end - text) : strlen(text);
        char *paragraph = arena_copy_text(builder->article.arena, text, length);
        for (char *at = strchr(paragraph, '\n'); at; at = strchr(at, '\n'))
            *at = ' ';
        article_add_paragraph(&builder->article, paragraph)->joined = joined;
        text += length;
        joined = *text && text[1] != '\n';
    }
}

static const char *guidance(const Variant *variant) {
    for (size_t i = 0; i < variant->problems.count; i++)
        if (variant->problems.items[i].task == TASK_DERIVE ||
            variant->problems.items[i].task == TASK_COMPLETE)
            return "Write each answer after its label, and leave the rest as it is. A derivation "
                   "has one step on each line, written `judgment by Rule`, with its premises "
                   "indented below it. Write an environment out, or name it and define it in a "
                   "line `where name = {...}`. Where a derivation is given, replace each `?`.";
    return "Write each answer after its label, and leave the rest as it is.";
}

static void add_head(HandoutBuilder *builder) {
    Article *article = &builder->article;
    Arena *arena = article->arena;
    const HandoutOptions *wanted = builder->wanted;
    const Worksheet *worksheet = builder->variant->worksheet;
    const char *variant = variant_of(arena, builder->variant);
    const char *kind = wanted->is_key ? KEY_HEADING ", " : "";
    article->title =
        arena_format(arena, "%s%s", worksheet->title, wanted->is_key ? ": answer key" : "");
    article->footer = arena_format(arena, "%s%s%s%s%s", wanted->is_key ? KEY_HEADING ". " : "",
                                   wanted->id ? wanted->id : "", wanted->id ? ". " : "",
                                   variant ? "Variant " : "", variant ? variant : "");
    article_add(article, BLOCK_TITLE, words(builder, worksheet->title));
    const char *points = arena_format(arena, "%s%s", kind, points_of(arena, worksheet->points));
    article_add(article, BLOCK_PARAGRAPH,
                styled_prose(arena, points, wanted->is_key ? MARK_STRONG | MARK_FAILS : 0))
        ->joined = builder->is_form;
    bool has_name = wanted->name || builder->is_form || !wanted->is_key;
    if (has_name || variant)
        article_add(article, BLOCK_FIELDS, (Styled){0})->name = "head";
    if (has_name)
        add_field(builder, FIELD_NAME, words(builder, wanted->name ? wanted->name : ""));
    if (wanted->id)
        add_field(builder, FIELD_ID, words(builder, wanted->id));
    if (variant)
        add_field(builder, FIELD_VARIANT, words(builder, variant));
    if (builder->is_form)
        add_field(builder, FIELD_LANGUAGE, words(builder, worksheet->language->name));
    add_instructions(builder, worksheet->instructions ? worksheet->instructions : "");
    if (builder->is_form && !wanted->is_key)
        article_add_paragraph(article, guidance(builder->variant));
}

static void builder_start(HandoutBuilder *builder) {
    const Worksheet *worksheet = builder->variant->worksheet;
    styler_init(&builder->styler, worksheet->language, &worksheet->limits);
    builder->article = (Article){.arena = &builder->styler.arena, .language = worksheet->language};
}

static void builder_free(HandoutBuilder *builder) {
    for (size_t i = 0; i < builder->views.count; i++)
        view_free(builder->views.items[i]);
    VECTOR_FREE(builder->views);
    map_free(&builder->needed);
    styler_free(&builder->styler);
}

bool handout_write(Buffer *out, const Variant *variant, const HandoutOptions *wanted,
                   const Format *format, const FormatOptions *options, Diagnostics *diagnostics) {
    HandoutBuilder builder = {.variant = variant,
                              .wanted = wanted,
                              .is_form = format == format_named("tree"),
                              .options = *options,
                              .diagnostics = diagnostics};
    builder_start(&builder);
    add_head(&builder);
    bool written = variant_solve(variant, add_problem, &builder, diagnostics);
    ShownRules shown = variant->worksheet->shown_rules;
    if (written && shown != SHOW_NO_RULES && !wanted->is_key)
        add_rules(&builder, shown == SHOW_ALL_RULES ? NULL : &builder.needed);
    written = written && article_write(out, &builder.article, format, options, diagnostics);
    builder_free(&builder);
    return written;
}

typedef struct {
    HandoutBuilder builder;
    Answering *answering;
    Arena *arena;
} SlotBuilder;

static SlotField slot_field(Arena *arena, FieldKind kind, const char *start) {
    bool is_derivation = kind == FIELD_DERIVATION;
    return (SlotField){field_label(kind),
                       arena_format(arena, "%s:%s", field_label(kind), is_derivation ? "\n" : " "),
                       arena_format(arena, "%s", start), is_derivation};
}

static bool add_slot(void *context, const Solution *solution) {
    SlotBuilder *slots = context;
    Arena *arena = slots->arena;
    const Problem *problem = solution->problem;
    AnswerSlot *slot = &slots->answering->slots[slots->answering->count++];
    const char *goal = styled_plain(arena, goal_of(&slots->builder.styler, solution));
    View *view = tree_for(&slots->builder, solution);
    const char *start =
        view ? outline_of(&slots->builder, view, solution->outcome.phrase.place) : goal;
    view_free(view);
    if (!start)
        return false;
    *slot = (AnswerSlot){
        .before = arena_format(arena, "\n=== " PROBLEM_HEADING " %zu (%s) ===\n\n%s: %s\n\n",
                               slots->answering->count, points_of(arena, problem->points),
                               field_label(FIELD_GOAL), goal),
        .field_count = problem->task == TASK_FAIL ? 2 : 1,
        .fields = ARENA_ARRAY(arena, SlotField, 2),
        .environment = problem->environment ? problem->environment->text : NULL};
    slot->fields[0] = problem->task == TASK_TYPE   ? slot_field(arena, FIELD_TYPE, "")
                      : problem->task == TASK_FAIL ? slot_field(arena, FIELD_RULE, "")
                                                   : slot_field(arena, FIELD_DERIVATION, start);
    slot->fields[1] = slot_field(arena, FIELD_PREMISE, "");
    return true;
}

bool handout_answering(Answering *answering, Arena *arena, const Variant *variant,
                       const HandoutOptions *wanted, Diagnostics *diagnostics) {
    const Worksheet *worksheet = variant->worksheet;
    Buffer head = {0};
    if (wanted->id)
        buffer_format(&head, "%s: %s\n", field_label(FIELD_ID), wanted->id);
    if (worksheet->has_variants)
        buffer_format(&head, "%s: %s\n", field_label(FIELD_VARIANT), variant_of(arena, variant));
    buffer_format(&head, "%s: %s\n\n%s\n", field_label(FIELD_LANGUAGE), worksheet->language->name,
                  worksheet->title);
    *answering = (Answering){
        .language = worksheet->language,
        .file_name = wanted->id ? arena_format(arena, "answers-%s.txt", wanted->id) : "answers.txt",
        .name = wanted->name,
        .head = arena_copy_text(arena, head.data, head.length),
        .live = worksheet->checks_live,
        .slots = ARENA_ARRAY(arena, AnswerSlot, variant->problems.count)};
    buffer_free(&head);
    SlotBuilder slots = {.builder = {.variant = variant,
                                     .wanted = &(HandoutOptions){0},
                                     .is_form = true,
                                     .options.limits = worksheet->limits,
                                     .diagnostics = diagnostics},
                         .answering = answering,
                         .arena = arena};
    builder_start(&slots.builder);
    bool built = variant_solve(variant, add_slot, &slots, diagnostics);
    builder_free(&slots.builder);
    return built;
}
