"""Runs the `console` blocks of the README and the docs, and compares what they print.

A line `...` in a block stands for any number of lines. Times are not compared.
With --update, blocks without such a line are rewritten, and so are the pictures.
"""

import os
import re
import subprocess
import sys
import unittest
from pathlib import Path

from harness import DESCENT, ROOT, CommandTest

UPDATE = "--update" in sys.argv
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"(?<=```console\n).*?(?=```)", re.DOTALL)
PICTURES = {
    "ackermann.svg": "descent graphs samples/ackermann.fun --format svg",
    "interleave.svg": "descent graphs samples/interleave.fun --format svg",
    "seesaw.svg": "descent graphs samples/seesaw.fun --abstraction structural --format svg",
    "gcd.svg": "descent graphs samples/gcd.fun --abstraction mcs-implied --format svg",
}


def without_times(text):
    return re.sub(r' *\d+\.\d+ m?s\b *|(?<=seconds":)[\d.]+', " TIME ", text)


class Docs(CommandTest):
    def setUp(self):
        super().setUp()
        for name in ("samples", "examples", "editors"):
            os.symlink(ROOT / name, self.folder / name)

    def shell(self, command):
        path = f"{Path(DESCENT).parent}{os.pathsep}{os.environ['PATH']}"
        # scripts/run is descent, after the set-up that has been done by now.
        return subprocess.run(["bash", "-c", command.replace("scripts/run", "descent")], cwd=self.folder, encoding="utf-8",
                              env={**os.environ, "PATH": path}, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=120).stdout

    def check_block(self, block):
        updated = ""
        for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block.group(), re.MULTILINE):
            printed = self.shell(command)
            parts = re.split(r"^\.\.\.\n", without_times(shown), flags=re.MULTILINE)
            matches = re.fullmatch(r"(?:.*\n)*".join(map(re.escape, parts)), without_times(printed))
            if not matches and not (UPDATE and len(parts) == 1):
                with self.subTest(command):
                    self.assertEqual(without_times(shown), without_times(printed))
            updated += f"$ {command}\n{shown if matches or len(parts) > 1 else printed}"
            self.commands += 1
        return updated

    def test_commands_print_what_the_pages_show(self):
        self.commands = 0
        for page in PAGES:
            updated = BLOCK.sub(self.check_block, page.read_text())
            if UPDATE:
                page.write_text(updated)
        self.assertGreater(self.commands, 20)

    def test_pictures_are_what_the_tool_draws(self):
        for name, command in PICTURES.items():
            picture = ROOT / "docs" / "pictures" / name
            if UPDATE:
                picture.write_text(self.shell(command))
            self.assertEqual(picture.read_text(), self.shell(command))

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for target in re.findall(r"\]\(([^)#:]+)(?:#[^)]*)?\)", page.read_text()):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")

    def test_the_trusted_code_is_listed_whole_and_counted(self):
        page = ROOT / "docs" / "certificates.md"
        trusted = set()

        def counted(row):
            files = {file for pattern in re.findall("`(.*?)`", row[1]) for file in ROOT.glob(pattern)}
            trusted.update(files)
            return f"{row[1]} {sum(file.read_text().count(chr(10)) for file in files or trusted):,} |"
        updated = re.sub(r"^(\|.*\|) [\d,]+ \|$", counted, page.read_text(), flags=re.MULTILINE)
        if UPDATE:
            page.write_text(updated)
        self.assertEqual(page.read_text(), updated)
        included = {ROOT / name for file in trusted for name in re.findall(r'#include "descent/(.*)"', file.read_text())}
        self.assertEqual(included - trusted, set())
        self.assertGreater(len(included), 50)

    def test_every_flag_is_documented_and_completed(self):
        commands = re.findall(r"^  ([a-z]+)  ", self.descent("--help").stdout, re.MULTILINE)
        helps = [self.descent(*command.split(), "--help").stdout for command in [*commands, "generate program", "generate problem", "generate automaton"]]
        flags = set(re.findall(r"--[a-z-]+", "".join(helps)))
        self.assertGreater(len(flags), 30)
        for name in ("docs/commands.md", "packaging/descent.1"):
            text = (ROOT / name).read_text().replace("\\-", "-")
            self.assertEqual({flag for flag in flags if flag not in text}, set(), name)
        complete = f"source {ROOT}/packaging/descent.bash; COMP_WORDS=(descent %s); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1)); _descent; echo ${{COMPREPLY[@]}}"
        self.assertEqual(self.shell(complete % "expl"), "explain\n")
        self.assertEqual(self.shell(complete % "explain --ht"), "--html\n")
        self.assertEqual(self.shell(complete % "check --solver ran"), "rank2 rank\n")


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
