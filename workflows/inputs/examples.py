"""The list of the shipped examples, and the copying of one."""

import re
from importlib import resources
from pathlib import Path

from workflows.common.errors import InputError


def _files() -> dict[str, bytes]:
    files = sorted(resources.files("workflows.examples").iterdir(), key=lambda file: file.name)
    return {file.name: file.read_bytes() for file in files if not file.name.startswith("_")}


def examples() -> dict[str, str]:
    """Return each example's description, by its name."""
    return {
        Path(name).stem: re.findall(r"(?m)^(?:#|<!--) (.*?)(?: -->)?\r?$", content.decode())[0]
        for name, content in _files().items()
    }


def write_example(name: str, folder: Path) -> list[Path]:
    """Copy an example, and the files that it names. A file that the user has changed is kept."""
    files = _files()
    chosen = [file for file in files if name in (file, Path(file).stem)]
    if not chosen:
        raise InputError(f"there is no example {name!r}; choose from {', '.join(examples())}")
    for naming in chosen:  # a table of loads may name a table in its turn
        chosen += [file for file in files if file.encode() in files[naming] and file not in chosen]
    try:
        for file in chosen:
            if (folder / file).exists() and (folder / file).read_bytes() != files[file]:
                raise InputError(
                    f"{folder / file} exists and differs; move it, or give another --out"
                )
        folder.mkdir(parents=True, exist_ok=True)
        for file in chosen:
            (folder / file).write_bytes(files[file])
    except OSError as error:
        raise InputError(
            f"cannot write into {folder}: {error.strerror}; give another --out"
        ) from None
    return [folder / file for file in chosen]
