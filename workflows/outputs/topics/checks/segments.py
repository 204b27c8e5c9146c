"""The checks of each segment of each type of pile, on its N–M diagram and worked in numbers."""

from dataclasses import dataclass

from beamspring.sections.working import Working
from workflows.inputs.plan import piles_of
from workflows.outputs.formats.columns import CHECK_HEADERS, Columns, by_column, check_cells
from workflows.outputs.formats.document import Document, Translate, ratio
from workflows.outputs.formats.drawing import Figure
from workflows.outputs.levels import Level, LoadedPile, by_type, levels_of, loaded_piles
from workflows.outputs.topic import Topic
from workflows.outputs.topics.case.conditions import segment_range
from workflows.outputs.topics.checks.interaction import interaction_figure
from workflows.outputs.topics.checks.tables import outcome_of, write_checks
from workflows.outputs.vocabulary.chapters import Chapter
from workflows.outputs.vocabulary.wording import Wording
from workflows.procedure.checks.register import TITLES
from workflows.procedure.load_result import axial_in
from workflows.procedure.result import Design
from workflows.procedure.verdict import Check, governing_check

_SYMBOLS = {"bending": ("M (kN·m)", "M_a, M_u (kN·m)"), "shear": ("Q (kN)", "Q_a (kN)")}
_SYMBOLS |= {"axial": ("|N| (kN)", "N_a (kN)")}


@dataclass(frozen=True)
class SegmentCheck:
    """The most severe check of one kind in one segment of one type, at one level."""

    name: str
    #: The segment's place, from 0 at the top.
    place: int
    level: Level
    pile: LoadedPile
    check: Check

    @property
    def axial(self) -> float:
        return axial_in(self.pile.result, self.check)

    @property
    def depths(self) -> str:
        return segment_range(self.pile.result.beam_model.case.pile, self.place)

    def working(self) -> Working | None:
        """Work out the section's own limit, if that is the limit of this check."""
        section = self.pile.result.beam_model.pile.segments[self.place][1]
        write = section.moment_working if self.name == "bending" else section.shear_working
        if self.name == "axial" or not self.check.limit:
            return None
        found = write(self.axial, self.level.term)
        return found if found and abs(found.value / self.check.limit - 1) < 0.005 else None


def segment_checks(result: Design) -> dict[str | None, list[SegmentCheck]]:
    """List them by type. Each keeps its own pile, load, depth and axial force."""
    found: dict[str | None, list[SegmentCheck]] = {}
    for level in levels_of(result):
        for kind, piles in by_type(loaded_piles(level.situations)).items():
            for name in _SYMBOLS:
                made = [pile for pile in piles if name in pile.result.checks]
                by_pile = [pile.result.checks[name].segments for pile in made]
                for place, checks in enumerate(zip(*by_pile, strict=True)):
                    worst, check = governing_check(dict(enumerate(checks)))
                    each = SegmentCheck(name, place, level, made[worst], check)
                    found.setdefault(kind, []).append(each)
    return {kind: sorted(own, key=lambda each: each.place) for kind, own in found.items()}


def _tables(result: Design) -> dict[str, Columns]:
    header = ["type", "segment", "term", "check", "load", "pile", "axial_kN", *CHECK_HEADERS]
    rows = [
        [kind, each.place + 1, each.level.term, each.name, *pile, *check_cells(each.check)]
        for kind, own in segment_checks(result).items()
        for each in own
        for pile in [(each.pile.situation, each.pile.name, each.axial)]
    ]
    return {"segment_checks": by_column(header, rows)}


def _diagrams(result: Design) -> dict[str, tuple[str | None, list[LoadedPile]]]:
    """Name each type's diagram. An H-pile has one for each axis."""
    found: dict[str, tuple[str | None, list[LoadedPile]]] = {}
    for place, (kind, piles) in enumerate(by_type(loaded_piles(result.solved_loads)).items(), 1):
        for pile in piles:
            sections, axis = pile.result.beam_model.case.pile.section or (), pile.result.load.axis
            is_turned = axis == "y" and any(each.type == "h-pile" for each in sections)
            found.setdefault(f"limits_{place}{'_y' * is_turned}", (kind, []))[1].append(pile)
    return found


