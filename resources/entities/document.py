"""Where a mention's words fit several entities or none, its document decides."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...db.entities import KnownEntity
from ...text.keys import name_key
from .candidates import LEAST_SCORE
from .readings import Reading, Readings
from .shared_heads import completed
from .spelling import loose_key

REACH = 10_000
"""Characters for which a name is remembered after its last mention. A plain file of many stories is one document."""
SEEN_BOOST = 4.0
"""How much likelier an entity is once the document has mentioned it by a name that is its alone."""
HINT_REACH, HINT_BOOST = 40, 5.0
"""The same where another word of its title, such as `river` or `Bihar`, stands within so many characters."""
ANTECEDENT_SCORE, RIVALLED_SCORE = 0.9, 0.6
"""For a short form of an earlier name, and for one that fits two earlier names and goes to the later."""
COMPLETED_SCORE = 0.9
"""For a name whose last word follows the mention."""

Link = tuple[KnownEntity | None, float]
_UNLINKED: Link = None, 0.0


class _Earlier(NamedTuple):
    """A full name that the document has had. Its entity is `None` if the store lacks it."""

    entity: KnownEntity | None
    position: int
    is_rivalled: bool = False
    key: str = ""
    """That of a long form, as it was written."""


class Document:
    """One document, which may come a sentence at a time. It remembers the names that it has had."""

    def __init__(self, readings: Readings) -> None:
        self._readings, self._grammar = readings, readings.kb.grammar
        self._length = self._position = 0
        self._seen: dict[str, int] = {}
        self._people: dict[str, _Earlier] = {}
        """By the loose key of each part of their names."""
        self._long_forms: dict[str, _Earlier] = {}
        """By the signatures of their acronyms."""
        self._defined: dict[str, _Earlier] = {}
        """By the key of the acronym that stood in brackets after them."""

    def link(self, text: str, spans: Sequence[tuple[int, int, str]]) -> list[Link]:
        """The entity and the score of each span of the document's next stretch of text."""
        links = [_UNLINKED] * len(spans)
        before: tuple[int, Reading, KnownEntity] | None = None
        for number in sorted(range(len(spans)), key=spans.__getitem__):
            start, end, label = spans[number]
            reading, self._position = self._readings.of(text[start:end], label), self._length + start
            if before and start - before[0] <= len(" (") and text[before[0] : start].strip() == "(":
                self._define(text[start:end], reading, *before[1:])
            link = self._by_form(reading, text, start, end)
            entity, _ = links[number] = self._by_antecedent(reading, link) or link
            is_person = self._is_person(reading, entity)
            self._remember(reading, entity, is_person=is_person)
            before = (end, reading, entity) if entity and reading.acronyms and not is_person else None
        self._length += len(text)
        return links

    def _by_form(self, reading: Reading, text: str, start: int, end: int) -> Link:
        if reading.heads and (whole := completed(reading.heads, text, end)):
            return whole, COMPLETED_SCORE
        found, trust = reading.candidates
        if len(found) < 2:
            return (found[0].entity, trust) if trust > LEAST_SCORE else _UNLINKED
        around = f"{text[max(start - HINT_REACH, 0) : start]} {text[end : end + HINT_REACH]}".casefold()
        weights = []
        for (entity, weight), hints in zip(found, reading.hints, strict=True):
            is_seen = entity and entity.id in self._seen and self._position - self._seen[entity.id] <= REACH
            is_hinted = any(map(around.__contains__, hints))
            weights.append(weight * (SEEN_BOOST if is_seen else 1) * (HINT_BOOST if is_hinted else 1))
        score = trust * max(weights) / sum(weights)
        return (found[weights.index(max(weights))].entity, score) if score > LEAST_SCORE else _UNLINKED

    def _by_antecedent(self, reading: Reading, own: Link) -> Link | None:
        """The link of the earlier name that a mention shortens, unless its own words say more."""
        entity, score = own
        earlier = self._latest(self._defined, reading.keys) or self._long_form(reading) or self._person(reading, entity)
        if not earlier:
            return None
        if entity and earlier.entity and frozenset((entity.id, earlier.entity.id)) in self._readings.kb.apart:
            return None
        new_score = RIVALLED_SCORE if earlier.is_rivalled else ANTECEDENT_SCORE
        return earlier.entity, max(new_score, score) if earlier.entity is entity else new_score

    def _long_form(self, reading: Reading) -> _Earlier | None:
        """Initials match by chance too, so they never overrule what the store knows an acronym to mean."""
        earlier = self._latest(self._long_forms, reading.as_acronym)
        if not earlier or reading.candidates.found:
            return earlier if earlier and _is_candidate(earlier, reading) else None
        acronyms, signatures = self._grammar.acronyms, self._grammar.acronyms.of_long_form(earlier.key)
        keys = (key for key in reading.keys if not signatures.isdisjoint(acronyms.of_short_form(key.upper(), key)))
        return earlier if any(acronyms.has_vowels_of(key, earlier.key) for key in keys) else None

    def _person(self, reading: Reading, own: KnownEntity | None) -> _Earlier | None:
        """A mention that is a full name, or that of no person, does not refer back."""
        earlier = self._latest(self._people, reading.as_part)
        if not earlier or not own or _is_candidate(earlier, reading):
            return earlier
        is_full_name = reading.parts and loose_key(name_key(own.name)) in reading.as_part
        return earlier if self._is_person(reading, own) and not is_full_name else None

    def _is_person(self, reading: Reading, entity: KnownEntity | None) -> bool:
        return self._grammar.is_personal(reading.kind or (entity.type if entity else ""))

    def _define(self, text: str, short: Reading, long: Reading, entity: KnownEntity) -> None:
        """Note an acronym that stands in brackets after its long form."""
        is_firm = any(each.entity and each.entity.source != "patterns" for each in short.candidates.found)
        abbreviates = self._grammar.acronyms.abbreviates(text, short.keys[0], long.keys[0], by_shape=not is_firm)
        if abbreviates and not self._grammar.is_personal(short.kind):
            self._defined[short.keys[0]] = _Earlier(entity, self._position)

    def _remember(self, reading: Reading, entity: KnownEntity | None, *, is_person: bool) -> None:
        if entity and len(reading.candidates.found) < 2:
            self._seen[entity.id] = self._position
        if is_person:
            for part in reading.parts:
                rival = self._latest(self._people, (part,))
                if rival and rival.entity and not entity and loose_key(name_key(rival.entity.name)) in reading.parts:
                    continue  # It is the known name with a stray word.
                is_rivalled = rival is not None and (rival.is_rivalled or rival.entity is not entity)
                self._people[part] = _Earlier(entity, self._position, is_rivalled)
            for part in reading.as_part:
                if (earlier := self._people.get(part)) and earlier.entity is entity:
                    self._people[part] = _Earlier(entity, self._position, earlier.is_rivalled)
        elif entity and reading.acronyms:
            self._long_forms |= dict.fromkeys(reading.acronyms, _Earlier(entity, self._position, key=reading.keys[0]))

    def _latest(self, names: dict[str, _Earlier], keys: Iterable[str]) -> _Earlier | None:
        latest, least = None, self._position - REACH
        for key in keys:
            if (earlier := names.get(key)) and earlier.position >= least:
                latest, least = earlier, earlier.position
        return latest


def _is_candidate(earlier: _Earlier, reading: Reading) -> bool:
    return earlier.entity is not None and any(entity is earlier.entity for entity, _ in reading.candidates.found)
