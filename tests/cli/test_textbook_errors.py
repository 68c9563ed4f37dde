"""Each mistake in the textbook keys gets an error at its place, which says what to write."""

import json

from support import ROOT, VdashTest, vdash

SYSTEM_F = (ROOT / "tests" / "rules" / "system-f.yaml").read_text(encoding="utf-8")
ALL = '{form: "∀ X . T", binds: X, in: T}'
SUBSTITUTION = '{form: "[ x ↦ s ] t", replaces: x, by: s}'
CONTEXT = 'maps: ["x : T", "X"]'
VARIABLE = "      x : T ∈ Γ\n"

# What is replaced in System F; its replacement, with § before the fault; and what must be said.
MISTAKES = [
    (ALL, '{form: "∀ X . T", binds: §Y, in: T}', "Y is not a metavariable of the form", "X, T"),
    (ALL, '{form: "∀ X . T", binds: X, in: [T, §t]}', "t is not a metavariable of the form"),
    (ALL, '{form: "§∃ X . T", binds: X, in: T}', "type has no such form"),
    ('{form: "λ X . t", binds: X, in: t}', '{form: "t t", binds: §t, in: §t}', "stands twice"),
    (SUBSTITUTION, '{form: "[ x ↦ S ] t", replaces: x, by: §S}',
     "a type cannot take the place of a variable", "lists x among its `forms`"),
    (SUBSTITUTION, '{form: "[ t1 ↦ s ] t", replaces: §t1, by: s}', "only a name can be replaced"),
    (SUBSTITUTION, '{form: "§[ x ↦ s ]", replaces: x, by: s}', "has three metavariables"),
    (SUBSTITUTION, '{form: "[ x ↦ s ] §T", replaces: x, by: s}', "a type has no variable in it"),
    ("      λ X . t\n\nsubst", "      §false X\n\nsubst", "term has no such form",
     "`forms` of term"),
    ("within: term", "within: §terms", "unknown sort `terms`", "did you mean `term`"),
    ("within: term", "within: §value", "cannot be within value"),
    ("final: v", "final: §X", "a type variable is not a term", "`within: term`"),
    ("final: v", "final: §w", "not a metavariable of any sort"),
    (CONTEXT, 'maps: ["x : T", "§T"], structure: map', "start with a name", "`multiset`"),
    (CONTEXT, CONTEXT + ', abbreviates: "§X = T"', "repeats an entry"),
    ("sort: variable,", "sort: §variable, notation: commas,", "for a sort that has `maps`"),
    ("\nrules:", '  - {form: "§size ( T )", function: true}\nrules:', "a sign and its one output"),
    (VARIABLE, VARIABLE + "      §fresh(T)\n", "about a name"),
    (VARIABLE, "      x : T ∈ §t\n", "expected an environment"),
]

SUBTYPING = """vdash: 1
extends: stlc
syntax: [{sort: type, vars: [s]}]
judgments: [{form: "s <: t", outputs: [t]}]
rules:
  - name: S-Arrow
    rule: |
      t1 <: s1
      s2 <: t2
      ---
      s1 -> s2 <: t1 -> t2
"""


class Errors(VdashTest):
    def errors(self, text):
        result = vdash("rules", "lint", "-f", "json", self.write("a.yaml", text.replace("§", "")))
        return [each for each in json.loads(result.stdout)["messages"]
                if each["severity"] == "error"]

    def test_each_is_at_its_fault_and_says_what_to_write(self):
        for old, new, *phrases in MISTAKES:
            with self.subTest(new=new):
                self.assertIn(old, SYSTEM_F)
                text = SYSTEM_F.replace(old, new, 1)
                before = text[:text.index("§")].split("\n")
                first = self.errors(text)[0]
                self.assertEqual((first["line"], first["column"]),
                                 (len(before), len(before[-1]) + 1), first)
                for phrase in phrases:
                    self.assertIn(phrase, first["message"] + first.get("help", ""))

    def test_a_mode_error_suggests_nothing_that_would_change_the_rule(self):
        [error] = self.errors(SUBTYPING)
        self.assertIn("nothing binds t1", error["message"])
        self.assertIn("`declarative: true`", error["help"])
        self.assertNotIn("did you mean", error["help"])
        self.assertEqual(self.errors(SUBTYPING + "    declarative: true\n"), [])

    def test_a_file_s_own_judgment_comes_before_a_newer_condition(self):
        rules = self.write("a.yaml", """vdash: 1
syntax: [{sort: name, vars: [x], token: "[a-z]"}]
judgments: [{form: "x ok"}, {form: "fresh ( x )", side: true}]
rules:
  - {name: Ok, rule: "fresh(x)\\n---\\nx ok"}
  - {name: Only, rule: "---\\nfresh(a)"}
""")
        self.expect(vdash("check", "-r", rules, "-e", "a"), 0, "ok")
        self.expect(vdash("check", "-r", rules, "-e", "b"), 1)
