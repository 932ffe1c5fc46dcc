"""Exceptions and warnings, and how the library's diagnostics become them."""

import inspect
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

MAX_WARNINGS = 20


@dataclass(frozen=True)
class Diagnostic:
    """A message about a place. Lines and columns count from 1, and line 0 means no place."""

    message: str
    file: str = ""
    line: int = 0
    column: int = 0
    text: str = field(default="", repr=False)
    """All of that, with the line and a caret under the place."""

    def __str__(self) -> str:
        return self.text or self.message


class Error(Exception):
    """The base of Sfumato's exceptions."""


class InputError(Error, ValueError):
    """A text, table or query has errors, and nothing was changed.

    `file`, `line`, `column` and `message` are those of the first error. `diagnostics` has them all.
    """

    def __init__(self, *diagnostics: Diagnostic) -> None:
        super().__init__(*diagnostics)
        first = diagnostics[0]
        self.diagnostics = diagnostics
        self.message, self.file, self.line, self.column = first.message, first.file, first.line, first.column

    def __str__(self) -> str:
        return "\n".join(map(str, self.diagnostics))


class InconsistentError(Error, ValueError):
    """The ontology has no model, so there is no degree. `explain("(sat?)")` shows the conflict."""

    def __init__(self, message: str = "") -> None:
        super().__init__(message or 'the ontology is inconsistent; explain("(sat?)") says why')


class UnsettledError(Error, ValueError):
    """One number was asked for, and only bounds are known."""


class OntologyWarning(UserWarning):
    """Something that was read is probably a mistake, or was left out. `diagnostic` says where."""

    def __init__(self, diagnostic: Diagnostic) -> None:
        super().__init__(diagnostic)
        self.diagnostic = diagnostic


def _warn(diagnostic: Diagnostic) -> None:
    # The warning belongs to the first caller outside the package.
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(OntologyWarning(diagnostic), stacklevel=level)


def report(diagnostics: Iterable[tuple[bool, str, str, int, int, str]]) -> None:
    """Raise the errors, or else issue the warnings."""
    found = [(row[0], Diagnostic(*row[1:])) for row in diagnostics]
    if errors := [diagnostic for is_error, diagnostic in found if is_error]:
        raise InputError(*errors)
    for _, diagnostic in found[:MAX_WARNINGS]:
        _warn(diagnostic)
    if len(found) > MAX_WARNINGS:
        _warn(Diagnostic(f"and {len(found) - MAX_WARNINGS} more warnings"))


def raise_if_stopped(reason: str) -> None:
    """For work that has no bounds to give."""
    if reason == "memory":
        raise MemoryError("Sfumato ran out of memory, or past its limit on size")
    if reason != "none":
        raise TimeoutError("the time ran out")


def checked(reply: Mapping[str, Any]) -> Mapping[str, Any]:
    """Return a reply of the library once its diagnostics and its stop are dealt with."""
    report(reply["diagnostics"])
    raise_if_stopped(reply["stopped"])
    return reply
