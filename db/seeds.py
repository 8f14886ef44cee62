"""Seed lists: the names that jobs start from."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

from sqlalchemy import Boolean, Column, Table, Text, delete, literal_column, select

from ..text.keys import name_key
from .database import Database
from .schema import insert_rows, metadata

SEEDS = Table(
    "seeds",
    metadata,
    Column("key", Text, primary_key=True),
    Column("type", Text, primary_key=True),
    Column("job", Text, primary_key=True),
    Column("name", Text, nullable=False),
    Column("source", Text, nullable=False),
    Column("removed", Boolean, nullable=False),
)
_NO_JOB = ""


class Seed(NamedTuple):
    """A name of a known type, or with the type `NONE` a phrase that is known to be no name.

    Its source is `user`, `pack`, `decision` or a file's name.
    """

    name: str
    type: str
    source: str = "user"


class Seeds:
    """The user's own seeds, and the list that the last job started from. `StoreView` says which count."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def all(self) -> list[Seed]:
        """Each name and type once, in the order of adding."""
        query = select(SEEDS).where(~SEEDS.c.removed).order_by(SEEDS.c.job != _NO_JOB, literal_column("rowid"))
        seeds: dict[tuple[str, str], Seed] = {}
        with self._database.reading() as connection:
            for row in connection.execute(query):
                seeds.setdefault((row.key, row.type), Seed(row.name, row.type, row.source))
        return list(seeds.values())

    def added(self) -> list[Seed]:
        """The seeds that the user added or imported, in that order."""
        return self._of_job(_NO_JOB)

    def of_last_job(self) -> list[Seed]:
        """The list that the last job started from: one that was given, or the pack's."""
        query = select(SEEDS.c.job).where(SEEDS.c.job != _NO_JOB).order_by(literal_column("rowid").desc()).limit(1)
        with self._database.reading() as connection:
            job = connection.scalar(query)
        return self._of_job(job) if job else []

    def removed_keys(self) -> set[str]:
        """The keys of seeds that the user has removed, which a pack must not bring back."""
        with self._database.reading() as connection:
            return set(connection.scalars(select(SEEDS.c.key).where(SEEDS.c.removed)))

    def add(self, seeds: Iterable[Seed]) -> None:
        """Keep these seeds until the user removes them."""
        with self._database.writing() as connection:
            insert_rows(connection, SEEDS, (_row(seed, _NO_JOB) for seed in seeds))

    def remove(self, name: str) -> None:
        """Remove a name under all its types, for good."""
        with self._database.writing() as connection:
            connection.execute(delete(SEEDS).where(SEEDS.c.key == name_key(name)))
            insert_rows(connection, SEEDS, [_row(Seed(name, ""), _NO_JOB) | {"removed": True}])

    def forget(self, name: str, type: str) -> None:
        """Forget that a name was given with this type. Its other types stay, and so does a pack's seed."""
        with self._database.writing() as connection:
            connection.execute(delete(SEEDS).where(SEEDS.c.key == name_key(name), SEEDS.c.type == type))

    def remove_source(self, source: str) -> None:
        """Forget the seeds that came from a file of this name."""
        with self._database.writing() as connection:
            connection.execute(delete(SEEDS).where(SEEDS.c.source == source, ~SEEDS.c.removed))

    def keep_added(self, kept: Collection[Seed]) -> None:
        """Make these the user's own seeds, in place of all that were added or imported."""
        with self._database.writing() as connection:
            connection.execute(delete(SEEDS).where(SEEDS.c.job == _NO_JOB, ~SEEDS.c.removed))
            self.add(kept)

    def record(self, job: str, seeds: Iterable[Seed]) -> None:
        """Keep the list that a job started from, in place of any earlier job's. Decisions are kept elsewhere."""
        with self._database.writing() as connection:
            connection.execute(delete(SEEDS).where(SEEDS.c.job != _NO_JOB))
            insert_rows(connection, SEEDS, (_row(seed, job) for seed in seeds if seed.source != "decision"))

    def _of_job(self, job: str) -> list[Seed]:
        query = select(SEEDS).where(SEEDS.c.job == job, ~SEEDS.c.removed).order_by(literal_column("rowid"))
        with self._database.reading() as connection:
            return [Seed(row.name, row.type, row.source) for row in connection.execute(query)]


def _row(seed: Seed, job: str) -> dict[str, object]:
    return seed._asdict() | {"key": name_key(seed.name), "job": job, "removed": False}
