"""Results with many rows: instances, realizations, scores, selections and hierarchies."""

import html
import math
from array import array
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar, overload

from . import _core
from ._errors import report
from ._tables import cells_by_header

if TYPE_CHECKING:
    import pandas
    import polars

Row = TypeVar("Row")
SHOWN_ROWS = 20


class Instance(NamedTuple):
    """An individual's degree in a concept. `degree` is NaN where there are only bounds."""

    individual: str
    degree: float
    lower: float
    upper: float


class Membership(NamedTuple):
    """The same, with the concept."""

    individual: str
    concept: str
    degree: float
    lower: float
    upper: float


class Subsumption(NamedTuple):
    """The degree to which every `sub` is a `super`."""

    sub: str
    super: str
    degree: float
    lower: float
    upper: float


class Output(NamedTuple):
    """The value that a controller gives an individual. It is NaN where `reason` says why there is none."""

    individual: str
    value: float
    height: float
    reason: str


def graded(bounds: tuple[bytes, bytes], is_exact: bool) -> dict[str, Sequence[Any]]:
    """Make the columns `degree`, `lower` and `upper`."""
    lower, upper = array("d", bounds[0]), array("d", bounds[1])
    degree = (
        lower
        if is_exact
        else array("d", (low if low == high else math.nan for low, high in zip(lower, upper, strict=True)))
    )
    return {"degree": degree, "lower": lower, "upper": upper}


class Listing(Sequence[Row]):
    """Rows that also come as a data frame."""

    status: str
    """Whether all degrees are "exact", or some only have "bounds"."""
    reason: str | None
    """Why there are only bounds, such as "timeout"."""
    left_out: int
    """How many axioms of the files lie outside the logic. The degrees are those of the rest."""

    def __init__(self, found: "_core.Listing") -> None:
        report(found.diagnostics)
        self._take_outcome(found)

    def _take_outcome(self, found: "_core.Listing") -> None:
        self.status, self.left_out = found.status, found.left_out
        self.reason = None if found.reason == "none" else found.reason

    def _make_columns(self) -> dict[str, Sequence[Any]]:
        raise NotImplementedError

    def _make_row(self, cells: list[Any]) -> Row:
        raise NotImplementedError

    @cached_property
    def _columns(self) -> dict[str, Sequence[Any]]:
        return self._make_columns()

    def __len__(self) -> int:
        return len(next(iter(self._columns.values())))

    def __iter__(self) -> Iterator[Row]:
        return (self._make_row(list(cells)) for cells in zip(*self._columns.values(), strict=True))

    @overload
    def __getitem__(self, index: int) -> Row: ...
    @overload
    def __getitem__(self, index: slice) -> list[Row]: ...
    def __getitem__(self, index: int | slice) -> Row | list[Row]:
        if isinstance(index, slice):
            return [self[i] for i in range(len(self))[index]]
        return self._make_row([column[index] for column in self._columns.values()])

    def to_dict(self) -> dict[str, list[Any]]:
        """Return a list for each column."""
        return {header: list(column) for header, column in self._columns.items()}

    def to_pandas(self) -> "pandas.DataFrame":
        """Return a pandas data frame."""
        import numpy
        import pandas

        return pandas.DataFrame(
            {
                header: numpy.array(column)
                if isinstance(column, array)
                else pandas.Series(column, dtype=None if column else str)
                for header, column in self._columns.items()
            }
        )

    def to_polars(self) -> "polars.DataFrame":
        """Return a Polars data frame, with null where a degree has only bounds. Long numbers are texts."""
        import polars

        types = {
            header: polars.Float64 for header, column in self._columns.items() if isinstance(column, array)
        }
        columns = self.to_dict()
        frame = polars.DataFrame(columns, schema_overrides=types, strict=False)
        # What no type of Polars can hold would become null.
        lossy = [header for header in columns if frame[header].null_count() > columns[header].count(None)]
        texts = [
            polars.Series(header, [cell if cell is None else str(cell) for cell in columns[header]])
            for header in lossy
        ]
        return frame.with_columns(texts).fill_nan(None)

    def _shown(self) -> tuple[list[list[str]], str]:
        columns = [
            [
                header,
                *(f"{cell:.6g}" if isinstance(cell, float) else str(cell) for cell in column[:SHOWN_ROWS]),
            ]
            for header, column in self._columns.items()
        ]
        notes = [f"{len(self):,} rows"] if len(self) > SHOWN_ROWS else []
        notes += [f"some degrees only have bounds ({self.reason})"] if self.status == "bounds" else []
        notes += [f"{self.left_out} axioms were left out"] if self.left_out else []
        return columns, "; ".join(notes)

    def __repr__(self) -> str:
        columns, note = self._shown()
        padded = [[cell.ljust(max(map(len, column))) for cell in column] for column in columns]
        return "\n".join([*("  ".join(cells).rstrip() for cells in zip(*padded, strict=True)), note]).rstrip()

    def _html_table(self) -> str:
        columns, note = self._shown()
        rows = [
            "".join(f"<{'td' if i else 'th'}>{html.escape(cell)}</{'td' if i else 'th'}>" for cell in cells)
            for i, cells in enumerate(zip(*columns, strict=True))
        ]
        return f"<table><tr>{'</tr><tr>'.join(rows)}</tr></table><p>{html.escape(note)}</p>"


