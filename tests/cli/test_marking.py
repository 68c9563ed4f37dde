"""`vdash verify --worksheet`: marking the forms that students hand back."""

import csv
import io
import json
import re

from support import ROOT, VdashTest, vdash
from test_worksheet import EXAMPLE, sheet

QUIZ = ROOT / "samples" / "worksheets" / "quiz.yaml"
LANGUAGES = sorted(path.stem for path in (ROOT / "rules").glob("*.yaml"))
EVERY_TASK = [
    {"task": "type", "generate": {"count": 3, "failing": "mixed"}},
    {"task": "derive", "points": 4, "generate": {"count": 2}},
    {"task": "fail", "points": 2, "generate": {"count": 2}},
    *({"task": "complete", "points": 3, "hide": hide, "generate": {"count": 1}}
      for hide in (["rules"], ["types"], ["rules", "types"]))]


class MarkingTest(VdashTest):
    def rows(self, worksheet, *arguments):
        result = vdash("verify", "--worksheet", worksheet, "-f", "json", *arguments)
        self.assertEqual(result.stderr, "")
        return [json.loads(line) for line in result.stdout.splitlines()]

    def marks(self, problem, *answers, **keys):
        """The mark of each answer to one problem, which is worth 12 points."""
        worksheet = self.write("sheet.yaml", sheet({"points": 12, **problem}, **keys))
        forms = [self.write("form.txt", f"Problem 1\n{answer}\n") for answer in answers]
        return [row["problems"][0] for row in self.rows(worksheet, *forms)]

    def assert_points(self, problem, expected, **keys):
        marks = self.marks(problem, *expected, **keys)
        self.assertEqual({answer: mark["points"] for answer, mark in zip(expected, marks)},
                         expected, marks)


class KeysAndHandouts(MarkingTest):
    def check_folder(self, worksheet, count):
        folder = self.scratch()
        self.expect(vdash("worksheet", worksheet, "--variants", str(count), "--seed", "4", "-o",
                          folder), 0)
        rows = self.rows(worksheet, folder)
        self.assertEqual(len(rows), 2 * count)
        for row in rows[:count]:
            self.assertEqual({mark["verdict"] for mark in row["problems"]}, {"missing"}, row)
            self.assertEqual(row["total"], 0)
        for row in rows[count:]:
            self.assertEqual(row["total"], row["out_of"], row)

    def test_the_key_earns_full_marks_and_the_handout_none_in_every_language(self):
        self.assertGreaterEqual(len(LANGUAGES), 7)
        for language in LANGUAGES:
            with self.subTest(language=language):
                self.check_folder(self.write("sheet.yaml", sheet(*EVERY_TASK, rules=language)), 2)

    def test_the_same_for_definitions_and_statements(self):
        self.check_folder(self.write("week.l5", """
            (define same (lambda (x) x))
            (same 1)
            "two
            lines"
            {y : number} |- (- y 2) : number
            (L5 (define k 2) (same k))"""), 1)
        self.check_folder(self.write("week.charme", "(define k : Number 1) (+ k k)"), 1)

    def test_the_same_for_a_language_without_environments_or_types(self):
        worksheet = self.write("sheet.yaml", sheet(
            {"task": "derive", "input": "s s z"}, {"task": "complete", "input": "s s z"},
            {"task": "fail", "input": "s s s z"}, rules="even.yaml"))
        (worksheet.parent / "even.yaml").write_text(json.dumps({
            "vdash": 1, "name": "even", "judgments": [{"form": "n is even"}],
            "syntax": [{"sort": "numeral", "vars": ["n"], "forms": "z\ns n"}],
            "rules": [{"name": "Zero", "rule": "---\nz is even"},
                      {"name": "→ Two", "rule": "n is even\n---\ns s n is even"}]},
            ensure_ascii=False), "utf-8")
        self.check_folder(worksheet, 1)

    def test_a_form_is_read_as_people_save_it(self):
        worksheet = self.write("sheet.yaml", sheet(
            {"task": "type", "input": '(lambda (x) "hi")'}, {"task": "fail", "input": "(+ 1 'a)"},
            {"task": "derive", "input": '(let ((s "hi")) s)'}))
        key = vdash("worksheet", worksheet, "--answers").stdout.replace("Name: ", "Name: Zoë O’X")
        forms = [
            key.encode("utf-8-sig"), key.encode("utf-16"), key.replace("\n", "\r\n"),
            key.replace("\n", "\r"), key.rstrip(), key.encode("cp1252", "ignore"),
            key.replace('"hi"', "“hi”").replace("'a", "’a").replace("->", "→").replace("|-", "⊢"),
            key.replace(" ", "\u00a0"), key.replace(" ", "  "), key.replace("\n", " \n\n"),
            re.sub(r"(?<=\S) +", " ", key), key.replace("\n  ", "\n\t"),
            key.replace("\n", "\n    "), key.replace("=== ", "").replace(" ===", ""),
            key.replace("Type: ", "type:\n").replace("Rule: Application", "RULE: __application__"),
            key.replace("Goal: {} |- (", "Goal: {} |-\n("),
        ]
        rows = self.rows(worksheet, *(self.write("form.txt", form) for form in forms))
        self.assertEqual([(row["name"], row["total"]) for row in rows],
                         [("Zoë O’X", 3)] * len(forms))

    def test_the_answers_of_another_variant_or_seed_earn_nothing(self):
        worksheet = self.write("sheet.yaml", sheet(*EVERY_TASK))
        key = vdash("worksheet", worksheet, "--answers", "--seed", "3").stdout
        for form, options in ((key, ["--seed", "4"]),
                              (key.replace("Variant: 1", "Variant: 2"), [])):
            [row] = self.rows(worksheet, self.write("form.txt", form), *options)
            self.assertEqual({mark["verdict"] for mark in row["problems"]}, {"other-problem"})
            self.assertEqual(row["total"], 0)

    def test_a_form_that_lost_its_variant_is_known_by_its_goals(self):
        key = vdash("worksheet", EXAMPLE, "--answers", "--variant", "37").stdout
        key = re.sub("Variant:.*", "", key)
        result = vdash("verify", "--worksheet", EXAMPLE, self.write("form.txt", key))
        self.expect(result, 0, "variant 37, seed 1: 18/18, to be reviewed",
                    "review: it names no variant; its goals are those of variant 37")


