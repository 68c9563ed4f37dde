#include "base/limits.h"

#include <sys/resource.h>

Limits limits_for_process(void) {
    Limits limits = DEFAULT_LIMITS;
    const int kinds[] = {RLIMIT_AS, RLIMIT_DATA};
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        struct rlimit cap;
        /* The rest is for the program itself, its input and its output. */
        if (getrlimit(kinds[i], &cap) == 0 && cap.rlim_cur != RLIM_INFINITY &&
            cap.rlim_cur / 4 * 3 < limits.memory)
            limits.memory = (size_t)(cap.rlim_cur / 4 * 3);
    }
    return limits;
}
