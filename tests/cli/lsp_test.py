"""The language server, over its standard input and output."""

import subprocess
import unittest
from pathlib import Path

from harness import shuffle_problem
from lsp_client import ABLE, URI, EditorTest, at

FACTORIAL = 'def note() = "😀" def fact(n) = if n == 0 then 1 else n * fact(n - 1)'


def units(text):
    return len(text.encode("utf-16-le")) // 2


class LanguageServer(EditorTest):
    def setUp(self):
        self.assertTrue(self.start(ABLE)["hoverProvider"])

    def test_a_loop_is_marked_in_utf16_and_its_fix_gives_a_proof(self):
        self.open("# a comment\r\n" + FACTORIAL)
        (loop,) = self.diagnostics()
        call = {"start": at(1, units(FACTORIAL[:FACTORIAL.rindex("fact(")])), "end": at(1, units(FACTORIAL))}
        self.assertEqual((loop["range"], loop["message"]), (call, "fact(-1) never ends"))
        self.assertEqual([each["location"] for each in loop["relatedInformation"]], [{"uri": URI, "range": call}])
        (action,) = self.ask("codeAction", range=call)
        self.change(2, *[{"range": edit["range"], "text": edit["newText"]} for edit in action["edit"]["changes"][URI]])
        self.assertEqual(self.diagnostics(), [])
        self.assertRegex(self.ask("hover", position=at(1, 23))["contents"]["value"], "fact: terminates\n.*n falls")

    def test_errors_leave_the_other_definitions_their_verdicts(self):
        self.open("def f(n) = (n\ndef g(n) = f(n)\ndef h(n) = m\ndef spin(n) = spin(n)\ndef down(n: nat) = n == 0 or down(n - 1)")
        self.assertEqual([(each["range"]["start"]["line"], each["code"]) for each in self.diagnostics()],
                         [(1, "error"), (2, "error"), (1, "unknown"), (3, "loops")])
        self.assertRegex(self.ask("hover", position=at(4, 5))["contents"]["value"], "down: terminates")
        self.assertRegex(self.ask("hover", position=at(1, 4))["contents"]["value"], "g: unknown\n.*'f' cannot be read")

    def test_a_byte_order_mark_is_a_column(self):
        self.open("\ufeffdef f(n) = if n == 0 then 0 else f(n - 1)")
        (action,) = self.ask("codeAction", range={"start": at(0, 5), "end": at(0, 5)})
        self.assertEqual(action["edit"]["changes"][URI], [{"range": {"start": at(0, 7), "end": at(0, 8)}, "newText": "n: nat"}])

    def test_half_a_surrogate_pair_is_a_column(self):
        self.open("def f() = 0")
        for version, half in enumerate(["\ud83d", "\ude00", "\ud83d\ud83d\ude00", "\\\\ud83d"], 2):
            head = f'def s() = "{half}" def f() = '
            self.change(version, {"text": head + "f()"})
            (loop,) = self.diagnostics()
            self.assertEqual((self.notices[-1]["version"], loop["code"], loop["range"]["start"]), (version, "loops", at(0, len(head))))

    def test_only_the_kinds_of_action_that_are_asked_for(self):
        self.open(FACTORIAL)
        for only, count in [(["refactor"], 0), (["source", "quickfix"], 1), (["quickfix.other"], 0)]:
            self.assertEqual(len(self.ask("codeAction", range={"start": at(0, 25), "end": at(0, 25)}, context={"only": only})), count)

    def test_it_is_initialized_only_once(self):
        self.assertEqual(self.request("initialize", {"capabilities": {}})["error"]["code"], -32600)

    def test_an_editor_gets_only_what_it_understands(self):
        place = {"start": at(0, 25), "end": at(0, 25)}
        self.assertIs(self.start({})["codeActionProvider"], True)
        self.open(FACTORIAL)
        self.assertNotIn("relatedInformation", self.diagnostics()[0])
        self.assertEqual([sorted(each) for each in self.ask("documentSymbol")], 2 * [["kind", "location", "name"]])
        self.assertEqual(self.ask("codeAction", range=place), [])
        offered = self.start({"workspace": {"applyEdit": True}})["executeCommandProvider"]["commands"]
        self.open(FACTORIAL)
        (command,) = self.ask("codeAction", range=place)
        self.assertIn(command["command"], offered)
        asked = self.request("workspace/executeCommand", command)
        self.assertEqual((asked["method"], asked["params"]["edit"]["changes"][URI][0]["newText"]), ("workspace/applyEdit", "n: nat"))
        self.assertIsNone(self.response()["result"])

    def test_it_ends_with_its_editor(self):
        for by_flag in [True, False]:
            with subprocess.Popen(["cat"], stdin=subprocess.PIPE) as editor:
                self.start({}, f"--clientProcessId={editor.pid}") if by_flag else self.start({}, processId=editor.pid)
            self.assertEqual(self.server.wait(timeout=60), 1)

    def test_a_requirement_is_a_fix_too(self):
        self.open("def up(i, n)= if i == n then 0 else up(i + 1, n)")
        (action,) = self.ask("codeAction", range={"start": at(0, 5), "end": at(0, 5)})
        self.assertIn("requires", action["title"])
        self.change(2, *[{"range": edit["range"], "text": edit["newText"]} for edit in reversed(action["edit"]["changes"][URI])])
        self.assertEqual(self.diagnostics(), [])

    def test_hover_definitions_and_symbols(self):
        self.open("data T = Leaf\nprivate def up(i, n) = if i == n then Leaf else up(i + 1, n)\ndef main(n: nat) = up(0, n)")
        self.assertIn("as main calls it", self.ask("hover", position=at(2, 20))["contents"]["value"])
        self.assertEqual(self.ask("definition", position=at(2, 20))["range"]["start"], at(1, 12))
        self.assertEqual(self.ask("definition", position=at(1, 39))["range"]["start"], at(0, 9))
        self.assertIsNone(self.ask("definition", position=at(99, 99)))
        self.assertEqual([symbol["name"] for symbol in self.ask("documentSymbol")], ["Leaf", "up", "main"])

    def test_errors_and_other_formats(self):
        for uri, text, code, start in [(URI, 'def f() = ["😀", g()]', "error", at(0, 17)),
                                       ("file:///a.smt2", "(define-fun-rec f ((x Int)) Int (f x))", "loops", at(0, 32)),
                                       ("file:///a.scg", "function f(x)\ncall c: f -> f { x >= x' }", "no-descent", at(1, 0))]:
            self.open(text, uri)
            self.assertEqual([(each["code"], each["range"]["start"]) for each in self.diagnostics(uri)], [(code, start)])

    def test_an_edit_cancels_the_work_on_the_text_before(self):
        uri = "file:///hard.scg"
        self.open(shuffle_problem(40).replace("x1'", "x1', x2 >= x1', x5 >= x3'").replace(" > ", " >= ", 1), uri)
        self.change(2, {"text": "function f(x)"}, uri=uri)
        self.assertEqual(self.diagnostics(uri), [])
        self.assertEqual(self.notices[-1]["version"], 2)
        children = [task.read_text() for task in Path(f"/proc/{self.server.pid}/task").glob("*/children")]
        self.assertEqual("".join(children), "")

    def test_bad_messages_get_errors_and_the_end_is_orderly(self):
        for body, code in [(b"{", -32700), (b"[" * 100000, -32700), (b'{"id": 1}', -32600), (b'{"id": 1, "method": "x"}', -32601)]:
            self.send_bytes(body)
            self.assertEqual(self.response()["error"]["code"], code)
        self.assertIsNone(self.ask("hover", position="nowhere"))
        self.assertIsNone(self.request("shutdown", None)["result"])
        self.send("exit", None)
        self.assertEqual(self.server.wait(), 0)


if __name__ == "__main__":
    unittest.main()
