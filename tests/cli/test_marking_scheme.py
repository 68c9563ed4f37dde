"""The marking scheme: the cases that a teacher would argue about, and its laws on spoilt keys."""

import random
import re

from support import vdash
from test_marking import MarkingTest
from test_worksheet import sheet

GOAL = {"task": "derive", "points": 10, "input": "(lambda (x) (if (< x 1) x 2))"}
KEY = """Derivation:
{} |- (lambda (x) (if (< x 1) x 2)) : (number -> number)  by Procedure
  Tenv1 |- (if (< x 1) x 2) : number  by If
    Tenv1 |- (< x 1) : boolean  by Application
      Tenv1 |- < : (number * number -> boolean)  by Primitive
      Tenv1 |- x : number  by Variable
      Tenv1 |- 1 : number  by Number
    Tenv1 |- x : number  by Variable
    Tenv1 |- 2 : number  by Number
where Tenv1 = {x : number}
"""


class Cases(MarkingTest):
    def outcomes(self, problem, *answers, **keys):
        return [(mark["points"], mark["verdict"]) for mark in self.marks(problem, *answers, **keys)]

    def test_loose_leaves_under_a_wrong_root_earn_nothing(self):
        nonsense = ("Derivation:\n{} |- (lambda (x) (if (< x 1) x 2)) : string by Number\n"
                    "  {} |- 1 : number by Number\n  {} |- 2 : number by Number\n"
                    "  {x:string} |- x : string by Variable\n")
        self.assertEqual(self.outcomes(GOAL, nonsense), [(0, "wrong")])

    def test_a_miscopied_goal_loses_its_own_step_and_is_reviewed(self):
        self.assertEqual(
            self.outcomes(GOAL, KEY.replace("(< x 1)", "(< x 2)", 1), KEY.replace("2", "3")),
            [(7.64, "review"), (7.64, "review")])

    def test_one_type_everywhere_earns_under_half(self):
        everywhere = re.sub(r"(?m) : [^:]*  by", " : number  by", KEY)
        self.assertEqual(self.outcomes(GOAL, everywhere), [(4.7, "partial")])

    def test_one_slip_costs_once_however_far_it_is_carried(self):
        problem = {"task": "derive", "points": 9, "input": "(lambda (x) (lambda (y) 1))"}
        tree = ("Derivation:\n{} |- (lambda (x) (lambda (y) 1)) : (T1 -> (T2 -> %s)) by Procedure\n"
                "  {x : T1} |- (lambda (y) 1) : (T2 -> %s) by Procedure\n"
                "    {x : T1, y : T2} |- 1 : %s by Number\n")
        slips = [tree % (("number",) * (3 - far) + ("string",) * far) for far in (1, 2, 3)]
        self.assertEqual(self.outcomes(problem, *slips), [(5, "partial")] * 3)

    def test_a_leaf_weighs_less_than_a_step_with_premises(self):
        self.assertEqual(
            self.outcomes(GOAL, KEY.replace("2 : number  by Number", "2 : number  by If"),
                          KEY.replace("by If", "by Let")), [(9.41, "partial"), (7.64, "partial")])

    def test_annotations_may_be_filled_in_but_not_dropped_for_another_type(self):
        filled = KEY.replace("(lambda (x) (if", "(lambda ((x : number)) : number (if")
        self.assertEqual(self.outcomes(GOAL, filled), [(10, "right")])
        [(points, _)] = self.outcomes(
            {"task": "derive", "input": "(lambda ((x : number)) : number x)"},
            "Derivation:\n{} |- (lambda (x) x) : (string -> string) by Procedure\n"
            "  {x : string} |- x : string by Variable")
        self.assertLess(points, 3)

    def test_a_record_s_fields_may_stand_in_any_order(self):
        record = "{a = 1, b = {c = true, d = 2}}"
        self.assert_points({"task": "type", "input": record}, {
            "Type: {b : {d : Nat, c : Bool}, a : Nat}": 12,
            "Type: {b : Nat, a : {c : Bool, d : Nat}}": 0}, rules="sub")
        problem = {"task": "derive", "input": "{a = 1, b = true}"}
        key = vdash("worksheet", self.write("s.yaml", sheet(problem, rules="sub")), "--answers")
        tree = key.stdout[key.stdout.index("Derivation:"):]
        self.assertIn("{a : Nat, b : Bool}", tree)
        swapped = tree.replace("{a : Nat, b : Bool}", "{b : Bool, a : Nat}")
        self.assert_points(problem, {swapped: 12}, rules="sub")

    def test_a_premise_is_named_by_number_judgment_or_subexpression(self):
        self.assertEqual(self.outcomes(
            {"task": "fail", "input": "(+ 1 #t)"},
            *(f"Rule: Application\nPremise: {premise}" for premise in (
                "2", "{} |- #t : number", "Γ ⊢ #t:Number", "#t", "Tenv |- e_i : t_i",
                "{} |- 1 : number", "+", "2 1 3", "the odd one"))),
            [(12, "right")] * 5 + [(6, "partial")] * 3 + [(6, "review")])
        self.assertEqual(self.outcomes({"task": "fail", "input": "(if 3 1 2)"},
                                       "Rule: If\nPremise: 3", "Rule: If Let Application"),
                         [(6, "review"), (0, "wrong")])

    def test_what_cannot_be_read_is_never_a_silent_0(self):
        self.assertEqual(self.outcomes({"task": "type", "input": "1"}, "Type: ((", "a number",
                                       "Type:\nWorking:\nnumber", "Type:", "Type: Not well typed"),
                         [(0, "review")] * 3 + [(0, "missing"), (0, "wrong")])
        self.assertEqual(self.outcomes(GOAL, KEY.replace("2 : number  by", "2 ;; ) by"),
                                       KEY.replace("by If", "by Zork")), [(7.64, "review")] * 2)

    def test_a_form_is_reviewed_for_its_heading_and_its_seed(self):
        worksheet = self.write("sheet.yaml", sheet({"task": "derive", "generate": {}}))

        def form(seed, heading=""):
            key = vdash("worksheet", worksheet, "--answers", "--seed", seed).stdout
            return self.write("form.txt", key.replace("Answer key, ", heading))

        rows = self.rows(worksheet, form("7"), form("7", "Answer key, "), form("7"), form("8"))
        self.assertEqual([(row["total"], row.get("review")) for row in rows],
                         [(1, None), (1, ["it is headed `Answer key`"]), (1, None),
                          (1, ["it names seed 8, not 7"])])