class Tasks(MarkingTest):
    def test_types_are_compared_up_to_renaming(self):
        self.assert_points({"task": "type", "input": "(lambda (x y) x)"}, {
            "Type: (T1 * T2 -> T1)": 12, "Type: ( T2  * T1 -> T2 )": 12,
            "Type: (Ta * Tb -> Ta)": 12,
            "Type: (T1 * T2 -> T2)": 0, "Type: (T1 * T1 -> T1)": 0, "Type: (T1 * ? -> T1)": 0,
            "Type: (number * T2 -> number)": 0, "Type: T1": 0, "Type: no type": 0, "Type: (": 0})
        self.assert_points({"task": "type", "input": r"\x. x"},
                           {"Type: T7 -> (T7)": 12, "Type: Nat -> Nat": 0}, rules="stlc")

    def test_unknowns_may_have_short_names_that_the_language_lacks(self):
        self.assert_points({"task": "type", "input": r"\x. \y. x"}, {
            "Type: a -> b -> a": 12, "Type: 'a -> 'b -> 'a": 12, "Type: Ta -> T -> Ta": 12,
            "Type: α → β → α": 12, "Type: t1 -> T1 -> t1": 12, "Type: a -> b -> b": 0,
            "Type: a -> a -> a": 0, "Type: Nta -> b -> Nta": 0}, rules="stlc")
        self.assert_points({"task": "type", "input": "1"}, {"Type: N": 0}, rules="stlc")

    def test_a_type_may_be_quoted_or_end_a_sentence(self):
        self.assert_points({"task": "type", "input": "1"}, {
            "Type: number.": 12, "Type: `number`": 12, "Type: “number”.": 12, "Type: boolean.": 0,
            "Type: number or boolean": 0})

    def test_a_written_type_variable_is_not_renamed(self):
        self.assert_points({"task": "type", "input": "(lambda ((x : T) y) x)"}, {
            "Type: (T * T9 -> T)": 12, "Type: (T1 * T2 -> T1)": 0, "Type: (T * T -> T)": 0})

    def test_no_type(self):
        self.assert_points({"task": "type", "input": "(+ 1 #t)"}, {
            "Type: no type": 12, "Type: None.": 12, "Type: “no type”": 12, "Type: number": 0,
            "Type:": 0, "Type: nonesuch": 0, "Type: no type, as #t is no number": 12,
            "Type: no type or number": 0, "Type: no type / number": 0})

    def test_the_premise_counts_only_with_its_rule(self):
        self.assert_points({"task": "fail", "input": "(if #t 1 #f)"}, {
            "Rule: if\nPremise: 3rd": 12, "Rule: If\nPremise: 2": 6, "Rule: If": 6,
            "Rule: Boolean\nPremise: 3": 0})

    def test_a_rule_is_known_among_other_words(self):
        self.assert_points({"task": "fail", "input": "(if #t 1 #f)"}, {
            **{f"Rule: {rule}\nPremise: 3": 12 for rule in (
                "If.", "the If rule", "rule If", "`If`", "(If)", "If (number against boolean)")},
            "Rule: If, premise 3": 12, "Rule: If  Premise: 3": 12, "Rule: If, 3rd premise": 12,
            **{f"Rule: {rule}\nPremise: 3": 0 for rule in (
                "If or Let", "If/Let", "If, Let", "If and Let", "Iffy", "If-Else", "not If")}})
        self.assert_points({"task": "fail", "input": "(letrec ((f 1)) f)"},
                           {"Rule: Let": 0, "Rule: Letrec": 6})

    def test_a_premise_is_the_one_number_that_is_given_as_such(self):
        self.assert_points({"task": "fail", "input": "(if #t 1 #f)"}, {
            **{f"Rule: If\nPremise: {premise}": 12 for premise in (
                "#3", "(3)", "no. 3", "the third", "premise number 3",
                "3 (1 is a number)", "3, 1 is a number", "Tenv1 |- 1 : t (premise 3)")},
            **{f"Rule: If\nPremise: {premise}": 6 for premise in (
                "Tenv3 |- e : t", "3 or 2", "3, 2", "3/2", "3 and 2", "3, 2, 1", "31")}})

    def test_the_remark_tells_a_misspelt_rule_from_a_wrong_one(self):
        marks = self.marks({"task": "fail", "input": "(+ 1 #t)"}, "Rule: Aplication", "Rule: If",
                           "Rule: Application\nPremise: 1 or 2")
        self.assertEqual([mark["remark"] for mark in marks], [
            "no rule is called `Aplication`; the nearest is Application",
            "the first failing premise is not in that rule",
            "the rule is right, but more than one premise is given"])

    def test_rules_that_fail_equally_soon_are_both_right(self):
        self.assert_points({"task": "fail", "input": "x"},
                           {"Rule: Variable\nPremise: 1": 12, "Rule: Primitive\nPremise: 1": 12})

    TREE = ("Derivation:\n{} |- (if #t 1 2) : number  by If\n  {} |- #t : boolean  by Boolean\n"
            "  {} |- 1 : number  by Number\n  {} |- 2 : number  by Number\n")

    def test_a_derivation_earns_by_its_right_steps(self):
        tree = self.TREE
        self.assert_points({"task": "derive", "input": "(if #t 1 2)"}, {
            tree: 12,
            tree.replace("by Boolean", "by Number"): 10.28,
            tree.replace("by Boolean", "by ?"): 10.28,
            tree.replace("1 : number  by", "1 : numbr by by"): 5.14,
            tree.replace("  {} |- 2 : number  by Number\n", ""): 5.14,
            tree.replace("2", "3"): 5.14,
            tree.replace("1 2", "3 4"): 0,
            tree.replace("{}", "{x : number}"): 5.14,
            "Derivation:\n{} |- 1 : number  by Number": 0,
            "Derivation:\n{} |- (if #t 1 2) : string  by If\n  ?": 0,
            "Derivation:\nI do not know": 0})

    def test_padding_earns_nothing(self):
        padded = ("Derivation:\n{} |- (if #t 1 2) : number  by If\n"
                  + "  {} |- 1 : number  by Number\n" * 5 + "  {} |- 7 : number  by Number\n" * 6)
        self.assert_points({"task": "derive", "input": "(if #t 1 2)"}, {padded: 0})

    def test_any_valid_derivation_earns_full_marks(self):
        self.assert_points({"task": "derive", "input": "(lambda (x) x)"}, {
            "Derivation:\n{} |- (lambda (x) x) : (number -> number)  by procedure\n"
            "  {x : number} |- x : number  by variable": 12})

    def test_a_stated_type_must_be_derived(self):
        problem = {"task": "derive", "input": "{} |- (lambda (x) x) : (string -> string)"}
        self.assert_points(problem, {
            f"Derivation:\n{{}} |- (lambda (x) x) : ({t} -> {t})  by Procedure\n"
            f"  {{x : {t}}} |- x : {t}  by Variable": points
            for t, points in (("string", 12), ("number", 2.4))})

    def test_a_completed_tree_earns_by_its_filled_steps(self):
        self.assert_points({"task": "complete", "input": "(if #t 1 2)"}, {
            self.TREE: 12, self.TREE.replace("by Number", "by ?"): 8.57,
            re.sub(r"(?m)^(  .*) : \w+", r"\1 : ?", self.TREE): 6,
            re.sub(r"by \w+", "by ?", self.TREE): 6})


