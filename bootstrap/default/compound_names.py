"""Names of several words that are not people's: phrases that end in a head word, and fixed phrases around a name."""

from collections.abc import Callable

import numpy as np
from scipy import sparse, special

from ...resources.embeddings.subwords import Floats
from ...resources.morphology.stems import Flags, Stemmed
from ...text.corpus import Integers
from .company import Company
from .phrases import Found, Phrases

MAX_WORDS = 7
LEAST_COUNT = 2
LEAST_FIXED_COUNT = 4
FIXED = 0.2
"""A phrase without a head word is fixed if it has this share of the occurrences of its rarer word."""
WITHOUT_A_NAME = 0.1
"""What is left of a fixed phrase's odds if neither of its words looks like a name."""

ByContext = Callable[[Company], Floats]


def headed_names(text: Stemmed, heads: Flags, namelike: Floats, by_context: ByContext, label: int) -> Found:
    """Phrases such as "... Research Council". A name starts where the words before it stop being predictable."""
    phrases = Phrases.of(text, *_stretches_before(text, np.flatnonzero(heads[text.ids]) + 1))
    starts, ends, counts = phrases.starts, phrases.ends, phrases.counts
    company = Company.of_phrases(text, phrases.ids, starts, ends, len(phrases))
    first, length = text.ids[starts[phrases.firsts]], (ends - starts)[phrases.firsts]
    context = np.zeros(len(phrases), np.float32)
    repeated = np.flatnonzero(counts >= LEAST_COUNT)
    context[repeated] = by_context(company[repeated])[:, label]
    grammar = phrases.over_words(np.add, text.is_grammar[text.ids].astype(np.float32))[phrases.firsts]
    odds = (
        0.2 * np.log(counts * counts / text.counts[first])
        + 1.1 * phrases.totals(~text.goes_on[starts - 1] | text.is_grammar[text.ids[starts - 1]]) / counts
        - 1.7 * _commonest(company.before) / counts
        - 1.1 * _commonest(company.after * (~text.is_grammar).astype(np.float32)) / counts
        + 1.2 * phrases.over_words(np.maximum, namelike[text.ids])[phrases.firsts]
        + 1.5 * np.sqrt(context)
        - 0.7 * (text.is_ordinary[first].astype(int) + (length == 2) + (length > 4) + 2 * grammar)
        - 0.7
    )
    scores = (special.expit(odds) * ~text.is_grammar[first]).astype(np.float32)
    return Found(starts, ends, np.full(len(starts), label), scores[phrases.ids])


def _commonest(neighbours: sparse.csr_array) -> Floats:
    """How often each row's commonest neighbour stands there."""
    counts: Floats = neighbours.max(axis=1).toarray().ravel()
    return counts


def _stretches_before(text: Stemmed, ends: Integers) -> tuple[Integers, Integers]:
    """Every stretch of words that ends at one of `ends`."""
    all_starts, all_ends, starts = [], [], ends - 1
    for _ in range(MAX_WORDS - 1):
        reaching = text.goes_on[starts - 1] & text.is_word[text.ids[starts - 1]]
        starts, ends = starts[reaching] - 1, ends[reaching]
        all_starts.append(starts)
        all_ends.append(ends)
    return np.concatenate(all_starts), np.concatenate(all_ends)


def fixed_names(text: Stemmed, company: Company, beliefs: Floats, by_context: ByContext, labels: list[int]) -> Found:
    """Pairs such as "New Delhi", whose words belong together and whose contexts are those of a type."""
    pairs = company.after.tocoo()
    rarer = np.minimum(text.counts[pairs.row], text.counts[pairs.col])
    usable = ~text.listed("designations", "person_prefixes") & ~text.is_grammar
    kept = (
        (pairs.data >= LEAST_FIXED_COUNT)
        & (pairs.data >= FIXED * rarer)
        & usable[pairs.row]
        & ~text.is_grammar[pairs.col]
    )
    opens = np.zeros(len(text), np.bool_)
    opens[pairs.row[kept]] = True
    starts = np.flatnonzero(opens[text.ids] & text.goes_on)
    codes = text.ids[starts].astype(np.int64) * len(text) + text.ids[starts + 1]
    starts = starts[np.isin(codes, pairs.row[kept].astype(np.int64) * len(text) + pairs.col[kept])]
    phrases = Phrases.of(text, starts, starts + 2)
    around = Company.of_phrases(text, phrases.ids, starts, starts + 2, len(phrases))
    first, second = (text.ids[starts[phrases.firsts] + offset] for offset in (0, 1))
    contexts = by_context(around)
    best = np.array(labels)[contexts[:, labels].argmax(axis=1)]
    context, inner = contexts[np.arange(len(best)), best], np.maximum(beliefs[first, best], beliefs[second, best])
    content = (~text.is_ordinary).astype(np.float32)
    bound = np.maximum(_commonest(around.before * content), _commonest(around.after * content))
    fixedness = phrases.counts / np.minimum(text.counts[first], text.counts[second])
    is_described = text.listed("location_words")[second] & (beliefs[first, best] > 0.5)
    scores = (
        np.sqrt(context * np.minimum(inner + WITHOUT_A_NAME, 1) * (1 - bound / phrases.counts))
        * fixedness**0.25
        * ~is_described
    )
    return Found(starts, starts + 2, best[phrases.ids], scores[phrases.ids].astype(np.float32))
