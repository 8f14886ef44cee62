"""Each job's last finished run: its inputs, its settings and what it made."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from sqlalchemy import JSON, Column, Table, Text, literal_column, select

from ..runtime.errors import StrPath, display_name
from ..runtime.reading import file_digest
from .database import Database
from .schema import insert_rows, metadata, now

JOBS = Table(
    "jobs",
    metadata,
    Column("name", Text, primary_key=True),
    Column("inputs", JSON, nullable=False),
    Column("settings", JSON, nullable=False),
    Column("summary", JSON, nullable=False),
    Column("finished", Text, nullable=False),
)


class Job(NamedTuple):
    name: str
    inputs: list[str]
    settings: dict[str, Any]
    summary: dict[str, Any]
    finished: str


class Jobs:
    """A job records itself in the transaction that writes its results."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def all(self) -> list[Job]:
        """The jobs in the order in which they finished."""
        with self._database.reading() as connection:
            return [Job(*row) for row in connection.execute(select(JOBS).order_by(literal_column("rowid")))]

    def last(self, name: str) -> Job | None:
        return next((job for job in self.all() if job.name == name), None)

    def record(
        self, name: str, inputs: Iterable[StrPath], settings: Mapping[str, Any], summary: Mapping[str, Any]
    ) -> None:
        """Keep the run in place of the job's last. Its summary also gets the input files' digests, under `sha256`.

        A run that did not read its inputs again gives its summary their earlier digests.
        """
        paths = {display_name(path): path for path in inputs}
        unknown = {} if "sha256" in summary else paths
        digests = {shown: digest for shown, path in unknown.items() if (digest := file_digest(path))}
        job = Job(
            name, list(paths), dict(settings), {**summary, "sha256": digests} if digests else dict(summary), now()
        )
        with self._database.writing() as connection:
            insert_rows(connection, JOBS, [job._asdict()])
