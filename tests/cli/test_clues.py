import pytest

from naamkosh.resources import StoreView


def entries(run, name):
    return [tuple(line.split("\t")[1:3]) for line in run("clues", "list", name).out.splitlines()[1:]]


def test_corrections_hold_against_the_pack_and_against_what_is_learned_again(run, store):
    store.language = "hi"
    store.clues.replace("patterns", {"surnames": {"बोले": 0.6, "वडेरा": 0.9}})
    assert {("बोले", "patterns"), ("शर्मा", "pack")} <= set(entries(run, "surnames"))
    assert run("clues", "remove", "surnames", "बोले", "शर्मा").status == 0
    assert run("clues", "add", "surnames", "कुंडरा").status == 0
    store.clues.replace("patterns", {"surnames": {"बोले": 0.7, "वडेरा": 0.9}})
    shown, view = dict(entries(run, "surnames")), StoreView(store)
    assert shown["कुंडरा"] == "user"
    assert shown.keys() == view.clues["surnames"]
    assert {"बोले", "शर्मा"}.isdisjoint(shown)
    assert view.clues["surnames"] - view.given_clues["surnames"] == {"वडेरा"}


@pytest.mark.parametrize(
    ("arguments", "told"),
    [
        (["add", "surname", "x"], "There is no clue list 'surname'. Choose from:"),
        (["add", "surnames"], "Give a list and its entries"),
        (["add", "surnames", " "], "An empty word"),
        (["list"], "there is no store here"),
    ],
)
def test_a_slip_is_explained(run, arguments, told):
    outcome = run("clues", *arguments)
    assert outcome.status == 1
    assert told in outcome.err
