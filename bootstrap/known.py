"""The names that bootstrapping starts from."""

from collections import Counter
from collections.abc import Mapping, Set
from dataclasses import dataclass, field, replace

from ..text.types import NOT_A_NAME, TypeHierarchy

NameList = Mapping[str, Mapping[str, float]]
"""For each type, and for `NONE`, the keys of a list's entries with their scores."""
PARENT_SIZE = 2
"""A subtype with half as many names as its parent, or more, is searched for as a type of its own."""


@dataclass(frozen=True)
class Known:
    """Names by their keys, with their types. Seeds are trusted. Lists, Wikipedia's among them, may be noisy."""

    seeds: Mapping[str, str]
    lists: Mapping[str, NameList]
    """By the wiki or the file that each came from."""
    rejected: Set[str]
    """Phrases that are no names by themselves."""
    rejected_parts: Set[str] = frozenset()
    """Those of `rejected` that stand inside longer names, as a surname does."""
    lower_case: Set[str] = frozenset()
    """The names that were typed without a capital, in a script that has capitals. They match either way."""
    parents: Mapping[str, str] = field(default_factory=dict)
    """The type that each subtype refines."""
    terms: Set[str] = frozenset()
    """The types whose members are common terms, and so need no capital."""

    @property
    def types(self) -> list[str]:
        listed = {kind for entries in self.lists.values() for kind in entries}
        return sorted({*self.seeds.values(), *listed} - {NOT_A_NAME})

    @property
    def hints(self) -> dict[str, str]:
        """Each listed name under the type that scores best."""
        best: dict[str, tuple[float, str]] = {}
        for kind, scores in (item for entries in self.lists.values() for item in entries.items()):
            for key, score in scores.items() if kind != NOT_A_NAME else ():
                if score > best.get(key, (0, ""))[0]:
                    best[key] = score, kind
        return {key: kind for key, (_, kind) in best.items()}

    @property
    def tops(self) -> dict[str, str]:
        """For each type, the highest of its ancestors that has far more names than it has, or else the type itself."""
        sizes = Counter(self.seeds.values())
        for entries in self.lists.values():
            sizes.update({kind: len(keys) for kind, keys in entries.items()})
        lineage = TypeHierarchy.of_parents(self.parents).lineage
        return {
            kind: [kind, *(each for each in lineage(kind) if sizes[each] >= PARENT_SIZE * sizes[kind])][-1]
            for kind in self.types
        }

    def coarse(self) -> "Known":
        """The same names, each under the top of its type."""
        top = self.tops
        if set(top.values()) == top.keys():
            return self
        lists: dict[str, dict[str, dict[str, float]]] = {origin: {} for origin in self.lists}
        for origin, entries in self.lists.items():
            for kind, scores in entries.items():
                lists[origin].setdefault(top.get(kind, kind), {}).update(scores)
        return replace(self, seeds={key: top[kind] for key, kind in self.seeds.items()}, lists=lists)
