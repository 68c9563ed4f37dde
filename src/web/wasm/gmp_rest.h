/* What GMP's portable subset leaves out. The engine's gmp.h is that subset's header and then this.
 */
#ifndef VDASH_WEB_WASM_GMP_REST_H
#define VDASH_WEB_WASM_GMP_REST_H

#include <limits.h>
#include <stdarg.h>

#define GMP_NUMB_BITS (CHAR_BIT * sizeof(mp_limb_t))

#define FOR_EACH_NUMBER(name, Pointer, act)                                                        \
    static inline void name(Pointer number, ...) {                                                 \
        va_list rest;                                                                              \
        va_start(rest, number);                                                                    \
        for (; number; number = va_arg(rest, Pointer))                                             \
            act(number);                                                                           \
        va_end(rest);                                                                              \
    }

FOR_EACH_NUMBER(mpz_inits, mpz_ptr, mpz_init)
FOR_EACH_NUMBER(mpz_clears, mpz_ptr, mpz_clear)
FOR_EACH_NUMBER(mpq_inits, mpq_ptr, mpq_init)
FOR_EACH_NUMBER(mpq_clears, mpq_ptr, mpq_clear)

static inline mp_bitcnt_t mpz_remove(mpz_t rest, const mpz_t number, const mpz_t factor) {
    mp_bitcnt_t count = 0;
    for (mpz_set(rest, number); mpz_sgn(rest) && mpz_divisible_p(rest, factor); count++)
        mpz_divexact(rest, rest, factor);
    return count;
}

#endif
