"""English descriptions, as in BS 5930: the main soil is in capitals, or else the leading noun."""

import re

_NOUNS = {
    "organic": "PEAT|MUSKEG|GYTTJA",
    "clay": "CLAY|MUD|LOAM|(?<!CHALK )MARL",
    "silt": "SILT|LOESS",
    "sand": "SAND",
    "gravel": "GRAVEL|COBBLE|BOULDER",
    "rock": "[A-Z]+STONE|CHALK|GRANITE|BASALT|SHALE|SCHIST|GNEISS|SLATE|(?:BED)?ROCK|TUFF|COAL"
    "|CONGLOMERATE|BRECCIA|DOLERITE|DOLOMITE|ANDESITE|RHYOLITE|(?:GRANO)?DIORITE|GABBRO|MARBLE"
    "|QUARTZITE|PHYLLITE|GREYWACKE|PSAMMITE|PELITE",
}
_NOUN = "|".join(f"(?P<{kind}>{words})" for kind, words in _NOUNS.items())
# Of two nouns side by side, the first only describes the second: BOULDER CLAY.
_HEAD = rf"\b(?:{_NOUN})S?\b(?!\s+(?:{'|'.join(_NOUNS.values())})S?\b|[- ]SIZED?\b)"
_MINOR = re.compile(
    r"\b(?:with|w/|of|containing|some|traces?|little|occasional|rare|\w+ (?:is|are))\b", re.I
)
_AND = re.compile(
    r"\b((?:inter(?:bedd|laminat|layer)ed|alternating)\b[^.]{0,80}?)with\b", re.IGNORECASE
)
_FORMATION = re.compile(
    r"\s*(?:[A-Z][\w'-]* ){1,4}(?=[A-Z])(?i:FORMATION|GROUP|MEMBER|BEDS|DEPOSITS?)\s*[.:]"
)
_NO_LONGER_ROCK = re.compile(
    r"\b(?:recovered as|composed of|weathered to|completely (?:to \w+ )?weathered|residual|putty"
    r"|(?<!slightly )(?<!moderately )decomposed)\b|^[^.]*?\b(?:void|cavity|no recovery)\b",
    re.IGNORECASE,
)
_CONSISTENCY = re.compile(r"\b(?:soft|firm|stiff|loose|dense)\b", re.IGNORECASE)
_SENTENCE_END = re.compile(r"(?<=\.)\s+")
_FILL = r"\b(?:MADE[ -]?GROUND|TOP ?SOIL|(?:BACK|LAND)?FILL|TARMAC(?:ADAM)?|ASPHALT)\b"


def is_fill(text: str) -> bool:
    main = _MINOR.split(main_sentence(text))[0]
    return bool(
        re.search(_FILL, text)
        or re.search(rf"{_FILL}|\bCONCRETE$|^CONCRETE", main, re.IGNORECASE)
        or re.search(
            rf"[(\[.]\s*(?:(?:possible|probable) )?{_FILL}\s*(?:[)\].]|$)", text, re.IGNORECASE
        )
    )


def main_sentence(description: str) -> str:
    """Cut a description at the first full stop after a soil, and so not at an abbreviation."""
    sentences = _SENTENCE_END.split(description)
    named = (re.search(f"{_HEAD}|{_FILL}", sentence, re.IGNORECASE) for sentence in sentences)
    count = next((number for number, found in enumerate(named, start=1) if found), 1)
    return " ".join(sentences[:count]).removesuffix(".")


def main_soils(text: str) -> list[str]:
    """List the main soils: several for "SAND and GRAVEL", or for "clay with COBBLES"."""
    heading = _FORMATION.match(text)
    if heading and not (_CONSISTENCY.search(heading[0]) or _MINOR.search(heading[0])):
        return _in_sentence(text[heading.end() :]) or _in_sentence(text)
    return _in_sentence(text)


def what_rock_became(text: str) -> list[str] | None:
    """List the soils that a rock has turned to, or return None if the text says no such thing."""
    said, main = _NO_LONGER_ROCK.search(text), _MINOR.split(text)[0]
    main = "" if re.search("(?i)joint|infill|coat", main) else main
    # The rock may be a formation's name: MERCIA MUDSTONE - soft red clay.
    rest = text[said.end() :] if said else "".join(_CONSISTENCY.split(main, maxsplit=1)[1:])
    soils = [kind for kind in _nouns(rest, re.IGNORECASE) if kind != "rock"][:1]
    # In "soft TILL with SANDSTONE fragments" the rock is not the main soil.
    is_only_minor = rest and not _nouns(main, re.IGNORECASE)
    return soils if soils or said or is_only_minor else None


def _in_sentence(text: str) -> list[str]:
    sentence = _AND.sub(r"\1 and", main_sentence(text))
    first = re.search(_HEAD, re.sub(r"(?i)\b\w+ (?:is|are)\b.*", "", sentence), re.IGNORECASE)
    if first is None:
        return []
    phrase = _MINOR.split(sentence[first.start() :])[0]
    return _nouns(phrase) or _nouns(phrase, re.IGNORECASE) + _nouns(sentence)[:1]


def _nouns(text: str, flags: re.RegexFlag = re.NOFLAG) -> list[str]:
    return [str(noun.lastgroup) for noun in re.finditer(_HEAD, text, flags)]
