"""`vdash verify` reads a derivation however it is laid out, and no layout hides a mistake."""

import functools
import json
import random
import re

from support import ROOT, vdash
from written import IF, VerifyTest

LANGUAGES = ["l5", "l5-poly", "stlc", "sub", "msdscript", "tinyracket", "charme"]
ONE = "{} |- 1 : number"


class Step:
    def __init__(self, line):
        self.judgment, self.rule = line.strip().rsplit("  by ", 1)
        self.premises = []


def depth_of(line):
    return len(line) - len(line.lstrip())


def tree_of(lines):
    path = []
    for line in lines:
        del path[depth_of(line) // 2:]
        path.append(Step(line))
        if len(path) > 1:
            path[-2].premises.append(path[-1])
    return path[0]


def below(step):
    return [f"{step.judgment}  by {step.rule}",
            *("\t" + line for premise in step.premises for line in below(premise))]


def above(step):
    return [*("  " + line for premise in reversed(step.premises) for line in above(premise)),
            f"{step.judgment}  [{step.rule}]"]


def numbered(step, lines=None):
    lines = [] if lines is None else lines
    cited = [str(len(numbered(premise, lines))) for premise in step.premises]
    lines.append(f"({len(lines) + 1}) {step.judgment}   {step.rule} {', '.join(cited)}")
    return lines


def braced(step):
    inner = ["; (* next *)\n".join("\n".join(braced(premise)) for premise in step.premises)]
    return [step.judgment, f"by {step.rule} // as it says", "{", *inner, "}"]


def drawn(step):
    """Centred, as by hand."""
    blocks = [drawn(premise) for premise in step.premises]
    height = max(map(len, blocks), default=0)
    blocks = [[row.ljust(max(map(len, block))) for row in [""] * (height - len(block)) + block]
              for block in blocks]
    rows = ["    ".join(parts) for parts in zip(*blocks)]
    width = max(len(row) for row in [step.judgment, *rows])
    return [*rows, "-" * width + f" ({step.rule})", step.judgment.center(width).rstrip()]


def split_type(judgment):
    depth = 0
    for at in range(len(judgment) - 1, 0, -1):
        depth += (judgment[at] in ")}") - (judgment[at] in "({")
        if depth == 0 and judgment[at:at + 2] == ": ":
            return judgment[:at], judgment[at:]
    raise AssertionError(judgment)


def elided(step):
    """Only the root shows its phrase."""
    for premise in step.premises:
        elided(premise)
        if " |- " in premise.judgment:
            premise.judgment = f"{premise.judgment.split(' |- ')[0]} |- … " + split_type(
                premise.judgment)[1]
    return below(step)


LAYOUTS = [below, above, numbered, braced, drawn, elided]


def spoilt(lines, at, other_rule):
    """The outline with step `at` spoilt, in each way."""
    statement, _ = lines[at].rsplit("  by ", 1)
    retyped = split_type(statement)[0] + ": T99" + "".join(re.findall(" => .*", statement))
    changes = [f"{statement}  by {other_rule}", lines[at].replace(statement, retyped, 1)]
    end = next((i for i in range(at + 1, len(lines)) if depth_of(lines[i]) <= depth_of(lines[at])),
               len(lines))
    if at > 0:
        yield lines[:at] + lines[end:]
        yield lines[:end] + lines[at:]
    if at > 0 and " |- " in statement:
        changes.append(lines[at].replace(" |- ", ", spare : T99 |- ", 1))
    for change in changes:
        yield lines[:at] + [change] + lines[at + 1:]


@functools.cache
def programs_of(language):
    return vdash("generate", "-r", language, "--count", "6", "--steps", "6-24", "--seed",
                 "11").stdout


class Properties(VerifyTest):
    def outlines(self, language):
        """The steps and the `where` lines of each."""
        samples = [path for path in sorted(ROOT.glob(f"samples/{language}/0*"))
                   if path.suffix != ".expected"]
        printed = vdash("-r", language, "-f", "outline", "-", *samples, stdin=programs_of(language))
        self.expect(printed, 0)
        return [([line for line in text.splitlines() if not line.startswith("where ")],
                 [line for line in text.splitlines() if line.startswith("where ")])
                for text in printed.stdout.split("\n\n")]

    def verdicts(self, language, layout, outlines):
        texts = ["\n".join(layout(tree_of(steps)) + legend) for steps, legend in outlines]
        result = vdash("verify", "-r", language, "-f", "json", stdin="\n\n".join(texts))
        found = [json.loads(line)["verdict"] for line in result.stdout.splitlines()]
        self.assertEqual(len(found), len(texts), result.stderr)
        return zip(found, texts)

    def test_right_outlines_pass_and_spoilt_ones_do_not_in_any_layout(self):
        chance = random.Random(4)
        for language in LANGUAGES:
            outlines = self.outlines(language)
            self.assertGreaterEqual(len(outlines), 6)
            rules = sorted({Step(line).rule for steps, _ in outlines for line in steps})
            for layout in LAYOUTS:
                with self.subTest(language=language, layout=layout.__name__):
                    for verdict, text in self.verdicts(language, layout, outlines):
                        self.assertEqual(verdict, "ok", text)
                    bad = []
                    for steps, legend in outlines:
                        at = chance.randrange(len(steps))
                        other = chance.choice([rule for rule in rules
                                               if rule != Step(steps[at]).rule])
                        bad += [(lines, legend) for lines in spoilt(steps, at, other)]
                    for verdict, text in self.verdicts(language, layout, bad):
                        self.assertEqual(verdict, "wrong", text)

    def test_names_need_no_definitions_and_hide_no_mistake(self):
        chance = random.Random(5)
        for language in LANGUAGES:
            outlines = [steps for steps, _ in self.outlines(language)
                        if steps[0].startswith("{} |- ") and " => " not in steps[0]]
            for verdict, text in self.verdicts(language, below, [(each, []) for each in outlines]):
                self.assertEqual(verdict, "ok", text)
            bad = [(lines, []) for steps in outlines
                   for lines in spoilt(steps, chance.randrange(len(steps)), "Nothing")]
            for verdict, text in self.verdicts(language, below, bad):
                self.assertEqual(verdict, "wrong", text)

    def test_all_that_vdash_prints_verifies(self):
        for language in LANGUAGES:
            programs = programs_of(language)
            for options in (["-f", "numbered"], ["-f", "braces"], ["--width", "80"],
                            ["--width", "44", "--ascii"], ["--width", "200"]):
                with self.subTest(language=language, options=options):
                    printed = vdash("-r", language, *options, "-", stdin=programs).stdout
                    found = self.derivations(printed, language)
                    self.assertEqual([each["verdict"] for each in found], ["ok"] * 6, printed)

    def test_evaluations_verify_by_the_language_s_name(self):
        for language, program in (("l5", "((lambda (x) (* x 2)) 3) (lambda (y) y)"),
                                  ("stlc", "(\\x. \\y. x + y) 1 2 ;; 19")):
            for layout in ("outline", "numbered", "braces", "tree"):
                printed = vdash("run", "-r", language, "-f", layout, "-e", program).stdout
                self.assertIn(" E-App", printed)
                self.passes(printed, language)
        text = (ROOT / "tests/derivations/evaluation.stlc.txt").read_text()
        self.wrong(text.replace("13", "14"), 1, "`13`", "stlc")

    def test_a_recursive_closure_holds_its_own_environment(self):
        printed = vdash("run", "-f", "outline", "-e",
                        "(letrec ((f (lambda (n) (if (= n 0) 1 (f (- n 1)))))) (f 1))").stdout
        self.assertRegex(printed, r"where Env1 = \{f = .* Env1\)\}")
        self.passes(printed)


class Examples(VerifyTest):
    def test_each_file_is_right(self):
        files = sorted((ROOT / "tests/derivations").iterdir())
        result = vdash("verify", "-f", "json", *files)
        self.expect(result, 0)
        self.assertEqual(len(result.stdout.splitlines()), len(files))


class Indented(VerifyTest):
    def test_a_list_with_bullets(self):
        self.passes(IF.replace("{} |-", "- {} |-"))

    def test_premises_above_in_one_derivation_and_below_in_the_next(self):
        upward = "".join(reversed(IF.splitlines(keepends=True)))
        found = self.derivations("\n".join([IF, upward, IF, upward + upward]))
        self.assertEqual([each["verdict"] for each in found], ["ok"] * 5)

    def test_no_break_spaces_make_a_column(self):
        self.passes(f"1. {ONE}  Number".replace(" ", "\u00a0"))


class Numbered(VerifyTest):
    LINES = "1. {} |- #t : boolean by Boolean\n2. {} |- 1 : number by Number\n"

    def test_ways_to_cite(self):
        for citation in ("by If 1,2,2", "by If (1, 2, 2)", "by If from lines 1-2 and 2",
                         "[If 2 2 1]", "by 1, 2, 2, If", "  If: (1), (2), (2)"):
            self.passes(f"{self.LINES}3. {{}} |- (if #t 1 1) : number {citation}")

    def test_the_conclusion_may_come_first(self):
        self.passes("3) {} |- (if #t 1 1) : number by If 1, 2, 2\n" + self.LINES)

    def test_a_number_in_a_remark_cites_nothing(self):
        self.passes(f"1. {ONE} by Number (since 1 is a numeral)")

    def test_a_citation_must_lead_somewhere(self):
        root = "3. {} |- (if #t 1 1) : number by If "
        for text, error in ((root + "1, 2, 7", "no line has the number 7"),
                            (f"2. ?\n{root}1, 2, 2", "more than one line has the number 2")):
            self.expect(vdash("verify", stdin=self.LINES + text), 2, error)
        self.wrong(self.LINES + root + "1, 2", 3, "premise 3 is missing")

    def test_a_step_cannot_rest_on_itself(self):
        text = "1. A <: A by Trans 2, 2\n2. A <: A by Trans 1, 1"
        self.expect(vdash("verify", "-r", "tests/rules/chain.yaml", stdin=text), 2, "itself rests")

    def test_a_wrong_line_spoils_each_derivation_that_cites_it(self):
        text = ("1. A <: C by AB\n2. A <: A by Refl\n"
                "3. A <: C by Trans 2, 1\n4. A <: C by Trans 2, 1")
        found = self.derivations(text, "tests/rules/chain.yaml")
        self.assertEqual([each["verdict"] for each in found], ["wrong", "wrong"])


class Drawn(VerifyTest):
    PIECE = f"D1:\n---------------- Number\n{ONE}\n"
    MAIN = ("------------------- Boolean\n{} |- #t : boolean            D1   D1\n"
            "------------------------------------- If\n{} |- (if #t 1 1) : number\n")

    def test_pieces_before_or_after(self):
        self.passes(self.PIECE + "\n" + self.MAIN)
        self.passes((self.MAIN + "\n" + self.PIECE + "\n") * 2)
        self.expect(vdash("verify", stdin=self.MAIN), 2, "no piece is headed `D1:`")
        self.wrong(self.PIECE.replace("Number", "String") + "\n" + self.MAIN, 3, "rule String")

    def test_a_large_tree_that_vdash_cuts(self):
        program = "1"
        for number in range(9):
            program = f"(if (< {number} 10) (+ {program} {number}) (* {number} {number}))"
        printed = vdash("--width", "60", "-e", program).stdout
        self.assertIn("D1:", printed)
        self.passes(printed)

    def test_an_environment_that_vdash_abridges(self):
        program = "".join(f"(define v{i} {i})" for i in range(26)) + "(lambda (x) (+ v3 x))"
        printed = vdash("-e", program).stdout
        self.assertIn("{…, v3 : number}", printed)
        self.passes(printed)

    def test_comments_and_definitions_around_a_tree(self):
        self.passes("; first\n\n# second\nG = {x : void}\n; third\n"
                    "G(x) = void ; why\n------------ Var\nG |- x : void\nwhere H = {}\n\n" + IF)

    def test_names_to_the_left_and_premises_one_over_another(self):
        self.passes(f"       {ONE}  by Number\n       {ONE}  by Number\n"
                    "       {} |- #f : boolean  by Boolean\n"
                    "(If) ==========================\n     {} |- (if #f 1 1) : number")

    def test_what_is_derived_elsewhere_must_be(self):
        text = ("------------- Refl   (derived elsewhere)\nA <: A               %s\n"
                "--------------------------- Trans\n%s")
        self.passes(text % (("A <: A",) * 2), "tests/rules/chain.yaml")
        self.wrong(text % (("A <: C",) * 2), 2, "no earlier part", "tests/rules/chain.yaml")

    def test_bars_that_are_out_of_line(self):
        self.passes("---- Boolean ---- Number ---- Number\n"
                    f"|- #t : boolean  {ONE}  {ONE}\n---------- If\n{{}} |- (if #t 1 1) : number")

    def test_a_bar_needs_a_conclusion(self):
        self.expect(vdash("verify", stdin="---- Number     ---- Number\n1"), 2, "no conclusion")

    def test_dashes_stay_comments_in_an_outline(self):
        self.passes("------------\n{} |- 1 : Nat by T-Nat\n------------\n", "stlc")


class Braces(VerifyTest):
    def test_a_product_is_no_comment(self):
        self.passes("(* 1) first *) |- (* 2 (* a (* b *) [] *) 3) : number by Application {"
                    "|- * : (number * number -> number) by Primitive { * not in {}; };"
                    "|- 2 : number by Number{}; |- 3 : number by Number {};}")

    def test_braces_must_match(self):
        self.expect(vdash("verify", stdin=f"{ONE} by Number {{ ?"), 2, "never closed")
        self.expect(vdash("verify", stdin=f"{ONE} by Number {{}}; }}"), 2, "closes nothing")

    def test_the_format(self):
        self.assertEqual(vdash("-r", "stlc", "-f", "braces", "-e", "\\x. x").stdout,
                         "{} |- \\x. x : T1 -> T1 by T-Abs {\n"
                         "  {x : T1} |- x : T1 by T-Var {}\n};\n")


class RuleNames(VerifyTest):
    def test_ways_to_name_a_rule(self):
        self.passes("\n".join(f"{ONE} {name}" for name in (
            "by Num", "by T-Number", "by t-num", "by (Number)", "[Number]", "(by Number)",
            "by rule Number", "by the Number rule", "by Number, as 1 is a numeral", "  Number")))
        self.passes("{} |- 1 : Nat by Nat\n{} |- true : Bool by t-tr", "stlc")

    def test_a_side_judgment_s_rule_shadows_nothing(self):
        self.passes("{} |- (lambda () 1) : (Empty -> number) by Lambda\n " + ONE + " by Number")

    def test_a_name_must_tell_one_rule(self):
        self.wrong("{} |- car : void by Pr", 1, "could be rule Primitive or Procedure")
        self.wrong(IF.replace("by If", "by If or Let"), 1, "could be rule If or Let")
        self.wrong(IF.replace("by If", "by Let, or rather If"), 1, "rule Let does not apply")
        self.wrong(f"{ONE} by E-Number", 1, "no rule `E-Number`")
        self.wrong(f"{{}} |- (letrec () 1) : number by Let\n {ONE} by Number", 1, "rule Let does")


class LeftToTheReader(VerifyTest):
    LAMBDA = "%s |- (lambda %s) : (number -> number) by Procedure\n  %s |- %s : number by %s\n"

    def test_a_name_in_another_case(self):
        text = self.LAMBDA % ("{}", "(x) x", "TEnv1", "x", "Variable") + "where Tenv1 = {x : %s}"
        self.passes(text % "number")
        self.assertEqual([fault[:2] for fault in self.faults(text % "void")],
                         [(1, "wrong"), (2, "wrong")])

    def test_a_name_stands_for_one_environment(self):
        text = ("{} |- (lambda (x) (lambda (y) 1)) : (T -> (T -> number)) by Procedure\n"
                "  G |- (lambda (y) 1) : (T -> number) by Procedure\n"
                "    %s |- 1 : number by Number")
        self.passes(text % "H")
        self.passes(text % "G, y : T")
        self.wrong(text % "G", 2, "with `y : T`")

    def test_the_premises_may_determine_a_name(self):
        self.passes(IF.replace("{}", "G", 1))

    def test_elisions(self):
        for phrase in ("(x) ...", "(x) …", "(…) x"):
            self.passes(self.LAMBDA % ("{}", phrase, "{x : number}", "x", "Variable"))
        self.passes(IF.replace("#t 1 2", "… 2"))
        self.passes(IF.replace("(if #t 1 2)", "…"))
        self.passes("{} |- '(a b c) : literal by Quote\n{} |- '(a ...) : literal by Quote")

    def test_what_is_written_around_an_elision_counts(self):
        for text in (IF.replace("#t 1 2", "… 3"), IF.replace("#t 1 2", "#t 1 2 …"),
                     IF.replace("(if #t 1 2)", "(let …)"), "{} |- (+ …) : number by ?",
                     IF.replace("number  by If", "…  by If")):
            self.assertNotEqual(self.derivations(text)[0]["verdict"], "ok", text)

    def test_a_hidden_context_is_open(self):
        for text, rules in (("{} |- (define k 1) : ? => ?  by ?", "l5"),
                            ("x:A, y:B ⊢ ⟨y, x⟩ : ? by ⊗I\n ? ⊢ y : ? by ?\n ? ⊢ x : ? by ?",
                             "tests/rules/linear.yaml")):
            self.assertEqual({fault[1] for fault in self.faults(text, rules)}, {"open"})


class Fill(VerifyTest):
    def test_types_rules_and_subtrees(self):
        blank = IF.replace("number  by If", "?  by ?").replace(f"{ONE}  by Number", "?")
        result = vdash("verify", "--fill", stdin=blank.replace("by Boolean", "by ?"))
        self.assertEqual((result.status, result.stderr), (0, ""))
        self.assertEqual(sorted(result.stdout.splitlines()), sorted(IF.splitlines()))

    def test_the_writer_s_choices_are_kept(self):
        result = vdash("verify", "--fill", "-e", "{} |- (lambda (v) v) : ? by ?\n"
                       "  {v : void} |- v : ? by ?")
        self.expect(result, 0, "(lambda (v) v) : (void -> void)  by Procedure")

    def test_every_blanked_outline_is_filled_rightly(self):
        for language in ("l5-poly", "sub", "msdscript"):
            printed = vdash("-r", language, "-f", "outline", stdin=programs_of(language)).stdout
            blank = [split_type(line.rsplit("  by ", 1)[0])[0] + ": ?  by ?" if " |- " in line
                     else line for line in printed.splitlines() if not line.startswith("where ")]
            result = vdash("verify", "-r", language, "--fill", stdin="\n".join(blank))
            self.assertEqual((result.status, result.stderr), (0, ""))
            self.assertEqual(result.stdout.count("  by "), printed.count("  by "))
            self.passes(result.stdout, language)

    def test_what_cannot_be_derived_stays_open(self):
        result = vdash("verify", "--fill", "-e", "{} |- (if 1 2 3) : ? by If\n  ?")
        self.expect(result, 1, "{} |- 1 : boolean  by ?", "(if 1 2 3) : number")
        self.assertIn("open: the rule is left open", result.stderr)

    def test_json(self):
        result = vdash("verify", "--fill", "-f", "json", "-e", "{} |- 1 : ? by ?")
        step = json.loads(result.stdout)["steps"][0]
        self.assertEqual((step["filled"], step["rule"]), (ONE, "Number"))


class Drawing(VerifyTest):
    def test_wrong_steps_are_marked_in_each_format(self):
        text = IF.replace("by Boolean", "by <b>$x_")
        for name in ("tree", "latex", "svg", "html"):
            result = vdash("verify", "-f", name, stdin=text)
            self.expect(result, 1, "(1)", "would")
            self.assertNotIn("<b>$x_" if name != "tree" else "(2)", result.stdout)
        self.assertIn("#t : boolean ✗ (1)", vdash("verify", "-f", "tree", stdin=text).stdout)

    def test_one_layout_becomes_another(self):
        for name in ("numbered", "braces", "outline"):
            self.assertEqual(vdash("verify", "-f", name, stdin=IF).stdout,
                             vdash("-f", name, "-e", "(if #t 1 2)").stdout)
