#define NCURSES_WIDECHAR 1
#include "cli/terminal/screen.h"

#include "base/memory.h"

#include <curses.h>
#include <langinfo.h>
#include <locale.h>
#include <poll.h>
#include <signal.h>
#include <sys/ioctl.h>

enum { TICK_MILLISECONDS = 100, ESCAPE_MILLISECONDS = 50, DELETE_CHARACTER = 127 };
enum { PAIR_FAILS = 1, PAIR_OUTPUT, PAIR_RULE, PAIR_META, PAIR_UNKNOWN };

#define CONTROL(letter) ((letter) - '@')

static const int held_signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
static const int curses_signals[] = {SIGINT, SIGTERM, SIGTSTP, SIGWINCH};

struct Screen {
    SCREEN *terminal;
    WINDOW *window;
    FILE *keyboard, *display;
    bool color;
    /* What to put back. */
    char *locale;
    sigset_t mask;
    struct sigaction actions[COUNT_OF(curses_signals)];
};

static void start_colors(void) {
    start_color();
    short background = use_default_colors() == OK ? -1 : COLOR_BLACK;
    init_pair(PAIR_FAILS, COLOR_RED, background);
    init_pair(PAIR_OUTPUT, COLOR_GREEN, background);
    init_pair(PAIR_RULE, COLOR_CYAN, background);
    init_pair(PAIR_META, COLOR_MAGENTA, background);
    init_pair(PAIR_UNKNOWN, COLOR_YELLOW, background);
}

/* vdash writes UTF-8 whatever the locale says. */
static void borrow_process(Screen *screen) {
    const char *locale = setlocale(LC_CTYPE, NULL);
    screen->locale = memory_copy_text(locale, strlen(locale));
    static const char *const choices[] = {"", "C.UTF-8", "en_US.UTF-8"}; /* the last, for macOS */
    for (size_t i = 0; i < COUNT_OF(choices); i++)
        if (setlocale(LC_CTYPE, choices[i]) && strcmp(nl_langinfo(CODESET), "UTF-8") == 0)
            break;
    sigset_t held;
    sigemptyset(&held);
    for (size_t i = 0; i < COUNT_OF(held_signals); i++)
        sigaddset(&held, held_signals[i]);
    sigprocmask(SIG_BLOCK, &held, &screen->mask);
    for (size_t i = 0; i < COUNT_OF(curses_signals); i++)
        sigaction(curses_signals[i], NULL, &screen->actions[i]);
}

/* False if the size is as it was. Asking works whoever handles SIGWINCH. */
static bool follow_size(Screen *screen) {
    struct winsize size = {0};
    if (ioctl(fileno(screen->display), TIOCGWINSZ, &size) != 0 || !size.ws_row || !size.ws_col ||
        !is_term_resized(size.ws_row, size.ws_col))
        return false;
    return resizeterm(size.ws_row, size.ws_col) == OK;
}

Screen *screen_open(FILE *keyboard, FILE *display, bool color) {
    Screen *screen = memory_zeroed(1, sizeof *screen);
    *screen = (Screen){.keyboard = keyboard, .display = display};
    borrow_process(screen);
    fflush(display);
    screen->terminal = newterm(NULL, display, keyboard);
    if (!screen->terminal || !tigetstr("cup")) {
        screen_close(screen);
        return NULL;
    }
    screen->window = stdscr;
    screen->color = color && has_colors();
    if (screen->color)
        start_colors();
    raw();
    noecho();
    curs_set(0);
    set_escdelay(ESCAPE_MILLISECONDS);
    keypad(screen->window, TRUE);
    wtimeout(screen->window, TICK_MILLISECONDS);
    follow_size(screen);
    return screen;
}

void screen_close(Screen *screen) {
    if (screen->terminal) {
        endwin();
        delscreen(screen->terminal);
    }
    setlocale(LC_CTYPE, screen->locale);
    for (size_t i = 0; i < COUNT_OF(curses_signals); i++)
        sigaction(curses_signals[i], &screen->actions[i], NULL);
    sigprocmask(SIG_SETMASK, &screen->mask, NULL);
    free(screen->locale);
    free(screen);
}

