"""Finding the names of a list in a corpus: whole tokens only, and the last may carry a case ending."""

from collections.abc import Iterable, Sequence
from itertools import repeat

import numpy as np

from ...text.corpus import Corpus, Integers
from ...text.endings import NO_ENDINGS, Endings
from ...text.mentions import Mentions

SHORT_TEXT = 1500
"""Tokens. In a text up to this long, a plain loop is quicker than NumPy's calls are."""

_NONE = -1


class NameMatcher:
    """Matches any number of names, given as `name_key`s, in one pass over a corpus.

    A match's type is the key that it matched, so `type_ids` are places in `keys`, and `Mentions.retyped` gives it a
    name type. All phrases that start a name grow by a token at a time, and each distinct one is looked up once.
    """

    def __init__(self, keys: Iterable[str], endings: Endings = NO_ENDINGS) -> None:
        self.keys = list(dict.fromkeys(keys))
        self._endings = endings
        self._entries = dict(zip(self.keys, range(len(self.keys)), strict=True))
        self._entries.pop("", None)
        self._beginnings: set[str] = set()
        self._later_words: set[str] = set()
        """Those that stand in some name after its first."""
        phrases: Iterable[str] = self.keys
        while splits := [phrase.rpartition(" ") for phrase in phrases if " " in phrase]:
            self._later_words.update([last for _, _, last in splits])
            phrases = {head for head, _, _ in splits} - self._beginnings
            self._beginnings.update(phrases)

    def find(self, corpus: Corpus) -> Mentions:
        """The matches in order, without overlaps. Of two that overlap the longer wins, or else the later."""
        return self.find_all(corpus).without_overlaps()

    def find_all(self, corpus: Corpus) -> Mentions:
        """Every match, nested and overlapping ones included, the shortest first."""
        words = corpus.rules.words
        # A token given as `डॉ.` is two tokens in a name's key.
        keys = [key if plain else " ".join(words(key)) for key, plain in zip(corpus.keys, corpus.is_plain, strict=True)]
        stems = list(map(self._endings.readings, keys))
        if len(corpus) <= SHORT_TEXT:
            return self._find_by_loop(corpus, keys, stems)
        later = self._later_words
        can_follow = np.array([key in later or " " in key for key in keys], np.bool_)
        can_follow[[word for word, readings in enumerate(stems) for stem, _ in readings if stem in later]] = True
        # For each token, and for the place after the last, whether a name that has reached it may go on through it.
        goes_on = np.append(can_follow.take(corpus.ids), False) & ~corpus.starts_sentence
        phrases, last_words = keys, list(range(len(keys)))
        phrase_at: Integers = corpus.ids
        starts: Integers = np.arange(len(corpus), dtype=np.int32 if len(corpus) < 2**31 - 2**10 else np.int64)
        found: list[tuple[Integers, Integers, Integers]] = []
        while True:
            length = len(found) + 1
            entries = np.fromiter(map(self._entries.get, phrases, repeat(_NONE)), np.int32, len(phrases))
            for number in np.flatnonzero(entries == _NONE).tolist():
                if readings := stems[last_words[number]]:
                    entries[number] = self._inflected_entry(phrases[number][: -len(keys[last_words[number]])], readings)
            hits = np.flatnonzero((entries != _NONE).take(phrase_at))
            found.append((starts[hits], starts[hits] + length, entries[phrase_at[hits]]))

            begins_name = np.fromiter(map(self._beginnings.__contains__, phrases), np.bool_, len(phrases))
            growing = np.flatnonzero(begins_name.take(phrase_at))
            growing = growing[goes_on[starts[growing] + length]]
            if not len(growing):
                starts, ends, matched = map(np.concatenate, zip(*found, strict=True))
                return Mentions(starts, ends, matched, self.keys)
            starts = starts[growing]
            pairs = phrase_at[growing].astype(np.int64) * len(keys) + corpus.ids[starts + length]
            distinct, phrase_at = np.unique(pairs, return_inverse=True)
            heads, last_words = (distinct // len(keys)).tolist(), (distinct % len(keys)).tolist()
            phrases = [f"{phrases[head]} {keys[word]}" for head, word in zip(heads, last_words, strict=True)]

    def _find_by_loop(self, corpus: Corpus, keys: list[str], stems: list[list[tuple[str, str]]]) -> Mentions:
        entry_of, beginnings = self._entries.get, self._beginnings

        def entry(head: str, word: int) -> int:
            found = entry_of(head + keys[word])
            return self._inflected_entry(head, stems[word]) if found is None else found

        alone = [entry("", word) if stems[word] else entry_of(key, _NONE) for word, key in enumerate(keys)]
        ids, starts_sentence = corpus.ids.tolist(), corpus.starts_sentence.tolist()
        found = [(1, start, alone[word]) for start, word in enumerate(ids) if alone[word] != _NONE]
        for start in [start for start, word in enumerate(ids) if keys[word] in beginnings]:
            phrase, end = keys[ids[start]], start + 1
            while phrase in beginnings and not starts_sentence[end]:
                if (number := entry(f"{phrase} ", ids[end])) != _NONE:
                    found.append((end + 1 - start, start, number))
                phrase, end = f"{phrase} {keys[ids[end]]}", end + 1
        lengths, starts, matched = np.array(sorted(found), np.int32).reshape(-1, 3).T.copy()
        return Mentions(starts, starts + lengths, matched, self.keys)

    def _inflected_entry(self, head: str, readings: Sequence[tuple[str, str]]) -> int:
        for stem, _ in readings:
            if (entry := self._entries.get(head + stem)) is not None:
                return entry
        return _NONE
