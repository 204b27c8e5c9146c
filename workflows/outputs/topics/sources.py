"""The one table of sources, which says which of them were read in the original."""

from collections.abc import Iterator
from typing import NamedTuple

from workflows.common.notices import Notice
from workflows.inputs.case import Case, borings_of
from workflows.inputs.plan import piles_of
from workflows.outputs.formats.document import Document
from workflows.outputs.topic import Topic
from workflows.outputs.vocabulary.chapters import Chapter
from workflows.procedure.result import Design

_READ, _CITED, _RECALLED = Notice("Read"), Notice("Second-hand"), Notice("From memory")


class Source(NamedTuple):
    work: Notice
    known: Notice
    #: What it is used for, by the spring model, check or method that calls on it.
    uses: dict[str, Notice]


_SPRINGS, _BEARING = Notice("Springs"), Notice("Bearing capacity")
_STRESSES, _JOINTS = Notice("Allowable stresses of piles"), Notice("Head joints")
_GROUP, _SAND = Notice("Group effect"), Notice("Strength of sand in 3D")


def _springs(*models: str) -> dict[str, Notice]:
    return dict.fromkeys(models, _SPRINGS)


SOURCES = [
    Source(
        Notice(
            "Kaneko, Isemoto, Yasui, Sano, Narita and Taguchi, Development of Head Lock Pile "
            "System, Part 2: Outline of Design Procedure (undated)"
        ),
        _READ,
        {"improvement": Notice("Springs within the improvement")},
    ),
    Source(
        Notice(
            "Kurokawa, Negishi and Kimura, Lateral Flow and Pile Foundation in Soft Soil (undated)"
        ),
        _READ,
        {"flow": Notice("Lateral flow")},
    ),
    Source(
        Notice(
            "Kitazume, Takahashi and Takemura, Experimental and Analytical Studies on Horizontal "
            "Resistance of Sand Compaction Pile Improved Ground (2003)"
        ),
        _READ,
        _springs("scp"),
    ),
    Source(
        Notice("Sawaguchi, くいの横抵抗における地盤常数に関する研究 (1968)"),
        _READ,
        _springs("phri-s", "phri-c", "sawaguchi-sand", "sawaguchi-clay")
        | _springs("terzaghi-sand", "terzaghi-clay", "vesic"),
    ),
    Source(
        Notice("Imamura, 液状化地盤における杭の地盤反力係数の推定に及ぼす影響要因 (undated)"),
        _READ,
        _springs("imamura"),
    ),
    Source(
        Notice(
            "Architectural Institute of Japan, Recommendations for Design of Building Foundations "
            "(2019)"
        ),
        _CITED,
        _springs("aij")
        | {"earthquake": Notice("Liquefaction and ground displacement"), "installation": _BEARING}
        | {"section": _STRESSES, "lateral_capacity": Notice("Limit of the ground's pressure")},
    ),
    Source(
        Notice("The same Recommendations, on piles in a group"), _RECALLED, {"group aij": _GROUP}
    ),
    Source(
        Notice("Ministry of Land, Infrastructure, Transport and Tourism, Notification 1113 (2001)"),
        _CITED,
        {"installation": _BEARING, "section": _STRESSES},
    ),
    Source(
        Notice(
            "Architectural Institute of Japan, Standard for Structural Calculation of Reinforced "
            "Concrete Structures (2024)"
        ),
        _CITED,
        {"beam_bending": Notice("Foundation beams"), "cap_bearing": _JOINTS},
    ),
    Source(
        Notice("Japan Road Association, Specifications for Highway Bridges"),
        _CITED,
        _springs("road-bridge")
        | {"cap_bearing": _JOINTS, "velocity": Notice("V_s from N")}
        | {"head_displacement": Notice("The limit on displacement, if none is stated")},
    ),
    Source(
        Notice("Building Center of Japan, guideline for ground improved with cement"),
        _CITED,
        dict.fromkeys(("body_tension", "wall_tension"), Notice("Tension in the improved body")),
    ),
    Source(
        Notice("Usual shares of F_c, for which no published source was found"),
        _RECALLED,
        {"body_pressure": Notice("The improved soil's limits, if none are stated")},
    ),
    Source(
        Notice(
            "Architectural Institute of Japan, Standard for Allowable Stress Design of Steel "
            "Structures"
        ),
        _RECALLED,
        {"column": Notice("Buckling as a column")},
    ),
    Source(Notice("EN 1998-1, 4.4.2.2"), _CITED, {"sway": Notice("Sway under the axial forces")}),
    Source(
        Notice("Broms, Lateral Resistance of Piles in Cohesive and in Cohesionless Soils (1964)"),
        _RECALLED,
        {"lateral_capacity": Notice("Lateral capacity of the ground")},
    ),
    Source(Notice("American Petroleum Institute, RP 2A"), _CITED, _springs("api-sand", "api-clay")),
    Source(
        Notice("Matlock, Correlations for Design of Laterally Loaded Piles in Soft Clay (1970)"),
        _CITED,
        _springs("matlock"),
    ),
    Source(
        Notice("Reese, Cox and Koop, Analysis of Laterally Loaded Piles in Sand (1974)"),
        _CITED,
        _springs("reese-sand"),
    ),
    Source(
        Notice("Reese and Van Impe, Single Piles and Pile Groups Under Lateral Loading (2001)"),
        _RECALLED,
        {"group reese": _GROUP},
    ),
    Source(
        Notice("Drucker and Prager, Soil Mechanics and Plastic Analysis or Limit Design (1952)"),
        _CITED,
        {"sand in 3D": _SAND},
    ),
    Source(
        Notice("Meyerhof (1957), Davis (1968), Wroth (1984) and Bolton (1986)"),
        _CITED,
        {"dilation": _SAND},
    ),
    Source(
        Notice(
            "Mylonakis, Simplified Model for Seismic Pile Bending at Soil Layer Interfaces (2001)"
        ),
        _RECALLED,
        {"stiff_soil": Notice("The soil's own stiffness")},
    ),
]


