"""Installing, the source archive, the Debian package, and how make treats missing packages."""

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from support import ROOT, VdashTest, environment, vdash


def run(*command, cwd=ROOT, env=None):
    settings = {name: value for name, value in environment().items()
                if not name.startswith(("MAKE", "MFLAGS")) and name not in ("BUILD", "ONLY")}
    return subprocess.run(command, cwd=cwd, env={**settings, **(env or {})}, check=False,
                          stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8")


def succeed(*command, **options):
    result = run(*command, **options)
    if result.returncode:
        raise AssertionError(f"{command} failed\n{result.stdout}{result.stderr}")
    return result.stdout


def files_under(folder):
    return {str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_file()}


def commands():
    section = vdash("--help").stdout.split("Commands:\n")[1].split("\n\n")[0]
    return set(re.findall(r"^  ([a-z]+)", section, re.MULTILINE))


def long_options(command):
    return set(re.findall(r"^ +(?:-\w, )?(--[a-z-]+)", vdash(command, "--help").stdout, re.M))


class Packaging(VdashTest):
    """Builds once from the archive, with no git, and installs from that build."""

    @classmethod
    def make(cls, *arguments):
        return succeed("make", f"-j{os.cpu_count()}", "CFLAGS=-O0", *arguments, cwd=cls.tree)

    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory(prefix="vdash-test-")
        cls.addClassCleanup(folder.cleanup)
        top = Path(folder.name)
        cls.version = vdash("--version").stdout.split()[1]
        succeed("make", "dist", f"BUILD={top}")
        succeed("tar", "xzf", f"vdash-{cls.version}.tar.gz", cwd=top)
        cls.tree = top / f"vdash-{cls.version}"
        cls.unpacked = files_under(cls.tree)
        cls.make("install", f"DESTDIR={top / 'a stage'}", "PREFIX=/opt/x")
        cls.prefix = top / "a stage/opt/x"

    def assert_works_alone(self, prefix):
        hidden = self.tree.rename(self.tree.with_name("gone"))
        self.addCleanup(hidden.rename, self.tree)
        sample = prefix / "share/vdash/samples/l5/04-procedure.l5"
        for rules in ("l5", prefix / "share/vdash/rules/l5.yaml"):
            self.assertIn("Procedure", succeed(prefix / "bin/vdash", "-r", rules, sample, cwd="/"))

    def test_make_writes_only_under_build(self):
        outside = {name for name in files_under(self.tree) if not name.startswith("build/")}
        self.assertEqual(outside, self.unpacked)

    def test_make_rebuilds_only_when_files_or_flags_change(self):
        self.assertEqual(self.make(), "")
        extra = self.tree / "rules/extra.yaml"
        extra.write_text("vdash: 1\nname: extra\nextends: l5\n")
        use_extra = (self.tree / "build/vdash", "-r", "extra", "-e", "1")
        self.make()
        self.assertEqual(run(*use_extra).returncode, 0)
        extra.unlink()
        self.make()
        self.assertEqual(run(*use_extra).returncode, 2)
        one_object = ("BUILD=build/other", "build/other/src/base/map.o")
        self.make(*one_object)
        self.assertIn("compile src/base/map.c", self.make("CPPFLAGS=-DOTHER", *one_object))

    def test_the_installed_program_needs_no_checkout(self):
        self.assert_works_alone(self.prefix)

    def test_the_manuals_client_builds_against_the_installed_library(self):
        prefix = self.scratch()
        self.make("install", f"PREFIX={prefix}")
        manual = (ROOT / "docs/library.md").read_text()
        client = self.write("client.c", re.search("(?s)```c\n(.*?)```", manual)[1]
                            + "void buffer_add(void) {} /* a name that the library has too */")
        flags = succeed("pkg-config", "--cflags", "--libs", "vdash",
                        env={"PKG_CONFIG_PATH": str(prefix / "lib/pkgconfig")}).split()
        succeed("cc", "-Wall", "-Werror", client, "-o", client.with_suffix(""), *flags)
        self.assertEqual(run(client.with_suffix("")).stdout,
                         re.search("(?s)```text\n(.*?)```", manual)[1])

    def test_uninstall_removes_just_what_was_installed(self):
        prefix = self.scratch()
        self.make("install", f"PREFIX={prefix}")
        (prefix / "share/vdash/rules/mine.yaml").touch()
        self.make("uninstall", f"PREFIX={prefix}")
        self.assertEqual(files_under(prefix), {"share/vdash/rules/mine.yaml"})

    def test_apt_accepts_the_package_and_its_program_runs(self):
        for fetched in ("build/web/sources", "build/node"):
            if (ROOT / fetched).exists():
                shutil.copytree(ROOT / fetched, self.tree / fetched, symlinks=True,
                                copy_function=shutil.copy)
        self.make("deb")
        package, = (self.tree / "build").glob(f"vdash_{self.version}_*.deb")
        for library in ("libcyaml", "libedit"):
            self.assertIn(library, succeed("dpkg-deb", "--field", package, "Depends"))
        self.assertIn("Inst vdash", succeed("apt-get", "--simulate", "install", "--reinstall",
                                            "--allow-downgrades", package))
        root = self.scratch()
        succeed("dpkg-deb", "--extract", package, root)
        self.assert_works_alone(root / "usr")
        succeed(root / "usr/bin/vdash", "page", "-o", root / "page.html")

    def test_the_man_page_has_every_command_and_option(self):
        page = run("man", "--warnings", "-l", self.prefix / "share/man/man1/vdash.1",
                   env={"MANWIDTH": "100"})
        self.assertEqual(page.stderr, "")
        self.assertIn("check", commands())
        for command in commands():
            self.assertIn(f"vdash {command}\n", page.stdout)
            for option in long_options(command):
                self.assertIn(option, page.stdout)

    def bash_offers(self, *words):
        script = ('. "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _vdash "$1";'
                  'printf "%s\\n" "${COMPREPLY[@]}"')
        completion = self.prefix / "share/bash-completion/completions/vdash"
        return set(succeed("bash", "-c", script, completion, self.prefix / "bin/vdash", *words)
                   .split())

    def test_bash_completes_commands_options_values_and_files(self):
        self.assertLessEqual(commands(), self.bash_offers(""))
        for command in commands():
            self.assertEqual(self.bash_offers(command, "--"), long_options(command))
        self.assertEqual(self.bash_offers("rules", "li"), {"list", "lint"})
        self.assertEqual(self.bash_offers("--color", "a"), {"auto", "always"})
        self.assertEqual(self.bash_offers("--color", "=", "n"), {"never"})
        self.assertEqual(self.bash_offers("-f", "ou"), {"outline"})
        self.assertEqual(self.bash_offers("-r", "msd"), {"msdscript"})
        self.assertEqual(self.bash_offers("check", "sam"), {"samples"})
        self.assertEqual(self.bash_offers("-e", "sam"), set())

    def zsh_completes(self, line):
        """The line after a tab, in an interactive zsh on a terminal of its own."""
        setup = self.write(".zshrc", """
            fpath=($FUNCTIONS $fpath); autoload compinit; compinit -u -D
            show() { zle complete-word; print -r -- "<<$BUFFER>>"; }
            zle -N show; bindkey '^I' show; PS1='ready '""")
        script = ('zmodload zsh/zpty; zpty z zsh -d -i; zpty -r z out "*ready *";'
                  'zpty -w -n z "$1"$\'\\t\'; zpty -r z out "*>>*"; print -r -- $out; zpty -d z')
        output = succeed("timeout", "120", "zsh", "-f", "-c", script, "zsh", line,
                         env={"ZDOTDIR": str(setup.parent), "TERM": "xterm",
                              "PATH": f"{self.prefix / 'bin'}:{os.environ['PATH']}",
                              "FUNCTIONS": str(self.prefix / "share/zsh/site-functions")})
        return re.search("<<(.*)>>", output)[1].strip()

    def test_zsh_completes_commands_options_and_values(self):
        self.assertEqual(self.zsh_completes("vdash che"), "vdash check")
        self.assertEqual(self.zsh_completes("vdash check --asc"), "vdash check --ascii")
        self.assertEqual(self.zsh_completes("vdash --color ne"), "vdash --color never")


class MissingPackages(VdashTest):
    """packages.sh on a make-believe machine, whose apt-get only notes how it was called."""

    def attempt(self, action, user=0, programs=("apt-get", "sudo"), allowed="yes"):
        folder = self.scratch()
        for name in ("dirname", "env", "ln"):
            (folder / name).symlink_to(shutil.which(name))
        scripts = {"id": f"echo {user}", "sudo": 'echo sudo; "$@"',
                   "apt-get": f'echo "apt-get $*"; ln -sf id {folder}/dpkg-shlibdeps'}
        for name in ("id", *programs):
            (folder / name).write_text(f"#!/bin/sh\n{scripts[name]}\n")
            (folder / name).chmod(0o755)
        return run("/bin/sh", "src/make/packages.sh", action, "deb",
                   env={"PATH": str(folder), "INSTALL_PACKAGES": allowed})

    def test_it_says_so_first_and_uses_sudo_only_when_not_root(self):
        for user in (0, 1000):
            result = self.attempt("install", user)
            self.assertEqual(result.returncode, 0, result.stderr)
            self.assertRegex(result.stdout, r"(?s)^Installing.*dpkg-dev.*apt-get install.*dpkg-dev")
            self.assertEqual("sudo" in result.stdout, user != 0)

    def test_it_only_names_them_when_it_may_not_or_cannot_install(self):
        for result in (self.attempt("check"), self.attempt("install", allowed="no"),
                       self.attempt("install", programs=()),
                       self.attempt("install", user=1000, programs=("apt-get",))):
            self.assertEqual((result.returncode, result.stdout), (1, ""))
            self.assertIn("dpkg-dev", result.stderr)

    def test_without_apt_it_names_the_homebrew_packages(self):
        folder = self.scratch()
        (folder / "dirname").symlink_to(shutil.which("dirname"))
        result = run("/bin/sh", "src/make/packages.sh", "install", "build",
                     env={"PATH": str(folder)})
        self.assertRegex(result.stderr, "brew install pkgconf libcyaml libyaml pcre2 utf8proc gmp")
