/* Arithmetic on lengths, which are never negative. */
#ifndef VDASH_LAYOUT_LENGTHS_H
#define VDASH_LAYOUT_LENGTHS_H

#include <stddef.h>

static inline size_t larger(size_t a, size_t b) {
    return a > b ? a : b;
}

static inline size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

/* 0 where the part is the greater. */
static inline size_t less_by(size_t amount, size_t part) {
    return amount > part ? amount - part : 0;
}

#endif
