"""A list of names that a job works with before it stores it, so that the job can write all at once when it ends."""

import heapq
from collections import Counter
from collections.abc import Iterable, Iterator

from ..text.keys import name_key
from .database import Database
from .decisions import Decisions
from .names import Name, Names

TEACHER = "teacher"
"""The origin of the list of the names that a teacher has tagged."""


class PendingNames(Names):
    """The gazetteers as `all` and `counts` will give them once `save` has put `names` in place of one list."""

    def __init__(self, database: Database, source: str, origin: str, names: Iterable[Name]) -> None:
        super().__init__(database)
        self._list = source, origin
        self._names = sorted((name._replace(key=name_key(name.name)) for name in names), key=_rank)

    def all(self, source: str | None = None) -> Iterator[Name]:
        decided = Decisions(self._database).on("name")
        kept = (name for name in super().all(source) if (name.source, name.origin) != self._list or name.key in decided)
        new = (name for name in self._names if source in (None, name.source) and name.key not in decided)
        return heapq.merge(kept, new, key=_rank)

    def counts(self) -> dict[tuple[str, str], int]:
        kept = [name for name in self.stored() if (name.source, name.origin) != self._list]
        distinct = {(name.source, name.type, name.key) for name in (*kept, *self._names)}
        return dict(Counter((source, kind) for source, kind, _ in distinct))

    def save(self) -> None:
        source, origin = self._list
        self.replace(source, self._names, origin=origin)


def _rank(name: Name) -> float:
    return -name.score
