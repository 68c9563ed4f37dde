"""Work whose memory must grow in step with its input."""

import json
from pathlib import Path

from harness import Bench, Figures, growth_heading, growth_row


def long_call(bench: Bench, count: int) -> Path:
    return bench.write("call.l5", f"(lambda (f) (f{' 1' * count}))")


def run(bench: Bench) -> None:
    def answer_key(count: int) -> Figures:
        program = "\n".join(f"(define x{i} {i})" for i in range(count))
        sheet = {"vdash": 1, "rules": "l5",
                 "problems": [{"task": "derive", "input": f"(L5 {program} x0)"}]}
        return bench.measure("worksheet", "--answers", bench.write("long.yaml", json.dumps(sheet)))

    growth_heading("work")
    growth_row("`worksheet --answers` on {} definitions", 3000, answer_key)
    growth_row("`step --list` on a call with {} operands", 10_000,
               lambda count: bench.measure("step", "--list", long_call(bench, count)))
    growth_row("HTML of a call with {} operands", 10_000,
               lambda count: bench.measure("-f", "html", long_call(bench, count)))
    growth_row("SVG of {} phrases", 2000,
               lambda count: bench.measure("-f", "svg", bench.write("many.l5", "(+ 1 2)" * count)))
