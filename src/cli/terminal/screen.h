/* The whole terminal, through ncurses. While it is open, a signal that would end the program is
 * held back and reads as KEYSTROKE_QUIT, so the terminal is always restored first. */
#ifndef VDASH_CLI_TERMINAL_SCREEN_H
#define VDASH_CLI_TERMINAL_SCREEN_H

#include "formats/text/grid.h"

#include <stdio.h>

typedef struct Screen Screen;

/* Any other keystroke is a character. */
enum {
    KEYSTROKE_QUIT = -1,
    KEYSTROKE_REDRAW = -2,
    KEYSTROKE_LEFT = -3,
    KEYSTROKE_RIGHT = -4,
    KEYSTROKE_UP = -5,
    KEYSTROKE_DOWN = -6,
    KEYSTROKE_PAGE_UP = -7,
    KEYSTROKE_PAGE_DOWN = -8,
    KEYSTROKE_HOME = -9,
    KEYSTROKE_END = -10,
    KEYSTROKE_ERASE = -11,
    KEYSTROKE_ESCAPE = 27,
};

/* NULL if the terminal cannot place its cursor. */
Screen *screen_open(FILE *keyboard, FILE *display, bool color);
void screen_close(Screen *screen);
size_t screen_rows(const Screen *screen);
size_t screen_columns(const Screen *screen);

void screen_clear(Screen *screen);
/* Shows `count` rows of the grid, from its row `first`. What does not fit is left out. */
void screen_put(Screen *screen, size_t row, const TextGrid *grid, size_t first, size_t count);
/* Shows what was put, and waits. */
int screen_read_key(Screen *screen);

#endif
