"""`vdash worksheet`: the file, the handouts and the keys."""

import html
import json
import re

from support import ROOT, VdashTest, vdash

EXAMPLE = ROOT / "samples" / "worksheets" / "worksheet.yaml"
FORMATS = ("text", "latex", "html")


def sheet(*problems, **keys):
    """A worksheet file's text, with its first problem on line 3."""
    lines = ["vdash: 1", "problems:", *(f"  - {json.dumps(problem)}" for problem in problems),
             *(f"{key}: {json.dumps(value)}" for key, value in keys.items())]
    return "\n".join(lines) + "\n"


class WorksheetTest(VdashTest):
    def make(self, text, *options, name="sheet.yaml"):
        return vdash("worksheet", self.write(name, text), *options)

    def printed(self, text, *options, name="sheet.yaml"):
        result = self.make(text, *options, name=name)
        self.expect(result, 0)
        return result.stdout


class Handouts(WorksheetTest):
    def test_the_example_has_its_title_name_line_points_and_rules(self):
        self.expect(vdash("worksheet", EXAMPLE), 0,
                    "Week 7: typing derivations (100% closed book & no_notes)\n18 points\n",
                    "\nName: \n", "Name the rule at every step.", "Problem 6 (4 points)",
                    "Goal: {y : number} |- (let ((z (* y y))) (< z 10)) : ?",
                    "Tenv1 |- k : ?  by ?", "where Tenv1 = {k : ?}", "─ Letrec\n",
                    "< > = : (number * number -> boolean)")

    def test_the_key_has_the_same_problems_and_their_answers(self):
        handout, key = vdash("worksheet", EXAMPLE), vdash("worksheet", EXAMPLE, "--answers")
        self.expect(key, 0, "Type: ((number -> boolean) -> boolean)", "Rule: If\nPremise: 3\n",
                    "rule If, premise 3 fails", "Tenv2 |- z : number  by Variable")
        problems = [re.findall(r"^=== Problem.*|^Goal.*", each.stdout, re.M)
                    for each in (handout, key)]
        self.assertEqual(len(problems[0]), 12)
        self.assertEqual(*problems)

    def test_only_the_rules_that_could_apply_are_printed(self):
        def rules(*options, **keys):
            text = self.printed(sheet({"task": "derive", "input": "(if #t 1 2)"}, **keys), *options)
            return re.findall(r"─ (\w+)$", text, re.M)

        self.assertEqual(rules(), ["Number", "Boolean", "If"])
        self.assertEqual(rules(show_rules=False), [])
        self.assertEqual(rules("--no-rules"), [])
        self.assertIn("Letrec", rules(show_rules="all"))

    def test_room_grows_with_the_answer(self):
        def room(phrase):
            text = self.printed(sheet({"task": "derive", "input": phrase}), "--no-rules")
            return text.split("Derivation:\n")[1].count("\n")

        self.assertEqual([room("1"), room("(not #t)"), room("(+ (+ 1 2) (+ 3 4))")], [4, 4, 12])

    def test_a_narrow_handout_fits(self):
        text = vdash("worksheet", EXAMPLE, "--width", "60", "--ascii").stdout
        self.assertTrue(text.isascii())
        self.assertEqual([line for line in text.splitlines()
                          if len(line) > 60 and not line.endswith("by ?")], [])

    def test_text_stays_text_in_a_page(self):
        nasty = "</script><b>&"
        page = self.printed(sheet({"task": "derive", "input": f'"{nasty}"', "note": nasty},
                                  title=nasty, instructions=nasty), "-f", "html")
        self.assertNotIn(nasty, page)
        self.assertEqual(html.unescape(page).count(nasty), 5)


