"""Pairs of entities that may be one, for a person to decide."""

from collections.abc import Iterator
from typing import NamedTuple

from ...db.entities import KnownEntity
from ...db.store import Store
from ...text.keys import name_key
from .knowledge_base import KnowledgeBase
from .spelling import loose_key, parts_of

COMPARED = 20_000
"""Only the most mentioned entities are compared, since a person will never come to the rest."""
MOST_RIVALS = 3
"""A name that is like more than this many others, as a common surname is, is offered for none."""
SHORTEST_MISSPELT = 7
"""Characters. Among shorter names, most that differ by one letter are different names."""
REASONS = {
    "the same name, with another type": 0.8,
    "spelt nearly alike": 0.7,
    "looks inflected": 0.6,
    "part of its name": 0.5,
    "its initials": 0.4,
}
"""Each with a rough chance that such a pair is one entity, which only serves to rank the pairs."""


class DoubtfulMerge(NamedTuple):
    """`other` may be a form of `entity`."""

    entity: KnownEntity
    other: KnownEntity
    reason: str
    score: float


def doubtful_merges(store: Store, kb: KnowledgeBase | None = None) -> list[DoubtfulMerge]:
    """The pairs that no person has decided, with those first whose merging would move the most mentions.

    Two entities with articles of their own are never offered.
    """
    kb = kb or KnowledgeBase.of(store)
    keys = {entity: name_key(entity.name) for entity in kb.typed()[:COMPARED]}
    holders: dict[tuple[str, str], list[KnownEntity]] = {}
    for entity, key in keys.items():
        for sign in set(_signs_of_whole(kb, entity, key)):
            holders.setdefault(sign, []).append(entity)
    found: dict[frozenset[str], DoubtfulMerge] = {}
    for other, key in keys.items():
        for sign in _signs_of_form(kb, other, key):
            rivals = [entity for entity in holders.get(sign, [])[: 2 * MOST_RIVALS] if entity is not other]
            for entity in rivals if len(rivals) <= MOST_RIVALS else ():
                pair, fits = frozenset((entity.id, other.id)), kb.grammar.fit(entity.type, other.type) == 1
                is_wanted = fits != (sign[0] == _SAME) and not (entity.page and other.page) and pair not in kb.apart
                if is_wanted and pair not in found:
                    kept, joining = (other, entity) if _is_better(other, entity, sign[0]) else (entity, other)
                    found[pair] = DoubtfulMerge(kept, joining, sign[0], round(REASONS[sign[0]] / len(rivals), 2))
    return sorted(found.values(), key=lambda doubt: (-_worth(doubt), doubt.entity.id, doubt.other.id))


_SAME, _SPELT, _INFLECTED, _PART, _INITIALS = REASONS


def _signs_of_whole(kb: KnowledgeBase, entity: KnownEntity, key: str) -> Iterator[tuple[str, str]]:
    yield from _signs_of_likeness(key)
    yield _INFLECTED, key
    if not kb.grammar.hierarchy.facts(entity.type).is_geographic:
        yield from ((_PART, part) for part in parts_of(key))
    if kb.grammar.hierarchy.facts(entity.type).has_acronyms:
        yield from ((_INITIALS, signature) for signature in kb.grammar.acronyms.of_long_form(key))


def _signs_of_form(kb: KnowledgeBase, entity: KnownEntity, key: str) -> Iterator[tuple[str, str]]:
    yield from _signs_of_likeness(key)
    yield from ((_INFLECTED, base) for base, _ in kb.grammar.inflections.bases(key))
    yield _PART, loose_key(kb.grammar.bare(key))
    yield from ((_INITIALS, signature) for signature in sorted(kb.grammar.acronyms.of_short_form(entity.name, key)))


def _signs_of_likeness(key: str) -> Iterator[tuple[str, str]]:
    """Two names that differ by one letter are the same once each has lost at most one."""
    yield _SAME, (loose := loose_key(key))
    yield _SPELT, loose
    if len(loose) >= SHORTEST_MISSPELT:
        yield from ((_SPELT, loose[:place] + loose[place + 1 :]) for place in range(len(loose)))


def _is_better(entity: KnownEntity, other: KnownEntity, reason: str) -> bool:
    """Whether an entity is the one to keep: it has the article, or it is the commoner of two spellings."""
    return bool(entity.page) or (reason in (_SAME, _SPELT) and not other.page and entity.mentions > other.mentions)


def _worth(doubt: DoubtfulMerge) -> float:
    return doubt.score * (1 + min(doubt.entity.mentions, doubt.other.mentions))
