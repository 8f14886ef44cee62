"""Sparing the garbage collector the objects of a large, lasting structure."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

MANY_OBJECTS = 1_000_000
"""One look through so many holds up every thread for a noticeable time."""


@contextmanager
def collection_paused() -> Iterator[None]:
    """For a block that makes no cycles. If it leaves `MANY_OBJECTS`, only their reference counts will free them."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            if gc.get_count()[0] >= MANY_OBJECTS:
                gc.freeze()
            gc.enable()
