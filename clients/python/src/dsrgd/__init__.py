"""A client for dsrgd, which constructs directed strongly regular graphs."""

from ._answers import Classification, Derivation, OrbitMatrix, Params, Record, Table
from ._client import Client
from ._errors import APIError, Error, JobFailed, Unreachable
from ._graph import Graph
from ._job import Job

__all__ = [
    "APIError", "Classification", "Client", "Derivation", "Error", "Graph", "Job", "JobFailed", "OrbitMatrix",
    "Params", "Record", "Table", "Unreachable",
]
