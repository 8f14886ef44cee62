"""The store: one SQLite file in which all the jobs meet."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ..runtime.errors import StrPath, file_error
from .aliases import Aliases
from .arrays import Arrays
from .bulk_decisions import BulkDecisions
from .clue_lists import Clues
from .corrections import Corrections
from .database import Database
from .decisions import Decisions
from .entities import Entities
from .entity_edits import EntityEdits
from .exclusions import Exclusions
from .jobs import Jobs
from .names import Names
from .pages import Pages
from .patterns import Patterns
from .predictions import Predictions
from .rounds import Rounds
from .seeds import Seeds
from .settings import Settings
from .texts import Texts
from .types import Types


class Store:
    """Seeds, gazetteers, patterns, text and decisions, in the file at `path`.

    The file is created by the first write, and there is nothing to close. With `must_exist`, a missing one is refused.
    With `read_only` the file is never changed, not even to bring it to a newer format.
    Read the gazetteers with `store.names.all()` and the Pattern Table with `store.patterns.all()`.
    """

    def __init__(self, path: StrPath = "naamkosh.db", *, must_exist: bool = False, read_only: bool = False) -> None:
        self.path = Path(path)
        self.database = Database(self.path, read_only=read_only)
        if must_exist and not self.database.exists:
            raise file_error(
                path, "there is no store here. Run build-gazetteer or induce-patterns first, or give --db."
            )
        self.types = Types(self.database)
        self.seeds = Seeds(self.database)
        self.names = Names(self.database)
        self.patterns = Patterns(self.database)
        self.clues = Clues(self.database)
        self.pages = Pages(self.database)
        self.aliases = Aliases(self.database)
        self.entities = Entities(self.database)
        self.entity_edits = EntityEdits(self.database)
        self.texts = Texts(self.database)
        self.decisions = Decisions(self.database)
        self.bulk_decisions = BulkDecisions(self.database)
        self.exclusions = Exclusions(self.database)
        self.corrections = Corrections(self.database)
        self.predictions = Predictions(self.database)
        self.rounds = Rounds(self.database)
        self.arrays = Arrays(self.database)
        self.jobs = Jobs(self.database)
        self.settings = Settings(self.database)

    @contextmanager
    def writing(self) -> Iterator[None]:
        """Make the block's changes one transaction. Other writers wait for it, so compute first and keep it short."""
        with self.database.writing():
            yield

    @property
    def language(self) -> str | None:
        """The code of the store's language, once a job has found it."""
        return self.settings["language"] or None

    @language.setter
    def language(self, code: str | None) -> None:
        if code:
            with self.writing():
                if code != self.language:
                    self.settings["language_chosen_by"] = self.settings["script"] = ""
                self.settings["language"] = code
