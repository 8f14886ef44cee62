"""Text beyond the sample: searched in parts, on any workers, and added to without learning again."""

import logging
import random
from dataclasses import dataclass

import pytest

from naamkosh.bootstrap import DefaultMethod, Ekbal2008, induce_patterns
from naamkosh.bootstrap.default.mentions import finder
from naamkosh.bootstrap.default.run import DefaultRun
from naamkosh.bootstrap.running import induction, inputs
from naamkosh.db import Store
from naamkosh.db.seeds import Seed
from naamkosh.pipeline.adapters import dump_reader
from naamkosh.resources.sampling import BootstrappedSample
from naamkosh.runtime import Workers

FRAMES = {
    "PER": ["we spoke with {} yesterday", "then {} said nothing", "a letter from {} came"],
    "LOC": ["they travelled to {} by train", "the mayor of {} spoke", "rain fell in {} today"],
    "": ["he bought some {} cheaply", "we cooked the {} slowly", "a heap of {} lay there"],
}
_random = random.Random(0)
WORDS = {kind: sorted({"".join(_random.choices("bdgklmnprstaeiou", k=7)) for _ in range(60)}) for kind in FRAMES}
SEEDS = [Seed(word, kind) for kind in ("PER", "LOC") for word in WORDS[kind][:15]]
METHOD = DefaultMethod(sample_tokens=7000)


def lines(count, seed):
    every = [frame.format(word) for kind in FRAMES for frame in FRAMES[kind] for word in WORDS[kind]]
    return random.Random(seed).choices(every, k=count)


def about(place):
    return [frame.format(place) for frame in FRAMES["LOC"]] * 3


def write(path, sentences):
    path.write_text("\n".join(sentences))
    return path


def snapshot(store):
    names = [entry for name in store.names.all() for entry in store.names.find(name.name)]
    return names, list(store.patterns.all()), store.rounds.all()


@dataclass
class Learned:
    store: Store
    text: object


@pytest.fixture(autouse=True)
def small_parts(monkeypatch, caplog):
    monkeypatch.setattr(induction, "PART_TOKENS", 9000)
    caplog.set_level(logging.INFO, "naamkosh")


@pytest.fixture(scope="module")
def first_run(tmp_path_factory):
    """Zanzibar is only in the second passage of a hundred sentences, which a sample of a third leaves out."""
    folder, sentences = tmp_path_factory.mktemp("large"), lines(4400, 0)
    sentences[100:109] = about("zanzibar")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(induction, "PART_TOKENS", 9000)
        induce_patterns(Store(folder / "first.db"), write(folder / "text.txt", sentences), seeds=SEEDS, method=METHOD)
    return Learned(Store(folder / "first.db"), folder / "text.txt")


@pytest.fixture
def learned(first_run, tmp_path):
    """A copy of the first run's store."""
    (tmp_path / "copy.db").write_bytes(first_run.store.path.read_bytes())
    return Store(tmp_path / "copy.db")


@pytest.fixture
def steps(monkeypatch):
    """The names of the files that are tokenised from now on, and `round` for each round that is run."""
    seen, read, run_round = [], inputs.read_corpus_parts, DefaultRun._round
    monkeypatch.setattr(inputs, "read_corpus_parts", lambda path, *rest: seen.append(path.name) or read(path, *rest))
    monkeypatch.setattr(DefaultRun, "_round", lambda run: seen.append("round") or run_round(run))
    return seen


def test_a_name_that_is_only_outside_the_sample_is_found(first_run):
    assert "zanzibar" not in BootstrappedSample.load(first_run.store).corpus.words
    (name,) = first_run.store.names.find("zanzibar")
    assert (name.type, name.mentions) == ("LOC", 9)
    assert name.evidence["patterns"]


def test_every_mention_is_counted_once(first_run):
    words = first_run.text.read_text().split()
    counted = {name.name: name.mentions for name in first_run.store.names.all("patterns")}
    assert set(counted) == {*WORDS["PER"][15:], *WORDS["LOC"][15:], "zanzibar"}
    assert counted == {name: words.count(name) for name in counted}


def test_several_processes_give_what_one_gives(first_run, store, caplog):
    induce_patterns(store, first_run.text, seeds=SEEDS, method=METHOD, workers=Workers(2))
    assert "Learning from a sample of " in caplog.text
    assert snapshot(store) == snapshot(first_run.store)


