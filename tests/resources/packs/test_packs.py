"""Every pack keeps to the format's rules."""

import pytest

from naamkosh.resources.curation.clue_kinds import words_in
from naamkosh.resources.packs.files import CLUE_LISTS, PackFiles
from naamkosh.resources.packs.pack import LANGUAGES, load_pack, pack_codes, pack_settings
from naamkosh.resources.packs.scripts import main_script
from naamkosh.text.keys import name_key

NEVER_NAMES = "function_words", "postpositions", "ordinary_words"


@pytest.mark.parametrize("code", pack_codes())
def test_a_pack_is_whole_marked_and_consistent(code, caplog):
    files, pack = PackFiles.read(LANGUAGES / code), load_pack(code)
    files.check_folder()
    assert not caplog.records
    assert [name for name, text in files.texts.items() if "Model-written" not in text.partition("\n")[0]] == []
    assert (set(pack.clues), pack.loans) == (CLUE_LISTS, ())
    assert main_script(" ".join(name for name, _ in pack.seeds)) == pack.script

    assert {kind for _, kind in pack.seeds} - {"NONE"} == {"PER", "LOC", "ORG"}
    seeds = {(name_key(name), kind) for name, kind in pack.seeds}
    assert len(seeds) == len(dict(seeds)), "a seed has two types"
    names = {key for key, kind in seeds if kind != "NONE"}
    names |= words_in(pack.clues, ["location_names", "organisation_names", "first_names", "surnames"])
    assert names & words_in(pack.clues, NEVER_NAMES) == set()


def test_no_script_has_two_defaults_and_nothing_is_lent_to_a_language_with_a_pack():
    settings = list(map(pack_settings, pack_codes()))
    defaults = [each["script"] for each in settings if each.get("default_for_script")]
    assert len(defaults) == len(set(defaults))
    borrowers = {code for each in settings for code in (*each.get("lends_to", ()), *each.get("lends_names_to", ()))}
    assert borrowers.isdisjoint([*pack_codes(), "und"])
