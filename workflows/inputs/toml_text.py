"""TOML as people type it: with Windows paths, and with a Japanese keyboard's wide characters."""

import re
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from workflows.common.errors import InputError
from workflows.inputs.text import decode, read_bytes

MAX_MEGABYTES = 2
_STRING_OR_COMMENT = re.compile(
    r"""("{3}(?:\\.|[^\\])*?(?:"{3,5}|\\?\Z)|'{3}.*?(?:'{3,5}|\Z)|"""
    r"""["](?:\\.|[^\\"\n])*"?|'[^'\n]*'?|[#＃][^\n]*)""",
    re.DOTALL,
)
#: Each of these may name a file.
FILE_KEYS = "axial|beam_forces|case|ground|load|measured|pairs|piles|points|rows|soil|spt|walls"
_NAMES_A_FILE = re.compile(rf"""\b({FILE_KEYS})["']?\s*=\s*$""")
_MEANT_ESCAPE = re.compile(r"\\([\\\"]|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8})")
# Not the quotes, which would change what is text.
_NARROW = {
    wide: wide - 0xFEE0 for wide in range(ord("！"), ord("～") + 1) if chr(wide) not in "＂＇"
}
_NARROW |= {0x3000: ord(" "), 0xA0: ord(" "), ord("−"): ord("-")}


def parse_toml(path: Path) -> dict[str, Any]:
    text = _normalised(decode(read_bytes(path, MAX_MEGABYTES), path))
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        at = re.search(r"at line (\d+)", str(error))
        lines = text.rstrip("\n").split("\n")
        line = lines[min(int(at[1]), len(lines)) - 1] if at else lines[-1]
        raise InputError(f"{path} is not valid TOML: {error}{_remedy(line.strip())}") from None


def _normalised(text: str) -> str:
    parts = _STRING_OR_COMMENT.split(text)
    parts[::2] = [code.translate(_NARROW) for code in parts[::2]]
    for at in range(1, len(parts), 2):
        if parts[at][0] == "＃":
            parts[at] = f"#{parts[at][1:]}"
        elif parts[at][0] == '"' and _NAMES_A_FILE.search(_key_before(parts, at)):
            parts[at] = _with_literal_backslashes(parts[at])
    return "".join(parts)


def _key_before(parts: list[str], at: int) -> str:
    """Return the text before a string. It takes in the string before that, as a key may be one."""
    return "".join(part[-80:] for part in parts[max(at - 2, 0) : at])


def _with_literal_backslashes(name: str) -> str:
    """Escape the backslashes of a Windows path, since no file's name holds a tab."""
    return name.replace("\\", "\\\\") if "\\" in _MEANT_ESCAPE.sub("", name) else name


def _remedy(line: str) -> str:
    """Suggest a correction to a line of TOML, but only one that makes it valid."""
    key, _, value = (part.strip() for part in line[:300].partition("="))
    mends = {
        "Quotes must be straight": re.sub("[“”＂]", '"', re.sub("[‘’＇]", "'", line[:300])),
        "A backslash needs single quotes": line[:300].replace('"', "'"),
        "Text and numbers with a unit go in quotes": f'{key} = "{value.partition("#")[0].strip()}"',
    }
    if _is_valid(line):
        return ""
    if re.fullmatch(r"[-+]?\d+(,\d+)+(\.\d*)?", value):
        return ". A number takes a decimal point, and no commas"
    for cause, mended in mends.items():
        if value[:1] not in "[{" and _is_valid(mended):
            return f". {cause}: {mended}"
    return f". The line is: {line:.200}"


def _is_valid(line: str) -> bool:
    try:
        tomllib.loads(line)
    except (ValueError, RecursionError):
        return False
    return True


def tables_at(data: Any, *path: str) -> Iterator[dict[str, Any]]:
    """Yield each table at a path of keys, through any lists. Other values are passed over."""
    if isinstance(data, list):
        for entry in data:
            yield from tables_at(entry, *path)
    elif isinstance(data, dict):
        yield from tables_at(data.get(path[0]), *path[1:]) if path else [data]
