/* Layout by itself, on trees that are built by hand and with measures other than a terminal's. */
#include "base/text.h"
#include "formats/text/grid_view.h"
#include "layout/layout.h"
#include "support/scratch.h"

static const Style token = {ROLE_TOKEN, 0};

static ViewNode *add_node(ViewNode *parent, const char *judgment, const char *rule) {
    ViewNode *node = ARENA_NEW(&scratch, ViewNode);
    styled_add_words(&scratch, &node->judgment, judgment, token);
    if (rule)
        styled_add(&scratch, &node->rule, rule, (Style){ROLE_RULE, 0});
    node->parent = parent;
    if (parent) {
        *(parent->last_premise ? &parent->last_premise->next_premise : &parent->first_premise) =
            node;
        parent->last_premise = node;
    }
    return node;
}

static const char *random_words(uint64_t *state, size_t most) {
    static const char *const words[] = {
        "a", "word", "宽字", "é", "somewhat-longer", "a-word-that-is-wider-than-some-pages"};
    const char *text = "x";
    for (size_t count = seeded_below(state, most); count > 0; count--)
        text = arena_format(&scratch, "%s %s", text, words[seeded_below(state, 6)]);
    return text;
}

/* Sets each node's index to its place in the order of view_next. */
static ViewNode *random_tree(uint64_t *state, size_t size) {
    ViewNode **nodes = ARENA_ARRAY(&scratch, ViewNode *, size);
    size_t shape = seeded_below(state, 3);
    for (size_t i = 0; i < size; i++) {
        ViewNode *parent = NULL;
        if (i > 0)
            parent = nodes[shape == 0   ? seeded_below(state, i)
                           : shape == 1 ? seeded_below(state, i < 2 ? i : 2)
                                        : i - 1 - seeded_below(state, i < 2 ? i : 2)];
        nodes[i] = add_node(parent, random_words(state, 5),
                            seeded_below(state, 8) ? random_words(state, 2) : NULL);
        nodes[i]->state = (NodeState)seeded_below(state, NODE_CURRENT + 1);
    }
    size_t index = 0;
    for (ViewNode *node = nodes[0]; node; node = view_next(node, nodes[0]))
        node->index = index++;
    return nodes[0];
}

/* Follows references, and returns the index that the next node must have. */
static size_t check_order(const Layout *layout, const Figure *figure, size_t next) {
    for (const Box *box = figure->root; box; box = box_next(box)) {
        if (box->kind == BOX_NODE)
            ck_assert_uint_eq(box->node->index, next++);
        if (box->kind == BOX_REFERENCE) {
            ck_assert(!figure->number || box->figure < figure->number);
            next = check_order(layout, &layout->figures.items[box->figure - 1], next);
        }
    }
    return next;
}

static size_t uneven_width(const void *context, const Run *run) {
    (void)context;
    return strlen(run->text) * (run->style.role == ROLE_RULE ? 4 : 5);
}

START_TEST(any_tree_fits_a_page_and_keeps_every_step_in_order) {
    uint64_t state = 1;
    for (int round = 0; round < 300; round++) {
        size_t size = 1 + seeded_below(&state, 80);
        ViewNode *root = random_tree(&state, size);
        Measure measure = {.run_width = uneven_width,
                           .space = 3,
                           .indent = 10,
                           .premise_gap = 15,
                           .label_gap = 4,
                           .row_gap = 6,
                           .line_height = 12,
                           .bar_height = 4,
                           .max_width = 400 + seeded_below(&state, 600),
                           .max_height = 250 + seeded_below(&state, 400),
                           .centered = round % 2};
        Layout layout = layout_tree(&scratch, root, &measure);
        for (size_t i = 0; i < layout.figures.count; i++) {
            const Box *figure = layout.figures.items[i].root;
            ck_assert_msg(figure->width <= measure.max_width &&
                              figure->height <= measure.max_height,
                          "round %d: %zu by %zu on a page of %zu by %zu", round, figure->width,
                          figure->height, measure.max_width, measure.max_height);
        }
        ck_assert_uint_eq(check_order(&layout, &VECTOR_LAST(layout.figures), 0), size);
    }
}
END_TEST

static size_t widest_line(const char *text) {
    size_t widest = 0;
    while (*text) {
        size_t length = strcspn(text, "\n");
        size_t width = text_width(text, length);
        widest = width > widest ? width : widest;
        text += length + 1;
    }
    return widest;
}

START_TEST(any_tree_fits_any_width_as_text) {
    uint64_t state = 2;
    for (int round = 0; round < 300; round++) {
        TextGrid grid = {.width = 20 + seeded_below(&state, round % 2 ? 10 : 120),
                         .ascii = round % 3 == 0};
        draw_tree(&grid, random_tree(&state, 1 + seeded_below(&state, 40)), NULL);
        Buffer text = {0};
        grid_print(&text, &grid, false);
        ck_assert_msg(widest_line(text.data) <= grid.width, "round %d, width %zu:\n%.1500s", round,
                      grid.width, text.data);
        buffer_free(&text);
        grid_free(&grid);
    }
}
END_TEST

static const char *drawn(const ViewNode *root, size_t width) {
    TextGrid grid = {.width = width, .ascii = true};
    draw_tree(&grid, root, NULL);
    Buffer text = {0};
    grid_print(&text, &grid, false);
    const char *copy = arena_format(&scratch, "%s", text.data);
    buffer_free(&text);
    grid_free(&grid);
    return copy;
}

