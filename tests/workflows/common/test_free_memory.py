"""A limit that a container or ulimit sets counts as well as the machine's memory."""

import sys

import pytest

from workflows import InputError
from workflows.common.free_memory import free_memory
from workflows.procedure.cell.memory import require_bytes


@pytest.mark.parametrize(
    "names",
    [
        ("memory.max", "memory.current", "memory.stat"),
        ("memory/memory.limit_in_bytes", "memory/memory.usage_in_bytes", "memory/memory.stat"),
    ],
)
def test_a_containers_limit_less_what_it_cannot_drop(tmp_path, names):
    (tmp_path / "memory").mkdir()
    for name, text in zip(names, ("5000\n", "3000\n", "anon 9\ninactive_file 400\n"), strict=True):
        (tmp_path / name).write_text(text)
    assert free_memory(tmp_path) == 2400
    (tmp_path / names[0]).write_text("max\n")
    assert free_memory(tmp_path) > 1e6


@pytest.mark.skipif(sys.platform != "linux", reason="ulimit -v")
def test_a_limit_on_the_address_space(monkeypatch):
    monkeypatch.setattr("resource.getrlimit", lambda kind: (2**29, 2**29))
    with pytest.raises(InputError, match=r"need 0\.6 GB of memory, but 0\.\d GB is free"):
        require_bytes(6e8, 1000, "building", "use a coarser mesh")
