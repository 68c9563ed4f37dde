"""Checking and running large programs."""

from pathlib import Path
from typing import Callable, Union

from harness import Bench, Figures, growth_heading, growth_row, heading, require, row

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

PLAIN_STRINGS = r"""
vdash: 1
extends: l5
syntax: [{sort: string, token: '"([^"\\]|\\.)*"'}]
"""


def nested_lets(count: int) -> str:
    lets = "".join(f"(let ((x{i + 1} (+ x{i} 1))) " for i in range(1, count))
    return f"(let ((x1 1)) {lets}x{count}" + ")" * count


def many_operands(count: int) -> str:
    parameters = " ".join(f"(x{i} : number)" for i in range(count))
    return f"((lambda ({parameters}) : number x0){' 1' * count})"


def two_rule_chain(count: int) -> str:
    return "(both " * count + "1" + " 1)" * count


def many_forms(count: int) -> str:
    forms = "".join(f"      (k{i} e)\n" for i in range(count))
    rule = '  - {{name: R{0}, rule: "Tenv |- e : t\\n---\\nTenv |- (k{0} e) : t"}}\n'
    return (f"vdash: 1\nextends: l5\nsyntax:\n  - sort: expression\n    forms: |\n{forms}rules:\n"
            + "".join(map(rule.format, range(count))))


def checking(bench: Bench) -> None:
    sample = bench.programs(2000)

    def long_file(size: int) -> str:
        text = (sample * (size // len(sample) + 1))[:size]
        return text[:text.rindex("\n")] + "\n1"

    def check(make_text: Callable[[int], str],
              rules: Union[str, Path] = "l5") -> Callable[[int], Figures]:
        def measure(size: int) -> Figures:
            figures = bench.measure("check", "-r", rules, bench.write("large.l5", make_text(size)))
            require(figures.output.endswith("number\n"), "the last phrase is a number")
            return figures
        return measure

    growth_heading("`vdash check` on")
    growth_row("{} nested `let`s", 10_000, check(nested_lets))
    growth_row("{} operands", 100_000, check(many_operands))
    growth_row("{} bytes of programs", 10_000_000, check(long_file))
    growth_row("{} levels of a form that has two rules", 2000,
               check(two_rule_chain, bench.write("two-rules.yaml", TWO_RULES)))
    growth_row("a language of {} forms, each with a rule", 10_000, lambda size: check(
        lambda _: "(k1 1)", bench.write("forms.yaml", many_forms(size)))(size))
    strings = bench.write("strings.yaml", PLAIN_STRINGS)
    growth_row("a string of {} bytes, by a pattern that can backtrack", 1_000_000,
               check(lambda size: f'"{"a" * size}" 1', strings))
    growth_row("{} strings, by that pattern", 100_000,
               check(lambda size: f'"{"a" * 300}"\n' * size + "1", strings))


def running(bench: Bench) -> None:
    define = "_letrec f : Num -> Num = _fun (n : Num) _if n == 0 _then 0 _else "
    cases = [("doubly recursive Fibonacci of 28",
              "_if n == 1 _then 1 _else f(n + -1) + f(n + -2) _in f(28)", "317811"),
             ("recursion 100,000 calls deep", "1 + f(n + -1) _in f(100000)", "100000")]
    heading("`vdash run` in `msdscript`", "time", "memory")
    for name, rest, value in cases:
        figures = bench.measure("run", bench.write("run.msd", define + rest))
        require(figures.output == f"{value} : Num\n", f"{name} gives {value}")
        row(name, *figures.cells())


def run(bench: Bench) -> None:
    checking(bench)
    running(bench)
