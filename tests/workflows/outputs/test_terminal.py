"""Tables as plain text."""

from workflows.outputs.formats.text import aligned


def test_wide_characters_line_up_and_brackets_stay_text():
    assert aligned([["地震", 1234.5], ["[red]:x:", "-"]]).splitlines() == [
        "地震      1,234",
        "[red]:x:      -",
    ]


def test_a_narrow_terminal_cuts_nothing(monkeypatch):
    monkeypatch.setenv("COLUMNS", "20")
    monkeypatch.setenv("FORCE_COLOR", "1")
    assert aligned([["a b " * 50, 0.5]]) == "a b " * 50 + "  0.5000"


def test_a_row_stays_on_one_line_and_may_be_short():
    assert aligned([["a\tb\nc", "1"], ["d"]]) == "a b c  1\nd"
