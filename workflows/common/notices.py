"""Warnings, kept as wording and values apart so that a report can translate them."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from beamspring.sections.working import figure


class Notice:
    def __init__(self, wording: str, **values: Any) -> None:
        self.wording, self.values = wording, values

    def text(self, translate: Callable[[str], str] = str) -> str:
        """Put the values into the wording. A notice among them, or a list of notices, is too."""

        def worded(value: Any) -> Any:
            if isinstance(value, list) and all(isinstance(each, Notice) for each in value):
                return translate("; ").join(map(worded, value))
            return value.text(translate) if isinstance(value, Notice) else value

        return translate(self.wording).format(**{k: worded(v) for k, v in self.values.items()})

    def within(self, frame: "Notice") -> "Notice":
        """Give a notice that quotes this one the same rank."""
        return type(self)(frame.wording, **frame.values)


class Alert(Notice):
    """A notice of something that is likely to overturn the verdict. It is listed first."""


class Remark(Notice):
    """A notice of something that cannot change the verdict. It is listed after the others."""


class InNumbers(Notice):
    """A formula with its numbers put in, which reads the same in every language."""

    def text(self, translate: Callable[[str], str] = str) -> str:
        return self.wording.format(**{key: figure(value) for key, value in self.values.items()})


class Worked(NamedTuple):
    """A value in kN and m, and how it follows by hand."""

    value: float
    working: InNumbers


def of_each(by_name: Mapping[Any, Iterable[Notice]]) -> Iterator[Notice]:
    """Join the notices of several types or borings. One that not all have gets its owner's name."""
    owned = {name: distinct(notices) for name, notices in by_name.items()}
    counts = Counter(notice.text() for notices in owned.values() for notice in notices)
    said: set[str] = set()
    for name, notices in owned.items():
        for notice in notices:
            if name and counts[notice.text()] < len(owned):
                yield notice.within(Notice("{name}: {basis}", name=name, basis=notice))
            elif notice.text() not in said:
                said.add(notice.text())
                yield notice


def distinct(notices: Iterable[Notice]) -> tuple[Notice, ...]:
    """Keep each notice once, with the alerts first and the remarks last."""
    once = {notice.text(): notice for notice in notices}.values()
    return tuple(sorted(once, key=lambda each: {Alert: -1, Remark: 1}.get(type(each), 0)))
