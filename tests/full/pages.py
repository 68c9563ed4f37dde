"""What the tests of the page share: one browser, and what they ask of the screen."""

import json
import tempfile
import time
from pathlib import Path
from typing import Any, Union
from urllib.parse import quote

from browser import HANG_SECONDS, Browser
from support import VdashTest, vdash

LAPTOP, PHONE, PHONE_ON_ITS_SIDE = (1280, 720), (390, 844), (844, 390)
JUDGMENTS = "#stage .judgment"
OVERLAPS = """(() => {
  const boxes = [...document.querySelectorAll(".stage .judgment > span, .stage .name")]
    .filter((each) => each.getClientRects().length).map((each) => each.getBoundingClientRect());
  const meet = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > Math.min(a.height, b.height) / 2;
  return boxes.filter((a, i) => boxes.slice(0, i).some((b) => meet(a, b))).length;
})()"""
# Presses Next to the end, and lists each step at which the goal with its rule is not wholly in the
# pane or is cut short, a button has moved or is off the screen, or two texts overlap.
FAULTY_STEPS = """(() => {
  const part = (id) => document.getElementById(id);
  const within = (inner, outer) => inner.top >= outer.top - 1 && inner.bottom <= outer.bottom + 1 &&
    inner.left >= outer.left - 1 && inner.right <= outer.right + 1;
  const controls = () => [...document.querySelectorAll("#transport :is(button, input)")]
    .map((each) => each.getBoundingClientRect());
  const first = JSON.stringify(controls());
  const screen = new DOMRect(0, 0, innerWidth, innerHeight);
  const faults = [];
  let steps = 0;
  for (; part("forward").ariaDisabled === "false"; steps++, part("forward").click()) {
    const goal = document.querySelector("#stage [aria-current]");
    const name = goal.nextElementSibling?.matches(".stroke:not([hidden])")
      ? goal.nextElementSibling.firstChild : goal;
    const pane = part("stage").getBoundingClientRect();
    const found = {
      hidden: ![goal.firstChild, name].every((each) => within(each.getBoundingClientRect(), pane)),
      cut: goal.textContent.endsWith("…"),
      moved: JSON.stringify(controls()) !== first,
      outside: !controls().every((box) => within(box, screen)),
      overlap: OVERLAPS > 0,
    };
    for (const [fault, holds] of Object.entries(found))
      if (holds) faults.push(`${part("counter").textContent}: ${fault}: ${goal.textContent}`);
  }
  return steps ? faults : ["there are no steps"];
})()""".replace("OVERLAPS", OVERLAPS)


def fragment(**fields: object) -> str:
    return "#" + "&".join(f"{name}={quote(str(value))}" for name, value in fields.items())


class PageTest(VdashTest):
    browser: Browser
    folder: Path

    @classmethod
    def setUpClass(cls) -> None:
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)
        folder = tempfile.TemporaryDirectory(prefix="vdash-test-")
        cls.addClassCleanup(folder.cleanup)
        cls.folder = Path(folder.name)

    def tearDown(self) -> None:
        self.assertEqual(self.browser.seen("Runtime.exceptionThrown"), [])

    def page(self, *arguments: Union[str, Path]) -> Path:
        """Each has a path of its own, and so its own saved work."""
        path = self.scratch() / "page.html"
        result = vdash(*arguments, "-o", path)
        self.assertEqual(result.stderr, "")
        return path

    def text(self, selector: str) -> str:
        text, = self.browser.texts(selector)
        return text

    def ask(self, request: str, **fields: object) -> Any:
        return self.browser.value(f"vdash.ask({json.dumps(request)}, {json.dumps(fields)})")

    def downloaded(self, name: str, selector: str, choice: str = "") -> str:
        """What a button saves, or an option of a menu."""
        folder = self.scratch()
        self.browser.call("Browser.setDownloadBehavior", behavior="allow", downloadPath=str(folder))
        if choice:
            self.browser.choose(selector, choice)
        else:
            self.browser.click(selector)
        deadline = time.monotonic() + HANG_SECONDS
        while [path.name for path in folder.iterdir()] != [name] and time.monotonic() < deadline:
            self.browser.settle()
        return (folder / name).read_text(encoding="utf-8")
