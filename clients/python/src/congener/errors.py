"""What can go wrong, in the server's words."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Self

Json = dict[str, Any]

INVALID_ARGUMENT, DEADLINE_EXCEEDED, RESOURCE_EXHAUSTED, UNAVAILABLE = 3, 4, 8, 14


@dataclass(frozen=True)
class Fault:
    """Something in the input that stops the work. A row counts from 1, and is 0 for a file as a whole."""

    message: str
    file: str = ""
    row: int = 0
    column: str = ""

    @classmethod
    def from_json(cls, fault: Json) -> Self:
        source = fault.get("source") or {}
        return cls(fault["message"], source.get("file", ""), source.get("row", 0), source.get("column", ""))

    def __str__(self) -> str:
        place = ", ".join(part for part in (self.file, f"row {self.row}" if self.row else "", self.column) if part)
        return f"{place}: {self.message}" if place else self.message


class CongenerError(Exception):
    """A call failed. The code is gRPC's: 5 not found, 7 not permitted, 14 unavailable, 16 no valid key."""

    def __init__(self, code: int, message: str) -> None:
        super().__init__(message)
        self.code = code


class Refused(CongenerError):
    """The input was refused, for every fault that could be seen in it."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(faults)
        super().__init__(INVALID_ARGUMENT, "\n".join(map(str, self.faults)))


def error_of(status: Json) -> CongenerError:
    """The exception for a google.rpc.Status."""
    for detail in status.get("details", []):
        if detail["@type"].endswith("/congener.common.v1.Refusal"):
            more = [Fault(f"And {detail['moreFaults']} more.")] if detail.get("moreFaults") else []
            return Refused([*map(Fault.from_json, detail["faults"]), *more])
    return CongenerError(status["code"], status.get("message", ""))
