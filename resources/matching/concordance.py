"""Sample sentences from the store's text, for a name or for a pattern."""

import re
from collections.abc import Container, Iterable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from ...db.store import Store
from ...text.corpus import Corpus, Integers, ranges
from ...text.endings import Endings
from ...text.keys import name_key
from ...text.tokens import is_word
from ..curation.view import StoreView
from ..sampling import stored_sample
from .matcher import NameMatcher
from .patterns import NUMBER, Contexts, is_class, sides_of, word_classes

HELD_TOKENS = 20_000_000
"""Of a longer text, a sample of this size is held in memory."""
SEARCHED_SENTENCES = 500
"""Of the sentences that have all the words, an even sample of this many is searched."""
SHOWN_WORDS = 12
"""On each side of what matched."""
LONGEST_GUESS = 4
"""Words in a pattern's slot, where none of the names that it found is there."""
LONGEST_NAME = 6
"""Words, where all the names in a pattern's slot are asked for."""
COUNTED_TOKENS = 2_000_000
"""In a longer text, names are counted in an even sample of this size."""

_SPACE_AT_MARK = re.compile(r" (?=[.,;:!?)\]।॥])|(?<=[(\[]) ")


class Sample(NamedTuple):
    """A stretch of a sentence in five parts that join up. `left` and `right` are the words that a pattern matched."""

    before: str
    left: str
    name: str
    right: str
    after: str