class NoAnswers(WorksheetTest):
    """Two problems with different answers get handouts that differ only as their texts do."""

    def printed(self, *arguments, **keys):
        """Less the engine and the script, which are the same in all; the page's data stays."""
        fixed = r'(?s)<(script|template) (?!type="application/json").*?</\1>'
        return re.sub(fixed, "", super().printed(*arguments, **keys))

    def assert_alike(self, problem, first, second, **keys):
        for name in FORMATS:
            with self.subTest(format=name):
                one, other = (self.printed(sheet({**problem, "input": problem["input"] % word},
                                                 **keys),
                                           "-f", name) for word in (first, second))
                self.assertIn(first, one)
                self.assertEqual(one.replace(first, second), other)

    ENV = "{qqq : boolean, www : number, zzz : (Pair string (Pair string string))}"

    def test_nothing_tells_whether_there_is_a_type(self):
        self.assert_alike({"task": "type", "env": self.ENV.replace("qqq", "qqa"),
                           "input": "(if %s (let ((x 'a)) 1) 2)"}, "qqb", "qqa")

    def test_nothing_tells_which_premise_fails(self):
        self.assert_alike({"task": "fail", "env": "{qqa : boolean}", "input": '(if %s 1 "s")'},
                          "qqb", "qqa")

    def test_blanks_and_the_legend_tell_no_type_or_rule(self):
        self.assert_alike({"task": "complete", "input": "(let ((x %s)) (let ((y x)) y))"},
                          "string=?", "boolean?", show_rules=False)

    def test_subtyping_steps_tell_no_type(self):
        text = self.printed(sheet({"task": "complete", "hide": ["types"],
                                   "input": r"(\r : Top. r) 1"}, rules="sub"), "--no-rules")
        self.assertIn("? <: ?  by S-Top", text)
        self.assertNotIn("Nat", text.replace("T-Nat", ""))

    def test_a_later_goal_does_not_tell_what_a_definition_bound(self):
        for name in FORMATS:
            text = self.printed("(define k (lambda (x) (not x)))\n(k #t)\n", "-f", name,
                                "--no-rules", name="week.l5")
            self.assertIn("what the problems above define", text.replace("\n", " "))
            self.assertNotIn("boolean", text)


class Variants(WorksheetTest):
    def test_files_of_an_earlier_run_are_kept_and_pointed_out(self):
        folder = self.scratch()
        warnings = [vdash("worksheet", EXAMPLE, "--variants", count, "-o", folder).stderr
                    for count in ("3", "3", "2", "10")]
        self.assertEqual(warnings[:2], ["", ""])
        self.assertIn("also holds 2 handouts or keys", warnings[2])
        self.assertIn("also holds 6 handouts or keys", warnings[3])
        self.assertTrue((folder / "key-3.txt").exists())

    def test_each_variant_can_be_made_again_alone(self):
        folder = self.scratch() / "out"
        self.expect(vdash("worksheet", EXAMPLE, "--variants", "10", "--seed", "7", "-o", folder), 0)
        self.assertEqual(sorted(path.name for path in folder.iterdir()),
                         [f"{kind}-{n:02}.txt" for kind in ("handout", "key")
                          for n in range(1, 11)])
        for name, options in (("handout", []), ("key", ["--answers"])):
            alone = vdash("worksheet", EXAMPLE, "--variant", "9", "--seed", "7", *options).stdout
            self.assertIn("Variant: 9, seed 7\n", alone)
            self.assertEqual((folder / f"{name}-09.txt").read_text("utf-8"), alone)
        self.assertEqual(len({path.read_text("utf-8").split("Problem 5")[1]
                              for path in folder.glob("handout*")}), 10)

    def test_the_seed_comes_from_the_option_then_the_file(self):
        text = sheet({"task": "derive", "generate": {"count": 3}}, seed=5)
        self.assertEqual(self.printed(text), self.printed(text, "--seed", "5"))
        self.assertNotEqual(self.printed(text).split("Problem 1")[1],
                            self.printed(text, "--seed", "6").split("Problem 1")[1])

    def test_mixed_problems_come_with_and_without_a_type(self):
        key = self.printed(sheet({"task": "type", "generate": {"count": 12, "failing": "mixed"}}),
                           "--answers")
        self.assertIn(key.count("Type: no type"), range(1, 12))

    def test_a_generated_problem_fits_its_task(self):
        many = {"task": "type", "generate": {"count": 40}}
        self.expect(self.make(sheet(many, rules="charme")), 0)
        self.expect(self.make(sheet({"task": "type", "generate": {"using": ["Define"]}},
                                    rules="charme")), 2, "sheet.yaml:3:", "fits none")

    def test_no_input_is_overwritten_and_nothing_is_written_first(self):
        source = self.write("key-2.txt", "(+ 1 2)\n")
        self.expect(vdash("worksheet", source, "-o", source), 2, "one of the inputs")
        self.expect(vdash("worksheet", source, "--variants", "3", "-o", source.parent), 2,
                    "one of the inputs", "all alike")
        self.assertEqual(list(source.parent.iterdir()), [source])
        self.assertEqual(source.read_text(), "(+ 1 2)\n")

    def test_a_folder_is_needed(self):
        self.expect(vdash("worksheet", EXAMPLE, "--variants", "2"), 2, "-o")
        self.expect(vdash("worksheet", EXAMPLE, "--variants", "2", "-o", self.write("a", "")), 2,
                    "a file has its name")


