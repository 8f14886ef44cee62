"""The views of the Names and Patterns tabs. Each answers with JSON, whose `html` the page puts in place."""

import json
import threading
from collections.abc import Sequence
from typing import Any, get_args

import numpy as np
from flask import abort, request
from werkzeug.datastructures import MultiDict

from ..db.decisions import Kind
from ..db.store import Store
from ..db.texts import TextSummary
from ..resources.curation.explanations import explain_name, explain_pattern
from ..resources.matching.concordance import Concordance
from ..text.keys import name_key
from ..text.types import NOT_A_NAME, seed_type
from .catalogue import ORDERS, STATES, Filter, ReviewList, Row
from .rendering import render

KINDS: tuple[Kind, ...] = get_args(Kind)
SAMPLES = 6
MOST_AT_ONCE = 5_000
"""Entries in one decision."""

Verdict = tuple[str, str, str]
"""An entry's key, the state to put it in, and the type to accept it with, or an empty one for the type that it has."""


class ListViews:
    """Holds the lists and the store's text in memory."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._catalogues: dict[Kind, ReviewList] = {}
        self._text: Concordance | None = None
        self._text_of: list[TextSummary] = []
        self._found_by: dict[str, set[str]] = {}
        self._reading = threading.RLock()

    def refreshed(self) -> dict[Kind, ReviewList]:
        """The lists as the store has them now. The names, which may be many, are read again only if they changed."""
        with self._reading:
            names = self._catalogues.get("name")
            self._catalogues = {"name": names} if names and names.is_current() else {}
            self._found_by = {}
            return {kind: self.catalogue(kind) for kind in KINDS}

    def catalogue(self, kind: Kind) -> ReviewList:
        with self._reading:
            if kind not in self._catalogues:
                self._catalogues[kind] = ReviewList(self._store, kind, self.concordance())
                self._catalogues[kind].prepare()
            return self._catalogues[kind]

    def concordance(self) -> Concordance:
        with self._reading:
            if (texts := self._store.texts.summaries()) != self._text_of or self._text is None:
                self._text, self._text_of = Concordance.of(self._store), texts
            return self._text

    def tally(self) -> str:
        return "{:,} accepted · {:,} rejected".format(*self._store.decisions.counts())

    def rows(self, kind: Kind) -> dict[str, Any]:
        if (order := request.args.get("order", ORDERS[0])) not in ORDERS:
            abort(400, f"There is no order '{order}'.")
        start = request.args.get("start", 0, type=int)
        page = self.catalogue(kind).page(self._filter(request.args), self._store.decisions.on(kind), order, start)
        return {"html": render("rows.html", kind=kind, rows=page.rows), "total": page.total, "next": page.next}

    def precision(self, kind: Kind) -> dict[str, Any]:
        """Each type's precision among the entries that pass the filter, from the verdicts in the random order."""
        found = self.catalogue(kind).precisions(self._filter(request.args), self._store.decisions.on(kind))
        return {"html": render("sample.html", precisions=found)}

    def evidence(self, kind: Kind) -> dict[str, Any]:
        explain = explain_name if kind == "name" else explain_pattern
        explanation = explain(self._store, request.args["subject"], SAMPLES, self.concordance())
        return {"html": render("evidence.html", it=explanation, type=request.args.get("type", ""))}

    def decide(self, kind: Kind) -> dict[str, Any]:
        """Put an entry into a state. The decision is in the store before the answer leaves."""
        verdict = request.form["key"], request.form["state"], request.form.get("type", "")
        _, rows = self._record(kind, [verdict])
        return {"html": render("rows.html", kind=kind, rows=rows), "tally": self.tally()}

    def decide_many(self, kind: Kind) -> dict[str, Any]:
        """Record a JSON list of `verdicts`, or put all that pass a filter into the state `to`, with the type `as`.

        The answer has the rows of the keys that are `shown`, and the verdicts that bring back what was `before`.
        """
        before, rows = self._record(kind, _given() if "verdicts" in request.form else self._for_all_passing(kind))
        shown = set(request.form.getlist("shown"))
        html = render("rows.html", kind=kind, rows=[row for row in rows if row.entry.key in shown])
        undoing = [(row.entry.key, row.state, row.type) for row in before]
        return {"html": html, "before": undoing, "tally": self.tally()}

    def _for_all_passing(self, kind: Kind) -> list[Verdict]:
        catalogue = self.catalogue(kind)
        places = np.flatnonzero(catalogue.passing(self._filter(request.form), self._store.decisions.on(kind)))
        state, its_type = request.form["to"], request.form.get("as", "")
        return [(catalogue.entries.keys[place], state, its_type) for place in places[: MOST_AT_ONCE + 1].tolist()]

    def _record(self, kind: Kind, verdicts: Sequence[Verdict]) -> tuple[list[Row], list[Row]]:
        """Record all the verdicts or none, and give the entries' rows before and after."""
        entries, decisions = self.catalogue(kind).entries, self._store.decisions.on(kind)
        if len(verdicts) > MOST_AT_ONCE:
            abort(400, f"One decision covers at most {MOST_AT_ONCE:,} {kind}s. Narrow the filters.")
        if not all(key in entries.places and state in STATES for key, state, _ in verdicts):
            abort(400, "The list has no such entry. Reload the page.")
        before = [Row.of(entries.entry(entries.places[key]), decisions.get(key)) for key, _, _ in verdicts]
        after = [_after(row, state, its_type) for row, (_, state, its_type) in zip(before, verdicts, strict=True)]
        decided = [(entry.text, its * (state == "accepted")) for entry, its, state in after if state != "undecided"]
        with self._store.writing():
            self._store.decisions.record_all(kind, decided)
            self._store.decisions.undo_all(kind, (row.entry.text for row in after if row.state == "undecided"))
        return before, after

    def _filter(self, values: MultiDict[str, str]) -> Filter:
        search, kind, source, state = (values.get(name, "") for name in ("search", "type", "source", "state"))
        least, most = (values.get(name, type=float) for name in ("least_score", "most_score"))
        pattern = values.get("found_by")
        return Filter(search, kind, source, state, least, most, self._names_found_by(pattern) if pattern else None)

    def _names_found_by(self, pattern: str) -> set[str]:
        """The listed names that stand in the pattern in the store's text, and those that its evidence names."""
        if (found := self._found_by.get(pattern)) is None:
            stored = (
                name for row in self._store.patterns.find(pattern) for name in (row.evidence or {}).get("found", ())
            )
            found = self.concordance().names_in(pattern, self.catalogue("name").entries.places)
            found = self._found_by[pattern] = found | set(map(name_key, stored))
        return found


def _given() -> list[Verdict]:
    try:
        return [(str(key), str(state), str(kind)) for key, state, kind in json.loads(request.form["verdicts"])]
    except (ValueError, TypeError, RecursionError):
        abort(400, "The verdicts are not a list of keys, states and types. Reload the page.")


def _after(row: Row, state: str, given_type: str) -> Row:
    if state != "accepted":
        return Row(row.entry, row.entry.type, state)
    if not (kind := seed_type(given_type) or row.type):
        abort(400, f"The store has no type for '{row.entry.text}'. Accept it with the key of a type.")
    return Row(row.entry, row.entry.type, "rejected") if kind == NOT_A_NAME else Row(row.entry, kind, state)
