"""The bar that shows a job's progress, in a notebook or a terminal."""

from __future__ import annotations

import shutil
import sys
import time
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ._job import Job

BAR_WIDTH = 20
# Where a line cannot be drawn again, as in a log, a new one is written this often.
SECONDS_A_LINE = 10


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


class Bar:
    def __init__(self, shown: bool) -> None:
        self._shown = shown
        self._handle: Any = None
        self._open_line = False
        self._next_line = 0.0

    def update(self, job: Job) -> None:
        if not self._shown:
            return
        filled = round(BAR_WIDTH * job.fraction)
        text = f"[{'#' * filled:{BAR_WIDTH}}] {job.status}"
        if _in_notebook():
            from IPython.display import display
            bundle = {"text/html": job._bar_html(), "text/plain": text}
            if self._handle is None:
                self._handle = display(bundle, raw=True, display_id=True)
            else:
                self._handle.update(bundle, raw=True)
        elif sys.stderr.isatty():
            width = shutil.get_terminal_size().columns - 1
            print(f"\r{text if job.ended else text[:width]:{width}}", end="", file=sys.stderr, flush=True)
            self._open_line = True
        elif job.ended or time.monotonic() >= self._next_line:
            self._next_line = time.monotonic() + SECONDS_A_LINE
            print(text, file=sys.stderr, flush=True)

    def close(self) -> None:
        if self._open_line:
            self._open_line = False
            print(file=sys.stderr)
