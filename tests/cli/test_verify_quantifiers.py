"""Steps that open binders or undo substitutions, and what verify must not guess."""

from support import ROOT, VdashTest, vdash

RULES = ROOT / "tests" / "rules" / "first-order.yaml"


def elimination(witness, goal="∃z.P(z)", assumed="∃x.P(x)"):
    return (f"{assumed} ⊢ {goal} by ∃E\n"
            f"  {assumed} ⊢ ∃x.P(x) by Hyp\n"
            f"  {assumed}, P({witness}) ⊢ {goal} by {'∃I' if '∃' in goal else 'Hyp'}\n"
            + f"    {assumed}, P({witness}) ⊢ P({witness}) by Hyp\n" * ("∃" in goal))


class Quantifiers(VdashTest):
    def verify(self, text):
        return vdash("verify", "--width", "200", "-r", RULES, stdin=text)

    def test_a_witness_may_have_any_fresh_name(self):
        for witness in "xw":
            self.expect(self.verify(elimination(witness)), 0, "is correct")

    def test_a_witness_that_is_not_fresh_is_wrong(self):
        self.expect(self.verify(elimination("w", goal="P(w)")), 1, ":1:1: wrong")
        self.expect(self.verify(elimination("w", assumed="∃x.P(x), Q(w)")), 1, ":1:1: wrong")
        self.expect(self.verify(elimination("a")), 1, ":1:1: wrong")

    def test_a_substitution_that_cannot_be_undone_is_open_and_not_wrong(self):
        result = self.verify("a = b ⊢ b = a by =E\n  a = b ⊢ a = b by Hyp\n"
                             "  a = b ⊢ a = a by Refl\n")
        self.expect(result, 1, ":1:1: open", "a person must check")
        self.assertNotIn("wrong", result.stdout)


class Guesses(VdashTest):
    def test_an_elision_is_not_filled_by_a_rule_that_was_not_named(self):
        result = vdash("verify", stdin="{} |- (not ...) : boolean by App\n"
                       "  {} |- not : (boolean -> boolean) by Prim\n  {} |- ... : boolean by Var\n")
        self.expect(result, 1)
        self.assertNotIn("#t", result.stdout)

    def test_no_rule_is_advised_where_several_come_as_near(self):
        result = vdash("verify", "-r", "tapl-untyped", "-e",
                       "(λx. x) ((λy. y) (λy. y)) ⟶ (λy. y) (λy. y) by E-AppAbs")
        self.expect(result, 1, "wrong")
        self.assertNotIn("E-App1", result.stdout)
