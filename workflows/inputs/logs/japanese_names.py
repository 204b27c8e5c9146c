"""Japanese soil names. Modifiers come first and the main soil last: シルト質砂 is a sand."""

import re
from itertools import pairwise

# In katakana, to which hiragana is folded. A longer word comes before any that begins it.
_NOUNS = {
    "none": "土砂|砂防|礫径",
    "organic": "腐[植食蝕葉]|有機質?土|[泥草]炭|ピート|黒泥|黒ボク|クロボク|亜炭",
    "rock": r"(?:砂|礫|泥|シルト|粘土|粘板|レキ)?岩(?![塊屑砕片礫錐]|ズリ|ナダレ)|土丹|チャート"
    "|ホルンフェルス|デイサイト|ドレライト|アプライト|ペグマタイト|マイロナイト|カタクレーサイト|タフ",
    "gravel": "砂?(?:礫|レキ|砺)|砂利|ジャリ|[玉転砕栗捨巨]石|岩[塊屑砕片]|ズリ",
    "clay": "粘土|粘[性質]土|ネンド|ローム|ヘドロ|泥(?!流)",
    "silt": "シルト",
    "sand": "砂|スナ|シラス|マサ",
    "fill": "コンクリー?ト|アスファルト|アスコン|ガラ(?!ス)|瓦礫|ガレキ|廃棄物|改良土",
}
_NOUN = re.compile("|".join(f"(?P<{kind}>{words})" for kind, words in _NOUNS.items()))
_FILL = re.compile(
    "(?:盛リ?土|埋メ?土|埋メ?[戻立]|表土|耕作?土|[客残]土|造成土|水田土|築堤|舗装|路[盤床体])(?!混|交|マジ)"
)
_MODIFIER = re.compile(
    "[質状]|[混交雑][ジヂザ]?[リル]|混入?|マ[ジヂ]リ|入リ|ヲ?[含挟伴][ムミウ有在]"
)
_LIST = re.compile("[・·•、,]")
_RANGE = re.compile(
    "[~〜:;→/+&−‐―-]|カラ|ヤ|or|マタハ|又ハ|及ビ|オヨビ|(?<![ァ-ー])[トー]|(?<=シルト)[トー]"
)
_NO_LONGER_ROCK = re.compile("風化土|[崩残]積|堆積物|[崖岩]錐|土砂|空洞")


def is_fill(text: str) -> bool:
    return bool(_FILL.search(_folded(text)))


def main_soils(text: str) -> list[str]:
    """List the main soils: several for interbeds, a range, or a list that no modifier closes."""
    text = _folded(text)
    is_interbedded = "互層" in text
    return [kind for phrase in _RANGE.split(text) for kind in _of_phrase(phrase, is_interbedded)]


def soils_mentioned(text: str) -> list[str]:
    return _nouns(_folded(text))


def soils_perhaps_listed(text: str) -> list[str]:
    """List the soils that may be items of their own, as 腐植土 may in 腐植土・シルト質砂."""
    pairs = pairwise(_LIST.split(_folded(text)))
    return [
        kind
        for item, following in pairs
        if not _MODIFIER.search(item) and _MODIFIER.findall(following)[:1] == ["質"]
        for kind in _nouns(item)[-1:]
    ]


def what_rock_became(text: str) -> list[str] | None:
    """List the soils that a rock has turned to, or return None if the name says no such thing."""
    text = re.sub("角礫状(?=.{0,3}岩)", "", _folded(text))  # a rock's own texture
    likenesses = [kind for word in re.findall("(.{1,3})状", text) for kind in _nouns(word)[-1:]]
    soils = [kind for kind in likenesses if kind != "rock"]
    return soils if soils or _NO_LONGER_ROCK.search(text) else None


def _of_phrase(phrase: str, is_interbedded: bool) -> list[str]:
    heads: list[str] = []
    # Bare nouns, which a later modifier joins: 砂利・礫混り粘土 is a clay.
    bare: list[str] = []
    items = _LIST.split(phrase)
    for item in items:
        *modifiers, head = _MODIFIER.split(item)
        if not modifiers:
            bare.append(head)
            continue
        # None joins a modifier that repeats it, as in シルト・シルト質砂.
        # Among interbeds only another word for the same soil does, and only if two beds remain.
        beds = [n for n in bare if len(items) < 3 or _nouns(n) != _nouns(modifiers[0])]
        heads += [n for n in bare if (is_interbedded and n in beds) or n == modifiers[0]] + [head]
        bare = []
    return [kind for head in heads + bare for kind in _nouns(head)[0 if is_interbedded else -1 :]]


def _nouns(text: str) -> list[str]:
    return [str(noun.lastgroup) for noun in _NOUN.finditer(text) if noun.lastgroup != "none"]


def _folded(text: str) -> str:
    """Normalise a name: no spaces, katakana for hiragana, and 砂質土 as a plain noun."""
    text = re.sub(r"(粘土|シルト|ローム|腐植土)\s+(?=[^\s質状混交まマを])", r"\1~", text)
    text = "".join(chr(ord(c) + 0x60) if "ぁ" <= c <= "ゖ" else c for c in text if not c.isspace())
    text = re.sub(r"(?<=[ロピャレリ])[-−‐―一](?=[ムトサ])", "ー", text)
    text = re.sub("(砂|礫|レキ|シルト|粘土)[質性]土(?!砂)", r"\1", text).replace("粘質土", "粘土")
    return re.sub("(有機|腐[植食]|泥炭)質土", "泥炭", text)
