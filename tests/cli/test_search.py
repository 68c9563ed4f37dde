"""The backtracking search, and `for some`."""

import itertools
import json
import random

from support import ROOT, VdashTest, vdash

CHAIN = """\
vdash: 1
separator: ";"
syntax:
  - {sort: type, vars: [t], forms: "A\\nB\\nC"}
judgments:
  - {form: "t1 <: t2", outputs: [t2]}
  - {form: "t ok"}
rules:
  - {name: AB, rule: "---\\nA <: B"}
  - {name: BC, rule: "---\\nB <: C"}
  - {name: Trans, rule: "t1 <: t2\\nt2 <: t3\\n---\\nt1 <: t3"}
  - {name: Refl, rule: "---\\nt <: t"}
  - {name: Ok, rule: "t <: C\\n---\\nt ok"}
"""

SUBSUMPTION = """\
vdash: 1
extends: stlc
syntax:
  - {sort: type, vars: [s, u], forms: Top}
judgments:
  - {form: "s <: t"}
rules:
  - {name: T-Sub, declarative: true, rule: "Tenv |- e : s\\ns <: t\\n---\\nTenv |- e : t"}
  - {name: S-Refl, rule: "---\\nt <: t"}
  - {name: S-Top, rule: "---\\nt <: Top"}
  - {name: S-Arrow, rule: "t1 <: s1\\ns2 <: t2\\n---\\ns1 -> s2 <: t1 -> t2"}
  - {name: S-Trans, declarative: true, rule: "s <: u\\nu <: t\\n---\\ns <: t"}
"""

NUMERALS = """\
vdash: 1
declarative: true
syntax:
  - {sort: numeral, vars: [n], forms: "Z\\nS ( n )"}
judgments:
  - {form: "n1 plus n2 is n3"}
  - {form: "n even"}
  - {form: "n odd"}
  - {form: "n lost"}
  - {form: "n1 apart n2"}
  - {form: "n hoped"}
  - {form: "granted n", assumed: true}
rules:
  - {name: P-Zero, rule: "---\\nZ plus n is n"}
  - {name: P-Succ, rule: "n1 plus n2 is n\\n---\\nS(n1) plus n2 is S(n)"}
  - {name: Even, rule: "n1 plus n1 is n\\n---\\nn even"}
  - {name: Odd, rule: "not n even\\n---\\nn odd"}
  - {name: Lost, rule: "S(n) lost\\n---\\nn lost"}
  - {name: Apart, rule: "n != Z\\nn1 plus n is n2\\n---\\nn1 apart n2"}
  - {name: Hope, rule: "granted S(n)\\n---\\nn hoped"}
"""

FIELDS = """\
vdash: 1
syntax:
  - {sort: label, vars: [l], token: "[a-z]"}
  - {sort: digit, vars: [d], token: "[0-9]"}
  - {sort: field, vars: [f], forms: "l = d"}
  - {sort: query, vars: [q], forms: "{ f_1 , ... , f_n } . l\\n{ f_1 , ... , f_n } ! l"}
judgments:
  - {form: "q gives d", outputs: [d]}
rules:
  - name: Get
    rule: |
      l = l_j  for some j = 1..n
      ---
      {l_1 = d_1, ..., l_n = d_n}.l gives d_j
  - name: GetNonzero
    rule: |
      l = l_j  for some j = 1..n
      d_j != 0
      ---
      {l_1 = d_1, ..., l_n = d_n}!l gives d_j
"""


def numeral(value):
    return "S(" * value + "Z" + ")" * value


def rules_used(node):
    return [node.get("rule"), *(rule for premise in node.get("premises", [])
                                for rule in rules_used(premise))]


def height(node):
    return 1 + max((height(premise) for premise in node.get("premises", [])), default=0)


class SearchTest(VdashTest):
    def run_on(self, rules, text, *options):
        return vdash(*options, "-r", self.write("rules.yaml", rules), "-e", text)

    def answer(self, rules, text):
        return json.loads(self.run_on(rules, text, "-f", "json").stdout)


class ClaimedOutputs(SearchTest):
    def test_an_output_that_is_not_the_first_is_derived(self):
        self.assertEqual(rules_used(self.answer(CHAIN, "A <: C")["derivation"]),
                         ["Trans", "AB", "BC"])

    def test_so_is_one_that_a_premise_claims(self):
        self.assertEqual(rules_used(self.answer(CHAIN, "A ok")["derivation"]),
                         ["Ok", "Trans", "AB", "BC"])

    def test_a_statement_on_which_the_plain_loop_never_ends_is_decided(self):
        self.expect(self.run_on(CHAIN, "C <: C", "--max-steps", "50000"), 0, "Refl")
        self.expect(self.run_on(CHAIN, "C <: A", "--max-steps", "50000"), 1, "is false")

    def test_the_stepper_follows_the_derivation_that_was_found(self):
        result = self.run_on(CHAIN, "A <: C", "step", "--list")
        self.expect(result, 0, "Trans")
        self.assertNotIn("fails", result.stdout)


