"""Runs the unit tests and each test_*.py of some folders, side by side, and adds up the counts."""

import argparse
import io
import re
import subprocess
import sys
import time
import unittest
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path

TESTS = Path(__file__).resolve().parent


@dataclass
class Tally:
    name: str
    passed: int
    failed: int
    skipped: int
    seconds: float
    log: str


def run_unit_tests(program: Path, suite: str) -> Tally:
    start = time.monotonic()
    run = subprocess.run([str(program.resolve()), *suite.split()], cwd=TESTS.parent, check=False,
                         stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                         encoding="utf-8", errors="replace")
    counts = re.search(r"^unit: (\d+) passed, (\d+) failed$", run.stdout, re.MULTILINE)
    passed, failed = map(int, counts.groups()) if counts else (0, 1)
    failed = max(failed, int(run.returncode != 0))
    return Tally("tests/unit", passed, failed, 0, time.monotonic() - start, run.stdout)


def run_file(path: Path) -> Tally:
    start = time.monotonic()
    sys.path[:0] = [str(path.resolve().parent), str(TESTS / "cli")]
    sys.modules.pop(path.stem, None)  # another folder may have a file of this name
    suite = unittest.TestLoader().discover(str(path.parent), pattern=path.name)
    log = io.StringIO()
    result = unittest.TextTestRunner(stream=log).run(suite)
    faults = [test for test, _ in result.failures + result.errors] + result.unexpectedSuccesses
    failed = len({getattr(test, "test_case", test).id() for test in faults})  # not each subtest
    skipped = len(result.skipped)
    passed = max(0, result.testsRun - failed - skipped)
    return Tally(str(path), passed, failed, skipped, time.monotonic() - start, log.getvalue())


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--unit", type=Path, help="the program that holds the Check suites")
    parser.add_argument("--only", default="", help="just the suite NAME and the files test_NAME.py")
    parser.add_argument("folders", nargs="*", type=Path)
    options = parser.parse_args()
    files = [path for folder in options.folders
             for path in sorted(folder.glob(f"test_{options.only or '*'}.py"))]

    passed = failed = skipped = 0
    with ProcessPoolExecutor() as pool:
        jobs = [pool.submit(run_unit_tests, options.unit, options.only)] if options.unit else []
        jobs += [pool.submit(run_file, path) for path in files]
        for job in jobs:
            tally = job.result()
            if tally.failed:
                print(tally.log)
            print(f"{'FAIL' if tally.failed else 'ok':4} {tally.name:40}"
                  f"{tally.passed + tally.failed:5} tests {tally.seconds:6.1f} s", flush=True)
            passed += tally.passed
            failed += tally.failed
            skipped += tally.skipped
    print(f"{passed} passed, {failed} failed" + (f", {skipped} skipped" if skipped else ""))
    return 1 if failed or not passed else 0


if __name__ == "__main__":
    sys.exit(main())
