"""A file of raw text as a stream of its documents' blocks. The format is known by content."""

import io
import re
from collections.abc import Callable, Iterable, Iterator, Set
from itertools import chain, groupby
from typing import NamedTuple

from ...runtime.delimited import Layout, possible_tables
from ...runtime.errors import NaamkoshError, StrPath, display_name, file_error
from ...runtime.json_records import is_json, json_records
from ...runtime.parquet import ParquetTable, is_parquet
from ...runtime.pieces import is_idle, text_pieces, with_newlines
from ...runtime.progress import note, warn
from ...runtime.reading import open_binary
from .block import Block, cut_to_size
from .checks import check_word_lengths, doubts_about
from .marked import DOC_LINE, marked_blocks
from .records import NUMBERED_LINE, record_blocks, table_layout, table_records
from .settings import BY_CONTENT, TEXT_FORMATS, TextSettings
from .wrapping import in_paragraphs, join_lines

BATCH_SIZE = 1 << 21
"""Characters: about 300,000 words, enough to be worth sending to a worker."""
BLOCK_SIZE = 1 << 17
"""Characters. A longer document or line is cut into several blocks."""
SAMPLE_LENGTH = 20_000
"""Characters of a file's opening from which its language and its faults are told."""

_MARKUP = {
    re.compile(r"\s*(?:<\?xml[^>]*>\s*)?<mediawiki\b"): "a Wikipedia dump. Take its text out with naamkosh extract",
    re.compile(r"\s*<(?:!doctype html|html)\b", re.I): "an HTML page. Take its text out, as trafilatura does",
    re.compile(r"\s*<\?xml\b"): "XML. Take its text out first",
    re.compile(r"WARC/\d"): "a web archive (WARC). Take its text out, as warcio does",
}


class Batch(NamedTuple):
    """Blocks of one file, in order."""

    blocks: list[Block]
    awaited: bool = False
    """Whether the file is a pipe that has gone idle. Answer this batch before waiting for the next."""


