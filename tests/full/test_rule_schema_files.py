"""Holds every rule file of the project to the JSON Schema, with a real validator."""

import json
import unittest

import jsonschema
import yaml

from support import ROOT

SCHEMA = json.loads((ROOT / "docs/rule-file.schema.json").read_text("utf-8"))


class Schema(unittest.TestCase):
    def test_every_rule_file_is_valid(self):
        files = [*ROOT.glob("rules/**/*.yaml"), *ROOT.glob("samples/*/*.yaml")]
        self.assertIn(ROOT / "rules/l5.yaml", files)
        for path in files:
            if path.parent.name != "worksheets":
                with self.subTest(file=str(path.relative_to(ROOT))):
                    jsonschema.validate(yaml.safe_load(path.read_text("utf-8")), SCHEMA)

    def test_slips_are_invalid(self):
        for text in ("{name: a}", "{vdash: 2}", "{vdash: 1, rulez: []}",
                     "{vdash: 1, rules: [{name: A}]}", "{vdash: 1, syntax: [{sort: a, vars: e}]}"):
            with self.subTest(text=text), self.assertRaises(jsonschema.ValidationError):
                jsonschema.validate(yaml.safe_load(text), SCHEMA)
