"""What each release read and answered still holds. Nothing under tests/compatibility is edited.

A folder is named after its release's commit. In its commands.jsonl, a line has a command's
arguments and what that release answered; "…" stands for words that only people read.
"""

import csv
import io
import json

from support import ROOT, VdashTest, vdash

PROSE = "…"


def cut_to(frozen, now):
    """`now` without what a later release may add: further keys, and other wording."""
    if isinstance(frozen, dict) and isinstance(now, dict):
        return {key: cut_to(frozen[key], now[key]) for key in frozen if key in now}
    if isinstance(frozen, list) and isinstance(now, list) and len(frozen) == len(now):
        return [cut_to(old, new) for old, new in zip(frozen, now)]
    return PROSE if frozen == PROSE and now else now


def rows(text):
    return list(csv.reader(io.StringIO(text)))


class Compatibility(VdashTest):
    def test_each_release_s_commands_answer_as_they_did(self):
        files = sorted((ROOT / "tests" / "compatibility").glob("*/commands.jsonl"))
        self.assertTrue(files)
        for file in files:
            for line in file.read_text(encoding="utf-8").splitlines():
                frozen = json.loads(line)
                with self.subTest(release=file.parent.name, arguments=frozen["arguments"]):
                    self.compare(frozen, vdash(*frozen["arguments"], cwd=file.parent))

    def compare(self, frozen, result):
        self.assertEqual(result.status, frozen["status"], result.stdout + result.stderr)
        if "text" in frozen:
            self.assertEqual(result.stdout, frozen["text"])
        if "csv" in frozen:
            self.assertEqual(rows(result.stdout), rows(frozen["csv"]))
        if "json" in frozen:
            now = [json.loads(line) for line in result.stdout.splitlines()]
            if frozen.get("unordered"):
                by_name = {entry["name"]: entry for entry in now}
                now = [by_name.get(entry["name"]) for entry in frozen["json"]]
            self.assertEqual(cut_to(frozen["json"], now), frozen["json"])
