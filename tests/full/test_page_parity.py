"""The engine in Chromium answers as the native program does, byte for byte."""

import json
import re
from pathlib import Path

from pages import PageTest
from support import ROOT, vdash

GENERATED = 1000


def rules_of(sample, shipped):
    """A sample's folder holds its rule file, or is named after its rule set."""
    folder = sample.parent
    names = [name for name in (f"{folder.parent.name}-{folder.name}", folder.name)
             if name in shipped]
    return [*folder.glob("*.yaml"), *names][0]


class Parity(PageTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        page = cls.folder / "vdash.html"
        vdash("page", "-o", page)
        cls.browser.open(page)
        settings = json.loads(cls.browser.value("document.getElementById('settings').textContent"))
        cls.sets = [each["name"] for each in settings["sets"]]

    def compare(self, rules, program, name, action="check", environment=None):
        """The file is named as the page names its editor, since messages give the name."""
        folder = self.write("program", program).parent
        fields = {"rules": rules, "program": program, "format": name, "columns": 100}
        if isinstance(rules, Path):
            fields.update(rules=rules.name, file=rules.read_text(encoding="utf-8"))
        command = {"check": ["derive"], "run": ["run", "--derivation"], "trace": ["trace"]}[action]
        assumed = ["--env", environment] if environment else []
        native = vdash(*command, "-r", rules, "-f", name, "--width", "100", *assumed, "program",
                       cwd=folder)
        reply = self.ask("trace" if action == "trace" else "export", action=action,
                         environment=environment or "", **fields)
        with self.subTest(rules=rules, program=program[:200], format=name, action=action):
            if native.status == 2:
                self.assertIn(reply["messages"][0]["message"], native.stderr)
            elif action == "trace":  # the page traces one phrase at a time
                self.assertIn(reply["text"], native.stdout.splitlines(keepends=True))
            else:
                self.assertEqual(reply.get("text", reply), native.stdout)
        return native

    def test_every_sample(self):
        samples = [path for path in sorted(ROOT.glob("samples/**/[0-9]*"))
                   if path.suffix != ".expected" and path.parent.name != "returned"]
        self.assertGreater(len(samples), 80)
        for sample in samples:
            for name in ("json", "tree"):
                self.compare(rules_of(sample, self.sets), sample.read_text(encoding="utf-8"),
                             name)

    def test_every_sample_that_runs_and_every_written_derivation(self):
        by_suffix = {"msd": "msdscript", "trkt": "tinyracket"}
        for sample in sorted(ROOT.glob("samples/running/*")):
            if sample.suffix != ".output":
                self.compare(by_suffix.get(sample.suffix[1:], sample.suffix[1:]),
                             sample.read_text(encoding="utf-8"), "line", "run")
        for sample in sorted(ROOT.glob("samples/derivations/*.txt")):
            rules = sample.suffixes[0][1:]
            native = vdash("verify", "-r", rules, "-f", "json", sample).stdout.splitlines()
            steps = self.ask("check", rules=rules, outline=sample.read_text(encoding="utf-8"))
            self.assertCountEqual([(step["ruling"], step.get("reason")) for step in steps["steps"]],
                                  [(step["verdict"], step.get("reason"))
                                   for line in native for step in json.loads(line)["steps"]])

    def test_every_example_of_every_rule_set(self):
        listed = vdash("rules", "list", "-f", "json").stdout
        self.assertCountEqual(self.sets, re.findall(r'"name": "(.*?)"', listed))
        for rules in self.sets:
            described = self.ask("describe", rules=rules)
            self.assertTrue(described["examples"], rules)
            for example in described["examples"]:
                if example["isInherited"]:
                    continue
                program, environment = example["program"], example.get("environment")
                self.compare(rules, program, "json", environment=environment)
                if described["canRun"] and not environment:
                    self.compare(rules, program, "line", "run")
            if described["canTrace"]:
                self.compare(rules, described["examples"][0]["program"], "json", "trace")

    def test_generated_programs(self):
        compared = 0
        for rules in ("l5", "l5-poly", "stlc", "sub", "msdscript"):
            for failing, share in (([], 3), (["--failing"], 2)):
                programs = vdash("generate", "-r", rules, "--seed", "7", "--steps", "6-24",
                                 "--count", str(GENERATED // 25 * share), *failing).stdout
                compared += len(self.compare(rules, programs, "json").stdout.splitlines())
                self.compare(rules, programs, "line", "run")
        self.assertEqual(compared, GENERATED)

    def test_large_numbers_and_wide_text(self):
        self.compare("l5", '(* 12345678901234567890 98765432109876543210) (/ 1 3) (/ 1.0 8)'
                     '(+ 2147483647 1) (* 4294967296 -4294967296) (cons "漢字" "é")', "line", "run")
        self.compare("l5", '(cons "漢字" 1e30)', "svg")

    def test_a_seed_draws_the_same_problem(self):
        for seed in range(5):
            program = vdash("generate", "--count", "1", "--seed", str(seed)).stdout.splitlines()[-1]
            self.assertIn(program, self.ask("practice", rules="l5", seed=seed)["goal"])

    def test_every_rule_set_can_be_edited_and_built_in(self):
        for rules in self.sets:
            with self.subTest(rules):
                text = self.ask("source", rules=rules)["text"]
                self.assertEqual(self.ask("lint", rules=rules, file=text)["messages"], [])
                self.assertEqual(self.ask("sheet", rules=rules, file=text),
                                 self.ask("sheet", rules=rules))
                for seed in range(3):
                    posed = self.ask("practice", rules=rules, seed=seed)
                    self.grow(posed["goal"], rules=rules, prelude=posed.get("prelude", ""))

    def grow(self, goal, **given):
        """The hint's derivation is right, and each of its rules opens premises that can be read."""
        lines = self.ask("hint", outline=goal + "  by ?", **given)["lines"]
        outline = "".join("  " * line["depth"] + line["statement"]
                          + (f"  by {line['rule']}\n" if line["rule"] else "\n") for line in lines)
        for step in self.ask("check", outline=outline, **given)["steps"]:
            self.assertIn(step["ruling"], ("ok",) if step["rule"] else ("ok", "open"), outline)
        begun = f"{goal}  by {lines[0]['rule']}"
        premises = self.ask("premises", outline=begun, **given)["premises"]
        begun += "".join(f"\n  {premise}" for premise in premises)
        for step in self.ask("check", outline=begun, **given)["steps"]:
            self.assertNotEqual(step["ruling"], "wrong", (begun, step))
