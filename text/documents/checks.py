"""Signs that raw text is not what its user takes it for."""

import regex

from ...runtime.errors import StrPath, file_error
from ..tokens import words
from .block import Block
from .settings import TextSettings
from .wrapping import is_wrapped

MAX_WORD_LENGTH = 10_000
"""Characters."""
MISPLACED_SHARE = 0.02
"""With this share of its words opening with a vowel sign, a text has more than slips of the keyboard."""

_MISPLACED_SIGN = regex.compile(r"(?<![\p{L}\p{M}\p{Cf}])\p{Indic_Positional_Category=Left}\p{L}[\p{L}\p{M}]*")
_TAGGED_TOKEN = regex.compile(r"\S+(?:[ \t]\S+){0,3}[ \t](?:O|[BIES]-\w+)|\d+(?:\t[^\t]*){9}")
_SPACE = regex.compile(r"\s")


def doubts_about(sample: str, settings: TextSettings) -> list[str]:
    """A warning for each fault that the opening of a file's text shows."""
    doubts, lines = [], [line.strip() for line in sample.splitlines() if line.strip()]
    misplaced = _MISPLACED_SIGN.findall(sample)
    if len(misplaced) > MISPLACED_SHARE * len(sample.split()):
        doubts.append(
            f"vowel signs stand before their letters, as in '{misplaced[0]}'. Text copied from a PDF has them in this "
            "visual order, and names in it will be missed. Take the text from its source, or read the PDF with OCR."
        )
    if 2 * sum(bool(_TAGGED_TOKEN.fullmatch(line)) for line in lines) > len(lines) > 1:
        doubts.append("it seems to have a token and its tags on each line, but is read as running text.")
    elif not settings.join_lines and is_wrapped(sample):
        doubts.append(
            "the lines seem to be hard-wrapped, so line ends cut sentences and names. --join-lines joins them."
        )
    return doubts


def check_word_lengths(block: Block, path: StrPath) -> None:
    """Refuse a word past the limit. Only text with a long stretch free of spaces has to be tokenised for this."""
    text, step = block.text, MAX_WORD_LENGTH // 2
    if all(_SPACE.search(text, start, start + step) for start in range(0, len(text) - step + 1, step)):
        return
    if len(longest := max(words(text), key=len, default="")) > MAX_WORD_LENGTH:
        place = f"at character {block.start + text.find(longest):,}"
        place += "" if block.id is None else f" of document {block.id}"
        problem = f"the word '{longest[:20]}…' {place} has over {MAX_WORD_LENGTH:,} characters, which is the limit."
        raise file_error(path, f"{problem} Take it out, or check that this is the right file.")
