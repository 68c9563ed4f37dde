"""`vdash verify` on rules whose premises do not say which line is theirs, and on textbook rules."""

import itertools
import random

from support import vdash
from written import VerifyTest

CHAIN = "tests/rules/chain.yaml"
SYSTEM_F = "tests/rules/system-f.yaml"
LINEAR = "tests/rules/linear.yaml"
LOGIC = "tests/rules/natural-deduction.yaml"
SUBSUMPTION = "tests/rules/declarative-sub.yaml"
PICK = """\
vdash: 1
syntax:
  - {sort: item, vars: [a, b], token: "[a-z]"}
  - {sort: bag, vars: [B], forms: "[a_1 ... a_n]"}
  - {sort: table, vars: [K], maps: "a = b", implicit: true}
judgments:
  - {form: "B has a"}
  - {form: "a ~ b", assumed: true}
  - {form: "a means b", outputs: [b]}
  - {form: "K gives a"}
rules:
  - {name: Some, rule: "a_j ~ b    for some j = 1..n\\n---\\n[a_1 ... a_n] has b"}
  - {name: Look, rule: "K(a) = b\\n---\\na means b"}
  - {name: Use, rule: "a means a\\n---\\nK gives a"}
"""


def path_rules(length):
    """One rule with a chain of so many premises, and an axiom that gives any link."""
    premises = "\\n".join(f"t{i} ~ t{i + 1}" for i in range(length))
    return ("vdash: 1\ndeclarative: true\n"
            "syntax:\n  - {sort: node, vars: [t], token: '[A-Z][0-9]*'}\n"
            "judgments:\n  - {form: t1 ~ t2}\nrules:\n  - {name: Link, rule: \"---\\nt1 ~ t2\"}\n"
            f"  - {{name: Path, rule: \"{premises}\\n---\\nt0 ~ t{length}\"}}\n")


class Order(VerifyTest):
    def test_the_first_line_that_fits_may_belong_to_another_premise(self):
        self.passes("A <: B by Trans\n  A <: B by AB\n  A <: A by Refl", CHAIN)
        self.wrong("A <: C by Trans\n  A <: B by AB\n  A <: A by Refl", 1, "rule Trans", CHAIN)

    def test_lines_about_one_phrase_in_every_order(self):
        lines = [f"  {{}} |- (lambda (v) v) : ({t} -> {t}) by ?\n" for t in ("void", "T1", "T2")]
        body = "  {a : (void -> void), b : (T1 -> T1), c : (T2 -> T2)} |- 1 : number by Number\n"
        root = "{} |- (let ((a I) (b I) (c I)) 1) : number by Let\n".replace("I", "(lambda (v) v)")
        text = "".join(root + "".join(order) for order in itertools.permutations([*lines, body]))
        self.assertEqual([each["steps"][0]["verdict"] for each in self.derivations(text)],
                         ["ok"] * 24)

    def shuffled_path(self, hubs, stray):
        """Seven loops at each hub, which can be gone round in any order, and a way from A to B."""
        loops = [(hub, f"{hub}{i}") for hub in hubs for i in range(7)] + stray
        links = [("A", "B"), *loops, *((b, a) for a, b in loops)]
        random.Random(1).shuffle(links)
        return vdash("verify", "-r", self.write("path.yaml", path_rules(len(links))),
                     stdin="A ~ B by Path\n" + "".join(f"  {a} ~ {b} by Link\n" for a, b in links))

    def test_a_long_chain_takes_no_exponential_time(self):
        self.expect(self.shuffled_path("AB", []), 0, "is correct")
        self.expect(self.shuffled_path("A", [("C", "D")]), 1, "is not correct")

    def test_what_is_too_hard_to_match_is_not_called_wrong(self):
        self.expect(self.shuffled_path("AB", [("C", "D")]), 1, "too many ways", "is unfinished")

    def test_many_premises_in_reverse(self):
        numbers = list(map(str, range(2000)))
        root = f"{{}} |- (lambda () {' '.join(numbers)}) : (Empty -> number) by Procedure\n"
        lines = [f" {{}} |- {number} : number by Number\n" for number in reversed(numbers)]
        for first, status in ((0, 0), (1, 1)):
            text = root + "".join(lines[first:])
            self.expect(vdash("verify", "--max-steps", "1000000", stdin=text), status)

    def test_many_lines_that_fit_alike_and_one_that_does_not(self):
        count = 40
        text = (f"{{}} |- (lambda () {'v ' * count}1) : (Empty -> number) by Procedure\n"
                + "".join(f" {{}} |- v : T{i} by ?\n" for i in range(count + 1))
                + " {} |- 1 : number by Number")
        self.expect(vdash("verify", "--max-steps", "200000", stdin=text), 1, "extra premise")


