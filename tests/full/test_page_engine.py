"""`vdash page` in headless Chromium, from file://: Derive, Build, Rules and the address."""

from browser import CONTROL
from pages import FAULTY_STEPS, JUDGMENTS, LAPTOP, PHONE, PHONE_ON_ITS_SIDE, PageTest, fragment
from support import ROOT, vdash

ROOT_JUDGMENT = '#stage [data-node="0"]'
LET = "(let ((x 1)) (+ x 2))"
COMPLETE = "The derivation is complete, and every step is right."
DEDUCTION = ROOT / "tests/rules/natural-deduction.yaml"
LINEAR = ROOT / "tests/rules/linear.yaml"
CLIPBOARD = ("Object.defineProperty(navigator, 'clipboard', "
             "{ value: { writeText: async (text) => (globalThis.copiedText = text) } })")


class EnginePage(PageTest):
    def open(self, *arguments, size=LAPTOP, touch=False, **fields):
        self.path = self.page("page", *arguments)
        self.browser.open(self.path, fragment(**fields) if fields else "", size=size, touch=touch)

    def field(self, name):
        return self.browser.value(f"new URLSearchParams(location.hash.slice(1)).get('{name}')")

    def replace(self, editor, text):
        self.browser.click(editor)
        self.browser.press("a", modifiers=CONTROL)
        self.browser.type(text)


class Derive(EnginePage):
    def test_it_opens_on_a_tree_and_fetches_nothing(self):
        self.open()
        self.assertGreater(len(self.browser.texts(JUDGMENTS)), 3)
        urls = [each["request"]["url"] for each in self.browser.seen("Network.requestWillBeSent")]
        self.assertEqual([url[:5] for url in urls if not url.startswith(("data:", "blob:"))],
                         ["file:"])
        self.assertLessEqual(self.path.stat().st_size, 2_000_000)

    def test_the_tree_follows_each_keystroke_and_errors_are_underlined(self):
        self.open(rules="l5", program="")
        self.browser.click("#program")
        self.browser.type('(cons "é" (if 1 2 3')
        self.assertRegex(self.text("#sentence"), "^Line 1: ")
        self.assertTrue(self.browser.texts("#program .cm-lintRange-error"))
        self.browser.type("))")
        self.assertIn("the test of an if must be a boolean", self.text("#sentence"))
        self.assertEqual("".join(self.browser.texts("#program .cm-lintRange-error")), "1")
        self.assertEqual(self.browser.texts(".cm-matchingBracket"), ["(", ")"])
        self.browser.press(*["ArrowLeft"] * 6, "Backspace")
        self.browser.type("#t")
        self.assertEqual(self.text("#sentence"), "The type is (Pair string number)")
        self.assertEqual(self.browser.texts("#program .cm-lintRange-error"), [])

    def test_the_phrase_at_the_cursor_is_shown_and_back_returns(self):
        self.open(rules="l5", program="(define k 1)\n(if k 1 2)\n(+ k 1)")
        self.assertIn("must be a boolean", self.text("#sentence"))
        self.browser.click("#program .cm-line", "(+ k 1)")
        self.assertIn("⊢ (+ k 1) : number", self.text(ROOT_JUDGMENT))
        self.browser.choose("#phrases", self.browser.texts("#phrases")[0][:17])
        self.assertIn("(define k 1)", self.text(ROOT_JUDGMENT))
        self.browser.value("history.back()")
        self.browser.wait("stage.textContent.includes('(+ k 1)')")

    def test_at_every_step_the_goal_is_in_view_and_the_buttons_stay_put(self):
        program = (ROOT / "samples/l5/10-letrec.l5").read_text()
        for size in (LAPTOP, PHONE, PHONE_ON_ITS_SIDE):
            self.open(rules="l5", program=program, size=size)
            finished = self.browser.box("#forward")
            self.browser.click("#start")
            self.assertEqual(self.browser.box("#forward"), finished)
            self.assertEqual(self.browser.value(FAULTY_STEPS), [], size)
            self.assertEqual(self.browser.value("document.documentElement.scrollWidth"), size[0])

    def test_it_runs_and_traces(self):
        self.open(rules="l5", program='(let () (display "hi") (* 99999999999 99999999999))')
        self.browser.click("#to-run")
        self.assertIn("9999999999800000000001 : number", self.text("#sentence"))
        self.assertEqual(self.text("#ending .run").strip(), "hi")
        self.open("-r", ROOT / "tests/rules/steps.yaml", program="if true then false else true")
        self.browser.click("#to-trace")
        self.assertIn("A value, after 1 step", self.text("#stage"))
        self.browser.click("#trees")
        self.assertEqual(len(self.browser.texts("#stage .tree")), 1)

    def test_a_long_run_gives_its_value_without_a_tree(self):
        self.open(rules="msdscript", action="run", program=(
            "_letrec f : Num -> Num = _fun (n : Num) _if n == 0 _then 0 _else 1 + f(n + -1) "
            "_in f(50000)"))
        self.assertIn("50000", self.text("#sentence"))
        self.assertIn("too large to draw", self.text("#stage"))

    def test_a_runaway_is_stopped_and_nothing_typed_is_lost(self):
        program = "(letrec (((f : (number -> number)) (lambda (n) (f n)))) (f 0))"
        self.open(rules="l5", action="run", program=program)
        self.assertRegex(self.text("#sentence"), "more than|stopped")
        self.assertEqual(self.text("#program .cm-content"), program)
        # A worker that never answers stands for one that no limit of the engine stops.
        self.browser.value("{ const { postMessage } = Worker.prototype;"
                           "Worker.prototype.postMessage = () =>"
                           "  void (Worker.prototype.postMessage = postMessage); }")
        self.replace("#program", "(+ 1 2)")
        self.assertIn("more than 10 seconds, so it was stopped", self.text("#sentence"))
        self.browser.press("ArrowLeft", "0")
        self.assertEqual(self.text("#sentence"), "The value is 21 : number")

    def test_it_exports_what_the_command_prints(self):
        self.open(rules="l5", program=LET)
        self.browser.value(CLIPBOARD)
        for choice, arguments in (("tree", []), ("latex fragment", ["-f", "latex", "--fragment"])):
            self.browser.choose("#export", choice)
            self.assertEqual(self.browser.value("copiedText"),
                             vdash("--width", "100", "-e", LET, *arguments).stdout)
        self.assertEqual(self.downloaded("derivation.svg", "#export", "svg"),
                         vdash("-f", "svg", "-e", LET).stdout)

    def test_examples_and_symbols(self):
        self.open(rules="stlc", program="")
        self.browser.click("#symbols button", "λ")
        self.browser.type("x : Nat. x")
        self.assertRegex(self.text("#sentence"), "^The type is Nat (->|→) Nat$")
        self.browser.choose("#examples", "0")
        self.assertEqual(self.field("program"),
                         self.ask("describe", rules="stlc")["examples"][0]["program"].strip())


