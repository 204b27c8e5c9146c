"""What a sheet's text says of the sign of its axial forces."""

import re

from workflows.inputs.tables.names import plain_name

_PULL, _PUSH = "引張|引抜|引き抜|tension|uplift", "圧縮|押込|押し込|compression"
_ALONE = r"(?:(?<![A-Za-z\d])|(?<=sion)){}(?:ve\b|(?![A-Za-z\d])|(?=tens|comp))"  # not as in L-Ex
# In "compression - tension" the dash joins two words, unless the second has a sign too.
_JOINING_DASH = re.compile(
    r"(?<=sion)( ?)[-+]\1(?=(tension|compression)(?! ?\(?[-+](?:ve\b|[),.]|$)))", re.IGNORECASE
)
_PLUS = "正|プラス|positive|" + _ALONE.format(r"\+")
_MINUS = "負|マイナス|negative|" + _ALONE.format("-")
_WORD = re.compile(
    rf"(?P<pull>{_PULL})|(?P<push>{_PUSH})|(?P<plus>{_PLUS})|(?P<minus>{_MINUS})", re.IGNORECASE
)
_NEAR = 6  # letters between a force and its sign


def says_tension_is_positive(text: str) -> bool:
    """Pair each kind of force with its sign, which may stand before it or after it."""
    waiting = None
    for word in _WORD.finditer(_JOINING_DASH.sub(" ", plain_name(text))):
        pair = {word.lastgroup, waiting and waiting.lastgroup}
        is_paired = pair & {"pull", "push"} and pair & {"plus", "minus"}
        if waiting and is_paired and word.start() - waiting.end() <= _NEAR:
            if pair in ({"pull", "plus"}, {"push", "minus"}):
                return True
            waiting = None
        else:
            waiting = word
    return False
