"""The workbook, as another program reads it."""

import numpy as np
import pytest
from openpyxl import load_workbook

from workflows.outputs.formats.workbook import write_workbook

TEXTS = ["=1+1", " <b>&amp; ", "杭 %s", "two\nlines"]


@pytest.mark.parametrize("read_only", [False, True])
def test_every_kind_of_value_comes_back_in_its_place(tmp_path, read_only):
    table = {
        "gaps": np.array([np.nan, 1.5, np.inf, -2e-300]),
        "=text": TEXTS,
        "mixed": [None, True, np.int64(3), "\x01"],
        "whole": np.arange(4),
        "plain": np.array([0.1, -1e22, 0.0, 1 / 3]),
    }
    write_workbook(tmp_path / "a.xlsx", {"a/b": table, "A_b": {}})
    book = load_workbook(tmp_path / "a.xlsx", read_only=read_only)
    assert book.sheetnames == ["a_b", "A_b_2"]
    assert list(zip(*book["a_b"].values, strict=True)) == [
        ("gaps", None, 1.5, None, -2e-300),
        ("=text", *TEXTS),
        ("mixed", None, True, 3, "\ufffd"),
        ("whole", 0, 1, 2, 3),
        ("plain", 0.1, -1e22, 0, 1 / 3),
    ]
    assert {row[1].data_type for row in book["a_b"].rows} == {"s"}
    book.close()


def test_the_header_stays_in_view_and_fits(tmp_path):
    write_workbook(tmp_path / "a.xlsx", {"a": {"x" * 30: [1.0]}})
    sheet = load_workbook(tmp_path / "a.xlsx")["a"]
    assert sheet.freeze_panes == "A2"
    assert sheet.column_dimensions["A"].width > 30
