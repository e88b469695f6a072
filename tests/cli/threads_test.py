import unittest

from harness import SAMPLES, CommandTest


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

    def test_comparisons_do_too(self):
        self.assertEqual(len(self.assert_same_with_threads("compare", SAMPLES / "ladder", status=0)), 8)


if __name__ == "__main__":
    unittest.main()
