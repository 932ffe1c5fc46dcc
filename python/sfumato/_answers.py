"""The answer to a query, and why it is what it is."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from ._errors import InconsistentError, UnsettledError, checked

Status = Literal["exact", "bounds", "inconsistent"]


@dataclass(frozen=True, repr=False)
class Answer:
    """What a query comes to. `float(answer)` is its exact value, and raises if there is none.

    The answer to `all-instances?` has `rows`, one for each individual, and iterates over them.
    """

    query: str
    kind: Literal["degree", "verdict", "number", "list"]
    status: Status
    lower: float
    """The value lies between `lower` and `upper`, which are equal if it is exact."""
    upper: float
    reason: str | None
    """Why there are only bounds, such as "timeout"."""
    text: str
    individual: str | None = None
    left_out: int = 0
    """How many axioms of the files lie outside the logic. The answer is that of the rest."""
    verification: str | None = None
    shown: tuple[str, ...] = ()
    """The lines that the ontology's show statements ask for."""
    rows: tuple["Answer", ...] = ()
    digits: str | None = None
    """All digits of a value that a float would round. `Decimal` reads them."""
    conflict: str = field(default="", compare=False)
    """If the ontology is inconsistent, the axioms to blame, or how to find them."""

    def __float__(self) -> float:
        if self.status == "inconsistent":
            raise InconsistentError(self.conflict)
        if self.kind == "list":
            raise TypeError(f"{self.query} has a degree for each individual; iterate over it")
        if self.status == "bounds":
            raise UnsettledError(f"{self.query} is only known to be {self.text}; use .lower and .upper")
        return self.lower

    def __bool__(self) -> bool:
        """Whether the ontology is consistent, for `(sat?)`. A degree is neither true nor false."""
        if self.kind != "verdict":
            raise TypeError(f"the answer to {self.query} is neither true nor false; compare float(answer)")
        return self.status != "inconsistent" and float(self) == 1

    def __iter__(self) -> Iterator["Answer"]:
        if self.status == "inconsistent":
            raise InconsistentError(self.conflict)
        if self.kind != "list":
            raise TypeError(f"{self.query} has only one answer")
        return iter(self.rows)

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"<Answer to {self.query}: {f'{len(self.rows)} rows' if self.kind == 'list' else self.text}>"


def _answer(row: tuple[Any, ...]) -> Answer:
    query, kind, status, lower, upper, reason, text, individual, left_out, verification, shown, digits = row
    if status == "inconsistent":
        lower = upper = float("nan")
    return Answer(
        query,
        kind,
        status,
        lower,
        upper,
        None if reason == "none" else reason,
        text,
        individual or None,
        left_out,
        None if verification == "none" else verification,
        tuple(shown),
        digits=digits or None,
    )


def answer_in(reply: Mapping[str, Any], query: str) -> Answer:
    """Make the one answer of a reply, which may be a list."""
    rows = tuple(map(_answer, checked(reply)["answers"]))
    if not reply["lists_individuals"]:
        return rows[0]
    reason = next((row.reason for row in rows if row.status == "bounds"), None)
    text = "\n".join(f"{row.individual}  {row}" for row in rows)
    return Answer(
        query,
        "list",
        "bounds" if reason else "exact",
        0,
        1,
        reason,
        text,
        left_out=rows[0].left_out if rows else 0,
        rows=rows,
    )


@dataclass(frozen=True)
class Statement:
    """An axiom, in the fuzzyDL language and in the notation of the papers, with its place."""

    text: str
    notation: str
    file: str
    line: int

    def __str__(self) -> str:
        return self.text


def statements(rows: list[dict[str, Any]]) -> tuple[Statement, ...]:
    """Make them from the library's JSON."""
    return tuple(Statement(row["text"], row["notation"], row["file"], row["line"]) for row in rows)


@dataclass(frozen=True)
class Justification:
    """Axioms that alone force the answer, and the definitions of the datatypes that they use."""

    axioms: tuple[Statement, ...]
    definitions: tuple[Statement, ...]
    is_minimal: bool


@dataclass(frozen=True)
class Explanation:
    """Why an answer is what it is. It prints as a tree, and a notebook draws it."""

    answer: Answer
    justifications: tuple[Justification, ...]
    has_all: bool
    """Whether there is certainly no other justification."""
    model: dict[str, Any] | None = field(repr=False)
    """A model that goes no further than the answer, as in the command line's JSON."""
    text: str = field(repr=False)
    svg: str = field(repr=False)
    names_to_close: tuple[str, ...] = ()
    """If the degree is so low only because the world is open, `(closed …)` of these raises it."""

    def __str__(self) -> str:
        return self.text

    def _repr_svg_(self) -> str:
        return self.svg


def explanation_in(reply: Mapping[str, Any], query: str) -> Explanation:
    """Make it from a reply."""
    answer, report = answer_in(reply, query), reply["report"]
    found = tuple(
        Justification(statements(one["axioms"]), statements(one["definitions"]), one["minimal"])
        for one in report["justifications"]
    )
    return Explanation(
        answer,
        found,
        report["all"],
        report.get("model"),
        reply["text"].rstrip(),
        reply["svg"],
        tuple(report.get("close", {}).get("names", ())),
    )
