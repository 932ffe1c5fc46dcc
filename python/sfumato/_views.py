"""Results that show how the reasoner works. A notebook draws them, and `svg` is the picture."""

from dataclasses import dataclass, field

from . import _core
from ._answers import Answer, Statement, statements
from ._errors import raise_if_stopped


class Plot:
    """The membership functions of one feature, with the values of individuals."""

    title: str
    range: tuple[float, float]
    curves: dict[str, list[tuple[float, float]]]
    """For each datatype, its corners as a value and a degree."""

    def __init__(self, plot: _core.Plot) -> None:
        self._plot = plot
        self.title, self.range, self.curves = plot.title, (plot.low, plot.high), plot.curves()

    @property
    def svg(self) -> str:
        """The picture."""
        return self._plot.svg()

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return f"<Plot of {self.title}: {', '.join(self.curves)}>"


@dataclass(frozen=True)
class Forest:
    """The completion forest that the tableau built for a query."""

    answer: Answer
    nodes: int
    svg: str = field(repr=False)

    def _repr_svg_(self) -> str:
        return self.svg


@dataclass(frozen=True)
class AbsorptionStep:
    """One use of a rule, whose statement `absorption_rules()` has."""

    rule: str
    before: tuple[Statement, ...]
    after: tuple[Statement, ...]
    _trace: _core.Absorption = field(repr=False)
    _index: int = field(repr=False)

    @property
    def svg(self) -> str:
        """Where the axioms are after it, and which one it moved."""
        return self._trace.svg(self._index)

    def _repr_svg_(self) -> str:
        return self.svg


@dataclass(frozen=True)
class RuleTrial:
    """What a rule of absorption would make of an axiom."""

    rule: str
    results: tuple[str, ...]
    """None at all if the axiom would be dropped, or the rule is refused."""
    refusal: str | None
    """Why the rule may not be applied."""


@dataclass(frozen=True)
class Annotation:
    """What an OWL file says of an entity in words. Either may be empty."""

    label: str
    comment: str


class Absorption:
    """The partitions of the absorbed TBox."""

    sizes: dict[str, int]
    axioms: dict[str, tuple[Statement, ...]]
    """By partition. Those under "g" apply at every element, which is slow."""
    unabsorbed: dict[Statement, str]
    """Those, each with the reason that no rule applied."""
    steps: tuple[AbsorptionStep, ...]

    def __init__(self, trace: _core.Absorption) -> None:
        raise_if_stopped(trace.stopped)
        report = trace.report()
        self._trace = trace
        self.sizes = report["sizes"]
        self.axioms = {
            name: statements([row for row in report["axioms"] if row["partition"] == name])
            for name in [*self.sizes, "abox"]
        }
        self.unabsorbed = {statements([row])[0]: row["why"] for row in report["axioms"] if "why" in row}
        self.steps = tuple(
            AbsorptionStep(step["rule"], statements(step["before"]), statements(step["after"]), trace, index)
            for index, step in enumerate(report["steps"])
        )

    @property
    def svg(self) -> str:
        """The partitions side by side."""
        return self._trace.svg(None)

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return f"<Absorption {self.sizes}>"


@dataclass(frozen=True)
class Reduction:
    """A classical ontology that has a model just if the fuzzy one has. `str()` gives its text."""

    text: str = field(repr=False)
    degrees: tuple[float, ...]
    metrics: dict[str, tuple[int, int]]
    """Counts, before and after."""
    addition: str | None = field(repr=False)
    """What has been added since the reduction before, if that could be extended."""

    def __str__(self) -> str:
        return self.text


def absorption_rules() -> dict[str, str]:
    """Return what each rule of absorption does, by its id."""
    return dict(_core.absorption_rules())
