"""What the end-to-end tests share. Those in tests/full can import it too."""

import os
import resource
import subprocess
import tempfile
import unittest
from dataclasses import dataclass
from pathlib import Path
from typing import Mapping, Optional, Union

ROOT = Path(__file__).resolve().parents[2]
VDASH = Path(os.environ.get("VDASH", ROOT / "build" / "vdash")).resolve()
SANITIZED = os.environ.get("VDASH_SANITIZED") == "1"
HANG_SECONDS = 300


@dataclass
class Result:
    status: int
    stdout: str
    stderr: str


def environment(extra: Optional[Mapping[str, str]] = None) -> dict[str, str]:
    """This process's environment, less the settings that change what vdash prints."""
    personal = {"NO_COLOR", "COLUMNS", "LINES", "VDASH_PATH"}
    kept = {name: value for name, value in os.environ.items() if name not in personal}
    return {**kept, "LC_ALL": "C.UTF-8", **(extra or {})}


def vdash(*arguments: Union[str, Path], stdin: Union[str, bytes] = "", cwd: Path = ROOT,
          env: Optional[Mapping[str, str]] = None, megabytes: Optional[int] = None) -> Result:
    """Runs vdash, and raises if it crashes, trips a sanitizer or prints anything but UTF-8.

    `megabytes` caps its address space, except under the sanitizers, which reserve terabytes.
    """
    def cap_memory() -> None:
        if megabytes and not SANITIZED:
            resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20, megabytes << 20))

    run = subprocess.run([VDASH, *arguments], cwd=cwd, env=environment(env), check=False,
                         input=stdin.encode() if isinstance(stdin, str) else stdin,
                         capture_output=True, timeout=HANG_SECONDS,
                         preexec_fn=cap_memory if megabytes else None)
    if run.returncode not in (0, 1, 2):
        raise AssertionError(f"vdash {str(arguments)[:500]} ended with status {run.returncode}\n"
                             + run.stderr.decode(errors="replace"))
    return Result(run.returncode, run.stdout.decode(), run.stderr.decode())


class VdashTest(unittest.TestCase):
    maxDiff = None

    def scratch(self) -> Path:
        """A new folder, which is removed when the test ends."""
        folder = tempfile.TemporaryDirectory(prefix="vdash-test-")
        self.addCleanup(folder.cleanup)
        return Path(folder.name)

    def write(self, name: str, content: Union[str, bytes]) -> Path:
        """A file of this name in a new scratch folder."""
        path = self.scratch() / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def expect(self, result: Result, status: int, *phrases: str) -> None:
        """Checks the status, and the phrases: on standard error for status 2, else on output."""
        self.assertEqual(result.status, status, (result.stdout + result.stderr)[:4000])
        for phrase in phrases:
            self.assertIn(phrase, result.stderr if status == 2 else result.stdout)
