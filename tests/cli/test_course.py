"""A course: rosters, returns as course sites give them, overrides, grades and the autograder."""

import csv
import io
import json
import os
import platform
import subprocess
import unittest
import zipfile
from xml.sax.saxutils import escape

from support import ROOT, SANITIZED, VdashTest, vdash
from test_worksheet import sheet

PROBLEMS = [{"task": "type", "input": "(lambda (x) (- x 1))"},
            {"task": "derive", "points": 4, "generate": {"count": 1}},
            {"task": "type", "generate": {"count": 1}}]
PLAIN = ("ID,Name,Email\n1001,Student A,a@example.edu\n1002,Student B,b@example.edu\n"
         "1003,Student Ç,c@example.edu\n")
CANVAS = ('Student,ID,SIS User ID,SIS Login ID,Section,Week 7 (55),Current Score\n'
          ',,,,,Manual Posting,\n    Points Possible,,,,,12.00,(read only)\n'
          '"A, Student",1001,s1,a,One,,0\n"B, Student",1002,s2,b,One,3.00,0\n'
          '"Ç, Student",1003,s3,c,Two,,0\n"Student, Test",9,,abc,One,,0\n')
MOODLE = ('\ufeffIdentifier,"Full name","Email address",Status,Grade,"Maximum Grade",'
          '"Last modified (grade)","Feedback comments"\n' + "".join(
              f'"Participant {number}","Student {name}",{mail}@example.edu,"",,100.00,-,\n'
              for number, name, mail in ((1001, "A", "a"), (1002, "B", "b"), (1003, "Ç", "c"))))
GRADESCOPE = ("First Name,Last Name,SID,Email,Role\nStudent,A,1001,a@example.edu,Student\n"
              "Student,B,1002,b@example.edu,Student\nStudent,Ç,1003,c@example.edu,Student\n"
              "The,Teacher,,t@example.edu,Instructor\n")


def table(text):
    return list(csv.reader(io.StringIO(text)))


