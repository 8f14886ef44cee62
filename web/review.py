"""The review page: its routes, its frame, and the tagging of pasted text."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence, Set
from typing import Any

from flask import Flask, request

from ..db.corrections import Correction
from ..db.store import Store
from ..ner.active.session import LabellingSession
from ..ner.tagger import Entity, Tagger
from ..resources.curation.view import StoreView
from ..runtime.errors import StrPath, display_name
from ..text.sentences import sentence_tokens
from ..text.spans import Sentence, Span
from ..text.types import canonical_type
from .catalogue import ORDERS, STATES
from .guard import guard
from .highlight import pieces
from .list_views import ListViews
from .lookup import look_up
from .rendering import compile_templates, render
from .sentence_views import SentenceViews, as_json

LISTS = "/<any(name, pattern):kind>"


def review_app(store: Store, token: str, tagger: Tagger | None = None, output: StrPath | None = None) -> Flask:
    """The page as a WSGI application, which answers only requests that carry `token`. The lists are read now."""
    app, lists = Flask(__name__), ListViews(store)
    session = LabellingSession(store, tagger if tagger and tagger.types else None, output)
    frame, sentences = _PageFrame(store, token, tagger, lists, session), SentenceViews(store, session)
    guard(app, token)
    app.get("/")(frame.index)
    app.post("/tag")(frame.tag)
    app.get(f"{LISTS}/rows")(lists.rows)
    app.get(f"{LISTS}/evidence")(lists.evidence)
    app.get(f"{LISTS}/precision")(lists.precision)
    app.post(f"{LISTS}/decide")(lists.decide)
    app.post(f"{LISTS}/decide-many")(lists.decide_many)
    app.get("/sentence/next")(sentences.next)
    app.get("/sentence/progress")(sentences.progress)
    app.get("/sentence/type")(sentences.name_type)
    app.post("/sentence/answer")(sentences.answer)
    app.post("/sentence/withdraw")(sentences.withdraw)
    app.post("/sentence/retrain")(sentences.retrain)
    lists.refreshed()
    compile_templates()
    return app


class _PageFrame:
    def __init__(
        self, store: Store, token: str, tagger: Tagger | None, lists: ListViews, session: LabellingSession
    ) -> None:
        self._store, self._token, self._given, self._lists, self._session = store, token, tagger, lists, session

    def index(self) -> str:
        """Loading the page looks at the store afresh, so that it shows what a job has done since."""
        catalogues, answers, tagger = self._lists.refreshed(), self._store.corrections.all(), self._session.tagger
        labelled = [span.type for answer in answers for span in answer.sentence.spans]
        types = map(canonical_type, [*catalogues["name"].types, *(tagger.types if tagger else ()), *labelled])
        return render(
            "review.html",
            store=display_name(self._store.path.name),
            language=self._store.language or "",
            token=self._token,
            catalogues=catalogues,
            orders=ORDERS,
            states=STATES,
            types=list(dict.fromkeys(types)),
            labelled=sum(answer.use != "skipped" for answer in answers),
            first_tab="sentence" if tagger and self._store.texts.summaries() else "name",
            tally=self._lists.tally(),
        )

    def tag(self) -> dict[str, Any]:
        """The pasted text with its names highlighted, and its `sentences` for the person to correct."""
        text, tagger = request.form["text"], self._session.tagger or self._given
        if tagger:
            entities, abbreviations = tagger.tag(text), tagger.abbreviations
        else:
            entities = look_up(self._store, self._lists.catalogue("name").entries, self._lists.concordance(), text)
            abbreviations = StoreView(self._store).pack.abbreviations
        html = render("pasted.html", pieces=pieces(text, entities), count=len(entities), has_model=bool(tagger))
        names = [] if tagger and not tagger.types else entities
        answers = {answer.sentence.id: answer for answer in self._store.corrections.all() if answer.use != "skipped"}
        sentences = [_as_answered(each, answers.get(each.id)) for each in _sentences(text, names, abbreviations)]
        return {"html": html, "sentences": sentences}


def _as_answered(sentence: Sentence, answer: Correction | None) -> dict[str, Any]:
    """A sentence that has been corrected comes with that answer, which skipping it or undoing then leaves in place."""
    return as_json(answer.sentence) | {"use": answer.use} if answer else as_json(sentence)


def _sentences(text: str, entities: Sequence[Entity], abbreviations: Set[str]) -> Iterator[Sentence]:
    """The text's sentences, each with the entities that start and end at its tokens."""
    entity_starts = [entity.start for entity in entities]
    for tokens in sentence_tokens(text, abbreviations):
        firsts = {token.start: place for place, token in enumerate(tokens)}
        afters = {token.end: place + 1 for place, token in enumerate(tokens)}
        inside = entities[bisect_left(entity_starts, tokens[0].start) : bisect_left(entity_starts, tokens[-1].end)]
        aligned = (each for each in inside if each.start in firsts and each.end in afters)
        spans = [Span(firsts[each.start], afters[each.end], each.type) for each in aligned]
        yield Sentence([token.text for token in tokens], spans)
