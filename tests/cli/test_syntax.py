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

    def test_only_a_statement_may_ask_with_a_question_mark(self):
        self.answers("l5", {"{} |- + : (? * number -> ?)": "(number * number -> number)"})
        self.expect(check("l5", "{} |- + : (? -> ?)"), 1)
        self.expect(check("l5", "(lambda ((x : ?)) x)"), 2, ":1:15:", "found `?`")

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

    def test_too_many_operators_are_refused(self):
        forms = "".join(f"      e k{i} e\n" for i in range(1000))
        rules = self.extension("stlc", f"syntax:\n  - sort: expression\n    forms: |\n{forms}")
        self.expect(check(rules, "1"), 2, "more.yaml:1003:7:", "at most 1000 forms")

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

    def test_a_slip_words_only_the_error_that_it_is_about(self):
        rules = self.extension("l5", """slips:
  - {text: "(for (x", say: there are no loops}
  - {text: ["|", "x #"], say: no such sign}""")
        for text in "(for (i :) 1)", "(+ 1 (for [i 2] (if)))":
            self.expect(check(rules, text), 2, "help: there are no loops")
        for text in "(+ 1 | 2)", "(+ k # 2)":
            self.expect(check(rules, text), 2, "help: no such sign")
        for text in "(+ (for (i 2) 1) (if))", "(fort (i :) 1)", "(for (1 :) 1)", "(+ 1 # 2)":
            result = check(rules, text)
            self.expect(result, 2)
            self.assertNotRegex(result.stderr, "no loops|no such sign")
        self.expect(check(rules, "(let ((for (lambda (k) k)) (i (lambda () 1))) (for (i)))"), 0)

    def test_a_slip_that_cannot_apply_is_refused(self):
        for slip, wanted in {
                "{text: 'a b', when: unbound, say: s}": "one word or one metavariable",
                "{text: '(e_1 ... e_n)', say: s}": "has no sequence",
                "{text: x, when: unbound, inside: Lett, say: s}": "did you mean `Let`?",
                "{text: dat, when: unbound, inside: Let, say: s}": "of that rule"}.items():
            with self.subTest(slip=slip):
                self.expect(check(self.extension("l5", f"slips: [{slip}]"), "1"), 2, ":3:", wanted)

    def test_the_shipped_slips(self):
        for rules, text, status, wanted in [
                ("l5", "(define (square x) (* x x))", 2, "(define square (lambda"),
                ("l5", "(lambda (x : number) x)", 2, "(lambda ((x : number)) x)"),
                ("l5", "(let ((x : number 1)) x)", 2, "(let (((x : number) 1)) x)"),
                ("l5", "(lambda ((x : int)) x)", 2, "numbers is `number`"),
                ("l5", "(if true 1 2)", 1, "#t and #f"),
                ("l5", "(cond (#t 1) (else 2))", 1, "has no cond"),
                ("l5", "(let ((f (lambda (x) (f x)))) 1)", 1, "use letrec"),
                ("l5", "(let ((f (lambda (x) (g x)))) 1)", 1, "must be declared"),
                ("l5", "((lambda ((x : T1)) x) 1)", 1, "see l5-poly"),
                ("msdscript", "let x = 1 in x", 2, "_let x = 1 _in x"),
                ("msdscript", "true", 1, "_true"),
                ("msdscript", "_fun (x : Int) x", 2, "integers is `Num`"),
                ("msdscript", "_fun (x) x - 1", 2, "no subtraction"),
                ("tinyracket", "(cons 1 2)", 2, "(pair 1 2)"),
                ("tinyracket", "(lambda (x) x)", 2, "(fun f (x : num)"),
                ("charme", "True", 1, "true and false")]:
            with self.subTest(text=text):
                self.expect(check(rules, text), status, wanted)


