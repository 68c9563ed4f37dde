"""Large inputs work, and runaway ones are refused by name, under caps on memory and on steps."""

from support import ROOT, VdashTest, vdash

OVERLOAD = ROOT / "tests" / "rules" / "overload.yaml"


def doubled(times, body):
    lets = "".join(f"(let ((p{i + 1} (cons p{i} p{i}))) " for i in range(times))
    return f"(let ((p0 1)) {lets}{body}{')' * times})"


class LargeInputs(VdashTest):
    def check_linear(self, rules, make, size, steps_each, wanted):
        """A bound on steps that grows with the size stands in for a bound on time."""
        for count in (size // 10, size):
            with self.subTest(size=count):
                result = vdash("check", "-r", rules, "--max-steps", str(steps_each * count),
                               stdin=make(count), megabytes=64 + 448 * count // size)
                self.expect(result, 0)
                self.assertEqual(result.stdout.splitlines()[-1], wanted)

    def test_nested_lets(self):
        self.check_linear("l5", lambda n: "".join(f"(let ((v{i} (+ 1 {i}))) " for i in range(n))
                          + "v0" + ")" * n, 10_000, 10, "number")

    def test_nested_polymorphic_lets(self):
        self.check_linear("l5-poly", lambda n: "(lambda (y) " + "".join(
            f"(let ((v{i} (lambda (x) x))) " for i in range(n)) + "(v0 y)" + ")" * (n + 1),
            10_000, 100, "(T1 -> T1)")

    def test_operands_of_one_call(self):
        self.check_linear("l5", lambda n: "((lambda (" + " ".join(f"a{i}" for i in range(n))
                          + ") a0) " + "1 " * n + ")", 100_000, 2, "number")

    def test_operands_that_group_to_the_left(self):
        self.check_linear("stlc", lambda n: " + ".join(["1"] * n), 100_000, 3, "Nat")

    def test_operands_that_group_to_the_right(self):
        self.check_linear("msdscript", lambda n: " + ".join(["1"] * n), 100_000, 3, "Num")

    def test_a_file_of_ten_megabytes(self):
        line = "(let (((k : number) 1)) (if (< k 2) (+ k 1) k)) ; " + "-" * 49 + "\n"
        self.check_linear("l5", lambda n: line * n, 100_000, 1, "number")

    def test_a_huge_type_is_fine_until_it_must_be_printed(self):
        twice = doubled(60, "p60")
        self.expect(vdash("check", stdin=f"(pair? (if #t {twice} {twice}))", megabytes=64),
                    0, "boolean")


class Refusals(VdashTest):
    def test_five_million_brackets(self):
        self.expect(vdash("check", stdin="(" * 5_000_000, megabytes=128), 2,
                    "<stdin>:1:100001:", "--max-nesting")

    def test_the_nesting_limit_can_be_moved(self):
        text = "(not (not (not #t)))"
        self.expect(vdash("check", "--max-nesting", "2", "-e", text), 2, "--max-nesting")
        self.expect(vdash("check", "--max-nesting", "3", "-e", text), 0, "boolean")

    def test_a_type_doubled_sixty_times(self):
        for command in ("check", "derive"):
            self.expect(vdash(command, stdin=doubled(60, "p60"), megabytes=512), 2, "--max-")

    def test_a_scheme_doubled_sixty_times(self):
        lets = "".join(f"(let ((f{i + 1} (lambda (x) (f{i} (f{i} x))))) " for i in range(60))
        text = f"(let ((f0 (lambda (x) (cons x x)))) {lets} 1{')' * 61}"
        self.expect(vdash("check", "-r", "l5-poly", "--max-steps", "2M", stdin=text,
                          megabytes=128), 2, "--max-steps")

    def test_a_rule_whose_premise_is_its_conclusion(self):
        self.expect(vdash("check", "-r", OVERLOAD, "-e", "1 + spin(1)", megabytes=512), 2,
                    "T-Spin", "--max-steps")

    def test_a_rule_that_grows_without_end(self):
        self.expect(vdash("-r", OVERLOAD, "-e", "grow(1)", "--max-memory", "16M", megabytes=128),
                    2, "T-Grow", "--max-memory")

    def test_a_token_pattern_that_backtracks(self):
        rules = self.write("slow.yaml", "vdash: 1\nextends: stlc\nsyntax:\n"
                           '  - {sort: variable, token: "(a+)+[bc]"}\n')
        self.expect(vdash("check", "-r", rules, "--max-steps", "1M", "-e", "a" * 60), 2,
                    "token pattern of variable", "--max-steps")

    def test_a_grammar_that_reads_a_text_in_endless_ways(self):
        rules = self.write("vague.yaml", "vdash: 1\nextends: stlc\nsyntax:\n"
                           "  - {sort: block, vars: [b], forms: e_1 ... e_n}\n"
                           "  - {sort: expression, forms: b}\n")
        self.expect(vdash("check", "-r", rules, "-e", "1 2 3"), 2, "too many ways")
