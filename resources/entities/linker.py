"""Giving each mention of a document its entity."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import regex

from ...db.entities import KnownEntity
from ...db.store import Store
from ...text.endings import SHORTEST_STEM
from ...text.keys import name_key
from ...text.types import canonical_type
from .candidates import LEAST_SCORE, CandidateFinder, Candidates
from .knowledge_base import KnowledgeBase
from .short_forms import parts_of
from .spelling import loose_key

REACH = 10_000
"""Characters for which a name is remembered after its last mention. A plain file of many stories is one document."""
SEEN_BOOST = 4.0
"""How much likelier an entity is once the document has mentioned it by another name."""
HINT_REACH, HINT_BOOST = 40, 5.0
"""The same where another word of its title, such as `river` or `Bihar`, stands within so many characters."""
ANTECEDENT_SCORE, RIVALLED_SCORE = 0.9, 0.6
"""For a short form of an earlier name, and for one that fits two earlier names and goes to the later."""
REMEMBERED = 1 << 17
"""Distinct mentions whose candidates are kept."""

Link = tuple[KnownEntity | None, float]
_UNLINKED: Link = None, 0.0


class LinkedMention(NamedTuple):
    """A name at `text[start:end]` of its document. The last five fields are `None` where they are not known."""

    start: int
    end: int
    type: str
    text: str
    entity: str | None
    """The entity's id."""
    name: str | None
    """Its main name."""
    page: str | None
    """The title of its Wikipedia article."""
    wikidata: str | None
    link_score: float | None
    """Above 0.5 and up to 1: roughly the chance that the entity is the right one."""


class _Name(NamedTuple):
    """What can be told of a mention from its words and its label alone."""

    key: str
    keys: list[str]
    """The key, and those of the base forms that it may have."""
    kind: str
    candidates: Candidates
    hints: list[list[str]]
    """For each candidate, the stems of the words that its title has and the mention lacks."""
    as_part: tuple[str, ...]
    """Its loose keys, by which it may be part of a person's name."""
    parts: tuple[str, ...]
    """Those of its own parts, if it may be a person's name."""
    as_acronym: frozenset[str]
    acronyms: frozenset[str]


class _Earlier(NamedTuple):
    """A full name that the document has had. Its entity is `None` if the store lacks it."""

    entity: KnownEntity | None
    position: int
    is_rivalled: bool = False


class Linker:
    """Links mentions to a store's entities. It holds no store, can be pickled, and can be shared by threads.

    Example:
        >>> [mention.page for mention in Linker.of(store).link("కాకినాడలో వర్షం", [(0, 9, "LOC")])]
        ['కాకినాడ']
    """

    def __init__(self, kb: KnowledgeBase) -> None:
        self.kb, self._finder = kb, CandidateFinder(kb)
        self._names: dict[tuple[str, str], _Name] = {}

    @classmethod
    def of(cls, store: Store) -> "Linker":
        """The linker of a store's entities as they now are."""
        return cls(KnowledgeBase.of(store))

    def link(self, text: str, spans: Iterable[Sequence[Any]]) -> list[LinkedMention]:
        """The entity of each span of one document, in the order given.

        A span starts with its start, its end and its label, as a tagger's `Entity` does. A label that is no type of
        the store says nothing about the type.
        """
        given = [(span[0], span[1], span[2]) for span in spans]
        links = Document(self).link(text, given)
        return [
            LinkedMention(*span, text[span[0] : span[1]], *link_fields(link))
            for span, link in zip(given, links, strict=True)
        ]

    def read(self, text: str, label: str) -> _Name:
        if (name := self._names.get((text, label))) is None:
            if len(self._names) >= REMEMBERED:
                self._names = {}
            name = self._names[text, label] = self._work_out(text, label)
        return name

    def _work_out(self, text: str, label: str) -> _Name:
        grammar, key, kind = self.kb.grammar, name_key(text), canonical_type(label)
        kind = kind if kind in self.kb.types else ""
        candidates = self._finder.find(key, kind)
        keys = [key, *(base for base, _ in grammar.inflections.bases(key))]
        hints = [_hints(entity, key) for entity, _ in candidates.found] if len(candidates.found) > 1 else []
        as_part, parts, as_acronym, acronyms = (), (), frozenset[str](), frozenset[str]()
        if not kind or grammar.is_personal(kind):
            bare = list(map(grammar.bare, keys))
            as_part = tuple(dict.fromkeys(map(loose_key, bare)))
            parts = tuple({part for each in bare for part in parts_of(each)})
        if not grammar.is_personal(kind):
            as_acronym = frozenset().union(*(grammar.acronyms.of_short_form(text, each) for each in keys))
            acronyms = frozenset(grammar.acronyms.of_long_form(key) if " " in key else ())
        return _Name(key, keys, kind, candidates, hints, as_part, parts, as_acronym, acronyms)


def _hints(entity: KnownEntity | None, key: str) -> list[str]:
    words = regex.findall(r"[\p{L}\p{M}]{3,}", (entity.page or entity.name).casefold()) if entity else []
    return [word[: max(len(word) - 1, SHORTEST_STEM)] for word in words if word[:SHORTEST_STEM] not in key]


LINK_FIELDS = LinkedMention._fields[-5:]


def link_fields(link: Link) -> tuple[str | None, str | None, str | None, str | None, float | None]:
    """The values of `LINK_FIELDS`."""
    entity, score = link
    if entity is None:
        return None, None, None, None, None
    return entity.id, entity.name, entity.page or None, entity.wikidata or None, round(score, 4)


