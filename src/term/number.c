#include "term/number.h"

#include "base/memory.h"
#include "base/text.h"

enum { BASE = 10, MOST_SMALL_DIGITS = 18, LARGEST_EXPONENT = 100000000 };

static const char DIGITS[] = "0123456789";

/* The limbs live in the arena, so nothing has to be cleared. */
struct Number {
    mp_size_t numerator_size; /* negative for a negative number */
    mp_size_t denominator_size;
    mp_limb_t limbs[];
};

static size_t sign_length(const char *text) {
    return text[0] == '-' || text[0] == '+';
}

bool number_as_small(const Term *term, int64_t *value) {
    if (term->kind == TERM_NUMBER) {
        *value = term->small;
        return !(term->flags & (TERM_BIG | TERM_DECIMAL));
    }
    if (term->kind != TERM_TOKEN)
        return false;
    const char *text = term->name->text;
    size_t first = sign_length(text);
    if (term->name->length == first || term->name->length - first > MOST_SMALL_DIGITS)
        return false;
    int64_t magnitude = 0;
    for (const char *digit = text + first; *digit; digit++) {
        if (!text_is_digit(*digit))
            return false;
        magnitude = magnitude * BASE + (*digit - '0');
    }
    *value = text[0] == '-' ? -magnitude : magnitude;
    return true;
}

static const char *take_digits(Buffer *digits, const char *text) {
    size_t count = strspn(text, DIGITS);
    buffer_add_bytes(digits, text, count);
    return text + count;
}

static bool is_digits(const char *text) {
    return text[0] && text[strspn(text, DIGITS)] == '\0';
}

static void scale(mpq_t value, long exponent) {
    mpz_ui_pow_ui(mpq_denref(value), BASE, (unsigned long)labs(exponent));
    if (exponent > 0) {
        mpz_mul(mpq_numref(value), mpq_numref(value), mpq_denref(value));
        mpz_set_ui(mpq_denref(value), 1);
    }
}

/* `mark` is the exponent's letter. SIZE_MAX if it is past what can be read. */
static size_t exponent_size(const char *mark) {
    const char *digits = mark + 1 + sign_length(mark + 1);
    unsigned long size = is_digits(digits) ? strtoul(digits, NULL, BASE) : 0;
    return size > LARGEST_EXPONENT ? SIZE_MAX : size;
}

/* What follows the digits: nothing, a denominator or an exponent. */
static bool read_ending(const char *text, long exponent, mpq_t value) {
    if (text[0] == '/')
        return exponent == 0 && is_digits(text + 1) &&
               mpz_set_str(mpq_denref(value), text + 1, BASE) == 0 && mpz_sgn(mpq_denref(value));
    if (text[0] == 'e' || text[0] == 'E') {
        const char *digits = text + 1 + sign_length(text + 1);
        if (!is_digits(digits) || exponent_size(text) == SIZE_MAX)
            return false;
        exponent += strtol(text + 1, NULL, BASE);
    } else if (text[0]) {
        return false;
    }
    scale(value, exponent);
    return true;
}

static bool read_numeral(const char *text, mpq_t value) {
    Buffer digits = {0};
    const char *rest = take_digits(&digits, text + sign_length(text));
    size_t whole = digits.length;
    if (rest[0] == '.')
        rest = take_digits(&digits, rest + 1);
    bool read = digits.length && mpz_set_str(mpq_numref(value), digits.data, BASE) == 0 &&
                read_ending(rest, -(long)(digits.length - whole), value);
    buffer_free(&digits);
    if (!read) {
        mpq_set_ui(value, 0, 1);
        return false;
    }
    mpq_canonicalize(value);
    if (text[0] == '-')
        mpq_neg(value, value);
    return true;
}

bool number_value(const Term *term, mpq_t value) {
    if (term->kind == TERM_TOKEN)
        return read_numeral(term->name->text, value);
    if (term->kind != TERM_NUMBER)
        return false;
    if (!(term->flags & TERM_BIG)) {
        uint64_t magnitude = term->small < 0 ? -(uint64_t)term->small : (uint64_t)term->small;
        mpq_set_ui(value, 0, 1);
        mpz_import(mpq_numref(value), 1, 1, sizeof magnitude, 0, 0, &magnitude);
        if (term->small < 0)
            mpq_neg(value, value);
        return true;
    }
    const Number *big = term->big;
    mpz_t view;
    mpq_set_num(value, mpz_roinit_n(view, big->limbs, big->numerator_size));
    mpq_set_den(value,
                mpz_roinit_n(view, big->limbs + labs(big->numerator_size), big->denominator_size));
    return true;
}

