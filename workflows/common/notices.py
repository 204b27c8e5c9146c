"""Warnings, kept as wording and values apart so that a report can translate them."""

from collections.abc import Callable
from typing import Any


class Notice:
    def __init__(self, wording: str, **values: Any) -> None:
        self.wording, self.values = wording, values

    def text(self, translate: Callable[[str], str] = str) -> str:
        return translate(self.wording).format(**self.values)


class RangeNotice(Notice):
    """Says that the improvement's size is outside the range that the method was made for."""