class Declarative(SearchTest):
    def test_the_derivation_is_a_shallowest_one(self):
        answer = self.answer(SUBSUMPTION, "{} |- \\x:Top. 1 : Nat -> Top")
        self.assertEqual(rules_used(answer["derivation"]),
                         ["T-Sub", "T-Abs", "T-Nat", "S-Arrow", "S-Top", "S-Top"])

    def test_a_failure_is_blamed_past_what_subsumption_allows(self):
        failure = self.answer(SUBSUMPTION, "(if true then 1 else true) + 1")["failure"]
        self.assertEqual([failure[key] for key in ("rule", "premise", "expected", "found")],
                         ["T-Add", 1, "Nat", "Top"])

    def test_a_judgment_with_no_outputs_is_decided(self):
        self.expect(self.run_on(NUMERALS, f"{numeral(40)} plus S(Z) is {numeral(41)}", "check"), 0)
        self.expect(self.run_on(NUMERALS, f"{numeral(40)} plus S(Z) is {numeral(40)}", "check"), 1)

    def test_not_is_decided_by_a_search_of_its_own(self):
        for value in range(6):
            self.expect(self.run_on(NUMERALS, f"{numeral(value)} odd", "check"), 1 - value % 2)

    def test_a_condition_waits_until_it_can_be_decided(self):
        self.expect(self.run_on(NUMERALS, "S(Z) apart S(S(Z))"), 0)
        self.expect(self.run_on(NUMERALS, "S(Z) apart S(Z)"), 1)

    def test_what_is_only_not_found_is_not_called_false(self):
        result = self.run_on(NUMERALS, "Z lost", "--max-steps", "200000")
        self.expect(result, 2, "no derivation was found within 200000 steps, but there may be one")
        self.assertEqual(result.stdout, "")

    def test_the_nearest_miss_is_shown_with_what_is_not_found(self):
        result = self.run_on(SUBSUMPTION, "(\\f:Nat -> Top. f 1) (\\x:Top. y)",
                             "--max-steps", "500000")
        self.expect(result, 2, "there may be one", "-e:1:31: note: the search got no further",
                    "T-Var")

    def test_an_assumed_premise_is_a_leaf(self):
        for command in (["derive"], ["step", "--list"]):
            self.expect(self.run_on(NUMERALS, "Z hoped", *command), 0, "granted S")


class Invention(SearchTest):
    def test_a_deep_proof_is_found_among_the_constants_and_the_parts_of_the_statement(self):
        logic = (f"vdash: 1\nextends: {ROOT / 'tests' / 'rules' / 'natural-deduction.yaml'}\n"
                 "declarative: true\nsyntax:\n"
                 "  - {sort: proposition, forms: ⊥, operators: [{form: ¬ φ, level: 4}]}\nrules:\n"
                 '  - {name: ¬I, rule: "Γ, φ ⊢ ⊥\\n---\\nΓ ⊢ ¬φ"}\n'
                 '  - {name: ¬E, rule: "Γ ⊢ ¬φ\\nΓ ⊢ φ\\n---\\nΓ ⊢ ⊥"}\n')
        self.expect(self.run_on(logic, "A → B ⊢ ¬B → ¬A; ⊢ (A ∨ B) ∨ C → A ∨ (B ∨ C)", "check",
                                "--max-steps", "3000000"), 0)

    def test_a_bound_name_that_must_not_be_free_is_renamed(self):
        logic = """\
vdash: 1
declarative: true
separator: ";"
syntax:
  - {sort: variable, vars: [x], token: "[a-z][0-9']*"}
  - sort: formula
    vars: [φ]
    forms: "P ( x )\\nx1 = x2\\nsome\\n∀ x . φ"
    binders: [{form: "∀ x . φ", binds: x, in: φ}]
  - {sort: context, vars: [Γ], maps: φ, structure: set, notation: commas}
judgments:
  - {form: "Γ ⊢ φ"}
rules:
  - {name: Hyp, rule: "φ ∈ Γ\\n---\\nΓ ⊢ φ"}
  - {name: Refl, rule: "---\\nΓ ⊢ x = x"}
  - {name: Any, rule: "Γ ⊢ x = x1\\n---\\nΓ ⊢ some"}
  - {name: All, rule: "Γ ⊢ φ\\nx not free in Γ\\n---\\nΓ ⊢ ∀ x . φ"}
"""
        self.expect(self.run_on(logic, "P(x) ⊢ ∀x. x = x"), 0, "x' = x'")
        self.expect(self.run_on(logic, "P(x) ⊢ ∀x. P(x)"), 1)
        # A witness that nothing fixes is still written so that it can be read back.
        outline = self.run_on(logic, "⊢ some", "-f", "outline").stdout
        self.expect(vdash("verify", "-r", self.write("logic.yaml", logic), stdin=outline), 0)

    def test_the_length_of_an_unknown_sequence_is_guessed(self):
        rows = """\
vdash: 1
declarative: true
syntax:
  - {sort: type, vars: [t, u], forms: "A\\n[ t_1 ... t_n ]"}
judgments:
  - {form: "t <: u"}
rules:
  - {name: Refl, rule: "---\\nA <: A"}
  - {name: Trans, rule: "t1 <: u\\nu <: t2\\n---\\nt1 <: t2"}
  - {name: Width, rule: "t = [t_1 ... t_n u_1 ... u_m]\\n---\\nt <: [t_1 ... t_n]"}
  - {name: Depth, rule: "t_i <: u_i for all i = 1..n\\n---\\n[t_1 ... t_n] <: [u_1 ... u_n]"}
"""
        self.assertEqual(height(self.answer(rows, "[[A A] A] <: [[A]]")["derivation"]), 3)
        self.expect(self.run_on(rows, "A <: [A]"), 1)
        self.expect(self.run_on(rows, "[A] <: [[A]]", "--max-steps", "100000"), 2, "may be one")


