"""The steps of a derivation: as numbered text, and as recorded in the page."""

import html
import json
import re

from support import ROOT, VdashTest, vdash

LANGUAGES = sorted(path.stem for path in ROOT.glob("rules/*.yaml"))


def sentences(*arguments):
    text = vdash("step", "--width", "400", *arguments).stdout
    return re.findall(r"^\d+\. +(.*)$", text, re.MULTILINE)


def recordings(*arguments):
    page = vdash("-f", "html", *arguments).stdout
    return [json.loads(text)
            for text in re.findall(r'<script type="application/json">(.*?)</script>', page)]


class NumberedText(VdashTest):
    def test_unknowns_are_as_they_were_at_each_step(self):
        steps = sentences("-e", "((lambda (v) v) 1)")
        solved = steps.index("To make the two agree, T1 becomes number.")
        self.assertIn("With every premise met, Variable concludes Tenv1 |- v : T1.", steps[:solved])
        self.assertEqual(steps[-1], "The derivation is complete: the type is number.")

    def test_a_failure_ends_with_its_explanation(self):
        self.expect(vdash("step", "-e", "(if 1 2 3) 4"), 1, "The phrase has no derivation.",
                    "error: rule If, premise 1 fails", "the type is number")

    def test_definitions_carry_forward(self):
        self.expect(vdash("step", "-e", "(define k #t) k"), 0, "the type is boolean")

    def test_run_steps_through_the_evaluation(self):
        self.expect(vdash("step", "--run", "-r", "msdscript", "-e", "1 + 2"), 0,
                    "Premise 3 of E-Add holds: sum(1, 2) = 3.", "the value is 3")
        result = vdash("step", "--run", "-r", "msdscript", "-e", "1 + _true")
        self.expect(result, 1, "error: rule")
        self.assertNotIn("E-Add", result.stdout)
        self.expect(vdash("step", "--run", "-r", "samples/rules/minimal-stlc.yaml", "-e", "1"), 2,
                    "no evaluation rules")

    def test_the_steps_fit_the_width(self):
        for width in (30, 60, 80):
            text = vdash("step", "--width", str(width), "samples/l5/10-letrec.l5").stdout
            self.assertLessEqual(max(map(len, text.splitlines())), width)

    def test_limits(self):
        self.expect(vdash("step", "--max-output", "500", "-e", "(+ 1 2)"), 2, "--max-output")
        self.expect(vdash("-f", "html", "--max-output", "500", "-e", "(+ 1 2)"), 2, "--max-output")


class Recording(VdashTest):
    def test_the_page_and_the_text_tell_the_same_steps(self):
        for language in LANGUAGES:
            for failing in ([], ["--failing"]):
                programs = vdash("generate", "-r", language, "--count", "5", "--steps", "4-12",
                                 "--seed", "3", *failing)
                self.expect(programs, 0)
                arguments = ("-r", language, self.write("programs", programs.stdout))
                recorded = recordings(*arguments)
                self.assertEqual([not each["holds"] for each in recorded], [bool(failing)] * 5)
                told = [html.unescape(re.sub("<.*?>", "", each["texts"][step["text"]]))
                        .replace("⊢", "|-")
                        for each in recorded for step in each["steps"]["detailed"]]
                listed = sentences(*arguments)
                self.assertEqual([text.split()[:3] for text in told],
                                 [text.split()[:3] for text in listed])

    def test_rules_that_are_set_aside_are_steps_too(self):
        steps = sentences("-e", "+")
        self.assertEqual([step.split()[1] for step in steps if " is tried" in step],
                         ["Variable", "Primitive"])
