"""Which 3D models one design leaves for the next."""

from unittest.mock import Mock

from workflows.procedure.models.cache import ModelCache


def test_a_building_is_built_once_and_forgotten_when_another_needs_the_room():
    cache, (first, beside, second) = ModelCache(), (Mock(), Mock(), Mock())

    def built(setup):
        return cache.building(lambda setup, progress: [setup], setup)

    cache.make_room(first, beside)
    first.require_memory.assert_called_once()
    kept = [built(first), built(beside)]
    assert kept == [[first], [beside]]
    cache.make_room(first, beside)
    assert built(first) is kept[0]
    first.require_memory.assert_called_once()
    cache.make_room(second, beside)
    assert (built(first) is kept[0], built(beside) is kept[1]) == (False, True)
