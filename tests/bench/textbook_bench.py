"""Rules as textbooks print them: substitution, the search, and the start-up of each rule set."""

import json
import subprocess
from typing import Iterator

from harness import (ROOT, Bench, Figures, duration, growth_heading, growth_row, heading, require,
                     row)

RULES = ROOT / "tests" / "rules"


def substitution(bench: Bench) -> None:
    def instantiate(count: int) -> Figures:
        # Each binder would capture the argument, so each is renamed.
        text = f"λY. (λX. λx:{'∀Y. X → ' * count}X. true) [Y]"
        figures = bench.measure("check", "-r", RULES / "system-f.yaml", bench.write("f.txt", text))
        require(figures.output.count("∀Y'") == count, "every binder is renamed")
        return figures

    def reduce(count: int) -> Figures:
        text = f"(λx:Bool. {'λy:Bool. x (' * count}x{')' * count}) true"
        figures = bench.measure("run", "--unchecked", "-r", RULES / "system-f.yaml",
                                bench.write("f.txt", text))
        require(figures.output.count("true") == count + 1, "every x is replaced")
        return figures

    growth_heading("substitution in System F")
    growth_row("into a type with {} binders, each renamed", 50_000, instantiate)
    growth_row("into a term {} binders deep", 50_000, reduce)


def statements() -> Iterator[tuple[str, str, bool]]:
    cases, rules = ROOT / "tests" / "cases" / "textbook.txt", ""
    for line in cases.read_text(encoding="utf-8").splitlines():
        if line.startswith("rules "):
            rules = str(cases.parent / line.removeprefix("rules "))
        elif "==>" in line:
            text, wanted = line.rsplit("==>", 1)
            yield rules, text.replace("^", "", 1).strip(), "fails" in wanted


def search(bench: Bench) -> None:
    times: dict[str, list[float]] = {}
    for rules, text, fails in statements():
        figures = bench.measure("-r", rules, "-e", text, status=int(fails))
        times.setdefault(rules.rpartition("/")[2], []).append(figures.seconds)
    heading("rules", "statements", "the slowest takes")
    for name, seconds in times.items():
        row(f"`{name}`", str(len(seconds)), duration(max(seconds)))
    heading("search in `natural-deduction.yaml`", "time", "memory")
    for text, status in [("⊢ (A ∨ B) ∧ (A ∨ C) → A ∨ (B ∧ C)", 0), ("⊢ A → B", 2)]:
        figures = bench.measure("-r", RULES / "natural-deduction.yaml", "-e", text, status=status)
        row(f"`{text}`" + (", to the limit" if status else ""), *figures.cells())


def start_up(bench: Bench) -> None:
    """A rule set's own files are all that is read, so the number that ship must not show."""
    listed = subprocess.check_output([bench.vdash, "rules", "list", "-f", "json"], text=True)
    heading(f"one tree from a cold start, with {len(listed.splitlines())} rule sets shipped",
            "time", "memory")
    for name, arguments in [("`l5`, the default", ["-e", "1"]),
                            ("`stlc`, by its suffix", [str(bench.write("one.stlc", "1"))]),
                            ("`tapl-fullomega`, by name", ["-r", "tapl-fullomega", "-e", "true;"])]:
        figures = bench.measure("-f", "json", *arguments)
        require(json.loads(figures.output)["ok"], f"{name} gives a tree")
        for _ in range(20):
            figures.time_again()
        row(name, *figures.cells())


def run(bench: Bench) -> None:
    substitution(bench)
    search(bench)
    start_up(bench)