START_TEST(a_tree_is_tucked_and_then_stacked_as_the_width_shrinks) {
    ViewNode *tall = add_node(NULL, "goal", "R");
    add_node(add_node(add_node(add_node(tall, "a", "A"), "b", "B"), "c", "C"),
             "a very wide premise", NULL);
    add_node(tall, "dd", "D");
    ck_assert_str_eq(drawn(tall, 28), "a very wide premise\n"
                                      "------------------- C\n"
                                      "c\n"
                                      "- B\n"
                                      "b\n"
                                      "- A                     -- D\n"
                                      "a                       dd\n"
                                      "-------------------------- R\n"
                                      "goal\n");
    ck_assert_str_eq(drawn(tall, 27), "a very wide premise\n"
                                      "------------------- C\n"
                                      "c\n"
                                      "- B\n"
                                      "b\n"
                                      "- A   -- D\n"
                                      "a     dd\n"
                                      "-------- R\n"
                                      "goal\n");
    ViewNode *leaves = add_node(NULL, "goal", "R");
    add_node(leaves, "the first one", "A");
    add_node(leaves, "the second", "B");
    ck_assert_str_eq(drawn(leaves, 27), "| ------------- A\n"
                                        "| the first one\n"
                                        "|\n"
                                        "| ---------- B\n"
                                        "| the second\n"
                                        "+-------------- R\n"
                                        "goal\n");
}
END_TEST

typedef struct {
    size_t x, y, width, height;
} Area;

static bool overlap(Area a, Area b) {
    return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height &&
           b.y < a.y + a.height;
}

static void check_nothing_overlaps(const Box *root, const Measure *measure) {
    VECTOR(Area) areas = {0};
    for (const Box *box = root; box; box = box_next(box)) {
        ARENA_PUSH(&scratch, areas,
                   (Area){box->x + box->text_x, box->y + box->text_y, box->text.width,
                          box->height - box->text_y});
        if (box->has_bar)
            ARENA_PUSH(&scratch, areas,
                       (Area){box->x + box->bar_x, box->y + box->bar_y,
                              box->bar_width + box->label_width, measure->bar_height});
        if (box_is_stacked(box))
            ARENA_PUSH(&scratch, areas, (Area){box->x, box->y, 1, box->bar_y});
    }
    size_t clashes = 0;
    for (size_t i = 0; i < areas.count; i++) {
        clashes += areas.items[i].x + areas.items[i].width > root->width;
        for (size_t j = 0; j < i; j++)
            clashes += overlap(areas.items[i], areas.items[j]);
    }
    ck_assert_uint_eq(clashes, 0);
}

START_TEST(small_trees_are_whole_and_no_piece_is_tiny) {
    uint64_t state = 3;
    size_t pieces = 0;
    for (int round = 0; round < 400; round++) {
        size_t size = 1 + seeded_below(&state, round % 2 ? 12 : 90);
        Measure measure = measure_terminal(80, false);
        measure.centered = round % 4 > 1;
        Layout layout = layout_tree(&scratch, random_tree(&state, size), &measure);
        ck_assert(size > 12 || layout.figures.count == 1);
        pieces += layout.figures.count - 1;
        for (size_t i = 0; i < layout.figures.count; i++) {
            const Box *root = layout.figures.items[i].root;
            ck_assert(layout.figures.count == 1 || root->steps >= 4);
            ck_assert_uint_le(root->width, 80);
            check_nothing_overlaps(root, &measure);
        }
    }
    ck_assert_uint_gt(pieces, 50);
}
END_TEST

START_TEST(a_node_can_be_found_on_the_grid) {
    ViewNode *root = add_node(NULL, "goal", "R");
    add_node(root, "one", "A")->index = 1;
    ViewNode *current = add_node(root, "宽 b", NULL);
    current->index = 2;
    current->state = NODE_CURRENT;
    TextGrid grid = {.width = 40};
    Spot spots[3];
    draw_tree(&grid, root, spots);
    Cell cells[40];
    grid_read_row(&grid, spots[2].row, cells, 40);
    const Cell *cell = &cells[spots[2].column];
    ck_assert_uint_eq(spots[2].width, 4);
    ck_assert(text_equals(cell[0].text, cell[0].length, "宽"));
    ck_assert_ptr_null(cell[1].text);
    ck_assert_uint_eq(cell[2].style.marks, MARK_CURRENT);
    ck_assert(text_equals(cell[3].text, cell[3].length, "b"));
    ck_assert_uint_eq(cell[4].style.marks, 0);
    grid_free(&grid);
}
END_TEST

Suite *layout_suite(void) {
    Suite *suite = suite_create("layout");
    TCase *tests = scratch_case(suite);
    tcase_add_test(tests, any_tree_fits_a_page_and_keeps_every_step_in_order);
    tcase_add_test(tests, any_tree_fits_any_width_as_text);
    tcase_add_test(tests, a_tree_is_tucked_and_then_stacked_as_the_width_shrinks);
    tcase_add_test(tests, small_trees_are_whole_and_no_piece_is_tiny);
    tcase_add_test(tests, a_node_can_be_found_on_the_grid);
    return suite;
}
