/* The full-screen stepper: what each key does. */
#include "base/text.h"
#include "classroom/stepper/step_screen.h"
#include "host/host.h"

#include <utf8proc.h>

enum { LONGEST_REPLY = 400, PAGE_ROWS = 10 };

typedef enum { GO_ON, NEXT_PHRASE, QUIT } Wish;

typedef struct {
    void *screen;
    StepDisplay display;
    Buffer remark;
    size_t asked, right;
} Tour;

static int show_and_wait(Tour *tour) {
    tour->display.remark = tour->remark.length ? tour->remark.data : NULL;
    for (;;) {
        step_screen_draw(tour->screen, &tour->display);
        int key = host_terminal()->read_key(tour->screen);
        if (key != VDASH_KEY_REDRAW) {
            buffer_truncate(&tour->remark, 0);
            return key;
        }
    }
}

static void edit(Buffer *reply, int key) {
    utf8proc_uint8_t bytes[4];
    size_t length = reply->length;
    if (key == VDASH_KEY_ERASE && length) {
        while (text_is_continuation(reply->data[--length]))
            continue;
        buffer_truncate(reply, length);
    } else if (key >= ' ' && length < LONGEST_REPLY) {
        buffer_add_bytes(reply, (const char *)bytes, (size_t)utf8proc_encode_char(key, bytes));
    }
}

static void give_verdict(Tour *tour, Question question, const char *reply) {
    bool is_right = question_is_answered(tour->display.route.recording, question, reply);
    Arena arena = {0};
    const char *answer =
        question.rule ? question.rule->name : styled_plain(&arena, question.result);
    if (!is_right && question.goal->searched) {
        buffer_format(&tour->remark, "The search took the %s %s; another may do as well.",
                      question.noun, answer);
    } else {
        tour->asked += *reply != '\0';
        tour->right += is_right;
        buffer_format(&tour->remark, "%s %s is %s.",
                      is_right ? "Right: the"
                      : *reply ? "No: the"
                               : "The",
                      question.noun, answer);
    }
    arena_free(&arena);
    if (tour->asked)
        buffer_format(&tour->remark, " (%zu of %zu right)", tour->right, tour->asked);
}

/* Returns the key that ended the question. */
static int ask(Tour *tour, Question question) {
    tour->display.question = &question;
    Arena arena = {0};
    Buffer reply = {0};
    int key = 0;
    while (key != '\n' && key != VDASH_KEY_ESCAPE && key != VDASH_KEY_QUIT) {
        edit(&reply, key);
        const char *goal = styled_plain(&arena, line_at(question.goal->judgment, question.moment));
        if (question.rule)
            buffer_format(&tour->remark, "Which rule applies to %s", goal);
        else
            buffer_format(&tour->remark, "Which %s stands for the ? in %s", question.noun, goal);
        buffer_format(&tour->remark, " (Enter shows it, Esc ends the quiz) > %s_",
                      buffer_text(&reply));
        key = show_and_wait(tour);
    }
    tour->display.question = NULL;
    if (key == '\n')
        give_verdict(tour, question, buffer_text(&reply));
    buffer_free(&reply);
    arena_free(&arena);
    return key;
}

static void go_to(Tour *tour, size_t step) {
    tour->display.step = step;
    tour->display.scroll = 0;
}

/* From a moment that the coarse steps pass over, it goes back to the latest that they have. */
static void switch_route(Tour *tour, bool coarse) {
    Route *route = &tour->display.route;
    size_t moment = route_moment(*route, tour->display.step);
    route->coarse = coarse;
    size_t step = route_find(*route, moment);
    go_to(tour, step - (route_moment(*route, step) > moment));
}

static Wish go_forward(Tour *tour) {
    StepDisplay *display = &tour->display;
    if (display->step + 1 == route_length(display->route)) {
        buffer_add(&tour->remark, "This is the last step: n goes on, q quits.");
        return GO_ON;
    }
    Question question =
        display->quiz ? question_after(display->route.recording, display->step) : (Question){0};
    int key = question.noun ? ask(tour, question) : '\n';
    if (key == '\n')
        go_to(tour, display->step + 1);
    if (key == VDASH_KEY_ESCAPE)
        display->quiz = false;
    return key == VDASH_KEY_QUIT ? QUIT : GO_ON;
}

static void jump(Tour *tour, int key) {
    Route route = tour->display.route;
    size_t step = tour->display.step;
    if (key == VDASH_KEY_LEFT || key == VDASH_KEY_ERASE || key == 'b')
        go_to(tour, step ? step - 1 : 0);
    else if (key == 'o')
        go_to(tour, route_over(route, step));
    else if (key == 'u')
        go_to(tour, route_out(route, step));
    else if (key == VDASH_KEY_HOME || key == 'g')
        go_to(tour, 0);
    else if (key == VDASH_KEY_END || key == 'G')
        go_to(tour, route_length(route) - 1);
    else if (key == 'f' && route.recording->failure)
        go_to(tour, route_find(route, route.recording->failure));
    else if (key == 'f')
        buffer_add(&tour->remark, "This derivation does not fail.");
}

static Wish obey(Tour *tour, int key) {
    StepDisplay *display = &tour->display;
    if (key == VDASH_KEY_QUIT || (key == 'q' && !display->help))
        return QUIT;
    if (key == VDASH_KEY_UP || key == VDASH_KEY_PAGE_UP) {
        display->scroll -= key == VDASH_KEY_UP ? 1 : PAGE_ROWS;
    } else if (key == VDASH_KEY_DOWN || key == VDASH_KEY_PAGE_DOWN) {
        display->scroll += key == VDASH_KEY_DOWN ? 1 : PAGE_ROWS;
    } else if (display->help || key == '?' || key == 'h') {
        display->help = !display->help;
        display->scroll = 0;
    } else if (key == VDASH_KEY_RIGHT || key == ' ' || key == '\n') {
        return go_forward(tour);
    } else if (key == 'z') {
        display->quiz = !display->quiz;
        switch_route(tour, true);
    } else if (key == 'd') {
        display->quiz = false; /* the detail gives the answers away */
        switch_route(tour, !display->route.coarse);
    } else {
        jump(tour, key);
        return key == 'n' ? NEXT_PHRASE : GO_ON;
    }
    return GO_ON;
}

bool show_on_screen(Stepper *stepper, const Recording *recording) {
    Tour tour = {.display = {.route = {recording, !stepper->detail},
                             .ascii = stepper->options.ascii,
                             .color = stepper->options.color,
                             .quiz = stepper->quiz}};
    const VdashTerminal *terminal = host_terminal();
    if (terminal->open_screen && terminal->clear && terminal->put && terminal->read_key &&
        terminal->close_screen)
        tour.screen = terminal->open_screen();
    if (!tour.screen)
        return false;
    Wish wish = GO_ON;
    while (wish == GO_ON)
        wish = obey(&tour, show_and_wait(&tour));
    terminal->close_screen(tour.screen);
    buffer_free(&tour.remark);
    stepper->detail = !tour.display.route.coarse;
    stepper->quiz = tour.display.quiz;
    stepper->quit = wish == QUIT;
    return true;
}
