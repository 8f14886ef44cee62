"""A sentence a line, with each tag joined to its word: `word_TAG` or `word/TAG`."""

import re

from .parsed import Reading

MARKUP = re.compile(r"\s*</?\w[^<>]*>\s*")
TAGGED_WORD = re.compile(r"(.+)[_/]([A-Z][\w$:?-]*)")


def read_word_tags(reading: Reading) -> None:
    for number, line in reading.lines:
        for token in () if MARKUP.fullmatch(line) else line.split():
            if not (parts := re.fullmatch(r"(.+?)_([A-Z]+_[A-Z_]+)", token) or TAGGED_WORD.fullmatch(token)):
                parts = re.fullmatch(r"(.+)_([^_]+)", token)
            if parts:
                reading.add(number, parts[1], parts[2])
            else:
                reading.repairs["words without a tag, left out"] += 1
        reading.end_sentence()
