"""A list's precision, from a person's verdicts on a random sample of it."""

import math
import zlib
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...text.hashing import MULTIPLIER

_Z = 1.96
"""The standard normal quantile of a 95% interval."""


class Precision(NamedTuple):
    """Of the `listed` entries of a type, `judged` were drawn at random, and `right` were accepted with that type."""

    type: str
    listed: int
    judged: int
    right: int

    @property
    def share(self) -> float | None:
        return self.right / self.judged if self.judged else None

    @property
    def interval(self) -> tuple[float, float]:
        """Wilson's 95% interval, which holds also for a small sample and for a share near 0 or 1."""
        if not self.judged:
            return 0.0, 1.0
        weight = self.judged + _Z**2
        centre = (self.right + _Z**2 / 2) / weight
        margin = _Z * math.sqrt(self.right * (self.judged - self.right) / self.judged + _Z**2 / 4) / weight
        return max(centre - margin, 0.0), min(centre + margin, 1.0)


def lots(keys: Sequence[str]) -> NDArray[np.uint64]:
    """A number for each key that looks random and never changes. Those with the lowest are a random sample."""
    checksums = np.fromiter((zlib.crc32(key.encode(errors="replace")) for key in keys), np.uint64, len(keys))
    return checksums * MULTIPLIER
