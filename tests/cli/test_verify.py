"""`vdash verify`: easy on form, strict on logic."""

from support import ROOT, vdash
from written import IF, VerifyTest

PROCEDURE = """\
{} |- (lambda ((a : number) (b : string)) : number a) : (number * string -> number)  by Procedure
  G |- a : number  by Variable
where G = {a : number, b : string}
"""
SMALL = """\
vdash: 1
name: small
syntax:
  - {sort: thing, vars: [e], forms: "a t\\nb t\\n", sugar: [{form: a, means: a t}]}
  - {sort: kind, vars: [t], forms: "A\\nB\\n"}
judgments:
  - {form: "e : t", outputs: [t]}
  - {form: "t is plain", side: true}
  - {form: "t is odd", side: true}
rules:
  - {name: Any, rule: "t is plain\\n---\\na t : t"}
  - {name: Even, rule: "not t is odd\\n---\\nb t : t"}
  - {name: Again, rule: "e : t\\n---\\ne : t"}
  - {name: Plain, rule: "---\\nA is plain"}
  - {name: Plain, rule: "---\\nB is plain"}
  - {name: Odd, rule: "---\\nB is odd"}
"""


class Form(VerifyTest):
    def test_indentation(self):
        for indent in (" ", "\t", "      ", "\u00a0\u00a0", "\u200b \u2003"):
            self.passes(IF.replace("\n  ", "\n" + indent))
        self.passes("".join("\t" + line + "\n\n" for line in IF.splitlines()))

    def test_as_pasted_and_saved(self):
        pasted = PROCEDURE.replace("|-", "⊢").replace("->", "→").replace(" ", "\u00a0")
        self.passes(pasted)
        self.passes("{} |- “a b” : string by String")
        for encoding in ("utf-16", "utf-8-sig"):
            self.passes(pasted.replace("\n", "\r\n").encode(encoding))

    def test_rule_names_in_any_case(self):
        self.passes(IF.lower())
        self.passes(IF.replace("by Number", "BY NUMBER"))

    def test_environments(self):
        steps = PROCEDURE[:PROCEDURE.index("where")]
        self.passes(steps.replace("G |-", "{b : string, a : number} |-"))
        self.passes(steps + "where G = H, a : number\n      H = {b : string}")
        self.passes("G = {a : number} o {b : string}\n" + steps)
        self.passes(PROCEDURE.replace("G", "Γ'"))
        self.passes(PROCEDURE + PROCEDURE.replace("string", "void") + "G |- b : void by Variable")

    def test_premises_in_any_order(self):
        root, *premises = IF.splitlines()
        self.passes("\n".join([root, *reversed(premises)]))

    def test_comments(self):
        self.passes("; by one\n# by two\n" + IF.replace("\n", " ; by Three (\n"))

    def test_programs_that_look_like_the_format(self):
        for program in ('(lambda (by where) (where by))', '"a  by Number"', '"one\nwhere G = {}"',
                        '(cons "; (" "\\"")'):
            self.passes(vdash("-f", "outline", "-e", program).stdout)
        self.passes('{} |- "a  by If\nwhere G = {}" : string by String')
        self.passes(IF.replace("#t 1 2)", "#t\n 1\n 2)"))

    def test_side_conditions(self):
        self.passes(PROCEDURE.replace("  G |-", "  distinct(a, b)\n  G |-")
                    .replace("where", "    G(a) = number\nwhere"))
        for condition in ("car not in {}", "car ∉ {}", "primitive(car) = ((Pair T1 T2) -> T1)"):
            self.passes("{} |- car : ((Pair void void) -> void) by Primitive\n  " + condition)
        self.wrong(PROCEDURE.replace("where", "    G(a) = void\nwhere"), 3, "G(a) = number")
        self.wrong(PROCEDURE.replace("where", "    G(b) = string\nwhere"), 2, "line 3 is an extra")

    def test_language_by_suffix(self):
        text = (ROOT / "samples/derivations/specific.stlc.txt").read_text()
        for name in ("x.stlc", "x.stlc.txt"):
            self.expect(vdash("verify", self.write(name, text)), 0, "correct")
        self.expect(vdash("verify", self.write("x.txt", IF)), 0, "correct")