def _draw(result: Design, t: Translate) -> dict[str, Figure]:
    drawn = {
        name: interaction_figure(piles[0].result.beam_model, [p.result for p in piles], t)
        for name, (_, piles) in _diagrams(result).items()
    }
    return {name: figure for name, figure in drawn.items() if figure}


def _write(page: Document, result: Design) -> None:
    t, words, diagrams = page.t, Wording(result, page.t), _diagrams(result)
    write_checks(page, result, "pile", t("The governing checks at each level"))
    by_kind, worked = segment_checks(result), set[tuple[str, type, bool]]()
    sections = (each for pile in piles_of(result.case).values() for each in pile.section or ())
    if result.building and any(each.type == "h-pile" for each in sections):
        page.say(
            "An H-pile's utilisations about its two axes are added. Its demand is therefore "
            "M_1 + M_2·M_a1/M_a2, with the largest moment about each axis, and likewise in shear."
        )
    for kind, own in by_kind.items():
        page.section(t("Each segment") + f" – {kind}" * bool(kind))
        caption = t("The sections' own limits on axial force and moment, with every pile and load")
        for name in (name for name, each in diagrams.items() if each[0] == kind):
            page.picture(name, caption + f" – {t('load along y')}" * name.endswith("_y"))
        for name in _SYMBOLS:
            _write_table(page, words, [e for e in own if e.name == name and e.check.demand > 1e-6])
    every = sorted((e for own in by_kind.values() for e in own), key=_by_utilisation)
    for each in every:
        section = each.pile.result.beam_model.pile.segments[each.place][1]
        is_ultimate = each.name == "bending" and each.level.term == "ultimate"
        if (key := (each.name, type(section), is_ultimate)) in worked or each.check.demand < 1e-6:
            continue
        if working := each.working():
            if not worked:
                page.section(t("The limits, worked in numbers"))
                page.say(
                    "Plane sections stay plane, and cracked concrete takes no tension. A limit is "
                    "reached when the first fibre has its allowable stress or its ultimate strain. "
                    "Strains ε and stresses σ are given at both edges, and lengths are in mm."
                )
            worked.add(key)
            _write_working(page, each, working)


def _by_utilisation(each: SegmentCheck) -> tuple[str, float]:
    return each.name, -(each.check.utilisation or 0.0)


def _write_table(page: Document, words: Wording, rows: list[SegmentCheck]) -> None:
    if not rows:
        return
    t, name = page.t, rows[0].name
    if name == "axial":  # the force is the same in every segment, so only the weakest matters
        by_term = {e.level.term: [r for r in rows if r.level is e.level] for e in rows}
        rows = [
            own[governing_check({n: e.check for n, e in enumerate(own)})[0]]
            for own in by_term.values()
        ]
    demand, limit = _SYMBOLS[name]
    page.add("h4", t(TITLES[name]))
    records = (
        {
            t("Segment (m)"): each.depths,
            t("Level"): each.level.title(t),
            t("Pile"): each.pile.name,
            t("Load"): words.situation(each.pile.situation),
            "z (m)": None if name == "axial" else round(each.check.depth, 2),
            "N (kN)": round(each.axial),
            demand: None if name == "axial" else each.check.demand,
            limit: each.check.limit,
            t("Utilisation"): ratio(each.check.utilisation),
            t("Result"): outcome_of(each.check, t),
        }
        for each in rows
    )
    page.records(records, ["" if e.check.passed else words.notice(e.check.basis) for e in rows])


def _write_working(page: Document, each: SegmentCheck, working: Working) -> None:
    t, pile = page.t, each.pile
    parts = [pile.kind, f"{each.depths} m", each.level.title(t), f"N = {each.axial:,.0f} kN"]
    note = t(", ").join(filter(None, parts))
    page.add("h4", t("{name} ({note})").format(name=t(TITLES[each.name]), note=note))
    page.formula(*working.lines)


SEGMENTS = Topic(
    applies=lambda result: result.loads,
    tables=_tables,
    figures=_draw,
    chapters={Chapter.PILES: _write},
)
