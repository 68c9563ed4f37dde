"""An HTML handout is filled in in Chromium, and what it downloads is marked."""

from pages import PHONE, PageTest
from support import vdash

WORKSHEET = """vdash: 1
title: Quiz </script>
rules: l5
problems:
  - {task: type, input: '(lambda (k) (string=? k "a"))'}
  - {task: derive, points: 4, env: "{y : boolean}", input: "(if y 1 2)"}
  - {task: fail, points: 2, input: "(if 1 2 3)"}
  - {task: complete, points: 3, hide: [rules, types], input: "(lambda ((k : number)) k)"}
"""


class Answering(PageTest):
    def open(self, more="", **settings):
        self.worksheet = self.write("quiz.yaml", WORKSHEET + more)
        self.path = self.page("worksheet", self.worksheet)
        self.browser.open(self.path, **settings)
        self.browser.value("localStorage.clear()")
        self.browser.reload()

    def bring(self, selector, index=0):
        self.browser.value(f"{{ const it = document.querySelectorAll('{selector}')[{index}];"
                           "it.scrollIntoView({ block: 'center' });"
                           "document.getElementById('it')?.removeAttribute('id'); it.id = 'it'; }")
        self.browser.click("#it")

    def write_in(self, label, text):
        self.bring(f'[data-name="{label}"] input')
        self.browser.type(text)

    def step(self, rule, *blanks):
        if rule:
            self.browser.click("#palette button", rule)
        for blank in blanks:
            self.browser.type(blank)
            self.browser.press("Enter" if blank is blanks[-1] else "Tab")

    def test_right_answers_survive_a_reload_and_earn_full_marks(self):
        self.open()
        self.browser.click("#hand-in")
        self.assertEqual(self.text(".toast"), "Write your name first.")
        self.write_in("Name", "Student One")
        self.write_in("Type", "string -> boolean")
        self.write_in("Rule", "If")
        self.write_in("Premise", "1")
        self.bring(".derivation button", 0)
        for step in (["If"], ["Variable"], ["Number", "number"], ["Number", "number"],
                     ["", "number"]):
            self.step(*step)
        self.browser.click("#workbench .masthead .primary")
        self.browser.reload()
        self.bring(".derivation button", 1)
        for step in (["Procedure"], ["Variable", "number"], ["", "(number -> number)"]):
            self.step(*step)
        if self.browser.texts("#pieces input"):
            self.step("", "number")
        self.browser.click("#workbench .masthead .primary")
        form = self.downloaded("answers.txt", "#hand-in")
        self.expect(vdash("verify", "--worksheet", self.worksheet, self.write("form.txt", form)), 0,
                    "Student One", "10/10")

    def test_steps_are_marked_only_if_the_instructor_says_so_and_no_answer_is_told(self):
        for more, verdict in (("", ""), ("check_steps: true\n", "Wrong")):
            self.open(more, size=PHONE)
            self.assertEqual(self.browser.value("document.documentElement.scrollWidth"), PHONE[0])
            self.bring(".derivation button", 0)
            self.step("Number", *([] if verdict else ["boolean"]))
            self.assertEqual(self.browser.value("verdict.textContent"), verdict)
            self.assertNotIn("If", self.browser.value("reason.textContent"))
            self.assertEqual(self.browser.texts("#hint, #practice"), [])
            self.assertEqual(self.browser.value("typeof vdash"), "undefined")

    def test_its_source_holds_no_answer(self):
        self.open()
        source = self.path.read_text(encoding="utf-8").replace("&gt;", ">")
        self.assertIn("(string -> boolean)",
                      vdash("worksheet", self.worksheet, "--answers", "-f", "text").stdout)
        for answer in ("(string -> boolean)", "by If", "by Procedure"):
            self.assertNotIn(answer, source)

    def test_it_prints_with_room_to_write_and_no_buttons(self):
        self.open(media="print")
        self.assertEqual(self.browser.texts("button"), [])
        self.assertEqual(len(self.browser.texts(".room")), 1)
