"""Runs a private server until its own standard input ends, and then removes the server's folder.

It is a process of its own, so that this also happens when the Python that asked for the server is killed.
On standard output it writes one line: the server's address, or else why it did not start.
"""

import json
import os
import shutil
import subprocess
import sys
import threading
from typing import IO


def announce(log: IO[bytes]) -> None:
    """Reads the log to its end, as the server would block if nobody did."""
    last, announced = "it ended with no message", False
    for line in log:
        if announced:
            continue
        last = line.decode(errors="replace").strip()
        try:
            entry = json.loads(line)
            if entry["msg"] == "listening":
                announced = True
                print(json.dumps({"url": entry["url"]}), flush=True)
        except (ValueError, KeyError, TypeError):
            pass
    if not announced:
        print(json.dumps({"error": last}), flush=True)


def main(program: str, folder: str) -> None:
    try:
        server = subprocess.Popen([program, "serve"], stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL,
                                  stderr=subprocess.PIPE)
        threading.Thread(target=announce, args=[server.stderr], daemon=True).start()
        os.read(0, 1)
        server.terminate()
        try:
            server.wait(10)
        except subprocess.TimeoutExpired:
            server.kill()
            server.wait()
    except OSError as error:
        print(json.dumps({"error": str(error)}), flush=True)
    finally:
        shutil.rmtree(folder, ignore_errors=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
