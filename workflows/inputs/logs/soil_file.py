"""The file that `headlock import --out` writes, and that a case can name as its soil."""

import zlib
from pathlib import Path

from workflows.common.errors import InputError

_FIRST_LINE = "# Written by headlock import ({:08x}). Once edited, it is never overwritten.\n"


def write_soil_file(path: Path, toml: str, assumptions: list[str]) -> None:
    if path.suffix.lower() != ".toml":
        raise InputError(f"--out: {path} must end in .toml")
    body = "".join(f"# Assumed: {each}\n" for each in assumptions) + f"\n{toml}"
    try:
        if path.exists() and not _is_as_written(path.read_text("utf-8", errors="replace")):
            raise InputError(
                f"--out: {path} has been edited, or is not an imported log; move it, or give "
                "another name"
            )
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(_with_checksum(body), encoding="utf-8")
    except OSError as error:
        raise InputError(f"--out: cannot write {path}: {error.strerror}") from None


def _with_checksum(body: str) -> str:
    return _FIRST_LINE.format(zlib.crc32(body.encode())) + body


def _is_as_written(text: str) -> bool:
    return not text.strip() or text == _with_checksum(text.partition("\n")[2])
