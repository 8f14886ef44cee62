"""The first column of a column file, read quickly: the tokens that a tagger is given."""

from collections.abc import Iterator

import numpy as np

from ...runtime.errors import StrPath, file_error
from ...runtime.reading import MAX_LINE_LENGTH, open_text
from ..blocks import in_blocks
from ..corpus import Corpus
from .columns import first_column


def read_token_blocks(path: StrPath, size: int) -> Iterator[str]:
    """The file's text in pieces that end at an empty line, or failing that at a line end."""

    def last_break(block: str) -> int:
        cut = block.rfind("\n\n") + 1 or block.rfind("\n") + 1
        if len(block) - cut > MAX_LINE_LENGTH + size:
            raise file_error(path, "a line is far too long for a token. For running text, use --input-format text.")
        return cut

    with open_text(path) as text:
        yield from in_blocks(text, size, last_break)


def corpus_of_tokens(block: str) -> Corpus:
    """The sentences that `first_column` finds. Each distinct line is parsed once."""
    lines = Corpus.of([block.split("\n")])
    numbers: dict[str, int] = {}
    tokens = [
        [line] if plain and line else next(first_column([line]), [])
        for line, plain in zip(lines.words, lines.is_plain, strict=True)
    ]
    ids = np.array([numbers.setdefault(found[0], len(numbers)) if found else -1 for found in tokens], np.int32)[
        lines.ids
    ]
    is_break = np.array([not line.strip() for line in lines.words])[lines.ids]
    before = np.cumsum(ids >= 0)
    return Corpus(list(numbers), ids[ids >= 0], np.unique(np.concatenate([[0], before[is_break], before[-1:]])))
