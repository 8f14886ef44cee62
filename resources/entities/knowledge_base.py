"""A store's entities in memory, as a person's edits leave them."""

from collections.abc import Collection, Iterable
from functools import cached_property
from itertools import chain

from ... import __version__
from ...db.entities import Form, Grouping, KnownEntity
from ...db.entity_edits import EntityEdit
from ...db.store import Store
from ...runtime.garbage import collection_paused
from ...text.keys import name_key
from ...text.types import NAME_TYPES
from .grammar import NameGrammar
from .spelling import spelling_key

GROUPING_VERSION = 4
"""A change to how entities are grouped gets a new number, so that stores are grouped again."""


def entities_stamp(store: Store) -> str:
    """A string that changes whenever `KnowledgeBase.of` would give something else."""
    return f"{_grouping_stamp(store)} {[edit.number for edit in store.entity_edits.all()]}"


def _grouping_stamp(store: Store) -> str:
    return f"{__version__} {GROUPING_VERSION} {store.entities.inputs_digest()}"


class KnowledgeBase:
    """Entities and their forms. Get one from `KnowledgeBase.of`. It holds no store, and can be pickled.

    Example:
        >>> [entity.page for entity in KnowledgeBase.of(store).find("పిఠాపురం")]
        ['పిఠాపురం']
    """

    def __init__(self, grouping: Grouping, edits: Iterable[EntityEdit] = ()) -> None:
        self.grammar = NameGrammar.of(grouping.grammar)
        self.entities = {entity.id: entity for entity in grouping.entities}
        """By id, the most mentioned first. Articles without a type come last."""
        used = {
            kind
            for own in {entity.type for entity in grouping.entities}
            for kind in self.grammar.hierarchy.lineage(own)
        }
        self.types = (used if used.isdisjoint(NAME_TYPES) else used | set(NAME_TYPES)) - {""}
        """The types that its entities have or refine. The built-in types count together."""
        self.apart: set[frozenset[str]] = set()
        """The pairs of ids that a person has split or kept apart."""
        self._successors = {entity.id: heir for entity, heir in grouping.retired if heir}
        self._forms: dict[str, list[Form]] = {}
        for form in grouping.forms:
            self._forms.setdefault(form.entity, []).append(form)
        for edit in edits:
            self.apply(edit)

    @classmethod
    @collection_paused()
    def of(cls, store: Store) -> "KnowledgeBase":
        """The store's entities. If it has changed, they are grouped afresh, and kept unless it is read-only."""
        stamp = _grouping_stamp(store)
        stored_stamp, grouping = store.entities.read()
        if stored_stamp != stamp:
            from .grouping import group_entities

            grouping = group_entities(store, grouping)
            store.entities.keep(stamp, grouping)
        return cls(grouping, store.entity_edits.all())

    @property
    def forms(self) -> list[Form]:
        """The forms of all entities."""
        return [form for id, forms in self._forms.items() if id for form in forms]

    def typed(self) -> list[KnownEntity]:
        """The entities without the articles that have no type, the most mentioned first."""
        return [entity for entity in self.entities.values() if entity.type]

    def get(self, id: str) -> KnownEntity | None:
        """The entity with this id, or the one that it has since become part of."""
        while id not in self.entities and id in self._successors:
            id = self._successors[id]
        return self.entities.get(id)

    def forms_of(self, id: str) -> list[Form]:
        """An entity's forms: its main name, and then the commonest."""
        if (entity := self.get(id)) is None:
            return []
        return sorted(self._forms.get(entity.id, ()), key=lambda form: (form.text != entity.name, -form.times))

    def spelt(self, key: str) -> list[Form]:
        """The forms that have this key, or else another spelling of it. Some may be of no entity."""
        forms = self._by_spelling.get(spelling_key(key), [])
        return [form for form in forms if form.key == key and form.score] or forms

    def find(self, name: str) -> list[KnownEntity]:
        """The entities that have a name among their forms, the likeliest first."""
        forms = sorted(self.spelt(name_key(name)), key=lambda form: -form.score)
        return [self.entities[id] for id in dict.fromkeys(form.entity for form in forms) if id]

    def apply(self, edit: EntityEdit) -> None:
        """Make a person's edit in this copy. An entity of the edit that jobs have since lost is brought back."""
        entity = self.get(edit.entity.id)
        if not entity or (edit.action == "apart" and edit.other and entity.id == edit.other.id):
            entity = self._restore(edit.entity)
        if edit.action == "rename":
            self._give(entity.id, edit.texts[0])
            entity = entity._replace(name=edit.texts[0])
        elif edit.other:
            other = self._restore(edit.other, edit.texts, entity.id if edit.action == "split" else "")
            entity = self.entities[entity.id]
            if edit.action == "merge":
                entity = self._merge(entity, other)
            else:
                self.entities[other.id] = other._replace(checked=other.checked or edit.action == "split")
                self.apart.add(frozenset((entity.id, other.id)))
        self.entities[entity.id] = entity._replace(checked=True)

    @cached_property
    def _by_spelling(self) -> dict[str, list[Form]]:
        alike: dict[str, list[Form]] = {}
        for form in chain.from_iterable(self._forms.values()):
            alike.setdefault(spelling_key(form.key), []).append(form)
        return alike

    def _merge(self, entity: KnownEntity, other: KnownEntity) -> KnownEntity:
        if other.id == entity.id:
            return entity
        self._add(form._replace(entity=entity.id) for form in self._take(other.id))
        del self.entities[other.id]
        self._successors[other.id] = entity.id
        renamed = (frozenset(entity.id if id == other.id else id for id in pair) for pair in self.apart)
        self.apart = {pair for pair in renamed if len(pair) == 2}
        described, typed = entity if entity.page else other, entity if entity.type else other
        fields = {"page": described.page, "wikidata": described.wikidata, "type": typed.type, "score": typed.score}
        return entity._replace(**fields, mentions=entity.mentions + other.mentions)  # type: ignore[arg-type]

    def _restore(self, entity: KnownEntity, texts: Collection[str] = (), holder: str = "") -> KnownEntity:
        """The entity with this very id. If there is none, it is made of these forms of the holder, or of its heir."""
        if entity.id in self.entities:
            return self.entities[entity.id]
        texts = texts or [entity.name]
        moved = []
        if source := self.get(holder or entity.id):
            moved = self._take(source.id, {name_key(text) for text in texts}, kept=name_key(source.name))
            mentions = source.mentions - sum(form.times for form in moved)
            self.entities[source.id] = source._replace(mentions=mentions)
        self._successors.pop(entity.id, None)
        page, item = ("", "") if source and source.page else (entity.page, entity.wikidata)
        self.entities[entity.id] = entity._replace(page=page, wikidata=item, mentions=sum(form.times for form in moved))
        self._add(form._replace(entity=entity.id) for form in moved)
        for text in texts:
            self._give(entity.id, text)
        for namesake in self.find(entity.name) if holder else ():  # A later job may have made the same split.
            if namesake.name == entity.name and namesake.type == entity.type and namesake.id != holder:
                self.entities[entity.id] = self._merge(self.entities[entity.id], namesake)
        return self.entities[entity.id]

    def _give(self, id: str, text: str) -> None:
        """Make sure that these words lead to an entity. Their weight adds to any that the form has."""
        self._add([Form(id, text, "name", "decision", key=name_key(text))])

    def _take(self, id: str, keys: Collection[str] | None = None, kept: str = "") -> list[Form]:
        """Take out an entity's forms, or those with these keys and their inflections, but not the key `kept`."""

        def is_taken(form: Form) -> bool:
            if keys is None or form.key in keys:
                return form.key != kept
            bases = {base for base, _ in self.grammar.inflections.bases(form.key)}
            return form.kind == "inflected" and kept not in bases and not bases.isdisjoint(keys)

        by_spelling, forms = self._by_spelling, self._forms.pop(id, [])
        taken, self._forms[id] = list(filter(is_taken, forms)), [form for form in forms if not is_taken(form)]
        for form in taken:
            by_spelling[spelling_key(form.key)].remove(form)
        return taken

    def _add(self, forms: Iterable[Form]) -> None:
        for form in forms:
            alike = self._by_spelling.setdefault(spelling_key(form.key), [])
            own = self._forms.setdefault(form.entity, [])
            if alike and (
                known := next((old for old in alike if (old.entity, old.key) == (form.entity, form.key)), None)
            ):
                joined = known._replace(times=known.times + form.times, score=min(known.score + form.score, 1.0))
                alike[alike.index(known)] = own[own.index(known)] = joined
            else:
                alike.append(form)
                own.append(form)
