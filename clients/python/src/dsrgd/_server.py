from __future__ import annotations

import contextlib
import json
import os
import secrets
import subprocess
import sys
import tempfile
import weakref
from pathlib import Path

from ._errors import Unreachable


def _stop(keeper: subprocess.Popen[bytes], owner: int) -> None:
    if os.getpid() == owner:  # a forked child leaves its parent's server alone
        with contextlib.suppress(OSError, subprocess.TimeoutExpired):
            keeper.communicate(b"\n", timeout=15)


class PrivateServer:
    """A server on a free loopback port, with a random token and a temporary store."""

    def __init__(self, program: str) -> None:
        self.token = secrets.token_urlsafe()
        folder = tempfile.mkdtemp(prefix="dsrgd-")
        # The user's settings are for another server, and might name a shared Redis.
        env = {name: value for name, value in os.environ.items()
               if not name.startswith("DSRGD_") or name == "DSRGD_WORKERS"}
        env.update(DSRGD_LISTEN="127.0.0.1:0", DSRGD_DATA_DIR=folder, DSRGD_TOKEN=self.token)
        # In a session of its own it outlives the interrupt that cancels a job.
        keeper = subprocess.Popen(
            [sys.executable, "-I", str(Path(__file__).with_name("_keeper.py")), program, folder],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, env=env, start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0))
        self.close = weakref.finalize(self, _stop, keeper, os.getpid())
        assert keeper.stdout is not None
        news = json.loads(keeper.stdout.readline() or b"{}")
        if "url" not in news:
            self.close()
            raise Unreachable(f"{program} did not start: {news.get('error', 'it ended with no message')}")
        self.url: str = news["url"]
