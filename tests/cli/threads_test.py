import unittest

from harness import DATA, SAMPLES, CommandTest


def without_times(value):
    if isinstance(value, dict):
        return {key: without_times(item) for key, item in value.items() if key != "seconds"}
    return [without_times(item) for item in value] if isinstance(value, list) else value


class Jobs(CommandTest):
    def assert_same_with_threads(self, *arguments, status):
        alone, together = (without_times(self.objects(*arguments, "--jobs", jobs, status=status)) for jobs in (1, 4))
        self.assertEqual(alone, together)
        return alone

    def test_files_and_lines_keep_their_order_and_answers(self):
        self.descent("generate", "problem", "--count", 5000, "-o", "many.jsonl")
        files = sorted(path for path in SAMPLES.rglob("*.*") if path.suffix not in (".ba", ".hoa"))
        answers = self.assert_same_with_threads(*files, "many.jsonl", "missing.fun", *files, status=2)
        self.assertEqual([a["name"] for a in answers if a["file"] == "many.jsonl"], [f"seed-{i}" for i in range(1, 5001)])

    def test_one_file_has_the_same_proofs_on_any_number_of_threads(self):
        # More recursions than threads, so that each thread gets several kinds.
        kinds = ["if x > 0 then f{0}(x + y, y - 1) else {0}", "if x == {0} then 0 else f{0}(x - 1, y)", "if x == y then {0} else f{0}(y, x)"]
        many = self.write("many.fun", "".join(f"def f{i}(x, y) = {kinds[i % 3].format(i)}\n" for i in range(20)) + "def all(x) = f0(x, x) + f1(x, x)")
        files = [many, SAMPLES / "formats" / "selection_sort.trs", SAMPLES / "hints" / "bubble.fun", *sorted((DATA / "textbook").glob("*.fun"))[::3]]
        for file in files:
            outcomes = set()
            for jobs in (1, 2, 7):
                text = self.descent(file, "--jobs", jobs, "--certificate", "proof.json", status=None).stdout
                outcomes.add((text, (self.folder / "proof.json").read_text()))
            self.assertEqual(len(outcomes), 1, file)
        answer = self.answer(many, "--jobs", 3, "--verify", status=1)
        self.assertEqual([f["verdict"] for f in answer["functions"][:20]], (["terminates", "loops", "loops"] * 7)[:20])
        self.assertTrue(answer["confirmed"])

    def test_comparisons_do_too(self):
        self.assertEqual(len(self.assert_same_with_threads("compare", SAMPLES / "ladder", status=0)), 8)


if __name__ == "__main__":
    unittest.main()
