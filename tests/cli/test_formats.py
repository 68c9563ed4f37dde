"""The tree, the outline and JSON."""

import json
import random
import re
import subprocess
import sys
import unicodedata

from support import ROOT, VdashTest, vdash

PROCEDURE = "(lambda ((k : number)) : boolean (< k 9))"


def columns(line):
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else not unicodedata.combining(c)
               for c in line)


def generated(count, depth, seed):
    script = ROOT / "tests/bench/programs.py"
    return subprocess.run([sys.executable, script, str(count), str(depth), str(seed)], check=True,
                          capture_output=True, text=True).stdout


def nested_lets(depth):
    return "".join(f"(let ((v{i} {i})) " for i in range(depth)) + "v0" + ")" * depth


def doubled(times, body):
    return ("(let ((p 1)) " + "(let ((p (cons p p))) " * times + body + ")" * (times + 1))


def steps_drawn(text):
    return sorted(re.findall(r"─ (\w+)", text))


def pieces(text):
    return 1 + len(re.findall(r"^D\d+:$", text, re.MULTILINE))


def steps_outlined(text):
    return sorted(re.findall(r"  by (\w+)", text))


class Tree(VdashTest):
    def assert_fits(self, text, width):
        for line in text.splitlines():
            self.assertLessEqual(columns(line), width, line)

    def test_a_tree_fits_any_width(self):
        chance = random.Random(1)
        programs = generated(12, 4, 1).splitlines()
        spoilt = [re.sub(r"\b\d+\b", chance.choice(["#t", "nowhere", "(newline 1)"]), line, count=1)
                  for line in programs]
        awkward = ['(not "' + "宽字e\u0301" * 60 + '")', "'(" + "datum " * 90 + ")", nested_lets(30),
                   "(lambda (g) (g " + "1 (+ 1 2) " * 20 + "))", "(lambda (" + "k " * 70 + ") k)",
                   doubled(5, "p"), "(+ 1 " + "x" * 300 + ")"]
        source = "\n".join(programs + spoilt + awkward)
        for width in [20, 21, 60, 80, 132, *chance.sample(range(22, 160), 7)]:
            with self.subTest(width=width):
                result = vdash("--width", str(width), *["--ascii"][:width % 2], stdin=source)
                self.assertEqual((result.status, result.stderr), (1, ""))
                self.assert_fits(result.stdout, width)

    def test_every_step_is_drawn_once(self):
        source = "".join(line for line in generated(20, 4, 2).splitlines(keepends=True)
                         if "elsewhere" not in vdash(stdin=line).stdout)
        outlined = steps_outlined(vdash("-f", "outline", stdin=source).stdout)
        self.assertGreater(len(outlined), 100)
        for width in ("40", "80", "132"):
            self.assertEqual(steps_drawn(vdash("--width", width, stdin=source).stdout), outlined)

    def test_premises_are_stacked_only_when_they_do_not_fit_abreast(self):
        self.assertNotIn("│", vdash("--width", "116", "-e", "(+ 1 2)").stdout)
        self.assertEqual(vdash("--width", "80", "-e", "(+ 1 2)").stdout, """\
│ ───────────────────────────────────── Primitive   ──────────────── Number
│ {} |- + : (number * number -> number)             {} |- 1 : number
│
│ ──────────────── Number
│ {} |- 2 : number
└─────────────────────────────────────────────────────────────────── Application
{} |- (+ 1 2) : number
""")

    def test_small_trees_and_a_factorial_are_in_one_piece(self):
        for name in ("l5", "stlc", "msdscript"):
            source = vdash("generate", "-r", name, "--steps", "8-12", "--count", "25").stdout
            self.assertEqual(pieces(vdash("-r", name, "--width", "80", stdin=source).stdout), 1)
            paper = vdash("-r", name, "-f", "latex", stdin=source).stdout
            self.assertEqual((paper.count("\\vdheading{"), paper.count("\\vdit{D}")), (25, 0))
        self.assertEqual(pieces(vdash("--width", "80", "samples/l5/10-letrec.l5").stdout), 1)

    def test_a_deep_tree_is_cut_into_pieces_of_four_steps_or_more(self):
        for depth in range(6, 15):
            text = vdash("--width", "80", stdin="(+ 1 " * depth + "2" + ")" * depth).stdout
            parts = re.split(r"\n\n", text)
            self.assertEqual((len(parts), len(parts) > 1), (pieces(text), True))
            self.assertGreaterEqual(min(len(steps_drawn(part)) for part in parts), 4)

    def test_a_repeated_subtree_is_drawn_once(self):
        text = vdash("-e", "(* (+ 1 2) (+ 1 2))").stdout
        self.assertEqual([text.count(part) for part in ("|- + :", "|- (+ 1 2) :", "elsewhere")],
                         [1, 2, 1])
        self.assertNotIn("elsewhere", vdash("-e", "(* (+ 1 2) (+ 1 3))").stdout)

    def test_a_short_environment_is_written_out(self):
        text = vdash("--width", "80", "-e", "(let ((a 1)) (let ((b 2) (c 3)) a))").stdout
        self.assertIn("{a : number} |- 2 : number", text)
        self.assertTrue(text.endswith("where Tenv1 = {a : number, b : number, c : number}\n"))

    def test_a_true_premise_says_what_was_needed(self):
        result = vdash("-e", "(if (+ 1 2) 1 2)")
        self.expect(result, 1, "{} |- (+ 1 2) : number ✗ needed boolean\n")
        self.assertNotIn("✗ fails", result.stdout)

    def test_a_phrase_gives_up_what_its_premises_show(self):
        body = "(if (< k 100) (+ k 1000000) (- k 2000000))"
        result = vdash("--width", "77", "-e", f"(lambda ((k : number)) : number {body})")
        self.expect(result, 0, "{} |- (lambda ((k : number)) : number (if …)) : (number -> number)")

    def test_ascii(self):
        self.assertTrue(vdash("--ascii", "--width", "40", stdin=nested_lets(9) + "(not 1)")
                        .stdout.isascii())

    def test_colour_marks_only_the_part_that_differs(self):
        text = vdash("--color", "always", "samples/l5/28-inner-difference.l5").stdout
        needed, derived = (re.findall(r"(\S*) ?\x1b\[1;4;31m(.*?)\x1b", line)
                           for line in text.splitlines()[-3:-1])
        self.assertEqual((needed, derived), ([("->\x1b[0m", "boolean")], [("->\x1b[0m", "number")]))
        self.assertEqual(re.sub(r"\x1b\[[\d;]*m", "", text),
                         vdash("samples/l5/28-inner-difference.l5").stdout)


