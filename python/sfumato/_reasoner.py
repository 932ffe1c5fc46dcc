"""The reasoner."""

import os
import pathlib
import sys
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, Literal, TypeVar

from . import _core
from ._answers import Answer, Explanation, answer_in, explanation_in
from ._errors import InconsistentError, checked, raise_if_stopped, report
from ._inspecting import CheckReport, ClassQuery, Difference, check_report_in
from ._least_change import Contrast, Repair, WhatIf, contrast_in
from ._listings import Hierarchy, Instances, Outputs, Realization, Scores, Selection
from ._tables import DateOrder, DecimalMark, as_cell, as_columns, as_settings, kept_copy
from ._views import Absorption, Annotation, Forest, Plot, Reduction, RuleTrial

Path = str | os.PathLike[str]
Logic = Literal["classical", "zadeh", "lukasiewicz", "goedel", "product"]
Syntax = Literal["fdl", "ofn", "owx", "owl", "ttl"]
Found = TypeVar("Found", bound="_core.Listing")


def _read(path: Path) -> tuple[str, bytes]:
    name = os.fspath(path)
    if name.lstrip().startswith("(") and not os.path.exists(name):
        raise FileNotFoundError(f"there is no file {name[:40]!r}; statements go to add()")
    with open(name, "rb") as file:
        # One byte past the limit is enough for the reader to refuse it.
        is_large = os.fstat(file.fileno()).st_size > _core.max_file_size
        return name, file.read(_core.max_file_size + 1 if is_large else -1)


def _names(names: str | Iterable[str]) -> list[str]:
    return [names] if isinstance(names, str) else list(names)


def _at_least(least: int, name: str, count: int) -> int:
    if count < least:
        raise ValueError(f"{name} must be at least {least}")
    return count


def _write(path: Path, text: str) -> None:
    if failure := _core.write_file(os.fsencode(path), text):
        raise OSError(f"cannot write {os.fspath(path)}: {failure}")


def _syntax_for(path: Path) -> Any:
    if syntax := _core.syntax_for(os.fspath(path)):
        return syntax
    raise ValueError("name the syntax, or a file that ends in .fdl, .ofn, .owx, .owl or .ttl")


