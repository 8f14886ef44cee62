"""Which column of a table holds the names, and which their types."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ...runtime.errors import StrPath, file_error
from ...runtime.json_tables import KEY
from .list_cells import (
    LATIN,
    TYPE_SHAPE,
    could_be_name,
    is_known_type,
    is_name_title,
    is_remarks_title,
    is_type_title,
    script_of_column,
)

MAX_OWN_TYPES = 30
"""A column with more distinct values holds names or notes, and not types."""


class ListSettings(NamedTuple):
    """What is known about a list before it is read."""

    type: str = ""
    """The type of rows that have none."""
    column: str | None = None
    type_column: str | None = None
    language: str | None = None
    script: str = ""
    """The language's script, as `script_of` names it."""


class Column(NamedTuple):
    """A column's place from 0, its title if it has one, and its first cells."""

    at: int
    title: str
    cells: list[str]

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    def __str__(self) -> str:
        return f"'{self.title}'" if self.title else str(self.at + 1)


def choose_columns(columns: Sequence[Column], settings: ListSettings, path: StrPath) -> tuple[Column, Column | None]:
    """The columns of names and of types: the user's choices, or else those that look the part."""
    names = given_column(columns, settings.column, "--column", path)
    types = given_column(columns, settings.type_column, "--type-column", path)
    types = types or _type_column([column for column in columns if column is not names], len(columns), settings)
    others = [column for column in columns if column is not types]
    if names:
        return names, types
    names = _name_column(others or columns, settings, path)
    empty = [column for column in others if is_name_title(column.title) and not column.filled]
    if empty and len(others) > 1 and not (names.filled and is_name_title(names.title)):
        raise file_error(path, f"the column {empty[0]} is empty. Fill it in, or give --column the names' column.")
    return names, types


def given_column(columns: Sequence[Column], choice: str | None, option: str, path: StrPath) -> Column | None:
    """The column that the user chose with an option, by title or by number from 1."""
    if not choice:
        return None
    by_title = [column for column in columns if column.title.lstrip("?").lower() == choice.lstrip("?").lower()]
    if chosen := by_title or [column for column in columns if str(column.at + 1) == choice]:
        return chosen[0]
    choices = ", ".join(column.title or str(column.at + 1) for column in columns)
    raise file_error(path, f"there is no column '{choice}'. Give {option} one of: {choices}.")


def _type_column(columns: Sequence[Column], width: int, settings: ListSettings) -> Column | None:
    """A column with the usual types in it, or else one that shows that it holds the user's own."""
    known = {column.at: sum(map(is_known_type, column.filled)) for column in columns}
    usual = [
        column
        for column in columns
        if known[column.at]
        and (is_type_title(column.title) or _is_mostly_shaped(column) or 2 * known[column.at] >= len(column.filled))
        and (4 * known[column.at] >= len(column.filled) or len(set(column.filled)) <= MAX_OWN_TYPES)
    ]
    if usual:
        return max(usual, key=lambda column: (known[column.at], is_type_title(column.title), column.at))
    own = [column for column in columns if width > 1 and _holds_own_types(column, columns, settings)]
    return min(own, key=lambda c: (not is_type_title(c.title), len(set(c.filled)), -c.at), default=None)


def _is_mostly_shaped(column: Column) -> bool:
    return 2 * sum(bool(TYPE_SHAPE.fullmatch(cell)) for cell in column.filled) > len(column.filled)


def _holds_own_types(column: Column, columns: Sequence[Column], settings: ListSettings) -> bool:
    """Districts, states' codes and English spellings have the shape of types too, so more than shape is asked."""
    values = set(column.filled)
    in_capitals = all(value.isupper() and len(value) > 2 for value in values)
    if not values or len(values) > MAX_OWN_TYPES:
        return False
    if settings.type:
        has_gaps = len(column.filled) < len(column.cells)
        return in_capitals and (column.title.lower() == "type" or (has_gaps and len(columns) <= 2))
    if column.title:
        is_label_of_item = column.title.lower().endswith("label") and not any(
            other is not column and any(map(could_be_name, other.cells)) for other in columns
        )
        return (is_type_title(column.title) and not is_label_of_item) or (column.title == KEY and in_capitals)
    in_one_case = in_capitals or all(value.islower() and len(value) > 2 for value in values)
    are_few = len(values) <= max(len(column.filled) / 2, 1) or (in_capitals and len(values) <= 5)
    has_names = any(other is not column and any(map(could_be_name, other.cells)) for other in columns)
    return in_one_case and are_few and _is_mostly_shaped(column) and has_names


def _name_column(columns: Sequence[Column], settings: ListSettings, path: StrPath) -> Column:
    """Names are in the language's script, and vary more than the districts and states beside them."""
    worded = [column for column in columns if 2 * sum(map(could_be_name, column.filled)) > len(column.filled)]
    plain = [column for column in worded if column.title != KEY and not is_remarks_title(column.title)]
    worded = plain if plain or any(is_name_title(column.title) for column in columns) else worded
    if not worded:
        return next((column for column in columns if is_name_title(column.title)), columns[0])
    scripts = {column.at: script_of_column(column.filled) for column in worded}
    wanted = {settings.script} & set(scripts.values()) or set(scripts.values()) - {LATIN} or {LATIN}
    worded = [column for column in worded if scripts[column.at] in wanted]
    if of_language := [column for column in worded if settings.language in re.split(r"[\W_]", column.title.lower())]:
        worded = of_language
    elif len(wanted) > 1:
        shown = ", ".join(f"{column} ({scripts[column.at].title()})" for column in worded)
        raise file_error(path, f"it has names in several scripts: columns {shown}. Give --lang, or --column.")
    most = max(len(set(column.filled)) for column in worded)
    varied = [column for column in worded if 2 * len(set(column.filled)) > most]
    if titled := [column for column in varied if is_name_title(column.title)]:
        # Tables run from the state to the village, so of equals the last is taken.
        return max(titled, key=lambda column: (len(set(column.filled)), column.title.lower() == "name", column.at))
    return varied[0]
