"""A client of the language server, for tests."""

import json
import subprocess

from harness import DESCENT, CommandTest

URI = "file:///work%20shop/a.fun"
ABLE = {"textDocument": {"publishDiagnostics": {"relatedInformation": True},
                         "documentSymbol": {"hierarchicalDocumentSymbolSupport": True},
                         "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}}}}


def at(line, character):
    return {"line": line, "character": character}


class EditorTest(CommandTest):
    def start(self, capabilities, *flags, **more):
        self.server = subprocess.Popen([DESCENT, "lsp", *flags], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.addCleanup(self.server.__exit__, None, None, None)
        self.notices = []
        self.assertEqual(self.request("textDocument/hover", {})["error"]["code"], -32002)
        return self.request("initialize", {"capabilities": capabilities, **more})["result"]["capabilities"]

    def send_bytes(self, body):
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.server.stdin.flush()

    def send(self, method, params, **more):
        self.send_bytes(json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode())

    def response(self):
        while True:
            length = int(self.server.stdout.readline().split(b":")[1])
            self.server.stdout.readline()
            message = json.loads(self.server.stdout.read(length))
            if "id" in message:
                return message
            self.notices.append(message["params"])

    def request(self, method, params):
        self.send(method, params, id="one")
        return self.response()

    def ask(self, what, uri=URI, **params):
        return self.request("textDocument/" + what, {"textDocument": {"uri": uri}, **params})["result"]

    def open(self, text, uri=URI):
        self.send("textDocument/didOpen", {"textDocument": {"uri": uri, "languageId": "descent", "version": 1, "text": text}})

    def change(self, version, *changes, uri=URI):
        self.send("textDocument/didChange", {"textDocument": {"uri": uri, "version": version}, "contentChanges": changes})

    def diagnostics(self, uri=URI):
        self.ask("hover", uri, position=at(0, 0))  # It is answered after the final ones.
        return self.notices[-1]["diagnostics"]
