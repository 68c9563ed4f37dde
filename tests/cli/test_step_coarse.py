"""Two steps for each rule of the tree, and what a recording costs."""

import json
import re

from support import ROOT, VdashTest, vdash


def sentences(*arguments):
    listing = vdash("step", "--coarse", "--width", "10000", *arguments).stdout
    return re.findall(r"^\d+\. +(.*)", listing, re.MULTILINE)


def walk(node):
    yield "is applied to", node["rule"]
    for premise in node["premises"]:
        yield from walk(premise)
    yield "concludes", node["rule"]


class CoarseSteps(VdashTest):
    def assert_follows_the_tree(self, steps, tree):
        told = [re.search(r"[Rr]ule (\S+) (is applied to|concludes)", step) for step in steps[1:-1]]
        self.assertEqual([(step[2], step[1]) for step in told], list(walk(tree)))

    def test_they_walk_the_final_tree_of_each_sample(self):
        walked = 0
        for path in sorted((ROOT / "samples/l5").glob("*.l5"))[:12]:
            reports = vdash("-f", "json", path).stdout.splitlines()
            if len(reports) == 1 and json.loads(reports[0])["ok"]:
                self.assert_follows_the_tree(sentences(path), json.loads(reports[0])["derivation"])
                walked += 1
        self.assertGreater(walked, 4)

    def test_a_premise_taken_over_comes_after_the_rule_that_stays(self):
        phrase = ("-e", "(if (< 2 1) 1 (if #f 2 3))")
        tree = json.loads(vdash("run", "--derivation", "-f", "json", *phrase).stdout)["derivation"]
        self.assert_follows_the_tree(sentences("--run", *phrase), tree)

    def test_solutions_are_told_and_a_failure_once(self):
        steps = sentences("-e", "((lambda (v) v) 1)")
        self.assertIn("With T1 = number, rule Application", steps[-2])
        steps = sentences("-e", "(not (if 1 #t #f))")
        self.assertEqual([step for step in steps if "fails" in step],
                         ["Premise 1 of If needs boolean and gets number, so it fails."])

    def test_a_call_with_many_operands_takes_little_memory(self):
        call = "(lambda (f) (f" + " 1" * 1000 + "))"
        for command in (["step", "--list"], ["-f", "html"]):
            self.expect(vdash(*command, "-e", call, megabytes=120), 0)


class Habits(VdashTest):
    def test_help_and_exit_are_commands_unless_they_are_bound(self):
        result = vdash("repl", stdin="help\nexit\n7\n")
        self.expect(result, 0, ":tree [PHRASE]")
        self.assertNotIn("7 : number", result.stdout)
        self.expect(vdash("repl", stdin="(define exit 3)\nexit\n7\n"), 0, "3 : number", "7 : n")
