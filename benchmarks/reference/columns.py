"""Column files as the scorer and the baselines read and write them, with none of the product's code."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

NAME_TYPES = "PER", "LOC", "ORG"
OTHER_SPELLINGS = {"PER": ("PERSON", "NEP"), "LOC": ("LOCATION", "NEL"), "ORG": ("ORGANIZATION", "NEO")}
_COMMON_SPELLING = {other: kind for kind, others in OTHER_SPELLINGS.items() for other in others}
_INVISIBLE = re.compile("[\u200c\u200d\ufeff]")

Words = tuple[str, ...]


class NameSpan(NamedTuple):
    """A name over a sentence's tokens from `start` up to `end`."""

    start: int
    end: int
    type: str


class Annotated(NamedTuple):
    tokens: list[str]
    entities: list[NameSpan]


def folded(text: str) -> str:
    """Text as it is compared: composed, in lower case, and without joiners."""
    return _INVISIBLE.sub("", unicodedata.normalize("NFC", text)).lower()


def folded_words(name: str) -> Words:
    return tuple(folded(name).split())


def entities_in(tags: Sequence[str]) -> list[NameSpan]:
    """The names that BIO tags mark. `I-X` or a bare `X` continues a name of type X, and any other tag starts one."""
    entities: list[NameSpan] = []
    open_type = None
    for position, tag in enumerate(tags):
        written = tag.split("-", 1)[-1]
        kind = None if written in ("", "O") else _COMMON_SPELLING.get(written, written)
        if kind and kind == open_type and tag in (written, f"I-{written}"):
            entities[-1] = entities[-1]._replace(end=position + 1)
        elif kind:
            entities.append(NameSpan(position, position + 1, kind))
        open_type = kind
    return entities


def bio_tags(sentence: Annotated) -> list[str]:
    tag_at = {
        position: f"{'B' if position == entity.start else 'I'}-{entity.type}"
        for entity in sentence.entities
        for position in range(entity.start, entity.end)
    }
    return [tag_at.get(position, "O") for position in range(len(sentence.tokens))]


def _blocks(path: str | Path) -> Iterator[list[str]]:
    """The runs of lines between blank ones."""
    lines = Path(path).read_text("utf-8", "replace").replace("\ufeff", "").split("\n")
    return (list(block) for filled, block in groupby(lines, lambda line: bool(line.strip())) if filled)


def read_tokens(path: str | Path) -> list[list[str]]:
    """The sentences of a file with one token a line."""
    return list(_blocks(path))


def read_annotated(*paths: str | Path) -> Iterator[Annotated]:
    """The sentences of files with the token in the first column and the tag in the last.

    A line that lacks either is skipped. Spaces inside a token become underscores.
    """
    for block in (block for path in paths for block in _blocks(path)):
        rows = (line.split("\t" if "\t" in line else None) for line in block)
        ends = [("_".join(row[0].split()), row[-1].strip()) for row in rows if len(row) >= 2]
        if tagged := [pair for pair in ends if all(pair)]:
            tokens, tags = zip(*tagged, strict=True)
            yield Annotated(list(tokens), entities_in(tags))


def read_typed_names(path: str | Path) -> dict[str, str]:
    """The type of each name in a file of `name<TAB>type` lines. Lines that start with # are comments."""
    rows = (line.split("\t") for line in Path(path).read_text("utf-8").splitlines())
    return {row[0]: row[1] for row in rows if len(row) >= 2 and not row[0].startswith("#")}


def column_lines(tokens: Iterable[str], tags: Iterable[str]) -> str:
    """One sentence as `token<TAB>tag` lines, with the blank line that ends it."""
    return "\n".join(map("\t".join, zip(tokens, tags, strict=True))) + "\n\n"