class _Degrees(Listing[Row]):
    unsettled: list[str]
    """The individuals that may have degrees which are not listed."""

    def __init__(self, found: _core.Realization) -> None:
        super().__init__(found)
        self._found = found
        self.unsettled = found.unsettled()


class Instances(_Degrees[Instance]):
    """The individuals in a concept, best first, without those at 0."""

    def _make_columns(self) -> dict[str, Sequence[Any]]:
        return {"individual": self._found.names()[0], **graded(self._found.bounds(), self.status == "exact")}

    def _make_row(self, cells: list[Any]) -> Instance:
        return Instance(*cells)

    def _repr_html_(self) -> str:
        return self._html_table()


class Realization(_Degrees[Membership]):
    """The degrees of individuals in concept names, without those at 0. A notebook draws a heat map."""

    def _make_columns(self) -> dict[str, Sequence[Any]]:
        individuals, concepts = self._found.names()
        return {
            "individual": individuals,
            "concept": concepts,
            **graded(self._found.bounds(), self.status == "exact"),
        }

    def _make_row(self, cells: list[Any]) -> Membership:
        return Membership(*cells)

    def _repr_svg_(self) -> str:
        return self._found.svg()


class Scores(_Degrees[dict[str, Any]]):
    """A row for each individual and a column for each concept, with NaN where there are only bounds."""

    def __init__(self, found: _core.ScoreTable, frames: Sequence[Any] = ()) -> None:
        super().__init__(found.least)
        self._table = found
        self._kept: dict[str, list[Any]] = {
            header: found.kept_column(index) for index, header in enumerate(found.kept_headers)
        }
        if frames:
            self._keep_cells(frames)

    def _keep_cells(self, frames: Sequence[Any]) -> None:
        origins = self._table.origins()
        for table in sorted({origin[0] for origin in origins if origin}):
            rows = [
                (index, origin[1]) for index, origin in enumerate(origins) if origin and origin[0] == table
            ]
            for header, cells in cells_by_header(frames[table]).items():
                column = self._kept.setdefault(header, [None] * len(origins))
                for index, row in rows:
                    column[index] = cells[row]
        self._table.kept_headers = list(self._kept)

    def _make_columns(self) -> dict[str, Sequence[Any]]:
        first, *others = self._table.headers()
        degrees = [array("d", cells) for cells in self._table.degrees()]
        columns: list[Sequence[Any]] = [self._found.individuals, *self._kept.values(), *degrees]
        return dict(zip([f"*{first}" if first in others else first, *others], columns, strict=True))

    def _make_row(self, cells: list[Any]) -> dict[str, Any]:
        return dict(zip(self._columns, cells, strict=True))

    def _repr_html_(self) -> str:
        return self._html_table()


class Outputs(Listing[Output]):
    """A controller's value for each individual, in the order of the tables."""

    def __init__(self, found: _core.Defuzzification) -> None:
        super().__init__(found)
        self._found = found

    def _make_columns(self) -> dict[str, Sequence[Any]]:
        individuals, values, heights, reasons = self._found.columns()
        return dict(
            zip(Output._fields, (individuals, array("d", values), array("d", heights), reasons), strict=True)
        )

    def _make_row(self, cells: list[Any]) -> Output:
        return Output(*cells)

    def _repr_html_(self) -> str:
        return self._html_table()


class Selection(Listing[dict[str, Any]]):
    """The rows of a SPARQL query: its variables, then `degree`, `lower` and `upper`. ASK has one row.

    Numbers are floats. In a column where a float would round one, all are of type `int` or `Decimal`.
    """

    variables: list[str]
    has_all_rows: bool
    """If not, the reasoner was stopped before it had found them all."""

    def __init__(self, found: _core.Selection) -> None:
        super().__init__(found)
        self._found = found
        self.variables, self.has_all_rows = found.variables, found.has_all_rows

    def _make_columns(self) -> dict[str, Sequence[Any]]:
        degrees = graded(self._found.bounds(), self.status == "exact")
        headers = [f"?{name}" if name in degrees else name for name in self.variables]
        return {**dict(zip(headers, self._found.columns(), strict=True)), **degrees}

    def _make_row(self, cells: list[Any]) -> dict[str, Any]:
        return dict(zip(self._columns, cells, strict=True))

    def _repr_html_(self) -> str:
        return self._html_table()


class Hierarchy(Listing[Subsumption]):
    """The graded subsumptions between concept names. A notebook draws them."""

    concepts: list[str]

    def __init__(self, found: _core.Hierarchy) -> None:
        super().__init__(found)
        self._found = found
        self.concepts = found.concepts

    def _make_columns(self) -> dict[str, Sequence[Any]]:
        subs, supers = self._found.names()
        return {"sub": subs, "super": supers, **graded(self._found.bounds(), self.status == "exact")}

    def _make_row(self, cells: list[Any]) -> Subsumption:
        return Subsumption(*cells)

    def to_svg(self, focus: str = "*top*") -> str:
        """Draw a small hierarchy whole; of a large one, what lies above and below `focus`."""
        if focus not in self.concepts:
            raise ValueError(f"the hierarchy has no concept {focus!r}")
        return self._found.svg(self.concepts.index(focus))

    def _repr_svg_(self) -> str | None:
        return self.to_svg() if self.concepts else None
