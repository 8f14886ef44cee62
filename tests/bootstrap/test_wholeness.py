import numpy as np
import pytest

from naamkosh.bootstrap.default.phrases import Found
from naamkosh.bootstrap.default.wholeness import discount_parts
from naamkosh.resources.morphology.lexicon import Lexicon
from naamkosh.resources.morphology.stems import Stemmed
from naamkosh.text.corpus import Corpus
from naamkosh.text.endings import NO_ENDINGS


def mentions(*stretches):
    starts, ends = np.array(stretches).T
    return Found(starts, ends, np.ones(len(starts), int), np.ones(len(starts), np.float32))


def test_a_name_scores_by_how_often_it_stands_by_itself():
    corpus = Corpus.of([["jawahar", "lal", "nehru"]] * 3 + [["jawahar", "lal"], ["patel"]])
    text = Stemmed(corpus, Lexicon.learn(corpus, NO_ENDINGS), {})
    sure = mentions((0, 3), (3, 6), (6, 9), (9, 11), (11, 12))
    found = mentions((0, 3), (9, 11), (11, 12), (2, 3))
    assert discount_parts(text, found, sure).scores.tolist() == pytest.approx([1, 0.25**0.5, 1, 0])
