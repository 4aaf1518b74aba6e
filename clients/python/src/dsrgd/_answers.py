"""The server's answers, as values that draw themselves."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Union

from . import _html

# A table shows no more rows than this.
SHOWN_ROWS = 60


class Params(NamedTuple):
    """The parameters (v, k, t, λ, μ)."""

    v: int
    k: int
    t: int
    lambda_: int
    mu: int

    @classmethod
    def of(cls, given: ParamsLike) -> Params:
        """Takes five numbers, "36,10,5,2,3", or the server's object."""
        values: Sequence[Any]
        if isinstance(given, Mapping):
            values = [given[name] for name in ("v", "k", "t", "lambda", "mu") if name in given]
        elif isinstance(given, str):
            values = [int(field) for field in given.strip("() ").split(",")]
        else:
            values = list(given)
        if len(values) != 5 or any(int(value) != value for value in values):
            raise ValueError(f"the parameters are {given!r}, but must be the five integers v, k, t, lambda and mu")
        return cls(*map(int, values))

    def json(self) -> dict[str, int]:
        return dict(zip(("v", "k", "t", "lambda", "mu"), self))

    def __str__(self) -> str:
        return ",".join(map(str, self))


ParamsLike = Union[Sequence[int], Mapping[str, Any], str]


def _brief(value: object) -> str:
    text = "" if value is None else str(value)
    return text if len(text) <= 300 else text[:300] + "…"


class Record(dict[str, Any]):
    """An answer as the API documents it. Its fields are keys, and attributes too."""

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except KeyError:
            raise AttributeError(name) from None

    def _repr_html_(self) -> str:
        return _html.box(_html.table(("field", "value"), ((k, _brief(v)) for k, v in self.items()), labelled=True))


class OrbitMatrix(Record):
    """An orbit matrix, which `Client.search` takes as it is."""

    def _repr_html_(self) -> str:
        lengths = self["orbit_lengths"]
        rows = ([length, *row] for length, row in zip(lengths, self["matrix"]))
        return _html.box(_html.table(["", *lengths], rows, labelled=True))


class Table(list[Record]):
    """Rows with the same fields. `pandas.DataFrame` takes it as it is."""

    def _cells(self) -> tuple[list[str], list[list[str]]]:
        columns = list(dict.fromkeys(name for row in self[:SHOWN_ROWS] for name in row))
        return columns, [[_brief(row.get(name)) for name in columns] for row in self[:SHOWN_ROWS]]

    def _rest(self) -> list[str]:
        return [f"… and {len(self) - SHOWN_ROWS} more rows"] if len(self) > SHOWN_ROWS else []

    def _repr_html_(self) -> str:
        return _html.box(_html.table(*self._cells()), *map(_html.line, self._rest()))

    def __str__(self) -> str:
        columns, rows = self._cells()
        widths = [max(map(len, column)) for column in zip(columns, *rows)]
        lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in (columns, *rows)]
        return "\n".join(lines + self._rest())


@dataclass(frozen=True)
class Classification:
    """Graphs sorted into isomorphism classes."""

    count: int
    classes: int
    graphs: Table
    groups: Table

    def _repr_html_(self) -> str:
        return _html.box(_html.line(f"{self.count} graphs in {self.classes} classes"), self.groups._repr_html_())


@dataclass(frozen=True)
class Derivation:
    """The orbit matrices of a DSRG. If `partial`, its group was too large to be sure that none is missing."""

    params: Params
    orbit_matrices: list[OrbitMatrix]
    partial: bool

    def __iter__(self) -> Iterator[OrbitMatrix]:
        return iter(self.orbit_matrices)

    def __len__(self) -> int:
        return len(self.orbit_matrices)

    def __getitem__(self, index: int) -> OrbitMatrix:
        return self.orbit_matrices[index]

    def _repr_html_(self) -> str:
        title = f"DSRG({self.params}): {len(self)} orbit matrices" + (", and perhaps more" if self.partial else "")
        rows = Table(Record(prime=m.get("prime"), orbits=len(m.orbit_lengths), fixed_points=m.orbit_lengths.count(1))
                     for m in self)
        return _html.box(_html.line(title), rows._repr_html_())
