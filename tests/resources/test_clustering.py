import numpy as np
import pytest

from naamkosh.bootstrap import induce_patterns
from naamkosh.bootstrap.methods import Ekbal2008
from naamkosh.ner.training.resources import Resources
from naamkosh.resources.clustering import clusters, important_words
from naamkosh.resources.clustering.kmeans import k_means
from naamkosh.resources.clustering.neighbours import by_frequency
from naamkosh.resources.clustering.word_classes import WordClasses, learn_word_classes
from naamkosh.text.corpus import Corpus
from naamkosh.text.mentions import Mentions
from naamkosh.text.spans import Span

SENTENCES = [
    *[(f"Mr {name} said so", [Span(1, 2, "PER")]) for name in ("ram", "sita", "hari", "gita")],
    *[(f"in {name} city now", [Span(1, 2, "LOC")]) for name in ("agra", "pune", "goa")],
    *[(f"in {name} town now", [Span(1, 2, "LOC")]) for name in ("agra", "pune", "goa")],
    ("we said so", []),
    ("goa", [Span(0, 1, "LOC")]),
]
CORPUS = by_frequency(Corpus.of(text.split() for text, _ in SENTENCES))
MENTIONS = Mentions.of(CORPUS, [spans for _, spans in SENTENCES])


def test_type_shares_are_the_papers_fractions():
    shares = dict(zip(CORPUS.words, clusters.type_shares(CORPUS, MENTIONS, 1).tolist(), strict=True))
    assert shares["said"] == pytest.approx([0, 0.8, 0.2])
    assert shares["city"] == [1, 0, 0]
    assert shares["in"] == [0, 0, 1]


def test_each_clustering_joins_the_words_that_its_measure_finds_alike():
    said, so, city = clusters.by_sentences(CORPUS).of(["said", "so", "city"])
    assert said == so != city
    ram, sita, agra, unseen = clusters.by_proximal_words(CORPUS, MENTIONS).of(["ram", "sita", "agra", "unseen"])
    assert ram == sita != agra
    assert unseen is None
    city, town, said = clusters.by_nearby_names(CORPUS, MENTIONS, 1).of(["city", "town", "said"])
    assert city == town != said


def test_important_words_are_ranked_by_their_share_beside_names():
    assert important_words.for_each_type(CORPUS, MENTIONS)["PER"] == ["mr", "said", "so"]
    assert important_words.for_each_position(CORPUS, MENTIONS)[1] == ["city", "town", "said"]
    assert important_words.for_each_position(CORPUS, MENTIONS)[-2] == []
    assert set(important_words.for_all_types(CORPUS, MENTIONS, 2)) == {"in", "now"}


def test_cosine_ignores_length_and_distance_does_not():
    rows = np.array([[1, 0], [50, 0], [0, 1]], np.float32)
    short, long, other = k_means(rows, 2, 0, cosine=True)
    assert short == long != other
    short, long, other = k_means(rows, 2, 0, cosine=False)
    assert short == other != long


@pytest.mark.parametrize("labelled", [True, False])
def test_the_store_gives_back_what_was_learned(store, labelled):
    assert WordClasses.load(store) is None
    mentions = MENTIONS if labelled else Mentions.of(CORPUS, [[] for _ in SENTENCES])
    learned = learn_word_classes(CORPUS, mentions)
    learned.save(store)
    loaded = WordClasses.load(store)
    assert loaded.important_at_offset == learned.important_at_offset
    assert loaded.by_nearby_names[-1].of(CORPUS.words) == learned.by_nearby_names[-1].of(CORPUS.words)


def test_training_makes_the_classes_that_the_default_method_leaves_out(store, examples):
    induce_patterns(store, examples / "news.txt", method=Ekbal2008())
    assert WordClasses.load(store).important
    induce_patterns(store)
    assert WordClasses.load(store) is None
    assert set(Resources(store).word_classes.important_for_type) == {"LOC", "ORG", "PER"}