class Document:
    """One document, which may come a sentence at a time. It remembers the names that it has had."""

    def __init__(self, linker: Linker) -> None:
        self._linker, self._grammar, self._length = linker, linker.kb.grammar, 0
        self._seen: dict[str, tuple[int, str]] = {}
        self._people: dict[str, _Earlier] = {}
        self._long_forms: dict[str, _Earlier] = {}
        self._defined: dict[str, _Earlier] = {}

    def link(self, text: str, spans: Sequence[tuple[int, int, str]]) -> list[Link]:
        """The entity and the score of each span of the document's next stretch of text."""
        links = [_UNLINKED] * len(spans)
        before: tuple[int, _Name, KnownEntity | None] | None = None
        for number in sorted(range(len(spans)), key=spans.__getitem__):
            start, end, label = spans[number]
            name, position = self._linker.read(text[start:end], label), self._length + start
            if before and before[1].acronyms and start - before[0] <= 2 and text[before[0] : start].strip() == "(":
                self._define(text[start:end], name, *before[1:], position)
            link = self._by_form(name, position, text, start, end)
            links[number] = link = self._by_antecedent(name, link, position) or link
            self._remember(name, link[0], position)
            before = end, name, link[0]
        self._length += len(text)
        return links

    def _by_form(self, name: _Name, position: int, text: str, start: int, end: int) -> Link:
        found, trust = name.candidates
        if not found:
            return _UNLINKED
        if len(found) == 1:
            entity, score = found[0].entity, trust
        else:
            around = f"{text[max(start - HINT_REACH, 0) : start]} {text[end : end + HINT_REACH]}".casefold()
            weights = [
                weight
                * self._boost(entity, name, position)
                * (HINT_BOOST if any(map(around.__contains__, hints)) else 1)
                for (entity, weight), hints in zip(found, name.hints, strict=True)
            ]
            entity, score = found[weights.index(max(weights))].entity, trust * max(weights) / sum(weights)
        return (entity, score) if score > LEAST_SCORE else _UNLINKED

    def _boost(self, entity: KnownEntity | None, name: _Name, position: int) -> float:
        last, key = self._seen.get(entity.id if entity else "", (0, name.key))
        return SEEN_BOOST if key != name.key and position - last <= REACH else 1.0

    def _by_antecedent(self, name: _Name, own: Link, position: int) -> Link | None:
        """The link of the earlier name that a mention shortens, unless its own words say more."""
        entity = own[0]
        listed = [candidate.entity for candidate in name.candidates.found]
        earlier = _latest(self._defined, name.keys, position)
        if not earlier and (earlier := _latest(self._long_forms, name.as_acronym, position)):
            earlier = earlier if earlier.entity in listed or not listed else None
        if not earlier and (earlier := _latest(self._people, name.as_part, position)):
            is_whole_name = entity and (self._is_full_name(name, entity) or not self._is_person(name, entity))
            earlier = None if is_whole_name and (not earlier.entity or earlier.entity not in listed) else earlier
        if not earlier or (
            entity and earlier.entity and frozenset((entity.id, earlier.entity.id)) in self._linker.kb.apart
        ):
            return None
        score = RIVALLED_SCORE if earlier.is_rivalled else ANTECEDENT_SCORE
        return earlier.entity, max(score, own[1]) if earlier.entity == entity else score

    def _is_full_name(self, name: _Name, entity: KnownEntity) -> bool:
        """Whether a mention is its entity's name and more than a surname."""
        return bool(name.parts) and loose_key(name_key(entity.name)) in name.as_part

    def _is_person(self, name: _Name, entity: KnownEntity | None) -> bool:
        return self._grammar.is_personal(name.kind or (entity.type if entity else ""))

    def _define(self, text: str, name: _Name, long: _Name, entity: KnownEntity | None, position: int) -> None:
        """Note an acronym that stands in brackets after its long form."""
        is_firm = any(each.entity and each.entity.source != "patterns" for each in name.candidates.found)
        is_personal = self._is_person(long, entity) or self._grammar.is_personal(name.kind)
        if (
            entity
            and not is_personal
            and self._grammar.acronyms.abbreviates(text, name.key, long.key, by_shape=not is_firm)
        ):
            self._defined[name.key] = _Earlier(entity, position)

    def _remember(self, name: _Name, entity: KnownEntity | None, position: int) -> None:
        if entity and (entity.id not in self._seen or len(name.candidates.found) == 1):
            self._seen[entity.id] = position, name.key
        if self._is_person(name, entity):
            for part in name.parts:
                rival = _latest(self._people, [part], position)
                is_rivalled = bool(rival and (rival.entity != entity or rival.is_rivalled))
                if entity or not (rival and rival.entity):
                    self._people[part] = _Earlier(entity, position, is_rivalled)
            for part in name.as_part:
                if (earlier := self._people.get(part)) and earlier.entity == entity:
                    self._people[part] = earlier._replace(position=position)
        elif entity:
            self._long_forms |= dict.fromkeys(name.acronyms, _Earlier(entity, position))


def _latest(earlier: dict[str, _Earlier], keys: Iterable[str], position: int) -> _Earlier | None:
    found = None
    for key in keys:
        if (
            (each := earlier.get(key))
            and position - each.position <= REACH
            and (not found or each.position > found.position)
        ):
            found = each
    return found
