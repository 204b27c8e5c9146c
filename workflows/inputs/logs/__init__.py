"""Boring logs, in Japanese exchange XML, AGS3 or AGS4, as the [[soil]] of a case."""

import re
from pathlib import Path

from workflows.common.errors import InputError
from workflows.inputs.logs.log import Log
from workflows.inputs.text import decode, read_bytes

MAX_MEGABYTES = 50


def read_log(path: Path, hole: str | None = None) -> Log:
    content = read_bytes(path, MAX_MEGABYTES)
    try:
        if re.match(
            rb'[^<]{0,2000}?(GROUP"?[,;\t]|\*\*[A-Z?])', content[:8000].replace(b"\0", b"")
        ):
            from workflows.inputs.logs.ags import read_ags

            return read_ags(decode(content, path, otherwise="cp1252"), hole)
        from workflows.inputs.logs.exchange_xml import read_xml

        text = decode(content, path)
        if not text.lstrip().startswith("<"):
            raise ValueError("it is neither boring exchange XML nor AGS3 or AGS4")
        return read_xml(text)
    except InputError:
        raise
    except ValueError as error:
        raise InputError(f"{path}: {error}") from None
