"""A store's entities as the review page lists them: counted in its text, searchable, and with their doubtful merges."""

from collections import Counter

import numpy as np

from ...db.entities import KnownEntity
from ...db.entity_edits import EntityEdit
from ...db.store import Store
from ...resources.entities.counts import EntityCount, count_entities
from ...resources.entities.doubts import DoubtfulMerge, doubtful_merges
from ...resources.entities.knowledge_base import KnowledgeBase
from ...text.keys import name_key
from .substrings import SubstringSearch, search_terms


class EntityList:
    """Making one reads the whole store. After that, `follow` keeps it up to date with each edit of `kb`."""

    def __init__(self, store: Store) -> None:
        self.kb = kb = KnowledgeBase.of(store)
        self._counts = {count.entity.id: count for count in count_entities(store, kb)}
        self._doubts = doubtful_merges(store, kb)
        self._ids = list(dict.fromkeys([*self._counts, *(entity.id for entity in kb.typed())]))
        self._search = SubstringSearch([self._searched(id) for id in self._ids])
        self._places = np.arange(len(self._ids))
        """For each text of the search, the place in `_ids` of the entity that now has it, or -1."""
        self._place_of = dict(zip(self._ids, range(len(self._ids)), strict=True))

    def doubts(self) -> list[DoubtfulMerge]:
        """The pairs that are still undecided, with the entities as they are now."""
        pairs: dict[frozenset[str], DoubtfulMerge] = {}
        for doubt in self._doubts:
            entity, other = self.kb.get(doubt.entity.id), self.kb.get(doubt.other.id)
            if entity and other and len(pair := frozenset((entity.id, other.id))) == 2 and pair not in self.kb.apart:
                pairs.setdefault(pair, DoubtfulMerge(entity, other, doubt.reason, doubt.score))
        return list(pairs.values())

    def found(self, search: str, start: int, count: int) -> tuple[list[KnownEntity], int]:
        """Some of the entities whose forms have the words of `search`, the most mentioned first, and their total."""
        passes = self._places >= 0
        for term in search_terms(search):
            passes &= self._search.having(term)
        places = np.sort(self._places[passes], kind="stable")
        return [self.kb.entities[self._ids[place]] for place in places[start : start + count].tolist()], len(places)

    def count(self, entity: KnownEntity) -> EntityCount:
        """An entity's mentions in the text. After a merge or a split its documents are unknown, and given as 0."""
        return self._counts.get(entity.id) or EntityCount(entity, 0, 0, {})

    def follow(self, edit: EntityEdit) -> None:
        """Take in an edit that has been applied to `kb`."""
        entity, other = edit.entity, edit.other
        if other and edit.action in ("merge", "split"):
            forms = Counter(self.count(entity).forms) + Counter(self.count(other).forms)
            leaving = {form.key for form in self.kb.forms_of(other.id)} if edit.action == "split" else set()
            moved = Counter({text: times for text, times in forms.items() if self._bases(text) & leaving})
            for owner, own in (entity, forms - moved), (other, moved):
                self._counts[owner.id] = EntityCount(owner, own.total(), 0, dict(own.most_common()))
        for id in (each.id for each in (entity, other) if each):
            if (place := self._place_of.setdefault(id, len(self._ids))) == len(self._ids):
                self._ids.append(id)
            self._places[self._places == place] = -1
            if id in self.kb.entities:
                self._search.add([self._searched(id)])
                self._places = np.append(self._places, place)

    def _bases(self, text: str) -> set[str]:
        return {key := name_key(text), *(base for base, _ in self.kb.grammar.inflections.bases(key))}

    def _searched(self, id: str) -> str:
        return " ".join(form.key for form in self.kb.forms_of(id))
