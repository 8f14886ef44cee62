import pytest

from naamkosh.ner import Tagger, evaluate, train_ner
from naamkosh.ner.recipe import Recipe, recipe_names
from naamkosh.ner.training.type_mapping import mapped, type_mapping
from naamkosh.runtime.errors import NaamkoshError
from naamkosh.text.labelled import read_sentences

PAPERS = [name for name in recipe_names() if name.startswith(("ekbal2008", "ekbal2010", "saha", "gorla"))]


@pytest.fixture(scope="module")
def sentences(examples):
    return read_sentences(examples / "labelled.conll")[:40]


@pytest.mark.parametrize("name", PAPERS)
def test_a_papers_recipe_fits_its_training_text(name, sentences, store, tmp_path):
    train_ner(store, sentences, recipe=name).save(tmp_path / "model")
    assert evaluate(Tagger.load(tmp_path / "model"), sentences).f1 > 80


def test_a_users_recipe_builds_on_others(tmp_path, sentences):
    own = 'based_on = "gorla2020"\nlearner = "crf"\n[features]\ndigits = false\nshape = {}'
    (tmp_path / "own.toml").write_text(own)
    vote = 'learner = "vote"\noptions = { weighted = true }\ntypes = "fire"\nmembers = ["own.toml", "hmm"]'
    (tmp_path / "vote.toml").write_text(vote)
    recipe = Recipe.load(tmp_path / "vote.toml")
    assert recipe.members[0].features.keys() ^ Recipe.load("gorla2020").features.keys() == {"digits", "shape"}
    assert recipe.types["datenum"] == "MISC"
    assert 0 < train_ner(None, sentences, recipe=recipe).model.weights.min() < 1


def test_flags_reach_the_members_of_a_vote():
    vote = Recipe.load("ekbal2008")
    assert all(list(member.steps) == ["second_best"] for member in vote.with_groups(removed=["heuristics"]).members)
    assert vote.with_learner("svm").features == Recipe.load("ekbal2008-svm").features


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ('based_on = "own.toml"', "leads back to itself"),
        ('members = ["hmm"]', 'learner = "vote"'),
        ('learner = "vote"\nmembers = ["nothing"]', "no recipe 'nothing'"),
        ('types = "conll"', "fire, ijcnlp"),
        ('learner = "svm"\noptions = { c = 0 }', "too small"),
        ("features = { clue_words = { lists = [1] } }", "wrong kind of items"),
        ("types = { NEP = 1 }", "in quotes"),
    ],
)
def test_a_bad_recipe_is_told(tmp_path, text, told):
    (tmp_path / "own.toml").write_text(text)
    with pytest.raises(NaamkoshError, match=f"own.toml.*{told}"):
        Recipe.load(tmp_path / "own.toml")


@pytest.mark.parametrize(("mapping", "file"), [("fire", "fire-2018-hi.txt"), ("ijcnlp", "nersseal-1.ssf")])
def test_the_papers_mappings_leave_their_four_types(shared, mapping, file):
    sentences = mapped(read_sentences(shared / "data/formats" / file), type_mapping(mapping))
    assert {"PER", "MISC"} <= {span.type for _, spans in sentences for span in spans} <= {"PER", "LOC", "ORG", "MISC"}
