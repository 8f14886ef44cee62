import gc

import pytest

from naamkosh.runtime import garbage
from naamkosh.runtime.garbage import collection_paused


def test_collection_goes_on_after_a_block_that_fails_and_not_after_an_inner_one():
    @collection_paused()
    def fail():
        with collection_paused():
            pass
        assert not gc.isenabled()
        raise KeyError

    with pytest.raises(KeyError):
        fail()
    assert gc.isenabled()


def test_only_many_objects_are_left_out_of_later_collections(monkeypatch):
    monkeypatch.setattr(garbage, "MANY_OBJECTS", 5000)
    gc.unfreeze()
    gc.collect()
    for count, is_frozen in (10, False), (10_000, True):
        with collection_paused():
            made = [[] for _ in range(count)]
        assert (gc.get_freeze_count() >= len(made)) == is_frozen
    gc.unfreeze()
