"""In a long file each phrase's memory is given back, which must change nothing that a user sees."""

from support import VdashTest, vdash

LINE = "(let (((k : number) 1)) (if (< k 2) (+ k 1) k))\n"
STRETCH = 200  # lines whose terms would fill more than a block of an arena


class LongFiles(VdashTest):
    def test_definitions_outlast_the_phrases_around_them(self):
        for count in (3, 24):
            with self.subTest(definitions=count):
                types = [f"(Pair {'number' if i % 2 else 'boolean'} string)" for i in range(count)]
                text = "".join(
                    f'(define (d{i} : {types[i]}) (cons {1 if i % 2 else "#t"} "s"))\n'
                    + LINE * STRETCH for i in range(count))
                result = vdash("check", stdin=text + " ".join(f"d{i}" for i in range(count)))
                self.expect(result, 0)
                self.assertEqual(result.stdout.splitlines(),
                                 (["void"] + ["number"] * STRETCH) * count + types)

    def test_a_closure_outlasts_the_phrases_around_it(self):
        text = "(define (f : (number -> number)) (lambda (n) (* n 7)))\n" + LINE * 4 * STRETCH
        result = vdash("run", stdin=text + "(f 6)")
        self.expect(result, 0)
        self.assertEqual(result.stdout.splitlines()[-1], "42 : number")

    def test_a_failure_keeps_its_turn_and_its_place(self):
        result = vdash("check", stdin=LINE * 3 * STRETCH + "(if 1 2 3)\n" + LINE * STRETCH)
        self.expect(result, 1)
        lines = result.stdout.splitlines()
        self.assertIn(f":{3 * STRETCH + 1}:5: ", lines.pop(3 * STRETCH))
        self.assertEqual(lines, ["number"] * 4 * STRETCH)

    def test_a_syntax_error_is_reported_once_after_the_phrases_before_it(self):
        result = vdash("check", stdin=LINE * 3 * STRETCH + "(if 1 2 3]\n" + LINE * STRETCH)
        self.expect(result, 2)
        self.assertEqual(result.stdout, "number\n" * 3 * STRETCH)
        self.assertEqual(result.stderr.count("error:"), 1)
        self.assertIn(f":{3 * STRETCH + 1}:10: error:", result.stderr)

    def test_a_limit_ends_the_run_while_much_is_unread(self):
        result = vdash("check", "--max-steps", "3", stdin="1\n" + LINE * 10 * STRETCH)
        self.expect(result, 2)
        self.assertEqual(result.stdout, "number\n")
        self.assertIn("--max-steps", result.stderr)
