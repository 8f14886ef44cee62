"""Pairs of spellings of one word, without labels: from the dumps' links, and from the words that neighbour each other.

Two phrases of two words probably say the same thing if they share a rare word and their other words are alike. Both
words then make pairs, the second without being asked that its own consonants agree.
"""

import html
import random
from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cache
from itertools import chain, compress, pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np
import regex
from rapidfuzz.distance import Indel

from naamkosh.resources.fuzzy.alignment import EditScores, align
from naamkosh.resources.fuzzy.alphabet import coarse, spell
from naamkosh.runtime.reading import open_text

from ...harness import DATA, raw_files

Pair = tuple[str, str]
Phrases = set[tuple[str, str]]

HINDI_TITLES = DATA / "names" / "hi_dbpedia-types.tsv"
LINKED_DUMPS = "bnwiki-head", "mrwiki-head"
LATIN_DUMPS = *LINKED_DUMPS, "enwiki-head", "hawiki-2015"
RAW_CHARACTERS = 4_000_000
"""Of each language's text."""
LEAST_ANCHOR, MOST_COMPARISONS = 3, 4000
"""A shared word is rare if its skeleton has this many letters, and it brings no more pairs of phrases than this."""
ANCHOR_LIKENESS, LEAST_LIKENESS = 0.88, 0.66
"""Of the shared words' keys, and of the other words'. Below these, most pairs are different words."""
SPLIT = 0.12
"""The share of long words that get a space, since scripts differ in where they part a compound."""

_LINK = regex.compile(r"\[\[([^\[\]|:#{}\n]+)(?:\|([^\[\]|{}<'\n]+))?\]\]")
_REDIRECT = regex.compile(r'<title>([^<:]+)</title>\s*<ns>0</ns>\s*<id>\d+</id>\s*<redirect title="([^":]+)"')
_WORD = r"[\p{L}\p{M}\u200c\u200d]+"
_WORDS = regex.compile(rf"{_WORD}(?: {_WORD})+")
_CAPITALISED = regex.compile(r"\b[A-Z][a-z]+(?:[ _][A-Z][a-z]+)+")


class WordPairs(NamedTuple):
    """Pairs of phrases that agree word for word, and the vocabulary that has the second phrases' words."""

    phrases: list[Pair]
    vocabulary: list[str]

    @property
    def pairs(self) -> list[Pair]:
        """Each word once, with the other spelling that it has most often."""
        votes = Counter(pair for phrase in self.phrases for pair in _word_by_word(phrase) if pair[0] != pair[1])
        return _shuffled(dict(sorted(votes, key=lambda pair: (votes[pair], pair))).items())

    def sifted(self, edits: EditScores, share: float) -> "WordPairs":
        """Without this share of the phrases: those whose worst word aligns worst."""
        words = [_word_by_word(phrase) for phrase in self.phrases]
        ones, others = (spell(side)[0] for side in zip(*chain.from_iterable(words), strict=True))
        scores = align(ones, others, edits, lambda word: -99) / np.add([*map(len, ones)], [*map(len, others)])
        worst = np.minimum.reduceat(scores, np.cumsum([0, *map(len, words[:-1])]))
        return self._replace(phrases=list(compress(self.phrases, worst >= np.quantile(worst, share))))


def _word_by_word(phrases: Pair) -> list[Pair]:
    return list(zip(*map(str.split, phrases), strict=True))


def sometimes_split(word: str, chance: random.Random) -> str:
    places = [
        at for at in range(3, len(word) - 2) if word[at].isalpha() and regex.match(r"\P{InSC=Virama}", word[at - 1])
    ]
    if not places or chance.random() > SPLIT:
        return word
    return f"{word[: (at := chance.choice(places))]} {word[at:]}"


def hindi_titles() -> list[str]:
    return [line.split("\t")[0] for line in HINDI_TITLES.read_text("utf-8").splitlines()]


@cache
def wikitext(dump: str) -> str:
    return html.unescape(_read(DATA / "wiki" / "real" / f"{dump}.xml.bz2"))


@cache
def links(dump: str) -> tuple[list[Pair], list[str]]:
    """A dump's redirects and link texts, each with its target, and all the titles that it links to."""
    found = [(text.strip(), title.strip()) for title, text in _LINK.findall(wikitext(dump))]
    found += _REDIRECT.findall(wikitext(dump))
    pairs = {(text, title) for text, title in found if text and text != title and not title.isascii()}
    return sorted(pairs), sorted({title for _, title in found if not title.isascii()})


