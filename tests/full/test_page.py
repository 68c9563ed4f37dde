"""`-f html`, which replays recorded steps without the engine, in headless Chromium."""

from pages import FAULTY_STEPS, JUDGMENTS, LAPTOP, OVERLAPS, PHONE, PHONE_ON_ITS_SIDE, PageTest
from support import ROOT, vdash

IDENTITY = "((lambda (v) v) 1)"
FAILING = "(if (+ 1 2) #t #f)"
LARGE = "(if #t 1 " * 150 + "2" + ")" * 150
LETREC = ROOT / "samples/l5/10-letrec.l5"
ROOT_JUDGMENT = '#stage [data-node="0"]'


class Page(PageTest):
    def open(self, program, fragment="", **settings):
        self.browser.open(self.page("-e", program), fragment, **settings)

    def assert_at(self, step):
        self.assertRegex(self.text("#counter"), f"^Step {step} of")

    def test_it_opens_at_the_finished_tree_and_fetches_nothing(self):
        self.open(IDENTITY)
        self.assertEqual(self.text(ROOT_JUDGMENT), "{} ⊢ ((lambda (v) v) 1) : number")
        self.assertEqual(sorted(self.browser.texts("#stage .stroke")),
                         ["Application", "Number", "Procedure", "Variable"])
        urls = [each["request"]["url"] for each in self.browser.seen("Network.requestWillBeSent")]
        self.assertEqual(len([url for url in urls if not url.startswith("data:")]), 1)

    def test_keys_and_buttons_move_alike(self):
        moves = (("Home", "start", 1), ("ArrowRight", "forward", 2), ("o", "over", 6),
                 ("ArrowLeft", "back", 5), (" ", "forward", 6), ("u", "out", 9), ("End", "end", 10))
        self.open(IDENTITY)
        for key, _, step in moves:
            self.browser.press(key)
            self.assert_at(step)
        for _, button, step in moves:
            self.browser.click("#" + button)
            self.assert_at(step)

    def test_space_goes_on_after_a_click_on_start_or_back(self):
        self.open(IDENTITY)
        self.browser.click("#start")
        self.browser.press(" ", " ")
        self.assert_at(3)
        self.browser.click("#back")
        self.browser.press(" ")
        self.assert_at(3)

    def test_the_buttons_are_a_few_tabs_away_and_arrows_keep_the_focus(self):
        self.open(LARGE)
        stops = []
        while "start" not in stops:
            self.assertLess(len(stops), 5)
            self.browser.press("Tab")
            stops.append(self.browser.value("document.activeElement.id"))
        self.browser.press("Enter", "ArrowRight")
        self.assert_at(2)
        self.assertEqual(self.browser.value("document.activeElement.id"), "start")

    def test_the_fragment_names_the_step(self):
        self.open(IDENTITY, "#step=8&detail=1")
        self.assertEqual(self.text("#sentence"), "Premise 1 of Variable holds: Tenv1(v) = T1.")
        self.assertEqual(self.text("#program mark"), "v")
        self.assertEqual(self.text("#rule .now"), "Tenv(x) = t")
        self.assertIn("x = v", self.browser.texts("#meanings li"))
        self.assertEqual(self.text("#environment"), "Tenv1 = {v : T1}")
        self.assertNotIn("number", "".join(self.browser.texts(JUDGMENTS)))
        self.browser.press("ArrowRight")
        self.assertEqual(self.browser.value("location.hash"), "#step=9&detail=1")
        for fragment in ("#step=999", "#step=-4", "#phrase=7&step=x"):
            self.open(IDENTITY, fragment)
            self.assert_at(10)

    def test_it_opens_on_the_first_failure_and_shows_its_place(self):
        self.browser.open(self.page(self.write("four.l5", f"1\n2\n3\n(+ 1\n {FAILING})\n5\n")))
        self.assertIn("the test of an if must be a boolean", self.text("#sentence"))
        self.assertEqual(self.text("#program .blamed"), "(+ 1 2)")
        self.assertEqual(self.browser.value("document.querySelector('#program ol').style"
                                            ".counterReset"), "line 3")
        self.browser.point(JUDGMENTS + ".fails")
        self.assertIn("e1 : boolean", self.text("#ending .failing"))
        self.assertEqual(self.browser.texts("#rule .name"), [])
        self.browser.press("f")
        self.assertIn("e1 : boolean", self.text("#rule .failing"))

    def test_back_returns_to_the_earlier_phrase(self):
        self.open(f"{IDENTITY} #t")
        self.browser.press("n")
        self.assertEqual(self.text(ROOT_JUDGMENT), "{} ⊢ #t : boolean")
        self.browser.value("history.back()")
        self.browser.wait("location.hash === ''")
        self.browser.settle()
        self.assertIn("lambda", self.text(ROOT_JUDGMENT))

    def test_a_second_click_folds_a_subtree(self):
        self.open(IDENTITY)
        whole = self.browser.texts(JUDGMENTS)
        for shown in (whole, whole[:1], whole):
            self.browser.click(ROOT_JUDGMENT)
            self.assertEqual(self.browser.texts(JUDGMENTS), shown)

    def test_pointing_tapping_and_the_arrows_show_the_source_and_the_rule(self):
        procedure = '#stage [data-node="1"]'

        def walk():
            self.browser.value("document.getElementById('stage').focus()")
            self.browser.press("ArrowUp", "ArrowUp")

        for look in (lambda: self.browser.point(procedure), walk,
                     lambda: self.browser.tap(procedure)):
            self.open(IDENTITY, touch=True)
            look()
            self.assertEqual(self.text("#program mark"), "(lambda (v) v)")
            self.assertEqual(self.text("#rule .name"), "Procedure")

    def test_a_deep_environment_shows_the_binding_in_use(self):
        lets = "".join(f"(let ((x{i} {i})) " for i in range(12))
        self.open(lets + "x0" + ")" * 12, "#step=38", size=PHONE)
        self.assertEqual(self.text("#program mark"), "x0")
        self.assertEqual(self.browser.texts("#environment li")[0], "Tenv1 = {x0 : number}")
        binding, pane = self.browser.box("#environment mark"), self.browser.box("#details")
        self.assertTrue(pane["top"] <= binding["top"] and binding["bottom"] <= pane["bottom"])

    def test_every_figure_can_be_reached_and_keeps_its_name(self):
        roots = """[...document.querySelectorAll("#stage figure:not([hidden])")].map((figure) =>
          [figure.firstChild.textContent, figure.querySelector("[data-node]")?.dataset.node])
          .slice(1)"""
        self.open(LARGE, size=PHONE)
        count = self.browser.value("document.querySelectorAll('#stage figure').length")
        self.assertGreater(count, 5)
        for index in range(count):
            figure = f"document.querySelectorAll('#stage figure')[{index}]"
            self.browser.value(figure + ".scrollIntoView()")
            self.browser.wait(figure + ".querySelector('.judgment') !== null")
        finished = dict(self.browser.value(roots))
        for step in (200, 500, 800):
            self.browser.value(f"slider.value = {step}; slider.dispatchEvent(new Event('input'))")
            shown = dict(self.browser.value(roots))
            self.assertTrue(shown and shown.items() <= finished.items(), step)

    def test_text_stays_text(self):
        program = '(cons "</script><b>" "<!--<script> é &amp; \u2028")'
        for scripts, source in ((True, "#program"), (False, "main .source")):
            self.open(program, scripts=scripts)
            self.assertIn('"</script><b>" "<!--<script> é &amp; ', self.text(source))
            self.assertEqual(self.browser.value("document.querySelectorAll('b').length"), 0)
        self.open('(cons "é" "</script><b>")', "#step=7")
        self.assertEqual(self.text("#program mark"), '"</script><b>"')

    def test_the_tree_is_there_without_scripts_and_in_print(self):
        for settings in ({"scripts": False}, {"media": "print"}):
            self.open(f"{IDENTITY} {FAILING}", "#step=2", **settings)
            first, second = self.browser.texts("main .phrase")
            self.assertIn("{} ⊢ ((lambda (v) v) 1) : number", first)
            self.assertIn("the test of an if must be a boolean", second)
            self.assertEqual(self.browser.texts("#app"), [])

    def test_the_dark_scheme_is_dark(self):
        brightness = "Math.max(...getComputedStyle(app).color.match(/\\d+/g))"
        self.open(IDENTITY, scheme="light")
        self.assertLess(self.browser.value(brightness), 80)
        self.open(IDENTITY, scheme="dark")
        self.assertGreater(self.browser.value(brightness), 200)

    def test_the_page_itself_never_scrolls_sideways(self):
        for scripts in (True, False):
            self.open(FAILING, size=PHONE, scripts=scripts)
            self.assertEqual(self.browser.value("document.documentElement.scrollWidth"), PHONE[0])

    def test_at_every_step_the_goal_is_in_view_and_the_buttons_stay_put(self):
        page = self.page(LETREC)
        for size in (LAPTOP, PHONE, PHONE_ON_ITS_SIDE):
            for detail in ("", "&detail=1"):
                self.browser.open(page, "#step=1" + detail, size=size)
                self.assertEqual(self.browser.value(FAULTY_STEPS), [], (size, detail))

    def test_generated_programs_draw_cleanly_at_every_step(self):
        for language in ("l5-poly", "sub", "msdscript", "tinyracket", "charme"):
            programs = "".join(vdash("generate", "-r", language, "--count", "1", "--steps", "8-12",
                                     "--seed", "1", *failing).stdout
                               for failing in ([], ["--failing"]))
            for command in (["derive"], ["run", "--derivation"]):
                page = self.page(*command, "-r", language, "-e", programs)
                self.browser.open(page, "#phrase=1&step=1&detail=1", size=PHONE)
                for _ in range(2):
                    self.assertEqual(self.browser.value(FAULTY_STEPS), [], (language, command))
                    self.assertEqual(self.browser.value(OVERLAPS), 0)
                    self.browser.press("n", "Home")
                self.assertEqual(self.browser.seen("Runtime.exceptionThrown"), [], language)
