from benchmarks import lookup
from benchmarks.reference.baselines import longest_matches
from naamkosh.resources.packs.pack import Pack
from naamkosh.text.endings import Ending, Endings


def test_the_longest_name_wins():
    types = {("new",): "ORG", ("new", "delhi"): "LOC", ("delhi",): "LOC"}
    assert longest_matches(["new", "delhi", "new"], types) == [(0, 2, "LOC"), (2, 3, "ORG")]


def test_the_lookup_has_the_packs_seeds_lists_and_endings_unless_the_language_is_und(tmp_path, monkeypatch):
    pack = Pack(
        seeds=(("Ravi", "PER"),),
        clues={"location_names": frozenset({"pune", "asha"})},
        endings=Endings([Ending("lo", "", "lo")]),
    )
    monkeypatch.setattr(lookup, "load_pack", lambda code: pack)
    (gold := tmp_path / "gold").write_text("Asha B-PER\nmet O\nRavi B-PER\nin O\nPunelo B-LOC\nMay B-TIM\n", "utf-8")
    (seeds := tmp_path / "seeds").write_text("Asha\tPER\nmet\tNONE\n", "utf-8")
    assert lookup.score_fair_lookup(gold, "xx", seeds)["f1"] == 100
    assert lookup.score_fair_lookup(gold, "xx")["f1"] == 66.67
    assert lookup.score_fair_lookup(gold, "und", seeds) == {"precision": 100, "recall": 33.33, "f1": 50}
