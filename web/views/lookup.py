"""Tagging by the gazetteers alone, for a review page that has no model."""

from ...db.store import Store
from ...ner.tagger import Entity
from ...resources.curation.view import LIKELY, StoreView
from ...resources.matching.concordance import Concordance
from ...resources.matching.matcher import NameMatcher
from ...text.corpus import Corpus
from ...text.keys import name_key
from ...text.tokens import tokenise
from ..lists.entries import Entries

LONGEST_NAME = 10
"""Words."""


def look_up(store: Store, names: Entries, concordance: Concordance, text: str) -> list[Entity]:
    """The seeds and the likely `names` in `text`, as decisions leave them now.

    The text's phrases are looked up in the list, so that the time does not grow with the list.
    """
    view, tokens = StoreView(store), tokenise(text)
    if not tokens:
        return []
    corpus = Corpus.of([[token.text for token in tokens]])
    keys = [corpus.keys[word] for word in corpus.ids.tolist()]
    phrases = {tuple(keys[start : start + length + 1]) for start in range(len(keys)) for length in range(LONGEST_NAME)}
    best = {name_key(seed.name): (seed.type, 1.0) for seed in view.seeds}
    for phrase in phrases:
        for key in concordance.forms_listed(phrase, names.places):
            name = names.entry(names.places[key])
            if key not in view.not_names and (name.score or 0) >= LIKELY:
                best.setdefault(key, (name.type, name.score or 0))
    entities = []
    for first, after, key in NameMatcher(best, concordance.endings).find(corpus).by_sentence(corpus)[0]:
        start, end, (kind, score) = tokens[first].start, tokens[after - 1].end, best[key]
        entities.append(Entity(start, end, kind, text[start:end], score))
    return entities
