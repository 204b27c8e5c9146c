"""The pile at Sabine River (Matlock and Tucker, 1961; second-hand), with nothing fitted."""

import pytest
from support import reference_case

from workflows import design

INCH, KIP = 0.0254, 4.448222
MEASURED = {4.3: 0.28, 18.01: 2.60}  # the first and the last of five points


@pytest.mark.slow
def test_it_is_nearer_than_matlock_at_the_full_load_and_too_stiff_at_the_first():
    loads = [{"name": str(kips), "shear": kips * KIP} for kips in MEASURED]
    result = design(reference_case("sabine").replace({"load": loads}))
    first, last = (
        {model: found.displacement / INCH for model, found in load.building.comparisons.items()}
        for load in result.loads.values()
    )
    assert last["springs"] == pytest.approx(5.64, rel=0.07)  # LPILE's
    assert abs(last["building"] - 2.60) < abs(last["springs"] - 2.60) / 5
    assert first["building"] < 0.28 < first["springs"]
    assert all(load.building.round_trip.share_of_limits < 1 for load in result.loads.values())
