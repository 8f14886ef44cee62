"""Language identification: which of the languages that have a pack a text is in.

The script narrows the choice, and naive Bayes over the packs' own words, endings and character trigrams makes it. A
text whose commonest words the chosen pack does not know is in some other language. Only that script's packs are read.
"""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, cached_property
from typing import NamedTuple

from ...text.endings import Ending, Endings
from ...text.keys import key
from ...text.tokens import is_word, words
from ..curation.clue_kinds import NOT_NAMES
from .files import ENDINGS, SETTINGS, PackFiles, clue_file
from .pack import LANGUAGES, pack_codes, pack_settings
from .scripts import is_in_script, main_script

SAMPLE_CHARACTERS = 20_000
"""Only a text's opening is read, so that a large file takes no longer."""
CLEAR_LEAD = 4.0
"""The log odds by which the words must favour a language over the next of its script."""
MOST_PER_WORD = 6.0
"""No one word counts for more log odds than this, however often it occurs."""
COMMONEST, REPEATS = 20, 4
"""A text is long if it has this many words that each occur this often. They are then mostly grammar, and not names."""
GOOD_FIT, POOR_FIT = 0.6, 0.3
"""Shares of a long text's commonest words that a pack knows. From the first it fits, and below the second never."""
POOR_COVERAGE = 0.3
"""A pack that knows less than this share of a short text's words is in doubt."""
SHARED_SCRIPT_FIT, LEAST_GRAMMAR = 0.55, 0.2
"""Where a script has no default language, these shares of a text must be known words and function words."""
CLOSED_LISTS = "function_words", "postpositions"

_START, _END = "^", "$"
_ALPHABET_SIZE, _SMOOTHING = 100, 10
"""Of the character trigram model: the letters that its prior is spread over, and that prior's weight."""
_LONGEST_WORD, _WORDS_WEIGHED = 30, 300
"""The characters read of a word, and the commonest words that are weighed. Both bound the time."""


class Identification(NamedTuple):
    """A text's language and the evidence for it."""

    code: str
    """The language, which is empty if the text is in none that has a pack."""
    script: str
    evidence: str
    """`words`; `script`, if the words are too few to tell; `nearest`, if they fit no pack well; or nothing."""


def identify_language(text: str) -> Identification:
    """Tell which of the languages that have a pack a text is in.

    Args:
        text: running text, of which only the start is read.

    Returns:
        The language's code, the script, and the evidence. The code is empty where no pack fits.

    Example:
        >>> identify_language("ఆయన గుంటూరు వెళ్లారు.")
        Identification(code='te', script='Telugu', evidence='script')
    """
    text = text[:SAMPLE_CHARACTERS]
    script = main_script(text)
    if not (candidates := packs_of_script(script)):
        return Identification("", script, "")
    counts = word_counts(text, script)
    best, lead = _likeliest(counts, candidates)
    default = next((code for code in candidates if pack_settings(code).get("default_for_script")), "")
    profile, commonest = _profile(best), [word for word, count in counts.most_common(COMMONEST) if count >= REPEATS]
    is_long = len(commonest) == COMMONEST
    fit = profile.known_share(commonest if is_long else list(counts.elements()))
    if not default:
        # Most text in this script is in none of the packs' languages, so letters and words must speak for one.
        telltale = set(pack_settings(best).get("telltale_letters", ""))
        has_letters = not telltale or not telltale.isdisjoint("".join(counts))
        is_shown = has_letters and fit >= SHARED_SCRIPT_FIT and profile.has_grammar_of(counts)
        return Identification(best, script, "words") if is_shown else Identification("", script, "")
    has_rivals = len(candidates) > 1
    if is_long:
        if fit < POOR_FIT and has_rivals:
            return Identification("", script, "")
        return Identification(best, script, "words" if fit >= GOOD_FIT else "nearest")
    if not has_rivals:
        return Identification(best, script, "script")
    is_strange = fit < POOR_COVERAGE and counts.total() >= COMMONEST
    if lead < CLEAR_LEAD:
        return Identification(default, script, "nearest" if is_strange else "script")
    return Identification(best, script, "nearest" if is_strange else "words")


