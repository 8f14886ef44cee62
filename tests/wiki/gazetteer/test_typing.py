"""The default typing, on made-up wikis in a language of nonsense words."""

import random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from naamkosh.db.seeds import Seed
from naamkosh.resources import StoreView
from naamkosh.resources.curation.types import add_type
from naamkosh.resources.gazetteers.non_names import non_names
from naamkosh.text.titles import without_qualifier
from naamkosh.wiki import build_gazetteer
from naamkosh.wiki.categories.links import split_calls
from naamkosh.wiki.gazetteer.evidence.lifespans import Lifespans
from naamkosh.wiki.gazetteer.evidence.signs import sign_table
from naamkosh.wiki.gazetteer.learning import self_training
from naamkosh.wiki.gazetteer.pages.infoboxes import infobox_of
from naamkosh.wiki.gazetteer.pages.traits import lead_in, traits_of
from naamkosh.wiki.site import Site


def traits_in(title, text):
    split = split_calls(text)
    return traits_of(title, *split, lead_in(title, *split, Site()))


@pytest.fixture
def made_up():
    """Articles of a kind, whose titles are new words. `text` is a string, or makes one from a random generator."""
    generator = random.Random(0)

    def word():
        return "".join(generator.choice("bdgklmnprstv") + generator.choice("aeiou") for _ in range(4)).title()

    def articles(count, text):
        titles = [word() for _ in range(count)]
        return {title: (text(generator) if callable(text) else text).replace("@", f"'''{title}'''") for title in titles}

    return articles


def typed(store):
    return {name.page: name.type for name in store.names.all()}


def person(generator):
    born = generator.randrange(1800, 1950)
    years = f"[[Category:Nasko {born}]][[Category:Morto {born + generator.randrange(45, 90)}]]"
    return f"@ estis fama verkisto kaj aktoro de teatro.{years}[[Category:Verkistoj]]"


TOWN = "{{Urbo\n|larĝo=48.213\n|longo=16.372\n|lando=Ru\n}}\n@ estas urbeto en la norda distrikto.[[Category:Urboj]]"
BEAST = "@ vivas sovaĝe, manĝas herbon kaj havas felon.[[Category:Bestoj]]"


@pytest.mark.parametrize(
    ("title", "name"),
    [
        ("Guntur (city)", "Guntur"),
        ("Kollur, Guntur district", "Kollur"),
        ("حیدرآباد، سندھ", "حیدرآباد"),
        ("中央区（東京都）", "中央区"),
        ("朝阳，北京", "朝阳"),
        ("ጎንደር፣ አማራ", "ጎንደር"),
        ("కొల్లూరు,గుంటూరు జిల్లా", "కొల్లూరు"),
        ("Bex (Vaud), Switzerland", "Bex"),
        ("لاہور (شہر)\u200f", "لاہور"),
        ("1,2-Dichloroethane", "1,2-Dichloroethane"),
        ("Klub „Sokol“", "Klub „Sokol“"),
        ("(Untitled)", "(Untitled)"),
    ],
)
def test_a_qualifier_comes_off_after_any_scripts_comma_or_brackets(title, name):
    assert without_qualifier(title) == name


@settings(max_examples=200, derandomize=True, deadline=None)
@given(st.text("ab (),（）،\u200f", min_size=1).filter(str.strip))
def test_a_name_is_the_start_of_its_title(title):
    name = without_qualifier(title)
    assert name.strip()
    assert title.strip().startswith(name.strip())


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("{{Note}}{{Box|a=1|b=2|c=3}} Text.", "Box"),
        ("Text.<ref>{{Source\n|a=1\n|b=2\n|c=3\n}}</ref>", ""),
        ("Text.\n* {{Source\n|a=1\n|b=2\n|c=3\n}}", ""),
        ("{{Pictures\n|i1=A.jpg\n|c1=a\n|i2=B.jpg\n|c2=b\n}}\nText.", ""),
        ("{{Notice|a=1|b=2|c=3}}\n{{Box\n|a=1\n|b=2\n|c=3\n|d=4\n}}", "Box"),
        ("{{Note|text={{Source|a=1|b=2|c=3}}}}", ""),
    ],
)
def test_a_citation_or_a_picture_box_is_no_infobox(text, name):
    assert infobox_of(*split_calls(text)).name.strip() == name


