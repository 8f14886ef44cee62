"""Taggers from a little real text and a pack, with no labels."""

import pytest

from naamkosh.bootstrap import induce_patterns
from naamkosh.ner import Recipe, train_ner
from naamkosh.resources import add_seeds

# A tagger that has been trained so briefly is less sure of its names.
QUICK = """
based_on = "weak"
options = { members = 1, budget = 200_000 }
steps = { consistency = { least_confidence = 0.4 } }
"""


def tagger_from(store, shared, tmp_path, language, *files):
    induce_patterns(store, [shared / "data" / "raw" / language / f"{name}.txt.xz" for name in files])
    (recipe := tmp_path / "quick.toml").write_text(QUICK)
    return train_ner(store, recipe=Recipe.load(recipe))


def test_common_words_and_counts_of_people_are_no_names(store, shared, tmp_path):
    tagger = tagger_from(store, shared, tmp_path, "bn", "news_bd_samples")
    found = tagger.tag((shared / "inputs" / "text" / "common-words.txt").read_text("utf-8"))
    assert [(name.text, name.type) for name in found] == [("ঢাকায়", "LOC")]


def test_a_few_seeds_of_a_rare_type_grow_beside_the_packs_hundreds(store, shared):
    add_seeds(store, ["कोरोना", "मलेरिया", "डेंगू", "कैंसर", "मधुमेह", "टीबी", "निमोनिया", "स्वाइन फ्लू"], "DISEASE")
    induce_patterns(store, shared / "data" / "raw" / "hi" / "news_covid2020.txt.xz")
    assert {"बर्ड फ्लू", "डायबिटीज"} <= {name.name for name in store.names.all() if name.type == "DISEASE"}


@pytest.mark.xfail(
    reason="from so little text, a tagger may miss a given name that it never saw", raises=AssertionError
)
def test_every_mention_of_one_person_is_found(store, shared, tmp_path):
    tagger = tagger_from(store, shared, tmp_path, "te", "news_ntrex", "wiki_topics")
    found = tagger.tag((shared / "inputs" / "text" / "one-name.txt").read_text("utf-8"))
    assert [name.type for name in found if name.text.endswith("సుజాత")] == ["PER"] * 5