class Reasoner:
    """An ontology and what has been derived from it.

    Every change is all or nothing: on an `InputError`, the ontology is as it was. A `timeout` is in seconds.
    When it is up, a question returns the bounds reached, and other work raises `TimeoutError`. Calls release
    the GIL, and Ctrl-C stops them. Threads take turns at one reasoner, so give each a `fork()`.
    """

    def __init__(
        self,
        *paths: Path,
        logic: Logic | None = None,
        rules: Literal["none", "paper", "full"] = "full",
        engine: Literal["auto", "milp"] = "auto",
        names: Literal["local", "label"] = "local",
        notation: Literal["logic", "manchester"] = "logic",
        threads: int | None = None,
        verify: bool = False,
        id_column: str | None = None,
        columns: Mapping[str, str] | None = None,
        decimal_mark: DecimalMark | None = None,
        date_order: DateOrder | None = None,
        encoding: str | None = None,
        timeout: float | None = None,
    ) -> None:
        """Read any number of ontologies and tables as one.

        Args:
            paths: Files in the fuzzyDL language, any syntax of OWL 2, CSV or TSV.
            logic: Overrides the one that the files declare.
            rules: The absorption rules to use. Like `engine`, they change the effort and no exact answer.
            names: What to call an OWL entity: the end of its IRI, or its label.
            notation: In which axioms and explanations are shown.
            threads: By default, one for each core.
            verify: Check a model of each answer against the axioms as written.
            id_column: As for `add_table`, like `columns`, `decimal_mark`, `date_order` and `encoding`.
        """
        count = 0 if threads is None else _at_least(1, "threads", threads)
        self._core = _core.Reasoner(logic or "", rules, engine, names, count, verify, notation)
        self._conflict = ""
        self._frames: tuple[Any, ...] = ()
        if paths:
            self._add_files(
                paths, as_settings(id_column, columns, decimal_mark, date_order, encoding), timeout
            )

    def _changed(self, reply: Mapping[str, Any]) -> Mapping[str, Any]:
        self._conflict = ""
        return checked(reply)

    def _describe_conflict(self, timeout: float | None) -> str:
        self._conflict = self._conflict or self._core.describe_inconsistency(timeout)
        return self._conflict

    def _consistent(self, found: Found, timeout: float | None) -> Found:
        if found.status == "inconsistent":
            raise InconsistentError(self._describe_conflict(timeout))
        return found

    def _answer(self, reply: Mapping[str, Any], query: str, timeout: float | None) -> Answer:
        answer = answer_in(reply, query)
        # Who only asks whether there is a model need not wait for the reason.
        is_void = answer.status == "inconsistent" and answer.kind != "verdict"
        return replace(answer, conflict=self._describe_conflict(timeout)) if is_void else answer

    def _add_files(
        self, paths: tuple[Path, ...], settings: "_core.TableSettings", timeout: float | None
    ) -> None:
        if not all(isinstance(path, str | bytes | os.PathLike) for path in paths):
            raise TypeError("these must be the paths of files; a data frame goes to add_table()")
        self._changed(self._core.add(timeout, list(map(_read, paths)), settings))

    def add(self, text: str | bytes, *, name: str = "input", timeout: float | None = None) -> None:
        """Add statements in any syntax. Messages call the text `name`."""
        if not isinstance(text, str | bytes):
            raise TypeError("add() takes a text; files go to add_files(), and tables to add_table()")
        source = name, text.encode() if isinstance(text, str) else text
        self._changed(self._core.add(timeout, [source], as_settings()))

    def add_files(
        self,
        *paths: Path,
        id_column: str | None = None,
        columns: Mapping[str, str] | None = None,
        decimal_mark: DecimalMark | None = None,
        date_order: DateOrder | None = None,
        encoding: str | None = None,
        timeout: float | None = None,
    ) -> None:
        """Add ontologies and tables, read as one. OWL imports are sought beside them."""
        self._add_files(paths, as_settings(id_column, columns, decimal_mark, date_order, encoding), timeout)

    def add_table(
        self,
        table: Any,
        *,
        id_column: str | None = None,
        columns: Mapping[str, str] | None = None,
        decimal_mark: DecimalMark | None = None,
        date_order: DateOrder | None = None,
        encoding: str | None = None,
        name: str | None = None,
        timeout: float | None = None,
    ) -> None:
        """Add the facts in a table. None, NaN, masked cells and empty texts are unknown.

        Args:
            table: A data frame of pandas, Polars or PyArrow, a dict of lists, or the path of a CSV file.
            id_column: It names each row's individual. By default that is `id`, `individual` or `name`.
            columns: For a header, the name in the ontology that it stands for, where the two differ.
            decimal_mark: That of numbers in texts, "." or ",". By default each column's cells show it.
            date_order: That of dates such as 01/02/2020, "dmy" or "mdy". By default the same.
            encoding: That of a file which is not in Unicode, such as "windows-1250".
            name: That of the `table` statement which describes it, and of the table in messages, where the
                header is line 1. By default it is the file's name, or "row". With no statement and no id
                column, rows are row1, row2 and so on, so give each such table its own name. A file takes
                the name only if a statement has it.
        """
        settings = as_settings(id_column, columns, decimal_mark, date_order, encoding)
        if isinstance(table, str | os.PathLike):
            path, text = _read(table)
            if name is not None and name in self._core.described_tables(None):
                path = name + "".join(pathlib.PurePath(path).suffixes[-2 if path.endswith(".gz") else -1 :])
            self._changed(self._core.add(timeout, [(path, text)], settings))
            return
        reply = self._core.add_table(timeout, name or "row", as_columns(table), settings)
        # A warning may be raised as an error, and the table is there all the same.
        if reply["stopped"] == "none" and not any(is_error for is_error, *_ in reply["diagnostics"]):
            self._frames += (kept_copy(table),)
        self._changed(reply)

    def fork(self) -> "Reasoner":
        """Return an independent reasoner that shares all that neither changes."""
        fork = object.__new__(type(self))
        fork.__dict__.update(self.__dict__, _core=self._core.fork())
        return fork

    def __copy__(self) -> "Reasoner":
        return self.fork()

    def __deepcopy__(self, memo: object) -> "Reasoner":
        return self.fork()

    def retract(self, text: str) -> list[str]:
        """Take back axioms, each written as it was added. Return those that were not there."""
        return list(self._changed(self._core.retract(text))["missing"])

    def forget(self, individual: str | int) -> None:
        """Take back every assertion that names the individual."""
        self._changed(self._core.forget(None, str(individual)))

    def set_value(self, individual: str | int, feature: str, value: Any) -> None:
        """Replace a feature's value by a number, text, truth value or date. None makes it unknown."""
        self._changed(self._core.set_value(str(individual), feature, as_cell(value)))

    def ask(self, query: str, *, timeout: float | None = None) -> Answer:
        """Answer a query such as "(min-instance? verdi GoodHotel)"."""
        return self._answer(self._core.ask(timeout, query), query, timeout)

    @property
    def queries(self) -> list[str]:
        """The queries that the added texts contain."""
        return self._core.stated_queries(None)

    def run(self, *, timeout: float | None = None) -> list[Answer]:
        """Answer those queries, each within the timeout."""
        return [
            self._answer(self._core.ask_stated(timeout, index), query, timeout)
            for index, query in enumerate(self.queries)
        ]

    def is_consistent(self, *, timeout: float | None = None) -> bool:
        """Say whether the ontology has a model. Raise `UnsettledError` if that stays open."""
        return bool(self.ask("(sat?)", timeout=timeout))

    def explain(self, query: str = "(sat?)", *, count: int = 1, timeout: float | None = None) -> Explanation:
        """Say why an answer is what it is, with up to `count` minimal sets of axioms."""
        return explanation_in(self._core.explain(timeout, query, _at_least(1, "count", count)), query)

    def explain_versus(self, query: str, other: str | int, *, timeout: float | None = None) -> Contrast:
        """For a query about an individual's degree, set that beside the degree of another, part by part."""
        reply = self._core.explain_versus(timeout, query, str(other))
        contrast = contrast_in(reply)
        if not contrast.parts and contrast.stopped is None:
            raise InconsistentError(self._describe_conflict(timeout))
        return contrast

    def query(self, expression: str, *, direct: bool = False, timeout: float | None = None) -> ClassQuery:
        """List the names that are equivalent to a class expression, above it and below it, and its instances.

        Args:
            expression: In Manchester syntax or the fuzzyDL language.
            direct: Keep only the nearest.
        """
        return ClassQuery(self._consistent(self._core.query(timeout, expression, direct), timeout))

    def diagnose(
        self, *, ignore: str | Iterable[str] = (), fixes: int = 3, timeout: float | None = None
    ) -> CheckReport:
        """Find what is wrong with the ontology, with root causes and fixes.

        Args:
            ignore: Any of "inconsistency", "unsatisfiable", "imports", "left-out" and "answers".
            fixes: At most so many for each problem.
        """
        return check_report_in(self._core.diagnose(timeout, _names(ignore), _at_least(0, "fixes", fixes)))

    def diff(self, older: "Reasoner", *, causes: int = 100, timeout: float | None = None) -> Difference:
        """List the statements, subsumptions and memberships that have changed since an older version.

        Args:
            causes: Where several statements have changed, seek the causes of only so many degrees.
        """
        return Difference(self._core.diff(timeout, older._core.fork(), _at_least(0, "causes", causes)))

    def repair(
        self,
        table: Any = None,
        *,
        weights: Mapping[str, float] | None = None,
        conflicts: bool = False,
        timeout: float | None = None,
    ) -> Repair:
        """Take the degrees in tables as estimates, and find the nearest that the ontology allows.

        The reasoner stays as it is. A row that no change can mend gets a warning; the others are repaired.

        Args:
            table: One to repair beside those that were added, of any kind that `add_table` takes.
            weights: What a change costs in a column, or in the scores of a concept or role; by default, 1.
            conflicts: List every row that must change, with the axioms that it breaks.
        """
        own = self
        if table is not None:
            own = self.fork()
            own.add_table(table, timeout=timeout)
        found = own._core.repair(timeout, list((weights or {}).items()), conflicts)
        report(found.diagnostics)
        if not found.tables:
            raise_if_stopped(own._consistent(found, timeout).reason)
        return Repair(found, own._frames, table is not None)

    def what_if(
        self,
        individual: str | int,
        concept: str,
        *,
        at_least: float | None = None,
        at_most: float | None = None,
        vary: str | Iterable[str] = (),
        timeout: float | None = None,
    ) -> WhatIf:
        """Find the least change of an individual's values and degrees that brings it to a degree.

        Args:
            at_least: The degree to reach; by default, 1. Or give `at_most`.
            vary: Features and concept names. By default, the individual's own that the concept depends on.
        """
        if at_least is not None and at_most is not None:
            raise ValueError("give at_least or at_most, not both")
        degree = next(aim for aim in (at_most, at_least, 1.0) if aim is not None)
        found = self._core.what_if(
            timeout, str(individual), concept, degree, at_most is not None, _names(vary)
        )
        report(found.diagnostics)
        if not self._consistent(found, timeout).has_started:
            raise_if_stopped(found.reason)
        return WhatIf(found)

    def instances(
        self, concept: str, *, top: int | None = None, min: float = 0, timeout: float | None = None
    ) -> Instances:
        """Rank the individuals in any concept: the best `top`, of those that reach `min`.

        Like the next five, it raises `InconsistentError` if the ontology has no model.
        """
        count = sys.maxsize if top is None else _at_least(0, "top", top)
        return Instances(self._consistent(self._core.instances(timeout, concept, count, min), timeout))

    def realize(
        self,
        individual: str | int | None = None,
        *,
        concepts: str | Iterable[str] = (),
        timeout: float | None = None,
    ) -> Realization:
        """List the degrees of an individual, or of all, in some concept names or in all."""
        found = self._core.score(timeout, _names(concepts), "" if individual is None else str(individual))
        return Realization(self._consistent(found, timeout))

    def score(
        self,
        concepts: str | Iterable[str] = (),
        *,
        of: str | None = None,
        keep_columns: bool = False,
        possible: bool = False,
        timeout: float | None = None,
    ) -> Scores:
        """Give the same with a row for each individual and a column for each concept.

        Args:
            of: A concept, or the name of a table. Only its individuals get a row, in the table's order.
            keep_columns: Add the cells of each row: as texts from a file, and as they are from a data frame.
            possible: Add the greatest degrees, which tell an unknown value from a known 0.
        """
        found = self._core.score_table(timeout, _names(concepts), of or "", keep_columns, possible)
        self._consistent(found.least, timeout)
        return Scores(found, self._frames if keep_columns else ())

    def defuzzify(
        self,
        concept: str,
        feature: str,
        *,
        method: Literal["centroid", "bisector", "som", "mom", "lom"] = "centroid",
        of: str | None = None,
        timeout: float | None = None,
    ) -> Outputs:
        """Give each individual, or each instance of `of`, the value that the rules in a concept give it."""
        return Outputs(
            self._consistent(self._core.defuzzify(timeout, concept, feature, method, of or ""), timeout)
        )

    def select(
        self, query: str, *, top: int | None = None, min: float = 0, timeout: float | None = None
    ) -> Selection:
        """Rank the answers to a SPARQL query, such as "SELECT * { ?h a :GoodHotel; :price ?p }"."""
        count = sys.maxsize if top is None else _at_least(0, "top", top)
        return Selection(self._consistent(self._core.select(timeout, query, count, min), timeout))

    def classify(self, *, all_pairs: bool = False, timeout: float | None = None) -> Hierarchy:
        """Find the degree to which each concept name subsumes each other, less what a path implies."""
        return Hierarchy(self._consistent(self._core.classify(timeout, all_pairs), timeout))

    def fit(
        self,
        features: str | Iterable[str] = (),
        *,
        terms: int = 3,
        method: Literal["c-means", "k-means", "quantiles"] = "c-means",
        timeout: float | None = None,
    ) -> str:
        """Return ranges and datatypes, such as LowPrice, that fit the known values. They can go to `add`."""
        return str(
            checked(self._core.fit(timeout, _names(features), _at_least(2, "terms", terms), method))["text"]
        )

    def plots(self) -> dict[str, Plot]:
        """Return the membership functions, by feature."""
        return {plot.title: Plot(plot) for plot in self._core.plots(None)}

    def output_plot(
        self, concept: str, feature: str, individual: str | int | None = None, *, timeout: float | None = None
    ) -> Plot:
        """Return the curve that `defuzzify` takes an individual's value from, with each rule."""
        found = self._core.output_plot(
            timeout, concept, feature, "" if individual is None else str(individual)
        )
        report(found.diagnostics)
        return Plot(found.plot)

    def forest(self, query: str = "(sat?)", *, timeout: float | None = None) -> Forest:
        """Answer a query, and keep the tableau's completion forest."""
        reply = self._core.forest(timeout, query)
        return Forest(answer_in(reply, query), reply["nodes"], reply["svg"])

    def absorb(self, *, steps: bool = True, timeout: float | None = None) -> Absorption:
        """Show how the TBox is absorbed. Without `steps` that is quicker."""
        return Absorption(self._core.absorb(timeout, steps))

    def try_rules(self, step: int) -> list[RuleTrial]:
        """Try the rules that fit the shape of the axiom that `absorb().steps[step]` starts from."""
        trials = self._core.try_rules(None, _at_least(0, "step", step))
        return [
            RuleTrial(trial["rule"], tuple(trial["results"]), trial["refusal"] or None) for trial in trials
        ]

    def annotations(self) -> dict[str, Annotation]:
        """Return the labels and comments that OWL files give, by the entity's name."""
        return {name: Annotation(label, comment) for name, label, comment in self._core.annotations(None)}

    def summary(self) -> dict[str, Any]:
        """Return the logic, the expressivity, and counts of names and axioms."""
        return self._core.summary(None)

    def statistics(self) -> dict[str, Any]:
        """Return the effort so far, and the axiom that forced a search."""
        return self._core.statistics(None)

    def convert(self, syntax: Syntax = "fdl", *, merge: bool = False, timeout: float | None = None) -> str:
        """Return the ontology as it is now, in any syntax; with `merge`, also all that it imports."""
        return str(checked(self._core.convert(timeout, syntax, merge))["text"])

    def save(self, path: Path, *, syntax: Syntax | None = None, merge: bool = False) -> None:
        """Write that to a file, all at once or not at all. By default its ending gives the syntax."""
        _write(path, self.convert(syntax or _syntax_for(path), merge=merge))

    def materialize(
        self,
        path: Path | None = None,
        *,
        syntax: Syntax | None = None,
        infer: str | Iterable[str] = ("subsumptions", "types", "roles", "values"),
        only_inferred: bool = False,
        timeout: float | None = None,
    ) -> str:
        """Return the ontology with what follows from it, and write that to `path` if there is one.

        Each axiom has its least degree. If the time runs out, what was found is written, with a warning.
        """
        syntax = syntax or ("fdl" if path is None else _syntax_for(path))
        text = str(checked(self._core.materialize(timeout, syntax, _names(infer), only_inferred))["text"])
        if not text:
            raise InconsistentError(self._describe_conflict(timeout))
        if path is not None:
            _write(path, text)
        return text

    def crisp(
        self,
        syntax: Syntax = "ofn",
        *,
        degrees: int | Iterable[float] = (),
        without: str | Iterable[str] = (),
        timeout: float | None = None,
    ) -> Reduction:
        """Reduce a Zadeh or Gödel ontology to a classical one.

        Args:
            degrees: Those to tell apart besides the ontology's own: so many evenly spaced ones, or a list.
            without: Optimisations to switch off, such as "fewer-elements".
        """
        even, listed = (
            (_at_least(2, "degrees", degrees), []) if isinstance(degrees, int) else (0, list(degrees))
        )
        reply = checked(self._core.crisp(timeout, syntax, even, listed, _names(without)))
        figures = reply["report"]
        metrics = {row["name"]: (row["original"], row["reduced"]) for row in figures["metrics"]}
        return Reduction(
            reply["text"],
            tuple(figures["degrees"]),
            metrics,
            reply["addition"] if figures["extension"] else None,
        )

    def smtlib(self, query: str = "(sat?)", *, timeout: float | None = None) -> str:
        """Return a justification and the answer's denial in SMT-LIB, to which Z3 or cvc5 says `unsat`."""
        return str(checked(self._core.smtlib(timeout, query))["text"])

    def milp(self, query: str = "(sat?)", *, timeout: float | None = None) -> str:
        """Return the papers' mixed integer program for a query, in CPLEX LP format."""
        return str(checked(self._core.milp(timeout, query))["text"])

    def __repr__(self) -> str:
        figures = self.summary()
        counts = f"{figures['classes']:,} concepts, {figures['individuals']:,} individuals"
        return f"<Reasoner in {figures['logic']} logic: {counts}>"
