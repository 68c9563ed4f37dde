"""Small-step rules: `vdash trace`, and what else runs them."""

import json
import re

from support import ROOT, VdashTest, vdash

STEPS = ROOT / "tests" / "rules" / "steps.yaml"
OMEGA = "(λx:Bool. x x) (λx:Bool. x x)"

COUNTER = """\
vdash: 1
separator: ";"
syntax:
  - {sort: name, vars: [x], token: "[a-z]"}
  - {sort: numeral, vars: [n], token: "[0-9]+"}
  - {sort: term, vars: [t], forms: "n\\n! x\\nx := t"}
  - {sort: value, vars: [v], within: term, forms: n}
  - {sort: store, vars: [μ], maps: "x = n"}
judgments:
  - {form: "t | μ ⟶ t' | μ'", outputs: [t', μ'], final: v}
rules:
  - {name: Get, rule: "μ(x) = n\\n---\\n! x | μ ⟶ n | μ"}
  - {name: Set, rule: "---\\nx := n | μ ⟶ n | μ, x = n"}
  - {name: Inner, rule: "t | μ ⟶ t' | μ'\\n---\\nx := t | μ ⟶ x := t' | μ'"}
"""

CARELESS_IF = """\
rules:
  - name: T-If
    rule: "Γ ⊢ t1 : {test}\\nΓ ⊢ t2 : T\\nΓ ⊢ t3 : {other}\\n---\\nΓ ⊢ if t1 then t2 else t3 : T"
"""


def squeezed(text):
    return re.sub(r"\s", "", text)


class TraceTest(VdashTest):
    def traces(self, text, *options, rules=STEPS, status=0):
        result = vdash("trace", "-r", rules, "-f", "json", *options, "-e", text)
        self.assertEqual(result.status, status, result.stdout + result.stderr)
        return [json.loads(line) for line in result.stdout.splitlines()]

    def extension(self, text):
        return self.write("more.yaml", f"vdash: 1\nextends: {STEPS}\n{text}")


class Steps(TraceTest):
    def test_json_gives_each_step_with_its_rules_and_redex(self):
        (trace,) = self.traces("if (λb:Bool. b) false then abort else true")
        self.assertEqual((trace["ok"], trace["value"], trace["type"]), (True, "true", "Bool"))
        self.assertEqual([(step["term"], step["rule"], step["rules"]) for step in trace["steps"]],
                         [("if false then abort else true", "E-AppAbs", ["E-If", "E-AppAbs"]),
                          ("true", "E-IfFalse", ["E-IfFalse"])])
        self.assertEqual(squeezed(trace["steps"][0]["redex"]), "(λb:Bool.b)false")

    def test_a_value_takes_no_step(self):
        self.assertEqual(self.traces("true")[0]["steps"], [])

    def test_the_marked_redex_is_the_one_reduced_though_it_stands_twice(self):
        redex = "iftruethentrueelsefalse"
        result = vdash("trace", "-r", STEPS, "--width", "300", "-e",
                       "(λf:Bool → Bool. f (f true)) (λb:Bool. if true then true else false)")
        self.assertRegex(squeezed(result.stdout), rf"⟶\(λb:Bool\.{redex}\)[(«]+{redex}[»)]+E-App2")

    def test_trees_are_added_on_request(self):
        text = "if if true then true else true then true else true"
        self.expect(vdash("trace", "--trees", "-r", STEPS, "-e", text), 0, "── E-If\n")
        tree = self.traces(text, "--trees")[0]["steps"][0]["derivation"]
        self.assertEqual((tree["rule"], tree["premises"][0]["rule"]), ("E-If", "E-IfTrue"))

    def test_a_stuck_term_is_blamed_on_its_innermost_part_that_is_no_value(self):
        (trace,) = self.traces("(λb:Bool. b) (true false)", "--unchecked", status=1)
        self.assertEqual((trace["value"], trace["stuck_at"], trace["failure"]["column"]),
                         (None, "true false", 15))
        self.assertIn("stuck", trace["failure"]["message"])

    def test_an_ill_typed_phrase_takes_no_step(self):
        (trace,) = self.traces("true false", status=1)
        self.assertEqual((trace["failure"]["rule"], trace["steps"]), ("T-App", []))

    def test_a_declared_error_ends_the_trace_under_a_congruence_rule(self):
        failure = self.traces("(λb:Bool. b) abort", status=1)[0]["failure"]
        self.assertEqual((failure["kind"], failure["rule"]), ("run-time", "E-Abort"))

    def test_an_endless_trace_shows_its_start_and_says_so(self):
        result = vdash("trace", "--unchecked", "--steps", "3", "-r", STEPS, "-e", OMEGA)
        self.expect(result, 2, "has not ended after 3 steps", "--steps")
        self.assertEqual(result.stdout.count("E-AppAbs"), 3)

    def test_a_definition_puts_its_value_in_later_phrases(self):
        traces = self.traces("a = if true then false else true; f = λb:Bool. a; a = true; f a")
        self.assertEqual(traces[-1]["value"], "false")

    def test_a_store_is_threaded_and_carried_on(self):
        traces = self.traces("a := b := 4; ! b", rules=self.write("counter.yaml", COUNTER))
        self.assertEqual([step["store"] for step in traces[0]["steps"]],
                         ["{b = 4}", "{b = 4, a = 4}"])
        self.assertEqual(traces[1]["value"], "4")

    def test_a_store_inside_the_term_is_written_out(self):
        rules = self.write("pairs.yaml", COUNTER[:COUNTER.index("judgments")] + """\
  - {sort: state, vars: [s], forms: "< t , μ >"}
  - {sort: end, vars: [z], within: state, forms: "< n , μ >"}
judgments:
  - {form: "s ⟶ s'", outputs: [s'], final: z}
rules:
  - {name: Set, rule: "---\\n< x := n , μ > ⟶ < n , μ o {x = n} >"}
""")
        self.assertEqual(squeezed(self.traces("< a := 4, {} >", rules=rules)[0]["value"]),
                         "<4,{a=4}>")

    def test_without_types_there_is_nothing_to_check(self):
        rules = self.write("counter.yaml", COUNTER)
        self.assertEqual(vdash("check", "-r", rules, "-e", "4; ! a").stdout, "ok\nok\n")
        self.assertIn("a value takes no step", vdash("-r", rules, "-e", "4").stderr)
        self.expect(vdash("rules", "test", "--soundness", rules), 2, "has no types")

    def test_big_step_rules_cannot_be_traced(self):
        self.expect(vdash("trace", "-e", "1"), 2, "l5 has no small-step rules")


