"""`vdash page`, in a build with the engine or without, and the data of a page of steps."""

import json
import re

from support import VDASH, VdashTest, vdash

HAS_ENGINE = (VDASH.parent / "web" / "wanted").exists()


class PageCommand(VdashTest):
    def test_it_writes_the_page_or_says_what_to_run(self):
        path = self.scratch() / "vdash.html"
        result = vdash("page", "-o", path)
        if HAS_ENGINE:
            self.expect(result, 0)
            self.assertIn('id="engine"', path.read_text(encoding="utf-8"))
            self.expect(vdash("page"), 2, "-o vdash.html")
            self.expect(vdash("page", "-r", "stlk", "-o", path), 2, "did you mean")
            self.expect(vdash("page", "-r", "l5", "l5", "-o", path), 2, "two rule sets")
        else:
            self.expect(result, 2, "make web")
            self.assertFalse(path.exists())

    def test_a_page_of_steps_is_laid_out_for_a_phone_and_holds_no_engine(self):
        page = vdash("-f", "html", "samples/l5/10-letrec.l5").stdout
        self.assertNotIn('id="engine"', page)
        data, = re.findall(r'<script type="application/json">(.*?)</script>', page)
        phrase = json.loads(data)
        self.assertLessEqual(phrase["drawings"][-1]["width"], 46)
        seated = sorted(node for seat in phrase["steps"]["seats"] for node in seat)
        self.assertEqual(seated, list(range(len(phrase["steps"]["nodes"]))))
