import pytest

from naamkosh.db import Name, Store
from naamkosh.db.seeds import Seed
from naamkosh.resources.packs.pack import Pack, load_pack
from naamkosh.runtime.errors import NaamkoshError
from naamkosh.runtime.workers import Workers
from naamkosh.text.keys import name_key
from naamkosh.text.types import TypeHierarchy
from naamkosh.wiki import build_gazetteer
from naamkosh.wiki.gazetteer.published import type_by_categories, unique_categories
from naamkosh.wiki.gazetteer.results.name_parts import derive_clues


def names_in(store):
    return {(name.name, name.type) for name in store.names.all()}


def in_categories(*names):
    return "".join(f"[[Category:{name}]]" for name in names)


def test_algorithm_1_drops_the_categories_that_two_types_share():
    found = unique_categories({"PER": {"actor", "famous"}, "LOC": {"city", "famous"}})
    assert found == {"PER": {"actor"}, "LOC": {"city"}}


def test_algorithm_2_takes_the_type_with_most_unique_categories():
    categories = {"p": ["a", "b", "x"], "l": ["c", "x"], "most": ["a", "b", "c"], "tie": ["a", "c"], "shared": ["x"]}
    typed = type_by_categories({"p": "PER", "l": "LOC"}, categories)
    assert {page.title: page.type for page in typed} == {"p": "PER", "l": "LOC", "most": "PER", "tie": "PER"}


def test_the_sample_gives_names_aliases_and_evidence(run, examples, store):
    outcome = run("build-gazetteer", "--wiki-dump", examples / "tewiki.xml")
    assert "Next: induce-patterns" in outcome.err
    assert {("అంబటి రాయుడు", "PER"), ("నిమ్మకూరు", "LOC"), ("కూచిపూడి", "LOC"), ("టీడీపీ", "ORG")} <= names_in(store)
    pages = {name.page for name in store.names.all()}
    assert pages.isdisjoint({"1947", "వరి", "మాయాబజార్ (సినిమా)", "ఆంధ్రప్రదేశ్ నగరాల జాబితా", "గాంధీ (అయోమయ నివృత్తి)"})
    seeds = [Seed("గోదావరి", "LOC"), Seed("కృష్ణా నది", "LOC"), Seed("చిరంజీవి", "PER")]
    build_gazetteer(store, seeds=seeds)
    (name,) = store.names.find("తుంగభద్ర")
    assert name.evidence["categories"] == ["భారతదేశ నదులు"]
    assert set(name.evidence["seeds"]) == {"గోదావరి", "కృష్ణా నది"}
    assert 0.5 < name.score < 1


def test_retyping_and_workers_give_what_one_run_gives(examples, store, tmp_path, monkeypatch):
    build_gazetteer(store, [examples / "tewiki.xml"])
    first = list(store.names.all())
    build_gazetteer(store)
    assert list(store.names.all()) == first
    monkeypatch.setattr("naamkosh.wiki.dumps.parts.PART_BYTES", 1)
    monkeypatch.setattr("naamkosh.wiki.dumps.files.SAMPLE_SIZE", 20_000)
    build_gazetteer(other := Store(tmp_path / "other.db"), [examples / "tewiki.xml"], workers=Workers(2))
    assert list(other.names.all()) == first


def test_without_seeds_or_signs_categories_are_stored_and_seeds_can_follow(run, write_dump, store, tmp_path):
    dump = write_dump({"Riga": in_categories("Urboj"), "Ludza": in_categories("Urboj"), "Rye": in_categories("Grenoj")})
    outcome = run("build-gazetteer", "--wiki-dump", dump)
    assert (outcome.status, names_in(store)) == (0, set())
    assert "build-gazetteer --seeds" in outcome.err
    dump.unlink()
    (tmp_path / "seeds.tsv").write_text("riga\tLOC\nAtlantis\tLOC\n")
    assert "match no article (1): Atlantis" in run("build-gazetteer", "--seeds", "seeds.tsv").err
    assert names_in(store) == {("Riga", "LOC"), ("Ludza", "LOC")}
    with pytest.raises(NaamkoshError, match="left as it was"):
        build_gazetteer(store, seeds=[Seed("Atlantis", "LOC")])
    assert len(names_in(store)) == 2


def test_an_empty_store_asks_for_a_dump(run, store):
    assert "Give --wiki-dump" in run("build-gazetteer").err
    assert not store.path.exists()


def test_category_words_need_no_seeds(examples, store):
    build_gazetteer(store, [examples / "tewiki.xml"], seeds=[])
    assert {("చిరంజీవి", "PER"), ("గోదావరి", "LOC"), ("జనసేన పార్టీ", "ORG")} <= names_in(store)


@pytest.fixture
def small_wiki():
    pages = {f"{name}": in_categories("Old towns", "Stubs") for name in ("Ada", "Bex (town)", "Cor, North", "Dun")}
    pages |= {name: in_categories("Poets") for name in ("Ann Lee", "Bo Ray", "Bex (poet)", "Cy Fox")}
    pages |= {name: in_categories("Crops", "Stubs") for name in ("Rye", "Oat", "Pea", "Yam")}
    return pages | {"Category:Stubs": "__HIDDENCAT__"}


SEEDS = [Seed("Ada", "LOC"), Seed("Ann Lee", "PER")]


