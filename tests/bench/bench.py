"""Measures vdash beside its peers and at its stated limits, and prints the tables of
docs/performance.md. Each file NAME_bench.py here has a function `run`.

usage: bench.py VDASH SCRATCH_FOLDER [NAME...]

Everything runs on one core. A wrong answer ends the run; a slow one never does.
"""

import importlib
import os
import re
import sys
from pathlib import Path

from harness import HERE, Bench

ONLY_ON_REQUEST = {"redex"}


def describe_machine() -> None:
    details = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", details.read_text() if details.exists() else "")
    print(f"{model[1] if model else os.uname().machine}, {os.cpu_count()} cores, "
          f"load {os.getloadavg()[0]:.1f}")


def main() -> None:
    names = sorted(path.stem.removesuffix("_bench") for path in HERE.glob("*_bench.py"))
    if len(sys.argv) < 3 or not set(sys.argv[3:]) <= set(names):
        sys.exit(f"{__doc__}\nbenchmarks: {' '.join(names)}")
    bench = Bench(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve())
    bench.folder.mkdir(parents=True, exist_ok=True)
    describe_machine()
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    else:
        print("This system cannot hold a process to one core.")
    for name in sys.argv[3:] or [name for name in names if name not in ONLY_ON_REQUEST]:
        print(f"\n## {name}")
        importlib.import_module(f"{name}_bench").run(bench)


if __name__ == "__main__":
    main()