def packs_of_script(script: str) -> list[str]:
    """The codes of the packs that are written in a script."""
    # Searching every pack's settings for the word is much quicker than parsing them all.
    mentioning = (code for code in pack_codes() if script.encode() in (LANGUAGES / code / SETTINGS).read_bytes())
    return [code for code in mentioning if pack_settings(code).get("script") == script] if script else []


def word_counts(text: str, script: str) -> Counter[str]:
    """How often the text has each key of a word in this script."""
    counts: Counter[str] = Counter()
    for word, count in Counter(words(text)).items():
        if is_word(word) and is_in_script(word, script):
            counts[key(word)] += count
    return counts


@cache
def closed_words(code: str) -> frozenset[str]:
    """The keys of a pack's function words and postpositions, which are quick to read."""
    return _listed(code, CLOSED_LISTS)


def _likeliest(counts: Counter[str], candidates: Sequence[str]) -> tuple[str, float]:
    """The best candidate, and its log odds against the next."""
    if len(candidates) == 1:
        return candidates[0], math.inf
    scores = dict.fromkeys(candidates, 0.0)
    for word, _ in counts.most_common(_WORDS_WEIGHED):
        logs = {code: _profile(code).log_probability(word) for code in candidates}
        for code in candidates:
            scores[code] += max(logs[code] - max(logs.values()), -MOST_PER_WORD)
    first, second, *_ = sorted(candidates, key=scores.__getitem__, reverse=True)
    return first, scores[first] - scores[second]


class _Profile:
    """A language's words as a mixture of three parts: grammar words, other listed words, and spellings."""

    def __init__(self, code: str) -> None:
        self._closed = closed_words(code)
        self._listed = self._closed | _listed(code, (*NOT_NAMES, "ordinary_words", "common_words", "initials"))
        rows = PackFiles.read(LANGUAGES / code, ENDINGS).rows(ENDINGS)
        self._endings = Endings(Ending(*map(key, cells)) for _, cells in rows)

    def log_probability(self, word: str) -> float:
        spelling = math.prod(map(self._next_character, _trigrams(word[:_LONGEST_WORD])))
        as_closed = (word in self._closed) / max(len(self._closed), 1)
        as_listed = self._knows(word) / max(len(self._listed), 1)
        return math.log((as_closed + as_listed + spelling) / 3)

    def known_share(self, keys: Sequence[str]) -> float:
        """The share of these words that are listed, bare or with an ending."""
        return sum(map(self._knows, keys)) / max(len(keys), 1)

    def has_grammar_of(self, counts: Counter[str]) -> bool:
        """Whether enough of a text is function words. Languages that share a vocabulary differ in these."""
        found = [count for word, count in counts.items() if word in self._closed]
        return len(found) >= 2 and sum(found) >= LEAST_GRAMMAR * counts.total()

    def _knows(self, word: str) -> bool:
        return bool(self._endings.look_up(word, self._listed))

    @cached_property
    def _ngrams(self) -> Counter[str]:
        """How often the listed words have each run of one, two and three characters. The empty run counts them all."""
        trigrams = Counter(trigram for word in self._listed for trigram in _trigrams(word))
        ngrams: Counter[str] = Counter()
        for trigram, count in trigrams.items():
            for run in trigram, trigram[1:], trigram[2:], "":
                ngrams[run] += count
        ngrams[_START] = ngrams[_START * 2] = len(self._listed)
        return ngrams

    def _next_character(self, trigram: str) -> float:
        """The probability of a trigram's last character after the others, smoothed towards shorter contexts."""
        probability = 1 / _ALPHABET_SIZE
        for run in trigram[2:], trigram[1:], trigram:
            probability = (self._ngrams[run] + _SMOOTHING * probability) / (self._ngrams[run[:-1]] + _SMOOTHING)
        return probability


@cache
def _profile(code: str) -> _Profile:
    return _Profile(code)


def _listed(code: str, lists: Iterable[str]) -> frozenset[str]:
    files = PackFiles.read(LANGUAGES / code, *map(clue_file, lists))
    return frozenset(key(" ".join(entry for name in files.texts for entry in files.entries(name))).split())


def _trigrams(word: str) -> Iterator[str]:
    padded = f"{_START * 2}{word}{_END}"
    return (padded[start : start + 3] for start in range(len(padded) - 2))
