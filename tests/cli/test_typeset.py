"""The typeset formats, so far as they can be tested without LaTeX or a browser."""

import os
import re
import signal
import subprocess
import time
import xml.etree.ElementTree as ElementTree

from support import VDASH, VdashTest, environment, vdash

SVG = "{http://www.w3.org/2000/svg}"
SIX_OPERANDS = "((lambda (a b c d e f) a) 1 2 3 4 5 6)"


class LatexTest(VdashTest):
    def test_a_document_and_a_fragment(self):
        whole = vdash("-f", "latex", "--paper", "letter", "-e", "7")
        self.expect(whole, 0, "\\documentclass", "letterpaper", "\\infer0", "\\(\\vdash\\)")
        self.assertTrue(whole.stdout.endswith("\\end{document}\n"))
        fragment = vdash("-f", "latex", "--fragment", "-e", "7")
        self.expect(fragment, 0, "\\begin{prooftree}")
        self.assertNotIn("document", fragment.stdout)

    def test_bussproofs_is_never_given_more_than_five_premises(self):
        flags = ("-f", "latex", "--package", "bussproofs", "-e")
        self.expect(vdash(*flags, "(if #t 1 2)"), 0, "\\TrinaryInfC")
        more = vdash(*flags, SIX_OPERANDS).stdout
        self.assertEqual(set(re.findall(r"\\(\w*)InfC", more)), {"Unary"})
        self.assertEqual(more.count("\\vdname{Number}"), 6)

    def test_a_string_is_never_a_command(self):
        result = vdash("-f", "latex", "-e", r'"\\input{x}%->--"')
        self.expect(result, 0, r"\textbackslash{}input\{x\}\%->-{}-")
        self.assertNotIn("\\input", result.stdout)

    def test_metavariables_have_subscripts(self):
        self.expect(vdash("rules", "show", "If", "-f", "latex"), 0, "\\vdit{e}\\vdsub{1}")

    def test_code_in_a_message_loses_its_backticks(self):
        result = vdash("-f", "latex", "-e", "nowhere")
        self.expect(result, 1, "Error:")
        self.assertNotIn("\\symbol{0}", result.stdout)

    def test_a_wide_tree_is_shrunk_unless_the_page_is_turned(self):
        self.expect(vdash("-f", "latex", "-e", "(+ 1 2)"), 0, "\\vdscale{0.90}{\\begin{prooftree}")
        turned = vdash("-f", "latex", "--landscape", "-e", "(+ 1 2)")
        self.expect(turned, 0, "a4paper,landscape", "\\infer3")
        self.assertNotIn("\\vdscale{0", turned.stdout)

    def test_mathpartir(self):
        result = vdash("-f", "latex", "--package", "mathpartir", "-e", "(if #t 1 2)")
        self.assertEqual(result.stdout.count("\\inferrule*["), 4)
        self.assertNotIn("prooftree", result.stdout)

    def test_a_long_paragraph_has_no_long_line(self):
        rules = self.write("long.yaml", "vdash: 1\nextends: stlc\nrules:\n- name: T-Nat\n"
                           f"  about: {'word ' * 30000}{'x' * 50000}\n"
                           '  rule: "---\\nTenv |- n : Nat"\n')
        result = vdash("rules", "show", "-r", rules, "-f", "latex")
        self.assertEqual(result.stdout.count("word"), 30000)
        self.assertLess(max(map(len, result.stdout.splitlines())), 2000)

    def test_the_limit_on_output_holds(self):
        for name in ("latex", "svg"):
            self.expect(vdash("-f", name, "--max-output", "1500", "-e", SIX_OPERANDS), 2,
                        "--max-output")


class SvgTest(VdashTest):
    def texts(self, *arguments):
        root = ElementTree.fromstring(vdash(*arguments, "-f", "svg").stdout)
        texts = list(root.iter(SVG + "text"))
        self.assertTrue(all(text.get("textLength") for text in texts))
        return [text.text for text in texts]

    def test_text_stays_text(self):
        self.assertIn('"</svg><b>&amp;]]>"', self.texts("-e", '"</svg><b>&amp;]]>"'))
        self.assertIn('"\ufffd"', self.texts("-e", '"\uffff"'))

    def test_several_phrases_make_one_picture_with_headings(self):
        texts = self.texts("-e", "7 (if 1 2 3)")
        self.assertEqual([text for text in texts if re.fullmatch(r"\d\.", text)], ["1.", "2."])
        self.assertIn("Error:", texts)
        self.assertNotIn("1.", self.texts("-e", "7"))

    def test_the_limit_on_output_is_for_the_whole_picture(self):
        result = vdash("-f", "svg", "--max-output", "20K", stdin="7 " * 1000)
        self.expect(result, 2, "holds every phrase", "--max-output")
        self.assertEqual(result.stderr.count("error:"), 1)

    def test_a_rule_set(self):
        self.assertLessEqual({"Syntax", "Primitives", "(Letrec)", "⊢", "→", "′"},
                             set(self.texts("rules", "show")))


class PdflatexTest(VdashTest):
    """A script stands in for pdflatex."""

    def setUp(self):
        self.temporary, self.output = self.scratch(), self.scratch() / "out.pdf"

    def settings(self, script):
        program = self.write("pdflatex", "#!/bin/sh\n" + script)
        program.chmod(0o755)
        return {"PATH": f"{program.parent}:{os.environ['PATH']}", "TMPDIR": str(self.temporary)}

    def assert_nothing_is_left(self):
        self.assertEqual([*self.temporary.iterdir(), *self.output.parent.iterdir()], [])

    def test_it_runs_in_a_private_folder_without_shell_escape(self):
        script = '{ echo "$@"; ls -ld "$PWD"; cat sheet.tex; } > sheet.pdf'
        self.expect(vdash("-e", "7", "-o", self.output, env=self.settings(script)), 0)
        for phrase in ("-no-shell-escape", "drwx------", "\\end{document}"):
            self.assertIn(phrase, self.output.read_text())
        self.assertEqual(list(self.temporary.iterdir()), [])

    def test_what_to_install_is_named(self):
        no_program = {"PATH": str(self.scratch()), "TMPDIR": str(self.temporary)}
        no_package = self.settings(
            "printf '\\n! LaTeX Error: File ebproof.sty not found.\\n' > sheet.log; exit 1")
        for settings, reason in ((no_program, "`pdflatex`"), (no_package, "ebproof.sty")):
            self.expect(vdash("-e", "7", "-o", self.output, env=settings), 2, reason,
                        "texlive-science")
            self.assert_nothing_is_left()

    def test_an_interruption_leaves_nothing(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            with subprocess.Popen([VDASH, "-e", "7", "-o", self.output],
                                  env=environment(self.settings(": > started; exec sleep 300")),
                                  preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
                                  ) as process:
                while not list(self.temporary.glob("*/started")) and process.poll() is None:
                    time.sleep(0.01)
                process.send_signal(number)
            self.assertEqual(process.returncode, -number)
            self.assert_nothing_is_left()
