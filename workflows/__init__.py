"""Cases, the design procedure and its files. Units are kN, m and kPa."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from beamspring import NoSolutionError
    from workflows.analyses.verify import verify
    from workflows.common.errors import InputError
    from workflows.inputs.case import Case
    from workflows.inputs.reader import load_case
    from workflows.outputs.views.plotter import view
    from workflows.procedure.design import design
    from workflows.procedure.result import DesignResult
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
    "Case": "inputs.case",
    "DesignResult": "procedure.result",
    "InputError": "common.errors",
    "NoSolutionError": "procedure.cell.models",
    "Study": "studies.study",
    "design": "procedure.design",
    "load_case": "inputs.reader",
    "load_study": "studies.study",
    "size": "studies.sizing",
    "sweep": "studies.sweep",
    "verify": "analyses.verify",
    "view": "outputs.views.plotter",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
