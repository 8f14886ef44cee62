"""The views of the Sentences tab. Sentences travel as JSON, and the page's script draws them."""

import json
from collections.abc import Sequence
from itertools import islice
from typing import Any

from flask import abort, request

from ...db.corrections import Correction
from ...db.store import Store
from ...ner.active.curve import LEAST_TEST_SENTENCES, learning_curve
from ...ner.active.session import LabellingSession
from ...resources.curation.corrections import add_sentences, checked_sentence
from ...text.keys import key
from ...text.spans import Sentence, Span
from ...text.types import NOT_A_NAME, canonical_type, seed_type
from ..lists.substrings import search_terms
from ..rendering import colour_class, direction_of, render
from .background import BackgroundWork
from .types import usable_type

RECENT, ANSWERS_AT_ONCE = 6, 30
"""The latest answers that the tab shows, and the answers on one page of its history."""


class SentenceViews:
    """Each view nudges the background work, which therefore starts only when the tab is first opened."""

    def __init__(self, store: Store, session: LabellingSession) -> None:
        self._store, self._session, self._work = store, session, BackgroundWork(session)

    def next(self) -> dict[str, Any]:
        """The sentence to ask about. Where there is none, `waiting` tells whether more are being chosen."""
        self._work.nudge()
        is_working = bool(self._work.doing)
        if found := self._session.next_question():
            (sentence, doubtful), for_testing = found
            return {"sentence": as_json(sentence) | {"doubtful": doubtful, "testing": for_testing}}
        return {"sentence": None, "waiting": is_working, "problem": self._work.problem}

    def answer(self) -> dict[str, Any]:
        """Keep a corrected sentence, or with `skip` only the fact that it was skipped. It is stored at once.

        The reply has the answer that was there `before`, which undoing brings back.
        """
        sentence = checked_sentence(_given())
        before = self._store.corrections.find(sentence.id)
        if request.form.get("skip") == "true":
            self._store.corrections.record([Sentence(sentence.words, [])], "skipped")
        else:
            for_testing = request.form.get("testing") == "true" or self._session.was_drawn(sentence.id)
            add_sentences(self._store, [sentence], for_testing=for_testing)
        return {"id": sentence.id, "before": before and answer_as_json(before)}

    def stored(self) -> dict[str, Any]:
        """The answer that a sentence has now, if it has one."""
        answer = self._store.corrections.find(request.args["id"])
        return {"sentence": answer and answer_as_json(answer)}

    def answers(self) -> dict[str, Any]:
        """The answers that have the words or the types of a `search`, newest first, from `start` on."""
        terms, start = search_terms(request.args.get("search", "")), max(request.args.get("start", 0, type=int), 0)
        found = (answer for answer in self._store.corrections.newest_first() if _has_all(answer, terms))
        page = list(islice(found, start, start + ANSWERS_AT_ONCE + 1))
        return {"answers": list(map(answer_as_json, page[:ANSWERS_AT_ONCE])), "more": len(page) > ANSWERS_AT_ONCE}

    def withdraw(self) -> dict[str, Any]:
        """Take back the answer to a sentence."""
        return {"removed": self._store.corrections.remove(request.form["id"])}

    def retrain(self) -> dict[str, Any]:
        self._work.nudge(retrain=True)
        return self.progress()

    def progress(self) -> dict[str, Any]:
        """The counts, the learning curve, what the background is doing, and the latest answers."""
        self._work.nudge()
        doing, counts = self._work.doing, self._store.corrections.counts()
        html = render(
            "progress.html",
            counts=counts,
            curve=learning_curve(self._store),
            least_tests=LEAST_TEST_SENTENCES,
            doing=doing,
            problem=self._work.problem,
            session=self._session,
        )
        recent = list(map(answer_as_json, self._store.corrections.latest(RECENT)))
        labelled = counts.get("training", 0) + counts.get("testing", 0)
        return {"html": html, "busy": bool(doing), "recent": recent, "labelled": labelled}


def answer_as_json(answer: Correction) -> dict[str, Any]:
    return as_json(answer.sentence) | {"use": answer.use}


def as_json(sentence: Sentence) -> dict[str, Any]:
    """A sentence as the script takes it. What a tagger marks as `OTHER` is no name, and is not proposed as one."""
    names = [
        span._replace(type=canonical_type(span.type)) for span in sentence.spans if seed_type(span.type) != NOT_A_NAME
    ]
    spans = [name._asdict() for name in names]
    colours = {name.type: colour_class(name.type) for name in names}
    direction = direction_of(sentence.words)
    return {"id": sentence.id, "words": sentence.words, "spans": spans, "colours": colours, "direction": direction}


def _has_all(answer: Correction, terms: Sequence[str]) -> bool:
    words, spans = answer.sentence
    text = key(" ".join([*words, *(span.type for span in spans), answer.use])) if terms else ""
    return all(term in text for term in terms)


def _given() -> Sentence:
    try:
        given = json.loads(request.form["sentence"])
        words, spans = given["words"], [Span(span["start"], span["end"], span["type"]) for span in given["spans"]]
        "".join([*words, *(span.type for span in spans)]).encode()  # Anything but well-formed text raises here.
        if not (isinstance(words, list) and all(type(edge) is int for span in spans for edge in span[:2])):
            raise TypeError
    except (ValueError, TypeError, KeyError, RecursionError):
        abort(400, "That is no sentence with words and spans. Reload the page.")
    return Sentence(words, [span._replace(type=usable_type(span.type)) for span in spans])
