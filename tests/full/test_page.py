"""`-f html` in headless Chromium."""

from browser import Browser
from support import ROOT, VdashTest, vdash

IDENTITY = "((lambda (v) v) 1)"
FAILING = "(if (+ 1 2) #t #f)"
LARGE = "(if #t 1 " * 60 + "missing" + ")" * 60
PHONE = (360, 740)
JUDGMENTS = "#figures .judgment"
ROOT_JUDGMENT = '#figures [data-node="0"]'
OVERLAPS = """(() => {
  const boxes = [...document.querySelectorAll("#figures .judgment, #figures .name")]
    .map((each) => each.getBoundingClientRect());
  const meet = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > a.height / 2;
  return boxes.filter((a, i) => boxes.slice(0, i).some((b) => meet(a, b))).length;
})()"""
IS_IN_SIGHT = """(() => {
  const inner = document.querySelector("#figures [aria-current]").getBoundingClientRect();
  const outer = document.getElementById("stage").getBoundingClientRect();
  return inner.top >= outer.top && inner.bottom <= outer.bottom + 1 && inner.left < outer.right;
})()"""


class Page(VdashTest):
    @classmethod
    def setUpClass(cls):
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def page(self, *arguments):
        path = self.scratch() / "page.html"
        result = vdash(*arguments, "-o", path)
        self.assertEqual(result.stderr, "")
        return path

    def open(self, program, fragment="", **settings):
        self.browser.open(self.page("-e", program), fragment, **settings)

    def text(self, selector):
        text, = self.browser.texts(selector)
        return text

    def assert_at(self, step):
        self.assertRegex(self.text("#counter"), f"^Step {step} of")

    def tearDown(self):
        self.assertEqual(self.browser.seen("Runtime.exceptionThrown"), [])

    def test_it_opens_at_the_finished_tree_and_fetches_nothing(self):
        self.open(IDENTITY)
        self.assertEqual(self.text(ROOT_JUDGMENT), "{} ⊢ ((lambda (v) v) 1) : number")
        self.assertEqual(sorted(self.browser.texts("#figures .bar")),
                         ["Application", "Number", "Procedure", "Variable"])
        self.assertEqual(len(self.browser.seen("Network.requestWillBeSent")), 1)

    def test_keys_and_buttons_move_alike(self):
        moves = (("Home", "start", 1), ("ArrowRight", "forward", 2), (" ", "forward", 3),
                 ("o", "over", 12), ("ArrowLeft", "back", 11), ("u", "out", 12), ("End", "end", 20))
        self.open(IDENTITY)
        for key, _, step in moves:
            self.browser.press(key)
            self.assert_at(step)
        for _, button, step in moves:
            self.browser.point("#" + button, click=True)
            self.assert_at(step)

    def test_the_fragment_names_the_step(self):
        self.open(IDENTITY, "#step=8")
        self.assertEqual(self.text("#sentence"), "Premise 1 of Variable holds: Tenv1(v) = T1.")
        self.assertEqual(self.text("#source mark"), "v")
        self.assertEqual(self.text("#rule .now"), "Tenv(x) = t")
        self.assertIn("x = v", self.browser.texts("#meanings li"))
        self.assertEqual(self.text("#environment"), "Tenv1 = {v : T1}")
        self.assertNotIn("number", self.text("#figures"))
        self.browser.press("ArrowRight")
        self.assertEqual(self.browser.value("location.hash"), "#step=9")
        for fragment, step in (("#step=999", 20), ("#step=-4", 1), ("#phrase=7&step=x", 20)):
            self.open(IDENTITY, fragment)
            self.assert_at(step)

    def test_the_next_phrase_and_its_failure(self):
        self.open(f"{IDENTITY} {FAILING}")
        self.assertEqual(self.browser.texts("#failure"), [])
        self.browser.press("n", "f")
        self.assertRegex(self.browser.value("location.hash"), r"^#phrase=2&step=\d+$")
        self.assertIn("e1 : boolean", self.text("#rule .failing"))
        self.browser.press("End")
        self.assertIn("(+ 1 2) : number", self.text(JUDGMENTS + ".fails"))
        self.assertIn("the test of an if must be a boolean", self.text("#ending"))

    def test_a_subtree_folds(self):
        self.open(IDENTITY)
        whole = self.browser.texts(JUDGMENTS)
        self.browser.point(ROOT_JUDGMENT, click=True)
        self.assertEqual(self.browser.texts(JUDGMENTS), whole[:1])
        self.browser.point(ROOT_JUDGMENT, click=True)
        self.assertEqual(self.browser.texts(JUDGMENTS), whole)

    def test_hover_and_focus_show_the_source_and_the_rule(self):
        procedure = '#figures [data-node="1"]'
        for look in (lambda: self.browser.value(f"document.querySelector('{procedure}').focus()"),
                     lambda: self.browser.point(procedure)):
            self.open(IDENTITY)
            look()
            self.assertEqual(self.text("#source mark"), "(lambda (v) v)")
            self.assertEqual(self.text("#rule .name"), "Procedure")

    def test_text_stays_text(self):
        program = '(cons "</script><b>" "<!--<script> é &amp; \u2028")'
        for scripts, source in ((True, "#source"), (False, "main .source")):
            self.open(program, scripts=scripts)
            self.assertIn('"</script><b>" "<!--<script> é &amp; ', self.text(source))
            self.assertEqual(self.browser.value("document.querySelectorAll('b').length"), 0)
        self.open('(cons "é" "</script><b>")', "#step=16")
        self.assertEqual(self.text("#source mark"), '"</script><b>"')

    def test_the_tree_is_there_without_scripts_and_in_print(self):
        for settings in ({"scripts": False}, {"media": "print"}):
            self.open(f"{IDENTITY} {FAILING}", "#step=2", **settings)
            first, second = self.browser.texts("main .phrase")
            self.assertIn("{} ⊢ ((lambda (v) v) 1) : number", first)
            self.assertIn("the test of an if must be a boolean", second)
            self.assertEqual(self.browser.texts("#stepper"), [])

    def test_the_dark_scheme_is_dark(self):
        brightness = ("Math.max(...getComputedStyle(document.body).color.match(/\\d+/g))")
        self.open(IDENTITY, scheme="light")
        self.assertLess(self.browser.value(brightness), 80)
        self.open(IDENTITY, scheme="dark")
        self.assertGreater(self.browser.value(brightness), 200)

    def test_a_phone_scrolls_only_the_tree(self):
        for scripts in (True, False):
            self.open(FAILING, size=PHONE, scripts=scripts)
            self.assertEqual(self.browser.value("document.documentElement.scrollWidth"), PHONE[0])

    def test_it_follows_the_goal_through_a_large_tree(self):
        for size in ((1280, 720), PHONE):
            self.open(LARGE, size=size)
            for keys in (["f"], ["u"], ["Home"], ["ArrowRight"] * 40):
                self.browser.press(*keys)
                self.assertTrue(self.browser.value(IS_IN_SIGHT), (size, keys))

    def test_every_step_of_every_language_draws_without_overlap(self):
        for language in sorted(path.stem for path in ROOT.glob("rules/*.yaml")):
            programs = "".join(vdash("generate", "-r", language, "--count", "1", "--steps", "8-12",
                                     *failing).stdout for failing in ([], ["--failing"]))
            for command in (["derive"], ["run", "--derivation"]):
                self.browser.open(self.page(*command, "-r", language, "-e", programs), "#step=1")
                for _ in range(2):
                    for _ in range(int(self.text("#counter").split()[-1])):
                        self.assertEqual(self.browser.value(OVERLAPS), 0, self.text("#counter"))
                        self.assertTrue(self.text("#sentence").endswith("."))
                        self.browser.value("document.getElementById('forward').click()")
                    self.browser.press("n")
                self.assertEqual(self.browser.seen("Runtime.exceptionThrown"), [], language)