size_t number_exponent_size(const Term *term) {
    const char *mark = term->kind == TERM_TOKEN ? strpbrk(term->name->text, "eE") : NULL;
    return mark && mark > term->name->text && (text_is_digit(mark[-1]) || mark[-1] == '.')
               ? exponent_size(mark)
               : 0;
}

bool number_is_decimal(const Term *term) {
    return term->kind == TERM_TOKEN ? strpbrk(term->name->text, ".eE") != NULL
                                    : (term->flags & TERM_DECIMAL) != 0;
}

bool number_equal(const Term *a, const Term *b) {
    int64_t small_a = 0;
    int64_t small_b = 0;
    if (number_as_small(a, &small_a) && number_as_small(b, &small_b))
        return small_a == small_b;
    mpq_t value_a;
    mpq_t value_b;
    mpq_inits(value_a, value_b, NULL);
    bool equal =
        number_value(a, value_a) && number_value(b, value_b) && mpq_equal(value_a, value_b);
    mpq_clears(value_a, value_b, NULL);
    return equal;
}

Term *number_small(Arena *arena, size_t sort, int64_t value) {
    Term *term = term_new(arena, TERM_NUMBER, sort, 0);
    term->small = value;
    return term;
}

Term *number_new(Arena *arena, size_t sort, const mpq_t value, bool decimal) {
    Term *term = number_small(arena, sort, 0);
    term->flags = decimal ? TERM_DECIMAL : 0;
    if (mpz_cmp_ui(mpq_denref(value), 1) == 0 && mpz_fits_slong_p(mpq_numref(value))) {
        term->small = mpz_get_si(mpq_numref(value));
        return term;
    }
    size_t above = mpz_size(mpq_numref(value));
    size_t below = mpz_size(mpq_denref(value));
    Number *big = arena_take(arena, sizeof *big + (above + below) * sizeof(mp_limb_t));
    big->numerator_size = mpq_sgn(value) < 0 ? -(mp_size_t)above : (mp_size_t)above;
    big->denominator_size = (mp_size_t)below;
    memcpy(big->limbs, mpz_limbs_read(mpq_numref(value)), above * sizeof(mp_limb_t));
    memcpy(big->limbs + above, mpz_limbs_read(mpq_denref(value)), below * sizeof(mp_limb_t));
    term->flags |= TERM_BIG;
    term->big = big;
    return term;
}

/* Prints the integer with its last `places` digits after a point. */
static void print_integer(Buffer *out, const mpz_t integer, size_t places) {
    char *text = memory_resize(NULL, mpz_sizeinbase(integer, BASE) + 2, 1);
    const char *digits = mpz_get_str(text, BASE, integer) + (mpz_sgn(integer) < 0);
    size_t length = strlen(digits);
    size_t whole = length > places ? length - places : 0;
    buffer_add(out, mpz_sgn(integer) < 0 ? "-" : "");
    buffer_add_bytes(out, whole ? digits : "0", whole ? whole : 1);
    buffer_add(out, places ? "." : "");
    buffer_repeat(out, "0", places - (length - whole));
    buffer_add(out, digits + whole);
    free(text);
}

/* How many decimal places a fraction with this denominator takes; 0 if they never end. */
static size_t decimal_places(const mpz_t denominator) {
    mpz_t rest;
    mpz_t five;
    mpz_init(rest);
    mpz_init_set_ui(five, BASE / 2);
    size_t twos = mpz_scan1(denominator, 0);
    mpz_tdiv_q_2exp(rest, denominator, twos);
    size_t fives = mpz_remove(rest, rest, five);
    bool ends = mpz_cmp_ui(rest, 1) == 0;
    mpz_clears(rest, five, NULL);
    if (!ends)
        return 0;
    return twos > fives ? twos : fives;
}

void number_print(Buffer *out, const Term *term) {
    mpq_t value;
    mpq_init(value);
    number_value(term, value);
    size_t places = number_is_decimal(term) ? decimal_places(mpq_denref(value)) : 0;
    if (places) {
        mpz_t scaled;
        mpz_init(scaled);
        mpz_ui_pow_ui(scaled, BASE, places);
        mpz_mul(scaled, scaled, mpq_numref(value));
        mpz_divexact(scaled, scaled, mpq_denref(value));
        print_integer(out, scaled, places);
        mpz_clear(scaled);
    } else {
        print_integer(out, mpq_numref(value), 0);
        if (mpz_cmp_ui(mpq_denref(value), 1) != 0) {
            buffer_add_char(out, '/');
            print_integer(out, mpq_denref(value), 0);
        }
    }
    mpq_clear(value);
}