def read_batches(
    path: StrPath, settings: TextSettings = BY_CONTENT, abbreviations: Set[str] = frozenset(), size: int = BATCH_SIZE
) -> Iterator[Batch]:
    """The file's documents in batches of about `size` characters. A slow pipe gives each line as it comes.

    The last two batches are equally long, so that their workers finish together.
    """
    name, is_checked = display_name(path), False
    with open_binary(path) as stream:
        held, length = list[Block](), 0
        for group in _read_groups(stream, path, settings, abbreviations, lambda told: note(f"{name}: {told}")):
            if not is_checked and (sample := _sample_of(group)).strip():
                is_checked = True
                for doubt in doubts_about(sample, settings):
                    warn(f"{name}: {doubt}")
            for whole in group:
                check_word_lengths(whole, path)
                for block in cut_to_size(whole, min(size, BLOCK_SIZE), abbreviations):
                    held.append(block)
                    length += len(block.text)
                    if length > 2 * size:
                        first, held = _split(held, size)
                        length = sum(len(block.text) for block in held)
                        yield Batch(first)
            if held and is_idle(stream):
                yield Batch(held, awaited=True)
                held, length = [], 0
        yield from (Batch(blocks) for blocks in _split(held, length // 2 if length > size else length) if blocks)


def read_documents(
    path: StrPath, settings: TextSettings = BY_CONTENT, abbreviations: Set[str] = frozenset()
) -> Iterator[Block]:
    """Read a file of raw text as a stream, whatever its size.

    Args:
        path: plain text, JSON, CSV, Parquet or WikiExtractor's output, perhaps compressed. `-` is standard input.
        settings: overrules what the file's content says of its format.
        abbreviations: the keys of words after whose full stop a long line is not cut.

    Yields:
        The documents in blocks of whole sentences. A short document is one block.

    Raises:
        NaamkoshError: when the file cannot be read, or its format stays in doubt.

    Example:
        >>> next(read_documents("examples/unseen.txt")).start
        0
    """
    for batch in read_batches(path, settings, abbreviations, BLOCK_SIZE):
        yield from batch.blocks


def opening_text(path: StrPath, settings: TextSettings = BY_CONTENT) -> str:
    """The start of a file's text without its format's markup, by which to know the language. Nothing is reported."""
    with open_binary(path) as stream:
        blocks, length = list[Block](), 0
        for group in _read_groups(stream, path, settings, frozenset(), lambda _: None, refuses_markup=False):
            blocks += group
            if (length := length + sum(len(block.text) for block in group)) >= SAMPLE_LENGTH:
                break
        return _sample_of(blocks)


def _sample_of(blocks: list[Block]) -> str:
    documents = groupby(blocks, lambda block: block.document)
    return "\n\n".join("".join(block.text[:SAMPLE_LENGTH] for block in own) for _, own in documents)[:SAMPLE_LENGTH]


def _split(blocks: list[Block], size: int) -> tuple[list[Block], list[Block]]:
    """The first blocks that hold `size` characters, and the rest. The cut moves back to keep a document whole."""
    for count, block in enumerate(blocks, 1):
        if (size := size - len(block.text)) <= 0:
            if count < len(blocks):
                count = [each.document for each in blocks].index(blocks[count].document) or count
            return blocks[:count], blocks[count:]
    return blocks, []


def _read_groups(
    stream: io.BufferedReader,
    path: StrPath,
    settings: TextSettings,
    abbreviations: Set[str],
    tell: Callable[[str], None],
    *,
    refuses_markup: bool = True,
) -> Iterator[list[Block]]:
    """The blocks that each read of the stream completes."""
    if settings.input_format not in TEXT_FORMATS:
        raise NaamkoshError(f"'{settings.input_format}' is no format of text. Give one of: {', '.join(TEXT_FORMATS)}.")
    if is_parquet(stream):
        groups = record_blocks(ParquetTable(stream, path).rows(), path, settings, tell, "Parquet")
    else:
        pieces = text_pieces(stream, path)
        first = next(pieces, "")
        opening, pieces = with_newlines(first[:BLOCK_SIZE]), chain([first], pieces)
        form = _format_of(opening, settings) if settings.input_format == "auto" else settings.input_format
        if markup := next((kind for mark, kind in _MARKUP.items() if mark.match(opening)), None):
            if refuses_markup and settings.input_format == "auto" and form != "wikiextractor":
                raise file_error(path, f"this is {markup}, or give --input-format text to read it markup and all.")
            form = form if form == "wikiextractor" else "text"
        if form == "jsonl":
            groups = record_blocks(json_records(pieces, path), path, settings, tell, "JSON")
        elif form == "csv":
            groups = _table_blocks(pieces, opening, path, settings, tell)
        else:
            if form == "wikiextractor":
                tell("documents between <doc> lines, which are passed over. --input-format text keeps them.")
            groups = (marked_blocks if form == "wikiextractor" else _plain_blocks)(pieces, display_name(path))
            groups = in_paragraphs(groups, abbreviations) if settings.join_lines else groups
    return (_joined(group) for group in groups) if settings.join_lines else groups


def _joined(blocks: list[Block]) -> list[Block]:
    return [block if block.given else join_lines(block) for block in blocks]


def _format_of(opening: str, settings: TextSettings) -> str:
    if is_json(opening):
        return "jsonl"
    if DOC_LINE.search("\n".join(opening.lstrip().split("\n", 3)[:3])):
        return "wikiextractor"
    return "csv" if _has_numbered_lines(opening) or table_layout(opening, settings.text_field) else "text"


def _has_numbered_lines(opening: str) -> bool:
    """The Leipzig corpora have a number, a tab and a sentence on each line."""
    lines = [line for line in opening.split("\n")[:-1] if line]
    return len(lines) > 1 and all(map(NUMBERED_LINE.fullmatch, lines))


def _table_blocks(
    pieces: Iterable[str], opening: str, path: StrPath, settings: TextSettings, tell: Callable[[str], None]
) -> Iterator[list[Block]]:
    if _has_numbered_lines(opening):
        records = table_records(pieces, Layout("\t", quoted=False), path, ("id", "text"))
        return record_blocks(records, path, settings, tell, "numbered lines")
    first = (table.layout for table in possible_tables(opening))
    delimiter, above, _ = table_layout(opening, settings.text_field) or next(first, Layout(","))
    if above:
        tell(f"the table's header is on line {above + 1}, and what stands above it is passed over.")
    # Most programs that write tabs quote nothing, and a text may open with a quotation mark of its own.
    quoted = delimiter != "\t" or bool(re.search(r'""|(?:^|\t)"[^"\t]*\n|(?:^|\t)"[^"\n]*"(?:\t|$)', opening, re.M))
    records = table_records(pieces, Layout(delimiter, above, quoted), path)
    return record_blocks(records, path, settings, tell, "TSV" if delimiter == "\t" else "CSV")


def _plain_blocks(pieces: Iterable[str], file: str) -> Iterator[list[Block]]:
    start = 0
    for piece in filter(None, pieces):
        yield [Block(file, 0, None, start, piece)]
        start += len(piece)
