"""Sets System F terms whose names clash against a checker that has no names at all.

A term is a tuple. Names are drawn from two of each kind, so most binders hide or threaten another.
The nameless checker shares nothing with vdash: it uses de Bruijn indices, with shifting.
"""

import json
import random
import re

from support import ROOT, VdashTest, vdash

RULES = ROOT / "tests" / "rules" / "system-f.yaml"
TYPE_NAMES, NAMES = ["X", "Y", "X'"], ["x", "y", "x'"]
BOOL, TRUE = ("Bool",), ("true",)
LAYOUTS = {"Bool": "Bool", "true": "true", "tvar": "{}", "var": "{}", "arrow": "({} → {})",
           "all": "(∀{}. {})", "abs": "(λ{}:{}. {})", "tabs": "(λ{}. {})", "app": "({} {})",
           "tapp": "({} [{}])"}


def show(tree):
    return tree if isinstance(tree, str) else LAYOUTS[tree[0]].format(*map(show, tree[1:]))


def read(text):
    """A type or a term, as vdash prints it."""
    words = re.findall(r"Bool|true|[A-Za-z][\w']*|\S", text, re.ASCII)[::-1]

    def atom():
        word = words.pop()
        if word == "(":
            return (phrase(), words.pop())[0]
        if word in "λ∀":
            name = words.pop()
            if words.pop() == ":":
                return ("abs", name, (phrase(), words.pop())[0], phrase())
            return ("all" if word == "∀" else "tabs", name, phrase())
        return (word,) if word in ("Bool", "true") else ("tvar" if word[0] < "a" else "var", word)

    def phrase():
        tree = atom()
        while words and words[-1] not in ").]":
            if words[-1] in "→[":
                kind = "arrow" if words.pop() == "→" else "tapp"
                tree = (kind, tree, phrase())
                del words[len(words) - (kind == "tapp"):]
            else:
                tree = ("app", tree, atom())
        return tree

    return phrase()


def nameless(tree, bound=()):
    """Both kinds of name count in one sequence of binders. A free name stays as it is."""
    kind = tree[0]
    if kind in ("var", "tvar"):
        return ("index", bound.index(tree[1])) if tree[1] in bound else ("free", tree[1])
    if kind in ("all", "tabs", "abs"):
        return (kind, *(nameless(part, bound) for part in tree[2:-1]),
                nameless(tree[-1], (tree[1], *bound)))
    return (kind, *(nameless(part, bound) for part in tree[1:]))


def with_indices(tree, change, depth=0):
    if tree[0] in ("index", "free"):
        return change(tree[1], depth) if tree[0] == "index" else tree
    binds = tree[0] in ("all", "tabs", "abs")
    return (tree[0], *(with_indices(part, change, depth + (binds and i == len(tree) - 1))
                       for i, part in enumerate(tree[1:], 1)))


def shift(tree, by):
    return with_indices(tree, lambda i, depth: ("index", i + by if i >= depth else i))


def instantiate(body, value):
    return with_indices(body, lambda i, depth: shift(value, depth) if i == depth
                        else ("index", i - (i > depth)))


def type_of(term, context=()):
    kind = term[0]
    if kind in ("true", "free"):
        return BOOL if kind == "true" else None
    if kind == "index":
        return shift(context[term[1]], term[1] + 1)
    if kind in ("abs", "tabs"):
        body = type_of(term[-1], (term[1] if kind == "abs" else None, *context))
        return body and (("arrow", term[1], shift(body, -1)) if kind == "abs" else ("all", body))
    left = type_of(term[1], context) or BOOL
    if kind == "tapp":
        return instantiate(left[1], term[2]) if left[0] == "all" else None
    return left[2] if left[0] == "arrow" and left[1] == type_of(term[2], context) else None


def is_value(term):
    return term[0] in ("true", "abs", "tabs")


def step(term):
    if term[0] not in ("app", "tapp"):
        return None
    kind, left, right = term
    if not is_value(left):
        return step(left) and (kind, step(left), right)
    if kind == "app" and not is_value(right):
        return step(right) and (kind, left, step(right))
    return instantiate(left[-1], right) if left[0] == {"app": "abs", "tapp": "tabs"}[kind] else None


