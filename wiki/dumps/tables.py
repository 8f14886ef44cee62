"""What a wiki's SQL dumps say of its pages, and no XML dump does: all that Lua modules and Wikidata add."""

import re
import unicodedata
from array import array
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import count, repeat
from pathlib import Path

import numpy as np

from ...runtime.errors import StrPath, file_error
from ...runtime.reading import list_files, open_binary
from ..site import CATEGORY
from .sql import columns_in, read_rows, text_of

_COLUMNS = (
    {"cl_from", "cl_to"},
    {"cl_from", "cl_target_id"},
    {"lt_id", "lt_namespace", "lt_title"},
    {"pp_page", "pp_propname", "pp_value"},
    {"ll_from", "ll_lang", "ll_title"},
)
"""Those that are read of `categorylinks` in its old and new forms, `linktarget`, `page_props` and `langlinks`."""
_NUMBER_COLUMNS = "cl_from", "lt_id", "lt_namespace", "pp_page", "ll_from"
_HIDING_PROPERTIES = b"'hiddencat'", b"'disambiguation'"
_TARGET_ID = re.compile(rb"\d{1,18}")
_GIVE_TABLES = "Give files such as tewiki-latest-categorylinks.sql.gz and tewiki-latest-linktarget.sql.gz."

Rows = Mapping[str, Sequence[bytes]]


def is_table(start: bytes) -> bool:
    """Whether a file that starts so is the SQL dump of a table that `Tables` reads."""
    return b"CREATE TABLE" in start and any(needed <= set(columns_in(start)) for needed in _COLUMNS)


class Tables:
    """Facts by page id, from any of `categorylinks`, `page_props` and `langlinks`.

    New dumps of `categorylinks` name their categories in a second table, `linktarget`, which is given too.
    """

    def __init__(self, paths: Iterable[StrPath] = ()) -> None:
        self._hidden: set[int] = set()
        self._items: dict[int, str] = {}
        self._languages: dict[int, bytearray] = defaultdict(bytearray)
        """Lines of `code<TAB>title`. There are millions, and as strings they would take five times the memory."""
        self._members, self._targets = array("q"), array("q")
        self._names: dict[int, str] = {}
        self._numbers: dict[bytes, int] = defaultdict(count(-1, -1).__next__)
        """Old dumps name a category in each link. Its number is negative, so as to clash with no link target's."""
        files = list_files(paths)
        for path in files:
            self._read(path)
        self._names |= {number: _title(name) for name, number in self._numbers.items()}
        if bool(self._members) != bool(self._names):
            missing = "linktarget" if self._members else "categorylinks"
            raise file_error(files[0], f"the rows of the table '{missing}' are needed too. {_GIVE_TABLES}")
        self._order = np.argsort(self._members, kind="stable")
        self._sorted_members = np.asarray(self._members)[self._order]

    def categories(self, page_id: int) -> list[str]:
        if not self._members:
            return []
        start, end = self._sorted_members.searchsorted([page_id, page_id + 1])
        targets = map(self._targets.__getitem__, self._order[start:end].tolist())
        return [self._names[target] for target in targets if target in self._names]

    def is_hidden(self, page_id: int) -> bool:
        """Whether a page is a hidden category or a disambiguation page."""
        return page_id in self._hidden

    def wikidata_item(self, page_id: int) -> str | None:
        return self._items.get(page_id)

    def languages(self, page_id: int) -> dict[str, str]:
        """A page's title in each other wiki, under that wiki's code."""
        lines = (line.partition(b"\t") for line in bytes(self._languages.get(page_id, b"")).split(b"\n")[:-1])
        return {text_of(code): _title(title) for code, _, title in lines}

    def _read(self, path: Path) -> None:
        if path.is_file():
            with open_binary(path) as stream:
                if not is_table(stream.peek(1)):
                    tables = "'categorylinks', 'linktarget', 'page_props' or 'langlinks'"
                    raise file_error(path, f"this is no SQL dump of {tables}. {_GIVE_TABLES}")
        for rows in read_rows(path, sorted(set.union(*_COLUMNS)), _NUMBER_COLUMNS):
            if any(needed <= rows.keys() for needed in _COLUMNS):
                self._add(rows)

    def _add(self, rows: Rows) -> None:
        def each(*columns: str) -> Iterable[tuple[bytes, ...]]:
            return zip(*(rows.get(name, repeat(b"''")) for name in columns), strict=False) if columns[0] in rows else ()

        for page, name, value in each("pp_page", "pp_propname", "pp_value"):
            if name in _HIDING_PROPERTIES:
                self._hidden.add(int(page))
            elif name == b"'wikibase_item'":
                self._items[int(page)] = text_of(value)
        for page, code, title in each("ll_from", "ll_lang", "ll_title"):
            self._languages[int(page)] += b"%b\t%b\n" % (code, title)
        for target, namespace, title in each("lt_id", "lt_namespace", "lt_title"):
            if int(namespace) == CATEGORY:
                self._names[int(target)] = _title(title)
        for page, name, target in each("cl_from", "cl_to", "cl_target_id"):
            if name != b"''" or _TARGET_ID.fullmatch(target):
                self._members.append(int(page))
                self._targets.append(int(target) if name == b"''" else self._numbers[name])


def _title(value: bytes) -> str:
    return unicodedata.normalize("NFC", text_of(value)).replace("_", " ")
