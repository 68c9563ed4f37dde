#include "formats/typeset/glyph.h"

#include "base/memory.h"
#include "base/text.h"

#include <utf8proc.h>

enum {
    FIRST_PRINTED = '!',
    LAST_PRINTED = '~',
    EM = 10 * POINT,
    FRAMED_CHARACTER = 319,
    FRAME = 4 * POINT,
};

/* From the fonts' TFM files, rounded up. A backtick is the grave accent. */
static const uint16_t ascii_widths[FACE_CODE][LAST_PRINTED - FIRST_PRINTED + 1] = {
    /* ec-lmr10 at 10pt */
    [FACE_ROMAN] = {278, 374, 834, 500, 834, 778, 278,  389, 389, 500, 778, 278, 334, 278, 500, 500,
                    500, 500, 500, 500, 500, 500, 500,  500, 500, 278, 278, 778, 778, 778, 473, 778,
                    750, 709, 723, 764, 681, 653, 785,  750, 362, 514, 778, 625, 917, 750, 778, 681,
                    778, 737, 556, 723, 750, 750, 1028, 750, 750, 612, 278, 500, 278, 556, 750, 500,
                    500, 556, 445, 556, 445, 306, 500,  556, 278, 306, 528, 278, 834, 556, 500, 556,
                    528, 392, 395, 389, 556, 528, 723,  528, 528, 445, 500, 278, 500, 556},
    /* ec-lmbx10 at 10pt */
    [FACE_BOLD] = {350, 482, 959, 575, 959, 895, 320,  448, 448, 575, 895, 320, 384,  320, 575, 575,
                   575, 575, 575, 575, 575, 575, 575,  575, 575, 320, 320, 895, 895,  895, 544, 895,
                   870, 819, 831, 882, 756, 724, 905,  900, 437, 595, 902, 692, 1092, 900, 864, 787,
                   864, 863, 639, 800, 885, 870, 1189, 870, 870, 703, 320, 575, 320,  556, 870, 575,
                   559, 639, 512, 639, 528, 352, 575,  639, 320, 352, 607, 320, 959,  639, 575, 639,
                   607, 474, 454, 448, 639, 607, 831,  607, 607, 512, 575, 320, 575,  556},
    /* ec-lmri10 at 10pt */
    [FACE_ITALIC] = {307, 401, 818, 500, 818, 767, 307, 409, 409, 512, 767, 307, 358, 307, 512, 512,
                     512, 512, 512, 512, 512, 512, 512, 512, 512, 307, 307, 778, 767, 778, 512, 767,
                     744, 704, 716, 755, 679, 653, 774, 744, 386, 525, 769, 628, 897, 744, 767, 679,
                     767, 730, 563, 716, 744, 744, 999, 744, 744, 614, 307, 500, 307, 556, 744, 512,
                     512, 460, 460, 512, 460, 307, 460, 512, 307, 307, 460, 256, 818, 563, 512, 512,
                     460, 422, 409, 333, 537, 460, 665, 464, 486, 409, 500, 278, 500, 556},
    /* ec-lmcsc10 at 9pt */
    [FACE_NAME] = {288, 374, 813, 498, 813, 760, 288, 393, 393, 498, 760, 288, 340, 288, 498, 498,
                   498, 498, 498, 498, 498, 498, 498, 498, 498, 288, 288, 760, 760, 760, 472, 760,
                   733, 694, 708, 747, 668, 642, 767, 733, 365, 511, 759, 615, 891, 733, 760, 668,
                   760, 720, 550, 708, 733, 733, 995, 733, 733, 603, 288, 450, 288, 500, 733, 498,
                   552, 522, 532, 562, 503, 482, 577, 552, 272, 382, 572, 462, 672, 552, 572, 503,
                   572, 542, 413, 532, 552, 552, 753, 552, 552, 452, 450, 250, 450, 500},
    /* ec-lmr7 at 7pt */
    [FACE_INDEX] = {227, 307, 657, 399, 657, 614, 227, 313, 313, 399, 614, 227, 270, 227, 399, 399,
                    399, 399, 399, 399, 399, 399, 399, 399, 399, 227, 227, 625, 614, 625, 378, 614,
                    591, 559, 571, 603, 538, 516, 619, 591, 289, 409, 612, 495, 720, 591, 614, 538,
                    614, 581, 442, 571, 591, 591, 806, 591, 591, 485, 227, 410, 227, 389, 591, 399,
                    399, 442, 356, 442, 356, 248, 399, 442, 227, 248, 421, 227, 657, 442, 399, 442,
                    421, 313, 317, 313, 442, 421, 571, 421, 421, 356, 410, 238, 410, 389},
    /* ec-lmri7 at 7pt */
    [FACE_INDEX_LETTER] = {258, 339, 669, 372, 669, 628, 258, 340, 340, 423, 628, 258, 299, 258,
                           423, 423, 423, 423, 423, 423, 423, 423, 423, 423, 423, 258, 258, 625,
                           628, 625, 423, 628, 607, 576, 587, 617, 556, 535, 633, 607, 319, 432,
                           627, 515, 730, 607, 628, 556, 628, 597, 464, 587, 607, 607, 812, 607,
                           607, 505, 258, 410, 258, 389, 607, 423, 423, 382, 382, 423, 382, 258,
                           382, 423, 258, 258, 382, 217, 669, 464, 423, 423, 382, 351, 340, 279,
                           443, 382, 546, 382, 402, 340, 410, 238, 410, 389},
};

