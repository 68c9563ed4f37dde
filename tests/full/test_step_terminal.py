"""`vdash step` on a terminal: keys, the quiz, small windows, and giving the terminal back."""

import os
import shlex
import signal

from support import VDASH, VdashTest
from terminal import Terminal

IDENTITY = "((lambda (v) v) 1)"
FAILING = "(if (+ 1 2) #t #f)"


class StepOnTerminal(VdashTest):
    def start(self, *arguments, size=(80, 24), feed=""):
        self.folder = self.scratch()
        step = shlex.join(["sh", "-c", f'echo $$ > {self.folder}/pid; exec "$@"', "sh",
                           str(VDASH), "step", *arguments])
        script = (f'trap : INT; echo earlier text; modes=$(stty -g); {feed}{step}; status=$?;'
                  '[ "$modes" = "$(stty -g)" ] && echo "restored, status $status"; read line')
        terminal = Terminal(self.folder, script, size)
        self.addCleanup(terminal.close)
        terminal.shows("Step 1 of")
        return terminal

    def assert_restored(self, terminal, status):
        terminal.shows("earlier text", f"restored, status {status}")
        self.assertEqual(terminal.tmux("display", "-p", "#{alternate_on} #{cursor_flag}"), "0 1\n")

    def test_each_key_moves_as_the_help_says(self):
        terminal = self.start("-e", IDENTITY)
        for keys, step in ((["Right"], "2 of 10"), (["o"], "6 of 10"), (["b", "u"], "6 of 10"),
                           (["d"], "12 of 20 (detail)"), (["Right", "d"], "6 of 10"),
                           (["g", "d"], "1 of 20")):
            terminal.press(*keys)
            terminal.shows(f"Step {step}")
        for keys, step in ((["Right", "Space"], 3), (["o"], 12), (["Left", "b"], 10), (["u"], 12),
                           (["End"], 20), (["Home"], 1), (["G"], 20), (["g"], 1)):
            terminal.press(*keys)
            terminal.shows(f"Step {step} of 20")
        terminal.press("f")
        terminal.shows("This derivation does not fail.")
        terminal.press("?")
        terminal.shows("over the next subtree", "Any key goes back")
        terminal.press("q")
        terminal.shows("The goal is")

    def test_a_step_shows_the_tree_rule_and_environment_as_they_were(self):
        terminal = self.start("--detail", "-e", IDENTITY)
        terminal.press(*["Right"] * 7)
        screen = terminal.shows("Step 8 of", "Tenv1 |- v : ?", "Premise 1 of Variable holds",
                                "▶ 1  Tenv(x) = t", "x = v", "environment  Tenv1 = {v : T1}")
        self.assertNotIn("number", screen)
        source_row = terminal.tmux("capture-pane", "-p", "-e").splitlines()[1]
        self.assertRegex(source_row, r"\(v\) (\x1b\[[\d;]+m)+v\x1b")

    def test_the_next_phrase_and_its_failure(self):
        terminal = self.start("-e", f"{IDENTITY} {FAILING}")
        terminal.press("n")
        terminal.shows("The goal is {} |- (if")
        terminal.press("f")
        terminal.shows("✗ 1  Tenv |- e1 : boolean")
        terminal.press("n")
        self.assert_restored(terminal, 1)

    def test_the_quiz_asks_before_it_shows(self):
        terminal = self.start("-e", "7")
        terminal.press("z", "Space")
        self.assertNotIn("Number", terminal.shows("Which rule applies to {} |- 7 : ?"))
        terminal.enter("number")
        terminal.shows("Right: the rule is Number. (1 of 1 right)")
        terminal.press("Space")
        terminal.shows("Which type")
        terminal.enter("void")
        terminal.shows("No: the type is number. (1 of 2 right)")

    def test_the_quiz_shows_neither_the_answer_nor_a_rule_tried_in_vain(self):
        terminal = self.start("--quiz", "-e", "not")
        terminal.press("Space")
        self.assertNotRegex(terminal.shows("Which rule"), "Primitive|Variable")
        terminal.enter("primitive")
        self.assertNotIn("Variable", terminal.shows("Right: the rule is Primitive"))
        terminal.press("Space")
        self.assertNotIn("boolean", terminal.shows("Which type"))
        terminal.enter("boolean->boolean")
        terminal.shows("(2 of 2 right)")

    def test_the_quiz_takes_any_new_name_for_an_unknown_that_it_has_not_shown(self):
        for reply, verdict in (("a * b -> (Pair a b)", "Right"), ("a * a -> (Pair a a)", "No"),
                               ("a * b -> (Pair b a)", "No"), ("a * void -> (Pair a void)", "No")):
            terminal = self.start("--quiz", "-e", "cons")
            terminal.press("Space", "Enter", "Space")
            terminal.shows("Which type")
            terminal.enter(reply)
            terminal.shows(f"{verdict}: the type is")

    def test_it_follows_the_goal_through_a_large_tree(self):
        terminal = self.start("-e", "(if #t 1 " * 40 + "missing" + ")" * 40)
        terminal.press("f")
        terminal.shows("{} |- missing : ?", "✗")
        terminal.press("g", *["Right"] * 3)
        terminal.shows("Step 4 of", "concludes {} |- #t : boolean")

    def test_it_survives_any_window(self):
        terminal = self.start("-e", IDENTITY)
        for step, size in enumerate(((30, 8), (12, 3), (200, 60)), 2):
            terminal.resize(*size)
            terminal.press("Right")
            terminal.shows(f"Step {step} of")
        terminal.resize(1, 1)
        terminal.press("Right")
        terminal.resize(70, 30)
        terminal.shows("Step 5 of", "\n" + "─" * 70 + "\n", "q quit")

    def test_the_program_may_come_through_a_pipe(self):
        terminal = self.start(feed="echo 7 | ")
        terminal.press("G")
        terminal.shows("the type is number")

    def test_a_key_or_a_signal_gives_the_terminal_back(self):
        for key in ("q", "C-c"):
            terminal = self.start("-e", IDENTITY)
            terminal.press(key)
            self.assert_restored(terminal, 0)
        for number in (signal.SIGTERM, signal.SIGHUP, signal.SIGINT):
            terminal = self.start("-e", IDENTITY)
            os.kill(int((self.folder / "pid").read_text()), number)
            self.assert_restored(terminal, 128 + number)
