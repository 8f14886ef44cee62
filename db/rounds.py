"""What each round of bootstrapping added."""

from collections.abc import Iterable
from typing import NamedTuple

from sqlalchemy import Column, Float, Integer, Table, Text, delete, select

from .database import Database
from .schema import insert_rows, metadata

ROUNDS = Table(
    "rounds",
    metadata,
    Column("round", Integer, primary_key=True),
    Column("type", Text, primary_key=True),
    Column("names", Integer, nullable=False),
    Column("patterns", Integer, nullable=False),
    Column("precision", Float),
)


class Round(NamedTuple):
    """The new names and patterns of one type in one round, and the names' estimated precision from 0 to 1."""

    round: int
    type: str
    names: int
    patterns: int
    precision: float | None = None


class Rounds:
    """The rounds of the last bootstrapping run."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def all(self) -> list[Round]:
        with self._database.reading() as connection:
            return [Round(*row) for row in connection.execute(select(ROUNDS).order_by(ROUNDS.c.round, ROUNDS.c.type))]

    def replace(self, rounds: Iterable[Round]) -> None:
        with self._database.writing() as connection:
            connection.execute(delete(ROUNDS))
            insert_rows(connection, ROUNDS, (row._asdict() for row in rounds))
