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


def record_in(tmp_path, text):
    (tmp_path / "record").write_bytes(text.replace("\n", "\r\n").encode("cp932"))
    return read_record(tmp_path / "record")


@pytest.mark.parametrize(
    "text",
    [
        KNET,
        AT2,
        AT2.replace("NPTS=   10, DT=   .2000 SEC", " 10 0.2 NPTS, DT"),
        TABLE,
        TABLE.upper(),
    ],
    ids=range(5),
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
        (TABLE.replace("(gal)", ""), "state the unit"),
        (TABLE.replace("0.4,", "0.5,"), "constant"),
    ],
    ids=range(6),
)
def test_a_bad_record(tmp_path, text, words):
    with pytest.raises(InputError, match=words):
        record_in(tmp_path, text)
