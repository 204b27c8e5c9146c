"""Warnings, kept as wording and values apart so that a report can translate them."""

from collections.abc import Callable, Iterable
from typing import Any


class Notice:
    def __init__(self, wording: str, **values: Any) -> None:
        self.wording, self.values = wording, values

    def text(self, translate: Callable[[str], str] = str) -> str:
        """Put the values into the wording. A value that is itself a notice is translated too."""
        values = {
            name: value.text(translate) if isinstance(value, Notice) else value
            for name, value in self.values.items()
        }
        return translate(self.wording).format(**values)


def distinct(notices: Iterable[Notice]) -> tuple[Notice, ...]:
    return tuple({notice.text(): notice for notice in notices}.values())
