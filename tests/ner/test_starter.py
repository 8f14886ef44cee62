import math
import pickle
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from naamkosh.ner import Tagger
from naamkosh.ner.starter import model as starter_model
from naamkosh.ner.starter.sounds import sounds_of
from naamkosh.ner.starter.spelling import SpellingModels
from naamkosh.resources.packs.pack import load_pack, pack_codes
from naamkosh.runtime.errors import NaamkoshError
from naamkosh.text import Span

STORY = "मंत्री सुनीता वर्मा ने सोमवार को पटना में भारतीय स्टेट बैंक की नई शाखा खोली।"
NAMES = [("सुनीता वर्मा", "PER"), ("पटना", "LOC"), ("भारतीय स्टेट बैंक", "ORG")]


@pytest.fixture(scope="module")
def hindi():
    return Tagger.for_language("Hindi")


def found(names):
    return [(name.text, name.type) for name in names]


def test_it_finds_names_that_the_pack_does_not_list(hindi):
    assert found(hindi.tag(STORY)) == NAMES
    assert "धनुषधारी" not in set().union(*load_pack("hi").clues.values())
    assert found(hindi.tag("विधायक धनुषधारी यादव ने कहा कि सड़क बनेगी।")) == [("धनुषधारी यादव", "PER")]


def test_it_finds_the_packs_names_in_latin_letters(hindi):
    assert found(hindi.tag("कल Narendra Modi ने Bihar में Mobile बाँटे।")) == [("Narendra Modi", "PER"), ("Bihar", "LOC")]


@pytest.mark.parametrize("code", pack_codes())
def test_every_pack_finds_most_of_its_own_seeds(code):
    seeds = load_pack(code).seeds[::10]
    tagged = Tagger.for_language(code).tag_documents(name for name, _ in seeds)
    assert sum(found(names) == [seed] for names, seed in zip(tagged, seeds, strict=True)) > 0.7 * len(seeds)


def test_a_name_that_the_document_makes_plain_is_likelier_elsewhere(hindi):
    def belief(text):
        corpus, _ = hindi.corpus_of([text], [True])
        return hindi.label(corpus).probabilities[0, hindi.model.tag_set.names.index("S-PER")]

    doubtful = "टोप्पनो की बात सबने सुनी।"
    assert belief(f"{doubtful} विधायक सुरेश टोप्पनो ने कहा कि सड़क बनेगी। श्री टोप्पनो ने बताया।") > belief(doubtful) + 0.1


def test_a_document_does_not_depend_on_its_neighbours_or_on_the_stretches(hindi, monkeypatch):
    texts = [STORY, "", "वर्मा ने कहा। वर्मा पटना गईं।", "१२३", STORY * 3]
    alone = [hindi.tag(text) for text in texts]
    monkeypatch.setattr(starter_model, "TOKENS_AT_ONCE", 7)
    for together, own in zip(hindi.tag_documents(texts), alone, strict=True):
        assert found(together) == found(own)
        assert [name.confidence for name in together] == pytest.approx([name.confidence for name in own], abs=1e-3)


@settings(max_examples=40)
@given(st.lists(st.lists(st.text("रामपुर.-1a \n\u2028\u200d😀", max_size=50), max_size=5), max_size=4))
def test_any_tokens_give_spans_within_their_sentences(hindi, sentences):
    for words, spans in zip(sentences, hindi.tag_words(sentences), strict=True):
        assert all(0 <= span.start < span.end <= len(words) for span in spans)


def test_it_can_be_saved_and_sent_to_workers(hindi, tmp_path):
    hindi.save(tmp_path / "starter.model")
    for copy in Tagger.load(tmp_path / "starter.model"), pickle.loads(pickle.dumps(hindi)):
        assert copy.tag(STORY) == hindi.tag(STORY)


def test_a_saved_starter_whose_arrays_do_not_fit_is_refused(hindi, tmp_path):
    weights = hindi.model.weights
    damaged = replace(weights, second=replace(weights.second, tag_bias=np.zeros(1, np.float32)))
    replace(hindi, model=replace(hindi.model, weights=damaged)).save(tmp_path / "damaged.model")
    with pytest.raises(NaamkoshError, match="damaged"):
        Tagger.load(tmp_path / "damaged.model")


def test_a_language_without_a_pack_is_told_what_it_needs():
    with pytest.raises(NaamkoshError, match=r"'sw' has no pack.*naamkosh build --corpus"):
        Tagger.for_language("sw")
    assert found(Tagger.for_language("mai").tag(STORY)) == NAMES


def test_a_plain_list_of_words_is_one_sentence(hindi):
    words = ["वे", "पटना", "गए", "।"]
    assert hindi.tag_words(words) == hindi.tag_words([words]) == hindi.tag_words(iter(words)) == [[Span(1, 2, "LOC")]]
    for text in "पटना", [STORY], ["वे", ["पटना"]]:
        with pytest.raises(TypeError, match="list of words"):
            hindi.tag_words(text)


def test_a_name_sounds_alike_in_other_scripts():
    assert len(set(sounds_of("सुरेश\nসুরেশ\nసురేష్\nസുരേഷ്").split("\n"))) == 1


def test_spelling_models_favour_the_list_that_a_word_resembles():
    models = SpellingModels([["walking", "talking", "singing"], ["rampur", "kanpur", "jaipur"]])
    (place, *_), (verb, *_), empty = models.evidence(["nagpur", "working", ""])
    assert place > 0 > verb
    assert all(map(math.isfinite, empty))
