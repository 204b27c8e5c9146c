"""Translation from English to Japanese. ja.toml is keyed by the English."""

import tomllib
from collections.abc import Callable
from functools import cache
from importlib import resources

from workflows.common.errors import InputError


def translator(language: str) -> Callable[[str], str]:
    if language not in ("en", "ja"):
        raise InputError(f'lang: must be "en" or "ja", not {language!r}')
    if language == "en":
        return str
    return lambda english: japanese().get(english, english)


@cache
def japanese() -> dict[str, str]:
    return tomllib.loads(resources.files(__package__).joinpath("ja.toml").read_text("utf-8"))