class NestedSequences(SyntaxTest):
    RULES = ROOT / "tests" / "rules" / "nested.yaml"
    PROGRAMS = {
        "fix f(a:Int, b:[]) = [b, a] and g() = 1 and h(c:Int) = c in [f, g, call h(2)]":
            "[(Int, [] -> [[], Int]), (-> Int), Int]",
        "last {1, []} {2} {[], [], [1]}": "[[], Int, [Int]]",
        "last": "[]",
        "table <1, 2> <> <[]>": "[[Int, Int], [], [[]]]"}

    def test_each_row_has_its_own_length(self):
        self.answers(self.RULES, self.PROGRAMS)

    def test_their_outlines_verify_and_spoilt_ones_do_not(self):
        for text in self.PROGRAMS:
            outline = vdash("-r", self.RULES, "-f", "outline", stdin=text).stdout
            self.expect(vdash("verify", "-r", self.RULES, stdin=outline), 0)
        outline = vdash("-r", self.RULES, "-f", "outline", stdin="last {[], 1} {[]}").stdout
        spoilt = outline.replace(": [Int, []]", ": [[], []]", 1)
        self.expect(vdash("verify", "-r", self.RULES, stdin=spoilt), 1)

    def test_a_row_sees_only_its_own_members(self):
        self.expect(check(self.RULES, "fix f(a:Int) = a and g(b:Int) = a in 1"), 1, ":1:33:")
        self.expect(check(self.RULES, "fix f(a:Int) = a and g(b:Int, b:[]) = 1 in 1"), 1, "i = 2")

    def test_rules_that_misuse_rows_are_refused(self):
        whole = "E |- last {e_1_1, ..., e_1_m} ... {e_n_1, ..., e_n_m} : Int"
        for rule, wanted in {
                f"E |- e_1_j : t for all j = 1..m\\n---\\n{whole}": "a range cannot end at m",
                f"E |- [e_1_1, ..., e_1_k] : t\\n---\\n{whole}": "always end at",
                "---\\n" + whole.replace("e_n_m", "e_n_k"): "must be alike"}.items():
            with self.subTest(rule=rule):
                rules = self.extension(self.RULES, f'rules: [{{name: R, rule: "{rule}"}}]')
                self.expect(check(rules, "1"), 2, wanted)

    def test_a_signed_token_does_not_touch_an_operand(self):
        text = "fix f(a:Int) = (a)-1-a-1 in [f -1, f (f 2-1), 0, 0, 0, 0, 0, 0, f -1, 1-1]"
        self.expect(check(self.RULES, text), 0)
        self.expect(check(self.RULES, "fix f(a:Int) = a in f-1"), 1, "Minus")


class Sugar(SyntaxTest):
    RULES = """vdash: 1
syntax:
  - {sort: label, vars: [l], token: "[a-z]|[0-9]+"}
  - sort: term
    vars: [t]
    parentheses: true
    forms: "0\\n{l_1=t_1, ..., l_n=t_n}\\nbox t t"
    operators: [{form: succ t, level: 1}, {form: copy t, level: 1}]
    numerals: {zero: "0", successor: succ t}
    sugar:
      - {form: "{t_0, ..., t_n}", means: "{l_0=t_0, ..., l_n=t_n}", counts: l, preferred: true}
      - {form: "< t >", means: "box t 0", preferred: true}
judgments: [{form: "t => t'", outputs: [t']}]
rules:
  - {name: Record, rule: "---\\ncopy {l_1=t_1, ..., l_n=t_n} => {l_1=t_1, ..., l_n=t_n}"}
  - {name: Box, rule: "---\\ncopy (box t1 t2) => box t1 t2"}
  - {name: Next, rule: "---\\ncopy t => succ t"}
"""

    def test_numerals_counted_labels_and_preferred_forms(self):
        self.answers(self.write("sugar.yaml", self.RULES), {
            "copy 41": "42",
            "copy (succ (succ 0))": "3",
            "copy (succ {})": "succ (succ {})",
            "copy {1=0, 2={}}": "{0, {}}",
            "copy {2=0, 1={}}": "{2=0, 1={}}",
            "copy {5, 6}": "{5, 6}",
            "copy {}": "{}",
            "copy (box 1 0)": "< 1 >",
            "copy (box 0 1)": "box 0 1"})

    def test_a_numeral_has_a_stated_limit(self):
        rules = self.write("sugar.yaml", self.RULES)
        self.answers(rules, {"copy 99998": "99999", "copy 99999": "succ 99999"})
        self.expect(check(rules, "copy 100000"), 2, "at most 99999")

    def test_what_cannot_count_or_be_a_numeral_is_refused(self):
        for old, new, wanted in (("counts: l", "counts: t", "`counts` names a sequence"),
                                 ("successor: succ t", "successor: box t t", "just one term"),
                                 ('zero: "0"', "zero: succ t", "no metavariable")):
            self.expect(check(self.write("a.yaml", self.RULES.replace(old, new)), "0"), 2, wanted)
