"""English descriptions, as in BS 5930: the main soil is in capitals, or else the leading noun."""

import re

_NOUNS = {
    "organic": "PEAT|MUSKEG|GYTTJA",
    "clay": "CLAY|MUD|LOAM",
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
_MINOR = re.compile(r"\b(?:with|w/|of|containing|some|traces?|little|occasional|rare)\b", re.I)
_SENTENCE_END = re.compile(r"(?<=\.)\s+")
_FILL = r"\b(?:MADE[ -]?GROUND|TOP ?SOIL|(?:BACK)?FILL|TARMAC(?:ADAM)?|ASPHALT)\b"


def is_fill(text: str) -> bool:
    main = _MINOR.split(main_sentence(text))[0]
    return bool(re.search(_FILL, text) or re.search(rf"{_FILL}|^CONCRETE", main, re.IGNORECASE))


def main_sentence(description: str) -> str:
    """Up to the first full stop after a soil, so that an abbreviation does not end it."""
    sentences = _SENTENCE_END.split(description)
    named = (re.search(f"{_HEAD}|{_FILL}", sentence, re.IGNORECASE) for sentence in sentences)
    count = next((number for number, found in enumerate(named, start=1) if found), 1)
    return " ".join(sentences[:count]).removesuffix(".")


def main_soils(text: str) -> list[str]:
    """More than one for "SAND and GRAVEL" or "MUDSTONE recovered as CLAY"."""
    formation, colon, description = text.partition(":")
    if colon and (kinds := main_soils(description.replace(":", " "))):
        return kinds
    sentence = main_sentence(formation)
    for flags in (re.NOFLAG, re.IGNORECASE):
        if first := re.search(_HEAD, sentence, flags):
            phrase = _MINOR.split(sentence[first.start() :])[0]
            return [str(noun.lastgroup) for noun in re.finditer(_HEAD, phrase, flags)]
    return []
