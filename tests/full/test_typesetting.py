"""Compiles what the typeset formats write, and reads the pages and pictures back."""

import json
import os
import re
import subprocess
from concurrent.futures import ThreadPoolExecutor

from support import ROOT, VdashTest, vdash

LANGUAGES = sorted(path.stem for path in (ROOT / "rules").glob("*.yaml"))
PAGES = [("ebproof", "a4"), ("bussproofs", "letter"), ("ebproof", "letter --landscape"),
         ("mathpartir", "a4")]
COMPLAINT = re.compile(r"^(?:!|Overfull|Missing character|LaTeX Font Warning).*", re.MULTILINE)
START, END = "\\begin{document}\n", "\\end{document}\n"


def nested(depth):
    return "".join(f"(let ((v{i} {i})) " for i in range(depth)) + "v0" + ")" * depth


def wide(count):
    names = [f"argument-{i}" for i in range(count)]
    operands = " ".join("(+ 1 2)" if i % 7 == 3 else str(i) for i in range(count))
    return f"((lambda ({' '.join(f'({name} : number)' for name in names)}) {names[0]}) {operands})"


def doubled(times):
    return ("(let ((p0 1)) " + "".join(f"(let ((p{i + 1} (cons p{i} p{i}))) " for i in range(times))
            + f"p{times}" + ")" * (times + 1))


def string(text):
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


AWKWARD = [nested(70), wide(5), wide(6), wide(12), wide(200), doubled(9), string("long " * 900),
           "x" * 700, f"(let (({'W' * 300} 1)) (if {'W' * 300} 1 2))", f"(+ 1 {wide(40)} #t)",
           f"(if 1 {string('漢字 é λ' * 40)} 2)", f"(if {doubled(7)} 1 2)"]


