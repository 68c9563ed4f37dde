"""vdash generate, checked by deriving what it prints."""

import json
import re
from collections import Counter

from support import ROOT, VdashTest, vdash

LANGUAGES = sorted(path.stem for path in (ROOT / "rules").glob("*.yaml"))

# No samples, tokens that no usual word fits, no comments, and a judgment without a type.
STATEMENTS = r"""
vdash: 1
name: imp
separator: "."
syntax:
  - {sort: variable, vars: [x], token: '\$[a-z]{2,5}'}
  - {sort: numeral, vars: [n], token: '0x[0-9A-F]{2}h'}
  - {sort: environment, vars: [G], maps: "x : t"}
  - {sort: type, vars: [t], forms: "int\nflag"}
  - sort: expression
    vars: [e]
    parentheses: true
    forms: "x\nn"
    operators: [{form: "e + e", level: 6, assoc: left}, {form: "e < e", level: 4, assoc: none}]
  - {sort: statement, vars: [s], forms: "x := e\nvar x : t = e in s\nwhile e do s\nprint e"}
judgments: [{form: "G |- e : t", outputs: [t]}, {form: "G |- s ok"}]
rules:
  - {name: Int, rule: "---\nG |- n : int"}
  - {name: Var, rule: "G(x) = t\n---\nG |- x : t"}
  - {name: Add, rule: "G |- e1 : int\nG |- e2 : int\n---\nG |- e1 + e2 : int"}
  - {name: Less, rule: "G |- e1 : int\nG |- e2 : int\n---\nG |- e1 < e2 : flag"}
  - {name: Assign, rule: "G(x) = t\nG |- e : t\n---\nG |- x := e ok"}
  - {name: Declare, rule: "G |- e : t\nG, x : t |- s ok\n---\nG |- var x : t = e in s ok"}
  - {name: While, rule: "G |- e : flag\nG |- s ok\n---\nG |- while e do s ok"}
  - {name: Print, rule: "G |- e : t\nt != flag\n---\nG |- print e ok"}
"""

WITHOUT_NAMES = r"""
vdash: 1
name: arith
separator: ";"
syntax:
  - {sort: type, vars: [T], forms: "Nat\nBool"}
  - {sort: term, vars: [t], parentheses: true, forms: "zero\nsucc t\niszero t"}
judgments: [{form: "t : T", outputs: [T]}]
rules:
  - {name: Zero, rule: "---\nzero : Nat"}
  - {name: Succ, rule: "t : Nat\n---\nsucc t : Nat"}
  - {name: IsZero, rule: "t : Nat\n---\niszero t : Bool"}
"""


def steps(node):
    """The rule applications in a tree. What was not reached has no rule."""
    found = [node] if node.get("rule") else []
    return found + [step for premise in node.get("premises", []) for step in steps(premise)]


def rules_of(answer):
    return [step["rule"] for step in steps(answer["derivation"])]