class Declarative(VerifyTest):
    def test_subsumption(self):
        text = ("|- 1 : %s by T-Sub\n  Nat <: Top by S-Trans\n    Nat <: Top by S-Top\n"
                "    Nat <: Nat by S-Refl\n  |- 1 : Nat by T-Nat")
        self.passes(text % "Top", SUBSUMPTION)
        self.wrong(text % "Bool", 1, "needs the type `Bool`", SUBSUMPTION)

    def test_natural_deduction(self):
        text = ("1. A ∧ B ⊢ A ∧ B  Hyp\n2. A ∧ B ⊢ B  ∧E2 1\n3. A ∧ B ⊢ A  ∧E1 1\n"
                "4. A ∧ B ⊢ B ∧ A  ∧I 3, 2\n5. ⊢ A ∧ B → B ∧ A  ->I 4")
        self.passes(text, LOGIC)
        self.wrong(text.replace("∧E2", "∧E1"), 2, "rule ∧E2 would fit", LOGIC)
        self.wrong("A ⊢ B by Hyp", 1, "`B ∈ A`", LOGIC)

    def test_a_split_is_taken_from_the_premises(self):
        pair = "%s ⊢ ⟨%s, a⟩ : %s ⊗ A by ⊗I\n  a:A ⊢ a : A by Var\n  %s ⊢ %s : %s by Var"
        self.passes(pair % ("a:A, b:B", "b", "B", "b:B", "b", "B"), LINEAR)
        self.passes(pair % ("a:A, b:B", "b", "B", "D2", "b", "B"), LINEAR)
        self.wrong(pair % ("a:A", "a", "A", "a:A", "a", "A"), 1, "split", LINEAR)
        self.wrong(pair % ("a:A, b:B, c:B", "b", "B", "b:B", "b", "B"), 1, "split", LINEAR)
        self.wrong("a:A, b:B ⊢ a : A by Var", 1, "concludes only `x : T ⊢ x : T`", LINEAR)

    def test_filling_searches(self):
        result = vdash("verify", "--fill", "-r", LOGIC, "-e", "⊢ A ∧ B → B ∧ A by →I\n  ?")
        self.expect(result, 0, "A ∧ B ⊢ B  by ∧E2")

    def test_for_some_and_assumed(self):
        rules = self.write("pick.yaml", PICK)
        result = vdash("verify", "-r", rules, "-e", "[a b c] has d by Some\n  b ~ d")
        self.expect(result, 1, "2:3: open: this is assumed", "is open: 1 of 2 steps ok, 1 assumed")
        self.wrong("[a b c] has d by Some\n  e ~ d", 1, "for some j", rules)

    def test_an_implicit_input_comes_from_below(self):
        rules = self.write("pick.yaml", PICK)
        self.passes("{a = a} gives a by Use\n  a means a by Look", rules)
        self.passes("a means b by Look\nwhere K = {a = b}", rules)
        self.wrong("{a = b} gives a by Use\n  a means a by Look", 2, "`b`", rules)


class Binders(VerifyTest):
    def test_a_premise_may_rename_a_bound_name(self):
        self.passes("⊢ λX. λx:X. x : ∀Z. Z → Z by T-TAbs\n  Y ⊢ λx:Y. x : Y → Y by T-Abs\n"
                    "    Y, z:Y ⊢ z : Y by T-Var\n      z:Y ∈ Y, z:Y", SYSTEM_F)

    def test_the_new_name_must_be_fresh(self):
        text = "X, x:X ⊢ λX. x : ∀%s. X by T-TAbs\n  X, x:X, %s ⊢ x : X by T-Var"
        self.passes(text % ("Y", "Z"), SYSTEM_F)
        self.wrong(text % ("X", "X"), 1, "T-TAbs", SYSTEM_F)
        self.wrong(text % ("X", "Z"), 1, "T-TAbs", SYSTEM_F)
        self.wrong("y:Bool ⊢ λx:Bool→Bool. y : (Bool→Bool) → Bool→Bool by T-Abs\n"
                   "  y:Bool, y:Bool→Bool ⊢ y : Bool→Bool by T-Var", 1, "T-Abs", SYSTEM_F)

    def test_a_substitution_may_be_written_or_made(self):
        text = "f:∀X. X → X ⊢ f [Bool] : %s by T-TApp\n  f:∀X. X → X ⊢ f : ∀Z. Z → Z by T-Var"
        self.passes(text % "[X ↦ Bool] (X → X)", SYSTEM_F)
        self.passes(text % "Bool → Bool", SYSTEM_F)
        self.wrong(text % "Bool", 1, "gives the type `Bool → Bool`", SYSTEM_F)

    def test_a_kind_in_braces_is_no_comment(self):
        printed = vdash("-r", "tapl-fullomega", "-f", "braces", "-e",
                        "lambda F::(* => *) => *. 0;").stdout
        self.assertIn("(* ", printed)
        self.passes(printed, "tapl-fullomega")

    def test_a_tree_that_renames_reads_back(self):
        for options in (["-f", "outline"], ["-f", "braces"], ["--width", "30"]):
            printed = vdash("-r", SYSTEM_F, *options, "-e", "λX. λx:X. λX. x").stdout
            self.assertIn("renamed", printed)
            self.passes(printed, SYSTEM_F)

    def test_a_context_s_abbreviations_hold_in_its_steps(self):
        printed = vdash("-r", "tapl-fullsimple", "-f", "outline", "-e",
                        "F = Nat -> Nat; G = F; lambda f:G. f 0;").stdout
        self.passes(printed, "tapl-fullsimple")
        spoilt = vdash("verify", "-r", "tapl-fullsimple", stdin=printed.replace("G = F", "G = Nat"))
        self.expect(spoilt, 1, "wrong")

    def test_fewer_variables_may_be_generalized(self):
        text = ("{} |- (let ((k (lambda (v w) v))) 1) : number by Let\n"
                "  {} |- (lambda (v w) v) : (T1 * T2 -> T1) by Procedure\n"
                "    {v : T1, w : T2} |- v : T1 by Variable\n  {k : %s} |- 1 : number by Number")
        for scheme in ("(forall (T5) (T1 * T5 -> T1))", "(T1 * T2 -> T1)"):
            self.passes(text % scheme, "l5-poly")
        for scheme in ("(forall (T2) (T2 * T2 -> T2))", "(forall (T2) (T3 * T2 -> T3))"):
            self.wrong(text % scheme, 1, "rule Let", "l5-poly")
