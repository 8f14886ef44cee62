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
        self._written = tuple(self._by_written)
        self._lengths = sorted({len(written) for written in self._written})

    def readings(self, key: str) -> list[tuple[str, str]]:
        """Every (stem, ending) that the rules allow for a word's key, the shortest ending first."""
        if not key.endswith(self._written):
            return []
        return [
            (key[:-length] + rule.restored, rule.form)
            for length in self._lengths
            if length < len(key)
            for rule in self._by_written.get(key[-length:], ())
            if len(key) - length + len(rule.restored) >= SHORTEST_STEM
        ]


NO_ENDINGS = Endings()
