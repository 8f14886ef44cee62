"""Splitting words into a pretrained model's pieces, so that as few as possible are unknown to it."""

import unicodedata
from collections import Counter
from collections.abc import Iterable
from typing import Any

from ...runtime.progress import warn
from .checkpoint import Checkpoint
from .loading import load_tokeniser

MARKED_SHARE = 0.01
"""A vocabulary was learned with accents and vowel signs if this share of its pieces have one. Fewer are strays."""
UNKNOWN_SHARE = 0.05
"""The share of unknown words that earns a warning. An encoder that has read the language stays under 1%."""
LEAST_WORDS = 50
"""Among fewer words, one foreign name could reach that share."""


class WordPieces:
    """The model's own tokeniser, run on each word alone, so that words and their offsets stay as they are.

    With `normalises`, a word goes in as NFC, and keeps its accents if the vocabulary has them.
    """

    def __init__(self, checkpoint: Checkpoint, normalises: bool) -> None:
        self.tokeniser = load_tokeniser(checkpoint)
        if normalises and _strips_marks_that_it_knows(self.tokeniser):
            self.tokeniser = load_tokeniser(checkpoint, keep_accents=True, strip_accents=False)
        self._name, self._normalises = checkpoint.name, normalises
        self._words, self._unknown, self._has_warned = 0, Counter[str](), False

    def split(self, words: Iterable[str]) -> dict[str, list[int]]:
        """Each word's pieces. A word of which nothing is left, such as a lone joiner, is one unknown piece."""
        counts, unknown = Counter(words), self.tokeniser.unk_token_id
        alone = [[self._as_given_to_model(word)] for word in counts]
        found = self.tokeniser(alone, is_split_into_words=True, add_special_tokens=False, verbose=False)["input_ids"]
        pieces_of = {word: pieces or [unknown or 0] for word, pieces in zip(counts, found, strict=True)}
        with_letters = {word: count for word, count in counts.items() if any(map(str.isalpha, word))}
        if not self._has_warned:
            self._words += sum(with_letters.values())
            self._unknown.update({word: count for word, count in with_letters.items() if unknown in pieces_of[word]})
            self._warn_of_unknown_words()
        return pieces_of

    def _as_given_to_model(self, word: str) -> str:
        word = word.encode(errors="replace").decode()  # The tokeniser refuses half of a surrogate pair.
        return unicodedata.normalize("NFC", word) if self._normalises else word

    def _warn_of_unknown_words(self) -> None:
        if self._words >= LEAST_WORDS and (share := self._unknown.total() / self._words) >= UNKNOWN_SHARE:
            self._has_warned = True
            warn(
                f"{share:.0%} of the words, such as {self._unknown.most_common(1)[0][0]!r}, are unknown to "
                f"{self._name} in whole or in part. A model that has read this language will do better."
            )


def _strips_marks_that_it_knows(tokeniser: Any) -> bool:
    """ALBERT's tokeniser strips accents and vowel signs by default, even for a model that was trained with them.

    A model that was trained without them, such as uncased BERT, would not know the words that kept theirs.
    """
    normaliser = getattr(getattr(tokeniser, "backend_tokenizer", None), "normalizer", None)
    if normaliser is None or _has_mark(normaliser.normalize_str("é")):
        return False
    return sum(map(_has_mark, tokeniser.get_vocab())) >= MARKED_SHARE * len(tokeniser)


def _has_mark(text: str) -> bool:
    return any(unicodedata.category(character) == "Mn" for character in unicodedata.normalize("NFD", text))
