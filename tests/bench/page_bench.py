"""`vdash page` in headless Chromium, from file://."""

import json
import statistics
import subprocess
import sys
from urllib.parse import quote

from harness import ROOT, RUNS, Bench, duration, heading, require, row

sys.path.append(str(ROOT / "tests" / "full"))
from browser import Browser  # noqa: E402

# From the key's event to the first frame after the tree was drawn.
KEYSTROKE = """void (globalThis.timed = new Promise((done) => {
  addEventListener("keydown", ({ timeStamp }) => new PerformanceObserver((_, observer) => {
    observer.disconnect();
    requestAnimationFrame(() => done(performance.now() - timeStamp));
  }).observe({ type: "mark" }), { once: true, capture: true });
}))"""
TIMED = """(async () => {
  const start = performance.now();
  const { text } = await vdash.ask("export", FIELDS);
  return [performance.now() - start, text];
})()"""
FIBONACCI = ("_letrec f : Num -> Num = _fun (n : Num) _if n == 0 _then 0 _else "
             "_if n == 1 _then 1 _else f(n + -1) + f(n + -2) _in f(25)")


def one_long_phrase() -> str:
    """30 lines in one phrase, so that each keystroke changes the whole tree."""
    lets = "".join(f"(let ((x{i + 1} (if (< x{i} 9) (+ x{i} 1) 0)))\n" for i in range(28))
    return f"(let ((x0 1))\n{lets}(+ x28 1{')' * 30}"


def beside_native(bench: Bench, browser: Browser, name: str, action: str, rules: str,
                  program: str) -> None:
    native = bench.measure(action, "-r", rules, "-f", "line", bench.write("timed", program))
    fields = {"rules": rules, "program": program, "action": action, "format": "line"}
    runs = [browser.value(TIMED.replace("FIELDS", json.dumps(fields))) for _ in range(RUNS)]
    require(all(text == native.output for _, text in runs), f"{name} give the same in the page")
    seconds = statistics.median(milliseconds for milliseconds, _ in runs) / 1000
    row(f"{name}, in the page", f"{duration(seconds)}, {seconds / native.seconds:.1f} times native")


def run(bench: Bench) -> None:
    page = (bench.folder / "vdash.html").resolve()
    subprocess.run([bench.vdash, "page", "-o", page], check=True)
    heading("the page", "figure")
    row("size of the file", f"{page.stat().st_size / 1e6:.2f} MB")
    browser = Browser()
    try:
        times = []
        for _ in range(RUNS):
            browser.open(page, "#rules=l5")
            times.append(browser.value("performance.getEntriesByName('shown')[0].startTime"))
        row("from opening to the first tree", duration(statistics.median(times) / 1000))
        browser.open(page, "#rules=l5&program=" + quote(one_long_phrase()))
        browser.click("#program")
        browser.press("End", modifiers=2)
        browser.press(*["ArrowLeft"] * 30)
        times = []
        for key in ("7", "Backspace") * 10:
            browser.value(KEYSTROKE)
            browser.press(key)
            times.append(browser.value("timed"))
            require(browser.texts("#sentence") == ["The type is number"], "the program is typed")
        row("from a keystroke to the tree of 30 lines", duration(statistics.median(times) / 1000))
        beside_native(bench, browser, "10,000 programs", "check", "l5", bench.programs(10_000))
        beside_native(bench, browser, "Fibonacci of 25", "run", "msdscript", FIBONACCI)
    finally:
        browser.close()
