import pickle

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from naamkosh.db.pages import StoredPage
from naamkosh.resources import Linker


@pytest.fixture
def pages(wiki, record):
    def link(marked):
        given = record(marked)
        spans = [tuple(span.values()) for span in given["spans"]]
        return [mention.page for mention in Linker.of(wiki).link(given["text"], spans)]

    return link


def test_a_surname_goes_to_the_last_full_name_before_it(pages):
    found = pages("[गांधी/PER] [राहुल गांधी/PER] [गांधी/PER] [सोनिया गाँधी/PER] [गांधी] [राहुल]")
    assert found == [None, *["राहुल गांधी"] * 2, *["सोनिया गांधी"] * 2, "राहुल गांधी"]


def test_the_surname_of_an_unknown_person_is_not_given_to_a_known_one(pages):
    assert pages("[राहुल गांधी/PER] [प्रिया गांधी/PER] [गांधी/PER]") == ["राहुल गांधी", None, None]


def test_a_place_is_not_the_short_form_of_a_person(pages):
    assert pages("[राम बिहार/PER] [बिहार/LOC] [बिहार]") == [None, "बिहार", "बिहार"]


@pytest.mark.parametrize(
    "marked", ["[भारतीय जनता पार्टी] और [भाजपा]", "[भारतीय जनता पार्टी] [BJP/ORG]", "[भारतीय जनता पार्टी] ([IPP]) [IPP]"]
)
def test_an_acronym_goes_to_its_long_form(pages, marked):
    assert set(pages(marked)) == {"भारतीय जनता पार्टी"}
    assert pages(marked.partition("]")[2])[-1] is None


def test_an_acronym_that_spells_latin_letters_goes_to_its_long_form(store, build):
    store.language = "hi"
    linker = Linker.of(build(store, {"लोक दल मंच": "ORG"}))
    assert linker.link("लोक दल मंच एलडीएम", [(0, 10, "ORG"), (11, 17, "ORG")])[1].page == "लोक दल मंच"


def test_the_label_chooses_only_if_it_is_a_type_of_the_store(pages):
    found = pages("[गंगा/PERSON]") + pages("[गंगा/GPE]") + pages("[गंगा/THING]")
    assert found == ["गंगा (अभिनेत्री)", "गंगा (नदी)", None]
    assert pages("[पटना/PER] [पटना/ORG] [पटना/THING] [कमल/PER]") + pages("[कमल]") == [None, "पटना", "पटना", None, "कमल"]


def test_the_words_nearby_choose_among_places_of_one_name(pages):
    assert pages("बिहार के [औरंगाबाद/LOC]") + pages("[औरंगाबाद/LOC] में") == ["औरंगाबाद (बिहार)", None]


@pytest.mark.parametrize("name", ["पटनागढ़", "बिहारशरीफ", "पटना विश्वविद्यालय", "राहुल गांधी स्टेडियम", "."])
def test_an_unknown_name_is_not_forced_onto_the_nearest(pages, name):
    assert pages(f"[{name}]") == [None]


def test_endings_are_learned_from_links_in_a_language_without_a_pack(store, build):
    articles = dict.fromkeys(["Reiga", "Ludza", "Lelais azars", "Mozais kolns"], "LOC")
    links = [("Reiga", "Reigys", "link"), ("Lelais azars", "Lelū azaru", "link")]
    linker = Linker.of(build(store, articles, aliases=links))
    found = [linker.link(text, [(0, len(text), "")])[0].page for text in ("Ludzys", "Mozū kolnu", "Ludzam")]
    assert found == ["Ludza", "Mozais kolns", None]


def page_of(store, text, name, label=""):
    return Linker.of(store).link(text, [(start := text.index(name), start + len(name), label)])[0].page


@pytest.mark.parametrize(
    ("text", "label", "page"),
    [
        ("Gaya district", "", "Gaya district"),
        ("Gaya and Patna districts", "LOC", "Gaya district"),
        ("Gaya, West Champaran, Patna and Saran districts", "", "Gaya district"),
        ("Gaya lies near other districts", "", "Gaya"),
        ("Gaya. Saran district", "", "Gaya"),
        ("Gaya district", "PER", None),
    ],
)
def test_a_name_takes_the_head_that_follows_it_or_its_list(store, build, text, label, page):
    articles = dict.fromkeys(["Gaya", "Gaya district", "Patna district", "Saran district"], "LOC")
    build(store, articles, aliases=[(f"{name} district", name, "link") for name in ("Patna", "Saran")])
    assert page_of(store, text, "Gaya", label) == page


