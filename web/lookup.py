"""Tagging by the gazetteers alone, for a review page that was given no model."""

from ..db.names import Name
from ..db.store import Store
from ..ner.tagger import Entity
from ..resources.matcher import NameMatcher
from ..resources.packs import load_pack
from ..resources.seeds import seeds_for
from ..text.corpus import Corpus
from ..text.keys import name_key
from ..text.tokens import tokenise

LEAST_SCORE = 0.5


def look_up(store: Store, text: str) -> list[Entity]:
    """The seeds and the store's likely names in `text`, as decisions leave them now. A name's confidence is its score."""
    pack, tokens = load_pack(store.language), tokenise(text)
    corpus = Corpus.of([[token.text for token in tokens]])
    present = {*corpus.keys, *(stem for key in corpus.keys for stem, _ in pack.endings.readings(key))}
    seeds = [Name(seed.name, seed.type, 1.0, "", key=name_key(seed.name)) for seed in seeds_for(store, pack)]
    best: dict[str, Name] = {}
    for name in *seeds, *store.names.all():
        if name.score >= LEAST_SCORE and name.key.partition(" ")[0] in present:
            best.setdefault(name.key, name)
    if not best:
        return []
    found, names = NameMatcher(best, pack.endings).find(corpus), list(best.values())
    entities = []
    for first, after, entry in zip(found.starts.tolist(), found.ends.tolist(), found.entries.tolist(), strict=True):
        start, end = tokens[first].start, tokens[after - 1].end
        entities.append(Entity(start, end, names[entry].type, text[start:end], names[entry].score))
    return entities
