import pytest

from naamkosh.ner import job
from naamkosh.ner.recipe import Recipe
from naamkosh.runtime import NaamkoshError
from naamkosh.text import read_sentences


@pytest.mark.parametrize(
    ("depth", "text", "message"),
    [
        (30, 'based_on = "{next}"', "nested over 20 deep"),
        (15, 'learner = "vote"\nmembers = ["{next}", "{next}", "{next}"]', "into over 500 parts"),
        (1, "a = " + "[" * 5000, "nested too deeply|not valid TOML"),
        (1, "#" * 100_001, "over 100,000 characters"),
    ],
    ids=["deep", "wide", "brackets", "long"],
)
def test_a_recipe_past_a_limit_is_refused(tmp_path, depth, text, message):
    for level in range(depth):
        (tmp_path / f"{level}.toml").write_text(text.format(next=f"{level + 1}.toml"))
    (tmp_path / f"{depth}.toml").write_text('based_on = "hmm"')
    with pytest.raises(NaamkoshError, match=message):
        Recipe.load(tmp_path / "0.toml")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('scheme = "BIO"\n[steps]\nheuristics = {}', "BIOES"),
        ('[steps]\nheuristics = { rules = "z" }', "no heuristic 'z'"),
        ('[steps]\nexpressions = { types = { date = "DAY" } }', "as 'DAY'"),
        ('[steps]\nunknown_words = { by = ["luck"] }', "by 'luck'"),
        ('learner = "network"\n[options]\ndropout = 1', "too large"),
        ("[options]\nc1 = inf", "too large"),
        ('types = "*=O"', "every name into O"),
    ],
)
def test_a_recipe_that_cannot_work_is_refused_before_training(tmp_path, monkeypatch, examples, text, message):
    monkeypatch.setattr(job, "fit", lambda *_: pytest.fail("training began"))
    (tmp_path / "mine.toml").write_text(f"{text}\n[features]\nwords = {{}}")
    with pytest.raises(NaamkoshError, match=message):
        job.train_ner(None, read_sentences(examples / "labelled.conll"), recipe=tmp_path / "mine.toml")


def test_a_votes_last_member_is_refused_before_the_first_trains(tmp_path, monkeypatch, examples):
    monkeypatch.setattr(job, "fit", lambda *_: pytest.fail("training began"))
    (tmp_path / "cubic.toml").write_text('learner = "svm"\n[options]\ndegree = 3\n[features]\nwords = {}')
    (tmp_path / "vote.toml").write_text('learner = "vote"\nmembers = ["hmm", "cubic.toml"]')
    with pytest.raises(NaamkoshError, match="degree 3"):
        job.train_ner(None, read_sentences(examples / "labelled.conll"), recipe=tmp_path / "vote.toml")
