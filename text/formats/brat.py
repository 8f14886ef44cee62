"""brat's standoff format: a text in `name.txt`, and its spans in `name.ann`."""

import re
from itertools import pairwise
from pathlib import Path

from ...runtime.pieces import all_pieces, text_pieces
from ...runtime.reading import open_binary
from .marked_texts import add_marked_text
from .offsets import Mark, MarkedText, find_counting
from .parsed import MAX_SENTENCES, Reading

SPAN_LINE = re.compile(r"T\w+\t(\S+) (\d{1,12} \d{1,12}(?:;\d{1,12} \d{1,12})*)(?:\t(.*))?")
DISCONTINUOUS = "names with a gap, read as one name for each part"

_OTHER_LINE = re.compile(r"(?:[REAMN#]\w*|\*)\t.*|\s*")
"""Relations, events, attributes, links and notes."""


def annotations_of(path: Path) -> Path | None:
    """The `.ann` file that stands beside a `.txt` file."""
    return path.with_suffix(".ann") if path.suffix == ".txt" and path.with_suffix(".ann").is_file() else None


def read_brat(reading: Reading) -> None:
    path = Path(reading.path)
    if path.suffix != ".ann" or not path.with_suffix(".txt").is_file():
        raise reading.error("brat's annotations need their text. Give name.ann, with name.txt in the same folder.")
    with open_binary(source := path.with_suffix(".txt")) as stream:
        text = "".join(all_pieces(text_pieces(stream, source), source, MAX_SENTENCES))
    marks: list[Mark] = []
    for number, line in reading.lines:
        if span := SPAN_LINE.fullmatch(line):
            marks += _marks_of(span, text, reading)
        elif not _OTHER_LINE.fullmatch(line):
            raise reading.error("not a line of brat's, such as 'T1<TAB>PER 0 4<TAB>Sita'. Mend it.", number)
    marked = MarkedText(None, text, marks)
    add_marked_text(reading, marked, find_counting(reading, [marked]))


def _marks_of(span: re.Match[str], text: str, reading: Reading) -> list[Mark]:
    """brat gives a name that runs over a line end in fragments, which are one name still."""
    parts = [(int(start), int(end)) for start, end in map(str.split, span[2].split(";"))]
    if not any(text[end:start].strip() for (_, end), (start, _) in pairwise(parts)):
        return [Mark(parts[0][0], parts[-1][1], span[1], span[3])]
    reading.repairs[DISCONTINUOUS] += 1
    return [Mark(start, end, span[1]) for start, end in parts]
