"""Repairs, what it would take, and two individuals side by side."""

import csv
import html
import io
import math
from array import array
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _core
from ._answers import Statement, statements
from ._errors import report
from ._listings import Listing
from ._tables import cells_by_header, is_of_pandas

if TYPE_CHECKING:
    import pandas
    import polars


class Conflict(NamedTuple):
    """A row that contradicts the ontology. `change` is NaN if it was not repaired, and `status` says why."""

    individual: str
    change: float
    status: str
    axioms: list[str]
    file: str
    line: int


class BrokenAxiom(NamedTuple):
    """An axiom, and how many rows break it."""

    axiom: Statement
    rows: int


class Change(NamedTuple):
    """A feature's value or a degree, as it is and as it would have to be."""

    name: str
    old: float | bool | None
    new: float | bool


class Part(NamedTuple):
    """A row of a contrast: a concept, role or feature, with its degree, neighbour or value for each."""

    depth: int
    text: str
    first: str
    second: str
    difference: float


def _by_column(fields: Sequence[str], rows: Sequence[Sequence[Any]]) -> dict[str, Sequence[Any]]:
    return {name: [row[index] for row in rows] for index, name in enumerate(fields)}


class Conflicts(Listing[Conflict]):
    """The rows that contradict the ontology, worst first."""

    def __init__(self, found: _core.Repair, reply: Mapping[str, Any]) -> None:
        self._take_outcome(found)
        self._reply = reply

    def _make_columns(self) -> dict[str, Sequence[Any]]:
        texts = [axiom["text"] for axiom in self._reply["axioms"]]
        rows = [
            Conflict(
                row["individual"],
                math.nan if row["change"] is None else row["change"],
                row["status"],
                [texts[index] for index in row["axioms"]],
                row["file"],
                row["line"],
            )
            for row in self._reply["conflicts"]
        ]
        return _by_column(Conflict._fields, rows)

    def _make_row(self, cells: list[Any]) -> Conflict:
        return Conflict(*cells)

    def _repr_html_(self) -> str:
        return self._html_table()


class RepairedTable(Listing[dict[str, Any]]):
    """A table as it came, with the repaired degrees and a last column `change`.

    The rows of a file have texts in their cells; its data frames are read from those as CSV.
    """

    name: str
    text: str
    """For a file: all of it as CSV."""

    def __init__(self, found: _core.Repair, table: _core.RepairedTable, frames: Sequence[Any]) -> None:
        self._take_outcome(found)
        self.name, self.text = table.name, table.text
        self._frame = None if table.origin is None else frames[table.origin]
        self._degrees = {header: array("d", cells) for header, cells in table.columns().items()}
        self._change_header = table.change_header

    def _repaired(self, headers: Sequence[Any], size: int) -> dict[Any, "array[float]"]:
        """Return the new columns under the frame's own headers. Empty rows at its end were not read."""
        own = {str(header).strip(): header for header in headers}
        return {
            own.get(header, header): cells
            + array("d", [0 if header == self._change_header else math.nan]) * (size - len(cells))
            for header, cells in self._degrees.items()
        }

    def _make_columns(self) -> dict[str, Sequence[Any]]:
        if self._frame is None:
            headers, *rows = csv.reader(io.StringIO(self.text, newline=""))
            return _by_column(headers, rows)
        columns: dict[str, Sequence[Any]] = dict(cells_by_header(self._frame))
        return columns | self._repaired(list(columns), len(next(iter(columns.values()))))

    def _make_row(self, cells: list[Any]) -> dict[str, Any]:
        return dict(zip(self._columns, cells, strict=True))

    def to_pandas(self) -> "pandas.DataFrame":
        """Return a pandas data frame. If it came as one, it keeps its index and its other columns."""
        import numpy
        import pandas

        if self._frame is None:
            return pandas.read_csv(io.StringIO(self.text), float_precision="round_trip")
        if not is_of_pandas(self._frame):
            return super().to_pandas()
        given = self._frame
        repaired = self._repaired(list(given.columns), len(given))
        columns = {header: given[header].array for header in given.columns}
        return pandas.DataFrame(
            columns | {header: numpy.array(cells) for header, cells in repaired.items()}, index=given.index
        )

    def to_polars(self) -> "polars.DataFrame":
        """Return a Polars data frame."""
        import polars

        if self._frame is None:
            return polars.read_csv(self.text.encode(), infer_schema_length=None)
        if not isinstance(self._frame, polars.DataFrame):
            return super().to_polars()
        repaired = self._repaired(self._frame.columns, len(self._frame))
        return self._frame.with_columns(
            polars.Series(header, cells, polars.Float64).fill_nan(None) for header, cells in repaired.items()
        )

    def _repr_html_(self) -> str:
        return self._html_table()