def test_qualifiers_come_off_and_a_name_may_have_two_types(write_dump, store, small_wiki):
    redirects = {"Dunn": "#REDIRECT [[Dun]]", "Dunne": "#REDIRECT [[Dunn]]", "Dun fair": "#REDIRECT [[Dun#Fair]]"}
    build_gazetteer(store, [write_dump(small_wiki | redirects)], seeds=SEEDS)
    assert {name for name, kind in names_in(store) if kind == "LOC"} == {"Ada", "Bex", "Cor", "Dun", "Dunn", "Dunne"}
    assert {(name.type, name.page) for name in store.names.find("Bex")} == {
        ("LOC", "Bex (town)"),
        ("PER", "Bex (poet)"),
    }


@pytest.mark.parametrize(
    "pages",
    [
        {"Eck": in_categories("Former towns"), "Category:Former towns": "#REDIRECT [[Category:Old towns]]"},
        {"Eck": in_categories("New towns", "Port towns")},
        {"Eck": in_categories("Ports")}
        | {f"Category:{name}": in_categories("Places") for name in ("Ports", "Old towns")},
    ],
    ids=["redirected category", "category word", "parent category"],
)
def test_a_name_is_found_that_shares_no_category_with_a_seed(write_dump, store, small_wiki, pages):
    build_gazetteer(store, [write_dump(small_wiki | pages)], seeds=SEEDS)
    assert ("Eck", "LOC") in names_in(store)
    build_gazetteer(store, seeds=SEEDS, method="gorla-2020")
    assert ("Eck", "LOC") not in names_in(store)


def test_lists_dates_and_disambiguations_give_no_names(write_dump, store, small_wiki):
    others = {f"May {day}": "" for day in range(1, 12)} | {
        "1947": "",
        "Towns": "* [[Ada]]\n" * 9,
        "Lee": "__DISAMBIG__",
    }
    pages = small_wiki | {title: text + in_categories("Old towns") for title, text in others.items()}
    build_gazetteer(store, [write_dump(pages)], seeds=SEEDS)
    assert {name.page for name in store.names.all()}.isdisjoint(others)


def test_a_seed_may_say_what_is_no_name(write_dump, store, small_wiki):
    build_gazetteer(store, [write_dump(small_wiki)], seeds=[*SEEDS, Seed("Cy Fox", "NONE")])
    assert not store.names.find("Cy Fox")


def clues_of(pack, **names):
    """A name that starts with `Sir` is a redirect."""
    entries = [
        Name(name, kind, 1, "wiki", key=name_key(name), evidence={"redirect": [name]} if name[:3] == "Sir" else None)
        for kind, own in names.items()
        for name in own.split(",")
    ]
    return {title: set(words) for title, words in derive_clues(entries, pack, TypeHierarchy()).items()}


def test_clue_lists_come_from_the_names():
    people = "Ann Roy,Ann Das,Bob Roy,Tim Das,Sir Ann Roy,Sir Bob Roy,Sir Tim Das,Raj Lal Sen,Dev Lal Sen,Hem Lal Sen"
    places = "Kanpur,Nagpur,Jaipur,Raipur,Solapur,Pune District,Agra District,Gaya District"
    clues = clues_of(Pack(), PER=people, LOC=places, ORG="Tata Bank,Yes Bank,Axis Bank")
    assert clues["surnames"] == {"roy", "das", "sen"}
    assert "ann" in clues["first_names"]
    assert (clues["middle_names"], clues["person_prefixes"], clues["person_suffixes"]) == ({"lal"}, {"sir"}, {"sen"})
    assert "ur" in clues["location_suffixes"]
    assert (clues["location_words"], clues["organisation_words"]) == ({"district"}, {"bank"})


def test_telugu_surnames_stand_first():
    assert clues_of(load_pack("te"), PER="నందమూరి బాలకృష్ణ,నందమూరి హరికృష్ణ")["surnames"] == {"నందమూరి"}


@pytest.mark.parametrize("wiki", ["bnwiki-head", "mrwiki-head"])
def test_real_articles_are_typed_without_a_pack_with_seeds_or_none(run, shared, judge, tmp_path, wiki):
    dump, seeds, labels = (shared / f"data/wiki/real/{wiki}.{end}" for end in ("xml.bz2", "seeds.tsv", "labels.tsv"))
    for options in ("--wiki-dump", dump), ("--seeds", seeds):
        run("build-gazetteer", *options, "--lang", "und", "--jobs", 1)
        run("export", "names", "--source", "wiki", "--output", "names.tsv")
        scores = judge.judge_titles(tmp_path / "names.tsv", seeds, labels)
        assert scores["precision"] >= 95
        assert scores["recall"] >= 90


def test_a_broad_category_that_is_not_hidden_types_nothing(write_dump, store):
    def stubs(word, text):
        return {f"{word} {a}{b}": text + in_categories("Stubs") for a in "abcdefgh" for b in "abcdefgh"}

    villages = stubs("Village", "It is a parish of the northern district.")
    animals = stubs("Beast", "Wild mammals with fur, which eat only grass.")
    build_gazetteer(store, [write_dump(villages | animals)], seeds=[Seed("Village aa", "LOC")])
    assert {name.page for name in store.names.all()} == set(villages)
