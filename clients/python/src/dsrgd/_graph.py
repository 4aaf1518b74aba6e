from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Optional

from . import _html
from ._answers import Record

if TYPE_CHECKING:
    from networkx import DiGraph
    from numpy import int64
    from numpy.typing import NDArray

# The colours of the server's pictures.
MUTUAL, ONE_WAY = "#14477d", "#f0a030"
# A larger matrix is not drawn, as the picture would take megabytes of the notebook.
DRAWN_ORDER = 256

_BITS = {63 + value: format(value, "06b") for value in range(64)}


@dataclass(frozen=True)
class Graph:
    """A digraph on the vertices 0, 1, …. Two are equal if they are the same labelled graph.

    `id` names its isomorphism class, and `group` has the order and structure of its
    automorphism group. Both are None unless a job found it, or it is a known graph.
    """

    digraph6: str
    id: Optional[str] = field(default=None, compare=False)
    group: Optional[Record] = field(default=None, compare=False)

    def __post_init__(self) -> None:
        if not re.fullmatch(r"&(?:[?-}]|~[?-}][?-~]{2})[?-~]*", self.digraph6) or \
                len(self._split()[1]) != (self.order ** 2 + 5) // 6:
            raise ValueError(f"{self.digraph6[:40]!r} is not digraph6; Client.read takes other formats")

    @classmethod
    def _found(cls, found: Mapping[str, Any]) -> Graph:
        group = found["automorphism_group"]
        return cls(found["digraph6"], found["id"], Record(group, order=int(group["order"])))

    def _split(self) -> tuple[str, str]:
        text = self.digraph6
        return (text[2:5], text[5:]) if text[1] == "~" else (text[1], text[2:])

    @property
    def order(self) -> int:
        """The number of vertices."""
        return int(self._split()[0].translate(_BITS), 2)

    def _rows(self) -> list[str]:
        n, bits = self.order, self._split()[1].translate(_BITS)
        return [bits[x * n:(x + 1) * n] for x in range(n)]

    def tolist(self) -> list[list[int]]:
        """The adjacency matrix: row x, column y is 1 if there is an arc x → y."""
        return [list(map(int, row)) for row in self._rows()]

    def numpy(self) -> NDArray[int64]:
        """The adjacency matrix, in a type in which its powers do not soon overflow."""
        import numpy
        digits = numpy.frombuffer("".join(self._rows()).encode(), dtype=numpy.uint8)
        return digits.astype(numpy.int64).reshape(self.order, self.order) - ord("0")

    def __array__(self, dtype: Any = None, copy: Optional[bool] = None) -> Any:
        return self.numpy() if dtype is None else self.numpy().astype(dtype)

    def networkx(self) -> DiGraph:
        import networkx
        digraph = networkx.DiGraph()
        digraph.add_nodes_from(range(self.order))
        digraph.add_edges_from((x, y) for x, row in enumerate(self._rows()) for y, bit in enumerate(row) if bit == "1")
        return digraph

    def _svg(self) -> str:
        n, rows = self.order, self._rows()
        squares: dict[str, list[str]] = {MUTUAL: [], ONE_WAY: []}
        for x, row in enumerate(rows):
            for y, bit in enumerate(row):
                if bit == "1":
                    squares[MUTUAL if rows[y][x] == "1" else ONE_WAY].append(f"M{y} {x}h1v1h-1z")
        paths = "".join(f'<path fill="{colour}" d="{"".join(parts)}"/>' for colour, parts in squares.items())
        size = n * max(1, min(24, 360 // max(n, 1)))
        return (f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {n} {n}" width="{size}" height="{size}" '
                f'shape-rendering="crispEdges"><rect width="{n}" height="{n}" fill="white"/>{paths}</svg>')

    def _repr_html_(self) -> str:
        caption = f"{self.order} vertices"
        if self.group is not None:
            caption += f", |Aut| = {self.group['order']}, {self.group.get('structure') or 'not identified'}"
        if self.id is not None:
            caption += f", {self.id}"
        return _html.box(self._svg() if self.order <= DRAWN_ORDER else "", _html.line(caption))
