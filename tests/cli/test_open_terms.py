"""--infer-env."""

import json

from support import VdashTest, vdash


class OpenTerms(VdashTest):
    def test_each_unbound_name_gets_the_type_that_its_uses_need(self):
        for rules, text, wanted, environment in [
                ("l5", "(* w 2)", "number", "{w : number}"),
                ("l5", "(if (p x) x 1)", "number", "{p : (number -> boolean), x : number}"),
                ("l5", "(lambda (x) (f x))", "(T1 -> T2)", "{f : (T1 -> T2)}"),
                ("stlc", "\\x:Nat. g (g x)", "Nat -> Nat", "{g : Nat -> Nat}")]:
            answer = json.loads(vdash("check", "--infer-env", "-f", "json", "-r", rules,
                                      "-e", text).stdout)
            self.assertEqual((answer["type"], answer["environment"]), (wanted, environment))

    def test_what_is_given_stays_and_what_is_inferred_is_for_one_phrase(self):
        result = vdash("check", "--infer-env", "--env", "{k : boolean}",
                       "-e", "(if k w 2) (not w) (+ k 1)")
        self.assertEqual(result.stdout.splitlines()[:2], ["number, where {w : number}",
                                                          "boolean, where {w : boolean}"])
        self.expect(result, 1, "needed number, found boolean")

    def test_uses_that_disagree_fail_at_their_premise(self):
        self.expect(vdash("check", "--infer-env", "-e", "(if w w 1)"), 1, "rule If, premise 3")

    def test_a_missing_field_is_no_unbound_name(self):
        result = vdash("--infer-env", "-r", "sub", "-e", "{a = 1}.b")
        self.expect(result, 1, "has no `b`")
        self.assertNotIn("b : T", result.stdout)
