"""The names that bootstrapping starts from."""

from collections.abc import Mapping, Set
from dataclasses import dataclass


@dataclass(frozen=True)
class Known:
    """Names by their keys, with their types. Seeds are trusted; hints, from Wikipedia and lists, may be ambiguous."""

    seeds: Mapping[str, str]
    hints: Mapping[str, str]
    rejected: Set[str]
    """Phrases that are no names by themselves."""
    rejected_parts: Set[str] = frozenset()
    """Those of `rejected` that stand inside longer names, as a surname does."""
    lower_case: Set[str] = frozenset()
    """The names that were typed without a capital, in a script that has capitals. They match either way."""

    @property
    def types(self) -> list[str]:
        return sorted({*self.seeds.values(), *self.hints.values()})
