"""What the tagger made of the test sentences at each stage of labelling, from which its learning curve is drawn."""

from typing import NamedTuple

from sqlalchemy import JSON, Column, Integer, Table, delete, select

from ..text.spans import Span
from .database import Database
from .schema import insert_rows, metadata

PREDICTIONS = Table(
    "predictions",
    metadata,
    Column("trained_on", Integer, primary_key=True),
    Column("spans", JSON, nullable=False),
)


class Stage(NamedTuple):
    """A tagger that had learned from `trained_on` corrected sentences, and the names that it found."""

    trained_on: int
    spans: dict[str, list[Span]]
    """By sentence id. Offsets count characters without spaces, so they hold for any tokenisation."""


class Predictions:
    """One stage for each number of corrected sentences."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def all(self) -> list[Stage]:
        """The stages, from the fewest sentences to the most."""
        with self._database.reading() as connection:
            rows = connection.execute(select(PREDICTIONS).order_by(PREDICTIONS.c.trained_on)).all()
        return [
            Stage(trained_on, {sentence: [Span(*span) for span in found] for sentence, found in spans.items()})
            for trained_on, spans in rows
        ]

    def record(self, stage: Stage) -> None:
        """Keep a stage as the last. Those with as many sentences or more, as an undone answer leaves them, go."""
        with self._database.writing() as connection:
            connection.execute(delete(PREDICTIONS).where(PREDICTIONS.c.trained_on >= stage.trained_on))
            insert_rows(connection, PREDICTIONS, [stage._asdict()])
