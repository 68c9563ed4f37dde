"""What grammars can say, and how text is read by them."""

from support import ROOT, VdashTest, vdash

COMPOUND = ROOT / "tests" / "rules" / "compound.yaml"


def check(rules, text, *options, **settings):
    return vdash("check", "-r", rules, *options, stdin=text, **settings)


class SyntaxTest(VdashTest):
    def answers(self, rules, cases):
        for text, wanted in cases.items():
            with self.subTest(text=text):
                result = check(rules, text)
                self.expect(result, 0)
                self.assertEqual(result.stdout.strip(), wanted)

    def extension(self, parent, text):
        return self.write("more.yaml", f"vdash: 1\nextends: {parent}\n{text}")


class Forms(SyntaxTest):
    def test_compound_elements(self):
        self.answers(COMPOUND, {
            "{}": "{}",
            "{a = 1, b = {c = 2}}": "{a:Int, b:{c:Int}}",
            "let a = 1; b = {}; in {p = b, q = a}": "{p:{}, q:Int}",
            "let in 1": "Int",
            "case 1 as <a:Int, b:{}> of when a x then x - 1 when b y then 2 - 1": "Int"})

    def test_a_keyword_of_an_element_is_reserved(self):
        self.expect(check(COMPOUND, "let when = 1; in 2"), 2, "`when` is a reserved word")

    def test_ends_that_differ_are_refused(self):
        rules = self.extension("stlc", "syntax: [{sort: expression, forms: "
                               "'[x_1 : e_1, ..., x_n = t_n]'}]")
        self.expect(check(rules, "1"), 2, "more.yaml:3:", "both ends alike")

    def test_a_phrase_in_braces_needs_no_separator(self):
        self.answers(COMPOUND, {"unit a {1} unit b {{}} 3;": "Int\n{}\nInt"})
        self.expect(check(COMPOUND, "{a = 1} 3"), 2, "found `3`")

    def test_the_separator_may_be_an_operator_too(self):
        rules = self.extension("stlc", r"""
syntax: [{sort: expression, operators: [{form: "e ;; e", level: 0}]}]
rules: [{name: Then, rule: "Tenv |- e2 : t\n---\nTenv |- e1 ;; e2 : t"}]""")
        self.answers(rules, {"1;; true": "Bool", "1;; true;;": "Bool"})


class Comments(SyntaxTest):
    def test_block_comments(self):
        self.answers(COMPOUND, {
            "1 /* a;\n /* b */ c */ - (* (* *) 2": "Int",
            "(1) - (2) - (* ( *) (3) - (* *)(4) /**/;/* more, and more */": "Int"})

    def test_one_that_is_never_closed(self):
        self.expect(check(COMPOUND, "1 -\n 2 /* /* */"), 2,
                    ":2:4: error: this comment is never closed with `*/`")


class Tolerance(SyntaxTest):
    def test_spacing_never_matters(self):
        self.answers("l5", {
            "(lambda ((f : [Number->Number])) (f 1))": "((number -> number) -> number)",
            "(lambda ((f:(T1*T2->T2))) f)": "((T1 * T2 -> T2) -> (T1 * T2 -> T2))",
            "(lambda ((f:(Empty→void))) '(a->b))": "((Empty -> void) -> literal)",
            "{}|-+:(number*number->number)": "(number * number -> number)"})
        self.answers(COMPOUND, {"1-1": "Int"})

    def test_a_word_that_reads_whole_is_not_cut(self):
        self.answers("l5", {"(lambda ((number->number : (number->void))) number->number)":
                            "((number -> void) -> (number -> void))"})

    def test_a_name_is_never_cut_between_letters(self):
        self.expect(check("l5", "(lambda ((p : (Pair numbernumber))) p)"), 2, "`numbernumber`")

    def test_an_error_in_a_glued_word_is_at_its_part(self):
        self.expect(check("l5", "(lambda ((f : (number->numbr))) f)"), 2, ":1:24:", "`number`?")

    def test_only_a_type_s_outer_brackets_may_be_left_off(self):
        self.answers("l5", {"(lambda ((p : Pair void (Empty -> void))) 1)":
                            "((Pair void (Empty -> void)) -> number)"})
        self.expect(check("l5", "(lambda ((f : void -> void -> void)) 1)"), 2, "found `->`")

    def test_type_variables_in_a_derivation(self):
        for one, other in ("S", "U"), ("a", "b"), ("'a", "'elem"), ("α", "τ₁"), ("T1", "o"):
            for rules, outline in (
                    ("l5", "{f : ONE->TWO, x : ONE} |- (f x) : TWO by Application\n"
                           "  {f : (ONE -> TWO), x : ONE} |- f : ONE -> TWO by Variable\n"
                           "  {f : (ONE -> TWO), x : ONE} |- x : ONE by Variable"),
                    ("stlc", "{} |- \\x. x : (ONE -> TWO) -> ONE->TWO by T-Abs\n"
                             "  {x : ONE -> TWO} |- x : ONE -> TWO by T-Var")):
                with self.subTest(rules=rules, variable=one):
                    right = outline.replace("ONE", one).replace("TWO", other)
                    self.expect(vdash("verify", "-r", rules, stdin=right), 0)
                    wrong = outline.replace("TWO", one, 1).replace("ONE", one).replace("TWO", other)
                    self.expect(vdash("verify", "-r", rules, stdin=wrong), 1)

    def test_a_program_has_no_such_variables(self):
        self.expect(check("l5", "(lambda ((x : a)) x)"), 2, "expected a type")


class Sizes(SyntaxTest):
    STRINGS = r"""syntax: [{sort: string, token: '"([^"\\]|\\.)*"'}]"""

    def test_a_long_token_names_the_limit_that_it_meets(self):
        rules = self.extension("l5", self.STRINGS)
        text = '"' + "a" * 100_000 + '"'
        self.expect(check(rules, text), 0, "string")
        result = check(rules, text, "--max-memory", "1M")
        self.expect(result, 2, "token pattern of string", "--max-memory")
        self.assertNotIn("steps", result.stderr)

    def test_ordinary_tokens_use_up_no_allowance(self):
        rules = self.extension("l5", self.STRINGS)
        strings = ('"' + "a" * 300 + '"\n') * 1000
        for text in strings, f"'({strings})":
            self.expect(check(rules, text, "--max-steps", "100000"), 0)

    def test_ten_thousand_forms(self):
        forms = "".join(f"      (k{i} e)\n      w{i} e end\n" for i in range(5000))
        rules = self.extension("stlc", f"syntax:\n  - sort: expression\n    forms: |\n{forms}")
        text = ";;".join(f"(k{i} w{i} 1 end)" for i in range(5000))
        result = check(rules, text, megabytes=160)
        self.expect(result, 1, "no rule covers `(k4999 w4999 1 end)`")


class Errors(SyntaxTest):
    def test_a_sort_is_shown_by_an_example_and_a_form_by_its_sorts(self):
        for text, *wanted in [
                ("(lambda (1) x)", "a declaration such as `(x : number)`"),
                ("(let ((x)) 1)", "a binding such as `((x : number) 1)`"),
                ("(lambda x x)", "(lambda (DECLARATION ...) : TYPE EXPRESSION ...)"),
                ("(lambda ((x : real)) x)", "one of  number,  boolean,", "(Pair TYPE TYPE)")]:
            with self.subTest(text=text):
                result = check("l5", text)
                self.expect(result, 2, *wanted)
                self.assertNotRegex(result.stderr, r"\(d e\)|_1|_n")
        self.expect(check("msdscript", "1 / 2"), 2, "the operators are `==`, `+`, `*`")