class GenerateTest(VdashTest):
    def generate(self, *options, rules="l5", count=30):
        result = vdash("generate", "-r", rules, "--count", str(count), "--seed", "1", *options)
        self.expect(result, 0)
        return result.stdout

    def answers(self, *options, rules="l5", count=30, env=()):
        """Generates problems, and derives them all as one file."""
        text = self.generate(*options, *env, rules=rules, count=count)
        result = vdash("-r", rules, "-f", "json", *env, stdin=text)
        self.assertEqual(result.stderr, "")
        answers = [json.loads(line) for line in result.stdout.splitlines()]
        self.assertEqual(len(answers), count)
        return answers

    def test_problems_hold_and_have_the_steps_asked_for(self):
        for language in LANGUAGES:
            with self.subTest(language):
                for answer in self.answers("--steps", "8-14", rules=language, count=20):
                    self.assertTrue(answer["ok"])
                    self.assertIn(len(rules_of(answer)), range(8, 15))

    def test_an_exact_size(self):
        for size in (1, 9, 60):
            for answer in self.answers("--steps", str(size), count=2):
                self.assertEqual(len(rules_of(answer)), size)

    def test_every_rule_asked_for_is_used(self):
        for language, rules, more in [("l5", "Letrec,If", []), ("l5", "Program", []),
                                      ("l5", "Let,If", ["--failing"]),
                                      ("sub", "S-Arrow,T-Proj", []), ("charme", "Cond", [])]:
            with self.subTest(language=language, rules=rules):
                for answer in self.answers("--using", rules, *more, rules=language, count=5):
                    self.assertLessEqual(set(rules.split(",")), set(rules_of(answer)))

    def test_a_set_gives_every_rule_a_turn(self):
        used = {rule for answer in self.answers(rules="tinyracket") for rule in rules_of(answer)}
        self.assertLessEqual({"If", "Let", "Procedure", "Application", "Pair", "Car", "Cdr",
                              "Arithmetic", "Variable"}, used)

    def test_problems_define_nothing_for_each_other(self):
        for answer in self.answers(count=60):
            self.assertTrue(answer["derivation"]["judgment"].startswith("{} |- "))

    def test_proper_subtypes_occur(self):
        pairs = [step["judgment"].split(" <: ")
                 for answer in self.answers("--using", "S-Rcd", rules="sub", count=10)
                 for step in steps(answer["derivation"]) if step["rule"] == "S-Rcd"]
        self.assertGreaterEqual(sum(sub != wider for sub, wider in pairs), 4)

    def test_problems_are_worth_setting(self):
        problems = self.generate("--steps", "8-14", rules="msdscript", count=100).splitlines()[1:]
        self.assertEqual(len(set(problems)), 100)
        for problem in problems:
            bound = re.findall(r"(?:_let |_letrec |_fun \()(\w+)", problem)
            words = Counter(re.findall(r"\w+", problem))
            self.assertEqual(len(bound), len(set(bound)), problem)
            self.assertTrue(all(words[name] > 1 and len(name) <= 2 for name in bound), problem)
            self.assertNotRegex(problem, r"_if _(true|false) _then")
        self.assertTrue(any(re.search(r"_fun \(\w\)", problem) for problem in problems))
        self.assertTrue(any(re.search(r"_fun \(\w : ", problem) for problem in problems))

    def test_errors_are_spread_over_the_premises(self):
        answers = self.answers("--failing", "--steps", "8-14", count=40)
        self.assertFalse(any(answer["ok"] for answer in answers))
        self.assertTrue(all(8 <= len(rules_of(answer)) <= 14 for answer in answers))
        blamed = Counter((each["failure"]["rule"], each["failure"]["premise"]) for each in answers)
        self.assertLessEqual({("If", 1), ("If", 3), ("Application", 1), ("Application", 2),
                              ("Let", 2), ("Letrec", 3), ("Procedure", 3), ("Variable", 1)},
                             set(blamed))
        self.assertLessEqual(max(blamed.values()), 8)

    def test_a_failing_problem_has_no_second_error(self):
        """Each problem holds once the one rule that it breaks stops comparing that premise."""
        lax = {("T-If", 1): ("e1 : t1, e2 : t, e3 : t", "if e1 then e2 else e3 : t"),
               ("T-If", 3): ("e1 : Bool, e2 : t, e3 : t3", "if e1 then e2 else e3 : t"),
               ("T-Add", 1): ("e1 : t1, e2 : Nat", "e1 + e2 : Nat"),
               ("T-Add", 2): ("e1 : Nat, e2 : t2", "e1 + e2 : Nat"),
               ("T-App", 2): ("e1 : t1 -> t2, e2 : t3", "e1 e2 : t2")}
        problems = self.generate("--failing", rules="stlc").splitlines()[1:]
        failures = [answer["failure"] for answer in self.answers("--failing", rules="stlc")]
        for (name, number), (premises, conclusion) in lax.items():
            lines = [f"Tenv |- {premise}" for premise in premises.split(", ")]
            rule = {"name": name, "rule": "\n".join([*lines, "---", f"Tenv |- {conclusion}"])}
            path = self.write("lax.yaml", json.dumps(
                {"vdash": 1, "name": "lax", "extends": "stlc", "rules": [rule]}))
            broken = [problem for problem, failure in zip(problems, failures)
                      if (failure["rule"], failure["premise"]) == (name, number)]
            self.assertTrue(broken)
            self.expect(vdash("check", "-r", path, stdin="\n".join(broken)), 0)

    def test_an_environment_is_used_and_never_hidden(self):
        env = ("--env", "{x : number, f : (number -> boolean)}")
        self.assertTrue(all(answer["ok"] for answer in self.answers(env=env, count=10)))
        for problem in self.generate(*env, count=10).splitlines()[1:]:
            self.expect(vdash("check", "-e", problem), 1)
            self.assertNotRegex(problem, r"\([xf] : ")

    def test_an_instructors_language(self):
        rules = self.write("imp.yaml", STATEMENTS)
        for answer in self.answers("--using", "While,Assign", rules=rules, count=5):
            self.assertTrue(answer["ok"])
            self.assertLessEqual({"While", "Assign"}, set(rules_of(answer)))
        self.assertFalse(any(each["ok"] for each in self.answers("--failing", rules=rules)))

    def test_a_seed_gives_the_same_problems_everywhere(self):
        rules = self.write("imp.yaml", STATEMENTS)
        self.assertEqual(self.generate(rules=rules, count=3).splitlines(), [
            "var $ba : flag = 0x13h < 0x23h in while $ba do print 0x12h .",
            "var $ab : int = 0x11h in while $ab < 0x13h do print 0x22h + $ab .",
            "var $ab : int = 0x31h in var $bc : flag = $ab < 0x12h in while $bc do $ab := 0x33h .",
        ])
        self.assertNotEqual(self.generate(), self.generate("--seed", "2"))

    def test_an_unseeded_run_says_how_to_repeat_it(self):
        first = vdash("generate", "--using", "If", "--using", " Let ,", "--failing")
        heading = first.stdout.splitlines()[0].split()
        self.assertEqual(heading[:2], [";", "vdash"])
        self.assertEqual(vdash(*heading[2:]).stdout, first.stdout)

        rules = self.write("imp.yaml", STATEMENTS)
        first = vdash("generate", "-r", rules)
        seed = re.search(r"--seed (\d+)", first.stderr).group(1)
        self.assertEqual(vdash("generate", "-r", rules, "--seed", seed).stdout, first.stdout)

    def test_the_output_file_picks_the_language(self):
        path = self.scratch() / "set.msd"
        self.expect(vdash("generate", "--env", "{y :\n Num}", "-o", path), 0)
        self.expect(vdash("check", "--env", "{y : Num}", path), 0)

    def test_a_refusal_gives_its_reason_and_writes_nothing(self):
        arith = self.write("arith.yaml", WITHOUT_NAMES)
        path = self.scratch() / "set.txt"
        for options, *phrases in [
            (["--using", "Lett"], "l5 has no typing rule `Lett`", "did you mean `Let`?"),
            (["--using", "Unheard"], "the rules are Number, Boolean,"),
            (["-r", "sub", "--using", "Join"], "no tree shows"),
            (["--using", "Letrec,If", "--steps", "3-5"], "needs at least 6"),
            (["-r", "sub", "--using", "S-Arrow", "--steps", "4"], "allow more steps"),
            (["-r", arith, "--steps", "1-3", "--count", "6"], "found only 5 distinct problems"),
            (["--steps", "9-3"], "is empty"),
            (["--steps", "many"], "such as 10 or 8-14"),
            (["--steps", "0"], "from 1 to 200"),
            (["--steps", "1-99999999999999999999999"], "from 1 to 200"),
            (["--count", "0"], "--count"),
            (["--max-steps", "1"], "could not be checked"),
            (["--env", "{y :"], "error"),
            (["quiz.l5"], "reads no program"),
        ]:
            with self.subTest(options):
                self.expect(vdash("generate", "--seed", "1", "-o", path, *options), 2, *phrases)
                self.assertFalse(path.exists())
