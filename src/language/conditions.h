/* The built-in side conditions. A new one is an entry here and its function in logic/. */
#ifndef VDASH_LANGUAGE_CONDITIONS_H
#define VDASH_LANGUAGE_CONDITIONS_H

enum {
    CONDITION_GIVES = 1U << 0U,     /* its last part is an output */
    CONDITION_COMPARES = 1U << 1U,  /* whichever side is bound is the input */
    CONDITION_DENIES = 1U << 2U,    /* it holds when its output does not match */
    CONDITION_CHOOSES = 1U << 3U,   /* it matches its own output, perhaps in several ways */
    CONDITION_CONSULTS = 1U << 4U,  /* it finds an entry of an environment, and trees show it */
    CONDITION_BY_NAME = 1U << 5U,   /* of an environment, only the names matter to it */
    CONDITION_COMPUTES = 1U << 6U,  /* its inputs must be values, not unknowns */
    CONDITION_YIELDS = 1U << 7U,    /* a rule file's own judgment that reads the same comes first */
    CONDITION_IMPLIED = 1U << 8U,   /* nobody writes it: see Premise.implied */
    CONDITION_WRITES = 1U << 9U,    /* it adds to a program's output */
    CONDITION_FORBIDS = 1U << 10U,  /* it only rules terms out, and new names mostly satisfy it */
    CONDITION_EQUATES = 1U << 11U,  /* it may decide either of two terms from the other */
    CONDITION_FALLIBLE = 1U << 12U, /* the generator can plant an error in it */
    CONDITION_AMBIENT = 1U << 13U,  /* it hands on an environment that rules leave implicit */
};

/* The kind; its function; its spellings, the printed one first, with $ for a part and @ for a list;
 * what each part is; its traits; and an example. A part is a term (t), a type (y), a name (n), a
 * list (l), an environment (c), or that environment's key (k), value (v) or entry (e). Text is
 * tried against them in this order. */
// clang-format off
#define CONDITIONS(X) \
    X(ABSENT,     check_absent,     "$ not in $|$ ∉ $|$ not in dom($)|$ ∉ dom($)", "kc", CONDITION_BY_NAME | CONDITION_FORBIDS, "x not in Tenv") \
    X(DIFFERENT,  check_same,       "$ != $|$ ≠ $",         "tt",  CONDITION_GIVES | CONDITION_COMPARES | CONDITION_DENIES | CONDITION_FORBIDS, "t != u") \
    X(PRIMITIVE,  check_primitive,  "primitive($) = $",     "ty",  CONDITION_GIVES, "primitive(x) = t") \
    X(DISTINCT,   check_distinct,   "distinct(@)",          "l",   CONDITION_FALLIBLE, "distinct(x_1, ..., x_n)") \
    X(GENERALIZE, check_generalize, "generalize($, $) = $", "ycy", CONDITION_GIVES, "generalize(t, Tenv) = s") \
    X(INSTANCE,   check_instance,   "instance($) = $",      "ty",  CONDITION_GIVES, "instance(s) = t") \
    X(KNOWN,      check_known,      "known($)",             "t",   CONDITION_COMPUTES, "known(v)") \
    X(EXACT,      check_arithmetic, "exact($) = $",         "tt",  CONDITION_COMPUTES | CONDITION_GIVES, "exact(n) = m") \
    X(SUM,        check_arithmetic, "sum($, $) = $",        "ttt", CONDITION_COMPUTES | CONDITION_GIVES, "sum(n1, n2) = n") \
    X(DIFFERENCE, check_arithmetic, "difference($, $) = $", "ttt", CONDITION_COMPUTES | CONDITION_GIVES, "difference(n1, n2) = n") \
    X(PRODUCT,    check_arithmetic, "product($, $) = $",    "ttt", CONDITION_COMPUTES | CONDITION_GIVES, "product(n1, n2) = n") \
    X(QUOTIENT,   check_arithmetic, "quotient($, $) = $",   "ttt", CONDITION_COMPUTES | CONDITION_GIVES, "quotient(n1, n2) = n") \
    X(REMAINDER,  check_arithmetic, "remainder($, $) = $",  "ttt", CONDITION_COMPUTES | CONDITION_GIVES, "remainder(n1, n2) = n") \
    X(LESS,       check_arithmetic, "less($, $)",           "tt",  CONDITION_COMPUTES, "less(n1, n2)") \
    X(EQUAL,      check_arithmetic, "equal($, $)",          "tt",  CONDITION_COMPUTES, "equal(n1, n2)") \
    X(WRITE,      check_write,      "write($)",             "t",   CONDITION_COMPUTES | CONDITION_WRITES, "write(v)") \
    X(LOOKUP,     check_lookup,     "$($) = $",             "ckv", CONDITION_GIVES | CONDITION_CONSULTS | CONDITION_BY_NAME | CONDITION_EQUATES | CONDITION_FALLIBLE, "Tenv(x) = t") \
    X(NTH,        check_nth,        "nth($, @) = $",        "tlt", CONDITION_YIELDS | CONDITION_COMPUTES | CONDITION_GIVES, "nth(k, t_1, ..., t_n) = t") \
    X(FRESH,      check_fresh,      "fresh($)|$ fresh",     "n",   CONDITION_YIELDS | CONDITION_CHOOSES | CONDITION_GIVES | CONDITION_FORBIDS, "fresh(X)") \
    X(NOT_FREE,   check_not_free,   "$ not free in $|$ ∉ FV($)|$ not in FV($)", "nt", CONDITION_YIELDS | CONDITION_FORBIDS, "X not free in T") \
    X(SAME,       check_same,       "$ = $",                "tt",  CONDITION_GIVES | CONDITION_COMPARES | CONDITION_EQUATES | CONDITION_FALLIBLE, "t = u") \
    X(MEMBER,     check_member,     "$ ∈ $|$ in $",         "ec",  CONDITION_YIELDS | CONDITION_CHOOSES | CONDITION_CONSULTS, "x : t ∈ Tenv") \
    X(SUBSTITUTE, check_substitute, "$ = $",                "tt",  CONDITION_IMPLIED | CONDITION_GIVES, "") \
    X(SPLIT,      check_split,      "$ = $",                "cc",  CONDITION_IMPLIED | CONDITION_GIVES | CONDITION_CHOOSES, "") \
    X(PROVIDE,    check_provide,    "given $",              "c",   CONDITION_IMPLIED | CONDITION_AMBIENT, "") \
    X(CURRENT,    check_current,    "given $",              "c",   CONDITION_IMPLIED | CONDITION_GIVES | CONDITION_AMBIENT, "")
// clang-format on

#define AS_KIND(kind, ...) PREMISE_##kind,
typedef enum { PREMISE_JUDGMENT, CONDITIONS(AS_KIND) PREMISE_KINDS } PremiseKind;
#undef AS_KIND

typedef struct {
    const char *spellings, *parts;
    unsigned traits;
    const char *example;
} Condition;

/* By kind; that of PREMISE_JUDGMENT has no traits. */
extern const Condition CONDITION_TABLE[PREMISE_KINDS];

#endif
