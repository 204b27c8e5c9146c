"""Helpers for running our modules in processes of their own."""

import gc
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module, util
from pathlib import Path

# Python's own 700 new objects would make a building's design search its results again and again.
_BETWEEN_COLLECTIONS = 20_000


def module_command(module: str, function: str, *arguments: str) -> list[str]:
    """Build a command that calls our function without rerunning the user's script."""
    code = f"import {__name__} as p\nwith p.quick_imports(): from {module} import {function}"
    return [sys.executable, "-P", "-c", f"{code}\n{function}()", *arguments]


def module_environment(threads: int | None = None) -> dict[str, str]:
    """Build an environment in which a child process finds the same packages as this one."""
    paths = os.pathsep.join(path or str(Path.cwd()) for path in sys.path)
    pools = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "RAYON_NUM_THREADS")
    limits = dict.fromkeys(pools, str(threads)) if threads else {}
    return os.environ | {"PYTHONPATH": paths, "PYTHONIOENCODING": "utf-8"} | limits


@contextmanager
def quick_imports() -> Iterator[None]:
    """Speed up imports in a process of our own: pause garbage collection, and defer modules."""
    gc.disable()
    try:
        # scipy takes every name in numpy, and so would load these for a twentieth of a design.
        for name in ("f2py", "testing"):
            _load_on_first_use("numpy", name)
        yield
    finally:
        gc.freeze()
        gc.set_threshold(_BETWEEN_COLLECTIONS)
        gc.enable()


def _load_on_first_use(package: str, name: str) -> None:
    parent, whole = import_module(package), f"{package}.{name}"
    if whole not in sys.modules and (spec := util.find_spec(whole)) and spec.loader:
        spec.loader = util.LazyLoader(spec.loader)
        sys.modules[whole] = module = util.module_from_spec(spec)
        spec.loader.exec_module(module)
        setattr(parent, name, module)


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
