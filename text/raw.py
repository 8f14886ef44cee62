"""Raw text files, read in blocks so that a whole book on one line takes no more memory than any other."""

from collections.abc import Iterator, Set

from ..runtime.errors import StrPath, display_name, file_error
from ..runtime.progress import progress
from ..runtime.reading import open_text
from ..runtime.workers import IN_PROCESS, Workers
from .blocks import in_blocks
from .corpus import Corpus
from .sentences import sentence_ranges, sentence_words
from .tokens import is_word

BLOCK_SIZE = 1 << 21
"""Characters: about 300,000 words, enough to be worth sending to a worker."""


def read_blocks(path: StrPath, abbreviations: Set[str] = frozenset(), size: int = BLOCK_SIZE) -> Iterator[str]:
    """The file's text in pieces that end at a line end, or failing that at a sentence end or a space."""

    def last_break(block: str) -> int:
        return block.rfind("\n") + 1 or _last_sentence_start(block, abbreviations) or block.rfind(" ") + 1 or len(block)

    with open_text(path) as text:
        yield from in_blocks(text, size, last_break)


def _last_sentence_start(block: str, abbreviations: Set[str]) -> int:
    """The block's last characters are left out, since what follows a mark decides whether it ends a sentence."""
    return max((start for start, _ in sentence_ranges(block, abbreviations) if start < len(block) - 8), default=0)


def corpus_of_text(text: str, abbreviations: Set[str] = frozenset()) -> Corpus:
    """The sentences of `text`."""
    return Corpus.of(sentence_words(text, abbreviations))


def read_corpus(path: StrPath, abbreviations: Set[str] = frozenset(), workers: Workers = IN_PROCESS) -> Corpus:
    """The sentences of a raw text file. One without any word is refused."""
    with progress(f"Reading {display_name(path)}", unit="tokens") as advance:

        def parts() -> Iterator[Corpus]:
            for part in workers.map(corpus_of_text, read_blocks(path, abbreviations, BLOCK_SIZE), abbreviations):
                advance(len(part))
                yield part

        corpus = Corpus.joined(parts())
    if not any(map(is_word, corpus.words)):
        raise file_error(path, "there are no words in it. Give a file of plain text.")
    return corpus
