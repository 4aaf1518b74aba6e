"""Requests, and when it is safe to repeat them."""

from __future__ import annotations

import http.client
import json
import operator
import random
import socket
import ssl
import time
import urllib.error
import urllib.parse
import urllib.request
from collections.abc import Callable, Iterator, Mapping
from typing import Any, Optional, TypeVar, Union

from ._errors import APIError, Error, Unreachable

T = TypeVar("T")
Query = Mapping[str, Union[str, int, float, None]]
JSON = dict[str, Any]

# 502 and 504 are what a proxy answers while the server restarts.
RETRIED = (429, 502, 503, 504)
NOT_THERE = (ConnectionRefusedError, socket.gaierror, ssl.SSLError)
# Longer than the server's longest wait for a job, and than its time limit for an answer.
TIMEOUT = 120.0


def _plain(value: Any) -> Any:
    """Turns NumPy's arrays and numbers, Sage's integers and ranges into what JSON has."""
    if hasattr(value, "tolist"):
        return value.tolist()
    if hasattr(value, "__index__"):
        return operator.index(value)
    if hasattr(value, "__iter__") and not isinstance(value, bytes):
        return list(value)
    raise TypeError(f"a {type(value).__name__} cannot be sent as JSON")


def encode(body: Mapping[str, object]) -> bytes:
    return json.dumps(body, default=_plain, allow_nan=False).encode()


def _refusal(answer: urllib.error.HTTPError) -> APIError:
    try:
        with answer:
            problem = json.loads(answer.read(1 << 20))
        return APIError(problem["detail"], answer.code, problem["code"], problem.get("request_id", ""))
    except (ValueError, KeyError, TypeError, OSError, http.client.HTTPException):
        return APIError(f"the answer is {answer.code} {answer.reason}, and not from dsrgd", answer.code)


def decode(answer: http.client.HTTPResponse) -> JSON:
    try:
        body: JSON = json.loads(answer.read())
    except ValueError:
        raise Error("the answer is not JSON; does the address belong to dsrgd?") from None
    return body


class _NoRedirect(urllib.request.HTTPRedirectHandler):
    """urllib would take the token to another host, and turn a POST into a GET."""

    def redirect_request(self, *args: object, **kwargs: object) -> None:
        return None


class Transport:
    """Sends requests to one server. Every one of them can be repeated: a job is posted under an idempotency key."""

    def __init__(self, url: str, token: Optional[str], patience: float, timeout: float = TIMEOUT) -> None:
        self.url = (url if "://" in url else "http://" + url).rstrip("/")
        address = urllib.parse.urlsplit(self.url)
        if address.scheme not in ("http", "https") or not address.hostname:
            raise ValueError(f"{url!r} is not an address such as http://127.0.0.1:8080")
        self.patience = patience
        self._timeout = timeout
        self._headers = {"Authorization": "Bearer " + token.strip().encode().decode("latin-1")} if token else {}
        local = address.hostname in ("localhost", "127.0.0.1", "::1")
        self._opener = urllib.request.build_opener(_NoRedirect, urllib.request.ProxyHandler({} if local else None))
        self._has_answered = False

    def json(self, method: str, path: str, body: Optional[bytes] = None, **query: Union[str, float, None]) -> JSON:
        return self.send(method, path, decode, body, query)

    def post_job(self, body: bytes, key: str, patience: Optional[float] = None) -> JSON:
        return self.send("POST", "/v1/jobs", decode, body, headers={"Idempotency-Key": key}, patience=patience)

    def text(self, method: str, path: str, body: Optional[bytes] = None, **query: Optional[str]) -> str:
        return self.send(method, path, lambda answer: answer.read().decode(), body, query)

    def items(self, path: str, field: str, **query: Union[str, int, None]) -> Iterator[JSON]:
        """Yields the items of a list that comes in pages."""
        cursor = None
        while True:
            page = self.json("GET", path, None, cursor=cursor, **query)
            yield from page[field]
            if (cursor := page["next_cursor"]) is None:
                return

    def send(self, method: str, path: str, read: Callable[[http.client.HTTPResponse], T],
             body: Optional[bytes] = None, query: Optional[Query] = None,
             headers: Optional[Mapping[str, str]] = None, patience: Optional[float] = None) -> T:
        """Gives what `read` makes of the answer. A server that is busy or away is asked again until patience ends."""
        given = urllib.parse.urlencode({name: value for name, value in (query or {}).items() if value is not None})
        request = urllib.request.Request(
            self.url + path + ("?" + given if given else ""), body, method=method,
            headers={"Content-Type": "application/octet-stream", **self._headers, **(headers or {})})
        deadline: Optional[float] = None
        pause = 0.25
        while True:
            failure: Error
            try:
                with self._opener.open(request, timeout=self._timeout) as answer:
                    self._has_answered = True
                    return read(answer)
            except urllib.error.HTTPError as refused:
                self._has_answered = True
                failure = _refusal(refused)
                if refused.code not in RETRIED:
                    raise failure from None
                asked = refused.headers.get("Retry-After", "")
                wait = max(pause, float(asked)) if asked.isdecimal() else pause
            except (urllib.error.URLError, ConnectionError, TimeoutError, socket.timeout, ssl.SSLError,
                    http.client.HTTPException) as fault:
                cause = getattr(fault, "reason", fault)
                failure, wait = Unreachable(f"no whole answer came from {self.url}: {cause}"), pause
                if not self._has_answered and isinstance(cause, NOT_THERE):
                    raise failure from None  # a wrong address, more likely than a restart
            if deadline is None:
                deadline = time.monotonic() + (self.patience if patience is None else patience)
            if time.monotonic() + wait > deadline:
                raise failure
            time.sleep(wait * random.uniform(1, 1.25))
            pause = min(2 * pause, 8)
