"""The keys, tokens and sentence ends that models of format 1 were trained with. Never change what these give."""

import unicodedata
from collections.abc import Iterator, Set

import regex

INVISIBLE = "\u00ad\u200b\u200c\u200d\u2060\ufeff"
"""Joiners and their kin: they shape a word or hint at a break in it, and never split it."""

_LETTER = r"\p{L}\p{M}\p{Nd}"
WORD_CHARACTER = rf"[{_LETTER}{INVISIBLE}]"
_WORD = rf"[{_LETTER}]{WORD_CHARACTER}*+(?:(?<=\d)[.,:/-]\d{WORD_CHARACTER}*+)*+"
_SYMBOL = r"[^\s\p{Cc}\p{Cf}][\ufe0e\ufe0f]?"
TOKEN = regex.compile(rf"{_WORD}|\.{{2,}}|{_SYMBOL}")

_ATOMIC_LETTERS = {
    "\u09a4\u09cd\u200d": "\u09ce",
    "\u0d23\u0d4d\u200d": "\u0d7a",
    "\u0d28\u0d4d\u200d": "\u0d7b",
    "\u0d30\u0d4d\u200d": "\u0d7c",
    "\u0d32\u0d4d\u200d": "\u0d7d",
    "\u0d33\u0d4d\u200d": "\u0d7e",
}
"""Khanda ta and the chillus, which Unicode first wrote with a joiner and later gave code points. NFC joins none."""

_VARIANT = regex.compile(rf"{'|'.join(_ATOMIC_LETTERS)}|[{INVISIBLE}]|[^\D0-9]")
_MAY_VARY = regex.compile(rf"[{INVISIBLE}\d]")

SHORTEST_UNSPACED_END = 5
"""Characters that a word needs for a full stop with no space after it to end a sentence: shorter ones are initials."""

_DANDAS = "।॥৷|۔؟。"
_QUOTES = "\"'”’»"
_ENDING = regex.compile(
    rf"(?P<mark>[.!?{_DANDAS}]++)(?P<closers>(?:[{_QUOTES})\]]++(?!{WORD_CHARACTER}))?)(?:\[\d{{1,4}}\])*+"
    r"|[\n\r\u2028\u2029]"
)
_WORD_BEFORE = regex.compile(rf"(?r)({WORD_CHARACTER}{{0,40}}) ?")


def key(word: str) -> str:
    """A word in NFC and lower case, with ASCII digits and without invisible characters."""
    if _MAY_VARY.search(word):
        word = _VARIANT.sub(_plain_form, word)
    return unicodedata.normalize("NFC", word.casefold())


def _plain_form(variant: regex.Match[str]) -> str:
    found = variant[0]
    if found in INVISIBLE:
        return ""
    return _ATOMIC_LETTERS.get(found) or str(unicodedata.decimal(found, found))


def sentence_ranges(text: str, abbreviations: Set[str] = frozenset()) -> Iterator[tuple[int, int]]:
    """Character ranges that cover `text`, one a sentence. A full stop after a key in `abbreviations` ends none."""
    start = 0
    for ending in _ENDING.finditer(text):
        if _ends_sentence(ending, text, abbreviations):
            yield start, ending.end()
            start = ending.end()
    yield start, len(text)


def _ends_sentence(ending: regex.Match[str], text: str, abbreviations: Set[str]) -> bool:
    mark = ending["mark"]
    if not mark or mark[-1] in _DANDAS:
        return True
    if mark[-1] in "!?":
        return not ending["closers"]
    if mark != ".":
        return False
    before = _WORD_BEFORE.match(text, 0, ending.start())
    word = key(before[1]) if before else ""
    if word in abbreviations or (len(word) == 1 and word.isalpha()):
        return False
    following = text[ending.end() : ending.end() + 1]
    return not following.strip() or (len(word) >= SHORTEST_UNSPACED_END and not word[-1].isascii())
