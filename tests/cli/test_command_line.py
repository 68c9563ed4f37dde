"""Options, inputs, exit statuses, and writing output."""

import json
import os
import pty
import resource
import signal
import struct
import subprocess
import termios
import time
from fcntl import ioctl

from support import HANG_SECONDS, ROOT, VDASH, VdashTest, environment, vdash

WIDE = "(lambda ((k : number)) : boolean (< k 9))"


def on_terminal(*arguments, columns=80, env=None):
    master, slave = pty.openpty()
    ioctl(slave, termios.TIOCSWINSZ, struct.pack("HHHH", 24, columns, 0, 0))
    with subprocess.Popen([VDASH, *arguments], stdout=slave,
                          env=environment({"TERM": "xterm", **(env or {})})):
        os.close(slave)
        printed = b""
        try:
            while chunk := os.read(master, 4096):
                printed += chunk
        except OSError:
            pass
    os.close(master)
    return printed.decode().replace("\r\n", "\n")


class Options(VdashTest):
    def test_options_may_stand_anywhere(self):
        path = self.write("p.txt", "true")
        for words in (["-r", "stlc", "check", path], ["check", path, "--rules=stlc"],
                      ["check", "-rstlc", "--", path]):
            self.assertEqual(vdash(*words).stdout, "Bool\n")

    def test_an_option_value_is_not_a_command(self):
        self.expect(vdash("--env", "{check : number}", "-e", "check"), 0, "Variable")

    def test_mistakes_get_the_nearest_name(self):
        self.expect(vdash("chekc", "x.l5"), 2, "did you mean `vdash check`")
        self.expect(vdash("--widht", "80"), 2, "did you mean --width")
        self.expect(vdash("-f", "outlin", "-e", "1"), 2, "did you mean", "outline")
        self.expect(vdash("--color", "nevr"), 2, "auto, always or never")

    def test_unusable_options(self):
        self.expect(vdash("-q"), 2, "-q")
        self.expect(vdash("--width"), 2, "--width needs a value")
        self.expect(vdash("--ascii=yes"), 2, "--ascii takes no value")
        self.expect(vdash("check", "--paper", "a4"), 2, "`vdash check` does not take --paper")
        self.expect(vdash("check", "-f", "tree", "-e", "1"), 2, "line or json")
        self.expect(vdash("(+ 1 2)"), 2, "put -e before it")
        for width in ("0", "19", "-5", "80x", "", "99999999999999999999999"):
            self.expect(vdash("--width", width, "-e", "1"), 2, "--width takes a whole number")

    def test_limits_take_multiples(self):
        program = "(+ 1 2) " + " " * 1500
        self.expect(vdash("check", "--max-file-size", "1K", stdin=program), 2, "--max-file-size")
        self.expect(vdash("check", "--max-file-size", "2k", stdin=program), 0, "number")

    def test_help_and_version(self):
        self.expect(vdash("--help"), 0, "Commands:\n  derive", "--max-steps N", "Exit status:")
        self.expect(vdash("check", "-h"), 0, "Usage: vdash check", "--env")
        self.assertNotIn("--paper", vdash("check", "--help").stdout)
        self.assertRegex(vdash("--version").stdout, r"^vdash \d+\.\d+\.\d+\n$")

    def test_a_terminal_gives_its_width_and_gets_colour(self):
        self.assertEqual(on_terminal("-e", WIDE, columns=60, env={"NO_COLOR": "1"}),
                         vdash("-e", WIDE, "--width", "60").stdout)
        self.assertIn("\x1b[36mProcedure\x1b[0m", on_terminal("-e", WIDE))
        self.assertNotIn("\x1b", on_terminal("-e", WIDE, "--color", "never"))
        self.assertNotIn("\x1b", vdash("-e", WIDE).stdout)


