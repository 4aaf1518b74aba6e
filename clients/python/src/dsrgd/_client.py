from __future__ import annotations

import contextlib
import os
import shutil
import urllib.parse
import uuid
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Optional, Union

from ._answers import Classification, Derivation, OrbitMatrix, Params, ParamsLike, Record, Table
from ._errors import Error, Unreachable
from ._graph import Graph
from ._http import JSON, Transport, encode
from ._inputs import Graphs, file_content, graph_objects, group_object
from ._job import Job
from ._server import PrivateServer

DEFAULT_URL = "http://127.0.0.1:8080"


def _answers(url: str) -> bool:
    try:
        return "version" in Transport(url, None, patience=0, timeout=2).json("GET", "/healthz")
    except Error:
        return False


class Client:
    """A connection to dsrgd.

    The server is `url`, or else DSRGD_URL, or else the one at 127.0.0.1:8080. If none answers there and
    `dsrgd` is on the path, a private one is started, whose jobs last as long as this client. `private=True`
    always starts one, and `private=False` never does. A busy or absent server is asked again for `patience` seconds.
    """

    def __init__(self, url: Optional[str] = None, token: Optional[str] = None, *,
                 private: Optional[bool] = None, patience: float = 120) -> None:
        if private and url:
            raise ValueError("give a url or private=True, not both")
        url, token = url or os.environ.get("DSRGD_URL"), token or os.environ.get("DSRGD_TOKEN")
        self._server: Optional[PrivateServer] = None
        if private or private is None and not url and not _answers(DEFAULT_URL):
            program = shutil.which("dsrgd")
            if program is None:
                raise Unreachable("there is no server, and dsrgd is not on the path; "
                                  "install it, or give a server's address as url or DSRGD_URL")
            self._server = PrivateServer(program)
            url, token = self._server.url, self._server.token
        self._http = Transport(url or DEFAULT_URL, token, patience)
        self.last_job: Optional[str] = None
        """The id of the job that was started last. After an interrupt, `job()` gives its graphs."""

    @property
    def url(self) -> str:
        return self._http.url

    def close(self) -> None:
        """Stops a private server, and deletes its jobs."""
        if self._server is not None:
            self._server.close()
            self._http.patience = 0

    def __enter__(self) -> Client:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<Client of {'a private server at ' if self._server else ''}{self.url}>"

    def search(self, params: Optional[ParamsLike] = None, *,
               orbit_matrix: Union[Mapping[str, Any], str, None] = None, group: object = None,
               from_graphs: Graphs = None, max_graphs: Optional[int] = None, max_seconds: Optional[float] = None,
               wait: bool = True, progress: bool = True, **fields: object) -> Job:
        """Runs a job to its end, under a progress bar. An interrupt cancels it.

        With `wait=False` it returns at once, and iterating over the job gives each graph as it is found.
        Any other keyword, such as `method` or `automorphism`, is a field of POST /v1/jobs.
        """
        request = {name: value for name, value in fields.items() if value is not None}
        if params is not None:
            request["params"] = Params.of(params).json()
        if orbit_matrix is not None:
            request["orbit_matrix"] = orbit_matrix
        if group is not None:
            request["group"] = group_object(group)
        if from_graphs is not None:
            has_options = isinstance(from_graphs, dict) and "graphs" in from_graphs
            start = from_graphs if has_options else {"graphs": from_graphs}
            request["from_graphs"] = {**start, "graphs": self._graphs(start["graphs"])}
        limits = {"max_graphs": max_graphs, "max_seconds": max_seconds}
        if stop := {name: value for name, value in limits.items() if value is not None}:
            given = request.get("stop")
            request["stop"] = {**given, **stop} if isinstance(given, Mapping) else stop
        job = self._post(encode(request), progress)
        return job.wait() if wait else job

    def _post(self, body: bytes, progress: bool) -> Job:
        key = uuid.uuid4().hex
        try:
            job = Job(self, self._http.post_job(body, key), progress, owned=True)
        except KeyboardInterrupt:
            # The job may be stored already. Only the same key tells its id.
            with contextlib.suppress(Error):
                self.last_job = Job(self, self._http.post_job(body, key, patience=0))._cancel(0).id
            raise
        self.last_job = job.id
        return job

    def job(self, id: Optional[str] = None) -> Job:
        """The job with this id, or else the one that this client started last."""
        id = id or self.last_job
        if id is None:
            raise ValueError("this client has started no job; give an id")
        return Job(self, self._http.json("GET", "/v1/jobs/" + urllib.parse.quote(id, safe="")), progress=True)

    def jobs(self, state: Optional[str] = None) -> Iterator[Job]:
        """Yields the server's jobs, newest first."""
        return (Job(self, data, progress=True) for data in self._http.items("/v1/jobs", "jobs", state=state))

    def convert(self, graphs: Graphs, to: str, format: Optional[str] = None) -> str:
        """Writes graphs in another format."""
        return self._http.text("POST", "/v1/graphs/convert", self._body(graphs), to=to, format=format)

    def read(self, file: Graphs, format: Optional[str] = None) -> list[Graph]:
        """The graphs in a file, given by its name or its content, in any format that the server reads."""
        return [Graph(line) for line in self.convert(file, "digraph6", format).split()]

    def classify(self, graphs: Graphs, format: Optional[str] = None) -> Classification:
        """Sorts graphs into isomorphism classes."""
        answer = self._http.json("POST", "/v1/graphs/classify", self._body(graphs), format=format)
        groups = Table(Record(row, order=int(row["order"])) for row in answer["groups"])
        return Classification(answer["count"], answer["classes"], Table(map(Record, answer["graphs"])), groups)

    def verify(self, graph: Graphs, params: Optional[ParamsLike] = None) -> Record:
        """Checks that a graph is a DSRG: see the answer's `valid` and `violations`."""
        fields = {} if params is None else {"params": Params.of(params).json()}
        return Record(self._ask("/v1/graphs/verify", graph, fields))

    def analyze(self, graph: Graphs) -> Record:
        """A graph's id, canonical form and automorphism group."""
        return Record(self._ask("/v1/graphs/analyze", graph, {}))

    def derive(self, graph: Graphs, primes: Optional[Sequence[int]] = None, **fields: object) -> Derivation:
        """The orbit matrices of a DSRG. Any other keyword, such as `orders`, is a field of the request."""
        answer = self._ask("/v1/orbit-matrices/derive", graph, {"primes": primes, **fields})
        matrices = list(map(OrbitMatrix, answer["orbit_matrices"]))
        return Derivation(Params.of(answer["params"]), matrices, answer["partial"])

    def validate(self, params: ParamsLike, orbit_matrix: Union[Mapping[str, Any], str], group: object = None) -> Record:
        """Checks an orbit matrix, which may be text or LaTeX bordered by its orbit lengths."""
        beside = {} if group is None else {"group": group_object(group)}
        body = encode({"params": Params.of(params).json(), "orbit_matrix": orbit_matrix, **beside})
        return Record(self._http.json("POST", "/v1/orbit-matrices/validate", body))

    def parameters(self, params: ParamsLike) -> Record:
        """Whether parameters are feasible, and what is known of their existence."""
        return Record(self._http.json("GET", f"/v1/parameters/{Params.of(params)}"))

    def parameter_sets(self, v_min: Optional[int] = None, v_max: Optional[int] = None,
                       status: Optional[str] = None) -> Table:
        """The feasible sets. Each row can be passed as `params`."""
        rows = self._http.items("/v1/parameters", "parameters", v_min=v_min, v_max=v_max, status=status)
        return Table(map(Record, rows))

    def known_graph(self, params: ParamsLike) -> Graph:
        """A graph with these parameters that dsrgd can construct or has stored."""
        return Graph._found(self._http.json("GET", f"/v1/parameters/{Params.of(params)}/graph"))

    def _body(self, graphs: Graphs) -> bytes:
        file = file_content(graphs)
        return encode({"graphs": graph_objects(graphs)}) if file is None else file

    def _graphs(self, graphs: Graphs) -> list[Mapping[str, object]]:
        return graph_objects(graphs if file_content(graphs) is None else self.read(graphs))

    def _ask(self, path: str, graph: Graphs, fields: Mapping[str, object]) -> JSON:
        graphs = self._graphs(graph)
        if len(graphs) != 1:
            raise ValueError(f"this takes one graph, but {len(graphs)} were given; classify takes any number")
        given = {name: value for name, value in fields.items() if value is not None}
        return self._http.json("POST", path, encode({"graph": graphs[0], **given}))
