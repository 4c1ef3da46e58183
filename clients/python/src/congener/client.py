"""The calls that a script or a LIMS needs."""

import base64
import os
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from urllib.parse import quote, urlencode

from . import _folders
from ._transport import Transport, parse_addresses, pause
from .errors import DEADLINE_EXCEEDED, RESOURCE_EXHAUSTED, UNAVAILABLE, CongenerError, Fault, Json, Refused
from .results import Analysis, FeedEntry

_BATCHES = "/acquisition/v1/batches"
_FEED_WAIT_S = 20


class Client:
    """Safe to use from several threads.

    `server` is one REST address, or a list such as "acquisition=http://a:5201,compliance=http://c:5205".
    `key` is an API key or an OIDC token, or a function that gives one for each call.
    `ca` is a PEM file with the lab's own CA. `timeout_s` is the longest silence from the server.
    """

    def __init__(
        self, server: str, key: str | Callable[[], str], *, ca: str | None = None, timeout_s: float = 60, attempts: int = 4
    ) -> None:
        self._transport = Transport(parse_addresses(server), ca, timeout_s, attempts)
        self._key = key

    def analyze(self, path: str | os.PathLike[str], method: str = "", timeout_s: float = 600) -> Analysis:
        """Submits a batch folder or workbook and waits for its results. A check that fails raises nothing."""
        analysis = self.wait(self.submit_folder(path, method), timeout_s)
        if analysis.faults:
            raise Refused(analysis.faults)
        return analysis

    def submit_folder(self, path: str | os.PathLike[str], method: str = "") -> str:
        """Checks the batch, uploads its files and submits it. Returns its id. A refused batch leaves nothing stored."""
        given = Path(path).resolve()
        folder, sheets = _folders.locate(given)
        read = self._post_safely("/acquisition/v1/sheets/read", {"files": [_file(sheet.name, sheet) for sheet in sheets]})
        batch = read.get("batch") or {"name": "", "injections": []}
        batch["name"] = batch["name"] or (given.name if given.is_dir() else given.stem)
        batch["sheets"] = [{"name": name} for name in read["usedFiles"]]
        faults = [*map(Fault.from_json, read["faults"])]
        files = [(sheet, folder / sheet["name"]) for sheet in batch["sheets"]] + _find_runs(batch, folder, faults)
        choice = _choose(method or batch.get("method", ""), None if method else folder)
        if batch["injections"] or not faults:
            review = self._post_safely(_BATCHES, {"batch": batch, "method": choice, "validateOnly": True})
            told = {(fault.file, fault.row, fault.column) for fault in faults}
            faults += [new for new in map(Fault.from_json, review["faults"]) if (new.file, new.row, new.column) not in told]
        if faults:
            raise Refused(faults)
        for named, source in files:
            named["sha256"] = self._post_safely("/acquisition/v1/files", _file(named["name"], source))["file"]["sha256"]
        return str(self._post_safely(_BATCHES, {"batch": batch, "method": choice})["batchId"])

    def submit(self, batch: Json, method: str = "", request_id: str = "") -> str:
        """Submits a Batch message, such as one with typed areas. The same batch again gives the same id."""
        return str(self._post_safely(_BATCHES, {"batch": batch, "method": {"name": method}, "requestId": request_id})["batchId"])

    def analysis(self, batch_id: str) -> Analysis:
        """As it now stands. While its state is "working", what it shows is from before the last change."""
        return Analysis.from_json(self.get(f"/compliance/v1/analyses/{quote(batch_id, safe='')}")["analysis"])

    def wait(self, batch_id: str, timeout_s: float = 600) -> Analysis:
        """The analysis, once the services have caught up with the batch's input. It may be a refusal."""
        deadline, interval_s = time.monotonic() + timeout_s, 0.05
        while (analysis := self.analysis(batch_id)).state == "working":
            if time.monotonic() > deadline:
                raise CongenerError(DEADLINE_EXCEEDED, f"Batch {batch_id} is still being worked on after {timeout_s:g} s.")
            time.sleep(interval_s := min(interval_s * 2, 2))
        return analysis

    def feed(self, cursor: str = "", *, include_assessed: bool = False, follow: bool = False) -> Iterator[FeedEntry]:
        """The approvals and amendments after the cursor. With `follow` it never ends, and waits out any outage."""
        wait_s, failures = _FEED_WAIT_S if follow else 0, 0
        while True:
            query = _query({"cursor": cursor, "includeAssessed": include_assessed, "waitS": wait_s})
            try:
                page = self._send(f"/compliance/v1/feed{query}", None, safe=True, wait_s=wait_s)
            except CongenerError as error:
                if not follow or error.code not in (UNAVAILABLE, DEADLINE_EXCEEDED, RESOURCE_EXHAUSTED):
                    raise
                pause(failures := failures + 1)
                continue
            yield from map(FeedEntry.from_json, page["entries"])
            if page["caughtUp"] and not follow:
                return
            cursor, failures = page["nextCursor"], 0

    def items(self, path: str, field: str, **query: str | int | bool) -> Iterator[Json]:
        """Every item of a paged list, such as `items("/acquisition/v1/batches", "batches")`."""
        while True:
            page = self.get(path, **query)
            yield from page[field]
            if not page["nextPageToken"]:
                return
            query["pageToken"] = page["nextPageToken"]

    def get(self, path: str, **query: str | int | bool) -> Json:
        """Any GET on the OpenAPI page."""
        return self._send(path + _query(query), None, safe=True)

    def post(self, path: str, body: Json) -> Json:
        """Any POST on the OpenAPI page. It is not repeated after an outage."""
        return self._send(path, body, safe=False)

    def _post_safely(self, path: str, body: Json) -> Json:
        return self._send(path, body, safe=True)

    def _send(self, path: str, body: Json | None, safe: bool, wait_s: float = 0) -> Json:
        key = (self._key() if callable(self._key) else self._key).strip()
        if not key or not all("!" <= letter <= "~" for letter in key):
            raise ValueError("The key is empty, or holds a character that no key or token has.")
        return self._transport.send(path, key, body, safe, wait_s)


def _file(name: str, path: Path) -> Json:
    return {"name": name, "content": base64.b64encode(_folders.load(path)).decode()}


def _choose(method: str, folder: Path | None) -> Json:
    """A method's name, or its file: in the folder if the batch's sheets name it."""
    if not method.lower().endswith((".yaml", ".yml")):
        return {"name": method} if method else {}
    path = Path(method) if folder is None else folder / method.replace("\\", "/")
    try:
        return {"yaml": _folders.load(path).decode("utf-8-sig"), "file": path.name}
    except (OSError, UnicodeDecodeError) as error:
        raise Refused([Fault(f"The method cannot be read as UTF-8 text: {error}", path.name)]) from error


def _query(fields: dict[str, str | int | bool]) -> str:
    spelt = {name: str(value).lower() if isinstance(value, bool) else value for name, value in fields.items()}
    return f"?{urlencode(spelt)}" if fields else ""


def _find_runs(batch: Json, folder: Path, faults: list[Fault]) -> list[tuple[Json, Path]]:
    found = []
    for row in (row for row in batch["injections"] if row.get("run")):
        file = row["run"]["file"]
        path = folder / file["name"].replace("\\", "/")
        if path.exists():
            found.append((file, path))
        elif row["exclude"]:
            # A run that failed may have left no file.
            del row["run"]
        else:
            cause = f"The file '{file['name']}' is not in the batch's folder."
            faults.append(Fault(cause, row["source"]["file"], row["source"]["row"], "file"))
    return found
