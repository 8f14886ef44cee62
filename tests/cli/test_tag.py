import io
import json
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from naamkosh.ner import Tagger, train_ner
from naamkosh.ner.tagging import streaming
from naamkosh.text.formats.columns import first_column
from naamkosh.text.formats.token_lists import corpus_of_tokens
from naamkosh.text.labelled import read_sentences


@pytest.fixture(scope="module")
def sentences(examples):
    return read_sentences(examples / "labelled.conll")


@pytest.fixture(scope="module")
def model(tmp_path_factory, sentences):
    path = tmp_path_factory.mktemp("model") / "te.model"
    train_ner(None, sentences).save(path)
    return path


def test_given_tokens_stay_as_given_and_get_the_tags_that_were_learned(run, model, examples, sentences):
    outcome = run("tag", "--model", model, examples / "labelled.conll", "--input-format", "conll", "--output", "out")
    assert outcome.status == 0
    tagged = read_sentences("out")
    assert [sentence.words for sentence in tagged] == [sentence.words for sentence in sentences]
    assert sum(map(tuple.__eq__, tagged, sentences)) > 0.9 * len(sentences)


@pytest.mark.parametrize("input_format", ["text", "conll"])
def test_json_lines_have_offsets_into_their_text(run, model, examples, input_format):
    path = examples / ("news.txt" if input_format == "text" else "labelled.conll")
    outcome = run("tag", "--model", model, path, "--input-format", input_format, "--format", "jsonl")
    rows = [json.loads(line) for line in outcome.out.splitlines()]
    assert any(row["spans"] for row in rows)
    for row in rows:
        assert len(row["tokens"]) == len(row["tags"])
        assert [tag[2:] for tag in row["tags"] if tag[0] == "B"] == [span["type"] for span in row["spans"]]
        for span in row["spans"]:
            assert row["text"][span["start"] : span["end"]] == span["text"]
            assert 0 < span["confidence"] <= 1


def test_blocks_workers_and_pipes_change_nothing(run, model, examples, monkeypatch):
    whole = run("tag", "--model", model, examples / "news.txt", "--jobs", 1).out
    monkeypatch.setattr(streaming, "BLOCK_SIZE", 2000)
    monkeypatch.setattr(
        sys, "stdin", io.TextIOWrapper(io.BufferedReader(io.BytesIO((examples / "news.txt").read_bytes())))
    )
    assert run("tag", "--model", model, "--jobs", 2).out == whole
    assert "\tB-PER\n" in whole


def test_a_model_warns_once_about_text_in_another_language(run, model, examples, tmp_path):
    (tmp_path / "hindi.txt").write_text("राम कल दिल्ली से आया और वह आज घर में है।\n" * 20, "utf-8")
    outcome = run("tag", "--model", model, "hindi.txt", "hindi.txt")
    assert (outcome.status, outcome.err.count("the text seems to be in Hindi")) == (0, 1)
    assert "दिल्ली\t" in outcome.out
    assert "seems to be in" not in run("tag", "--model", model, examples / "news.txt").err


def test_html_marks_the_names(run, model, examples):
    assert "<mark" in run("tag", "--model", model, examples / "news.txt", "--format", "html").out


def test_empty_input_gives_empty_output(run, model, tmp_path):
    (tmp_path / "blank.txt").write_text(" \n\n")
    for options in (), ("--input-format", "conll"), ("--format", "jsonl"):
        assert run("tag", "--model", model, "blank.txt", *options)[:2] == (0, "")
    assert Tagger.load(model).tag("") == []
    assert Tagger.load(model).tag_words([[], []]) == [[], []]


def test_the_same_seed_gives_the_same_model(model, sentences, tmp_path):
    for seed in 0, 1:
        train_ner(None, sentences, seed=seed).save(tmp_path / "again.model")
        assert ((tmp_path / "again.model").read_bytes() == model.read_bytes()) == (seed == 0)


@given(st.lists(st.sampled_from(["", " ", "రాము", "a\tB-PER", " b O", "#", "# id = 3", "\t", "c d\tO"])))
def test_the_quick_token_reader_agrees_with_the_plain_one(lines):
    assert list(corpus_of_tokens("\n".join(lines)).sentences()) == list(first_column(lines))