class Types(TraceTest):
    def test_each_step_preserves_the_type(self):
        (trace,) = self.traces("(λf:Bool → Bool. f) (λb:Bool. b) true", "--types")
        self.assertEqual([(step["type"], step["preserved"]) for step in trace["steps"]],
                         [("Bool", True)] * 2)

    def test_a_step_that_loses_it_ends_the_trace(self):
        careless = CARELESS_IF.format(test="Bool", other="T3")
        text = "if false then true else λb:Bool. b"
        (trace,) = self.traces(text, "--types", rules=self.extension(careless), status=1)
        self.assertEqual(trace["failure"]["kind"], "type-lost")
        self.assertIn("E-IfFalse", trace["failure"]["message"])
        for key, more in [("nothing", ""), ("T1 ~ T2", '  - {name: Any, rule: "---\\nT1 ~ T2"}')]:
            lenient = self.extension(f'judgments:\n  - {{form: "T1 ~ T2"}}\n'
                                     f'  - {{form: "t ⟶ t\'", preserves: "{key}"}}\n'
                                     f'{careless}{more}')
            self.traces(text, "--types", rules=lenient)

    def test_bad_keys_are_refused_at_their_place(self):
        for keys, words in [('preserves: "T <: T"', "between two types"),
                            ("defines: t t", "has a name first")]:
            rules = self.extension(f'judgments:\n  - {{form: "t ⟶ t\'", {keys}}}\n')
            self.expect(vdash("trace", "-r", rules, "-e", "true"), 2, "more.yaml:4:", words)


class Running(TraceTest):
    def test_run_gives_the_last_term(self):
        result = vdash("run", "-r", STEPS, "-e", "f = λb:Bool. b; f false")
        self.assertEqual(result.stdout.splitlines()[-1], "false : Bool")

    def test_run_meets_its_limit_on_an_endless_term(self):
        result = vdash("run", "--unchecked", "--max-steps", "100000", "-r", STEPS, "-e", OMEGA)
        self.expect(result, 2, "more than 100000 steps")

    def test_examples_test_values_and_use_the_step_rules(self):
        self.expect(vdash("rules", "test", STEPS), 0, "3 examples, 0 wrong\n")
        wrong = self.extension('examples: [{input: "(λb:Bool. b) true", value: "false"}]')
        self.expect(vdash("rules", "test", wrong), 1, "has the value `true`")

    def test_the_soundness_search_tests_progress_and_preservation(self):
        def finding(rules):
            result = vdash("rules", "test", "--soundness", "--count", "300", "-f", "json", rules)
            return json.loads(result.stdout.splitlines()[0]).get("kind")

        self.assertIsNone(finding(STEPS))
        self.assertEqual(finding(self.extension(CARELESS_IF.format(test="T1", other="T"))), "stuck")
        self.assertEqual(finding(self.extension(CARELESS_IF.format(test="Bool", other="T3"))),
                         "type-lost")


class UnnamedEvaluationFile(VdashTest):
    def test_lint_and_run_warn_until_it_is_named(self):
        rules = self.write("mine.yaml", "vdash: 1\nextends: stlc\n")
        evaluation = rules.with_name("its-values.yaml")
        evaluation.write_text("vdash: 1\nevaluates: mine.yaml\n")
        warning = "its-values.yaml evaluates this rule set, but is not read with it"
        for linted in (rules, evaluation):
            self.expect(vdash("rules", "lint", linted), 1, warning, "evaluation: its-values.yaml")
        self.assertIn(warning, vdash("run", "-r", rules, "-e", "1").stderr)
        self.assertEqual(vdash("run", "-r", evaluation, "-e", "1").stderr, "")
        rules.write_text("vdash: 1\nextends: stlc\nevaluation: its-values.yaml\n")
        self.assertEqual(vdash("run", "-r", rules, "-e", "1").stderr, "")
        self.expect(vdash("rules", "lint", rules), 0)


class Lint(TraceTest):
    def test_the_textbook_systems_draw_no_warning(self):
        for name in ("steps", "system-f", "linear", "natural-deduction", "declarative-sub"):
            self.expect(vdash("rules", "lint", STEPS.with_name(f"{name}.yaml")), 0)

    def test_a_variable_that_enters_a_context_must_have_a_binder(self):
        rule = ('rules: [{name: T-Let, rule: "Γ ⊢ t1 : T1\\nΓ, x : T1 ⊢ t2 : T2\\n---\\n'
                'Γ ⊢ let x be t1 in t2 : T2"}]\n')
        sort = 'syntax:\n  - sort: term\n    forms: let x be t1 in t2\n'
        self.expect(vdash("rules", "lint", self.extension(rule + sort)), 1,
                    "the rule T-Let puts x into a context, but no `binders` entry binds it")
        binder = '    binders: [{form: "let x be t1 in t2", binds: x, in: t2}]\n'
        self.expect(vdash("rules", "lint", self.extension(rule + sort + binder)), 0)
