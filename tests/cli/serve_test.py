"""The playground's server, on loopback."""

import http.client
import json
import os
import re
import select
import signal
import socket
import subprocess
import time
import unittest
from pathlib import Path

from harness import DESCENT, SAMPLES, CommandTest

FACTORIAL = (SAMPLES / "factorial.fun").read_text()
# Each function takes the whole ladder, so together they outlast any limit that a test sets.
SLOW = "def easy(xs) = easy(tl(xs))\n" + "".join(
    f"def f{i}(n) = if n <= 1 then 0 else if n % 2 == 0 then f{i}(n / 2) else f{i}(3 * n + 1) + {i}\n" for i in range(1500))


class Server(CommandTest):
    def start(self, *flags):
        self.server = subprocess.Popen([DESCENT, "serve", "--port", "0", *flags], stdout=subprocess.PIPE, encoding="utf-8")
        self.addCleanup(self.server.__exit__, None, None, None)
        self.addCleanup(self.server.terminate)
        self.port = int(re.search(r"http://127\.0\.0\.1:(\d+)/", self.server.stdout.readline()).group(1))

    def begin(self, path, body=None, **headers):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)
        self.addCleanup(connection.close)
        connection.request("GET" if body is None else "POST", path, body and body.encode(), headers)
        return connection

    def fetch(self, path, body=None, status=200, **headers):
        response = self.begin(path, body, **headers).getresponse()
        text = response.read().decode()
        self.assertEqual(response.status, status, text[:300])
        return text

    def job(self, name, body):
        return json.loads(self.fetch(f"/api/{name}?format=fun", body).splitlines()[-1])

    def wait_for_children(self, count):
        for _ in range(3000):
            children = " ".join(task.read_text() for task in Path(f"/proc/{self.server.pid}/task").glob("*/children")).split()
            if len(children) == count:
                return [int(child) for child in children]
            time.sleep(0.01)
        self.fail(f"the server has the children {children}")

    def test_each_job(self):
        self.start()
        proved = FACTORIAL.replace("(n)", "(n: nat)")
        self.assertEqual(self.job("findings", "\n" + FACTORIAL)["verdict"], "loops")
        self.assertEqual(self.job("views", proved)["studies"][0]["rankTwo"]["verdict"], "terminates")
        self.assertEqual(json.loads(self.fetch("/api/mark?format=fun&kind=ranking&recursion=factorial", "n\n" + proved))["mark"], "right")
        self.assertIn("--help", json.loads(self.fetch("/api/mark?format=fun&recursion=--help", "n\n" + proved))["message"])
        self.assertTrue(self.job("verify", proved)["confirmed"])
        run = self.job("run", "factorial(2)\n" + proved)
        self.assertEqual([link["measures"] for link in run["chain"]], [[{"measure": "n", "value": n}] for n in "210"])
        self.assertEqual(self.job("run", "-factorial(3)\n" + proved)["value"], "-6")
        self.assertIn("workbench", self.fetch("/api/page?format=fun", proved))
        self.assertIn("<svg", self.fetch("/api/svg?format=fun", proved))
        self.assertIn("unknown function", self.fetch("/api/tikz?format=fun", "def f() = g()", status=422))
        self.assertEqual(self.job("findings", '{"functions": [7, {"key": []}]}\n' + proved)["verdict"], "terminates")

    def test_only_its_own_files_names_and_pages(self):
        self.start()
        self.assertIn("samples/exercises/1_evens.fun", self.fetch("/samples"))
        self.assertEqual(self.fetch("/samples/factorial.fun", Host=f"localhost:{self.port}"), FACTORIAL)
        for path in ["/../README.md", "/samples/../CMakeLists.txt", "/%2e%2e/LICENSE", "/" + self.write("own.fun", "x")]:
            self.fetch(path, status=404)
        for headers in [{"Host": "elsewhere.invalid"}, {"Host": "127.0.0.1.invalid"}, {"Origin": "http://elsewhere.invalid"}, {"Origin": "null"}]:
            self.fetch("/api/verify?format=fun", FACTORIAL, status=403, **headers)
        self.fetch("/api/verify?format=--help", FACTORIAL, status=400)
        self.assertIn("port may be in use", self.descent("serve", "--port", self.port, status=2).stderr)

    def test_size_and_rate(self):
        self.start()
        for size in (300_000, 3_000_000):
            self.assertIn("256 KiB", self.fetch("/api/verify?format=fun", "#" * size, status=413))
        self.fetch("/api/verify?format=fun", FACTORIAL, status=411, **{"Content-Encoding": "gzip"})
        with socket.create_connection(("127.0.0.1", self.port)) as client:
            client.sendall(b"GET / HTTP/1.1\r\n" + b"Padding: x\r\n" * 5000)
            self.assertIn(b" 400 ", client.recv(100))
        statuses = (self.begin("/api/verify?format=none", "x").getresponse().status for _ in range(900))
        self.assertIn(429, statuses)

    def test_quick_verdicts_come_first_and_a_limit_keeps_them(self):
        self.start("--timeout", "2")
        lines = [json.loads(line) for line in self.fetch("/api/findings?format=fun", "\n" + SLOW).splitlines()]
        early = [line for line in lines if not line["final"] and line["functions"][0]["verdict"] == "terminates"]
        self.assertEqual(early[0]["functions"][-1]["verdict"], "")
        self.assertEqual((lines[-1]["final"], lines[-1]["verdict"], lines[-1]["functions"][0]["verdict"]), (True, "unknown", "terminates"))

    def test_a_crash_or_an_abandoned_request_costs_only_itself(self):
        self.start("--timeout", "600", "--jobs", "1")
        crashing = self.begin("/api/verify?format=fun", SLOW)
        os.kill(self.wait_for_children(1)[0], signal.SIGKILL)
        self.assertIn(b"crashed", crashing.getresponse().read())
        crashing = self.begin("/api/findings?format=fun", "\n" + SLOW)
        os.kill(self.wait_for_children(1)[0], signal.SIGKILL)
        self.assertTrue(crashing.getresponse().read().endswith(b"\n!the analysis has crashed\n"))
        abandoned = self.begin("/api/findings?format=fun", "\n" + SLOW)
        self.wait_for_children(1)
        abandoned.close()
        self.wait_for_children(0)
        self.assertTrue(self.job("verify", FACTORIAL)["confirmed"])

    def test_a_full_queue_is_refused_and_stopping_leaves_no_child(self):
        self.start("--timeout", "600", "--jobs", "1")
        self.begin("/api/verify?format=fun", SLOW)
        (child,) = self.wait_for_children(1)
        waiting = [self.begin("/api/verify?format=fun", FACTORIAL).sock for _ in range(65)]
        (refused,), _, _ = select.select(waiting, [], [], 60)
        self.assertIn(b" 503 ", refused.recv(100))
        self.assertIn("playground", self.fetch("/"))
        self.server.terminate()
        self.assertEqual(self.server.wait(60), 0)
        self.assertFalse(Path(f"/proc/{child}").exists())


if __name__ == "__main__":
    unittest.main()
