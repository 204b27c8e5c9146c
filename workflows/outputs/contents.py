"""The table of contents of a design's outputs.

The summary, the tables, the text, the figures and the report all walk this list, so its
order is the order of their keys and sheets, and of the sections within a chapter. That order is
released. It puts a building, a pile and an earthquake early in some outputs and late in others, so
each of these has two entries.
"""

from collections.abc import Iterable
from typing import Any

from workflows.outputs.topic import Topic
from workflows.outputs.topics.bearing import BEARING
from workflows.outputs.topics.borings import BORINGS
from workflows.outputs.topics.building.beams import BEAMS
from workflows.outputs.topics.building.coupled import COUPLED_BUILDING
from workflows.outputs.topics.building.elastic import ELASTIC_BUILDING
from workflows.outputs.topics.building.envelopes import ENVELOPES
from workflows.outputs.topics.building.group import GROUP_EFFECT
from workflows.outputs.topics.building.profiles import BUILDING_PROFILES
from workflows.outputs.topics.building.quantities import QUANTITIES
from workflows.outputs.topics.building.results import BUILDING, PILE_SCHEDULE
from workflows.outputs.topics.building.stiff_soil import STIFF_SOIL
from workflows.outputs.topics.building.strain_compatible import STRAIN_COMPATIBLE_BUILDING
from workflows.outputs.topics.case.actions import ACTIONS
from workflows.outputs.topics.case.conditions import CONDITIONS
from workflows.outputs.topics.case.ground import GROUND
from workflows.outputs.topics.checks.segments import SEGMENTS
from workflows.outputs.topics.checks.tables import CHECKS
from workflows.outputs.topics.coverage import COVERAGE
from workflows.outputs.topics.earthquake import EARTHQUAKES, LIQUEFACTION
from workflows.outputs.topics.flow import FILL, FLOW_PRESSURE
from workflows.outputs.topics.members import BODY_AND_HEADS
from workflows.outputs.topics.pile.footing import FOOTING
from workflows.outputs.topics.pile.profiles import PILE_PROFILES
from workflows.outputs.topics.pile.results import PILE
from workflows.outputs.topics.sources import SOURCES_USED
from workflows.outputs.topics.springs.cell import CELL, CELL_SPRINGS, OTHER_GROUNDS
from workflows.outputs.topics.springs.laws import LAYER_SPRINGS
from workflows.procedure.result import Design

TOPICS = [
    BORINGS,
    BUILDING,
    COUPLED_BUILDING,
    ELASTIC_BUILDING,
    STRAIN_COMPATIBLE_BUILDING,
    BODY_AND_HEADS,
    BEAMS,
    CONDITIONS,
    GROUND,
    ACTIONS,
    GROUP_EFFECT,
    LIQUEFACTION,
    CELL,
    CELL_SPRINGS,
    LAYER_SPRINGS,
    STIFF_SOIL,
    FILL,
    PILE,
    FLOW_PRESSURE,
    FOOTING,
    EARTHQUAKES,
    OTHER_GROUNDS,
    PILE_PROFILES,
    BUILDING_PROFILES,
    BEARING,
    CHECKS,
    COVERAGE,
    QUANTITIES,
    ENVELOPES,
    SEGMENTS,
    PILE_SCHEDULE,
    SOURCES_USED,
]


def topics_of(result: Design) -> list[Topic]:
    """List the topics that apply to a design, in order."""
    return [topic for topic in TOPICS if topic.applies(result)]


def merged(parts: Iterable[dict[str, Any]]) -> dict[str, Any]:
    """Join what the topics add to one output. A repeated key keeps its place and its last value."""
    return {key: value for part in parts for key, value in part.items()}
