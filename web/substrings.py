"""Searching a million short texts for a substring, as one array of character codes."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray


class SubstringSearch:
    """The texts are joined by line ends, so a substring without one never spans two."""

    def __init__(self, texts: Sequence[str]) -> None:
        self._codes = _codes_of("".join(text.replace("\n", " ") + "\n" for text in texts))
        self._ends = np.flatnonzero(self._codes == ord("\n"))
        self._frequencies = np.bincount(self._codes, minlength=1 << 16)

    def having(self, part: str) -> NDArray[np.bool_]:
        """For each text, whether `part` is in it. The rarest of its characters is tried first."""
        wanted, last = _codes_of(part), len(self._codes) - 1
        rarest, *others = np.argsort(self._frequencies[wanted]).tolist()
        starts = np.flatnonzero(self._codes[rarest:] == wanted[rarest])
        for offset in others:
            starts = starts[self._codes[np.minimum(starts + offset, last)] == wanted[offset]]
        found = np.zeros(len(self._ends), np.bool_)
        found[np.searchsorted(self._ends, starts)] = True
        return found


def _codes_of(text: str) -> NDArray[np.uint16]:
    return np.frombuffer(text.encode("utf-16-le", "surrogatepass"), np.uint16)