class Concordance:
    """A corpus, searched by first narrowing it to the sentences with the words that are asked for.

    `share` is how much of the whole text the corpus is.
    """

    def __init__(self, corpus: Corpus, endings: Endings, classes: Mapping[str, str], share: float = 1.0) -> None:
        self.share = share
        self._corpus, self.endings, self._classes = corpus, endings, classes
        self._stems: dict[str, list[str]] = {}

    @classmethod
    def of(cls, store: Store) -> Self:
        view, corpus = StoreView(store), stored_sample(store, HELD_TOKENS)
        tokens = sum(text.tokens for text in store.texts.summaries())
        return cls(corpus, view.endings, word_classes(view.clues), len(corpus) / tokens if len(corpus) else 1.0)

    def prepare(self) -> None:
        """Index the words now, so that no search has to wait for it."""
        _ = self._words, self._spaced_keys, self._corpus.counts, self._corpus.starts_sentence

    def name_samples(self, name: str, count: int) -> list[Sample]:
        """Sentences with the name, inflected or not."""
        *first, last = name_key(name).split(" ")
        near = self._sentences_with([*(self._words.get(key, []) for key in first), self._forms_of(last)])
        found = NameMatcher([name_key(name)], self.endings).find(near)
        places = zip(found.starts.tolist(), found.ends.tolist(), strict=True)
        return _spread([_sample(near, start, end) for start, end in places], count)

    def pattern_samples(self, pattern: str, names: Iterable[str], count: int) -> list[Sample]:
        """Sentences with the pattern: half around these names, and half around other words, where its errors show."""
        before, after = sides_of(pattern)
        near = self._sentences_with([self._words_for(token) for token in before + after])
        if not len(near):
            return []
        contexts = Contexts(near, self._classes)

        def matching(starts: Integers, ends: Integers) -> list[Sample]:
            places, _ = contexts.matches([pattern], starts, ends)
            stretches = zip(starts[places].tolist(), ends[places].tolist(), strict=True)
            found = (_sample(near, start, end, len(before), len(after)) for start, end in stretches)
            return list({sample.name: sample for sample in found}.values())

        known = NameMatcher(map(name_key, names), self.endings).find(near)
        free = np.array([is_word(word) for word in near.words], np.bool_)[near.ids]
        free[known.positions] = False
        starts, ends = _stretches(near, LONGEST_GUESS if before and after else 1)
        guessed = free[starts] & free[ends - 1]
        with_names, others = matching(known.starts, known.ends), matching(starts[guessed], ends[guessed])
        chosen = _spread(with_names, count - min(count // 2, len(others)))
        return chosen + _spread(others, count - len(chosen))

    def names_in(self, pattern: str, listed: Container[str]) -> set[str]:
        """The keys among `listed` that stand in the pattern's slot anywhere in the text, inflected or not.

        Where a pattern has words on one side only, the longest listed name beside them counts.
        """
        before, after = sides_of(pattern)
        corpus, found = self._corpus, set[str]()
        # One side of the pattern fixes one end of the name, which leaves few stretches to try.
        anchors = self._places_of(before or after) + len(before)
        closers = self._places_of(after if before else [])
        for length in range(LONGEST_NAME, 0, -1):
            starts = anchors if before else anchors - length
            sentences = corpus.sentence_of(anchors - bool(before))
            is_inside = (starts >= corpus.bounds[sentences]) & (starts + length <= corpus.bounds[sentences + 1])
            tried = np.flatnonzero(is_inside)
            if before and after:
                tried = tried[np.isin(starts[tried] + length, closers)]
                tried = tried[~corpus.starts_sentence[starts[tried] + length]]
            # The phrases are joined and looked up a column at a time, which is several times quicker than one by one.
            heads = np.full(len(tried), "", object)
            for offset in range(length - 1):
                heads += self._spaced_keys[corpus.ids[starts[tried] + offset]]
            owners, stems = self._stems_of(corpus.ids[starts[tried] + length - 1])
            phrases = heads[owners] + stems
            hits = np.flatnonzero(np.fromiter(map(listed.__contains__, phrases), np.bool_, len(phrases)))
            settled, firsts = np.unique(owners[hits], return_index=True)
            found.update(phrases[hits[firsts]])
            anchors = np.delete(anchors, tried[settled])
        return found

    def forms_listed(self, keys: Sequence[str], listed: Container[str]) -> list[str]:
        """The phrase of these keys if it is listed, and then each listed name of which it is an inflected form."""
        *first, last = keys
        return [form for stem in self._readings(last) if (form := " ".join([*first, stem])) in listed]

    def mention_counts(self, keys: Sequence[str]) -> Integers:
        """About how often the text has each of these distinct names, where it is not inside a longer one of them."""
        if not (keys and len(self._corpus)):
            return np.zeros(len(keys), np.int64)
        stride = -(-len(self._corpus) // COUNTED_TOKENS)
        sample = self._corpus.select(np.arange(0, self._corpus.sentence_count, stride))
        counts = np.bincount(NameMatcher(keys, self.endings).find(sample).type_ids, minlength=len(keys))
        return np.rint(counts * stride / self.share).astype(np.int64)

    @cached_property
    def _words(self) -> dict[str, list[int]]:
        """The corpus's spellings of each key."""
        words: dict[str, list[int]] = {}
        for word, key in enumerate(self._corpus.keys):
            words.setdefault(key, []).append(word)
        return words

    @cached_property
    def _spaced_keys(self) -> NDArray[np.object_]:
        return np.array([f"{key} " for key in self._corpus.keys], object)

    def _readings(self, key: str) -> list[str]:
        """A key, and then each stem that it may have."""
        if key not in self._stems:
            self._stems[key] = [key, *(stem for stem, _ in self.endings.readings(key))]
        return self._stems[key]

    def _stems_of(self, words: Integers) -> tuple[Integers, NDArray[np.object_]]:
        """The readings of each of these words in one array, after the place in `words` that each belongs to."""
        distinct, which = np.unique(words, return_inverse=True)
        readings = [self._readings(self._corpus.keys[word]) for word in distinct.tolist()]
        edges = np.cumsum([0, *map(len, readings)])
        stems = np.array([stem for own in readings for stem in own], object)[ranges(edges[which], edges[which + 1])]
        return np.repeat(np.arange(len(words)), np.diff(edges)[which]), stems

    def _among(self, words: list[int], ids: Integers) -> NDArray[np.bool_]:
        is_wanted = np.zeros(len(self._corpus.words), np.bool_)
        is_wanted[words] = True
        return is_wanted[ids]

    def _places_of(self, tokens: Sequence[str]) -> Integers:
        """Where these tokens of a pattern start, in a row and within one sentence."""
        corpus = self._corpus
        starts = np.flatnonzero(self._among(self._words_for(tokens[0]) if tokens else [], corpus.ids))
        for offset, token in enumerate(tokens[1:], 1):
            starts = starts[~corpus.starts_sentence[starts + offset]]
            starts = starts[self._among(self._words_for(token), corpus.ids[starts + offset])]
        return starts

    def _forms_of(self, key: str) -> list[int]:
        rules = [rule for rule in self.endings.rules if key.endswith(rule.restored)]
        forms = {key, *(key.removesuffix(rule.restored) + rule.written for rule in rules)}
        return [word for form in forms for word in self._words.get(form, [])]

    def _words_for(self, token: str) -> list[int]:
        keys = [key for key, its in self._classes.items() if its == token] if is_class(token) else [token]
        if token == NUMBER:
            keys = [key for key in self._words if key[:1].isdigit()]
        return [word for key in keys for word in self._words.get(key, [])]

    def _sentences_with(self, needed: Sequence[list[int]]) -> Corpus:
        """An even sample of the sentences that have a word of each of these lists."""
        corpus = self._corpus
        rarest, *others = sorted(needed, key=lambda words: corpus.counts[words].sum()) or [[]]
        sentences = np.unique(corpus.sentence_of(np.flatnonzero(self._among(rarest, corpus.ids))))
        for words in others:
            places = corpus.positions_in(sentences)
            sentences = np.unique(corpus.sentence_of(places[self._among(words, corpus.ids[places])]))
        return corpus.select(sentences[:: len(sentences) // SEARCHED_SENTENCES + 1])


def _stretches(corpus: Corpus, longest: int) -> tuple[Integers, Integers]:
    """Every stretch of up to `longest` tokens within a sentence."""
    starts = np.repeat(np.arange(len(corpus)), longest)
    ends = starts + np.tile(np.arange(1, longest + 1), len(corpus))
    inside = ends <= corpus.bounds[corpus.sentence_of(starts) + 1]
    return starts[inside], ends[inside]


def _sample(corpus: Corpus, start: int, end: int, left: int = 0, right: int = 0) -> Sample:
    sentence = int(corpus.sentence_of(np.array([start]))[0])
    first, last = corpus.bounds[sentence : sentence + 2].tolist()
    cuts = max(first, start - left - SHOWN_WORDS), start - left, start, end, end + right
    cuts_after = *cuts[1:], min(last, end + right + SHOWN_WORDS)
    parts = [corpus.words_between(*between) for between in zip(cuts, cuts_after, strict=True)]
    parts[0][:0] = ["…"] * (cuts[0] > first)
    parts[4] += ["…"] * (cuts_after[4] < last)
    padded = [*([*part, ""] for part in parts[:2]), parts[2], *(["", *part] for part in parts[3:])]
    return Sample(*(_SPACE_AT_MARK.sub("", " ".join(part)) for part in padded))


def _spread(samples: Sequence[Sample], count: int) -> list[Sample]:
    """Distinct samples from all over the text, since neighbouring sentences tend to be alike."""
    distinct = list(dict.fromkeys(samples))
    return distinct[:: max(len(distinct) // max(count, 1), 1)][:count]
