import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from seqeval.metrics.sequence_labeling import precision_recall_fscore_support

from naamkosh.ner.evaluation.names import score_spans
from naamkosh.ner.evaluation.scores import f1_interval
from naamkosh.text.schemes import decode
from naamkosh.text.spans import Sentence, Span

tags = st.sampled_from(["O", "B-PER", "I-PER", "B-LOC", "I-LOC"])


@given(st.lists(st.lists(st.tuples(tags, tags), min_size=1, max_size=8), min_size=1, max_size=6))
def test_scores_agree_with_seqeval(pairs):
    gold, guessed = ([[pair[side] for pair in sentence] for sentence in pairs] for side in (0, 1))
    ours = score_spans([Sentence(*both) for both in zip(gold, decode(gold).spans, strict=True)], decode(guessed).spans)
    overall = precision_recall_fscore_support(gold, guessed, average="micro", zero_division=0)[:3]
    assert (ours.precision, ours.recall, ours.f1) == pytest.approx(100 * np.array(overall))
    by_type = precision_recall_fscore_support(gold, guessed, zero_division=0)[2]
    assert [scores.f1 for scores in ours.by_type.values()] == pytest.approx(100 * by_type)
    assert tuple(np.add(ours.seen, ours.unseen)) == ours.overall


def test_each_kind_of_error_is_told_apart():
    gold = Sentence(list("abcdefg"), [Span(0, 1, "NEP"), Span(1, 2, "NEP"), Span(2, 4, "NEL"), Span(4, 5, "NEL")])
    found = [Span(0, 1, "PER"), Span(1, 2, "LOC"), Span(3, 4, "LOC"), Span(6, 7, "PER")]
    scores = score_spans([gold], [found], {"a", "e"})
    assert [error.kind for error in scores.errors] == ["wrong type", "wrong boundary", "missed", "spurious"]
    assert scores.confusion["NEP"] == {"NEL": 1, "NEP": 1, "none": 0}
    assert (scores.seen, scores.unseen) == ((1, 1, 2), (0, 3, 2))
    assert score_spans([gold], [found], types=["per"]).overall == (1, 2, 2)


def test_the_interval_is_as_wide_as_theory_says():
    counts = np.array([[1, 1, 1]] * 320 + [[0, 1, 1]] * 80)
    assert f1_interval(counts) == pytest.approx((80 - 1.96 * 2, 80 + 1.96 * 2), abs=0.6)


@pytest.mark.parametrize(("name", "margin"), [("te-ilner", 0), ("bn-news", 0.1)])
def test_evaluate_agrees_with_the_judge_on_real_files(name, margin, run, shared, judge, tmp_path):
    """The judge drops two words of bn-news, whose lines end in a tab. The product keeps them."""
    train, test = (shared / "data/ner" / name / f"{part}.conll" for part in ("train", "test"))
    assert run("train-ner", "--train", train, "--recipe", "hmm").status == 0
    (tmp_path / "tokens").write_text("\n\n".join("\n".join(words) for words, _ in judge.read(test)), "utf-8")
    run("tag", "tokens", "--input-format", "conll", "--output", "tagged", "--jobs", 1)
    ours, theirs = json.loads(run("evaluate", test, "--json").out), judge.judge_spans(test, "tagged")
    assert {measure: ours[measure] for measure in theirs} == pytest.approx(theirs, abs=margin)


def test_evaluate_maps_types_as_training_did_and_lists_errors(run, tmp_path):
    (tmp_path / "train").write_text("ravi B-NEP\nsaw O\n7 B-NEN\nmen O\n\nchief B-NED\n")
    (tmp_path / "test").write_text("ravi B-NEP\nchief B-NED\numa B-NEP\n")
    run("train-ner", "--train", "train", "--recipe", "baseline", "--types", "ijcnlp")
    shown = run("evaluate", "test", "--errors", "errors.tsv").out
    assert ["PER", "100.0", "50.0", "66.7", "2", "1"] in [line.split() for line in shown.splitlines()]
    assert (tmp_path / "errors.tsv").read_text().splitlines()[1:] == ["1\tmissed\tuma (PER)\t\travi chief uma"]
    assert "Choose from: PER" in run("evaluate", "test", "--only", "XYZ").err
