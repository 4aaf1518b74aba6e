"""What users have, as the API takes it."""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any, Optional

from ._graph import Graph

# A file's name or content; a Graph, a matrix or a NetworkX graph; or several of these last three.
# NumPy and NetworkX are optional, so their types cannot be named here.
Graphs = Any


def file_content(source: Graphs) -> Optional[bytes]:
    """The content of a file that is given by its name or its content, or None."""
    if isinstance(source, os.PathLike) or isinstance(source, str) and os.path.isfile(source):
        return Path(source).read_bytes()
    return source.encode() if isinstance(source, str) else source if isinstance(source, bytes) else None


def graph_objects(source: Graphs) -> list[Mapping[str, object]]:
    """Graphs as the API takes them."""
    if isinstance(source, Graph):
        return [{"digraph6": source.digraph6}]
    if isinstance(source, str):
        return [{"digraph6": source}]
    if hasattr(source, "is_multigraph"):
        if source.is_multigraph():
            raise ValueError("a multigraph has no adjacency matrix of 0 and 1; convert it with networkx.DiGraph")
        nodes = range(len(source)) if set(source) == set(range(len(source))) else source
        number = {node: i for i, node in enumerate(nodes)}
        return [{"adjacency": [[number[y] for y in source[x]] for x in nodes]}]
    if isinstance(source, Mapping):
        return [source]
    if hasattr(source, "toarray"):  # SciPy's sparse matrices
        source = source.toarray()
    elif hasattr(source, "to_numpy"):  # pandas
        source = source.to_numpy()
    items = source.tolist() if hasattr(source, "tolist") else list(source)
    first = items[0] if items else None
    is_row = isinstance(first, (list, tuple)) or getattr(first, "ndim", 0) == 1
    if is_row and not any(hasattr(entry, "__len__") for entry in items[0]):
        return [{"matrix": items}]
    return [graph for item in items for graph in graph_objects(item)]


def group_object(given: object) -> object:
    if isinstance(given, str):
        return {"cycles": given}
    if isinstance(given, Mapping):  # an answer describes a group in several ways, and a request takes one
        return {"generators": given["generators"]} if "generators" in given and "cycles" in given else given
    return {"generators": given}
