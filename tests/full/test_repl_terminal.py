"""`vdash repl` on a terminal: editing, history, Ctrl-C and the stepper."""

import shlex

from support import VDASH, VdashTest
from terminal import Terminal

ENDLESS = "(letrec ((f (lambda (k) (if (= k 0) 0 (+ (f (- k 1)) (f (- k 1))))))) (f 99))"


class ReplOnTerminal(VdashTest):
    def setUp(self):
        folder = self.scratch()
        repl = shlex.join(["env", f"XDG_STATE_HOME={folder}/state", str(VDASH), "repl",
                           "--max-steps", "1000G"])
        self.terminal = Terminal(folder, f"trap : INT; {repl}; echo status $?; {repl}", (100, 40))
        self.addCleanup(self.terminal.close)
        self.terminal.ends_with("l5>")

    def test_history_recalls_a_whole_phrase_in_the_next_run(self):
        self.terminal.enter("((λ (k) (* k 2))")
        self.terminal.ends_with("..>")
        self.terminal.enter("21)")
        self.terminal.ends_with("42 : number\nl5>")
        self.terminal.press("C-d")
        self.assertIn("status 0", self.terminal.ends_with(":help.\nl5>"))
        self.terminal.press("Up", "Left", "BSpace", "2", "Enter")
        self.terminal.ends_with("44 : number\nl5>")

    def test_ctrl_c_drops_a_line_and_stops_a_phrase(self):
        self.terminal.enter("(define x 5) (+ 1")
        self.terminal.ends_with("..>")
        self.terminal.press("C-c")
        self.terminal.ends_with("l5>")
        self.terminal.enter("(define y 6) " + ENDLESS)
        self.terminal.ends_with("defined y : number")
        self.terminal.press("C-c")
        self.terminal.ends_with("l5>")
        self.terminal.enter("(+ y 1)")
        self.terminal.ends_with("7 : number\nl5>")

    def test_the_stepper_gives_the_terminal_back(self):
        self.terminal.enter(":step (+ 1 2)")
        self.terminal.wait_until(lambda screen: "|- (+ 1 2)" in screen and "l5>" not in screen)
        self.terminal.press("q")
        self.terminal.ends_with("l5>")
        self.terminal.enter("(+ 1 2)")
        self.terminal.ends_with("l5> (+ 1 2)\n3 : number\nl5>")
