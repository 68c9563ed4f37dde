/* Runs every suite, or the one that the argument names. CK_FORK=no suits a debugger. */
#include "suites.h"
#include "vdash.h"

#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    /* Check's own few seconds would make each test a timed one on a busy machine. */
    setenv("CK_DEFAULT_TIMEOUT", "300", 0);
    if (argc > 1)
        setenv("CK_RUN_SUITE", argv[1], 1);
    vdash_use_host(vdash_posix_host());
    SRunner *runner = srunner_create(NULL);
    for (SuiteMaker *const *make = all_suites; *make; make++)
        srunner_add_suite(runner, (*make)());
    srunner_run_all(runner, CK_SILENT);
    srunner_print(runner, CK_NORMAL);
    int failed = srunner_ntests_failed(runner);
    printf("unit: %d passed, %d failed\n", srunner_ntests_run(runner) - failed, failed);
    srunner_free(runner);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
