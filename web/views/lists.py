"""The views of the Names and Patterns tabs. Each answers with JSON, whose `html` the page puts in place."""

import json
import threading
from collections.abc import Sequence
from typing import Any, NamedTuple, get_args

import numpy as np
from flask import abort, request
from werkzeug.datastructures import MultiDict

from ...db.decisions import Kind
from ...db.store import Store
from ...db.texts import TextSummary
from ...resources.curation.explanations import explain_name, explain_pattern
from ...resources.curation.reasons import Reasons
from ...resources.matching.concordance import Concordance
from ...text.keys import name_key
from ...text.types import NOT_A_NAME, seed_type
from ..lists.catalogue import ORDERS, RANDOM, STATES, Filter, ReviewList, Row
from ..rendering import render

KINDS: tuple[Kind, ...] = get_args(Kind)
SAMPLES = 6
MOST_AT_ONCE = 5_000
"""Entries in one decision."""


class Verdict(NamedTuple):
    """An entry's key, the state to put it in, and the type to accept it with, which is empty for its own."""

    key: str
    state: str
    type: str
    in_bulk: bool = False
    """Whether the entry was one of many, which keeps it out of the random sample."""


class ListViews:
    """Holds the lists and the store's text in memory. One request at a time reads or changes them."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._catalogues: dict[Kind, ReviewList] = {}
        self._text: Concordance | None = None
        self._text_of: list[TextSummary] = []
        self._found_by: dict[str, set[str]] = {}
        self._reasons = Reasons(store)
        self._reading = threading.RLock()

    def refreshed(self) -> dict[Kind, ReviewList]:
        """The lists as the store has them now. The names, which may be many, are read again only if they changed."""
        with self._reading:
            names = self._catalogues.get("name")
            self._catalogues = {"name": names} if names and names.is_current() else {}
            self._found_by = {}
            if self._catalogues:
                self._catalogues["name"].take_in_decided()
            else:
                self._reasons = Reasons(self._store)
                self._reasons.prepare()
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
                self._text.prepare()
            return self._text

    def tally(self) -> str:
        return "{:,} accepted · {:,} rejected".format(*self._store.decisions.counts())

    def rows(self, kind: Kind) -> dict[str, Any]:
        if (order := request.args.get("order", ORDERS[0])) not in ORDERS:
            abort(400, f"There is no order '{order}'.")
        start = request.args.get("start", 0, type=int)
        with self._reading:
            catalogue, wanted = self.catalogue(kind), self._filter(request.args)
            if not start:
                catalogue.take_in_decided()
            if wanted.search or wanted.source:
                catalogue.take_in_seeds()
            page = catalogue.page(wanted, self._store.decisions.on(kind), order, start)
        html = render("rows.html", kind=kind, rows=page.rows)
        return {"html": html, "total": page.total, "next": page.next, "elsewhere": page.elsewhere}

    def precision(self, kind: Kind) -> dict[str, Any]:
        """Each type's precision among the entries that pass the filter, from the verdicts in the random order."""
        with self._reading:
            found = self.catalogue(kind).precisions(self._filter(request.args), self._store.decisions.on(kind))
        return {"html": render("sample.html", precisions=found)}

    def evidence(self, kind: Kind) -> dict[str, Any]:
        subject, text = request.args["subject"], self.concordance()
        if kind == "name":
            explanation = explain_name(self._store, subject, SAMPLES, text, self._reasons)
        else:
            explanation = explain_pattern(self._store, subject, SAMPLES, text)
        return {"html": render("evidence.html", it=explanation, type=request.args.get("type", ""))}

    def decide(self, kind: Kind) -> dict[str, Any]:
        """Put an entry into a state. The decision is in the store before the answer leaves."""
        verdict = Verdict(request.form["key"], request.form["state"], request.form.get("type", ""))
        with self._reading:
            _, rows = self._record(kind, [verdict])
        return {"html": render("rows.html", kind=kind, rows=rows), "tally": self.tally()}

    def decide_many(self, kind: Kind) -> dict[str, Any]:
        """Record a JSON list of `verdicts`, or put all that pass a filter into the state `to`, with the type `as`.

        The keys given as `but` are spared. The answer has the rows of the keys that are `shown`, and the verdicts that
        bring back what was `before`.
        """
        with self._reading:
            before, rows = self._record(kind, _given() if "verdicts" in request.form else self._for_all_passing(kind))
        shown = set(request.form.getlist("shown"))
        html = render("rows.html", kind=kind, rows=[row for row in rows if row.entry.key in shown])
        return {"html": html, "before": before, "tally": self.tally()}

    def _for_all_passing(self, kind: Kind) -> list[Verdict]:
        catalogue = self.catalogue(kind)
        passes, places = (
            catalogue.passing(self._filter(request.form), self._store.decisions.on(kind)),
            catalogue.entries.places,
        )
        passes[[places[key] for key in request.form.getlist("but") if key in places]] = False
        keys = (catalogue.entries.keys[place] for place in np.flatnonzero(passes)[: MOST_AT_ONCE + 1].tolist())
        return [Verdict(key, request.form["to"], request.form.get("as", ""), in_bulk=True) for key in keys]

    def _record(self, kind: Kind, verdicts: Sequence[Verdict]) -> tuple[list[Verdict], list[Row]]:
        """Record all the verdicts or none. Give the verdicts that would undo them, and the entries' new rows."""
        store, catalogue = self._store, self.catalogue(kind)
        entries, decisions = catalogue.entries, store.decisions.on(kind)
        if len(verdicts) > MOST_AT_ONCE:
            abort(400, f"One decision covers at most {MOST_AT_ONCE:,} {kind}s. Narrow the filters.")
        if not all(each.key in entries.places and each.state in STATES for each in verdicts):
            abort(400, "The list has no such entry. Reload the page.")
        before = [Row.of(entries.entry(entries.places[each.key]), decisions.get(each.key)) for each in verdicts]
        after = [_after(row, each.state, each.type) for row, each in zip(before, verdicts, strict=True)]
        decided = [(entry.text, its * (state == "accepted")) for entry, its, state in after if state != "undecided"]
        unsampled = catalogue.unsampled(decisions)
        with store.writing():
            store.decisions.record_all(kind, decided)
            store.decisions.undo_all(kind, (row.entry.text for row in after if row.state == "undecided"))
            for in_bulk in False, True:
                store.bulk_decisions.mark(
                    kind, (each.key for each in verdicts if each.in_bulk == in_bulk), in_bulk=in_bulk
                )
        return [Verdict(entry.key, state, its, entry.key in unsampled) for entry, its, state in before], after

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
    """Several verdicts are in bulk, unless each says otherwise or their rows were drawn in the random order."""
    try:
        given = json.loads(request.form["verdicts"])
        in_bulk = len(given) > 1 and request.form.get("order") != RANDOM
        return [
            Verdict(str(key), str(state), str(kind), any(own) if own else in_bulk) for key, state, kind, *own in given
        ]
    except (ValueError, TypeError, RecursionError):
        abort(400, "The verdicts are not a list of keys, states and types. Reload the page.")


def _after(row: Row, state: str, given_type: str) -> Row:
    if state != "accepted":
        return Row(row.entry, row.entry.type, state)
    if not (kind := seed_type(given_type) or row.type):
        abort(400, f"The store has no type for '{row.entry.text}'. Accept it with the key of a type.")
    return Row(row.entry, row.entry.type, "rejected") if kind == NOT_A_NAME else Row(row.entry, kind, state)
