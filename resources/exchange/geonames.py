"""GeoNames' two tables, which have no header and give each place in many languages."""

import re
from collections import Counter
from collections.abc import Sequence

from ...runtime.errors import StrPath, file_error
from .list_cells import LATIN, could_be_name, script_of
from .list_columns import ListSettings

SAMPLE_ROWS = 200
"""The opening rows that must all have GeoNames' shape."""

_LANGUAGE = re.compile(r"[a-z]{2,3}(?:-\w+)*")
_OTHER_CODE = re.compile(r"[a-z]{4}|fr_1793|")
"""What stands in a language's place on a row that gives a link, a postal code or an airport's code."""
_COORDINATE = re.compile(r"-?\d+(?:\.\d+)?")

Rows = Sequence[tuple[int, list[str]]]
Names = list[tuple[int, str]]


def geonames_in(rows: Rows, settings: ListSettings, path: StrPath) -> tuple[Names, str] | None:
    """The names in the language, with their lines, and a description. It is `None` for a table from elsewhere."""
    sample = [cells for _, cells in rows[:SAMPLE_ROWS]]
    if sample and all(map(_is_alternate_name, sample)):
        return _alternate_names(rows, settings, path)
    if sample and all(map(_is_place, sample)):
        return _places(rows, settings, path)
    return None


def _is_alternate_name(cells: list[str]) -> bool:
    has_ids = len(cells) > 3 and cells[0].isdecimal() and cells[1].isdecimal()
    has_flags = set(cells[4:8]) <= {"", "1"}
    return has_ids and has_flags and bool(_LANGUAGE.fullmatch(cells[2]) or _OTHER_CODE.fullmatch(cells[2]))


def _is_place(cells: list[str]) -> bool:
    has_position = len(cells) > 8 and all(map(_COORDINATE.fullmatch, cells[4:6]))
    return has_position and cells[0].isdecimal() and len(cells[6]) <= 1 and not cells[6].isdecimal()


def _alternate_names(rows: Rows, settings: ListSettings, path: StrPath) -> tuple[Names, str]:
    """A name that has no language's code counts if it is in the language's script, unless that is Latin."""
    named = [(line, cells[2].partition("-")[0], cells[3]) for line, cells in rows if len(cells) > 3]
    named = [(line, code, name) for line, code, name in named if len(code) <= 3 and could_be_name(name)]
    language = settings.language
    if not language:
        counts = Counter(code for _, code, name in named if code and script_of([name]) != LATIN)
        language = _majority(counts or Counter(code for _, code, _ in named if code), "languages", path)
    script = settings.script or script_of(name for _, code, name in named if code == language)
    wanted = (language,) if script == LATIN else (language, "")
    names = [(line, name) for line, code, name in named if code in wanted and script_of([name]) == script]
    if not names:
        raise file_error(path, f"it has no names in the language '{language}'. Check --lang, or take another table.")
    return (
        names,
        f"GeoNames' alternate names, of which those in '{language}' are read. --lang chooses another language.",
    )


def _places(rows: Rows, settings: ListSettings, path: StrPath) -> tuple[Names, str]:
    """The fourth column lists a place's names in all languages, without saying which is in which."""
    others = [
        (line, name.strip(), script_of([name]))
        for line, cells in rows
        for name in ",".join(cells[3:4]).split(",")
        if not name.isascii()
    ]
    counts = Counter(script for _, _, script in others if script not in (LATIN, ""))
    script = settings.script or (_majority(counts, "scripts", path) if counts else LATIN)
    if script == LATIN:
        main = [(line, cells[1]) for line, cells in rows if len(cells) > 1 and cells[1]]
        return main, "GeoNames' places, of which the main names are read. --lang chooses another script."
    names = [(line, name) for line, name, own in others if own == script]
    if not names:
        raise file_error(path, f"it has no names in {script.title()} script. --column 2 takes the Latin ones.")
    return names, f"GeoNames' places, of which the names in {script.title()} script are read. --lang chooses another."


def _majority(counts: Counter[str], what: str, path: StrPath) -> str:
    commonest = counts.most_common(5)
    if not commonest or 2 * commonest[0][1] <= counts.total():
        shown = ", ".join(f"{name.lower()} ({count:,})" for name, count in commonest) or "none is stated"
        raise file_error(
            path, f"this table of GeoNames has names in several {what}: {shown}. Give --lang, or --column."
        )
    return commonest[0][0]
