"""How the systems of the textbook are shown, and that the formats say the same of them."""

import collections
import html
import json
import re

from support import VdashTest, vdash

SYSTEM_F = ("-r", "tests/rules/system-f.yaml")
CAPTURE = "λY. (λX. λY. λx:X. x) [Y]"


def words(name, text):
    """The words of three letters or more that a reader sees."""
    if name == "latex":
        text = re.sub(r"\\(begin|end)\{\w+\}|\\vdchar\{\w+\}|\\vddefine.*|\\ifdim.*|separation=|"
                      r"\\[A-Za-z]+", " ", text[text.index("\\begin{document}"):])
    elif name != "tree":
        text = html.unescape(re.sub(r"<(style|script|title|template)\b.*?</\1>|<[^>]*>", " ", text,
                                    flags=re.DOTALL))
    found = collections.Counter(re.findall(r"[a-z]{3,}", text.lower()))
    # Each format has its own way to join a heading to its formula, and to point at what fails.
    return {word: count for word, count in found.items() if word not in ("for", "source", "fails")}


class Agreement(VdashTest):
    def agree(self, formats, *arguments):
        text = words("tree", vdash(*arguments, "--width", "200").stdout)
        self.assertGreater(len(text), 10)
        for name in formats:
            self.assertEqual(words(name, vdash(*arguments, "-f", name).stdout), text, name)

    def test_on_rule_sheets(self):
        for rules in ("l5", "tests/rules/system-f.yaml", "tests/rules/linear.yaml"):
            self.agree(("latex", "svg", "html"), "rules", "show", "-r", rules)

    def test_on_failures(self):
        for program in ("(not #t #f)", "(let (((test : (number -> number)) not)) 1)", "(+ 1 nowt)"):
            self.agree(("svg",), "-e", program)

    def test_a_page_of_rules_has_judgments_and_levels_and_no_inner_form(self):
        page = re.sub(r"<[^>]*>", "", vdash("rules", "show", "sub", "-f", "html").stdout)
        for phrase in ("Judgments", "level 1, groups right", "λx", "Γ ⊢", "→"):
            self.assertIn(phrase, page)
        self.assertNotIn("($)", page)


class Contexts(VdashTest):
    def test_a_short_one_is_written_out_and_an_empty_one_is_nothing(self):
        for name in ("tree", "outline", "json"):
            result = vdash(*SYSTEM_F, "-f", name, "-e", "λX. λx:X. x")
            self.expect(result, 0, "X, x:X ⊢ x : X")
            self.assertRegex(result.stdout, r'(?m)(^|")⊢ λX\. λx')
            self.assertNotIn("Γ", result.stdout)

    def test_a_long_one_is_named_and_extended_with_commas(self):
        result = vdash(*SYSTEM_F, "--width", "80",
                       "-e", "λfirst:Bool→Bool. λsecond:Bool→Bool. λc:Bool. c")
        self.expect(result, 0, "c:Bool ∈ Γ2",
                    "where Γ1 = first:Bool → Bool, second:Bool → Bool\n"
                    "      Γ2 = Γ1, c:Bool\n")


class Binders(VdashTest):
    def test_a_renaming_is_noted(self):
        self.expect(vdash(*SYSTEM_F, "-e", CAPTURE), 0, "where Y' is Y, renamed to avoid capture")
        self.expect(vdash(*SYSTEM_F, "-f", "latex", "-e", CAPTURE), 0, "renamed to avoid capture")
        answer = json.loads(vdash(*SYSTEM_F, "-f", "json", "-e", CAPTURE).stdout)
        self.assertEqual(answer["renamed"], {"Y'": "Y"})
        self.assertNotIn("renamed", vdash(*SYSTEM_F, "-e", "(λX. λx:X. x) [Bool]").stdout)

    def test_a_substitution_is_no_premise(self):
        step = json.loads(vdash(*SYSTEM_F, "-f", "json", "-e", "(λX. true) [Bool]").stdout)
        self.assertEqual(sorted(step["derivation"]), ["judgment", "premises", "rule"])
        rule = vdash("rules", "show", *SYSTEM_F, "T-TApp").stdout
        self.assertEqual([line.count("⊢") for line in rule.splitlines()], [1, 0, 1])

    def test_the_sheet_gives_binders_values_and_substitutions(self):
        sheet = re.sub(" +", " ", vdash("rules", "show", *SYSTEM_F).stdout)
        for phrase in ("| ∀X. T binds X in T", "value v ::= true\n | λx:T. t", "| Γ, X\n",
                       "T with S for each free X", "Evaluation rules for t ⟶ t'"):
            self.assertIn(phrase, sheet)

    def test_a_binder_within_a_compound_element_is_named(self):
        self.expect(vdash("rules", "show", "fj", "--width", "200"), 0, "binds x_1, ... in t")


class Wording(VdashTest):
    def test_a_judgment_with_several_inputs_says_what_holds(self):
        self.expect(vdash("check", "-r", "copl-nat", "-e", "Z plus S(Z) is Z"), 1,
                    "what holds is `Z plus S(Z) is S(Z)`, but Z is claimed")


class Signs(VdashTest):
    def extension(self, signs):
        return self.write("signs.yaml", json.dumps({"vdash": 1, "extends": "stlc", "latex": signs}))

    def test_pages_use_the_books_signs_and_text_keeps_what_is_typed(self):
        program = ("-r", "stlc", "-e", r"\first:Nat->Nat. \second:Nat->Nat. \x:Nat. x")
        self.expect(vdash(*program, "-f", "latex"), 0, r"\lambda", r"\Gamma", r"\rightarrow")
        self.expect(vdash(*program, "-f", "svg"), 0, ">λ<", ">Γ<", ">→<")
        self.expect(vdash(*program), 0, r"\first", "Tenv1")

    def test_common_signs_need_no_entry(self):
        signs = "∀∃μ⊸⊗∧∨↦⟶⟨⟩∈∅⊨¬×αΓ"
        self.assertNotIn("\\vdmissing{", vdash("-f", "latex", "-e", f'"{signs}"').stdout)
        self.assertIn("\\vdmissing{6F22}", vdash("-f", "latex", "-e", '"漢"').stdout)

    def test_a_rule_file_may_give_its_own(self):
        rules = self.extension({"Nat": r"\mathbf{N}"})
        self.expect(vdash("-r", rules, "-f", "latex", "-e", "1"), 0, r"{\mathbf{N}}", r"\vdsign{E0")
        self.expect(vdash("-r", rules, "-f", "svg", "-e", "1"), 0, ">Nat<")

    def test_latex_that_does_more_than_draw_is_refused(self):
        for latex in (r"\input{secret}", r"\csname x\endcsname", "}", "{", "a%", "^^5cinput", "\\"):
            result = vdash("-r", self.extension({"Nat": latex}), "-f", "latex", "-e", "1 ;; 2")
            self.expect(result, 2, "signs.yaml:1:")
            self.assertEqual(result.stderr.count("cannot stand for a sign"), 1)
