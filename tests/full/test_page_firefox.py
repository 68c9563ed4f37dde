"""A smoke test of `vdash page` in Firefox, from file://."""

from browser import SETTLED
from firefox import Firefox
from pages import FAULTY_STEPS, fragment
from support import VdashTest, vdash


class InFirefox(VdashTest):
    def test_it_derives_steps_builds_and_shows_the_rules(self):
        page = self.scratch() / "vdash.html"
        self.expect(vdash("page", "-o", page), 0)
        firefox = Firefox()
        self.addCleanup(firefox.close)

        def shown(selector):
            firefox.value(SETTLED)
            return firefox.value(f"document.querySelector('{selector}').textContent")

        def click(selector):
            firefox.call("WebDriver:ElementClick", id=firefox.element(selector))
            firefox.value(SETTLED)

        firefox.call("WebDriver:Navigate", url=page.as_uri() + fragment(rules="l5", program=""))
        self.assertIn("Type a program", shown("#sentence"))
        firefox.call("WebDriver:ElementSendKeys", id=firefox.element("#program .cm-content"),
                     text="(lambda (n) (< n 2))")
        self.assertEqual(shown("#sentence"), "The type is (number -> boolean)")
        click("#start")
        self.assertEqual(firefox.value(FAULTY_STEPS), [])
        click("#build-this")
        for _ in range(3):
            click("#hint")
        self.assertIn("every step is right", shown("#progress"))
        click("#to-rules")
        self.assertIn("Letrec", shown("#rule-sheet"))
