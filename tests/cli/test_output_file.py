"""The file of -o holds what its name says and nothing else, however the run ends."""

import os
import subprocess
import unittest

from support import ROOT, SANITIZED, VDASH, VdashTest, environment, vdash

WRITERS = (["generate"], ["step", "-e", "1"], ["check", "-e", "1"], ["rules", "list"],
           ["rules", "lint"], ["rules", "test"])


class OutputFile(VdashTest):
    def test_no_command_writes_text_under_another_formats_name(self):
        folder = self.scratch()
        for command in WRITERS:
            for suffix in ("html", "PDF", "tex", "svg", "csv", "png"):
                self.expect(vdash(*command, "-o", folder / f"x.{suffix}"), 2, "does not write")
        for command in (["generate"], ["step", "-e", "1"]):
            self.expect(vdash(*command, "-o", folder / "x.json"), 2, "does not write json")
        self.expect(vdash("-e", "1", "-o", folder / "x.csv"), 2, "does not write csv")
        self.expect(vdash("verify", "-e", "{} |- 1 : number by Number", "-o", folder / "x.csv"),
                    2, "goes with --worksheet")
        self.assertEqual(list(folder.iterdir()), [])

    def test_a_name_that_asks_for_no_format_gets_text(self):
        folder = self.scratch()
        for command in WRITERS:
            for name in ("x.txt", "x.l5", "x", "a.html.log"):
                self.expect(vdash(*command, "-o", folder / name), 0)

    def test_messages_stay_out_of_it_when_standard_streams_are_closed(self):
        output = self.scratch() / "out.txt"
        for closed in ([2], [1, 2], [0, 1, 2]):
            def close(streams=closed):
                for stream in streams:
                    os.close(stream)
            subprocess.run([VDASH, "verify", "--worksheet", "samples/worksheets/quiz.yaml",
                            "samples/worksheets/returned/first.txt", "no-such-file", "-f", "json",
                            "-o", output], preexec_fn=close, env=environment(), check=False,
                           cwd=ROOT)
            self.assertEqual([line[0] for line in output.read_text().splitlines()], ["{", "{"])

    @unittest.skipIf(SANITIZED, "the sanitizers reserve terabytes")
    def test_a_number_too_large_for_memory_leaves_nothing(self):
        folder = self.scratch()
        squares = "(define (f : (number -> number)) (lambda (x) (f (* x x)))) (f 3)"
        result = vdash("run", "-e", squares, "--max-type-size", "8G", "--max-memory", "8G",
                       "--max-steps", "8G", "-o", folder / "out.txt", megabytes=24)
        self.expect(result, 2, "out of memory")
        self.assertEqual(list(folder.iterdir()), [])

    def test_what_pdflatex_says_outside_its_log_is_passed_on(self):
        for script, reason in (("echo '! Unable to read an entire line' >&2", "Unable to read"),
                               ("echo 'no format file' >&2", "no format file"),
                               ("kill -SEGV $$", "Segmentation")):
            program = self.write("pdflatex", f"#!/bin/sh\n{script}\nexit 1\n")
            program.chmod(0o755)
            self.expect(vdash("-e", "7", "-o", self.scratch() / "out.pdf",
                              env={"PATH": f"{program.parent}:{os.environ['PATH']}"}), 2, reason)
