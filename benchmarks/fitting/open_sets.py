"""The labelled sets whose licences let weights be fitted on them and shipped. `NOTICE` credits each."""

import json
import lzma
from collections.abc import Iterator
from pathlib import Path

import regex

from ..harness import DATA
from ..reference.columns import NAME_TYPES, Annotated, entities_in, read_annotated

OPEN_SETS = {
    "te-ilner": "ner/te-ilner/train.conll",
    "hi-ilner": "ner/hi-ilner/train.conll",
    "hi-hiner": "open/hi-hiner.conll.xz",
    "bn-news": "ner/bn-news/train.conll",
    "bn-banglakit": "open/bn-banglakit.jsonl.xz",
    "ne-ebiquity": "ner/ne-ebiquity/train.conll",
    "ta-official": "ner/ta-official/train.conll",
    "ml-news": "ner/ml-news/train.conll",
    "en-uner": "open/en-uner-*.iob2.xz",
    "af-nchlt": "open/af-nchlt.txt.xz",
    "tn-nchlt": "open/tn-nchlt.txt.xz",
    "zu-nchlt": "open/zu-nchlt.txt.xz",
}
"""Each set's files under the data folder. A set's name starts with its language's code."""
OWN_TYPE_SETS = {name: f"types/{name}/train.conll" for name in ("en-bc5cdr", "hi-multiconer")}
"""The open sets of other types than people, places and organisations."""

_PREFIXES = {"L": "I", "U": "B"}
_TYPES = {"OUT": "O", "PERS": "PER", "GPE": "LOC"}
_WORD_OR_MARK = regex.compile(r"\w+|\S")


def read_open_set(name: str, *, names_only: bool = True) -> list[Annotated]:
    """A set's sentences, with their people, places and organisations, or with all their types."""
    paths = sorted(DATA.glob(pattern := (OPEN_SETS | OWN_TYPE_SETS)[name]))
    if not paths:
        raise SystemExit(f"{DATA / pattern}: no such file. docs/data.md says where it comes from.")
    sentences = (each for path in paths for each in (_published if path.suffix == ".xz" else read_annotated)(path))
    if not names_only:
        return list(sentences)
    return [Annotated(tokens, [each for each in names if each.type in NAME_TYPES]) for tokens, names in sentences]


def _published(path: Path) -> Iterator[Annotated]:
    """The sentences of a file as its makers published it."""
    text = lzma.decompress(path.read_bytes()).decode("utf-8-sig").replace("\r\n", "\n")
    sentences = _records(text) if ".jsonl" in path.suffixes else _columns(text, int(".iob2" in path.suffixes))
    for tokens, tags in sentences:
        yield Annotated(tokens, entities_in(list(map(_as_bio, tags))))


def _as_bio(tag: str) -> str:
    prefix, dash, kind = tag.rpartition("-")
    return _PREFIXES.get(prefix, prefix) + dash + _TYPES.get(kind, kind)


def _columns(text: str, first: int) -> Iterator[tuple[list[str], list[str]]]:
    """Tokens stand in the column `first`, and their tags in the next."""
    for block in regex.split(r"\n\s*\n", text):
        rows = [line.split("\t")[first : first + 2] for line in block.split("\n")]
        if rows := [row for row in rows if len(row) == 2 and row[0].strip()]:
            yield ["_".join(token.split()) for token, _ in rows], [tag.strip() for _, tag in rows]


def _records(text: str) -> Iterator[tuple[list[str], list[str]]]:
    """A record has a text and its tokens' tags, but not the tokens. It is kept where the two counts agree."""
    for sentence, tags in map(json.loads, text.strip().split("\n")):
        if len(tokens := _WORD_OR_MARK.findall(sentence)) == len(tags):
            yield tokens, tags
