import pytest

from naamkosh.db.seeds import Seed
from naamkosh.resources.curation.seeds import seeds_for
from naamkosh.resources.packs.language import choose_pack
from naamkosh.resources.packs.pack import Pack
from naamkosh.runtime import NaamkoshError


@pytest.mark.parametrize(
    ("options", "code"),
    [
        ({"sample": "এটি নদী। ISRO"}, "bn"),
        ({"sample": "இது ஒரு நதி"}, ""),
        ({"sample": "ही नदी आहे", "declared": "mr"}, "mr"),
        ({"sample": "ही नदी आहे", "given": "MR"}, "mr"),
        ({"given": "Telugu"}, "te"),
    ],
)
def test_the_language_comes_from_the_user_the_dump_or_the_script(store, options, code):
    assert choose_pack(store, **options).code == code


@pytest.mark.parametrize("options", [{"given": "bn"}, {"sample": "এটি নদী"}])
def test_a_store_keeps_to_one_language(store, options):
    store.language = "te"
    assert choose_pack(store, sample="ఇది నది").code == "te"
    with pytest.raises(NaamkoshError, match="this store is for 'te'"):
        choose_pack(store, **options)


PACK = Pack("xx", seeds=(("Asha", "PER"), ("Pune", "LOC"), ("Goa", "LOC")))


def test_given_seeds_take_the_place_of_the_packs_but_decisions_hold(store):
    store.decisions.accept("name", "ISRO", "ORG")
    store.decisions.reject("name", "monday")
    seeds = seeds_for(store, PACK, [Seed("Ravi", "PER"), Seed("Monday", "LOC")])
    assert [seed.name for seed in seeds] == ["Ravi", "ISRO"]


def test_the_user_overrules_the_pack_run_after_run(store):
    store.seeds.add([Seed("Asha", "ORG")])
    store.seeds.remove("goa")
    for _ in range(2):
        seeds = seeds_for(store, PACK)
        assert seeds == [Seed("Asha", "ORG", "user"), Seed("Pune", "LOC", "pack")]
        store.seeds.record("a job", seeds)
