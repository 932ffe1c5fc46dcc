"""Hands a table to the library as columns."""

import datetime
import decimal
import math
import numbers
from array import array
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal

if TYPE_CHECKING:
    from ._core import TableSettings

NUMBERS, TRUTH_VALUES, TEXTS, DIGITS = range(4)
Cell = float | decimal.Decimal | str | bool | None
Column = tuple[str, int, bytes | list[str]]
DecimalMark = Literal[".", ","]
DateOrder = Literal["dmy", "mdy"]


def as_settings(
    id_column: str | None = None,
    columns: Mapping[str, str] | None = None,
    decimal_mark: DecimalMark | None = None,
    date_order: DateOrder | None = None,
    encoding: str | None = None,
) -> "TableSettings":
    """Say how tables are to be read."""
    pairings = list((columns or {}).items())
    return id_column or "", pairings, decimal_mark or "auto", date_order or "auto", encoding or ""


def _as_number(value: decimal.Decimal) -> float | decimal.Decimal | None:
    """Keep it as it is if a float would round it, so that two long ids stay two."""
    if value.is_nan():
        return None
    nearest = float(value)
    return nearest if decimal.Decimal(repr(nearest)) == value else value


def as_cell(value: Any) -> Cell:
    """Turn a value of Python, NumPy or pandas into one of the kinds that the library has."""
    if value is None or isinstance(value, str | bool):
        return value
    kind = getattr(getattr(value, "dtype", None), "kind", "")
    if type(value).__name__ in ("NAType", "NaTType", "MaskedConstant") or (kind == "M" and value != value):
        return None
    if kind == "b":
        return bool(value)
    if kind == "M":
        return str(value)
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, numbers.Integral):
        return float(value) if abs(int(value)) < 2**53 else decimal.Decimal(int(value))
    if isinstance(value, decimal.Decimal):
        return _as_number(value)
    if isinstance(value, numbers.Real):
        # Through its digits, since the 0.1 of a 32-bit float stands for 0.1 too.
        number = float(str(value)) if kind == "f" else float(value)
        return None if math.isnan(number) else number
    raise TypeError(f"{value!r} is no number, truth value, text or date")


def _as_text(cell: Cell) -> str:
    if isinstance(cell, float):
        return str(cell).removesuffix(".0")
    if isinstance(cell, decimal.Decimal):
        return f"{cell:f}"
    return "" if cell is None else str(cell).lower() if isinstance(cell, bool) else cell


def _column(header: str, values: Any) -> Column:
    if isinstance(values, str | bytes) or not isinstance(values, Iterable):
        raise TypeError(f"the column {header!r} must be a list of cells")
    given: Any = values
    if str(getattr(given, "dtype", "")) == "float64" and getattr(given, "ndim", 0) == 1:
        plain = given.to_numpy() if hasattr(given, "to_numpy") else given
        return header, NUMBERS, (plain.filled(math.nan) if hasattr(plain, "filled") else plain).tobytes()
    try:
        cells = [as_cell(value) for value in (given.array if hasattr(given, "iloc") else given)]
    except TypeError as error:
        raise TypeError(f"in the column {header!r}, {error}") from None
    types = set(map(type, cells)) - {type(None)}
    if types <= {float} or types == {bool}:
        packed = array("d", (math.nan if cell is None else float(cell) for cell in cells))
        return header, TRUTH_VALUES if types == {bool} else NUMBERS, packed.tobytes()
    return header, DIGITS if types <= {float, decimal.Decimal} else TEXTS, list(map(_as_text, cells))


def _without_index(frame: Any) -> Any:
    # An index that has a name, or is no mere count, says what the rows are called.
    if any(name is not None for name in frame.index.names):
        frame = (
            frame.reset_index(allow_duplicates=True)
            if not set(frame.index.names) & set(frame.columns)
            else frame
        )
    elif frame.index.dtype.kind not in "iu" and not {"id", "individual", "name"} & {
        str(header).lower() for header in frame.columns
    }:
        frame = frame.reset_index(names="id")
    return frame.reset_index(drop=True).rename(columns=str)


def is_of_pandas(table: Any) -> bool:
    """Tell without importing pandas."""
    return hasattr(table, "iloc") and hasattr(table, "columns")


def _pandas_columns(frame: Any) -> object:
    if hasattr(frame, "__arrow_c_stream__"):
        try:
            return frame.__arrow_c_stream__()
        except (ImportError, TypeError, ValueError, OverflowError):
            pass  # That needs a working PyArrow and no column of mixed types; the way below does not.
    return [_column(header, values) for header, values in frame.items()]


def as_columns(table: Any) -> object:
    """Return an Arrow stream, or a list of columns."""
    if is_of_pandas(table):
        return _pandas_columns(_without_index(table))
    if hasattr(table, "__arrow_c_stream__"):
        return table.__arrow_c_stream__()
    if isinstance(table, Mapping):
        return [_column(str(header), values) for header, values in table.items()]
    raise TypeError(f"a table is a data frame, a dict of lists or a path, and not {type(table).__name__}")


def kept_copy(table: Any) -> Any:
    """Return what `cells_by_header` needs later. It shares the cells, and not the list of columns."""
    if is_of_pandas(table):
        return table.copy(deep=False)
    if isinstance(table, Mapping):
        return {header: cells if hasattr(cells, "dtype") else list(cells) for header, cells in table.items()}
    return table.clone() if hasattr(table, "clone") else table


def cells_by_header(table: Any) -> dict[str, list[Any]]:
    """Return the cells of a table as they were given."""
    if is_of_pandas(table):
        return {header: cells.tolist() for header, cells in _without_index(table).items()}
    if isinstance(table, Mapping):
        return {str(header): list(cells) for header, cells in table.items()}
    if hasattr(table, "to_pydict"):
        return dict(table.to_pydict())
    if hasattr(table, "get_columns"):
        return {column.name: column.to_list() for column in table.get_columns()}
    raise TypeError(f"the columns of a {type(table).__name__} cannot be read again; pass a data frame")
