"""What a building's foundation takes to build: its quantities, and its plan for CAD."""

from workflows.outputs.exports.plan_dxf import plan_dxf
from workflows.outputs.quantities import quantity_table
from workflows.outputs.topic import Topic
from workflows.outputs.topics.building.beams import reinforced_beams

QUANTITIES = Topic(
    applies=lambda result: result.building,
    tables=lambda result: {"quantities": quantity_table(result.case, reinforced_beams(result))},
    exports=lambda result: {"plan.dxf": plan_dxf(result.case)},
)