class Inputs(VdashTest):
    def test_each_file_has_its_own_language_and_starts_afresh(self):
        files = [self.write("a.l5", "(define k 1) k"), self.write("b.stlc", "true"),
                 self.write("c.l5", "k")]
        result = vdash("check", *files)
        self.expect(result, 1, "c.l5:1:1: error: rule Variable")
        self.assertEqual(result.stdout.splitlines()[:3], ["void", "number", "Bool"])

    def test_phrases_after_a_failure_are_checked(self):
        result = vdash("check", stdin="(not 1)\n#t")
        self.expect(result, 1, "<stdin>:1:6: error:")
        self.assertEqual(result.stdout.splitlines()[1:], ["boolean"])
        self.assertEqual(result.stderr, "")

    def test_an_unusable_file_does_not_stop_the_next(self):
        result = vdash("check", "missing.l5", self.write("a.l5", "1 (if"), "-", stdin="#t")
        self.expect(result, 2, "missing.l5", "a.l5:1:")
        self.assertEqual(result.stdout, "number\nboolean\n")

    def test_empty_input(self):
        self.expect(vdash(), 2, "the input is empty")
        self.expect(vdash("check", "-e", "; nothing\n"), 2, "no phrase")

    def test_control_characters_are_never_printed(self):
        path = self.write("a\x1b[2J.l5", '1\n(not "\x1b[2J\x07\u009b\u202e")')
        for arguments in (["-f", "tree"], ["-f", "outline"], ["-f", "json"], ["check"],
                          ["--width", "\x1b"], ["--\x1b"], ["-r", "\x1b"]):
            result = vdash(*arguments, path)
            self.assertNotEqual(result.status, 0)
            self.assertNotRegex(result.stdout + result.stderr, "[\x1b\x07\u009b\u202e]")


class Writing(VdashTest):
    def test_the_suffix_picks_the_format(self):
        path = self.scratch() / "out.json"
        self.assertEqual(vdash("-e", "(not 1)", "-o", path).status, 1)
        self.assertFalse(json.loads(path.read_text())["ok"])
        vdash("-e", "7", "-o", path, "-f", "outline")
        self.assertEqual(path.read_text(), "{} |- 7 : number  by Number\n")

    def test_an_input_is_never_overwritten(self):
        program = self.write("p.l5", "1")
        link = program.with_name("link.txt")
        link.symlink_to(program)
        self.expect(vdash(program, "-o", link), 2, "one of the inputs")
        self.assertEqual(program.read_text(), "1")

    def test_a_rule_file_is_never_overwritten(self):
        parent = self.write("parent.yaml", (ROOT / "rules/stlc.yaml").read_text())
        child = parent.with_name("child.yaml")
        child.write_text("vdash: 1\nname: child\nextends: parent.yaml\n")
        for path in (parent, child):
            before = path.read_text()
            self.expect(vdash("-r", child, "-e", "1", "-o", path), 2, "one of the inputs")
            self.assertEqual(path.read_text(), before)

    def assert_untouched(self, path):
        self.assertEqual(path.read_text(), "earlier")
        self.assertEqual(list(path.parent.iterdir()), [path])

    def test_unusable_input_leaves_the_earlier_file(self):
        path = self.write("out.txt", "earlier")
        self.expect(vdash("-e", "1 (", "-o", path), 2)
        self.assert_untouched(path)

    def test_a_write_that_fails_leaves_the_earlier_file(self):
        path = self.write("out.txt", "earlier")
        run = subprocess.run(
            [VDASH, "-e", WIDE * 50, "-o", path], capture_output=True, text=True, check=False,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)))
        self.assertEqual(run.returncode, 2)
        self.assertIn("cannot write", run.stderr)
        self.assert_untouched(path)

    def test_an_interruption_leaves_the_earlier_file(self):
        path = self.write("out.txt", "earlier")
        with subprocess.Popen(
                [VDASH, "-o", path], stdin=subprocess.PIPE,
                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as run:
            deadline = time.monotonic() + HANG_SECONDS
            while len(list(path.parent.iterdir())) < 2 and time.monotonic() < deadline:
                time.sleep(0.01)
            run.send_signal(signal.SIGINT)
            self.assertEqual(run.wait(), -signal.SIGINT)
        self.assert_untouched(path)

    def test_a_full_device_is_reported(self):
        if not os.path.exists("/dev/full"):
            self.skipTest("there is no /dev/full")
        with open("/dev/full", "wb") as full:
            run = subprocess.run([VDASH, "-e", "1"], stdout=full, stderr=subprocess.PIPE, text=True,
                                 check=False)
        self.assertEqual(run.returncode, 2)
        self.assertIn("cannot write", run.stderr)

    def test_a_closed_pipe_ends_it_quietly(self):
        reader, writer = os.pipe()
        os.close(reader)
        for restore, status in ((True, -signal.SIGPIPE), (False, 2)):
            run = subprocess.run([VDASH, "-e", WIDE], stdout=writer, stderr=subprocess.PIPE,
                                 restore_signals=restore, check=False)
            self.assertEqual((run.returncode, run.stderr), (status, b""))
        os.close(writer)
