"""Checks the two rules of src/: a folder includes only earlier ones, and no language is named.

The words of each language are read from rules/. One that is also plain English or C is listed in
ordinary-words.txt, and is then refused only as a whole string, which is how code would match it.
"""

import re
import sys
from pathlib import Path
from typing import Any, Iterator

import yaml  # type: ignore[import]

ROOT = Path(__file__).resolve().parent.parent
LAYERS = ["host", "base", "term", "syntax", "language", "logic", "derive", "verify", "generate",
          "view", "layout", "formats", "recording", "classroom", "api", "web", "cli"]
DEFAULT_RULE_SET = "l5"
WORD = re.compile(r"[A-Za-z][A-Za-z0-9]+")
STRING = re.compile(r'"((?:[^"\\]|\\.)*)"')


def written_forms(sort: dict[str, Any]) -> Iterator[str]:
    yield sort.get("forms", "")
    for key in ("operators", "sugar", "empty"):
        for entry in sort.get(key, []):
            yield f"{entry.get('form', '')} {entry.get('as', '')}"


def language_words() -> set[str]:
    names: list[str] = []
    metavariables: set[str] = set()
    for path in (ROOT / "rules").rglob("*.yaml"):
        rules = yaml.load(path.read_text(encoding="utf-8"), Loader=yaml.BaseLoader)
        names += [rules.get("name", "")] + [rule["name"] for rule in rules.get("rules", [])]
        for primitive in rules.get("primitives", []):
            names += primitive["names"]
        for sort in rules.get("syntax", []):
            metavariables.update(sort.get("vars", []))
            names += " ".join(written_forms(sort)).split()
    pieces = {piece for name in names for piece in re.split(r"[][(){},:.]", name)}
    return {word for piece in pieces if WORD.fullmatch(word := piece.lstrip("_"))
            if word.rstrip("0123456789") not in metavariables} - {DEFAULT_RULE_SET}


def listed_words() -> list[set[str]]:
    """The two paragraphs of ordinary-words.txt."""
    text = (ROOT / ".ci" / "ordinary-words.txt").read_text(encoding="utf-8")
    return [set(re.sub(r"#.*", "", paragraph).split()) for paragraph in text.split("\n\n")]


def faults() -> Iterator[str]:
    words = language_words()
    ordinary, own_strings = listed_words()
    refused_anywhere = words - ordinary - own_strings
    for path in sorted((ROOT / "src").rglob("*")):
        if path.suffix not in (".c", ".h", ".js", ".css", ".html"):
            continue
        layer = path.relative_to(ROOT / "src").parts[0]
        layer = "cli" if "posix" in path.parts else "host" if layer == "vdash.h" else layer
        allowed = ["vdash.h"] + LAYERS[:LAYERS.index(layer) + 1]
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
            place = f"{path.relative_to(ROOT)}:{number}"
            include = re.match(r'#include "([^/"]*)', line)
            if include and include[1] not in allowed:
                yield f"{place}: {layer}/ may include only {'/, '.join(allowed)}/"
            named = refused_anywhere.intersection(WORD.findall(line))
            if path.suffix in (".c", ".h"):
                named |= (words - own_strings).intersection(STRING.findall(line))
            for word in sorted(named):
                yield f"{place}: `{word}` is a word of a language in rules/"


if __name__ == "__main__":
    sys.exit("\n".join(faults()) or None)