class Files(WorksheetTest):
    def test_rules_are_found_beside_the_worksheet(self):
        path = self.write("sheet.yaml", sheet({"task": "derive", "input": "1"}, rules="mine.yaml"))
        rules = path.parent / "mine.yaml"
        rules.write_text("vdash: 1\nname: mine\nextends: stlc\n")
        self.expect(vdash("worksheet", path, "--answers"), 0, "1 : Nat  by T-Nat")
        self.expect(vdash("worksheet", path, "-o", rules), 2, "one of the inputs")

    def test_a_program_is_a_worksheet_in_its_own_language(self):
        self.expect(self.make("_true ;; 1 + 2", "--answers", name="week 2.msd"), 0, "week 2\n",
                    "Problem 2 (1 point)", "1 + 2 : Num  by Add")
        self.expect(self.make("1\n(+ 1 #t)\n", name="a.l5"), 2,
                    "a.l5:2:1: error: the task `derive`")
        self.expect(self.make("; nothing\n", name="a.l5"), 2, "no phrase")

    def test_each_mistake_has_its_line(self):
        for problem, message in [
            ({"task": "derive", "input": "(+ 1 #t)"}, "rule Application, premise 2 fails"),
            ({"task": "complete", "input": "x"}, "needs a well-typed phrase"),
            ({"task": "fail", "input": "1"}, "this one is well typed"),
            ({"task": "fail", "input": "{} |- 1 : boolean"}, "no premise is to blame"),
            ({"task": "type", "input": "{} |- 1 : number"}, "whole statement"),
            ({"task": "type", "input": "1 2"}, "a second starts here"),
            ({"task": "type", "input": "(+ 1"}, "`(`"),
            ({"task": "type", "input": "1", "env": "{x}"}, "expected"),
            ({"task": "drive", "input": "1"}, "`derive`"),
            ({"task": "type"}, "either `input` or `generate`"),
            ({"task": "type", "input": "1", "generate": {}}, "not both"),
            ({"task": "type", "input": "1", "hide": ["rules"]}, "`hide` is for"),
            ({"task": "type", "input": "1", "points": 5000}, "from 0 to 1000"),
            ({"task": "type", "generate": {"count": 0}}, "from 1 to 1000"),
            ({"task": "type", "generate": {"steps": "many"}}, "steps"),
            ({"task": "type", "generate": {"using": ["Lett"]}}, "`Let`"),
            ({"task": "derive", "generate": {"failing": True}}, "always well typed"),
        ]:
            with self.subTest(problem=problem):
                self.expect(self.make(sheet(problem)), 2, "sheet.yaml:3:", message)

    def test_all_misfits_are_reported_and_no_file_is_left(self):
        out = self.scratch() / "out.txt"
        self.expect(self.make(sheet({"task": "fail", "input": "1"},
                                    {"task": "derive", "input": "x"}), "-o", out), 2,
                    "sheet.yaml:3:", "sheet.yaml:4:")
        self.assertEqual(list(out.parent.iterdir()), [])

    def test_mistakes_in_the_file_as_a_whole(self):
        self.expect(self.make("vdash: 1\nproblems: []\n"), 2, "no problems")
        self.expect(self.make(sheet({"task": "type", "input": "1"}, rules="stlk")), 2,
                    "sheet.yaml:4:", "`stlc`")
        self.expect(self.make(sheet({"task": "type", "input": "(define k : Number 1)"},
                                    rules="charme")), 2, "gives no type")
