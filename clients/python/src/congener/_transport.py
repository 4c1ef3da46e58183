"""One JSON call, with its time limit and retries. It follows no redirect, so a key goes nowhere else."""

import http.client
import json
import random
import ssl
import time
from contextlib import closing
from dataclasses import dataclass
from urllib.parse import SplitResult, urlsplit

from .errors import DEADLINE_EXCEEDED, UNAVAILABLE, CongenerError, Json, error_of

_LONGEST_PAUSE_S = 10.0


def pause(failures: int) -> None:
    """Each pause is about twice the one before."""
    time.sleep(min(0.125 * 2 ** min(failures, 10), _LONGEST_PAUSE_S) * random.uniform(0.75, 1))


def parse_addresses(server: str) -> dict[str, SplitResult]:
    """By service; the key "" serves the rest."""
    addresses = {}
    for entry in server.split(","):
        service, _, address = entry.rpartition("=")
        url = urlsplit(address.strip())
        if url.scheme not in ("http", "https") or not url.hostname:
            raise ValueError(f"'{address}' is not a server's REST address, such as http://127.0.0.1:5200.")
        addresses[service.strip()] = url
    return addresses


@dataclass(frozen=True)
class Transport:
    addresses: dict[str, SplitResult]
    ca: str | None
    timeout_s: float
    attempts: int

    def send(self, path: str, key: str, body: Json | None, safe: bool, wait_s: float = 0) -> Json:
        """A GET, or with a body a POST. After an outage only a safe call is repeated."""
        content = None if body is None else json.dumps(body, allow_nan=False).encode()
        failures = 0
        while True:
            failures += 1
            try:
                status, retry_after, answer = self._exchange(path, key, content, wait_s)
            except ssl.SSLCertVerificationError:
                raise
            except TimeoutError as error:
                raise CongenerError(DEADLINE_EXCEEDED, f"No answer came within {self.timeout_s + wait_s:g} s.") from error
            except (OSError, http.client.HTTPException) as error:
                if not safe or failures >= self.attempts:
                    raise CongenerError(UNAVAILABLE, f"The server is unavailable: {error}") from error
            else:
                if status == 200:
                    return dict(json.loads(answer))
                failure = _failure(status, answer)
                turned_away = status == 429 and retry_after.isdecimal()
                if failures >= self.attempts or not (turned_away or (safe and failure.code == UNAVAILABLE)):
                    raise failure
                time.sleep(int(retry_after) if turned_away else 0)
            pause(failures)

    def _exchange(self, path: str, key: str, content: bytes | None, wait_s: float) -> tuple[int, str, bytes]:
        service = path.split("/")[1]
        url = self.addresses.get(service) or self.addresses.get("")
        if url is None:
            raise ValueError(f"No address is set for the {service} service.")
        timeout = self.timeout_s + wait_s
        connection = (
            http.client.HTTPSConnection(url.netloc, timeout=timeout, context=self._trust())
            if url.scheme == "https"
            else http.client.HTTPConnection(url.netloc, timeout=timeout)
        )
        with closing(connection):
            headers = {"Authorization": f"Bearer {key}", "Content-Type": "application/json"}
            connection.request("GET" if content is None else "POST", url.path.rstrip("/") + path, content, headers)
            response = connection.getresponse()
            return response.status, response.getheader("Retry-After", ""), response.read()

    def _trust(self) -> ssl.SSLContext:
        context = ssl.create_default_context()
        if self.ca is not None:
            context.load_verify_locations(self.ca)
        return context


def _failure(status: int, answer: bytes) -> CongenerError:
    try:
        return error_of(json.loads(answer))
    except (ValueError, KeyError, AttributeError):
        # The answer is a proxy's, or that of gRPC's own port.
        code = UNAVAILABLE if status in (502, 503, 504) else 2
        return CongenerError(code, f"HTTP {status}: {answer[:200].decode(errors='replace')}")
