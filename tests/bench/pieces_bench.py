"""How many pieces trees fall into, at 80 columns and on A4. docs/formats.md has the table."""

import re
import subprocess
from typing import Sequence

from harness import Bench, heading, require, row

LANGUAGES = ["l5", "l5-poly", "charme", "msdscript", "tinyracket", "stlc", "sub"]


def count_pieces(bench: Bench, name: str, languages: Sequence[str], *wanted: str) -> None:
    def vdash(*arguments: str, source: str = "") -> str:
        return subprocess.check_output([bench.vdash, *arguments], input=source, encoding="utf-8")

    text: list[int] = []
    paper: list[int] = []
    for language in languages:
        source = vdash("generate", "-r", language, "--count", "30", "--seed", "1", *wanted)
        trees = vdash("-r", language, "--width", "80", source=source).split("═══")
        text += [1 + len(re.findall(r"^D\d+:$", tree, re.MULTILINE)) for tree in trees]
        trees = vdash("-r", language, "-f", "latex", source=source).split("\\vdheading{")[1:]
        paper += [1 + len(set(re.findall(r"\\vdit\{D\}\\vdsub\{(\d+)", tree))) for tree in trees]
    require(len(text) == len(paper) == 30 * len(languages), "every program has a tree")
    row(name, *(cell for counts in (text, paper)
                for cell in (f"{counts.count(1)} of {len(counts)}", str(max(counts)))))


def run(bench: Bench) -> None:
    heading("steps", "in one piece at 80 columns", "most pieces", "in one piece on A4",
            "most pieces")
    for steps in ("3-12", "13-20", "21-40", "41-80"):
        count_pieces(bench, steps.replace("-", " to "), LANGUAGES, "--steps", steps)
    count_pieces(bench, "20, with `letrec`", ["l5"], "--steps", "20", "--using", "Letrec")
