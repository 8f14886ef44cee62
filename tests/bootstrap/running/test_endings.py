from itertools import product

from naamkosh.bootstrap.running.stemming import learn_lexicon
from naamkosh.resources.morphology.learned_endings import productive_endings
from naamkosh.resources.packs.pack import Pack
from naamkosh.text.corpus import Corpus
from naamkosh.text.endings import Ending

ROOTS = ["".join(letters) for letters in product("कगचजट", "डनपब", "मरल")]


def test_an_ending_that_changes_its_stem_is_learned():
    plain = [root + ending for root in ROOTS[:30] for ending in ("", "ात")]
    changing = [root + ending for root in ROOTS[30:] for ending in ("े", "्यात")]
    endings = productive_endings(dict.fromkeys(plain + changing).keys())
    assert Ending("्यात", "े", "्यात") in endings.rules
    assert endings.split("पुण्यात", {"पुणे"}.__contains__) == ("पुणे", "्यात")


def lexicon_of(seeds, edits):
    words = [root + ending for root in ROOTS for ending in ("", "", "ला")] + ["शिम", "शिमला", "शिमला"]
    return learn_lexicon(Corpus.of([words]), Pack(), {}, seeds, edits)


def test_a_seed_loses_its_ending_only_where_its_stem_is_the_commoner():
    lexicon = lexicon_of([ROOTS[0] + "ला", "शिमला"], {})
    assert lexicon.split_key(ROOTS[0] + "ला") == (ROOTS[0], "ला")
    assert lexicon.split_key("शिमला") == ("शिमला", "")


def test_a_person_can_take_an_ending_out_and_put_one_in():
    assert [rule.written for rule in lexicon_of([], {"ला": False, "ने": True}).endings.rules] == ["ने"]
