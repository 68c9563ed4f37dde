"""Runs every file of tests/cases. A line of one is a comment (#) or one of:

  rules NAME-OR-PATH       the rule set from here on; a path is relative to the file
  given PHRASE             goes before each input from here to the next `rules`
  INPUT ==> TYPE           the last phrase has this type; `ok` if it need only hold
  INPUT ==> fails [RULE]   it has no derivation; a ^ in INPUT stands before what is blamed
  INPUT ==> unreadable     it is a syntax error
  INPUT ==> value TEXT     it evaluates to this
"""

import json

from support import ROOT, VdashTest, vdash


def cases(path):
    rules, given = None, []
    for line in path.read_text(encoding="utf-8").splitlines():
        keyword, _, rest = line.partition(" ")
        if keyword == "rules":
            rules, given = (path.parent / rest if rest.endswith(".yaml") else rest), []
        elif keyword == "given":
            given = [*given, rest]
        elif keyword not in ("", "#"):
            text, _, wanted = line.rpartition("==>")
            yield rules, given, text.strip(), wanted.strip()


class Cases(VdashTest):
    def check_case(self, rules, given, text, wanted):
        kind, _, detail = wanted.partition(" ")
        line = len(given) + 1
        result = vdash("run" if kind == "value" else "check", "-f", "json", "-r", rules,
                       stdin="\n".join([*given, text.replace("^", "", 1)]))
        if kind == "unreadable":
            self.expect(result, 2, f"<stdin>:{line}:")
            return
        self.assertEqual(result.stderr, "")
        answer = json.loads(result.stdout.splitlines()[-1])
        self.assertEqual(answer["ok"], kind != "fails", answer)
        if kind == "fails":
            failure = answer["failure"]
            self.assertEqual(result.status, 1)
            if detail:
                self.assertEqual(failure["rule"], detail)
            if "^" in text:
                self.assertEqual((failure["line"], failure["column"]), (line, text.index("^") + 1))
        elif kind == "value":
            self.assertEqual(answer["value"], detail)
        elif kind != "ok":
            self.assertEqual(answer["type"], wanted)

    def test_every_case(self):
        paths = sorted((ROOT / "tests" / "cases").glob("*.txt"))
        self.assertTrue(paths)
        for path in paths:
            for case in cases(path):
                with self.subTest(file=path.name, input=case[2]):
                    self.check_case(*case)
