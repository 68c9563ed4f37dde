"""Measures vdash beside its peers and at its stated limits, and prints tables in Markdown.

usage: bench.py VDASH SCRATCH_FOLDER [BENCHMARK...]

Times are wall-clock medians, and memory is the peak resident set of a further run under GNU time.
A wrong answer ends the run; a slow one never does.
"""

import json
import os
import re
import resource
import shutil
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Callable, Union

HERE = Path(__file__).resolve().parent
Command = list[Union[str, Path]]

# A form that two rules conclude about, where the first fails only after its deep premise.
TWO_RULES = """\
vdash: 1
name: two-rules
extends: l5
syntax:
  - sort: expression
    forms: |
      (both e e)
rules:
  - name: BothBooleans
    rule: |
      Tenv |- e1 : t
      Tenv |- e2 : boolean
      --------------------
      Tenv |- (both e1 e2) : t
  - name: BothNumbers
    rule: |
      Tenv |- e1 : t
      Tenv |- e2 : number
      --------------------
      Tenv |- (both e1 e2) : t
"""


def duration(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 1 else f"{seconds * 1000:.1f} ms"


def processor_time() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


@dataclass
class Figures:
    command: Command
    megabytes: float
    output: str
    times: list[float] = field(default_factory=list)
    processor_times: list[float] = field(default_factory=list)

    @property
    def seconds(self) -> float:
        return statistics.median(self.times)

    def time_again(self) -> None:
        used, start = processor_time(), time.perf_counter()
        subprocess.run(self.command, check=True, stdout=subprocess.DEVNULL)
        self.times.append(time.perf_counter() - start)
        self.processor_times.append(processor_time() - used)

    def cells(self) -> list[str]:
        return [duration(self.seconds), f"{self.megabytes:.1f} MB"]

    def race_cells(self, ours: "Figures") -> list[str]:
        return [*self.cells(), duration(statistics.median(self.processor_times)),
                f"{self.seconds / ours.seconds:.1f}"]


@dataclass
class Bench:
    vdash: Path
    folder: Path

    def write(self, name: str, text: str) -> Path:
        (self.folder / name).write_text(text, encoding="utf-8")
        return self.folder / name

    def programs(self, count: int) -> str:
        return subprocess.check_output([sys.executable, HERE / "programs.py", str(count)],
                                       text=True)

    def first_run(self, command: Command) -> Figures:
        # A child of this process would inherit its peak, so a small program takes the measure.
        peak = self.folder / "peak"
        run = subprocess.run(["/usr/bin/time", "-f", "%M", "-o", peak, *command], check=False,
                             capture_output=True, encoding="utf-8")
        if run.returncode:
            sys.exit(f"{command} ended with status {run.returncode}\n"
                     f"{run.stdout[-1000:]}{run.stderr[-1000:]}")
        return Figures(command, int(peak.read_text()) / 1024, run.stdout)

    def measure(self, command: Command) -> Figures:
        figures = self.first_run(command)
        for _ in range(5):
            figures.time_again()
        return figures

    def answers(self, key: str, *arguments: Union[str, Path]) -> list[str]:
        output = subprocess.check_output([self.vdash, *arguments, "-f", "json"], encoding="utf-8")
        return [json.loads(line)[key] for line in output.splitlines()]


def heading(title: str, *columns: str) -> None:
    print(f"\n## {title}\n")
    row(*columns)
    row(*["---"] * len(columns))


def row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def require(holds: bool, claim: str) -> None:
    if not holds:
        sys.exit(f"wrong answer: expected that {claim}")


def race(bench: Bench, title: str, subcommand: str, programs: Path, rounds: int) -> None:
    compiled = Path(shutil.copy(HERE / "l5.rkt", bench.folder))
    subprocess.run(["raco", "make", compiled], check=True)
    types = bench.answers("type", "check", programs)
    ours = bench.first_run([bench.vdash, subcommand, programs])
    prolog = bench.first_run(["swipl", "-O", HERE / "l5.pl", programs])
    redex = bench.first_run(["racket", compiled, programs])
    # They take turns, so that a change in the machine's load falls on all alike.
    for turn in range(rounds):
        ours.time_again()
        prolog.time_again()
        if turn % 5 == 2:
            redex.time_again()
    heading(title, "program", "time", "peak memory", "processor time", "times as long as vdash")
    row(f"vdash {subcommand}", *ours.race_cells(ours))
    for name, theirs in (("SWI-Prolog", prolog), ("PLT Redex", redex)):
        require(theirs.output.splitlines() == types, f"{name} and vdash give the same types")
        row(name, *theirs.race_cells(ours))


def throughput(bench: Bench) -> None:
    programs = bench.write("programs.l5", bench.programs(10_000))
    race(bench, "10,000 programs, with equal answers", "check", programs, rounds=15)


def cold_start(bench: Bench) -> None:
    program = bench.write("one.l5", "(lambda ((k : number)) : boolean (< k 9))\n")
    race(bench, "One tree, from a cold start", "derive", program, rounds=25)


def nested_lets(count: int) -> str:
    lets = "".join(f"(let ((x{i + 1} (+ x{i} 1))) " for i in range(1, count))
    return f"(let ((x1 1)) {lets}x{count}" + ")" * count


def many_operands(count: int) -> str:
    parameters = " ".join(f"(x{i} : number)" for i in range(count))
    return f"((lambda ({parameters}) : number x0){' 1' * count})"


def two_rule_chain(count: int) -> str:
    return "(both " * count + "1" + " 1)" * count


def sizes(bench: Bench) -> None:
    sample = bench.programs(2000)

    def long_file(size: int) -> str:
        text = (sample * (size // len(sample) + 1))[:size]
        return text[:text.rindex("\n")] + "\n1"

    cases: list[tuple[str, Callable[[int], str], int, Union[str, Path]]] = [
        ("nested lets", nested_lets, 10_000, "l5"),
        ("operands", many_operands, 100_000, "l5"),
        ("bytes of programs", long_file, 10_000_000, "l5"),
        ("levels of a form with two rules", two_rule_chain, 2000,
         bench.write("two-rules.yaml", TWO_RULES)),
    ]
    heading("Large inputs", "input", "time", "peak memory", "time at a tenth", "memory at a tenth")
    for name, make_text, size, rules in cases:
        cells = []
        for scaled in (size, size // 10):
            arguments: Command = ["check", "-r", rules, bench.write("large.l5", make_text(scaled))]
            cells += bench.measure([bench.vdash, *arguments]).cells()
            require(bench.answers("type", *arguments)[-1] == "number", f"{name} give a number")
        row(f"{size:,} {name}", *cells)


def evaluation(bench: Bench) -> None:
    define = "_letrec f : Num -> Num = _fun (n : Num) _if n == 0 _then 0 _else "
    cases = [
        ("Fibonacci of 28", "_if n == 1 _then 1 _else f(n + -1) + f(n + -2) _in f(28)", "317811"),
        ("recursion 100,000 calls deep", "1 + f(n + -1) _in f(100000)", "100000"),
    ]
    heading("Evaluation in msdscript", "program", "time", "peak memory")
    for name, rest, value in cases:
        program = bench.write("run.msd", define + rest)
        figures = bench.measure([bench.vdash, "run", program])
        require(bench.answers("value", "run", program) == [value], f"{name} gives {value}")
        row(name, *figures.cells())


def worksheets(bench: Bench) -> None:
    folder = bench.folder / "variants"
    shutil.rmtree(folder, ignore_errors=True)
    figures = bench.measure([bench.vdash, "worksheet", HERE / "worksheet.yaml", "--variants", "300",
                             "--seed", "1", "-f", "latex", "-o", folder])
    require(len(list(folder.glob("*.tex"))) == 600, "there are 300 handouts and 300 keys")
    heading("Worksheets", "work", "time", "peak memory")
    row("300 variants in LaTeX, with keys", *figures.cells())


def describe_machine() -> None:
    details = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", details.read_text() if details.exists() else "")
    print(f"{model[1] if model else os.uname().machine}, {os.cpu_count()} cores, "
          f"load {os.getloadavg()[0]:.1f}")
    for peer in ("swipl", "racket"):
        print(subprocess.check_output([peer, "--version"], text=True).strip())


def main() -> None:
    benchmarks = {benchmark.__name__: benchmark
                  for benchmark in (throughput, cold_start, sizes, evaluation, worksheets)}
    if len(sys.argv) < 3 or not set(sys.argv[3:]) <= set(benchmarks):
        sys.exit(f"{__doc__}\nbenchmarks: {' '.join(benchmarks)}")
    bench = Bench(Path(sys.argv[1]).resolve(), Path(sys.argv[2]))
    bench.folder.mkdir(parents=True, exist_ok=True)
    describe_machine()
    for name in sys.argv[3:] or benchmarks:
        benchmarks[name](bench)


if __name__ == "__main__":
    main()
