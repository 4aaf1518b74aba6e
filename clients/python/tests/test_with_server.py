"""Tests against the dsrgd on the path, which each starts for itself."""

import os
import signal
import socket
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path
from unittest import mock

import networkx as nx
import numpy as np

import dsrgd

SIX, TWELVE = (6, 2, 1, 0, 1), (12, 5, 3, 2, 2)
# A search that goes on until it is stopped: these parameters have no graph.
ENDLESS = dict(params=(14, 5, 4, 1, 2), method="local", max_seconds=60, workers=1)


def is_dsrg(A, params):
    v, k, t, lam, mu = params
    eye, ones = np.eye(v, dtype=int), np.ones((v, v), dtype=int)
    return (A.sum(0) == k).all() and (A @ A == t * eye + lam * A + mu * (ones - eye - A)).all()


class WithServer(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.client = dsrgd.Client(private=True)
        cls.addClassCleanup(cls.client.close)
        cls.job = cls.client.search(TWELVE, method="exact", progress=False)

    def test_a_search_gives_every_graph_in_every_form(self):
        self.assertEqual((self.job.count, self.job.exhaustive), (20, True))
        self.assertEqual(sum(row["count"] for row in self.job.groups), 20)
        for graph, A, G in zip(self.job, self.job.arrays(), self.job.digraphs()):
            self.assertTrue(is_dsrg(A, TWELVE))
            np.testing.assert_array_equal(nx.to_numpy_array(G), A)
            np.testing.assert_array_equal(np.asarray(graph), graph.tolist())
            for form in (graph, A, A.astype(bool), A.tolist(), G, graph.digraph6):
                self.assertEqual(self.client.read(form), [graph])
        for graphs in (self.job, list(self.job.digraphs()), np.stack(list(self.job.arrays()))):
            self.assertEqual([row.id for row in self.client.classify(graphs).graphs], [g.id for g in self.job])

    def test_a_large_graph_is_decoded(self):
        A = (np.random.default_rng(1).random((70, 70)) < 0.3).astype(int)
        np.testing.assert_array_equal(self.client.read(A)[0].numpy(), A)

    def test_a_running_job_is_followed_to_its_end(self):
        job = self.client.search(TWELVE, method="exact", wait=False, progress=False)
        self.assertEqual({graph.id for graph in job}, {graph.id for graph in self.job})
        self.assertTrue(job.exhaustive)

    def test_answers_go_back_into_requests(self):
        graph = self.client.known_graph(SIX)
        self.assertTrue(self.client.verify(graph, np.array(SIX)).valid)
        self.assertFalse(self.client.verify(np.zeros((6, 6)), SIX).valid)
        matrix = self.client.derive(graph, primes=[3])[0]
        self.assertTrue(self.client.validate(SIX, matrix).valid)
        composite = self.client.derive(graph, orders=[6])[-1]
        self.assertEqual(composite.orbit_lengths, [6])
        apart = dict(orbit_matrix={"orbit_lengths": [6], "matrix": "2"}, group=composite.group)
        self.assertTrue(self.client.validate(SIX, **apart).searchable)
        for start in (dict(orbit_matrix=matrix), dict(orbit_matrix=composite), apart,
                      dict(group=self.client.analyze(graph).automorphism_group),
                      dict(group="(1,2,3)(4,5,6)"), dict(from_graphs={"graphs": graph, "orders": [6]})):
            job = self.client.search(self.client.parameter_sets(v_max=6)[0], progress=False, **start)
            self.assertEqual([found.id for found in job], [graph.id])
        self.assertEqual(next(self.client.jobs()).id, job.id)

    def test_files(self):
        with tempfile.TemporaryDirectory() as folder:
            path = self.job.save(Path(folder, "graphs.g"))
            self.assertEqual(self.client.read(str(path)), list(self.job))
            self.assertEqual(os.listdir(folder), ["graphs.g"])
        self.assertIn("& Total & 20", self.job.latex())

    def test_an_error_carries_its_detail(self):
        with self.assertRaises(dsrgd.APIError) as raised:
            self.client.search((7, 2, 1, 0, 1))
        self.assertEqual((raised.exception.status, raised.exception.code), (422, "infeasible_parameters"))
        self.assertIn("infeasible", raised.exception.detail)


class Processes(unittest.TestCase):
    def start(self, script, folder):
        child = subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                                 text=True, env={**os.environ, "TMPDIR": folder}, start_new_session=True)
        self.addCleanup(child.communicate)
        self.addCleanup(child.kill)
        return child

    def test_an_interrupt_cancels_the_job_and_spares_the_server(self):
        with tempfile.TemporaryDirectory() as folder:
            child = self.start(f"""
import dsrgd, signal
signal.signal(signal.SIGINT, signal.default_int_handler)
client = dsrgd.Client(private=True)
try:
    client.search(**{ENDLESS})
except KeyboardInterrupt:
    print(client.job().state)
""", folder)
            self.assertIn("0 graphs", child.stderr.readline())
            os.killpg(child.pid, signal.SIGINT)  # as a terminal and Jupyter do
            self.assertEqual(child.stdout.read(), "cancelled\n")
            child.wait()
            self.assertEqual(os.listdir(folder), [])

    def test_the_server_ends_with_a_killed_python(self):
        with tempfile.TemporaryDirectory() as folder:
            child = self.start("import dsrgd, time; c = dsrgd.Client(private=True); print(flush=True); time.sleep(60)",
                               folder)
            child.stdout.readline()
            self.assertNotEqual(os.listdir(folder), [])
            child.kill()
            deadline = time.monotonic() + 30
            while os.listdir(folder) and time.monotonic() < deadline:
                time.sleep(0.05)
            self.assertEqual(os.listdir(folder), [])

    def test_a_private_server_starts_only_where_none_answers(self):
        with socket.socket() as silent, mock.patch.dict(os.environ, DSRGD_URL="", DSRGD_REDIS_URL="not for this one"):
            silent.bind(("127.0.0.1", 0))
            with mock.patch("dsrgd._client.DEFAULT_URL", f"http://127.0.0.1:{silent.getsockname()[1]}"):
                with mock.patch.dict(os.environ, PATH=""), self.assertRaisesRegex(dsrgd.Unreachable, "not on the path"):
                    dsrgd.Client()
                client = dsrgd.Client()
            with client, mock.patch("dsrgd._client.DEFAULT_URL", client.url):
                self.assertTrue(client.parameters(SIX).feasible)
                with self.assertRaises(dsrgd.APIError) as raised:
                    dsrgd.Client().parameters(SIX)  # it finds that server, and lacks its token
                self.assertEqual(raised.exception.code, "unauthorized")
