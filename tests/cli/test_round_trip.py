"""Every outline that vdash prints verifies, whatever the grammar. tests/unit has the terms' own
round trip; here each random grammar also has contexts, unknowns and a rule for every form."""

import json
import random

from support import ROOT, VdashTest, vdash

SIGNS = ["+", "-", "*", "!", "&"]
TERMS = ["e O e", "e O e", "O e", "e O", "e e", "K e e", "K e K e", "e K e K e", "e [ t ]",
         "e K t", "K e_0 ; ... ; e_n", "{ x_1 = e_1, ..., x_n = e_n }", "K x : t . e"]
TYPES = ["t -> t", "t # t", "K t", "t K", "t t", "K t t"]
VARIABLES = [None, "'[a-b]", "[α-ω][0-9]*", "\\?[0-9]+"]


class Grammar:
    """Terms hold values, values hold terms, and types may or may not have parentheses."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.keywords = 0
        self.starts = set()
        self.terms = self.forms(TERMS, 6)
        self.values = [f"{self.keyword()} x . e"]
        self.types = self.forms(TYPES, 2)

    def keyword(self):
        self.keywords += 1
        return f"k{self.keywords}"

    def forms(self, shapes, count):
        forms = []
        for shape in self.random.sample(shapes, count):
            words = [self.keyword() if word == "K" else self.random.choice(SIGNS) if word == "O"
                     else word for word in shape.split()]
            start = tuple(words[:2] if words[0] in "et" else words[:1])
            if start not in self.starts:
                self.starts.add(start)
                forms.append(" ".join(words))
        return forms

    def sort(self, name, var, base, forms, parentheses):
        opens = [form for form in forms if var in (form.split()[0], form.split()[-1])]
        return {"sort": name, "vars": [var], "parentheses": parentheses,
                "forms": "\n".join(base + [form for form in forms if form not in opens]),
                "operators": [{"form": form, "level": self.random.randrange(3),
                               "assoc": self.random.choice(["left", "right", "none"])}
                              for form in opens]}

    def rule(self, form):
        """Its type is made of its parts' types, and a name that it binds gets an unknown."""
        words = [f"{word}{i}" if word in ("e", "t") else word
                 for i, word in enumerate(form.split())]
        context = "G, x : t99" if "x" in words else "G"
        parts = [word for word in words if word[0] == "e" and "_" not in word]
        premises = [f"{context} |- {part} : t{part[1:]}" for part in parts]
        if "..." in form:
            premises = [f"G |- e_i : t_i for all i = {int('e_0' not in form)}..n"]
        known = ["t99"] * ("x" in words) + [f"t{part[1:]}" for part in parts] or ["B"]
        result = " ".join(self.random.choice(known) if word == "t" else word
                          for word in self.random.choice(self.types).split())
        if "x" in words:
            premises.append("t99 = t99")
        conclusion = f"G |- {' '.join(words)} : {result}"
        return {"name": f"R{len(form)}", "rule": "\n".join([*premises, "---", conclusion])}

    def file(self):
        variables = self.random.choice(VARIABLES)
        syntax = [
            {"sort": "name", "vars": ["x"], "token": "[a-c]"},
            {"sort": "context", "vars": ["G"], "maps": "x : t",
             "notation": self.random.choice(["braces", "commas"])},
            self.sort("type", "t", ["B"] + ["X"] * bool(variables), self.types,
                      self.random.random() < 0.7),
            {"sort": "value", "vars": ["v"], "forms": "\n".join(self.values)},
            self.sort("term", "e", ["x", "u", "v"], self.terms, True)]
        rules = [{"name": "Var", "rule": "G(x) = t\n---\nG |- x : t"},
                 {"name": "Unit", "rule": "---\nG |- u : B"},
                 *map(self.rule, self.terms + self.values)]
        file = {"vdash": 1, "separator": ";;", "syntax": syntax, "rules": rules,
                "judgments": [{"form": "G |- e : t", "outputs": ["t"]}]}
        if variables:
            syntax.insert(0, {"sort": "type variable", "vars": ["X"], "token": variables})
            file["unknowns"] = "type variable"
        return json.dumps(file, ensure_ascii=False)

    def term(self, depth, names=""):
        if depth == 0:
            return self.random.choice(names + "u")
        form = self.random.choice(self.terms + self.values)
        if "..." in form:
            parts = [self.term(depth - 1, names) for _ in range(self.random.randint(1, 3))]
            return ("{" + ", ".join(f"a = {part}" for part in parts) + "}" if form[0] == "{"
                    else f"({form.split()[0]} {' ; '.join(parts)})")
        name = self.random.choice("abc") if " x " in form else ""
        return "(" + " ".join(self.term(depth - 1, names + name) if word == "e" else
                              {"t": "B", "x": name}.get(word, word) for word in form.split()) + ")"


class RoundTrip(VdashTest):
    def test_every_printed_outline_verifies(self):
        for seed in range(25):
            grammar = Grammar(seed)
            rules = self.write("random.yaml", grammar.file())
            programs = ";;\n".join(grammar.term(1 + i % 3) for i in range(8))
            with self.subTest(seed=seed):
                printed = vdash("-r", rules, "-f", "outline", stdin=programs)
                self.expect(printed, 0)
                self.expect(vdash("verify", "-r", rules, stdin=printed.stdout), 0)

    def printed(self, rules, program, *options):
        result = vdash(*options, "-r", rules, "-e", program)
        self.expect(result, 0)
        return result.stdout

    def test_a_value_among_terms(self):
        rules = self.write("values.yaml", """vdash: 1
syntax:
  - {sort: variable, vars: [x], token: "[a-z]"}
  - {sort: value, vars: [v], forms: 'λ x . t'}
  - {sort: term, vars: [t], parentheses: true, forms: "x\\nv", operators: [{form: t t, level: 9}]}
judgments: [{form: "t ⇓ t'", outputs: [t']}]
rules: [{name: Same, rule: "---\\nt ⇓ t"}]""")
        for text in "(λx. x) y", "λx. x y", "y (λx. x) z":
            self.assertEqual(self.printed(rules, text, "check"), text + "\n")

    def test_operands_side_by_side(self):
        rules = self.write("max.yaml", """vdash: 1
extends: stlc
syntax: [{sort: expression, operators: [{form: max e e, level: 9}]}]
rules:
  - {name: Max, rule: "Tenv |- e1 : Nat\\nTenv |- e2 : Nat\\n---\\nTenv |- max e1 e2 : Nat"}""")
        self.assertIn("|- max (f 1) 2 :", self.printed(rules, "\\f. max (f 1) 2", "-f", "outline"))

    def test_unknowns_are_spelt_as_the_language_spells_them_while_that_lasts(self):
        rules = self.write("primed.yaml", """vdash: 1
extends: stlc
unknowns: type variable
syntax: [{sort: type variable, vars: [a], token: "'[a-c]"}, {sort: type, forms: a}]""")
        text = "\\p : 'b. \\q. \\r. \\s. p"
        self.assertEqual(self.printed(rules, text, "check"), "'b -> 'a -> 'c -> T4 -> 'b\n")
        outline = self.printed(rules, text, "-f", "outline")
        self.expect(vdash("verify", "-r", rules, stdin=outline), 0)

    def test_textbook_spacing(self):
        outline = self.printed(ROOT / "tests" / "rules" / "system-f.yaml",
                               "(λ X . λ x : X . x) [ Bool ]", "-f", "outline")
        self.assertIn("⊢ (λX. λx:X. x) [Bool] : Bool → Bool", outline)
        self.assertIn("⊢ λX. λx:X. x : ∀X. X → X", outline)
