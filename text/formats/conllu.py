"""CoNLL-U, the format of Universal Dependencies."""

import re

from .parsed import Reading

TOKEN_LINE = re.compile(r"\d+(?:[-.]\d+)?(?:\t[^\t]*){9}")

_POS_COLUMNS = {"upos": 3, "xpos": 4, "4": 3, "5": 4}
_PLACE = re.compile(r"(\d{1,9})(?:-(\d{1,9}))?")
_NAME = re.compile(r"(?:^|\|)(?:NER?|name)=([^|]+)", re.IGNORECASE)
_NUMBERED_NAME = re.compile(r"(?![BIESLU][-_])(.+?)_\d+(?=-|$)")
"""NameTag gives a name's words its type and its number, and nested names from the outside in: `ORG_1-LOC_2`."""


def read_conllu(reading: Reading) -> None:
    """Parts of speech are XPOS where the file has them. Names are `NE=` or `NER=` in the last column.

    Stanza tags a multi-word token on its range line. For names, that token then stands in place of its words.
    """
    choice = (reading.column or "").lower()
    if choice and reading.layer == "pos" and choice not in _POS_COLUMNS:
        raise reading.error(f"CoNLL-U has no column of tags '{reading.column}'. Give --column upos or xpos.")
    rows = [(number, line.split("\t")) for number, line in reading.lines if not line.startswith("#")]
    has_xpos = any(len(cells) > 4 and cells[4] != "_" for _, cells in rows)
    column = _POS_COLUMNS.get(choice, 4 if has_xpos else 3)
    covered, last_name = 0, ""
    for number, cells in rows:
        if not cells[0].strip():
            reading.end_sentence()
            covered, last_name = 0, ""
        elif len(cells) < 10:
            raise reading.error(f"{len(cells)} columns, where CoNLL-U has 10. Mend the line.", number)
        elif reading.layer == "pos":
            if cells[0].isdecimal():
                reading.add(number, cells[1], cells[column])
        elif place := _PLACE.fullmatch(cells[0]):
            tag = found[1] if (found := _NAME.search(cells[9])) else ""
            if int(place[1]) > covered and (tag or not place[2]):
                if name := _NUMBERED_NAME.match(tag):
                    tag = f"{'I' if name[0] == last_name else 'B'}-{name[1]}"
                covered, last_name = int(place[2] or 0), name[0] if name else ""
                reading.add(number, cells[1], tag or "O")
