"""The wording of each kind of failure, for rules with hints and without."""

import json

from support import VdashTest, vdash

BARE = """\
vdash: 1
name: bare
syntax:
  - {sort: name, vars: [x], token: "[a-z]+"}
  - {sort: context, vars: [G], maps: "x : t"}
  - sort: kind
    vars: [t, u]
    forms: |
      A
      B
      [t_1, ..., t_n]
  - sort: term
    vars: [e]
    forms: |
      x
      ONE
      TWO
      ODD
      (AS t e)
      (ALL e_1 ... e_n)
      (BIND x_1 ... x_n IN e)
      (SELF x e)
      (DIFFER e e)
      (EITHER e)
  - {sort: statement, vars: [s], forms: DO e}
judgments:
  - {form: "G |- e : t", outputs: [t]}
  - {form: "G |- s ok"}
rules:
""" + "".join(f"  - name: {name}\n    rule: |\n"
              + "".join(f"      {line}\n" for line in [*premises, "---", conclusion])
              for name, *premises, conclusion in [
                  ("Name", "G(x) = t", "G |- x : t"),
                  ("One", "G |- ONE : A"),
                  ("Two", "G |- TWO : B"),
                  ("As", "G |- e : t", "G |- (AS t e) : t"),
                  ("All", "G |- e_i : t_i   for all i = 1..n",
                   "G |- (ALL e_1 ... e_n) : [t_1, ..., t_n]"),
                  ("Bind", "distinct(x_1, ..., x_n)", "G o {x_1 : A, ..., x_n : A} |- e : t",
                   "G |- (BIND x_1 ... x_n IN e) : t"),
                  ("Self", "G o {x : t} |- e : t", "G |- (SELF x e) : t"),
                  ("Differ", "G |- e1 : t", "G |- e2 : u", "t != u", "G |- (DIFFER e1 e2) : t"),
                  ("Do", "G |- e : A", "G |- DO e ok"),
                  ("Left", "G |- e : A", "G |- (EITHER e) : A"),
                  ("Right", "G |- e : B", "G |- (EITHER e) : B")])


class WithoutHints(VdashTest):
    def setUp(self):
        self.rules = self.write("bare.yaml", BARE)

    def test_each_kind_has_its_sentence(self):
        for program, kind, sentence in [
                ("(AS A TWO)", "mismatch", "rule As, premise 1 fails: `TWO` has kind B, but A is"),
                ("(AS [A] (ALL ONE ONE))", "length", "has 2 elements, where 1 is needed"),
                ("(SELF v (ALL v))", "circular", "circular: T1 cannot equal [T1], which contains"),
                ("(BIND count IN cuont)", "unbound", "`cuont` is not bound here; did you mean `co"),
                ("(BIND v w v IN v)", "repeated", "`v` appears more than once"),
                ("(ALL ONE ODD)", "no-rule", "premise 1 fails for i = 2: no rule covers `ODD`"),
                ("ODD", "no-rule", "no rule covers `ODD`"),
                ("(DIFFER ONE ONE)", "condition", "premise 3 fails: `A != A` does not hold"),
                ("{} |- ONE : B", "mismatch", "the statement is false: `ONE` has kind A, but B")]:
            with self.subTest(program=program):
                result = vdash("check", "-f", "json", "-r", self.rules, "-e", program)
                failure = json.loads(result.stdout)["failure"]
                self.assertEqual(failure["kind"], kind)
                self.assertIn(sentence, failure["message"])
                tree = vdash("--width", "200", "-r", self.rules, "-e", program)
                self.expect(tree, 1, sentence, " ✗ ")

    def test_the_other_rules_are_named(self):
        self.expect(vdash("-r", self.rules, "-e", "(EITHER (ALL))"), 1, "rule Left, premise 1",
                    "rule Right was tried too, and fails at premise 1, `G |- e : B`")

    def test_a_rule_left_untried_is_named(self):
        result = vdash("--width", "200", "-r", self.rules, "-e", "(SELF v (ALL (EITHER v)))")
        self.expect(result, 1, "choosing rule Left for `(EITHER v)`", "rule Right also matched")

    def test_a_judgment_may_have_no_result(self):
        self.assertEqual(vdash("check", "-r", self.rules, "-e", "DO ONE").stdout, "ok\n")
        self.assertEqual(vdash("check", "-f", "json", "-r", self.rules, "-e", "DO ONE").stdout,
                         '{"ok": true}\n')
        self.expect(vdash("-r", self.rules, "-e", "DO TWO"), 1, "{} |- DO TWO ok", "rule Do, prem")

    def test_a_judgment_is_named_where_several_are_about_one_phrase(self):
        result = vdash("check", "-r", "tests/rules/two-directions.yaml", "-e", "(λx. () : B → B)",
                       "-e", "λx. x")
        self.expect(result, 1, "`()` cannot be checked against `B`", "`{x : B} ⊢ () ⇐ B`",
                    "no rule concludes `{} ⊢ λx. x ⇒ ?`")

    def test_an_unbound_name_is_told_briefly(self):
        result = vdash("-e", "(+ 1 nowhere)")
        self.expect(result, 1, "nowhere ✗ not bound", "`nowhere` is not bound here")
        for noise in ("needed", "(nowhere) =", "tried too"):
            self.assertNotIn(noise, result.stdout)

    def test_environments_take_the_language_s_own_name(self):
        self.expect(vdash("-r", self.rules, "-f", "outline", "-e", "(BIND v IN v)"), 0,
                    "where G1 = {v : A}")


class WithHints(VdashTest):
    def test_the_error_comes_last(self):
        result = vdash("quiz.l5", cwd=self.write("quiz.l5", "(if (+ 1 2) #t #f)").parent)
        self.assertEqual(result.stdout.splitlines()[-5:], [
            "quiz.l5:1:5: error: rule If, premise 1 fails: the test of an if must be a boolean",
            "  (if (+ 1 2) #t #f)",
            "      ^~~~~~~",
            "  needed   {} |- (+ 1 2) : boolean",
            "  derived  {} |- (+ 1 2) : number"])

    def test_a_hint_does_not_hide_the_facts(self):
        self.expect(vdash("check", "-e", "(not #t #f)"), 1, "`not` takes 1 operand, given 2")
        self.expect(vdash("check", "-e", "(+ 1)"), 1, "`+` takes 2 operands, given 1")
        self.expect(vdash("check", "-e", "(lambda (g) (g g))"), 1, "circular")

    def test_a_judgment_between_types_names_the_rule_that_posed_it(self):
        result = vdash("-r", "sub", "-e", r"(\r : {a : Nat}. r) {b = true}")
        self.expect(result, 1, "needed   {b : Bool}(a) =", "{b : Bool} has no `a`",
                    "from rule T-App, premise 3, which needs {b : Bool} <: {a : Nat}")
