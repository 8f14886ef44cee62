"""The views of the Grow tab, on which a person names a type, gives seeds, and judges candidates in batches."""

import threading
from typing import Any, NamedTuple

from flask import abort, request

from ...db.store import Store
from ...resources.curation.seeds import add_seeds
from ...resources.curation.view import StoreView
from ...resources.growing.growth import Growth, judge_candidate
from ..rendering import render
from .lists import ListViews
from .types import usable_type

SAMPLES = 2
"""Sentences for each candidate."""
SHOWN_TERMS = 300
"""Of each kind: accepted, seeds, and ruled out."""
ANSWERS = {"yes": True, "no": False, "": None}


class Terms(NamedTuple):
    """The first terms of a kind, each with whether the page can take it back, and the number of all."""

    shown: list[tuple[str, bool]]
    total: int

    @classmethod
    def of(cls, terms: list[tuple[str, bool]]) -> "Terms":
        return cls(terms[:SHOWN_TERMS], len(terms))


class GrowingViews:
    """The text is read when the first batch is asked for, and again after a job has changed the store."""

    def __init__(self, store: Store, lists: ListViews) -> None:
        self._store, self._lists = store, lists
        self._growth: Growth | None = None
        self._read_at: object = None
        self._ranking = threading.Lock()

    def add_seeds(self) -> dict[str, Any]:
        """Keep each `seed` that is not blank."""
        kind = usable_type(request.form["type"])
        add_seeds(self._store, filter(str.strip, request.form.getlist("seed")), kind)
        return self._grown(kind)

    def remove_seed(self) -> dict[str, Any]:
        """Remove a seed that a person gave for this type. It stays a seed of any other."""
        kind = usable_type(request.form["type"])
        self._store.seeds.forget(request.form["text"], kind)
        return self._grown(kind)

    def batch(self) -> dict[str, Any]:
        """The best candidates for a `type` that are not `passed_over`, each with sentences."""
        store, kind = self._store, usable_type(request.form["type"])
        with self._ranking:
            now = store.texts.summaries(), [job.finished for job in store.jobs.all()]
            if self._growth is None or now != self._read_at:
                self._growth, self._read_at = Growth(store), now
            candidates = self._growth.candidates(kind, passed_over=request.form.getlist("passed_over"))
        text = self._lists.concordance()
        rows = [(candidate, text.name_samples(candidate.text, SAMPLES)) for candidate in candidates]
        return {"html": render("candidates.html", rows=rows, type=kind)} | self._grown(kind)

    def judge(self) -> dict[str, Any]:
        """Record the `answer` to a candidate. An empty one takes it back."""
        if (answer := request.form["answer"]) not in ANSWERS:
            abort(400, "An answer is yes or no. Reload the page.")
        kind = usable_type(request.form["type"])
        judge_candidate(self._store, request.form["text"], kind, ANSWERS[answer])
        return self._grown(kind)

    def _grown(self, kind: str) -> dict[str, Any]:
        store = self._store
        accepted = [made for made in store.decisions.on("name").values() if made.type == kind]
        newest = [made.text for made in sorted(accepted, key=lambda made: made.made, reverse=True)]
        seeds = [seed for seed in StoreView(store).seeds if seed.type == kind and seed.source != "decision"]
        html = render(
            "grown.html",
            type=kind,
            accepted=Terms.of([(text, True) for text in newest]),
            seeds=Terms.of([(seed.name, seed.source == "user") for seed in seeds]),
            ruled_out=Terms.of([(key, True) for key in sorted(store.exclusions.keys(kind))]),
        )
        return {"grown": html, "tally": self._lists.tally()}
