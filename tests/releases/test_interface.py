"""Every name, argument, flag and key that a release offered is still there."""

import json
from functools import cache
from pathlib import Path

import pytest
from releases import surface
from releases.compare import broken_calls, broken_members

from workflows import Case, Study
from workflows.studies.sizing_file import Sizing

RELEASED = {
    path.parent.name: json.loads(path.read_text())
    for path in sorted(Path(__file__).parent.glob("*/interface.json"))
}
exports = cache(surface.exports)


def released(group):
    return [(release, name) for release in RELEASED for name in RELEASED[release][group]]


@pytest.mark.parametrize(
    ("today", "faults"),
    [
        (lambda a, b=1, *, c=2, d=3: 0, []),
        (lambda a, *, b=1, c=2: 0, ["b"]),
        (lambda a, b=5, *, c=2: 0, ["b"]),
        (lambda z, b=1, *, c=2: 0, ["a"]),
        (lambda a, b=1: 0, ["c"]),
        (lambda a, b=1, *, c=2, d: 0, ["d"]),
    ],
)
def test_the_comparison_sees_a_break(today, faults):
    assert (
        broken_calls(surface.arguments(lambda a, b=1, *, c=2: 0), surface.arguments(today))
        == faults
    )


@pytest.mark.parametrize(("release", "name"), released("exports"))
def test_an_export(release, name):
    old, new = RELEASED[release]["exports"][name], exports()[name]
    assert broken_calls(old["arguments"], new["arguments"]) == []
    assert broken_members(old["members"], new["members"]) == []
    assert set(old["bases"]) <= set(new["bases"])


@pytest.mark.parametrize(("release", "command"), released("commands"))
def test_a_command(release, command):
    words = command.split()[1:]
    old, new = RELEASED[release]["commands"][command], surface.commands(*words)[command]
    assert new["arguments"][: len(old["arguments"])] == old["arguments"]
    for flag, option in old["options"].items():
        assert new["options"][flag]["default"] == option["default"]
        assert set(option["choices"]) <= set(new["options"][flag]["choices"])
    for flag, option in new["options"].items():
        assert not option["required"] or old["options"][flag]["required"]


@pytest.mark.parametrize("release", RELEASED)
@pytest.mark.parametrize(("name", "table"), [("case", Case), ("study", Study), ("sizing", Sizing)])
def test_the_keys_of_a_file(release, name, table):
    old, new = RELEASED[release][f"{name} keys"], surface.keys(table)
    for key, (was_required, words) in old.items():
        assert was_required or not new[key][0], key
        assert set(words) <= set(new[key][1]), key
    old_tables = {key.rpartition(".")[0] for key in old}
    required = {key for key in new if new[key][0] and key.rpartition(".")[0] in old_tables}
    assert required <= set(old)
