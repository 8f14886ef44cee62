"""Labelled files in any format and tag scheme. Both are known by content, and an option overrules each guess."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Literal, NamedTuple, Unpack

from ..runtime.errors import NaamkoshError, StrPath, display_name
from ..runtime.parquet import ParquetTable, is_parquet
from ..runtime.pieces import all_pieces, count_lines, text_pieces, with_newlines
from ..runtime.progress import note, warn
from ..runtime.reading import list_files, open_binary
from .formats import brat, columns, conllu, inline_tags, record_tables, records, spreadsheet, ssf, word_tags
from .formats.detection import format_of
from .formats.hugging_face import read_parquet
from .formats.parsed import MAX_SENTENCES, TOO_MANY_SENTENCES, LabelOptions, Reading, Tagged
from .formats.tidying import check_types, tidy_tags, tidy_words
from .formats.unlabelled import labelled_part
from .schemes import decode
from .spans import Sentence

MAX_LINES = 50_000_000
OPENING_LENGTH = 1 << 17
"""Characters by which a file's format is known."""


class LabelledFile(NamedTuple):
    """A file's sentences with their names, how it was written, and how often each repair was needed."""

    sentences: list[Sentence]
    format: str
    scheme: str
    repairs: dict[str, int]
    choices: tuple[str, ...] = ()
    """What else the reader took the file to be, such as its tags' column and how its offsets are counted."""

    @property
    def description(self) -> str:
        return "; ".join([f"{self.format}, with {self.scheme} tags", *self.choices])


def read_labelled(path: StrPath, column: str | None = None, **options: Unpack[LabelOptions]) -> LabelledFile:
    """The names in a labelled file, or in all the files of a folder or a pattern. `column` holds the tags."""
    files = [_read_names(file, column, options) for file in _data_files(path)]
    sentences = [sentence for file in files for sentence in file.sentences]
    if not any(sentence.spans for sentence in sentences):
        warn(f"{display_name(path)}: no name is labelled in it. Check the export, or give --column the tags' column.")
    return LabelledFile(
        sentences,
        " and ".join(dict.fromkeys(file.format for file in files)),
        " and ".join(dict.fromkeys(file.scheme for file in files)),
        dict(sum((Counter(file.repairs) for file in files), Counter())),
        tuple(dict.fromkeys(choice for file in files for choice in file.choices)),
    )


def read_sentences(path: StrPath, column: str | None = None, **options: Unpack[LabelOptions]) -> list[Sentence]:
    """The sentences of a labelled file, or of a folder of them. What it was taken to be, and each repair, is logged.

    Args:
        path: a file in columns, CoNLL-U, JSON, CSV or another known format, or a folder or pattern of such files.
        column: the tags' column or field, by default found by content.
        **options: `tags` names the tags of a file that holds them as numbers. `word_column`, `offsets` and `format`
            overrule what the content suggests. `skip_unlabelled` leaves out the records without a name.

    Returns:
        Each sentence's words and the spans of its names.

    Raises:
        NaamkoshError: when a file cannot be read, or its format stays in doubt.

    Example:
        >>> _ = Path("one.conll").write_text("Ravi B-PER\\nsings O\\n")
        >>> read_sentences("one.conll")[0].spans
        [Span(start=0, end=1, type='PER')]
    """
    labelled = read_labelled(path, column, **options)
    _show(path, labelled.description, labelled.repairs)
    return labelled.sentences


def read_pos(path: StrPath, column: str | None = None, **options: Unpack[LabelOptions]) -> list[Tagged]:
    """The words and parts of speech in a labelled file, or in a folder of them.

    Args:
        path: a file in any format that `read_sentences` takes, or a folder or pattern of such files.
        column: the tags' column or field, by default found by content.
        **options: those of `read_sentences`.

    Returns:
        Each sentence's words and their tags.

    Raises:
        NaamkoshError: when a file cannot be read, or no column holds parts of speech.

    Example:
        >>> _ = Path("pos.txt").write_text("Ravi_NNP sings_VBZ\\n")
        >>> read_pos("pos.txt")
        [Tagged(words=['Ravi', 'sings'], tags=['NNP', 'VBZ'])]
    """
    sentences: list[Tagged] = []
    for file in _data_files(path):
        reading, form, tagged = _read(file, "pos", column, options)
        _show(file, "; ".join([form, *reading.choices]), reading.repairs)
        sentences += tagged
    return sentences