/* Latin-1, Latin Extended-A but for a few letters, and the usual dashes and quotes. */
static bool is_in_text_fonts(int32_t character) {
    static const int32_t ranges[][2] = {
        {0xA1, 0xAC},     {0xAE, 0x125},    {0x128, 0x131},   {0x134, 0x137},  {0x139, 0x13E},
        {0x141, 0x148},   {0x14A, 0x165},   {0x168, 0x17E},   {0x218, 0x21B},  {0x2013, 0x2014},
        {0x2018, 0x201A}, {0x201C, 0x201E}, {0x2020, 0x2022}, {0x20AC, 0x20AC}};
    for (size_t i = 0; i < COUNT_OF(ranges); i++)
        if (character >= ranges[i][0] && character <= ranges[i][1])
            return true;
    return false;
}

static int32_t join_accent(int32_t character, const char *text, size_t length, size_t *at) {
    if (*at == length || (unsigned char)text[*at] <= LAST_PRINTED)
        return character;
    utf8proc_int32_t pair[2] = {character};
    size_t size = text_decode(text + *at, length - *at, &pair[1]);
    if (utf8proc_normalize_utf32(pair, 2, UTF8PROC_COMPOSE | UTF8PROC_STABLE) != 1)
        return character;
    *at += size;
    return pair[0];
}

Glyph glyph_next(const char *text, size_t length, size_t *at) {
    int32_t character = 0;
    *at += text_decode(text + *at, length - *at, &character);
    character = join_accent(character, text, length, at);
    if (character >= ' ' && character <= LAST_PRINTED)
        return (Glyph){GLYPH_ASCII, character, NULL};
    const MathSymbol *symbol = math_symbol(character);
    if (symbol)
        return (Glyph){GLYPH_SYMBOL, character, symbol};
    return (Glyph){is_in_text_fonts(character) ? GLYPH_TEXT : GLYPH_MISSING, character, NULL};
}

static size_t ascii_width(int32_t character, Face face) {
    if (character == ' ')
        return WORD_SPACE;
    return face == FACE_CODE ? CODE_WIDTH : ascii_widths[face][character - FIRST_PRINTED];
}

/* An ASCII character that is no narrower: an accented letter's own, if that is a wide one. */
static int32_t stand_in(int32_t character) {
    utf8proc_int32_t parts[4] = {0};
    int boundary = 0;
    utf8proc_decompose_char(character, parts, COUNT_OF(parts), UTF8PROC_DECOMPOSE, &boundary);
    if (parts[0] <= LAST_PRINTED && text_is_letter((char)parts[0]))
        return strchr("Iijlt", parts[0]) ? 'L' : parts[0];
    return character == 0x2013 || (character >= 0x2018 && character <= 0x201E) ? '0' : 'W';
}

static size_t missing_width(int32_t character, Medium medium) {
    if (medium == MEDIUM_PICTURE) {
        int columns = utf8proc_charwidth(character);
        return columns > 1 ? EM : (size_t)columns * CODE_WIDTH;
    }
    size_t characters = sizeof "U+FFFF" - 1 + (character > 0xFFFF) + (character > 0xFFFFF);
    return characters * FRAMED_CHARACTER + FRAME;
}

size_t glyph_width(Glyph glyph, Face face, Medium medium) {
    switch (glyph.kind) {
    case GLYPH_ASCII:
        return ascii_width(glyph.character, face);
    case GLYPH_TEXT:
        return face == FACE_CODE ? CODE_WIDTH : ascii_width(stand_in(glyph.character), face);
    case GLYPH_SYMBOL:
        return glyph.symbol->width;
    default:
        return missing_width(glyph.character, medium);
    }
}

size_t glyph_kern(int32_t left, int32_t right, Face face) {
    static const struct {
        const char *left, *right;
        unsigned faces;
        size_t width;
    } kerns[] = {
        {"bop", "cdejoq", 1U << FACE_ROMAN | 1U << FACE_BOLD, 32},
        {"ag", "j", 1U << FACE_ROMAN | 1U << FACE_BOLD, 32},
        {"dlw", "l", 1U << FACE_ITALIC | 1U << FACE_INDEX_LETTER, 77},
        {"Ii", "Ii", 1U << FACE_NAME, 27},
        {"I", "I", 1U << FACE_ROMAN | 1U << FACE_BOLD, 32},
        {"f'", "])!?'", ~(1U << FACE_CODE), 106},
    };
    if (face == FACE_CODE || !left)
        return 0;
    left = left > LAST_PRINTED ? stand_in(left) : left;
    right = right > LAST_PRINTED ? stand_in(right) : right;
    for (size_t i = 0; i < COUNT_OF(kerns); i++)
        if ((kerns[i].faces >> face & 1U) && strchr(kerns[i].left, left) &&
            strchr(kerns[i].right, right))
            return kerns[i].width;
    return 0;
}