size_t screen_rows(const Screen *screen) {
    return (size_t)getmaxy(screen->window);
}

size_t screen_columns(const Screen *screen) {
    return (size_t)getmaxx(screen->window);
}

void screen_clear(Screen *screen) {
    werase(screen->window);
}

static short pair_for(Style style) {
    if (style.marks & (MARK_FAILS | MARK_DIFFERS))
        return PAIR_FAILS;
    if (style.marks & (MARK_CURRENT | MARK_FAINT))
        return 0;
    if (style.role == ROLE_RULE)
        return PAIR_RULE;
    if (style.role == ROLE_META || style.role == ROLE_CUT)
        return PAIR_META;
    if (style.role == ROLE_UNKNOWN)
        return PAIR_UNKNOWN;
    return style.marks & MARK_OUTPUT ? PAIR_OUTPUT : 0;
}

static attr_t attributes_for(Style style) {
    return (style.marks & MARK_CURRENT ? A_REVERSE : 0) | (style.marks & MARK_FAINT ? A_DIM : 0) |
           (style.marks & MARK_STRONG ? A_BOLD : 0) |
           (style.marks & MARK_DIFFERS ? A_BOLD | A_UNDERLINE : 0);
}

void screen_put(Screen *screen, size_t row, const TextGrid *grid, size_t first, size_t count) {
    size_t columns = screen_columns(screen);
    Cell *cells = memory_zeroed(columns, sizeof *cells);
    for (size_t i = 0; i < count && row + i < screen_rows(screen); i++) {
        grid_read_row(grid, first + i, cells, columns);
        for (size_t column = 0; column < columns; column++) {
            Cell cell = cells[column];
            if (!cell.text)
                continue;
            short pair = (short)(screen->color ? pair_for(cell.style) : 0);
            wattr_set(screen->window, attributes_for(cell.style), pair, NULL);
            mvwaddnstr(screen->window, (int)(row + i), (int)column, cell.text, (int)cell.length);
        }
    }
    free(cells);
}

static bool must_end(const Screen *screen) {
    sigset_t pending;
    sigpending(&pending);
    for (size_t i = 0; i < COUNT_OF(held_signals); i++)
        if (sigismember(&pending, held_signals[i]))
            return true;
    struct pollfd keyboard = {.fd = fileno(screen->keyboard)};
    return poll(&keyboard, 1, 0) > 0;
}

static int function_key(wint_t key) {
    static const int keys[][2] = {
        {KEY_LEFT, KEYSTROKE_LEFT},       {KEY_RIGHT, KEYSTROKE_RIGHT},
        {KEY_UP, KEYSTROKE_UP},           {KEY_DOWN, KEYSTROKE_DOWN},
        {KEY_PPAGE, KEYSTROKE_PAGE_UP},   {KEY_NPAGE, KEYSTROKE_PAGE_DOWN},
        {KEY_HOME, KEYSTROKE_HOME},       {KEY_END, KEYSTROKE_END},
        {KEY_BACKSPACE, KEYSTROKE_ERASE}, {KEY_ENTER, '\n'}};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if ((wint_t)keys[i][0] == key)
            return keys[i][1];
    return KEYSTROKE_REDRAW;
}

static int character_key(Screen *screen, wint_t key) {
    if (key == CONTROL('C') || key == CONTROL('D'))
        return KEYSTROKE_QUIT;
    if (key == CONTROL('H') || key == DELETE_CHARACTER)
        return KEYSTROKE_ERASE;
    if (key == CONTROL('Z')) {
        endwin();
        kill(0, SIGTSTP);
    }
    if (key != CONTROL('Z') && key != CONTROL('L'))
        return key == '\r' ? '\n' : (int)key;
    clearok(screen->window, TRUE);
    return KEYSTROKE_REDRAW;
}

int screen_read_key(Screen *screen) {
    wrefresh(screen->window);
    while (!must_end(screen)) {
        wint_t key = 0;
        int kind = wget_wch(screen->window, &key);
        if (kind != ERR)
            return kind == KEY_CODE_YES ? function_key(key) : character_key(screen, key);
        if (follow_size(screen))
            return KEYSTROKE_REDRAW;
    }
    return KEYSTROKE_QUIT;
}
