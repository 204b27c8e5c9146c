"""Cases, the design procedure and its files. Units are kN, m and kPa.

Read a case with `load_case` or build a `Case`, then `design`, `verify` or `view` it. `sweep` runs
a `Study` of many variants, and `size` finds the cheapest design.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from beamspring import NoSolutionError
    from workflows.api.design import DesignResult, design
    from workflows.api.verify import verify
    from workflows.api.view import view
    from workflows.common.errors import InputError
    from workflows.inputs.case import Case
    from workflows.inputs.reader import load_case
    from workflows.studies.sizing import size
    from workflows.studies.study import Study, load_study
    from workflows.studies.sweep import sweep

__all__ = [
    "Case",
    "DesignResult",
    "InputError",
    "NoSolutionError",
    "Study",
    "design",
    "load_case",
    "load_study",
    "size",
    "sweep",
    "verify",
    "view",
]

# Imported on first use, so that each command starts with only what it needs.
_HOMES = {
    "Case": "workflows.inputs.case",
    "DesignResult": "workflows.api.design",
    "InputError": "workflows.common.errors",
    "NoSolutionError": "beamspring",
    "Study": "workflows.studies.study",
    "design": "workflows.api.design",
    "load_case": "workflows.inputs.reader",
    "load_study": "workflows.studies.study",
    "size": "workflows.studies.sizing",
    "sweep": "workflows.studies.sweep",
    "verify": "workflows.api.verify",
    "view": "workflows.api.view",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return __all__
