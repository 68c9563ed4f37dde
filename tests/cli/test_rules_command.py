"""`vdash rules`, and every rule file of the project held to it."""

import json
import re

from support import ROOT, VdashTest, vdash

FILES = {path.stem: path for pattern in ("rules/*.yaml", "rules/*/*.yaml")
         for path in ROOT.glob(pattern) if path.parent.name != "evaluation"}
SHIPPED = sorted(FILES)
SAMPLES = sorted(path for path in ROOT.glob("samples/*/*.yaml")
                 if path.parent.name not in ("unsound", "worksheets"))


def objects(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


class ProjectFiles(VdashTest):
    def test_each_lints_clean(self):
        result = vdash("rules", "lint", *SHIPPED, *SAMPLES)
        self.expect(result, 0)
        self.assertEqual(result.stdout, "".join(f"{each}: ok\n" for each in SHIPPED + SAMPLES))

    def test_each_has_examples_that_pass(self):
        result = vdash("rules", "test", "-f", "json", *SHIPPED, *SAMPLES)
        self.expect(result, 0)
        self.assertEqual([each["rules"] for each in objects(result) if each["passed"] > 0],
                         [str(each) for each in SHIPPED + SAMPLES])


class Listing(VdashTest):
    def test_it_names_what_ships(self):
        listed = {each["name"]: each for each in objects(vdash("rules", "list", "-f", "json"))}
        self.assertEqual(sorted(listed), SHIPPED)
        self.assertEqual(listed["msdscript"]["suffixes"], ["msd"])
        self.assertEqual(listed["sub"]["extends"], "stlc")

    def test_a_broken_file_is_listed_as_such(self):
        env = {"VDASH_PATH": str(self.write("broken.yaml", "vdash: 1\nrulez: []\n").parent)}
        self.expect(vdash("rules", "list", env=env), 0, "does not load", "tinyracket")


class Showing(VdashTest):
    def test_a_handout_fits_and_loses_nothing(self):
        for name in SHIPPED:
            rules = set(re.findall(r'- name: "?([^"\s]+)', FILES[name].read_text()))
            for width in (20, 45, 80) if FILES[name].parent.name == "rules" else (45,):
                with self.subTest(name=name, width=width):
                    text = vdash("rules", "show", "-r", name, "--width", str(width)).stdout
                    self.assertLessEqual(max(map(len, text.splitlines())), width)
                    self.assertLessEqual(rules, set(text.split()))
                    self.assertNotIn("…", re.sub(r"1,\s+2,\s+…", "", text))

    def test_a_handout_has_grammar_and_primitives(self):
        self.expect(vdash("rules", "show"), 0, "| (if e e e)", "means (quote dat)",
                    "< > = : (number * number -> boolean)", "gives t")
        self.expect(vdash("rules", "show", "stlc"), 0, "level 1, groups right")

    def test_a_rule_is_shown_by_any_name_that_other_commands_take(self):
        for name in ("t_abs", "T abs", "T\u2013Abs"):
            self.expect(vdash("rules", "show", "stlc", name), 0, " T-Abs\n")

    def test_named_rules_stand_alone(self):
        result = vdash("rules", "show", "--ascii", "stlc", "t-var")
        self.assertEqual(result.stdout.splitlines()[:3],
                         ["Tenv(x) = t", "------------- T-Var", "Tenv |- x : t"])
        self.assertNotIn("T-If", result.stdout)

    def test_evaluation_rules_are_shown_on_request(self):
        text = vdash("rules", "show", "--run", "-r", "stlc").stdout
        self.assertIn("Env |- e => v", text)
        self.assertNotIn("T-If", text)
        self.expect(vdash("rules", "show", "--run", "samples/imp/imp.yaml"), 2, "no evaluation")


class Testing(VdashTest):
    def run_example(self, example):
        return vdash("rules", "test",
                     self.write("a.yaml", f"vdash: 1\nextends: stlc\nexamples:\n- {example}\n"))

    def test_examples_that_are_right(self):
        for example in (r"{input: '\x. x', type: (T1)->T1}", "{input: '1'}",
                        "{input: k, env: '{k : Bool}', type: Bool}", "{input: k, fails: T-Var}",
                        "{input: 'true ;; 1 + 2', type: Nat, value: '3'}"):
            with self.subTest(example=example):
                self.expect(self.run_example(example), 0, "1 example, 0 wrong")

    def test_examples_that_are_wrong(self):
        for example, message in (
                ("{input: '1', type: Bool}", "4:22: error: this example has the type `Nat`"),
                ("{input: '1', type: Bol}", "4:22: error: expected a type"),
                ("{input: 1 + 1, value: '3'}", "4:26: error: this example has the value `2`"),
                ("{input: 1 + true}", "4:15: error: this example should hold, but rule T-Add"),
                ("{input: '1', fails: T-If}", "should fail in rule T-If, but it holds: `Nat`"),
                ("{input: k, fails: T-If}", "fails, but not in rule T-If"),
                ("{input: k, fails: T-Vra}", "did you mean `T-Var`?"),
                ("{input: 1 + then}", "4:15: error: expected an expression"),
                ("{input: '-- k'}", "holds no phrase"),
                ("{input: k, env: '{k : Nta}'}", "4:25: error: expected a type")):
            with self.subTest(example=example):
                self.expect(self.run_example(example), 1, message, "1 example, 1 wrong")

    def test_unused_rules_are_named_but_are_no_failure(self):
        text = (ROOT / "samples/rules/l5-loops.yaml").read_text()
        path = self.write("a.yaml", re.sub(r".*\(begin \(while.*\n", "", text))
        self.expect(vdash("rules", "test", path), 0, "note: no example uses the rule Begin")
        self.assertEqual(objects(vdash("rules", "test", "-f", "json", path))[0]["unused"],
                         ["Begin"])

    def test_soundness_is_searched_on_request(self):
        self.expect(vdash("rules", "test", "--soundness", "--count", "20", "stlc"), 0, "20")
        self.expect(vdash("rules", "test", "--soundness", "samples/unsound/if-ignores-else.yaml"),
                    1)


class Usage(VdashTest):
    def test_mistakes_are_refused(self):
        for arguments, message in (([], "list, show, lint or test"),
                                   (["lnit"], "did you mean `lint`?"),
                                   (["list", "l5"], "names every rule set"),
                                   (["show", "Iff"], "did you mean `If`?"),
                                   (["show", "-f", "outline"], "does not write outline"),
                                   (["lint", "-f", "tree"], "json"),
                                   (["lint", "-o", "a.json", "--run"], "--run goes with"),
                                   (["lint", "absent.yaml"], "absent.yaml"),
                                   (["test", "--seed", "1"], "go with --soundness")):
            with self.subTest(arguments=arguments):
                self.expect(vdash("rules", *arguments), 2, message)

    def test_output_never_replaces_a_rule_file(self):
        parent = self.write("parent.yaml", "vdash: 1\nextends: stlc\n")
        child = parent.with_name("child.yaml")
        child.write_text("vdash: 1\nextends: parent.yaml\n")
        for action in ("lint", "test", "show"):
            self.expect(vdash("rules", action, child, "-o", parent), 2, "not overwritten")
        report = parent.with_name("report.json")
        self.expect(vdash("rules", "lint", child, "-o", report), 0)
        self.assertTrue(json.loads(report.read_text())["ok"])