def test_the_bare_infobox_has_its_labels_as_fields():
    text = "{{Infobox\n|title=Ann\n|label1=Born\n|data1=1974\n|label2=Team\n|data2=Ru\n}}"
    assert infobox_of(*split_calls(text)).fields == (("Born", "1974"), ("Team", "Ru"))


@pytest.mark.parametrize(
    ("title", "text", "mark"),
    [
        ("Ada", "{{Loko|12|30|N|77|5|E}}", "coordinates"),
        ("Ada", "{{Box\n|x=१८.९६\n|y=७२.८२\n|z=\n}}", "coordinates"),
        ("Ann Lee", "'''Ann Lee''' (১৮৬১ – ১৯৪১) skribis multajn poemojn.", "years of a life"),
        ("Ann Lee", "{{ORDIGO:Lee, Ann}}", "surname first in the sort key"),
        ("Ann Lee", "[[Category:Poetoj|Lee, Ann]]", "surname first in the sort key"),
        ("Kato", "'''Kato''' (''Felis catus'') estas besto kun felo.", "species name"),
        ("Kato", "Ĉiu kato manĝas, kaj la kato dormas.", "own title in lower case"),
        ("Italia", "Ogni italiano vive in Italia, e parla italiano.", "own title capitalised"),
    ],
)
def test_marks_need_no_language(title, text, mark):
    assert traits_in(title, text)["mark"] == [mark]


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(["{{a", "}}", "|", "=", "[[", "]]", "\n", "'''", "(", "1901", "x.png", " Ab cd", "²"])))
def test_any_markup_gives_traits_that_can_be_read_back(pieces):
    traits = traits_in("Ab cd", "".join(pieces) + " and twenty more letters.")
    assert all(link.count("|") >= 2 and link[0] != "|" for link in traits.get("link", ()))
    assert all(year.rpartition("=")[2].isdigit() for year in traits.get("year", ()))


def test_a_census_is_not_taken_for_a_year_of_death():
    lifespans, generator = Lifespans(), random.Random(0)
    for year in range(1920, 1970):
        lifespans.add([(("field", "founded"), year), (("field", "census"), 2011)])
        lifespans.add([(("field", "born"), year - 90), (("field", "died"), year - 90 + generator.randrange(40, 90))])
    assert list(lifespans.slots()) == [("field", "born")]


def test_every_sign_marks_a_known_type():
    table = sign_table()
    marked = {kind for weights in table.marks.values() for kind in weights}
    marked.update(*(words.values() for words in (table.nouns, table.fields, table.templates, table.pictures)))
    assert marked == {"PER", "LOC", "ORG", "NONE"}


def test_no_seeds_are_needed_and_the_job_says_what_it_started_from(run, write_dump, store, made_up):
    people, towns, beasts = made_up(40, person), made_up(40, TOWN), made_up(40, BEAST)
    unmarked = made_up(3, "@ estas urbeto en la suda distrikto.[[Category:Urboj]]")
    outcome = run("build-gazetteer", "--wiki-dump", write_dump(people | towns | beasts | unmarked))
    assert typed(store) == dict.fromkeys(people, "PER") | dict.fromkeys(towns | unmarked, "LOC")
    assert "PER starts from 40 articles typed by signs (year of birth or death)" in outcome.err
    assert "too few signs of ORG." in outcome.err


def test_und_uses_no_pack_whatever_the_dump_declares(run, examples, store):
    outcome = run("build-gazetteer", "--wiki-dump", examples / "tewiki.xml", "--lang", "und")
    assert "Seeds among them: 0" in outcome.out
    assert "pack's" not in outcome.err
    assert store.names.origins("wiki") == ["tewiki"]


def test_an_english_redirect_tells_what_a_local_infobox_is(write_dump, store, made_up):
    firms = made_up(6, "{{Firmao\n|a=1\n|b=2\n|c=3\n}}\n@ vendas multajn aĵojn al ĉiuj.")
    templates = {"Template:Firmao": "{{{a}}}", "Template:Infobox company": "#REDIRECT [[Template:Firmao]]"}
    build_gazetteer(store, [write_dump(firms | made_up(6, BEAST) | templates)])
    assert typed(store) == dict.fromkeys(firms, "ORG")


