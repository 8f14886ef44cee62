"""The view of "Tag a text": pasted text with its names highlighted, and its sentences for a person to correct."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence, Set
from typing import Any

import regex
from flask import request

from ...db.store import Store
from ...ner.active.session import LabellingSession
from ...ner.tagger import Entity, Tagger
from ...resources.curation.view import StoreView
from ...text.sentences import sentence_tokens
from ...text.spans import Sentence, Span
from ...text.tokens import Token
from ..highlight import pieces
from ..rendering import render
from .lists import ListViews
from .lookup import look_up
from .sentences import answer_as_json, as_json

_SINGLE_LINE_END = regex.compile(r"(?<=\S[ \t]*)\r?\n(?=[ \t]*\S)")


class PastedText:
    """The newest tagger marks the names, or else a lookup. A sentence that has been corrected shows that answer."""

    def __init__(self, store: Store, tagger: Tagger | None, lists: ListViews, session: LabellingSession) -> None:
        self._store, self._given, self._lists, self._session = store, tagger, lists, session

    def tag(self) -> dict[str, Any]:
        """A single line end is read as a space, unless the text is given `by_line`."""
        text = pasted = request.form["text"]
        if request.form.get("by_line") != "true":
            text = _SINGLE_LINE_END.sub(lambda found: " " * len(found[0]), pasted)
        if tagger := self._session.tagger or self._given:
            entities, abbreviations = tagger.tag(text), tagger.abbreviations
        else:
            entities = look_up(self._store, self._lists.catalogue("name").entries, self._lists.concordance(), text)
            abbreviations = StoreView(self._store).pack.abbreviations
        answered = {key for key, use in self._store.corrections.uses().items() if use != "skipped"}
        shown, sentences = list[Entity](), dict[str, dict[str, Any]]()
        for tokens, found in _sentences(text, entities, abbreviations):
            sentence = Sentence(
                [token.text for token in tokens], [] if tagger and not tagger.types else _spans(tokens, found)
            )
            if sentence.id in answered and (answer := self._store.corrections.find(sentence.id)):
                sentences[sentence.id] = answer_as_json(answer)
                shown += _entities(text, tokens, answer.sentence.spans_over(sentence.words))
            else:
                sentences[sentence.id] = as_json(sentence)
                shown += (each for each in found if each.end <= tokens[-1].end)
        corrected = len(answered & sentences.keys())
        html = render(
            "pasted.html", pieces=pieces(pasted, shown), count=len(shown), has_model=bool(tagger), corrected=corrected
        )
        return {"html": html, "sentences": list(sentences.values())}


def _sentences(
    text: str, entities: Sequence[Entity], abbreviations: Set[str]
) -> Iterator[tuple[list[Token], Sequence[Entity]]]:
    """Each sentence's tokens, and the entities that start in it."""
    starts = [entity.start for entity in entities]
    for tokens in sentence_tokens(text, abbreviations):
        yield tokens, entities[bisect_left(starts, tokens[0].start) : bisect_left(starts, tokens[-1].end)]


def _spans(tokens: Sequence[Token], entities: Sequence[Entity]) -> list[Span]:
    """The entities that start and end at these tokens."""
    firsts = {token.start: place for place, token in enumerate(tokens)}
    afters = {token.end: place + 1 for place, token in enumerate(tokens)}
    aligned = (each for each in entities if each.start in firsts and each.end in afters)
    return [Span(firsts[each.start], afters[each.end], each.type) for each in aligned]


def _entities(text: str, tokens: Sequence[Token], spans: Sequence[Span]) -> list[Entity]:
    stretches = ((tokens[first].start, tokens[after - 1].end, kind) for first, after, kind in spans)
    return [Entity(start, end, kind, text[start:end], 1.0) for start, end, kind in stretches]
