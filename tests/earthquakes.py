"""What the tests of earthquakes share."""

from support import long_pile

SPRING = {"model": "linear", "k": 1e4}
CLAY = {"kind": "clay", "Vs": 150, "unit_weight": 17, "spring": SPRING}
SAND = CLAY | {"kind": "sand", "unit_weight": 19}
EVENT = {"level": 2, "acceleration": 3.5, "deposit": "clay"}
ROCK = {"Vs": 400, "unit_weight": 20}
LIMITS = {"moment": 1e4, "shear": 1e4, "displacement": 1}


def in_clay(changes=None, **load):
    """`long_pile` in 20 m of clay on bedrock, under one load of the earthquake "big"."""
    keys = {
        "soil": [{"bottom": 40} | CLAY],
        "site": {"water_level": 0, "bedrock": {"depth": 20} | ROCK},
        "earthquake": {"big": EVENT},
        "checks": LIMITS,
    }
    first = {"name": "a", "shear": 100, "earthquake": "big"} | load
    return long_pile({}, load=[first], **keys).replace(changes or {})


def in_sand(changes=None, **load):
    """The same with 4 m of loose sand on top, whose one test is at 2 m."""
    keys = {"soil": [{"bottom": 4} | SAND, {"bottom": 40} | CLAY], "site.spt": [[2, 2, 0]]}
    return in_clay(keys, **load).replace(changes or {})


def shaken(case, **load):
    """Any small case in 5 m of ground, whose top 3 m liquefy, with an ordinary load too."""
    soil = case.soil[0].model_dump(exclude_unset=True) | {"Vs": 100, "unit_weight": 18}
    soil = {key: value for key, value in soil.items() if key not in ("effective_weight", "G0")}
    first = case.load[0].model_dump(exclude_unset=True)
    return case.replace(
        {
            "soil": [soil | {"fines": 10, "bottom": 3}, soil | {"fines": 90}],
            "site": {"water_level": 0, "spt": [[1.5, 2]], "bedrock": {"depth": 4} | ROCK},
            "earthquake": {"big": EVENT},
            "load": [first, first | {"name": "quake", "earthquake": "big"} | load],
        }
    )
