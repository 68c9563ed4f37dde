#!/usr/bin/env python3
"""Print well-typed, fully annotated L5 expressions, one a line.

usage: programs.py COUNT [DEPTH [SEED]]
"""
from __future__ import annotations

import random
import sys
from typing import Any

Term = Any  # a symbol (str) or a list of terms
Env = dict[str, Term]

NAMES = ["a", "b", "c", "f", "g", "h", "k", "x", "y", "z"]


def show(term: Term) -> str:
    return term if isinstance(term, str) else "(" + " ".join(map(show, term)) + ")"


def procedure_type(params: list[Term], result: Term) -> Term:
    starred = [part for param in params for part in (param, "*")][:-1]
    return [*(starred or ["Empty"]), "->", result]


def parameter_types(procedure: Term) -> list[Term]:
    return [] if procedure[0] == "Empty" else list(procedure[:-2:2])


class Generator:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)

    def type(self, depth: int = 2) -> Term:
        if depth == 0 or self.random.random() < 0.75:
            return self.random.choice(["number", "number", "boolean"])
        return self.procedure_type(depth)

    def procedure_type(self, depth: int = 2) -> Term:
        count = self.random.choice([0, 1, 1, 1, 2, 2, 3])
        return procedure_type([self.type(depth - 1) for _ in range(count)], self.type(depth - 1))

    def expression(self, want: Term, env: Env, depth: int) -> Term:
        if depth <= 0:
            return self.leaf(want, env)
        builders = [self.direct, self.direct, self.conditional, self.call, self.binder]
        return self.random.choice(builders)(want, env, depth - 1)

    def leaf(self, want: Term, env: Env) -> Term:
        names = [name for name, bound in env.items() if bound == want]
        if names and self.random.random() < 0.7:
            return self.random.choice(names)
        if want == "number":
            return str(self.random.randrange(100))
        if want == "boolean":
            return self.random.choice(["#t", "#f"])
        return self.procedure(want, env, 0)

    def direct(self, want: Term, env: Env, depth: int) -> Term:
        if not isinstance(want, str):
            return self.procedure(want, env, depth)
        operator = self.random.choice("+-*" if want == "number" else "<>=")
        return [operator, *(self.expression("number", env, depth) for _ in range(2))]

    def procedure(self, want: Term, env: Env, depth: int) -> Term:
        types = parameter_types(want)
        params = dict(zip(self.random.sample(NAMES, len(types)), types))
        declarations = [[name, ":", bound] for name, bound in params.items()]
        body = self.expression(want[-1], env | params, depth)
        return ["lambda", declarations, ":", want[-1], body]

    def conditional(self, want: Term, env: Env, depth: int) -> Term:
        return ["if", *(self.expression(part, env, depth) for part in ("boolean", want, want))]

    def call(self, want: Term, env: Env, depth: int) -> Term:
        types = [self.type(1) for _ in range(self.random.choice([0, 1, 1, 2]))]
        return [self.expression(part, env, depth) for part in (procedure_type(types, want), *types)]

    def binder(self, want: Term, env: Env, depth: int) -> Term:
        recursive = self.random.random() < 0.3
        names = self.random.sample(NAMES, self.random.choice([1, 1, 2]))
        bound = {name: self.procedure_type() if recursive else self.type() for name in names}
        bindings = [
            [[name, ":", t], self.procedure(t, env | bound, depth) if recursive
             else self.expression(t, env, depth)]
            for name, t in bound.items()
        ]
        body = self.expression(want, env | bound, depth)
        return ["letrec" if recursive else "let", bindings, body]


def main() -> None:
    if not 2 <= len(sys.argv) <= 4:
        sys.exit(__doc__)
    given = [int(word) for word in sys.argv[1:]]
    count, depth, seed = given + [0, 4, 1][len(given):]
    generator = Generator(seed)
    for _ in range(count):
        print(show(generator.expression(generator.type(), {}, depth)))


if __name__ == "__main__":
    main()
