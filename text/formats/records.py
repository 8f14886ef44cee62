"""Labelled records, from JSON, Parquet or CSV: tokens with their tags, or a text with its spans."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Any, NamedTuple

from ...runtime.json_records import json_records
from ..documents.records import TEXT_FIELDS
from ..tokens import words as split_words
from .column_roles import holds_names, name_likeness, other_layer
from .marked_texts import add_marked_text
from .offsets import Mark, MarkedText, find_counting
from .parsed import Reading, Tagged
from .tools import Record, unwrap

TAG_FIELDS = {
    "names": ("ner_tags", "ner", "ner_labels", "tags", "labels"),
    "pos": ("pos_tags", "pos", "xpos", "upos", "tag", "tags"),
}
_WORD_FIELDS = ("tokens", "words", "token", "word", "sentence", "text")
_SPAN_FIELDS = ("spans", "entities", "ents", "label", "labels", "annotations", "annotation", "ner")
_EDGE_KEYS = (("start", "end"), ("start_offset", "end_offset"), ("begin", "end"), ("start_char", "end_char"))
_TYPE_KEYS = ("label", "labels", "type", "entity_type", "entity_group", "entity", "tag", "class", "category")
_SHAPE_ERRORS = (AttributeError, IndexError, KeyError, OverflowError, RecursionError, TypeError, ValueError)
_NEEDS = '"tokens" and as many "ner_tags" such as "B-PER", or "text" and "spans" with start, end and type'
UNALIGNED_SHARE = 0.1
"""A text comes with tags for the tokens of another tokeniser. Past this share of misfits, the fits are in doubt too."""


class _Unaligned(NamedTuple):
    problem: str


def read_json(reading: Reading) -> None:
    read_records(reading, chain.from_iterable(json_records(reading.pieces, reading.path)))


def read_records(reading: Reading, values: Iterable[tuple[int, Any]]) -> None:
    """The fields are known by their names, or else by what they hold."""
    number, records, sentences = 0, list[tuple[int, Record]](), list[tuple[int, Tagged | MarkedText]]()
    unaligned: list[tuple[int, str]] = []
    try:
        for number, value in values:
            records += ((number, record) for record in unwrap(value, reading))
        span_field = _span_field(reading, [record for _, record in records])
        tag_field = reading.tag_field = _tag_field(reading, [record for _, record in records])
        if records and not span_field and not tag_field:
            fields = ", ".join(map(str, records[0][1]))
            ways = f"Each record needs {_NEEDS}. If it has them, give --column one of: {fields}."
            raise reading.error(f"no field holds {'labels' if reading.layer == 'names' else 'parts of speech'}. {ways}")
        for number, record in records:
            if isinstance(read := _sentence_of(reading, number, record, tag_field, span_field), _Unaligned):
                unaligned.append((number, read.problem))
            else:
                sentences.append((number, read))
    except _SHAPE_ERRORS:
        raise reading.error(f"not a labelled sentence. Each record needs {_NEEDS}.", number) from None
    if len(unaligned) > UNALIGNED_SHARE * len(records):
        raise reading.error(unaligned[0][1], unaligned[0][0])
    reading.repairs["texts that do not split into as many tokens as they have tags, left out"] = len(unaligned)
    marked = [sentence for _, sentence in sentences if isinstance(sentence, MarkedText)]
    reading.choices += [f"tags in '{tag_field}'"] * (len(marked) < len(sentences))
    reading.choices += [f"spans in '{span_field}'"] * bool(marked)
    counting = find_counting(reading, marked)
    for number, sentence in sentences:
        reading.record_starts.append(len(reading.sentences) - 1)
        if isinstance(sentence, MarkedText):
            add_marked_text(reading, sentence, counting)
            continue
        for word, tag in zip(*sentence, strict=True):
            if word.strip():
                reading.add(number, word, tag)
            else:
                reading.repairs["tokens that are only white space, left out"] += 1
        reading.end_sentence()


def _sentence_of(
    reading: Reading, number: int, record: Record, tag_field: str | None, span_field: str | None
) -> Tagged | MarkedText | _Unaligned:
    words = _words_of(reading, record)
    tags = _plain_list(record.get(tag_field or ""))
    if tags is not None and (tags or not span_field):
        is_split_here = not any(isinstance(record.get(field), list) for field in _WORD_FIELDS)
        if len(words) != len(tags) and is_split_here:  # Its marks may have tags of their own.
            words = split_words(" ".join(words))
        if len(words) != len(tags):
            problem = f"{len(words)} tokens, but {len(tags)} tags in '{tag_field}'. Each token needs one tag."
            if is_split_here:
                return _Unaligned(problem)
            raise reading.error(problem, number)
        return Tagged(words, tags)
    if not span_field:
        raise ValueError
    marks: list[Mark] = []
    for span in record.get(span_field) or ():
        try:
            marks += marks_of(span)
        except _SHAPE_ERRORS:
            problem = f"the span {str(span)[:80]} lacks a type, or a whole number for its start or end. Mend it."
            raise reading.error(problem, number) from None
    return MarkedText(number, _text_of(reading, number, record, words), marks, words)


def _words_of(reading: Reading, record: Record) -> list[str]:
    given = reading.options.get("word_column")
    values = [record[field] for field in ([given] if given else _WORD_FIELDS) if field in record]
    for value in sorted(values, key=lambda value: not isinstance(value, list)):
        if isinstance(value, list) and all(isinstance(token, dict) and "text" in token for token in value):
            return [str(token["text"]) for token in value]
        if (words := _plain_list(value)) is not None:
            return words
    return []


def _text_of(reading: Reading, number: int, record: Record, words: list[str]) -> str:
    given = reading.options.get("word_column")
    for field in [given] if given else (*TEXT_FIELDS, "data"):
        if isinstance(text := record.get(field), str):
            return text
    if words:
        return " ".join(words)
    prose = [text for text in record.values() if isinstance(text, str) and (" " in text or not text.isascii())]
    if not prose:
        raise reading.error("the record has spans but no text. Export the text too, or give --word-column.", number)
    if given or len(prose) > 1:
        raise reading.error(f"no one field holds the text. Give --word-column one of: {', '.join(record)}.", number)
    return prose[0]


def _plain_list(value: object) -> list[str] | None:
    """A list of strings or numbers, or a string of them parted by spaces."""
    if isinstance(value, str):
        return value.split()
    if isinstance(value, list) and all(type(item) in (str, int, float) for item in value):
        return list(map(str, value))
    return None


def _tag_field(reading: Reading, records: Sequence[Record]) -> str | None:
    """The field that has a tag for each token: by its name, or else the one whose tags are most like names'."""
    found: dict[str, Counter[str]] = {}
    for record in records[:1000]:
        words = _words_of(reading, record)
        for field, value in record.items():
            tags = _plain_list(value)
            is_parallel = tags is not None and len(tags) == len(words) and tags != words
            # A list under a usual name counts even if its length is wrong, so that the error names that.
            is_named = isinstance(value, list) and field in (reading.column, *TAG_FIELDS[reading.layer])
            if (
                tags
                and words
                and (
                    is_parallel
                    or (is_named and ("tokens" in record or "words" in record or holds_names(Counter(tags))))
                )
            ):
                found.setdefault(field, Counter()).update(tags)
    named = [field for field in ([reading.column] if reading.column else TAG_FIELDS[reading.layer]) if field in found]
    if named or reading.column or reading.layer == "pos":
        return named[0] if named else None
    names = [field for field, tags in found.items() if holds_names(tags) and not other_layer(tags)]
    numbered = [field for field, tags in found.items() if "ner" in field.lower() and all(map(str.isdecimal, tags))]
    return max(names, key=lambda field: name_likeness(found[field])) if names else next(iter(numbered), None)


