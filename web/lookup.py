"""Tagging by the gazetteers alone, for a review page that was given no model."""

from collections.abc import Iterable

from ..db.store import Store
from ..ner.tagger import Entity
from ..resources.curation.seeds import seeds_for
from ..resources.matching.matcher import NameMatcher
from ..resources.packs.pack import load_pack
from ..text.corpus import Corpus
from ..text.keys import name_key
from ..text.tokens import tokenise
from .catalogue import Entry

LEAST_SCORE = 0.5


def look_up(store: Store, names: Iterable[Entry], text: str) -> list[Entity]:
    """The seeds and the likely `names` in `text`, as decisions leave them now."""
    pack, tokens = load_pack(store.language), tokenise(text)
    if not tokens:
        return []
    corpus = Corpus.of([[token.text for token in tokens]])
    present = {*corpus.keys, *(stem for key in corpus.keys for stem, _ in pack.endings.readings(key))}
    best = {name_key(seed.name): (seed.type, 1.0) for seed in seeds_for(store, pack)}
    decided = store.decisions.on("name")
    for name in names:
        if name.key.partition(" ")[0] in present and name.key not in decided and (name.score or 0) >= LEAST_SCORE:
            best.setdefault(name.key, (name.type, name.score or 0))
    found, readings = NameMatcher(best, pack.endings).find(corpus), list(best.values())
    entities = []
    for first, after, entry in zip(found.starts.tolist(), found.ends.tolist(), found.entries.tolist(), strict=True):
        start, end, (kind, score) = tokens[first].start, tokens[after - 1].end, readings[entry]
        entities.append(Entity(start, end, kind, text[start:end], score))
    return entities