def _methods_of(case: Case) -> Iterator[str]:
    """Name the methods that a case calls on, besides its checks."""
    piles, analysis = piles_of(case).values(), case.analysis
    soils = [soil for own in borings_of(case).values() for soil in own.soil]
    is_nonlinear = case.is_in_3d and analysis.soil != "elastic"
    has_sand = is_nonlinear and any(soil.phi for soil in soils)
    takes_velocities = is_nonlinear or case.earthquake or case.has_stiff_soil
    tests: dict[str, object] = {
        "improvement": case.improvement,
        "flow": case.is_flowing,
        "earthquake": case.earthquake,
        "aij": analysis.is_coupled or (case.improvement and analysis.springs == "aij"),
        "installation": any(pile.installation for pile in piles),
        "section": any(s.allowable_stresses() for p in piles for _, s in p.build().segments),
        "velocity": takes_velocities and not all(s.Vs or s.G0 for s in soils),
        "stiff_soil": case.has_stiff_soil,
        "sand in 3D": has_sand,
        "dilation": has_sand and analysis.is_strain_compatible,
        f"group {case.building and case.building.group}": True,
    }
    yield from (name for name, holds in tests.items() if holds)
    yield from (spring.model for spring in (case.site.spring, *(s.spring for s in soils)) if spring)


def _write(page: Document, result: Design) -> None:
    t = page.t
    used = {*_methods_of(result.case), *(name for _, name, _ in result.all_checks)}

    def listed(source: Source) -> str:
        uses = (use.text(t) for name, use in source.uses.items() if name in used)
        return t(", ").join(dict.fromkeys(uses))

    if rows := [[s.work.text(t), listed(s), s.known.text(t)] for s in SOURCES if listed(s)]:
        page.section(t("Standards and papers"))
        page.table([t("Source"), t("Used for"), t("Original")], rows)
        page.say(
            "A second-hand formula was taken from a program or from notes that cite its source. "
            "One from memory was not checked against any text. Compare both with your own edition."
        )


SOURCES_USED = Topic(chapters={Chapter.SOURCES: _write})
