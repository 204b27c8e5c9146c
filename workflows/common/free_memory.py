"""How much more memory may be taken, on this machine and under any limit that is set."""

import re
import sys
from contextlib import suppress
from math import inf
from pathlib import Path

# A container's limit, its use, and the part of that which is only cached, in cgroups 2 and 1.
_CGROUPS = (
    ("memory.max", "memory.current", "memory.stat"),
    ("memory/memory.limit_in_bytes", "memory/memory.usage_in_bytes", "memory/memory.stat"),
)


def free_memory(cgroup: Path = Path("/sys/fs/cgroup")) -> float:
    """Return the bytes that are free for all processes together."""
    import psutil

    free = [psutil.virtual_memory().available]
    for names in _CGROUPS:
        with suppress(OSError, ValueError):  # no container, or "max"
            limit, used, stat = ((cgroup / name).read_text("ascii") for name in names)
            cached = max(map(int, re.findall(r"inactive_file (\d+)", stat)), default=0)
            free.append(int(limit) - int(used) + cached)
    return float(min(free))


def free_address_space() -> float:
    """Return the bytes that `ulimit -v` leaves to this process."""
    if sys.platform != "linux":
        return inf
    import resource

    import psutil

    limit = resource.getrlimit(resource.RLIMIT_AS)[0]
    if limit == resource.RLIM_INFINITY:
        return inf
    return float(max(limit - psutil.Process().memory_info().vms, 0))
