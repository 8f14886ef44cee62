import pytest

from naamkosh.db import Name
from naamkosh.db.seeds import Seed
from naamkosh.resources.curation.decisions import accept
from naamkosh.resources.curation.seeds import add_seeds, import_seeds, reset_seeds
from naamkosh.resources.curation.view import StoreView
from naamkosh.resources.packs.pack import Pack

PACK = Pack("xx", seeds=(("Asha", "PER"), ("Pune", "LOC"), ("Goa", "LOC")))


def seeds_after(store, job="a job", given=None):
    """The seeds of a job that runs now, which must also be those of the next."""
    view = StoreView(store, PACK, given)
    view.save_seeds(job)
    assert StoreView(store, PACK).seeds == view.seeds
    return [seed[:2] for seed in view.seeds]


def test_given_seeds_take_the_place_of_the_packs_but_decisions_hold(store):
    store.decisions.accept("name", "ISRO", "ORG")
    store.decisions.reject("name", "monday")
    assert seeds_after(store, given=[Seed("Ravi", "PER"), Seed("Monday", "LOC")]) == [("Ravi", "PER"), ("ISRO", "ORG")]
    seeds_after(store, "another job")
    store.decisions.undo("name", "monday")
    assert ("Monday", "LOC") in seeds_after(store)


def test_the_user_overrules_the_pack_run_after_run(store):
    store.seeds.add([Seed("Asha", "ORG")])
    store.seeds.remove("goa")
    assert seeds_after(store) == seeds_after(store) == [("Asha", "ORG"), ("Pune", "LOC")]


def test_a_corrected_list_replaces_every_earlier_one_but_no_name_that_was_typed_in(store):
    import_seeds(store, [Seed("Friday", "LOC", "old.tsv")])
    add_seeds(store, ["Ravi"], "PER")
    seeds_after(store, "first", [Seed("Monday", "LOC", "wrong.tsv")])
    seeds_after(store, "second")
    assert seeds_after(store, "first", [Seed("Agra", "LOC", "right.tsv")]) == [("Ravi", "PER"), ("Agra", "LOC")]
    reset_seeds(store)
    assert seeds_after(store) == [("Ravi", "PER"), *PACK.seeds]


def test_a_file_imported_again_replaces_its_earlier_self(store):
    for name in "Monday", "Agra":
        import_seeds(store, [Seed(name, "LOC", "mine.tsv")])
    assert StoreView(store).seeds == [Seed("Agra", "LOC", "mine.tsv")]


def test_given_seeds_decide_the_types(store):
    store.names.replace("wiki", [Name("ISRO", "ORG", 0.9, "wiki")])
    assert StoreView(store, PACK).types == ["LOC", "ORG", "PER"]
    seeds_after(store, given=[Seed("Holi", "EVENT")])
    assert StoreView(store, PACK).types == ["EVENT"]


@pytest.mark.parametrize(
    "mark", [lambda s, kind: add_seeds(s, ["Goa"], kind), lambda s, kind: accept(s, "Goa", type=kind)]
)
@pytest.mark.parametrize("spelling", ["NONE", "o", "Other"])
def test_none_marks_no_name_and_is_no_type(store, mark, spelling):
    store.names.replace("wiki", [Name("Goa", "LOC", 0.9, "wiki")])
    mark(store, spelling)
    view = StoreView(store, PACK)
    assert (view.types, view.not_names) == (["LOC", "PER"], {"goa"})
    assert [name.name for name in view.names()] == ["Asha", "Pune"]
