"""The stepper and the REPL on rules with binders, contexts, search and small steps."""

from support import VdashTest, vdash

SYSTEM_F = ("-r", "tests/rules/system-f.yaml")
IDENTITY = "(λX. λx:X. x) [Bool] true"


def steps(*arguments):
    result = vdash("step", "--width", "1000", *arguments)
    result.stdout = result.stdout.replace("[ ", "[").replace(" ]", "]")
    return result


class Stepper(VdashTest):
    def test_a_substitution_is_shown_being_made(self):
        self.expect(steps(*SYSTEM_F, "-e", IDENTITY), 0, "The conclusion of T-TApp substitutes:",
                    "(X → X) becomes Bool → Bool", "Premise 1 of T-Var holds: x:X ∈")
        self.expect(steps(*SYSTEM_F, "--coarse", "-e", IDENTITY), 0,
                    "(X → X) = Bool → Bool, rule T-TApp concludes")

    def test_a_search_is_told_as_its_choices(self):
        result = steps("-r", "tests/rules/linear.yaml", "-e", "λa:A. λb:B. ⟨b, a⟩")
        self.expect(result, 0, "The search chooses rule ⊗I", "The conclusion of ⊗I splits")
        self.assertNotIn("Premise 0", result.stdout)

    def test_each_reduction_is_stepped_through(self):
        result = steps(*SYSTEM_F, "--run", "--coarse", "-e", IDENTITY)
        self.expect(result, 0, "Reduction 2", "the term becomes true, which is a value")
        self.assertNotIn("Reduction 3", result.stdout)
        self.expect(steps(*SYSTEM_F, "--run", "-e", "true"), 0, "a value already")
        self.expect(steps(*SYSTEM_F, "--run", "-e", "true true"), 1, "T-App")

    def test_a_stuck_term_fails(self):
        for route in ([], ["--coarse"]):
            self.expect(steps(*SYSTEM_F, "--run", *route, "--env", "f : Bool → Bool",
                              "-e", "(λx:Bool. x) ((λx:Bool. f x) true)"), 1, "so it is stuck")


class Repl(VdashTest):
    def test_it_reduces_and_traces(self):
        result = vdash("repl", *SYSTEM_F, stdin=f"{IDENTITY}\n:trace\n")
        self.expect(result, 0, "true : Bool\n", "E-AppAbs")
        self.assertIn("no small-step rules", vdash("repl", stdin=":trace 1\n").stderr)

    def test_it_lists_every_kind_of_entry(self):
        self.expect(vdash("repl", *SYSTEM_F, "--env", "Y, y : Y", stdin=":env\n"), 0, "Y\ny:Y\n")

    def test_it_proves_by_search(self):
        self.expect(vdash("repl", "-r", "tests/rules/natural-deduction.yaml",
                          stdin="⊢ A ∧ B → B ∧ A\n:tree\n"), 0, "ok\n", "→I")

    def test_it_infers_an_environment(self):
        self.expect(vdash("repl", "--infer-env", stdin="(* w 2)\n"), 0, "number")