class Repair:
    """The degrees nearest to the scores that the ontology allows."""

    status: str
    """It is "exact"; "bounds" if a smaller change might do; or "inconsistent" if a row cannot be mended."""
    reason: str | None
    change: float
    at_least: float
    """No repair changes less."""
    tables: list[RepairedTable]
    """Those that have degrees, in the order in which they were read."""
    conflicts: Conflicts
    """Unless they were asked for, only the rows that were not repaired exactly."""
    axioms: list[BrokenAxiom]
    """Those that most rows break first."""

    def __init__(self, found: _core.Repair, frames: Sequence[Any], is_last_meant: bool) -> None:
        reply = found.report()
        self.status, self.reason = found.status, None if found.reason == "none" else found.reason
        self.change, self.at_least = reply["change"], reply["at_least"]
        self.tables = [RepairedTable(found, table, frames) for table in found.tables]
        self.conflicts = Conflicts(found, reply)
        self.axioms = [
            BrokenAxiom(axiom, row["rows"])
            for axiom, row in zip(statements(reply["axioms"]), reply["axioms"], strict=True)
        ]
        self._words = found.describe()
        self._is_last_meant = is_last_meant

    @property
    def table(self) -> RepairedTable:
        """The table that was given to `repair`, or else the only one."""
        if len(self.tables) > 1 and not self._is_last_meant:
            raise ValueError(f"there are {len(self.tables)} repaired tables; take one of `tables`")
        return self.tables[-1]

    def to_pandas(self) -> "pandas.DataFrame":
        """Return that table as a pandas data frame."""
        return self.table.to_pandas()

    def to_polars(self) -> "polars.DataFrame":
        """Return that table as a Polars data frame."""
        return self.table.to_polars()

    def __repr__(self) -> str:
        return f"<Repair: {self._words}>"


class WhatIf(Listing[Change]):
    """The least change that brings an individual to a degree. It prints as a sentence."""

    reached: bool
    """If not, the changes give the best degree in reach."""
    before: float
    after: float
    """The least degree that a reasoner with these changes gave."""
    distance: float
    """The sum of the changes, each as a part of its range."""
    varied: list[str]

    def __init__(self, found: _core.WhatIf) -> None:
        self._take_outcome(found)
        reply = self._reply = found.report()
        self.reached, self.before, self.after = reply["reached"], reply["before"], reply["after"]
        self.distance, self.varied = reply["distance"], reply["varied"]

    def _make_columns(self) -> dict[str, Sequence[Any]]:
        return {key: [change[key] for change in self._reply["changes"]] for key in ("name", "from", "to")}

    def _make_row(self, cells: list[Any]) -> Change:
        return Change(*cells)

    def __repr__(self) -> str:
        return str(self._reply["text"])


@dataclass(frozen=True)
class Contrast:
    """How the degrees of two individuals come about, side by side. It prints as a table."""

    individuals: tuple[str, str]
    parts: tuple[Part, ...]
    """The rows of a tree. Of those below one, the part that differs most comes first."""
    stopped: str | None
    text: str = field(repr=False)

    def __str__(self) -> str:
        return self.text

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(self.text)}</pre>"


def contrast_in(reply: Mapping[str, Any]) -> Contrast:
    """Make it from a reply."""
    report(reply["diagnostics"])
    found = reply["report"]
    parts = tuple(
        Part(part["depth"], part["text"], part["sides"][0], part["sides"][1], part["difference"])
        for part in found["parts"]
    )
    return Contrast(tuple(found["individuals"]), parts, found.get("stopped"), reply["text"].rstrip())
