"""The views of the Sentences tab. Sentences travel as JSON, and the page's script draws them."""

import json
import unicodedata
from collections import Counter
from collections.abc import Sequence
from typing import Any

from flask import abort, request

from ..db.store import Store
from ..ner.active.curve import LEAST_TEST_SENTENCES, learning_curve
from ..ner.active.session import LabellingSession
from ..resources.curation.corrections import add_sentences, checked_sentence
from ..text.spans import Sentence, Span
from ..text.types import canonical_type
from .background import BackgroundWork
from .rendering import colour_class, render

RECENT = 6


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
        """Keep a corrected sentence, or with `skip` only the fact that it was skipped. It is stored at once."""
        sentence = checked_sentence(_given())
        if request.form.get("skip") == "true":
            self._store.corrections.record([Sentence(sentence.words, [])], "skipped")
        else:
            add_sentences(self._store, [sentence], for_testing=self._session.was_drawn(sentence.id))
        return {"id": sentence.id}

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
        recent = [as_json(sentence) | {"use": use} for sentence, use, _ in self._store.corrections.latest(RECENT)]
        labelled = counts.get("training", 0) + counts.get("testing", 0)
        return {"html": html, "busy": bool(doing), "recent": recent, "labelled": labelled}

    def name_type(self) -> dict[str, Any]:
        """The store's spelling of a type that the person wants to add, and its colour."""
        if not (kind := canonical_type(request.args["name"])):
            abort(400, "A type needs a name, such as DATE.")
        return {"type": kind, "colour": colour_class(kind)}


def as_json(sentence: Sentence) -> dict[str, Any]:
    """A sentence as the script takes it."""
    spans = [{"start": start, "end": end, "type": canonical_type(kind)} for start, end, kind in sentence.spans]
    colours = {kind: colour_class(kind) for kind in (canonical_type(span.type) for span in sentence.spans)}
    direction = direction_of(sentence.words)
    return {"id": sentence.id, "words": sentence.words, "spans": spans, "colours": colours, "direction": direction}


def direction_of(words: Sequence[str]) -> str:
    """That of most of the words. A browser goes by the first letter, and so misreads Urdu that opens with `BBC`."""
    classes = Counter(unicodedata.bidirectional(word[0]) for word in words if word)
    return "rtl" if classes["R"] + classes["AL"] > classes["L"] else "ltr"


def _given() -> Sentence:
    try:
        given = json.loads(request.form["sentence"])
        words, spans = given["words"], [Span(span["start"], span["end"], span["type"]) for span in given["spans"]]
        "".join([*words, *(span.type for span in spans)]).encode()  # Anything but well-formed text raises here.
        if not (isinstance(words, list) and all(type(edge) is int for span in spans for edge in span[:2])):
            raise TypeError
    except (ValueError, TypeError, KeyError, RecursionError):
        abort(400, "That is no sentence with words and spans. Reload the page.")
    return Sentence(words, spans)