def zipped(members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


def as_word_saves(text):
    """Indented by paragraph, with AutoCorrect's arrows, and with a tracked deletion."""
    def paragraph(line):
        indent = len(line) - len(line.lstrip(" "))
        runs = '</w:t><w:sym w:font="Wingdings" w:char="F0E0"/><w:t xml:space="preserve">'.join(
            escape(part) for part in line.lstrip(" ").split("->"))
        return (f'<w:p><w:pPr><w:tabs><w:tab w:pos="1"/></w:tabs><w:ind w:left="{360 * indent}"/>'
                f'</w:pPr><w:r><w:t xml:space="preserve">{runs}</w:t></w:r>'
                '<w:del><w:r><w:delText>oops</w:delText></w:r></w:del></w:p>')
    return zipped({"[Content_Types].xml": "<Types/>", "word/document.xml": (
        '<?xml version="1.0"?><w:document xmlns:w="w"><w:body>'
        + "".join(map(paragraph, text.splitlines())) + "</w:body></w:document>")})


class CourseTest(VdashTest):
    def issue(self, roster=PLAIN):
        self.folder = self.scratch()
        self.worksheet = self.put("week.yaml", sheet(*PROBLEMS, title="Week 7"))
        self.roster = self.put("class.csv", roster)
        result = vdash("worksheet", self.worksheet, "--roster", self.roster, "-o",
                       self.folder / "out")
        self.expect(result, 0)
        return result

    def put(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def answers(self, student):
        key = self.folder / "out" / "keys" / f"key-{student}.txt"
        return key.read_text("utf-8").replace("Answer key, ", "")

    def mark(self, *options, returns="back"):
        return vdash("verify", "--worksheet", self.worksheet, "--roster", self.roster,
                     self.folder / returns, *options)

    def rows(self, *options, returns="back"):
        result = self.mark("-f", "csv", *options, returns=returns)
        return list(csv.DictReader(io.StringIO(result.stdout)))

    def totals(self, returns="back"):
        return [(row["id"], row["total"]) for row in self.rows(returns=returns)]


class Rosters(CourseTest):
    def test_every_kind_of_roster_gives_the_same_three_students(self):
        rosters = [PLAIN, CANVAS, MOODLE, GRADESCOPE, PLAIN.replace(",", ";").encode("cp1252"),
                   PLAIN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
                   "sep=|\n" + PLAIN.replace(",", "|"), "Term 2\n\n" + PLAIN.rstrip(),
                   PLAIN.split("\n", 1)[1], "Student ID\n1001.0\n1002\n1003\n1003\n",
                   "Section,ID,Student\n,,Points Possible\nA,1001,A\nA,1002,B\nA,1003,C\n",
                   "Name;ID\nA, Student;1001\nB, Student;1002\nÇ, Student;1003\n"]
        for roster in rosters:
            with self.subTest(roster=roster):
                self.issue(roster)
                for kind in ("handout", "key"):
                    self.assertEqual(sorted(os.listdir(self.folder / "out" / f"{kind}s")),
                                     [f"{kind}-100{n}.txt" for n in (1, 2, 3)])

    def test_an_email_will_do_and_an_id_stays_inside_the_folder(self):
        self.issue("ID,Email\n../../x,\n,b@example.edu\n")
        self.assertEqual(sorted(os.listdir(self.folder / "out" / "keys")),
                         ["key-_._.._x.txt", "key-b@example.edu.txt"])

    def test_a_roster_s_mistakes_have_their_lines(self):
        self.issue()
        for roster, message in (("Name,Grade\nA,B\n", "1:1: error: this roster has no column"),
                                ("ID,Name\n1,A\n1,B\n", "3:1: error: line 2 has the ID `1`"),
                                ("ID,Name\n,A\n", "2:1: error: this row has no ID"),
                                ('ID,Name\n1,"A\n', "2:3: error: the quotation mark"),
                                ("ID\n", "lists no student"), ("", "lists no student")):
            self.expect(vdash("worksheet", self.worksheet, "--roster", self.put("bad.csv", roster),
                              "-o", self.folder / "none"), 2, message)
        self.assertFalse((self.folder / "none").exists())

    def test_a_late_student_and_a_new_order_change_nobody_s_problems(self):
        self.issue()
        before = self.answers(1002)
        self.assertIn("Name: Student B\nID: 1002\n", before)
        self.put("class.csv", "ID,Name\n7,Student D\n1002,Student B\n")
        vdash("worksheet", self.worksheet, "--roster", self.roster, "-o", self.folder / "out")
        self.assertEqual(self.answers(1002), before)
        record = table((self.folder / "week.issued.csv").read_text("utf-8"))
        self.assertEqual([row[0] for row in record], ["id", "7", "1002", "1001", "1003"])

    def test_marking_goes_by_the_record_and_an_earlier_record_is_kept(self):
        self.issue()
        self.put("back/1001.txt", self.answers(1001))
        self.put("week.yaml", sheet(*PROBLEMS, seed=9).replace('"count": 1', '"steps": 20'))
        self.assertEqual(self.totals()[0], ("1001", "6"))
        again = vdash("worksheet", self.worksheet, "--roster", self.roster, "-o", self.folder / "2")
        self.assertIn("week.issued.csv.1", again.stderr)
        self.assertEqual(self.rows("--issued", self.folder / "week.issued.csv.1")[0]["total"], "6")
        self.put("week.yaml", sheet(*PROBLEMS[1:]))
        self.expect(self.mark(), 2, "it had 3 problems, and now has 2")


class Returns(CourseTest):
    def test_a_classmate_s_copy_earns_nothing_on_generated_problems(self):
        self.issue()
        copy = self.answers(1001)
        self.put("back/1001.txt", copy)
        self.put("back/1002.txt", copy)
        self.put("back/1003.txt", "".join(line for line in copy.splitlines(True)
                                          if not line.startswith("Goal")))
        rows = self.rows()
        self.assertEqual([row["total"] for row in rows], ["6", "1", "1"])
        self.assertIn("the form that was given to 1001", rows[1]["error"])
        self.assertIn("identical to the answers of 1001", rows[1]["error"])

    def test_missing_repeated_and_unknown_returns_are_reported(self):
        self.issue()
        self.put("back/first.txt", self.answers(1001).replace("Type: (", "Type: (string * ", 1))
        self.put("back/second.txt", self.answers(1001))
        self.put("back/third.txt", "Name: Nobody\nVariant: 1\nProblem 1\nType: number")
        result = self.mark("-f", "csv")
        for report in ("2 missing: 1002, 1003", "1 repeated: 1001", "1 unknown", "2 to review"):
            self.assertIn(report, result.stderr)
        rows = table(result.stdout)
        self.assertEqual(rows[0][:3], ["id", "file", "name"])
        self.assertEqual([(row[0], row[-3]) for row in rows[1:]],
                         [("1001", "6"), ("1002", ""), ("1003", ""), ("", "0")])
        self.assertIn("first.txt came too, and would earn 5", rows[1][-1])

    def test_the_site_s_own_naming_decides_whose_a_file_is(self):
        for roster, name in ((CANVAS, "student_LATE_{}_77_handout-1001.txt"),
                             (MOODLE, "Student_{}_assignsubmission_file_/handout-1001.txt")):
            self.issue(roster)
            members = {name.format(n): self.answers(n).replace(f"ID: {n}", "ID: 1001")
                       for n in (1002, 1003)}
            members["__MACOSX/._x"] = "junk"
            self.put("back.zip", zipped(members))
            for member, text in members.items():
                self.put(f"back/nested/{member}", text)
            for returns in ("back.zip", "back"):
                self.assertEqual(self.totals(returns), [("1001", ""), ("1002", "6"), ("1003", "6")])

    def test_a_word_document_is_read_with_its_arrows_and_indents(self):
        self.issue()
        self.put("back/1001.docx", as_word_saves(self.answers(1001)))
        self.put("back/1002.zip", zipped({"in/form.docx": as_word_saves(self.answers(1002))}))
        self.put("back/1003.docx", as_word_saves(self.answers(1003))[:-99])
        self.assertEqual(self.totals(), [("1001", "6"), ("1002", "6"), ("1003", "")])
        self.assertIn("damaged", self.rows()[2]["error"])

    def test_one_bad_return_costs_only_its_own_row(self):
        self.issue()
        self.put("back/1003.txt", self.answers(1003))
        nested = b"Problem 1"
        for _ in range(5):
            nested = zipped({"in.zip": nested})
        for content, reason in (
                ("Problem 1\nType: " + "x" * 2_000_000, "larger than the limit"),
                (zipped({"form.txt": "\n" * 2_000_000}), "larger than the limit"),
                (zipped({"word/document.xml": '<!DOCTYPE a [<!ENTITY e "e">]><a/>'}), "damaged"),
                (nested, "inside too many"), (zipped({"in/": ""}), "empty")):
            self.put("back/1001", content)
            rows = self.rows()
            self.assertIn(reason, rows[0]["error"])
            self.assertEqual(rows[2]["total"], "6")
        self.put("back/1001", zipped({f"{n}.txt": "Problem 1" for n in range(40)}))
        self.expect(self.mark(), 1, "came too")
        self.assertIn("unpacks to too much", self.mark().stderr)

    def test_a_student_learns_whether_a_form_can_be_read_but_not_its_marks(self):
        self.issue()
        right = self.answers(1001)
        wrong = right.replace("Type: (number", "Type: (string").replace("by Number", "by If")
        results = [vdash("verify", "--readable", self.put("form.txt", form))
                   for form in (right, wrong, right.replace("Type: (number", "Type: (((number"))]
        self.expect(results[0], 0, "   1  readable\n   2  readable\n   3  readable\n")
        self.assertEqual(results[0], results[1])
        self.expect(results[2], 1, "   1  cannot be read\n        line ")


class Grades(CourseTest):
    def setUp(self):
        self.start(PLAIN)

    def start(self, roster):
        self.issue(roster)
        self.put("back/1001.txt", self.answers(1001))
        self.put("back/1002.txt", self.answers(1002).replace("Type: (number", "Type: ((=", 1))

    def test_overrides_are_asked_for_applied_and_kept(self):
        self.assertIn("review problem 1", self.rows()[1]["error"])
        path = self.folder / "week.overrides.csv"
        self.assertEqual([row[:3] for row in table(path.read_text("utf-8"))],
                         [["who", "problem", "points"], ["1002", "1", ""]])
        decided = (path.read_text("utf-8").replace("1002,1,,", '1002,1,"0,5",Brackets')
                   + "c@example.edu,form,4,On paper\n")
        path.write_text(decided, "utf-8")
        rows = self.rows("--feedback", self.folder / "said")
        self.assertEqual([(row["total"], row["error"]) for row in rows],
                         [("6", ""), ("5.5", ""), ("4", "")])
        self.assertEqual(path.read_text("utf-8"), decided)
        self.assertIn("Total: 5.5/6\n\nProblem 1: 0.5/1\nBrackets\n",
                      (self.folder / "said" / "feedback-1002.txt").read_text("utf-8"))
        for row, message in (("1002,1,2", "from 0 to 1"), ("1002,9,1", "from 1 to 3")):
            path.write_text(f"who,problem,points\n{row}\n")
            self.expect(self.mark(), 2, "week.overrides.csv:2:1", message)

    def test_canvas_gets_its_own_columns_and_scale(self):
        self.start(CANVAS)
        self.assertEqual(table(self.mark("-f", "canvas").stdout), [
            ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Week 7 (55)"],
            ["Points Possible", "", "", "", "", "12.00"],
            ["A, Student", "1001", "s1", "a", "One", "12"],
            ["B, Student", "1002", "s2", "b", "One", "3.00"],
            ["Ç, Student", "1003", "s3", "c", "Two", ""]])
        self.assertEqual([row[-1] for row in table(self.mark("-f", "canvas", "--column",
                                                             "New").stdout)],
                         ["New", "6", "6", "", ""])

    def test_moodle_gets_its_worksheet_back(self):
        self.start(MOODLE)
        expected = table(MOODLE[1:])
        expected[1][4] = "100"
        expected[1][7] = "Problem 1: 1/1. Problem 2: 4/4. Problem 3: 1/1."
        self.assertEqual(table(self.mark("-f", "moodle").stdout), expected)

    @unittest.skipIf(SANITIZED or (platform.system(), platform.machine()) != ("Linux", "x86_64"),
                     "the autograder carries the program, which must suit the service")
    def test_the_autograder_runs_in_gradescope_s_layout(self):
        self.put("own/base.yaml", (ROOT / "rules" / "l5.yaml").read_text("utf-8").replace(
            "\nevaluation:", "\n#evaluation:"))
        self.put("own/more/it's.yaml", "vdash: 1\nname: mine\nextends: ../base.yaml\n")
        self.put("week.yaml", sheet(*PROBLEMS, rules="own/more/it's.yaml"))
        self.expect(vdash("worksheet", self.worksheet, "--roster", self.roster, "--gradescope",
                          "-o", self.folder / "grader.zip"), 0)
        root = self.scratch()
        with zipfile.ZipFile(self.folder / "grader.zip") as archive:
            archive.extractall(root / "source")
        (root / "run_autograder").write_bytes((root / "source" / "run_autograder").read_bytes())
        (root / "run_autograder").chmod(0o755)
        (root / "submission").mkdir()
        (root / "submission" / "form.txt").write_text(self.answers(1001), "utf-8")
        subprocess.run(["bash", root / "source" / "setup.sh"], check=True, cwd="/")
        for email, scores in (("A@example.edu", [1, 4, 1]), ("b@example.edu", [1, 0, 0])):
            (root / "submission_metadata.json").write_text(json.dumps(
                {"assignment": {"title": "x"}, "users": [{"email": email, "id": 1, "name": "N"}]},
                indent=1))
            subprocess.run([root / "run_autograder"], check=True, cwd=root)
            results = json.loads((root / "results" / "results.json").read_text("utf-8"))
            self.assertEqual(results["score"], sum(scores))
            self.assertEqual([(test["score"], test["max_score"]) for test in results["tests"]],
                             list(zip(scores, (1, 4, 1))))


class Problems(VdashTest):
    def drawn(self, problem, count=12):
        """The goal and the key of each variant of one problem."""
        folder = self.scratch()
        self.expect(vdash("worksheet", self.write("sheet.yaml", sheet(problem)), "--variants",
                          str(count), "--width", "999", "-o", folder), 0)
        return [path.read_text("utf-8").split("Goal: ")[1].split("\n", 1)
                for path in sorted(folder.glob("key-*"))]

    def test_the_new_keys_give_even_recursive_problems_without_what_is_avoided(self):
        drawn = self.drawn({"task": "derive", "generate": {
            "using": ["letrec"], "avoid": ["Quote", "+"], "annotated": True}})
        sizes = [len(key) for _, key in drawn]
        self.assertLess(max(sizes), 1.45 * min(sizes))
        for goal, _ in drawn:
            self.assertNotRegex(goal, r"'|\+|\(lambda \(\w|\(/ \S+ 0\)")
            self.assertRegex(goal, r"\(letrec \(\(\((\w+) .*\(lambda .*\(if .*\(\1 .*\b\1\b")

    def test_a_problem_fails_at_the_rule_that_is_asked_for(self):
        for _, key in self.drawn({"task": "fail", "generate": {"fails_at": "If"}}):
            self.assertIn("\nRule: If\n", key)

    def test_like_varies_the_words_and_keeps_the_tree(self):
        drawn = self.drawn({"task": "derive", "like": "(lambda (x) (if (< x 1) (/ x 2) x))"})
        self.assertGreater(len({goal for goal, _ in drawn}), 10)
        for goal, _ in drawn:
            self.assertRegex(goal, r"\(lambda \((\w+)\) \(if \([<>=] \1 \d+\) \([-+*/] \1 [1-9]")

    def test_an_impossible_request_is_refused_with_its_place(self):
        for generate, message in (
                ({"using": ["If"], "avoid": ["if"]}, "both to be used and to be avoided"),
                ({"avoid": ["Qoute"]}, "did you mean `Quote`"),
                ({"fails_at": "Number"}, "no premise of Number can be made to fail"),
                ({"like": "(+ 1 2)"}, "this one is well typed"),
                ({"like": "(+ 1 #t)", "steps": "4"}, "`like` fixes the problem's shape")):
            worksheet = self.write("sheet.yaml", sheet({"task": "fail", "generate": generate}))
            self.expect(vdash("worksheet", worksheet), 2, "sheet.yaml:3:", message)
