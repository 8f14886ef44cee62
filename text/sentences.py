"""The sentence splitter. A line end always ends a sentence."""

from collections.abc import Iterable, Iterator, Set

import regex

from .initials import ABBREVIATIONS, INITIALS, is_closed_syllable, is_initial, is_short_form
from .keys import letter_key
from .tokens import REST_OF_URL, TOKEN, WORD_CHARACTER, Token

MAX_SENTENCE_LENGTH = 250
"""Tokens. Text without punctuation is cut into pieces of this length."""
SHORTEST_UNSPACED_END = 5
"""Characters that a word needs for a full stop with no space after it to end a sentence: shorter ones are initials."""
LONGEST_CUT_WORD = 6
"""Letters. A capitalised word up to this length is an abbreviation if a small letter follows its full stop."""

_TERMINALS = r"\p{Sentence_Terminal}৷|།"
"""Unicode's, the two characters that are typed for a danda, and the Tibetan shad."""
_URDU_FULL_STOP = "۔"
_QUOTES = "\"'”’»"
_ENDING = regex.compile(
    rf"(?=[{_TERMINALS}:\n\r\u2028\u2029])(?:(?P<url>{REST_OF_URL})"
    rf"|(?P<mark>[{_TERMINALS}]++)(?P<closers>(?:[{_QUOTES})\]]++(?!{WORD_CHARACTER}))?)(?:\[\d{{1,4}}\])*+"
    r"|[\n\r\u2028\u2029])"
)
_WORD_BEFORE = regex.compile(rf"(?r)(?P<apostrophe>\p{{L}}['’])?(?P<word>{WORD_CHARACTER}{{0,40}}) ?")
_CONSONANTS = regex.compile(r"(?i)[b-df-hj-np-tv-xz]{2,4}")
"""A contraction such as `Mfg` or `Bldg`."""
_SMALL_LETTER = regex.compile(r" \p{Ll}++(?!\p{Lu})")
_INITIAL_BEFORE = regex.compile(rf"(?r)({WORD_CHARACTER}{{1,40}})[.{_URDU_FULL_STOP}] ?")
_INITIAL_AFTER = regex.compile(rf" ?({WORD_CHARACTER}{{1,40}})[.{_URDU_FULL_STOP}]")


def sentence_ranges(
    text: str, abbreviations: Set[str] = frozenset(), *, knows_short_forms: bool = True
) -> Iterator[tuple[int, int]]:
    """Character ranges that cover `text`, one a sentence. A full stop after a key in `abbreviations` ends none.

    Without `knows_short_forms`, only initials and titles are known beside those, as models of format 2 have it.
    """
    start = 0
    for ending in _ENDING.finditer(text):
        if _ends_sentence(ending, text, abbreviations, knows_short_forms):
            yield start, ending.end()
            start = ending.end()
    yield start, len(text)


def sentence_words(text: str, abbreviations: Set[str] = frozenset()) -> Iterator[list[str]]:
    """The words of each sentence."""
    return words_in_ranges(text, sentence_ranges(text, abbreviations), TOKEN)


def sentence_tokens(text: str, abbreviations: Set[str] = frozenset()) -> Iterator[list[Token]]:
    """The tokens of each sentence, with their offsets in `text`."""
    return tokens_in_ranges(text, sentence_ranges(text, abbreviations), TOKEN)


def words_in_ranges(text: str, ranges: Iterable[tuple[int, int]], token: regex.Pattern[str]) -> Iterator[list[str]]:
    """The matches of `token` in each range of `text`, in pieces of at most `MAX_SENTENCE_LENGTH`."""
    for start, end in ranges:
        found = token.findall(text[start:end])
        for first in range(0, len(found), MAX_SENTENCE_LENGTH):
            yield found[first : first + MAX_SENTENCE_LENGTH]


def tokens_in_ranges(text: str, ranges: Iterable[tuple[int, int]], token: regex.Pattern[str]) -> Iterator[list[Token]]:
    """As `words_in_ranges`, with each word's offsets in `text`."""
    for start, end in ranges:
        matches = token.finditer(text[start:end])
        found = [Token(match[0], start + match.start(), start + match.end()) for match in matches]
        for first in range(0, len(found), MAX_SENTENCE_LENGTH):
            yield found[first : first + MAX_SENTENCE_LENGTH]


def _ends_sentence(ending: regex.Match[str], text: str, abbreviations: Set[str], knows_short_forms: bool) -> bool:
    if not (mark := ending["mark"]):
        return not ending["url"]
    if mark[-1] in "!?":
        return not ending["closers"]
    if mark not in (".", _URDU_FULL_STOP):
        return mark[-1] != "."
    before = _WORD_BEFORE.match(text, 0, ending.start())
    assert before is not None
    word = letter_key(before["word"])
    if not before["apostrophe"]:
        if is_initial(word) or (mark == "." and (word in abbreviations or word in ABBREVIATIONS)):
            return False
        if word in INITIALS and _is_beside_initial(text, before.start(), ending.end()):
            return False
        if knows_short_forms and mark == "." and _is_abbreviation(before["word"], word, text, ending.end()):
            return False
    if mark == _URDU_FULL_STOP:
        return True
    following = text[ending.end() : ending.end() + 1]
    return not following.strip() or (len(word) >= SHORTEST_UNSPACED_END and not word[-1].isascii())


def _is_abbreviation(written: str, word: str, text: str, end: int) -> bool:
    """Whether a word is one by itself, or by what follows its full stop at `end`. `word` is its key."""
    if is_short_form(word):
        return True
    if written.istitle():
        return bool(
            _CONSONANTS.fullmatch(written) or (len(word) <= LONGEST_CUT_WORD and _SMALL_LETTER.match(text, end))
        )
    following = is_closed_syllable(word) and _INITIAL_AFTER.match(text, end)
    return bool(following and is_initial(letter_key(following[1])))


def _is_beside_initial(text: str, start: int, end: int) -> bool:
    """A word that can be either a letter's name or a sentence's last, as `आई` can, is told by its neighbours."""
    neighbours = _INITIAL_BEFORE.match(text, 0, start), _INITIAL_AFTER.match(text, end)
    return any(found and is_initial(letter_key(found[1])) for found in neighbours)
