"""Telling a newer dump of a wiki, which replaces the older, from another part of the same dump, which adds to it."""

import re
from collections.abc import Callable, Iterable, Set
from functools import cached_property
from pathlib import PureWindowsPath
from typing import NamedTuple, TypeVar

import numpy as np

from ..runtime.errors import StrPath
from ..text.fingerprints import Fingerprints, sentence_fingerprints, token_fingerprints
from .text_parts import StoredText

Item = TypeVar("Item")

MAX_SHRINKAGE = 3
"""A new reading of the same articles may have this many times fewer sentences than the stored one."""

_DATED_NAME = re.compile(r"(\w+wiki)-(\d{4})-?(\d\d)-?(\d\d)(?!\d)")


class DumpName(NamedTuple):
    wiki: str
    date: str
    """In the form 20260101."""


def dump_name(path: StrPath) -> DumpName | None:
    """The wiki and the date in a file name of either of Wikimedia's layouts."""
    # A store may come from another system, and a Windows path is parted at both kinds of slash.
    found = _DATED_NAME.match(PureWindowsPath(path).name)
    return DumpName(found[1], "".join(found.groups()[1:])) if found else None


def is_mostly_in(items: Set[Item], others: Set[Item]) -> bool:
    """Whether more than half of the items are among the others."""
    return 2 * len(items & others) > len(items)


class Edition:
    """The articles that were read from one file of a dump. `read` gives their parts, and is called only at need."""

    def __init__(self, origin: str, read: Callable[[], Iterable[StoredText]]) -> None:
        self.origin, self.name, self._read = origin, dump_name(origin), read

    @cached_property
    def titles(self) -> Fingerprints:
        """The hashes of the titles, which take far less memory than they."""
        return _distinct(np.fromiter(map(hash, text.titles), np.int64).view(np.uint64) for text in self._read())

    @cached_property
    def sentences(self) -> Fingerprints:
        """Fingerprints, by which texts without titles are compared, as those of format 1 are."""
        return _distinct(sentence_fingerprints(text.corpus, token_fingerprints(text.corpus)) for text in self._read())

    @cached_property
    def age(self) -> tuple[str, str]:
        """Sorts editions from the oldest to the newest."""
        revised = max(text.revised for text in self._read())
        return self.name.date if self.name else revised[:10].replace("-", ""), revised

    def is_replaced_by(self, editions: Iterable["Edition"]) -> bool:
        """Whether one of these files is of the same wiki and another date, or together they have most of this one."""
        if not (others := list(editions)):
            return False
        names = [other.name for other in others if other.name]
        if self.name and any(name.wiki == self.name.wiki and name.date != self.name.date for name in names):
            return True
        if len(self.titles):
            return _share_in(self.titles, _distinct(other.titles for other in others)) > 0.5
        own, newer = self.sentences, _distinct(other.sentences for other in others)
        # Format 1 kept every stock sentence, so a newer reading of the same articles may be the shorter.
        is_of_like_size = MAX_SHRINKAGE * len(newer) >= len(own)
        return _share_in(own, newer) > 0.5 or (is_of_like_size and _share_in(newer, own) > 0.5)


def _distinct(parts: Iterable[Fingerprints]) -> Fingerprints:
    return np.unique(np.concatenate([np.zeros(0, np.uint64), *parts]))


def _share_in(items: Fingerprints, others: Fingerprints) -> float:
    return len(np.intersect1d(items, others, assume_unique=True)) / max(len(items), 1)


def replaced_origins(stored: Iterable[Edition], new: list[Edition]) -> set[str]:
    """The files whose text goes: the new ones that a newer replaces, and the stored ones that the others replace."""
    kept: list[Edition] = []
    oldest_first = sorted(new, key=lambda edition: edition.age) if len(new) > 1 else new
    for edition in reversed(oldest_first):
        if not edition.is_replaced_by(kept):
            kept.append(edition)
    passed_over = {edition.origin for edition in new if edition not in kept}
    return passed_over | {edition.origin for edition in stored if edition.is_replaced_by(kept)}
