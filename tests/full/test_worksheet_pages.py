"""Handouts and keys on paper and in a browser."""

import re
import subprocess

from support import HANG_SECONDS, VdashTest, vdash
from test_marking import EVERY_TASK, LANGUAGES
from test_worksheet import EXAMPLE, sheet

ANSWERS = ("((number → boolean) → boolean)", "premise 3 fails")


def run(*command, cwd=None):
    return subprocess.run(command, cwd=cwd, check=True, capture_output=True, encoding="utf-8",
                          errors="replace", stdin=subprocess.DEVNULL, timeout=HANG_SECONDS).stdout


def squeezed(text):
    return re.sub(r"\s", "", text).replace("->", "→")


class Paper(VdashTest):
    def text_of(self, *arguments):
        path = self.scratch() / "sheet.pdf"
        self.expect(vdash("worksheet", *arguments, "-o", path), 0)
        return squeezed(run("pdftotext", "-layout", path, "-"))

    def assert_compiles(self, path):
        log = run("pdflatex", "-interaction=nonstopmode", "-halt-on-error", path.name,
                  cwd=path.parent)
        self.assertNotIn("Overfull", log, path.name)

    def test_only_the_key_holds_the_answers(self):
        handout, key = self.text_of(EXAMPLE), self.text_of(EXAMPLE, "--answers")
        for phrase in ("(100% closed book & no_notes)", "Problem 6", "18 points"):
            self.assertIn(squeezed(phrase), handout)
            self.assertIn(squeezed(phrase), key)
        for answer in ANSWERS:
            self.assertIn(squeezed(answer), key)
            self.assertNotIn(squeezed(answer), handout)

    def test_an_authors_text_prints_as_itself(self):
        text = r"\input{x} $5 #1 ~a^b é"
        worksheet = self.write("sheet.yaml", sheet({"task": "type", "input": "1", "note": text},
                                                   title=text, instructions=text))
        self.assertEqual(self.text_of(worksheet).count(squeezed(text)), 3)

    def test_every_language_fits_the_page(self):
        large = {"task": "derive", "generate": {"steps": "40-60"}}
        pages = (["--paper", "a4"], ["--paper", "letter", "--package", "bussproofs"])
        for index, language in enumerate(LANGUAGES):
            with self.subTest(language=language):
                folder = self.scratch()
                worksheet = self.write("sheet.yaml", sheet(*EVERY_TASK, large, rules=language))
                self.expect(vdash("worksheet", worksheet, "--variants", "1", "-f", "latex", "-o",
                                  folder, *pages[index % 2]), 0)
                self.assert_compiles(folder / "handout-1.tex")
                self.assert_compiles(folder / "key-1.tex")

    def test_fragments_can_be_pasted_together(self):
        parts = [vdash("worksheet", EXAMPLE, "-f", "latex", "--fragment", *options).stdout
                 for options in ([], ["--answers"])]
        self.assert_compiles(self.write("both.tex", "\n".join([
            r"\documentclass{article}\usepackage{xcolor,ebproof}\begin{document}", *parts,
            r"\end{document}"])))

    def test_variants_as_pdf(self):
        folder = self.scratch()
        self.expect(vdash("worksheet", EXAMPLE, "--variants", "2", "-f", "pdf", "-o", folder), 0)
        self.assertEqual(sorted(path.name for path in folder.iterdir()),
                         ["handout-1.pdf", "handout-2.pdf", "key-1.pdf", "key-2.pdf"])
        self.assertIn("Variant 2, seed 1", run("pdftotext", folder / "key-2.pdf", "-"))


class Page(VdashTest):
    def printed(self, *options):
        folder = self.scratch()
        self.expect(vdash("worksheet", EXAMPLE, *options, "-o", folder / "sheet.html"), 0)
        markup = (folder / "sheet.html").read_text("utf-8").split("<script")[0]
        self.assertNotRegex(markup, "<!--| src=")
        run("chromium", "--headless", "--no-sandbox", f"--user-data-dir={folder}/profile",
            f"--print-to-pdf={folder}/sheet.pdf", (folder / "sheet.html").as_uri())
        return squeezed(run("pdftotext", "-layout", folder / "sheet.pdf", "-")).lower()

    def test_a_browser_prints_the_answers_only_on_the_key(self):
        handout, key = self.printed(), self.printed("--answers")
        self.assertIn("problem6", handout)
        for answer in ANSWERS:
            self.assertIn(squeezed(answer), key)
            self.assertNotIn(squeezed(answer), handout)
