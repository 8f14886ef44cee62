import json

import pytest

from naamkosh.ner.active.reserve import Reserve
from naamkosh.text import read_sentences


@pytest.fixture(autouse=True)
def model(start, tmp_path):
    start.save(tmp_path / "naamkosh.model")


def test_suggestions_have_the_model_s_tags_and_none_is_answered_or_reserved(run, filled, start, tmp_path):
    assert run("suggest", "--count", 8, "--output", "first.conll").status == 0
    first = read_sentences(tmp_path / "first.conll")
    assert [each.spans for each in first] == start.tag_words(each.words for each in first)
    assert run("import-sentences", "first.conll").out.startswith("Kept 8 sentences for training and 0 for testing.")
    (tmp_path / "rest.conll").write_text(run("suggest", "--count", 500).out)
    rest = {each.id for each in read_sentences(tmp_path / "rest.conll")}
    assert len(rest) > 100
    assert rest.isdisjoint(each.id for each in first)
    assert not any(map(Reserve(filled).has, rest))
    drawn = run("suggest", "--count", 5, "--for-testing", "--format", "jsonl").out.splitlines()
    assert [Reserve(filled).has(json.loads(line)["id"]) for line in drawn] == [True] * 5


def test_a_file_s_tokens_stay_as_given_and_need_no_store(run, tmp_path):
    (tmp_path / "tokens.conll").write_text("Mr.\nann-bob\n\nin\nyork,\n\nin\nyork,\n")
    outcome = run("suggest", "--count", 3, "tokens.conll", "--input-format", "conll")
    blocks = [[line.split("\t")[0] for line in block.splitlines()] for block in outcome.out.strip().split("\n\n")]
    assert sorted(blocks) == [["Mr.", "ann-bob"], ["in", "york,"]]
    assert "only 2 sentences" in outcome.err
    assert not (tmp_path / "naamkosh.db").exists()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "there is no store here"),
        (["text.txt", "--db", "other.db"], "there is no store here"),
        (["text.txt", "--output", "out.xlsx"], "not written as '.xlsx'"),
        (["text.txt", "--output", "text.txt"], "overwrite its own input"),
        (["text.txt", "--for-testing"], "Give no file"),
    ],
)
def test_bad_input_is_refused(run, tmp_path, arguments, message):
    (tmp_path / "text.txt").write_text("mr ann came")
    outcome = run("suggest", *arguments)
    assert (outcome.status, outcome.out) == (1, "")
    assert message in outcome.err


def test_label_studio_s_tasks_come_back_as_answers_to_the_same_sentences(run, filled, start, tmp_path):
    assert run("suggest", "--count", 6, "--output", "tasks.json").status == 0
    tasks = json.loads((tmp_path / "tasks.json").read_text())
    done = [{"data": task["data"], "annotations": task["predictions"]} for task in tasks]
    (tmp_path / "export.json").write_text(json.dumps(done))
    assert run("import-sentences", "export.json").status == 0
    kept = filled.corrections.sentences("training")
    assert [" ".join(each.words) for each in kept] == [task["data"]["text"] for task in tasks]
    assert [each.spans for each in kept] == start.tag_words(each.words for each in kept)