class Rows(MarkingTest):
    def test_an_unreadable_submission_does_not_stop_the_rest(self):
        folder = self.scratch()
        key = vdash("worksheet", EXAMPLE, "--answers").stdout
        for name, content in (("a", b"\0\1\2\xff" * 9), ("b", b""), ("c", b"Name: C\nhello"),
                              ("d", b"Problem 1\n" + b"x" * 999999),
                              ("e", key.replace("Answer key, ", "").encode()), (".hidden", b"")):
            (folder / name).write_bytes(content)
        out = self.scratch() / "marks.csv"
        result = vdash("verify", "--worksheet", EXAMPLE, folder, folder / "gone", "-o", out)
        self.expect(result, 2, "not a filled-in handout", "larger than the limit", "gone")
        rows = list(csv.DictReader(io.StringIO(out.read_text("utf-8"))))
        self.assertEqual([(row["name"], row["total"], row["out of"], bool(row["error"]))
                          for row in rows],
                         [(name, "", "18", True) for name in ("", "", "C", "")]
                         + [("", "18", "18", False), ("", "", "18", True)])

    def test_a_form_that_spends_its_budget_costs_only_its_own_row(self):
        returned = QUIZ.parent / "returned" / "first.txt"
        steps = "{done : boolean} |- (if done 0 1) : number by If\n" + "  {} |- 1 : ? by ?\n" * 4000
        slow = self.write("slow.txt", f"Problem 1\nType: number\nProblem 3\nDerivation:\n{steps}")
        rows = self.rows(QUIZ, slow, returned, "--max-steps", "20000")
        self.assertEqual([mark["verdict"] for mark in rows[0]["problems"]],
                         ["wrong", "missing", "review", "missing"])
        self.assertIn("more than the 20000 steps", rows[0]["problems"][2]["remark"])
        self.assertEqual(rows[1]["total"], 10)

    def test_a_cell_stays_text(self):
        names = ["=1+1", "+1", "-1", '@SUM(A1,"x")', "A, B", "\x1b[2J"]
        forms = [self.write("form.txt", f"Name: {name}\nProblem 1\n") for name in names]
        result = vdash("verify", "--worksheet", QUIZ, "-f", "csv", *forms)
        self.assertEqual([row["name"] for row in csv.DictReader(io.StringIO(result.stdout))],
                         ["'=1+1", "'+1", "'-1", '\'@SUM(A1,"x")', "A, B", r"\x1b[2J"])

    def test_the_status_tells_whether_marks_were_lost(self):
        returned = QUIZ.parent / "returned"
        self.expect(vdash("verify", "--worksheet", QUIZ, returned / "first.txt"), 0,
                    "Student 1: 10/10")
        self.expect(vdash("verify", "--worksheet", QUIZ, returned), 1, "Student 2: 4.92/10")
        self.expect(vdash("verify", "--worksheet", QUIZ), 2, "name the submissions")

    def test_a_submission_in_a_folder_is_not_overwritten(self):
        form = self.write("form.txt", "Problem 1\n")
        self.expect(vdash("verify", "--worksheet", QUIZ, form.parent, "-o", form), 2,
                    "one of the inputs")
