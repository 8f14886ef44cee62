"""The views of the Entities tab. Grouping a large store takes long, so a view may answer only that it is `waiting`."""

import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import Any, NamedTuple

from flask import abort, request

from ...db.entities import KnownEntity
from ...db.store import Store
from ...resources.entities.counts import EntityCount
from ...resources.entities.edits import (
    describe_edit,
    keep_apart,
    merge_entities,
    rename_entity,
    split_entity,
    undo_edit,
)
from ...resources.entities.knowledge_base import entities_stamp
from ...resources.matching.concordance import Sample
from ...text.keys import name_key
from ..lists.catalogue import PAGE_SIZE
from ..lists.entity_list import EntityList
from ..rendering import render
from .lists import ListViews

PATIENCE = 0.1
"""Seconds for which a view waits for the entities to be read."""
SAMPLED_FORMS, SAMPLES = 3, 6
"""An entity is shown in so many sentences, which are shared among so many of its commonest forms."""


class FormRow(NamedTuple):
    """`kind` says where a form came from. It is empty for one that only the text has, which cannot be split off."""

    text: str
    kind: str
    mentions: int


class EntityCard(NamedTuple):
    entity: KnownEntity
    counted: EntityCount
    forms: list[FormRow]
    samples: list[Sample]


class EntityViews:
    def __init__(self, store: Store, lists: ListViews) -> None:
        self._store, self._lists = store, lists
        self._reading: Future[EntityList] | None = None
        self._stamp = ""
        self._lock = threading.Lock()

    def rows(self) -> dict[str, Any]:
        """The rows of the `view` (`doubts`, `all` or `edits`) from `start` on, up to a page past the selected `place`.

        With `fresh`, the store is first checked for changes.
        """
        if request.args.get("fresh") == "true":
            self._refresh()
        return self._when_read(self._rows)

    def detail(self) -> dict[str, Any]:
        """The entity of an `id`, or two side by side."""
        return self._when_read(self._detail)

    def edit(self) -> dict[str, Any]:
        """Do an `action` on the `entity`, with an `other` one or a `form`. The answer's `number` undoes it."""
        given, store = request.form, self._store
        if not (self._reading and self._reading.done()):
            abort(409, "The entities are being read again. Try once more when they show.")
        with self._lock:
            listed, entity = self._reading.result(), given["entity"]
            match given["action"]:
                case "merge":
                    edit = merge_entities(store, entity, given["other"], kb=listed.kb)
                case "apart":
                    edit = keep_apart(store, entity, given["other"], kb=listed.kb)
                case "split":
                    edit = split_entity(store, entity, [given["form"]], kb=listed.kb)
                case "rename":
                    edit = rename_entity(store, entity, given["form"], kb=listed.kb)
                case other:
                    abort(400, f"There is no action '{other}'. Reload the page.")
            listed.follow(edit)
        return {"number": edit.number, "said": describe_edit(edit)}

    def undo(self) -> dict[str, Any]:
        undo_edit(self._store, request.form.get("number", 0, type=int))
        self._refresh(surely=True)
        return {}

    def _refresh(self, *, surely: bool = False) -> None:
        """Start a thread that reads the entities, unless it finds the store as it was."""
        earlier, reading = self._reading, Future[EntityList]()

        def read() -> None:
            try:
                known = earlier.result() if earlier and not earlier.exception() and not surely else None
                stamp, self._stamp = self._stamp, entities_stamp(self._store)
                reading.set_result(known if known and stamp == self._stamp else EntityList(self._store))
            except Exception as error:  # The view that waits for the result raises it.
                reading.set_exception(error)

        self._reading = reading
        threading.Thread(target=read, name="naamkosh-entities", daemon=True).start()

    def _when_read(self, view: Callable[[EntityList], dict[str, Any]]) -> dict[str, Any]:
        if self._reading is None:
            self._refresh()
        assert self._reading is not None
        if not (done := wait([self._reading], PATIENCE).done):
            return {"waiting": True}
        with self._lock:
            return view(done.pop().result())

    def _rows(self, listed: EntityList) -> dict[str, Any]:
        view, start = request.args.get("view", ""), max(request.args.get("start", 0, type=int), 0)
        count = PAGE_SIZE + max(request.args.get("place", 0, type=int) - start, 0)
        page, doubts = slice(start, start + count), listed.doubts() if view in ("", "doubts") else []
        rows: list[Any]
        if doubts or view == "doubts":
            view, rows, total = "doubts", doubts[page], len(doubts)
        elif view == "edits":
            edits = self._store.entity_edits.all()[::-1]
            rows, total = [(edit, describe_edit(edit)) for edit in edits[page]], len(edits)
        else:
            view, (rows, total) = "all", listed.found(request.args.get("search", ""), start, count)
        html = render("entity_rows.html", view=view, rows=rows, count=listed.count)
        return {"html": html, "view": view, "total": total}

    def _detail(self, listed: EntityList) -> dict[str, Any]:
        found = {entity.id: entity for entity in map(listed.kb.get, request.args.getlist("id")[:2]) if entity}
        return {"html": render("entity.html", cards=[self._card(listed, entity) for entity in found.values()])}

    def _card(self, listed: EntityList, entity: KnownEntity) -> EntityCard:
        counted, text = listed.count(entity), self._lists.concordance()
        seen = {name_key(form): FormRow(form, "", mentions) for form, mentions in counted.forms.items()}
        forms = dict(seen)
        for form in listed.kb.forms_of(entity.id):
            kind = f"{form.kind}, {form.language}" if form.language else form.kind
            forms[form.key] = FormRow(form.text, kind, seen[form.key].mentions if form.key in seen else 0)
        rows = sorted(forms.values(), key=lambda row: (row.text != entity.name, -row.mentions))
        sampled = list(counted.forms)[:SAMPLED_FORMS] or [entity.name]
        each = SAMPLES // len(sampled)
        samples = dict.fromkeys(sample for form in sampled for sample in text.name_samples(form, each))
        return EntityCard(entity, counted, rows, list(samples))
