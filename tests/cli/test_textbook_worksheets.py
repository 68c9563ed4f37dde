"""Worksheets and generated problems for binders, contexts and declarative rules."""

import re

from support import ROOT, vdash
from test_marking import MarkingTest
from test_worksheet import sheet

SYSTEM_F, LOGIC, LINEAR = (str(ROOT / "tests" / "rules" / f"{name}.yaml")
                           for name in ("system-f", "natural-deduction", "linear"))
GOAL = "A ∧ B ⊢ B ∧ A"


class Statements(MarkingTest):
    def key(self, problem):
        result = vdash("worksheet", self.write("s.yaml", sheet(problem, rules=LOGIC)), "--answers")
        self.expect(result, 0)
        return result.stdout.split("Derivation:\n")[1]

    def test_a_searched_key_earns_everything_and_a_slip_costs_its_step(self):
        for task in ("derive", "complete"):
            problem = {"task": task, "input": GOAL}
            key = "Derivation:\n" + self.key(problem)
            last_open = re.sub(r"(?s)(.*)by \S+", r"\1by ?", key)
            self.assert_points(problem, {key: 12, last_open: 11.14}, rules=LOGIC)

    def test_a_model_answer_is_the_key_and_needs_no_search(self):
        found = self.key({"task": "derive", "input": GOAL})
        lines = found.splitlines()
        first_rule = lines[0].split("  by ")[1]
        left = lines[3].split("  by ")[1]
        detour = "\n".join([f"{GOAL} by {left}", f"  A ∧ B ⊢ (B ∧ A) ∧ (B ∧ A) by {first_rule}",
                            *["    " + line for line in lines if " by " in line] * 2,
                            *(line for line in lines if line.startswith("where"))])
        problem = {"task": "derive", "input": GOAL, "answer": detour}
        key = self.key(problem)
        self.assertIn("(B ∧ A)", key)
        self.assert_points(problem, {"Derivation:\n" + key: 12, "Derivation:\n" + found: 12},
                           rules=LOGIC)
        for name in ("latex", "html"):
            self.expect(vdash("worksheet", self.write("s.yaml", sheet(
                {**problem, "task": "complete"}, rules=LOGIC)), "-f", name), 0)

    def test_a_faulty_answer_or_a_task_without_one_answer_is_refused(self):
        found = self.key({"task": "derive", "input": GOAL})
        for problem, message in (
                ({"answer": found.splitlines()[0]}, "this step of the answer is wrong"),
                ({"answer": found, "input": "A ⊢ A"}, "not the problem's `input`"),
                ({"answer": found, "task": "type"}, "`answer` is the derivation"),
                ({"task": "fail"}, "has no one answer")):
            text = sheet({"task": "derive", "input": GOAL, **problem}, rules=LOGIC)
            self.expect(vdash("worksheet", self.write("s.yaml", text)), 2, "s.yaml:3:", message)

    def test_an_obligation_that_was_given_earns_nothing_and_can_be_read(self):
        worksheet = self.write("s.yaml", sheet(
            {"task": "complete", "input": "{x ≥ 0} while x > 0 do x := x - 1 {x = 0}"},
            rules="hoare"))
        forms = [self.write("form.txt", vdash("worksheet", worksheet, *options).stdout)
                 for options in ([], ["--answers"])]
        self.assertEqual([row["total"] for row in self.rows(worksheet, *forms)], [0, 1])
        self.expect(vdash("verify", "--readable", *forms), 0)

    def test_a_renamed_binder_is_no_slip(self):
        tree = ("Derivation:\n⊢ (λx:Bool. x) true : Bool by T-App\n"
                "  ⊢ λx:Bool. x : Bool → Bool by T-Abs\n    y:Bool ⊢ y : Bool by T-Var\n"
                "  ⊢ true : Bool by T-Var")
        self.assert_points({"task": "derive", "input": "(λx:Bool. x) true"}, {tree: 10.8},
                           rules=SYSTEM_F)

    def test_types_are_equal_up_to_bound_names(self):
        self.assert_points({"task": "type", "input": "λX. λx:X. x"},
                           {"Type: All Y. Y -> Y": 12, "Type: ∀Y. Y → X": 0}, rules=SYSTEM_F)

    def test_a_context_that_is_written_out_tells_no_hidden_type(self):
        text = sheet({"task": "complete", "hide": ["types"], "input": "λX. λx:X. x"},
                     rules=SYSTEM_F)
        self.expect(vdash("worksheet", self.write("s.yaml", text)), 0, "X, x:? ⊢ x : ?  by T-Var")

    def test_each_other_s_subtypes_are_equal(self):
        self.assert_points({"task": "type", "input": '(if #f "s" 3)'}, {
            "Type: (union string number)": 12, "Type: (union number string)": 12,
            "Type: number": 0, "Type: (union number string boolean)": 0}, rules="l5-unions")

    def test_a_type_is_readable_where_the_rules_also_take_steps(self):
        form = self.write("f.txt", "Language: tapl-simplebool\nProblem 1\nType: Bool → Bool")
        self.expect(vdash("verify", "--readable", form), 0, "1  readable")


class Generated(MarkingTest):
    def test_system_f_problems_instantiate_and_are_well_typed(self):
        result = vdash("generate", "-r", SYSTEM_F, "--using", "T-TApp,T-TAbs", "--seed", "1")
        self.expect(result, 0)
        self.assertEqual(sum("[" in line for line in result.stdout.splitlines()), 5)
        self.expect(vdash("check", "-r", SYSTEM_F, stdin=result.stdout), 0)

    def test_what_cannot_be_served_says_why_and_can_still_be_varied(self):
        self.expect(vdash("generate", "-r", LINEAR), 2, "split a context", "`like`")
        self.expect(vdash("generate", "-r", LOGIC), 2, "no rules that type programs")
        result = vdash("generate", "-r", LOGIC, "--like", GOAL, "--seed", "1", "-n", "8")
        self.expect(result, 0)
        self.assertRegex(result.stdout, r"(?m)^(\w+) ∧ (\w+) ⊢ \2 ∧ \1")
