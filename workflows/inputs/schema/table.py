"""The base of every table in an input file."""

import inspect
import re
import sys
from functools import cache
from typing import Any

from pydantic import BaseModel, ConfigDict

# A key with any further lines, and the docstring under it. Parsing would take ten times as long.
_DESCRIBED_KEY = re.compile(
    r'^    (\w+): .*\n(?:    [ )\]].*\n)*    """((?s:.*?))"""', re.MULTILINE
)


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
        source = inspect.getsource(sys.modules[module])
    except (OSError, TypeError):  # a frozen program or a notebook has no source
        return {}
    _, *parts = re.split(r"\nclass (\w+)", source)
    bodies = zip(parts[::2], parts[1::2], strict=True)
    return {name: dict(_DESCRIBED_KEY.findall(body)) for name, body in bodies}