class Environments(VdashTest):
    def legend(self, program):
        lines = vdash("-f", "outline", "-e", program).stdout.splitlines()
        return [line[6:] for line in lines if line.startswith("where ")]

    def test_each_builds_on_an_earlier_one(self):
        self.assertEqual(self.legend("(let ((a 1)) (let ((b #t) (a #f)) a))"),
                         ["Tenv1 = {a : number}", "Tenv2 = Tenv1 o {b : boolean, a : boolean}"])

    def test_equal_ones_share_a_name(self):
        program = "(+ (let ((a 1) (b #t)) a) (let ((b #f) (a 2)) (let ((a 3)) a)))"
        self.assertEqual(self.legend(program), ["Tenv1 = {a : number, b : boolean}"])

    def test_a_tree_lists_only_what_it_uses_of_many_definitions(self):
        program = "".join(f"(define v{i} {i})" for i in range(40)) + "(let ((w v3)) (+ w v7))"
        self.assertEqual(vdash("-e", program).stdout.splitlines()[-2:],
                         ["where Tenv1 = {…, v3 : number, v7 : number}",
                          "      Tenv2 = Tenv1 o {w : number}"])
        self.assertEqual(self.legend(program)[-2].count(" : "), 40)

    def test_a_name_of_the_program_is_not_given(self):
        self.assertEqual(self.legend("(let ((Tenv1 1)) Tenv1)"), ["Tenv2 = {Tenv1 : number}"])