def labelled_sets(paths: Iterable[StrPath]) -> Iterator[Path]:
    """The given files and those in the given folders, but a folder of brat's documents as one set."""
    for given in map(Path, paths):
        files = _data_files(given)
        yield from [given] if len(files) > 1 and all(file.suffix == ".ann" for file in files) else files


def _data_files(path: StrPath) -> list[Path]:
    """Of brat's files, only the annotations are listed: they lead to their texts."""
    files = list(dict.fromkeys(brat.annotations_of(file) or file for file in list_files(path)))
    return [file for file in files if file.suffix == ".ann"] or files


def _show(path: StrPath, description: str, repairs: dict[str, int]) -> None:
    note(f"{display_name(path)}: {description}")
    for repair, count in repairs.items():
        note(f"{display_name(path)}: {repair}: {count:,}")


def _read_names(path: Path, column: str | None, options: LabelOptions) -> LabelledFile:
    reading, form, tagged = _read(path, "names", column, options)
    spans, scheme, repairs = decode([sentence.tags for sentence in tagged])
    if scheme == "bare" and form == "word_TAG" and not any("O" in sentence.tags for sentence in tagged):
        raise reading.error("its tags are not those of names, such as O and B-PER. For parts of speech use train-pos.")
    check_types(reading, (span for sentence in spans for span in sentence))
    sentences = [Sentence(sentence.words, found) for sentence, found in zip(tagged, spans, strict=True)]
    sentences = labelled_part(reading, sentences)
    return LabelledFile(sentences, form, scheme, dict(reading.repairs + repairs), tuple(reading.choices))


def _read(
    path: Path, layer: Literal["names", "pos"], column: str | None, options: LabelOptions
) -> tuple[Reading, str, list[Tagged]]:
    reading = Reading(path, [], layer, column, options)
    with open_binary(path) as stream:
        if is_parquet(stream):
            form = "Parquet"
            read_parquet(reading, ParquetTable(stream, path))
        else:
            form = _read_text(reading, text_pieces(stream, path))
    sentences = reading.finish()
    tidy_words(reading, sentences)
    tidy_tags(reading, sentences)
    reading.repairs = +reading.repairs
    return reading, form, sentences


def _read_text(reading: Reading, pieces: Iterator[str]) -> str:
    opening: list[str] = []
    while sum(map(len, opening)) < OPENING_LENGTH and (piece := next(pieces, "")):
        opening.append(piece)
    name = reading.options.get("format") or format_of(_opening_of(opening), reading.path)
    if name not in _FORMATS:
        raise NaamkoshError(f"'{name}' is no format of labelled files. Give one of: {', '.join(_FORMATS)}.")
    form, read, count_sentences = _FORMATS[name]

    def within_limit() -> Iterator[str]:
        count = 0
        for piece in (piece for part in (opening, pieces) for piece in part):
            if (count := count + count_sentences(with_newlines(piece))) > MAX_SENTENCES:
                raise reading.error(TOO_MANY_SENTENCES)
            yield piece

    reading.pieces = all_pieces(within_limit(), reading.path, MAX_LINES)
    read(reading)
    return "JSON" if name == "json" and "".join(opening).lstrip()[:1] == "[" else form


def _opening_of(pieces: list[str]) -> str:
    return with_newlines("".join(piece[:OPENING_LENGTH] for piece in pieces[:100])[:OPENING_LENGTH])


def _read_csv(reading: Reading) -> None:
    if layout := record_tables.record_layout(_opening_of(reading.pieces)):
        record_tables.read_record_table(reading, layout)
    else:
        spreadsheet.read_spreadsheet(reading)


def _empty_lines(text: str) -> int:
    return text.count("\n\n")


class _Format(NamedTuple):
    title: str
    read: Callable[[Reading], None]
    count_sentences: Callable[[str], int]
    """About how many sentences a piece of the text has, found without parsing it."""


_FORMATS = {
    "columns": _Format("columns", columns.read_columns, _empty_lines),
    "conllu": _Format("CoNLL-U", conllu.read_conllu, _empty_lines),
    "csv": _Format("CSV", _read_csv, _empty_lines),
    "json": _Format("JSON Lines", records.read_json, lambda text: text.count("\n{")),
    "ssf": _Format("SSF", ssf.read_ssf, lambda text: text.count("<Sentence")),
    "word_tag": _Format("word_TAG", word_tags.read_word_tags, count_lines),
    "inline": _Format("inline tags", inline_tags.read_inline_tags, count_lines),
    "brat": _Format("brat", brat.read_brat, count_lines),
}
