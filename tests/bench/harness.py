"""What the benchmarks share: running and timing a command, and printing a table."""

import json
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Callable, Sequence, Union

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
Command = Sequence[Union[str, Path]]
RUNS = 5


def duration(seconds: float) -> str:
    if seconds >= 1:
        return f"{seconds:.2f} s"
    return f"{seconds * 1000:.{0 if seconds >= 0.01 else 1}f} ms"


@dataclass
class Figures:
    command: Command
    megabytes: float
    output: str
    times: list[float] = field(default_factory=list)

    @property
    def seconds(self) -> float:
        return statistics.median(self.times)

    def time_again(self) -> None:
        start = time.perf_counter()
        subprocess.run(self.command, check=False, stdout=subprocess.DEVNULL,
                       stderr=subprocess.DEVNULL)
        self.times.append(time.perf_counter() - start)

    def cells(self) -> list[str]:
        return [duration(self.seconds), f"{self.megabytes:.0f} MB"]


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

    def first_run(self, command: Command, status: int = 0) -> Figures:
        # A child of this process would inherit its peak, so a small program takes the measure.
        peak = self.folder / "peak"
        run = subprocess.run(["/usr/bin/time", "-q", "-f", "%M", "-o", peak, *command],
                             check=False, capture_output=True, encoding="utf-8")
        if run.returncode != status:
            sys.exit(f"{command} ended with status {run.returncode}\n"
                     f"{run.stdout[-1000:]}{run.stderr[-1000:]}")
        return Figures(command, int(peak.read_text()) / 1024, run.stdout + run.stderr)

    def measure(self, *arguments: Union[str, Path], status: int = 0) -> Figures:
        """Runs vdash. What takes over a second is timed three times, not five."""
        figures = self.first_run([self.vdash, *arguments], status)
        while len(figures.times) < (3 if figures.times and figures.seconds > 1 else RUNS):
            figures.time_again()
        return figures

    def answers(self, key: str, *arguments: Union[str, Path]) -> list[str]:
        output = subprocess.check_output([self.vdash, *arguments, "-f", "json"], encoding="utf-8")
        return [json.loads(line)[key] for line in output.splitlines()]


def heading(*columns: str) -> None:
    print()
    row(*columns)
    print("|" + "---|" * len(columns))


def row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def require(holds: bool, claim: str) -> None:
    if not holds:
        sys.exit(f"wrong answer: expected that {claim}")


def growth_heading(first: str) -> None:
    heading(first, "time", "memory", "time at a tenth", "memory at a tenth")


def growth_row(name: str, size: int, measure: Callable[[int], Figures]) -> None:
    """`name` has {} where the size goes."""
    row(name.format(f"{size:,}"), *measure(size).cells(), *measure(size // 10).cells())
