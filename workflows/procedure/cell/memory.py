"""The memory that a 3D model needs, checked before any of it is built."""

from workflows.common.errors import InputError
from workflows.common.free_memory import free_address_space, free_memory


def memory_needed(unknowns: int) -> float:
    """Estimate a design's peak bytes, as in benchmarks/large.py with room for double precision."""
    return float(2.5e8 + 8e3 * unknowns + 300 * unknowns ** (4 / 3))


def designs_that_fit(memory: float) -> int:
    return max(1, int(free_memory() / memory))


def require_memory(unknowns: int, *, is_group: bool = False) -> None:
    # A group is flat, so its factor grows little faster than its unknowns; and it needs only one.
    needed = 2.5e8 + 4.2e3 * unknowns**1.1 if is_group else memory_needed(unknowns)
    remedy = f"use a coarser mesh, or {'fewer piles' if is_group else 'merge thin layers'}"
    require_bytes(needed, unknowns, "analysis.mesh", remedy)


def require_bytes(needed: float, unknowns: int, key: str, remedy: str) -> None:
    if needed < 3e8:
        return
    # The threads and the solver reserve about twice the addresses that they use.
    if needed > (available := min(free_memory(), free_address_space() / 2)):
        raise InputError(
            f"{key}: the 3D model would have about {unknowns:,} unknowns and need "
            f"{needed / 1e9:.1f} GB of memory, but {available / 1e9:.1f} GB is free; {remedy}"
        )
