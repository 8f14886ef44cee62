"""What speaks for a name whose job recorded no evidence, as bootstrapping does where no accepted pattern found it."""

from functools import cached_property

import numpy as np

from ...db.names import Name
from ...db.store import Store
from ...text.keys import name_key
from ..embeddings.cooccurrence import unit_rows
from ..embeddings.vectors import WordVectors
from .view import StoreView

SHOWN = 4
"""Seeds under each heading."""
COMPARED_SEEDS = 1_000
"""Of a type's seeds, which bounds the time that a name takes."""

_WHY = {
    "patterns": "No accepted pattern found it. It was scored by its words' spelling, and by how the text uses them.",
    "list": "The imported list has it, with this type.",
}


class Reasons:
    """Compares names with the seeds, clue lists and word vectors that the store had when they were first needed."""

    def __init__(self, store: Store) -> None:
        self._store, self._view = store, StoreView(store)

    def prepare(self) -> None:
        """Read the store now, so that the first name does not wait for it."""
        self.of(Name("", "", 0, "patterns"))

    def of(self, entry: Name) -> dict[str, list[str]]:
        """The reasons under their headings, some of which may be empty. `why` is always there."""
        why = {"why": [_WHY.get(entry.source, f"The source '{entry.source}' gave it this type, and recorded no more.")]}
        if entry.source != "patterns":
            return why
        words, seeds = set(entry.key.split()), self._seeds.get(entry.type, {})
        return why | {
            "shares a word with the seeds": [name for key, name in seeds.items() if words & {*key.split()}][:SHOWN],
            "has a word of the lists": [
                name.replace("_", " ") for name, keys in self._view.clues.items() if words & keys
            ],
            "used most like the seeds": self._nearest(entry.key, seeds),
        }

    def _nearest(self, key: str, seeds: dict[str, str]) -> list[str]:
        if self._vectors is None or not (key and seeds):
            return []
        phrases = [each.split() for each in (key, *seeds)]
        starts = np.cumsum([0, *map(len, phrases[:-1])])
        vectors = unit_rows(np.add.reduceat(self._vectors.of([word for words in phrases for word in words]), starts))
        likeness, names = vectors[1:] @ vectors[0], list(seeds.values())
        return [names[place] for place in np.argsort(-likeness)[:SHOWN].tolist() if likeness[place] > 0]

    @cached_property
    def _seeds(self) -> dict[str, dict[str, str]]:
        """For each type, its seeds by key."""
        by_type: dict[str, dict[str, str]] = {}
        for seed in self._view.seeds:
            if len(own := by_type.setdefault(seed.type, {})) < COMPARED_SEEDS and (key := name_key(seed.name)):
                own[key] = seed.name
        return by_type

    @cached_property
    def _vectors(self) -> WordVectors | None:
        return WordVectors.load(self._store)
