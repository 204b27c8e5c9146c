"""An HTML page built piece by piece. All text is escaped here, so none can become markup."""

import base64
import re
from collections.abc import Callable, Iterable, Sequence
from html import escape
from importlib import resources
from typing import Any

from workflows.common.language import translator
from workflows.outputs.formats.text import number

Translate = Callable[[str], str]
_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
_SUBSCRIPT = r"(?<![A-Za-z_.])([A-Za-zαδγτ])_([A-Za-z0-9]{1,3})(?![A-Za-z_])"
_EXPONENT = r"\^(−?[½¾⅓αβ]|\d\.\d|\(1/12\))"


class Symbols(str):
    """Trusted text of our own, in which k_h0 and the like are set with subscripts."""


def _markup(text: str) -> str:
    if not isinstance(text, Symbols):
        return escape(text)
    lowered = re.sub(_SUBSCRIPT, r"\1<sub>\2</sub>", escape(text))
    return re.sub(_EXPONENT, lambda power: f"<sup>{power[1].strip('()')}</sup>", lowered)


class Document:
    def __init__(self, language: str, pictures: dict[str, bytes], captions: dict[str, str]) -> None:
        self.language, self.t = language, translator(language)
        self._pictures, self._captions = pictures, captions
        self._parts: list[str] = []
        self._sections = self._figures = 0

    def add(self, tag: str, text: str, style: str = "") -> None:
        self._parts.append(f'<{tag} class="{style}">{_markup(text)}</{tag}>')

    def section(self, title: str) -> None:
        self._sections += 1
        self.add("h2", f"{self._sections}. {title}")

    def say(self, wording: str, **values: Any) -> None:
        """Add a paragraph, translated and with `values` filled in."""
        self.add("p", Symbols(self.t(wording).format(**values)))

    def formula(self, *lines: str) -> None:
        self.add("p", Symbols("\n".join(lines)), "formula")

    def bullets(self, items: Iterable[str], style: str = "") -> None:
        listed = "".join(f"<li>{escape(item)}</li>" for item in items)
        self._parts.append(f'<ul class="{style}">{listed}</ul>')

    def table(self, header: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
        """Add a table, leaving out the columns that are empty throughout."""
        rows = list(rows)
        kept = [i for i in range(len(header)) if any(row[i] is not None for row in rows)]
        head = "".join(f"<th>{_markup(Symbols(header[i]))}</th>" for i in kept)
        body = "".join(f"<tr>{''.join(self._cell(row[i]) for i in kept)}</tr>" for row in rows)
        style = "long" if len(rows) > 14 else ""
        self._parts.append(
            f'<table class="{style}"><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>'
        )

    def records(self, rows: Iterable[dict[str, Any]]) -> None:
        """Add a table whose rows give each value under its header."""
        rows = list(rows)
        self.table(list(rows[0]) if rows else [], (list(row.values()) for row in rows))

    def picture(self, name: str, caption: str = "") -> None:
        """Add the picture of this name, if there is one. A 3D view has its own caption."""
        if name not in self._pictures:
            return
        self._figures += 1
        style = "solid" if name.startswith(("mesh", "deformed")) else ""
        data = base64.b64encode(self._pictures[name]).decode()
        caption = escape(f"{self.t('Figure')} {self._figures}. {caption or self._captions[name]}")
        self._parts.append(
            f'<figure class="{style}"><img alt="{caption}" src="data:image/png;base64,{data}">'
            f"<figcaption>{caption}</figcaption></figure>"
        )

    def body(self) -> str:
        return "\n".join(self._parts)

    def page(self, title: str) -> str:
        style = resources.files(__package__).joinpath("report.css").read_text("utf-8")
        return (
            f'<!DOCTYPE html>\n<html lang="{self.language}"><head><meta charset="utf-8">\n'
            f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">\n'
            '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
            f'<link rel="icon" href="data:,"><title>{escape(title)}</title>\n'
            f"<style>\n{style}</style></head>\n<body>\n{self.body()}\n</body></html>\n"
        )

    def _cell(self, value: Any) -> str:
        if isinstance(value, int | float):
            return f'<td class="number">{value if isinstance(value, int) else number(value)}</td>'
        style = ' class="fail"' if value == self.t("FAIL") else ""
        return f"<td{style}>{'–' if value is None else _markup(value)}</td>"
