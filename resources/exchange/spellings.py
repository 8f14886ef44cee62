"""The ways in which a name is encoded, for tools that match characters and know nothing of keys."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import cache

from ...text.corpus import Corpus
from ...text.keys import name_key
from ...text.tokens import tokenise
from ..matching.matcher import NameMatcher


def spellings_of(names: Sequence[str], texts: Iterable[Corpus] = ()) -> list[list[str]]:
    """For each name: itself, its composed forms, and each other encoding that the texts have. Capitals must agree."""
    keys = list(map(name_key, names))
    matcher, in_text = NameMatcher(keys), dict[str, dict[tuple[str, ...], None]]()
    for corpus in texts:
        found = matcher.find_all(corpus)
        for start, end, entry in zip(found.starts.tolist(), found.ends.tolist(), found.type_ids.tolist(), strict=True):
            in_text.setdefault(found.types[entry], {})[tuple(corpus.words_between(start, end))] = None
    spellings = []
    for name, key in zip(names, keys, strict=True):
        normal = unicodedata.normalize("NFC", name)
        respelt = (_respelt(name, words) for words in in_text.get(key, ()))
        spellings.append(list(dict.fromkeys([name, normal, _precomposed(normal), *respelt])))
    return spellings


def _respelt(name: str, words: Sequence[str]) -> str:
    """The name with these words in the place of its own, and its own spacing. Words that do not fit change nothing."""
    tokens = tokenise(name)
    if [token.text.islower() for token in tokens] != [word.islower() for word in words]:
        return name
    for token, word in reversed(list(zip(tokens, words, strict=True))):
        name = name[: token.start] + word + name[token.end :]
    return name


def _precomposed(name: str) -> str:
    letters, pattern = _excluded_letters()
    return pattern.sub(lambda found: letters[found[0]], name)


@cache
def _excluded_letters() -> tuple[dict[str, str], re.Pattern[str]]:
    """The letters that NFC takes apart although keyboards type them whole, such as Bengali's ya with a nukta."""
    forms = ((unicodedata.normalize("NFC", letter), letter) for letter in map(chr, range(0x2000)) if letter.isalpha())
    letters = {apart: letter for apart, letter in forms if len(apart) > 1}
    return letters, re.compile("|".join(letters))
