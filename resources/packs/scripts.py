"""Which script a text is written in. Scripts go by Unicode's names, such as `Devanagari` and `Ol_Chiki`."""

import unicodedata
from collections import Counter
from functools import cache

import regex


def main_script(text: str) -> str:
    """The script that over half of the text's letters and vowel signs are in, or nothing."""
    letters = _letters(text)
    # A character's name starts with its script's, which has up to three words.
    by_first_word: Counter[str] = Counter()
    names: dict[str, list[str]] = {}
    for letter, count in letters.most_common():
        words = unicodedata.name(letter, "?").title().split()
        by_first_word[words[0]] += count
        names.setdefault(words[0], words)
    for first_word, count in by_first_word.most_common(1):
        if 2 * count > letters.total():
            return next(filter(is_script, ("_".join(names[first_word][:size]) for size in (1, 2, 3))), "")
    return ""


def is_script(name: str) -> bool:
    """Whether Unicode has a script of this name."""
    try:
        return name.isidentifier() and bool(_pattern(name))
    except regex.error:
        return False


def script_share(text: str, script: str) -> float:
    """The share of the text's letters and vowel signs that are in this script."""
    letters = _letters(text)
    return sum(count for letter, count in letters.items() if is_in_script(letter, script)) / max(letters.total(), 1)


def is_in_script(word: str, script: str) -> bool:
    """Whether a word starts with a character of this script."""
    return bool(_pattern(script).match(word))


def _letters(text: str) -> Counter[str]:
    return Counter({each: count for each, count in Counter(text).items() if unicodedata.category(each)[0] in "LM"})


@cache
def _pattern(script: str) -> regex.Pattern[str]:
    return regex.compile(rf"\p{{Script={script}}}")
