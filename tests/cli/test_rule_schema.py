"""Holds the JSON Schema and the reference to the loader's own keys, which its messages list."""

import json
import re

from support import ROOT, VdashTest, vdash

SCHEMA = json.loads((ROOT / "docs/rule-file.schema.json").read_text("utf-8"))
NONSENSE = "qqqqqqqqqqqq"


def mappings(schema=SCHEMA, path=()):
    yield path, schema
    for key, value in schema["properties"].items():
        if "properties" in value.get("items", {}):
            yield from mappings(value["items"], (*path, key))


class Schema(VdashTest):
    def complaints(self, path, entry):
        """What the loader says of a file that has this entry at the path."""
        for key in reversed(path):
            entry = {key: [entry]}
        file = self.write("a.yaml", json.dumps({"vdash": 1, **entry}))
        return vdash("rules", "lint", "--width", "1000", file).stdout

    def test_keys_and_choices_are_the_loaders(self):
        for path, schema in mappings():
            with self.subTest(path=path):
                said = self.complaints(path, {NONSENSE: 1})
                keys = re.search(r"the keys here are (.*)", said)[1].split(", ")
                self.assertCountEqual(schema["properties"], keys)
                if path:
                    missing = re.findall(rf"`{path[-1]}` is missing the key `(\w+)`", said)
                    self.assertCountEqual(schema["required"], missing)
                for key, value in schema["properties"].items():
                    if "enum" in value:
                        said = self.complaints(path, {key: NONSENSE})
                        choices = re.search(rf"`{key}` must be (.*), not", said)[1]
                        self.assertCountEqual(value["enum"], re.findall(r"`(.*?)`", choices))

    def test_the_reference_has_every_key(self):
        page = (ROOT / "docs/rule-files.md").read_text("utf-8")
        for _, schema in mappings():
            for key, value in schema["properties"].items():
                for word in [key, *value.get("enum", [])]:
                    self.assertTrue(re.search(rf"`{word}`|[{{ ]{word}: ", page), word)
