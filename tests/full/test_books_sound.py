"""Every book's rule set typesets and verifies what it prints, and none is found unsound."""

import json

from support import ROOT, VdashTest, vdash


def in_books():
    listed = map(json.loads, vdash("rules", "list", "-f", "json").stdout.splitlines())
    return [each for each in listed if each["group"] != "Languages of courses"]


class Books(VdashTest):
    def test_no_typed_program_goes_wrong(self):
        names = [each["name"] for each in in_books()
                 if each["traces"] and each["name"] != "tapl-untyped"]
        self.assertEqual(len(names), 15)
        for name in names:
            with self.subTest(rules=name):
                result = vdash("rules", "test", "--soundness", "--count", "100", "-f", "json", name)
                self.expect(result, 0)
                self.assertGreater(json.loads(result.stdout)["counts"]["value"], 20)

    def test_each_rule_sheet_is_typeset(self):
        for each in in_books():
            with self.subTest(rules=each["name"]):
                path = self.scratch() / "rules.pdf"
                result = vdash("rules", "show", each["name"], "-o", path)
                self.assertEqual((result.status, result.stderr), (0, ""))
                self.assertTrue(path.read_bytes().startswith(b"%PDF"))

    def test_each_sample_s_derivation_verifies(self):
        names = {each["suffixes"][0]: each["name"] for each in in_books()}
        # An untyped value has no derivation, and Hoare's assumptions leave one open.
        paths = [path for path in sorted(ROOT.glob("samples/*/*/0*"))
                 if path.suffix[1:] in names.keys() - {"untyped", "hoare"}]
        self.assertGreater(len(paths), 40)
        for path in paths:
            for layout in ("outline", "braces"):
                with self.subTest(sample=path.name, layout=layout):
                    written = vdash("-f", layout, path).stdout
                    self.expect(vdash("verify", "-r", names[path.suffix[1:]], stdin=written), 0)
