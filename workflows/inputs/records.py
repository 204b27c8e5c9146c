"""Records of base acceleration: K-NET ASCII, PEER AT2, or a table of time and acceleration."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from beamspring.tables import Floats
from workflows.common.errors import InputError
from workflows.inputs.tables import columns
from workflows.inputs.tables.grids import MAX_LINES, MAX_MEGABYTES
from workflows.inputs.tables.reader import read_rows
from workflows.inputs.text import decode, read_bytes

_GRAVITY = 9.80665
_STRONGEST = 50.0  # m/s²: more than any earthquake has been seen to give
_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eEdD][-+]?\d+)?"


@dataclass(frozen=True)
class Record:
    step: float  # s
    acceleration: Floats  # m/s²


def read_record(reference: Path) -> Record:
    text = ""
    if not re.search(r"\.xls[xm]?(#.*)?$", str(reference), re.IGNORECASE):
        text = decode(read_bytes(reference, MAX_MEGABYTES), reference)
    try:
        if re.search(r"(?im)^\s*Scale Factor", text[:3000]):
            record = _knet(text)
        elif re.search(r"(?i)NPTS", text[:3000]):
            record = _peer(text)
        else:
            record = _table(reference)
        peak = np.abs(record.acceleration).max(initial=0)
        if not 8 <= len(record.acceleration) <= MAX_LINES:
            raise ValueError(f"a record must have from 8 to {MAX_LINES:,} samples")
        if not 1e-4 <= record.step <= 0.2:
            raise ValueError(f"its time step is {record.step:g} s; it must be from 0.0001 to 0.2 s")
        if not 0 < peak <= _STRONGEST:
            raise ValueError(f"its peak is {peak:g} m/s2; state the unit, as in acceleration (gal)")
    except InputError:
        raise
    except ValueError as error:
        raise InputError(f"{reference}: {error}") from None
    return record


def _knet(text: str) -> Record:
    rate = _found(rf"Sampling Freq\(Hz\)\s*({_NUMBER})", text, "Sampling Freq(Hz)")[1]
    scale = _found(rf"Scale Factor\s*({_NUMBER})\s*\(gal\)\s*/\s*({_NUMBER})", text, "Scale Factor")
    duration = _found(rf"Duration Time\(s\)\s*({_NUMBER})", text, "Duration Time(s)")[1]
    if re.search(r"(?im)^Dir\.\s*(U-?D|[36])\s*$", text):
        raise ValueError("it is a vertical (U-D) component; give a horizontal one")
    if float(rate) <= 0 or float(scale[2]) == 0:
        raise ValueError("its Sampling Freq and Scale Factor must not be zero")
    counts = _samples(
        text[_found(r"^Memo\..*", text, "Memo.").end() :], round(float(rate) * float(duration))
    )
    # The counts carry the instrument's offset.
    return Record(
        1 / float(rate), (counts - counts.mean()) * float(scale[1]) / float(scale[2]) / 100
    )


def _peer(text: str) -> Record:
    newer = rf"NPTS\s*=\s*(\d+)\s*,?\s*DT\s*=\s*({_NUMBER}).*"
    sizes = _found(rf"{newer}|^\s*(\d+)\s+({_NUMBER})\s+NPTS.*", text, "NPTS and DT")
    if not re.search(r"(?i)ACCELERATION.*UNITS OF G\b", text[: sizes.start()]):
        raise ValueError(
            "its header does not say ACCELERATION ... IN UNITS OF G; give the AT2 file"
        )
    count, step = int(sizes[1] or sizes[3]), float(sizes[2] or sizes[4])
    return Record(step, _GRAVITY * _samples(text[sizes.end() :], count))


def _table(reference: Path) -> Record:
    time, acceleration = np.array(read_rows(reference, columns.RECORD)).T
    step = (time[-1] - time[0]) / max(len(time) - 1, 1)
    uneven = np.abs(np.diff(time) - step) > 0.02 * abs(step)
    if uneven.any():
        worst = np.abs(np.diff(time) - step).argmax()
        raise ValueError(f"the time step must be constant, but changes after {time[worst]:g} s")
    return Record(float(step), acceleration)


def _found(pattern: str, text: str, name: str) -> re.Match[str]:
    match = re.search(pattern, text, re.IGNORECASE | re.MULTILINE)
    if match is None:
        raise ValueError(f"its header has no readable line for {name}")
    return match


def _samples(text: str, count: int) -> Floats:
    # Fixed-width numbers may touch, with only a sign between them.
    words = re.sub(r"(?<=\d)(?=[-+])", " ", text).split()
    for word in words:
        if not re.fullmatch(_NUMBER, word):
            raise ValueError(f"{word!r:.40} among its samples is not a number")
    if len(words) != count:
        raise ValueError(
            f"its header promises {count} samples but it has {len(words)}; is it cut short?"
        )
    return np.array([float(word.lower().replace("d", "e")) for word in words])
