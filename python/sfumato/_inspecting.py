"""Class queries, checks of an ontology, and differences between two."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from . import _core
from ._answers import Statement, statements
from ._listings import Listing


class Relative(NamedTuple):
    """A name that is "equivalent", "super", "sub" or "instance". `degree` is NaN if it has only bounds."""

    relation: str
    name: str
    degree: float
    lower: float
    upper: float


class ClassQuery(Listing[Relative]):
    """Where a class expression stands among the names: by relation, then best first."""

    def __init__(self, found: _core.ClassQuery) -> None:
        super().__init__(found)
        self._rows = found.report()["rows"]

    def _make_columns(self) -> dict[str, Sequence[Any]]:
        return {
            **{key: [row[key] for row in self._rows] for key in ("relation", "name")},
            "degree": [row.get("value", math.nan) for row in self._rows],
            **{key: [row.get(key, row.get("value")) for row in self._rows] for key in ("lower", "upper")},
        }

    def _make_row(self, cells: list[Any]) -> Relative:
        return Relative(*cells)

    def _repr_html_(self) -> str:
        return self._html_table()


@dataclass(frozen=True)
class Fix:
    """A least set of statements without which a problem is gone."""

    removed: tuple[Statement, ...]
    retract: str
    """The same, as `Reasoner.retract` takes them."""
    degree: float | None
    """For a single statement: the highest degree at which it could stay."""
    weakened: str | None
    """That statement, as `Reasoner.add` takes it."""


@dataclass(frozen=True)
class Problem:
    """Something that is wrong with an ontology."""

    kind: str
    subject: str
    """The class, the IRI, what was left out, or the query."""
    message: str
    file: str
    line: int
    axioms: tuple[Statement, ...]
    inheritors: tuple[str, ...]
    """The classes that are unsatisfiable because this one is."""
    fixes: tuple[Fix, ...]


@dataclass(frozen=True)
class CheckReport:
    """The problems of an ontology. It prints as the command line does."""

    status: str
    """It is "exact" if there is certainly no other problem."""
    summary: str
    problems: tuple[Problem, ...] = field(repr=False)
    text: str = field(repr=False)
    markdown: str = field(repr=False)

    def __str__(self) -> str:
        return self.text

    def _repr_markdown_(self) -> str:
        return self.markdown


def _problem_in(row: Mapping[str, Any]) -> Problem:
    fixes = tuple(
        Fix(statements(fix["removed"]), fix["retract"], fix.get("degree"), fix.get("weakened"))
        for fix in row["fixes"]
    )
    return Problem(
        row["kind"],
        row["subject"],
        row["message"],
        row["file"],
        row["line"],
        statements(row["axioms"]),
        tuple(row["inheritors"]),
        fixes,
    )


def check_report_in(reply: Mapping[str, Any]) -> CheckReport:
    """Make it from a reply."""
    problems = tuple(map(_problem_in, reply["problems"]))
    return CheckReport(reply["status"], reply["summary"], problems, reply["text"].strip(), reply["markdown"])


class ChangedDegree(NamedTuple):
    """A "subsumption", a "membership" or the "consistency". A degree is NaN if it has only bounds."""

    kind: str
    subject: str
    concept: str
    old: float
    new: float
    causes: list[str]


class Difference(Listing[ChangedDegree]):
    """The degrees that changed between two versions. It prints as the command line does."""

    removed: tuple[Statement, ...]
    added: tuple[Statement, ...]

    def __init__(self, reply: Mapping[str, Any]) -> None:
        self.status, self.reason, self.left_out = (
            reply["status"],
            reply.get("reason"),
            reply.get("left_out", 0),
        )
        self.removed = statements([row for row in reply["statements"] if not row["added"]])
        self.added = statements([row for row in reply["statements"] if row["added"]])
        self._reply = reply

    def _make_columns(self) -> dict[str, Sequence[Any]]:
        rows, texts = self._reply["changes"], [row["text"] for row in self._reply["statements"]]
        return {
            **{key: [row[key] for row in rows] for key in ("kind", "subject", "concept")},
            **{key: [row[key].get("value", math.nan) for row in rows] for key in ("old", "new")},
            "causes": [[texts[index] for index in row["causes"]] for row in rows],
        }

    def _make_row(self, cells: list[Any]) -> ChangedDegree:
        return ChangedDegree(*cells)

    def __repr__(self) -> str:
        return f"<Difference: {self._reply['summary']}>"

    def __str__(self) -> str:
        return str(self._reply["text"]).rstrip()
