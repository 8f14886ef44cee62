"""The stored entities that a name may stand for, in any spelling or script."""

import os
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cached_property, lru_cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...db.entities import KnownEntity
from ...db.store import Store
from ...runtime.errors import NaamkoshError
from ...text.types import TypeHierarchy, canonical_type
from ..entities.knowledge_base import KnowledgeBase, entities_stamp
from .index import NameIndex
from .packing import packed_texts, texts_in

SURE = 0.9
"""A match with this score is taken without a person's check."""
OTHER_FORM, UNTYPED, LEAST_SHARE = 0.5, 0.5, 0.01
"""Priors. A main name is likelier to be meant than another form, and a typed entity than an article with no type."""
FAME = 0.25
"""The prior grows with this power of an entity's mentions: enough to choose between namesakes, and little more."""
STORED_AS = "match index"
INDEX_VERSION = 1
"""A change to the alphabet, the n-grams or the priors gets a new number, so that stores are indexed again."""
LARGEST_KEPT = 1 << 29
"""Bytes: half of what SQLite can hold in one value. A larger index is made anew each time."""


class Match(NamedTuple):
    """A stored entity that a name may stand for."""

    name: str
    """Its main name."""
    type: str
    entity: str
    """Its id."""
    score: float
    """The probability that it is the one meant."""


class EntityMatcher:
    """Finds entities by any of their forms. Get one from `EntityMatcher.of` to match many names. Threads may share it.

    Example:
        >>> [found[0].name for found in EntityMatcher.of(store).match(["Kakinada", "गुंटूर"])]
        ['కాకినాడ', 'గుంటూరు']
    """

    def __init__(self, index: NameIndex, ids: list[str], types: list[str], parents: Mapping[str, str]) -> None:
        """The index's first names are the entities' main names, and a name's owner is its entity's number."""
        self._index, self._ids, self._entity_types, self._parents = index, ids, types, parents

    @classmethod
    def of(cls, store: Store) -> "EntityMatcher":
        """The matcher of a store's entities as they now are. A store that can be written keeps its index."""
        stamp = f"{INDEX_VERSION} {entities_stamp(store)}"
        if (kept := store.arrays.get(STORED_AS)) and kept["stamp"] == stamp:
            return cls(NameIndex.restored(kept), texts_in(kept["ids"]), texts_in(kept["types"]), kept["parents"])
        matcher = cls.of_entities(KnowledgeBase.of(store))
        if matcher._ids and not store.database.is_read_only:
            matcher._keep(store, stamp)
        return matcher

    @classmethod
    def of_entities(cls, kb: KnowledgeBase) -> "EntityMatcher":
        """The matcher of entities that are in memory."""
        entities = matchable(kb)
        rows = list(_forms(entities, kb))
        index = NameIndex([row[0] for row in rows], [row[1] for row in rows], [row[2] for row in rows])
        return cls(index, [each.id for each in entities], [each.type for each in entities], kb.grammar.parents)

    @property
    def entity_count(self) -> int:
        """The number of entities that it can find."""
        return len(self._ids)

    @cached_property
    def types(self) -> list[str]:
        """The types of those entities."""
        return sorted(set(self._entity_types) - {""})

    def match(self, names: Sequence[str], top: int = 1, types: Collection[str] = ()) -> list[list[Match]]:
        """Each name's `top` matches, best first. `types` admits only the entities of those and their subtypes."""
        if isinstance(names, str):
            raise TypeError("EntityMatcher.match takes many names. Give one name in a list.")
        if top < 1:
            raise NaamkoshError(f"top is {top}. Ask for 1 match or more.")
        allowed = self._forms_of_types(types) if types else None
        return [[self._match(*hit) for hit in hits] for hits in self._index.search(names, top, allowed)]

    def _match(self, place: int, probability: float) -> Match:
        number = int(self._index.owners[place])
        return Match(self._index.name_at(number), self._entity_types[number], self._ids[number], round(probability, 4))

    def _keep(self, store: Store, stamp: str) -> None:
        arrays = self._index.contents() | {"ids": packed_texts(self._ids), "types": packed_texts(self._entity_types)}
        if sum(array.nbytes for array in arrays.values()) <= LARGEST_KEPT:
            store.arrays.put(STORED_AS, arrays | {"parents": self._parents, "stamp": stamp}, STORED_AS)
        else:
            store.arrays.remove(STORED_AS)

    def _forms_of_types(self, types: Collection[str]) -> NDArray[np.bool_]:
        lineage = TypeHierarchy.of_parents(self._parents).lineage
        wanted = {canonical_type(kind) for kind in types}
        if unknown := sorted(wanted.difference(*map(lineage, self.types))):
            raise NaamkoshError(f"No entity has the type {unknown[0]}. The store has: {', '.join(self.types)}.")
        return np.isin(self._types, [kind for kind in self.types if not wanted.isdisjoint(lineage(kind))])

    @cached_property
    def _types(self) -> NDArray[np.str_]:
        """The type of each form's entity."""
        return np.array(self._entity_types)[self._index.owners]


