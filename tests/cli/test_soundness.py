"""`vdash rules test --soundness`."""

import json

from support import ROOT, VdashTest, vdash

FALSE_IS_A_NUMBER = """\
vdash: 1
extends: stlc
remove: ["e + e", T-Add]
rules:
  - name: T-False
    rule: |
      -------------------
      Tenv |- false : Nat
"""
NIL = """\
vdash: 1
extends: {parent}
evaluation: nil-evaluation.yaml
syntax: [{{sort: expression, forms: nil}}, {{sort: type, forms: Nil}}]
rules: [{{name: T-Nil, rule: "---\\nTenv |- nil : Nil"}}]
"""
NIL_EVALUATION = """\
vdash: 1
evaluates: nil.yaml
syntax: [{sort: value, forms: nothing}]
rules:
  - {name: E-Nil, rule: "---\\nEnv |- nil => nothing"}
"""
NIL_HAS_TYPE = '  - {name: V-Nil, rule: "---\\nnothing has type Nil"}\n'


def search(rules, *options):
    return vdash("rules", "test", "--soundness", *options, rules)


def findings(rules, *options):
    result = search(rules, "-f", "json", *options)
    return result.status, *map(json.loads, result.stdout.splitlines())


class Soundness(VdashTest):
    def test_no_shipped_language_goes_wrong(self):
        for path in sorted(ROOT.glob("rules/*.yaml")):
            with self.subTest(rules=path.stem):
                status, summary = findings(path.stem, "--count", "300")
                self.assertEqual((status, summary["tried"]), (0, 300))
                self.assertEqual(sum(summary["counts"].values()), 300)
                self.assertGreater(summary["counts"]["value"], 150)
                self.assertTrue(summary["compares_values"])

    def test_each_planted_fault_is_caught_and_shrunk(self):
        for name, sound in [("if-ignores-else", "l5"),
                            ("application-ignores-operand", "l5"),
                            ("covariant-arguments", "sub")]:
            with self.subTest(fault=name):
                status, summary, typing, evaluation = findings(f"samples/unsound/{name}.yaml")
                self.assertEqual((status, summary["ok"], typing["ok"]), (1, False, True))
                self.assertIn(" => ", evaluation["derivation"]["judgment"])
                self.assertLess(len(summary["program"]), len(summary["original"]))
                self.assertEqual(vdash("check", "-r", sound, "-e", summary["program"]).status, 1)

    def test_a_value_of_the_wrong_type(self):
        self.expect(search(self.write("false.yaml", FALSE_IS_A_NUMBER)), 1,
                    "gives a value of the wrong type", "\n  false\n", "Its typing derivation:",
                    "Its evaluation:", "false : Nat\nThat value does not have that type.")

    def test_the_report_says_what_was_not_tried(self):
        self.expect(search("l5", "--count", "1"), 0, "tried 1 well-typed program (",
                    "Rules never exercised:", "not a proof")

    def test_a_seed_fixes_the_search(self):
        first, again, other = (findings("l5", "--count", "5", "--seed", seed)[1]["unexercised"]
                               for seed in "778")
        self.assertEqual(first, again)
        self.assertNotEqual(first, other)

    def test_a_form_without_evaluation_rules_is_told_apart(self):
        status, summary, *_ = findings("samples/rules/l5-loops.yaml", "--count", "50")
        self.assertEqual((status, summary["kind"], summary["tried"]), (1, "uncovered", 50))

    def test_a_value_without_a_rule_is_not_called_ill_typed(self):
        for parent in ("stlc", "sub"):
            rules = self.write("nil.yaml", NIL.format(parent=parent))
            evaluation = rules.with_name("nil-evaluation.yaml")
            evaluation.write_text(NIL_EVALUATION)
            self.expect(search(rules), 1, "tried 1000 ",
                        "no `checks_values` rule covers", "\n  nil\n")
            evaluation.write_text(NIL_EVALUATION + NIL_HAS_TYPE)
            self.expect(search(rules), 0)

    def test_refusals(self):
        self.expect(search("samples/rules/minimal-stlc.yaml"), 2, "has no evaluation rules")
        self.expect(search("l5", "--count", "0"), 2, "--count")