class OutlineAndJson(VdashTest):
    def test_outline(self):
        self.assertEqual(vdash("-f", "outline", "--width", "20", "-e", PROCEDURE).stdout, f"""\
{{}} |- {PROCEDURE} : (number -> boolean)  by Procedure
  Tenv1 |- (< k 9) : boolean  by Application
    Tenv1 |- < : (number * number -> boolean)  by Primitive
    Tenv1 |- k : number  by Variable
    Tenv1 |- 9 : number  by Number
where Tenv1 = {{k : number}}
""")

    def test_json(self):
        result = vdash("-f", "json", "--env", "{k : number}", "-e", "k")
        self.assertEqual(json.loads(result.stdout), {
            "ok": True, "type": "number", "environments": {"Tenv1": "{k : number}"},
            "derivation": {"rule": "Variable", "judgment": "Tenv1 |- k : number",
                           "conditions": ["Tenv1(k) = number"], "premises": []}})

    def test_json_of_a_failure(self):
        answer = json.loads(vdash("-f", "json", "-e", "(if (+ 1 2) #t #f)").stdout)
        wanted = {"rule": "If", "premise": 1, "expected": "boolean", "found": "number", "line": 1,
                  "column": 5, "kind": "mismatch"}
        self.assertEqual({key: answer["failure"][key] for key in wanted}, wanted)
        [test] = answer["derivation"]["premises"]
        self.assertEqual((test["state"], len(test["premises"])), ("fails", 3))
        self.assertEqual(len(answer["derivation"]["unreached"]), 2)

    def test_check_gives_the_same_answers_without_the_tree(self):
        samples = sorted(ROOT.glob("samples/l5/*.l5"))
        whole, brief = ([*map(json.loads, vdash(name, "-f", "json", *samples).stdout.splitlines())]
                        for name in ("derive", "check"))
        for answer in whole:
            del answer["derivation"]
            answer.pop("environments", None)
        self.assertGreaterEqual(len(whole), len(samples))
        self.assertEqual(brief, whole)

    def test_text_stays_text(self):
        string = '"</script> \\" \\\\ é"'
        printed = vdash("-f", "json", "-e", string).stdout
        self.assertNotIn("</", printed)
        self.assertEqual(json.loads(printed)["derivation"]["judgment"],
                         f"{{}} |- {string} : string")


class Sizes(VdashTest):
    def test_a_type_doubled_sixty_times_is_refused(self):
        for arguments in (["check"], ["-f", "tree"], ["-f", "outline"], ["-f", "json"]):
            for body in ("p", "(not p)"):
                result = vdash(*arguments, "--max-type-size", "64K", "-e", doubled(60, body))
                self.expect(result, 2, "--max-type-size")
                self.assertEqual(result.stdout, "")

    def test_output_past_its_limit_is_refused(self):
        for name in ("tree", "outline", "json"):
            result = vdash("-f", name, "--max-output", "10K", "-e", nested_lets(200))
            self.expect(result, 2, "10240 bytes", "--max-output")
            self.assertEqual(result.stdout, "")

    def test_a_deep_tree_is_drawn_in_full(self):
        result = vdash(stdin=nested_lets(3000), megabytes=500)
        self.assertEqual(result.stdout.count("─ Let"), 3000)

    def test_many_operands_are_stacked_in_rows(self):
        result = vdash(stdin="(lambda (g) (g" + " 1" * 5000 + "))", megabytes=500)
        self.assertEqual(result.stdout.count("─ Number"), 5000)
        self.assertNotIn("D9", result.stdout)

    def test_a_long_closure_in_the_legend_is_shortened_and_the_rest_is_kept(self):
        body = "(+ k " * 200 + "1" + ")" * 200
        phrase = f"(let ((f (lambda (k) {body})) (later 2)) later)"
        legend = vdash("run", "--derivation", "-e", phrase).stdout.split("where ")[1]
        self.assertRegex(" ".join(legend.split()), r"= \{f = .*….*, later = 2\}")
