#include "classroom/stepper/step_screen.h"

#include "base/memory.h"
#include "classroom/stepper/step_text.h"
#include "host/host.h"
#include "layout/lengths.h"

enum { LABEL_COLUMNS = 13, LABELLED_WIDTH = 60, KEY_COLUMNS = 16, ROWS_PER_SOURCE_ROW = 8 };

static const char *const key_help[][2] = {
    {"Right, Space", "forward"},
    {"Left, b", "back"},
    {"o", "over the next subtree"},
    {"u", "out, to where this goal is closed"},
    {"Home, g", "to the start"},
    {"End, G", "to the end"},
    {"f", "to the failure"},
    {"Up, Down", "scroll the tree; also Page Up and Page Down"},
    {"d", "detail on or off: every comparison, and every rule tried"},
    {"z", "quiz on or off: ask for each rule and result first"},
    {"n", "next phrase, or next reduction"},
    {"?", "this help"},
    {"q", "quit"},
};

static Styled words(TextGrid *grid, const char *text, unsigned marks) {
    return styled_prose(&grid->arena, text, marks);
}

static size_t moment_shown(const StepDisplay *display) {
    return display->question ? display->question->moment
                             : route_moment(display->route, display->step);
}

static const RecordedNode *node_marked(const StepDisplay *display) {
    return display->question ? display->question->goal
                             : route_step(display->route, display->step)->marked;
}

static bool is_last(const StepDisplay *display) {
    return display->step + 1 == route_length(display->route);
}

static void draw_help(TextGrid *grid) {
    for (size_t i = 0; i < COUNT_OF(key_help); i++) {
        grid_put(grid, i, 1, words(grid, key_help[i][0], MARK_STRONG));
        grid_put(grid, i, KEY_COLUMNS, words(grid, key_help[i][1], 0));
    }
}

static void draw_head(TextGrid *grid, const StepDisplay *display, size_t rows) {
    const Recording *recording = display->route.recording;
    const char *title = arena_format(&grid->arena, "Step %zu of %zu%s", display->step + 1,
                                     route_length(display->route),
                                     display->quiz           ? " (quiz)"
                                     : display->route.coarse ? ""
                                                             : " (detail)");
    if (recording->reduction)
        title = arena_format(&grid->arena, "%s in reduction %zu", title, recording->reduction);
    Styled text = words(grid, title, MARK_STRONG);
    styled_add(&grid->arena, &text,
               arena_format(&grid->arena, " %s:%zu", place_in_file(recording->phrase).source->name,
                            place_position(recording->phrase).line),
               (Style){ROLE_PROSE, MARK_FAINT});
    grid_put(grid, 0, 0, text);
    draw_source(grid, 0, recording->phrase, node_marked(display)->span, rows / ROWS_PER_SOURCE_ROW);
    if (rows >= ROWS_PER_SOURCE_ROW)
        grid_put_bar(grid, grid->rows.count, 0, grid->width, MARK_FAINT);
}

static void label_from(TextGrid *grid, size_t row, size_t column, const char *label) {
    if (column && grid->rows.count > row)
        grid_put(grid, row, 0, words(grid, label, MARK_FAINT));
}

/* What matters most comes first, as a small window shows only the top. A question has only its
 * environment, since the sentence, the rule or a metavariable would give the answer away. */
static void draw_details(TextGrid *grid, const StepDisplay *display) {
    const Moment *moment = route_step(display->route, display->step);
    size_t column = grid->width < LABELLED_WIDTH ? 0 : LABEL_COLUMNS;
    grid_put_bar(grid, 0, 0, grid->width, MARK_FAINT);
    if (!display->question) {
        draw_sentence(grid, 0, moment->sentence);
        if (moment->kind == MOMENT_END)
            return;
        grid_add_blank(grid);
        draw_step_rule(grid, 0, moment);
        size_t first = grid->rows.count;
        draw_meanings(grid, column, &moment->meanings, moment_shown(display));
        label_from(grid, first, column, "with");
    }
    size_t row = grid->rows.count;
    if (column || node_marked(display)->environment)
        draw_environment(grid, column, node_marked(display), moment_shown(display));
    label_from(grid, row, column, "environment");
}

static void draw_foot(TextGrid *grid, const StepDisplay *display) {
    const char *keys =
        "Space forward, b back, o over, u out, d detail, z quiz, n next, ? help, q quit";
    if (display->remark)
        draw_sentence(grid, 0, words(grid, display->remark, MARK_STRONG));
    else if (display->help)
        grid_put(grid, 0, 0, words(grid, "Any key goes back", MARK_FAINT));
    else
        grid_put(grid, 0, 0,
                 words(grid, strlen(keys) <= grid->width ? keys : "? help, q quit", MARK_FAINT));
}

