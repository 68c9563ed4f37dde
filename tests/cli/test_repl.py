"""`vdash repl` with piped input. tests/full tries it on a terminal."""

import signal
import subprocess
import threading

from support import HANG_SECONDS, VDASH, VdashTest, environment, vdash

TYPING_ONLY = """\
vdash: 1
name: mine
syntax:
  - {sort: thing, vars: [e], forms: "a\\n"}
  - {sort: kind, vars: [t], forms: "A\\n"}
judgments:
  - {form: "e : t", outputs: [t]}
rules:
  - {name: Axiom, rule: "---\\na : A"}
"""


class Repl(VdashTest):
    def repl(self, text, *arguments):
        result = vdash("repl", *arguments, stdin=text)
        self.assertEqual(result.status, 0, result.stderr)
        return result

    def start(self, *arguments):
        process = subprocess.Popen([VDASH, "repl", *arguments], env=environment(), text=True,
                                   stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                   stderr=subprocess.STDOUT)
        self.addCleanup(process.kill)
        watchdog = threading.Timer(HANG_SECONDS, process.kill)  # ends the wait for a lost answer
        watchdog.start()
        self.addCleanup(watchdog.cancel)
        return process

    def send(self, process, text, answer):
        process.stdin.write(text)
        process.stdin.flush()
        self.assertTrue(any(answer in line for line in process.stdout))

    def test_definitions_last_and_phrases_span_lines(self):
        self.expect(self.repl("(define (f : (number -> number))\n(lambda (k)\n: number (* k k)))\n"
                              "(f 3) (f 4)\n:env"), 0,
                    "defined f : (number -> number)\n9 : number\n16 : number\n"
                    "f : (number -> number)\n")

    def test_no_error_ends_it(self):
        result = self.repl(")\n(if 1 2 3)\n(define (x : void) 1)\n(/ 1 0)\n:nope\n:rule Iff\n"
                           ":rules nowhere\n:load nowhere\n:load\n:env x\n\0\n"
                           "(+ 1\n:env\n(+ 1 2)\n")
        self.expect(result, 0, "rule If, premise 1", "the environment is empty\n3 : number\n")
        self.assertEqual(result.stderr.count("error:"), 9, result.stderr)

    def test_an_incomplete_last_phrase_is_reported(self):
        self.assertIn("<repl>:1:1: error", self.repl("(+ 1\n2").stderr)

    def test_commands_work_on_the_latest_phrase_as_it_was_typed(self):
        self.expect(self.repl("(define x 1)\n:outline\n"), 0, "{} |- (define x 1) : void")
        self.assertEqual(self.repl(":type (if 1 2 3)\n:tree\n").stdout.count("rule If"), 2)
        self.assertIn("no phrase yet", self.repl(":tree").stderr)

    def test_commands_with_a_phrase_define_nothing(self):
        self.expect(self.repl(":tree (define x\n1)\n:env"), 0, "Define", "environment is empty")

    def test_step_and_rule(self):
        self.assertEqual(self.repl(":step (+ 1 2)").stdout.count("Application"),
                         vdash("step", "-e", "(+ 1 2)").stdout.count("Application"))
        self.expect(self.repl(":rule if"), 0, "Tenv |- (if e1 e2 e3) : t")

    def test_switch_reset_and_quit(self):
        self.expect(self.repl("(define x 1)\n:rules stlc\n:env\n:type \\x:Nat.\nx\n"), 0,
                    "environment is empty\nNat -> Nat\n")
        self.assertTrue(self.repl("(define x 1)\n:reset\n:env\n:q\n1", "--env", "{y : void}")
                        .stdout.endswith("defined x : number\ny : void\n"))

    def test_files_come_first(self):
        path = self.write("start.l5", "(define x 20)")
        self.expect(self.repl("(+ x 1)", path), 0, "21 : number")
        self.expect(self.repl(f":load {path}\n(+ x 2)"), 0, "22 : number")

    def test_a_language_without_evaluation_or_environment(self):
        self.assertEqual(self.repl("a\n:env", "-r", self.write("mine.yaml", TYPING_ONLY)).stdout,
                         "A\nthe environment is empty\n")

    def test_reload_remakes_the_definitions(self):
        rules = self.write("mine.yaml", "vdash: 1\nname: mine\nextends: l5\n")
        process = self.start("-r", rules)
        self.send(process, '(define s "a")\n(define x 1)\n', "defined x")
        rules.write_text("vdash: 1\nname: [")
        self.send(process, ":reload\ns\n", '"a" : string')
        rules.write_text("vdash: 1\nname: mine\nextends: l5\nremove: [String]\n")
        output, _ = process.communicate(":reload\n:env\n(+ x 1)\n", HANG_SECONDS)
        self.assertIn("no longer holds", output)
        self.assertTrue(output.endswith("\nx : number\n2 : number\n"), output)

    def test_a_limit_stops_only_its_phrase(self):
        result = self.repl("(define f (lambda () (f)))\n(f)\n1", "--max-steps", "1000")
        self.assertIn("--max-steps", result.stderr)
        self.expect(result, 0, "1 : number")

    def test_an_interruption_stops_only_its_phrase(self):
        process = self.start("--max-steps", "1000G")
        self.send(process, "(define f (lambda (k) (if (= k 0) 0 (+ (f (- k 1)) (f (- k 1))))))\n"
                  "7 (f 99)\n", "7 : number")
        process.send_signal(signal.SIGINT)
        output, _ = process.communicate("(f 1)\n", HANG_SECONDS)
        self.assertTrue(output.endswith("0 : number\n"), output)
        self.assertEqual(process.returncode, 0)
