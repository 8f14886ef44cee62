"""Entities, their forms and the patterns as tables, in which each row says where it came from and how sure it is."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from ...db.entities import Form
from ...db.store import Store
from ...text.keys import name_key
from ...text.titles import without_qualifier
from ...text.types import FINE
from ..curation.view import StoreView
from ..entities.counts import FORM_SEPARATOR, EntityCount, counts_of_all
from ..entities.knowledge_base import KnowledgeBase
from . import selections

PACK = "pack"
"""The origin of a language pack's seeds, which a language model wrote."""

Row = tuple[object, ...]


class Column(NamedTuple):
    """A column, as Frictionless Table Schema describes one."""

    name: str
    type: str
    description: str


class Table(NamedTuple):
    name: str
    description: str
    columns: list[Column]
    key: list[str]
    """The columns that no two rows share."""
    rows: list[Row]


_ID = Column("entity", "string", "The entity's id, which lasts from release to release.")
_MENTIONS = Column("mentions", "integer", "Found by lookup in the store's text. Without text, Wikipedia's links to it.")
_EXAMPLE = Column("example", "string", "Words around a mention, with a space between tokens.")
_SOURCE = Column("source", "string", "wiki, list, seeds, patterns (bootstrapped), text (seen there) or decision.")
_CHECKED = Column("checked", "boolean", "Whether a person has decided on it.")
_MODEL_WRITTEN = Column(
    "model_written", "boolean", "Whether it is a language pack's seed, written by a language model."
)
ENTITY_COLUMNS = [
    _ID,
    Column("name", "string", "Its main name."),
    Column("type", "string", "Such as PER, LOC or ORG."),
    _MENTIONS,
    Column("documents", "integer", "The documents that mention it. A file of plain text is one."),
    Column("forms", "string", f"Its forms, parted by '{FORM_SEPARATOR}'."),
    Column("page", "string", "The title of its Wikipedia article."),
    Column("wikidata", "string", "Its Wikidata item."),
    Column("translations", "string", "Its names in other languages, each after its language's code if that is known."),
    _SOURCE,
    Column("origin", "string", "The wiki, the file or the method that gave its main name."),
    Column("score", "number", "Roughly the chance that it is a name of its type."),
    _EXAMPLE,
    _CHECKED,
    _MODEL_WRITTEN,
]
FORM_COLUMNS = [
    _ID,
    Column("form", "string", "One way of writing the entity's name."),
    Column("kind", "string", "Such as name, redirect, link, inflected, short, acronym or translation."),
    Column("language", "string", "That of a translation, where it is known."),
    _SOURCE,
    Column("score", "number", "The share of its uses that mean this entity. Empty where its base form decides."),
    _MENTIONS,
    _EXAMPLE,
    _CHECKED,
    _MODEL_WRITTEN,
]
PATTERN_COLUMNS = [
    Column("pattern", "string", "A context in which names occur. <NAME> stands for the name."),
    Column("type", "string", "The type of those names."),
    Column("source", "string", "The method that induced it, or decision."),
    Column("score", "number", "Its precision, where there was something to judge it by."),
    Column("estimated", "boolean", "False where the precision was measured on labelled text."),
    Column("positive", "integer", "Distinct names of its type that it finds."),
    Column("negative", "integer", "Distinct names of other types that it finds."),
    Column("error", "integer", "Distinct phrases that it finds and that are no names."),
    Column("example", "string", "A stretch of text that it matches."),
    Column("accepted", "boolean", "Whether it is among the patterns that are relied on."),
    _CHECKED,
]


class EntityTables:
    """The tables of the entities that these options choose. A `type` takes in its subtypes."""

    def __init__(
        self, store: Store, *, type: str | None = None, min_score: float = 0, min_mentions: int = 0, level: str = FINE
    ) -> None:
        self._store, self._kb, self._least, self._level = store, KnowledgeBase.of(store), min_mentions, level
        self._has_text, self._hierarchy = bool(store.texts.summaries()), self._kb.grammar.hierarchy
        self._counts = [
            count
            for count in counts_of_all(store, self._kb)
            if count.mentions >= min_mentions and count.entity.score >= min_score
            if not type or self._hierarchy.is_a(count.entity.type, type)
        ]

    def entities(self) -> Table:
        about = "A row for each person, place or other thing, the most mentioned first."
        return Table("entities", about, ENTITY_COLUMNS, ["entity"], list(map(self._entity_row, self._counts)))

    def forms(self) -> Table:
        rows = [row for count in self._counts for row in self._form_rows(count)]
        return Table("forms", "A row for each form of each entity.", FORM_COLUMNS, ["entity", "form"], rows)

    def patterns(self) -> Table:
        decided = self._store.decisions.on("pattern")
        rows: list[Row] = [
            (
                *(each.pattern, each.type, each.source, each.precision, each.estimated),
                *(each.positive, each.negative, each.error, each.example, each.accepted, each.pattern in decided),
            )
            for each in selections.patterns(self._store, min_mentions=self._least, level=self._level)
        ]
        return Table("patterns", "The context patterns that were induced.", PATTERN_COLUMNS, ["pattern", "type"], rows)

    def _entity_row(self, count: EntityCount) -> Row:
        entity, forms = count.entity, self._kb.forms_of(count.entity.id)
        own = FORM_SEPARATOR.join(form.text for form in forms if form.kind != "translation")
        kind = self._hierarchy.at_level(entity.type, self._level)
        foreign = self._translations[entity.page]
        translations = [f"{language}:{text}" for language, text in foreign.items()]
        translations += (form.text for form in forms if form.kind == "translation" and not form.language)
        return (
            *(entity.id, entity.name, kind, count.mentions, count.documents, own),
            *(entity.page or None, entity.wikidata or None, FORM_SEPARATOR.join(translations) or None),
            *(entity.source, entity.origin or None, round(entity.score, 4), count.example or None),
            *(entity.checked, entity.origin == PACK),
        )

    def _form_rows(self, count: EntityCount) -> Iterator[Row]:
        seen = {name_key(text): text for text in count.forms}
        forms = {form.key: form for form in self._kb.forms_of(count.entity.id)}
        for key, text in seen.items():
            forms.setdefault(key, Form(count.entity.id, text, "seen", "text", score=0, key=key))
        for key, form in forms.items():
            mentions = count.forms.get(seen.get(key, ""), 0) if self._has_text else form.times
            yield (
                *(form.entity, form.text, form.kind, form.language or None, form.source, form.score or None),
                *(mentions, count.examples.get(seen.get(key, "")), key in self._checked),
                form.source == "seeds" and key in self._pack_seeds,
            )

    @cached_property
    def _translations(self) -> dict[str, dict[str, str]]:
        """Each exported page's title in every other wiki. The forms have each spelling only once."""
        found: dict[str, dict[str, str]] = {count.entity.page: {} for count in self._counts}
        for alias in self._store.aliases.all("language"):
            if alias.page in found:
                found[alias.page][alias.language] = without_qualifier(alias.text)
        return {page: dict(sorted(names.items())) for page, names in found.items()}

    @cached_property
    def _checked(self) -> set[str]:
        """The keys of the names that a person has accepted, or has named in an edit."""
        edits = self._store.entity_edits.all()
        texts = [text for edit in edits for text in (*edit.texts, edit.entity.name, (edit.other or edit.entity).name)]
        return {*self._store.decisions.on("name"), *map(name_key, texts)}

    @cached_property
    def _pack_seeds(self) -> set[str]:
        return {name_key(seed.name) for seed in StoreView(self._store).seeds if seed.source == PACK}
