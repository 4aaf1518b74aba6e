from __future__ import annotations


class Error(Exception):
    """Any failure of dsrgd. `detail` names the cause and the remedy."""

    def __init__(self, detail: str) -> None:
        super().__init__(detail)
        self.detail = detail


class APIError(Error):
    """A request that the server refused. `code` is the stable name of the kind of error."""

    def __init__(self, detail: str, status: int = 0, code: str = "", request_id: str = "") -> None:
        super().__init__(detail)
        self.status = status
        self.code = code
        self.request_id = request_id


class Unreachable(Error):
    """No whole answer came from the server."""


class JobFailed(Error):
    """A job ended in the state failed. The graphs that it had found are kept under `job_id`."""

    def __init__(self, detail: str, job_id: str = "") -> None:
        super().__init__(detail)
        self.job_id = job_id
