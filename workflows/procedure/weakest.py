"""A design's checks, held to those of the same design in the weakest usual grades."""

from dataclasses import replace

from workflows.procedure.checks.grades import held_to
from workflows.procedure.load_case import LoadResult
from workflows.procedure.result import Design


def held_to_weakest(result: Design, weakest: Design | None, keys: list[str]) -> Design:
    """`weakest` is None if it has no solution. `keys` are the strengths that are not stated."""

    def held(load: LoadResult, weak: LoadResult | None) -> LoadResult:
        load = replace(load, checks=held_to(load.checks, weak.checks if weak else None, keys))
        if load.footing is None:
            return load
        rows = [held(row, weak and weak.piles[n]) for n, row in enumerate(load.piles)]
        return replace(load, footing=replace(load.footing, rows=rows))

    return replace(
        result,
        loads={
            name: held(load, weakest.loads[name] if weakest else None)
            for name, load in result.loads.items()
        },
        checks=held_to(result.checks, weakest.checks if weakest else None, keys),
    )