def test_upkeep_and_topic_categories_give_no_labels(write_dump, store, made_up):
    towns = made_up(15, "@ estas urbeto en la norda distrikto.[[Category:Urboj]]")
    others = made_up(30, BEAST) | made_up(30, "@ okazas ĉiun jaron per dancoj kaj kantoj.[[Category:Festoj]]")
    generator, shared = random.Random(1), [f"[[Category:Prizorgo {letter}]]" for letter in "abcdefghij"]
    pages = {title: text + "".join(generator.sample(shared, 3)) for title, text in (towns | others).items()}
    pages = {title: text + "[[Category:Nordio]]" * (place % 2) for place, (title, text) in enumerate(pages.items())}
    build_gazetteer(store, [write_dump(pages)], seeds=[Seed(title, "LOC") for title in list(towns)[:3]])
    assert typed(store) == dict.fromkeys(towns, "LOC")
    assert store.names.find(list(towns)[-1])[0].evidence["categories"][0] == "Urboj"


def test_a_large_group_that_only_resembles_people_is_undone(write_dump, store, made_up, monkeypatch):
    people = made_up(40, person)
    plays = made_up(60, "@ estis fama dramo kaj aktoro de teatro.[[Category:Dramoj de verkistoj]]")
    dump = write_dump(people | plays | made_up(100, BEAST))
    build_gazetteer(store, [dump])
    assert typed(store) == dict.fromkeys(people, "PER")
    monkeypatch.setattr(self_training, "ROUNDS", self_training.FREE_ROUNDS)
    build_gazetteer(store)
    assert set(plays) <= set(typed(store)), "the first rounds do take the plays for people"


def test_many_village_seeds_do_not_crowd_out_other_places(write_dump, store, made_up, monkeypatch):
    monkeypatch.setattr(self_training, "EXAMPLES", 300)
    villages = made_up(1500, "@ havas domojn, lernejon kaj unu puton.[[Category:Vilaĝoj]]")
    rivers = made_up(12, "@ fluas de montoj al maro tra valo.[[Category:Riveroj]]")
    seeds = [Seed(title, "LOC") for title in [*list(villages)[:1400], *list(rivers)[:2]]]
    build_gazetteer(store, [write_dump(villages | rivers | made_up(100, BEAST))], seeds=seeds)
    assert typed(store) == dict.fromkeys(villages | rivers, "LOC")


@pytest.fixture
def geography(write_dump, made_up):
    """A dump of towns, rivers, people and animals, and the titles of each."""
    river = "{{Rivero\n|larĝo=48.213\n|longo=16.372\n|fonto=Ru\n}}\n@ fluas de montoj al maro tra valo."
    kinds = {
        "LOC": made_up(40, TOWN),
        "RIVER": made_up(6, river + "[[Category:Riveroj]]") | made_up(6, river + "[[Category:Riveroj de Ru]]"),
        "PER": made_up(20, person),
        "ANIMAL": made_up(20, BEAST),
        "": made_up(30, "@ estas dolĉa kuko el faruno kaj mielo.[[Category:Kukoj]]"),
    }
    pages = {title: text for articles in kinds.values() for title, text in articles.items()}
    for title in [*kinds["LOC"]][:3] + [*kinds["PER"]][:3]:
        pages[title] += "[[Category:Danubo]]"
    tree = {"Category:Riveroj de Ru": "[[Category:Riveroj]]", "Category:Riveroj": "[[Category:Danubo]]"}
    pages |= tree | {"Category:Danubo": "[[Category:Riveroj de Ru]]", "muso": f"#REDIRECT [[{min(kinds['ANIMAL'])}]]"}
    return write_dump(pages), {title: kind for kind, articles in kinds.items() for title in articles if kind}


def without(kinds, unwanted):
    return {title: kind for title, kind in kinds.items() if kind != unwanted}


def seed_of(kind, kinds):
    return Seed(next(title for title in kinds if kinds[title] == kind), kind)


def test_one_seed_of_a_subtype_refines_its_parent_and_takes_nothing_else(geography, store):
    dump, kinds = geography
    build_gazetteer(store, [dump], seeds=[seed_of("RIVER", kinds)])
    assert typed(store) == without(kinds, "ANIMAL")
    assert StoreView(store).hierarchy.parents == {"RIVER": "LOC"}


def test_a_type_of_common_terms_has_no_parent_and_keeps_its_redirects(geography, store):
    dump, kinds = geography
    build_gazetteer(store, [dump], seeds=[seed_of("ANIMAL", kinds)])
    assert typed(store) == {title: kind.replace("RIVER", "LOC") for title, kind in kinds.items()}
    assert StoreView(store).hierarchy.parents == {}
    assert "muso" in {name.name.lower() for name in store.names.all() if name.type == "ANIMAL"}


