"""Running text with tags around its names: `<PER>…</PER>`, MUC's `<ENAMEX TYPE="PER">` and OpenNLP's `<START:PER>`."""

import html
import re

from .marked_texts import add_marked_text
from .offsets import Mark, MarkedText
from .parsed import Reading

_TAG = re.compile(r"<(?P<closes>/)?(?P<name>[A-Za-z][\w:.-]*+)(?P<attributes>\s[^<>]*+)?/?>|<[?!][^<>]*+>")
_TYPE = re.compile(r"""\b(?:type|label|class)\s*=\s*["']?([^"'\s]+)""", re.IGNORECASE)
_STRUCTURE = re.compile(
    r"docs?|documents?|corpus|corpora|root|data|text|body|html|head(?:line)?|title|story|p|s|sent(?:ences?)?|div|br"
)
_NOT_TEXT = re.compile(r"<(docno|docid|doctype)>[^<>]*</\1>", re.IGNORECASE)


def has_inline_names(opening: str) -> bool:
    """Whether some line has a tag around a name, and the tag is not one of a document's structure."""
    closing = (tag for tag in _TAG.finditer(_NOT_TEXT.sub("", opening)) if tag["closes"] or tag["name"] == "END")
    return any(not _STRUCTURE.fullmatch((tag["name"] or "p").lower()) for tag in closing)


def read_inline_tags(reading: Reading) -> None:
    """A name may run over a line end, but not over an empty line. Of nested names, the outermost is kept."""
    text, marks, first_line = "", list[Mark](), 1
    opened: list[tuple[str, str, int, int]] = []  # each open tag's name, type, offset and line
    for number, whole_line in reading.lines:
        line, done = _NOT_TEXT.sub("", whole_line), 0
        if opened and not line.strip():
            break
        for tag in _TAG.finditer(line):
            text, done = text + html.unescape(line[done : tag.start()]), tag.end()
            name = (tag["name"] or "p").upper()
            if _STRUCTURE.fullmatch(name.lower()) or tag[0].endswith("/>"):
                text += "\n"
            elif not tag["closes"] and name != "END":
                stated = _TYPE.search(tag["attributes"] or "")
                kind = stated[1] if stated else tag["name"].removeprefix("START:")
                opened.append(("END" if name.startswith("START") else name, kind, len(text), number))
            elif opened and opened[-1][0] == name:
                _, kind, start, _ = opened.pop()
                marks.append(Mark(start, len(text), kind))
            else:
                raise reading.error(f"{tag[0][:40]} closes a tag that is not open. Mend the line.", number)
        text += html.unescape(line[done:]) + "\n"
        if not opened:
            add_marked_text(reading, MarkedText(first_line, text, marks))
            text, marks, first_line = "", [], number + 1
    if opened:
        raise reading.error(f"the tag of a name of the type {opened[0][1][:40]} never closes. Close it.", opened[0][3])
