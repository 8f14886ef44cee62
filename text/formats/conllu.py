"""CoNLL-U, the format of Universal Dependencies."""

import re

from .parsed import Reading

TOKEN_LINE = re.compile(r"\d+(?:[-.]\d+)?(?:\t[^\t]*){9}")

_POS_COLUMNS = {"upos": 3, "xpos": 4, "4": 3, "5": 4}
_NAME = re.compile(r"(?:^|\|)(?:NER?|name)=([^|]+)", re.IGNORECASE)


def read_conllu(reading: Reading) -> None:
    """Parts of speech are XPOS where the file has them. Names are `NE=` or `NER=` in the last column."""
    choice = (reading.column or "").lower()
    if choice and reading.layer == "pos" and choice not in _POS_COLUMNS:
        raise reading.error(f"CoNLL-U has no column of tags '{reading.column}'. Give --column upos or xpos.")
    rows = [(number, line.split("\t")) for number, line in reading.lines if not line.startswith("#")]
    has_xpos = any(len(cells) > 4 and cells[4] != "_" for _, cells in rows)
    column = _POS_COLUMNS.get(choice, 4 if has_xpos else 3)
    for number, cells in rows:
        if not cells[0].strip():
            reading.end_sentence()
        elif len(cells) < 10:
            raise reading.error(f"{len(cells)} columns, where CoNLL-U has 10. Mend the line.", number)
        elif cells[0].isdigit():
            name = _NAME.search(cells[9])
            reading.add(number, cells[1], cells[column] if reading.layer == "pos" else name[1] if name else "O")
