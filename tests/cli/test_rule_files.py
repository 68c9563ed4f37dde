"""Every error and warning about a rule file, with its exact place.

In a case's text, § stands before each place that must be reported, and nothing else may be.
"""

import json

from support import VdashTest, vdash

MARK = "§"


def extension(*lines, parent="stlc"):
    return "\n".join(["vdash: 1", f"extends: {parent}", *lines, ""])


def rule(*lines, name="New", more=()):
    return "\n".join([f"  - name: {name}", "    rule: |", *(f"      {line}" for line in lines),
                      *(f"    {line}" for line in more)])


def with_rules(form, *rules, parent="stlc", more=()):
    return extension("syntax:", "  - sort: expression", f"    forms: '{form}'", *more, "rules:",
                     *rules, parent=parent)


def pair(*premises, conclusion="Tenv |- both(e1, e2) : Nat", more=()):
    return with_rules("both(e, e)", rule(*premises, "---", conclusion, more=more))


def block(*premises):
    return with_rules("do(e_0, ..., e_n)", rule(*premises, "---",
                                                "Tenv |- do(§e_0, ..., e_n) : Nat"))


def sort(entry):
    return extension("syntax:", f"  - {entry}")


FIRST, SECOND = "Tenv |- e1 : Nat", "Tenv |- e2 : Nat"

ERRORS = [
    (pair(FIRST, "Tenv |- §e3 : Nat"), "nothing binds e3"),
    (pair(FIRST, "Tenv, §x : §t |- e2 : Nat"), "nothing binds x", "nothing binds t"),
    (pair(FIRST, "Tenv |- §t : Nat"), "the metavariable t stands for a type"),
    (pair(FIRST, "Tenv |- §e_i : Nat"), "the index i of e_i has no range"),
    (pair(FIRST, "Tenv |- e2 : §Nta"), "did you mean `Nat`?"),
    (pair(FIRST, "§e2 : Nat"), "a line holds one premise"),
    (pair(FIRST, "Tenv |- e2 : Nat  §for i = 1..n"), "a range is written as in"),
    (pair(FIRST, "Tenv |- e2 : Nat  §for all i in 1..n"), "a range is written as in"),
    (pair(FIRST, "Tenv |- e2 : Nat  §for all i = 1..n"), "the range ends at n, but no sequence"),
    (pair(FIRST, SECOND, "§distnct(e1, e2)"), "did you mean `distinct`?"),
    (pair(FIRST, SECOND, "§less(e1)"), "is written less(n1, n2)"),
    (pair(FIRST, SECOND, "§e1 = t"), "compares an expression with a type"),
    (pair(FIRST, SECOND, "§generalize(Nat, Tenv) = t"), "needs the file's `scheme` key"),
    (pair(FIRST, SECOND, more=["hints: [{premise: §3, say: no}]"]), "has 2 premises"),
    (pair(FIRST, SECOND, more=["hints: [{premise: §0, say: no}]"]), "is for premise 0"),
    (with_rules("none", rule("§Tenv |- none : Nat")), "no line of dashes"),
    (with_rules("none", rule("§---")), "no conclusion under its dashes"),
    (with_rules("none", rule("--- §New", "Tenv |- none : Nat")), "the dashes stand alone"),
    (with_rules("none", rule("---", "Tenv |- none : Nat", "§Tenv |- none : Bool")),
     "goes on after its conclusion"),
    (with_rules("do(e_1, ..., e_n)", rule("---", "Tenv |- do(e_1, ..., §e1_n) : Nat")),
     "the two ends of a sequence must be alike"),
    (with_rules("do(e_1, ..., e_n)",
                rule("---", "Tenv |- do(e_1, ..., e_n, §e'_1, ..., e'_m) : Nat")),
     "only one sequence whose length is not yet known"),
    (sort("{sort: §expresion, forms: none}"), "did you mean `expression`?"),
    (sort("{sort: §pattern, forms: none}"), "a new sort needs `vars`"),
    (sort("{sort: §pattern, vars: [p]}"), "needs a `token`, `forms`, `operators` or `maps`"),
    (sort("{sort: pattern, vars: [§e], forms: none}"), "e already stands for an expression"),
    (sort("{sort: pattern, vars: [§p_1], forms: none}"), "is made of letters"),
    (sort("{sort: word, vars: [w], token: '[a-§z'}"), "missing terminating ]"),
    (sort("{sort: expression, forms: §e}"), "is a form of itself"),
    (sort("{sort: expression, forms: 'do e §... e'}"), "`...` stands between two ends"),
    (sort("{sort: expression, forms: 'on §| off'}"), "`|` does not part alternatives"),
    (sort("{sort: expression, operators: [{form: '§[e]', level: 7}]}"), "must begin or end with"),
    (sort("{sort: store, vars: [S], maps: '§e : t', structure: map}"), "start with a name"),
    (sort("{sort: expression, sugar: [{form: twice e1, means: e1 + §e2}]}"),
     "e2 is not in the sugar's form"),
    (sort("{sort: expression, sugar: [{form: 'add(§e, e)', means: e + e}]}"), "stands twice"),
    (sort("{sort: type, empty: [{form: §Nat, as: None}]}"), "a sequence that can be empty"),
    (sort("{sort: type, shown: [{form: §Nta, as: N}]}"), "did you mean `Nat`?"),
    (extension("judgments: [{form: 'e has t', outputs: [§u]}]"), "u is not a metavariable"),
    (extension("judgments: [{form: 't joins t', outputs: [§t]}]"), "t stands twice"),
    (extension("judgments: [{form: '§pick t', outputs: [t]}]"), "a judgment needs an input"),
    (extension("judgments: [{form: '§e t'}]"), "a sign or a word of its own"),
    (extension("judgments: [{form: '§Gamma |- e ok'}]"), "did you mean `Tenv`?"),
    (extension("unknowns: §type"), "must name a sort that has a `token`"),
    (extension("scheme: §t -> t"), "a scheme's form has a sequence"),
    (extension("comment: '§a b'"), "must not hold a space"),
    (extension("separator: '§--;'"), "would begin a comment"),
    (extension("spellings: [{of: §Nta, also: [N]}]"), "did you mean `Nat`?"),
    (extension("spellings: [{of: Nat, also: [§a b]}]"), "one word for another"),
    (extension("primitives: [{names: [§if], type: Nat}]"), "no program can name"),
    (extension("primitives: [{names: [zero], type: §Nta}]"), "did you mean `Nat`?"),
    (extension("remove: [§T-Iff]"), "did you mean `T-If`?"),
    (extension("examples: [{input: '1', type: Nat, fails: §T-If}]"), "but not both"),
    (extension(parent="§stcl"), "did you mean `stlc`?"),
    (extension(parent="§absent.yaml"), "there is no file"),
    (extension(parent="§case.yaml"), "goes round in a cycle"),
    ("§vdash: 1\n", "needs `judgments`, or `extends`"),
]

