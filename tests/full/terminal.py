"""A terminal for a test to type into and read: a tmux server of its own."""

import subprocess
import time
from pathlib import Path
from typing import Callable

from support import environment

PATIENCE_SECONDS = 60


class Terminal:
    def __init__(self, folder: Path, script: str, size: tuple[int, int]) -> None:
        """Runs a shell script. The server's socket goes in `folder`."""
        self.socket = folder / "socket"
        self.tmux("new-session", "-d", "-x", str(size[0]), "-y", str(size[1]), "sh", "-c", script)

    def tmux(self, *arguments: str) -> str:
        return subprocess.run(["tmux", "-u", "-f", "/dev/null", "-S", str(self.socket), *arguments],
                              env=environment(), check=True, capture_output=True, text=True).stdout

    def press(self, *keys: str) -> None:
        self.tmux("send-keys", *keys)

    def enter(self, line: str) -> None:
        self.press("-l", line)
        self.press("Enter")

    def resize(self, columns: int, rows: int) -> None:
        self.tmux("resize-window", "-x", str(columns), "-y", str(rows))

    def wait_until(self, holds: Callable[[str], object]) -> str:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not holds(screen := self.tmux("capture-pane", "-p").rstrip()):
            if time.monotonic() > deadline:
                raise AssertionError(f"the screen stayed as:\n{screen}")
            time.sleep(0.02)
        return screen

    def shows(self, *texts: str) -> str:
        return self.wait_until(lambda screen: all(text in screen for text in texts))

    def ends_with(self, ending: str) -> str:
        return self.wait_until(lambda screen: screen.endswith(ending))

    def close(self) -> None:
        self.tmux("kill-server")
