import shutil
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from naamkosh.db import Name, Store
from naamkosh.db.texts import StoredText
from naamkosh.resources import KnowledgeBase, count_entities, reject
from naamkosh.resources.entities.doubts import doubtful_merges
from naamkosh.resources.entities.spelling import loose_key, spelling_key
from naamkosh.text.keys import name_key
from naamkosh.text.raw import corpus_of_text


def found(store, source, **names_by_type):
    entries = [(name, kind) for kind, names in names_by_type.items() for name in names.split(", ")]
    store.names.replace(source, [Name(name, kind, 0.8, source, "made") for name, kind in entries])


def read(store, text):
    store.texts.add([StoredText("corpus", "news.txt", corpus_of_text(text))])


def names(store, form):
    return [entity.name for entity in KnowledgeBase.of(store).find(form)]


def test_an_article_has_its_redirects_link_texts_item_and_translations(wiki):
    kb = KnowledgeBase.of(wiki)
    (patna,) = kb.find("पाटलिपुत्र")
    assert patna[1:5] == ("पटना", "LOC", "पटना", "Q80484")
    forms = {form.text: (form.kind, form.language) for form in kb.forms_of(patna.id)}
    assert forms == {
        "पटना": ("name", ""),
        "पाटलिपुत्र": ("redirect", ""),
        "पटने": ("inflected", ""),
        "Patna": ("translation", "en"),
    }
    assert not kb.find("दिल्ली"), "a birthplace in the lead's brackets is no name of the person"
    assert "कमल" not in [entity.name for entity in kb.typed()]


@pytest.mark.parametrize(("one", "other"), [("मुज़फ़्फ़रपुर", "मुजफ्फरपुर"), ("गाँधीनगर", "गांधीनगर"), ("ਫ਼ਰੀਦਕੋਟ", "ਫਰੀਦਕੋਟ")])
def test_spellings_stay_apart_as_names_and_meet_as_forms(store, one, other):
    found(store, "list", LOC=f"{one}, {other}")
    kb = KnowledgeBase.of(store)
    (entity,) = kb.typed()
    assert len(list(store.names.all())) == 2
    assert [form.text for form in kb.forms_of(entity.id)] == [one, other]


def test_each_listed_name_is_an_entity_of_its_own(store):
    store.language = "bn"
    found(store, "list", PER="জাকি, জাকির, শামীম, শামিম", LOC="জাকি")
    assert len([entity for entity in KnowledgeBase.of(store).typed() if entity.source == "list"]) == 5


def test_inflected_titled_and_short_names_of_the_corpus_join_their_entity(store):
    store.language = "bn"
    found(store, "patterns", PER="কমল বসাক, কমল বসাকের, ড. কমল বসাক, বসাক", ORG="নদী রক্ষা কমিটি, নরক")
    read(store, "ড. কমল বসাক এলেন। বসাক বললেন। কমল বসাকের বাড়ি। কমল বসাক গেলেন। নদী রক্ষা কমিটি (নরক) বসল। নরক জানাল।")
    counts = {count.entity.name: count for count in count_entities(store)}
    assert {name: count.mentions for name, count in counts.items()} == {"কমল বসাক": 4, "নদী রক্ষা কমিটি": 3}
    assert set(counts["কমল বসাক"].forms) == {"ড. কমল বসাক", "বসাক", "কমল বসাকের", "কমল বসাক"}


@pytest.mark.parametrize("longer", ["Begum Asha Devi Rao", "Asha Devi Bai Rao"])
def test_a_full_name_with_one_word_more_joins_it_only_if_the_text_has_them_together(store, longer):
    found(store, "patterns", PER=f"Asha Devi Rao, {longer}")
    read(store, f"{longer} came. " * 2 + "Asha Devi Rao spoke. " + "Rain fell. " * 300 + "Asha Devi Rao left. " * 9)
    assert names(store, longer) == ["Asha Devi Rao"]
    found(store, "patterns", PER="Asha Devi Rao, Lata Asha Devi Rao")
    assert names(store, "Lata Asha Devi Rao") == ["Lata Asha Devi Rao"]


