from naamkosh.bootstrap import induce_patterns
from naamkosh.ner import train_ner
from naamkosh.pipeline.ablation import Source, ablate_sources
from naamkosh.resources import import_gazetteers
from naamkosh.text import read_sentences


def write_sentences(path, towns):
    path.write_text("".join(f"see\tO\n{town}\tB-LOC\n\nsee\tO\nthing{town}\tO\n\n" for town in towns))


def test_a_list_that_has_the_test_names_shows_a_gain(run, store, tmp_path):
    towns = [first + second for first in "bdgkmp" for second in ("ara", "ilo", "une")]
    write_sentences(tmp_path / "train.conll", towns[:12])
    write_sentences(tmp_path / "test.conll", towns[12:])
    (tmp_path / "towns.txt").write_text("\n".join(towns))
    (tmp_path / "lists.toml").write_text("[features]\nwords = {}\ngazetteers = {}")
    import_gazetteers(store, [tmp_path / "towns.txt"], type="LOC")
    files = "--train", "train.conll", "--test", "test.conll", "--recipe", "lists.toml"
    outcome = run("train-ner", *files, "--lang", "und", "--by-source", "--jobs", 1)
    whole, without = (line.split() for line in outcome.out.splitlines()[-2:])
    assert whole == ["all", "sources", "100.0", "100.0", "100.0"]
    assert without[:3] == ["without", "list", "(towns.txt)"]
    assert float(without[-1]) > 30
    assert store.names.origins("list") == ["towns.txt"]


def test_bootstrapping_is_repeated_without_the_source(store, examples, tmp_path):
    (tmp_path / "towns.txt").write_text("తెనాలి", "utf-8")
    import_gazetteers(store, [tmp_path / "towns.txt"], type="LOC")
    induce_patterns(store, [examples / "news.txt"], language="te")
    gold, seen = read_sentences(examples / "labelled.conll"), []

    def train(copy):
        seen.append((copy.names.origins("list"), bool(copy.patterns.counts()), copy.path != store.path))
        return train_ner(None, gold, recipe="baseline")

    trials = ablate_sources(store, train, gold)
    assert [trial.left_out for trial in trials] == [None, Source("list", "towns.txt"), Source("bootstrapping")]
    assert seen == [(["towns.txt"], True, True), ([], True, True), (["towns.txt"], False, True)]


def test_scoring_by_source_needs_test_sentences(run):
    assert "Give --test" in run("train-ner", "--by-source").err
