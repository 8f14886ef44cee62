"""Noisy lists, subtypes and terms, on an invented language whose names are known."""

import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from naamkosh.bootstrap import induce_patterns
from naamkosh.bootstrap.default.results.base_forms import inflected_forms
from naamkosh.db.seeds import Seed
from naamkosh.ner import Tagger, train_ner
from naamkosh.ner.training.resources import Resources
from naamkosh.resources import import_gazetteers
from naamkosh.resources.exchange.imports import remove_gazetteer
from naamkosh.resources.gazetteers.name_words import NameWords
from naamkosh.resources.gazetteers.non_names import non_names
from naamkosh.resources.gazetteers.short_forms import whole_and_short
from naamkosh.resources.gazetteers.verdicts import verdicts
from naamkosh.resources.morphology.lexicon import Lexicon
from naamkosh.text.endings import NO_ENDINGS, Ending, Endings
from naamkosh.text.keys import name_key
from naamkosh.text.types import facts_of

_random = random.Random(1)


def invented(count, ending=""):
    return sorted({"".join(_random.choices("bdgklmnstaeiou", k=6)) + ending for _ in range(count)})


TOWNS, FAR_TOWNS, PEOPLE, GOODS = invented(60, "pur"), invented(300, "pur"), invented(60), invented(200)
RIVERS = invented(20)
FRAMES = [
    (TOWNS + RIVERS, ["they travelled to {} by train", "rain fell near {} today"]),
    (TOWNS, ["the mayor of {} spoke"]),
    (RIVERS, ["boats sail down {} in flood", "fish swim up {} against the current"]),
    (PEOPLE, ["minister {} said so", "we met with {} there", "she wrote a letter for {} again"]),
    (GOODS, ["he bought some {} cheaply", "we cooked the {} slowly", "a heap with more {} lay there"]),
]
SEEDS = [*(Seed(name, "LOC") for name in TOWNS[:15] + RIVERS[:5]), *(Seed(name, "PER") for name in PEOPLE[:15])]


def write_text(path, case=str):
    lines = [
        frame.format(case(word) if words is not GOODS else word)
        for words, frames in FRAMES
        for frame in frames
        for word in words
    ] * 3
    random.Random(0).shuffle(lines)
    path.write_text("\n".join(lines))
    return path


@pytest.fixture
def titles(tmp_path):
    rows = [(f"{name}, {TOWNS[0]}", "LOC") for name in FAR_TOWNS[:250]]
    rows += [(name, "OTHER") for name in GOODS[100:]]
    (tmp_path / "titles.tsv").write_text("".join(f"{name}\t{kind}\n" for name, kind in rows))
    return tmp_path / "titles.tsv"


def test_a_list_teaches_names_that_the_text_lacks(store, tmp_path, titles):
    import_gazetteers(store, [titles])
    induce_patterns(store, write_text(tmp_path / "text.txt"), seeds=SEEDS, language="und")
    train_ner(store).save(tmp_path / "model")
    tagger = Tagger.load(tmp_path / "model")
    for town in FAR_TOWNS[0], FAR_TOWNS[-1]:
        found = tagger.tag(f"he bought some {GOODS[0]} cheaply\nrain fell near {town} today")
        assert [(entity.text, entity.type) for entity in found] == [(town, "LOC")]


def test_common_words_that_are_listed_as_people_are_refuted(store, tmp_path, shared, judge):
    sentences = judge.read(shared / "data" / "ner" / "hi-ilner" / "train.conll")[:3000]
    (tmp_path / "text.txt").write_text("\n".join(" ".join(words) for words, _ in sentences), "utf-8")
    common = ["काम", "दिन", "बात", "विकास", "समय", "हिंदी"]
    (tmp_path / "list.tsv").write_text("".join(f"{name}\tPER\n" for name in [*common, "नरेंद्र मोदी"]), "utf-8")
    import_gazetteers(store, [tmp_path / "list.tsv"])
    induce_patterns(store, tmp_path / "text.txt", language="hi")
    resources = Resources(store)
    judged = verdicts(resources.bootstrapped, resources.listed, resources.endings)
    assert {judged["PER", name_key(word)] for word in common} == {"refuted"}
    assert not {name.name for name in store.names.all("patterns")} & set(common)


