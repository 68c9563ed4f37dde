"""`vdash repl` on a terminal: editing, history, Ctrl-C and the stepper."""

import shlex
import subprocess
import time

from support import VDASH, VdashTest, environment

PATIENCE_SECONDS = 60
ENDLESS = "(letrec ((f (lambda (k) (if (= k 0) 0 (+ (f (- k 1)) (f (- k 1))))))) (f 99))"


class ReplOnTerminal(VdashTest):
    def setUp(self):
        self.folder = self.scratch()
        repl = shlex.join(["env", f"XDG_STATE_HOME={self.folder}/state", str(VDASH), "repl",
                           "--max-steps", "1000G"])
        self.tmux("new-session", "-d", "-x", "100", "-y", "40", "sh", "-c",
                  f"trap : INT; {repl}; echo status $?; {repl}")
        self.addCleanup(self.tmux, "kill-server")
        self.wait_for("l5>")

    def tmux(self, *arguments):
        return subprocess.run(["tmux", "-u", "-f", "/dev/null", "-S", self.folder / "socket",
                               *arguments], env=environment(), check=True, capture_output=True,
                              text=True).stdout

    def enter(self, line):
        self.tmux("send-keys", "-l", line)
        self.tmux("send-keys", "Enter")

    def wait_until(self, holds):
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not holds(screen := self.tmux("capture-pane", "-p").rstrip()):
            self.assertLess(time.monotonic(), deadline, screen)
            time.sleep(0.05)
        return screen

    def wait_for(self, ending):
        return self.wait_until(lambda screen: screen.endswith(ending))

    def test_history_recalls_a_whole_phrase_in_the_next_run(self):
        self.enter("((λ (k) (* k 2))")
        self.wait_for("..>")
        self.enter("21)")
        self.wait_for("42 : number\nl5>")
        self.tmux("send-keys", "C-d")
        self.assertIn("status 0", self.wait_for(":help.\nl5>"))
        self.tmux("send-keys", "Up", "Left", "BSpace", "2", "Enter")
        self.wait_for("44 : number\nl5>")

    def test_ctrl_c_drops_a_line_and_stops_a_phrase(self):
        self.enter("(define x 5) (+ 1")
        self.wait_for("..>")
        self.tmux("send-keys", "C-c")
        self.wait_for("l5>")
        self.enter("(define y 6) " + ENDLESS)
        self.wait_for("defined y : number")
        self.tmux("send-keys", "C-c")
        self.wait_for("l5>")
        self.enter("(+ y 1)")
        self.wait_for("7 : number\nl5>")

    def test_the_stepper_gives_the_terminal_back(self):
        self.enter(":step (+ 1 2)")
        self.wait_until(lambda screen: "|- (+ 1 2)" in screen and "l5>" not in screen)
        self.tmux("send-keys", "q")
        self.wait_for("l5>")
        self.enter("(+ 1 2)")
        self.wait_for("l5> (+ 1 2)\n3 : number\nl5>")
