"""The store: one SQLite file in which all the jobs meet."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from sqlalchemy import Column, Table, Text, select

from ..runtime.errors import StrPath, file_error
from .arrays import Arrays
from .clues import Clues
from .database import Database
from .decisions import Decisions
from .jobs import Jobs
from .names import Names
from .pages import Pages
from .patterns import Patterns
from .rounds import Rounds
from .schema import insert_rows, metadata
from .seeds import Seeds
from .texts import Texts

SETTINGS = Table("settings", metadata, Column("name", Text, primary_key=True), Column("value", Text, nullable=False))


class Store:
    """Seeds, gazetteers, patterns, text and decisions, in the file at `path`.

    The file is created by the first write, and there is nothing to close. With `must_exist`, a missing one is refused.
    Read the gazetteers with `store.names.all()` and the Pattern Table with `store.patterns.all()`.
    """

    def __init__(self, path: StrPath = "naamkosh.db", *, must_exist: bool = False) -> None:
        self.path = Path(path)
        self.database = Database(self.path)
        if must_exist and not self.database.exists:
            raise file_error(
                path, "there is no store here. Run build-gazetteer or induce-patterns first, or give --db."
            )
        self.seeds = Seeds(self.database)
        self.names = Names(self.database)
        self.patterns = Patterns(self.database)
        self.clues = Clues(self.database)
        self.pages = Pages(self.database)
        self.texts = Texts(self.database)
        self.decisions = Decisions(self.database)
        self.rounds = Rounds(self.database)
        self.arrays = Arrays(self.database)
        self.jobs = Jobs(self.database)

    @contextmanager
    def writing(self) -> Iterator[None]:
        """Make the block's changes one transaction. Other writers wait for it, so compute first and keep it short."""
        with self.database.writing():
            yield

    @property
    def language(self) -> str | None:
        """The code of the store's language, once a job has found it."""
        with self.database.reading() as connection:
            code: str | None = connection.scalar(select(SETTINGS.c.value).where(SETTINGS.c.name == "language"))
            return code

    @language.setter
    def language(self, code: str | None) -> None:
        if code:
            with self.database.writing() as connection:
                insert_rows(connection, SETTINGS, [{"name": "language", "value": code}])
