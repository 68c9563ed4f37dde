"""What the tests of `vdash verify` share."""

import json
from typing import Any

from support import VdashTest, vdash

IF = """\
{} |- (if #t 1 2) : number  by If
  {} |- #t : boolean  by Boolean
  {} |- 1 : number  by Number
  {} |- 2 : number  by Number
"""


class VerifyTest(VdashTest):
    def derivations(self, text: str, rules: str = "l5") -> list[Any]:
        result = vdash("verify", "-r", rules, "-f", "json", stdin=text)
        self.assertEqual(result.stderr, "")
        found = [json.loads(line) for line in result.stdout.splitlines()]
        self.assertEqual(result.status, 0 if all(each["ok"] for each in found) else 1)
        return found

    def faults(self, text: str, rules: str = "l5") -> list[tuple[int, str, str]]:
        return [(step["line"], step["verdict"], step["reason"])
                for each in self.derivations(text, rules)
                for step in each["steps"] if step["verdict"] != "ok"]

    def passes(self, text: str, rules: str = "l5") -> None:
        self.assertEqual(self.faults(text, rules), [], text)

    def wrong(self, text: str, line: int, phrase: str, rules: str = "l5") -> None:
        wrong = [fault for fault in self.faults(text, rules) if fault[1] == "wrong"]
        self.assertEqual([fault[0] for fault in wrong], [line], wrong)
        self.assertIn(phrase, wrong[0][2])
