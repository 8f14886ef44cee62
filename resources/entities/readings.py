"""What can be told of a mention from its words and its label alone. It is worked out once for each distinct mention."""

from functools import cached_property
from typing import NamedTuple

import regex

from ...db.entities import KnownEntity
from ...text.endings import SHORTEST_STEM
from ...text.keys import name_key
from ...text.types import canonical_type
from .candidates import CandidateFinder, Candidates
from .class_nouns import PRIOR
from .foreign_names import ForeignNames
from .knowledge_base import KnowledgeBase
from .shared_heads import Heads, SharedHeads, head_stem
from .spelling import loose_key, parts_of

REMEMBERED = 1 << 17
"""Distinct mentions whose readings are kept."""

_WORD = regex.compile(r"[\p{L}\p{M}]{3,}")


class Reading(NamedTuple):
    keys: list[str]
    """The mention's key, and those of the base forms that it may have."""
    kind: str
    """Its type, or empty if its label is none of the store's."""
    candidates: Candidates
    hints: list[list[str]]
    """For each of several candidates, the stems of the words that its title has and the mention lacks."""
    heads: Heads
    """The longer names that it is the start of, and the candidates that a class noun after it would single out."""
    as_part: list[str]
    """The loose keys by which it may be part of a person's name."""
    parts: set[str]
    """Those of its own parts, if it may be a person's name."""
    as_acronym: set[str]
    """Its signatures, if it may be an acronym."""
    acronyms: set[str]
    """The signatures of the acronyms that it may have."""


class Readings:
    """The readings of mentions against one store's entities."""

    def __init__(self, kb: KnowledgeBase) -> None:
        self.kb, self._finder = kb, CandidateFinder(kb)
        self._heads = SharedHeads(kb)
        self._tested_nouns = [(noun, pages) for noun, (trust, pages) in kb.grammar.nouns.items() if trust > PRIOR]
        """The class nouns that links have borne out, each with the pages that it defines."""
        self._known: dict[tuple[str, str], Reading] = {}

    def of(self, text: str, label: str) -> Reading:
        if (reading := self._known.get((text, label))) is None:
            if len(self._known) >= REMEMBERED:
                self._known = {}
            reading = self._known[text, label] = self._work_out(text, label)
        return reading

    @cached_property
    def _foreign(self) -> ForeignNames:
        return ForeignNames(self.kb)

    def _work_out(self, text: str, label: str) -> Reading:
        grammar, key = self.kb.grammar, name_key(text)
        kind = label if label in self.kb.types else kind if (kind := canonical_type(label)) in self.kb.types else ""
        bases = grammar.inflections.bases(key)
        keys, candidates = [key, *(base for base, _ in bases)], self._finder.find(key, bases, kind)
        candidates = candidates if candidates.found else self._foreign.find(text, kind)
        hints = [_hints(entity, key) for entity, _ in candidates.found] if len(candidates.found) > 1 else []
        heads = self._heads_after(key, kind)
        for entity, _ in sorted(candidates.found, key=lambda each: -each.weight) if hints else ():
            for noun, pages in self._tested_nouns:
                if entity and entity.page in pages:
                    heads.setdefault(head_stem(noun), entity)
        reading = Reading(keys, kind, candidates, hints, heads, [], set(), set(), set())
        if not kind or grammar.is_personal(kind):
            for bare in map(grammar.bare, keys):
                reading.as_part.append(loose_key(bare))
                reading.parts.update(parts_of(bare) if " " in bare else ())
        if not grammar.is_personal(kind):
            reading.as_acronym.update(*(grammar.acronyms.of_short_form(text, each) for each in keys))
            reading.acronyms.update(grammar.acronyms.of_long_form(key) if " " in key else ())
        return reading

    def _heads_after(self, key: str, kind: str) -> Heads:
        """A label rules out the longer names of other types."""
        heads = self._heads.after(key).items()
        return {stem: entity for stem, entity in heads if not kind or self.kb.grammar.fit(entity.type, kind) == 1}


def _hints(entity: KnownEntity | None, key: str) -> list[str]:
    words = _WORD.findall((entity.page or entity.name).casefold()) if entity else []
    return [word[: max(len(word) - 1, SHORTEST_STEM)] for word in words if word[:SHORTEST_STEM] not in key]