def _span_field(reading: Reading, records: Sequence[Record]) -> str | None:
    """The field that holds spans: by its name, or else the only one."""
    if reading.layer == "pos" and not reading.column:
        return None
    filled, empty = dict[str, None](), dict[str, None]()
    for record in records:
        for field, value in record.items():
            if isinstance(value, list) and field not in filled and field != "tokens":
                (filled if value and _is_span(value[0]) else empty if not value else {})[field] = None
    if reading.column:
        return reading.column if reading.column in filled | empty else None
    named = [field for field in _SPAN_FIELDS if field in filled]
    if not named and len(filled) > 1:
        raise reading.error(f"several fields hold spans. Give --column one of: {', '.join(filled)}.")
    # A usual field with objects that are no spans is taken last, so that the error names the broken span.
    broken = (field for field in _SPAN_FIELDS for record in records if _holds_objects(record.get(field)))
    return next(chain(named, filled, broken, (field for field in _SPAN_FIELDS if field in empty)), None)


def _holds_objects(value: object) -> bool:
    return isinstance(value, list) and bool(value) and isinstance(value[0], dict | list)


def _is_span(value: object) -> bool:
    try:
        return bool(marks_of(value))
    except _SHAPE_ERRORS:
        return False


def marks_of(span: Any) -> list[Mark]:
    """A mark for each of the span's labels."""
    start: Any
    end: Any
    kind: Any
    quote: Any = None
    match span:
        case {"points": [dict(point)]}:
            return marks_of(span | point | {"points": None})
        case dict():
            edges = [(span[start], span[end]) for start, end in _EDGE_KEYS if start in span and end in span]
            (start, end), kind = edges[0], [span[key] for key in _TYPE_KEYS if span.get(key) is not None][0]  # noqa: RUF015
            quote = span.get("text")
        case [str(kind), int(start), int(end)] | [start, end, kind]:
            pass
        case [int(start), int(end), str(kind), str(quote)]:
            pass
        case _:
            raise TypeError
    kinds = kind if isinstance(kind, list) else [kind]
    if not kinds or any(type(each) not in (str, int) or not str(each).strip() for each in kinds):
        raise TypeError
    return [Mark(int(start), int(end), str(each).strip(), quote if isinstance(quote, str) else None) for each in kinds]
