"""The book's first pages: the cover, and the summary on one page."""

import re

from rich.cells import cell_len, set_cell_size

from workflows.common.notices import Remark
from workflows.outputs.formats.document import Document, ratio
from workflows.outputs.overview import VERDICTS, Overview
from workflows.outputs.summary import versions
from workflows.outputs.vocabulary.wording import OUTCOMES, Wording
from workflows.procedure.checks.register import TITLES
from workflows.procedure.result import Design

_MOST_FINDINGS = 4
# What is left of the page under the plan, in lines of so many half-width characters.
_LINES, _COLUMNS = 19, 88


def subject_of(page: Document, result: Design) -> str:
    t = page.t
    return t(
        "Lateral design of a building's piles" if result.building else "Lateral design of a pile"
    )


def write_cover(page: Document, result: Design) -> None:
    t, project = page.t, dict(result.case.project or {})
    labels = {
        "name": t("Project"),
        "place": t("Site"),
        "client": t("Client"),
        "engineer": t("Engineer"),
        "checker": t("Checked by"),
        "date": t("Date"),
    }
    page.sheet("cover")
    page.add("p", t("Calculation book"), "kind")
    page.add("h1", result.case.title or subject_of(page, result))
    if result.case.title:
        page.add("p", subject_of(page, result), "subtitle")
    rows = [(label, project.get(key) or "") for key, label in labels.items()]
    page.fields([*rows, (t("Program"), f"headlock {versions()['headlock-pile']}")])


def write_summary(page: Document, result: Design, overview: Overview) -> None:
    t, words = page.t, Wording(result, page.t)
    page.sheet("summary")
    page.add("h2", t("Summary"))
    page.add("p", t(VERDICTS[result.verdict]), f"verdict {result.verdict}")
    page.records(
        {
            t("Level"): row.title(t),
            t("Head displacement (mm)"): row.displacement and round(row.displacement, 1),
            t("Largest moment (kN·m)"): row.moment and round(row.moment),
            t("Governing check"): row.governing and t(TITLES[row.governing]),
            t("Utilisation in strength"): ratio(row.strength),
            t("Utilisation in displacement"): ratio(row.movement),
            t("Result"): t(OUTCOMES[row.verdict]),
        }
        for row in overview.rows
    )
    if result.building:
        page.picture(
            "plan",
            t(
                "Each pile's largest utilisation. A pile or a wall that fails is red, a pile with "
                "an undecided check is square, and the governing pile is ringed."
            ),
        )
    else:
        page.picture("section" if page.has("section") else "layout", t("Pile and ground"))
    findings = [_cut(words.notice(each), 2) for each in overview.first_findings(_MOST_FINDINGS)]
    remarks = [*map(words.notice, [*overview.headlines, *overview.left_out, overview.caveat])]
    page.bullets(findings, "findings")
    page.bullets(remarks)
    room, warnings = _LINES - sum(map(_lines, [*findings, *remarks])), list[str]()
    for notice in overview.warnings:
        text = _cut(words.notice(notice), 2)
        if (room := room - _lines(text)) >= 0 or not warnings:
            warnings += [text] * (not isinstance(notice, Remark))
    page.bullets(warnings, "warnings")
    if count := len(overview.warnings):
        page.say(
            "Chapter 1 lists the assumptions, and every warning ({count} in all).", count=count
        )
    else:
        page.say("Chapter 1 lists the assumptions. There are no warnings.")


def _lines(text: str) -> int:
    return 1 + cell_len(text) // _COLUMNS


def _cut(text: str, lines: int) -> str:
    """Shorten a text that a later chapter has in full."""
    room = lines * _COLUMNS - 3
    if cell_len(text) <= room:
        return text
    start = set_cell_size(text, room)
    if sentences := re.match(r"(?s).{20,}(\.(?= [A-Z])|。)", start):
        return sentences[0] + " …"
    return re.sub(r" [A-Za-z]*$", " ", start) + "…"  # not within a word