class TypesettingTest(VdashTest):
    def latex(self, *arguments, stdin=""):
        result = vdash(*arguments, "-f", "latex", stdin=stdin)
        self.assertIn(result.status, (0, 1), result.stderr)
        return result.stdout

    def compile(self, source):
        """The PDF, after checking that TeX had nothing to complain of."""
        path = self.write("sheet.tex", source)
        run = subprocess.run(["pdflatex", "-interaction=batchmode", "-halt-on-error", path.name],
                             cwd=path.parent, capture_output=True, check=False)
        log = path.with_suffix(".log").read_text("latin-1")
        lines = source.splitlines()
        complaints = {re.sub(r"line (\d+)", lambda at: lines[int(at[1]) - 1][:70], complaint)
                      for complaint in COMPLAINT.findall(log)}
        self.assertEqual(sorted(complaints), [])
        self.assertEqual(run.returncode, 0)
        return path.with_suffix(".pdf")

    def compile_together(self, documents):
        bodies = [text[text.index(START) + len(START):text.rindex(END)] for text in documents]
        preamble = documents[0][:documents[0].index(START)]
        return self.compile(preamble + START + "".join(bodies) + END)

    def text_of(self, pdf):
        return subprocess.run(["pdftotext", "-raw", pdf, "-"], capture_output=True, text=True,
                              check=True).stdout

    def generated(self, language, *more):
        result = vdash("generate", "-r", language, "--seed", "1", "--count", "3", *more)
        self.expect(result, 0)
        return result.stdout

    def test_nothing_runs_off_the_page(self):
        programs = [("l5", "\n".join(AWKWARD))]
        for language in LANGUAGES:
            programs.append((language, self.generated(language, "--steps", "40-70")))
            programs.append((language, self.generated(language, "--steps", "15-30", "--failing")))
        samples = [(language, path) for language in LANGUAGES
                   for path in sorted((ROOT / "samples" / language).glob("*"))
                   if path.suffix not in (".expected", ".md", ".yaml")]
        self.assertGreater(len(samples), 20)

        def check(page):
            flags = ("--package", page[0], "--paper", *page[1].split())
            documents = [self.latex("-r", name, *flags, stdin=text) for name, text in programs]
            documents += [self.latex("-r", name, path, *flags) for name, path in samples]
            documents += [self.latex("rules", "show", "-r", name, *run, *flags)
                          for name in LANGUAGES for run in ([], ["--run"])]
            self.compile_together(documents)

        with ThreadPoolExecutor(os.cpu_count()) as pool:
            list(pool.map(check, PAGES))

    def test_the_books_are_set_with_every_sign(self):
        names = sorted(path.stem for folder in ("tapl", "copl", "logic")
                       for path in (ROOT / "rules" / folder).glob("*.yaml"))
        self.assertIn("tapl-fullomega", names)
        documents = [self.latex("rules", "show", "-r", name) for name in names]
        self.assertEqual(re.findall(r"\\vdmissing\{\w+", "".join(documents)), [])
        self.assertIn("(T-TApp)", self.text_of(self.compile_together(documents)))

    def test_an_overfull_row_would_be_noticed(self):
        narrower = self.latex("-e", wide(12)).replace("margin=20mm", "margin=40mm")
        with self.assertRaisesRegex(AssertionError, "Overfull"):
            self.compile(narrower)

    def test_any_text_comes_back_as_itself(self):
        texts = ["_%$#&^~{}", "\\input{/dev/null}", "a--b---c", "<<x>>,,y", "!`a?`b``c''d",
                 "ffi|fl", "[x]^^41", "café-Ångström", "Łódź-ā-ő", "λ→∀≠Δμ", "漢字😀", "“q”—…"]
        program = "\n".join(string(text) for text in texts)
        for package in ("ebproof", "bussproofs", "mathpartir"):
            pages = self.text_of(self.compile(self.latex("--package", package, stdin=program)))
            for text in texts:
                self.assertEqual(pages.replace(" ", "").count(string(text)), 2, text)

    def test_every_character_is_as_wide_as_was_measured(self):
        """Long words fill their lines, in code, in prose and in a title."""
        points = [*range(0x21, 0x7F), *range(0xA1, 0x180), *range(0x218, 0x21C),
                  *range(0x391, 0x3A2), *range(0x3A3, 0x3CA), *range(0x2010, 0x2027), 0x20AC,
                  *range(0x2190, 0x2196), *range(0x21D0, 0x21D5), *range(0x2200, 0x22A6), 0x1F600]
        words = [chr(point) * 180 for point in points]
        rules = {"vdash": 1, "name": "wide", "extends": "l5", "title": " ".join(words[:320]),
                 "rules": [{"name": "Number", "about": " ".join(words),
                            "rule": "---\nTenv |- n : number"}]}
        path = self.write("wide.yaml", json.dumps(rules, ensure_ascii=False))
        self.compile_together([self.latex("rules", "show", "-r", path),
                               self.latex(stdin="\n".join(string(word) for word in words))])

    def test_fragments_go_into_a_plain_article(self):
        for package in ("ebproof", "bussproofs", "mathpartir"):
            flags = ("--fragment", "--package", package)
            fragments = (self.latex("-e", wide(12) + nested(50) + '(if "é" 1 2)', *flags)
                         + self.latex("rules", "show", *flags))
            pages = self.text_of(self.compile(
                f"\\documentclass{{article}}\\usepackage{{xcolor,{package}}}"
                f"{START}Before.\n{fragments}After.\n{END}"))
            self.assertIn("argument-11", pages)
            self.assertIn("After.", pages)

    def test_a_pdf_has_the_paper_asked_for_and_leaves_nothing_behind(self):
        folder, temporary = self.scratch(), self.scratch()
        for paper, size in (("a4", "(A4)"), ("letter", "(letter)")):
            self.expect(vdash("-e", "(if 1 2 3)", "--paper", paper, "-o", folder / "out.pdf",
                              env={"TMPDIR": str(temporary)}), 1)
            self.assertIn(size, subprocess.check_output(["pdfinfo", folder / "out.pdf"], text=True))
        self.assertIn("premise 1 fails", self.text_of(folder / "out.pdf"))
        self.assertIn("⊢", self.text_of(folder / "out.pdf"))
        self.assertEqual(list(temporary.iterdir()), [])

    def test_an_evaluation_shows_its_output_and_value(self):
        pages = self.text_of(self.compile(self.latex(
            "run", "--derivation", "-e", '((lambda (x) (display "a_b") (* x x)) 12)')))
        self.assertRegex(pages, r"Output\s+a_b\s+Value\s+144 : number")
        self.assertIn("⇒", pages)

    def test_a_picture_lines_up_in_any_font(self):
        svg = vdash("-f", "svg", "--fragment", "-e", wide(12) + '(if "漢字" 1 2)').stdout
        script = """
            const frame = document.querySelector("svg").getBoundingClientRect();
            const texts = [...document.querySelectorAll("text")];
            const wrong = texts.filter(text => {
                const box = text.getBoundingClientRect();
                const end = text.getEndPositionOfChar(text.getNumberOfChars() - 1).x;
                return box.right > frame.right || box.bottom > frame.bottom || box.top < frame.top
                    || Math.abs(end - text.getAttribute("x") - text.getAttribute("textLength")) > 1;
            });
            document.body.textContent = `${wrong.length} wrong of ${texts.length}`;"""
        for style in ("", "text { font-family: sans-serif !important }"):
            page = self.write("page.html", f"<meta charset=utf-8><style>{style}</style>{svg}"
                                           f"<script>{script}</script>")
            shown = subprocess.run(
                ["chromium", "--headless", "--no-sandbox", "--disable-background-networking",
                 f"--user-data-dir={self.scratch()}", "--dump-dom", page.as_uri()],
                capture_output=True, text=True, check=True).stdout
            self.assertRegex(shown, r">0 wrong of \d{3}")
