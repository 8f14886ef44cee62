"""A person's work in forms that other tools read: labelled sentences, and the accepted names."""

import json
from collections.abc import Callable, Iterable, Iterator
from itertools import accumulate
from pathlib import Path
from typing import TYPE_CHECKING

from ...runtime.errors import NaamkoshError, StrPath, file_error
from ...text.schemes import encode
from ...text.spans import Sentence

if TYPE_CHECKING:
    from ...db.names import Name
    from ...db.store import Store

_FORMAT_OF_EXTENSION = {
    **dict.fromkeys(["", ".conll", ".tsv", ".txt", ".bio", ".iob"], "conll"),
    **{".jsonl": "jsonl", ".ndjson": "jsonl", ".json": "label-studio"},
}


def sentence_lines(sentences: Iterable[Sentence], format: str = "conll") -> Iterator[str]:
    """Write labelled sentences in a format that other tools read.

    Args:
        sentences: the sentences with their names.
        format: `conll`, `jsonl`, `doccano` or `label-studio`.

    Returns:
        The file's text, a sentence at a time, with its line ends.

    Raises:
        NaamkoshError: the format is none of these.

    Example:
        >>> list(sentence_lines([Sentence(["in", "Agra"], [Span(1, 2, "LOC")])], "doccano"))
        ['{"text": "in Agra", "label": [[3, 7, "LOC"]]}\\n']
    """
    if format not in _WRITERS:
        raise NaamkoshError(f"'{format}' is no format for sentences. Give one of: {', '.join(_WRITERS)}.")
    return _WRITERS[format](sentences)


def sentence_format(output: StrPath | None, given: str | None) -> str:
    """The format that was given, or else the one that the file's extension stands for."""
    extension = Path(output).suffix.lower() if output else ""
    if found := given or _FORMAT_OF_EXTENSION.get(extension):
        return found
    raise file_error(output or "", f"sentences are not written as '{extension}'. Name it .conll or .jsonl.")


def accepted_names(store: "Store") -> "Iterator[Name]":
    """List the names that a person has accepted.

    Args:
        store: the store that holds the decisions.

    Yields:
        Each name once, with the source that found it.

    Raises:
        NaamkoshError: the store cannot be read.

    Example:
        >>> decision = accept(store, "గుంటూరు")
        >>> [(name.name, name.type) for name in accepted_names(store)]
        [('గుంటూరు', 'LOC')]
    """
    left = {key for key, decision in store.decisions.on("name").items() if decision.accepted}
    for name in store.names.all():
        if not left:
            return
        if name.key in left:
            left.remove(name.key)
            yield name


def _conll(sentences: Iterable[Sentence]) -> Iterator[str]:
    for words, spans in sentences:
        yield "".join(f"{word}\t{tag}\n" for word, tag in zip(words, encode(len(words), spans), strict=True)) + "\n"


def _json_lines(sentences: Iterable[Sentence]) -> Iterator[str]:
    """The fields of `naamkosh tag --format jsonl`, and the sentence's id."""
    for sentence in sentences:
        text, names = _with_offsets(sentence)
        spans = [{"start": start, "end": end, "type": kind, "text": text[start:end]} for start, end, kind in names]
        tags = encode(len(sentence.words), sentence.spans)
        yield _json({"id": sentence.id, "text": text, "tokens": sentence.words, "tags": tags, "spans": spans}) + "\n"


def _doccano(sentences: Iterable[Sentence]) -> Iterator[str]:
    for text, names in map(_with_offsets, sentences):
        yield _json({"text": text, "label": names}) + "\n"


def _label_studio(sentences: Iterable[Sentence]) -> Iterator[str]:
    """Tasks with predictions, for the template for named entities, whose tags are called `label` and `text`."""
    yield "["
    for number, (text, names) in enumerate(map(_with_offsets, sentences)):
        values = ({"start": start, "end": end, "text": text[start:end], "labels": [kind]} for start, end, kind in names)
        result = [{"from_name": "label", "to_name": "text", "type": "labels", "value": value} for value in values]
        task = {"data": {"text": text}, "predictions": [{"model_version": "naamkosh", "result": result}]}
        yield ("," if number else "") + "\n" + _json(task)
    yield "\n]\n"


def _with_offsets(sentence: Sentence) -> tuple[str, list[tuple[int, int, str]]]:
    """The words joined by spaces, and each name's offsets in characters."""
    starts = list(accumulate((len(word) + 1 for word in sentence.words), initial=0))
    return " ".join(sentence.words), [(starts[start], starts[end] - 1, kind) for start, end, kind in sentence.spans]


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


_WRITERS: dict[str, Callable[[Iterable[Sentence]], Iterator[str]]] = {
    "conll": _conll,
    "jsonl": _json_lines,
    "doccano": _doccano,
    "label-studio": _label_studio,
}
