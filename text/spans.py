"""Labelled sentences, their names as ranges of tokens, and their lasting ids."""

import hashlib
from collections.abc import Iterable
from itertools import accumulate
from typing import NamedTuple


class Span(NamedTuple):
    """A name of a type over `words[start:end]`."""

    start: int
    end: int
    type: str


class Sentence(NamedTuple):
    """A labelled sentence. Its spans are in order and do not overlap."""

    words: list[str]
    spans: list[Span]

    @property
    def id(self) -> str:
        """A digest of the sentence's characters, which is the same in any corpus and however it is tokenised."""
        return sentence_id(self.words)

    def spans_over(self, words: Iterable[str]) -> list[Span]:
        """The spans over another tokenisation of the sentence. One that would cut a word there is left out."""
        offsets = _offsets(self.words)
        places = {offset: place for place, offset in enumerate(_offsets(words))}
        moved = ((places.get(offsets[start]), places.get(offsets[end]), kind) for start, end, kind in self.spans)
        return [Span(start, end, kind) for start, end, kind in moved if start is not None and end is not None]


def sentence_id(words: Iterable[str]) -> str:
    """Sixteen hexadecimal digits that depend only on the words' characters, without spaces. Stores may keep them."""
    characters = "".join("".join(words).split())
    return hashlib.blake2b(characters.encode(errors="surrogatepass"), digest_size=8).hexdigest()


def _offsets(words: Iterable[str]) -> list[int]:
    return list(accumulate((len("".join(word.split())) for word in words), initial=0))
