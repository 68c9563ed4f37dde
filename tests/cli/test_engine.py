"""How derivations are found: shared premises, untried rules, and the order of rules."""

import json
import re

from support import ROOT, VdashTest, vdash
from test_cases import cases

OVERLOAD = ROOT / "tests" / "rules" / "overload.yaml"


def answer(*arguments):
    return json.loads(vdash("check", "-f", "json", *arguments).stdout.splitlines()[-1])


class SharedPremises(VdashTest):
    def test_a_chain_of_a_form_with_several_rules_takes_a_few_steps_a_link(self):
        chains = {
            " + ".join(['"a"'] * 2000): 0,
            "1 + (" * 2000 + '"a"' + ")" * 2000: 0,
            "1 + (" * 2000 + "true" + ")" * 2000: 1,
            "\\x. " + "x + (" * 2000 + '"a"' + ")" * 2000: 0,
        }
        for chain, status in chains.items():
            with self.subTest(chain[:20]):
                self.expect(vdash("check", "-r", OVERLOAD, "--max-steps", "40000", stdin=chain),
                            status)

    def test_a_failure_names_the_other_rules_that_matched(self):
        failure = answer("-r", OVERLOAD, "-e", '"a" + 1')["failure"]
        self.assertEqual(failure["also_tried"], ["T-Add", "T-Repeat"])

    def test_a_failure_names_the_rule_that_a_choice_left_untried(self):
        for text in ["\\x. length(x + x)", "\\x. (x + x) + length(x)"]:
            with self.subTest(text):
                self.expect(vdash("-r", OVERLOAD, "-e", text), 1, "T-Cat")

    def test_no_rule_is_named_when_no_choice_is_to_blame(self):
        result = vdash("-r", OVERLOAD, "-e", "\\x. (\\y. length(1 + 1)) (x + x)")
        self.expect(result, 1, "T-Length")
        self.assertNotIn("T-Cat", result.stdout)


class OrderOfRules(VdashTest):
    def test_shipped_rules_give_the_same_answers_in_reverse_order(self):
        folder = self.scratch()
        for path in (ROOT / "rules").glob("*.yaml"):
            head, rules, tail = re.fullmatch(r"(?s)(.*\nrules:\n)(.*)(\nexamples:.*)",
                                             path.read_text(encoding="utf-8")).groups()
            reversed_rules = reversed(re.split(r"(?m)^(?=  - name:)", rules + "\n"))
            (folder / path.name).write_text(head + "".join(reversed_rules) + tail, encoding="utf-8")
        for path in (ROOT / "tests" / "cases").glob("*.txt"):
            for rules, given, text, wanted in cases(path):
                if not isinstance(rules, str) or wanted.startswith(("value", "unreadable")):
                    continue
                with self.subTest(rules=rules, input=text):
                    result = vdash("check", "-r", rules, env={"VDASH_PATH": str(folder)},
                                   stdin="\n".join([*given, text.replace("^", "", 1)]))
                    last = result.stdout.splitlines()[-1]
                    if wanted.startswith("fails"):
                        self.assertIn("error:", last)
                    else:
                        self.assertEqual(last, wanted)
