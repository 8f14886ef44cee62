"""Types of names: the built-in ones, which `data/types.toml` describes, and the hierarchy that a user's own join."""

import tomllib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple, Self

from ..runtime.errors import NaamkoshError

NOT_A_NAME = "NONE"
"""The type of a negative example: a seed, a pattern or a span that is known to be no name."""
NAMES, TERMS = MEMBERS = ("names", "terms")
"""What a type's members are: proper names, as rivers have, or common terms, as diseases have."""
FINE, COARSE = LEVELS = ("fine", "coarse")
"""At the fine level a river is a `RIVER`. At the coarse level it has the type at the top of its hierarchy."""


class TypeFacts(NamedTuple):
    """What is known of a type's names in any language. Code asks for these, and never compares a type's name."""

    spellings: Sequence[str] = ()
    """Other ways in which files spell the type."""
    noun: str = ""
    """The type as an English noun, as GATE's gazetteers name it."""
    is_personal: bool = False
    """Its names consist of given names and surnames, follow titles, and are shortened to one of their words."""
    is_geographic: bool = False
    """Its members are on the map, as the rows of GeoNames are."""
    has_acronyms: bool = False
    has_commas: bool = False
    """A comma can belong to a name, and need not open a qualifier."""
    name_list: str = ""
    """The clue list of its whole names."""
    head_list: str = ""
    """The clue list of its head words, such as `district`."""
    ending_list: str = ""
    """The clue list of its words' endings, such as `-pur`."""


BUILT_IN = {
    kind: TypeFacts(**facts)
    for kind, facts in tomllib.loads((Path(__file__).parent / "data" / "types.toml").read_text("utf-8")).items()
}
NAME_TYPES = tuple(BUILT_IN)
PER, LOC, ORG = NAME_TYPES
"""For the papers' methods, which are defined on these three."""

_CANONICAL = {spelling: kind for kind, facts in BUILT_IN.items() for spelling in facts.spellings}


def canonical_type(kind: str) -> str:
    """A built-in type's own name for any of its spellings, and a user's own type in capitals."""
    capitals = "_".join(kind.upper().split())
    return _CANONICAL.get(capitals, capitals)


def seed_type(kind: str) -> str:
    """The type that a person means by this spelling: `canonical_type`, with `O` and `OTHER` read as `NONE`."""
    kind = canonical_type(kind)
    return NOT_A_NAME if kind in ("O", "OTHER") else kind


def facts_of(kind: str) -> TypeFacts:
    """The facts of a built-in type in any spelling. Other types have none, but see `TypeHierarchy.facts`."""
    return BUILT_IN.get(canonical_type(kind), TypeFacts())


class NameType(NamedTuple):
    """A type as the store describes it."""

    name: str
    parent: str = ""
    """The type that this one refines, as rivers refine places."""
    members: str = ""
    """`names` for proper names, `terms` for common terms, and empty until a person or a job has said which."""
    categories: tuple[str, ...] = ()
    """Wikipedia categories whose articles have this type."""
    inferred: tuple[str, ...] = ()
    """The fields that no person has set, and that jobs work out from the seeds. A job changes no others."""

    def inferring(self, **fields: str) -> "NameType":
        """The type with what a job has worked out of `parent` and `members`, where no person has set them."""
        found = {field: value for field, value in fields.items() if field in self.inferred}
        return self._replace(parent=found.get("parent", self.parent), members=found.get("members", self.members))


def seeded_type(name: str) -> NameType:
    """A type of which only the name is known, so that jobs infer the rest."""
    return NameType(name, inferred=("members", "parent"))


class TypeHierarchy:
    """The built-in types and some others, each with its parent. A type that it lacks stands alone.

    Example:
        >>> hierarchy = TypeHierarchy([NameType("RIVER", parent="LOC")])
        >>> hierarchy.lineage("RIVER"), hierarchy.at_level("RIVER", "coarse"), hierarchy.is_a("RIVER", "PER")
        (['RIVER', 'LOC'], 'LOC', False)
    """

    def __init__(self, types: Iterable[NameType] = ()) -> None:
        self._types = {kind: NameType(kind, members=NAMES) for kind in BUILT_IN} | {kind.name: kind for kind in types}

    @classmethod
    def of_parents(cls, parents: Mapping[str, str]) -> Self:
        """The hierarchy whose `parents` these are. A model carries its hierarchy in that form."""
        return cls(NameType(canonical_type(kind), parent) for kind, parent in parents.items())

    def __iter__(self) -> Iterator[NameType]:
        return iter(self._types.values())

    def __contains__(self, kind: str) -> bool:
        return canonical_type(kind) in self._types

    def __getitem__(self, kind: str) -> NameType:
        return self._types.get(canonical_type(kind)) or seeded_type(kind)

    @property
    def parents(self) -> dict[str, str]:
        """The parent of each subtype."""
        return {kind.name: kind.parent for kind in self if kind.parent}

    def parents_above(self, kinds: Iterable[str]) -> dict[str, str]:
        """The part of `parents` that these types need."""
        return {below: above for kind in kinds for below, above in pairwise(self.lineage(kind))}

    def lineage(self, kind: str) -> list[str]:
        """A type, its parent, that one's parent, and so on."""
        line = [kind]
        while (parent := self[line[-1]].parent) and parent not in line:
            line.append(parent)
        return line

    def root(self, kind: str) -> str:
        """The type at the top of a type's lineage, which is the type itself if it has no parent."""
        return self.lineage(kind)[-1]

    def at_level(self, kind: str, level: str) -> str:
        """A type as it is at the level `fine`, and its root at the level `coarse`."""
        return self.root(kind) if level == COARSE else kind

    def nearest(self, kind: str, among: Iterable[str]) -> str:
        """The first of a type's lineage that is among these in any spelling, or else the type itself."""
        wanted = set(map(canonical_type, among))
        return next((each for each in self.lineage(kind) if canonical_type(each) in wanted), kind)

    def is_a(self, kind: str, other: str) -> bool:
        """Whether a type is the other, or refines it."""
        return canonical_type(other) in map(canonical_type, self.lineage(kind))

    def holds_terms(self, kind: str) -> bool:
        """Whether a type's members are common terms. Where nobody has said, they are what its parent's are."""
        return next(filter(None, (self[each].members for each in self.lineage(kind))), NAMES) == TERMS

    def facts(self, kind: str) -> TypeFacts:
        """The facts of a built-in type, which its subtypes inherit."""
        return facts_of(self.root(kind))


def check_level(level: str) -> None:
    """Refuse a level of types that is neither `fine` nor `coarse`."""
    if level not in LEVELS:
        raise NaamkoshError(f"There is no level '{level}'. Choose {' or '.join(LEVELS)}.")