def test_a_clipped_given_name_joins_the_full_name_before_it(store):
    found(store, "patterns", PER="Mostafizur Rahman, Mostafiz")
    read(store, "Mostafizur Rahman bowled. Mostafiz took a wicket.")
    assert names(store, "Mostafiz") == ["Mostafizur Rahman"]


def test_a_surname_that_two_people_share_merges_neither(store):
    found(store, "patterns", PER="Asha Rao, Vikram Rao, Rao")
    read(store, "Asha Rao came. Rao spoke. Vikram Rao left. Rao waved.")
    assert sorted(names(store, "Rao")) == ["Asha Rao", "Vikram Rao"]
    assert [count.mentions for count in count_entities(store)] == [2, 2]


def test_a_name_that_the_text_never_ties_to_a_longer_one_is_only_offered(store):
    found(store, "patterns", PER="Asha Rao, Rao")
    read(store, "Rao spoke. Rao left. Asha Rao came.")
    assert names(store, "Rao") == ["Rao"]
    assert [(doubt.entity.name, doubt.other.name) for doubt in doubtful_merges(store)] == [("Asha Rao", "Rao")]


def test_an_id_is_the_same_in_another_store_and_outlives_a_new_page_and_a_move(store, build, tmp_path):
    found(store, "patterns", LOC="Bombay, Pune")
    found(other := Store(tmp_path / "other.db"), "list", LOC="Bombay")
    (first,) = KnowledgeBase.of(store).find("Bombay")
    assert KnowledgeBase.of(other).find("Bombay")[0].id == first.id
    assert KnowledgeBase.of(build(store, {"Bombay": "LOC"})).get(first.id).page == "Bombay"
    moved = KnowledgeBase.of(build(store, {"Mumbai": "LOC"}, {"Bombay": "Mumbai"})).get(first.id)
    assert (moved.id, moved.name) == (first.id, "Mumbai")


def test_the_id_of_a_name_that_joins_another_leads_there(store, build):
    found(store, "patterns", LOC="Bombay, Mumbai")
    old = {entity.name: entity.id for entity in KnowledgeBase.of(store).typed()}
    kb = KnowledgeBase.of(build(store, {"Mumbai": "LOC"}, {"Bombay": "Mumbai"}))
    assert kb.get(old["Bombay"]) == kb.get(old["Mumbai"]) == kb.entities[old["Mumbai"]]


def test_entities_follow_the_store(store):
    found(store, "list", LOC="Gaya")
    assert names(store, "Gaya") == ["Gaya"]
    store.names.replace("list", [])
    found(store, "list", LOC="Agra")
    assert (names(store, "Gaya"), names(store, "Agra")) == ([], ["Agra"])
    reject(store, "Agra")
    assert not KnowledgeBase.of(store).typed()


@pytest.mark.parametrize("version", [1, 2])
def test_an_old_store_gains_the_same_entities_whether_or_not_it_may_be_written(tmp_path, version):
    path = shutil.copy(Path(__file__).parents[2] / "fixtures" / f"format-{version}.db", tmp_path / "old.db")
    before = path.read_bytes()
    unwritten = KnowledgeBase.of(Store(path, read_only=True))
    assert path.read_bytes() == before
    grouped, loaded = KnowledgeBase.of(Store(path)), KnowledgeBase.of(Store(path))
    assert unwritten.entities == grouped.entities == loaded.entities
    assert unwritten.forms == loaded.forms
    assert {entity.source for entity in loaded.typed()} >= {"wiki", "patterns"}


@given(st.text(st.characters(min_codepoint=0x900, max_codepoint=0xDFF) | st.sampled_from(" .aā")))
def test_names_with_one_spelling_key_have_one_loose_key(text):
    spelt = spelling_key(key := name_key(text))
    assert spelling_key(spelt) == spelt
    assert loose_key(spelt) == loose_key(key)
