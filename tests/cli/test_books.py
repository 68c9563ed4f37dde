"""The rule sets that follow a book, and their samples.

A sample ends in comments that say what its last phrase gives: `=> ok`, `=> type: T`,
`=> value: V` or `=> fails: RULE`.
"""

import json
import re

from support import ROOT, VdashTest, vdash

CLAIM = re.compile(r"^\S+ => (\w+)(?:: (.*?))?(?: \*/)?$", re.M)
SAMPLES = sorted(path for folder in ("tapl/*", "copl/*", "logic/*", "l5-lists", "l5-unions")
                 for path in ROOT.glob(f"samples/{folder}/[0-9]*"))


def objects(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


class Samples(VdashTest):
    def check_sample(self, path):
        claims = dict(CLAIM.findall(path.read_text("utf-8")))
        self.assertTrue(claims)
        result = vdash("run" if "value" in claims else "check", "-f", "json", path)
        self.expect(result, int("fails" in claims))
        last = objects(result)[-1]
        found = {"ok": "", "fails": last.get("failure", {}).get("rule"),
                 "type": last.get("type"), "value": last.get("value")}
        self.assertEqual({key: found[key] for key in claims}, claims)

    def test_each_gives_what_it_says(self):
        self.assertIn(ROOT / "samples/tapl/fj/01-pair.fj", SAMPLES)
        for path in SAMPLES:
            with self.subTest(sample=str(path.relative_to(ROOT))):
                self.check_sample(path)

    def test_a_written_hoare_proof_lists_what_it_assumes(self):
        self.expect(vdash("verify", "samples/logic/hoare/invariant.hoare.txt"), 1,
                    "4 of 7 steps ok, 3 assumed")


class Examples(VdashTest):
    def test_they_use_every_rule(self):
        files = [*sorted(ROOT.glob("rules/[ctl]*/**/*.yaml")), "l5-lists", "l5-unions"]
        result = vdash("rules", "test", "-f", "json", *files)
        self.expect(result, 0)
        # A search prefers the one-sided rules; invariant.hoare.txt uses this one.
        self.assertEqual([name for each in objects(result) for name in each["unused"]],
                         ["Consequence"])


class Catalog(VdashTest):
    def test_the_list_follows_the_contents(self):
        paragraphs = (ROOT / "rules/contents.txt").read_text("utf-8").split("\n\n")[1:]
        groups = [paragraph.splitlines() for paragraph in paragraphs]
        self.assertEqual([(each["group"], each["name"])
                          for each in objects(vdash("rules", "list", "-f", "json"))],
                         [(heading, name.strip()) for heading, *names in groups for name in names])

    def test_a_suffix_is_found_without_parsing_any_file(self):
        """The catalog looks for `suffixes` only in a file's first paragraph."""
        for path in ROOT.glob("rules/**/*.yaml"):
            self.assertNotIn("\nsuffixes:", path.read_text("utf-8").split("\n\n", 1)[1], path)

    def test_a_name_without_its_book_is_suggested(self):
        self.expect(vdash("-r", "fullsub", "-e", "0"), 2, "did you mean `tapl-fullsub`?")
        self.expect(vdash("-r", "records", "-e", "0"), 2, "no rule set named `records`")

    def test_a_course_mixes_the_figures(self):
        mixed = self.write("mixed.yaml", "vdash: 1\n"
                           "extends: [tapl/parts/records.yaml, tapl/parts/let.yaml]\n")
        self.expect(vdash("run", "-r", mixed, "-e", "let r = {a=true} in r.a"), 0, "true : Bool")
        self.expect(vdash("check", "-r", mixed, "-e", "fix true"), 1, "bound")
        self.assertEqual(vdash("rules", "show", mixed).stdout.count(" T-Abs\n"), 1)

    def test_a_copy_of_a_shipped_file_finds_its_parts(self):
        copy = self.write("copy.yaml", (ROOT / "rules/tapl/tapl-fullsub.yaml").read_text("utf-8"))
        self.expect(vdash("check", "-r", copy, "-e", "{x=0} as {}"), 0, "{}")

    def test_a_cycle_through_a_second_parent_is_reported(self):
        path = self.write("round.yaml", "vdash: 1\nextends: [stlc, round.yaml]\n")
        self.expect(vdash("rules", "show", path), 2, "round.yaml:2:17", "cycle")


class Copl(VdashTest):
    ANSWER = """
        |- if 1 < 2 then 3 else 4 evalto 3 by E-IfT {
          |- 1 < 2 evalto true by E-Lt {
            |- 1 evalto 1 by E-Int {}; |- 2 evalto 2 by E-Int {};
            COMPARISON by B-Lt {}   // the course has three ways to write it
          };
          |- 3 evalto 3 by E-Int {}
        }"""

    def test_a_comparison_is_read_in_each_of_its_wordings(self):
        for comparison, status in [("1 less than 2 is true", 0), ("1 is less than 2", 0),
                                   ("1 is not less than 2", 1), ("2 is less than 1", 1)]:
            with self.subTest(comparison=comparison):
                answer = self.ANSWER.replace("COMPARISON", comparison)
                self.expect(vdash("verify", "-r", "copl-evalml3", stdin=answer), status)

    def test_a_hidden_binding_is_kept(self):
        self.expect(vdash("check", "-r", "copl-evalml3", "-e",
                          "let x = 1 in let x = 2 in fun y -> x"), 0, "(x = 1, x = 2)[fun y -> x]")