def test_a_sure_non_name_counts_against_its_phrase_unless_a_name_shares_it(write_dump, store, made_up):
    towns = made_up(10, TOWN)
    twin = f"{min(towns)} (kuko)"
    dump = write_dump(towns | dict.fromkeys(("Torto (kuko)", twin), "Ĝi estas dolĉa kuko el faruno kaj mielo."))
    build_gazetteer(store, [dump], seeds=[Seed("Torto", "NONE"), Seed(twin, "NONE")])
    assert list(non_names(store).values()) == [["torto"]]


def test_a_category_gives_its_type_though_its_tree_drifts_and_loops(geography, store):
    dump, kinds = geography
    add_type(store, "RIVER", categories=["Category:riveroj"])
    build_gazetteer(store, [dump])
    assert typed(store) == without(kinds, "ANIMAL")
    assert StoreView(store).hierarchy.parents == {"RIVER": "LOC"}


def test_a_category_does_not_take_over_the_few_places_of_a_small_wiki(examples, store):
    add_type(store, "RIVER", parent="LOC", categories=["భారతదేశ నదులు"])
    build_gazetteer(store, [examples / "tewiki.xml"])
    rivers = {title for title, category in store.pages.categories() if category == "భారతదేశ నదులు"}
    assert {name.page for name in store.names.all("wiki") if name.type == "RIVER"} == rivers != set()


def test_a_subtype_of_a_subtype_is_found_within_it(geography, store):
    dump, kinds = geography
    add_type(store, "WATER", parent="LOC")
    add_type(store, "RIVER", parent="WATER", categories=["Riveroj"])
    build_gazetteer(store, [dump])
    assert typed(store) == without(kinds, "ANIMAL")


def test_a_misspelt_category_is_reported_with_the_nearest(geography, store, caplog):
    add_type(store, "RIVER", categories=["Riverjo"])
    build_gazetteer(store, [geography[0]])
    assert "No page is in the category 'Riverjo'. Near it are: Riveroj" in caplog.text


def test_only_capitalised_forms_become_names_and_the_rest_are_ordinary_words(write_dump, store):
    pages = dict.fromkeys(("US", "WHO", "Turkey", "Nice"), "It is a thing that is known.")
    pages |= {"Essay": "She gave [[us]] a [[turkey]] and some [[rice]] in the [[rain]].", "Rice": "It is a grain."}
    pages |= {"Rain": "#REDIRECT [[Nice]]", "Nizza": "#REDIRECT [[Nice]]"}
    seeds = [Seed("US", "LOC"), Seed("Turkey", "LOC"), Seed("Nice", "LOC"), Seed("WHO", "ORG")]
    build_gazetteer(store, [write_dump(pages)], seeds=seeds)
    assert {name.name for name in store.names.all()} == {"US", "WHO", "Turkey", "Nice", "Nizza"}
    common = store.clues.all("wiki")["ordinary_words"]
    assert {"rice", "rain"} <= common.keys()
    assert common.keys().isdisjoint({"us", "turkey"})


def test_georgian_letters_are_no_lower_case(write_dump, store):
    pages = dict.fromkeys(("თბილისი", "ბათუმი", "ახალი ათონი"), f"{TOWN} [[თბილისი]] [[ბათუმი]]")
    build_gazetteer(store, [write_dump(pages)])
    assert typed(store) == dict.fromkeys(pages, "LOC")


def test_signs_that_disagree_give_no_first_label():
    signs = np.array([[0, 5, 0, 0], [0, 4, 4, 0], [0, -4, -4, -4], [0, 2, 0, 0], [0, -4, -1, -1]], np.float32)
    assert self_training.first_labels(signs).tolist() == [1, -1, 0, -1, -1]


def test_one_river_of_a_real_wiki_finds_rivers_and_leaves_the_people(shared, store):
    build_gazetteer(store, [shared / "data/wiki/real/ltgwiki-0.10.xml.bz2"], language="und")
    people = {title for title, kind in typed(store).items() if kind == "PER"}
    build_gazetteer(store, seeds=[Seed("Daugova", "RIVER")])
    kinds, rivers = typed(store), {title for title, category in store.pages.categories() if category.endswith("upis")}
    found = {title for title in kinds if kinds[title] == "RIVER"}
    assert sum(kinds.get(title) == "PER" for title in people) >= 0.95 * len(people)
    assert len(found & rivers) >= max(0.8 * len(found), 2)
