"""The parts of --encoder and --teacher that need no pretrained model."""

import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from naamkosh.ner import Recipe, train_ner
from naamkosh.ner.decoding.labelling import Labelling
from naamkosh.ner.decoding.lattice import Lattice, forward_backward, only_admissible
from naamkosh.ner.decoding.packing import Packing
from naamkosh.ner.decoding.tags import TagSet
from naamkosh.ner.encoder import checkpoint
from naamkosh.ner.encoder.cache import VectorCache, keeping_vectors
from naamkosh.ner.encoder.classifier import TokenClassifier
from naamkosh.ner.encoder.sample import draw_sentences
from naamkosh.ner.encoder.second_opinion import pooled
from naamkosh.ner.encoder.windows import piece_windows
from naamkosh.ner.teaching.soft_targets import expected_transitions, labelling_of, soft_targets
from naamkosh.ner.teaching.teacher_names import scored_names
from naamkosh.runtime.errors import NaamkoshError
from naamkosh.runtime.progress import time_left
from naamkosh.text.corpus import Corpus
from naamkosh.text.mentions import Mentions
from naamkosh.text.schemes import parse_tag
from naamkosh.text.spans import Sentence, Span


@given(st.integers(0, 2000), st.integers(1, 300))
def test_windows_keep_each_piece_once_with_its_context(length, size):
    windows = piece_windows(length, size)
    assert [piece for window in windows for piece in range(window.first, window.last)] == list(range(length))
    for start, first, last, end in windows:
        assert end - start == min(size, length)
        assert 0 <= start <= max(first - size // 8, 0)
        assert length >= end >= min(last + size // 8, length)


@given(st.lists(st.lists(st.sampled_from("ab"), max_size=7), max_size=40), st.integers(1, 60))
def test_a_sample_has_no_sentence_twice_and_lies_in_a_larger_one(lines, tokens):
    corpus = Corpus.of(lines)
    small, large = (draw_sentences(corpus, np.ones(len(lines)), size, 0).tolist() for size in (tokens, 2 * tokens))
    assert len({tuple(lines[number]) for number in large}) == len(large)
    assert set(small) <= set(large)
    assert min(tokens, sum(map(len, set(map(tuple, lines))))) <= sum(len(lines[at]) for at in small) < tokens + 7


def random_labelling(tag_set, lengths, seed):
    random, corpus = np.random.default_rng(seed), Corpus.of(["w"] * length for length in lengths)
    transitions = only_admissible(random.normal(size=tag_set.admissible.shape), tag_set.admissible)
    scores = random.standard_normal((len(corpus), len(tag_set)), np.float32)
    return Labelling(corpus, tag_set, Lattice(scores, transitions, corpus.bounds))


@given(st.lists(st.integers(1, 5), min_size=1, max_size=4), st.integers(0, 99), st.sampled_from(["BIO", "BIOES"]))
def test_soft_targets_are_probabilities_whose_transitions_agree_with_them(lengths, seed, scheme):
    teacher = random_labelling(TagSet.for_types(["MISC", "PER"], scheme), lengths, seed)
    pupil = TagSet.for_types(["NEL", "NEP"])
    targets = soft_targets(teacher, pupil)
    assert targets.sum(axis=1) == pytest.approx(1, abs=1e-4)
    people = teacher.probabilities[:, teacher.tag_set.type_ids == 1].sum(axis=1)
    assert targets[:, pupil.type_ids == 1].sum(axis=1) == pytest.approx(people, abs=1e-4)
    assert not targets[:, pupil.type_ids == 0].any()
    batch = Packing(teacher.corpus.bounds[:-1], np.array(lengths))
    counts = expected_transitions(targets[batch.positions], pupil, batch)
    assert not counts[~pupil.admissible].round(4).any()
    for axis in 0, 1:
        assert counts.sum(axis=axis)[:-1] == pytest.approx(targets.sum(axis=0), abs=1e-3)


def test_sure_targets_give_the_transitions_of_their_path():
    labelling = random_labelling(TagSet.for_types(["PER"]), [4, 2], 0)
    batch, tag_set = Packing(labelling.corpus.bounds[:-1], np.array([4, 2])), labelling.tag_set
    sure = np.eye(len(tag_set), dtype=np.float32)[labelling.tags[batch.positions]]
    path = forward_backward(30 * sure, only_admissible(0, tag_set.admissible), batch).transitions
    assert expected_transitions(sure, tag_set, batch) == pytest.approx(path, abs=1e-4)


@pytest.mark.parametrize(
    "tags",
    [
        "B-PER I-PER O B-LOC B-LOC",
        "I-PER I-PER O I-LOC I-LOC",
        "B-PER L-PER O U-LOC U-LOC",
        "B-PER E-PER O S-LOC S-LOC",
        "PER PER O LOC LOC",
    ],
)
def test_a_classifier_is_read_in_any_scheme(tags):
    labels, corpus = sorted(set(tags.split())), Corpus.of([["Asha", "Rao", "in", "Goa"], ["Pune"]])
    sure = np.eye(len(labels), dtype=np.float32)[list(map(labels.index, tags.split()))]
    labelling = TokenClassifier(None, list(map(parse_tag, labels))).labelling(sure, corpus)
    assert labelling.mentions.by_sentence(corpus) == [[Span(0, 2, "PER"), Span(3, 4, "LOC")], [Span(0, 1, "LOC")]]


def test_a_taggers_names_are_pooled_where_it_read_and_carried_to_the_same_phrase():
    corpus = Corpus.of([["Goa", "Bus", "Tata"], ["Goa", "Bus", "Pune", "Tata"]])
    spans = [[Span(0, 1, "LOC"), Span(1, 2, "LOC")], [Span(0, 1, "LOC"), Span(1, 2, "LOC"), Span(3, 4, "ORG")]]
    tag_set, read = TagSet.for_types(["LOC"], "BIO"), np.array([1])
    labelling = labelling_of(np.eye(3, dtype=np.float32)[[1, 0, 1, 0]], tag_set, corpus.select(read))
    found = pooled(corpus, Mentions.of(corpus, spans).scored(0.6), read, labelling)
    assert found.starts.tolist() == [0, 1, 3, 4, 5, 6]
    assert found.scores == pytest.approx([0.7, 0.45, 0.8, 0.3, 0.5, 0.6])


def test_a_teachers_name_scores_by_the_share_of_its_occurrences_that_were_tagged():
    corpus = Corpus.of([["May", "met", "May", "Lee"], ["May", "ends"], ["Lee"], ["Lee"]])
    spans = [[Span(0, 1, "NEP"), Span(2, 4, "NEP")], [], [Span(0, 1, "NEP")], [Span(0, 1, "NEP")]]
    found = [name[:3] for name in scored_names(corpus, Mentions.of(corpus, spans))]
    assert found == [("Lee", "PER", 0.8889), ("May Lee", "PER", 0.8), ("May", "PER", 0.4444)]


def test_the_cache_is_only_for_training_and_outlives_a_damaged_file(cache):
    assert VectorCache.in_use("model") is None
    rows = {"a": np.ones((2, 3), np.float16), "b": np.zeros((1, 3), np.float16)}
    with keeping_vectors():
        kept, other = VectorCache.in_use("model"), VectorCache.in_use("other")
    kept.put(rows)
    (file,) = cache.glob("*/*.npz")
    file.with_name("cut.npz").write_bytes(file.read_bytes()[:200])
    assert {key: found.tolist() for key, found in kept.get({"a", "c"}, 3).items()} == {"a": rows["a"].tolist()}
    assert other.get({"a"}, 3) == {}


def test_a_cache_that_cannot_be_written_warns_once(cache, caplog):
    cache.write_text("a file")
    kept = VectorCache(cache / "model")
    for key in "ab":
        kept.put({key: np.ones((1, 3), np.float16)})
    assert caplog.text.count("NAAMKOSH_ENCODER_CACHE") == 1


def test_progress_tells_the_time_left():
    assert [time_left(*state) for state in [(60, 1, 11), (10, 5, 10), (1, 1, 9), (9, 1, None)]] == [
        *("about 10 min left", "about 10 s left", "", "")
    ]


SMALL = Recipe.load("pupil")
SMALL = Recipe(**vars(SMALL) | {"options": {"members": 1, "epochs": 10}})


def test_a_pupil_learns_its_teachers_names_and_then_the_labels_types(text_store, sentences):
    teacher = train_ner(None, sentences, learner="crf")
    words = [sentences[0].words]
    pupil = train_ner(text_store, teacher=teacher, recipe=SMALL)
    assert pupil.tag_words(words) == [sentences[0].spans]
    labelled = [Sentence(["then", "Kiran", "Lal", "flew", "home", "."], [Span(1, 3, "NEP")])]
    pupil = train_ner(text_store, labelled, teacher=teacher, recipe=SMALL)
    assert pupil.tag_words(words) == [[Span(1, 3, "NEP")]]
    with pytest.raises(NaamkoshError, match="The teacher tags LOC, PER, and the labelled sentences have DRUG"):
        train_ner(text_store, [Sentence(["aspirin"], [Span(0, 1, "DRUG")])], teacher=teacher)


@pytest.mark.parametrize(
    ("options", "told"),
    [
        (["--encoder", "any/model"], "pip install '.[encoder]'"),
        (["--teacher", "any/model"], "pip install '.[encoder]'"),
        (["--teacher", "gone.model"], "gone.model: there is no model here"),
        (["--teacher", "gone.model", "--learner", "crf"], "--teacher needs the learner network"),
        (["--teacher", "gone.model", "--weak"], "--teacher does not go with --weak"),
        (["--encoder-layers", "3"], "Give --encoder too"),
        (["--sample-tokens", "3"], "Give --encoder or --teacher"),
    ],
)
def test_bad_options_say_the_way_out(run, text_store, monkeypatch, options, told):
    monkeypatch.setattr(checkpoint, "EXTRA", ["a_package_that_is_not_installed"])
    outcome = run("train-ner", *options)
    assert outcome.status == 1
    assert told in outcome.err


def test_nothing_imports_pytorch_unasked():
    program = (
        "import sys, naamkosh.ner.job, naamkosh.pipeline.building; print({'torch', 'transformers'} & {*sys.modules})"
    )
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout == "set()\n"