def test_a_lists_non_names_are_in_no_gazetteer_and_go_with_it(store, titles):
    import_gazetteers(store, [titles])
    assert non_names(store) == {"titles.tsv": GOODS[100:]}
    assert {name.type for name in store.names.all()} == {"LOC"}
    remove_gazetteer(store, titles)
    assert not non_names(store)


def test_a_few_seeds_make_a_subtype_and_leave_its_parent(store, tmp_path, caplog):
    seeds = [*SEEDS, *(Seed(name, "RIVER") for name in RIVERS[5:9])]
    with caplog.at_level("INFO"):
        induce_patterns(store, write_text(tmp_path / "text.txt"), seeds=seeds, language="und")
    assert "Taking RIVER for proper names, and for a subtype of LOC." in caplog.text
    types = {name.name: name.type for name in store.names.all("patterns")}
    assert {types[name] for name in RIVERS[9:]} == {"RIVER"}
    assert {types[name] for name in TOWNS[15:]} == {"LOC"}


def test_seeds_in_lower_case_are_common_terms_and_stand_alone(store, tmp_path):
    seeds = [*(seed._replace(name=seed.name.title()) for seed in SEEDS), *(Seed(name, "FOOD") for name in GOODS[:20])]
    induce_patterns(store, write_text(tmp_path / "text.txt", str.title), seeds=seeds, language="und")
    assert [kind[:3] for kind in store.types.all()] == [("FOOD", "", "terms")]
    assert len({name.name for name in store.names.all("patterns") if name.type == "FOOD"} & set(GOODS)) > 150


def test_a_seeded_type_that_the_text_lacks_is_named_and_looked_up(store, tmp_path, caplog):
    induce_patterns(
        store, write_text(tmp_path / "text.txt"), seeds=[*SEEDS, Seed("cheap tin", "METAL")], language="und"
    )
    tagger = train_ner(store)
    assert "The text has no METAL" in caplog.text
    assert [(entity.text, entity.type) for entity in tagger.tag("he bought some cheap tin")] == [("cheap tin", "METAL")]


def test_titles_of_places_lose_their_qualifiers_and_generic_words():
    titles = [*(f"{town} village , koil ( old ) district" for town in TOWNS), "new delhi"]
    assert whole_and_short(titles, facts_of("LOC")) == (["new delhi"], sorted([*TOWNS, "koil"]))
    assert whole_and_short(titles, facts_of("ORG")) == (titles, [])


def test_a_list_teaches_the_roles_and_the_spelling_of_words():
    words = NameWords.learn({"LOC": FAR_TOWNS, "PER": ["asha rao", "ravi rao"], "NONE": ["rao"]}, ["LOC", "PER"], GOODS)
    assert words.roles(["rao"], NO_ENDINGS)[0][0].tolist() == [[0, 0, 0, 0], [0, 0, 0, 2], [1, 0, 0, 0]]
    assert words.spelling(TOWNS)[:, 0].min() > 0 > words.spelling(PEOPLE)[:, 0].max()


@given(st.lists(st.text(max_size=8), max_size=5))
def test_any_words_get_a_row_of_evidence_each(keys):
    words = NameWords.learn({"LOC": ["agra"]}, ["LOC"], [])
    assert words.spelling(keys).shape == (len(keys), 1)
    assert words.roles(keys, NO_ENDINGS)[0].shape == (len(keys), 2, 4)


def test_a_word_splits_at_its_commonest_stem_and_a_listed_name_is_a_base_form():
    endings = Endings(Ending(written, "", written) for written in ("ে", "তে", "ের", "র"))
    lexicon = Lexicon({"ভারত": 858, "ভারতে": 900, "ভার": 40, "ভারতের": 1000}, endings)
    assert [lexicon.split_key(word)[0] for word in ("ভারতে", "ভারতের")] == ["ভারত", "ভারত"]
    names = {"ভারত": ("LOC", 90), "ভারতের": ("LOC", 9), "ভারতে": ("PER", 9)}
    assert inflected_forms(names, (), lexicon) == {"ভারতের"}
    assert not inflected_forms(names, ["ভারতের"], lexicon)