class RandomRules(SearchTest):
    """Rules over three constants, against the closure of their ground instances."""
    CONSTANTS, VARIABLES, SIGNS = "ABC", ["t1", "t2", "t3"], ["~", "<"]

    def atom(self, draw, terms):
        return (draw.choice(terms), draw.choice(self.SIGNS), draw.choice(terms))

    def heights(self, rules):
        found = {}
        for level in itertools.count(1):
            known = set(found)
            for (premises, conclusion), values in itertools.product(
                    rules, itertools.product(self.CONSTANTS, repeat=3)):
                meaning = dict(zip(self.VARIABLES, values))
                *needed, made = [tuple(meaning.get(word, word) for word in atom)
                                 for atom in (*premises, conclusion)]
                if known.issuperset(needed):
                    found.setdefault(made, level)
            if len(found) == len(known):
                return found

    def test_verdicts_and_heights_agree(self):
        draw = random.Random(1)
        statements = list(itertools.product(self.CONSTANTS, self.SIGNS, self.CONSTANTS))
        tallest = 0
        for _ in range(40):
            terms = self.VARIABLES * 3 + list(self.CONSTANTS)
            rules = [([], self.atom(draw, self.CONSTANTS)) for _ in range(3)]
            rules += [([self.atom(draw, terms) for _ in range(draw.randint(1, 3))],
                       self.atom(draw, terms)) for _ in range(4)]
            text = json.dumps({
                "vdash": 1, "declarative": True, "separator": ";",
                "syntax": [{"sort": "thing", "vars": ["t"], "forms": "A\nB\nC"}],
                "judgments": [{"form": "t1 ~ t2"}, {"form": "t1 < t2", "outputs": ["t2"]}],
                "rules": [{"name": f"R{i}", "rule": "\n".join(
                    [*map(" ".join, premises), "---", " ".join(conclusion)])}
                    for i, (premises, conclusion) in enumerate(rules)]})
            result = self.run_on(text, "; ".join(map(" ".join, statements)), "-f", "json")
            answers = [json.loads(line) for line in result.stdout.splitlines()]
            wanted = self.heights(rules)
            self.assertEqual([height(one["derivation"]) if one["ok"] else None for one in answers],
                             [wanted.get(statement) for statement in statements],
                             text + result.stderr)
            tallest = max(tallest, *wanted.values())
        self.assertGreater(tallest, 3)


class ForSome(SearchTest):
    def test_the_index_is_found_in_the_loop_and_in_the_search(self):
        for rules in (FIELDS, FIELDS + "declarative: true\n"):
            for text, wanted in [("{a = 1, b = 2, c = 3}.c", "3"), ("{a = 0, a = 4}.a", "0"),
                                 ("{a = 0, b = 2, a = 4}!a", "4")]:
                self.assertEqual(self.run_on(rules, text, "check").stdout, wanted + "\n")

    def test_the_premise_that_got_furthest_is_blamed(self):
        for rules in (FIELDS, FIELDS + "declarative: true\n"):
            for text, premise in [("{a = 1, b = 2}!c", 1), ("{b = 1, a = 0, c = 1}!a", 2)]:
                failure = self.answer(rules, text)["failure"]
                self.assertEqual((failure["rule"], failure["premise"]), ("GetNonzero", premise))
                self.assertFalse(failure.get("also_tried"))
