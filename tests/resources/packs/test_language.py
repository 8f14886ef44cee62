from contextlib import nullcontext
from dataclasses import replace

import pytest

from naamkosh.db.texts import StoredText
from naamkosh.resources.packs.files import NAME_LISTS
from naamkosh.resources.packs.language import choose_pack
from naamkosh.resources.packs.pack import Pack, load_pack
from naamkosh.resources.packs.stored import describe_language, keep_language, pack_of
from naamkosh.runtime import NaamkoshError
from naamkosh.text.raw import corpus_of_text


@pytest.mark.parametrize(
    ("options", "code"),
    [
        ({"sample": "এটি নদী। ISRO"}, "bn"),
        ({"sample": "இது ஒரு நதி"}, "ta"),
        ({"sample": "นี่คือแม่น้ำ"}, ""),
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


MARATHI = "काल मुंबईत मोठा पाऊस झाला आणि त्यामुळे शाळा बंद आहेत, असे त्यांनी सांगितले."


def test_lang_corrects_a_guess_and_is_then_guarded(store, caplog):
    caplog.set_level("INFO")
    keep_language(store, choose_pack(store, sample="भारत"))
    assert "Hindi, from the script" in caplog.text
    assert describe_language(store) == "hi (a guess, which --lang corrects)"
    keep_language(store, choose_pack(store))
    keep_language(store, choose_pack(store, "mr"))
    assert describe_language(store) == "mr"
    with pytest.raises(NaamkoshError, match="this store is for 'mr', not 'hi'"):
        choose_pack(store, "hi")


def test_a_language_of_another_script_corrects_no_guess(store):
    keep_language(store, choose_pack(store, sample="ఇది నది"))
    with pytest.raises(NaamkoshError, match="this store is for 'te'"):
        choose_pack(store, "bn")


def test_a_dump_corrects_a_guess_but_not_the_user(store):
    keep_language(store, choose_pack(store, sample="भारत"))
    assert choose_pack(store, declared="ne").code == "ne"
    keep_language(store, choose_pack(store, "hi"))
    assert choose_pack(store, declared="ne").code == "hi"


@pytest.mark.parametrize(("text", "is_corrected"), [(MARATHI, True), ("यह नदी है और वह पहाड़ है।", False)])
def test_an_older_store_is_corrected_where_its_text_is_in_another_language(store, text, is_corrected):
    store.language = "hi"
    store.texts.add([StoredText("corpus", "news.txt", corpus_of_text(text))])
    with nullcontext() if is_corrected else pytest.raises(NaamkoshError, match="this store is for 'hi'"):
        assert choose_pack(store, "mr").code == "mr"


def test_text_in_another_language_than_the_stores_is_pointed_out_once(store, caplog):
    store.language = "hi"
    for _ in range(2):
        assert choose_pack(store, sample=MARATHI).code == "hi"
    assert caplog.text.count("seems to be in Marathi") == 1


def test_und_uses_no_pack_and_sticks(store):
    keep_language(store, choose_pack(store, "und", declared="mr", sample=MARATHI))
    for pack in choose_pack(store, declared="mr", sample=MARATHI), choose_pack(store, "und"), pack_of(store):
        assert replace(pack, chosen_by="") == Pack("und")
    with pytest.raises(NaamkoshError, match="this store is for 'und'"):
        choose_pack(store, "mr")


def test_a_language_without_a_pack_borrows_and_says_so(store, caplog):
    caplog.set_level("INFO")
    keep_language(store, choose_pack(store, "mai", sample="ई नदी अछि"))
    assert "'mai' has no pack. Borrowing the Hindi pack." in caplog.text
    assert pack_of(store).clues == load_pack("hi").clues
    assert describe_language(store) == "mai, with the Hindi pack"


def test_only_names_cross_scripts_and_the_store_remembers_the_script(store):
    keep_language(store, choose_pack(store, "sa", sample="రామః వనం గచ్ఛతి"))
    pack = pack_of(store)
    assert ("భారత", "LOC") in pack.seeds
    assert set(pack.clues) == set(NAME_LISTS)
    assert not pack.endings.rules


@pytest.mark.parametrize(
    ("code", "sample"), [("gom", "Hi ek nhoi"), ("sw", ""), ("mni", "মসি তুরেলনি"), ("fa", "این رود")]
)
def test_latin_script_and_unrelated_languages_borrow_nothing(store, code, sample):
    pack = choose_pack(store, code, sample=sample)
    assert (pack.code, pack.seeds, pack.clues, pack.loans) == (code, (), {}, ())