WARNINGS = [
    (sort("{sort: expression, forms: §none}"), "no rule covers the form `none`"),
    (extension("syntax:", "  - {sort: §text, vars: [s], token: '#[a-z]+'}",
               "  - {sort: expression, forms: s}"), "no rule covers a text"),
    (extension("syntax: [{sort: expression, forms: §(halt! e)}]", parent="l5"),
     "no rule covers the form"),
    (extension("syntax: [{sort: clause, forms: §(e => e)}]", parent="charme"),
     "no rule covers the form `(e => e)`"),
    (extension("rules:", rule("---", "Tenv |- 0 : Bool", name="§Zero")), "T-Nat comes first"),
    (extension("rules:", rule(SECOND, FIRST, "---", "Tenv |- e1 + e2 : Bool", name="§Sum")),
     "name this one T-Add"),
    (extension("judgments: [{form: e is small, side: true}]", "rules:",
               rule("---", "n is small", name="§Small")), "no premise asks for `e is small`"),
    (with_rules("tiny(e)", rule("§e is small", "Tenv |- e : t", "---", "Tenv |- tiny(e) : t"),
                more=["judgments: [{form: e is small, side: true}]"]),
     "no rule concludes this premise"),
    (extension("syntax: [{sort: expression, forms: §§(e e)}]", parent="l5"),
     "no rule covers", "this form and `(f e_1 ... e_n)` can read the same text"),
    (sort("{sort: type, forms: '§(t_1, ..., t_n)'}"), "the `parentheses` of type"),
    (sort("{sort: type, forms: §Nat}"), "this form and `Nat`"),
    (sort("{sort: type, forms: 'all §b . t'}"), "`b` is a keyword of this form"),
    (pair("Tenv |- e1 : t", "Tenv |- e2 : §t1", conclusion="Tenv |- both(e1, e2) : t"),
     "this premise accepts anything there"),
    (pair("Tenv |- e1 : t1 -> t2", "Tenv |- e2 : §t_1", conclusion="Tenv |- both(e1, e2) : t2"),
     "did you mean `t1`?"),
    (pair(FIRST, "Tenv |- e2 : t", conclusion="Tenv |- both(e1, e2) : §t'"),
     "the conclusion may give anything there"),
    (with_rules("cast(e, t)", rule("Tenv |- e : t", "---", "Tenv |- cast(e, §t1) : t")),
     "never checked"),
    (pair(FIRST, SECOND, "Tenv(§y) = Nat"), "y is not a metavariable"),
    (pair(FIRST, SECOND, "§Tenv |- both(e1, e2) : Nat"), "repeats the conclusion of New"),
    (pair(FIRST, conclusion="Tenv |- both(e1, §e2) : Nat"), "no premise of New types e2"),
    (pair(FIRST, "not Tenv |- e2 : Bool", conclusion="Tenv |- both(e1, §e2) : Nat"), "types e2"),
    (block(), "types the sequence that starts at e_0"),
    (block("Tenv |- e_i : Nat  for all i = 1..n"), "no premise of New types e_0"),
    (block("Tenv |- e_i : Nat  for all i = 0..n-1"), "types the last e of this sequence"),
]

