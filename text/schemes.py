"""Tag schemes: from a file's tags to names, whatever the scheme, and back."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from .spans import Span

OUTSIDE_TAGS = frozenset({"o", "0", "other", "nne", "-", "_"})
SCHEMES = ("BIO", "IOB1", "BIOES", "BIE", "bare")
"""`BIE` is the papers' scheme: `B-`, `I-` and `E-`, and a bare type for a name of one word."""

OPENS_WITH_INSIDE = "names that open with I- or E-, read as opening there"
LACKS_PREFIX = "tags with a dash but no prefix, read as B-"
LACKS_TYPE = "tags without a type, read as O"

_PREFIXES = {"B": "B", "I": "I", "M": "I", "E": "E", "L": "E", "O": "E", "S": "S", "U": "S"}


class Tag(NamedTuple):
    """`prefix` is `B`, `I`, `E`, `S`, `-` where only the dash is left, or empty. `type` is empty outside names."""

    prefix: str
    type: str


class Decoded(NamedTuple):
    spans: list[list[Span]]
    scheme: str
    repairs: Counter[str]


@lru_cache(4096)
def parse_tag(tag: str) -> Tag:
    """A prefix needs its dash or underscore, so that a bare `LOC` is never `L` and `OC`."""
    if tag.lower() in OUTSIDE_TAGS:
        return Tag("-" if tag == "-" else "", "")
    if tag.startswith("-"):
        return Tag("-", tag[1:])
    if tag[1:2] in ("-", "_") and tag[0].upper() in _PREFIXES:
        return Tag(_PREFIXES[tag[0].upper()], tag[2:])
    if tag[-2:-1] == "-" and tag[-1] in "BIES":
        return Tag(tag[-1], tag[:-2])
    return Tag("", tag)


def decode(sentences: Sequence[Sequence[str]]) -> Decoded:
    """The names in each sentence's tags, the scheme that the tags follow, and what had to be repaired."""
    counts = Counter(tag for tags in sentences for tag in tags)
    prefixes = {parsed.prefix for parsed in map(parse_tag, counts) if parsed.type}
    scheme = "BIOES" if "S" in prefixes else "BIE" if "E" in prefixes else "bare" if prefixes == {""} else "BIO"
    repairs: Counter[str] = Counter()
    spans = [_spans(tags, scheme == "BIE", repairs) for tags in sentences]
    if scheme == "BIO" and 2 * repairs[OPENS_WITH_INSIDE] > sum(map(len, spans)):
        scheme = "IOB1"
        del repairs[OPENS_WITH_INSIDE]
    for tag, count in counts.items():
        prefix, kind = parse_tag(tag)
        if prefix and (prefix == "-" or not kind):
            repairs[LACKS_PREFIX if kind else LACKS_TYPE] += count
    return Decoded(spans, scheme, repairs)


def _spans(tags: Sequence[str], bare_is_whole: bool, repairs: Counter[str]) -> list[Span]:
    spans: list[Span] = []
    open_type = ""
    for position, (prefix, kind) in enumerate(map(parse_tag, tags)):
        if not prefix and bare_is_whole:
            prefix = "S"
        if kind and kind == open_type and prefix in ("I", "E", ""):
            spans[-1] = Span(spans[-1].start, position + 1, kind)
        elif kind:
            spans.append(Span(position, position + 1, kind))
            if prefix in ("I", "E"):
                repairs[OPENS_WITH_INSIDE] += 1
        open_type = "" if prefix in ("E", "S") else kind
    return spans


def encode(length: int, spans: Iterable[Span], scheme: str = "BIO") -> list[str]:
    """One tag for each of a sentence's `length` tokens. The `bare` scheme cannot part two names that touch."""
    tags = ["O"] * length
    for start, end, kind in spans:
        tags[start:end] = [kind if scheme == "bare" else f"I-{kind}"] * (end - start)
        if scheme == "bare" or (scheme == "IOB1" and (start == 0 or tags[start - 1][2:] != kind)):
            continue
        tags[start] = f"B-{kind}"
        if scheme in ("BIOES", "BIE"):
            tags[end - 1] = f"E-{kind}" if end - start > 1 else f"S-{kind}" if scheme == "BIOES" else kind
    return tags
