#define NCURSES_WIDECHAR 1
#include "cli/host/terminal.h"

#include "base/memory.h"

#include <curses.h>
#include <langinfo.h>
#include <locale.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { TICK_MILLISECONDS = 100, ESCAPE_MILLISECONDS = 50, DELETE_CHARACTER = 127 };

#define CONTROL(letter) ((letter) - '@')

static const int held_signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
static const int curses_signals[] = {SIGINT, SIGTERM, SIGTSTP, SIGWINCH};

typedef struct {
    SCREEN *terminal;
    WINDOW *window;
    FILE *keyboard;
    bool has_colors; /* they are started only once a cell has one */
    /* What to put back. */
    char *locale;
    sigset_t mask;
    struct sigaction actions[COUNT_OF(curses_signals)];
} CursesScreen;

/* A colour's pair has its number. */
static void start_colors(void) {
    start_color();
    short background = use_default_colors() == OK ? -1 : COLOR_BLACK;
    init_pair(VDASH_RED, COLOR_RED, background);
    init_pair(VDASH_GREEN, COLOR_GREEN, background);
    init_pair(VDASH_CYAN, COLOR_CYAN, background);
    init_pair(VDASH_MAGENTA, COLOR_MAGENTA, background);
    init_pair(VDASH_YELLOW, COLOR_YELLOW, background);
}

/* vdash writes UTF-8 whatever the locale says. */
static void borrow_process(CursesScreen *screen) {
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
static bool follow_size(void) {
    struct winsize size = {0};
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0 || !size.ws_row || !size.ws_col ||
        !is_term_resized(size.ws_row, size.ws_col))
        return false;
    return resizeterm(size.ws_row, size.ws_col) == OK;
}

void *screen_open(void) {
    /* The program itself may come from standard input. */
    FILE *keyboard = isatty(STDIN_FILENO) ? stdin : fopen("/dev/tty", "r");
    if (!keyboard)
        return NULL;
    CursesScreen *screen = memory_zeroed(1, sizeof *screen);
    screen->keyboard = keyboard;
    borrow_process(screen);
    fflush(stdout);
    screen->terminal = newterm(NULL, stdout, keyboard);
    if (!screen->terminal || !tigetstr("cup")) {
        screen_close(screen);
        return NULL;
    }
    screen->window = stdscr;
    raw();
    noecho();
    curs_set(0);
    set_escdelay(ESCAPE_MILLISECONDS);
    keypad(screen->window, TRUE);
    wtimeout(screen->window, TICK_MILLISECONDS);
    follow_size();
    return screen;
}

void screen_close(void *context) {
    CursesScreen *screen = context;
    if (screen->terminal) {
        endwin();
        delscreen(screen->terminal);
    }
    setlocale(LC_CTYPE, screen->locale);
    for (size_t i = 0; i < COUNT_OF(curses_signals); i++)
        sigaction(curses_signals[i], &screen->actions[i], NULL);
    sigprocmask(SIG_SETMASK, &screen->mask, NULL);
    if (screen->keyboard != stdin)
        fclose(screen->keyboard);
    free(screen->locale);
    free(screen);
}

void screen_clear(void *context, size_t *rows, size_t *columns) {
    const CursesScreen *screen = context;
    werase(screen->window);
    *rows = (size_t)getmaxy(screen->window);
    *columns = (size_t)getmaxx(screen->window);
}

void screen_put(void *context, size_t row, size_t column, const VdashCell *cell) {
    CursesScreen *screen = context;
    if (cell->color && !screen->has_colors && has_colors()) {
        start_colors();
        screen->has_colors = true;
    }
    attr_t attributes = (cell->reversed ? A_REVERSE : 0) | (cell->faint ? A_DIM : 0) |
                        (cell->bold ? A_BOLD : 0) | (cell->underlined ? A_UNDERLINE : 0);
    wattr_set(screen->window, attributes, (short)(screen->has_colors ? cell->color : 0), NULL);
    mvwaddnstr(screen->window, (int)row, (int)column, cell->text, (int)cell->length);
}

static bool must_end(const CursesScreen *screen) {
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
        {KEY_LEFT, VDASH_KEY_LEFT},       {KEY_RIGHT, VDASH_KEY_RIGHT},
        {KEY_UP, VDASH_KEY_UP},           {KEY_DOWN, VDASH_KEY_DOWN},
        {KEY_PPAGE, VDASH_KEY_PAGE_UP},   {KEY_NPAGE, VDASH_KEY_PAGE_DOWN},
        {KEY_HOME, VDASH_KEY_HOME},       {KEY_END, VDASH_KEY_END},
        {KEY_BACKSPACE, VDASH_KEY_ERASE}, {KEY_ENTER, '\n'}};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if ((wint_t)keys[i][0] == key)
            return keys[i][1];
    return VDASH_KEY_REDRAW;
}

static int character_key(CursesScreen *screen, wint_t key) {
    if (key == CONTROL('C') || key == CONTROL('D'))
        return VDASH_KEY_QUIT;
    if (key == CONTROL('H') || key == DELETE_CHARACTER)
        return VDASH_KEY_ERASE;
    if (key == CONTROL('Z')) {
        endwin();
        kill(0, SIGTSTP);
    }
    if (key != CONTROL('Z') && key != CONTROL('L'))
        return key == '\r' ? '\n' : (int)key;
    clearok(screen->window, TRUE);
    return VDASH_KEY_REDRAW;
}

int screen_read_key(void *context) {
    CursesScreen *screen = context;
    wrefresh(screen->window);
    while (!must_end(screen)) {
        wint_t key = 0;
        int kind = wget_wch(screen->window, &key);
        if (kind != ERR)
            return kind == KEY_CODE_YES ? function_key(key) : character_key(screen, key);
        if (follow_size())
            return VDASH_KEY_REDRAW;
    }
    return VDASH_KEY_QUIT;
}
