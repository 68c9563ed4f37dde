"""Compares each sample with the expected output beside it.

For samples/FOLDER/NAME.SUFFIX, NAME.expected holds what `vdash --width 80` prints. A rule file
samples/FOLDER/FOLDER.yaml, if there is one, is given with -r. With UPDATE_SAMPLES=1 in the
environment, the expected files are rewritten: read the difference before committing it.
"""

import os
import re

from support import ROOT, VdashTest, vdash


def program_for(expected):
    programs = [path for path in expected.parent.glob(expected.stem + ".*")
                if path.stem == expected.stem and path.suffix not in (".expected", ".yaml")]
    if len(programs) != 1:
        raise AssertionError(f"{expected} must stand beside one program, not {programs}")
    return programs[0]


class Samples(VdashTest):
    def check_sample(self, expected):
        program = program_for(expected).relative_to(ROOT)
        rules = program.parent / f"{program.parent.name}.yaml"
        options = ["-r", rules] if (ROOT / rules).exists() else []
        result = vdash("--width", "80", *options, program)
        self.assertEqual(result.stderr, "")
        if os.environ.get("UPDATE_SAMPLES") == "1":
            expected.write_text(result.stdout, "utf-8")
        self.assertEqual(result.stdout, expected.read_text("utf-8"))
        self.assertEqual(result.status, 1 if re.search(r":\d+:\d+:\s+error:", result.stdout) else 0)

    def test_samples_print_what_is_expected(self):
        expected_files = sorted(ROOT.glob("samples/*/*.expected"))
        self.assertIn(ROOT / "samples/l5/04-procedure.expected", expected_files)
        for expected in expected_files:
            with self.subTest(sample=str(expected.relative_to(ROOT))):
                self.check_sample(expected)
