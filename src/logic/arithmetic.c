/* The side conditions that compute with exact numbers. */
#include "logic/conditions.h"
#include "term/number.h"

enum { BITS_PER_DIGIT = 3, LIMBS_PER_STEP = 16, STEPS_PER_LIMB_MULTIPLIED = 4 };

static bool is_comparison(PremiseKind kind) {
    return kind == PREMISE_LESS || kind == PREMISE_EQUAL;
}

/* False where GMP is needed. */
static bool compute_small(PremiseKind kind, int64_t a, int64_t b, int64_t *result) {
    *result = kind == PREMISE_EXACT
                  ? a
                  : (kind == PREMISE_LESS && a < b) || (kind == PREMISE_EQUAL && a == b);
    if (kind == PREMISE_SUM)
        return !__builtin_add_overflow(a, b, result);
    if (kind == PREMISE_DIFFERENCE)
        return !__builtin_sub_overflow(a, b, result);
    if (kind == PREMISE_PRODUCT)
        return !__builtin_mul_overflow(a, b, result);
    return kind == PREMISE_EXACT || is_comparison(kind);
}

/* The remainder has the sign of the dividend. */
static void take_remainder(mpq_t a, const mpq_t b) {
    mpq_div(a, a, b);
    mpz_tdiv_r(mpq_numref(a), mpq_numref(a), mpq_denref(a));
    mpq_canonicalize(a);
    mpq_mul(a, a, b);
}

/* Leaves the result in `a`. */
static bool compute(PremiseKind kind, mpq_t a, const mpq_t b) {
    if (is_comparison(kind))
        return kind == PREMISE_LESS ? mpq_cmp(a, b) < 0 : mpq_equal(a, b) != 0;
    if ((kind == PREMISE_QUOTIENT || kind == PREMISE_REMAINDER) && mpq_sgn(b) == 0)
        return false;
    if (kind == PREMISE_SUM)
        mpq_add(a, a, b);
    else if (kind == PREMISE_DIFFERENCE)
        mpq_sub(a, a, b);
    else if (kind == PREMISE_PRODUCT)
        mpq_mul(a, a, b);
    else if (kind == PREMISE_QUOTIENT)
        mpq_div(a, a, b);
    else if (kind == PREMISE_REMAINDER)
        take_remainder(a, b);
    return true;
}

static size_t limbs(const mpq_t value) {
    return mpz_size(mpq_numref(value)) + mpz_size(mpq_denref(value));
}

/* It fails if an operand is no number, a divisor is zero or a comparison is false. */
Fault check_arithmetic(ConditionCheck *check) {
    Store *store = check->store;
    PremiseKind kind = check->premise->kind;
    size_t operands = kind == PREMISE_EXACT ? 1 : 2;
    const Term *left = check_input(check, 0);
    const Term *right = check_input(check, operands - 1);
    Term **result = &check->args[operands];
    int64_t small_left = 0;
    int64_t small_right = 0;
    int64_t small = 0;
    if (number_as_small(left, &small_left) && number_as_small(right, &small_right) &&
        compute_small(kind, small_left, small_right, &small)) {
        if (is_comparison(kind))
            return holds_if(small != 0);
        *result = number_small(&store->heap, left->sort, small);
        return FAULT_NONE;
    }
    if (number_exponent_size(left) > check->limits->type_size ||
        number_exponent_size(right) > check->limits->type_size) {
        check->too_large = true;
        return FAULT_CONDITION;
    }
    mpq_t a;
    mpq_t b;
    mpq_inits(a, b, NULL);
    bool holds = number_value(left, a) && number_value(right, b);
    store->work += 1 + (limbs(a) + limbs(b)) / LIMBS_PER_STEP +
                   STEPS_PER_LIMB_MULTIPLIED * (limbs(a) < limbs(b) ? limbs(a) : limbs(b));
    holds = holds && compute(kind, a, b);
    if (holds && !is_comparison(kind)) {
        if (limbs(a) > 2 && limbs(a) * GMP_NUMB_BITS / BITS_PER_DIGIT > check->limits->type_size)
            check->too_large = true;
        *result = number_new(&store->heap, left->sort, a,
                             number_is_decimal(left) || number_is_decimal(right));
    }
    mpq_clears(a, b, NULL);
    return holds_if(holds);
}
