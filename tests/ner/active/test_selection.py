import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from naamkosh.ner.active.doubts import find_doubts
from naamkosh.ner.active.selection import Repeats, ranked_sentences
from naamkosh.text import Span
from naamkosh.text.corpus import Corpus
from naamkosh.text.mentions import Mentions


def ranked(texts, errors, answered=()):
    corpus = Corpus.of(text.split() for text in texts)
    by_token = np.array([errors.get(word, 0) for word in corpus.words], np.float32)[corpus.ids]
    return list(ranked_sentences(corpus, by_token, np.arange(len(texts)), [text.split() for text in answered]))


def test_doubt_comes_first_and_a_word_that_was_asked_about_counts_for_less():
    assert ranked(["a b c", "X d e", "f X g", "h i Y"], {"X": 0.5, "Y": 0.4}) == [1, 3, 2, 0]


def test_of_two_with_equal_doubt_the_shorter_comes_first():
    assert ranked(["X a b c d e f g h i j k", "Y l m n o p"], {"X": 0.5, "Y": 0.5}) == [1, 0]


def test_prose_comes_before_a_list_that_has_more_doubt():
    prose = [f"the {noun} of the town is in {name} ." for noun, name in ("aX", "bb", "cc", "dd")]
    assert ranked(["P Q R S T U", *prose], {"X": 0.9} | dict.fromkeys("PQRSTU", 0.3))[0] == 1


def test_near_repeats_of_chosen_and_of_answered_sentences_are_left_out():
    village = "the village of {} has {} houses and lies on the road"
    texts = [village.format("X", 12), village.format("Y", 340), "he met Z at noon today", "Z"]
    assert ranked(texts, {"X": 0.9, "Y": 0.8, "Z": 0.1}, ["He met W at noon today"]) == [0, 3]


@given(st.lists(st.lists(st.sampled_from("abcde"), max_size=5).map(" ".join), max_size=12), st.floats(0, 1))
def test_every_sentence_is_chosen_once_or_repeats_one_that_was(texts, error):
    chosen = ranked(texts, {"a": error, "b": 0.3})
    assert len({texts[number] for number in chosen}) == len(chosen)
    repeats = Repeats(texts[number].split() for number in chosen)
    assert all(repeats.has(text.split()) for text in texts if text)


def test_a_listed_name_that_the_model_passes_over_raises_the_doubt(start):
    corpus = Corpus.of([["kip", "lop", "mr", "ann"]])
    alone, disputed = (find_doubts(corpus, start, Mentions.of(corpus, [spans])) for spans in ([], [Span(1, 2, "LOC")]))
    assert disputed.errors[1] > alone.errors[1] + 0.1
    assert disputed.proposed.by_sentence(corpus) == [[Span(3, 4, "PER")]]