class Address(EnginePage):
    def test_links_as_people_and_programs_write_them(self):
        page = self.page("page")
        for written in ("(+ 1 2)", "(+%201%202)", "%28%2B+1+2%29", "(%2B%201%202)"):
            self.browser.open(page, "#rules=l5&program=" + written)
            self.assertEqual(self.text(ROOT_JUDGMENT), "{} ⊢ (+ 1 2) : number", written)
        self.browser.open(page, "#rules=stlk&program=1%")
        self.assertIn("did you mean", self.text("#sentence"))

    def test_work_survives_a_reload_a_visit_without_a_link_and_another_rule_set(self):
        self.open()
        self.replace("#program", '(cons "a&b=c#d%20" 1)')
        self.browser.value(CLIPBOARD)
        self.browser.click("#share")
        link = self.browser.value("copiedText")

        def switch():
            self.browser.choose("#rule-set", "stlc")
            self.assertNotIn("cons", self.text("#program .cm-content"))
            self.browser.choose("#rule-set", "l5")

        for leave in (self.browser.reload, lambda: self.browser.open(self.path), switch,
                      lambda: self.browser.open(self.page("page"), link[link.index("#"):])):
            leave()
            self.assertIn('(cons "a&b=c#d%20" 1)', self.text(ROOT_JUDGMENT))

    def test_what_comes_in_a_link_stays_text(self):
        nasty = "<img src=x onerror=window.ran=1></script><b>"
        rules = (f"vdash: 1\nname: mine\ntitle: {nasty}\nextends: l5\nremove: [String]\nrules:\n"
                 f"  - name: <b>\n    about: {nasty}\n    rule: |\n      ---\n"
                 "      Tenv |- str : string\n")
        for tab in ("derive", "build", "rules"):
            self.open(rules=nasty, file=rules, program=f'"{nasty}"', tab=tab, edit=1)
            self.assertIn(nasty, "".join(self.browser.texts(".judgment")), tab)
            self.assertEqual(self.browser.value("[document.querySelectorAll('b, img[src]').length,"
                                                "window.ran ?? 0]"), [0, 0])


