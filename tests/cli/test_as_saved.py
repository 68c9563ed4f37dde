"""Programs give the same result however they were saved, and wherever they were pasted from."""

import json

from support import VdashTest, vdash

PROGRAM = '; café\n(define (s : string) "é")\n(if (< -1 2)\n    s 0)\n'


def failure_of(result):
    failure = json.loads(result.stdout.splitlines()[-1])["failure"]
    return failure["rule"], failure["line"], failure["column"]


class Encodings(VdashTest):
    def test_the_blame_falls_on_the_same_place(self):
        forms = [PROGRAM.encode(codec) for codec in ("utf-8", "utf-8-sig", "utf-16", "cp1252")]
        forms += [text.encode() for text in (PROGRAM.replace("\n", "\r\n"),
                                             PROGRAM.replace("\n", "\r"), PROGRAM.rstrip())]
        for saved in forms:
            with self.subTest(saved[:12]):
                self.assertEqual(failure_of(vdash("check", "-f", "json", stdin=saved)),
                                 ("If", 4, 7))


class Pasted(VdashTest):
    def test_typographic_characters_read_as_what_was_typed(self):
        for rules, pasted, typed in [
            ("l5", "(+\u00a01\u2009\u200b2)", "(+ 1 2)"),
            ("l5", "(lam\u200bbda (k) k)", "(lambda (k) k)"),
            ("l5", "(− −1 2)", "(- -1 2)"),
            ("l5", "(string=? “a – b” “(”)", '(string=? "a – b" "(")'),
            ("l5", "‘(a b)", "'(a b)"),
            ("l5", "(deﬁne (g : (number –> number)) (λ (k) k))",
             "(define (g : (number -> number)) (lambda (k) k))"),
            ("l5", "{g : (number → void)} ⊢ (g 1) : void",
             "{g : (number -> void)} |- (g 1) : void"),
            ("l5", "; notes\n#lang racket\n1", "1"),
            ("charme", "#lang charme\n(zero? −1)", "(zero? -1)"),
            ("tinyracket", "#lang racket\n(unit)", "(unit)"),
            ("stlc", "{}⊢\\f:Nat→Nat.f : (Nat→Nat)→Nat→Nat",
             "{} |- \\f:Nat -> Nat. f : (Nat -> Nat) -> Nat -> Nat"),
            ("msdscript", "1+−2", "1 + -2"),
        ]:
            with self.subTest(pasted):
                result = vdash("-f", "outline", "-r", rules, stdin=pasted)
                self.expect(result, 0)
                self.assertEqual(result, vdash("-f", "outline", "-r", rules, stdin=typed))

    def test_the_inside_of_a_string_is_left_alone(self):
        self.expect(vdash("-f", "outline", "-e", '"a → “b”"'), 0, '"a → “b”" : string')

    def test_columns_count_the_characters_that_are_there(self):
        result = vdash("check", "-f", "json", "-e", "(+\u00a0−1 \u200b“é”)")
        self.assertEqual(failure_of(result), ("Application", 1, 8))

    def test_a_doubtful_character_is_named(self):
        self.expect(vdash("check", "-e", "(— 1 2)"), 2, "-e:1:2:", "U+2014", "em dash")


class SyntaxErrors(VdashTest):
    def test_each_says_what_was_expected_and_where(self):
        for rules, text, *wanted in [
            ("l5", "(if #t 1)", ":1:9:", "expected an expression", "(if EXPRESSION EXPRESSION"),
            ("l5", "(+ 1\n (* 2 3)", ":1:1: error: this `(` is never closed"),
            ("l5", "(define a (+ 1 2)\n(define b 3)", ":1:1: error: this `(`", ":2:1: note:"),
            ("l5", "(+ 1 2]", ":1:7:", "expected `)`", ":1:1: note:"),
            ("l5", "(+ 1 2))", ":1:8:", "closes nothing"),
            ("l5", '(display "a)', ":1:10:", "quotation mark is never closed"),
            ("l5", "(lambda ((k : numbr)) k)", ":1:15:", "expected a type", "`number`?"),
            ("l5", "(let ((if 1)) 2)", ":1:8:", "`if` is a reserved word"),
            ("msdscript", "_let k = 1 k", ":1:12:", "expected `_in` or an operator"),
            ("msdscript", "1 +\n", ":1:4:", "expected an expression, but the text ends"),
        ]:
            with self.subTest(text):
                self.expect(vdash("check", "-r", rules, stdin=text), 2, *wanted)


class NoBreakSpaces(VdashTest):
    def test_a_numbered_derivation_reads_as_with_plain_ones(self):
        text = "1. x:Nat ⊢ x : Nat    Var\n2. ⊢ λx:Nat. x : Nat → Nat    Abs 1\n"
        self.expect(vdash("verify", "-r", "stlc", stdin=text.replace(" ", "\u00a0")), 0, "2 of 2")
