"""Searching a million short texts for a substring, as one array of character codes."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ...resources.matching.patterns import SLOT
from ...text.keys import name_key


def search_terms(search: str) -> list[str]:
    """What a key must contain to match a search: its words, or its punctuation if it has no words."""
    terms = name_key(search.replace(SLOT, " ")).split()
    return ([term for term in terms if term[0].isalnum()] or terms) + [SLOT] * (SLOT in search)


class SubstringSearch:
    """Texts that are added later are kept apart from the first, so that adding a few does not copy a million."""

    def __init__(self, texts: Sequence[str] = ()) -> None:
        self._first, self._later, self._added = _Block(texts), _Block(()), list[str]()

    def __len__(self) -> int:
        return len(self._first) + len(self._added)

    def add(self, texts: Sequence[str]) -> None:
        if not len(self):
            self._first = _Block(texts)
        elif texts:
            self._added += texts
            self._later = _Block(self._added)

    def having(self, part: str) -> NDArray[np.bool_]:
        """For each text, whether `part` is in it."""
        return np.append(self._first.having(part), self._later.having(part))


class _Block:
    """The texts are joined by line ends, so a substring without one never spans two."""

    def __init__(self, texts: Sequence[str]) -> None:
        self._codes = _codes_of("".join(text.replace("\n", " ") + "\n" for text in texts))
        self._ends = np.flatnonzero(self._codes == ord("\n"))
        self._frequencies = np.bincount(self._codes, minlength=1 << 16)

    def __len__(self) -> int:
        return len(self._ends)

    def having(self, part: str) -> NDArray[np.bool_]:
        """The rarest of the part's characters is tried first."""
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