class Build(EnginePage):
    def pick(self, *rules):
        for rule in rules:
            self.browser.click("#palette button", rule)

    def fill(self, text):
        self.browser.type(text)
        self.browser.press("Enter")

    def test_by_mouse(self):
        self.open(rules="l5", program=LET)
        self.browser.click("#build-this")
        self.pick("If")
        self.assertEqual(self.text("#verdict"), "Wrong")
        self.assertIn("If", self.text("#reason"))
        self.pick("Let", "Number")
        self.assertIn("{x : ?} |- (+ x 2) : ?", self.field("outline"))
        self.fill("boolean")
        self.assertIn("number", self.text("#reason"))
        self.browser.click("#undo")
        self.browser.click("#pieces input")
        self.fill("number")
        self.assertIn("{x : number} |- (+ x 2) : ?", self.field("outline"))
        self.pick("Application", "Primitive")
        for text in ("number", "number"):
            self.browser.type(text)
            self.browser.press("Tab")
        self.fill("number")
        for rule in ("Variable", "Number"):
            self.pick(rule)
            self.fill("number")
        self.assertEqual(self.text("#progress"), "Steps: 4 right, 2 open.")
        self.fill("number")
        self.fill("number")
        self.assertEqual(self.text("#progress"), COMPLETE)
        self.expect(vdash("verify", stdin=self.field("outline")), 0)
        self.browser.reload()
        self.assertEqual(self.text("#progress"), COMPLETE)

    def test_by_keyboard_alone(self):
        self.open(rules="l5", tab="build", program="(if #t 1 2)")
        self.browser.value("document.getElementById('build-stage').focus()")
        self.browser.press("Enter")
        self.browser.press("i", "Enter", "b", "Enter", "n", "Enter")
        self.fill("number")
        self.browser.press("n", "Enter")
        self.fill("number")
        self.fill("number")
        self.assertEqual(self.text("#progress"), COMPLETE)
        self.browser.press("z", modifiers=CONTROL)
        self.assertEqual(self.text("#progress"), "Steps: 3 right, 1 open.")

    def test_declarative_rules_by_touch(self):
        self.open("-r", DEDUCTION, tab="build", program="A ∧ B ⊢ B", size=PHONE, touch=True)
        self.browser.tap("#palette button", "∧E2")
        self.browser.tap("#pieces input")
        self.browser.type("A")
        self.browser.tap("#palette button", "Hyp")
        self.assertEqual(self.text("#progress"), COMPLETE)
        self.browser.tap('#build-stage [data-node="0"]')
        self.assertEqual(self.text("#step-title"), "Line 1")

    def test_a_blank_that_two_premises_share_is_typed_once(self):
        self.open("-r", DEDUCTION, tab="build", program="A, A → B ⊢ B")
        self.pick("→E")
        self.browser.click("#pieces input")
        self.fill("A")
        self.pick("Hyp", "Hyp")
        self.assertEqual(self.text("#progress"), COMPLETE)

    def test_a_context_is_split_by_the_student(self):
        self.open("-r", LINEAR, tab="build", program="x : A, y : B ⊢ ⟨y, x⟩ : B ⊗ A")
        self.pick("⊗I")
        for context in ("y : B", "x : A"):
            self.browser.click("#pieces input")
            self.fill(context)
            self.pick("Var")
        self.assertEqual(self.text("#progress"), COMPLETE)

    def test_a_hint_goes_from_the_rule_to_the_step_to_the_subtree(self):
        self.open(rules="l5", tab="build", program=LET)
        self.browser.click("#hint")
        self.assertEqual(self.text("#advice"), "Try rule Let.")
        self.assertEqual(self.text("#progress"), "Steps: 1 open.")
        self.browser.click("#hint")
        self.assertEqual(self.text("#progress"), "Steps: 1 right, 2 open.")
        self.browser.click("#hint")
        self.assertEqual(self.text("#progress"), COMPLETE)
        self.open(rules="l5", tab="build", program="(if 1 2 3)")
        self.browser.click("#hint")
        self.assertIn("has no derivation", self.text("#advice"))

    def test_practice_draws_a_fresh_problem_and_can_be_undone(self):
        self.open(rules="stlc", tab="build")
        goals = [self.field("outline")]
        for _ in range(3):
            self.browser.click("#practice")
            goals.append(self.field("outline"))
        self.assertGreater(len(set(goals)), 2)
        self.browser.click("#undo")
        self.assertEqual(self.field("outline"), goals[-2])

    def test_the_outline_is_edited_as_text_and_keeps_its_comments(self):
        self.open(rules="l5", tab="build")
        self.browser.click("#as-outline")
        self.replace("#outline", "; mine\nG ")
        self.browser.click("#build-symbols button", "⊢")
        self.browser.type(" (if k 1 2) : number by ? ; why\nwhere G = {k : boolean}\n")
        self.assertEqual(self.text("#progress"), "Steps: 1 open.")
        self.browser.click("#as-steps")
        self.browser.click('#build-stage [data-node="0"]')
        self.pick("If", "Variable", "Number", "Number")
        self.assertEqual(self.text("#progress"), COMPLETE)
        self.assertRegex(self.field("outline"), r"(?s)^; mine\n.*by If ; why\n.*\nwhere G")

    def test_another_layout_is_indented_when_a_step_is_changed(self):
        self.open(rules="l5", tab="build", outline="1. {} |- #t : boolean by ?\n"
                  "2. {} |- 1 : number by Number\n3. {} |- 2 : number by Number\n"
                  "4. {} |- (if #t 1 2) : number by If 1, 2, 3\n")
        self.pick("Boolean")
        self.assertEqual(self.text("#progress"), COMPLETE)


