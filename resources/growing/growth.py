"""The loop in which a person grows a type: candidates from the store's text, and the answers to them."""

from collections.abc import Collection, Iterable
from itertools import islice
from typing import NamedTuple

import numpy as np

from ...db.store import Store
from ...runtime.errors import NaamkoshError, file_error
from ...text.corpus import Integers
from ...text.keys import name_key
from ...text.types import NOT_A_NAME, TypeHierarchy, seed_type
from ..curation.clue_kinds import GRAMMAR, words_in
from ..curation.view import StoreView
from ..embeddings.vectors import WordVectors
from ..morphology.lexicon import Lexicon
from ..sampling import stored_sample
from .phrases import Phrases
from .ranking import Examples, Ranker

BATCH = 10
"""Candidates that are judged before the rest are ranked again."""
TOKENS = 1_000_000
"""Of a longer text, the candidates come from a sample of this size, so that ranking takes under a second."""
LISTED = 100_000
"""The scores of this many of the store's best names help to rank."""


class Candidate(NamedTuple):
    """A phrase that may be of the type. `mentions` counts it, inflected or not, in the text that was searched."""

    text: str
    mentions: int


class Growth:
    """Offers phrases of a store's text for a type, and ranks them anew by each answer that the store has.

    Making one reads the text, which takes a few seconds. Record the answers with `judge_candidate`.

    Example:
        >>> len(Growth(store).candidates("LOC"))
        10
    """

    def __init__(self, store: Store) -> None:
        view, corpus = StoreView(store), stored_sample(store, TOKENS)
        self._store, self._lexicon = store, view.lexicon or Lexicon({}, view.endings)
        self._phrases = phrases = Phrases(corpus, self._lexicon, words_in(view.clues, GRAMMAR))
        if not len(phrases):
            raise file_error(store.path, "it holds no text to find candidates in. Run induce-patterns on some first.")
        self._ranker = Ranker(phrases, WordVectors.load(store) or WordVectors.learn(corpus))
        listed = list(islice(store.names.stored(), LISTED))
        places = phrases.find(self._lexicon.uninflected(name.key) for name in listed).tolist()
        self._listed = [(place, name) for place, name in zip(places, listed, strict=True) if place >= 0]

    def candidates(self, type: str, count: int = BATCH, passed_over: Collection[str] = ()) -> list[Candidate]:
        """The phrases that are likeliest to be of a type, but for those that are known, judged or `passed_over`."""
        store, view, kind = self._store, StoreView(self._store), _checked(type)
        is_a = TypeHierarchy(store.types.all()).is_a
        related = {each for each in {seed.type for seed in view.seeds} if is_a(each, kind)}
        if not (known := [name_key(seed.name) for seed in view.seeds if seed.type in related]):
            raise NaamkoshError(f"{kind} has no seeds to start from. Give a few of its commonest names or terms.")
        # A pack's seed of another type may be of this one too, as a place may be a river.
        given = [seed for seed in view.seeds if seed.source != "pack"]
        others = (name_key(seed.name) for seed in given if seed.type not in related and not is_a(kind, seed.type))
        # What was ruled out for another type says nothing of this one.
        wrong = store.exclusions.keys(kind) | (view.not_names - store.exclusions.keys())
        absent = {word for key in known for word in key.split() if word not in self._phrases.numbers}
        examples = Examples(self._find(known), self._find(wrong), self._find(others), sorted(absent))
        listed = np.zeros(len(self._phrases), np.float32)
        for place, name in reversed(self._listed):
            if name.type == kind:
                listed[place] = name.score
        accepted = (name_key(seed.name) for seed in given if seed.source == "decision")
        ranked = self._ranker.rank(examples, listed, self._find([*accepted, *map(name_key, passed_over)]))
        return [
            Candidate(self._phrases.spelling(each), int(self._phrases.counts[each])) for each in ranked[:count].tolist()
        ]

    def _find(self, keys: Iterable[str]) -> Integers:
        places = self._phrases.find(form for key in keys for form in (key, self._lexicon.uninflected(key)))
        return np.unique(places[places >= 0])


def judge_candidate(store: Store, text: str, type: str, is_right: bool | None) -> None:
    """Say whether a phrase is of a type.

    A right one is accepted with the type. A wrong one is ruled out for this type alone, since it may have another. It
    is also rejected if the store lists it with this type.

    Args:
        store: the store that keeps the answer.
        text: the phrase.
        type: the type that is being grown.
        is_right: the answer, or `None` to take an answer back.

    Raises:
        NaamkoshError: if the phrase is empty, or the type is one that no name can have.

    Example:
        >>> judge_candidate(store, "గోదావరి", "RIVER", True)
        >>> store.decisions.on("name")["గోదావరి"].type
        'RIVER'
    """
    kind, text = _checked(type), " ".join(text.split())
    if not (key := name_key(text)):
        raise NaamkoshError("The phrase is empty. Give its words.")
    with store.writing():
        listed_as = next((name.type for name in store.names.find(text)), "")
        made = store.decisions.on("name").get(key)
        if made and (made.type or listed_as) == kind:
            store.decisions.undo("name", text)
            made = None
        (store.exclusions.add if is_right is False else store.exclusions.remove)(kind, [key])
        if is_right:
            store.decisions.accept("name", text, kind)
        elif listed_as and not made and key in store.exclusions.keys(listed_as):
            store.decisions.reject("name", text)


def _checked(type: str) -> str:
    if (kind := seed_type(type)) in ("", NOT_A_NAME):
        raise NaamkoshError(f"No name can have the type '{type}'. Choose another, such as DISEASE.")
    return kind
