"""Users' files as bytes and as text, however they were saved."""

import codecs
import os
import re
from pathlib import Path

from workflows.common.errors import InputError

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]


def path_in(folder: Path, name: str) -> Path:
    """Resolve a file's name, which may have Windows backslashes, or the ¥ that they show as."""
    path = folder / name.replace("\\", "/")
    parted = folder / re.sub(r"[\\¥￥]", "/", name)
    return parted if parted != path and os.path.isfile(parted) else path  # noqa: PTH113


def read_bytes(path: Path, max_megabytes: int) -> bytes:
    if "\0" in str(path):
        raise InputError(f"{str(path)!r} is not a file's name")
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder; give a file")
        with path.open("rb") as file:
            content = file.read(max_megabytes * 2**20 + 1)
    except FileNotFoundError:
        raise InputError(f"{path}: no such file; check the path") from None
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}") from None
    if len(content) > max_megabytes * 2**20:
        raise InputError(f"{path} is larger than the limit of {max_megabytes} MB for such a file")
    if not content.strip():
        raise InputError(f"{path} is empty")
    return content


def decode(content: bytes, path: Path, otherwise: str = "cp932") -> str:
    """Decode by the byte-order mark, or else as UTF-16, UTF-8 or `otherwise`."""
    encodings = [encoding for mark, encoding in _MARKS if content.startswith(mark)][:1]
    if not encodings and b"\0" in content:
        is_little = content[1::2].count(0) > content[::2].count(0)
        encodings = ["utf-16-le" if is_little else "utf-16-be"]
    for encoding in encodings or ["utf-8", otherwise]:
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        # CP932 maps stray bytes to private characters where it ought to refuse them.
        if not re.search("[\0\x80\uf8f0-\uf8f3]", text):
            return re.sub(r"\r*\n|\r", "\n", text.lstrip("\ufeff").rstrip("\x1a"))
    raise InputError(f"{path} is not text in UTF-8, UTF-16 or Shift_JIS (CP932); save it as UTF-8")
