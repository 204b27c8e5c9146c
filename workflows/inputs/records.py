"""Records of base acceleration: K-NET ASCII, JMA CSV, PEER AT2, or a table."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from beamspring.tables import Floats
from workflows.common.errors import InputError
from workflows.common.units import factor
from workflows.inputs.tables import columns
from workflows.inputs.tables.cells import MAX_LINES, MAX_MEGABYTES
from workflows.inputs.tables.reader import read_rows
from workflows.inputs.text import decode, read_bytes

_STRONGEST = 50.0  # m/s²: more than any earthquake has been seen to give
_NUMBER = r"[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eEdD][-+]?\d+)?"
_STATED_UNIT = r"(?im)^(.*)\bUNITS?\b *(?:OF|ARE|IS|[=:])? *\(?([a-z][\w/^*]*(?: *[x*] *\d+)?)"


@dataclass(frozen=True)
class Record:
    step: float  # s
    acceleration: Floats  # m/s²


def read_record(reference: Path) -> Record:
    """Read a record in any format. A path such as record.csv#NS picks a JMA component."""
    text, path, component = "", reference, ""
    if not re.search(r"\.xls[xm]?(#.*)?$", str(reference), re.IGNORECASE):
        if named := re.fullmatch(r"(?i)(.+)#(N-?S|E-?W|U-?D)", str(reference)):
            path, component = Path(named[1]), named[2].upper().replace("-", "")
        content = read_bytes(path, MAX_MEGABYTES)
        # An AT2 file may spell its station in any Western code page.
        text = decode(content, path, "cp1252" if b"NPTS" in content[:3000] else "cp932")
    try:
        if re.search(r"(?i)SAMPLING RATE\s*=", text[:3000]):
            record = _jma(text, path, component)
        elif component:
            raise ValueError("only a JMA record has components to choose from; remove the #")
        elif re.search(r"(?im)^\s*Scale Factor", text[:3000]):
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
    if _number(rate) <= 0 or _number(scale[2]) == 0:
        raise ValueError("its Sampling Freq and Scale Factor must not be zero")
    counts = _samples(
        text[_found(r"^Memo\..*", text, "Memo.").end() :], round(_number(rate) * _number(duration))
    )
    # The counts carry the instrument's offset.
    return Record(
        1 / _number(rate),
        (counts - counts.sum() / max(len(counts), 1)) * _number(scale[1]) / _number(scale[2]) / 100,
    )


def _jma(text: str, path: Path, component: str) -> Record:
    rate = _number(_found(rf"SAMPLING RATE\s*=\s*({_NUMBER})\s*Hz", text, "SAMPLING RATE")[1])
    unit = _found(r"\bUNIT\s*=\s*([^\s(,;\"]+)", text, "UNIT")[1]
    names = _found(r'^[ "]*(?:(?:NS|EW|UD)\b[ \t",;]*){3}$', text, "NS,EW,UD")
    order = re.findall("NS|EW|UD", names[0].upper())
    if component == "UD" or component not in order:
        raise ValueError(f"choose a horizontal component, as {path.name}#NS or {path.name}#EW")
    if rate <= 0:
        raise ValueError("its SAMPLING RATE must not be zero")
    first, samples = text.count("\n", 0, names.end()) + 1, []
    for number, line in enumerate(text[names.end() :].split("\n"), start=first):
        if line := line.replace('"', "").strip().rstrip(",;"):
            cells = [cell.strip() for cell in re.split("[,;\t]", line)]
            if len(cells) != 3 or not all(re.fullmatch(_NUMBER, cell) for cell in cells):
                raise ValueError(f"line {number} must have three numbers, not {line!r:.60}")
            samples.append(_number(cells[order.index(component)]))
    offset = sum(samples) / max(len(samples), 1)
    return Record(1 / rate, (np.array(samples) - offset) * _per_unit(unit))


def _peer(text: str) -> Record:
    older = re.search(rf"(?im)^\s*(\d+)[\s,]+({_NUMBER})\s+NPTS.*", text[:3000])
    count = older or _found(r"NPTS\s*[=:]\s*(\d+).*", text, "NPTS")
    step = older or _found(rf"\bDT\s*[=:]\s*({_NUMBER}).*", text, "DT")
    end = max(count.end(), step.end())
    # The last, since a station's name may have the word too.
    *_, unit = None, *re.finditer(_STATED_UNIT, text[:end][-3000:])
    if unit is None or re.search("(?i)VELOCITY|DISPLACEMENT", unit[1]):
        raise ValueError(
            "its header does not say ACCELERATION ... IN UNITS OF G; give the AT2 file"
        )
    samples = _samples(re.sub(r"(?im)^[ *]*END\b.*", "", text[end:]), int(count[1]), padding=8)
    return Record(_number(step[2 if older else 1]), _per_unit(unit[2]) * samples)


def _per_unit(unit: str) -> float:
    return factor(re.sub("(?i)sec", "s", unit), "m/s^2")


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


def _samples(text: str, count: int, padding: int = 0) -> Floats:
    """Read `count` samples, dropping up to `padding` zeros that fill the last line."""
    # Fixed-width numbers may touch, with only a sign between them.
    words = re.sub(r"(?<=\d)(?=[-+])", " ", text).split()
    for word in words:
        if not re.fullmatch(_NUMBER, word):
            raise ValueError(f"{word!r:.40} among its samples is not a number")
    if len(words) <= count + padding and not any(map(_number, words[count:])):
        words = words[:count]
    if len(words) != count:
        raise ValueError(
            f"its header promises {count} samples but it has {len(words)}; is it cut short?"
        )
    return np.array([_number(word) for word in words])


def _number(word: str) -> float:
    if abs(value := float(word.lower().replace("d", "e"))) > 1e12:
        raise ValueError(f"{word!r:.40} is too large a number for a record")
    return value
