"""The words of a column file, read quickly: the tokens that a tagger is given."""

import re
from collections.abc import Iterator

import numpy as np

from ...runtime.errors import StrPath, display_name, file_error
from ...runtime.pieces import is_idle, text_pieces, with_newlines
from ...runtime.progress import note
from ...runtime.reading import open_binary
from ..corpus import Corpus, Integers
from ..documents.block import Block
from ..documents.checks import MAX_WORD_LENGTH
from ..documents.reading import Batch
from .column_roles import find_word_column
from .columns import cells_of, first_column, is_comment
from .conllu import TOKEN_LINE
from .distinct_lines import corpus_of_lines

SAMPLE_LENGTH = 20_000

_DOCUMENT_MARKS = "-DOCSTART-", "# newdoc"
_NEW_DOCUMENT = re.compile(r"^# newdoc\b.*", re.MULTILINE)


def read_token_batches(path: StrPath, size: int, word_column: int | None = None) -> Iterator[Batch]:
    """The file in batches of about `size` characters, each one block for `corpus_of_tokens`.

    A batch ends at an empty line, or failing that at a line end, and a slow pipe gives each sentence as it ends. The
    words are in `word_column`, counted from 1, or else in the first column that does not hold ids.
    """
    word_at = None if word_column is None else word_column - 1
    for text, awaited in _stretches(path, size):
        if text.strip():
            word_at = _find_words(text[:SAMPLE_LENGTH], path) if word_at is None else word_at
            yield Batch([Block(display_name(path), 0, None, 0, _words_first(text, word_at))], awaited)


def _stretches(path: StrPath, size: int) -> Iterator[tuple[str, bool]]:
    """The text of each batch, and whether it is awaited.

    Batches come in pairs of equal length, so that no worker of two is left idle at the end. A pair is given only
    when enough is left for the last one.
    """
    held, length = list[str](), 0
    with open_binary(path) as stream:
        for piece in map(with_newlines, text_pieces(stream, path)):
            _check_line_lengths(piece, path)
            held.append(piece)
            length += len(piece)
            if is_idle(stream):
                text = "".join(held)
                cut = text.rfind("\n\n") + 1
                yield text[:cut], True
                held, length = [text[cut:]], len(text) - cut
            while length >= 3 * size:
                first, rest = _cut("".join(held), size)
                second, rest = _cut(rest, size)
                yield from [(first, False), (second, False)]
                held, length = [rest], len(rest)
    for text in _cut("".join(held), length // 2 if length > size else length):
        yield text, False


def _cut(text: str, place: int) -> tuple[str, str]:
    """The text before and after the first empty line from `place` on, or failing that the first line end."""
    cut = text.find("\n\n", place) + 1 or text.find("\n", place) + 1 or len(text)
    return text[:cut], text[cut:]


def _check_line_lengths(piece: str, path: StrPath) -> None:
    """Only a piece with a long stretch free of line ends has to be split for this."""
    step = MAX_WORD_LENGTH // 2
    if all(piece.find("\n", start, start + step) >= 0 for start in range(0, len(piece) - step + 1, step)):
        return
    if max(map(len, piece.split("\n"))) > MAX_WORD_LENGTH:
        problem = f"a line has over {MAX_WORD_LENGTH:,} characters, which is far too long for a token."
        raise file_error(path, f"{problem} For running text, use --input-format text.")


def _find_words(sample: str, path: StrPath) -> int:
    lines = [line for line in sample.split("\n") if line.strip() and not is_comment(line)]
    rows = [cells_of(line.lstrip()) for line in lines if line[0] != "#"]
    width = min(map(len, rows[:-1] or rows), default=0)
    is_conllu = any(map(TOKEN_LINE.fullmatch, lines[:2]))
    if word_at := 1 if is_conllu else find_word_column([row for row in rows if len(row) >= width], width):
        note(f"{display_name(path)}: the words are taken from column {word_at + 1}, after the ids.")
    return word_at


def _words_first(text: str, word_at: int) -> str:
    if not word_at:
        return text
    documents = (first_column(document.split("\n"), word_at) for document in _NEW_DOCUMENT.split(text))
    return "\n# newdoc\n".join(
        "\n".join("".join(f"{word}\t_\n" for word in words) for words in sentences) for sentences in documents
    )


def corpus_of_tokens(block: str) -> Corpus:
    """The sentences that `first_column` finds, and the documents that are marked. Each distinct line is parsed once."""
    lines = corpus_of_lines(block)
    numbers: dict[str, int] = {}
    tokens = [
        [line] if plain and line else next(first_column([line]), [])
        for line, plain in zip(lines.words, lines.is_plain, strict=True)
    ]
    word_of_line = [numbers.setdefault(found[0], len(numbers)) if found else -1 for found in tokens]
    ids = np.array(word_of_line, np.int32)[lines.ids]
    is_break = np.array([not line.strip() for line in lines.words])[lines.ids]
    before: Integers = np.cumsum(ids >= 0)
    edges = np.concatenate([[0], before[is_break], before[-1:]])
    bounds = edges[np.diff(edges, prepend=-1) > 0].astype(np.int64)
    starts = None
    if marks := [number for number, line in enumerate(lines.words) if line.startswith(_DOCUMENT_MARKS)]:
        tokens_before = np.concatenate([[0], before[:-1]])[np.isin(lines.ids, marks)]
        opened = np.union1d([0], np.searchsorted(bounds, tokens_before)).astype(np.int64)
        starts = opened[opened < len(bounds) - 1]
    return Corpus(list(numbers), ids[ids >= 0], bounds, starts)
