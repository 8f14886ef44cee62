"""How annotation tools wrap their records. Each is unwrapped to a flat record of a text or tokens, and labels."""

from collections.abc import Iterator
from typing import Any

from ..schemes import parse_tag
from .parsed import Reading

NOT_ACCEPTED = "sentences that were rejected or ignored, left out"
NOT_LABELLED = "tasks that were skipped or not yet labelled, left out"
LABELLED_TWICE = "tasks with several annotations, of which the ground truth or else the last is read"

Record = dict[str, Any]

_MARKS = {
    "Prodigy": ("_input_hash", "answer"),
    "Label Studio": ("annotation_id", "annotator", "lead_time"),
    "doccano": ("Comments", "relations"),
}


def unwrap(value: Any, reading: Reading) -> Iterator[Record]:
    """The flat records in one JSON value. It raises `TypeError` for a value that holds none."""
    match value:
        case None:
            return
        case [str(text), dict(labels)]:
            _name(reading, "spaCy")
            yield {"text": text, **labels}
        case [str(text), list(labels)]:
            yield {"text": text, "labels": labels}
        case [list(tokens), [str() | int() as tag, *_] as tags] if _is_tag(tag) or not _is_tag(tokens[-1]):
            yield {"tokens": tokens, "tags": tags}
        case [[str(), str(), *_], *_]:
            yield {"tokens": [token[0] for token in value], "tags": [token[-1] for token in value]}
        case {"paragraphs": list(paragraphs)}:
            _name(reading, "spaCy")
            for sentence in (sentence for paragraph in paragraphs for sentence in paragraph["sentences"]):
                tokens = [token for token in sentence["tokens"] if token["orth"].strip()]
                layers = {field: [token.get(field, "O") for token in tokens] for field in ("ner", "pos", "tag")}
                filled = {field: tags for field, tags in layers.items() if field == "ner" or set(tags) != {"O"}}
                yield {"tokens": [token["orth"] for token in tokens], **filled}
        case {"data": dict(data)} if "annotations" in value or "completions" in value:
            _name(reading, "Label Studio")
            yield from _label_studio_task(data, value.get("annotations") or value.get("completions") or [], reading)
        case {"answer": "reject" | "ignore"}:
            _name(reading, "Prodigy")
            reading.repairs[NOT_ACCEPTED] += 1
        case {"tokens": [list(), *_] as sentences}:
            columns = {field: cells for field, cells in value.items() if _is_list(cells, len(sentences))}
            yield from (dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True))
        case dict() if inner := _inner_records(value):
            for record in inner:
                yield from unwrap(record, reading)
        case dict():
            for tool, fields in _MARKS.items():
                if any(field in value for field in fields):
                    _name(reading, tool)
            yield value
        case _:
            raise TypeError


def _label_studio_task(data: Record, annotations: list[Record], reading: Reading) -> Iterator[Record]:
    done = [annotation for annotation in annotations if not annotation.get("was_cancelled")]
    if not done:
        reading.repairs[NOT_LABELLED] += 1
        return
    reading.repairs.update([LABELLED_TWICE] * (len(done) > 1))
    chosen = next((annotation for annotation in done if annotation.get("ground_truth")), done[-1])
    values = [result.get("value", {}) for result in chosen["result"]]
    yield {**data, "spans": [value for value in values if "start" in value and value.get("labels")]}


def _inner_records(value: Record) -> list[Any] | None:
    """The records of an object that only wraps them, as `{"classes": […], "annotations": […]}` does."""
    if "tokens" in value or "words" in value or isinstance(value.get("text"), str):
        return None
    for inner in value.values():
        match inner:
            case [[str(), dict()], *_] | [None, *_] | [{"tokens": list()}, *_] | [{"words": list()}, *_]:
                return list(inner)
            case [{"text": str()} as first, *_] if any(isinstance(part, list) for part in first.values()):
                if not {"start", "start_offset", "begin"}.intersection(first):
                    return list(inner)
    return None


def _is_tag(value: str | int) -> bool:
    return isinstance(value, int) or value == "O" or all(parse_tag(value))


def _is_list(cells: object, length: int) -> bool:
    return isinstance(cells, list) and len(cells) == length


def _name(reading: Reading, tool: str) -> None:
    if not reading.choices:
        reading.choices.append(f"as {tool} writes it")
