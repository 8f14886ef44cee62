import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from naamkosh.text.keys import VARIANTS, key, name_key
from naamkosh.text.old_formats import format_1, format_2
from naamkosh.text.tokens import words


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("\u09df", "\u09af\u09bc"),
        ("সত্যজি\u09ce", "সত্যজি\u09a4\u09cd\u200d"),
        ("హైదరాబాద్\u200cలో", "హైదరాబాద్లో"),
        ("కైలాసం", unicodedata.normalize("NFD", "కైలాసం")),
        ("২০২৪", "2024"),
        ("ISRO", "isro"),
        ("ملك\u064a", "ملکی"),
        ("\ufee3\ufee0\ufe98\ufe8e\ufee5", "ملتان"),
        ("مل\u0640\u0640تان", "م\u064fل\u0652تان"),
        ("الل\u0647", "\ufdf2"),
        ("کو\u06cc\u0654ٹہ", "کو\u0626ٹہ"),
        ("\u200fسندھ\u200e", "سندھ"),
        ("सु\u0931\u094dया", "सु\u0930\u094d\u200dया"),
        ("\u0905\u093e\u0948रंगाबाद", "औरंगाबाद"),
        ("प\u093e\u0947खरा", "पोखरा"),
        ("\u0905\u200d\u0945प", "\u0972प"),
        ("ग\u094d\u200d\u093eया", "गया"),
        ("\u0985\u09beসাম", "আসাম"),
        ("ডিব\u09cd\u09f0ুগড়", "ডিব\u09cd\u09b0ুগড়"),
        ("\u0a72\u0a3fਟਲੀ", "ਇਟਲੀ"),
        ("\u0a85\u0abeણંદ", "આણંદ"),
        ("\u0b05\u0b3eଳି", "ଆଳି"),
        ("\u0bb6்ரீதர்", "\u0bb8்ரீதர்"),
        ("\u0c12\u0c55రుగల్లు", "ఓరుగల్లు"),
        ("\u0c92\u0cccರಾದ್", "ಔರಾದ್"),
        ("ആ\u0d7b\u0d4d\u0d31ണി", "ആ\u0d28\u0d4d\u200d\u0d31ണി"),
        ("ആ\u0d7b\u0d31ണി", "ആ\u0d28\u0d4d\u0d31ണി"),
        ("İZMİR", "İzmir"),
        ("AYDIN", "Aydın"),
        ("N’Djamena", "N'Djamena"),
        ("𝐃𝐞𝐥𝐡𝐢", "Ｄｅｌｈｉ"),
    ],
)
def test_spellings_that_look_alike_share_a_key(one, other):
    assert one != other
    assert key(one) == key(other)


@pytest.mark.parametrize(
    ("one", "other"), [("\u09a4\u09cd", "\u09ce"), ("بھار", "بہار"), ("آم", "ام"), ("علی", "علے"), ("दिन", "दीन")]
)
def test_different_letters_keep_different_keys(one, other):
    assert key(one) != key(other)


def test_every_row_of_the_table_of_variants_applies():
    assert len(VARIANTS) > 100
    assert [typed for typed, plain in VARIANTS.items() if key(f"x{typed}") != key(f"x{plain}")] == []


@pytest.mark.parametrize(
    "spellings",
    [
        [f"Indo{dash}Tibetan Police 1962{dash}65" for dash in "-\u2010\u2011\u2013\u2014\u2212"],
        ["ए. के. राय १०.५", "ए॰ के॰ राय १०॰५", "ए० के० राय १०.५", "ए०के०राय १०.५"],
        ["ડો. મહેતા", "ડો૰ મહેતા", "ડો૦ મહેતા"],
    ],
)
def test_dashes_and_abbreviation_signs_share_a_key_in_names_and_in_text(spellings):
    assert len({*map(name_key, spellings), *(" ".join(map(key, words(text))) for text in spellings)}) == 1
    assert len(set(map(format_2.key, spellings))) == len(spellings)


def test_a_zero_in_a_number_stays_a_digit():
    assert [key(word) for word in words("२०२० ०५ ०.५ २-० १०वीं बी०२")] == ["2020", "05", "0.5", "2-0", "10वीं", "बी02"]


def test_a_name_key_ignores_spacing_around_marks():
    assert name_key("ఎన్.టి.  రామారావు") == name_key("ఎన్ . టి . రామారావు") == "ఎన్ . టి . రామారావు"


@given(st.text(st.characters(min_codepoint=0x900, max_codepoint=0xD7F) | st.sampled_from("\u200c\u200d A")))
def test_a_key_is_its_own_key(text):
    assert name_key(name_key(text)) == name_key(text)


@given(st.lists(st.sampled_from([*VARIANTS, *"कاI\u064e\ufe8e\u200c१"]), max_size=5).map("".join))
def test_a_key_of_variants_is_its_own_key(word):
    assert key(key(word)) == key(word)


@given(st.lists(st.sampled_from([*VARIANTS, "\u200c", "A"]), max_size=4).map("క".join))
def test_words_that_shared_a_key_in_format_1_still_do(word):
    assert key(format_1.key(word)) == key(word)