def test_added_text_is_searched_alone(first_run, learned, steps, tmp_path, caplog):
    more = write(tmp_path / "more.txt", [*about("timbuktu"), *about("zanzibar")])
    summary = induce_patterns(learned, [first_run.text, more], method=METHOD)
    assert steps == ["more.txt"]
    assert "Searching only the 96 new tokens." in caplog.text
    assert [(name.type, name.mentions) for name in learned.names.find("timbuktu")] == [("LOC", 9)]
    assert learned.names.find("zanzibar")[0].mentions == 18
    assert list(learned.patterns.all()) == list(first_run.store.patterns.all())
    assert summary.tokens == sum(text.tokens for text in learned.texts.summaries())
    assert summary.patterns == len(list(learned.patterns.all()))
    assert sum(row.names for row in learned.rounds.all()) == sum(summary.names.values())

    before = snapshot(learned)
    assert induce_patterns(learned, more, method=METHOD) == summary
    assert (snapshot(learned), steps) == (before, ["more.txt"])


def test_the_stored_search_gives_the_names_of_the_first_run(first_run, learned, steps):
    induce_patterns(learned, method=METHOD)
    assert (snapshot(learned), steps) == (snapshot(first_run.store), [])


@pytest.mark.parametrize("change", ["a decision", "a setting", "twice the text", "less text"])
def test_it_learns_afresh_after(change, first_run, learned, steps, tmp_path, monkeypatch):
    def stop(run):
        raise KeyboardInterrupt

    monkeypatch.setattr(DefaultRun, "next_round", stop)
    more = write(tmp_path / "more.txt", lines(4500 if change == "twice the text" else 10, 1))
    if change == "a decision":
        learned.decisions.reject("name", "zanzibar")
    if change == "less text":
        learned.texts.clear()
    before = snapshot(learned), learned.texts.summaries(), sorted(tmp_path.iterdir())
    with pytest.raises(KeyboardInterrupt):
        induce_patterns(learned, more, method=METHOD, seed=int(change == "a setting"))
    assert (snapshot(learned), learned.texts.summaries(), sorted(tmp_path.iterdir())) == before


def test_a_file_is_read_again_when_it_or_its_stored_text_has_changed(store, steps, tmp_path):
    method, path = Ekbal2008(), write(tmp_path / "a.txt", about("zanzibar"))
    for change, reads in (lambda: None, 1), (lambda: None, 1), (store.texts.clear, 2):
        change()
        induce_patterns(store, path, seeds=SEEDS, method=method)
        assert len(steps) == reads
    induce_patterns(store, write(path, about("timbuktu")), method=method)
    assert "timbuktu" in store.texts.corpus().words


def test_an_older_dump_beside_the_stored_one_does_not_replace_it(store, tmp_path):
    old, new = (tmp_path / f"xxwiki-2026{month}01-pages-articles.xml" for month in ("01", "02"))
    for path, text in (old, "Ada lies on a hill."), (new, "Ada lies by the sea."):
        page = f"<page><title>Ada</title><ns>0</ns><id>1</id><revision><text>{text}</text></revision></page>"
        path.write_text(f'<mediawiki version="0.11" xml:lang="zxx">{page}</mediawiki>')
    for _ in range(2):
        induce_patterns(store, [old, new], seeds=SEEDS, method=Ekbal2008(), read_dump=dump_reader(store))
        assert [text.origin for text in store.texts.summaries()] == [str(new.resolve())]


def test_a_published_method_says_when_it_takes_a_sample(first_run, store, monkeypatch, caplog):
    monkeypatch.setattr(induction, "WHOLE_TOKENS", 3000)
    induce_patterns(store, first_run.text, seeds=SEEDS, method=Ekbal2008())
    assert "ekbal-2008 finds names only in that sample" in caplog.text


def test_a_full_tally_keeps_its_likeliest_phrases(learned):
    tally = finder.PhraseTally.from_contents(learned.arrays.get(finder.SEARCH))
    kept = finder.PhraseTally.merged([tally, tally], most=10)
    assert sorted(kept.best.max(axis=1)) == sorted(tally.best.max(axis=1))[-10:]
    assert kept.counts.tolist() == [2 * tally.counts[tally.keys.index(key)] for key in kept.keys]
