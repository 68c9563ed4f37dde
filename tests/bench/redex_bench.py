"""vdash beside the rules of l5 in PLT Redex. It takes about two minutes."""

import shutil
import subprocess

from harness import HERE, Bench
from prolog_bench import race


def run(bench: Bench) -> None:
    print(subprocess.check_output(["racket", "--version"], text=True).strip())
    compiled = shutil.copy(HERE / "l5.rkt", bench.folder)
    subprocess.run(["raco", "make", compiled], check=True)
    race(bench, "PLT Redex", ["racket", compiled], rounds=(3, 5))
