"""Drives headless Chromium over its debugging pipe."""

import base64
import fcntl
import json
import os
import select
import shutil
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any

HANG_SECONDS = 120
COMMANDS, REPLIES = 3, 4
KEY_CODES = {"Backspace": 8, "Tab": 9, "Enter": 13, "Escape": 27, " ": 32, "End": 35, "Home": 36,
             "ArrowLeft": 37, "ArrowUp": 38, "ArrowRight": 39, "ArrowDown": 40}
CONTROL = 2
# The engine has answered, and nothing that its reply set off has asked it again.
SETTLED = """(async () => {
  const turn = () => new Promise((go) => requestAnimationFrame(() => setTimeout(go)));
  do await turn(); while (document.body?.ariaBusy === "true");
})()"""


class Browser:
    def __init__(self) -> None:
        program = shutil.which("chromium")
        if not program:
            raise RuntimeError("chromium is not on the PATH; `make test-all` installs it")
        self.profile = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        commands, self.commands = os.pipe()
        self.replies, replies = os.pipe()

        def connect() -> None:
            moved = [fcntl.fcntl(end, fcntl.F_DUPFD, REPLIES + 1) for end in (commands, replies)]
            os.dup2(moved[0], COMMANDS)
            os.dup2(moved[1], REPLIES)

        flags = ["--headless", "--remote-debugging-pipe", "--disable-gpu", "--hide-scrollbars",
                 "--disable-background-networking", "--disable-component-update", "--no-first-run",
                 "--host-resolver-rules=MAP * ~NOTFOUND", f"--user-data-dir={self.profile.name}"]
        if os.geteuid() == 0:
            flags.append("--no-sandbox")
        self.process = subprocess.Popen([program, *flags], preexec_fn=connect, close_fds=False,
                                        stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        os.close(commands)
        os.close(replies)
        self.unread = b""
        self.sent = 0
        self.events: list[dict[str, Any]] = []
        self.session: dict[str, str] = {}
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)
        for domain in ("Page", "Runtime", "Network"):
            self.call(f"{domain}.enable")
        self.call("Emulation.setFocusEmulationEnabled", enabled=True)

    def receive(self) -> dict[str, Any]:
        while b"\0" not in self.unread:
            ready = select.select([self.replies], [], [], HANG_SECONDS)[0]
            more = os.read(self.replies, 1 << 20) if ready else b""
            if not more:
                raise RuntimeError("chromium stopped answering")
            self.unread += more
        text, self.unread = self.unread.split(b"\0", 1)
        message: dict[str, Any] = json.loads(text)
        if "method" in message:
            self.events.append(message)
        return message

    def call(self, method: str, **params: Any) -> Any:
        self.sent += 1
        command = {"id": self.sent, "method": method, "params": params, **self.session}
        os.write(self.commands, json.dumps(command).encode() + b"\0")
        while (reply := self.receive()).get("id") != self.sent:
            pass
        if "error" in reply:
            raise RuntimeError(f"{method}: {reply['error']}")
        return reply["result"]

    def seen(self, method: str) -> list[Any]:
        """The events of this kind since the page was opened."""
        return [event["params"] for event in self.events if event["method"] == method]

    def visit(self, url: str) -> None:
        self.events.clear()
        self.call("Page.navigate", url=url)
        while not self.seen("Page.loadEventFired"):
            self.receive()

    def open(self, page: Path, fragment: str = "", size: tuple[int, int] = (1280, 720),
             scheme: str = "light", media: str = "screen", scripts: bool = True,
             touch: bool = False) -> None:
        self.visit("about:blank")
        self.call("Emulation.setDeviceMetricsOverride", width=size[0], height=size[1],
                  deviceScaleFactor=1, mobile=False)
        self.call("Emulation.setTouchEmulationEnabled", enabled=touch)
        self.call("Emulation.setEmulatedMedia", media=media,
                  features=[{"name": "prefers-color-scheme", "value": scheme}])
        self.call("Emulation.setScriptExecutionDisabled", value=not scripts)
        self.visit(page.as_uri() + fragment)
        if scripts:
            self.settle()

    def reload(self) -> None:
        self.events.clear()
        self.call("Page.reload")
        while not self.seen("Page.loadEventFired"):
            self.receive()
        self.settle()

    def settle(self) -> None:
        self.value(SETTLED)

    def wait(self, expression: str) -> None:
        deadline = time.monotonic() + HANG_SECONDS
        while not self.value(expression):
            if time.monotonic() > deadline:
                raise RuntimeError(f"{expression} never came true")
            self.settle()

    def value(self, expression: str) -> Any:
        reply = self.call("Runtime.evaluate", expression=expression, returnByValue=True,
                          awaitPromise=True)
        if "exceptionDetails" in reply:
            raise RuntimeError(f"{expression}: {reply['result']}")
        return reply["result"].get("value")

    def texts(self, selector: str) -> list[str]:
        """The text of each visible element that matches."""
        return list(self.value(f"[...document.querySelectorAll({json.dumps(selector)})]"
                               ".filter(e => e.getClientRects().length).map(e => e.textContent)"))

    def press(self, *keys: str, modifiers: int = 0) -> None:
        for key in keys:
            code = KEY_CODES.get(key) or ord(key.upper()[0])
            text = "" if modifiers else "\r" if key == "Enter" else key if len(key) == 1 else ""
            for kind, typed in (("keyDown", text), ("keyUp", "")):
                self.call("Input.dispatchKeyEvent", type=kind, key=key, text=typed,
                          windowsVirtualKeyCode=code, modifiers=modifiers)
            self.settle()

    def type(self, text: str) -> None:
        self.call("Input.insertText", text=text)
        self.settle()

    def box(self, selector: str, text: str = "") -> dict[str, float]:
        """Of the first visible element that matches, and whose text is `text` if that is given."""
        found: dict[str, float] = self.value(
            f"[...document.querySelectorAll({json.dumps(selector)})].find(e => "
            f"e.getClientRects().length && [e.textContent, ''].includes({json.dumps(text)}))"
            ".getBoundingClientRect().toJSON()")
        return found

    def middle(self, selector: str, text: str) -> dict[str, float]:
        box = self.box(selector, text)
        return {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}

    def point(self, selector: str, click: bool = False, text: str = "") -> None:
        place = self.middle(selector, text)
        self.call("Input.dispatchMouseEvent", type="mouseMoved", **place)
        for kind in ("mousePressed", "mouseReleased") if click else ():
            self.call("Input.dispatchMouseEvent", type=kind, button="left", clickCount=1, **place)
        self.settle()

    def click(self, selector: str, text: str = "") -> None:
        self.point(selector, True, text)

    def tap(self, selector: str, text: str = "") -> None:
        for kind, points in (("touchStart", [self.middle(selector, text)]), ("touchEnd", [])):
            self.call("Input.dispatchTouchEvent", type=kind, touchPoints=points)
        self.settle()

    def choose(self, selector: str, value: str) -> None:
        """Picks an option of a menu by its value."""
        self.value(f"{{ const menu = document.querySelector({json.dumps(selector)});"
                   f"menu.value = {json.dumps(value)}; menu.dispatchEvent(new Event('change')); }}")
        self.settle()

    def screenshot(self, path: Path) -> None:
        path.write_bytes(base64.b64decode(self.call("Page.captureScreenshot")["data"]))

    def close(self) -> None:
        os.close(self.commands)
        try:
            self.process.wait(HANG_SECONDS)
        finally:
            self.process.kill()
            os.close(self.replies)
            self.profile.cleanup()