def matchable(kb: KnowledgeBase) -> list[KnownEntity]:
    """The entities without the pack's unmentioned seeds, which would answer for names that a user's list lacks."""
    has_list = any(each.source in ("list", "seeds") and each.origin != "pack" for each in kb.entities.values())
    return [each for each in kb.entities.values() if each.origin != "pack" or each.mentions or not has_list]


def _forms(entities: list[KnownEntity], kb: KnowledgeBase) -> Iterator[tuple[str, int, float]]:
    """Each way of writing an entity, with the entity's number and a prior."""
    priors = [(1 + entity.mentions) ** FAME * (1 if entity.type else UNTYPED) for entity in entities]
    yield from zip([entity.name for entity in entities], range(len(entities)), priors, strict=True)
    yield from ((each.page, at, priors[at]) for at, each in enumerate(entities) if each.page not in ("", each.name))
    numbers = {entity.id: number for number, entity in enumerate(entities)}
    for form in kb.forms:
        if (number := numbers.get(form.entity)) is not None:
            name = entities[number].name
            # The index itself knows a name without its qualifier.
            if form.text != name and not name.startswith(f"{form.text} ("):
                yield form.text, number, priors[number] * OTHER_FORM * max(form.score, LEAST_SHARE)


def match(store: Store, name: str, top: int = 1) -> list[Match]:
    """Find the stored entities that a name may stand for, in any spelling or script.

    The store's names are indexed at the first call, and again only when the store has changed.

    Args:
        store: the store whose entities are searched.
        name: a name as someone wrote it.
        top: the most matches to return.

    Returns:
        The matches, best first. Their scores sum to 1, less the chance that the store lacks the name. The list is
        empty where nothing is near.

    Raises:
        NaamkoshError: when the store cannot be read, or `top` is less than 1.

    Example:
        >>> match(store, "Kakinada")[0].name
        'కాకినాడ'
    """
    return _latest(store.path.absolute()).matcher(store).match([name], top)[0]


class _Latest:
    """A store's matcher, for as long as its entities stay the same."""

    def __init__(self) -> None:
        self._known: tuple[object, str, EntityMatcher] | None = None

    def matcher(self, store: Store) -> EntityMatcher:
        """The files' times tell at once that nothing has changed. The entities' stamp takes a pass over the names."""
        files = (store.path, Path(f"{store.path}-wal"))
        times = [(found.st_mtime_ns, found.st_size) for file in files if (found := _status(file)) and found.st_size]
        known = self._known
        if known is None or known[0] != times:
            stamp = entities_stamp(store)
            self._known = known = times, stamp, known[2] if known and known[1] == stamp else EntityMatcher.of(store)
        return known[2]


def _status(file: Path) -> os.stat_result | None:
    try:
        return file.stat()
    except OSError:
        return None


@lru_cache(maxsize=2)
def _latest(path: Path) -> _Latest:
    return _Latest()