def test_a_class_noun_is_dropped_only_from_the_names_that_it_defines(store, build):
    links = [(name, name, "link") for name in ("Blue lake", "Long lake", "Saran district", "Patna district")]
    build(store, dict.fromkeys(["Chilika", "Patna", "Gaya"], "LOC"), aliases=links)
    definitions = {"Chilika": ["salt", "lake"], "Patna": ["city", "district"], "Gaya": ["city", "district"]}
    store.pages.replace([StoredPage(0, title, traits={"definition": words}) for title, words in definitions.items()])
    found = [page_of(store, name, name) for name in ("Chilika lake", "Gaya lake", "Chilika salt", "Gaya district")]
    assert found == ["Chilika", None, None, None]


@pytest.mark.parametrize(
    ("targets", "page"), [(["Asha Rao", "Lata Sen"], "Vikram Seth"), (["Anil Rao", "Lila Sen"], None)]
)
def test_initials_stand_for_a_given_name_as_far_as_the_wikis_links_bear_that_out(store, build, targets, page):
    people = dict.fromkeys(["Asha Rao", "Lata Sen", "Vikram Seth", "Mira Nair", "Mohan Nair"], "PER")
    build(store, people, aliases=[(target, f"{target[0]}. {target.split()[1]}", "link") for target in targets])
    assert [page_of(store, name, name) for name in ("V. Seth", "M. Nair", "K. Seth")] == [page, None, None]


def test_of_two_base_forms_the_more_used_is_taken(store, build):
    articles = {"Rama": "LOC", "Ram": "PER", "Sita": "PER", "Bhim": "PER"}
    links = [("Sita", "Sitane", "link"), ("Bhim", "Bhimane", "link"), ("Ram", "Ram", "link", "", 9)]
    assert page_of(build(store, articles, aliases=links), "Ramane", "Ramane") == "Ram"


def test_links_that_misspell_a_title_by_a_capital_count_for_its_article(store, build):
    build(store, {"Rezne School": "ORG"}, aliases=[("Rezne school", "Rezne school", "link", "", 9)])
    assert page_of(store, "Rezne School", "Rezne School") == "Rezne School"


def test_a_word_that_has_a_names_initials_and_other_vowels_is_no_acronym(pages):
    assert pages("[भारतीय जनता पार्टी] [भोजपी] [भाजपा]") == ["भारतीय जनता पार्टी", None, "भारतीय जनता पार्टी"]


def test_a_form_that_mostly_leads_to_a_missing_page_stays_unlinked(store, build):
    links = [("Delhi", "the capital", "link", "", 1), ("Capital city", "the capital", "link", "", 5)]
    linker = pickle.loads(pickle.dumps(Linker.of(build(store, {"Delhi": "LOC"}, aliases=links))))
    assert [linker.link(text, [(0, len(text), "")])[0].page for text in ("the capital", "Delhi")] == [None, "Delhi"]


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=40)
@given(
    st.lists(st.sampled_from(["राहुल", "गांधी", "पटना", "(", ")", ".", " ", "B", "JP", "\u200d"]), min_size=1), st.data()
)
def test_any_spans_come_back_in_their_order_with_a_whole_link_or_none(wiki, pieces, data):
    text = "".join(pieces)
    edges = st.integers(0, len(text))
    spans = data.draw(st.lists(st.tuples(edges, edges, st.sampled_from(["PER", "ORG", "?"]))))
    linked = Linker.of(wiki).link(text, spans)
    assert [mention[:3] for mention in linked] == spans
    assert all(0.5 < each.link_score <= 1 if each.entity else each[4:] == (None,) * 5 for each in linked)


def test_a_name_in_another_script_is_linked_only_where_it_surely_matches(pages):
    found = pages("[Bihar/LOC] [Rahul Gandhi/PER] [Bihar/PER] [Mahatma Gandhi/PER] [Reykjavik]")
    assert found == ["बिहार", "राहुल गांधी", None, None, None]


def test_the_title_of_a_missing_page_is_not_forced_onto_a_known_name(store, build):
    links = [("Sita", "Sitane", "link"), ("Bhim", "Bhimane", "link"), ("Ramane", "that town", "link")]
    build(store, dict.fromkeys(["Ram", "Sita", "Bhim", "Gopal"], "PER"), aliases=links)
    assert [page_of(store, name, name) for name in ("Ramane", "Gopalane")] == [None, "Gopal"]


def test_a_class_noun_after_a_shared_form_singles_out_the_page_that_it_defines(store, build):
    links = [("Ludza", "Ludzys", "link"), ("Ludzys region", "Ludzys", "link", "", 3)]
    links += [(name, f"{name} town", "link") for name in ("Dagda", "Balvi")]
    definitions = {"Ludza": ["town"], "Dagda": ["town"], "Balvi": ["town"], "Ludzys region": ["region"]}
    build(store, dict.fromkeys(definitions, "LOC"), aliases=links)
    store.pages.replace([StoredPage(0, title, traits={"definition": words}) for title, words in definitions.items()])
    assert [page_of(store, text, "Ludzys") for text in ("Ludzys town", "Ludzys folk")] == ["Ludza", "Ludzys region"]
