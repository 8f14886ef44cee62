"""Hard-wrapped text: noticing it, and joining its lines."""

from collections.abc import Iterable, Iterator, Set
from itertools import pairwise

import regex

from .block import Block, last_sentence_start

WIDTHS = range(16, 161)
"""The widths, in characters, at which text is wrapped."""
FULL_SHARE = 0.85
"""A line is full if the next line's first word would take it past this share of the width."""
WRAPPED_SHARE = 0.6
"""A text is wrapped if more than this share of its lines are full and end in mid-sentence."""
LINES_PER_STOP = 8
"""Headlines and lists also lack stops at their line ends, but have hardly any elsewhere."""
LONGEST_HELD = 1 << 16
"""Characters of an unfinished paragraph that wait for its end."""

_STOP = regex.compile(r"[\p{Sentence_Terminal}|৷]\p{P}*+(?=\s|$)")
_ENDS_WITH_STOP = regex.compile(r"(?r)[\p{Sentence_Terminal}|৷]\p{P}*$")
_LINE_END = r"(?>\r\n?|\n)"
_PARAGRAPH_END = regex.compile(r"(?r)\n[ \t\r]*\n|\r\r")
_BREAK = regex.compile(
    rf"(?P<hyphen>(?<=[\p{{L}}\p{{M}}\u200c])[-\u00ad\u2010])?[ \t]*+{_LINE_END}[ \t]*+(?P<empty>{_LINE_END}\s*+)?"
)


def is_wrapped(sample: str) -> bool:
    """Whether most lines fill one width and break off in the middle of a sentence."""
    lines = [line.rstrip() for line in sample.splitlines()]
    pairs = [(line, after.split()[0]) for line, after in pairwise(lines) if line and after]
    if len(pairs) < 2:
        return False
    width = sorted(len(line) for line, _ in pairs)[int(0.95 * len(pairs))]
    broken = sum(
        len(line) + 1 + len(word) > FULL_SHARE * width and not _ENDS_WITH_STOP.match(line) for line, word in pairs
    )
    has_stops = LINES_PER_STOP * len(_STOP.findall(sample)) >= len(pairs)
    return width in WIDTHS and broken > WRAPPED_SHARE * len(pairs) and has_stops


def join_lines(block: Block) -> Block:
    """The block with a space for each single line end. A word that a hyphen broke is whole again."""
    text, kept, dropped, done = block.text, list[str](), list[int](), 0
    for found in _BREAK.finditer(text):
        following = text[found.end() : found.end() + 1]
        if found["empty"] or not following:
            continue
        hyphen = found["hyphen"] or ""
        # Before a capital or a digit the hyphen belongs to the name, as in Guinea-Bissau.
        joint = "" if hyphen and following.isalpha() and not following.isupper() else hyphen or " "
        kept += text[done : found.start()], joint
        dropped += [found.start() + len(joint) - len(dropped)] * (len(found[0]) - len(joint))
        done = found.end()
    return block._replace(text="".join([*kept, text[done:]]), dropped=tuple(dropped))


def in_paragraphs(groups: Iterable[list[Block]], abbreviations: Set[str]) -> Iterator[list[Block]]:
    """The same text, with a paragraph that one group leaves unfinished moved to the next."""
    held: Block | None = None
    for blocks in groups:
        ready = []
        for block in blocks:
            if held and held.document == block.document:
                held = held._replace(text=held.text + block.text)
            else:
                ready += [held] if held else []
                held = block
        if held and (cut := _finished_length(held.text, abbreviations)):
            ready.append(held.part(0, cut))
            held = held.part(cut, len(held.text))
        yield ready
    yield [held] if held else []


def _finished_length(text: str, abbreviations: Set[str]) -> int:
    if end := _PARAGRAPH_END.search(text):
        return end.end()
    if len(text) <= LONGEST_HELD:
        return 0
    return last_sentence_start(text.replace("\n", " ").replace("\r", " "), abbreviations) or len(text)