CLEAN = [
    pair("Tenv |- e1 : t1", "Tenv |- e2 : t2", conclusion="Tenv |- both(e1, e2) : t2"),
    pair("Tenv |- e1 : t1", "Tenv |- e2 : t2", conclusion="Tenv |- both(e1, e2) : Bool"),
    with_rules("raise(e)", rule("Tenv |- e : Nat", "---", "Tenv |- raise(e) : t")),
    with_rules("result(e)", rule("Tenv |- e : t1 -> t2", "---", "Tenv |- result(e) : t2")),
    with_rules("none", rule("───", "Tenv |- none : t")),
    block("Tenv |- e_0 : Nat", "Tenv |- e_i : Nat  for all i = 1..n").replace(MARK, ""),
    extension("rules:", rule("Tenv |- e1 : Bool", "Tenv |- e2 : Bool", "---",
                             "Tenv |- e1 + e2 : Bool")),
]


def marked_places(text):
    places = []
    for number, line in enumerate(text.splitlines(), 1):
        while MARK in line:
            places.append((number, line.index(MARK) + 1))
            line = line.replace(MARK, "", 1)
    return places


class Messages(VdashTest):
    def lint(self, text):
        path = self.write("case.yaml", text.replace(MARK, ""))
        result = vdash("rules", "lint", "-f", "json", path)
        messages = [each for each in json.loads(result.stdout)["messages"]
                    if each["severity"] != "note"]
        self.assertEqual(result.status, 1 if messages else 0)
        self.assertEqual([(each["line"], each["column"]) for each in messages],
                         marked_places(text), messages)
        return messages

    def check_cases(self, cases, severity):
        for text, *phrases in cases:
            with self.subTest(phrases=phrases):
                messages = self.lint(text)
                self.assertEqual({each["severity"] for each in messages}, {severity})
                for phrase in phrases:
                    self.assertIn(phrase, str([(each["message"], each.get("help"))
                                               for each in messages]))

    def test_each_error_is_at_its_fault(self):
        self.check_cases(ERRORS, "error")

    def test_each_warning_is_at_its_fault(self):
        self.check_cases(WARNINGS, "warning")

    def test_what_is_meant_raises_no_alarm(self):
        for text in CLEAN:
            with self.subTest(text=text):
                self.assertEqual(self.lint(text), [])

    def test_all_mistakes_are_reported_at_once(self):
        messages = self.lint(extension(
            "remove: [§T-Iff]", "syntax: [{sort: §expresion, forms: 'both(e, e)'}]", "rules:",
            rule("Tenv |- §e3 : Nat", "---", "Tenv |- both(e1, e2) : Nat"),
            rule("Tenv |- e1 : §Nta", "---", "Tenv |- both(e1, e2) : §Bol",
                 more=["hints: [{premise: §2, say: no}]"]),
            rule(FIRST, "---", "Tenv |- both(e1, §e2) : Bool")))
        self.assertEqual([each["severity"] for each in messages], ["error"] * 6 + ["warning"])

    def test_a_broken_form_does_not_blame_its_rules(self):
        text = with_rules("print e §... e", rule("Tenv |- e : t", "---", "Tenv |- print e; : Nat"))
        self.lint(text)
        self.expect(vdash("rules", "lint", self.write("a.yaml", text.replace(MARK, ""))), 1,
                    "cannot be checked until the syntax is mended", "1 error, 0 warnings")

    def test_errors_stop_other_commands_and_warnings_do_not(self):
        broken = self.write("a.yaml", ERRORS[0][0].replace(MARK, ""))
        self.expect(vdash("-r", broken, "-e", "1"), 2, "a.yaml:10:15: error: nothing binds e3")
        self.expect(vdash("rules", "test", broken), 2, "nothing binds e3")
        doubtful = self.write("a.yaml", WARNINGS[0][0].replace(MARK, ""))
        result = vdash("check", "-r", doubtful, "-e", "1")
        self.assertEqual((result.status, result.stdout, result.stderr), (0, "Nat\n", ""))
        self.expect(vdash("rules", "lint", "--no-warnings", doubtful), 0, ": ok")