def word_pairs() -> dict[str, WordPairs]:
    """The pairs of each kind, by its name."""
    titles = _phrases("\n".join(hindi_titles()))
    hindi = titles | _raw_phrases("hi")
    linked = {dump: _phrases("\n".join(links(dump)[1])) for dump in LINKED_DUMPS}
    runs = (run.replace("_", " ") for dump in LATIN_DUMPS for run in _CAPITALISED.findall(wikitext(dump)))
    latin, urdu = _phrases("\n".join(runs)), _raw_phrases("ur")
    tamil, telugu = _raw_phrases("ta"), _raw_phrases("te")
    kinds = {
        "Latin to Hindi": neighbours(latin, hindi),
        "Latin to Bengali": neighbours(latin, linked["bnwiki-head"]),
        "Latin to Marathi": neighbours(latin, linked["mrwiki-head"]),
        "Latin to Urdu": neighbours(latin, urdu),
        "Latin to Tamil": neighbours(latin, tamil),
        "Latin to Telugu": neighbours(latin, telugu),
        "Urdu to Hindi": neighbours(urdu, hindi),
        "Hindi to Hindi": neighbours(hindi - titles, titles),
        "Marathi to Hindi": neighbours(linked["mrwiki-head"], hindi),
        "Bengali to Hindi": neighbours(linked["bnwiki-head"], hindi),
        "Tamil to Hindi": neighbours(tamil, hindi),
        "Telugu to Hindi": neighbours(telugu, titles),
    }
    for dump in LINKED_DUMPS:
        kinds[f"links of {dump}"] = WordPairs(_respelt_words(links(dump)[0]), _vocabulary(linked[dump]))
    return kinds


def neighbours(sources: Phrases, targets: Phrases) -> WordPairs:
    """The phrases of the two sets that share a word's skeleton and are alike, and their words."""
    keys = _keys(_vocabulary(sources | targets))
    by_anchor: tuple[dict[tuple[int, bytes], list[Pair]], ...] = defaultdict(list), defaultdict(list)
    for phrases, found in zip((sources, targets), by_anchor, strict=True):
        for phrase in phrases:
            for side in 0, 1:
                if len(keys[phrase[side]][0]) >= LEAST_ANCHOR and len(keys[phrase[1 - side]][1]) > 1:
                    found[side, keys[phrase[side]][0]].append(phrase)

    @cache
    def likeness(word: str, other: str) -> float:
        return _likeness(keys[word], keys[other])

    alike = set()
    for side, anchor in by_anchor[0].keys() & by_anchor[1].keys():
        ones, others = (found[side, anchor] for found in by_anchor)
        for one in ones if len(ones) * len(others) <= MOST_COMPARISONS else ():
            near = [each for each in others if likeness(one[side], each[side]) >= ANCHOR_LIKENESS and each != one]
            score, other = max(((likeness(one[1 - side], each[1 - side]), each) for each in near), default=(0, one))
            # The more words were compared, and the shorter they are, the more easily two are alike by chance.
            chance = 0.02 * len(near) ** 0.5 + 1.2 / len(keys[one[1 - side]][1]) ** 2
            if score >= min(LEAST_LIKENESS + chance, 1) and not any(map(is_inflected, one, other)):
                alike.add((one, other))
    return WordPairs(_shuffled((" ".join(one), " ".join(other)) for one, other in alike), _vocabulary(targets))


def _respelt_words(pairs: Iterable[Pair]) -> list[Pair]:
    """The words that differ, and are alike, in pairs of names with equally many."""
    split = ((one.split(), other.split()) for one, other in pairs)
    words = {pair for one, other in split if len(one) == len(other) for pair in zip(one, other, strict=True)}
    words = {pair for pair in words if regex.fullmatch(_WORD, "".join(pair)) and pair[0] != pair[1]}
    words = {pair for pair in words if not is_inflected(*pair)}
    keys = _keys(sorted({word for pair in words for word in pair}))
    return _shuffled(pair for pair in words if _likeness(keys[pair[0]], keys[pair[1]]) >= LEAST_LIKENESS)


def is_inflected(one: str, other: str) -> bool:
    """Whether one word is the other with an ending."""
    short, long = sorted((one, other), key=len)
    return len(long) > len(short) + (long[-1] == short[-1]) and long.startswith(short[:-1])


def _keys(words: list[str]) -> dict[str, tuple[bytes, bytes]]:
    spellings = spell(words)[0]
    return dict(zip(words, zip(coarse(spellings, "skeleton"), coarse(spellings, "outline"), strict=True), strict=True))


def _likeness(one: tuple[bytes, bytes], other: tuple[bytes, bytes]) -> float:
    return (Indel.normalized_similarity(one[0], other[0]) + Indel.normalized_similarity(one[1], other[1])) / 2


def _phrases(text: str) -> Phrases:
    return {phrase for run in _WORDS.findall(text) for phrase in pairwise(run.split(" "))}


def _raw_phrases(language: str) -> Phrases:
    files = raw_files(language)
    text = "\n".join(_read(path, RAW_CHARACTERS // len(files)) for path in files)
    return {phrase for phrase in _phrases(text) if not any(map(str.isascii, phrase))}


def _read(path: Path, most: int = -1) -> str:
    with open_text(path) as file:
        return file.read(most)


def _vocabulary(phrases: Phrases) -> list[str]:
    return sorted({word for phrase in phrases for word in phrase})


def _shuffled(pairs: Iterable[Pair]) -> list[Pair]:
    listed = sorted(pairs)
    random.Random(0).shuffle(listed)
    return listed
