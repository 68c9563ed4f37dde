"""Runs each ```console block of the README and the docs, and compares what it prints.

A page's blocks run in order in one scratch copy of the project, each block in one shell. A line
`...` stands for any number of lines. A command goes on over further lines after a backslash, inside
quotes, and to the end of a here-document.
"""

import re
import shlex
import shutil
import subprocess
import textwrap
import unittest

from support import HANG_SECONDS, ROOT, VDASH, VdashTest, environment

BLOCK = re.compile(r"^( *)```console\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)
SEPARATOR = "\x1e"
BETWEEN_COMMANDS = f"\nstatus=$?; printf '{SEPARATOR}'; (exit $status)\n"


def is_complete(command):
    here_document = re.search(r"<<-? *['\"]?([A-Za-z]\w*)", command)
    if here_document:
        return command.splitlines()[-1] == here_document[1]
    try:
        shlex.split(command, comments=True)
    except ValueError:
        return False
    return True


def read_block(block):
    """Each command, with the lines shown under it."""
    commands = []
    lines = iter(textwrap.dedent(block).splitlines())
    for line in lines:
        if line.startswith("$ "):
            command = line[2:]
            while not is_complete(command):
                command += "\n" + next(lines).removeprefix("> ")
            commands.append((command, []))
        elif commands:
            commands[-1][1].append(line)
        else:
            raise AssertionError(f"a console block must begin with `$ `, not: {line}")
    return commands


def tidy(lines):
    return "\n".join(line.rstrip() for line in lines).rstrip("\n") + "\n"


def matches(shown, printed):
    pattern = "".join(r"(?:.*\n)*?" if line.strip() == "..." else re.escape(line) + r"\n"
                      for line in tidy(shown).splitlines())
    return re.fullmatch(pattern, tidy(printed)) is not None


class Docs(VdashTest):
    def copy_of_project(self):
        copy = self.scratch()
        for folder in ("rules", "samples", "docs", "tests"):
            shutil.copytree(ROOT / folder, copy / folder)
        (copy / "build").mkdir()
        (copy / "build" / "vdash").symlink_to(VDASH)
        return copy

    def check_block(self, block, copy):
        commands = read_block(block)
        script = BETWEEN_COMMANDS.join(command for command, _ in commands)
        path = f"{copy / 'build'}:{environment()['PATH']}"
        run = subprocess.run(["bash", "-c", script], cwd=copy, env=environment({"PATH": path}),
                             stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, check=False,
                             stderr=subprocess.STDOUT, encoding="utf-8", timeout=HANG_SECONDS)
        outputs = run.stdout.split(SEPARATOR)
        self.assertEqual(len(outputs), len(commands), run.stdout)
        for (command, shown), output in zip(commands, outputs):
            if not matches(shown, output.splitlines()):
                self.assertEqual(tidy(shown), tidy(output.splitlines()), f"$ {command}")

    def test_links_lead_to_files(self):
        for page in PAGES:
            prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text("utf-8"), flags=re.DOTALL)
            for target in re.findall(r"\]\(([^)#:\s]+)(?:#[^)]*)?\)", prose):
                self.assertTrue((page.parent / target).exists(), f"{page.name} links to {target}")


def add_page_test(page):
    text = page.read_text("utf-8")

    def test(self):
        copy = self.copy_of_project()
        for block in BLOCK.finditer(text):
            with self.subTest(line=text.count("\n", 0, block.start()) + 1):
                self.check_block(block[2], copy)

    if BLOCK.search(text):
        setattr(Docs, "test_" + re.sub(r"\W", "_", str(page.relative_to(ROOT))), test)


PAGES = [*ROOT.glob("README.md"), *sorted((ROOT / "docs").rglob("*.md"))]
for each_page in PAGES:
    add_page_test(each_page)


class Comparing(unittest.TestCase):
    def test_dots_stand_for_whole_lines(self):
        self.assertTrue(matches(["a", "...", "d"], ["a", "b", "c", "d"]))
        self.assertTrue(matches(["a", "..."], ["a"]))
        self.assertFalse(matches(["a", "...", "d"], ["a", "cd"]))
        self.assertFalse(matches(["a"], ["a", "b"]))
        self.assertFalse(matches([], ["a"]))

    def test_a_command_may_take_several_lines(self):
        self.assertEqual(read_block("$ a \\\n b\nc\n$ d 'e\nf'\n$ g <<END\n'\nEND\nh\n"),
                         [("a \\\n b", ["c"]), ("d 'e\nf'", []), ("g <<END\n'\nEND", ["h"])])