class Rules(EnginePage):
    def test_an_edit_changes_the_lint_the_sheet_and_the_tree(self):
        self.open(rules="l5", tab="rules", program="#t")
        self.assertIn("Letrec", self.browser.texts("#rule-sheet .rule > .name"))
        self.browser.click("#edit-rules")
        self.assertEqual(self.text("#lint"), "No errors, and no warnings.")
        self.replace("#rule-file", "vdash: 1\nname: mine\nextends: l5\nremove: [Boolen")
        self.browser.type("]")
        self.assertIn("Line 4", self.text("#lint .error"))
        self.assertEqual("".join(self.browser.texts("#rule-file .cm-lintRange-error")), "Boolen")
        self.browser.press("ArrowLeft", "ArrowLeft", "a")
        self.assertNotIn("Boolean", self.browser.texts("#rule-sheet .rule > .name"))
        self.assertIn("no rule", self.text("#preview-sentence"))
        self.assertIn("remove: [Boolean]", self.downloaded("l5.yaml", "#save-rules"))
        self.browser.click("#revert-rules")
        self.assertEqual(self.text("#preview-sentence"), "The type is boolean")

    def test_a_file_is_opened_as_an_editor_saved_it(self):
        text = DEDUCTION.read_text(encoding="utf-8").replace("\n", "\r\n")
        path = self.write("logic.yaml", text.encode("utf-16"))
        self.open(tab="rules", program="A ⊢ A")
        opener = self.browser.call("Runtime.evaluate",
                                   expression="document.getElementById('file-opener')")
        self.browser.call("DOM.setFileInputFiles", files=[str(path)],
                          objectId=opener["result"]["objectId"])
        self.browser.wait("preview.textContent.includes('Hyp')")

    def test_a_course_has_its_own_rule_sets_and_no_private_path(self):
        base = self.write("base.yaml", "vdash: 1\nname: base\nextends: l5\nremove: [Boolean]\n")
        week = base.parent / "weeks" / "two.yaml"
        week.parent.mkdir()
        week.write_text("vdash: 1\nname: two\ntitle: Week 2\nextends: ../base.yaml\n")
        self.open("-r", week, "stlc", "-e", "(if #t 1 2)")
        self.assertNotIn(str(base.parent), self.path.read_text(encoding="utf-8"))
        self.assertEqual(self.browser.value("[...document.getElementById('rule-set').options]"
                                            ".map((each) => each.value)"), ["two", "stlc"])
        self.assertIn("If, premise 1 fails", self.text("#sentence"))
