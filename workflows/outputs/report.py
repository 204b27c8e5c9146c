"""report.html, and the pictures that go into it."""

from collections.abc import Callable
from dataclasses import dataclass, field

from workflows.common.language import translator
from workflows.common.notices import Notice
from workflows.outputs.formats.document import Document
from workflows.outputs.formats.drawing import as_png
from workflows.outputs.summary import versions
from workflows.outputs.topics import checks
from workflows.outputs.topics.building import results as building
from workflows.outputs.topics.building import strain_compatible as softening
from workflows.outputs.topics.case import input as opening
from workflows.outputs.topics.earthquake import liquefaction as earthquake
from workflows.outputs.topics.flow import fill as flow
from workflows.outputs.topics.pile import results as loads
from workflows.outputs.topics.springs import cell as steps
from workflows.outputs.topics.springs.figures import design_figures
from workflows.outputs.topics.springs.tables import direction_note, distinct_directions
from workflows.outputs.views.arrangement import View
from workflows.outputs.views.panels import panels_of_building, panels_of_direction, panels_of_flow
from workflows.outputs.views.render import REMEDY, RenderingError, pictures
from workflows.procedure.result import Design


@dataclass
class Report:
    """Add to it, then call `files`. `notices` gains what went wrong in making it."""

    result: Design
    language: str
    pictures: dict[str, bytes] = field(default_factory=dict)
    views: dict[str, View] = field(default_factory=dict)
    notices: list[Notice] = field(default_factory=list)
    more_sections: list[Callable[[Document, dict[str, str]], None]] = field(default_factory=list)

    def files(self) -> dict[str, bytes]:
        result, t = self.result, translator(self.language)
        self.pictures |= {name: as_png(drawn) for name, drawn in design_figures(result, t).items()}
        for suffix, sprung in () if result.building else distinct_directions(result).items():
            panels = list(panels_of_direction(sprung).values())
            if sprung.models:
                self.views[f"mesh{suffix}"] = View(panels[:1], "material")
                self.views[f"deformed{suffix}"] = View(panels, "displacement")
        if whole := panels_of_building(result).get("building"):
            self.views["mesh_building"] = View([whole], "material")
            shown = (
                softening.VIEWS if result.case.analysis.softens else {"deformed": "displacement"}
            )
            self.views |= {f"{name}_building": View([whole], what) for name, what in shown.items()}
        if ground := panels_of_flow(result).get("ground"):
            self.views["deformed_ground"] = View([ground], "ux")
        try:
            rendered = pictures(list(self.views.values()), labelled=False) if self.views else []
            self.pictures |= dict(zip(self.views, rendered, strict=True))
        except RenderingError:
            missing = Notice("The 3D pictures are left out. To get them: {remedy}", remedy=REMEDY)
            self.notices.append(missing)
        page = self._page({name: view.caption(t) for name, view in self.views.items()})
        figures = {f"figure_{name}.png": content for name, content in self.pictures.items()}
        return figures | {"report.html": page.encode("utf-8")}

    def _page(self, captions: dict[str, str]) -> str:
        result, page = self.result, Document(self.language, self.pictures)
        t, directions = page.t, distinct_directions(result)
        subject = t(
            "Lateral design of a building's piles"
            if result.building
            else "Lateral design of a pile"
        )
        page.add("h1", result.case.title or subject)
        page.add("p", f"{subject} · headlock {versions()['headlock-pile']}", "subtitle")
        checks.write_verdict(page, result)
        opening.write_warnings(page, [n.text(t) for n in (*result.notices, *self.notices)])
        if result.building:
            building.write_results(page, result)
        opening.write_input(page, result.case)
        if result.earthquakes:
            earthquake.write_earthquakes(page, result)
        if result.building:
            building.write_method(page, result, captions)
        notes = {suffix: direction_note(result, suffix, t) for suffix in directions}
        for suffix, sprung in directions.items():
            if sprung.models and not result.building:
                steps.write_models(page, sprung, suffix, notes[suffix], captions)
            steps.write_springs(page, sprung, suffix, notes[suffix])
        if result.flow:
            flow.write_flow(page, result, captions)
        if result.loads and not result.building:
            loads.write_loads(page, result)
        if result.loads:
            checks.write_checks(page, result)
        for write in self.more_sections:
            write(page, captions)
        page.section(t("Versions"))
        page.add("p", ", ".join(f"{name} {version}" for name, version in versions().items()))
        for suffix, sprung in directions.items():
            if sprung.springs:
                steps.write_spring_table(page, sprung.springs, notes[suffix])
        return page.page(result.case.title or subject)


def notebook_html(result: Design, summary: str) -> str:
    """The verdict and the first load's figure, or a building's plan, for Jupyter."""
    from workflows.outputs.formats.drawing import house_style
    from workflows.outputs.topics.building.plan import utilisation_plan
    from workflows.outputs.topics.springs.figures import load_figure

    with house_style():
        drawn = {
            name: load_figure(result.case, load, str)
            for name, load in list(result.loads.items())[:1]
        }
        if result.building:
            drawn = {"Plan": utilisation_plan(result, str)}
    page = Document("en", {name: as_png(figure) for name, figure in drawn.items()})
    page.add("pre", summary)
    for name in drawn:
        page.picture(name, name)
    return f"<style>figure img {{max-width: 720px}}</style>{page.body()}"