def some_type(draw, depth):
    kind = draw.choice(["tvar", "tvar", "Bool"] + ["arrow", "all", "all"] * (depth > 0))
    if kind == "arrow":
        return (kind, some_type(draw, depth - 1), some_type(draw, depth - 1))
    if kind == "all":
        return (kind, draw.choice(TYPE_NAMES), some_type(draw, depth - 1))
    return BOOL if kind == "Bool" else (kind, draw.choice(TYPE_NAMES))


def some_term(draw, depth, kinds=("var", "abs", "tabs", "app", "tapp", "true")):
    kind = draw.choice(kinds if depth else ("var", "var", "true"))
    if kind == "abs":
        return (kind, draw.choice(NAMES), some_type(draw, 1), some_term(draw, depth - 1))
    if kind == "tabs":
        return (kind, draw.choice(TYPE_NAMES), some_term(draw, depth - 1, ("abs", "tabs", "tapp")))
    if kind == "app":
        return (kind, some_term(draw, depth - 1, ("abs", "abs", "app", "tapp")),
                some_term(draw, depth - 1, ("abs", "tabs", "true")))
    if kind == "tapp":
        return (kind, some_term(draw, depth - 1, ("tabs", "tabs", "tapp")), some_type(draw, 1))
    return TRUE if kind == "true" else (kind, draw.choice(NAMES))


def answers(command, phrases, *options):
    result = vdash(command, *options, "-f", "json", "-r", RULES, stdin=";\n".join(phrases))
    return [json.loads(line) for line in result.stdout.splitlines()]


def renames(term, printed):
    return bool(set(re.findall(r"[xyXY][\d']*", printed))
                - set(re.findall(r"[xyXY][\d']*", show(term))))


class AgainstNamelessTerms(VdashTest):
    def test_types_agree(self):
        draw = random.Random(1)
        drawn = [some_term(draw, 6, ("abs", "tabs", "tapp")) for _ in range(4000)]
        terms = [term for i, term in enumerate(drawn) if i < 200 or type_of(nameless(term))]
        found = answers("check", map(show, terms))
        self.assertEqual(len(found), len(terms))
        for term, answer in zip(terms, found):
            self.assertEqual(nameless(read(answer["type"])) if answer["ok"] else None,
                             type_of(nameless(term)), (show(term), answer))
        self.assertGreater(sum(renames(term, answer.get("type", ""))
                               for term, answer in zip(terms, found)), 50)

    def test_equality_is_up_to_bound_names(self):
        draw = random.Random(2)
        pairs = [(("all", "X", some_type(draw, 2)), ("all", "Y", some_type(draw, 2)))
                 for _ in range(1500)]
        found = answers("check", (f"x:{show(a)} ⊢ x : {show(b)}" for a, b in pairs))
        self.assertEqual([answer["ok"] for answer in found],
                         [nameless(a) == nameless(b) for a, b in pairs])
        self.assertGreater(sum(answer["ok"] for answer in found), 50)

    def test_every_step_of_reduction_agrees(self):
        draw = random.Random(3)
        terms = [some_term(draw, 5, ("app", "tapp")) for _ in range(2000)]
        found = answers("trace", map(show, terms), "--unchecked")
        self.assertEqual(len(found), len(terms))
        for term, answer in zip(terms, found):
            wanted = [nameless(term)]
            while step(wanted[-1]):
                wanted.append(step(wanted[-1]))
            self.assertEqual([nameless(read(each["term"])) for each in answer["steps"]], wanted[1:],
                             show(term))
            self.assertEqual(answer["ok"], is_value(wanted[-1]), show(term))
        self.assertGreater(sum(renames(term, each["term"]) for term, answer in zip(terms, found)
                               for each in answer["steps"]), 50)

    def test_a_binder_that_captures_nothing_keeps_its_name(self):
        self.assertEqual([answer["type"] for answer in answers("check", [
            "λX. λX. λx:X. x", "λY. (λX. λY. λx:Y. x) [Y]", "λY. (λX. λY. λx:X. x) [Y]"])],
            ["∀X. ∀X. X → X", "∀Y. ∀Y. Y → Y", "∀Y. ∀Y'. Y → Y"])

    def test_depth_costs_no_stack(self):
        deep = "∀{0}. " * 30000 + "{0} → Z"
        self.assertEqual([answer["ok"] for answer in answers("check", [
            f"x:∀Z. {deep.format('X')} ⊢ x [X] : {deep.format('Y').replace('Z', 'X')}"])], [True])
