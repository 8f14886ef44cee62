"""Case endings: the ways in which a word can be read as a stem and an ending."""

from collections.abc import Callable, Container, Iterable
from typing import NamedTuple

SHORTEST_STEM = 3
"""Characters. Shorter stems turn common words into names with an ending."""
REMEMBERED_WORDS = 1 << 16
"""More than a batch of text has, since several feature groups read each of its words in turn."""

_NO_READINGS: list[tuple[str, str]] = []


class Ending(NamedTuple):
    """A word that ends in `written` is a stem that ends in `restored`, with the ending `form`. All are keys."""

    written: str
    restored: str
    form: str


class Endings:
    """A language's case endings. It remembers the readings of up to `remembers` words, and then starts afresh."""

    def __init__(self, rules: Iterable[Ending] = (), *, remembers: float = REMEMBERED_WORDS) -> None:
        self._remembers, self._readings = remembers, dict[str, list[tuple[str, str]]]()
        self.rules = tuple(dict.fromkeys(rules))
        self._by_written: dict[str, list[Ending]] = {}
        for rule in self.rules:
            self._by_written.setdefault(rule.written, []).append(rule)
        self._lengths: dict[str, list[int]] = {}
        for written in sorted(self._by_written, key=len):
            if len(written) not in self._lengths.setdefault(written[-1:], []):
                self._lengths[written[-1:]].append(len(written))

    def readings(self, key: str) -> list[tuple[str, str]]:
        """Every (stem, ending) that the rules allow for a word's key, the shortest ending first, in a shared list."""
        if (found := self._readings.get(key)) is None:
            if len(self._readings) >= self._remembers:
                self._readings.clear()
            found = self._readings[key] = self._work_out(key) or _NO_READINGS
        return found

    def _work_out(self, key: str) -> list[tuple[str, str]]:
        found = []
        for length in self._lengths.get(key[-1:], ()):
            for _, restored, form in self._by_written.get(key[-length:], ()) if length < len(key) else ():
                if len(stem := key[:-length] + restored) >= SHORTEST_STEM:
                    found.append((stem, form))
        return found

    def split(self, key: str, is_stem: Callable[[str], bool]) -> tuple[str, str]:
        """A word's stem and ending: the longest ending that leaves a stem, or else the word itself and no ending."""
        for reading in reversed(self.readings(key)):
            if is_stem(reading[0]):
                return reading
        return key, ""

    def look_up(self, key: str, listed: Container[str]) -> str:
        """The entry of a list that a word stands for: itself, or else its longest listed stem, or else nothing."""
        if key in listed:
            return key
        for stem, _ in self.readings(key):
            if stem in listed:
                return stem
        return ""


NO_ENDINGS = Endings()
