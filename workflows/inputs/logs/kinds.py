"""The kind of soil that a logged name stands for."""

import re
import unicodedata

_JAPANESE = {
    "organic": "腐植土|有機質土|泥炭|ピート|黒泥|黒ボク",
    "clay": "粘土|粘性土|ローム|ヘドロ",
    "silt": "シルト",
    "sand": "砂質土|砂|しらす|シラス|まさ|マサ|真砂",
    "gravel": "礫|れき|レキ|砂利|玉石|転石|岩塊|岩屑|砕石",
    "rock": "岩|チャート|土丹|ホルンフェルス",
}
_ENGLISH = {
    "organic": "PEAT",
    "clay": "CLAY",
    "silt": "SILT",
    "sand": "SAND",
    "gravel": "GRAVEL|COBBLES|BOULDERS",
    "rock": "[A-Z]+STONE|CHALK|GRANITE|BASALT|SHALE|SCHIST|GNEISS|SLATE|(?:BED)?ROCK",
}
_FILL = "盛土|盛り土|埋土|埋め土|埋戻|表土|耕作?土|舗装|アスファルト|MADE GROUND|TOPSOIL|\\bFILL\\b"


def kind_of(name: str) -> str:
    text = unicodedata.normalize("NFKC", name)
    if re.search(_FILL, text, re.IGNORECASE):
        return "fill"
    # A Japanese name ends in its main soil: シルト質砂 is a sand. Of two names, take the first.
    main = re.split(r"[・~〜(、/]", text)[0] or text
    found = [
        (match.end(), kind)
        for kind, words in _JAPANESE.items()
        for match in re.finditer(f"(?:{words})(?!質|混)", main)
    ]
    if found:
        return max(found, key=lambda hit: hit[0])[1]
    # An English description has it in capitals, or else as a noun.
    for cased in (text, text.upper()):
        found = [
            (match.start(), kind)
            for kind, words in _ENGLISH.items()
            for match in re.finditer(rf"\b(?:{words})\b", cased)
        ]
        if found:
            return min(found)[1]
    return "other"
