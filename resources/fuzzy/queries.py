"""The names to look up: the lines of a list, or one column of a table."""

from ...runtime.delimited import DELIMITERS
from ...runtime.errors import StrPath, display_name, file_error
from ...runtime.output_formats import extension_of
from ...runtime.progress import note
from ...runtime.sheets import Sheet, read_sheets
from ..exchange.list_cells import could_be_name, is_name_title
from ..exchange.list_columns import Column, given_column
from ..exchange.list_layout import without_header

QUERY = "query"
"""The title under which `match` writes them, so that its output can be matched again."""


def read_queries(path: StrPath, column: str | None = None) -> list[str]:
    """A name for each row, as it is written. An empty cell gives an empty name, so that the rows stay in step.

    Names often hold commas, so only a tab parts a plain file's cells, unless it is a CSV file or a column is named.
    """
    delimiters = DELIMITERS if column or extension_of(path) == ".csv" else "\t"
    sheets = [sheet for sheet in read_sheets(path, delimiters) if sheet.rows]
    if not sheets:
        return []
    sheet = next((each for each in sheets if _row_titled(each, column or QUERY) is not None), sheets[0])
    if len(sheets) > 1:
        note(f"{display_name(path)}: the sheet '{sheet.title}' is read. --column finds a title in any sheet.")
    header, rows = _header_and_rows(sheet, column)
    width = max(map(len, [header, *rows]))
    cells = zip(*([*row, *[""] * (width - len(row))] for row in [header, *rows]), strict=True)
    columns = [Column(at, title, below) for at, (title, *below) in enumerate(cells)]
    chosen = given_column(columns, column, "--column", path) or _names_column(columns, path)
    if rows and not chosen.filled:
        raise file_error(path, f"the column {chosen} is empty. Give --column the one that holds the names.")
    return chosen.cells


def _row_titled(sheet: Sheet, title: str) -> int | None:
    """The place of the header that has this title, among the first rows. A number is no title."""
    rows = [] if title.isdecimal() else [cells for _, cells in sheet.rows[:10]]
    return next((place for place, cells in enumerate(rows) if title.lower() in map(str.lower, cells)), None)


def _header_and_rows(sheet: Sheet, column: str | None) -> tuple[list[str], list[list[str]]]:
    cells = [row for _, row in sheet.rows]
    place = 0 if sheet.has_header else _row_titled(sheet, column or QUERY)
    if place is not None:
        return cells[place], cells[place + 1 :]
    if all(len(row) == 1 for row in cells):
        return (cells[0], cells[1:]) if is_name_title(cells[0][0]) and " " not in cells[0][0] else ([], cells)
    header, rows = without_header(sheet.rows)
    return header, [row for _, row in rows]


def _names_column(columns: list[Column], path: StrPath) -> Column:
    """The one whose title says so, or else the first with words in it."""
    if len(columns) == 1:
        return columns[0]
    worded = [column for column in columns if 2 * sum(map(could_be_name, column.filled)) > len(column.filled)]
    titled = [column for column in columns if column.title.lower() == QUERY or is_name_title(column.title)]
    if not titled and not worded:
        raise file_error(path, "no column holds names. Give --column a title, or a number from 1.")
    chosen = (titled or worded)[0]
    note(f"{display_name(path)}: names from column {chosen}. --column chooses another.")
    return chosen
