"""Harmless edits keep the verdicts, and the language server agrees with `check`.

With folders as arguments, it takes their programs instead of the repository's own.
"""

import csv
import os
import random
import sys
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import edits
from harness import DATA, SAMPLES
from lsp_client import ABLE, EditorTest

FOLDERS = [Path(each).resolve() for each in sys.argv[1:]] or [DATA / "textbook", DATA / "stable", SAMPLES / "hints", SAMPLES / "ladder"]
FILES = sorted(file for folder in FOLDERS for file in folder.glob("*.fun"))
SEED = int(os.environ.get("DESCENT_SEED", 0))
MOST_LOST = 0.02


def entry_flags(file):
    """A corpus's manifest may say which function a file is about."""
    manifest = file.with_name("expected.tsv")
    rows = csv.DictReader(manifest.read_text().splitlines(), delimiter="\t") if manifest.exists() else []
    return [f"--entry={row['entry']}" for row in rows if row["file"] == file.name and row.get("entry")]


class Stability(EditorTest):
    originals = {}

    def statuses(self, label, program):
        """By name: a function's verdict and the statuses of its hints, or a lemma's status. None if the program is refused."""
        answer = self.answer(self.write(f"{label}.fun", edits.text_of(program)), "--jobs", 1, "--timeout", 500, status=None)
        if answer["verdict"] == "error":
            return None
        found = {each["name"]: [each["verdict"], *(hint["status"] for hint in each.get("hints", []))] for each in answer["functions"]}
        return found | {edits.name_of(program[each["line"] - 1]): [each["status"]] for each in answer.get("lemmas", [])}

    def for_each_program(self, work, files=FILES):
        def on(number, file):
            program = edits.parse(file.read_text())
            if file not in self.originals:
                self.originals[file] = self.statuses(number, program)
            return self.originals[file] and work(number, program, self.originals[file], random.Random(f"{SEED} {file.name}"))
        with ThreadPoolExecutor(2) as pool:
            return {file.name: result for file, result in zip(files, pool.map(on, range(len(files)), files)) if result}

    def test_the_stable_programs_are_settled_whole(self):
        files = [file for file in FILES if file.parent.name == "stable"]
        self.assertTrue(files)
        for file in files:
            with self.subTest(file.name):
                answer = self.answer(file, "--verify", "--timeout", 500, *entry_flags(file))
                functions = answer["functions"]
                hints = answer.get("lemmas", []) + [hint for each in functions for hint in each.get("hints", [])]
                self.assertEqual((answer["verdict"], answer["confirmed"]), ("terminates", True))
                self.assertLessEqual({hint["status"] for hint in hints} | {each.get("contracts", "kept") for each in functions}, {"proved", "kept"})

    def test_other_definitions_uses_order_and_names_change_nothing(self):
        def changes(number, program, before, choices):
            names = {edits.name_of(each) for each in program} & set(before)
            for edit in (edits.add_uses, edits.add_unrelated, edits.reorder):
                program = edit(program, choices)
            program, new_names = edits.rename(program, choices)
            after = self.statuses(number, program) or {}
            return {name: (before[name], found) for name in names if (found := after.get(new_names.get(name, name))) != before[name]}
        self.assertEqual(self.for_each_program(changes), {})

    def test_other_parameters_and_helpers_lose_few_proofs(self):
        def outcomes(number, program, before, choices):
            public = {edits.name_of(each) for each in program if each[0] == "def"}
            proved = {name for name in public if before[name][0] == "terminates"}
            found = {}
            for edit in (edits.add_parameters, edits.permute_parameters, edits.extract_helper, edits.inline_helper):
                edited = edit(program, choices) if proved == public else None
                if edited and (after := self.statuses(number, edited)):
                    found[edit.__name__] = all(after[name][0] == "terminates" for name in proved)
            return found
        # Those samples are nearly all lemmas, which their author has to generalise when a function gets an accumulator.
        files = [file for file in FILES if file.parent != SAMPLES / "hints"]
        kept = {(file, edit): is_kept for file, found in self.for_each_program(outcomes, files).items() for edit, is_kept in found.items()}
        lost = [each for each in kept if not kept[each]]
        print(f"{len(lost)} of {len(kept)} edits lose a proof: {lost}")
        self.assertGreater(len(kept), len(FILES) / 2)
        self.assertLess(len(lost), MOST_LOST * len(kept))

    def test_the_language_server_agrees_with_check_over_edits(self):
        self.start(ABLE, "--timeout", "500")
        for number, file in enumerate(FILES):
            choices = random.Random(f"{SEED} {file.name}")
            program = edits.parse(file.read_text())
            self.open(edits.text_of(program), uri := f"file:///{number}.fun")
            edit = choices.choice([edits.add_uses, edits.add_parameters, edits.extract_helper, edits.permute_parameters])
            program = edits.reorder(edit(program, choices) or edits.add_unrelated(program, choices), choices)
            with ThreadPoolExecutor(1) as pool:
                checked = pool.submit(self.statuses, number, program)
                self.diagnostics(uri)
                self.change(2, {"text": edits.text_of(program)}, uri=uri)
                marks = [each["code"] for each in self.diagnostics(uri)]
            if fresh := checked.result():
                with self.subTest(file.name):
                    shown = {each["name"]: each["detail"] for each in self.ask("documentSymbol", uri)}
                    names = [edits.name_of(each) for each in program if each[0] in ("def", "private")]
                    self.assertEqual({name: shown[name] for name in names}, {name: fresh[name][0] for name in names})
                    lemmas = {edits.name_of(each) for each in program if each[0] == "lemma"}
                    hints = [status for name, each in fresh.items() for status in each[name not in lemmas:]]
                    self.assertEqual((marks.count("false-hint"), marks.count("open-hint")), (hints.count("false"), hints.count("unknown")))
            self.send("textDocument/didClose", {"textDocument": {"uri": uri}})


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
