"""The calculation report, report.html, and the pictures that go into it."""

from dataclasses import dataclass, field

from matplotlib.figure import Figure

from workflows.common.language import translator
from workflows.common.notices import Notice
from workflows.common.threads import side_by_side
from workflows.outputs.contents import merged, topics_of
from workflows.outputs.formats.batch import as_pngs
from workflows.outputs.formats.document import Document, Translate
from workflows.outputs.formats.drawing import as_png, house_style
from workflows.outputs.summary import versions
from workflows.outputs.topic import Topic
from workflows.outputs.topics.building.plan import utilisation_plan
from workflows.outputs.topics.pile.profiles import load_figure
from workflows.outputs.verdict import write_verdict, write_warnings
from workflows.outputs.views.arrangement import View
from workflows.outputs.views.render import REMEDY, RenderingError, pictures
from workflows.procedure.result import Design


def design_figures(result: Design, t: Translate, *, brief: bool = False) -> dict[str, Figure]:
    """Draw the figures of every topic, by name."""
    with house_style():
        return merged(
            ((brief and c.brief_figures) or c.figures)(result, t) for c in topics_of(result)
        )


@dataclass
class Report:
    """A design's report, with any pictures, views and sections that another analysis adds.

    `files` makes it, and adds to `notices` whatever went wrong in doing so.
    """

    result: Design
    language: str
    pictures: dict[str, bytes] = field(default_factory=dict)
    views: dict[str, View] = field(default_factory=dict)
    notices: list[Notice] = field(default_factory=list)
    more_topics: list[Topic] = field(default_factory=list)
    brief: bool = False

    def files(self) -> dict[str, bytes]:
        """Make report.html and each of its pictures, by file name."""
        result, t = self.result, translator(self.language)
        for topic in topics_of(result):
            self.views |= {name: View(*shown) for name, shown in topic.views(result).items()}
        drawn, rendered = side_by_side(
            lambda: as_pngs(design_figures(result, t, brief=self.brief)),
            self._rendered,
        )
        self.pictures |= drawn | rendered
        captions = {name: view.caption(t) for name, view in self.views.items()}
        page = self._write(Document(self.language, self.pictures, captions))
        figures = {f"figure_{name}.png": content for name, content in self.pictures.items()}
        return figures | {"report.html": page.encode("utf-8")}

    def _rendered(self) -> dict[str, bytes]:
        try:
            rendered = pictures(list(self.views.values()), labelled=False) if self.views else []
        except RenderingError:
            missing = Notice("The 3D pictures are left out. To get them: {remedy}", remedy=REMEDY)
            self.notices.append(missing)
            return {}
        return dict(zip(self.views, rendered, strict=True))

    def _write(self, page: Document) -> str:
        result, t = self.result, page.t
        topics = [*topics_of(result), *self.more_topics]
        subject = t(
            "Lateral design of a building's piles"
            if result.building
            else "Lateral design of a pile"
        )
        page.add("h1", result.case.title or subject)
        page.add("p", f"{subject} · headlock {versions()['headlock-pile']}", "subtitle")
        write_verdict(page, result)
        write_warnings(page, [n.text(t) for n in (*result.notices, *self.notices)])
        for topic in topics:
            topic.opening(page, result)
        for topic in topics:
            topic.calculation(page, result)
        page.section(t("Versions"))
        page.add("p", ", ".join(f"{name} {version}" for name, version in versions().items()))
        for topic in topics:
            topic.appendix(page, result)
        return page.page(result.case.title or subject)


def notebook_html(result: Design, summary: str) -> str:
    """Make the HTML for Jupyter: the summary, with a building's plan or the first load's figure."""
    with house_style():
        if result.building:
            drawn = {"Plan": utilisation_plan(result, str)}
        else:
            first = list(result.loads.items())[:1]
            drawn = {name: load_figure(result.case, load, str) for name, load in first}
    page = Document("en", {name: as_png(figure) for name, figure in drawn.items()}, {})
    page.add("pre", summary)
    for name in drawn:
        page.picture(name, name)
    return f"<style>figure img {{max-width: 720px}}</style>{page.body()}"