class Logic(VerifyTest):
    def test_wrong_rule(self):
        self.wrong(IF.replace("by If", "by Let"), 1, "rule If would fit")
        self.wrong(IF.replace("by Boolean", "by Truth"), 2, "no rule `Truth`; rule Boolean would")
        self.wrong("{car : void} |- car : ((Pair T T) -> T) by Primitive", 1, "premise 2 fails")

    def test_premise_missing_or_extra(self):
        self.wrong(IF[:IF.rindex("  {}")], 1, "premise 3 is missing: `{} |- 2 : number`")
        self.wrong(IF + "  {} |- 2 : number by Number", 1, "line 5 is an extra premise")
        self.wrong(IF + "  ?", 1, "line 5 is an extra premise")
        self.wrong(IF.replace("|- 1", "|- 3"), 1, "about `1`, but line 3 is about `3`")

    def test_wrong_environment(self):
        self.wrong(PROCEDURE.replace(", b : string}", "}"), 1, "`b : string`, but line 2 lacks")
        self.wrong(PROCEDURE.replace("}\n", ", c : void}"), 1, "without `c : void`")
        self.wrong(PROCEDURE.replace("string}", "void}"), 1, "line 2 has `b : void`")

    def test_wrong_type(self):
        self.wrong(IF.replace(": number  by If", ": void by If"), 1, "gives the type `number`")

    def test_a_reason_says_all_that_the_step_tells(self):
        self.wrong("{} |- (letrec ((g (lambda (a) 1))) 2) : number by Letrec\n"
                   " {g : (number -> number)} |- (lambda (a) 1) : (boolean -> number) by ?\n"
                   " {g : (number -> number)} |- 2 : number by Number",
                   1, "needs the type `(number -> number)`")
        self.wrong("{} |- (lambda (a b) 1) : (void * string -> number) by Procedure\n"
                   " {a : void} |- 1 : number by Number", 1, "with `b : string`")
        self.wrong("{} |- (let ((a #t)) a) : void by Let\n {} |- #t : boolean by Boolean",
                   1, "missing: `{a : boolean} |- a : void`")

    def test_type_variables_are_rigid(self):
        self.wrong("{} |- 1 : T1 by Number", 1, "`T1`")
        identity = "{} |- (lambda (v) v) : (%s -> %s) by Procedure\n {v : %s} |- v : %s by Variable"
        self.passes(identity % (("T7",) * 4))
        self.passes(identity % (("string",) * 4))
        self.wrong(identity % ("T1", "T2", "T1", "T1"), 1, "(T1 -> T1)")

    def test_a_premise_cannot_drop_an_annotation(self):
        self.wrong("{} |- ((lambda ((v : void)) v) 1) : number by Application\n"
                   " {} |- (lambda (v) v) : (number -> number) by Procedure\n"
                   "  {v : number} |- v : number by Variable\n"
                   " {} |- 1 : number by Number", 1, "must be about")

    def test_only_free_variables_are_generalized(self):
        self.wrong("{y : T} |- (let ((z y)) z) : void by Let\n"
                   " {y : T} |- y : T by Variable\n"
                   " {y : T, z : (forall (T) T)} |- z : void by Variable", 1, "`z : T`", "l5-poly")

    def test_side_judgments_and_negation(self):
        rules = self.write("small.yaml", SMALL)
        self.passes("a : B by Any\nb A : A by Even\n not A is odd", rules)
        self.passes("a : B by Any\n B is plain by Plain", rules)
        self.wrong("b B : B by Even", 1, "is odd", rules)
        self.wrong("a : B by Any\n B is plain by Odd", 2, "rule Odd", rules)

    def test_open_steps(self):
        for old, new, line in ((": boolean", ": ?", 2), ("by If", "by ?", 1), ("  by If", "", 1),
                               ("{} |- 1 : number  by Number", "?", 3)):
            self.assertEqual([fault[:2] for fault in self.faults(IF.replace(old, new))],
                             [(line, "open")])
        self.assertEqual({fault[1] for fault in self.faults(PROCEDURE.replace("string}", "?}"))},
                         {"open"})
        self.assertEqual({fault[1] for fault in self.faults(
            "{} |- (let ((i (lambda (v) v))) i) : ? by Let\n ?\n"
            " {i : (forall (T) (T -> T))} |- i : (void -> void) by Variable", "l5-poly")}, {"open"})

    def test_a_hole_may_stand_for_a_sequence(self):
        for text in ("{} |- {b = 1}.b : ? by ?\n {} |- {b = 1} : ? by ?",
                     "{a : Nat} <: ? by S-Rcd\n Nat <: Nat by S-Refl"):
            self.assertEqual({fault[1] for fault in self.faults(text, "sub")}, {"open"})

    def test_a_hole_hides_no_mistake(self):
        self.wrong("{} |- 1 : ? by Boolean", 1, "Number would fit")
        self.wrong("{} |- (if 1 2 3) : ? by ?\n {} |- 1 : number by Number\n ?", 1, "`boolean`")


