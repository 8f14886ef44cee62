"""What grouping and linking need to know of a language and its types. It is small, and is kept with the entities."""

from collections.abc import Iterator, Mapping, Set
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from ...text.types import TypeHierarchy
from .acronyms import Acronyms
from .inflection import Inflections

MOST_WORDS = 20
"""Titles are not looked for in a longer name."""
METONYMY = 0.8
"""How well a place fits a mention that is labelled as an organisation, or the reverse, as in `India won the match`."""
_WORD_LISTS = "titles", "honorifics", "letters", "heads"


@dataclass(frozen=True, eq=False)
class NameGrammar:
    """The endings, titles and initials of a language, as keys, and the types of a store."""

    inflections: Inflections = field(default_factory=Inflections)
    titles: frozenset[str] = frozenset()
    """Words that stand before a person's name, such as `Dr` and `minister`."""
    honorifics: frozenset[str] = frozenset()
    """Words that stand after it."""
    letters: frozenset[str] = frozenset()
    """The names of the Latin letters."""
    parents: Mapping[str, str] = field(default_factory=dict)
    """Each type, with the type that it refines, if any."""
    heads: frozenset[str] = frozenset()
    """The last words, such as `district`, that a wiki's links leave out of titles."""
    partial_shapes: Mapping[str, float] = field(default_factory=dict)
    """The chance that part of a name means that name's entity, by the part's shape."""
    nouns: Mapping[str, tuple[float, Set[str]]] = field(default_factory=dict)
    """Each class noun, such as `river`, with the chance that it leaves a name's meaning alone, and its pages."""

    @classmethod
    def of(cls, contents: Mapping[str, Any]) -> "NameGrammar":
        """The grammar whose `contents` these are."""
        titles, honorifics, letters, heads = (frozenset(contents[name]) for name in _WORD_LISTS)
        nouns = {noun: (trust, frozenset(pages)) for noun, (trust, pages) in contents["nouns"].items()}
        inflections = Inflections(map(tuple, contents["rules"]), contents["shapes"], agrees=contents["agrees"])
        return cls(inflections, titles, honorifics, letters, contents["parents"], heads, contents["parts"], nouns)

    def contents(self) -> dict[str, Any]:
        """The form in which the store keeps it."""
        lists = {name: sorted(getattr(self, name)) for name in _WORD_LISTS}
        nouns = {noun: (trust, sorted(pages)) for noun, (trust, pages) in self.nouns.items()}
        endings = {name: getattr(self.inflections, name) for name in ("rules", "shapes", "agrees")}
        return lists | endings | {"parents": self.parents, "parts": self.partial_shapes, "nouns": nouns}

    @cached_property
    def hierarchy(self) -> TypeHierarchy:
        return TypeHierarchy.of_parents(self.parents)

    @cached_property
    def acronyms(self) -> Acronyms:
        return Acronyms(self.letters)

    def is_personal(self, kind: str) -> bool:
        return kind in self._personal_types

    @cached_property
    def _personal_types(self) -> frozenset[str]:
        return frozenset(kind.name for kind in self.hierarchy if self.hierarchy.facts(kind.name).is_personal)

    def fit(self, kind: str, other: str) -> float:
        """From 0 to 1, whether one thing can have both these types."""
        if kind == other or self.hierarchy.is_a(kind, other) or self.hierarchy.is_a(other, kind):
            return 1.0
        facts = self.hierarchy.facts(kind), self.hierarchy.facts(other)
        return METONYMY if all(each.is_geographic or each.has_acronyms for each in facts) else 0.0

    def untitled(self, key: str) -> Iterator[str]:
        """A person's name without one of its titles, then without two, and so on."""
        words = key.split()
        while 1 < len(words) <= MOST_WORDS:
            if words[-1] in self.honorifics:
                words = words[:-1]
            elif size := next((n for n in (2, 1) if n < len(words) and " ".join(words[:n]) in self.titles), 0):
                words = words[size + (words[size] in ".:" and size + 1 < len(words)) :]
            else:
                return
            yield " ".join(words)

    def bare(self, key: str) -> str:
        """A person's name without any title."""
        return [key, *self.untitled(key)][-1]
