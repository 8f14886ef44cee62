"""Giving a store's rows the keys of newer text rules, for a migration.

The SQL is written out against format 2's tables, so that it stays as it is when the declared tables change.
"""

import io
from collections import defaultdict
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from sqlalchemy import Connection

from ...runtime.archive import ArchiveError, read_archive, write_archive
from ...runtime.progress import note
from ...text.rules import TextRules
from .rekeying_arrays import REKEYED_ARRAYS

Row = dict[str, Any]


def rekey(connection: Connection, old: TextRules, new: TextRules, *, arrays: bool = True) -> None:
    """Re-key names, seeds, decisions, patterns, clue lists and arrays. Texts are kept as typed, and need nothing.

    Where only marks get new keys, the learned `arrays` can stay: they know each mark's commonest form already.
    """

    @lru_cache(1 << 16)
    def word_key(word: str) -> str:
        # What is no key, such as a pattern's `<NAME>`, stays. So does a word that would leave nothing.
        return (new.key(word) or word) if old.key(word) == word else word

    def phrase_key(phrase: str) -> str:
        return " ".join(map(word_key, phrase.split(" ")))

    spellings: defaultdict[str, set[str]] = defaultdict(set)
    decided = set(connection.exec_driver_sql("SELECT key FROM decisions WHERE kind = 'name'").scalars())

    def name_key(name: str, old_key: str) -> str:
        key = new.name_key(name)
        if key != old_key and (not key or old.name_key(name) != old_key):
            key = phrase_key(old_key)  # A job gave this name a key of its own choice.
        if old_key in decided:
            spellings[old_key].add(key)
        return key

    names = connection.exec_driver_sql("SELECT id, name, key FROM names")
    changes = [(key, row) for row, name, old_key in names if (key := name_key(name, old_key)) != old_key]
    _execute_many(connection, "UPDATE names SET key = ? WHERE id = ?", changes)
    patterns = connection.exec_driver_sql("SELECT id, pattern FROM patterns")
    changes = [(phrase_key(pattern), row) for row, pattern in patterns if phrase_key(pattern) != pattern]
    _execute_many(connection, "UPDATE patterns SET pattern = ? WHERE id = ?", changes)
    superseded = _rekey_seeds(connection, name_key) + _rekey_decisions(connection, name_key, phrase_key, spellings)
    _replace(connection, "superseded", _rows(connection, "superseded", "rowid") + superseded)
    _rekey_clues(connection, phrase_key)
    # An interrupted run numbered its words by the old keys, so it starts again.
    connection.exec_driver_sql("DELETE FROM arrays WHERE name = 'checkpoint'")
    if arrays:
        _rekey_arrays(connection, phrase_key)
    if superseded:
        note(
            f"Spellings that now count as one had different decisions, and the later holds. The store's table "
            f"'superseded' keeps the {len(superseded):,} earlier, such as that on '{superseded[0]['text']}'."
        )


def _rekey_seeds(connection: Connection, name_key: Callable[[str, str], str]) -> list[Row]:
    """Returns the user's seeds that go because another spelling of them was removed later."""
    by_key: defaultdict[str, dict[tuple[str, str], tuple[int, Row]]] = defaultdict(dict)
    dropped: list[Row] = []
    for place, row in enumerate(_rows(connection, "seeds", "rowid")):
        row["key"] = name_key(row["name"], row["key"])
        if row["removed"]:
            dropped += (seed for _, seed in by_key.pop(row["key"], {}).values() if not (seed["removed"] or seed["job"]))
        by_key[row["key"]].setdefault((row["type"], row["job"]), (place, row))
    _replace(
        connection, "seeds", [row for _, row in sorted(kept for rows in by_key.values() for kept in rows.values())]
    )
    return [
        {"kind": "seed", "key": seed["key"], "text": seed["name"], "accepted": True, "type": seed["type"], "made": ""}
        for seed in dropped
    ]


def _rekey_decisions(
    connection: Connection,
    name_key: Callable[[str, str], str],
    phrase_key: Callable[[str], str],
    spellings: dict[str, set[str]],
) -> list[Row]:
    """Where keys merge, the later decision holds, and the earlier is returned if it differs.

    Where a key splits, as `O'Brien` does from `O ' Brien`, each of its `spellings` in the store keeps the decision.
    """
    kept: dict[tuple[str, str], Row] = {}
    superseded: list[Row] = []
    for row in _rows(connection, "decisions", "made, rowid"):
        if row["kind"] == "name":
            keys = {name_key(row["text"], row["key"]), *spellings[row["key"]]}
        else:
            row["text"] = phrase_key(row["key"])
            keys = {row["text"]}
        for key in sorted(keys):
            earlier = kept.get((row["kind"], key))
            if earlier and (earlier["accepted"], earlier["type"]) != (row["accepted"], row["type"]):
                superseded.append(earlier)
            kept[row["kind"], key] = row | {"key": key}
    _replace(connection, "decisions", list(kept.values()))
    return superseded


def _rekey_clues(connection: Connection, phrase_key: Callable[[str], str]) -> None:
    """Of words that merge, the best score is kept."""
    rows = [row | {"word": phrase_key(row["word"])} for row in _rows(connection, "clues", "score")]
    _replace(connection, "clues", list({(row["source"], row["list"], row["word"]): row for row in rows}.values()))


def _rekey_arrays(connection: Connection, phrase_key: Callable[[str], str]) -> None:
    for name, rekeyed in REKEYED_ARRAYS.items():
        if blob := connection.exec_driver_sql("SELECT contents FROM arrays WHERE name = ?", (name,)).scalar():
            try:
                contents = read_archive(io.BytesIO(blob))
            except ArchiveError:
                continue  # Whatever reads it will say that it is damaged. The rest of the store still opens.
            write_archive(packed := io.BytesIO(), contents | rekeyed(contents, phrase_key))
            connection.exec_driver_sql("UPDATE arrays SET contents = ? WHERE name = ?", (packed.getvalue(), name))


def _rows(connection: Connection, table: str, order: str) -> list[Row]:
    return [dict(row) for row in connection.exec_driver_sql(f"SELECT * FROM {table} ORDER BY {order}").mappings()]


def _replace(connection: Connection, table: str, rows: list[Row]) -> None:
    """Make these the table's rows. Each has its values in the order of the columns."""
    connection.exec_driver_sql(f"DELETE FROM {table}")
    values = [tuple(row.values()) for row in rows]
    _execute_many(connection, f"INSERT INTO {table} VALUES ({', '.join('?' * len(rows[0] if rows else ()))})", values)


def _execute_many(connection: Connection, statement: str, rows: list[Any]) -> None:
    if rows:
        connection.exec_driver_sql(statement, rows)