class Input(VerifyTest):
    def test_an_unreadable_line_spoils_only_itself(self):
        for slip in ("{} |- (1 : number", '{} |- "1 : number', "{} |- 1 : numbr"):
            result = vdash("verify", stdin=IF.replace("{} |- 1 : number", slip))
            self.expect(result, 2, "<stdin>:3:")
            self.assertIn("3 of 4 steps ok, 1 wrong", result.stdout)

    def test_faulty_definitions(self):
        step = "G |- 1 : number by Number\n"
        self.expect(vdash("verify", stdin=step), 2, "`G` is not defined")
        self.expect(vdash("verify", stdin=step + "where G = H\nwhere H = G"), 2, "not defined")
        result = vdash("verify", stdin=step + "where G = {x : numbr}")
        self.expect(result, 2, "`numbr`")
        self.assertNotIn("not defined", result.stderr)
        self.expect(vdash("verify", stdin=step + "where G = {}\nwhere G = {}"), 2, "on line 2")

    def test_a_faulty_definition_is_reported_once(self):
        steps = IF.replace("{}", "G")
        for fault in ("G = {x : numbr}", "G {x : number}", "G = {x : number", "G = H, x : void"):
            result = vdash("verify", stdin=f"{steps}where {fault}")
            self.assertEqual((result.status, result.stderr.count("error:")), (2, 1), result.stderr)
            self.assertEqual(len(result.stdout.splitlines()), 1, result.stdout)
        self.assertEqual(vdash("verify", stdin=steps).stderr.count("error:"), 1)

    def test_a_definition_may_be_broken_over_lines(self):
        for broken in ("G =\n {a : number, b : string}", "G = a : number,\n b : string",
                       "G = {a : number}\n         o {b : string}"):
            self.passes(PROCEDURE.replace("G = {a : number, b : string}", broken))

    def test_reasons_are_wrapped(self):
        result = vdash("verify", "--width", "40", stdin=IF.replace("|- 1", "|- 3"))
        self.assertLessEqual(max(map(len, result.stdout.splitlines())), 40)
        self.assertIn("must be about `1`, but line 3", " ".join(result.stdout.split()))

    def test_latex_gets_one_message(self):
        result = vdash("verify", stdin=vdash("-f", "latex", "-e", "(+ 1 2)").stdout)
        self.expect(result, 2, "this is LaTeX", "outline, numbered, braces and tree")
        self.assertEqual((result.stderr.count("error:"), result.stdout), (1, ""))

    def test_a_heap_of_unreadable_lines_is_given_up_on(self):
        for line in ("x y\n", "((\n", "1. x by y 1\n", "--- x\ny\n"):
            result = vdash("verify", "--max-steps", "3000000", stdin=line * 20000)
            self.expect(result, 2, "nothing was checked")
            self.assertEqual(result.stderr.count("error:"), 100)

    def test_work_grows_in_step_with_the_text(self):
        count = 3000
        names = [f"x{i}" for i in range(count)]
        text = (f"{{}} |- (lambda ({' '.join(names)}) {'1 ' * count}) : ? by Procedure\n ?\n"
                + " G |- 1 : ? by ?\n" * count
                + "where G = {y : T, " + ", ".join(f"{x} : T" for x in names[1:]) + "}")
        self.expect(vdash("verify", "--max-steps", str(400 * count), stdin=text), 1, "`x0 : ?`")

    def test_reading_counts_as_work(self):
        self.expect(vdash("verify", "--max-steps", "5000", stdin="{} |- '(" + "a " * 20000 + ")"),
                    2, "--max-steps")

    def test_a_slip_is_explained_by_the_judgment_that_was_meant(self):
        for line, advice in {
                "{} |- + : number number by Primitive": "rule Primitive concludes",
                "{} |- 1 number by Number": "expected `:`, found `number`",
                "{} |- 1 : number Number": "write `by Number`"}.items():
            result = vdash("verify", stdin=line)
            self.expect(result, 2, advice)
            self.assertNotRegex(result.stderr, "=>|`is`")

    def test_another_language_is_suspected_unless_one_was_named(self):
        outline = vdash("-r", "msdscript", "-f", "outline", "-e", "_let x = 1 _in x + 2").stdout
        self.expect(vdash("verify", stdin=outline), 2, "read as l5", "add -r")
        self.assertNotIn("add -r", vdash("verify", "-r", "l5", stdin=outline).stderr)

    def test_a_handout_is_refused_in_one_message(self):
        key = vdash("worksheet", "samples/worksheets/quiz.yaml", "--answers").stdout
        result = vdash("verify", stdin=key)
        self.expect(result, 2, "--worksheet FILE")
        self.assertEqual(result.stderr.count("error:"), 1)

    def test_no_derivation(self):
        self.expect(vdash("verify", stdin=""), 2, "empty")
        self.expect(vdash("verify", stdin="; nothing"), 2, "no derivation")
        self.expect(vdash("verify", "-f", "csv", stdin=IF), 2, "--worksheet")

    def test_control_characters_stay_visible(self):
        self.assertNotIn("\x1b", vdash("verify", stdin="{} |- 1 : number by \x1b[2J").stdout)

    def test_limits(self):
        self.expect(vdash("verify", "--max-steps", "2", stdin=IF), 2, "--max-steps")
        self.expect(vdash("verify", "--max-memory", "100", stdin=IF), 2, "--max-memory")

    def test_ten_thousand_deep(self):
        text = "".join("\t" * (depth // 8) + " " * (depth % 8) + "a : A by Again\n"
                       for depth in range(10000)) + "\t" * 1250 + "a : A by Any"
        self.expect(vdash("verify", "-r", self.write("small.yaml", SMALL), stdin=text), 0,
                    "10001 of 10001")
