"""What the server made of a batch. Each `json` is the whole message, as the OpenAPI page describes it."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Self

from .errors import Fault, Json


def _word(value: str, prefix: str) -> str:
    return value.removeprefix(prefix).lower()


@dataclass(frozen=True)
class Result:
    """`reported` is the text for a report. `value` is unrounded, and None where `blocked` says why."""

    name: str
    role: str
    determination: str
    compound: str
    value: float | None
    unit: str
    reported: str
    standing: str
    blocked: str
    json: Json = field(repr=False, compare=False)

    @classmethod
    def from_json(cls, result: Json) -> Self:
        return cls(
            name=result["name"],
            role=_word(result["role"], "ROLE_"),
            determination=result["determination"],
            compound=result["compound"],
            value=float(result["value"]) if "value" in result else None,
            unit=result["unit"],
            reported=result["reported"],
            standing=_word(result["standing"], "STANDING_"),
            blocked=result["blocked"],
            json=result,
        )

    @property
    def doubts(self) -> tuple[str, ...]:
        """Each reason not to rely on the result, in English. A result in doubt never conforms."""
        return tuple(doubt["message"] for doubt in self.json.get("doubts", []))


@dataclass(frozen=True)
class Check:
    """The verdict is pass, fail, warning, not_assessed or inconclusive."""

    kind: str
    name: str
    compound: str
    verdict: str
    note: str
    json: Json = field(repr=False, compare=False)

    @classmethod
    def from_json(cls, check: Json) -> Self:
        kind, verdict = _word(check["kind"], "CHECK_KIND_"), _word(check["verdict"], "VERDICT_")
        return cls(kind, check["name"], check["compound"], verdict, check["note"], check)


@dataclass(frozen=True)
class Analysis:
    """The state is working, waiting, passed, failed or refused. A batch that passed may have results in doubt."""

    batch_id: str
    name: str
    state: str
    simulated: bool
    results: tuple[Result, ...]
    sums: tuple[Result, ...]
    checks: tuple[Check, ...]
    faults: tuple[Fault, ...]
    json: Json = field(repr=False, compare=False)

    @classmethod
    def from_json(cls, analysis: Json) -> Self:
        return cls(
            batch_id=analysis["batchId"],
            name=analysis["name"],
            state=_word(analysis["state"], "ANALYSIS_STATE_"),
            simulated=analysis["simulated"],
            results=tuple(map(Result.from_json, analysis["results"])),
            sums=tuple(map(Result.from_json, analysis["sums"])),
            checks=tuple(map(Check.from_json, analysis["checks"])),
            faults=tuple(map(Fault.from_json, analysis["faults"])),
            json=analysis,
        )


@dataclass(frozen=True)
class FeedEntry:
    """The kind is approved, amended or assessed. Store the cursor with the results, and go on from it."""

    cursor: str
    kind: str
    time: datetime
    analysis: Analysis
    json: Json = field(repr=False, compare=False)

    @classmethod
    def from_json(cls, entry: Json) -> Self:
        kind, time = _word(entry["kind"], "FEED_ENTRY_KIND_"), datetime.fromisoformat(entry["time"])
        return cls(entry["cursor"], kind, time, Analysis.from_json(entry["analysis"]), entry)
