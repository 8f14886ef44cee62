"""Giving all that has one type another, in every table."""

from collections.abc import Iterable, Sequence
from typing import Any

from sqlalchemy import Connection, delete, select, update

from ..text.mentions import Mentions
from ..text.types import canonical_type
from .arrays import ARRAYS, pack, unpack
from .clue_lists import CLUES
from .corrections import CORRECTIONS
from .database import Database
from .predictions import PREDICTIONS
from .schema import metadata
from .texts import TEXTS, WIKI


def retype(database: Database, old: str, new: str | None) -> bool:
    """Give the type `new` to every row, label and link of the type `old`, or drop them if it is `None`.

    Returns whether a learned array had to go, because its columns cannot be merged or taken apart.
    """
    with database.writing() as connection:
        columns = [(table.c.type, "") for table in metadata.tables.values() if "type" in table.c]
        for column, prefix in *columns, (CLUES.c.list, "triggers."):
            if new:
                renaming = update(column.table).where(column == prefix + old).values({column: prefix + new})
                connection.execute(renaming.prefix_with("OR IGNORE"))
            connection.execute(delete(column.table).where(column == prefix + old))
        _retype_sentences(connection, old, new)
        _retype_links(connection, database, old, new)
        return _retype_arrays(connection, database, old, new)


def _retype_sentences(connection: Connection, old: str, new: str | None) -> None:
    def retyped(spans: Iterable[Sequence[Any]]) -> list[list[Any]]:
        renamed = ([start, end, new if canonical_type(kind) == old else kind] for start, end, kind in spans)
        return [span for span in renamed if span[-1]]

    for row in connection.execute(select(CORRECTIONS)).all():
        if (spans := retyped(row.spans)) != row.spans:
            connection.execute(update(CORRECTIONS).where(CORRECTIONS.c.id == row.id).values(spans=spans))
    for row in connection.execute(select(PREDICTIONS)).all():
        found = {sentence: retyped(spans) for sentence, spans in row.spans.items()}
        connection.execute(update(PREDICTIONS).where(PREDICTIONS.c.trained_on == row.trained_on).values(spans=found))


def _retype_links(connection: Connection, database: Database, old: str, new: str | None) -> None:
    for number in connection.scalars(select(TEXTS.c.id).where(TEXTS.c.source == WIKI)).all():
        is_it = TEXTS.c.id == number
        contents = unpack(connection.execute(select(TEXTS.c.contents).where(is_it)).scalar_one(), database.path)
        if old in (types := contents.get("types", ())):
            links = Mentions(contents["starts"], contents["ends"], contents["type_ids"], types)
            links = links.retyped({kind: kind for kind in types if kind != old} | ({old: new} if new else {}))
            contents |= {field: getattr(links, field) for field in ("starts", "ends", "type_ids", "types")}
            connection.execute(update(TEXTS).where(is_it).values(contents=pack(contents)))


def _retype_arrays(connection: Connection, database: Database, old: str, new: str | None) -> bool:
    has_dropped = False
    for name in connection.scalars(select(ARRAYS.c.name)).all():
        is_it = ARRAYS.c.name == name
        contents = unpack(connection.execute(select(ARRAYS.c.contents).where(is_it)).scalar_one(), database.path)
        lists = {field: types for field, types in contents.items() if field.endswith("types") and old in list(types)}
        if not lists:
            continue
        if new and not any(new in types for types in lists.values()):
            contents |= {field: [new if kind == old else kind for kind in types] for field, types in lists.items()}
            connection.execute(update(ARRAYS).where(is_it).values(contents=pack(contents)))
        else:
            connection.execute(delete(ARRAYS).where(is_it))
            has_dropped = True
    return has_dropped
