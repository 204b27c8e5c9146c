"""The files of a first case, and the writing of them."""

import csv
import io
from collections.abc import Sequence
from pathlib import Path
from typing import Any, get_args

from workflows.common.errors import InputError
from workflows.inputs.schema.case_tables import StarterTable
from workflows.inputs.tables.cells import MAX_MEGABYTES
from workflows.inputs.text import read_bytes
from workflows.outputs.exports.case_file import key_lines, toml_of, toml_value
from workflows.outputs.starter.foundation import StarterPlan, head_joint, made_up_loads, pile_keys
from workflows.outputs.starter.ground import StarterGround

_CASE = """\
# A first case, which runs as it is:  headlock design case.toml --report
# Put your own shears into loads.csv, and name your table of axial forces there.
format = 1
title = {title}
soil = "soil.toml"
{other_borings}load = "loads.csv"
# These tables are made up, wholly or in part. Take each out of the list once it is your own.
assumed = {assumed}

# For the report's cover. It also takes place, client and checker.
# [project]
# name = "The name of the works"
# engineer = "Your name"
# date = "2027-01-31"

[site]
spring = {{ model = "aij" }}

[pile]{about_the_tip}
{pile}
head = "fixed"
tip = "free"
installation = "cement-milk"  # or the alpha, beta and gamma of an approved method
splice = "welded"

[improvement]
type = "shallow"
pattern = "grid"
width = {width:g}
depth = {depth:g}
overhang = {width:g}
Fc = 1500
nu = 0.25

[building]
{building}
{types}
[earthquake.L1]
level = 1
acceleration = "200 gal"
deposit = "{deposit}"

[earthquake.L2]
level = 2
acceleration = "350 gal"
deposit = "{deposit}"

[checks]
relative_displacement = "50 mm"
ultimate = {{ relative_displacement = "200 mm" }}
require = "all"
# headlock has no method for these. Once you have checked them yourself, say so:
# elsewhere = ["settlement", "downdrag", "lateral_spreading"]

[analysis]
soil = "coupled"
"""
_BEAMS = {"width": 0.8, "depth": 2.2, "fc": "30 MPa", "fy": "390 MPa"}
_NO_BEARING_LAYER = "\n# A log ends too soon for these piles to reach a bearing layer everywhere."


def starter_files(
    grounds: Sequence[StarterGround], plan_file: Path | None, title: str
) -> dict[str, bytes]:
    """Make each file of a first case, by its name."""
    plan = StarterPlan.read(plan_file) if plan_file else StarterPlan.made_up()
    names = ["soil.toml", *(f"soil_{number}.toml" for number in range(2, len(grounds) + 1))]
    files = {"case.toml": _case(grounds, plan, names[1:], title).encode()}
    for name, ground in zip(names, grounds, strict=True):
        said = "".join(f"# Assumed: {each}\n" for each in ground.assumptions)
        files[name] = (said + toml_of({"site": ground.site, "soil": ground.soil})).encode()
    if plan_file:
        files[plan.file] = read_bytes(plan_file, 5 * MAX_MEGABYTES)
    else:
        files[plan.file] = _csv([["name", "x (m)", "y (m)"], *(p.values() for p in plan.piles)])
    files["loads.csv"], files["axial.csv"] = map(_csv, made_up_loads(plan))
    return files


def write_new(files: dict[str, bytes], folder: Path) -> None:
    """Write all the files, or none if any would replace one that differs."""
    try:
        for name, content in files.items():
            if (folder / name).exists() and (folder / name).read_bytes() != content:
                raise InputError(f"{folder / name} exists and differs; give another --out")
        folder.mkdir(parents=True, exist_ok=True)
        for name, content in files.items():
            (folder / name).write_bytes(content)
    except OSError as error:
        raise InputError(f"cannot write into {folder}: {error.strerror}") from None


def _case(
    grounds: Sequence[StarterGround],
    plan: StarterPlan,
    others: list[str],
    title: str,
) -> str:
    tips, deepest = [each.bearing_tip for each in grounds], min(g.deepest_tip for g in grounds)
    length = min(max(tip or deepest for tip in tips), deepest)
    is_short = any(tip is None or tip > length for tip in tips)
    types: dict[str | None, dict[str, Any]] = {}
    for name, diameter in plan.diameters.items():
        is_read = "section" in plan.read_types.get(name or "", {})
        is_cast = is_read and plan.read_types[name or ""]["section"][0]["type"] == "rc"
        # A section that cannot be read is left for the user, and never made up.
        types[name] = {} if plan.read_types else pile_keys(diameter, plan.lengths.get(name, length))
        types[name] |= {"head_joint": head_joint(diameter)}
        types[name] |= {"installation": "cast-in-place"} if is_cast else {}
        if is_read and plan.read_types[name or ""]["section"][-1]["type"] == "steel-pipe":
            types[name]["installation"] = {"method": "driven", "plugging": 0.5}
    # The first type is [pile] itself, so that no value in the file is without effect.
    common = {} if plan.read_types else types.get(None, next(iter(types.values())))
    types = {name: _unlike(common, keys) for name, keys in types.items() if name is not None}
    building: dict[str, Any] = {"piles": plan.file} | ({} if plan.has_beams else {"beams": _BEAMS})
    building |= {"group": "aij"} if plan.has_close_piles else {}
    about = "" if plan.read_types else "  # It is as [pile], but for any keys that follow."
    headed = (
        ["", f"[building.types.{toml_value(name)}]{about}", *key_lines(keys)]
        for name, keys in types.items()
    )
    widest, narrowest = max(plan.diameters.values()), min(plan.diameters.values())
    return _CASE.format(
        title=toml_value(title),
        other_borings=f"other_borings = {toml_value(others)}\n" * bool(others),
        assumed=toml_value(list(get_args(StarterTable))),
        about_the_tip=_NO_BEARING_LAYER * (is_short and not plan.read_types),
        pile="\n".join(key_lines(common)) or "# Each type has its size and section from the plan.",
        width=round(2.5 * widest, 2),
        depth=round(max(2 * narrowest, widest), 2),
        building="\n".join(key_lines(building)),
        types="".join(f"{line}\n" for lines in headed for line in lines),
        deposit=grounds[0].deposit,
    )


def _unlike(common: dict[str, Any], keys: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in keys.items() if value != common.get(key)}


def _csv(rows: Sequence[Any]) -> bytes:
    """Write a table that Excel opens in any language."""
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode("utf-8-sig")
