"""Tagging by the gazetteers alone, for a review page that was given no model."""

from collections.abc import Iterable

from ..db.store import Store
from ..ner.tagger import Entity
from ..resources.curation.view import LIKELY, StoreView
from ..resources.matching.matcher import NameMatcher
from ..text.corpus import Corpus
from ..text.keys import name_key
from ..text.tokens import tokenise
from .catalogue import ReviewEntry


def look_up(store: Store, names: Iterable[ReviewEntry], text: str) -> list[Entity]:
    """The seeds and the likely `names` in `text`, as decisions leave them now."""
    view, tokens = StoreView(store), tokenise(text)
    if not tokens:
        return []
    corpus = Corpus.of([[token.text for token in tokens]])
    present = {*corpus.keys, *(stem for key in corpus.keys for stem, _ in view.endings.readings(key))}
    best = {name_key(seed.name): (seed.type, 1.0) for seed in view.seeds}
    for name in names:
        if name.key.partition(" ")[0] in present and name.key not in view.not_names and (name.score or 0) >= LIKELY:
            best.setdefault(name.key, (name.type, name.score or 0))
    entities = []
    for first, after, key in NameMatcher(best, view.endings).find(corpus).by_sentence(corpus)[0]:
        start, end, (kind, score) = tokens[first].start, tokens[after - 1].end, best[key]
        entities.append(Entity(start, end, kind, text[start:end], score))
    return entities
