"""The base of every table in an input file."""

import ast
import inspect
import sys
from functools import cache
from itertools import pairwise
from typing import Any

from pydantic import BaseModel, ConfigDict


class Table(BaseModel):
    """A TOML table: frozen, and strict about its keys.

    The docstring under a key describes it in editors, help(), `headlock schema` and the manual.
    """

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @classmethod
    def __pydantic_init_subclass__(cls, **options: Any) -> None:
        # pydantic's use_attribute_docstrings parses class by class, and adds 0.1 s to start-up.
        for key, text in _key_docstrings(cls.__module__).get(cls.__name__, {}).items():
            if key in cls.model_fields:
                cls.model_fields[key].description = " ".join(text.split())


@cache
def _key_docstrings(module: str) -> dict[str, dict[str, str]]:
    try:
        tree = ast.parse(inspect.getsource(sys.modules[module]))
    except (OSError, TypeError):  # a frozen program or a notebook has no source
        return {}
    return {
        table.name: {
            key.target.id: str(below.value.value)
            for key, below in pairwise(table.body)
            if isinstance(key, ast.AnnAssign) and isinstance(key.target, ast.Name)
            if isinstance(below, ast.Expr) and isinstance(below.value, ast.Constant)
        }
        for table in tree.body
        if isinstance(table, ast.ClassDef)
    }
