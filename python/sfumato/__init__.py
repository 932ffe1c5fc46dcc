"""Sfumato, a reasoner for fuzzy description logics. Start with `Reasoner`."""

from . import _core
from ._answers import Answer, Explanation, Justification, Statement
from ._errors import Diagnostic, Error, InconsistentError, InputError, OntologyWarning, UnsettledError
from ._inspecting import ChangedDegree, CheckReport, ClassQuery, Difference, Fix, Problem, Relative
from ._least_change import (
    BrokenAxiom,
    Change,
    Conflict,
    Conflicts,
    Contrast,
    Part,
    Repair,
    RepairedTable,
    WhatIf,
)
from ._listings import (
    Hierarchy,
    Instance,
    Instances,
    Membership,
    Output,
    Outputs,
    Realization,
    Scores,
    Selection,
    Subsumption,
)
from ._reasoner import Reasoner
from ._views import (
    Absorption,
    AbsorptionStep,
    Annotation,
    Forest,
    Plot,
    Reduction,
    RuleTrial,
    absorption_rules,
)

__version__ = _core.version
__all__ = [
    "Absorption",
    "AbsorptionStep",
    "Annotation",
    "Answer",
    "BrokenAxiom",
    "Change",
    "ChangedDegree",
    "CheckReport",
    "ClassQuery",
    "Conflict",
    "Conflicts",
    "Contrast",
    "Diagnostic",
    "Difference",
    "Error",
    "Explanation",
    "Fix",
    "Forest",
    "Hierarchy",
    "InconsistentError",
    "InputError",
    "Instance",
    "Instances",
    "Justification",
    "Membership",
    "OntologyWarning",
    "Output",
    "Outputs",
    "Part",
    "Plot",
    "Problem",
    "Realization",
    "Reasoner",
    "Reduction",
    "Relative",
    "Repair",
    "RepairedTable",
    "RuleTrial",
    "Scores",
    "Selection",
    "Statement",
    "Subsumption",
    "UnsettledError",
    "WhatIf",
    "absorption_rules",
]

# Tracebacks and help() then show the names that users import.
for _name in __all__:
    globals()[_name].__module__ = __name__
