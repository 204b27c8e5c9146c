"""Japanese soil names. Modifiers come first and the main soil last: シルト質砂 is a sand."""

import re

# In katakana, to which hiragana is folded. A longer word comes before any that begins it.
_NOUNS = {
    "none": "土砂|砂防|礫径",
    "organic": "腐[植食蝕葉]質?[土物]|有機質?土|泥炭|ピート|黒泥|黒ボク|クロボク|亜炭",
    "rock": r"(?:砂|礫|泥|シルト|粘土|粘板|レキ)?岩(?![塊屑砕片礫]|ズリ|ナダレ)|土丹|チャート"
    "|ホルンフェルス|デイサイト|ドレライト|アプライト|ペグマタイト|マイロナイト|カタクレーサイト|タフ",
    "gravel": "砂?(?:礫|レキ|砺)|砂利|ジャリ|[玉転砕栗捨巨]石|岩[塊屑砕片]|ズリ",
    "clay": "粘土|粘[性質]土|ネンド|ローム|ヘドロ|泥(?!流)",
    "silt": "シルト",
    "sand": "砂|スナ|シラス|マサ",
    "fill": "コンクリー?ト|アスファルト|アスコン|ガラ(?!ス)|廃棄物|改良土",
}
_NOUN = re.compile("|".join(f"(?P<{kind}>{words})" for kind, words in _NOUNS.items()))
_FILL = re.compile(
    "(?:盛リ?土|埋メ?土|埋メ?[戻立]|表土|耕作?土|客土|築堤|舗装|路[盤床体])(?!混|交|マジ)"
)
_MODIFIER = re.compile(
    "[質状]|[混交雑][ジヂザ]?[リル]|混入?|マ[ジヂ]リ|入リ|ヲ?[含挟伴][ムミウ有在]"
)
_LIST = re.compile("[・·•、,/+&]|及ビ|オヨビ|(?<![ァ-ー])ト|(?<=シルト)ト")
_RANGE = re.compile("[~〜:;→]|-+|カラ|マタハ|又ハ")


def is_fill(text: str) -> bool:
    return bool(_FILL.search(_folded(text)))


def main_soils(text: str) -> list[str]:
    """More than one for interbeds, a range, or a list that no modifier closes."""
    text = _folded(text)
    is_interbedded = "互層" in text
    return [kind for phrase in _RANGE.split(text) for kind in _of_phrase(phrase, is_interbedded)]


def soils_mentioned(text: str) -> list[str]:
    return _nouns(_folded(text))


def _of_phrase(phrase: str, is_interbedded: bool) -> list[str]:
    heads: list[str] = []
    # Bare nouns, which a later modifier joins: 砂利・礫混り粘土 is a clay.
    bare: list[str] = []
    for item in _LIST.split(phrase):
        *modifiers, head = _MODIFIER.split(item)
        if not modifiers:
            bare.append(head)
            continue
        # None joins a modifier that repeats it, as in シルト・シルト質砂.
        heads += [noun for noun in bare if is_interbedded or noun == modifiers[0]] + [head]
        bare = []
    return [kind for head in heads + bare for kind in _nouns(head)[0 if is_interbedded else -1 :]]


def _nouns(text: str) -> list[str]:
    return [str(noun.lastgroup) for noun in _NOUN.finditer(text) if noun.lastgroup != "none"]


def _folded(text: str) -> str:
    """Without spaces, in katakana, and with 砂質土 as the noun that it is."""
    text = "".join(chr(ord(c) + 0x60) if "ぁ" <= c <= "ゖ" else c for c in text if not c.isspace())
    text = re.sub(r"(?<=[ロピャレリ])[-−‐―一](?=[ムトサ])", "ー", text)
    text = re.sub("(砂|礫|レキ|シルト|粘土)[質性]土(?!砂)", r"\1", text).replace("粘質土", "粘土")
    return re.sub("(有機|腐[植食])質土", "泥炭", text)
