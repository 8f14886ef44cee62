"""Hashes of whole arrays at once, by which NumPy groups equal things. With 64 bits, a clash is too rare to matter."""

import numpy as np
from numpy.typing import NDArray

from .corpus import Integers

MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)
"""An odd number whose bits have no pattern: 2 ** 64 divided by the golden ratio."""


def scrambled(numbers: Integers) -> NDArray[np.uint64]:
    """A hash of each number. Sums of these tell sets of numbers apart."""
    hashes: NDArray[np.uint64] = numbers.astype(np.uint64) + np.uint64(1)
    for _ in range(3):
        hashes *= MULTIPLIER
        hashes ^= hashes >> np.uint64(32)
    return hashes
