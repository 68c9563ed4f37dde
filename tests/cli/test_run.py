"""`vdash run`. Values alone are in tests/cases/run.txt and in the evaluation files' examples.

Each program in samples/running has its output beside it; UPDATE_SAMPLES=1 rewrites those.
"""

import json
import os

from support import ROOT, VdashTest, vdash

FOREVER = '(letrec ((spin (lambda () (spin)))) (display "begun") (spin))'
SUMS = {
    "l5": "(letrec ((s (lambda (k) (if (= k 0) 0 (+ k (s (- k 1))))))) (s 100000))",
    "charme": "(define s : ((Number) -> Number)"
              " (lambda (k : Number) (cond ((zero? k) 0) (else (+ k (s (- k 1))))))) (s 100000)",
    "msdscript": "_letrec s = _fun (k) _if k == 0 _then 0 _else k + s(k + -1) _in s(100000)",
}


def answers(*arguments):
    return [json.loads(line) for line in vdash("run", "-f", "json", *arguments).stdout.splitlines()]


class Run(VdashTest):
    def test_samples(self):
        programs = [path for path in sorted((ROOT / "samples/running").iterdir())
                    if path.suffix != ".output"]
        self.assertTrue(programs)
        for program in programs:
            with self.subTest(sample=program.name):
                result = vdash("run", program.relative_to(ROOT))
                expected = program.with_suffix(".output")
                if os.environ.get("UPDATE_SAMPLES") == "1":
                    expected.write_text(result.stdout, "utf-8")
                self.assertEqual(result.stdout + result.stderr, expected.read_text("utf-8"))
                self.assertEqual(result.status, int(": error:" in result.stdout))

    def test_an_ill_typed_phrase_is_not_run(self):
        failed, after = answers("-e", '(if (display "ran") 1 2) 7')
        self.assertEqual(failed["failure"]["rule"], "If")
        self.assertNotIn("output", failed)
        self.assertEqual(after, {"ok": True, "type": "number", "value": "7"})

    def test_an_ill_typed_phrase_shows_its_typing_tree(self):
        phrase = "(lambda (k) (if k (+ k 1) 2))"
        self.assertEqual(vdash("run", "--derivation", "-e", phrase), vdash("-e", phrase))

    def test_unchecked_gets_stuck_only_where_evaluation_goes(self):
        self.assertEqual(vdash("run", "--unchecked", "-e", "(if #t 1 (2))").stdout, "1\n")
        self.expect(vdash("run", "--unchecked", "-e", "(if #f 1 (2))"), 1,
                    "-e:1:11: error: evaluation is stuck", "only a procedure can be applied")

    def test_a_declared_error_is_not_being_stuck(self):
        for rules, phrase, message in [("l5", "(+ 1 (/ 1 (- 2 2)))", "division by zero"),
                                       ("tinyracket", "(/ 1 0.0)", "division by zero"),
                                       ("charme", "(cond (false 1) (false 2))", "no test"),
                                       ("l5", "(define k k)", "before its definition")]:
            with self.subTest(phrase=phrase):
                result = vdash("run", "-r", rules, "-e", phrase)
                self.expect(result, 1, "run-time error", message)
                self.assertNotIn("stuck", result.stdout)

    def test_a_definition_that_meets_an_error_binds_nothing(self):
        _, failed, used = answers("-e", '(define k "old") (define k (/ 1 0)) k')
        self.assertEqual(failed["failure"]["kind"], "run-time")
        self.assertEqual((used["value"], used["type"]), ('"old"', "string"))

    def test_output_comes_once_and_in_order(self):
        noisy = "(let () (display {}) {})".format
        phrase = f"(if {noisy(1, '#f')} 0 ({noisy(2, '+')} {noisy(3, 0)} {noisy(4, '(/ 1 0)')}))"
        for options in [(), ("--derivation",)]:
            self.assertEqual(answers(*options, "-e", phrase)[0]["output"], "1234")

    def test_output_cannot_control_the_terminal(self):
        program = '(let () (display "\x1b[2J") "\x07")'
        for options in [(), ("--derivation",), ("-f", "outline"), ("-f", "json")]:
            result = vdash("run", *options, "-e", program)
            self.expect(result, 0, "[2J")
            self.assertNotRegex(result.stdout, "[\x07\x1b]")
        self.assertEqual(answers("-e", program)[0]["output"], "\x1b[2J")

    def test_the_tree_is_kept_only_when_asked_for(self):
        self.assertNotIn("derivation", answers("-e", "(if #f 1 2)")[0])
        tree = answers("--derivation", "-e", "(if #f 1 2)")[0]["derivation"]
        self.assertEqual((tree["rule"], tree["judgment"]), ("E-IfFalse", "{} |- (if #f 1 2) => 2"))

    def test_limits(self):
        result = vdash("run", "--max-steps", "5000", "-e", FOREVER)
        self.expect(result, 2, "more than 5000 steps", "--max-steps")
        self.assertEqual(result.stdout, "begun\n")
        self.expect(vdash("run", "--max-output", "20", "-e", f'(display "{"x" * 30}")'), 2,
                    "--max-output")
        for huge in ["1e99999999999999999999", "(letrec ((up (lambda (k) (up (* k k))))) (up 2))"]:
            self.expect(vdash("run", "--max-type-size", "1000", "-e", huge), 2, "--max-type-size")

    def test_recursion_100000_calls_deep(self):
        for rules, program in SUMS.items():
            with self.subTest(rules=rules):
                self.assertEqual(answers("-r", rules, "-e", program)[-1]["value"], "5000050000")
        # With no comparison, only a division by zero can end a countdown.
        down = "((fun down (k : num) : num (+ (/ 1 k) (down (- k 1)))) 100000)"
        self.expect(vdash("run", "-r", "tinyracket", "-e", down), 1, "division by zero")

    def test_a_typing_only_extension_runs_what_it_inherits(self):
        result = vdash("run", "-r", "samples/rules/l5-loops.yaml", "-e", "(+ 1 2) (begin 1)")
        self.expect(result, 1, "3 : number\n", "rule covers `(begin 1)`")

    def test_a_language_without_evaluation_rules_is_refused(self):
        self.expect(vdash("run", "-r", "samples/rules/minimal-stlc.yaml", "-e", "1"), 2,
                    "has no evaluation rules")
