import sys

import pytest

from workflows.__main__ import main
from workflows.studies import process


@pytest.mark.parametrize("words", [["sweep", "--help"], ["size", "a.toml", "--help"], ["sweep"]])
def test_help_starts_no_worker(monkeypatch, words):
    started = []
    monkeypatch.setattr(process, "WorkerProcess", lambda: started.append(1))
    monkeypatch.setattr(sys, "argv", ["headlock", *words])
    monkeypatch.setattr("gc.freeze", lambda: None)
    monkeypatch.setattr("workflows.cli.console.prepare_streams", lambda: None)
    with pytest.raises(SystemExit):
        main()
    assert not started
