"""Names read off the stems' types: people's as runs of name words, and others' as single words."""

import numpy as np

from ...resources.embeddings.subwords import Floats
from ...resources.morphology.stems import Flags, Stemmed, runs
from .company import Company
from .phrases import Found, Phrases

PART_OF_NAME = 0.35
"""A word is part of a person's name above this probability, or above `BESIDE_A_NAME` next to a surer one."""
BESIDE_A_NAME = 0.15
MAX_WORDS = 5
FAINTEST = 0.2
"""Single words below this probability are not kept at all."""


def people(text: Stemmed, belief: Floats, label: int, taken: Flags) -> Found:
    """A name scores by its words, by how surely its neighbours are no part of it, and by how often it stands whole."""
    chance = np.where(taken, 0, belief[text.ids])
    after_name, before_name = np.roll(chance * text.goes_on, 1), np.roll(chance, -1) * text.goes_on
    inside = (chance > PART_OF_NAME) | ((chance > BESIDE_A_NAME) & (np.maximum(after_name, before_name) > 0.7))
    inside &= ~text.is_ordinary[text.ids] | (chance == 1)
    initials = _initials(text, inside) & ~taken
    starts, ends = runs(inside | initials, text.goes_on)
    phrases = Phrases.of(text, starts, ends)
    words = phrases.over_words(np.add, (inside & ~initials).astype(np.float32))
    weakest = phrases.over_words(np.minimum, np.where(initials, 1, chance))
    mean = phrases.over_words(np.add, np.where(initials, 0, chance)) / words.clip(1)
    is_plain = text.is_ordinary[text.ids] | ~text.goes_on
    left = np.where(is_plain[starts - 1], 1, 0.85 - 2 * after_name[starts])
    right = np.where(
        ~text.goes_on[ends - 1] | text.is_ordinary[text.ids[ends % len(inside)]], 1, 0.85 - 2 * before_name[ends - 1]
    )
    whole = phrases.totals(left.clip(0) * right.clip(0))[phrases.ids]
    occurrences = np.where(ends - starts == 1, text.counts[text.ids[starts]], phrases.counts[phrases.ids])
    wholeness = np.minimum(whole / (occurrences + 0.25), 1) * np.where(ends - starts == 1, whole / (whole + 1), 1)
    scores = np.sqrt(weakest * mean) * np.sqrt(wholeness) * np.where(words > 3, 0.6, 1)
    found = Found(starts, ends, np.full(len(starts), label), scores.astype(np.float32))
    return found[(words > 0) & (words <= MAX_WORDS)]


def _initials(text: Stemmed, inside: Flags) -> Flags:
    """The initials, and their full stops, that lead up to a word of a name."""
    is_stop = text.among(["."])[text.ids]
    letters = text.listed("initials") | text.where(lambda stem: len(stem) == 1 and stem.isascii() and stem.isalpha())
    letters &= ~text.listed("person_prefixes")
    dotted = letters[text.ids] & np.roll(is_stop, -1)
    dotted |= inside & np.roll(is_stop & text.goes_on, -1)
    marks = (dotted | np.roll(dotted, 1) | (letters & ~text.is_grammar)[text.ids]) & text.goes_on
    starts, ends = runs(marks, text.goes_on)
    leading = inside[ends]
    return Found(starts[leading], ends[leading], starts[leading], np.zeros(0, np.float32)).covered(len(inside))


def single_words(text: Stemmed, company: Company, beliefs: Floats, labels: list[int], taken: Flags) -> Found:
    """A word scores by its type's probability, less where it is rare or mostly part of something longer."""
    best = np.array(labels)[beliefs[:, labels].argmax(axis=1)]
    chance = beliefs[np.arange(len(text)), best]
    starts = np.flatnonzero(((chance > FAINTEST) & (chance >= beliefs[:, 1:].max(axis=1)))[text.ids] & ~taken)
    stems = text.ids[starts]
    free = np.bincount(stems, minlength=len(text))
    content = (~text.is_ordinary).astype(np.float32)
    bound = np.maximum(*((side * content).max(axis=1).toarray().ravel() for side in (company.before, company.after)))
    wholeness = np.minimum(free, text.counts - (bound - 1).clip(0)) / text.counts
    scores = chance * np.sqrt(wholeness.clip(0)) * (free / (free + 0.3))
    return Found(starts, starts + 1, best[stems], scores[stems].astype(np.float32))
