"""Checks the rules of src/: the order of its folders, no operating system and no flag in the
library, no engine in the command but through vdash.h, and no word of any language.

The words of each language are read from rules/. One that is not in the dictionary is refused
anywhere, and any other where code compares text with it. ordinary-words.txt has the exceptions.
"""

import graphlib
import re
import sys
from pathlib import Path
from typing import Any, Iterator

import yaml  # type: ignore[import]

ROOT = Path(__file__).resolve().parent.parent
DICTIONARY = Path("/usr/share/dict/american-english")
# Each may include those before it. The sub-folders of one may include each other, but in no circle.
LAYERS = ["vdash.h", "host", "base", "term", "syntax", "language", "logic", "derive", "verify",
          "generate", "view", "layout", "formats", "recording", "classroom", "web", "api",
          "host/posix", "cli"]
NATIVE = ("host/posix", "cli")
# All that cli/ may include from outside: the public header, and containers and strings.
FOR_THE_COMMAND = {"vdash.h"} | {f"base/{name}.h" for name in "arena buffer memory text".split()}
# Standard C that needs no system, and the libraries that WebAssembly has too.
PORTABLE_HEADERS = {f"{name}.h" for name in """assert ctype errno float inttypes limits math signal
    stdalign stdarg stdbool stddef stdint stdio stdlib string
    cyaml/cyaml yaml pcre2 utf8proc gmp""".split()}
SYSTEM_USE = re.compile(r"\b(?:FILE \*|(?:stdin|stdout|stderr)\s*[,;)]|(?:getenv|fopen|printf|puts|"
                        r"fprintf|system|exit|signal|raise|sigaction|time|clock)\((?!printf))")
DEFAULT_RULE_SET = "l5"
WORD = re.compile(r"[A-Za-z][A-Za-z0-9]+")
STRING = re.compile(r'"((?:[^"\\]|\\.)*)"')
COMPARISON = re.compile(r"cmp\(|strstr\(|text_(equals|starts)|name_(find|intern)\(|_named\(|"
                        r"answers_to\(|language_load\(")


def written_forms(sort: dict[str, Any]) -> Iterator[str]:
    yield sort.get("forms", "")
    for key in ("operators", "sugar", "empty"):
        for entry in sort.get(key, []):
            yield f"{entry.get('form', '')} {entry.get('as', '')}"


def language_words() -> set[str]:
    names: list[str] = []
    metavariables: set[str] = set()
    for path in (ROOT / "rules").rglob("*.yaml"):
        rules = yaml.load(path.read_text(encoding="utf-8"), Loader=yaml.CBaseLoader)
        names += [rules.get("name", "")] + [rule["name"] for rule in rules.get("rules", [])]
        for primitive in rules.get("primitives", []):
            names += primitive["names"]
        for sort in rules.get("syntax", []):
            metavariables.update(sort.get("vars", []))
            names += " ".join(written_forms(sort)).split()
    pieces = {piece for name in names for piece in re.split(r"[][(){},:.]", name)}
    return {word for piece in pieces
            if re.fullmatch(r"[A-Za-z][\w-]+", word := piece.lstrip("_"), re.ASCII)
            if word.split("_")[0].rstrip("0123456789") not in metavariables} - {DEFAULT_RULE_SET}


def listed_words() -> list[set[str]]:
    """The two paragraphs of ordinary-words.txt."""
    text = (ROOT / ".ci" / "ordinary-words.txt").read_text(encoding="utf-8")
    return [set(re.sub(r"#.*", "", paragraph).split()) for paragraph in text.split("\n\n")]


def layer_of(path: str) -> str:
    return max((layer for layer in LAYERS if f"{path}/".startswith(f"{layer}/")), key=len,
               default="")


def flags() -> set[str]:
    """Each option is declared as {"name", letter, …}."""
    declarations = "".join(path.read_text(encoding="utf-8")
                           for path in (ROOT / "src/cli").rglob("*.c"))
    return set(re.findall(r"""\{\s*"([a-z-]+)",\s*(?:0|'\w'),""", declarations))


class Checker:
    def __init__(self) -> None:
        ordinary, own_strings = listed_words()
        english = set(DICTIONARY.read_text(encoding="utf-8").split())
        words = language_words()
        self.uncompared = words - own_strings
        self.coined = {word for word in words - ordinary - own_strings
                       if word.lower() not in english}
        # A page's style has custom properties, which are followed by a colon or stand in var().
        names = "|".join(flags())
        self.flag = re.compile(rf"(?<![\w(-])(--(?:{names})(?![\w:-])|-[efor](?: [a-zA-Z]|$))")
        self.folders: dict[str, set[str]] = {}

    def include_faults(self, name: str, line: str) -> Iterator[str]:
        layer = layer_of(name)
        own = re.match(r'#include "(.*)"', line)
        if own and (ROOT / "src" / own[1]).exists():
            if LAYERS.index(layer_of(own[1])) > LAYERS.index(layer):
                yield f"{layer}/ may not include {layer_of(own[1])}/, which comes after it"
            if layer == "cli" and layer_of(own[1]) != "cli" and own[1] not in FOR_THE_COMMAND:
                yield f"cli/ is a client of vdash.h, and may not include {own[1]}"
            here, there = name.rpartition("/")[0], own[1].rpartition("/")[0]
            if "/" in here and "/" in there and here != there:
                self.folders.setdefault(here, set()).add(there)
        system = re.match(r"#include <(.*)>", line)
        if system and layer not in NATIVE and system[1] not in PORTABLE_HEADERS:
            yield f"<{system[1]}> belongs in host/posix/ or cli/"

    def code_faults(self, name: str, line: str) -> Iterator[str]:
        yield from self.include_faults(name, line)
        strings = STRING.findall(line)
        if layer_of(name) not in NATIVE:
            if used := SYSTEM_USE.search(re.sub(r"/\*.*|^ +\*.*", "", STRING.sub("", line))):
                yield f"`{used[0]}` needs an operating system; ask the host"
            for flag in filter(None, map(self.flag.search, strings)):
                yield f"only cli/ may name the flag `{flag[1]}`"
        if COMPARISON.search(line):
            for word in sorted(self.uncompared.intersection(strings)):
                yield f"text is compared with `{word}`, a word of a language in rules/"

    def faults(self) -> Iterator[str]:
        for path in sorted((ROOT / "src").rglob("*")):
            name = path.relative_to(ROOT / "src").as_posix()
            if path.suffix not in (".c", ".h", ".js", ".ts", ".css", ".html"):
                continue
            if not layer_of(name):
                yield f"src/{name}: its folder is not among the layers"
                continue
            for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
                found = list(self.code_faults(name, line)) if path.suffix in (".c", ".h") else []
                named = self.coined.intersection(WORD.findall(line) + re.findall(r"[\w-]+", line))
                found += [f"`{word}` is a word of a language in rules/" for word in sorted(named)]
                yield from (f"src/{name}:{number}: {fault}" for fault in found)
        try:
            graphlib.TopologicalSorter(self.folders).prepare()
        except graphlib.CycleError as circle:
            yield f"these folders include each other in a circle: {', '.join(circle.args[1])}"


if __name__ == "__main__":
    sys.exit("\n".join(Checker().faults()) or None)
