"""What the rest of a document says about each token, once a first pass has tagged it.

A name that is plain in one sentence is found in the others, and a word that often stands beside names shows new ones.
Nothing crosses from one document to another, so a document's names do not depend on what it was tagged with.
"""

from collections.abc import Sequence

import numpy as np

from ...runtime.arrays import Floats
from ...text.corpus import Corpus, Integers

SUFFIX_LENGTH = 3
"""Characters. Words that end alike are mostly the same part of speech."""
MOST_COUNTED = 12
"""Higher counts read as this one, so that a very long document looks like those that the weights were fitted on."""


def document_evidence(
    corpus: Corpus, cores: Sequence[str], stems: Sequence[tuple[str, str]], beliefs: Floats
) -> Floats:
    """A row for each token, of the mean `beliefs` of the document's other tokens that resemble it in each way.

    The ways are: the same word, the same stem, and for other words the same word before, after, or the same suffix.
    `cores` and `stems` are given for each distinct word, and `beliefs` for each token.
    """
    sentence_lengths = np.diff(corpus.bounds)
    documents = np.repeat(corpus.document_of(np.arange(corpus.sentence_count)), sentence_lengths)
    spelt = _numbered([*cores, *(stem for pair in stems for stem in pair)])
    word = _groups(documents, spelt[corpus.ids])
    before = np.where(corpus.starts_sentence[:-1], -1 - documents, np.roll(word, 1))
    after = np.where(corpus.starts_sentence[1:], -1 - documents, np.roll(word, -1))
    suffix = _numbered([core[-SUFFIX_LENGTH:] for core in cores])[corpus.ids]
    values = np.column_stack([beliefs, np.ones(len(corpus), np.float32)])

    of_word = _sums(word, values)
    columns = [_means(of_word - values), _means(_of_relatives(corpus, documents, spelt, values) - of_word)]
    for neighbour in before, after:
        of_pair = _sums(_groups(neighbour, word), values)
        columns.append(_means(_sums(_groups(neighbour, 0 * word), values) - of_pair))
        # How often the pair recurs, and its share of the word's other tokens: a name's words stay together.
        columns += [_scaled(of_pair[:, -1:] - 1), (of_pair[:, -1:] - 1) / of_word[:, -1:]]
    columns.append(_means(_sums(_groups(documents, suffix), values) - of_word))
    return np.hstack(columns, dtype=np.float32)


def _of_relatives(corpus: Corpus, documents: Integers, spelt: Integers, values: Floats) -> Floats:
    """The sums over the tokens that have the same root: the shortest of a word's stems that stands in its document."""
    own = spelt[: len(corpus.words)][corpus.ids]
    of_documents = documents.astype(np.int64) * len(spelt)
    present, root = np.unique(of_documents + own), own
    for stem in spelt[len(corpus.words) :].reshape(-1, 2)[corpus.ids].T:
        codes = of_documents + stem
        root = np.where(present[np.searchsorted(present, codes) % len(present)] == codes, stem, root)
    last = spelt[len(corpus.words) + 1 :: 2][corpus.ids]
    by_root, by_stem = _sums(_groups(documents, root), values), _sums(_groups(documents, last), values)
    return np.where(by_root[:, -1:] >= by_stem[:, -1:], by_root, by_stem)


def _numbered(strings: Sequence[str]) -> Integers:
    numbers: dict[str, int] = {}
    return np.array([numbers.setdefault(string, len(numbers)) for string in strings])


def _groups(first: Integers, second: Integers) -> Integers:
    """A number from 0 for each distinct pair."""
    return np.unique((first.astype(np.int64) << 32) + second, return_inverse=True)[1]


def _sums(groups: Integers, values: Floats) -> Floats:
    """For each token, the sum of its group's rows."""
    return np.column_stack([np.bincount(groups, column).astype(np.float32) for column in values.T])[groups]


def _means(sums: Floats) -> Floats:
    """Means that are drawn towards 0 where the tokens are few, then their count."""
    counts = sums[:, -1:]
    return np.hstack([sums[:, :-1] / (counts + 0.5), _scaled(counts)])


def _scaled(counts: Floats) -> Floats:
    """Counts on a logarithmic scale from 0 to 1."""
    scaled: Floats = np.log1p(counts.clip(0, MOST_COUNTED)) / np.log1p(MOST_COUNTED, dtype=np.float32)
    return scaled
