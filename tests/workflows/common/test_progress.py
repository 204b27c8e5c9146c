"""A stage is a string to the callbacks of users, and carries its count to ours."""

import pickle

from workflows.common.progress import Stage


def test_a_stage_is_its_name_and_keeps_its_count_between_processes():
    stage = pickle.loads(pickle.dumps(Stage("Designing wind", 3, 8)))
    assert isinstance(stage, str)
    assert (stage, stage.done, stage.total) == ("Designing wind", 3, 8)