/* Returns the row to keep in sight. `*view` is what the grid points into, or NULL. */
static size_t draw_body(TextGrid *grid, const StepDisplay *display, View **view) {
    const Recording *recording = display->route.recording;
    if (display->help) {
        draw_help(grid);
        return 0;
    }
    if (is_last(display)) {
        draw_view(grid, recording->view);
        return grid->rows.count;
    }
    size_t marked = 0;
    *view = view_at(display->route, moment_shown(display), node_marked(display), &marked);
    Spot *spots = ARENA_ARRAY(&grid->arena, Spot, (*view)->node_count);
    draw_tree(grid, (*view)->root, spots);
    draw_legend(grid, *view);
    return spots[marked].row;
}

typedef struct {
    void *handle;
    size_t rows, columns;
    bool color;
} Screen;

static VdashColor color_of(Style style) {
    if (style.marks & (MARK_FAILS | MARK_DIFFERS))
        return VDASH_RED;
    if (style.marks & (MARK_CURRENT | MARK_FAINT))
        return VDASH_PLAIN;
    if (style.role == ROLE_RULE)
        return VDASH_CYAN;
    if (style.role == ROLE_META || style.role == ROLE_CUT)
        return VDASH_MAGENTA;
    if (style.role == ROLE_UNKNOWN)
        return VDASH_YELLOW;
    return style.marks & MARK_OUTPUT ? VDASH_GREEN : VDASH_PLAIN;
}

/* Shows `count` rows of the grid, from its row `first`. What does not fit is left out. */
static void screen_put(const Screen *screen, size_t row, const TextGrid *grid, size_t first,
                       size_t count) {
    Cell *cells = memory_zeroed(screen->columns, sizeof *cells);
    for (size_t i = 0; i < count && row + i < screen->rows; i++) {
        grid_read_row(grid, first + i, cells, screen->columns);
        for (size_t column = 0; column < screen->columns; column++) {
            Style style = cells[column].style;
            VdashCell cell = {cells[column].text,
                              cells[column].length,
                              screen->color ? color_of(style) : VDASH_PLAIN,
                              .bold = style.marks & (MARK_STRONG | MARK_DIFFERS),
                              .faint = style.marks & MARK_FAINT,
                              .underlined = style.marks & MARK_DIFFERS,
                              .reversed = style.marks & MARK_CURRENT};
            if (cell.text)
                host_terminal()->put(screen->handle, row + i, column, &cell);
        }
    }
    free(cells);
}

/* A tree that fits stands at the bottom, so that its root stays where it is as it grows. */
static void put_body(const Screen *screen, StepDisplay *display, TextGrid *grid, size_t top,
                     size_t room) {
    View *view = NULL;
    size_t focus = draw_body(grid, display, &view);
    size_t count = smaller(grid->rows.count, room);
    ptrdiff_t last = (ptrdiff_t)(grid->rows.count - count);
    ptrdiff_t resting = (ptrdiff_t)smaller(focus > room / 2 ? focus - room / 2 : 0, (size_t)last);
    ptrdiff_t first = resting + display->scroll;
    first = first < 0 ? 0 : first > last ? last : first;
    display->scroll = first - resting;
    screen_put(screen, top + room - count, grid, (size_t)first, count);
    view_free(view);
}

void step_screen_draw(void *handle, StepDisplay *display) {
    Screen *screen = &(Screen){handle, .color = display->color};
    host_terminal()->clear(handle, &screen->rows, &screen->columns);
    size_t rows = screen->rows;
    size_t width = screen->columns < LEAST_WIDTH ? LEAST_WIDTH : screen->columns;
    TextGrid head = {.width = width, .ascii = display->ascii};
    TextGrid body = head;
    TextGrid details = head;
    TextGrid foot = head;
    draw_head(&head, display, rows);
    if (!display->help)
        draw_details(&details, display);
    draw_foot(&foot, display);

    size_t foot_rows = smaller(foot.rows.count, rows > 1 ? rows / 2 : 0);
    size_t head_rows = smaller(head.rows.count, rows - foot_rows);
    size_t room = rows - foot_rows - head_rows;
    /* The same height from step to step, unless a long rule needs more. */
    bool is_brief = display->help || is_last(display);
    size_t usual = is_brief ? 0 : smaller(room / 2, 12);
    size_t detail_rows =
        smaller(details.rows.count > usual ? details.rows.count : usual, room - room / 3);
    screen_put(screen, 0, &head, 0, head_rows);
    put_body(screen, display, &body, head_rows, room - detail_rows);
    screen_put(screen, head_rows + room - detail_rows, &details, 0, detail_rows);
    screen_put(screen, rows - foot_rows, &foot, foot.rows.count - foot_rows, foot_rows);
    grid_free(&head);
    grid_free(&body);
    grid_free(&details);
    grid_free(&foot);
}
