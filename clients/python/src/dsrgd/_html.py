"""Pieces of what Jupyter draws. All text passes through `escape`."""

from __future__ import annotations

import html
from collections.abc import Iterable, Sequence


def escape(value: object) -> str:
    return html.escape("" if value is None else str(value))


def box(*parts: str) -> str:
    """The classes keep MathJax from reading a $ in the text."""
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def line(text: object) -> str:
    return f"<p>{escape(text)}</p>"


def table(header: Sequence[object], rows: Iterable[Sequence[object]], labelled: bool = False) -> str:
    def cells(values: Sequence[object], headings: int) -> str:
        tags = ("th" if i < headings else "td" for i in range(len(values)))
        return "<tr>" + "".join(f"<{tag}>{escape(value)}</{tag}>" for tag, value in zip(tags, values)) + "</tr>"

    body = "".join(cells(row, int(labelled)) for row in rows)
    return f"<table><thead>{cells(header, len(header))}</thead><tbody>{body}</tbody></table>"
