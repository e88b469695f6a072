"""The analyzer's folders include only those before them in the table of docs/architecture.md."""

import re
import unittest

from harness import ROOT


class Layers(unittest.TestCase):
    def test_the_folders_are_in_order(self):
        order = re.findall(r"^\| `analyzer/(\w+)` \|", (ROOT / "docs" / "architecture.md").read_text(), re.MULTILINE)
        self.assertEqual(sorted(order), sorted(path.name for path in (ROOT / "analyzer").iterdir() if path.is_dir()))
        uses = {(file, used) for file in (ROOT / "analyzer").glob("*/*.?pp") for used in re.findall(r'#include "descent/analyzer/(\w+)/', file.read_text())}
        self.assertGreater(len(uses), 100)
        self.assertEqual({(file, used) for file, used in uses if order.index(used) > order.index(file.parent.name)}, set())


if __name__ == "__main__":
    unittest.main()
