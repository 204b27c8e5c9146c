"""The water level, from a log's readings and their remarks."""

import re
import unicodedata

from workflows.inputs.logs.log import WaterReading

NO_WATER = 99.0  # logs write 99.99, 999 or -9999 for a dry hole
_DRY = re.compile(
    "水位?[はが]?(無し|無い?$|な[しい]|ナシ|認められ|確認(でき|出来|され[ずな]|せず))"
    "|^(無し?|なし|ドライ)$|未測定|未確認|測定(不[能可]|でき|せず)|不明"
    r"|^dry\b|\b(no (ground ?)?water|not encountered|none encountered)",
    re.IGNORECASE,
)


def water_level(readings: list[WaterReading], depth: float, assumed: list[str]) -> float | None:
    """Choose the shallowest water reading of a hole that is `depth` deep."""
    levels = []
    for reading in readings:
        level, remark = reading.level, unicodedata.normalize("NFKC", reading.remark)
        is_dry = bool(_DRY.search(remark))
        if abs(level) >= NO_WATER or (is_dry and level == 0):
            if abs(level) < NO_WATER:
                assumed.append(f"the water reading of {level:g} m is a dry hole's ({remark:.30})")
            continue
        if is_dry:
            assumed.append(
                f"the water reading of {level:g} m contradicts its remark ({remark:.30}), and is "
                "kept as the safer"
            )
        elif level < 0:
            assumed.append(
                f"the water reading of {level:g} m is taken as above ground; check its sign"
            )
        elif level > depth:
            assumed.append(f"the water reading of {level:g} m is below the hole's last layer")
        levels.append(level)
    levels = list(dict.fromkeys(levels))
    if levels == [0] and not any(each.level == 0 and _is_wet(each.remark) for each in readings):
        assumed.append(
            "a bare water reading of 0 is taken as a blank; state site.water_level yourself"
        )
        levels = []
    if not levels:
        assumed.append("the log has no water level")
    elif len(levels) > 1:
        listed = ", ".join(f"{level:g}" for level in levels)
        assumed.append(f"of several water readings ({listed} m) the shallowest is taken")
    return min(levels, default=None)


def _is_wet(remark: str) -> bool:
    return bool(remark) and not _DRY.search(unicodedata.normalize("NFKC", remark))
