"""Tests against a scripted server, for the answers that dsrgd gives only when something goes wrong."""

import contextlib
import http.server
import io
import json
import os
import tempfile
import threading
import unittest
from unittest import mock

import dsrgd

SIX = (6, 2, 1, 0, 1)
ATTACK = "<script>alert(1)</script>"
DROP, CUT = "drop", "cut"


def job(state, **changes):
    request = {"params": dsrgd.Params(*SIX).json(), "stop": {"max_graphs": 10, "max_seconds": 1000}}
    return 200, {"id": "j", "state": state, "request": request, "exhaustive": False, "stop_reason": None, "error": None,
                 "groups": [], "progress": {"graphs": 0, "elapsed_seconds": 30}, **changes}


def page(count, more):
    graph = {"id": "c1", "digraph6": "&EHcQQHc", "automorphism_group": {"order": "6", "structure": "S3"}}
    return 200, {"graphs": [graph] * count, "next_cursor": "c" if more else None, "resume_cursor": "c"}


def problem(status, code):
    return status, {"code": code, "detail": f"it is {code}"}


class WithScript(unittest.TestCase):
    def serve(self, *answers, patience=120):
        script, self.seen = list(answers), []
        seen = self.seen

        class Handler(http.server.BaseHTTPRequestHandler):
            def do_GET(self):
                body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
                seen.append((self.path, self.headers["Idempotency-Key"], body))
                answer = script.pop(0)
                if answer != DROP:
                    status, text = (200, "&EHcQQHc") if answer == CUT else (answer[0], json.dumps(answer[1]))
                    self.send_response(status)
                    self.send_header("Retry-After", "2")
                    self.send_header("Content-Length", str(len(text) + 100 * (answer == CUT)))
                    self.end_headers()
                    self.wfile.write(text.encode())

            do_POST = do_GET

            def log_message(self, *args):
                pass

        server = http.server.HTTPServer(("127.0.0.1", 0), Handler)
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        self.addCleanup(server.server_close)
        self.addCleanup(server.shutdown)
        patch = mock.patch("dsrgd._http.time.sleep")
        self.sleep = patch.start()
        self.addCleanup(patch.stop)
        return dsrgd.Client(f"127.0.0.1:{server.server_port}", patience=patience)

    def test_a_job_is_posted_again_under_one_key(self):
        client = self.serve(DROP, problem(429, "queue_full"), problem(503, "store_unavailable"), *[job("finished")] * 2)
        client.search(SIX, group="(1,2)", orbit_matrix={"matrix": [[1]]}, audit=True)
        self.assertEqual((len(self.seen), len(set(self.seen))), (4, 1))
        self.assertEqual(json.loads(self.seen[0][2]).keys(), {"params", "group", "orbit_matrix", "audit"})
        self.assertGreaterEqual(self.sleep.call_args[0][0], 2)
        client.search(SIX)
        self.assertNotEqual(self.seen[0][1], self.seen[4][1])

    def test_patience_ends_and_other_errors_are_not_repeated(self):
        client = self.serve(problem(503, "store_full"), problem(500, "internal"), (404, "<html>"), patience=1)
        for detail in ("it is store_full", "it is internal", "not from dsrgd"):
            with self.assertRaisesRegex(dsrgd.APIError, detail):
                client.parameters(SIX)
        self.assertEqual(len(self.seen), 3)

    def test_an_interrupted_post_is_cancelled(self):
        client = self.serve(DROP, job("queued"), job("cancelled"))
        self.sleep.side_effect = KeyboardInterrupt
        with self.assertRaises(KeyboardInterrupt):
            client.search(SIX)
        self.assertEqual((self.seen[0], self.seen[2][0]), (self.seen[1], "/v1/jobs/j/cancel"))

    def test_pages_come_as_needed_and_late_graphs_are_kept(self):
        client = self.serve(job("running"), page(2, False), job("finished"), page(1, True), page(1, False))
        graphs = iter(client.search(SIX, wait=False, progress=False))
        next(graphs), next(graphs)
        self.assertEqual(len(self.seen), 2)
        self.assertEqual(len(list(graphs)), 2)
        self.assertEqual(self.seen[3][0], "/v1/jobs/j/graphs?cursor=c")

    def test_the_bar_shows_the_estimate_and_a_failure_raises(self):
        progress = {"graphs": 0, "elapsed_seconds": 30, "estimated_seconds_left": 90}
        client = self.serve(job("running", progress=progress), job("failed", error="the disk broke"))
        with contextlib.redirect_stderr(io.StringIO()) as talk, self.assertRaises(dsrgd.JobFailed) as raised:
            client.search(SIX)
        self.assertIn("[#####               ] 0 graphs in 30.0 s: running, about 90 s left", talk.getvalue())
        self.assertEqual(raised.exception.detail, "the disk broke")

    def test_a_cut_download_leaves_no_file(self):
        found = self.serve(job("finished"), CUT, patience=0).job("j")
        with tempfile.TemporaryDirectory() as folder:
            with self.assertRaises(dsrgd.Unreachable):
                found.save(os.path.join(folder, "graphs.d6"))
            self.assertEqual(os.listdir(folder), [])

    def test_text_stays_text(self):
        groups = [{"order": "1", "structure": ATTACK, "count": 1}]
        found = self.serve(job("failed", id=ATTACK, error=ATTACK, stop_reason=ATTACK, groups=groups)).job("j")
        for drawn in (found._repr_html_(), found._bar_html(), dsrgd.Table([dsrgd.Record({ATTACK: 1})])._repr_html_(),
                      dsrgd.Graph("&AW", ATTACK, dsrgd.Record(groups[0]))._repr_html_(),
                      dsrgd.Record(cycles=ATTACK)._repr_html_(),
                      dsrgd.OrbitMatrix(orbit_lengths=[ATTACK], matrix=[[ATTACK]])._repr_html_()):
            self.assertNotIn("<script", drawn)
            self.assertIn("&lt;script", drawn)