class Laws(MarkingTest):
    """Each is tried on the keys of generated problems."""

    LANGUAGES = {"l5": ("string", "Letrec", '{} |- "pad" : string  by String'),
                 "msdscript": ("(Bool -> Bool)", "Letrec", "{} |- 99 : Num  by Number"),
                 "sub": ("Top -> Top", "S-Top", "{} |- 99 : Nat  by T-Nat")}

    def keys(self, language):
        for seed in range(4):
            worksheet = self.write("sheet.yaml", sheet(
                {"task": "derive", "points": 100, "generate": {"steps": "8-16"}},
                rules=language, seed=seed))
            key = vdash("worksheet", worksheet, "--answers").stdout
            lines = key[key.index("Derivation:"):].splitlines()[1:]
            yield worksheet, random.Random(seed), [line for line in lines if line]

    def totals(self, worksheet, trees):
        forms = [self.write("form.txt", "Variant: 1\nProblem 1\nDerivation:\n" + "\n".join(tree))
                 for tree in trees]
        return [row["total"] for row in self.rows(worksheet, *forms)]

    @staticmethod
    def slips(lines, chance, wrong_type, wrong_rule):
        """The key, and then the key with ever more of its lines spoilt."""
        steps = [i for i, line in enumerate(lines) if "  by " in line]
        trees = [lines]
        for at in chance.sample(steps, len(steps)):
            statement, rule = lines[at].rsplit("  by ", 1)
            typed = re.fullmatch(r"(.*\|- [^:]*) : [^:]*", statement)
            spoilt = chance.choice([
                f"{statement}  by ?",
                f"{statement}  by {wrong_rule if rule != wrong_rule else '?'}",
                *([f"{typed[1]} : {wrong_type}  by {rule}", f"{typed[1]} : ?  by {rule}"]
                  if typed else [])])
            trees.append(trees[-1][:at] + [spoilt] + trees[-1][at + 1:])
        return trees

    def test_right_never_loses(self):
        for language in self.LANGUAGES:
            for worksheet, _, lines in self.keys(language):
                definitions = [line for line in lines if line.startswith("where")]
                steps = [line for line in lines if line not in definitions]
                trees = [lines, [re.sub("^ +", lambda m: "\t" * len(m[0]), s) for s in lines],
                         [re.sub(r"by \S+$", lambda m: m[0].lower(), line) for line in lines],
                         [line.replace("|-", "⊢").replace("->", "→") for line in lines],
                         [re.sub(r"\bT(\d)", r"T7\1", line) for line in lines],
                         steps[:1] + definitions + lines]
                self.assertEqual(self.totals(worksheet, trees), [100] * len(trees), lines)

    def test_more_slips_never_earn_more(self):
        for language, (wrong_type, wrong_rule, _) in self.LANGUAGES.items():
            for worksheet, chance, lines in self.keys(language):
                trees = self.slips(lines, chance, wrong_type, wrong_rule)
                totals = self.totals(worksheet, trees)
                self.assertEqual(totals, sorted(totals, reverse=True), "\n".join(trees[-1]))
                self.assertLess(totals[1], 100)
                self.assertLessEqual(totals[-1], 50)

    def test_padding_never_gains(self):
        for language, (wrong_type, wrong_rule, true_line) in self.LANGUAGES.items():
            for worksheet, chance, lines in self.keys(language):
                trees = self.slips(lines, chance, wrong_type, wrong_rule)
                pairs = []
                for tree in trees + [lines[:cut] + [s for s in lines if s.startswith("where")]
                                     for cut in range(1, 7)]:
                    at = chance.choice([i for i, line in enumerate(tree) if "  by " in line])
                    indent = re.match(" *", tree[at])[0]
                    padding = chance.choice([[indent + "  " + true_line] * chance.randint(1, 3),
                                             [indent + "  ?"], [indent + "  " + tree[at].strip()]])
                    pairs += [tree, tree[:at + 1] + padding + tree[at + 1:]]
                totals = self.totals(worksheet, pairs)
                for i in range(0, len(pairs), 2):
                    self.assertGreaterEqual(totals[i], totals[i + 1], "\n".join(pairs[i + 1]))
