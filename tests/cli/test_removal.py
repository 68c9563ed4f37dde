"""A judgment that is removed takes with it everything that leads to it."""

from support import VdashTest, vdash

PARENT = r"""vdash: 1
syntax:
  - {sort: expression, vars: [e], forms: "z\ns ( e )"}
  - {sort: type, vars: [t, u], forms: "A\nB"}
judgments:
  - {form: "|- e : t", outputs: [t]}
  - {form: "next ( t ) = u", outputs: [u], function: true}
  - {form: "t <: u", side: true, sugar: [{form: "t below u", means: "t <: u"}]}
rules:
  - {name: Zero, rule: "---\n|- z : A"}
  - {name: Next, rule: "---\nnext(t) = B"}
  - {name: Same, rule: "---\nt <: t"}
"""


class RemovingAJudgment(VdashTest):
    def check(self, removed, rule):
        folder = self.scratch()
        (folder / "parent.yaml").write_text(PARENT)
        (folder / "child.yaml").write_text(
            f'vdash: 1\nextends: parent.yaml\nremove: ["{removed}"]\n'
            f'rules: [{{name: Succ, rule: "{rule}"}}]\n')
        return vdash("check", "-r", folder / "child.yaml", "-e", "s(z)")

    def test_its_call_goes_too(self):
        rule = r"|- e : t\n---\n|- s(e) : next(t)"
        self.expect(self.check("t <: u", rule), 0, "B")
        self.expect(self.check("next ( t ) = u", rule), 2, "child.yaml:4:", "next")

    def test_its_sugar_goes_too(self):
        rule = r"|- e : t\nt below t\n---\n|- s(e) : t"
        self.expect(self.check("next ( t ) = u", rule), 0, "A")
        self.expect(self.check("t <: u", rule), 2, "child.yaml:4:", "below")

    def test_a_step_no_longer_preserves_by_it(self):
        child = self.write("child.yaml", 'vdash: 1\nextends: tapl-declarative-sub\n'
                                         'remove: ["S <: T"]\n')
        program = r"(\x:Top -> Top. x) (\x:Top. x)"
        self.expect(vdash("trace", "--types", "-r", child, "-e", program), 0, "preserves the type")
