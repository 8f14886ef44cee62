"""Case endings: the ways in which a word can be read as a stem and an ending."""

from collections.abc import Iterable
from typing import NamedTuple

SHORTEST_STEM = 3
"""Characters. Shorter stems turn common words into names with an ending."""


class Ending(NamedTuple):
    """A word that ends in `written` is a stem that ends in `restored`, with the ending `form`. All are keys."""

    written: str
    restored: str
    form: str


class Endings:
    """A language's case endings."""

    def __init__(self, rules: Iterable[Ending] = ()) -> None:
        self.rules = tuple(dict.fromkeys(rules))
        self._by_written: dict[str, list[Ending]] = {}
        for rule in self.rules:
            self._by_written.setdefault(rule.written, []).append(rule)
        self._lengths: dict[str, list[int]] = {}
        for written in sorted(self._by_written, key=len):
            if len(written) not in self._lengths.setdefault(written[-1:], []):
                self._lengths[written[-1:]].append(len(written))

    def readings(self, key: str) -> list[tuple[str, str]]:
        """Every (stem, ending) that the rules allow for a word's key, the shortest ending first."""
        found = []
        for length in self._lengths.get(key[-1:], ()):
            for _, restored, form in self._by_written.get(key[-length:], ()) if length < len(key) else ():
                if len(stem := key[:-length] + restored) >= SHORTEST_STEM:
                    found.append((stem, form))
        return found


NO_ENDINGS = Endings()