class Extending(VdashTest):
    def check(self, text, program):
        return vdash("check", "-r", self.write("child.yaml", text), "-e", program)

    def test_a_rule_replaces_all_of_its_name(self):
        text = extension("rules:", rule("---", "Tenv |- #t : number", name="Boolean"), parent="l5")
        self.expect(self.check(text, "#t"), 0, "number")
        self.expect(self.check(text, "#f"), 1, "no rule covers")

    def test_removing_a_rule_a_form_and_a_primitive(self):
        text = extension("remove: [Quote, (if e e e), car]", parent="l5")
        self.expect(self.check(text, "'a"), 1, "no rule covers")
        self.expect(self.check(text, "(lambda (if) (if 1))"), 0, "((number -> T1) -> T1)")
        self.expect(self.check(text, "car"), 1, "rule Variable")
        self.expect(self.check(text, "cdr"), 0, "Pair")

    def test_an_operator_gets_its_new_level(self):
        text = sort("{sort: expression, operators: [{form: e + e, level: 10}]}")
        self.expect(self.check(text, r"(\x:Nat. true) 1 + 2"), 0, "Bool")

    def test_a_path_is_relative_to_the_file_that_gives_it(self):
        folder = self.scratch()
        (folder / "base").mkdir()
        (folder / "base/one.yaml").write_text(extension("primitives: [{names: [k], type: void}]",
                                                        parent="l5"))
        (folder / "base/two.yaml").write_text(extension(parent="one.yaml"))
        (folder / "three.yaml").write_text(extension(parent="base/two.yaml"))
        self.expect(vdash("check", "-r", folder / "three.yaml", "-e", "k"), 0, "void")
        (folder / "base/one.yaml").write_text(extension(parent="../three.yaml"))
        self.expect(vdash("-r", folder / "three.yaml", "-e", "k"), 2, "one.yaml:2:10: error",
                    "cycle")

    def test_the_search_path_finds_names_and_suffixes_in_order(self):
        first, second = self.scratch(), self.scratch()
        for folder, kind in ((first, "void"), (second, "string")):
            (folder / "mine.yaml").write_text(extension(
                "name: course", "suffixes: [crs]", f"primitives: [{{names: [k], type: {kind}}}]",
                parent="l5"))
        env = {"VDASH_PATH": f"{first / 'absent'}::{first}:{second}"}
        for options in (["-r", "mine", "-e", "k"], ["-r", "course", "-e", "k"],
                        [self.write("a.crs", "k")], [self.write("A.CRS", "k")]):
            self.expect(vdash("check", *options, env=env), 0, "void")
        self.assertEqual(vdash("rules", "list", env=env).stdout.count("mine.yaml"), 1)

    def test_a_file_can_hide_and_extend_a_shipped_one(self):
        path = self.write("l5.yaml", extension("primitives: [{names: [k], type: void}]",
                                               parent="l5"))
        self.expect(vdash("check", "-e", "k", env={"VDASH_PATH": str(path.parent)}), 0, "void")
