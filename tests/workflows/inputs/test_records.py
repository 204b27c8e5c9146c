"""Records of acceleration, in each form."""

import pytest

from workflows import InputError
from workflows.inputs.records import read_record

KNET = """Origin Time       2000/01/01 00:00:00
Sampling Freq(Hz) 5Hz
Duration Time(s)  2
Dir.              N-S
Scale Factor      3920(gal)/7840
Max. Acc. (gal)   98.0665
Memo.
    1000    1200     800    1100     900    1000    1000    1000
    1000    1000
"""
AT2 = """A MADE-UP RECORD
Nowhere, 1/1/2000
ACCELERATION TIME SERIES IN UNITS OF G
NPTS=   10, DT=   .2000 SEC
  .0000000E+00  .1019716E+00-.1019716E+00  .5098581E-01 -.5098581E-01
  0.0 0.0 0.0 0.0 0.0
"""
SAMPLES = [0, 1, -1, 0.5, -0.5, 0, 0, 0, 0, 0]
TABLE = "時間(s),加速度(gal)\n" + "".join(
    f"{0.2 * i:.1f},{100 * a}\n" for i, a in enumerate(SAMPLES)
)


JMA = "SITE CODE= 000試験,35.0,135.0\n SAMPLING RATE= 5Hz\n UNIT  = gal(cm/s/s)\n NS,EW,UD\n"
JMA += "".join(f"{100 * a + 3},{-50 * a},7\n" for a in SAMPLES)


def record_in(tmp_path, text, suffix=""):
    (tmp_path / "record").write_bytes(text.replace("\n", "\r\n").encode("cp932"))
    return read_record(tmp_path / f"record{suffix}")


@pytest.mark.parametrize(
    "text",
    [
        KNET,
        AT2,
        AT2.replace("NPTS=   10, DT=   .2000 SEC", " 10 0.2 NPTS, DT"),
        AT2.replace("ACCELERATION TIME SERIES IN UNITS OF G", "The units are (g)"),
        AT2.replace("Nowhere", "Plant, Unit A"),
        AT2.replace("OF G", "OF G,  PGA= .1 G, PGV= 9 CM/SEC, PEAK DISPLACEMENT= 2 CM"),
        AT2.replace("NPTS=   10, DT=   .2000 SEC", "dt=2.0E-01 npts=10") + "0 0\n*** End Data ***",
        "UNITS OF CM/SEC/SEC\nNPTS=10, DT=.2\n" + " ".join(str(100 * a) for a in SAMPLES),
        TABLE,
        TABLE.upper(),
    ],
    ids=range(10),
)
def test_each_form_of_record(tmp_path, text):
    record = record_in(tmp_path, text)
    assert record.step == pytest.approx(0.2)
    assert record.acceleration == pytest.approx(SAMPLES, abs=1e-6)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (KNET[:-18], "cut short"),
        (KNET.replace("N-S", "U-D"), "vertical"),
        (AT2.replace("ACCELERATION", "VELOCITY"), "AT2"),
        (AT2.replace("0.0 0.0\n", "0.0 NaN\n"), "not a number"),
        (AT2 + "0.1\n", "promises 10"),
        (AT2.replace("OF G", "OF CM/S"), "cannot be converted"),
        (AT2.replace("OF G", "OF G X 10"), "'G X 10'"),
        (JMA, "record#NS or record#EW"),
        (TABLE.replace("(gal)", ""), "state the unit"),
        (TABLE.replace("0.4,", "0.5,"), "constant"),
    ],
    ids=range(10),
)
def test_a_bad_record(tmp_path, text, words):
    with pytest.raises(InputError, match=words):
        record_in(tmp_path, text)


def test_a_component_of_a_jma_record(tmp_path):
    for suffix, share in (("#NS", 1), ("#e-w", -0.5)):
        record = record_in(tmp_path, JMA, suffix)
        assert record.step == pytest.approx(0.2)
        assert record.acceleration / share == pytest.approx(SAMPLES)
    for text, suffix, words in (
        (JMA, "#UD", "horizontal"),
        (JMA[:-4], "#NS", "line 14 must have three"),
        (KNET, "#EW", "only a JMA record"),
    ):
        with pytest.raises(InputError, match=words):
            record_in(tmp_path, text, suffix)


def test_a_station_with_an_accent(tmp_path):
    (tmp_path / "record").write_bytes(AT2.replace("Nowhere", "Düzce é").encode("cp1252"))
    assert read_record(tmp_path / "record").acceleration == pytest.approx(SAMPLES, abs=1e-6)
