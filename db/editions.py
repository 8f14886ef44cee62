"""Telling a newer dump of a wiki, which replaces the older, from another part of the same dump, which adds to it."""

import re
from collections.abc import Iterable, Set
from functools import cached_property
from pathlib import PureWindowsPath
from typing import NamedTuple, TypeVar

from ..runtime.errors import StrPath
from ..text.corpus import Corpus
from ..text.fingerprints import sentence_fingerprints, token_fingerprints

Item = TypeVar("Item")

MAX_SHRINKAGE = 3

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
    """What is known of the articles that were read from one file of a dump."""

    def __init__(self, origin: str) -> None:
        self.origin, self.name = origin, dump_name(origin)
        self.revised = ""
        self.titles: set[str] = set()
        self._corpora: list[Corpus] = []

    def add(self, corpus: Corpus, titles: Iterable[str], revised: str) -> None:
        self._corpora.append(corpus)
        self.titles.update(titles)
        self.revised = max(self.revised, revised)

    @cached_property
    def sentences(self) -> set[int]:
        """Fingerprints, by which texts without titles are compared, as those of format 1 are."""
        parts = (sentence_fingerprints(corpus, token_fingerprints(corpus)) for corpus in self._corpora)
        return {sentence for part in parts for sentence in part.tolist()}

    @property
    def age(self) -> tuple[str, str]:
        """Sorts editions from the oldest to the newest."""
        return self.name.date if self.name else self.revised[:10].replace("-", ""), self.revised

    def is_replaced_by(self, editions: Iterable["Edition"]) -> bool:
        """Whether one of these files is of the same wiki and another date, or together they have most of this one."""
        if not (others := list(editions)):
            return False
        names = [other.name for other in others if other.name]
        if self.name and any(name.wiki == self.name.wiki and name.date != self.name.date for name in names):
            return True
        if self.titles:
            return is_mostly_in(self.titles, {title for other in others for title in other.titles & self.titles})
        newer = {sentence for other in others for sentence in other.sentences}
        # Format 1 kept every stock sentence, so a newer reading of the same articles may be the shorter.
        is_of_like_size = MAX_SHRINKAGE * len(newer) >= len(self.sentences)
        return is_mostly_in(self.sentences, newer) or (is_of_like_size and is_mostly_in(newer, self.sentences))


def replaced_origins(stored: Iterable[Edition], new: list[Edition]) -> set[str]:
    """The files whose text goes: the new ones that a newer replaces, and the stored ones that the others replace."""
    kept: list[Edition] = []
    oldest_first = sorted(new, key=lambda edition: edition.age)
    for edition in reversed(oldest_first):
        if not edition.is_replaced_by(kept):
            kept.append(edition)
    passed_over = {edition.origin for edition in new if edition not in kept}
    return passed_over | {edition.origin for edition in stored if edition.is_replaced_by(kept)}
