"""Which format a labelled file is in, known from its opening. A known format that is not read is named."""

import re

from ...runtime.errors import StrPath, file_error
from ...runtime.json_records import is_json
from . import brat, conllu, inline_tags, record_tables, spreadsheet, ssf, word_tags

SAMPLE_LINES = 200
"""The opening lines from which the format is told."""

_UNREAD = {
    r"#FORMAT=WebAnno": "WebAnno TSV. In INCEpTION or WebAnno, export the project as CoNLL 2002",
    r"<xmi:XMI\b|\"%TYPES\"\s*:": "a UIMA CAS. In INCEpTION or WebAnno, export the project as CoNLL 2002",
    r"<GateDocument\b": "GATE's XML. In GATE, save the document as Inline XML",
    r"<TEI[\s>.]": "TEI. Write its sentences as text with tags such as <PER>…</PER> around the names",
    r"<FoLiA\b": "FoLiA. Write its tokens and their tags in two columns",
    r"<collection>\s*<source>": "BioC. Convert it to brat's format",
    r"(?i)\A\s*<(?:!doctype html|html)\b": "an HTML page. Give the labelled file itself, and not a page that shows it",
    r"\Aversion https://git-lfs": "a pointer of Git LFS. Fetch the file itself with git lfs pull",
}
_CSV_ROW = re.compile(r"""(?:"[^"]*"+|[^\s,;]*)(?:[,;] ?(?:"[^"]*"+|[^\s,;]*))+""")
_TAGGED_ROW = re.compile(r"\S+(?:\s+\S+){0,3}\s+(?:O|[BIES]-[\w-]+)\s*|\S+\t[^<>]+")
_LONGEST_ROW = 1000


def format_of(opening: str, path: StrPath) -> str:
    """The name by which `--labelled-format` knows the file's format."""
    for mark, kind in _UNREAD.items():
        if re.search(mark, opening[:1000]):
            raise file_error(path, f"this is {kind}.")
    if is_json(opening):
        return "json"
    lines = [line[:_LONGEST_ROW] for line in opening.split("\n", SAMPLE_LINES)[:SAMPLE_LINES]]
    sample = [line for line in lines if line.strip() and not line.startswith("#")]
    content = [line for line in sample if not word_tags.MARKUP.fullmatch(line)]
    if any(map(brat.SPAN_LINE.fullmatch, content)) or (not content and str(path).endswith(".ann")):
        return "brat"
    if any(map(ssf.GROUP_LINE.match, content)):
        return "ssf"
    if _most(conllu.TOKEN_LINE, content):
        return "conllu"
    if record_tables.record_layout(opening) or spreadsheet.find_header(list(enumerate(lines))):
        return "csv"
    if _most(word_tags.TAGGED_WORD, [token for line in content for token in line.split()]):
        return "csv" if _most(_CSV_ROW, content) else "word_tag"
    if inline_tags.has_inline_names(opening) and not _most(_TAGGED_ROW, content):
        return "inline"
    return "csv" if _most(_CSV_ROW, content) else "columns"


def _most(pattern: re.Pattern[str], items: list[str]) -> bool:
    return 2 * sum(bool(pattern.fullmatch(item)) for item in items) > len(items)
