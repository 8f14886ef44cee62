"""A sentence's word pieces in overlapping windows, so that a sentence of any length fits a transformer."""

from typing import NamedTuple


class PieceWindow(NamedTuple):
    """The transformer reads the pieces from `start` up to `end`. Its output is kept from `first` up to `last`."""

    start: int
    first: int
    last: int
    end: int


def piece_windows(length: int, size: int) -> list[PieceWindow]:
    """Windows of at most `size` pieces whose kept parts cover each of `length` pieces once.

    A kept piece has an eighth of a window as context on each side, or all that the sentence has.
    """
    margin, windows, first = size // 8, [], 0
    while first < length:
        start = max(min(first - margin, length - size), 0)
        end = min(start + size, length)
        last = length if end == length else end - margin
        windows.append(PieceWindow(start, first, last, end))
        first = last
    return windows
