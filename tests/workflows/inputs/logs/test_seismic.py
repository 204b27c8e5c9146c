"""What import keeps for earthquakes."""

import pytest
from boring_logs import QUOTED_AGS, column, element, imported, xml


def with_more(*elements):
    return xml().replace("</コア情報>", "".join(elements) + "</コア情報>")


def speed(top, bottom, value):
    return element("S波試験", 上端深度=top, 下端深度=bottom, 速度=value)


def test_each_test_is_kept_at_the_middle_of_its_drive(tmp_path):
    found, said = imported(tmp_path, xml())
    # 3 blows in 45 cm, none in 40, 20 in 30 and 50 in 25. A drive counts as 30 cm at most.
    assert found["site"]["spt"] == [[1.3, 2], [3.3, 0], [6.3, 20], [7.275, 60]]
    assert column(found, "assumed_weight") == [17, 16, 17, 19]
    assert "where the log has no fines" in said
    assert "where the log has no weight" in said


def test_ags_keeps_its_tests_too(tmp_path):
    found, _ = imported(tmp_path, QUOTED_AGS, "--hole", "BH1")
    assert [blows for _, blows in found["site"]["spt"]] == [4, 75, 25]


def test_the_ground_above_the_datum_is_the_cover(tmp_path):
    whole, _ = imported(tmp_path, xml())
    found, said = imported(tmp_path, xml(), "--datum", 2.5)
    # 2 m of fill at 17 and 0.5 m of silt at 16, less 1 m of water
    assert found["site"]["cover"] == 2.5
    assert found["site"]["cover_weight"] == pytest.approx((34 + 8 - 9.81) / 2.5, abs=0.05)
    assert found["site"]["spt"][0] == pytest.approx([whole["site"]["spt"][1][0] - 2.5, 0])
    assert "if that ground is dug out" in said
    assert "cover" not in whole["site"]


def test_velocities_are_kept_where_they_cover_a_layer(tmp_path):
    log = with_more(speed(0, 3, 110), speed(3, 7, 140))
    found, said = imported(tmp_path, log, "--datum", 1)
    assert column(found, "Vs") == [110, [[1, 110], [2, 110], [2, 140], [4, 140]], 140, None]
    assert "no usable Vs for all of it" in said


def test_an_age_is_kept_where_one_holds_for_the_layer(tmp_path):
    ages = [(0, 3, "完新世"), (3, 9, "更新世")]
    log = with_more(
        *(element("地質時代", 上端深度=t, 下端深度=b, 地質時代名=n) for t, b, n in ages)
    )
    found, _ = imported(tmp_path, log)
    assert column(found, "age") == ["holocene", None, "pleistocene", "pleistocene"]
