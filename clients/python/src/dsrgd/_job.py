from __future__ import annotations

import contextlib
import http.client
import os
import urllib.parse
import uuid
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Optional, Union

from . import _html
from ._answers import OrbitMatrix, Params, Record, Table
from ._errors import APIError, Error, JobFailed
from ._graph import Graph
from ._http import JSON, decode
from ._progress import Bar

if TYPE_CHECKING:
    from networkx import DiGraph
    from numpy import int64
    from numpy.typing import NDArray

    from ._client import Client

POLL_SECONDS = 0.5
# How long an interrupt waits for a server that does not take the cancellation.
CANCEL_PATIENCE = 5.0
ENDINGS = {".d6": "digraph6", ".g": "grape", ".txt": "matrix", ".csv": "csv", ".dot": "dot", ".tex": "latex"}


class Job:
    """A search on the server. Iterating over it gives its graphs, a page at a time.

    Its properties are those of the last answer, which `data` holds whole. `refresh` asks again.
    """

    def __init__(self, client: Client, data: JSON, progress: bool = False, owned: bool = False) -> None:
        self._client = client  # which keeps a private server alive
        self._http = client._http
        self._shows_progress = progress
        self._owned = owned
        self.data = Record(data)
        self.id: str = data["id"]
        self._path = "/v1/jobs/" + urllib.parse.quote(self.id, safe="")

    @property
    def state(self) -> str:
        return str(self.data["state"])

    @property
    def ended(self) -> bool:
        return self.state in ("finished", "cancelled", "failed")

    @property
    def exhaustive(self) -> bool:
        """True only if the graphs are provably all that the request admits."""
        return bool(self.data["exhaustive"])

    @property
    def params(self) -> Params:
        return Params.of(self.data["request"]["params"])

    @property
    def progress(self) -> Record:
        return Record(self.data["progress"])

    @property
    def count(self) -> int:
        """The non-isomorphic graphs so far."""
        return int(self.data["progress"]["graphs"])

    @property
    def groups(self) -> Table:
        """The graphs by automorphism group, largest group first."""
        return Table(Record(row, order=int(row["order"])) for row in self.data["groups"])

    @property
    def fraction(self) -> float:
        """How near the job is to the first of its limits, or to its estimated end."""
        stop, elapsed = self.data["request"]["stop"], self.progress["elapsed_seconds"]
        left = self.progress.get("estimated_seconds_left")
        shares = [self.count / stop["max_graphs"], elapsed / stop["max_seconds"]]
        if left is not None and elapsed > 0:
            shares.append(elapsed / (elapsed + left))
        return 1.0 if self.state == "finished" else float(min(max(shares), 1))

    @property
    def status(self) -> str:
        """One line on how far the job has come."""
        text = f"{self.count} graph{'' if self.count == 1 else 's'} in {self.progress['elapsed_seconds']:.1f} s"
        left = self.progress.get("estimated_seconds_left")
        if self.ended:
            claim = "exhaustive" if self.exhaustive else "not exhaustive"
            return f"{text}: {self.data['stop_reason'] or self.state}, {claim}"
        return f"{text}: {self.state}" + ("" if left is None else f", about {left:,.0f} s left")

    def refresh(self, wait: float = 0) -> Job:
        """Asks for the job's state, after waiting up to `wait` seconds for its end."""
        self.data = Record(self._http.json("GET", self._path, wait=wait or None))
        return self

    def wait(self, progress: Optional[bool] = None) -> Job:
        """Waits for the end. An interrupt cancels a job that this client has started."""
        with self._watched(progress) as bar:
            while not self.ended:
                bar.update(self.refresh(POLL_SECONDS))
        return self._unless_failed()

    def cancel(self) -> Job:
        """Stops the job, and keeps its graphs. One that has ended stays as it is."""
        return self._cancel(None)

    def _cancel(self, patience: Optional[float]) -> Job:
        try:
            self.data = Record(self._http.send("POST", self._path + "/cancel", decode, patience=patience))
        except APIError as error:
            if error.code != "wrong_state":
                raise
            self.refresh()
        return self

    def delete(self) -> None:
        """Removes the job and its graphs from the server."""
        self._http.text("DELETE", self._path)

    @contextlib.contextmanager
    def _watched(self, progress: Optional[bool]) -> Iterator[Bar]:
        bar = Bar(not self.ended and (self._shows_progress if progress is None else progress))
        try:
            bar.update(self)
            yield bar
        except KeyboardInterrupt:
            if self._owned and not self.ended:
                try:
                    bar.update(self._cancel(CANCEL_PATIENCE))
                except Error as error:
                    warnings.warn(f"job {self.id} could not be cancelled, and goes on: {error.detail}")
            raise
        finally:
            bar.close()

    def _unless_failed(self) -> Job:
        if self.state == "failed":
            raise JobFailed(self.data["error"], self.id)
        return self

    def graphs(self, follow: bool = True) -> Iterator[Graph]:
        """Yields the graphs in the order found. With `follow`, it goes on until the job has ended."""
        cursor = None
        with self._watched(None if follow else False) as bar:
            while True:
                ended = self.ended  # before the page is read, so that no late graph is missed
                page = self._http.json("GET", self._path + "/graphs", cursor=cursor)
                cursor = page["resume_cursor"] or None
                yield from map(Graph._found, page["graphs"])
                if page["next_cursor"] is None and (ended or not follow):
                    break
                if not ended:
                    bar.update(self.refresh(0 if page["next_cursor"] else POLL_SECONDS))
        if follow:
            self._unless_failed()

    def __iter__(self) -> Iterator[Graph]:
        return self.graphs()

    def arrays(self) -> Iterator[NDArray[int64]]:
        """Yields the graphs as NumPy matrices."""
        return (graph.numpy() for graph in self)

    def digraphs(self) -> Iterator[DiGraph]:
        """Yields the graphs as NetworkX digraphs."""
        return (graph.networkx() for graph in self)

    def orbit_matrices(self) -> Iterator[OrbitMatrix]:
        """Yields the orbit matrices that the job has so far been given, derived or generated."""
        return map(OrbitMatrix, self._http.items(self._path + "/orbit-matrices", "orbit_matrices"))

    def latex(self) -> str:
        """The table of groups in LaTeX."""
        return self._http.text("GET", self._path, format="latex")

    def save(self, path: Union[str, os.PathLike[str]], format: Optional[str] = None) -> Path:
        """Writes the graphs so far in the format that the name's ending suggests. No cut file is left behind."""
        target = Path(path)
        format = format or ENDINGS.get(target.suffix)
        if format is None or format == "json":
            raise ValueError(f"end the name in one of {list(ENDINGS)}, or give one of {list(ENDINGS.values())}")
        partial = target.with_name(f".{uuid.uuid4().hex}.part")

        def write(answer: http.client.HTTPResponse) -> None:
            with partial.open("wb") as file:
                while block := answer.read(1 << 16):
                    file.write(block)
            if answer.length:  # what Content-Length promised, and did not come
                raise http.client.IncompleteRead(b"", answer.length)

        try:
            self._http.send("GET", self._path + "/graphs", write, query={"format": format})
            return partial.replace(target)
        finally:
            partial.unlink(missing_ok=True)

    def __repr__(self) -> str:
        return f"<Job {self.id}, DSRG({self.params}), {self.status}>"

    def _bar_html(self) -> str:
        bar = f'<progress value="{self.fraction:.3f}" max="1"></progress> '
        return _html.box(bar, _html.escape(f"DSRG({self.params}): {self.status}"))

    def _repr_html_(self) -> str:
        lines = [f"Job {self.id}, DSRG({self.params}): {self.status}", self.data["error"]]
        table = self.groups._repr_html_() if self.data["groups"] else ""
        return _html.box(*(_html.line(text) for text in lines if text), table)
